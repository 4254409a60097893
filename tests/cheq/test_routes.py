"""Every route of the URL configuration, asked for other people's work by an outsider and by a visitor.

Routes are found by introspection. One with a parameter of a new name fails until ``Work.values`` gives it a value,
and a new kind of owned record fails until ``Work`` makes one.
"""

import itertools
import json
import re
from dataclasses import dataclass

import pytest
from django.contrib.auth.models import User
from django.db import transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, resolve
from django.utils.regex_helper import normalize

from cheq.accounts.models import Firm
from cheq.accounts.ownership import VISITOR_SESSION_KEY
from cheq.accounts.visitors import owned_models
from cheq.api.models import Token
from cheq.catalog.models import ClimateDataset, OwnCollector, OwnProduct
from cheq.catalog.pickers import catalogue_options
from cheq.documents.exchange import import_draft
from cheq.hosting.middleware import CONTENT_SECURITY_POLICY
from cheq.projects.models import Project
from cheq.quotes.models import FirmPrice, Quote
from cheq.reports.models import IssuedReport, ReportCopy
from cheq.studies.kinds import all_kinds
from cheq.studies.models import Study
from cheq.ui import pdf
from tests.documents import CURVE, Tab, house, stored

pytestmark = pytest.mark.django_db
SECRET = "Zzconfidencial"
"""In every text that the owner typed."""
PRIVATE = {"pk", "id", "code"}
"""The parameters that name somebody's record, except on these routes:"""
PUBLIC = re.compile(r"/(admin|verify|api/v1/(verify|municipalities|collectors|heat-pumps))/")
FORM = {"name": "Cambiado", "_revision": "1", "revision": "1", "field.tilt_deg": "10", "post": "yes"}


@dataclass(frozen=True)
class Route:
    template: str
    parameters: tuple[str, ...]
    view: object

    @property
    def methods(self):
        return ("GET", "POST", "PUT", "PATCH", "DELETE") if self.template.startswith("/api/v1/") else ("GET", "POST")

    @property
    def is_private(self):
        return bool(PRIVATE & set(self.parameters)) and not PUBLIC.match(self.template)


def _walk(patterns, prefix=""):
    for entry in patterns:
        pattern = prefix + entry.pattern.regex.pattern.removeprefix("^")
        if isinstance(entry, URLResolver):
            yield from _walk(entry.url_patterns, pattern)
        else:
            template, parameters = normalize(pattern)[0]
            yield Route(f"/{template}", tuple(parameters), entry.callback)


ROUTES = list({route.template: route for route in _walk(get_resolver().url_patterns)}.values())


class Person:
    """A visitor or, with a name, an account that uses the pages and the API."""

    def __init__(self, name="", **fields):
        self.user = User.objects.create_user(f"{name}@example.com", **fields) if name else None
        headers = {"Authorization": f"Bearer {Token.grant(self.user, name)[1]}"} if name else {}
        self.client = Client(headers=headers)
        self._log_in()

    def _log_in(self):
        if self.user and "_auth_user_id" not in self.client.session:
            self.client.force_login(self.user, "cheq.accounts.login.EmailBackend")

    def ask(self, method, url):
        if url.startswith("/api/v1/"):
            answer = self.client.generic(method, f"{url}?revision=1", json.dumps({"draft": True}), "application/json")
        else:
            answer = self.client.post(url, FORM) if method == "POST" else self.client.get(url)
        self._log_in()
        assert answer.status_code < 500, (method, url)
        if answer.get("Content-Type") != "application/pdf":
            assert answer.get("Content-Security-Policy") == CONTENT_SECURITY_POLICY, (method, url)
        return answer


