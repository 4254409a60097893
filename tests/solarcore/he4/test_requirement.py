"""Demand, scope, zone and minimum. Expected values are HE4's own tables unless a test says otherwise."""

import csv
from dataclasses import replace

import pytest

from solarcore.he4.demand import centralisation_factor, persons_in_dwelling, reference_demand
from solarcore.he4.requirement import climate_zone, minimum_fraction, zone_of
from solarcore.rules import ZONES
from solarcore.spec import DemandSpec, Dwellings, Use, WorksSpec
from solarcore.units import daily_mean
from tests.solarcore.projects import BILBAO, FLATS, HOUSE, MADRID, RULES, SEVILLE, assessed, codes, prepared

LOSSLESS = {"distribution__pipe_length_m": 0, "distribution__branch_loss": 0, "backup__tank_volume_l": 0}


def litres(value, **more):
    return DemandSpec(other_l_day=value, **more)


@pytest.mark.parametrize(
    ("edition", "persons"),
    [("he4-2019", [1.5, 1.5, 3, 4, 5, 6, 6, 7, 7, 7]), ("he4-2006", [1.5, 1.5, 3, 4, 6, 7, 8, 9, 8, 9])],
)
def test_persons_by_bedrooms(edition, persons):
    assert [persons_in_dwelling(bedrooms, RULES[edition]) for bedrooms in range(10)] == persons


def test_centralisation_at_both_ends_of_each_band():
    bands = {(1, 3): 1, (4, 10): 0.95, (11, 20): 0.9, (21, 50): 0.85, (51, 75): 0.8, (76, 100): 0.75, (101, 999): 0.7}
    for ends, factor in bands.items():
        assert [centralisation_factor(n, "central", RULES["he4-2019"]) for n in ends] == [factor] * 2
    assert centralisation_factor(50, "dwelling_backup", RULES["he4-2019"]) == 1
    assert centralisation_factor(50, "central", RULES["he4-2006"]) == 1
    assert centralisation_factor(50, "dwelling_backup", RULES["he4-2013"]) == 0.85
    assert [centralisation_factor(50, system, RULES["he4-2019"]) for system in ("heater", "central_heater")] == [
        1,
        0.85,
    ]


def test_in_a_mixed_building_only_the_dwellings_are_centralised():
    demand = replace(FLATS.demand, uses=(Use(use="gym", persons=10),), other_l_day=50)
    assert reference_demand(demand, "central", RULES["he4-2019"]).litres_day_60c == pytest.approx(88 * 28 * 0.85 + 260)
    assert dict(prepared(FLATS, demand=demand).load.use_shares)["gym"] == pytest.approx(210 / 2354.4)


@pytest.mark.parametrize(("count", "each"), [(1, 30), (2, 22)])
def test_2006_tells_a_house_from_flats(count, each):
    demand = DemandSpec(dwellings=(Dwellings(count=count, bedrooms=3),))
    assert reference_demand(demand, "central", RULES["he4-2006"]).litres_day_60c == count * 4 * each


def test_gross_demand_adds_only_the_losses_behind_the_backup():
    central = prepared(FLATS)
    ua_w_k = central.plant.distribution_pipe.ua_w_k + central.plant.backup_tank_ua_w_k
    assert sum(central.load.gross_kwh) - 1.05 * sum(central.load.net_kwh) == pytest.approx(ua_w_k * 40 * 8.76)
    shared_field = prepared(FLATS, system="dwelling_backup").load
    assert shared_field.gross_kwh == pytest.approx([1.05 * kwh for kwh in shared_field.net_kwh])


@pytest.mark.parametrize(("edition", "threshold"), [("he4-2019", 100), ("he4-2013", 50), ("he4-2006", 50)])
def test_up_to_the_threshold_nothing_is_required_and_nothing_fails(edition, threshold):
    bad = {"regulation": edition, "field__azimuth_deg": 180, "storage__volume_l": 10, **LOSSLESS}
    verdict = assessed(HOUSE, demand=litres(threshold), **bad).verdict
    assert (verdict.status, verdict.complies) == ("not_required", False)
    assert all(check.status != "fail" for check in verdict.checks)
    assert assessed(HOUSE, demand=litres(threshold + 0.01), **bad).verdict.status == "fails"


