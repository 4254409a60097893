"""METASOL: the equation's variables from a plant, and the guards that make it safe to use."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from solarcore.climate.types import Resource
from solarcore.components.tank import standard_ua_w_k
from solarcore.findings import Notice
from solarcore.methods import correlation, metasol_pool
from solarcore.methods.correlation import CANNOT_CERTIFY, NOTHING_KWH, outside
from solarcore.methods.metasol_band import with_bands
from solarcore.methods.metasol_data import shipped_data
from solarcore.methods.metasol_equation import (
    FITTED,
    INFERRED_UNITS,
    PUBLISHED,
    RATIO_RANGE,
    TERMS,
    Coefficients,
    Terms,
    Units,
    ln_gain,
)
from solarcore.methods.own_equation import POOL_FITTED, OwnFit
from solarcore.methods.result import MethodResult
from solarcore.plant import Load, Plant
from solarcore.spec import CENTRAL_SYSTEMS, DWELLING_SYSTEMS, METASOL_NUMBER
from solarcore.units import DAYS_IN_MONTH, Array, Monthly, monthly

TRIED = {"loop_w_k": (0.3, 4.0), "dwelling_exchanger_kw": (40.0, 40.0), "set_point_c": (50.0, 60.0)}
"""The paper gives no range for these: they are the values at which its units were held against a simulation."""

_TRIED_TANK_LOSS = (0.7, 1.25)
"""Of a dwelling tank, over the standard allowance."""
_LEAST_HEADROOM_K = 10.0
"""In a central system only water above the set point meets the backup's losses, or frees the field for the pool."""
_WORST_LOOP_W_K = 8.0
_LEAST_CENTRAL_LOOP_W_K = 0.5
_LEAST_SOLAR_LOOP_W_K = 1.5
"""A shorter loop earns no more: the gain of systems 3 to 5 grows without limit as the logarithm of the loss falls."""
_LEAST_DWELLING_TANK_L = 50.0
_LEAST_MAINS_C = 1.0


def incident_kwh(plant: Plant, resource: Resource) -> Array:
    """Area × shaded irradiation on the plane, by month."""
    return plant.area_m2 * np.multiply(resource.shaded_kwh_m2_day, DAYS_IN_MONTH)


def variables(
    plant: Plant, load: Load, resource: Resource, units: Units = INFERRED_UNITS
) -> dict[str, float | Monthly]:
    """The equation's inputs, before any guard. What a system does not have is zero.

    A1 is the field's loss coefficient *divided* by its heat removal factor. Duffie and Beckman multiply both it and
    the absorbed sunlight by that factor; F1 leaves the factor out, so multiplying A1 alone would reward bad design.
    """
    sunlight_kwh = (correlation.absorbed_kwh if units.absorbed else incident_kwh)(plant, resource)
    loss_w_m2_k = correlation.field_loss_w_m2_k(plant)
    return {
        "F1": monthly(sunlight_kwh * units.energy_per_kwh),
        "A3": monthly(np.multiply(load.net_kwh, units.energy_per_kwh)),
        "F2": resource.site.climate.t_ambient_c,
        "F3": resource.site.climate.t_mains_c,
        "A1": loss_w_m2_k / float(correlation.removal_factor(plant, np.asarray(plant.area_m2), loss_w_m2_k)),
        "A2": plant.area_m2,
        "A4": plant.storage_l / 1000 / plant.area_m2,
        "A5": plant.collector.a2,
        "A6": _loop_w_k(plant) * units.loss_per_w_k,
        "A7": plant.dwelling_exchangers_kw / (1 if units.exchangers_together else plant.dwellings),
        "A8": plant.storage_ua_w_k * units.loss_per_w_k if plant.system == "dwelling_tanks" else 0.0,
        "A9": plant.set_point_c,
    }


def calculate(plant: Plant, load: Load, resource: Resource) -> MethodResult:
    """The monthly solar gain with every guard, and the band in which the simulation falls for plants like this."""
    data = shipped_data()
    return with_bands(estimate(plant, load, resource, data.own_fit), plant, load, data)


def estimate(plant: Plant, load: Load, resource: Resource, own_fit: OwnFit) -> MethodResult:
    """By the published coefficients, or by ``own_fit`` for system 7, which has none."""
    if plant.system not in METASOL_NUMBER:
        raise ValueError(f"METASOL has no equation for {plant.system}")
    inputs = variables(plant, load, resource)
    if plant.pool:
        inputs |= metasol_pool.variables(plant.pool, load, resource)
        gain_kwh, pool_kwh, potential_kwh = metasol_pool.guarded_gains_kwh(own_fit, inputs, plant)
        warnings = [*range_warnings(plant, load, inputs), *metasol_pool.range_warnings(plant, plant.pool, inputs)]
        result = correlation.method_result(load, gain_kwh, potential_kwh, warnings, inputs)
        return replace(result, pool_solar_kwh=monthly(pool_kwh), own_fit=True)
    gain_kwh, potential_kwh = guarded_gain_kwh(PUBLISHED[plant.system], inputs, plant, load)
    if plant.system not in CENTRAL_SYSTEMS:
        potential_kwh = correlation.potential_of_gross_kwh(potential_kwh, np.array(inputs["F1"]), load)
    gain_kwh = np.minimum(gain_kwh, reachable_kwh(plant, load))
    return correlation.method_result(load, gain_kwh, potential_kwh, range_warnings(plant, load, inputs), inputs)


