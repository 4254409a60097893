"""Heat pumps, two generators, photovoltaics, recovered heat, and what of them an enlargement or an ordinance counts."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from solarcore.findings import InputError
from solarcore.spec import (
    BackupSpec,
    DemandSpec,
    Dwellings,
    GeneratorSpec,
    HeatPumpModel,
    PlaneSpec,
    ProjectSpec,
    PvSpec,
    Use,
    WorksSpec,
)
from tests.solarcore.projects import FLATS, HOUSE, MADRID, POOL, assessed, changed, check, codes, prepared

PUMP = BackupSpec(kind="heat_pump", scop_dhw=3.0, preparation_c=50)
MODEL = HeatPumpModel(name="A", cop_average=3.0, cop_warmer=3.4, rated_c=53, load_profile="L", mixed_water_40c_l=280)
LISTED = BackupSpec(kind="heat_pump", model=MODEL)
ENGINE = replace(PUMP, drive="thermal", scop_dhw=1.3, waste_heat_source="engine")
DEHUMIDIFIER = BackupSpec(waste_heat_kwh_year=2_000_000, waste_heat_source="dehumidifier")
HEATER = ProjectSpec(system="heater", demand=HOUSE.demand, backup=PUMP)
HOTEL = DemandSpec(uses=(Use(use="hotel_4", persons=60),))
CENTRAL = ProjectSpec(system="central_heater", demand=HOTEL, backup=BackupSpec(kind="pellets"))
FLAT_MAINS = replace(MADRID, climate=replace(MADRID.climate, t_mains_c=(10.0,) * 12))


def heat(found, kind):
    return sum(sum(one.heat_kwh) for one in found.verdict.contribution.sources if one.kind == kind)


def with_air(t_c):
    return replace(MADRID, climate=replace(MADRID.climate, t_ambient_c=(t_c,) * 12))


@pytest.mark.parametrize(("set_point_c", "losses_kept"), [(45, 1), (50, 1), (52, 0.6), (55, 0), (60, 0)])
def test_a_heat_pump_gives_the_heat_up_to_its_rating_and_a_resistance_the_rest(set_point_c, losses_kept):
    """By hand, from mains at 10 °C to a rating of 50 °C."""
    found = assessed(CENTRAL, FLAT_MAINS, backup=PUMP, distribution__set_point_c=set_point_c)
    drawn_kwh, gross_kwh = sum(found.load.drawn_kwh), sum(found.load.gross_kwh)
    expected_kwh = drawn_kwh * min(40 / (set_point_c - 10), 1) + losses_kept * (gross_kwh - drawn_kwh)
    assert heat(found, "heat_pump") == pytest.approx(expected_kwh)
    assert heat(found, "resistance") == pytest.approx(gross_kwh - expected_kwh, abs=1e-6)
    assert found.verdict.achieved_fraction == pytest.approx(expected_kwh * 2 / 3 / gross_kwh)
    assert ("heat_pump_topped_up" in codes(found.notices)) is (set_point_c > 50)


def test_the_sun_and_recovered_heat_fill_the_band_under_the_rating_first():
    backup = replace(PUMP, waste_heat_kwh_year=3650, waste_heat_source="dehumidifier")
    found = assessed(FLATS, FLAT_MAINS, backup=backup)
    counted = found.verdict.contribution
    left_kwh = 0.8 * np.array(found.load.drawn_kwh) - counted.solar_kwh - counted.waste_heat_kwh
    assert min(left_kwh) < 0 < max(left_kwh)
    assert counted.backup_kwh == pytest.approx(np.maximum(left_kwh, 0) * 2 / 3)


@pytest.mark.parametrize(
    ("spec", "changes", "set_point_c"),
    [
        (HEATER, {}, 50),
        (HEATER, {"backup": LISTED}, 53),
        (HEATER, {"demand": FLATS.demand}, 50),
        (HOUSE, {"backup": PUMP}, 50),
        (FLATS, {"backup": PUMP, "system": "dwelling_backup"}, 50),
        (HEATER, {"backup__preparation_c": None}, 60),
        (HEATER, {"backup__preparation_c": 40}, 60),
        (HEATER, {"distribution__pipe_length_m": 20}, 60),
        (HEATER, {"demand": DemandSpec(other_l_day=150)}, 60),
        (HEATER, {"system": "central_heater", "distribution__pipe_length_m": 0}, 60),
        (HOUSE, {"backup": PUMP, "demand": DemandSpec(dwellings=(Dwellings(count=2, bedrooms=2),))}, 60),
    ],
)
def test_a_blank_set_point_is_the_stated_rating_only_for_a_dwellings_own_heater(spec, changes, set_point_c):
    assert prepared(spec, **changes).plant.set_point_c == set_point_c


@pytest.mark.parametrize(
    ("air_c", "model", "rating", "cop"),
    [
        (14, MODEL, "warmer", 3.4),
        (13.99, MODEL, "average", 3.0),
        (7, MODEL, "average", 3.0),
        (18, replace(MODEL, cop_warmer=None), "average", 3.0),
        (6.99, replace(MODEL, cop_colder=2.6), "colder", 2.6),
    ],
)
def test_a_models_rating_follows_the_years_mean_air(air_c, model, rating, cop):
    found = assessed(HEATER, with_air(air_c), backup=replace(LISTED, model=model))
    assert (found.plant.backup.rating, found.verdict.achieved_fraction) == (rating, pytest.approx(1 - 1 / cop))


def test_a_missing_colder_rating_needs_the_data_sheet():
    with pytest.raises(InputError, match=r"backup\.scop_dhw: colder_rating_missing"):
        prepared(HEATER, with_air(6), backup=LISTED)
    assert assessed(HEATER, with_air(6), backup=replace(LISTED, scop_dhw=2.6)).verdict.complies


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"backup__model": replace(MODEL, load_profile="M")}, "profile"),
        ({"backup__model": replace(MODEL, load_profile="")}, "no_profile"),
        ({"backup__tank_volume_l": 1000}, "tank"),
        ({"distribution__pipe_length_m": 10, "distribution__set_point_c": 53}, "recirculation"),
        (
            {
                "demand": FLATS.demand,
                "backup__units": 2,
                "distribution__pipe_length_m": 0,
                "distribution__set_point_c": 53,
            },
            "profile",
        ),
        # One large dwelling among small ones is beyond profile L, though their mean is not.
        ({"demand": DemandSpec(dwellings=(Dwellings(count=9, bedrooms=1), Dwellings(count=1, bedrooms=7)))}, "profile"),
    ],
)
def test_beyond_its_test_a_catalogue_cop_proves_nothing_until_the_scop_is_declared(changes, cause):
    spec = changed(HEATER, backup=LISTED)
    assert assessed(spec, MADRID).verdict.complies
    verdict = assessed(spec, MADRID, **changes).verdict
    assert (verdict.status, check(verdict, "heat_pump_rating").values["cause"]) == ("fails", cause)
    assert assessed(spec, MADRID, **changes, backup__scop_dhw=2.8).verdict.complies


def test_a_catalogue_cop_already_holds_the_tanks_loss():
    listed, typed = (assessed(HEATER, with_air(10), backup=backup) for backup in (LISTED, PUMP))
    assert listed.energy.bought_kwh == {"electricity": pytest.approx(sum(listed.load.drawn_kwh) / 3)}
    assert typed.energy.bought_kwh == {"electricity": pytest.approx(sum(typed.load.gross_kwh) / 3)}


def test_two_generators_share_what_is_left():
    """The ministry's comment: half the heat from a heat pump of SCOP 3.5 is 35.7 %."""
    backup = replace(PUMP, scop_dhw=3.5, share=0.5, second=GeneratorSpec(kind="natural_gas"))
    found = assessed(CENTRAL, backup=backup)
    half_kwh = sum(found.load.gross_kwh) / 2
    assert found.verdict.achieved_fraction == pytest.approx(0.357, abs=0.001)
    assert found.energy.bought_kwh == pytest.approx({"electricity": half_kwh / 3.5, "natural_gas": half_kwh / 0.92})