@pytest.mark.parametrize(("l_day", "minimum"), [(100.01, 0.6), (4999.99, 0.6), (5000, 0.7), (1e6, 0.7)])
def test_2019_minimum(l_day, minimum):
    assert prepared(FLATS, demand=litres(l_day), **LOSSLESS).requirement.hot_water_fraction == minimum


@pytest.mark.parametrize(
    ("table", "edition", "bands"),
    [
        ("min_solar_dhw_2013", "he4-2013", "minimum"),
        ("min_solar_dhw_2006_general", "he4-2006", "minimum"),
        ("min_solar_dhw_2006_joule", "he4-2006", "minimum_joule"),
    ],
)
def test_both_ends_of_every_band_in_every_zone(shared, table, edition, bands):
    rules = RULES[edition]
    for row in csv.DictReader((shared / "data" / "regulation" / f"{table}.csv").read_text("utf-8").splitlines()):
        for l_day in (float(row["demand_above_l_day"]) + 0.001, float(row["demand_up_to_l_day"] or 1e6)):
            found = [minimum_fraction(l_day, zone, getattr(rules, bands), rules) for zone in ZONES]
            assert found == pytest.approx([float(row[f"zone_{zone.lower()}_pct"]) / 100 for zone in ZONES])


@pytest.mark.parametrize(
    ("edition", "kind", "minimum"),
    [("he4-2006", "electricity", 0.5), ("he4-2006", "natural_gas", 0.3), ("he4-2013", "electricity", 0.3)],
)
def test_only_2006_has_a_joule_table(edition, kind, minimum):
    assert prepared(HOUSE, BILBAO, regulation=edition, backup__kind=kind).requirement.hot_water_fraction == minimum


@pytest.mark.parametrize(("index", "limit_mj"), list(enumerate((13.7, 15.1, 16.6, 18.0))))
def test_a_zone_begins_at_its_limit(index, limit_mj):
    assert zone_of((limit_mj / 3.6,) * 12, RULES["he4-2013"]) == ZONES[index + 1]
    assert zone_of(((limit_mj - 1e-4) / 3.6,) * 12, RULES["he4-2013"]) == ZONES[index]


def test_own_irradiation_can_raise_the_zone_but_not_lower_it():
    dull = replace(SEVILLE, climate=BILBAO.climate, reference_ghi_kwh_m2_day=SEVILLE.climate.ghi_kwh_m2_day)
    bright = replace(SEVILLE, reference_ghi_kwh_m2_day=BILBAO.climate.ghi_kwh_m2_day)
    assert climate_zone(dull, RULES["he4-2013"]) == climate_zone(bright, RULES["he4-2013"]) == "V"
    assert "zone_not_relaxed" in codes(assessed(HOUSE, dull, regulation="he4-2013").notices)


def test_low_occupancy_escapes_neither_the_threshold_nor_the_band():
    half = (0.5,) * 12
    assert prepared(HOUSE, demand__occupancy=half).requirement.hot_water_fraction == 0.6
    project = prepared(FLATS, demand=litres(6000, occupancy=half))
    assert project.requirement.hot_water_fraction == 0.7
    assert project.load.litres_day_60c == (3000,) * 12


def test_the_2013_verdict_ignores_occupancy():
    half = assessed(FLATS, regulation="he4-2013", demand__occupancy=(0.5,) * 12)
    assert half.verdict == assessed(FLATS, regulation="he4-2013").verdict
    assert "occupancy_ignored" in codes(half.notices)


@pytest.mark.parametrize("edition", ["he4-2019", "he4-2013"])
@pytest.mark.parametrize(
    ("initial", "final", "scope"),
    [
        (5000, 20_000, "small_enlargement"),
        (5001, 20_000, "enlargement"),
        (6000, 9000, "small_enlargement"),
        (6000, 9000.01, "enlargement"),
    ],
)
def test_scope_of_an_enlargement(edition, initial, final, scope):
    works = WorksSpec(kind="enlargement", initial_l_day=initial)
    assert prepared(FLATS, regulation=edition, demand=litres(final), works=works, **LOSSLESS).requirement.scope == scope


