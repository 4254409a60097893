import json
from io import StringIO

import pytest
from django.core.management import call_command

from cheq.documents.exchange import file_bytes
from cheq.problems import InvalidInputError
from cheq.schema import to_document
from cheq.studies.industrial import examples
from cheq.studies.industrial.formats import FIELD_FORMAT
from cheq.studies.industrial.line import LINE_FORMAT
from cheq.studies.industrial.presentation.drawing import layout
from tests.reading import pdf_text

pytestmark = pytest.mark.django_db
SHEET = {"area_m2": 2, "eta0": 0.79, "a1": 3.5, "a2": 0.013}
PROCESS = {"target_c": 80, "duty_kwh_day": 900}
FIELD = {"process": PROCESS, "site": {"municipality": "41091"}, "collector": SHEET}
LINE = {"collector": SHEET, "flow_kg_s": 0.03, "inlet_c": 20, "ambient_c": 17, "irradiance_w_m2": 700}


def result(**changes):
    return json.loads(file_bytes(FIELD_FORMAT.to_json(FIELD_FORMAT.run_document(FIELD | changes))))


def test_the_reference_line_gives_table_2(shared):
    output = StringIO()
    call_command("calculate", shared / "examples" / "line.json", "--json", stdout=output)
    got = json.loads(output.getvalue())
    assert (got["collectors_in_series"], round(got["outlet_c"], 2)) == (26, 102.49)
    assert [warning["code"] for warning in got["warnings"]] == ["line_boils"]


def test_a_line_that_cannot_gain_says_so(pango):
    outcome = LINE_FORMAT.run_document(LINE | {"irradiance_w_m2": 0})
    assert (outcome.count, outcome.outlet_c) == (0, 20)
    assert "ningún captador" in LINE_FORMAT.to_text(outcome)
    assert "ningún captador" in pdf_text(LINE_FORMAT.to_pdf(outcome, None))


def test_a_file_with_only_the_essentials_shows_what_was_assumed():
    got = result()
    assert got["assumed"]["field.tilt_deg"] == 47  # Sevilla lies at 37.4° north.
    assert got["assumed"]["process.makeup_c"] == got["line"]["inlet_c"]
    assert got["field"] == got["plain"]
    assert got["field"]["collectors"] == got["field"]["lines"] * got["field"]["in_series"]
    assert got["collector_certified"]


def test_a_catalogue_collector_and_a_geometry_both_serve():
    assert result(collector={"catalog": "junkers-bosch-so7000tfv-ft226-2v"})["field"]["collectors"] > 0
    selective, painted = (
        result(collector=None, collector_model="geometry", flat_plate={"plate_emittance": emittance})
        for emittance in (0.05, 0.9)
    )
    assert painted["field"]["collectors"] > 1.5 * selective["field"]["collectors"]
    assert not selective["collector_certified"]


def test_electricity_takes_its_territorys_factor():
    savings = result(process=PROCESS | {"fuel": "electricity"}, site={"municipality": "35016"})["field"]["savings"]
    assert savings["co2_kg"] / savings["fuel_kwh"] == pytest.approx(0.776)  # RITE's factor for the Canary Islands


@pytest.mark.parametrize("example", [examples.cannery, examples.dairy])
def test_the_examples_hold_all_year_and_survive_export(example):
    outcome = FIELD_FORMAT.run_document(example())
    assert len(outcome.result.field.design.seasons) == 4
    assert "no es solar" in FIELD_FORMAT.to_text(outcome)
    assert FIELD_FORMAT.run_document(to_document(outcome.given)).result.field == outcome.result.field


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"collector": None}, "collector.catalog"),
        ({"collector_model": "paper"}, "collector"),
        ({"flat_plate": {"tubes": 9}}, "flat_plate"),
        ({"collector": None, "collector_model": "geometry", "flat_plate": {"wall_mm": 2.5}}, "flat_plate.wall_mm"),
        ({"design": {"inlet_c": 79}}, "design.inlet_c"),
        ({"circuit": {"rated_drop_kpa": 2}}, "circuit.rated_flow_kg_s"),
        ({"process": PROCESS | {"monthly_days": [31] * 12}}, "process.monthly_days"),
        ({"measured_days": [{"season": "winter", "readings": []}]}, "measured_days.0.readings"),
    ],
)
def test_bad_input_names_its_field(changes, path):
    with pytest.raises(InvalidInputError) as error:
        FIELD_FORMAT.run_document(FIELD | changes)
    assert [problem.path for problem in error.value.problems] == [path]
    assert "field_" not in error.value.problems[0].message


def test_a_huge_field_is_drawn_with_as_many_collectors_as_a_modest_one():
    results = [FIELD_FORMAT.run_document(FIELD | {"design": {"in_series": 30, "lines": n}}).result for n in (7, 70_000)]
    modest, huge = (layout(one, one.field) for one in results)
    assert "70.000 líneas" in huge
    assert huge.count("<rect") == modest.count("<rect")


def test_the_pdf_calls_an_own_curve_not_certified_and_keeps_text_as_text(pango):
    outcome = FIELD_FORMAT.run_document(FIELD | {"name": "<b>Ñu & Cía</b>", "collector": SHEET | {"certified": False}})
    text = pdf_text(FIELD_FORMAT.to_pdf(outcome, None))
    assert "no está certificado" in text
    assert "<b>Ñu & Cía</b>" in text


def test_an_unreachable_target_still_has_a_pdf(pango):
    outcome = FIELD_FORMAT.run_document(FIELD | {"process": PROCESS | {"target_c": 195}})
    text = pdf_text(FIELD_FORMAT.to_pdf(outcome, None))
    assert f"Puede mantener: {outcome.result.seasons[0].reachable_c:.0f} °C en invierno" in text
    assert "no está certificado" not in text


def test_a_short_line_is_not_mistaken_for_an_unreachable_target():
    assert "otras alcanzan" in FIELD_FORMAT.to_text(FIELD_FORMAT.run_document(FIELD | {"design": {"in_series": 1}}))
