"""Nothing in a project file is dropped or misread in silence."""

import json

import pytest
from django.utils import translation

from cheq.catalog.models import Collector
from cheq.comparison.building import Building, draft_of
from cheq.comparison.calculation import plant_of
from cheq.files.documents import read_json
from cheq.problems import InvalidInputError
from cheq.projects.calculation import calculate
from cheq.projects.examples import EXAMPLES, example_document
from cheq.projects.result_json import result_json
from cheq.projects.schema import ProjectFile
from cheq.schema import drafts, questions, to_document
from cheq.sizing.subject import Subject
from tests.documents import flats, house, project_file, upload

pytestmark = pytest.mark.django_db
HEAT_PUMP = {"kind": "heat_pump", "scop_dhw": 3.2}


@pytest.fixture(autouse=True)
def _in_english():
    with translation.override("en"):
        yield


def heater(**changes):
    return house(**{"system": "heater", "collector": None, "field": None, "storage": None, **changes})


def unused(project):
    found = calculate(project, ()).assessment.notices
    return [(one.values["paths"], one.rank) for one in found if one.code == "unused_values"]


def written(document, bare):
    """The file's bytes, with ``bare`` in place of the text ``N``."""
    return json.dumps(document).replace('"N"', bare).encode()


def gym(persons):
    return house(demand={"uses": [{"use": "gym", "persons": persons}]})


@pytest.mark.parametrize(
    ("document", "path", "value", "rank"),
    [
        (house(), "field.kits", 3, "verdict"),
        (house(), "works.existing_collectors", 1, "verdict"),
        (house(), "backup.scop_dhw", 3, "verdict"),
        (house(), "distribution.dwelling_exchanger_kw", 30, "verdict"),
        (house(system="thermosiphon"), "primary.flow_l_h", 200, "verdict"),
        (house(system="thermosiphon", field__kits=1), "storage.tanks", 2, "verdict"),
        (flats(system="dwelling_tanks"), "distribution.hours_day", 12, "verdict"),
        (heater(backup={"kind": "pellets"}), "backup.renewable_share", 0.5, "verdict"),
        (heater(backup=HEAT_PUMP), "backup.efficiency", 0.9, "verdict"),
        (heater(backup=HEAT_PUMP), "storage", {"volume_l": 200}, "verdict"),
        (heater(backup={"share": 0.5, "second": {"kind": "pellets"}}), "backup.second.units", 2, "verdict"),
        (heater(backup=HEAT_PUMP), "method", "hourly", "advice"),
    ],
)
def test_a_value_that_does_not_apply_is_named_in_a_file_and_stays_hidden_in_a_draft(document, path, value, rank):
    given = drafts.with_value(document, path, value)
    assert unused(project_file(given)) == [(path, rank)]
    assert unused(drafts.complete(ProjectFile, given)) == []


def test_data_sheet_values_beside_a_catalogue_collector_are_named_together():
    collector = {"catalog": Collector.objects.first().pk, "gross_area_m2": 2.5, "test_flow_kg_h_m2": 40}
    paths = "collector.test_flow_kg_h_m2,collector.gross_area_m2"
    assert unused(project_file(house(collector=collector))) == [(paths, "verdict")]


def test_details_of_a_part_that_is_not_there_are_only_advice():
    document = house(distribution={"pipe_length_m": 0, "insulation_mm": 30}, backup__waste_heat_source="engine")
    assert unused(project_file(document)) == [("distribution.insulation_mm,backup.waste_heat_source", "advice")]


@pytest.mark.parametrize(
    "document",
    [
        house(system="thermosiphon", storage__tanks=2, primary__static_height_m=2),
        house(works__initial_l_day=50),
        house(regulation="he4-2013", backup__pv_kwh_year=500),
        house(system="heater"),
        to_document(project_file(heater(backup={"kind": "pellets"}))),
    ],
)
def test_what_is_used_or_has_its_own_notice_is_not_named(document):
    assert unused(project_file(document)) == []


@pytest.mark.parametrize("slug", EXAMPLES)
def test_the_examples_use_all_that_they_give(slug):
    assert unused(project_file(example_document(slug))) == []


