"""Words for the rules by which :mod:`solarcore.design` fills a blank."""

from django.utils.translation import gettext_lazy as _

from cheq.wording.figures import Text, fill
from solarcore import design
from solarcore.components.exchanger import COIL_W_M2_K
from solarcore.findings import Assumption

RULES: dict[str, Text] = {
    "optimum_tilt": _("The latitude; 10° more for winter use and 10° less for summer use."),
    "storage_per_area": _("%(storage)s l for each m² of collector."),
    "tank_loss": _("One tank with RITE's insulation, and no less than 0.16·√litres W/K."),
    "dwelling_tank_loss": _("0.16·√litres W/K for the tank of each dwelling."),
    "storage_limit": _("A usual setting of the solar controller."),
    "relief_valve": _("A thermosiphon has no controller: only its relief valve limits it."),
    "flow_per_area": _("%(flow)s l/h for each m² of collector, divided by the number in series."),
    "primary_length": _("10 m plus 4 times the square root of the collector area, flow and return together."),
    "thermosiphon_length": _("A tank just above the collectors: 2 m plus 1.5 times the square root of their area."),
    "primary_diameter": _(
        "The smallest copper pipe that loses under 40 mm of water a metre. Its heat loss is taken as that of up to "
        "one size more."
    ),
    "rite_exterior": _("RITE's least thickness for an outdoor pipe."),
    "rite_interior": _("RITE's least thickness for an indoor hot water pipe."),
    "frost": _("Propylene glycol that stays liquid %(frost)s K below the coldest month's mean temperature."),
    "coil": _("%(coil)s m² of coil for each m² of collector, at %(coil_u)s W/(m²·K)."),
    "plate_exchanger": _("A plate exchanger of %(plate)s W/K for each m² of collector."),
    "static_height": _("Usual for a building of this size. It only affects the pressures and the expansion vessel."),
    "loop_length": _("%(loop)s m for each dwelling, or for each 100 l/day of other uses, flow and return together."),
    "no_loop": _("No recirculation for a single consumer of up to %(small)s l/day."),
    "loop_diameter": _("A mean of risers, branches and returns."),
    "continuous_recirculation": _("The recirculation never stops."),
    "reference_temperature": _("HE4's reference temperature."),
    "dwelling_exchanger": _("Enough for two taps at once."),
    "instantaneous_backup": _("An instantaneous heater, with no tank."),
    "backup_tank_day": _("A day's demand, and at least 50 l for each heater."),
    "backup_tank_half_day": _("Half a day's demand, and at least 80 l for each heater."),
    "backup_efficiency": _("Usual for this kind of backup. It affects the savings, not the verdict."),
    "scop_rating": _(
        "The SCOPdhw is taken as rated at the least temperature that HE4 admits. Check it on the data sheet."
    ),
    "hall_temperature": _("1 K above the water and at most 30 °C, within RITE's limits."),
    "hall_humidity": _("Just under RITE's limit."),
    "no_cover": _("No saving is credited to a cover until it is declared. RITE requires one outside opening hours."),
    "pool_hours": _("Usual opening hours of a covered pool."),
    "pool_renewal": _("Usual daily renewal of a pool's water."),
}
_FIGURES = {
    "storage": design.STORAGE_L_M2,
    "flow": design.FLOW_L_H_M2,
    "frost": design.FROST_MARGIN_K,
    "coil": design.COIL_M2_M2,
    "coil_u": COIL_W_M2_K,
    "plate": design.PLATE_W_K_M2,
    "loop": design.LOOP_M_PER_UNIT,
    "small": design.SMALL_DEMAND_L_DAY,
}


def assumption_rule(assumption: Assumption) -> str:
    """How the value was arrived at."""
    return fill(RULES[assumption.rule], _FIGURES)
