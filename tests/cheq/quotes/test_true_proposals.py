"""What the owner reads is true of the plant, and what the installer must check stays with the installer."""

import io
import re
from collections import Counter

import pytest
from django.utils import translation
from django.utils.html import escape
from openpyxl import load_workbook

from cheq.projects.presentation.findings import cautions
from cheq.quotes import exports
from cheq.quotes.bc3 import bc3
from cheq.quotes.presentation import Presentation
from solarcore._takeoff.layout import layouts
from tests.cheq.quotes.test_costing import cost_of
from tests.cheq.reports.plants import POOL, WITH_COLLECTORS, WITHOUT_COLLECTORS, heater
from tests.documents import flats, house, stored
from tests.reading import pdf_text

pytestmark = pytest.mark.django_db
HEAT_PUMP = {"kind": "heat_pump", "scop_dhw": 3.4, "preparation_c": 60}
ENLARGED = {"kind": "enlargement", "initial_l_day": 500}


@pytest.fixture(autouse=True)
def _english(_spanish):
    with translation.override("en"):
        yield


def hotel(**changes):
    return heater(system="central_heater", demand={"uses": [{"use": "hotel_4", "persons": 60}]}, **changes)


def shown(document, **edits):
    return Presentation(cost_of(document, **edits))


def zeroed(key):
    return {"lines": {key: {"quantity": 0}}}


def heat_kwh(page):
    return sum(sum(one.heat_kwh) for one in page.cost.calculation.assessment.energy.sources)


@pytest.mark.parametrize(
    ("document", "edits", "named"),
    [
        (heater(backup__pv_kwh_year=300), {}, "photovoltaic panels"),
        (hotel(backup=HEAT_PUMP | {"waste_heat_kwh_year": 9000}), {}, "heat recovery"),
        (heater(), zeroed("generator"), "generator"),
        (hotel(backup=HEAT_PUMP, pool=POOL | {"scop": 5}), zeroed("pool_heat_pump"), "pool heat pump"),
        (heater(backup__pv_kwh_year=300), {"lines": {"panel": {"quantity": 1}}}, None),
        (heater(pv={"peak_kw": 1, "connection": "heater"}), {}, None),
        (house(), {}, None),
    ],
)
def test_unpriced_equipment_that_saves_is_named_beside_the_savings(document, edits, named):
    page = shown(document, **edits)
    assert named in page.unpriced_help if named else not page.unpriced_help
    assert page.unpriced_help in (page.warnings or [""])


def test_a_partly_new_field_pays_for_its_share_and_the_frames_are_those_drawn():
    plant = {"field__rows": 3, "field__collectors": 23, "field__other_planes": [{"collectors": 7, "azimuth_deg": 30}]}
    plant |= {"storage__volume_l": 4500, "primary": {"pipe_length_m": 60}}
    page = shown(flats(**plant, works=ENLARGED | {"existing_collectors": 5}))
    lines = {line.key: line for line in page.cost.lines}
    assert (lines["solar_tank"].item.size, lines["primary_pipe"].quantity) == (4500, 50)  # 25 of 30 collectors.
    first, second = layouts(page.cost.calculation.assessment)
    assert (first.rows, first.new_rows, second.new_rows) == ((8, 8, 7), (3, 8, 7), (7,))
    frames = [line for key, line in lines.items() if key.startswith("frames")]
    assert Counter(line.item.size for line in frames) == {8: 1, 7: 2, 3: 1}
    assert len({line.description for line in frames}) == 4
    assert ["grey" in plan.caption for plan in page.plans] == [True, False]
    assert page.partly_new
    assert not shown(flats(**plant)).partly_new


def test_the_owner_is_told_of_cautions_and_the_installer_reads_them(client):
    document = WITH_COLLECTORS["two_planes"]
    page = shown(document)
    full = [one.message for one in cautions(page.cost.calculation.assessment)]
    assert full == page.to_check != []
    proposal = " ".join(pdf_text(exports.proposal_pdf(page.cost)).split())
    assert "rests on data that the technician has still to confirm" in proposal
    assert "Give " not in proposal
    assert "confirm" not in shown(house()).compliance
    assert "only for the months" in shown(WITH_COLLECTORS["hotel"]).compliance
    html = client.get(f"/projects/{stored(client, document).pk}/quote/").text
    with translation.override("es"):
        assert all(escape(text) in html for text in shown(document).to_check)


def test_no_compliance_is_claimed_while_a_blank_could_overturn_it():
    page = shown(WITH_COLLECTORS["enlargement"])
    assert page.cost.calculation.assessment.verdict.complies
    assert (page.compliance, page.caution.startswith("Whether this plant complies depends")) == ("", True)


def test_a_met_ordinance_is_claimed_where_he4_asks_nothing():
    said = shown(house(demand__dwellings__0__bedrooms=1, works={"ordinance_fraction": 0.6})).compliance
    assert "meets the municipal ordinance" in said
    assert "HE4" not in said


