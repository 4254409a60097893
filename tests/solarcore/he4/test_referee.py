"""A correlation's pass stands only if the simulation passes too, and ``auto`` chooses by the building."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solarcore.assessment import assess, judge, judge_pool, run_method
from solarcore.spec import DemandSpec, Dwellings, Use
from tests.solarcore.he4.test_verdict import sun
from tests.solarcore.projects import FLATS, HOUSE, MADRID, POOL, RULES, assessed, changed, check, prepared

WITH_POOL = changed(FLATS, system="central_pool", pool=POOL)


def failed(verdict):
    return [(one.id, one.values.get("check")) for one in verdict.checks if one.status == "fail"]


def test_the_smallest_system_3_that_metasol_passes_is_failed_with_both_figures():
    spec = changed(FLATS, system="dwelling_tanks")
    fields = (assessed(spec, MADRID, field__collectors=count) for count in range(8, 30))
    found = next(one for one in fields if one.verdict.own_status == "complies")
    simulated = assessed(found.spec, MADRID, method="hourly").verdict
    assert (found.verdict.status, failed(found.verdict)) == ("fails", [("simulation", "minimum")])
    values = check(found.verdict, "simulation").values
    assert (values["own"], values["value"]) == (found.verdict.achieved_fraction, simulated.achieved_fraction)
    assert list(found.methods) == ["metasol"]
    assert assess(found.spec, MADRID, RULES["he4-2019"]).methods_disagree
    assert not [notice for notice in found.notices if "band" in notice.code]


@pytest.mark.parametrize("method", ["metasol", "fchart"])
def test_over_production_is_refereed_under_the_older_editions_only(method):
    changes = {"field__collectors": 60, "field__overheating": "dissipator"}
    old, new = (prepared(FLATS, regulation=edition, **changes) for edition in ("he4-2013", "he4-2019"))
    assert ("simulation", "overproduction_peak") in failed(judge(old, method, sun(old, 0.8)))
    assert check(judge(new, method, sun(new, 0.8)), "simulation").status == "pass"


def test_the_pool_is_refereed_in_its_own_verdict_and_in_the_projects():
    project = prepared(WITH_POOL, field__collectors=24)
    result = sun(project, 0.9, pool_share=0.9)
    assert failed(judge(project, "metasol", result)) == [("simulation", "pool_minimum")]
    assert judge_pool(project, "metasol", result).verdict.status == "fails"


def test_an_ordinance_is_refereed_even_where_the_code_asks_nothing():
    project = prepared(HOUSE, demand=DemandSpec(other_l_day=80), works__ordinance_fraction=0.99)
    assert failed(judge(project, "metasol", sun(project, 1.0))) == [("simulation", "ordinance")]


@settings(max_examples=40)
@given(
    st.sampled_from(["external_exchanger", "dwelling_tanks", "dwelling_exchangers", "dwelling_backup", "central"]),
    st.sampled_from(list(RULES)),
    st.integers(8, 30),
)
def test_no_method_passes_what_the_simulation_fails(system, edition, collectors):
    spec = changed(
        FLATS, system=system, regulation=edition, field__collectors=collectors, field__overheating="covering"
    )
    verdicts = assess(spec, MADRID, RULES[edition]).verdicts
    assert verdicts["hourly"].complies or not any(verdict.complies for verdict in verdicts.values())


def flats(count, bedrooms=3):
    return DemandSpec(dwellings=(Dwellings(count=count, bedrooms=bedrooms),))


HOTEL = DemandSpec(uses=(Use(use="hotel_3", persons=60),))


@pytest.mark.parametrize(  # The limits are the paper's Table 2.
    ("changes", "method", "reason"),
    [
        ({}, "metasol", "inside_data"),
        ({"demand": flats(8)}, "metasol", "inside_data"),
        ({"demand": flats(7)}, "hourly", "small_building"),
        ({"demand": flats(37)}, "hourly", "large_building"),
        ({"demand": HOTEL}, "metasol", "inside_data"),
        ({"demand": DemandSpec(other_l_day=4601)}, "hourly", "large_building"),
        ({"demand": DemandSpec(uses=(Use(use="office", persons=301),))}, "hourly", "large_building"),
        ({"system": "coil_tank", "demand": flats(1)}, "hourly", "small_building"),
        ({"system": "coil_tank", "demand": flats(1, 7)}, "metasol", "inside_data"),
        ({"system": "external_exchanger", "demand": HOTEL}, "hourly", "recirculation"),
        ({"system": "external_exchanger", "demand": HOTEL, "distribution__pipe_length_m": 0}, "metasol", "inside_data"),
        ({"system": "thermosiphon"}, "hourly", "thermosiphon"),
        ({"system": "central_pool", "pool": POOL}, "hourly", "pool"),
    ],
)
def test_auto_chooses_by_the_building_and_never_by_the_field(changes, method, reason):
    for collectors in (1, 500):
        project = prepared(FLATS, method="auto", field__collectors=collectors, **changes)
        assert (project.basis, project.method_reason) == (method, reason)


def test_auto_gives_the_verdict_of_the_method_that_it_chose():
    found = assessed(HOUSE, method="auto")
    assert found.verdict == assessed(HOUSE, method="hourly").verdict
    assert found.result.solar_kwh == run_method(prepared(replace(HOUSE, method="hourly")), "hourly").solar_kwh
