from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cheq.catalog.shipped import shipped_site
from solarcore.climate.resource import solar_resource
from solarcore.climate.types import PlaneYear
from solarcore.components.collector import Collector
from solarcore.fields import days
from solarcore.fields.flat_plate import PAPER_PLATE
from solarcore.fields.line import Line
from solarcore.fields.search import lines_in_parallel, sweep
from solarcore.fields.spec import Choices, IndustrialSpec, Limits, Process, spread_days
from solarcore.fields.study import design_field
from solarcore.fields.year import field_year
from solarcore.findings import InputError
from solarcore.rules import EnergyFactor

GAS = EnergyFactor(primary_renewable=0, primary_non_renewable=1.2, co2_kg=0.25)
CURVE = Collector(area_m2=2, eta0=0.79, a1=3.5, a2=0.013)
PROCESS = Process(target_c=85, makeup_c=15, duty_kwh_day=2000)
SEVILLA, BILBAO = "41091", "48020"


def study(place=SEVILLA, measured=None, process=None, **changes):
    spec = IndustrialSpec(process=replace(PROCESS, **(process or {})), collector=CURVE, tilt_deg=45)
    return design_field(replace(spec, **changes), solar_resource(shipped_site(place), 45, 0), GAS, measured)


def codes(result):
    return [notice.code for notice in result.notices]


def test_a_window_is_found_between_the_steps():
    """A triangle that peaks at 100 °C at noon and falls 10 K an hour is above 79 °C for 2.1 hours each side."""
    outlet_c = 100 - 10 * np.abs(days.HOURS - 12)
    assert tuple(vars(days.window(outlet_c, 79)).values()) == pytest.approx((9.9, 14.1, 4.2, 89.5))
    assert days.window(outlet_c, 100) is None
    assert days.highest_held_c(outlet_c, 2.95) == 85


def test_a_cloud_is_left_out_of_the_window():
    found = days.window(np.interp(days.HOURS, [8, 10, 12, 14, 16], [60, 100, 60, 100, 60]), 80)
    assert (found.start_h, found.end_h, found.hours) == pytest.approx((9, 15, 4))


def test_dense_readings_are_averaged_and_not_sampled():
    hours = np.arange(8 * 60, 16 * 60 + 1) / 60
    flashes = np.where(np.arange(len(hours)) % 15 == 0, 1000.0, 250.0)
    assert days.measured_day(hours, flashes, [20] * len(hours)).irradiation_kwh_m2 == pytest.approx(2.4, rel=0.01)


def test_lines_are_rounded_up_but_not_by_rounding_error():
    one_line_kwh = 0.05 * 4182 * 70 * 3 / 1000
    assert [lines_in_parallel(n * one_line_kwh, 0.05, 70, 3) for n in (0.01, 7, 7.001)] == [1, 7, 8]


def test_the_field_meets_the_duty_in_the_worst_season_with_no_line_to_spare():
    field = study().field
    winter, *others = field.seasons
    assert field.design.worst_season == "winter"
    assert 0 <= winter.surplus < 1 / (field.design.lines - 1)
    assert winter.lines_needed == field.design.lines
    assert all(other.surplus > winter.surplus for other in others)
    assert (winter.preheat_kwh, sum(field.year.preheat_kwh)) == (0, 0)


def test_preheat_is_never_credited_to_the_sun():
    result = study(choices=Choices(inlet_c=55))
    field, window = result.field, result.seasons[0].window
    per_k_kwh = field.design.lines * result.flow_kg_s * 4.182 * window.hours
    assert field.seasons[0].preheat_kwh == pytest.approx(per_k_kwh * 40)
    assert field.seasons[0].solar_kwh == pytest.approx(per_k_kwh * (window.mean_outlet_c - 55))
    assert field.savings.fuel_kwh == pytest.approx(sum(field.year.solar_kwh) / 0.9)
    assert field.savings.co2_kg == pytest.approx(0.25 * field.savings.fuel_kwh)
    assert result.saving(field.design) > 0.2
    assert sum(field.year.solar_kwh) < 0.7 * sum(result.plain.year.solar_kwh)
    alone = study(choices=Choices(inlet_c=55, in_series=result.in_series, lines=field.lines_for_solar_duty)).field
    assert 2000 <= alone.seasons[0].solar_kwh < 2000 * (1 + 1 / (alone.design.lines - 1))


