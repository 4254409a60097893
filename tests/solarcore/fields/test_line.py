import math
from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cheq.validation.fields import TABLE_2
from solarcore.components.collector import Collector
from solarcore.fields import hydraulics
from solarcore.fields.flat_plate import PAPER_PLATE, FlatPlate
from solarcore.fields.ground import ground
from solarcore.fields.line import MOST_IN_LINE, Line, outlet_c

CURVE = Collector(area_m2=1.985, eta0=0.66467, a1=3.8916, a2=0.010562)
"""Fitted to the 700 W/m² column of the paper's Table 2."""
LINE = Line(collector=CURVE, flow_kg_s=0.03, inlet_c=20, irradiance_w_m2=700, ambient_c=17)


@pytest.mark.parametrize("rise_k", TABLE_2)
def test_the_fitted_curve_gives_its_column_of_table_2(rise_k):
    count, expected_c = TABLE_2[rise_k][1]
    assert LINE.count_for_rise(rise_k) == count
    assert LINE.temperatures_c(count)[-1] == pytest.approx(expected_c, abs=0.015)


def test_count_for_a_target_is_the_first_that_reaches_it():
    # Table 2: 92.25 °C after 18 collectors, and a limit of 112.04 °C.
    assert [LINE.count_for_target(t_c) for t_c in (15, 92.2, 92.3, 112.1)] == [0, 18, 19, None]
    assert LINE.limiting_c == pytest.approx(112.04, abs=0.01)


def test_counting_always_ends():
    assert replace(LINE, inlet_c=120).count_for_rise(1) == 0
    assert replace(LINE, irradiance_w_m2=0).count_for_rise(1) == 0
    assert replace(LINE, flow_kg_s=10).count_for_rise(1e-4) == MOST_IN_LINE
    assert replace(LINE, flow_kg_s=10).count_for_target(112) is None


@given(
    st.sampled_from([CURVE, PAPER_PLATE, FlatPlate(), FlatPlate(plate_emittance=0.02, tilt_deg=90, wind_m_s=0)]),
    st.floats(0.0004, 10),
    st.floats(1, 195),
    st.floats(0, 1600),
    st.floats(-40, 55),
)
def test_water_moves_towards_the_limit_and_never_past_it(collector, flow, inlet_c, irradiance, ambient_c):
    line = Line(collector=collector, flow_kg_s=flow, inlet_c=inlet_c, irradiance_w_m2=irradiance, ambient_c=ambient_c)
    side = math.copysign(1, line.limiting_c - inlet_c)
    gaps = [side * (line.limiting_c - t_c) for t_c in line.temperatures_c(4)]
    assert all(-1e-3 <= after <= before + 1e-3 for before, after in pairwise(gaps))


def test_a_curve_is_solved_on_the_mean_temperature():
    after_c = outlet_c(CURVE, 60, 0.02, 800, 10)
    assert 0.02 * 4182 * (after_c - 60) == pytest.approx(1.985 * CURVE.useful_w_m2(800, (60 + after_c) / 2 - 10))


@pytest.mark.parametrize("plate", [PAPER_PLATE, FlatPlate()])
def test_a_plate_meets_equations_2_to_4_without_its_table_of_losses(plate):
    inlet_c, flow, irradiance, air_c = 61.0, 0.05, 830.0, 13.0
    after_c = plate.outlet_c(inlet_c, flow, irradiance, air_c)
    heat_w = flow * 4182 * (after_c - inlet_c)
    ratio = math.exp(-plate.transfer_w_m2_k(flow) * plate.area_m2 * (after_c - inlet_c) / heat_w)
    plate_c = (after_c - ratio * inlet_c) / (1 - ratio)
    balance = irradiance * 0.92 * 0.96 - plate.loss_w_m2_k(plate_c, air_c) * (plate_c - air_c)
    assert heat_w == pytest.approx(balance * plate.area_m2, rel=2e-4)


def test_the_printed_emittance_is_far_from_table_2():
    """Regression values. The table's limits are 91, 112 and 131 °C."""
    printed = FlatPlate(adiabatic_casing=True)
    assert [printed.limiting_c(g, 17) for g in (500, 700, 900)] == pytest.approx([132, 169, 204], abs=2)


def test_flow_regime_and_insulation_reach_the_outlet():
    assert FlatPlate().transfer_w_m2_k(0.3) > 1.5 * FlatPlate().transfer_w_m2_k(0.03)
    assert FlatPlate(back_insulation_mm=10).outlet_c(80, 0.03, 800, 15) < FlatPlate().outlet_c(80, 0.03, 800, 15) - 2


@pytest.mark.parametrize(("mpa", "kelvin"), [(0.1, 372.755919), (1, 453.035632), (10, 584.149488)])
def test_boiling_follows_if97_table_36(mpa, kelvin):
    gauge_bar = 10 * mpa - 1.01325
    assert hydraulics.boiling_point_c(gauge_bar) == pytest.approx(kelvin - 273.15, abs=1e-5)
    assert hydraulics.pressure_against_boiling_bar(kelvin - 273.15) == pytest.approx(max(gauge_bar, 0), abs=1e-4)


def test_open_water_boils_sooner_up_a_mountain():
    # The standard atmosphere has 79.5 kPa at 2,000 m, where the steam tables give 93.3 °C.
    assert hydraulics.boiling_point_c(0, 2000) == pytest.approx(93.3, abs=0.1)


def test_slow_flow_loses_what_poiseuille_says():
    tubes_pa = 128 * 1.002e-3 * 1.995 * (0.002 / 8 / 998) / (math.pi * 0.0044**4)
    assert 1000 * hydraulics.collector_drop_kpa(FlatPlate(), 0.002, 20) == pytest.approx(tubes_pa, rel=0.03)


def test_a_rated_drop_is_scaled_on_the_high_side():
    rated = hydraulics.RatedDrop(drop_kpa=2, flow_kg_s=0.04)
    assert [hydraulics.collector_drop_kpa(CURVE, flow, 50, rated) for flow in (0.02, 0.04, 0.08)] == [1, 2, 8]
    assert hydraulics.pump_power_w(1, 100, 10, 0.5) == pytest.approx(200, rel=0.002)  # 1 l/s × 100 kPa ÷ 0.5


def test_rows_follow_idae_spacing():
    # IDAE's table gives k = 2.747 at 41° of latitude, for a gap of k × height.
    plot = ground(lines=10, in_series=5, gross_area_m2=2, length_m=2, tilt_deg=30, latitude_deg=41)
    assert plot.row_gap_m == pytest.approx(2.747, abs=1e-3)
    assert plot.area_m2 == pytest.approx(10 * 5 * (2.747 + math.sqrt(3)), rel=1e-3)