def test_two_heat_pumps_do_not_each_take_the_whole_band():
    two = replace(PUMP, share=0.5, second=GeneratorSpec(kind="heat_pump", scop_dhw=3.0, preparation_c=50))
    one, both = (assessed(CENTRAL, backup=backup).verdict.achieved_fraction for backup in (PUMP, two))
    assert both == pytest.approx(one)


ELECTRIC = changed(HEATER, backup=BackupSpec(kind="electricity"), pv=PvSpec(peak_kw=1.8, share=1.0))


def test_panels_count_up_to_each_months_electricity_and_nothing_with_a_blank_share():
    found = assessed(ELECTRIC, MADRID)
    assert found.verdict.contribution.pv_kwh == pytest.approx(np.minimum(found.pv.kwh, found.load.gross_kwh))
    blank = assessed(ELECTRIC, MADRID, pv__share=None)
    assert (blank.verdict.achieved_fraction, blank.pv.kwh) == (0, found.pv.kwh)
    assert blank.notices[0].code == "pv_share_unstated"


def test_shared_panels_are_split_by_each_services_electricity():
    found = assessed(ELECTRIC, MADRID, pv__share=None, pv__other_services_kwh_year=3650)
    january_kwh = found.load.gross_kwh[0]
    assert found.pv.hot_water_kwh[0] == pytest.approx(found.pv.kwh[0] * january_kwh / (january_kwh + 310))
    assert found.verdict.contribution.pv_kwh == pytest.approx(found.pv.hot_water_kwh)
    assert 0.4 < found.pv.share < 0.5


