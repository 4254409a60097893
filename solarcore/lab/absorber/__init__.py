"""A liquid absorber by finite elements, after Álvarez et al., Case Studies in Thermal Engineering (2016)."""

from solarcore.lab.absorber.analytic import hottel_whillier
from solarcore.lab.absorber.design import Absorber, Conditions, Insulation, Metal
from solarcore.lab.absorber.model import AbsorberModel, DayRun, SteadyState, Sweep
from solarcore.lab.absorber.sections import Corrugated, Section, TubeAndFin

__all__ = [
    "Absorber",
    "AbsorberModel",
    "Conditions",
    "Corrugated",
    "DayRun",
    "Insulation",
    "Metal",
    "Section",
    "SteadyState",
    "Sweep",
    "TubeAndFin",
    "hottel_whillier",
]
