from django import template

from cheq.simulation.presentation import Simulation
from solarcore.results import Assessment

register = template.Library()


@register.simple_tag
def simulation_of(assessment: Assessment) -> Simulation:
    """``{% simulation_of assessment as simulation %}``, for an assessment that includes the hourly method."""
    return Simulation(assessment)
