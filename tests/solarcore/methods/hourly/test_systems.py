"""Each part of the hydraulics does what it should."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from cheq.validation._plants import FLAT_PLATE, Inputs, inputs, ordinary_spec
from solarcore.components.exchanger import heat_removal_factor, primary_effectiveness
from solarcore.methods import hourly
from solarcore.methods.hourly import _loop, _prepare
from solarcore.methods.hourly.draws import draw_profile, household_profiles
from solarcore.methods.hourly.field import field_heat_w
from solarcore.spec import BackupSpec, DistributionSpec, PrimarySpec, StorageSpec


def run(system, collectors=None, **changes):
    return hourly.calculate(*inputs(ordinary_spec(system, collectors, **changes)))


def fraction(system, **changes):
    return run(system, **changes).solar_fraction


def under_constant_sun(system, **changes):
    """800 W/m² and 20 °C day and night, with mains at 20 °C, a straight curve and no pipe loss."""
    collector = replace(FLAT_PLATE, a2=0.0, kd=1.0)
    plant, load, resource = inputs(ordinary_spec(system, 1, collector=collector, **changes))
    hours = np.ones(8760)
    plane = replace(resource.plane, beam_w_m2=0 * hours, diffuse_w_m2=800 * hours, t_ambient_c=20 * hours)
    site = replace(resource.site, climate=replace(resource.site.climate, t_mains_c=(20.0,) * 12))
    plant = replace(plant, primary_pipe=replace(plant.primary_pipe, ua_w_k=0.0))
    return Inputs(plant, load, replace(resource, plane=plane, site=site))


@pytest.mark.parametrize("system", ["coil_tank", "external_exchanger"])
@pytest.mark.parametrize("flow_l_h", [15, 115])
def test_steady_gain_into_a_cold_tank_is_hottel_whillier_with_de_winters_factor(system, flow_l_h):
    plant, load, resource = under_constant_sun(system, primary=PrimarySpec(flow_l_h=flow_l_h))
    sea = replace(plant, storage_l=1e10, storage_max_c=200.0)
    day = hourly.calculate(sea, load, resource).details.summer_day
    flow_w_k = plant.flow_kg_s * plant.fluid_cp_j_kg_k
    effectiveness = primary_effectiveness(system, plant.exchanger_w_k, flow_w_k)
    removal = heat_removal_factor(np.array(2.3 * 3.7), flow_w_k, effectiveness)
    assert 1000 * day.collected_kw[12] == pytest.approx(removal * 2.3 * 0.78 * 800, rel=1e-3)


def test_a_tank_with_no_draw_settles_where_its_loss_equals_the_gain():
    plant, load, resource = under_constant_sun("coil_tank", storage=StorageSpec(volume_l=200, ua_w_k=30))
    idle = replace(load, net_kwh=(0.0,) * 12, branch_loss_kwh=(0.0,) * 12)
    flow_w_k = plant.flow_kg_s * plant.fluid_cp_j_kg_k
    effectiveness = primary_effectiveness("coil_tank", plant.exchanger_w_k, flow_w_k)
    area_m2 = 2.3 * heat_removal_factor(np.array(2.3 * 3.7), flow_w_k, effectiveness)
    expected_c = 20 + area_m2 * 0.78 * 800 / (area_m2 * 3.7 + 30)
    details = hourly.calculate(plant, idle, resource, steps_per_hour=24).details
    assert details.summer_day.t_tank_top_c[12] == pytest.approx(expected_c, abs=0.15)


def test_stagnating_collectors_reach_the_root_of_their_curve():
    plant, load, resource = under_constant_sun("coil_tank", storage=StorageSpec(ua_w_k=0))
    plant = replace(plant, collector=replace(plant.collector, a2=0.015))
    details = hourly.calculate(plant, replace(load, net_kwh=(0.0,) * 12), resource).details
    assert details.peak_collector_c == pytest.approx(20 + brentq(lambda d: 624 - 3.7 * d - 0.015 * d * d, 0, 300))
    assert sum(details.stagnation_hours) == pytest.approx(8760)


def test_collectors_alone_give_their_test_curve_in_a_steady_state():
    hours = np.ones(3)
    heat_w = field_heat_w(FLAT_PLATE, 2.3, 900 * hours, 15 * hours, 60 * hours, 190 * hours)[-1]
    assert heat_w == pytest.approx(2.3 * FLAT_PLATE.useful_w_m2(900, 45 + heat_w / 190 / 2), rel=1e-3)


def test_a_thermosiphons_flow_balances_buoyancy_against_friction():
    plant, load, resource = inputs(ordinary_spec("thermosiphon"))
    model = _prepare.model_for(plant, _prepare.drivers_for(plant, load, resource, np.zeros(8760)), 4, 9)
    loss_w_k, drive_k = 14.0, 90.0

    def heat_w(flow_kg_s):
        flow_w_k = flow_kg_s * plant.fluid_cp_j_kg_k
        effectiveness = primary_effectiveness("thermosiphon", plant.exchanger_w_k, flow_w_k)
        return heat_removal_factor(np.array(loss_w_k), flow_w_k, effectiveness) * loss_w_k * drive_k

    def unbalanced_pa(flow_kg_s):
        buoyancy_pa = model.head_pa_k * heat_w(flow_kg_s) / (flow_kg_s * plant.fluid_cp_j_kg_k)
        return buoyancy_pa - model.laminar_pa_s_kg * flow_kg_s - model.bends_pa_s2_kg2 * flow_kg_s**2

    conductance_w_k = _loop.thermosiphon_w_k(model, loss_w_k, drive_k, 40.0)
    expected_w = heat_w(brentq(unbalanced_pa, 1e-4, 1))
    # Two passes of substitution stand in for the root finder.
    assert drive_k / (1 / loss_w_k + 1 / conductance_w_k) == pytest.approx(expected_w, rel=5e-3)


def test_a_thermosiphon_feels_its_pipes_and_the_outdoor_air_but_no_pump_or_room():
    plant, load, resource = inputs(ordinary_spec("thermosiphon"))
    usual = hourly.calculate(plant, load, resource).solar_fraction
    assert hourly.calculate(replace(plant, flow_kg_s=9.0, room_c=5.0), load, resource).solar_fraction == usual
    narrow = replace(plant, primary_pipe=replace(plant.primary_pipe, diameter_mm=8.0))
    assert hourly.calculate(narrow, load, resource).solar_fraction < usual - 0.03


def test_an_oversized_thermosiphon_opens_its_relief_valve():
    result = run("thermosiphon", 4, storage=StorageSpec(volume_l=200))
    assert result.details.balance.relief_kwh > 0
    assert result.details.peak_tank_c == pytest.approx(95)
    assert [notice.code for notice in result.warnings] == ["hourly_relief"]


def test_over_production_shows_in_the_potential_and_not_in_the_gain():
    given = inputs(ordinary_spec("coil_tank", 4))
    result, july_kwh = hourly.calculate(*given), given.load.gross_kwh[6]
    assert result.solar_kwh[6] <= july_kwh < result.potential_kwh[6] / 1.1
    assert result.potential_kwh[6] < 4 * 2.3 * 0.78 * 31 * given.resource.shaded_kwh_m2_day[6] / 2
    assert [notice.code for notice in result.warnings] == ["hourly_stagnation"]


def test_a_field_that_never_fills_its_tank_neither_stagnates_nor_over_produces():
    result = run("dwelling_tanks", 10)
    assert result.potential_kwh == result.solar_kwh
    assert not any(result.details.stagnation_hours)


@pytest.mark.parametrize(
    ("system", "worse"),
    [
        ("coil_tank", {"collector": replace(FLAT_PLATE, a2=0.03)}),
        ("coil_tank", {"collector": replace(FLAT_PLATE, iam50=0.8)}),
        ("coil_tank", {"collector": replace(FLAT_PLATE, heat_capacity_kj_m2_k=40)}),
        ("coil_tank", {"primary": PrimarySpec(pipe_length_m=60)}),
        ("coil_tank", {"storage": StorageSpec(volume_l=30)}),
        ("coil_tank", {"storage": StorageSpec(max_c=45)}),
        ("external_exchanger", {"primary": PrimarySpec(exchanger_w_k=300)}),
        ("dwelling_tanks", {"field": replace(ordinary_spec("dwelling_tanks").field, in_series=5)}),
        ("dwelling_tanks", {"distribution": DistributionSpec(pipe_length_m=900)}),
        ("dwelling_backup", {"distribution": DistributionSpec(pipe_length_m=900)}),
        ("dwelling_exchangers", {"distribution": DistributionSpec(dwelling_exchanger_kw=10)}),
        ("central", {"distribution": DistributionSpec(pipe_length_m=900)}),
    ],
)
def test_a_worse_part_costs_solar_fraction(system, worse):
    assert fraction(system, **worse) < fraction(system) - 0.01


def test_unlike_households_get_less_than_households_in_unison():
    plant, load, resource = inputs(ordinary_spec("dwelling_tanks", 30))
    in_unison = hourly.calculate(replace(plant, dwellings=1), load, resource)
    assert hourly.calculate(plant, load, resource).solar_fraction < in_unison.solar_fraction


def test_the_sun_reaches_the_recirculation_only_above_the_set_point():
    hot, capped = (inputs(ordinary_spec("central", 80, storage=StorageSpec(max_c=limit))) for limit in (90, 60))
    assert hot.load.drawn_kwh[6] < hourly.calculate(*hot).solar_kwh[6] <= hot.load.gross_kwh[6]
    assert hourly.calculate(*capped).solar_kwh[6] <= capped.load.drawn_kwh[6]


def test_a_backup_tank_carries_surplus_heat_to_its_own_losses():
    given = inputs(ordinary_spec("coil_tank", 3, backup=BackupSpec(kind="electricity")))
    without = hourly.calculate(replace(given.plant, backup_tank_l=0.0), given.load, given.resource)
    assert hourly.calculate(*given).solar_kwh[6] > without.solar_kwh[6]


def test_hot_water_comes_before_the_pool_which_takes_the_surplus():
    small, large, no_pool = run("central_pool", 15), run("central_pool"), run("central_pool", pool=None)
    assert sum(small.pool_solar_kwh) < 0.05 * sum(small.solar_kwh)
    assert sum(large.pool_solar_kwh) > 0.3 * sum(large.solar_kwh)
    assert sum(large.details.stagnation_hours) < sum(no_pool.details.stagnation_hours) / 4
    assert no_pool.pool_solar_kwh is None


def test_mean_days_add_up_to_their_months():
    given = inputs(ordinary_spec("dwelling_tanks"))
    result = hourly.calculate(*given)
    for day in (result.details.winter_day, result.details.summer_day):
        assert 31 * sum(day.solar_kw) == pytest.approx(result.solar_kwh[day.month - 1])
        assert 31 * sum(day.demand_kw) == pytest.approx(given.load.gross_kwh[day.month - 1])
        assert sum(day.irradiance_w_m2) / 1000 == pytest.approx(given.resource.shaded_kwh_m2_day[day.month - 1])


def test_draw_profiles_follow_the_use_and_keep_the_days_water():
    home, office = draw_profile([("dwelling", 1.0)]), draw_profile([("office", 1.0)])
    assert office[7:17].sum() > 0.85 > 0.6 > home[7:17].sum()
    assert draw_profile([("dwelling", 0.25), ("office", 0.75)]) == pytest.approx(0.25 * home + 0.75 * office)
    assert draw_profile([("a use from a later edition", 1.0)]) == pytest.approx(home)
    assert household_profiles(home).sum() == pytest.approx(1)


def test_a_grid_with_no_steps_is_refused():
    with pytest.raises(ValueError, match="at least 1"):
        hourly.calculate(*inputs(ordinary_spec("coil_tank")), steps_per_hour=0)


@pytest.mark.parametrize("system", ["coil_tank", "thermosiphon"])
def test_a_hotter_tank_does_not_hide_over_production(system):
    usual, hot = (run(system, 3, storage=StorageSpec(max_c=limit_c)) for limit_c in (80, 95))
    assert hot.details.peak_tank_c > 85
    assert np.all(np.array(hot.potential_kwh) >= usual.potential_kwh)


def test_the_pool_takes_the_heat_that_a_low_tank_limit_refuses():
    usual, low = (run("central_pool", storage=StorageSpec(max_c=limit_c)) for limit_c in (80, 60))
    assert sum(low.pool_solar_kwh) >= sum(usual.pool_solar_kwh)
