"""Words for the rules by which :mod:`solarcore.design` fills a blank."""

from django.utils.translation import gettext_lazy as _

from cheq.wording.figures import Text, fill
from solarcore import design
from solarcore.components.exchanger import COIL_W_M2_K
from solarcore.design._building import LARGE_DEMAND_L_DAY
from solarcore.findings import Assumption
from solarcore.methods.metasol_equation import FITTED

RULES: dict[str, Text] = {
    "optimum_tilt": _("The latitude; 10° more for winter use and 10° less for summer use."),
    "storage_per_area": _("%(storage)s l for each m² of collector."),
    "tank_loss": _(
        "The legal limit (class C) for each tank of up to 500 l, RITE's insulation from 2,000 l, and a blend between."
    ),
    "storage_limit": _("A usual setting of the solar controller."),
    "relief_valve": _("A thermosiphon has no controller: only its relief valve limits it."),
    "flow_per_area": _("%(flow)s l/h for each m² of collector, divided by the number in series."),
    "primary_length": _("10 m plus 4 times the square root of the collector area, flow and return together."),
    "primary_along_rows": _("10 m plus the way from the first row to the last and back."),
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
    "loop_length": _("Mains by EN 15316-3 and risers by DIN V 4701-10, for the floor area usual for this demand."),
    "loop_in_part": _(
        "Between %(small)s and %(large)s l/day a building may or may not recirculate: a part of its usual loop."
    ),
    "no_loop": _("No recirculation for a small consumer with a heater of its own."),
    "multi_family": _("Single-family houses would have no centralisation factor, and may have another demand."),
    "usual_floors": _("Usual for this use. It only bears on the loop's length."),
    "branch_loss": _("As in the ministry's worked example."),
    "heat_pump_rating": _("The temperature at which the dwelling's own heat pump is rated."),
    "one_for_each_heater": _("One for each heater."),
    "backup_tank_of_model": _("Estimated from the water at 40 °C that the model gave in its test."),
    "backup_tank_in_part": _(
        "Between %(small)s and %(large)s l/day a heater may or may not have a tank: a part of the usual one."
    ),
    "jacket": _("%(coil)s m² of jacket for each m² of collector, at %(coil_u)s W/(m²·K)."),
    "same_tilt": _("That of the first plane."),
    "collector_length": _("An ordinary flat plate, standing upright."),
    "row_spacing": _("IDAE's rule: four hours of sun around noon at the winter solstice."),
    "usual_rows": _("About ten collectors to a row, on a flat roof."),
    "row_each": _("The least favourable: one collector to a row."),
    "pv_tilt": _("Usual for photovoltaic panels."),
    "loop_diameter": _("A mean of risers, branches and returns."),
    "continuous_recirculation": _("The recirculation never stops."),
    "reference_temperature": _("HE4's reference temperature."),
    "dwelling_exchanger": _("Enough for two taps at once."),
    "instantaneous_backup": _("An instantaneous heater, with no tank."),
    "backup_tank_day": _("A day's demand, and at least 50 l for each heater."),
    "backup_tank_half_day": _("Half a day's demand, and at least 80 l for each heater."),
    "backup_efficiency": _(
        "Usual for this kind of generator. It affects the verdict only where photovoltaics feed a resistance."
    ),
    "scop_rating": _(
        "The SCOPdhw is taken as rated at the least temperature that HE4 admits. Check it on the data sheet."
    ),
    "hall_temperature": _("1 K above the water and at most 30 °C, within RITE's limits."),
    "hall_humidity": _("Just under RITE's limit."),
    "no_cover": _("No saving is credited to a cover until it is declared. RITE requires one outside opening hours."),
    "pool_hours": _("Usual opening hours of a covered pool."),
    "pool_renewal": _("Usual daily renewal of a pool's water."),
}
METHOD_REASONS: dict[str, Text] = {
    "inside_data": _("METASOL decides, as the building lies inside the data that it was fitted to."),
    "small_building": _(
        "The hourly simulation decides, as the building is smaller than METASOL's data (from %(least_l)s l/day, and "
        "%(fewest)s dwellings in a shared plant)."
    ),
    "large_building": _(
        "The hourly simulation decides, as the building is larger than METASOL's data (up to %(most_l)s l/day, "
        "%(most)s dwellings and %(users)s users)."
    ),
    "pool": _("The hourly simulation decides, as METASOL has no published equation for a pool."),
    "thermosiphon": _("The hourly simulation decides, as METASOL has no equation for a thermosiphon."),
    "recirculation": _("The hourly simulation decides, as METASOL's equation for this system has no recirculation."),
}
_FIGURES = {
    "least_l": FITTED["litres_day"][0],
    "most_l": FITTED["litres_day"][1],
    "fewest": FITTED["dwellings"][0],
    "most": FITTED["dwellings"][1],
    "users": FITTED["users"][1],
    "storage": design.STORAGE_L_M2,
    "flow": design.FLOW_L_H_M2,
    "frost": design.FROST_MARGIN_K,
    "coil": design.COIL_M2_M2,
    "coil_u": COIL_W_M2_K,
    "plate": design.PLATE_W_K_M2,
    "large": LARGE_DEMAND_L_DAY,
    "small": design.SMALL_DEMAND_L_DAY,
}


def assumption_rule(assumption: Assumption) -> str:
    """How the value was arrived at."""
    return fill(RULES[assumption.rule], _FIGURES)


def method_reason(code: str) -> str:
    """Why the automatic choice fell on a method."""
    return fill(METHOD_REASONS[code], _FIGURES)