def test_an_enlargement_counts_only_the_increase_in_the_whole_buildings_band():
    works = WorksSpec(kind="enlargement", initial_l_day=6000)
    found = assessed(FLATS, demand=litres(10_000), field__collectors=70, works=works)
    counted = found.verdict.contribution
    assert found.verdict.required_fraction == 0.7
    assert counted.demand_kwh == pytest.approx([0.4 * kwh for kwh in found.load.gross_kwh])
    assert counted.solar_kwh == tuple(map(min, found.result.solar_kwh, counted.demand_kwh))
    assert prepared(FLATS, regulation="he4-2006", demand=litres(10_000), works=works).requirement.demand_share == 1


@pytest.mark.parametrize(("edition", "expected"), [("he4-2019", 1100), ("he4-2013", 1000)])
def test_only_2019_holds_the_losses_against_its_thresholds(edition, expected):
    changes = {**LOSSLESS, "distribution__branch_loss": 0.1}
    assert prepared(FLATS, regulation=edition, demand=litres(1000), **changes).requirement.reference_l_day == expected


def test_the_reference_litres_are_at_full_occupancy_and_leave_the_solar_side_out():
    full = prepared(FLATS, demand=litres(4000)).requirement.reference_l_day
    assert prepared(FLATS, demand=litres(4000, occupancy=(0.0, *[0.5] * 11))).requirement.reference_l_day == full
    assert prepared(FLATS, demand=litres(4000), storage__ua_w_k=500).requirement.reference_l_day == full
    shared_field = prepared(FLATS, system="dwelling_backup", distribution__pipe_length_m=3000)
    assert shared_field.requirement.reference_l_day == pytest.approx(1.05 * shared_field.demand.litres_day_60c)


def test_an_enlargements_initial_litres_take_in_the_losses_too():
    works = WorksSpec(kind="enlargement", initial_l_day=4900)
    asked = prepared(
        FLATS, demand=litres(9800), works=works, **{**LOSSLESS, "distribution__branch_loss": 0.05}
    ).requirement
    assert (asked.scope, asked.initial_l_day, asked.demand_share) == ("enlargement", 5145, 0.5)


def test_occupancy_scales_the_other_uses_and_never_the_dwellings():
    mixed = DemandSpec(dwellings=(Dwellings(count=3, bedrooms=3),), other_l_day=1000, occupancy=(0.0, *[0.5] * 11))
    assert prepared(FLATS, demand=mixed).load.litres_day_60c == pytest.approx((336, *[836] * 11))
    as_a_use = DemandSpec(uses=(Use(use="dwelling", persons=10),), occupancy=(0.5,) * 12)
    assert prepared(FLATS, demand=as_a_use).load.litres_day_60c == pytest.approx((280,) * 12)


@pytest.mark.parametrize(("stated", "zone", "code"), [("V", "V", "zone_stated"), ("I", "IV", "zone_not_lowered")])
def test_a_stated_zone_can_only_raise_ours_and_ends_the_question(stated, zone, code):
    found = assessed(FLATS, MADRID, regulation="he4-2013", works__solar_zone=stated)
    assert (found.zone, codes(found.notices) & {code, "zone_near_limit"}) == (zone, {code})


@pytest.mark.parametrize(("under", "asked"), [(0.001, True), (0.039, True), (0.041, False)])
def test_the_official_zone_is_asked_for_within_4_per_cent_of_a_limit(under, asked):
    site = replace(
        MADRID,
        climate=replace(
            MADRID.climate,
            ghi_kwh_m2_day=tuple(
                kwh * 5.0 * (1 - under) / daily_mean(MADRID.climate.ghi_kwh_m2_day)
                for kwh in MADRID.climate.ghi_kwh_m2_day
            ),
        ),
    )
    assert ("zone_near_limit" in codes(assessed(FLATS, site, regulation="he4-2013").notices)) is asked
    assert "zone_near_limit" not in codes(assessed(FLATS, site).notices)
