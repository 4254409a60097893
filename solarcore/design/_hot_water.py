"""What every plant has, whatever heats it: the distribution, the generators and their tanks, and any pool."""

import math
from typing import Any

from solarcore.climate.types import Site
from solarcore.components import pipes
from solarcore.components._tank_label import usual_ua_w_k
from solarcore.design import _building
from solarcore.design._blanks import Blanks, pipe, stated_ua_w_k
from solarcore.design._generators import LEAST_PREPARATION_C, generators
from solarcore.plant import Backup, Pipe, Pool
from solarcore.results import ReferenceDemand
from solarcore.rules import Rules
from solarcore.spec import ProjectSpec
from solarcore.systems import PARTS
from solarcore.units import REFERENCE_DHW_C, monthly

LOOP_DIAMETER_MM = 28.0
BRANCH_LOSS = 0.05
"""Of the net demand, as in the ministry's worked house."""
_HOTTEST_SET_POINT_C = 70.0
_MIXED_RISE_K, _TEST_MAINS_C = 30.0, 10.0
"""EN 16147 states a tank as the water at 40 °C that it gives, from mains at 10 °C."""


def tank_insulation_mm(rules: Rules) -> float:
    return pipes.least_insulation_mm(rules.dhw_insulation, math.inf, exterior=False)


def hot_water_side(
    spec: ProjectSpec, site: Site, rules: Rules, demand: ReferenceDemand, blanks: Blanks
) -> dict[str, Any]:
    """Those fields of a :class:`Plant`."""
    system, given = _building.served_as(spec, demand), spec.distribution
    parts = PARTS[system]
    as_flats = demand.centralisation_factor < 1 or any(
        one.use == "multi_family" and one.dwellings for one in demand.lines
    )
    if as_flats or _building.has_a_kit_each(spec, demand):
        blanks.fill("demand.single_family", spec.demand.single_family, False, "multi_family")
    dwellings = max(_building.dwellings_in(demand), 1)
    heaters = dwellings if parts.heaters == "each_dwelling" else 1

    loop, hours_day = _loop(spec, rules, blanks, demand), 24.0
    recirculates = loop is not None and not parts.solar_loop
    if recirculates:
        hours_day = blanks.fill("distribution.hours_day", given.hours_day, 24.0, "continuous_recirculation")
    branch_loss = blanks.fill("distribution.branch_loss", given.branch_loss, BRANCH_LOSS, "branch_loss")

    first, *second = found = generators(spec.backup, site.climate, heaters, blanks)
    only_dwellings = all(line.dwellings or not line.litres_day_60c for line in demand.lines)
    own_heaters = only_dwellings and heaters == dwellings and parts.heaters != "central" and not recirculates
    rated_c = _stated_rating_c(spec, found) if own_heaters and not _building.shares_heaters(spec, demand) else None
    usual_c, rule = (rated_c, "heat_pump_rating") if rated_c else (REFERENCE_DHW_C, "reference_temperature")
    other_l_day = sum(line.litres_day_60c for line in demand.lines if not line.dwellings)
    return {
        "dwellings": dwellings,
        "kit_each": system != spec.system,
        "demand_units": _building.dwellings_in(demand) + other_l_day / 100,
        "distribution_pipe": loop,
        "distribution_hours_day": hours_day,
        "branch_loss": branch_loss,
        "set_point_c": blanks.fill("distribution.set_point_c", given.set_point_c, usual_c, rule),
        "backup": first,
        "second_backup": second[0] if second else None,
        **_tanks(spec, rules, blanks, found, heaters, demand.litres_day_60c),
        "pool": _pool(spec, blanks, demand),
    }


def _stated_rating_c(spec: ProjectSpec, found: tuple[Backup, ...]) -> float | None:
    """The highest temperature at which the user, or the catalogue, rates a heat pump."""
    stated = [
        generator.preparation_c or 0.0
        for generator, given in zip(found, (spec.backup, spec.backup.second), strict=False)
        if given and generator.kind == "heat_pump" and (given.preparation_c or given.model)
    ]
    highest_c = max(stated, default=0.0)
    return min(highest_c, _HOTTEST_SET_POINT_C) if highest_c >= LEAST_PREPARATION_C else None