@pytest.mark.parametrize(
    ("spec", "changes", "path", "code"),
    [
        (HEATER, {"regulation": "he4-2013"}, "system", "collectors_required"),
        (CENTRAL, {"regulation": "he4-2006"}, "system", "collectors_required"),
        (HEATER, {"pool": POOL}, "pool", "pool_needs_central_heater"),
        (HEATER, {"system": "coil_tank", "field": HOUSE.field}, "collector", "collector_missing"),
        (HEATER, {"backup__share": 1.2}, "backup.share", "too_large"),
        (HEATER, {"backup__share": 0.7}, "backup.second.kind", "second_missing"),
        (HEATER, {"backup__second": GeneratorSpec()}, "backup.share", "share_missing"),
        (
            HEATER,
            {"backup__share": 0.5, "backup__second": GeneratorSpec(kind="heat_pump")},
            "backup.second.scop_dhw",
            "scop_missing",
        ),
        (HEATER, {"backup": replace(LISTED, preparation_c=60)}, "backup.preparation_c", "rating_without_scop"),
        (ELECTRIC, {"backup__kind": "pellets"}, "pv.peak_kw", "pv_without_electric_heater"),
        (ELECTRIC, {"backup__pv_kwh_year": 900}, "backup.pv_kwh_year", "pv_given_twice"),
        (ELECTRIC, {"pv__other_services_kwh_year": 900}, "pv.share", "share_given_twice"),
        (CENTRAL, {"pool": replace(POOL, occupancy=(0.0,) * 12)}, "pool.occupancy", "never_heated"),
    ],
)
def test_a_contradiction_is_refused_at_its_field(spec, changes, path, code):
    with pytest.raises(InputError) as refusal:
        prepared(spec, **changes)
    assert (refusal.value.path, refusal.value.notice.code) == (path, code)


def test_a_central_heaters_pool_needs_a_scop_of_its_own():
    spec = changed(CENTRAL, backup=replace(PUMP, scop_dhw=4, preparation_c=60), pool=POOL)
    lacking = assessed(spec)
    assert (lacking.verdict.status, lacking.notices[0].code) == ("fails", "pool_scop_unstated")
    assert assessed(spec, pool__scop=5).pool.verdict.achieved_fraction == pytest.approx(0.8)
    assert assessed(spec, pool__scop=5).verdict.complies
    assert not assessed(spec, pool__scop=3).verdict.complies


SEASONAL = replace(HOTEL, occupancy=(0, 0, 0, *[1.0] * 7, 0, 0))


@pytest.mark.parametrize("method", ["metasol", "hourly"])
def test_a_closed_hotels_pool_is_not_heated_unless_its_calendar_says_so(method):
    spec = changed(FLATS, system="central_pool", method=method, demand=SEASONAL, pool=POOL, field__collectors=50)
    found = assessed(spec)
    assert [bool(kwh) for kwh in found.pool.demand_kwh] == [bool(share) for share in SEASONAL.occupancy]
    assert found.pool.solar_kwh[0] == 0
    named = {notice.code: notice.values["months"] for notice in found.notices if "closed" in notice.code}
    assert named == {"closed_months": "1,2,3,11,12", "pool_closed_months": "1,2,3,11,12"}
    whole, half = (assessed(spec, pool__occupancy=(share,) * 12).pool for share in (1.0, 0.5))
    assert half.demand_kwh[0] == pytest.approx(whole.demand_kwh[0] / 2)
    assert whole.solar_kwh[0] > 0
    assert (
        assessed(spec, demand=replace(SEASONAL, dwellings=HOUSE.demand.dwellings)).pool.demand_kwh == whole.demand_kwh
    )


