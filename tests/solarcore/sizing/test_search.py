"""The search, against brute force over the same tanks and tilts."""

import math
from dataclasses import replace
from itertools import pairwise

import pytest

from solarcore.assessment import judge, run_method
from solarcore.climate.types import Obstacle
from solarcore.sizing import Design, Limits, Prices, Space, Tanks, area_curve, economics, size
from solarcore.sizing.roof import roof_area_m2
from solarcore.sizing.tanks import commercial_tanks
from solarcore.spec import METASOL_NUMBER, DemandSpec, Dwellings, PoolSpec, Use
from tests.solarcore.projects import (
    BURGOS,
    COLLECTOR,
    FLATS,
    HOUSE,
    MADRID,
    RULES,
    SEVILLE,
    assessed,
    changed,
    prepared,
)

BLOCK = changed(FLATS, demand__dwellings=(Dwellings(count=6, bedrooms=3),))
POOL = changed(BLOCK, system="central_pool", method="hourly", pool=PoolSpec(surface_m2=8, volume_m3=10, water_c=26))
EMPTY_IN_SUMMER = (1, 1, 1, 1, 0.7, 0.6, 0.6, 0.6, 0.7, 1, 1, 1)


def sized(spec, site=SEVILLE, limits=None, **changes):
    spec = changed(spec, **changes)
    return size(spec, site, RULES[spec.regulation], limits)


def complies(spec, site):
    project = prepared(spec, site)
    return judge(project, project.basis, run_method(project, project.basis)).complies


def complying_counts(space, most):
    """Every plant up to ``most`` collectors, judged by its verdict and not by the search's own tests."""
    roof_m2 = space.limits.roof_area_m2 or math.inf
    return {
        count
        for count in range(space.step, most + 1, space.step)
        if any(
            complies(space.spec_for(Design(count, tilt, tanks)), space.site)
            for tanks in space.tanks
            if 50 < tanks.volume_l / (count * COLLECTOR.area_m2) < 180
            for tilt in space.tilts_deg
            if space.roof_area_m2(count, tilt) <= roof_m2
        )
    }


@pytest.mark.parametrize(
    ("spec", "site", "limits"),
    [
        (changed(HOUSE, system="thermosiphon", method="hourly"), BURGOS, None),
        (changed(HOUSE, regulation="he4-2006", method="hourly"), SEVILLE, None),
        (changed(BLOCK, field__in_series=2), MADRID, None),
        (changed(BLOCK, regulation="he4-2013"), SEVILLE, None),
        (changed(BLOCK, regulation="he4-2006", backup__kind="electricity"), SEVILLE, Limits(overheating="none")),
        (changed(BLOCK, regulation="he4-2013", system="dwelling_tanks"), MADRID, None),
        (changed(BLOCK, regulation="he4-2013", system="external_exchanger", method="fchart"), BURGOS, None),
        (BLOCK, SEVILLE, Limits(roof_area_m2=24)),
        (POOL, SEVILLE, Limits(tilt_deg=40)),
    ],
)
def test_no_smaller_plant_complies(spec, site, limits):
    sizing = sized(spec, site, limits)
    count = sizing.proposal.design.collectors
    assert complying_counts(sizing.space, count) == {count}
    assert assessed(sizing.proposal.project.spec, site).verdict.complies


def test_a_larger_field_fails_under_2013():
    sizing = sized(BLOCK, limits=Limits(tilt_deg=40), regulation="he4-2013")
    counts = complying_counts(sizing.space, 25)
    assert min(counts) == sizing.proposal.design.collectors
    assert max(counts) < 20


def test_over_production_blocks_every_size():
    sizing = sized(
        BLOCK,
        BURGOS,
        Limits(tilt_deg=30),
        regulation="he4-2006",
        demand=DemandSpec(uses=(Use(use="hotel_3", persons=15),), occupancy=EMPTY_IN_SUMMER),
        works__ordinance_fraction=0.7,
    )
    assert sizing.proposal is None
    assert "overproduction_peak" in {check.id for check in sizing.blocking}
    assert complying_counts(sizing.space, 30) == set()


