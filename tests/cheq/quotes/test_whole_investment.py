"""The savings are those of the whole plant, so the investment is too, whatever the quote leaves out."""

import random
import re

import pytest
from django.utils import translation

from cheq.quotes import exports
from cheq.quotes.costing import costing
from cheq.quotes.lines import MEASURED
from cheq.quotes.presentation import Presentation
from cheq.quotes.schema import PLACE_NAMES, QuoteInput
from cheq.schema import validate
from tests.cheq.quotes.test_materials import calculated
from tests.cheq.quotes.test_true_proposals import ENLARGED, HEAT_PUMP, hotel, shown
from tests.cheq.quotes.test_what_is_counted import HOUSES, KITS
from tests.cheq.reports.plants import POOL, heater
from tests.documents import flats, house
from tests.reading import pdf_text

pytestmark = pytest.mark.django_db
PANELS = {"panels": 24, "panel_w": 450, "connection": "heater"}
OLD_BOILER = {"kind": "heating_oil", "share": 0.5, "second": HEAT_PUMP}
PLANTS = {
    "house": house(),
    "kits": KITS,
    "central": flats(system="central"),
    "pool": flats(system="central_pool", pool=POOL | {"scop": 5}),
    "panels": HOUSES | {"system": "heater", "backup": {"kind": "electricity"}, "pv": PANELS},
    "hybrid": hotel(backup=HEAT_PUMP | {"share": 0.9, "second": {"kind": "lpg"}, "waste_heat_kwh_year": 5000}),
    "enlarged": hotel(works=ENLARGED | {"existing_backup": True, "existing_second": False}, backup=OLD_BOILER),
}


@pytest.fixture(autouse=True)
def _english(_spanish):
    with translation.override("en"):
        yield


@pytest.mark.parametrize("name", PLANTS)
def test_quoting_fewer_pieces_moves_neither_the_extra_investment_nor_the_savings(name):
    calculation, chance = calculated(PLANTS[name]), random.Random(name)
    blank = costing(calculation)
    lines = [line for line in blank.lines if line.key not in blank.outlook.existing.kept]
    for _ in range(40):
        terms = {
            "vat": chance.choice([None, 0, 0.1]),
            "recovers_vat": chance.choice([None, True, False]),
            "boiler_eur": chance.choice([None, None, 900, 40_000]),
            "boiler_fuel": chance.choice([None, None, "heating_oil"]),
            "maintenance_eur": chance.choice([None, 0, 300]),
            "added": chance.choice([[], [{"description": "Discount", "unit_price_eur": -200}]]),
        }
        whole, fewer = {}, {}
        for line in lines:
            price = {"unit_price_eur": chance.choice([None, None, 0, chance.randrange(5000)])}
            less = 0 if line.item.kind in MEASURED else chance.randrange(int(line.needed))
            whole[line.key] = price | {"quantity": float(line.needed)}
            fewer[line.key] = price | {"quantity": chance.choice([less, float(line.needed)])}
        full, cut = (costing(calculation, terms=validate(QuoteInput, terms | {"lines": one})) for one in (whole, fewer))
        assert float(cut.outlook.extra_eur) == pytest.approx(float(full.outlook.extra_eur), abs=0.03)  # Rounding.
        assert float(cut.outlook.savings_eur) == pytest.approx(float(full.outlook.savings_eur), abs=0.03)
        page = Presentation(cut)
        for line in cut.lines:
            if line.key in fewer and line.quantity < line.needed:
                assert any(line.description in text for text in page.left_out)
                if line.chapter != "generator" or line.item.kind not in ("boiler", "generator_tank"):
                    assert PLACE_NAMES[line.key].lower() in page.unpriced_help


@pytest.mark.parametrize("stated", [None, 900, 40_000])
def test_a_boiler_that_the_baseline_has_too_earns_nothing_at_any_price(stated):
    edits = ({"quantity": count, "unit_price_eur": eur} for count in (0, 1, 8) for eur in (None, 0, 5000))
    costs = [shown(KITS, boiler_eur=stated, lines={"generator": one}).cost for one in edits]
    assert {(one.outlook.extra_eur, one.outlook.savings_eur) for one in costs} == {
        (costs[0].price_eur, costs[0].outlook.savings_eur)
    }