def test_the_sun_of_a_pools_closed_days_is_not_credited_to_its_open_ones():
    spec = changed(FLATS, system="central_pool", method="hourly", demand=HOTEL, pool=POOL, field__collectors=40)
    whole, half = (assessed(spec, pool__occupancy=(share,) * 12).pool.verdict for share in (1.0, 0.5))
    assert half.achieved_fraction == pytest.approx(whole.achieved_fraction, abs=0.05)


@pytest.mark.parametrize(("recovered", "assigned", "hot_water"), [(30e3, 20e3, 10e3), (0, 20e3, 0), (20e3, 20e3, 0)])
def test_recovered_heat_goes_to_the_pool_or_to_hot_water_and_never_to_both(recovered, assigned, hot_water):
    backup = BackupSpec(waste_heat_kwh_year=recovered, waste_heat_source="dehumidifier")
    found = assessed(CENTRAL, backup=backup, pool=replace(POOL, waste_heat_kwh_year=assigned))
    assert sum(found.pool.verdict.contribution.waste_heat_kwh) == pytest.approx(assigned)
    assert sum(found.verdict.contribution.waste_heat_kwh) == pytest.approx(hot_water)


ENLARGED = changed(
    FLATS,
    demand=DemandSpec(other_l_day=10_000),
    works=WorksSpec(kind="enlargement", initial_l_day=6000),
    field__collectors=32,
)


def test_an_enlargement_counts_only_its_new_collectors():
    unstated, new, half = (assessed(ENLARGED, works__existing_collectors=count) for count in (None, 0, 16))
    assert (unstated.notices[0].code, unstated.notices[0].rank) == ("new_equipment_unstated", "verdict")
    assert "new_equipment_unstated" not in codes(new.notices)
    assert half.verdict.contribution.solar_kwh == pytest.approx(np.array(half.result.solar_kwh) / 2)
    assert (new.verdict.status, half.verdict.status) == ("complies", "fails")


@pytest.mark.parametrize(
    ("name", "backup"),
    [
        ("backup", BackupSpec(kind="pellets")),
        ("pv", BackupSpec(kind="electricity", pv_kwh_year=1e6)),
        ("waste_heat", BackupSpec(waste_heat_kwh_year=1e6, waste_heat_source="dehumidifier")),
    ],
)
def test_an_enlargement_counts_nothing_that_was_already_there(name, backup):
    spec = changed(CENTRAL, demand=ENLARGED.demand, works=ENLARGED.works, backup=backup)
    asked = [notice.values["path"] for notice in assessed(spec).notices if notice.code == "new_equipment_unstated"]
    assert asked == [f"works.existing_{name}"]
    assert assessed(spec, **{f"works__existing_{name}": False}).verdict.complies
    assert assessed(spec, **{f"works__existing_{name}": True}).verdict.achieved_fraction == 0


@pytest.mark.parametrize(("source", "status"), [(None, "fail"), ("solar", "fail"), ("renewable", "pass")])
def test_an_ordinance_is_a_check_of_its_own_and_counts_the_sun_unless_told_otherwise(source, status):
    works = WorksSpec(ordinance_fraction=0.7, ordinance_name="OST de Sevilla", ordinance_source=source)
    found = assessed(FLATS, works=works, backup=replace(PUMP, preparation_c=60), field__collectors=9)
    ordinance = check(found.verdict, "ordinance")
    assert found.result.solar_fraction < 0.5
    assert (ordinance.status, ordinance.article, found.verdict.complies) == (status, "OST de Sevilla", status == "pass")
    assert (found.verdict.required_fraction, check(found.verdict, "minimum").status) == (0.6, "pass")


@pytest.mark.parametrize(("fraction", "status"), [(0.3, "not_required"), (0.99, "fails")])
def test_an_ordinance_holds_where_the_code_asks_nothing(fraction, status):
    assert (
        assessed(HOUSE, demand=DemandSpec(other_l_day=80), works__ordinance_fraction=fraction).verdict.status == status
    )


