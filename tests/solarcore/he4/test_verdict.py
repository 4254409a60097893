"""The verdict at the limits that HE4 gives."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solarcore.assessment import judge, judge_pool
from solarcore.he4.checks import low_demand_months, orientation_loss_2006
from solarcore.he4.contribution import Supply, contribution
from solarcore.methods.result import MethodResult
from solarcore.spec import BackupSpec, DemandSpec, PoolSpec, Use
from tests.solarcore.projects import FLATS, HOUSE, MADRID, SEVILLE, assessed, changed, check, codes, prepared

DARK = changed(HOUSE, field__shading_loss=1.0)
POOL = changed(FLATS, system="central_pool", method="hourly", pool=PoolSpec(surface_m2=60, volume_m3=85, water_c=27))


def sun(project, share, potential=None, pool_share=None, **more):
    """A result that covers given shares of each month's demand."""
    gross_kwh = np.array(project.load.gross_kwh)
    return MethodResult(
        solar_kwh=tuple(share * gross_kwh),
        solar_fraction=share,
        potential_kwh=tuple(np.multiply(potential or share, gross_kwh)),
        pool_solar_kwh=None if pool_share is None else tuple(pool_share * kwh for kwh in project.pool_demand_kwh),
        **more,
    )


def verdict(project, share, **more):
    """As the simulation's own result, which nothing referees."""
    return judge(project, "hourly", sun(project, share, **more))


@pytest.mark.parametrize(("edition", "minimum"), [("he4-2019", 0.6), ("he4-2013", 0.6), ("he4-2006", 0.7)])
def test_exactly_the_minimum_complies_and_a_hair_less_fails(edition, minimum):
    project = prepared(FLATS, regulation=edition)
    assert verdict(project, minimum).status == "complies"
    assert verdict(project, minimum - 1e-9).status == "fails"


@pytest.mark.parametrize(
    ("backup", "fraction"),
    [
        (BackupSpec(kind="heat_pump", scop_dhw=2.5, preparation_c=55), 0.6),
        (BackupSpec(kind="heat_pump", scop_dhw=2.499, preparation_c=55), 0),
        (BackupSpec(kind="heat_pump", scop_dhw=4, preparation_c=45), 0.75),
        (BackupSpec(kind="heat_pump", scop_dhw=4, preparation_c=44.9), 0),
        (BackupSpec(kind="heat_pump", scop_dhw=1.15, preparation_c=55, drive="thermal"), 0.15 / 1.15),
        (BackupSpec(kind="heat_pump", scop_dhw=1.149, preparation_c=55, drive="thermal"), 0),
        (BackupSpec(kind="pellets"), 1.028 / 1.113),
        (BackupSpec(kind="biomass"), 1.003 / 1.037),
        (BackupSpec(kind="district", renewable_share=0.3), 0.3),
        (BackupSpec(kind="electricity"), 0),
        (BackupSpec(kind="natural_gas", pv_kwh_year=9000), 0),
    ],
)
def test_what_a_backup_counts_with_no_sun(backup, fraction):
    found = assessed(DARK, backup=backup).verdict
    assert found.achieved_fraction == pytest.approx(fraction)
    assert found.complies is (fraction >= 0.6)
    assert assessed(DARK, backup=backup, regulation="he4-2013").verdict.achieved_fraction == 0


def test_pv_replaces_only_the_heat_pumps_electricity_and_summer_does_not_carry_over():
    pump = BackupSpec(kind="heat_pump", scop_dhw=2.0, preparation_c=55, pv_kwh_year=1e6)
    found = assessed(DARK, MADRID, backup=pump).verdict
    assert found.achieved_fraction == pytest.approx(0.5)
    year_kwh = sum(found.contribution.demand_kwh)
    joule = assessed(DARK, MADRID, backup=BackupSpec(kind="electricity", pv_kwh_year=year_kwh)).verdict
    assert 0.6 < joule.achieved_fraction < 0.85


def test_chiller_heat_is_capped_in_dwellings_only_and_comes_in_summer():
    backup = BackupSpec(waste_heat_kwh_year=5000, extracted_heat_kwh_year=10_000)
    dark = changed(FLATS, field__shading_loss=1.0, backup=backup)
    flats, hotel = assessed(dark), assessed(dark, demand=DemandSpec(uses=(Use(use="hotel_4", persons=50),)))
    assert sum(flats.verdict.contribution.waste_heat_kwh) == pytest.approx(2000)
    assert "waste_heat_capped" in codes(flats.notices)
    assert sum(hotel.verdict.contribution.waste_heat_kwh) == pytest.approx(5000)
    assert hotel.verdict.contribution.waste_heat_kwh[0] == 0


