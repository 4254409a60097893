"""Where this program's simulation falls, for nine in ten plants that METASOL gives the same solar fraction."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from solarcore.methods import correlation
from solarcore.methods.metasol_data import CampaignData, Curves, Ranges
from solarcore.methods.result import Band, MethodResult
from solarcore.plant import Load, Plant
from solarcore.units import Array

TRAITS = (
    *("litres_day", "dwellings", "occupancy", "sunlight_ratio", "absorbed_kwh_m2"),
    *("a1", "a2", "removal", "primary_w_m2_k", "storage_l_m2", "storage_max_c", "excess_tank_loss"),
    *("loop_w_k", "loop_hours_day", "set_point_c", "dwelling_exchanger_kw"),
    *("pool_m2", "pool_depth_m", "pool_c", "pool_ratio"),
)
"""What a plant is compared with the campaign's on."""


def traits(plant: Plant, load: Load, inputs: Mapping[str, Any]) -> dict[str, float]:
    """Each of :data:`TRAITS`, from METASOL's variables. What a system does not have is zero."""
    pool, loop = plant.pool, plant.distribution_pipe
    absorbed_kwh, net_kwh, pool_kwh = (float(np.sum(inputs.get(name, 0.0))) for name in ("F1", "A3", "pool_demand_kwh"))
    return {
        "litres_day": max(load.litres_day_60c),
        "dwellings": plant.dwellings,
        "occupancy": min(load.litres_day_60c) / max(load.litres_day_60c),
        "sunlight_ratio": absorbed_kwh / (net_kwh + pool_kwh),
        "absorbed_kwh_m2": absorbed_kwh / plant.area_m2,
        "a1": plant.collector.a1,
        "a2": plant.collector.a2,
        "removal": correlation.field_loss_w_m2_k(plant) / inputs["A1"],
        "primary_w_m2_k": plant.primary_pipe.ua_w_k / plant.area_m2,
        "storage_l_m2": plant.storage_l_m2,
        "storage_max_c": plant.storage_max_c,
        "excess_tank_loss": plant.storage_excess_ua_w_k / (plant.storage_ua_w_k or 1.0),
        "loop_w_k": loop.ua_w_k / plant.demand_units if loop else 0.0,
        "loop_hours_day": plant.distribution_hours_day,
        "set_point_c": plant.set_point_c,
        "dwelling_exchanger_kw": plant.dwelling_exchangers_kw / plant.dwellings,
        "pool_m2": pool.surface_m2 if pool else 0.0,
        "pool_depth_m": pool.volume_m3 / pool.surface_m2 if pool else 0.0,
        "pool_c": pool.water_c if pool else 0.0,
        "pool_ratio": pool_kwh / net_kwh,
    }


def limits(curves: Curves, fraction: ArrayLike) -> tuple[Array, Array]:
    """The band's two ends. They go to zero in proportion below the curves, and are held above them."""
    levels = [0.0, *curves["metasol"]]
    low, high = (np.interp(np.asarray(fraction, dtype=float), levels, [0.0, *curves[end]]) for end in ("low", "high"))
    return low, high


def traits_outside(ranges: Ranges, found: Mapping[str, float]) -> tuple[str, ...]:
    return tuple(name for name, (low, high) in ranges.items() if not low <= round(found[name], 9) <= high)


def pool_fraction(result: MethodResult) -> float:
    """The sun's share of the pool's demand, in a result of METASOL's."""
    demand_kwh = float(np.sum(result.variables.get("pool_demand_kwh", 0.0)))
    return sum(result.pool_solar_kwh or ()) / demand_kwh if demand_kwh else 0.0


def with_bands(result: MethodResult, plant: Plant, load: Load, data: CampaignData) -> MethodResult:
    outside = traits_outside(data.ranges[plant.system], traits(plant, load, result.variables))

    def band(name: str, fraction: float) -> Band:
        low, high = limits(data.bands[name], fraction)
        return Band(low=float(low), high=float(high), outside=outside)

    pool_band = band("pool", pool_fraction(result)) if plant.pool else None
    return replace(result, band=band(plant.system, result.solar_fraction), pool_band=pool_band)