def reachable_kwh(plant: Plant, load: Load) -> Monthly:
    """What the gain is capped at. Only the central systems were fitted with the sun covering the backup's losses."""
    return load.gross_kwh if plant.system in CENTRAL_SYSTEMS else load.net_kwh


def guarded_gain_kwh(
    coefficients: Coefficients, inputs: Mapping[str, Any], plant: Plant, load: Load, terms: Terms = TERMS
) -> tuple[Array, Array]:
    """The gain before it is capped at the demand, and the potential gain. ``inputs`` are in the inferred units."""
    absorbed_kwh, demand_kwh = np.array(inputs["F1"]), np.array(inputs["A3"])
    live = (absorbed_kwh > NOTHING_KWH) & (demand_kwh > NOTHING_KWH)
    demand = np.where(live, demand_kwh, 1.0)[:, None]
    ratio = np.where(live, absorbed_kwh, 1.0) / demand[:, 0]
    area_per_ratio_m2 = plant.area_m2 / ratio[:, None]
    size = _size(plant, load)
    loss_w_m2_k = correlation.field_loss_w_m2_k(plant)
    fixed = {**inputs, **_clamped(coefficients, inputs, plant, size), "A3": demand / size}

    def gain_at(ratios: Array) -> Array:
        area_m2 = ratios * area_per_ratio_m2
        removal = correlation.removal_factor(plant, area_m2, loss_w_m2_k)
        fitted_ratios = np.maximum(ratios, RATIO_RANGE[0])
        part = {
            **fixed,
            "F1": fitted_ratios * demand / size,
            "A1": np.maximum(loss_w_m2_k / removal, FITTED["a1"][0]),
            "A2": fitted_ratios * area_per_ratio_m2 / size,
            "A8": _dwelling_tanks_w_k(plant, area_m2) * INFERRED_UNITS.loss_per_w_k / size,
        }
        # The ceiling only keeps exp() finite: the absorbed sunlight caps the result.
        gain_kwh = size * np.exp(np.minimum(ln_gain(coefficients, part, terms), 50.0)) * ratios / fitted_ratios
        return np.minimum(gain_kwh, ratios * demand) * correlation.poor_circuit_share(removal)

    limit = np.minimum(RATIO_RANGE[1], FITTED["area_m2"][1] * size / area_per_ratio_m2[:, 0])
    gain_kwh, potential_kwh = correlation.hold_peak(gain_at, ratio, limit)
    if "ln A8" not in coefficients:
        gain_kwh = correlation.less_excess_tank_loss_kwh(plant, gain_kwh)
    # All the sunlight of a month without demand is surplus.
    return np.where(live, gain_kwh, 0.0), np.where(live, potential_kwh, absorbed_kwh)