months = st.tuples(*[st.floats(0, 1000)] * 12)


@given(months, months, months, months, st.floats(1, 6))
def test_no_month_counts_more_than_its_demand(demand, solar, pv, waste, scop):
    behind = Supply(renewable_share=1 - 1 / scop, electricity_share=1 / scop, pv_kwh=pv, waste_heat_kwh=waste)
    counted = contribution(demand, solar, behind)
    assert np.all(np.array(counted.total_kwh) <= np.array(demand) + 1e-9)
    assert np.all(np.array(counted.total_kwh) >= np.array(contribution(demand, [0] * 12, behind).total_kwh) - 1e-9)


@pytest.mark.parametrize(
    ("backup", "status"),
    [
        (BackupSpec(), "fails"),
        (BackupSpec(kind="district", renewable_share=0.5), "fails"),
        (BackupSpec(kind="pellets"), "complies"),
    ],
)
def test_a_result_that_cannot_certify_is_never_why_a_project_complies(backup, status):
    project = prepared(FLATS, backup=backup)
    assert verdict(project, 0.9).complies
    doubted = verdict(project, 0.9, can_certify=False)
    assert doubted.status == status
    assert check(doubted, "method_range").status == ("advice" if doubted.complies else "fail")
    assert not (doubted.complies and any(doubted.contribution.solar_kwh))


@pytest.mark.parametrize(
    ("summer", "measure", "failing"),
    [
        ((1, 1, 1, 1), "none", set()),
        ((1.1, 1.1, 1.1, 1), "dissipator", set()),
        ((1.001, 1, 1, 1), "none", {"overheating_protection"}),
        ((1.1001, 1, 1, 1), "dissipator", {"overproduction_peak"}),
        ((1.01, 1.01, 1.01, 1.01), "drainback", {"overproduction_months"}),
    ],
)
def test_overproduction(summer, measure, failing):
    potential = [value for share in summer for value in (0.8, 0.8, share)]
    for edition, status in (("he4-2013", "fail"), ("he4-2006", "fail"), ("he4-2019", "advice")):
        found = verdict(prepared(FLATS, regulation=edition, field__overheating=measure), 0.75, potential=potential)
        assert {(c.id, c.status) for c in found.checks if c.status != "pass"} == {(name, status) for name in failing}


@pytest.mark.parametrize("method", ["metasol", "fchart", "hourly"])
@pytest.mark.parametrize("system", ["coil_tank", "dwelling_tanks", "dwelling_exchangers", "central"])
def test_a_field_four_times_too_large_over_produces_by_every_method(method, system):
    found = assessed(FLATS, regulation="he4-2013", method=method, system=system, field__collectors=70).verdict
    assert check(found, "overproduction_peak").status == "fail"


def test_a_month_of_low_demand_is_left_out_but_needs_protection():
    assert low_demand_months((50.0, *[100.0] * 11)) == [False] * 12
    assert low_demand_months((49.9, *[100.0] * 11)) == [True] + [False] * 11
    project = prepared(FLATS, regulation="he4-2006", demand=DemandSpec(other_l_day=2000, occupancy=(0.2, *[1.0] * 11)))
    found = verdict(project, 0.75, potential=[3.0] + [0.75] * 11)
    assert [c.id for c in found.checks if c.status == "fail"] == ["overheating_protection"]


@pytest.mark.parametrize(("l_m2", "status"), [(50, "fail"), (50.01, "pass"), (179.99, "pass"), (180, "fail")])
def test_storage_limits_are_strict(l_m2, status):
    project = prepared(FLATS, regulation="he4-2013", storage__volume_l=l_m2 * 36.8)
    assert check(verdict(project, 0.75), "storage_ratio").status == status


