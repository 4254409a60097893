"""A catalogue COP holds for the source of heat of its test. COPs and sources are those of the KEYMARK records."""

import pytest
from django.utils import translation

from cheq.catalog import lookup
from cheq.catalog.heat_pump_files import plan_heat_pumps, read_heat_pumps
from cheq.catalog.models import HeatPump
from cheq.comparison.products import ordinary_heat_pumps
from cheq.projects.calculation import calculate
from cheq.projects.presentation.edited import edited
from cheq.projects.presentation.findings import cautions
from cheq.reports.presentation.site_list import site_list
from solarcore.he4.doubts import _MOST_OUTDOOR_COP
from tests.documents import project_file

pytestmark = pytest.mark.django_db
VITOCAL = "viessmann-climate-viessmann-vitocal-262-a-"
INDOOR, OUTDOOR = f"{VITOCAL}typ-t2h-indoor-air", f"{VITOCAL}typ-t2h-outdoor-air"
HIGHER, LOWER = f"{VITOCAL}300-l-typ-t2e-cop-379", f"{VITOCAL}300-l-typ-t2e-cop-329"
EXHAUST = "nibe-ab-s735-4-e"
BURGOS, PUIGCERDA = "09059", "17141"
BESIDE_A_BOILER = {"share": 0.82, "second": {"kind": "natural_gas"}}


@pytest.fixture(autouse=True)
def _in_english():
    with translation.override("en"):
        yield


def house(model, town=BURGOS, **backup):
    document = {
        "system": "heater",
        "site": {"municipality": town},
        "demand": {"dwellings": [{"count": 1, "bedrooms": 4}]},
        "backup": {"kind": "heat_pump", "catalog": model, **backup},
    }
    return calculate(project_file({"format": "cheq-project/1", "name": "House", **document}), ())


def outcome(calculation):
    return calculation.assessment.verdict.status, [one.id for one in cautions(calculation.assessment)]


@pytest.mark.parametrize(
    ("model", "backup", "expected"),
    [
        (INDOOR, BESIDE_A_BOILER, ("complies", ["indoor_air_rating"])),
        (OUTDOOR, BESIDE_A_BOILER, ("fails", [])),
        (OUTDOOR, {}, ("complies", [])),
        (INDOOR, {**BESIDE_A_BOILER, "share": 0.5}, ("fails", [])),
        (INDOOR, {"scop_dhw": 4.03}, ("complies", ["indoor_air_rating"])),
        (INDOOR, {"scop_dhw": 3.39}, ("complies", [])),
        (HIGHER, {}, ("complies", ["heat_source_unstated"])),
        (LOWER, {}, ("complies", [])),
        (EXHAUST, {}, ("fails", ["exhaust_air_not_renewable"])),
        (EXHAUST, {"scop_dhw": 2.7}, ("fails", ["exhaust_air_not_renewable"])),
    ],
)
def test_what_stands_beside_the_verdict(model, backup, expected):
    assert outcome(house(model, **backup)) == expected


def test_an_unstated_source_is_doubted_for_either_reason_alone():
    HeatPump.objects.filter(pk=HIGHER).update(cop_average=3.35)
    assert outcome(house(HIGHER))[1] == ["heat_source_unstated"]
    HeatPump.objects.filter(pk=LOWER).delete()
    assert outcome(house(HIGHER))[1] == []
    HeatPump.objects.filter(pk=HIGHER).update(cop_average=3.79)
    assert outcome(house(HIGHER))[1] == ["heat_source_unstated"]
    assert not HeatPump.objects.filter(kind="water_heater", source="outdoor_air", cop_average__gt=_MOST_OUTDOOR_COP)


def test_a_ground_rating_holds_in_every_climate_at_its_lowest():
    alone = HeatPump.objects.get(model="S1256-13 Cu/R/E").pk
    assert house(alone, PUIGCERDA).assessment.plant.backup.heat_per_final_kwh == 3.5
    mixed = HeatPump.objects.get(model="CS7800i LW 12 M (+MF)")
    assert (mixed.cop_average, house(mixed.pk).assessment.plant.backup.heat_per_final_kwh) == (3.73, 3.11)


def test_the_checklist_names_the_source_and_a_climate_only_outdoors():
    indoor, outdoor, unstated = ("\n".join(site_list(house(model))) for model in (INDOOR, OUTDOOR, HIGHER))
    assert "in its test: indoor air" in indoor
    assert "in its test: outdoor air" in outdoor
    assert "for the source of heat that the installed unit draws from" in unstated
    assert ["average climate" in text for text in (indoor, outdoor, unstated)] == [False, True, False]


def test_a_suggestion_names_an_unusual_source_and_can_be_chosen(client):
    options = client.get("/heat-pumps/", {"q": "nibe s735-4 cu"}, headers={"Accept-Language": "en"}).json()["options"]
    assert options[0].startswith("Nibe AB S735-4 Cu · ")
    assert lookup.match_heat_pump(options[0]).source == "exhaust_air"


def test_an_imported_source_is_used_and_declared_as_an_edit():
    text = f"id;make;model;cop;reference_temp_c;Fuente de calor\n{INDOOR};A;B;4,03;53,7;Aire exterior\n"
    records = read_heat_pumps(text.encode())
    assert len(plan_heat_pumps(records).changes) == 1
    HeatPump.objects.filter(pk=INDOOR).update(source=records[INDOOR]["source"])
    assert (outcome(house(INDOOR)), edited(house(INDOOR))) == (("complies", []), ["heat_pump"])


def test_the_comparison_offers_only_outdoor_air():
    offered = ordinary_heat_pumps(lookup.resolve_site(BURGOS).site)
    assert {rating.source for _rank, rating in offered} == {"outdoor_air"}