def _loop(spec: ProjectSpec, rules: Rules, blanks: Blanks, demand: ReferenceDemand) -> Pipe | None:
    given, shared = spec.distribution, _building.shares_heaters(spec, demand)
    system = _building.served_as(spec, demand)
    share, _lines = _building.loop_served(system, demand, shared)
    floors = spec.demand.floors
    if share and given.pipe_length_m is None:
        floors = blanks.fill("demand.floors", floors, _building.usual_floors(demand), "usual_floors")
    usual_m = float(round(_building.usual_loop_m(system, demand, floors, shared=shared)))
    rule = "loop_length" if share == 1 else "loop_in_part" if usual_m else "no_loop"
    length_m = blanks.fill("distribution.pipe_length_m", given.pipe_length_m, usual_m, rule)
    if not length_m:
        return None
    diameter_mm = blanks.fill(
        "distribution.pipe_diameter_mm", given.pipe_diameter_mm, LOOP_DIAMETER_MM, "loop_diameter"
    )
    rite_mm = pipes.least_insulation_mm(rules.dhw_insulation, diameter_mm, exterior=False)
    insulation_mm = blanks.fill("distribution.insulation_mm", given.insulation_mm, rite_mm, "rite_interior")
    return pipe(length_m, diameter_mm, insulation_mm, diameter_mm)


def usual_tank_l(found: tuple[Backup, ...], litres_day: float) -> tuple[float, str]:
    """The tank of one heater that serves so many litres a day, if it has one, and the rule that gives it."""
    for generator in found:
        if generator.model and generator.model.mixed_water_40c_l:
            litres = generator.model.mixed_water_40c_l * _MIXED_RISE_K / (generator.model.rated_c - _TEST_MAINS_C)
            return 10.0 * math.ceil(litres / 10), "backup_tank_of_model"
    if any(generator.kind in ("electricity", "heat_pump") for generator in found):
        return max(10.0 * math.ceil(litres_day / 10), 50.0), "backup_tank_day"
    return max(10.0 * math.ceil(litres_day / 20), 80.0), "backup_tank_half_day"


def _tanks(
    spec: ProjectSpec, rules: Rules, blanks: Blanks, found: tuple[Backup, ...], heaters: int, litres_day: float
) -> dict[str, Any]:
    backup = spec.backup
    tanks = backup.tanks or next((one.units for one in found if one.kind == "heat_pump"), heaters)
    each_l, rule = usual_tank_l(found, litres_day / tanks)
    described = backup.tanks or backup.tank_ua_w_k or backup.tank_loss_w or backup.tank_class or backup.tank_volume_l
    burners = all(generator.kind in ("natural_gas", "lpg", "district") for generator in found)
    share = 1.0
    if burners and not described and PARTS[spec.system].heaters != "central":
        share = _building.largeness(litres_day / tanks)
        rule = rule if share == 1 else "backup_tank_in_part" if round(share * each_l) else "instantaneous_backup"
    usual_l = tanks * float(round(share * each_l))
    volume_l = blanks.fill("backup.tank_volume_l", backup.tank_volume_l, usual_l, rule)
    ua_w_k = 0.0
    if volume_l:
        if tanks > 1 and not any(one.kind == "heat_pump" and one.model for one in found):
            blanks.fill("backup.tanks", backup.tanks, tanks, "one_for_each_heater")
        stated_w_k = stated_ua_w_k(volume_l, tanks, backup.tank_ua_w_k, backup.tank_loss_w, backup.tank_class)
        whole_l = volume_l / tanks if share == 1 else each_l
        usual_w_k = share * tanks * usual_ua_w_k(whole_l, tank_insulation_mm(rules))
        ua_w_k = blanks.fill("backup.tank_ua_w_k", stated_w_k, usual_w_k, "tank_loss" if share == 1 else rule)
    return {"backup_tank_l": volume_l, "backup_tank_ua_w_k": ua_w_k, "backup_tanks": tanks if volume_l else 0}


def _pool(spec: ProjectSpec, blanks: Blanks, demand: ReferenceDemand) -> Pool | None:
    pool = spec.pool
    if pool is None:
        return None
    building = None if demand.has_dwellings else spec.demand.occupancy
    return Pool(
        surface_m2=pool.surface_m2,
        volume_m3=pool.volume_m3,
        water_c=pool.water_c,
        hall_c=blanks.fill("pool.hall_c", pool.hall_c, min(pool.water_c + 1.0, 30.0), "hall_temperature"),
        hall_humidity=blanks.fill("pool.hall_humidity", pool.hall_humidity, 0.6, "hall_humidity"),
        cover=blanks.fill("pool.cover", pool.cover, False, "no_cover"),
        open_hours_day=blanks.fill("pool.open_hours_day", pool.open_hours_day, 12.0, "pool_hours"),
        renewal_fraction_day=blanks.fill("pool.renewal_fraction_day", pool.renewal_fraction_day, 0.025, "pool_renewal"),
        occupancy=monthly(pool.occupancy or (share > 0 for share in building or (1.0,) * 12)),
    )
