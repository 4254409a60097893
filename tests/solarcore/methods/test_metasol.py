from dataclasses import replace

import numpy as np
import pytest

from solarcore.assessment import run_method
from solarcore.components.tank import standard_ua_w_k
from solarcore.methods import metasol
from solarcore.methods.metasol_equation import PUBLISHED, TERMS, Units, gain
from solarcore.spec import DemandSpec, Dwellings
from tests.solarcore.projects import FLATS, HOUSE, MADRID, SEVILLE, changed, prepared

MULTIPLE = ("dwelling_tanks", "dwelling_exchangers", "dwelling_backup", "central")


def result(spec, site=SEVILLE, **changes):
    return run_method(prepared(spec, site, **changes), "metasol")


def flats(count):
    return DemandSpec(dwellings=(Dwellings(count=count, bedrooms=3),))


def test_coefficients_are_those_of_table_4(shared):
    text = (shared / "papers" / "metasol-carrera-2011.txt").read_text("utf-8")
    rows = text[text.index("(Intercept)") :].splitlines()[:16]
    for term, row in zip(TERMS, rows, strict=True):
        printed = [float(cell.replace(",", ".") or 0) for cell in row.split("\t")[1:]]
        assert [PUBLISHED[system].get(term, 0) for system in PUBLISHED] == printed + [0] * (6 - len(printed))


@pytest.mark.parametrize("system", PUBLISHED)
def test_inside_the_range_the_guards_change_nothing(system):
    # A dwelling tank that is better than the standard allowance is one of the things that the guards hold.
    ua_w_k = 24 * standard_ua_w_k(75 * 12 * 2.3 / 24) if system == "dwelling_tanks" else None
    found = result(FLATS, system=system, field__collectors=12, storage__ua_w_k=ua_w_k)
    assert found.warnings == ()
    assert found.solar_kwh == pytest.approx(gain(PUBLISHED[system], found.variables), rel=1e-9)


def test_variables_are_in_the_inferred_units():
    project = prepared(
        FLATS,
        system="dwelling_tanks",
        storage__ua_w_k=24 * 1.6,
        storage__volume_l=2400,
        distribution__pipe_length_m=300,
    )
    found = metasol.variables(project.plant, project.load, project.resource)
    assert found["A3"] == project.load.net_kwh
    assert found["A4"] == pytest.approx(2.4 / 36.8)
    assert found["A6"] == pytest.approx(24 * 2.5 * 3.6, rel=0.02)
    assert found["A8"] == pytest.approx(24 * 1.6 * 3.6)
    incident_kwh = metasol.variables(project.plant, project.load, project.resource, Units(absorbed=False))["F1"]
    assert 0.85 < sum(found["F1"]) / sum(incident_kwh) / 0.78 < 1
    assert result(FLATS, system="dwelling_exchangers").variables["A7"] == 24 * 40


@pytest.mark.parametrize(
    "change",
    [
        {"field__in_series": 4},
        {"primary__flow_l_h": 400},
        {"primary__exchanger_w_k": 500},
        {"primary__insulation_mm": 0},
    ],
)
def test_a_worse_primary_circuit_raises_a1_and_lowers_the_gain(change):
    before, after = result(FLATS), result(FLATS, **change)
    assert after.variables["A1"] > before.variables["A1"] > 3.7
    assert after.solar_fraction < before.solar_fraction


def test_a_useless_exchanger_gives_almost_nothing_even_with_evacuated_tubes():
    assert result(FLATS, collector__a1=0.8, primary__exchanger_w_k=5).solar_fraction < 0.1


@pytest.mark.parametrize("system", MULTIPLE)
def test_a_large_building_does_no_better_than_the_largest_fitted_one(system):
    fitted, large = (
        result(
            FLATS,
            system=system,
            demand=flats(n),
            field__collectors=n * 2 // 3,
            primary__pipe_length_m=0,
            distribution__pipe_length_m=12.5 * n,
        )
        for n in (108, 600)
    )
    assert large.solar_fraction == pytest.approx(fitted.solar_fraction, abs=0.01)
    assert large.solar_fraction < 0.75


