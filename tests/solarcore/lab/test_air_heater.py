from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from cheq.validation.air_heater import BLACK, SELECTIVE, assumed_day
from solarcore.components.heat_transfer import air
from solarcore.lab.air_heater import air_properties, operate, run_day
from solarcore.lab.day import Day


def codes(performance):
    return [notice.code for notice in performance.notices]


@pytest.mark.parametrize(("heater", "expected"), [(SELECTIVE, (0.720, 0.745)), (BLACK, (0.690, 0.726))])
def test_efficiency_at_400_and_950(heater, expected):
    # From an independent evaluation of the paper's equations with the same properties.
    assert operate(heater, np.array([400, 950]), 33, 1.5).efficiency == pytest.approx(expected, abs=0.001)


def test_the_papers_air_is_sutherlands():
    t_c = np.linspace(10, 190, 7)
    ours, reference = air_properties(t_c + 273.15), air(t_c)
    for name in ("density_kg_m3", "viscosity_pa_s", "conductivity_w_m_k"):
        assert getattr(ours, name) == pytest.approx(getattr(reference, name), rel=0.03)


def test_ten_segments_are_enough():
    ten, hundred = (operate(replace(SELECTIVE, length_m=8, segments=n), 900, 20, 1.5) for n in (10, 100))
    assert ten.useful_w == pytest.approx(hundred.useful_w, rel=1e-3)


def test_fan_power_by_hand():
    # ρ 1.15, v 1.40 m/s, Re 6,400, Blasius's f 0.0353, L/Dh 13.2: Δp = (0.467 + 1.5) × 1.12 Pa, on 0.078 m³/s at 50 %.
    flat = operate(SELECTIVE, 950, 33, 1.5)
    assert (flat.pressure_drop_pa[0], flat.fan_w[0]) == pytest.approx((2.21, 0.346), rel=0.02)
    assert operate(BLACK, 950, 33, 1.5).fan_w > 1.3 * flat.fan_w
    measured = operate(replace(BLACK, friction_factor=0.5), 950, 33, 1.5)
    assert measured.pressure_drop_pa[0] == pytest.approx((0.5 * 13.2 + 1.5) * 1.12, rel=0.02)


def test_warnings():
    assert codes(operate(SELECTIVE, 900, 20, 1.5)) == []
    assert codes(operate(replace(SELECTIVE, channel_flow_kg_s=0.01), 900, 20, 1.5)) == ["lab_not_turbulent"]
    assert codes(operate(SELECTIVE, 300, -5, 1.5)) == ["lab_air_out_of_range"]
    assert codes(operate(SELECTIVE, 0, 20, 1.5)) == ["lab_no_sun"]


def test_the_flow_stops_smoothly():
    still, creeping = (operate(replace(SELECTIVE, channel_flow_kg_s=flow), 950, 33, 1.5) for flow in (0, 1e-8))
    assert codes(still) == ["lab_no_flow"]
    assert (still.useful_w, still.fan_w, still.efficiency) == (0, 0, 0)
    assert 33 < still.outlet_c < still.plate_c
    assert creeping.outlet_c == pytest.approx(still.outlet_c, abs=0.1)


def test_the_night_adds_nothing_to_a_day():
    lit = Day(hours=np.arange(9.0, 14), irradiance_w_m2=np.array([0, 500, 900, 500, 0.0]), ambient_c=np.full(5, 20.0))
    whole = lit.at(np.arange(24.0))
    assert len(whole.daylight().hours) == 5
    short, long = run_day(SELECTIVE, lit, 1.5), run_day(SELECTIVE, whole, 1.5)
    assert (long.useful_kwh, long.fan_kwh, long.incident_kwh) == pytest.approx((short.useful_kwh, short.fan_kwh, 1.33))


def test_it_settles_where_free_convection_sets_in():
    dim = replace(SELECTIVE, width_m=5.358, channel_depth_m=0.3, cover_transmittance=0.1009)
    result = operate(dim, np.linspace(0, 1000, 300), np.linspace(-26, 22, 300), 9.28, -30)
    assert np.abs(result.imbalance_w).max() < 1e-3


def test_a_hot_inlet_loses_more():
    assert run_day(BLACK, assumed_day(), 1.5, 60).efficiency < run_day(BLACK, assumed_day(), 1.5).efficiency - 0.1


@given(
    st.sampled_from([SELECTIVE, BLACK]),
    st.floats(0, 1),
    st.floats(0.2, 30),
    st.floats(0.005, 0.3),
    st.floats(0.01, 1),
    st.floats(0, 1500),
    st.floats(-30, 55),
    st.floats(0, 20),
)
def test_any_heater_balances(base, flow, length, depth, emittance, sun, ambient, wind):
    heater = replace(base, channel_flow_kg_s=flow, length_m=length, channel_depth_m=depth, emittance=emittance)
    result = operate(heater, sun, ambient, wind)
    assert abs(result.imbalance_w[0]) < 1e-3
    assert np.isfinite([result.efficiency, result.fan_w]).all()
    assert result.outlet_c[0] <= max(result.profile_c[..., [0, 2]].max(), ambient) + 1e-6