PLANTS = st.fixed_dictionaries(
    {
        "collectors": st.integers(0, 30),
        "scop": st.floats(1.5, 5),
        "rated_c": st.floats(40, 65),
        "waste_kwh": st.floats(0, 4e4),
        "peak_kw": st.floats(0.1, 40),
        "network": st.floats(0, 0.7),
        "share": st.floats(0, 1),
        "others_kwh": st.none() | st.floats(0, 5e4),
    }
)


def mixed(collectors, scop, rated_c, waste_kwh, peak_kw, network, share, others_kwh):
    backup = BackupSpec(
        kind="heat_pump",
        scop_dhw=scop,
        preparation_c=rated_c,
        share=share,
        second=GeneratorSpec(kind="district", renewable_share=network),
        waste_heat_kwh_year=waste_kwh,
    )
    pv = PvSpec(peak_kw=peak_kw, share=1.0 if others_kwh is None else None, other_services_kwh_year=others_kwh)
    system = "central" if collectors else "central_heater"
    return assessed(
        FLATS, system=system, demand=HOTEL, backup=backup, pv=pv, field__collectors=collectors, method="hourly"
    )


@settings(max_examples=40)
@given(PLANTS)
def test_the_sources_add_up_to_the_demand_and_no_kwh_counts_twice(plant):
    found = mixed(**plant)
    counted = found.verdict.contribution
    assert np.sum([one.heat_kwh for one in counted.sources], axis=0) == pytest.approx(found.load.gross_kwh)
    assert np.sum([one.renewable_kwh for one in counted.sources], axis=0) == pytest.approx(counted.total_kwh)
    assert np.all(np.array(counted.total_kwh) <= np.array(counted.demand_kwh) + 1e-6)
    assert np.all(np.array(counted.pv_kwh) <= np.array(found.pv.kwh) + 1e-6)
    electricity = np.sum([one.bought_kwh for one in counted.sources if one.carrier == "electricity"], axis=0)
    assert min(electricity) > -1e-6


@settings(max_examples=60)
@given(PLANTS, st.sampled_from(["collectors", "scop", "rated_c", "waste_kwh", "peak_kw", "network"]))
def test_no_source_lowers_the_share_when_it_grows(plant, name):
    # A heat pump under the code's limits is no source: the better it is, the less electricity panels can replace.
    assume(name not in ("scop", "rated_c") or (plant["scop"] >= 2.5 and plant["rated_c"] >= 45))
    grown = plant[name] + 3 if name == "collectors" else plant[name] * 1.2
    before, after = (mixed(**one).verdict.achieved_fraction for one in (plant, {**plant, name: grown}))
    assert after >= before - 1e-9


@settings(max_examples=40)
@given(st.integers(0, 80), st.sampled_from([0, 6e4, 18e4]), st.booleans(), st.sampled_from([45, 60]))
def test_an_enlargement_credits_no_source_with_more_than_it_gives_the_building(existing, waste_kwh, old_waste, rated_c):
    backup = replace(PUMP, preparation_c=rated_c, waste_heat_kwh_year=waste_kwh, waste_heat_source="dehumidifier")
    works = replace(ENLARGED.works, existing_collectors=existing, existing_waste_heat=old_waste)
    found = assessed(ENLARGED, method="hourly", field__collectors=80, backup=backup, works=works)
    counted, real = found.verdict.contribution, {one.kind: one for one in found.energy.sources}
    assert np.sum([one.heat_kwh for one in counted.sources], axis=0) == pytest.approx(counted.demand_kwh)
    for source in counted.sources:
        if any(source.renewable_kwh):
            assert np.all(np.array(source.heat_kwh) <= np.array(real[source.kind].heat_kwh) + 1e-6)


def test_new_collectors_in_the_shade_are_not_credited_with_the_old_ones_heat():
    dark = (PlaneSpec(collectors=50, shading_loss=1.0),)
    found = assessed(ENLARGED, field__collectors=70, field__other_planes=dark, works__existing_collectors=70)
    assert (found.verdict.status, found.verdict.achieved_fraction) == ("fails", 0)


