"""The step that issues a report, its revisions, and what the list of projects shows of them."""

import copy
import importlib
import json
import re
from pathlib import Path
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.db import connection
from django.test import Client

from cheq.accounts.models import Firm
from cheq.catalog.models import Change
from cheq.projects.calculation import calculate
from cheq.reports import issuing
from cheq.reports.models import IssuedReport, ReportCopy
from tests.cheq.api.conftest import browser_client, program  # noqa: F401
from tests.cheq.reports.plants import DETAILS, WITH_COLLECTORS, heater
from tests.documents import Tab, flats, house, project_file, stored
from tests.reading import plain

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("pdfs_as_html")]


def issue(client, project, **posted):
    response = client.post(f"/projects/{project.pk}/issue/", posted)
    return ReportCopy.objects.get(report=response.url.split("/")[2])


def printed(copy):
    return plain(bytes(copy.pdf).decode())


def test_the_step_asks_only_for_what_is_missing_and_keeps_the_answers(client, django_user_model):
    user = django_user_model.objects.create_user("ana")
    Firm.objects.create(user=user, technician="Ana Ruiz")
    client.force_login(user)
    project = stored(client, house(details={"address": "Calle Olmo 3"}))
    url = f"/projects/{project.pk}/issue/"
    assert list(client.get(url).context["form"].fields) == ["details.owner"]
    for wrong in (" ", "\x07", "a" * 201):
        assert client.post(url, {"details.owner": wrong}).context["form"].errors
    assert not IssuedReport.objects.exists()
    assert "Eva &lt;b&gt;" in printed(issue(client, project, **{"details.owner": "Eva <b>"}))
    assert "obtendrá el mismo" in client.get(url).text


def test_an_enlargement_waits_for_its_new_equipment_in_the_browser_alone(browser_client, program):  # noqa: F811
    project = stored(browser_client, WITH_COLLECTORS["enlargement"])
    for ask in (browser_client.get, browser_client.post):
        page = ask(f"/projects/{project.pk}/issue/").text
        assert "#works.existing_collectors" in page
        assert "Confirmar y emitir" not in page
    assert not IssuedReport.objects.exists()
    program.ask("POST", f"projects/{project.pk}/reports?revision={project.revision}")
    assert "Indique cuántos" in printed(ReportCopy.objects.get())
    stated = copy.deepcopy(WITH_COLLECTORS["enlargement"])
    stated["works"]["existing_collectors"] = 0
    assert issue(browser_client, stored(browser_client, stated)).report.revision == 1


def test_each_revision_says_what_changed_and_the_earlier_ones_point_to_the_last(client):
    project = stored(client, house(details=DETAILS))
    first = issue(client, project)
    Tab(client, project, "collectors").submit({"field.tilt_deg": "50"})
    second = issue(client, project)
    Tab(client, project, "collectors").submit({"field.shading_loss": "70", "details.owner": "Otra Persona"})
    third = issue(client, project)
    assert [one.report.revision for one in (first, second, third)] == [1, 2, 3]
    assert "Inclinación: de 45° a 50°" in printed(second)
    assert third.changes[0] == "Veredicto: de CUMPLE a NO CUMPLE"
    client.post(f"/projects/{project.pk}/delete/")
    page = plain(Client().get(f"/verify/{first.report_id}/").text)
    assert re.search(r"la número 3, emitida el \d\d/\d\d/\d{4} [\d:]+, con el resultado NO CUMPLE", page)
    assert third.report_id not in page
    latest = Client().get(f"/verify/{third.report_id}/").text
    assert not re.search("data-superseded|Otra Persona", latest)
    assert Client().get(f"/api/v1/verify/{second.report_id}").json()["superseded_by"]["status"] == "fails"
    assert Client().get(f"/api/v1/verify/{third.report_id}").json()["superseded_by"] is None


def test_a_report_issued_meanwhile_keeps_its_number(client, monkeypatch):
    project, render = stored(client, house()), issuing.report_pdf

    def overtaken(*arguments, **options):
        monkeypatch.setattr(issuing, "report_pdf", render)
        issue(client, project, without_advice="on")
        return render(*arguments, **options)

    monkeypatch.setattr(issuing, "report_pdf", overtaken)
    assert "Sustituye a la revisión 1" in printed(issue(client, project))
    assert sorted(IssuedReport.objects.values_list("revision", flat=True)) == [1, 2]