@pytest.mark.parametrize(
    ("document", "bare", "path", "sentence"),
    [
        (gym("N"), "1.500", "demand.uses.0.persons", "1.500 is read as 1.5. If it means 1500,"),
        (gym("N"), "2.000", "demand.uses.0.persons", "2.000 is read as 2. If it means 2000,"),
        (house(demand__dwellings__0__count="N"), "1.000", "demand.dwellings.0.count", "If it means 1000,"),
        (house(demand__other_l_day="N"), "25.000", "demand.other_l_day", "If it means 25000,"),
    ],
)
def test_a_bare_count_with_a_thousands_point_calculates_with_a_caution(document, bare, path, sentence):
    project = project_file(read_json(written(document, bare)))
    assert drafts.get(to_document(project), path) == float(bare)
    (notice,) = (one for one in result_json(calculate(project, ()))["notices"] if one["code"] == "doubtful_value")
    assert (notice["values"]["path"], notice["rank"]) == (path, "verdict")
    assert sentence in notice["message"]


@pytest.mark.parametrize(
    ("document", "bare"),
    [
        *((gym("N"), bare) for bare in ("1.5", "2.0", "1.5000", "1500", "900.000")),
        (house(demand__dwellings__0__bedrooms="N"), "3.000"),
        (house(collector__a1="N"), "3.712"),
    ],
)
def test_a_number_with_one_possible_reading_is_not_asked_about(document, bare):
    assert questions(project_file(read_json(written(document, bare)))) == []


def test_a_refused_count_is_told_of_its_point():
    with pytest.raises(InvalidInputError) as refused:
        project_file(read_json(written(house(demand__dwellings__0__count="N"), "1.500")))
    assert "If it means 1500" in refused.value.problems[0].message


def test_the_caution_follows_the_file_into_sizing_and_comparing():
    document = read_json(written(gym("N"), "8.000"))
    compared = plant_of(Building(draft_of(document)), "biomass").calculation.project
    for project in (Subject.of_document(document).project(), compared):
        assert [one.path for one in questions(project)] == ["demand.uses.0.persons"]


def test_an_upload_is_told_of_both_unless_it_is_unfinished_work(client):
    document = drafts.with_value(gym("N"), "field.kits", 3)
    page = upload(client, written(document, "2.000"), follow=True).text
    assert "(field.kits)" in page
    assert "El 2.000 del archivo se lee como 2." in page
    assert "(field.kits)" not in upload(client, written(document | {"draft": True}, "2"), follow=True).text


def test_a_remedy_names_the_shade_that_costs_panels_their_verdict():
    def minimum(peak_kw=2, connection="heater", **changes):
        document = heater(backup={"kind": "electricity"}, pv={"peak_kw": peak_kw, "connection": connection}, **changes)
        checks = result_json(calculate(project_file(document)))["verdict"]["checks"]
        return next(check for check in checks if check["id"] == "minimum")

    assert minimum()["status"] == "pass"
    for shade in ({"pv__shading_loss": 0.6}, {"field": {"shading_loss": 0.6}}):
        assert "less shade on the photovoltaic panels, which lose 60\xa0%" in minimum(**shade)["remedy"]
    assert "more photovoltaic panels" in minimum(0.5)["remedy"]
    assert "shade" not in minimum(0.5)["remedy"] + minimum(connection=None, pv__shading_loss=0.6)["remedy"]


@pytest.mark.parametrize(
    ("given", "asked"),
    [
        ({"connection": "shared", "share": 1}, ["pv.share"]),
        ({"other_services_kwh_year": 0}, ["pv.other_services_kwh_year"]),
        ({"connection": "shared", "share": 0.4}, []),
        ({"connection": "heater"}, []),
    ],
)
def test_shared_panels_that_share_nothing_are_asked_about(given, asked):
    project = project_file(heater(backup={"kind": "electricity"}, pv={"peak_kw": 2, **given}))
    assert [one.path for one in questions(project)] == asked


@pytest.mark.parametrize(("kits", "collectors", "named"), [(None, 28, True), (14, 2, False), (1, 3, False)])
def test_one_huge_kit_is_named(kits, collectors, named):
    document = house(system="thermosiphon", storage=None, field__kits=kits, field__collectors=collectors)
    codes = [one.code for one in calculate(project_file(document), ()).assessment.notices]
    assert ("large_kit" in codes) is named