@pytest.mark.parametrize(
    ("mounting", "limits"),
    [("general", (0.1, 0.1, 0.15)), ("superposition", (0.2, 0.15, 0.3)), ("integration", (0.4, 0.2, 0.5))],
)
def test_each_loss_must_be_below_its_limit(mounting, limits):
    def status(name, orientation, shading):
        field = replace(
            FLATS.field,
            mounting=mounting,
            tilt_deg=SEVILLE.latitude_deg,
            azimuth_deg=(orientation / 3.5e-5) ** 0.5,
            shading_loss=shading,
        )
        return check(verdict(prepared(FLATS, regulation="he4-2006", field=field), 0.75), name).status

    orientation, shading, total = limits
    for margin, expected in ((0, "fail"), (1e-6, "pass")):
        assert status("orientation_loss", orientation - margin, 0) == expected
        assert status("shading_loss", 0, shading - margin) == expected
        assert status("total_loss", total - 0.08, 0.08 - margin) == expected


def test_orientation_loss():
    assert orientation_loss_2006(30, 40, 40) == pytest.approx(0.012 + 0.056)
    assert orientation_loss_2006(15, 40, 40) == pytest.approx(0.075)
    north = {"regulation": "he4-2013", "field__tilt_deg": 15, "field__azimuth_deg": 180}
    assert prepared(FLATS, **north).orientation_loss > 0.2
    winter = {"field__season": "winter", "demand__occupancy": (1, 1, 1, *[0.2] * 6, 1, 1, 1)}
    assert prepared(FLATS, field__tilt_deg=SEVILLE.latitude_deg + 10, **winter).orientation_loss < 0.01


@pytest.mark.parametrize(
    ("name", "passing", "failing"),
    [
        ("collector_loss", {"collector__a1": 9.99}, {"collector__a1": 10}),
        ("collector_efficiency", {"collector__eta0": 0.4}, {"collector__eta0": 0.399}),
        ("series_area", {"field__in_series": 2, "collector__area_m2": 3}, {"field__in_series": 4}),
        ("exchanger_power", {"primary__exchanger_w_k": 3067}, {"primary__exchanger_w_k": 3066}),
        (
            "coil_area",
            {"system": "coil_tank", "primary__exchanger_w_k": 1656},
            {"system": "coil_tank", "primary__exchanger_w_k": 1655},
        ),
        ("plant_efficiency", {}, {"field__collectors": 60}),
    ],
)
def test_equipment_rules_of_2006(name, passing, failing):
    for changes, status in ((passing, "pass"), (failing, "fail")):
        assert check(verdict(prepared(FLATS, regulation="he4-2006", **changes), 0.75), name).status == status


@pytest.mark.parametrize(
    ("water", "pool", "status"), [(0.6, 0.7, "complies"), (0.9, 0.699, "fails"), (0.599, 0.9, "fails")]
)
def test_hot_water_and_pool_must_both_comply(water, pool, status):
    project = prepared(POOL)
    result = sun(project, water, pool_share=pool)
    whole, own = judge(project, "hourly", result), judge_pool(project, "hourly", result).verdict
    assert (whole.status, whole.achieved_fraction) == (status, pytest.approx(water))
    assert (own.complies, own.required_fraction) == (pool >= 0.7, 0.7)


def test_a_pool_is_in_scope_when_hot_water_is_not():
    project = prepared(POOL, demand=DemandSpec(other_l_day=40))
    assert verdict(project, 0.0, pool_share=0.5).status == "fails"
    assert verdict(project, 0.0, pool_share=0.7).status == "complies"


def test_pv_and_waste_heat_are_not_counted_again_for_the_pool():
    backup = BackupSpec(kind="electricity", pv_kwh_year=1e6, waste_heat_kwh_year=1e6, waste_heat_source="engine")
    project = prepared(POOL, backup=backup)
    result = sun(project, 0.0, pool_share=0.0)
    assert judge(project, "hourly", result).achieved_fraction == pytest.approx(1)
    assert judge_pool(project, "hourly", result).verdict.achieved_fraction == 0


@pytest.mark.parametrize(
    ("summer", "measure", "status"), [(1, "none", "pass"), (0, "none", "fail"), (0, "covering", "pass")]
)
def test_under_2013_months_that_are_declared_idle_need_protection(summer, measure, status):
    """§2.2.2: periods of low demand need protection, though §4.1 takes the demand at full occupancy."""
    school = DemandSpec(other_l_day=3000, occupancy=(1,) * 6 + (summer,) * 2 + (1,) * 4)
    spec = changed(FLATS, regulation="he4-2013", demand=school, field__collectors=8, field__overheating=measure)
    found = next(one for one in assessed(spec, SEVILLE).verdict.checks if one.id == "overheating_protection")
    assert (found.status, found.values["months"]) == (status, 0 if summer else 2)
