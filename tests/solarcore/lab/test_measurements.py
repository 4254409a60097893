from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize, stats

from cheq.validation.collector_tests import TRUTH, simulated
from solarcore.components import fluid, heat_transfer
from solarcore.findings import InputError
from solarcore.lab.curve import fit_curve
from solarcore.lab.liquid import Liquid
from solarcore.lab.measurements import Points, analyse, compare_tests, compare_with_model
from solarcore.lab.spline import smooth


def points(delta_t_k, efficiency, sun=1000.0):
    delta_t_k = np.array(delta_t_k, dtype=float)
    suns = np.full_like(delta_t_k, sun)
    return Points(irradiance_w_m2=suns, delta_t_k=delta_t_k, efficiency=np.array(efficiency), hottest_c=80)


@pytest.mark.parametrize("glycol", [0, 0.2, 0.4, 0.6])
def test_the_liquid_agrees_with_the_handbook_values(glycol):
    liquid = Liquid(glycol_fraction=glycol)
    assert liquid.specific_heat_j_kg_k(50) == pytest.approx(fluid.specific_heat_j_kg_k(glycol), rel=0.01)
    assert liquid.density_kg_m3(50) == pytest.approx(1000 * fluid.density_kg_l(glycol), rel=0.01)


def test_with_no_glycol_it_is_water():
    t_c, ours = np.array([10.0, 50, 90]), Liquid()
    water = heat_transfer.water(t_c)
    assert ours.specific_heat_j_kg_k(t_c) == pytest.approx(water.cp_j_kg_k, rel=0.006)
    assert ours.conductivity_w_mk(t_c) == pytest.approx(water.conductivity_w_m_k, rel=0.02)
    assert ours.viscosity_pa_s(t_c) == pytest.approx(water.viscosity_pa_s, rel=0.04)


def test_coefficients_and_intervals_are_scipys():
    test = simulated(3)
    values, covariance = optimize.curve_fit(
        lambda at, eta0, a1, a2: eta0 - (a1 + a2 * abs(at[1])) * at[1] / at[0],
        (test.irradiance_w_m2, test.delta_t_k),
        test.efficiency,
    )
    curve = fit_curve(test.irradiance_w_m2, test.delta_t_k, test.efficiency)
    assert (curve.eta0, curve.a1, curve.a2) == pytest.approx(values, rel=1e-4)
    assert curve.margins == pytest.approx(stats.t.ppf(0.975, 27) * np.sqrt(np.diag(covariance)), rel=1e-3)


def test_a_negative_a2_gives_a_straight_line():
    delta = np.linspace(0, 60, 16)
    found = analyse(points(delta, 0.8 - 0.005 * delta + 1e-5 * delta**2), seed=1)
    assert found.unconstrained.a2 == pytest.approx(-0.01)
    assert (found.curve.a1, found.curve.a2) == pytest.approx((4.4, 0))
    assert [notice.code for notice in found.notices] == ["lab_a2_negative"]
    assert np.array_equal(found.curve.covariance, found.unconstrained.covariance)


@pytest.mark.parametrize(
    ("test", "code"),
    [
        (points([0, 20, 40], [0.8, 0.7, 0.6]), "lab_too_few_points"),
        (points([30] * 8, [0.6] * 8), "lab_one_temperature"),
        (points([0, 40] * 4, [0.8, 0.6] * 4), "lab_one_temperature"),
        (points(range(0, 80, 10), [1.5] * 8), "lab_impossible_efficiency"),
        (points(range(0, 80, 10), [-0.6] * 8), "lab_impossible_efficiency"),
    ],
)
def test_points_that_give_no_curve(test, code):
    with pytest.raises(InputError) as refused:
        analyse(test, seed=1)
    assert refused.value.notice.code == code


def test_a_stray_point_is_pointed_out():
    test = simulated(1)
    test.efficiency[12] -= 0.15
    assert "lab_outliers" in [notice.code for notice in analyse(test, seed=1).notices]


def test_the_spline_follows_a_shape_that_no_formula_was_told_of():
    x, at = np.linspace(0, 1, 200), np.linspace(0.05, 0.95, 19)
    y = np.sin(6 * x) + np.random.default_rng(0).normal(0, 0.05, 200)
    band = smooth(x, y, at, seed=1).band(simultaneous=True)
    assert np.all((band.low < np.sin(6 * at)) & (np.sin(6 * at) < band.high))
    assert (band.high - band.low).max() < 0.1


def test_the_seed_fixes_the_band():
    one, again, other = (analyse(simulated(1), seed=seed).band for seed in (7, 7, 8))
    assert np.array_equal(one.low, again.low)
    assert not np.array_equal(one.low, other.low)
    assert np.array_equal(one.y, other.y)


def test_curves_that_cross_differ_on_both_sides():
    # The true curves cross at ΔT/G = 0.06 / 2 = 0.03.
    steeper = replace(TRUTH, eta0=TRUTH.eta0 + 0.06, a1=TRUTH.a1 + 2)
    for found in (
        compare_tests(simulated(1), simulated(2, steeper), seed=1),
        compare_with_model(simulated(1), steeper, seed=1),
    ):
        cold, hot = found.stretches
        assert cold.mean_difference < 0 < hot.mean_difference
        assert 0.02 < cold.end < 0.03 < hot.start < 0.04


def test_tests_with_no_common_range_are_not_compared():
    cool, hot = (points(np.linspace(start, start + 20, 8), np.linspace(0.8, 0.7, 8)) for start in (0, 40))
    found = compare_tests(cool, hot, seed=1)
    assert (found.band, found.stretches, found.notices[0].code) == (None, [], "lab_no_common_range")