@pytest.mark.parametrize(
    ("changes", "limits", "rule"),
    [
        ({"regulation": "he4-2013", "field__shading_loss": 0.12}, None, "shading_loss"),
        ({"regulation": "he4-2013"}, Limits(tilt_deg=85), "orientation_loss"),
        ({"regulation": "he4-2006", "field__in_series": 3}, None, "series_area"),
        ({"field__shading_loss": 1.0}, None, "minimum"),
        ({"system": "dwelling_exchangers", "distribution__dwelling_exchanger_kw": 10}, None, "method_range"),
        ({}, Limits(roof_area_m2=10), "roof_area"),
        ({}, Limits(roof_area_m2=1), "roof_area"),
        ({"backup__kind": "pellets", "method": "fchart"}, Limits(solar_fraction=0.95), "solar_fraction"),
    ],
)
def test_the_blocking_rule_is_named(changes, limits, rule):
    sizing = sized(BLOCK, limits=limits, **changes)
    assert sizing.proposal is None
    assert rule in {check.id for check in sizing.blocking}
    assert area_curve(sizing).points


def test_a_roof_that_is_too_small_is_told_the_least_that_would_do():
    (blocked,) = sized(FLATS, MADRID, Limits(roof_area_m2=30)).blocking
    least_m2 = blocked.values["value"]
    assert sized(FLATS, MADRID, Limits(roof_area_m2=least_m2 + 0.01)).proposal
    assert sized(FLATS, MADRID, Limits(roof_area_m2=least_m2 - 0.01)).proposal is None


def test_a_tight_roof_is_met_by_flatter_rows():
    free = sized(FLATS).proposal
    tight = sized(FLATS, limits=Limits(roof_area_m2=0.95 * free.roof_area_m2)).proposal
    assert tight.roof_area_m2 <= 0.95 * free.roof_area_m2
    assert tight.design.tilt_deg < free.design.tilt_deg


@pytest.mark.parametrize(
    ("changes", "need"),
    [
        (
            {"backup__kind": "heat_pump", "backup__scop_dhw": 3.0, "backup__preparation_c": 60, "method": "hourly"},
            "backup_suffices",
        ),
        ({"demand__dwellings": (Dwellings(count=1, bedrooms=1),), "method": "hourly"}, "not_required"),
    ],
)
def test_without_a_need_for_sun_the_goal_sets_the_size(changes, need):
    usual, more = (sized(HOUSE, BURGOS, Limits(solar_fraction=goal), **changes) for goal in (None, 0.85))
    assert usual.space.need == need
    assert usual.proposal.result.solar_fraction >= 0.5
    assert more.proposal.result.solar_fraction >= 0.85
    assert more.proposal.design.collectors > usual.proposal.design.collectors


def test_a_measure_is_added_only_where_the_edition_and_the_plant_need_one():
    hotel = DemandSpec(uses=(Use(use="hotel_3", persons=15),), occupancy=(1,) * 7 + (0.1,) + (1,) * 4)
    closed_in_august = {"demand": hotel}

    def measure(**changes):
        return sized(BLOCK, MADRID, **changes).proposal.project.spec.field.overheating

    assert measure(regulation="he4-2006", **closed_in_august) == "dissipator"
    assert measure(regulation="he4-2006", field__overheating="drainback", **closed_in_august) == "drainback"
    assert measure(regulation="he4-2013") == measure(**closed_in_august) == "none"
    refused = sized(BLOCK, MADRID, Limits(overheating="none"), regulation="he4-2006", **closed_in_august)
    assert [check.id for check in refused.blocking] == ["overheating_protection"]


def test_stated_values_last_as_long_as_their_equipment():
    stated = {"primary__flow_l_h": 900.0, "storage__ua_w_k": 3.0, "primary__pipe_length_m": 20.0}
    other = sized(BLOCK, **stated).proposal.project.spec
    assert (other.primary.flow_l_h, other.storage.ua_w_k, other.primary.pipe_length_m) == (None, None, 20.0)
    same = sized(other, **stated).proposal.project.spec
    assert (same.primary.flow_l_h, same.storage.ua_w_k) == (900.0, 3.0)


