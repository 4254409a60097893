"""What happens to every request: language, policy, limits, static files, health and errors."""

import itertools
import re
import sqlite3
from contextlib import nullcontext

import pytest
from django.db import OperationalError, connection
from django.http import HttpResponse
from django.test import Client
from django.urls import path

from cheq import urls
from cheq.files.limits import MAX_DOCUMENT_BYTES, MAX_FILE_BYTES
from cheq.hosting import limits, rates
from cheq.hosting.proxy import client_address
from cheq.ui.pdf import PdfUnavailableError

pytestmark = [pytest.mark.django_db, pytest.mark.urls(__name__)]
_MINUTES = itertools.count(30_000_000, 10)
LOGIN = "/accounts/login/"


def echo(request):
    return HttpResponse(f"{len(request.POST)} {sum(file.size for file in request.FILES.values())}")


def fail(request):
    raise PdfUnavailableError("install libpango-1.0-0") if "pdf" in request.GET else RuntimeError("a secret")


urlpatterns = [path(f"{prefix}{view.__name__}/", view) for prefix in ("", "api/") for view in (echo, fail)]
urlpatterns += urls.urlpatterns
handler400, handler404, handler500 = urls.handler400, urls.handler404, urls.handler500


@pytest.mark.parametrize(("browser", "language"), [("", "es"), ("en-GB,en", "en"), ("ca,es;q=0.8", "es"), ("de", "es")])
def test_pages_are_spanish_unless_the_browser_prefers_english(client, browser, language):
    assert client.get(LOGIN, headers={"Accept-Language": browser})["Content-Language"] == language


def test_the_switch_wins_over_the_browser_and_outlasts_it(client):
    assert client.post("/i18n/setlang/", {"language": "en"}).cookies["django_language"]["max-age"] > 86400
    assert "Forgotten your password?" in client.get(LOGIN, headers={"Accept-Language": "es"}).text


@pytest.mark.parametrize("address", [LOGIN, "/admin/login/", "/nowhere/", "/static/ui/logo.svg"])
def test_every_answer_has_the_strict_policy(client, address):
    policy = set(client.get(address)["Content-Security-Policy"].split("; "))
    assert {"default-src 'self'", "script-src 'self'", "style-src 'self'", "img-src 'self' data:"} <= policy


def test_a_static_file_is_cached_only_under_the_address_of_its_present_content(client):
    address = re.search(r'/static/ui/app\.css\?v=\w+(?=")', client.get(LOGIN).text)[0]
    assert "immutable" in client.get(address)["Cache-Control"]
    for other in ("/static/ui/app.css", "/static/ui/app.css?v=0123456789ab"):
        assert client.get(other)["Cache-Control"] == "no-cache"


def test_health_answers_a_load_balancer_and_follows_the_database(client, settings):
    def broken(*arguments):
        raise OperationalError("gone")

    settings.SECURE_SSL_REDIRECT = True
    assert client.get("/health/", headers={"Host": "worker-1"}).json()["status"] == "ok"
    with connection.execute_wrapper(broken):
        assert client.get("/health/").status_code == 503


@pytest.mark.parametrize(
    ("proxies", "forwarded", "expected"),
    [
        (0, "192.0.2.9", "127.0.0.1"),
        (1, "192.0.2.9, 192.0.2.1", "192.0.2.1"),
        (2, "192.0.2.9, 192.0.2.1, 192.0.2.200", "192.0.2.1"),
        (1, "192.0.2.1:5123", "192.0.2.1"),
        (1, "[2001:db8::1]:5123", "2001:db8::1"),
        (1, "", "127.0.0.1"),
        (1, "unknown", "127.0.0.1"),
    ],
)
def test_only_our_own_proxies_are_believed(rf, settings, proxies, forwarded, expected):
    settings.PROXY_COUNT = proxies
    assert client_address(rf.get("/", headers={"X-Forwarded-For": forwarded})) == expected


@pytest.fixture
def minute(monkeypatch):
    """The clock stands at the start of a minute that no other test counts in."""
    minute = next(_MINUTES)
    monkeypatch.setattr(limits.time, "time", lambda: 60.0 * minute)
    return minute


