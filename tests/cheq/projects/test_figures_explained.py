"""Figures that seem to disagree say why, and lists of changes hold only what changed."""

import io
import json

import pytest
from django.core.management import call_command
from django.utils import translation
from openpyxl import load_workbook
from pypdf import PdfReader

from cheq import wording
from cheq.comparison.building import Building, draft_of
from cheq.comparison.calculation import plant_of
from cheq.comparison.presentation import replaced
from cheq.projects.editor.starting import new_draft
from cheq.projects.examples import EXAMPLES, example_document
from cheq.quotes import exports
from cheq.quotes.bc3 import bc3
from cheq.reports.presentation.changes import _inputs, comparable
from cheq.studies.industrial.examples import dairy
from cheq.studies.industrial.formats import FIELD_FORMAT
from cheq.ui.numbers import format_number
from tests.cheq.projects.test_true_statements import HEAT_PUMP, heater, notices, shown
from tests.cheq.quotes.test_costing import cost_of
from tests.documents import flats, house, stored, upload

pytestmark = pytest.mark.django_db
ENLARGED = {"kind": "enlargement", "initial_l_day": 6000, "existing_collectors": 10}


@pytest.fixture(autouse=True)
def _in_english():
    with translation.override("en"):
        yield


def enlarged():
    return flats(works=ENLARGED, demand={"other_l_day": 10_000})


@pytest.mark.parametrize(
    ("site", "said"),
    [
        ({"municipality": "03031"}, "The irradiation of the province's capital, 4.93 "),  # Benidorm
        ({"municipality": "03014"}, "The irradiation, 4.93 "),  # Alicante
        (
            {"municipality": "03014", "monthly": {"ghi_kwh_m2_day": [2.0] + [None] * 11}},
            "in the climate dataset, 4.93 ",
        ),
    ],
)
def test_the_zones_irradiation_says_whose_it_is(site, said):
    (notice,) = notices(shown(flats(site=site, regulation="he4-2006")), "zone_near_limit")
    assert said in wording.describe(notice)  # A regression value.


def test_a_catalogue_cop_says_that_it_holds_the_tanks_loss():
    label, page = "Of that heat, the tank's loss", shown(example_document("heat_pump"))
    loss_kwh, energy = sum(page.assessment.load.backup_tank_loss_kwh), page.assessment.energy
    assert dict(page.tables["energy"])[label].startswith(f"{format_number(loss_kwh)}\xa0kWh")
    scop = page.plant.backup.heat_per_final_kwh
    assert (energy.backup_heat_kwh - loss_kwh) / scop == pytest.approx(energy.bought_kwh["electricity"])
    assert [one for one in (heater(backup=HEAT_PUMP), house()) if label in dict(shown(one).tables["energy"])] == []


def test_a_deleted_row_does_not_make_the_others_replaced():
    draft = draft_of(house())
    gapped = {**draft, "demand": {"dwellings": [{}, *draft["demand"]["dwellings"]]}}
    lists = [replaced(one, plant_of(Building(one), "biomass").draft) for one in (draft, gapped)]
    assert lists[0] == lists[1] != []


@pytest.mark.parametrize(("edition", "said"), [("he4-2006", True), ("he4-2013", True), ("he4-2019", False)])
def test_panels_that_count_for_nothing_say_so(edition, said):
    page = shown(
        house(regulation=edition, pv={"peak_kw": 30}, backup={"kind": "natural_gas" if said else "electricity"})
    )
    assert any("panels count for nothing" in one.message for one in page.advice) == said
    assert not any("panels count for nothing" in one for one in page.cautions)


def test_a_little_stagnation_gets_advice_where_the_monthly_rule_asks_for_nothing():
    def advice(measure):
        plant = {"storage__volume_l": 260, "storage__max_c": 70, "demand": {"other_l_day": 280}}
        page = shown(house(regulation="he4-2013", method="hourly", field__overheating=measure, **plant))
        assert 10 <= sum(page.result.details.stagnation_hours) < 100
        assert [one.status for one in page.checks if one.id == "overheating_protection"] == ["pass"]
        return [one.remedy for one in page.advice if one.id == "hourly_stagnation"]

    (remedy,) = advice("none")
    assert "a measure against overheating" in remedy
    assert advice("dissipator") == []


def test_an_enlargements_tables_say_what_they_cover(client):
    for document, said in ((enlarged(), True), (flats(), False)):
        html = client.get(f"/projects/{stored(client, document).pk}/results/").text
        assert ("solo para el incremento" in html, "emisiones de todo el edificio" in html) == (said, said)


def test_a_revision_lists_no_untouched_default():
    def listed(*documents):
        return "\n".join(_inputs(*map(comparable, documents)))

    solar = new_draft(**flats())
    for bare in (heater(), heater(pv={"peak_kw": 3}, field={"shading_loss": 0.1})):
        for text in (listed(bare, solar), listed(solar, bare)):
            assert "24" in text
            assert [one for one in ("Blank rows", "overheating", "Azimuth", "dirt") if one in text] == []
    assert listed(solar, new_draft(**flats(field__lay_out_rows=False))).count("Blank rows") == 1
    assert "overheating" in listed(heater(), flats(field__overheating="dissipator"))


def test_the_conditions_keep_their_lines(pango):
    cost = cost_of(house(), conditions="Pago: 50 %\r\n\r\n\r\nPlazo:  <30> días\x00\nGarantía")
    kept = "Pago: 50 %\n\nPlazo: <30> días\nGarantía"
    assert kept in [cell.value for cell in load_workbook(io.BytesIO(exports.xlsx(cost))).active["B"]]
    assert "Pago: 50 %\r\nPlazo: <30> días\r\nGarantía" in bc3(cost).decode("cp1252")
    pages = PdfReader(io.BytesIO(exports.proposal_pdf(cost))).pages
    assert {"Plazo: <30> días", "Garantía"} <= {
        line.strip() for one in pages for line in one.extract_text().split("\n")
    }


@pytest.mark.parametrize("slug", EXAMPLES)
def test_the_examples_are_sensible(slug):
    page = shown(example_document(slug))
    assert page.verdict.status == "complies"
    assert "resistance" not in [source.kind for source in page.assessment.energy.sources]


def test_a_studys_bare_thousands_are_questioned(client, tmp_path):
    study = dairy() | {"format": FIELD_FORMAT.id, "design": {"in_series": 4, "lines": 777}}
    content = json.dumps(study).replace("777", "2.000")
    (path := tmp_path / "field.json").write_text(content)
    for flags in ((), ("--json",)):
        call_command("calculate", str(path), *flags, stdout=(out := io.StringIO()))
        assert "2000" in out.getvalue().partition("(design.lines)")[2]
    assert "(design.lines)" in upload(client, content.encode(), follow=True).text
