"""Steady test points of a liquid collector: their curve, and where they differ from another's or from a model."""

from dataclasses import dataclass

import numpy as np

from solarcore.components.collector import Collector
from solarcore.findings import InputError, Notice
from solarcore.lab.curve import Curve, fit_curve, fit_physical_curve
from solarcore.lab.liquid import HOTTEST_C, Liquid
from solarcore.lab.spline import FEWEST_POINTS, REFITS, Band, Stretch, smooth
from solarcore.units import Array

STANDARD_POINTS = 16
"""A steady-state test to EN 12975-2 has four points at each of four inlet temperatures."""
_NARROWEST_K, _NARROW_K, _FAR_FROM_AIR_K = 5.0, 30.0, 15.0
_OUTLIER_SCATTERS = 3.5
_UNLIKE_W_M2 = 100.0
_GRID = 81


@dataclass(frozen=True, kw_only=True, eq=False)
class Points:
    irradiance_w_m2: Array
    delta_t_k: Array
    """The mean of inlet and outlet, less the air's temperature."""
    efficiency: Array
    hottest_c: float

    @property
    def reduced_m2_k_w(self) -> Array:
        return self.delta_t_k / self.irradiance_w_m2


@dataclass(frozen=True, kw_only=True, eq=False)
class Analysis:
    points: Points
    unconstrained: Curve
    """The plain least-squares fit, whose a2 may be negative."""
    curve: Curve
    """The one to use: the same, or a straight line where that a2 is negative."""
    band: Band
    """The spline of efficiency against reduced temperature, with its 95 % band at each one."""
    notices: tuple[Notice, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class Comparison:
    band: Band | None
    """The difference in efficiency, with its simultaneous 95 % band. ``None`` if the two share no range."""
    notices: tuple[Notice, ...] = ()

    @property
    def stretches(self) -> list[Stretch]:
        """Where the difference is significant."""
        return self.band.stretches() if self.band else []


def measure(
    *,
    area_m2: float,
    liquid: Liquid,
    irradiance_w_m2: Array,
    ambient_c: Array,
    inlet_c: Array,
    outlet_c: Array,
    flow_kg_s: Array,
) -> Points:
    """η = ṁ·cp·(outlet − inlet) / (A·G), with cp at the mean temperature."""
    mean_c = (inlet_c + outlet_c) / 2
    useful_w = flow_kg_s * liquid.specific_heat_j_kg_k(mean_c) * (outlet_c - inlet_c)
    return Points(
        irradiance_w_m2=irradiance_w_m2,
        delta_t_k=mean_c - ambient_c,
        efficiency=useful_w / (area_m2 * irradiance_w_m2),
        hottest_c=float(mean_c.max(initial=0)),
    )


def _notices(points: Points, unconstrained: Curve, curve: Curve) -> list[Notice]:
    found = []
    count, span_k, nearest_k = len(points.efficiency), float(np.ptp(points.delta_t_k)), float(points.delta_t_k.min())
    if count < STANDARD_POINTS:
        found.append(Notice("lab_few_points", {"count": count, "standard": STANDARD_POINTS}))
    if span_k < _NARROW_K:
        found.append(Notice("lab_narrow_test", {"span_k": span_k}))
    if nearest_k > _FAR_FROM_AIR_K:
        found.append(Notice("lab_eta0_extrapolated", {"nearest_k": nearest_k}))
    if unconstrained.a2 < 0:
        found.append(Notice("lab_a2_negative", {"a2": unconstrained.a2, "margin": float(unconstrained.margins[2])}))
    if curve.a1 <= 0 or curve.eta0 >= 1:
        found.append(Notice("lab_curve_unphysical"))
    if impossible := int((points.efficiency > 1).sum()):
        found.append(Notice("lab_points_above_one", {"count": impossible}))
    if outliers := int((np.abs(curve.residuals) > max(_OUTLIER_SCATTERS * curve.scatter, 0.005)).sum()):
        found.append(Notice("lab_outliers", {"count": outliers}))
    if points.hottest_c > HOTTEST_C:
        found.append(Notice("lab_liquid_too_hot", {"limit": HOTTEST_C}))
    return found


def _grid(*sets: Points) -> Array | None:
    """The reduced temperatures that all the sets span."""
    low, high = max(one.reduced_m2_k_w.min() for one in sets), min(one.reduced_m2_k_w.max() for one in sets)
    return np.linspace(low, high, _GRID) if low < high else None


def analyse(points: Points, *, seed: int) -> Analysis:
    """Raises ``InputError`` for points that can give no curve."""
    if len(points.efficiency) < FEWEST_POINTS:
        raise InputError("points", "lab_too_few_points", count=len(points.efficiency), fewest=FEWEST_POINTS)
    if not 0.02 < (typical := float(np.median(points.efficiency))) <= 1:
        raise InputError("area_m2", "lab_impossible_efficiency", efficiency=typical)
    one_temperature, grid = InputError("points", "lab_one_temperature"), _grid(points)
    if grid is None or np.ptp(points.delta_t_k) < _NARROWEST_K or np.ptp(grid) < 1e-4:
        raise one_temperature
    data = points.irradiance_w_m2, points.delta_t_k, points.efficiency
    try:
        unconstrained, curve = fit_curve(*data), fit_physical_curve(*data)
    except ValueError:
        raise one_temperature from None
    return Analysis(
        points=points,
        unconstrained=unconstrained,
        curve=curve,
        band=smooth(points.reduced_m2_k_w, points.efficiency, grid, seed=seed).band(),
        notices=tuple(_notices(points, unconstrained, curve)),
    )


def compare_tests(first: Points, second: Points, *, seed: int, refits: int = REFITS) -> Comparison:
    """The first's spline less the second's, at equal reduced temperature."""
    grid = _grid(first, second)
    if grid is None:
        return Comparison(band=None, notices=(Notice("lab_no_common_range"),))
    one = smooth(first.reduced_m2_k_w, first.efficiency, grid, seed=seed, refits=refits)
    other = smooth(second.reduced_m2_k_w, second.efficiency, grid, seed=seed + 1, refits=refits)
    suns = {"first": float(first.irradiance_w_m2.mean()), "second": float(second.irradiance_w_m2.mean())}
    unlike = abs(suns["first"] - suns["second"]) > _UNLIKE_W_M2
    notices = (Notice("lab_unlike_irradiance", suns),) if unlike else ()
    return Comparison(band=one.minus(other).band(simultaneous=True), notices=notices)


def compare_with_model(points: Points, model: Collector, *, seed: int, refits: int = REFITS) -> Comparison:
    """Measured less modelled efficiency, with the model at each point's own irradiance and temperature."""
    modelled = model.useful_w_m2(points.irradiance_w_m2, points.delta_t_k) / points.irradiance_w_m2
    reduced = points.reduced_m2_k_w
    grid = np.linspace(reduced.min(), reduced.max(), _GRID)
    gaps = smooth(reduced, points.efficiency - modelled, grid, seed=seed, refits=refits)
    return Comparison(band=gaps.band(simultaneous=True))


def simulate_test(collector: Collector, *, seed: int, repeats: int = 6) -> dict[str, Array]:
    """Simulated readings of a steady test with water at 0.02 kg/s·m², at five inlet temperatures from 22 to 86 °C.

    Every reading has an independent normal error: 1 % in irradiance, 0.5 % in flow, 0.05 K in the water's temperatures
    and 0.3 K in the air's. The keys are the arguments of :func:`measure`.
    """
    random, count = np.random.default_rng(seed), 5 * repeats
    inlet_c = np.repeat(np.linspace(22, 86, 5), repeats) + random.uniform(-1, 1, count)
    sun, air_c, flow = random.uniform(800, 1000, count), random.uniform(18, 26, count), 0.02 * collector.area_m2
    mean_c = inlet_c
    for _round in range(12):
        useful_w = collector.area_m2 * collector.useful_w_m2(sun, mean_c - air_c)
        mean_c = inlet_c + useful_w / (2 * flow * Liquid().specific_heat_j_kg_k(mean_c))
    return {
        "irradiance_w_m2": sun * random.normal(1, 0.01, count),
        "ambient_c": random.normal(air_c, 0.3),
        "inlet_c": random.normal(inlet_c, 0.05),
        "outlet_c": random.normal(2 * mean_c - inlet_c, 0.05),
        "flow_kg_s": flow * random.normal(1, 0.005, count),
    }