def test_a_generator_that_gives_nothing_is_a_reserve_and_sized_as_one():
    page, alone = (
        shown(hotel(backup={"kind": "pellets", "share": 1, "second": HEAT_PUMP})),
        shown(hotel(backup=HEAT_PUMP)),
    )
    assert "stands in reserve" in page.installed[1]
    assert not re.search(r"\b0\s%", page.installed[1])
    assert any("hardly ever used" in text for text in page.to_check)
    assert page.cost.lines[1].item.size == alone.cost.lines[0].item.size


def test_a_small_second_boiler_is_added_at_its_own_price():
    cost = cost_of(hotel(backup=HEAT_PUMP | {"share": 0.9, "second": {"kind": "natural_gas"}}))
    (boiler,) = cost.outlook.left_out
    assert cost.outlook.plant.investment_eur - cost.total_eur == boiler.unit_price_eur
    assert boiler.unit_price_eur < cost.outlook.boiler.investment_eur


def test_a_plant_with_no_pump_is_not_said_to_pump():
    assert "pump" not in " ".join(shown(WITHOUT_COLLECTORS["electric_pv"]).outcome)


def test_an_estimated_gross_area_is_marked():
    guessed, known = (cost_of(house(collector__gross_area_m2=m2)).lines[0].description for m2 in (None, 2.52))
    assert (guessed, known) == ("Solar collector of about 2.5 m² gross", "Solar collector of 2.52 m² gross")


def test_no_export_has_a_total_where_nothing_is_priced():
    cost = cost_of(WITHOUT_COLLECTORS["gas"])
    cells = [cell for row in load_workbook(io.BytesIO(exports.xlsx(cost))).active.values for cell in row]
    assert "Total with tax" not in cells
    assert "0.00" not in bc3(cost).decode("cp1252")
    for text in (str(cells), bc3(cost).decode("cp1252"), exports.quote_json(cost)["caution"]):
        assert "No equipment has a price yet" in text


@pytest.mark.parametrize(
    ("document", "stated", "fuel"),
    [
        (heater(), None, "natural_gas"),
        (heater(site__municipality="35016"), None, "lpg"),
        (heater(site__municipality="52001"), None, "lpg"),
        (heater(site__municipality="35016"), "natural_gas", "natural_gas"),
        (house(backup={"kind": "heating_oil"}), None, "heating_oil"),
        (hotel(backup=HEAT_PUMP | {"share": 0.9, "second": {"kind": "lpg"}}), None, "lpg"),
    ],
)
def test_the_boiler_burns_the_plants_fuel_or_else_the_territorys(document, stated, fuel):
    assert set(cost_of(document, boiler_fuel=stated).outlook.boiler.bought_kwh) == {fuel}


@pytest.mark.parametrize("old_first", [True, False])
def test_an_old_boiler_is_kept_and_a_new_heat_pump_is_priced_against_it(old_first):
    boiler = {"kind": "heating_oil", "efficiency": 0.8}
    first, second = (boiler, HEAT_PUMP) if old_first else (HEAT_PUMP, boiler)
    works = ENLARGED | {"existing_backup": old_first, "existing_second": not old_first}
    page = shown(hotel(works=works, backup=first | {"share": 0.5, "second": second}))
    assert {line.item.kind for line in page.cost.quoted} == {"heat_pump", "generator_tank", "connections", "labour"}
    assert ["already there" in text for text in page.installed] == [old_first, not old_first]
    assert page.cost.outlook.boiler.bought_kwh == pytest.approx({"heating_oil": heat_kwh(page) / 0.8})
    assert "Boiler" not in " ".join(page.left_out)


def test_old_panels_earn_a_new_heat_pump_nothing():
    works = ENLARGED | {"existing_backup": True, "existing_second": False, "existing_pv": True}
    plant = hotel(works=works, backup={"kind": "natural_gas", "share": 0.3, "second": HEAT_PUMP})
    with_panels = cost_of(plant | {"pv": {"peak_kw": 5, "connection": "heater"}})
    assert with_panels.outlook.savings_eur == cost_of(plant).outlook.savings_eur


@pytest.mark.parametrize("old_collectors", [0, 6])
@pytest.mark.parametrize("kept", [True, False])
def test_every_label_says_when_the_old_generator_is_supposed(kept, old_collectors):
    works = ENLARGED | {"existing_collectors": old_collectors, "existing_backup": kept}
    page = shown(flats(works=works, backup={"kind": "pellets"}), savings=True)
    assert {"suppose" in text for text in (" ".join(page.warnings), page.baseline, page.balance_title)} == {not kept}


def test_an_enlargements_pool_heat_pump_is_new_until_it_is_zeroed():
    document = hotel(works=ENLARGED | {"existing_backup": False}, backup=HEAT_PUMP, pool=POOL | {"scop": 5})
    new, old = shown(document), shown(document, **zeroed("pool_heat_pump"))
    assert "a new heat pump" in new.installed[1]
    assert any("priced as new" in text for text in new.to_check)
    assert "taken to be there" in old.installed[1]
    pool_kwh = sum(old.cost.calculation.assessment.pool.demand_kwh)
    assert old.cost.outlook.boiler.bought_kwh["electricity"] == pytest.approx(pool_kwh / 5)
    assert "electricity" not in new.cost.outlook.boiler.bought_kwh
