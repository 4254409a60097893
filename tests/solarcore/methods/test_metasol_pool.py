"""System 7 by the own fit. Its properties are tested with the published systems', in test_monthly_properties."""

import numpy as np
import pytest

from solarcore.assessment import run_method
from solarcore.methods.metasol_band import pool_fraction
from solarcore.methods.metasol_data import shipped_data
from solarcore.methods.own_equation import FORMS, is_loss
from solarcore.spec import BackupSpec, DemandSpec, PoolSpec, Use
from tests.solarcore.projects import BILBAO, BURGOS, FLATS, MADRID, POOL, assessed, changed, check, codes, prepared

HOTEL = changed(
    FLATS,
    system="central_pool",
    pool=POOL,
    demand=DemandSpec(uses=(Use(use="hotel_4", persons=80),)),
    field__collectors=60,
    distribution__pipe_length_m=550,
)
PUBLIC_POOL = PoolSpec(surface_m2=312, volume_m3=560, water_c=27)


def result(site=MADRID, **changes):
    return run_method(prepared(HOTEL, site, **changes), "metasol")


@pytest.mark.parametrize("site", [MADRID, BILBAO, BURGOS])
@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"field__collectors": 8},
        {"field__collectors": 120},
        {"pool": PUBLIC_POOL},
        {"pool": PUBLIC_POOL, "field__collectors": 250},
        {"demand__occupancy": (0, 0, 0.1, 0.5, 1, 1, 1, 1, 1, 0.5, 0.1, 0)},
    ],
)
def test_the_shipped_fit_follows_the_simulation(site, changes):
    """Five points is about the width of the bands. A change to the simulation that breaks this needs a new campaign."""
    project = prepared(HOTEL, site, **changes)
    fitted, simulated = run_method(project, "metasol"), run_method(project, "hourly")
    assert fitted.solar_fraction == pytest.approx(simulated.solar_fraction, abs=0.05)
    assert pool_fraction(fitted) == pytest.approx(
        sum(simulated.pool_solar_kwh) / sum(project.pool_demand_kwh), abs=0.05
    )


def test_no_shipped_coefficient_lets_a_loss_raise_the_gain():
    for name, form in FORMS.items():
        coefficients = shipped_data().own_fit[name]
        assert list(coefficients) == list(form.degrees)
        assert max(max(values) for factor, values in coefficients.items() if is_loss(factor)) <= 0


def test_it_is_labelled_as_the_own_fit_when_it_decides():
    found = assessed(HOTEL)
    assert found.result.own_fit
    assert codes(found.notices) & {"metasol_own_fit", "metasol_units_inferred"} == {"metasol_own_fit"}
    assert "metasol_own_fit" not in codes(assessed(HOTEL, method="hourly").notices)
    assert not assessed(FLATS).result.own_fit


def test_a_pool_that_falls_short_fails_the_project_although_hot_water_passes():
    found = assessed(HOTEL, pool=PUBLIC_POOL, field__collectors=90, distribution__pipe_length_m=None)
    assert (check(found.verdict, "minimum").status, check(found.verdict, "pool_minimum").status) == ("pass", "fail")
    assert found.verdict.status == "fails"
    assert assessed(
        HOTEL, pool=PUBLIC_POOL, backup=BackupSpec(kind="heat_pump", scop_dhw=4, preparation_c=60)
    ).verdict.complies


def test_too_large_a_field_is_caught_over_producing():
    statuses = [
        check(assessed(HOTEL, regulation="he4-2013", field__collectors=count).verdict, "overproduction_peak").status
        for count in (40, 160)
    ]
    assert statuses == ["pass", "fail"]


def test_a_closed_hotel_may_still_heat_its_pool():
    found = result(demand__occupancy=(0.0, *[1.0] * 11), pool__occupancy=(1.0,) * 12)
    assert found.solar_kwh[0] == 0
    assert found.pool_solar_kwh[0] > 2 * result().pool_solar_kwh[0]


@pytest.mark.parametrize(
    ("field", "at_limit", "beyond"),
    [
        ("collector__a1", 1.8, 0.8),
        ("collector__a2", 0.005, 0),
        ("storage__volume_l", 13_800, 25_000),
        ("pool__volume_m3", 132, 300),
    ],
)
def test_no_credit_beyond_the_range(field, at_limit, beyond):
    # With no renewal, a pool's demand does not depend on its volume.
    limit, further = (result(pool__renewal_fraction_day=0, **{field: value}) for value in (at_limit, beyond))
    gains = [np.array(found.solar_kwh + found.pool_solar_kwh) for found in (limit, further)]
    assert np.all(gains[1] <= gains[0] * (1 + 1e-9))
    assert "out_of_range" in codes(further.warnings)


def test_the_pools_ranges_are_named():
    assert result().warnings == ()
    found = result(
        pool=PoolSpec(surface_m2=1250, volume_m3=3750, water_c=22), demand__uses=(Use(use="gym", persons=20),)
    )
    named = {notice.values["variable"]: notice.values for notice in found.warnings}
    assert {"pool_m2", "pool_depth_m", "pool_c", "pool_ratio"} <= set(named)
    assert named["pool_m2"] == {"variable": "pool_m2", "value": 1250, "low": 15, "high": 400}
    assert found.can_certify


@pytest.mark.parametrize(
    ("change", "variable"),
    [
        ({"storage__volume_l": 6899}, "storage_l_m2"),
        ({"storage__max_c": 69}, "storage_max_c"),
        ({"storage__max_c": 50}, "storage_max_c"),
        ({"distribution__set_point_c": 75}, "storage_max_c"),
        ({"pool__water_c": 34}, "pool_c"),
        ({"pool__volume_m3": 30}, "pool_depth_m"),
        ({"primary__exchanger_w_k": 1500}, "removal"),
    ],
)
def test_what_the_fit_cannot_see_cannot_be_certified(change, variable):
    found = assessed(HOTEL, **change)
    refused = [note.values["variable"] for note in found.result.warnings if note.code.endswith("cannot_certify")]
    assert refused == [variable]
    assert check(found.verdict, "pool_method_range").status == "fail"