@pytest.mark.parametrize("collector", [CURVE, PAPER_PLATE])
def test_a_design_picked_from_the_search_comes_out_as_it_was_offered(collector):
    front = study(collector=collector).front
    for offered in (front[0], front[-1]):
        choices = Choices(inlet_c=offered.inlet_c, flow_kg_s=offered.flow_kg_s, in_series=offered.in_series)
        result = study(collector=collector, choices=choices)
        assert result.field.design.lines == offered.lines
        assert min(line.window.hours for line in result.seasons) == pytest.approx(offered.window_h)


def test_nothing_that_was_searched_beats_a_design_of_the_front():
    result = study()
    spec, by_season = result.spec, {line.season: line.day for line in result.seasons}
    found = sweep(spec, by_season, result.boiling_c, spec.inlets_c, spec.flows_kg_s, 50)
    assert len(found) == result.designs_searched == 1400
    rivals = [found.design(at) for at in np.flatnonzero(found.lines.all(axis=1) & (found.drop_kpa <= 150))]
    for inlet_c in spec.inlets_c:
        offered = [one for one in result.front if one.inlet_c == inlet_c]
        same = [one for one in rivals if one.inlet_c == inlet_c]
        assert len(offered) > 2
        assert offered[0].collectors == min(one.collectors for one in same)
        assert not [a for a in same for b in offered if a.collectors <= b.collectors and a.window_h > b.window_h]


def test_a_year_of_identical_days_is_worked_out_by_arithmetic():
    """Six bright hours a day, which leave the water at twice the lift to the target: six hours are held."""
    sun = np.tile(np.where((np.arange(24) >= 9) & (np.arange(24) < 15), 900.0, 0.0), 365)
    plane = PlaneYear(beam_w_m2=sun, diffuse_w_m2=0 * sun, cos_incidence=1 + 0 * sun, t_ambient_c=20 + 0 * sun)
    hot_c = Line(collector=CURVE, flow_kg_s=0.04, inlet_c=30, irradiance_w_m2=900, ambient_c=20).temperatures_c(8)[-1]
    lift_k = (hot_c - 30) / 2
    process = Process(target_c=30 + lift_k, makeup_c=10, duty_kwh_day=1e6, working_days=spread_days(200))
    spec = IndustrialSpec(process=process, collector=CURVE, tilt_deg=45)
    design = replace(study().field.design, inlet_c=30.0, flow_kg_s=0.04, in_series=8, lines=10)
    year = field_year(spec, design, plane, 150)
    assert year.delivery_hours == pytest.approx(200 * 6)
    assert sum(year.solar_kwh) == pytest.approx(200 * 0.4 * 4.182 * (5 * 2 * lift_k + 1.5 * lift_k))
    assert sum(year.preheat_kwh) == pytest.approx(200 * 0.4 * 4.182 * 6 * 20)
    capped = field_year(replace(spec, process=replace(process, duty_kwh_day=100)), design, plane, 150)
    assert sum(capped.solar_kwh) + sum(capped.preheat_kwh) == pytest.approx(200 * 100)


def test_a_summer_campaign_is_not_sized_for_winter():
    field = study(process={"working_days": (0,) * 6 + (25, 25) + (0,) * 4}).field
    assert field.design.seasons == ("summer",)
    assert field.design.collectors < study().field.design.collectors
    assert [month for month, heat in enumerate(field.year.solar_kwh, 1) if heat] == [7, 8]


def test_an_unreachable_target_gets_what_can_be_reached():
    result = study(BILBAO, process={"target_c": 140}, pressure_bar=10)
    assert (result.field, result.plain, result.front) == (None, None, ())
    assert codes(result) == ["field_season_missed"] * 4
    assert all(15 < line.reachable_c < line.peak.limiting_c for line in result.seasons)
    retry = study(BILBAO, process={"target_c": result.practical_target_c})
    assert retry.field.design.seasons == tuple(days.SEASON_MONTHS)
    assert retry.practical_target_c is None


