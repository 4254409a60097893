"""What a stranger learns from a report's code, and how one job is told from another."""

import re

import pytest
from django.test import Client

from cheq.reports.models import IssuedReport, ReportCopy
from cheq.reports.presentation import caveats
from tests.cheq.reports.plants import DETAILS, heater, hotel
from tests.documents import house, stored
from tests.reading import plain

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("pdfs_as_html")]


def public_page(client, document):
    client.post(f"/projects/{stored(client, document).pk}/issue/")
    return Client().get(IssuedReport.objects.get().get_absolute_url()).text


def test_a_condition_is_public_by_its_subject_and_the_declaration_recalls_it(client):
    page = public_page(client, hotel(pool__scop=4.5, details=DETAILS))
    assert "con advertencias o condiciones" in page
    assert "los meses de uso que declara el informe" in page
    assert not re.search("Gómez|Olmo|Paz", page)
    assert "SCOP 4,5" in page
    printed = plain(bytes(ReportCopy.objects.get().pdf).decode())
    assert "condiciones de la primera página" in printed
    assert "☐ El edificio está cerrado en enero" in printed
    assert "del modelo indicado" not in printed  # It names none.


def test_a_plain_verdict_is_shown_plain(client):
    assert "advertencias o condiciones" not in public_page(client, heater())


def test_a_caution_with_no_subject_of_its_own_is_still_told_once():
    assert len(caveats.subjects(["unheard_of", "another", "loop_decides"])) == 2


def test_methods_that_differ_are_named_and_an_older_record_claims_no_lack_of_cautions(client):
    public_page(client, house(method="metasol"))
    report = IssuedReport.objects.get()
    differing = report.summary | {"methods_disagree": True, "own_statuses": {"metasol": "complies", "fchart": "fails"}}
    IssuedReport.objects.update(summary=differing)
    assert "METASOL: CUMPLE; f-chart: NO CUMPLE." in Client().get(report.get_absolute_url()).text
    del differing["cautions"], differing["own_statuses"]
    IssuedReport.objects.update(summary=differing)
    page = Client().get(report.get_absolute_url()).text
    assert "El que decide es" in page
    assert "data-cautions-unknown" in page


@pytest.mark.parametrize("name", [None, "Sin título (copia)", "Untitled (copy)"])
def test_issuing_asks_for_a_name_and_still_takes_a_post_without_one(client, name):
    url = f"/projects/{stored(client, heater(name=name, details=DETAILS)).pk}/issue/"
    assert re.search(r'<input[^>]*name="name"[^>]* required', client.get(url).text)
    assert client.post(url, {"name": ""}).status_code == 302
    client.post(url, {"name": "Casa del río"})
    assert ReportCopy.objects.get(report__revision=2).name == "Casa del río"


def test_the_list_tells_an_imported_project_from_its_original(client):
    stored(Client(), heater())
    original = stored(client, heater())
    assert "data-namesake" not in client.get("/projects/").text
    imported = stored(client, original.data)
    (marked,) = (item for item in client.get("/projects/").text.split("<li>") if "data-namesake" in item)
    assert str(imported.pk) in marked
