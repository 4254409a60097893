import math
from dataclasses import replace

import pytest

from solarcore.assessment import assess, methods_for
from solarcore.findings import InputError
from solarcore.spec import METASOL_NUMBER, BackupSpec, DemandSpec, Use, WorksSpec
from tests.solarcore.projects import (
    BURGOS,
    FLATS,
    HOUSE,
    MADRID,
    POOL,
    RULES,
    SEVILLE,
    assessed,
    changed,
    codes,
    prepared,
)


def every_system():
    for system in (*METASOL_NUMBER, "thermosiphon"):
        spec = HOUSE if system in ("coil_tank", "thermosiphon") else FLATS
        method, pool = methods_for(system)[0], POOL if system == "central_pool" else None
        yield pytest.param(changed(spec, system=system, method=method, pool=pool), id=system)


@pytest.mark.parametrize("spec", list(every_system()))
def test_every_system_is_judged_by_each_method_that_applies(spec):
    found = assess(spec, SEVILLE, RULES["he4-2019"])
    assert tuple(found.methods) == tuple(found.verdicts) == methods_for(spec.system)
    assert found.verdict.method == spec.method
    assert found.verdict.achieved_fraction == pytest.approx(found.result.solar_fraction)
    assert (found.pool is not None) == (spec.system == "central_pool")


def test_methods_can_be_restricted_but_the_chosen_one_always_runs():
    assert set(assess(HOUSE, MADRID, RULES["he4-2019"], ["fchart"]).methods) == {"metasol", "fchart"}


@pytest.mark.parametrize("spec", list(every_system()))
def test_assumptions_can_be_typed_back_into_their_fields(spec):
    blank = prepared(spec, field__tilt_deg=None, storage__volume_l=None)
    typed = prepared(blank.spec, **{a.path.replace(".", "__"): a.value for a in blank.assumptions})
    assert typed.assumptions == ()
    # A pipe that was sized by rule is given the loss of up to one size more.
    assert 1 <= blank.plant.primary_pipe.ua_w_k / typed.plant.primary_pipe.ua_w_k < 1.2
    assert replace(typed.plant, primary_pipe=blank.plant.primary_pipe) == blank.plant


@pytest.mark.parametrize(
    ("changes", "path", "code"),
    [
        ({"system": "thermosiphon"}, "method", "method_not_applicable"),
        ({"system": "central_pool", "method": "fchart", "pool": POOL}, "method", "method_not_applicable"),
        ({"system": "central_pool", "method": "hourly"}, "pool", "pool_missing"),
        ({"pool": POOL}, "pool", "pool_unexpected"),
        ({"demand": DemandSpec()}, "demand", "no_demand"),
        ({"demand__uses": (Use(use="laundry", persons=5),)}, "demand.uses.0.use", "unknown_use"),
        ({"demand__uses": (Use(use="gym", persons=-5),)}, "demand.uses.0.persons", "negative"),
        ({"demand__occupancy": (0.0,) * 12}, "demand.occupancy", "never_occupied"),
        ({"demand__occupancy": (1.0,) * 11}, "demand.occupancy", "not_twelve_months"),
        ({"system": "dwelling_tanks", "demand": DemandSpec(other_l_day=900)}, "demand.dwellings", "dwellings_missing"),
        ({"backup__kind": "heat_pump"}, "backup.scop_dhw", "scop_missing"),
        ({"backup__kind": "district"}, "backup.renewable_share", "renewable_share_missing"),
        ({"backup__waste_heat_kwh_year": 9}, "backup.extracted_heat_kwh_year", "extracted_heat_missing"),
        ({"backup": BackupSpec(tank_volume_l=0, tank_ua_w_k=2)}, "backup.tank_ua_w_k", "loss_without_tank"),
        ({"works__kind": "enlargement"}, "works.initial_l_day", "initial_demand_missing"),
        ({"works": WorksSpec(kind="enlargement", initial_l_day=6000)}, "works.initial_l_day", "no_increase"),
        ({"field__in_series": 3}, "field.in_series", "uneven_series"),
        ({"field__in_series": 32}, "field.in_series", "uneven_series"),
        ({"field__collectors": 0}, "field.collectors", "not_positive"),
        ({"collector__eta0": 78}, "collector.eta0", "too_large"),
        ({"storage__volume_l": math.nan}, "storage.volume_l", "not_finite"),
        ({"distribution__set_point_c": 15}, "distribution.set_point_c", "below_mains"),
    ],
)
def test_impossible_input_names_its_field(changes, path, code):
    with pytest.raises(InputError) as refusal:
        assessed(FLATS, **changes)
    assert (refusal.value.path, refusal.value.notice.code) == (path, code)