def test_the_owner_reads_how_many_boilers_are_left_out():
    page = shown(KITS, lines={"generator": {"quantity": 1}})
    assert page.left_out[0].startswith("7 × Boiler")
    assert "only 1 of 8" in page.installed[1]


def test_only_a_boiler_of_the_same_fuel_can_be_the_one_that_the_owner_has():
    same, other = (shown(house(), boiler_eur=0, boiler_fuel=fuel).cost for fuel in (None, "heating_oil"))
    assert same.outlook.extra_eur == same.price_eur < other.outlook.extra_eur


def test_a_reworded_main_line_brings_out_what_was_calculated():
    page = shown(house(), lines={"collector": {"description": "A cheap one"}, "labour": {"description": "Work"}})
    calculated_line = shown(house()).cost.lines[0].description
    assert page.calculated_for.endswith(f": {calculated_line}.")
    assert "is of this equipment" in " ".join(pdf_text(exports.proposal_pdf(page.cost)).split())
    assert any("reworded" in text for text in page.to_check)
    assert not shown(house()).calculated_for


@pytest.mark.parametrize(
    ("use", "town", "deducts"),
    [("hotel_4", "41091", True), ("hotel_4", "52001", False), ("gym", "41091", False), ("hospital", "41091", False)],
)
def test_a_blank_deducts_the_tax_only_where_there_is_little_doubt(use, town, deducts):
    page = shown(heater(site__municipality=town, backup=HEAT_PUMP, demand={"uses": [{"use": use, "persons": 60}]}))
    assert page.cost.outlook.with_tax != deducts
    assert ("supposing that the owner deducts" in " ".join(page.basis)) == deducts


@pytest.mark.parametrize(("preparation_c", "named"), [(50, True), (60, False)])
def test_a_resistance_that_gives_heat_is_in_a_line(preparation_c, named):
    page = shown(hotel(backup=HEAT_PUMP | {"preparation_c": preparation_c}))
    assert ("resistance" in page.installed[0], "resistance" in page.cost.lines[0].description) == (named, named)


@pytest.mark.parametrize("stated", [False, True])
def test_boilers_charged_in_another_line_pay_back_as_in_their_own(stated):
    calculation = calculated(KITS)
    boiler = next(line for line in costing(calculation).lines if line.key == "generator")
    count, eur = float(boiler.needed), 1234.0 if stated else float(boiler.unit_price_eur)
    own = {"lines": {"generator": {"quantity": count, "unit_price_eur": eur}}}
    apart = {
        "lines": {"generator": {"quantity": count, "unit_price_eur": 0}},
        "added": [{"description": "Boilers", "quantity": count, "unit_price_eur": eur}],
        "boiler_eur": count * eur if stated else None,
    }
    one, other = (costing(calculation, terms=validate(QuoteInput, edits)).outlook for edits in (own, apart))
    assert (one.extra_eur, one.savings_eur) == (other.extra_eur, other.savings_eur)
    assert other.boiler.investment_eur > 0


@pytest.mark.parametrize("old", [0, 6])
def test_a_tank_taken_off_a_partly_new_plant_is_there_already(old):
    document = flats(storage={"volume_l": 3000, "tanks": 2}, works=ENLARGED | {"existing_collectors": old})
    whole, less = shown(document), shown(document, lines={"solar_tank": {"quantity": 1}})
    spared = whole.cost.outlook.quote_eur - less.cost.outlook.quote_eur
    assert spared > 0
    gained = whole.cost.outlook.extra_eur - less.cost.outlook.extra_eur
    assert float(gained) == pytest.approx(float(spared) if old else 0, abs=0.02)
    assert (less.left_out == whole.left_out) == (less.caution == whole.caution) == bool(old)


def test_the_installer_is_asked_whether_an_added_line_is_the_boiler():
    def asked(eur):
        return any(
            "added line" in one for one in shown(house(), added=[{"description": "x", "unit_price_eur": eur}]).to_check
        )

    assert (asked(1500), asked(200)) == (True, False)