def range_warnings(plant: Plant, load: Load, inputs: Mapping[str, Any]) -> list[Notice]:
    """Each input outside the fitted range, and each reason why the result cannot prove compliance."""
    given = {
        "area_m2": plant.area_m2,
        "a2": plant.collector.a2,
        "storage_l_m2": plant.storage_l_m2,
        "litres_day": max(load.litres_day_60c),
    }
    if load.persons:
        given["users"] = load.persons
    if _multiple(plant) and "dwelling" in dict(load.use_shares):
        given["dwellings"] = plant.dwellings
    fitted = FITTED | POOL_FITTED if plant.pool else FITTED
    notices = [note for name, value in given.items() for note in outside("out_of_range", name, value, *fitted[name])]
    corrected = outside("out_of_range", "field_a1", inputs["A1"], *FITTED["a1"])
    notices += corrected or outside("out_of_range", "a1", plant.collector.a1, *FITTED["a1"])

    loop_w_k, exchanger_kw = _loop_w_k(plant) / plant.demand_units, plant.dwelling_exchangers_kw / plant.dwellings
    least_max_c = plant.set_point_c + _LEAST_HEADROOM_K if plant.system in CENTRAL_SYSTEMS else 0.0
    notices += correlation.storage_refusals(plant, FITTED["storage_l_m2"][0], least_max_c)
    if plant.pool:
        notices += outside("out_of_range", "loop_w_k", loop_w_k, *TRIED["loop_w_k"])
        notices += outside("out_of_range", "set_point_c", plant.set_point_c, *fitted["set_point_c"])
    elif _multiple(plant):
        notices += outside("out_of_range_untried", "loop_w_k", loop_w_k, *TRIED["loop_w_k"])
    if plant.system in DWELLING_SYSTEMS:
        notices += outside(CANNOT_CERTIFY, "loop_w_k", loop_w_k, -math.inf, _WORST_LOOP_W_K)
    if plant.system == "central":
        notices += outside("out_of_range_untried", "set_point_c", plant.set_point_c, *TRIED["set_point_c"])
    if plant.system == "dwelling_tanks":
        ordinary_w_k = standard_ua_w_k(plant.storage_l / plant.dwellings)
        each_w_k = plant.storage_ua_w_k / plant.dwellings
        low_w_k, high_w_k = (share * ordinary_w_k for share in _TRIED_TANK_LOSS)
        notices += outside("out_of_range_untried", "dwelling_tank_w_k", each_w_k, low_w_k, high_w_k)
        notices += outside(CANNOT_CERTIFY, "dwelling_tank_w_k", each_w_k, -math.inf, 2 * ordinary_w_k)
    if plant.system == "dwelling_exchangers":
        name = "dwelling_exchanger_kw"
        notices += outside("out_of_range_untried", name, exchanger_kw, *TRIED[name])
        notices += correlation.exchanger_refusals(plant)

    demands = np.add(inputs["A3"], inputs.get("pool_demand_kwh", 0.0))
    ratios = [sun / demand for sun, demand in zip(inputs["F1"], demands, strict=True) if demand > NOTHING_KWH]
    if ratios:
        for extreme in sorted({min(*ratios, RATIO_RANGE[0]), max(*ratios, RATIO_RANGE[1])}):
            notices += outside("out_of_range", "sunlight_ratio", extreme, *RATIO_RANGE)
    return notices


def _multiple(plant: Plant) -> bool:
    """Whether the system has many points of consumption, and so a loop that the equation knows of."""
    return plant.system in DWELLING_SYSTEMS + CENTRAL_SYSTEMS


def _loop_w_k(plant: Plant) -> float:
    return plant.distribution_pipe.ua_w_k if plant.distribution_pipe and _multiple(plant) else 0.0


def _size(plant: Plant, load: Load) -> float:
    """How many of the largest fitted buildings this one is. A small one is not scaled up: that would add credit."""
    dwellings = plant.dwellings if _multiple(plant) else 0
    return max(1.0, max(load.litres_day_60c) / FITTED["litres_day"][1], dwellings / FITTED["dwellings"][1])


def _clamped(coefficients: Coefficients, inputs: Mapping[str, Any], plant: Plant, size: float) -> dict[str, Any]:
    """The variables that do not change with the field's size, each held on the side where it would earn credit."""
    least_m3_m2, most_m3_m2 = (litres / 1000 for litres in FITTED["storage_l_m2"])
    units = plant.demand_units
    if plant.system in CENTRAL_SYSTEMS:
        # The gain rises with A6, as the sun covers part of the recirculation: only while that runs.
        running_w_k = _loop_w_k(plant) * plant.distribution_hours_day / 24
        loop_w_k = min(max(running_w_k, _LEAST_CENTRAL_LOOP_W_K * units), TRIED["loop_w_k"][1] * units)
    else:
        loop_w_k = max(_loop_w_k(plant), _LEAST_SOLAR_LOOP_W_K * units)
    return {
        "A4": min(inputs["A4"], most_m3_m2) if coefficients.get("A4", 0) >= 0 else max(inputs["A4"], least_m3_m2),
        "A5": max(inputs["A5"], FITTED["a2"][0]),
        "A6": loop_w_k * INFERRED_UNITS.loss_per_w_k / size,
        "A7": min(max(inputs["A7"], 1e-6), TRIED["dwelling_exchanger_kw"][1] * plant.dwellings) / size,
        "A9": max(inputs["A9"], TRIED["set_point_c"][0]),
        "F2": np.array(inputs["F2"])[:, None],
        "F3": np.maximum(inputs["F3"], _LEAST_MAINS_C)[:, None],
    }


def _dwelling_tanks_w_k(plant: Plant, area_m2: Array) -> Array:
    """The loss of the tanks that go with a part of the field. Tanks that are too small or too good earn no credit."""
    litres_m2 = max(plant.storage_l / plant.area_m2, FITTED["storage_l_m2"][0])
    each_l = np.maximum(litres_m2 * area_m2 / plant.dwellings, _LEAST_DWELLING_TANK_L)
    ordinary_w_k = plant.dwellings * standard_ua_w_k(1.0) * np.sqrt(each_l)
    return np.maximum(plant.storage_ua_w_k * np.sqrt(area_m2 / plant.area_m2), ordinary_w_k)
