"""Money: the lines, and the plant against a boiler."""

from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from cheq.projects.calculation import calculate
from cheq.quotes.costing import costing
from cheq.quotes.presentation import Presentation
from cheq.quotes.prices import product_of
from cheq.quotes.schema import QuoteInput
from cheq.schema import validate
from tests.cheq.reports.plants import WITHOUT_COLLECTORS, heater, hotel
from tests.documents import house, project_file

pytestmark = pytest.mark.django_db
FREE = {"unit_price_eur": 0}


def cost_of(document, prices=None, **edits):
    return costing(calculate(project_file(document), methods=()), prices, validate(QuoteInput, edits))


def test_lines_add_up_to_the_cent():
    calculation = calculate(project_file(heater()), methods=())
    fixed = int(100 * costing(calculation).total_eur)

    @given(st.lists(st.tuples(st.integers(0, 10**8), st.integers(0, 10**9)), max_size=6), st.integers(0, 30))
    def check(hundredths, percent):
        added = [
            {"description": "x", "quantity": many / 100, "unit_price_eur": price / 100} for many, price in hundredths
        ]
        cost = costing(calculation, terms=validate(QuoteInput, {"added": added, "vat": percent / 100}))
        total = fixed + sum((many * price + 50) // 100 for many, price in hundredths)  # In whole cents, half up.
        assert (100 * cost.total_eur, 100 * cost.price_eur) == (total, total + (total * percent + 50) // 100)

    check()


def test_half_a_cent_rounds_up_where_a_float_would_round_down():
    assert cost_of(heater(), added=[{"description": "x", "quantity": 0.5, "unit_price_eur": 2.01}]).lines[
        -1
    ].amount_eur == Decimal("1.01")


def test_the_firms_prices_replace_the_indicative_ones_and_a_typed_one_replaces_both():
    lines = cost_of(house()).quoted
    prices = {product_of(line.item): Decimal(10) for line in lines}
    own = cost_of(house(), prices)
    assert (own.indicative, own.total_eur) == (False, 10 * sum(line.quantity for line in lines))
    assert cost_of(house(), prices, lines={"collector": {"unit_price_eur": 0}}).total_eur == own.total_eur - 20
    other_tank = cost_of(house(storage__volume_l=200), prices)
    assert [line.key for line in other_tank.quoted if line.indicative] == ["solar_tank"]


def test_a_heat_pump_against_a_boiler_by_hand():
    document = heater(backup={"kind": "heat_pump", "scop_dhw": 3, "preparation_c": 60}, sizing={"energy_eur_kwh": 0.2})
    lines = {"generator": {"unit_price_eur": 3000}, "generator_connections": FREE, "labour": FREE}
    cost = cost_of(document, lines=lines, vat=0.1, grant_eur=500, boiler_eur=1000, energy_eur_kwh={"natural_gas": 0.15})
    load, outlook = cost.calculation.assessment.load, cost.outlook
    electricity_kwh, gas_kwh = sum(load.gross_kwh) / 3, sum(load.drawn_kwh) / 0.92  # The boiler has no tank.
    savings = (0.15 * gas_kwh + 11) - (0.2 * electricity_kwh + 33)  # Maintenance is 1 % of each, with tax.
    assert (outlook.plant.investment_eur, outlook.boiler.investment_eur) == (3300 - 500, 1100)
    assert float(outlook.savings_eur) == pytest.approx(savings, abs=0.01)
    assert outlook.payback_years == pytest.approx(1700 / savings, rel=1e-4)
    assert outlook.cash_flow_eur[0] == -1700
    assert outlook.cash_flow_eur[20] == outlook.boiler.lifetime_eur - outlook.plant.lifetime_eur
    # The ministry's factors for natural gas and for the peninsula's electricity.
    assert outlook.co2_saved_kg == pytest.approx(0.252 * gas_kwh - 0.331 * electricity_kwh)
    assert not outlook.indicative
    assert Presentation(cost).payback_note.endswith(
        "1.700\xa0€: el precio, menos la subvención y la caldera que no hace falta comprar."
    )


def test_a_gas_boiler_saves_nothing_against_itself():
    outlook = cost_of(heater(backup={"kind": "natural_gas", "efficiency": 0.8})).outlook
    assert (outlook.savings_eur, outlook.extra_eur, outlook.payback_years) == (0, 0, None)


def test_the_sun_saves_its_gas_less_pumping_and_maintenance_with_the_pool_counted():
    cost = cost_of(hotel())
    found, outlook = cost.calculation.assessment, cost.outlook
    heat_kwh = sum(found.load.gross_kwh) + sum(found.pool.demand_kwh)
    assert outlook.boiler.bought_kwh == {"natural_gas": pytest.approx(heat_kwh / 0.92)}
    pumping_kwh = outlook.plant.pumping_kwh - outlook.boiler.pumping_kwh
    expected = 0.09 * found.energy.final_saved_kwh - 0.22 * pumping_kwh - 0.01 * float(cost.total_eur)
    assert pumping_kwh > 0
    assert float(outlook.savings_eur) == pytest.approx(expected, abs=0.03)
    assert outlook.extra_eur == cost.total_eur  # A business deducts the tax, and needs the boiler either way.


def test_a_backup_that_the_user_quotes_is_not_paid_for_twice():
    cost = cost_of(house(), lines={"generator": {"quantity": 1}})
    assert (cost.outlook.left_out, cost.outlook.plant.investment_eur) == ((), cost.price_eur)


def test_a_grant_never_exceeds_the_price():
    cost = cost_of(heater(), grant_eur=99_000)
    assert (cost.outlook.grant_eur, cost.outlook.payback_years) == (cost.price_eur, 0)


def test_a_network_has_no_co2_figure_and_a_loss_is_called_one():
    shown = Presentation(cost_of(WITHOUT_COLLECTORS["network"]))
    assert shown.cost.outlook.co2_saved_kg is None
    assert (shown.savings_label, shown.payback) == ("Sobrecoste anual", "No se amortiza")


@pytest.mark.parametrize(("town", "tax"), [("28079", "IVA (21"), ("35016", "IGIC (7"), ("51001", "IPSI (10")])
def test_the_tax_is_the_territorys(town, tax):
    assert Presentation(cost_of(heater(site__municipality=town))).tax.startswith(tax)


def test_compliance_is_claimed_only_for_the_plant_that_passed():
    assert "cuenta como renovable" in Presentation(cost_of(house())).compliance
    fewer = Presentation(cost_of(house(), lines={"collector": {"quantity": 1}}))
    failing = Presentation(cost_of(house(field__shading_loss=0.7)))
    assert (fewer.compliance, failing.compliance) == ("", "")
    assert "(captadores)" in fewer.caution
    assert "no cumple" in failing.caution


ENLARGED = {"kind": "enlargement", "initial_l_day": 2000, "existing_backup": True}


def test_equipment_that_was_already_there_saves_nothing():
    works = {**ENLARGED, "initial_l_day": 50}
    outlook = cost_of(heater(works=works, backup={"kind": "pellets"})).outlook
    assert outlook.boiler.bought_kwh == pytest.approx(outlook.plant.bought_kwh)
    assert (outlook.boiler.investment_eur, outlook.payback_years) == (0, None)


def test_only_the_new_collectors_save_and_they_save_the_existing_generators_fuel():
    stated = {"works": {**ENLARGED, "existing_collectors": 30}, "backup": {"kind": "pellets", "efficiency": 0.8}}
    cost = cost_of(hotel(**stated))
    found, outlook = cost.calculation.assessment, cost.outlook
    old = cost_of(hotel(**stated, field__collectors=30, storage={}, method=found.basis)).calculation.assessment
    sun_kwh, old_kwh = (
        sum(sum(one.heat_kwh) for one in each.energy.sources if one.kind == "solar") for each in (found, old)
    )
    saved_kwh = outlook.boiler.bought_kwh["pellets"] - outlook.plant.bought_kwh["pellets"]
    assert saved_kwh == pytest.approx((sun_kwh - old_kwh) / 0.8)
    assert outlook.extra_eur == outlook.quote_eur
