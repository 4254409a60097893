"""Separate houses, a boiler in each dwelling, and works with nothing new."""

import re

import pytest
from django.utils import translation

from cheq.quotes.costing import costing
from cheq.quotes.exports import EXPORTS
from cheq.quotes.presentation import Presentation
from solarcore._takeoff.layout import layouts
from tests.cheq.quotes.test_materials import calculated, items
from tests.documents import flats
from tests.reading import pdf_text

pytestmark = pytest.mark.django_db
HOUSES = {
    "format": "cheq-project/1",
    "site": {"municipality": "41091"},
    "demand": {"dwellings": [{"count": 8, "bedrooms": 3}], "single_family": True},
}
KITS = HOUSES | {
    "system": "thermosiphon",
    "method": "auto",
    "field": {"collectors": 1, "kits": 8, "overheating": "covering"},
    "storage": {"volume_l": 200},
    "collector": {"area_m2": 2.2, "eta0": 0.75, "a1": 4.0, "a2": 0.01},
}


@pytest.fixture(autouse=True)
def _english(_spanish):
    with translation.override("en"):
        yield


def shown(document):
    return Presentation(costing(calculated(document)))


def test_each_house_has_its_own_inverter_cover_and_roof():
    pv = {"panels": 24, "panel_w": 450, "connection": "heater"}
    inverter = items(HOUSES | {"system": "heater", "backup": {"kind": "electricity"}, "pv": pv})["inverter"]
    assert (inverter.quantity, inverter.size) == (8, 1.35)
    assert items(KITS)["overheating"].quantity == 8
    assert layouts(calculated(KITS).assessment)[0].rows == (1,)
    assert shown(KITS).plans[0].caption.startswith("On each house")


def test_the_owner_is_told_how_many_boilers_are_counted():
    page = shown(KITS)
    assert page.installed[1].startswith("In each of the 8 dwellings, a boiler")
    assert page.left_out[0].startswith("8 × Boiler")
    for text in (page.outcome[0], page.baseline, " ".join(page.basis), str(page.compared)):
        assert "8 boilers" in text


def test_the_shares_of_the_heat_add_up():
    backup = {"kind": "heat_pump", "scop_dhw": 3.2, "preparation_c": 55, "share": 0.8, "second": {"kind": "lpg"}}
    said = shown(flats(system="central", backup=backup)).installed
    shares = [float(share) for share in re.findall(r"([\d.]+)\s?%", " ".join(said))]
    assert len(shares) == 4
    assert sum(shares) == pytest.approx(100, abs=2)  # Each is rounded.
    assert "resistance" in said[1]


def test_with_no_new_collectors_nothing_solar_is_priced():
    works = {"kind": "enlargement", "initial_l_day": 500, "existing_collectors": 12, "existing_backup": False}
    document = flats(system="central", field__collectors=12, works=works, backup={"kind": "pellets"})
    assert set(items(document)) <= {"generator", "generator_tank", "generator_connections", "labour"}
    assert "none of it is priced" in shown(document).installed[0]
    page = shown(document | {"works": works | {"existing_backup": True}})
    for text in (page.as_text(), pdf_text(EXPORTS["pdf"][0](page.cost, None))):
        assert "nothing to price" in text
        assert "€" not in text


def test_new_equipment_that_has_no_price_is_not_called_nothing():
    backup = {"kind": "lpg", "waste_heat_kwh_year": 40_000}
    document = {key: HOUSES[key] for key in ("format", "site")} | {"system": "central_heater", "backup": backup}
    page = shown(document | {"demand": {"uses": [{"use": "hotel_4", "persons": 40}]}})
    for text in (page.as_text(), pdf_text(EXPORTS["pdf"][0](page.cost, None))):
        assert "nothing new" not in text
        assert "recovery" in text.partition("The plant needs")[2]