class Work:
    """One of each kind of record that a person can own."""

    def __init__(self, owner):
        self.owner = owner
        project = stored(owner.client, house(name=SECRET, details={"owner": SECRET, "address": SECRET}))
        whose = {"owner": owner.user, "visitor": owner.client.session.get(VISITOR_SESSION_KEY, "")}
        if owner.user:
            Firm.objects.create(user=owner.user, name=SECRET, technician=SECRET)
        owner.client.post(f"/projects/{project.pk}/issue/")
        self.copy = ReportCopy.objects.get(project=project)
        self.collector = OwnCollector.objects.create(name=SECRET, **CURVE, **whose)
        self.records = [project, self.copy, self.collector, Token.objects.create(name=SECRET, digest="0", **whose)]
        self.records.append(OwnProduct.objects.create(kind="collector", name=SECRET, sheet={"name": SECRET}, **whose))
        self.records.append(Quote.objects.create(project=project, data={"conditions": SECRET}, **whose))
        self.records.append(FirmPrice.objects.create(product="labour:0", description=SECRET, unit_price_eur=1, **whose))
        for slug in ("field", "collector-test"):  # The kinds that have routes of their own.
            kind = all_kinds()[slug]
            data = import_draft(kind.file_format, kind.examples[0].document()) | {"name": SECRET}
            self.records.append(Study.objects.create(kind=slug, data=data, **whose))
        assert {type(record) for record in self.records} == set(owned_models())

    def values(self, route, parameter):
        if parameter == "object_id" and (admin := getattr(route.view, "model_admin", None)):
            return list(admin.model.objects.values_list("pk", flat=True)[:1]) or [1]
        if parameter in PRIVATE and not route.is_private:
            return [self.copy.report_id, 1]
        ids = [record.pk for record in self.records]
        return {
            **{"pk": ids, "id": ids, "code": [self.copy.report_id], "step": ["collectors"], "number": [0]},
            **{
                "slug": ["field"],
                "kind": ["field"],
                "example": ["dairy"],
                "name": ["first" if route.is_private else "day"],
            },
            **{"key": [ClimateDataset.objects.first().pk], "extension": ["csv"], "app_label": ["catalog"]},
            **{"uidb64": ["MQ"], "token": ["set-password"], "content_type_id": [1], "object_id": [1], "url": ["none"]},
        }[parameter]

    def urls(self, route):
        for values in itertools.product(*(self.values(route, parameter) for parameter in route.parameters)):
            url = route.template % dict(zip(route.parameters, values, strict=True))
            resolve(url)  # Raises if the values do not fit the route.
            yield url

    def state(self):
        rows = [type(record).objects.filter(pk=record.pk).values().get() for record in self.records]
        user = User.objects.filter(username__startswith=SECRET).values()
        return [rows, list(user), list(Firm.objects.filter(name=SECRET).values()), list(IssuedReport.objects.values())]


@pytest.fixture(autouse=True)
def _pdfs_as_their_html(monkeypatch):
    """Quick, and a leak in one can be read."""
    monkeypatch.setattr(pdf, "html_to_pdf", lambda html, attachments: html.encode())


@pytest.mark.parametrize(
    ("owner", "intruder"),
    [(SECRET, "outsider"), (SECRET, ""), ("", "outsider"), ("", "")],
    ids=["account by outsider", "account by visitor", "visitor by outsider", "visitor by visitor"],
)
def test_nobody_reaches_or_changes_the_work_of_another(owner, intruder):
    work, person = Work(Person(owner)), Person(intruder)
    before = work.state()
    for route in ROUTES:  # A visitor starts with no session, and gains work of their own on the way.
        for url, method in itertools.product(work.urls(route), route.methods):
            answer = person.ask(method, url)
            assert SECRET.lower() not in f"{answer.content}{answer.headers}".lower(), (method, url)
            if route.is_private or (url.startswith("/admin/") and url not in ("/admin/login/", "/admin/logout/")):
                assert answer.status_code in (401, 404, 405) or "/login/" in answer.get("Location", ""), (method, url)
    assert work.state() == before
    assert ReportCopy.objects.count() == 1


def test_the_same_requests_do_reach_the_owners_own_work():
    """Without this, the walk could pass by asking for what nobody can have."""
    work = Work(Person(SECRET))

    def reaches(url, method):
        with transaction.atomic():
            status = work.owner.ask(method, url).status_code
            transaction.set_rollback(True)
        return status < 400

    private = [route for route in ROUTES if route.is_private]
    assert private
    for route in private:
        assert any(itertools.starmap(reaches, itertools.product(work.urls(route), route.methods))), route.template


def test_every_page_opens_for_an_administrator_but_not_the_work_of_others():
    work, administrator = Work(Person(SECRET)), Person("admin", is_staff=True, is_superuser=True)
    for route in ROUTES:
        for url in work.urls(route):
            status = administrator.ask("GET", url).status_code
            assert not route.is_private or status in (404, 405), url


def test_the_work_of_another_cannot_be_named_in_a_form_or_a_filter():
    work, outsider = Work(Person(SECRET)), Person("outsider")
    options = catalogue_options(work.owner.client.get("/").wsgi_request, {})
    (choice,) = re.findall(rf"[\w:-]*{work.collector.pk}", str(options))
    project = stored(outsider.client, house())
    Tab(outsider.client, project, "collectors").type({"collector.catalog": choice})
    assert SECRET not in str(Project.objects.get(pk=project.pk).data)
    assert outsider.client.get(f"/api/v1/reports?project={work.copy.project_id}").json()["items"] == []