def test_one_user_over_the_rate_does_not_stop_the_office(
    client, settings, monkeypatch, minute, django_assert_num_queries
):
    def statuses(token, count, **extra):
        headers = {"Authorization": f"Bearer {token}"}
        return [client.get("/api/echo/", headers=headers, **extra).status_code for _ in range(count)]

    settings.RATE_PER_USER, settings.RATE_PER_ADDRESS = 2, 3
    with nullcontext() if connection.vendor == "postgresql" else django_assert_num_queries(0):
        assert statuses("ana", 5) == [200, 200, 429, 429, 429]
        assert statuses("blas", 2) == [200, 429]
        assert statuses("carmen", 1, REMOTE_ADDR="127.0.0.2") == [200]
        refusal = client.get("/api/echo/")
        assert (refusal["Retry-After"], "Espere 60 s" in refusal.json()["detail"]) == ("60", True)
        assert "<h1>One moment" in client.get("/echo/", headers={"Accept-Language": "en"}).text
    monkeypatch.setattr(limits.time, "time", lambda: 60.0 * minute + 60)
    assert statuses("ana", 1) == [200]


def test_forms_that_take_a_password_have_a_lower_rate(client, settings, minute):
    settings.RATE_ACCOUNT_FORMS = 2
    assert [client.post(address).status_code for address in (LOGIN, "/admin/login/", LOGIN)] == [200, 200, 429]
    assert client.post("/echo/").status_code == 200


def test_rates_hold_across_workers(settings, minute):
    settings.RATE_PER_ADDRESS = 3
    workers = [Client(), Client()]  # Each loads the middleware for itself.
    assert [worker.get("/echo/").status_code for worker in workers * 2] == [200, 200, 200, 429]


@pytest.mark.skipif(connection.vendor != "sqlite", reason="the counts are a file only with SQLite")
def test_damaged_counts_are_begun_again_and_refuse_nobody(monkeypatch, tmp_path):
    monkeypatch.setattr(rates, "_path", lambda: tmp_path / "rates")
    (tmp_path / "rates").write_bytes(b"not a database" * 100)
    assert [rates.Rates().add("ana", 1) for _worker in range(3)] == [1, 1, 2]

    def fail(*arguments, **options):
        raise sqlite3.OperationalError("database or disk is full")

    monkeypatch.setattr(sqlite3, "connect", fail)
    alone = rates.Rates()
    assert [alone.add("ana", minute) for minute in (1, 1, 2)] == [1, 2, 1]


def test_the_largest_file_passes_and_a_larger_one_is_refused_unread(client, tmp_path):
    (tmp_path / "file").write_bytes(bytes(MAX_FILE_BYTES))
    with (tmp_path / "file").open("rb") as file:
        assert client.post("/echo/", {"file": file, "text": "x" * 1000}).text == f"1 {MAX_FILE_BYTES}"
    assert client.post("/echo/", {"text": "x" * MAX_DOCUMENT_BYTES}).status_code == 200
    refusal = client.post("/api/echo/", CONTENT_LENGTH=limits.MAX_BODY_BYTES + 1)
    assert refusal.status_code == 413
    assert "20 MB" in refusal.json()["detail"]


def test_an_oversized_form_is_told_its_limit(client, settings):
    settings.DATA_UPLOAD_MAX_NUMBER_FIELDS, settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 2, 2**20
    for data, limit in [({"a": 1, "b": 2, "c": 3}, "2 campos"), ({"a": "x" * 2**21}, "1 MB")]:
        refusal = client.post("/echo/", data)
        assert (refusal.status_code, limit in refusal.text) == (413, True)


@pytest.mark.parametrize(
    ("address", "headers", "status", "words"),
    [
        ("nowhere/", {}, 404, "Página no encontrada"),
        ("echo/", {"Host": "other.example"}, 400, "No se ha entendido"),
        ("fail/", {}, 500, "Algo ha fallado"),
        ("fail/?pdf", {}, 503, "libpango-1.0-0"),
    ],
)
def test_errors_are_a_page_for_people_and_json_for_programs(client, address, headers, status, words):
    client.raise_request_exception = False
    page, data = (client.get(prefix + address, headers=headers) for prefix in ("/", "/api/"))
    assert (page.status_code, data.status_code) == (status, status)
    assert words in page.text
    assert words in data.json()["detail"]
    assert "a secret" not in page.text + data.text


def test_a_stale_form_says_what_to_do(client):
    client.handler.enforce_csrf_checks = True
    page = client.post(LOGIN)
    assert (page.status_code, "El formulario ha caducado" in page.text) == (403, True)