def test_doubts_about_the_evidence_are_said():
    assert "metasol_units_inferred" in codes(assessed(HOUSE).notices)
    assert "unverified_tables" in codes(assessed(HOUSE, regulation="he4-2006").notices)
    assert "unverified_tables" not in codes(assessed(HOUSE).notices)
    assert "uncertified_collector" in codes(assessed(HOUSE, collector__certified=False).notices)


def test_settings_that_lower_the_demand_are_pointed_out():
    assert "low_set_point" in codes(assessed(FLATS, distribution__set_point_c=45).notices)
    assert "legionella" in codes(assessed(FLATS, distribution__set_point_c=45, demand__other_l_day=500).notices)
    assert "no_distribution_loop" in codes(assessed(FLATS, distribution__pipe_length_m=0).notices)
    pool = changed(FLATS, system="central_pool", method="hourly", pool=POOL)
    assert "pool_outside_rite" not in codes(assessed(pool).notices)
    assert "pool_outside_rite" in codes(assessed(pool, pool__hall_humidity=0.9).notices)


def test_savings_use_the_backups_efficiency_and_the_official_factors():
    """Natural gas: 1.190 and 0.252. Electricity in the Canaries: 0.776 kg/kWh."""
    gas = assessed(HOUSE)
    saved_kwh = sum(gas.result.solar_kwh) / 0.92
    assert gas.energy.final_saved_kwh == pytest.approx(saved_kwh)
    assert gas.energy.primary_saved_kwh == pytest.approx(saved_kwh * 1.190)
    assert gas.energy.co2_saved_kg == pytest.approx(saved_kwh * 0.252)
    assert gas.energy.backup_heat_kwh + sum(gas.result.solar_kwh) == pytest.approx(sum(gas.load.gross_kwh))
    backup = BackupSpec(kind="heat_pump", scop_dhw=3, preparation_c=55)
    pump = assessed(HOUSE, replace(SEVILLE, territory="canarias"), backup=backup)
    assert pump.energy.co2_saved_kg == pytest.approx(sum(pump.result.solar_kwh) / 3 * 0.776)
    assert assessed(HOUSE, backup=BackupSpec(kind="district", renewable_share=0.5)).energy.co2_saved_kg is None


@pytest.mark.parametrize("collectors", [1, 16, 400])
def test_hardware_is_fit_to_order(collectors):
    found = assessed(FLATS, field__collectors=collectors)
    assert found.hardware.flow_l_h == pytest.approx(50 * 2.3 * collectors)
    assert 0.2 < found.hardware.velocity_m_s < 2
    assert found.hardware.exchanger_kw >= 0.5 * found.plant.area_m2
    assert found.hardware.expansion_vessel_l > 1.1 * 0.8 * found.plant.area_m2
    assert not {"frost_risk", "pipe_too_narrow"} & codes(found.notices)


def test_cold_sites_get_more_glycol_and_bad_choices_a_caution():
    assert assessed(HOUSE, BURGOS).hardware.glycol_fraction > assessed(HOUSE, SEVILLE).hardware.glycol_fraction
    found = assessed(FLATS, BURGOS, primary__glycol_fraction=0.1, primary__pipe_diameter_mm=15)
    assert {"frost_risk", "pipe_too_narrow"} <= codes(found.notices)
