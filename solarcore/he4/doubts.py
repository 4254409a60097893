"""Inputs that help the verdict and look like slips. They are calculated as given, and named beside the verdict.

The limits are this program's own judgement of what is unusual. None is in the code.
"""

from collections.abc import Iterator

from solarcore.climate.resource import yearly_irradiation_kwh_m2
from solarcore.climate.types import Site
from solarcore.components.tank import standard_ua_w_k
from solarcore.design import usual_loop_m
from solarcore.findings import Notice
from solarcore.he4._case import Project
from solarcore.spec import DWELLING_SYSTEMS
from solarcore.units import daily_mean

_LEAST_LOOP_SHARE = 0.25
_LEAST_RECIRCULATION_H = 8.0
_LEAST_HEATER_L = 30.0
_LEAST_LOSS_SHARE = 0.25
"""Of an ordinary tank's."""
_MOST_DROP_M = 200.0
_MOST_WARMER_K = 3.0
_MOST_SUNNIER = 0.15


def _least_loss_w_k(volume_l: float, tanks: int) -> float:
    return _LEAST_LOSS_SHARE * tanks * standard_ua_w_k(volume_l / tanks)


def plant_doubts(project: Project) -> Iterator[Notice]:
    spec, plant = project.spec, project.plant
    loop, usual_m = plant.distribution_pipe, usual_loop_m(spec.system, project.demand)
    if usual_m and loop is None:
        yield Notice("no_distribution_loop")
    if loop and loop.length_m < _LEAST_LOOP_SHARE * usual_m:
        yield Notice("short_loop", {"value": loop.length_m, "usual": usual_m})
    if loop and plant.distribution_hours_day < _LEAST_RECIRCULATION_H:
        yield Notice("brief_recirculation", {"hours": plant.distribution_hours_day})

    heaters = plant.dwellings if spec.system in DWELLING_SYSTEMS else 1
    each_l = plant.backup_tank_l / heaters
    if heaters > 1 and 0 < each_l < _LEAST_HEATER_L:
        yield Notice("small_backup_tanks", {"litres": plant.backup_tank_l, "heaters": heaters, "each": each_l})
    if plant.backup_tank_ua_w_k < _least_loss_w_k(plant.backup_tank_l, heaters):
        yield Notice("low_backup_loss", {"value": plant.backup_tank_ua_w_k, "litres": plant.backup_tank_l})
    tanks = plant.dwellings if spec.system == "dwelling_tanks" else 1
    if plant.storage_ua_w_k < _least_loss_w_k(plant.storage_l, tanks):
        yield Notice("low_storage_loss", {"value": plant.storage_ua_w_k, "litres": plant.storage_l})

    backup = spec.backup
    has_engine = backup.kind == "heat_pump" and backup.drive == "thermal"
    if any(project.supply.waste_heat_kwh) and backup.waste_heat_source == "engine" and not has_engine:
        yield Notice("waste_heat_without_engine")


def site_doubts(site: Site, usual: Site, town_altitude_m: float, plane_deg: tuple[float, float]) -> Iterator[Notice]:
    """``usual`` is the same place as the dataset has it, and ``plane_deg`` the collectors' (tilt, azimuth)."""
    if site.altitude_m < town_altitude_m - _MOST_DROP_M:
        yield Notice("low_altitude", {"value": site.altitude_m, "usual": town_altitude_m})
    own, given = site.climate, usual.climate
    if (warmer_k := daily_mean(own.t_mains_c) - daily_mean(given.t_mains_c)) > _MOST_WARMER_K:
        yield Notice("warm_mains", {"excess": warmer_k})
    if (warmer_k := daily_mean(own.t_ambient_c) - daily_mean(given.t_ambient_c)) > _MOST_WARMER_K:
        yield Notice("warm_air", {"excess": warmer_k})
    ratio = daily_mean(own.ghi_kwh_m2_day) / daily_mean(given.ghi_kwh_m2_day)
    if site.tilted_kwh_m2_day:
        ratio = 365 * daily_mean(site.tilted_kwh_m2_day) / yearly_irradiation_kwh_m2(usual, *plane_deg)
    if ratio > 1 + _MOST_SUNNIER:
        yield Notice("high_irradiation", {"excess": ratio - 1})
