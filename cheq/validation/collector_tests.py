"""Curves fitted to test points: simulated ones with known coefficients, and a year of a real field."""

import csv
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from cheq.validation import Case, reference_path
from solarcore.components.collector import Collector
from solarcore.lab.curve import fit_physical_curve
from solarcore.lab.liquid import Liquid
from solarcore.lab.measurements import Points, compare_tests, compare_with_model, measure, simulate_test
from solarcore.lab.spline import smooth

TRUTH = Collector(area_m2=2.0, eta0=0.78, a1=3.6, a2=0.014)
GRAZ_CERTIFICATE = Collector(area_m2=515.66, eta0=0.745 * (0.85 + 0.15 * 0.93), a1=2.067, a2=0.009)
"""Solar Keymark SP SC0843-14, on the field's gross area, with the beam η0 made hemispherical by its Kd of 0.93."""
GRAZ_LIQUID = Liquid(glycol_fraction=0.4)
"""Assumed."""
_SIMULATED = "Simulated collector tests"


def simulated(seed: int, collector: Collector = TRUTH) -> Points:
    return measure(area_m2=collector.area_m2, liquid=Liquid(), **simulate_test(collector, seed=seed))


def _coverage(tests: int = 1000) -> Iterator[Case]:
    """The tolerance is three standard errors of a share of 95 % in so many tests."""
    covered = np.zeros(3)
    for seed in range(tests):
        points = simulated(seed)
        curve = fit_physical_curve(points.irradiance_w_m2, points.delta_t_k, points.efficiency)
        misses = np.subtract((curve.eta0, curve.a1, curve.a2), (TRUTH.eta0, TRUTH.a1, TRUTH.a2))
        covered += np.abs(misses) <= curve.margins
    for name, count in zip(("η0", "a1", "a2"), covered.tolist(), strict=True):
        label = f"Intervals of {name} that cover the truth in {tests} tests, %"
        yield Case(_SIMULATED, label, 95, 100 * count / tests, _three_errors(tests))


def _three_errors(tests: int) -> float:
    return 300 * (0.95 * 0.05 / tests) ** 0.5


def _bands(tests: int = 200) -> Iterator[Case]:
    inside, pairs, models, found = 0.0, 0, 0, 0
    grid = np.linspace(0.01, 0.07, 13)
    truth = TRUTH.useful_w_m2(np.full_like(grid, 900), 900 * grid) / 900
    for seed in range(tests):
        points = simulated(seed)
        band = smooth(points.reduced_m2_k_w, points.efficiency, grid, seed=seed, refits=500).band()
        inside += float(np.mean((band.low <= truth) & (truth <= band.high)))
        twin, worse = simulated(tests + seed), simulated(tests + seed, replace(TRUTH, eta0=TRUTH.eta0 - 0.03))
        pairs += bool(compare_tests(points, twin, seed=seed, refits=500).stretches)
        found += bool(compare_tests(points, worse, seed=seed, refits=500).stretches)
        models += bool(compare_with_model(points, TRUTH, seed=seed, refits=500).stretches)
    for label, expected, count in (
        ("Spline bands that cover the true curve", 95, inside),
        ("Two tests of one collector that are said to differ", 5, pairs),
        ("Tests that are said to differ from their own true curve", 5, models),
        ("Collectors 3 points apart that are said to differ", 100, found),
    ):
        yield Case(_SIMULATED, f"{label}, of {tests}, %", expected, 100 * count / tests, _three_errors(tests))


def graz_steady_hours() -> Points:
    """Unshaded hours over 700 W/m², pumped throughout like the hours beside them, whose mean fluid temperatures
    differ by under 5 K. Measurements: SOLID Solar Energy Systems GmbH, CC BY-SA 4.0."""
    with reference_path("data/collectors/measured_graz_2017_hourly.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    hours = np.array([row.pop("hour_start_utc").removesuffix("Z") for row in rows], dtype="datetime64[h]")
    column = {name: np.array([float(row[name] or "nan") for row in rows]) for name in rows[0]}
    mean_c, pumped = (column["t_in_c"] + column["t_out_c"]) / 2, column["pump_on_share"] == 1
    steady = pumped & np.roll(pumped, 1) & np.roll(pumped, -1) & (column["shadowed_share"] == 0)
    steady &= (np.roll(hours, -1) - np.roll(hours, 1)).astype(int) == 2
    steady &= (column["g_tilt_w_m2"] > 700) & (np.abs(np.roll(mean_c, -1) - np.roll(mean_c, 1)) < 5)
    kept = {name: values[steady] for name, values in column.items()}
    return measure(
        area_m2=GRAZ_CERTIFICATE.area_m2,
        liquid=GRAZ_LIQUID,
        irradiance_w_m2=kept["g_tilt_w_m2"],
        ambient_c=kept["t_amb_c"],
        inlet_c=kept["t_in_c"],
        outlet_c=kept["t_out_c"],
        flow_kg_s=kept["flow_m3_h"] / 3600 * GRAZ_LIQUID.density_kg_m3(kept["t_in_c"]),
    )


def _graz() -> Iterator[Case]:
    """The tolerance of a tenth is ours: a field loses to dirt, pipes and oblique light what a test rig does not."""
    points = graz_steady_hours()
    curve = fit_physical_curve(points.irradiance_w_m2, points.delta_t_k, points.efficiency)
    sun, excess_k = float(points.irradiance_w_m2.mean()), float(points.delta_t_k.mean())
    certified = GRAZ_CERTIFICATE.useful_w_m2(sun, excess_k) / sun
    yield Case(
        source="Fernheizwerk Graz 2017 (SOLID), against Solar Keymark SP SC0843-14",
        case=f"Curve of {len(points.efficiency)} steady hours, at their mean {sun:.0f} W/m², {excess_k:.0f} K",
        expected=certified,
        got=float(curve.efficiency(sun, np.array([excess_k]))[0]),
        tolerance=0.1 * certified,
        independent=True,
    )


def cases() -> Iterator[Case]:
    yield from _coverage()
    yield from _bands()
    yield from _graz()