def test_a_season_that_is_out_of_reach_is_named_and_the_others_size_the_field():
    result = study(BILBAO, process={"target_c": 90})
    assert "winter" not in result.field.design.seasons
    assert result.notices[0].values["season"] == "winter"
    assert result.field.seasons[0].surplus == -1


def test_no_heat_is_counted_above_boiling():
    pressed, open_ = (study(pressure_bar=bar, choices=Choices(in_series=30, lines=20)) for bar in (20, 0))
    assert "field_boils" in codes(open_)
    assert "field_boils" not in codes(pressed)
    assert open_.seasons[2].window.mean_outlet_c < 100 < pressed.seasons[2].window.mean_outlet_c
    enough_bar = next(notice.values["bar"] for notice in open_.notices if notice.code == "field_boils")
    assert "field_boils" not in codes(study(pressure_bar=enough_bar, choices=Choices(in_series=30, lines=20)))
    assert codes(study(pressure_bar=0, process={"target_c": 102}))[0] == "field_target_boils"


def test_warm_night_air_is_not_solar_heat():
    dark = days.measured_day([0, 12, 24], [0, 0, 0], [45, 45, 45])
    assert study(measured={"summer": dark}, process={"target_c": 25}).seasons[2].window is None


def test_a_measured_day_replaces_its_own_season():
    bright = days.measured_day([7, 8, 16, 17], [0, 900, 900, 0], [15] * 4)
    result = study(measured={"winter": bright})
    assert [line.day.measured for line in result.seasons] == [True, False, False, False]
    assert result.seasons[0].window.hours > 8
    assert result.field.design.worst_season != "winter"


def test_too_few_lines_and_too_much_friction_are_flagged():
    result = study(choices=Choices(flow_kg_s=0.15, in_series=90, lines=1))
    assert {"field_too_few_lines", "field_high_drop"} <= set(codes(result))


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"choices": Choices(inlet_c=10)}, "design.inlet_c"),
        ({"choices": Choices(inlet_c=84)}, "design.inlet_c"),
        ({"limits": Limits(highest_inlet_c=90)}, "search.highest_inlet_c"),
        ({"process": {"makeup_c": 90}}, "process.target_c"),
        ({"process": {"working_days": (0,) * 12}}, "process.monthly_days"),
    ],
)
def test_contradictions_name_their_field(changes, path):
    with pytest.raises(InputError) as error:
        study(**changes)
    assert error.value.path == path


@settings(max_examples=25)
@given(st.floats(25, 200), st.floats(0, 1), st.floats(1, 1e7), st.floats(0, 25), st.none() | st.floats(0.0004, 10))
def test_any_study_keeps_its_books(target_c, preheat, duty_kwh, bar, flow):
    choices = Choices(inlet_c=15 + preheat * (target_c - 20.001), flow_kg_s=flow)
    result = study(process={"target_c": target_c, "duty_kwh_day": duty_kwh}, pressure_bar=bar, choices=choices)
    if result.field is None:
        assert result.notices
        return
    year = result.field.year
    assert np.sum([year.solar_kwh, year.preheat_kwh, year.boiler_kwh], axis=0) == pytest.approx(year.duty_kwh)
    for line, heat in zip(result.seasons, result.field.seasons, strict=True):
        assert heat.surplus > -1e-6 or heat.season not in result.field.design.seasons
        assert heat.solar_kwh <= result.field.area_m2 * line.day.irradiation_kwh_m2


def test_no_outlet_is_hotter_than_stagnation():
    result = study(process={"target_c": 130}, pressure_bar=10)
    assert result.stagnation_c >= result.field.highest_outlet_c > 30 + CURVE.stagnation_rise_k(1000)


def test_a_feed_that_boils_is_not_blamed_on_the_collectors():
    assert codes(study(process={"target_c": 120}, pressure_bar=0, choices=Choices(inlet_c=110))) == [
        "field_target_boils"
    ]
