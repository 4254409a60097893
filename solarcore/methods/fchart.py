"""The f-chart method for hot water (Klein, Beckman and Duffie, 1976; Duffie and Beckman, chapter 20)."""

import math
from functools import partial

import numpy as np

from solarcore.climate.types import Resource
from solarcore.components.tank import standard_ua_w_k
from solarcore.findings import Notice
from solarcore.methods import correlation
from solarcore.methods.correlation import HOURS_IN_MONTH, MOST_STORAGE_L_M2, NOTHING_KWH, outside
from solarcore.methods.result import MethodResult
from solarcore.plant import Load, Plant
from solarcore.spec import DWELLING_SYSTEMS
from solarcore.units import REFERENCE_DHW_C, Array, monthly

LEAST_STORAGE_L_M2 = 37.5
MOST_X, MOST_Y = 18.0, 3.0
FITTED = {"fchart_loss": (2.1, 8.3), "tilt_deg": (30.0, 90.0)}

_STANDARD_STORAGE_L_M2 = 75.0
_NOTABLE_LOSS_SHARE = 0.05
_LINEARISED_AT_K = 40.0
"""f-chart has no second-order term: the loss coefficient is a1 + a2 times this."""
_LEAST_DIFFERENCE_K = 20.0
_DWELLING_EXCHANGER_EFFECTIVENESS = 0.85


def fraction(x: Array, y: Array) -> Array:
    """The bare correlation for liquid systems, fitted for 0 < X < 18 and 0 < Y < 3. It is not capped."""
    return y * (1.029 + y * (0.0215 * y - 0.245)) + x * (0.0018 * x - 0.065)


def reference_loss_kwh_per_w_k(
    t_ambient_c: Array, t_mains_c: Array, storage_l_m2: float, t_hot_c: float = REFERENCE_DHW_C
) -> Array:
    """X × demand ÷ (A·F'R·UL), by month, with the hot water and the storage corrections."""
    difference_k = np.maximum(11.6 + 1.18 * t_hot_c + 3.86 * t_mains_c - 2.32 * t_ambient_c, _LEAST_DIFFERENCE_K)
    storage = (min(storage_l_m2, MOST_STORAGE_L_M2) / _STANDARD_STORAGE_L_M2) ** -0.25
    return difference_k * storage * HOURS_IN_MONTH / 1000


def calculate(plant: Plant, load: Load, resource: Resource) -> MethodResult:
    """The monthly solar gain, at most the net demand.

    f-chart knows one tank and no distribution. The solar loop and the dwelling tanks of systems 3 to 5 are added to its
    load, at 60 °C, and the sun's share of that load is credited on the net demand alone.
    """
    climate = resource.site.climate
    absorbed_kwh, net_kwh = correlation.absorbed_kwh(plant, resource), np.array(load.net_kwh)
    live = (absorbed_kwh > NOTHING_KWH) & (net_kwh > NOTHING_KWH)
    demand = np.where(live, net_kwh, 1.0)[:, None]
    ratio = np.where(live, absorbed_kwh, 1.0) / demand[:, 0]
    loss_w_m2_k = correlation.field_loss_w_m2_k(plant) + plant.collector.a2 * _LINEARISED_AT_K
    per_w_k = reference_loss_kwh_per_w_k(
        np.array(climate.t_ambient_c), np.array(climate.t_mains_c), plant.storage_l / plant.area_m2
    )[:, None]
    lost_per_w_k = correlation.standing_loss_kwh(plant, 1.0, REFERENCE_DHW_C)[:, None]

    def groups(ratios: Array, losses: bool = True) -> tuple[Array, Array]:
        """X and Y of the part of the field that has these ratios."""
        area_m2 = plant.area_m2 * ratios / ratio[:, None]
        lost_kwh = _solar_side_w_k(plant, area_m2) * lost_per_w_k if losses else 0.0
        share = correlation.removal_factor(plant, area_m2, loss_w_m2_k) / (demand + lost_kwh)
        return share * area_m2 * loss_w_m2_k * per_w_k, share * ratios * demand

    def gain_at(ratios: Array, losses: bool = True) -> Array:
        x, y = groups(ratios, losses)
        beyond = np.maximum(np.maximum(x / MOST_X, y / MOST_Y), 1.0)
        return np.minimum(fraction(x / beyond, y / beyond), ratios) * demand

    gain_kwh, potential_kwh = correlation.hold_peak(gain_at, ratio, math.inf)
    if plant.system in DWELLING_SYSTEMS or plant.storage_excess_ua_w_k:
        # The losses are estimated on the high side, which must not excuse over-production.
        _, potential_kwh = correlation.hold_peak(partial(gain_at, losses=False), ratio, math.inf)
    x, y = (np.where(live, group[:, 0], 0.0) for group in groups(ratio[:, None]))
    passed_on = _DWELLING_EXCHANGER_EFFECTIVENESS if plant.system == "dwelling_exchangers" else 1.0
    return correlation.method_result(
        load,
        np.where(live, passed_on * np.minimum(gain_kwh, net_kwh), 0.0),
        correlation.potential_of_gross_kwh(np.where(live, potential_kwh, absorbed_kwh), absorbed_kwh, load),
        [*_warnings(plant, loss_w_m2_k, x, y), *_cautious_losses(plant, load)],
        {"X": monthly(x), "Y": monthly(y)},
    )


def _solar_side_w_k(plant: Plant, area_m2: Array) -> Array:
    """Loss coefficient of what f-chart's own system lacks, for a part of the field with its share of the storage."""
    lost_w_k = np.full_like(area_m2, plant.storage_excess_ua_w_k)
    if plant.system in DWELLING_SYSTEMS and plant.distribution_pipe:
        lost_w_k += plant.distribution_pipe.ua_w_k
    if plant.system == "dwelling_tanks":
        one_tank_w_k = standard_ua_w_k(plant.storage_l) * np.sqrt(area_m2 / plant.area_m2)
        lost_w_k += one_tank_w_k * (math.sqrt(plant.dwellings) - 1)
    return lost_w_k


def _cautious_losses(plant: Plant, load: Load) -> list[Notice]:
    """Why the figure may be well under the other methods'."""
    notices = [Notice("fchart_solar_side_losses")] if plant.system in DWELLING_SYSTEMS else []
    share = 1 - sum(load.net_kwh) / sum(load.gross_kwh)
    return notices + ([Notice("fchart_backup_losses", {"share": share})] if share > _NOTABLE_LOSS_SHARE else [])


def _warnings(plant: Plant, loss_w_m2_k: float, x: Array, y: Array) -> list[Notice]:
    flattest_deg = min((plane.tilt_deg for plane in plant.planes), default=plant.tilt_deg)
    return [
        *outside("out_of_range", "fchart_loss", loss_w_m2_k, *FITTED["fchart_loss"]),
        *outside("out_of_range", "tilt_deg", flattest_deg, *FITTED["tilt_deg"]),
        *outside("out_of_range", "fchart_x", x.max(), 0.0, MOST_X),
        *outside("out_of_range", "fchart_y", y.max(), 0.0, MOST_Y),
        *correlation.storage_refusals(plant, LEAST_STORAGE_L_M2),
        *correlation.exchanger_refusals(plant),
    ]
