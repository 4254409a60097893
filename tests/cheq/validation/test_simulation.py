import json
from dataclasses import replace

import pytest

from cheq.validation import (
    _energyplus,
    _sam,
    simulation,
    simulation_energyplus,
    simulation_graz,
    simulation_sam,
    simulation_weather,
)
from cheq.validation._plants import inputs, ordinary_spec, real_site
from solarcore.methods import hourly


def missed(cases):
    return [case for case in cases if not case.ok]


def test_every_system_balances_and_converges():
    cases = simulation.cases()
    assert (len(cases), missed(cases)) == (40, [])


def test_the_balance_and_the_bounds_can_fail():
    given = inputs(ordinary_spec("coil_tank"))
    details = hourly.calculate(*given).details
    leaking = replace(details.balance, tank_loss_kwh=0.95 * details.balance.tank_loss_kwh)
    assert simulation.imbalance(leaking) > simulation.BALANCE_TOLERANCE
    assert simulation.impossible_k(given, replace(details, monthly_peak_tank_c=(83.0,) * 12)) == pytest.approx(3)


def test_the_synthetic_year_stands_in_for_five_real_ones(shared):
    cases = simulation_weather.cases()
    assert (len({case.source for case in cases}), missed(cases)) == (5, [])


def test_the_collector_model_meets_the_graz_field(shared):
    (case,) = simulation_graz.cases()
    assert case.ok


def test_twenty_designs_agree_with_sam(shared):
    cases = simulation_sam.cases()
    assert (len(cases), missed(cases)) == (20, [])


def test_sam_creates_heat_at_one_step_an_hour_which_is_why_it_is_run_at_ours(shared):
    given = inputs(list(simulation_sam.designs())[5][1], real_site("41_sevilla_swec"))
    coarse, fine = _sam.sam_model(given, 1), _sam.sam_model(given, hourly.STEPS_PER_HOUR)
    coarse.execute()
    fine.execute()
    assert _sam.sam_created_fraction(coarse) > 0.03
    assert _sam.sam_created_fraction(fine) < _sam.sam_created_fraction(coarse) / 2


def test_fifteen_plants_agree_with_energyplus(shared):
    cases = list(simulation_energyplus.cases())
    assert (len(cases), missed(cases)) == (15, [])


def test_energyplus_met_the_demand_that_the_plants_have_today(shared):
    """Its stored figures are stale once a plant or its demand changes. It has its own specific heat and pipe model."""
    results = json.loads(_energyplus.RESULTS_FILE.read_text("utf-8"))["plants"]
    plants = _energyplus.plants()
    assert list(results) == list(plants)
    for name, (plant, load, _) in plants.items():
        if plant.recirculation:
            assert results[name]["taps_kwh"] == pytest.approx(sum(load.drawn_kwh), rel=0.005)
            assert results[name]["loop_loss_kwh"] > 0.98 * sum(load.recirculation_loss_kwh)
