"""The water in a line: its friction, its pump and its boiling point."""

import math
from dataclasses import dataclass

import numpy as np

from solarcore.components import heat_transfer
from solarcore.components.heat_transfer import ATMOSPHERE_PA, Values
from solarcore.fields.flat_plate import PAPER_PLATE, FlatPlate
from solarcore.fields.line import FieldCollector
from solarcore.units import KELVIN

_TUBE_ENDS = 1.5
"""Velocity heads lost on entering and leaving a tube."""
_LINK_FITTINGS, _LINK_M = 3.0, 0.5
"""The velocity heads and the length of the pipe, as wide as the header, that joins one collector to the next."""
_CRITICAL_C = 373.9
_IF97 = (
    *(1167.0521452767, -724213.16703206, -17.073846940092, 12020.824702470, -3232555.0322333),
    *(14.915108613530, -4823.2657361591, 405113.40542057, -0.23855557567849, 650.17534844798),
)


@dataclass(frozen=True, kw_only=True)
class RatedDrop:
    """One point of a data sheet's pressure-drop curve."""

    drop_kpa: float
    flow_kg_s: float


def _tube_drop_pa(flow_kg_s: Values, bore_m: float, length_m: float, fittings: float, t_c: Values) -> Values:
    """Darcy and Weisbach: Δp = (f·L/d + K)·ρ·v²/2."""
    water = heat_transfer.water(t_c)
    friction = heat_transfer.friction_factor(heat_transfer.tube_reynolds(flow_kg_s, bore_m, water.viscosity_pa_s))
    mass_flux = flow_kg_s / (math.pi * bore_m**2 / 4)
    return (friction * length_m / bore_m + fittings) * mass_flux**2 / (2 * water.density_kg_m3)


def collector_drop_kpa(
    collector: FieldCollector, flow_kg_s: Values, t_c: Values, rated: RatedDrop | None = None
) -> Values:
    """Across one collector and its link to the next.

    A rated point is scaled with the flow below it and with its square above it, which errs on the high side. Without
    one, a collector that is known only by its curve is taken to lose what the paper's does at the same flow per m².
    """
    if rated is not None:
        ratio = flow_kg_s / rated.flow_kg_s
        return rated.drop_kpa * np.maximum(ratio, ratio**2)
    if not isinstance(collector, FlatPlate):
        return collector_drop_kpa(PAPER_PLATE, flow_kg_s * PAPER_PLATE.area_m2 / collector.area_m2, t_c)
    tubes_pa = _tube_drop_pa(flow_kg_s / collector.tubes, collector.tube_bore_m, collector.length_m, _TUBE_ENDS, t_c)
    header_pa = _tube_drop_pa(flow_kg_s, collector.header_bore_m, collector.width_m + _LINK_M, _LINK_FITTINGS, t_c)
    return (tubes_pa + header_pa) / 1000


def pump_power_w(flow_kg_s: float, drop_kpa: float, t_c: float, efficiency: float) -> float:
    """Electric power: volume flow × pressure ÷ the efficiency of pump and motor."""
    return float(flow_kg_s / heat_transfer.water(t_c).density_kg_m3 * 1000 * drop_kpa / efficiency)


def _atmosphere_bar(altitude_m: float) -> float:
    """The International Standard Atmosphere."""
    return ATMOSPHERE_PA * (1 - 2.25577e-5 * altitude_m) ** 5.25588 / 1e5


def boiling_point_c(gauge_bar: float, altitude_m: float = 0.0) -> float:
    """IAPWS-IF97, equation 31."""
    n, beta = _IF97, ((gauge_bar + _atmosphere_bar(altitude_m)) / 10) ** 0.25
    e, f, g = beta**2 + n[2] * beta + n[5], n[0] * beta**2 + n[3] * beta + n[6], n[1] * beta**2 + n[4] * beta + n[7]
    d = 2 * g / (-f - math.sqrt(f**2 - 4 * e * g))
    return (n[9] + d - math.sqrt((n[9] + d) ** 2 - 4 * (n[8] + n[9] * d))) / 2 - KELVIN


def pressure_against_boiling_bar(t_c: float, altitude_m: float = 0.0) -> float:
    """The least gauge pressure at which water stays liquid (IAPWS-IF97, equation 30). It is zero for open water."""
    n, t_k = _IF97, min(max(t_c, 0.0), _CRITICAL_C) + KELVIN
    theta = t_k + n[8] / (t_k - n[9])
    a, b = theta**2 + n[0] * theta + n[1], n[2] * theta**2 + n[3] * theta + n[4]
    c = n[5] * theta**2 + n[6] * theta + n[7]
    return max(10 * (2 * c / (-b + math.sqrt(b**2 - 4 * a * c))) ** 4 - _atmosphere_bar(altitude_m), 0.0)