def test_the_plane_stays_where_the_roof_or_own_irradiation_fix_it():
    free = Limits(free_azimuth=True)
    own = replace(SEVILLE, tilted_kwh_m2_day=(5.0,) * 12)
    for sizing in (
        sized(BLOCK, own, replace(free, tilt_deg=60), field__tilt_deg=22),
        sized(BLOCK, limits=free, field__tilt_deg=22, field__mounting="superposition"),
    ):
        assert (sizing.proposal.project.plant.tilt_deg, sizing.proposal.project.plant.azimuth_deg) == (22, -10)
    assert sized(BLOCK, limits=free).space.azimuth_deg == 0
    east = Obstacle(azimuth_from_deg=-120, azimuth_to_deg=-10, distance_m=5, height_m=8)
    assert Space(changed(BLOCK, field__obstacles=(east,)), SEVILLE, RULES["he4-2019"], free).azimuth_deg > 0


def test_a_large_plant_has_several_tanks_and_their_loss():
    proposal = sized(FLATS, demand__dwellings=(Dwellings(count=300, bedrooms=3),)).proposal
    assert proposal.design.tanks.count > 1
    assert (proposal.project.spec.storage.tanks, proposal.project.spec.storage.ua_w_k) == (
        proposal.design.tanks.count,
        None,
    )
    as_one_tank = prepared(proposal.project.spec, storage__tanks=None)
    assert proposal.project.plant.storage_ua_w_k > as_one_tank.plant.storage_ua_w_k


@pytest.mark.parametrize("system", [*METASOL_NUMBER, "thermosiphon"])
def test_no_field_falls_between_two_tanks(system):
    volumes = [tanks.volume_l for tanks in commercial_tanks(system, 12)]
    assert all(1 < larger / smaller <= 1.5 for smaller, larger in pairwise(volumes))


def test_overheating_begins_at_the_first_field_with_a_surplus():
    sizing = sized(FLATS, MADRID, method="fchart", regulation="he4-2013")
    onset = round(area_curve(sizing).overheating_from_m2 / COLLECTOR.area_m2)
    spec, per_collector_l = sizing.proposal.project.spec, sizing.proposal.project.plant.storage_l_m2 * COLLECTOR.area_m2

    def surplus(count):
        found = assessed(spec, MADRID, field__collectors=count, storage__volume_l=count * per_collector_l)
        return any(made > used for made, used in zip(found.result.potential_kwh, found.load.gross_kwh, strict=True))

    assert (surplus(onset - 1), surplus(onset)) == (False, True)


def test_the_curve_of_a_house_rises_with_one_growing_tank():
    points = area_curve(sized(HOUSE, MADRID)).points
    assert {point.design.tanks.count for point in points} == {1}
    assert all(a.result.solar_fraction <= b.result.solar_fraction for a, b in pairwise(points))


def test_roof_area():
    panel = replace(COLLECTOR, gross_area_m2=2.5)
    # From the rule itself: at latitude 41°, 2.5 × (cos 45° + sin 45° / tan 20°) = 6.625 m² each.
    assert roof_area_m2(panel, 10, 45, "general", 41) == pytest.approx(66.25, abs=0.01)
    assert roof_area_m2(panel, 10, 45, "superposition", 41) == 25
    assert roof_area_m2(COLLECTOR, 10, 45, "integration", 41) == pytest.approx(25.3)


def test_payback():
    plant = prepared(HOUSE, collector__gross_area_m2=2.5).plant
    prices = Prices(energy_eur_kwh=0.1, collector_eur_m2=400, storage_eur_l=2, fixed_eur=600, maintenance_fraction=0.02)
    # 2.5 × 400 + 200 × 2 + 600 = 2,000 €, repaid by 240 − 40 € a year.
    assert economics(plant, 2400, prices).payback_years == pytest.approx(10)
    assert economics(plant, 400, prices).payback_years is None


def test_system_3_has_a_tank_in_each_dwelling():
    tanks = sized(BLOCK, system="dwelling_tanks", regulation="he4-2013").proposal.design.tanks
    assert tanks in [Tanks(6, litres) for litres in (80, 100, 120, 150, 200, 250, 300)]