def test_the_annex_of_advice_can_be_left_out(client):
    project = stored(client, flats())
    assert "Consejos de diseño" in printed(issue(client, project))
    assert "Anexo C" not in printed(issue(client, project, without_advice="on"))


def test_the_public_figures_name_catalogue_equipment_and_nothing_typed(client):
    def public(document):
        return Client().get(f"/verify/{issue(client, stored(client, document)).report_id}/").text

    assert re.search(r"(?s)Lugo.*CS5001DW 200", public(heater()))
    assert "Mediterr" in public(house(collector={"catalog": "baxi-mediterraneo-200"}))
    typed = house(
        collector__name="Secreto",
        backup={"kind": "heat_pump", "scop_dhw": 3, "name": "Secreto"},
        works={"ordinance_fraction": 0.99, "ordinance_name": "Secreto"},
    )
    assert "se debe a una ordenanza" in public(typed)
    assert "Secreto" not in json.dumps(list(IssuedReport.objects.values_list("summary")))


@pytest.mark.parametrize("host", ["localhost:8000", "127.0.0.1:8000", "[::1]", "cheq.localhost", "cheq.example"])
def test_only_an_address_that_others_can_open_is_printed(client, settings, host):
    settings.ALLOWED_HOSTS = ["*"]
    project = stored(client, house())
    client.post(f"/projects/{project.pk}/issue/", HTTP_HOST=host)
    issued = ReportCopy.objects.get()
    assert issued.report_id in printed(issued)
    assert ("/verify/" in printed(issued), "segno" in printed(issued)) == (host == "cheq.example",) * 2


def test_a_blank_method_and_keys_added_since_are_no_change():
    released = json.loads((Path(__file__).parents[2] / "released" / "format-1" / "project.json").read_bytes())
    for old in (house(method="metasol"), {**released, "method": "metasol"}):
        now = calculate(project_file({key: value for key, value in old.items() if key != "method"}))
        result = issuing.snapshot(now, None)["result"]
        del result["climate"]["tilted_kwh_m2_day"]
        assert issuing.changes_since(ReportCopy(snapshot={"project": old, "result": result}), now) is None
    chosen = calculate(project_file({**old, "method": "hourly"}))
    assert issuing.changes_since(ReportCopy(snapshot={"project": old, "result": result}), chosen) == "project"


def test_reports_from_before_revisions_are_numbered_in_order(client):
    project = stored(client, house())
    codes = [issue(client, project, **posted).report_id for posted in ({}, {"without_advice": "on"}, {})]
    other = issue(client, stored(client, house())).report_id
    IssuedReport.objects.update(series="", revision=1)
    migration = importlib.import_module("cheq.reports.migrations.0003_number_earlier_reports")
    migration.number_reports(apps, SimpleNamespace(connection=connection))
    numbered = {code: rest for code, *rest in IssuedReport.objects.values_list("code", "series", "revision")}
    assert numbered == {other: [other, 1], **{code: [codes[0], number] for number, code in enumerate(codes, 1)}}


def test_the_list_shows_the_last_verdict_and_says_when_it_may_be_stale(client):
    def marks():
        listed = client.get("/projects/").text.partition("data-marks")[2]
        return ("CUMPLE" in listed, "data-stale" in listed, "data-issued" in listed)

    project = stored(client, house())
    results = f"/projects/{project.pk}/results/"
    assert marks() == (False, False, False)
    client.get(results)
    Tab(client, project, "location").submit({"name": "Otro nombre"})
    assert marks() == (True, False, False)
    Change.objects.create(action="change", table="station", row_key="28", row_name="Madrid")
    assert marks() == (True, True, False)
    issue(client, project)
    assert marks() == (True, False, True)
    Tab(client, project, "collectors").submit({"field.collectors": "1"})
    assert marks() == (True, True, True)


@pytest.mark.parametrize(("typed", "heading"), [("Casa del Olmo", "Casa del Olmo"), ("", "Sin título")])
def test_a_missing_name_is_asked_for_and_may_stay_blank(client, typed, heading):
    project = stored(client, house(name=None))
    assert not client.get(f"/projects/{project.pk}/issue/").context["form"].fields["name"].required
    assert heading in printed(issue(client, project, name=typed))
