import hashlib

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from cheq.projects.models import Project
from cheq.reports.models import IssuedReport
from tests.benchmarks.listing import LISTS, add_projects
from tests.documents import Tab, house


@pytest.fixture
def path(program):
    return "projects/" + program.ask("POST", "projects", house(), 201)["id"]


def test_a_project_is_read_searched_replaced_and_deleted(program, path):
    document = program.ask("GET", path)["document"]
    assert program.ask("GET", f"{path}/result") == program.ask("POST", "calculate", document)
    assert program.ask("PUT", f"{path}?revision=1", document)["revision"] == 1
    assert program.ask("PUT", f"{path}?revision=1", document | {"name": "Ático"})["revision"] == 2
    assert [program.ask("GET", f"projects?q={q}")["count"] for q in ("atico+madrid", "prueba", "%00")] == [1, 0, 1]
    program.refused("DELETE", f"{path}?revision=1", status=409)
    program.ask("DELETE", f"{path}?revision=2", status=204)
    assert not Project.objects.exists()


def test_a_program_and_a_page_never_overwrite_each_other(program, browser_client, path):
    tab = Tab(browser_client, Project.objects.get(), "collectors")
    tab.type({"field.tilt_deg": "30"})
    assert program.ask("PUT", f"{path}?revision=1", house(field__tilt_deg=50), 409)["revision"] == 2
    assert list(program.refused("PUT", path, house(field__tilt_deg=50))) == ["revision"]
    assert list(program.refused("PUT", f"{path}?revision=2", house(field__tilt_deg=500))) == ["field.tilt_deg"]
    assert Project.objects.get().data["field"]["tilt_deg"] == 30
    program.ask("PUT", f"{path}?revision=2", house(field__tilt_deg=50))
    assert tab.type({"field.tilt_deg": "31"}).status_code == 409
    assert Project.objects.get().data["field"]["tilt_deg"] == 50


def test_an_unfinished_project_is_kept_but_gives_no_result(program):
    path = "projects/" + program.ask("POST", "projects", house(draft=True, field__collectors="dos"), 201)["id"]
    assert program.ask("GET", path)["document"]["field"]["collectors"] == {"typed": "dos"}
    for method, route in [("GET", "result"), ("GET", "draft.pdf"), ("POST", "reports?revision=1")]:
        assert list(program.refused(method, f"{path}/{route}")) == ["field.collectors"]


def test_a_report_is_issued_once_verified_by_anyone_and_outlives_its_project(program, path, pango):
    program.refused("POST", f"{path}/reports?revision=7", status=409)
    report = program.ask("POST", f"{path}/reports?revision=1")
    assert program.ask("POST", f"{path}/reports?revision=1") == report
    assert IssuedReport.objects.count() == 1
    assert report["snapshot"]["result"] == program.ask("GET", f"{path}/result")
    assert program.ask("GET", f"reports?project={report['project_id']}")["items"][0]["code"] == report["code"]
    draft = program.send("GET", f"{path}/draft.pdf").content
    program.ask("DELETE", path, status=204)
    assert program.ask("GET", f"reports/{report['code']}") == report | {"project_id": None}
    pdf = program.send("GET", f"reports/{report['code']}/report.pdf").content
    anyone = Client(enforce_csrf_checks=True)
    public = anyone.get(f"/api/v1/verify/{report['code'].lower()}")
    assert public.json()["pdf_sha256"] == hashlib.sha256(pdf).hexdigest()
    assert public.json()["summary"]["status"] == "complies"
    assert house()["name"] not in public.text
    checks = [anyone.post("/api/v1/verify", file, "application/pdf") for file in (pdf, pdf + b"\n", draft)]
    assert [check.status_code for check in checks] == [200, 404, 404]
    assert checks[0].json() == public.json()


@pytest.mark.parametrize("query", ["page=0", "page=x", f"page={10**30}", "page_size=201", "project=1"])
def test_a_bad_parameter_is_named(program, query):
    assert list(program.refused("GET", f"reports?{query}")) == [query.partition("=")[0]]


def test_a_wrong_verb_and_an_oversized_body_are_refused_in_json(program):
    assert "POST" in program.refused("GET", "calculate", status=405)[""]
    assert "2 MB" in program.refused("POST", "calculate", b" " * 3_000_000)[""]
    assert "10 MB" in program.ask("POST", "calculate", b" " * 11_000_000, 413)["detail"]


def test_pages_hold_each_project_once(program):
    add_projects(program.user, 7)
    Project.objects.update(updated_at=Project.objects.first().updated_at)
    pages = [program.ask("GET", f"projects?page_size=3&page={page}")["items"] for page in (1, 2, 3, 4)]
    assert list(map(len, pages)) == [3, 3, 1, 0]
    assert len({item["id"] for page in pages for item in page}) == 7


def test_listing_costs_the_same_queries_with_100_and_10_000_projects(program, browser_client):
    def queries(url):
        client = program.client if url.startswith("/api/") else browser_client
        client.get(url)  # The day's first request also notes the visit.
        with CaptureQueriesContext(connection) as captured:
            assert "Edificio" in client.get(url).text
        return len(captured)

    add_projects(program.user, 100)
    few = {url: queries(url) for url in LISTS}
    add_projects(program.user, 9_900)
    assert {url: queries(url) for url in LISTS} == few
    assert max(few.values()) <= 6  # Regression value: no query for each row.
