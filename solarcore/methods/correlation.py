"""What the two monthly correlations share: their inputs, and the guards that do not depend on the equation."""

import math
from collections.abc import Callable, Iterable, Mapping

import numpy as np

from solarcore.climate.types import Resource
from solarcore.components.exchanger import heat_removal_factor, primary_effectiveness
from solarcore.findings import Notice
from solarcore.methods._optics import effective_w_m2
from solarcore.methods.result import MethodResult
from solarcore.plant import Load, Plant
from solarcore.units import DAYS_IN_MONTH, REFERENCE_DHW_C, Array, Monthly, monthly

HOURS_IN_MONTH = 24.0 * np.array(DAYS_IN_MONTH)
NOTHING_KWH = 1e-9
"""A month with no more sunlight or demand than this has no gain."""
MOST_STORAGE_L_M2 = 300.0
"""The end of f-chart's storage correction. Beyond it a tank loses more than it saves, and no correlation sees that."""
LEAST_DWELLING_EXCHANGER_KW = 20.0
POOR_REMOVAL = 0.8
CANNOT_CERTIFY = "out_of_range_cannot_certify"

_SOLAR_TANK_C = 45.0
_FIRST_HOUR = 24 * np.cumsum((0, *DAYS_IN_MONTH[:-1]))
_RATIOS = np.geomspace(0.002, 8.0, 160)


def absorbed_kwh(plant: Plant, resource: Resource) -> Array:
    """Area × shaded irradiation on the plane × η0 × incidence modifier, by month."""
    return plant.area_m2 * plant.collector.eta0 * np.add.reduceat(effective_w_m2(plant, resource), _FIRST_HOUR) / 1000


def field_loss_w_m2_k(plant: Plant) -> float:
    """The collector's first-order coefficient, with the primary pipes' loss shared out over the field."""
    return plant.collector.a1 + plant.primary_pipe.ua_w_k / plant.area_m2


def removal_factor(plant: Plant, area_m2: Array, loss_w_m2_k: float) -> Array:
    """What is left of a field's heat after the plant's flow, series connection and exchanger."""
    capacity_w_k = plant.flow_kg_s * plant.fluid_cp_j_kg_k
    effectiveness = primary_effectiveness(plant.system, plant.exchanger_w_k, capacity_w_k)
    return heat_removal_factor(area_m2 * loss_w_m2_k, capacity_w_k, effectiveness)


def poor_circuit_share(removal: Array) -> Array:
    """A flow or exchanger that leaves too little of the field's heat also cuts METASOL's gain in proportion."""
    return np.minimum(removal / POOR_REMOVAL, 1.0)


def less_excess_tank_loss_kwh(plant: Plant, gain_kwh: Array) -> Array:
    """METASOL's gain, less what the solar tank loses beyond an ordinary one."""
    return np.maximum(gain_kwh - standing_loss_kwh(plant, plant.storage_excess_ua_w_k, _SOLAR_TANK_C), 0.0)


def standing_loss_kwh(plant: Plant, ua_w_k: float, t_c: float) -> Array:
    """Each month's loss from something that stays at one temperature."""
    return ua_w_k * max(t_c - plant.room_c, 0.0) * HOURS_IN_MONTH / 1000


def potential_of_gross_kwh(potential_kwh: Array, absorbed: Array, load: Load) -> Array:
    """Restate a potential gain that was found for the net demand as the same share of the gross demand.

    Losses that the sun is not credited with must not make room for over-production either.
    """
    net_kwh = np.array(load.net_kwh)
    return np.minimum(potential_kwh * np.divide(load.gross_kwh, net_kwh, out=np.ones(12), where=net_kwh > 0), absorbed)


def hold_peak(gain_at: Callable[[Array], Array], ratio: Array, limit: Array | float) -> tuple[Array, Array]:
    """The best gain of the field or of any part of it, and the potential gain, by month.

    A field can always do what a part of it does, so a correlation that falls as collectors are added is held at its
    peak. ``ratio`` is each month's absorbed sunlight over its demand, and ``gain_at`` maps such ratios (a row a month)
    to the gain of the part of the field that has them. No part beyond ``limit`` is tried.

    The parts lie on a fixed grid, and the field itself is never credited with more than the next grid point, so the
    result is exactly monotonic, and is the correlation's own value wherever that still rises.

    The potential gain goes on in proportion beyond the peak. Holding it too would hide any amount of over-production.
    """
    months = np.arange(len(ratio))
    reached = np.minimum(ratio, np.minimum(limit, _RATIOS[-2]))
    ratios = np.column_stack([np.broadcast_to(_RATIOS, (len(ratio), len(_RATIOS))), reached])
    gains = np.maximum(gain_at(ratios), 0.0)
    gains[:, -1] = np.minimum(gains[:, -1], gains[months, np.searchsorted(_RATIOS, reached, side="right")])
    gains[ratios > reached[:, None]] = 0.0
    best = gains.max(axis=1)
    at_peak = ratios[months, np.argmax(gains >= best[:, None] * (1 - 1e-12), axis=1)]
    return best, best * ratio / np.maximum(at_peak, 1e-300)


def outside(code: str, variable: str, value: float, low: float, high: float) -> list[Notice]:
    """A notice if a value is outside a closed range; rounding noise at a limit is inside. Open ends are left out."""
    if low <= round(value, 9) <= high:
        return []
    limits = {name: limit for name, limit in (("low", low), ("high", high)) if math.isfinite(limit)}
    return [Notice(code, {"variable": variable, "value": float(value), **limits})]


def storage_refusals(plant: Plant, least_l_m2: float, least_max_c: float = 0.0) -> list[Notice]:
    """Storage that a correlation cannot see the harm of: too little, too much, or kept too cold."""
    return [
        *outside(CANNOT_CERTIFY, "storage_l_m2", plant.storage_l_m2, least_l_m2, MOST_STORAGE_L_M2),
        *outside(CANNOT_CERTIFY, "storage_max_c", plant.storage_max_c, max(least_max_c, REFERENCE_DHW_C), math.inf),
    ]


def exchanger_refusals(plant: Plant) -> list[Notice]:
    """Dwelling exchangers too small for a shower, which takes about 20 kW."""
    if plant.system != "dwelling_exchangers":
        return []
    each_kw = plant.dwelling_exchangers_kw / plant.dwellings
    return outside(CANNOT_CERTIFY, "dwelling_exchanger_kw", each_kw, LEAST_DWELLING_EXCHANGER_KW, math.inf)


def method_result(
    load: Load,
    solar_kwh: Array,
    potential_kwh: Array,
    warnings: Iterable[Notice],
    variables: Mapping[str, float | Monthly],
) -> MethodResult:
    warnings = tuple(warnings)
    gross_kwh = sum(load.gross_kwh)
    return MethodResult(
        solar_kwh=monthly(solar_kwh),
        solar_fraction=float(solar_kwh.sum() / gross_kwh) if gross_kwh else 0.0,
        potential_kwh=monthly(potential_kwh),
        warnings=warnings,
        can_certify=all(notice.code != CANNOT_CERTIFY for notice in warnings),
        variables=variables,
    )