@pytest.mark.parametrize("fewer", [{"backup__units": 1}, {"backup__tanks": 23}])
def test_fewer_heaters_than_dwellings_are_a_shared_plant(fewer):
    own, shared = (assessed(HEATER, demand=FLATS.demand, **changes) for changes in ({}, fewer))
    assert (own.verdict.status, own.plant.set_point_c, own.plant.recirculation) == ("complies", 50, None)
    assert (shared.verdict.status, shared.plant.set_point_c, bool(shared.plant.recirculation)) == ("fails", 60, True)
    assert "fewer_heaters" in codes(shared.notices)


def test_dwellings_with_their_own_heaters_do_not_take_a_hotels_loop_away():
    hotel, mixed = (
        prepared(HEATER, demand=replace(HOTEL, dwellings=homes)).plant.recirculation
        for homes in ((), (Dwellings(count=2, bedrooms=2),))
    )
    assert mixed == hotel


def test_a_heater_that_loses_electricity_loses_as_much_of_the_panels():
    whole, lossy = (assessed(ELECTRIC, MADRID, pv__peak_kw=0.5, backup__efficiency=one) for one in (1.0, 0.9))
    assert lossy.verdict.achieved_fraction == pytest.approx(0.9 * whole.verdict.achieved_fraction)


def test_a_tapping_profile_must_meet_a_full_house():
    hostel = DemandSpec(uses=(Use(use="hostel", persons=16),), occupancy=(0.4,) * 12)
    verdict = assessed(HEATER, MADRID, demand=hostel, backup=LISTED, distribution__set_point_c=53).verdict
    assert check(verdict, "heat_pump_rating").status == "fail"


@pytest.mark.parametrize(
    ("spec", "changes", "code"),
    [
        (HEATER, {"backup__tank_volume_l": 0}, "heat_pump_without_tank"),
        (HEATER, {"backup": LISTED, "demand": DemandSpec(other_l_day=600)}, "recirculation_unstated"),
        (
            HEATER,
            {"backup": BackupSpec(waste_heat_kwh_year=2000, waste_heat_source="dehumidifier")},
            "dehumidifier_without_pool",
        ),
        (HEATER, {"backup": replace(LISTED, scop_dhw=3.6)}, "scop_above_certificate"),
        (HEATER, {"backup": replace(LISTED, scop_dhw=3.4, preparation_c=60)}, "scop_above_certificate"),
        (CENTRAL, {"backup": replace(LISTED, scop_dhw=3.4)}, "certificate_retyped"),
        (HEATER, {"backup": replace(LISTED, model=replace(MODEL, standby_w=100))}, "heat_pump_mostly_idle"),
        (CENTRAL, {"backup": replace(ENGINE, waste_heat_kwh_year=200_000)}, "waste_heat_beyond_engine"),
        (CENTRAL, {"backup": DEHUMIDIFIER}, "dehumidifier_without_pool"),
        (CENTRAL, {"backup": DEHUMIDIFIER, "pool": POOL}, "waste_heat_beyond_pool"),
        (CENTRAL, {"pool": replace(POOL, water_c=27, hall_c=32)}, "pool_outside_rite"),
        (ELECTRIC, {"backup__tank_volume_l": 0}, "panels_without_tank"),
        (ELECTRIC, {"backup__tank_volume_l": 30}, "panels_without_tank"),
        (HEATER, {"backup__pv_kwh_year": 90_000}, "pv_beyond_demand"),
        (
            CENTRAL,
            {"works__kind": "enlargement", "works__initial_l_day": 3200, "works__existing_backup": False},
            "new_generator_in_small_enlargement",
        ),
        (CENTRAL, {"works__initial_l_day": 2000}, "enlargement_left_out"),
        (CENTRAL, {"works__ordinance_source": "solar"}, "ordinance_without_minimum"),
        (FLATS, {"field__mounting": "superposition", "field__rows": 4}, "rows_left_out"),
    ],
)
def test_what_is_unlikely_or_left_out_is_named_beside_the_verdict(spec, changes, code):
    assert code in codes(notice for notice in assessed(spec, **changes).notices if notice.rank == "verdict")


def test_a_pool_that_would_need_no_heat_is_refused_and_never_passed():
    with pytest.raises(InputError) as refusal:
        assessed(CENTRAL, pool=replace(POOL, water_c=27, hall_c=36, hall_humidity=0.65))
    assert (refusal.value.path, refusal.value.notice.code) == ("pool.hall_c", "pool_needs_no_heat")