@pytest.mark.parametrize(("panels", "told"), [(10, True), (1, False)])
def test_panels_that_mostly_serve_other_uses_are_not_judged_by_hot_water_in_silence(panels, told):
    page = shown(heater(backup=HEAT_PUMP, pv=PANELS | {"panels": panels}))
    assert any("not valued" in one for one in page.warnings) is told


@pytest.mark.parametrize(("quantity", "litres"), [(None, "1,500"), (0, "3,000"), (2, None)])
def test_the_storage_that_an_enlargement_takes_to_be_there_is_named(quantity, litres):
    works = ENLARGED | {"existing_collectors": 12, "existing_backup": True, "ordinance_fraction": 0.1}
    document = flats(field__collectors=20, storage={"volume_l": 3000, "tanks": 2}, works=works)
    page = shown(document, lines={"solar_tank": {"quantity": quantity}})
    assert page.compliance
    for text in (page.compliance, " ".join(page.to_check)):
        assert re.findall(r"([\d,]+) litres of solar storage", text) == ([litres] if litres else [])


@pytest.mark.parametrize("collectors", [95, 108, 130])
def test_each_new_dwelling_gets_its_tank_whatever_the_field(collectors):
    """50 flats of three bedrooms draw 5,600 l/day, and the block grows to 120."""
    works = {"kind": "enlargement", "initial_l_day": 5600, "existing_collectors": 50, "existing_backup": True}
    block = {"demand": {"dwellings": [{"count": 120, "bedrooms": 3}]}, "storage": {"volume_l": 18_000}}
    page = shown(flats(system="dwelling_tanks", field__collectors=collectors, works=works, **block))
    assert {line.quantity for line in page.cost.lines if line.key in ("solar_tank", "mixing_valve")} == {70}
    assert "The generators of any new dwellings" in page.left_out


@pytest.mark.parametrize(("key", "section"), [("primary_pipe", "primary"), ("loop_pipe", "distribution")])
def test_compliance_is_claimed_only_where_it_holds_with_the_quoted_metres(key, section):
    def block(**metres):
        lengths = {name: {"pipe_length_m": metres.get(name, 60)} for name in ("primary", "distribution")}
        return flats(system="dwelling_backup", method="hourly", field__collectors=20, **lengths)

    claims = []
    for metres in (60, 65, 1500):
        assert bool(shown(block(), lines={key: {"quantity": metres}}).compliance) == (metres == 60)  # Partly bare.
        page = shown(block(), lines={one: {"quantity": metres} for one in (key, key.replace("pipe", "insulation"))})
        claims.append(bool(page.compliance))
        assert claims[-1] == calculated(block(**{section: metres})).assessment.verdict.complies
        assert any("more pipe" in one for one in page.to_check) == (metres > 60)
    assert claims == [True, True, False]


@pytest.mark.parametrize("key", ["overheating", "primary_insulation"])
def test_compliance_is_not_claimed_without_a_safeguard_that_was_calculated(key):
    document = flats(field__collectors=30, storage=None, field__overheating="dissipator", method="hourly")
    assert [bool(shown(document, lines={key: {"quantity": n}}).compliance) for n in (None, 0)] == [True, False]


@pytest.mark.parametrize(("scop", "lacks"), [(None, True), (5, False)])
def test_a_pools_circuit_from_the_generator_is_named_as_left_out(scop, lacks):
    page = shown(hotel(backup={"kind": "pellets"}, pool=POOL | {"scop": scop}))
    assert any("and the pool" in one for one in page.left_out) is lacks


@pytest.mark.parametrize("set_c", [52, 60])
def test_a_heat_pumps_pass_names_a_lowered_set_point(set_c):
    pump = {"kind": "heat_pump", "scop_dhw": 3.5, "preparation_c": set_c}
    page = shown(heater(backup=pump, distribution={"set_point_c": set_c}))
    assert page.compliance
    assert (f"set to {set_c} °C" in page.compliance) is (set_c < 60)


@pytest.mark.parametrize("works", [ENLARGED, {"kind": "new"}])
def test_an_enlargement_without_collectors_says_that_old_ones_are_left_out(works):
    said = " ".join(shown(hotel(backup={"kind": "pellets"}, works=works), savings=True).warnings)
    assert ("already has solar collectors" in said) is (works is ENLARGED)
