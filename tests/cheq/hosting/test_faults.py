"""A full disk, a missing Pango and a simulation that is still compiling each get an honest answer."""

import errno
import html
import re
import shutil
import sqlite3
import sys
from contextlib import contextmanager
from types import SimpleNamespace

import psycopg
import pytest
from django.db import connection

from cheq.hosting import disk, middleware
from cheq.reports.models import IssuedReport
from cheq.ui import pdf
from solarcore.methods.hourly import _readiness
from tests.documents import Tab, house, stored

pytestmark = pytest.mark.django_db
BROWSER = {"Accept": "text/html"}


def _full_error():
    """The engine's own: SQLite's comes from a database that may not grow."""
    if connection.vendor == "postgresql":
        return psycopg.errors.DiskFull("could not extend file")
    with pytest.raises(sqlite3.OperationalError) as caught:
        sqlite3.connect(":memory:").executescript("PRAGMA max_page_count=1; CREATE TABLE t (a)")
    return caught.value


@contextmanager
def full_disk():
    def refuse_writes(execute, sql, *arguments):
        if sql.startswith(("INSERT", "UPDATE")):
            with connection.wrap_database_errors:
                raise _full_error()
        return execute(sql, *arguments)

    with connection.execute_wrapper(refuse_writes):
        yield


@pytest.fixture
def project(client):
    client.raise_request_exception = False
    yield stored(client, house(method="hourly"))
    disk.write_failed.clear()


@pytest.mark.django_db(transaction=True)
def test_a_full_disk_is_named_keeps_the_input_and_fails_the_health_check(client, project):
    tab = Tab(client, project, "location")
    session = client.session
    session["renewed"] = "2020-01-01"
    session.save()
    with full_disk():
        live, page = tab.type({"name": "Otra"}), tab.submit({"name": 'La "otra" <casa>'})
        assert (live.status_code, page.status_code) == (507, 507)
        assert "disco" in live.json()["detail"]
        assert "El disco está lleno" in page.text
        health = client.get("/health/")
        assert (health.status_code, health.json()["status"]) == (503, "disk_full")
        assert client.get(f"/projects/{project.pk}/export/").json()["name"] == "Casa de prueba"
        signup = {"email": "ana@example.com", "password1": "sol y sombra", "password2": "sol y sombra"}
        refusal = client.post("/accounts/signup/", signup)
        assert (refusal.status_code, "sombra" in refusal.text) == (507, False)
    assert client.get("/health/").json()["status"] == "ok"
    kept = {name: html.unescape(value) for name, value in re.findall(r'name="(\w+)" value="([^"]*)"', page.text)}
    assert client.post(tab.url, kept).status_code == 302
    project.refresh_from_db()
    assert project.name == 'La "otra" <casa>'


@pytest.mark.skipif(connection.vendor != "sqlite", reason="a database server's disk cannot be seen")
def test_health_fails_before_the_last_bytes_are_gone(client, monkeypatch):
    monkeypatch.setattr(shutil, "disk_usage", lambda folder: SimpleNamespace(free=4096))
    assert client.get("/health/").json()["status"] == "disk_full"


def test_other_faults_are_not_blamed_on_the_disk():
    assert disk.is_full(OSError(errno.ENOSPC, ""))
    assert not any(map(disk.is_full, [OSError(errno.EACCES, ""), sqlite3.OperationalError("locked"), KeyError()]))


@pytest.fixture
def without_pango(monkeypatch):
    class Finder:
        def find_spec(self, name, *arguments):
            if name == "weasyprint":
                raise OSError("cannot load library 'libgobject-2.0-0': error 0x7e")

    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)
    monkeypatch.setattr(sys, "meta_path", [Finder(), *sys.meta_path])


def test_without_pango_a_draft_is_a_page_and_nothing_is_issued(client, project, without_pango):
    page = client.get(f"/projects/{project.pk}/draft.pdf")
    assert (page.status_code, page["Content-Type"]) == (200, "text/html; charset=utf-8")
    assert all(words in page.text for words in ("BORRADOR", "Guardar como PDF", "Casa de prueba", "ui/print.css"))
    refusal = client.post(f"/projects/{project.pk}/issue/")
    assert (refusal.status_code, "error 0x7e" in refusal.text) == (503, True)
    assert not IssuedReport.objects.exists()


@pytest.mark.parametrize(
    ("platform", "advice"),
    [
        ("win32", "mingw-w64-ucrt-x86_64-pango.*WEASYPRINT_DLL_DIRECTORIES"),
        ("darwin", "brew install pango.*DYLD_FALLBACK_LIBRARY_PATH"),
        ("linux", "libpango-1.0-0"),
    ],
)
def test_the_advice_is_for_this_system_and_quotes_the_real_error(without_pango, monkeypatch, platform, advice):
    monkeypatch.setattr(pdf, "sys", SimpleNamespace(platform=platform))
    with pytest.raises(pdf.PangoMissingError, match=f"(?s){advice}.*error 0x7e"):
        pdf.warm_up()


def test_while_the_simulation_compiles_pages_answer_and_a_result_says_that_it_waits(client, project, monkeypatch):
    monkeypatch.setattr(middleware, "_PATIENCE_S", 0)
    tab, results = Tab(client, project, "collectors"), f"/projects/{project.pk}/results/"
    with _readiness.preparing():
        assert client.get("/projects/", headers=BROWSER).status_code == 200
        live = tab.submit({"field.tilt_deg": "31,7"}, headers={"X-Live": "1", "X-Asks-Again": "1"})
        assert live.json() == {"waiting": True}
        page = client.get(results, headers=BROWSER)
        assert (page.status_code, page["Refresh"], "Preparando la simulación" in page.text) == (202, "1", True)
        assert client.get(results).status_code == 200  # A program waits.
    project.refresh_from_db()
    assert project.data["field"]["tilt_deg"] == 31.7
    assert client.get(results, headers=BROWSER).status_code == 200


def test_a_calculation_that_has_had_its_time_is_stopped_in_words(client, project, settings):
    settings.REQUEST_SECONDS = 1e-9
    refusal = client.get(f"/projects/{project.pk}/sizing/")
    assert (refusal.status_code, "El cálculo se ha detenido" in refusal.text) == (422, True)
    assert client.get(f"/projects/{project.pk}/export/").status_code == 200
