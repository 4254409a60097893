"""The two plants of Martínez-Rodríguez et al. (2019), with that paper's collector, inlet and flow.

Its measured days at Guanajuato are published only as figures, so the plants are placed on the coast of Andalusia and
the series count is left to the search.
"""

from django.utils.translation import gettext as _

from cheq.schema.drafts import Draft
from cheq.studies.industrial.schema.field import FORMAT


def _plant(name: str, municipality: str, **process: float) -> Draft:
    return {
        "format": FORMAT,
        "name": name,
        "process": {"target_c": 95, "makeup_c": 19, **process},
        "site": {"municipality": municipality},
        "collector_model": "paper",
        "design": {"inlet_c": 60, "flow_kg_s": 0.075},
        "circuit": {"pressure_bar": 4},
        "search": {"nominal_flow_kg_s": 0.05},
    }


def cannery() -> Draft:
    """5.91 GJ on each of 250 days."""
    return _plant(_("Fish cannery in Isla Cristina: water at 95 °C"), "21042", duty_kwh_day=1642, working_days=250)


def dairy() -> Draft:
    """15.85 GJ on each of 360 days, from a gas boiler."""
    name = _("Dairy in Almería: water at 95 °C")
    return _plant(name, "04013", duty_kwh_day=4401, working_days=360, boiler_efficiency=0.92)