@pytest.mark.parametrize("system", MULTIPLE)
def test_a_tiny_field_gains_in_proportion(system):
    one, two = (result(FLATS, system=system, field__collectors=n, primary__pipe_length_m=0) for n in (1, 2))
    assert two.solar_fraction == pytest.approx(2 * one.solar_fraction, rel=0.01)


@pytest.mark.parametrize(
    ("system", "field", "at_limit", "beyond"),
    [
        ("central", "collector__a1", 1.8, 0.8),
        ("central", "collector__a2", 0.005, 0),
        ("central", "storage__volume_l", 3680, 6600),
        ("central", "distribution__set_point_c", 50, 40),
        ("central", "distribution__pipe_length_m", 480, 2000),
        ("dwelling_backup", "distribution__pipe_length_m", 170, 0),
        ("dwelling_exchangers", "distribution__dwelling_exchanger_kw", 40, 400),
        ("dwelling_tanks", "storage__ua_w_k", None, 0),
    ],
)
def test_no_credit_beyond_the_range(system, field, at_limit, beyond):
    spec = changed(FLATS, system=system, field__shading_loss=0.2)
    limit, further = (result(spec, **{field: value}) for value in (at_limit, beyond))
    assert further.solar_kwh == pytest.approx(limit.solar_kwh)
    assert any(notice.code.startswith("out_of_range") for notice in further.warnings)


def test_each_input_outside_the_range_is_named_with_its_value_and_the_range():
    found = result(FLATS, demand=flats(100), field__collectors=80, collector__a1=7, collector__a2=0.001)
    named = {notice.values["variable"]: notice.values for notice in found.warnings}
    assert set(named) == {"area_m2", "field_a1", "a2", "litres_day", "users", "dwellings"}
    assert named["litres_day"] == {"variable": "litres_day", "value": 8400, "low": 190, "high": 4600}
    assert [notice.values["value"] for notice in result(HOUSE, MADRID).warnings] == [112]


@pytest.mark.parametrize(
    ("change", "certifies"),
    [
        ({"storage__volume_l": 1840}, True),
        ({"storage__volume_l": 1839}, False),
        ({"storage__volume_l": 11_040}, True),
        ({"storage__volume_l": 11_041}, False),
        ({"storage__max_c": 70}, True),
        ({"storage__max_c": 69}, False),
        ({"storage__max_c": 60, "distribution__set_point_c": 50}, True),
        ({"system": "dwelling_backup", "storage__max_c": 60}, True),
        ({"system": "dwelling_backup", "storage__max_c": 45}, False),
        ({"system": "dwelling_exchangers", "distribution__dwelling_exchanger_kw": 5}, False),
        ({"system": "dwelling_backup", "distribution__insulation_mm": 0}, False),
        ({"system": "dwelling_tanks", "storage__ua_w_k": 200}, False),
    ],
)
def test_what_the_equation_cannot_see_cannot_be_certified(change, certifies):
    assert result(FLATS, **change).can_certify is certifies


def test_a_leaky_solar_tank_costs_heat():
    assert result(FLATS, storage__ua_w_k=60).solar_fraction < result(FLATS).solar_fraction - 0.1


def test_logarithms_of_zero_are_survived():
    icy = replace(SEVILLE, climate=replace(SEVILLE.climate, t_mains_c=(-2.0, 0.0, *[10.0] * 10)))
    spec = changed(FLATS, distribution__pipe_length_m=0)
    for system in MULTIPLE:
        project = prepared(spec, icy, system=system)
        closed = replace(project.load, net_kwh=(*project.load.net_kwh[:11], 0.0))
        solar_kwh = metasol.calculate(project.plant, closed, project.resource).solar_kwh
        assert np.all(np.array(solar_kwh[:11]) > 0)
        assert solar_kwh[11] == 0
    assert result(FLATS, field__shading_loss=1.0).solar_fraction == 0
