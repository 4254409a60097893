"""Every text parameter of every route, with over-long and odd values. None may end in a server error.

Nothing is listed here. The parameters are those in the route's own path, the inputs of the page that it shows, the
names that its view is seen to look up, and the text fields of the files that the API takes.
"""

import itertools
import json
import re
from html.parser import HTMLParser
from urllib.parse import quote, urlencode

import pytest
from django.db import transaction
from django.http import QueryDict

from cheq.api.urls import api
from cheq.hosting.limits import LONGEST_PARAMETER
from cheq.reports.formats import PROJECT_FORMAT
from cheq.schema import drafts
from cheq.schema.base import slots
from cheq.schema.kinds import Choice, Text
from cheq.studies.kinds import all_kinds
from tests.cheq.test_routes import ROUTES, SECRET, Person, Work, _pdfs_as_their_html  # noqa: F401
from tests.documents import house

pytestmark = pytest.mark.django_db
ODD = (
    "x" * 60_000,
    "a\0b",
    "9" * (LONGEST_PARAMETER - 200),
    "²\r\n%_\\'\"<b>{0}%(a)s\u202e🌞/../" + " a b" * 400,
)
FORM = "application/x-www-form-urlencoded"


class _Inputs(HTMLParser):
    """What each of a page's forms sends as it stands."""

    def __init__(self, page):
        super().__init__()
        self.values, self._select = {}, None
        self.feed(page)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "select":
            self._select = attrs.get("name")
        elif tag == "option" and self._select and ("selected" in attrs or self._select not in self.values):
            self.values[self._select] = attrs.get("value") or ""
        elif tag in ("input", "textarea") and "name" in attrs and attrs.get("type") != "file":
            self.values.setdefault(attrs["name"], attrs.get("value") or "")


@pytest.fixture
def looked_up(monkeypatch):
    """The names that have been sought in a query string or a form."""
    names = set()

    def spying(real):
        def spy(self, key, *more, **options):
            names.add(key)
            return real(self, key, *more, **options)

        return spy

    for method in ("__getitem__", "__contains__", "getlist"):
        monkeypatch.setattr(QueryDict, method, spying(getattr(QueryDict, method)))
    return names


class Walk:
    def __init__(self, person):
        self.person, self.failures, self.tried = person, [], set()
        person.client.raise_request_exception = False

    def send(self, method, url, body="", content_type=FORM, what=""):
        """As a fresh request: whatever it changes is undone."""
        client = self.person.client
        cookies = client.cookies.output(header="", attrs=[], sep=";")
        with transaction.atomic():
            answer = client.generic(method, url, body, content_type)
            transaction.set_rollback(True)
        client.cookies.clear()
        client.cookies.load(cookies)
        if answer.status_code >= 500:
            error = answer.exc_info[1] if answer.exc_info else ""
            self.failures.append(f"{method} {url[:90]} {what}: {error!r:.150}")
        return answer

    def parameters(self, method, url, usual, sought, singly):
        """``singly`` gives the odd value to one name at a time; the inputs that no view names get it together."""
        names = sorted(sought - {"csrfmiddlewaretoken"})
        alone = [name for name in names if name not in usual or len(names) < 12] if singly else []
        for group in filter(None, [*([name] for name in alone), sorted({*names, *usual} - set(alone))]):
            self.tried.update(group)
            for odd in ODD:
                # With many fields, the longest value would be refused with the whole form.
                values = usual | dict.fromkeys(group, odd[: max(400_000 // len(group), 300)])
                self.form(method, url, values, f"{group[:3]} = {odd[:6]!r}")

    def form(self, method, url, values, what=""):
        query = urlencode(values)
        in_body = method == "POST" and not url.startswith("/api/v1/")
        return self.send(method, url if in_body else f"{url}?{query}", query if in_body else "", what=what)

    def check(self):
        assert not self.failures, "\n".join(self.failures)


def _documented():
    """The API's query parameters, by route and method."""
    return {
        (path.replace("{", "%(").replace("}", ")s"), method.upper()): {
            one["name"] for one in operation["parameters"] if one["in"] == "query"
        }
        for path, operations in api.get_openapi_schema()["paths"].items()
        for method, operation in operations.items()
    }


def _walk_routes(person, work, routes, looked_up, singly=True):
    walk, documented = Walk(person), _documented()
    for route in routes:
        for url in work.urls(route):
            looked_up.clear()
            if (page := walk.send("GET", url)).status_code != 404:
                break
        inputs = _Inputs(page.text).values if "html" in page.get("Content-Type", "") else {}
        for method in route.methods:
            usual, answer = inputs if method == "POST" else {}, page
            if method != "GET":
                looked_up.clear()
                answer = walk.form(method, url, usual)
            if answer.status_code != 405:
                walk.parameters(method, url, usual, looked_up | documented.get((route.template, method), set()), singly)
        usual = {name: work.values(route, name)[0] for name in route.parameters}
        for name, odd in itertools.product(route.parameters, ODD[2:]):
            walk.send("GET", route.template % (usual | {name: quote(odd, safe="")}), what=name)
    return walk


def test_the_pages_and_the_api_take_odd_text_from_the_owner(looked_up):
    work = Work(Person(SECRET))
    walk = _walk_routes(work.owner, work, [one for one in ROUTES if not one.template.startswith("/admin/")], looked_up)
    walk.check()
    assert {"q", "page", "go", "_revision", "field.tilt_deg", "revision", "example"} <= walk.tried


def test_the_ways_in_take_odd_text_from_a_visitor(looked_up, settings):
    settings.AXES_ENABLED, settings.EMAIL_HOST = True, "localhost"  # The tests' mail stays in memory.
    work = Work(Person())
    routes = [route for route in ROUTES if re.match("/accounts/|/admin/login/", route.template)]
    walk = _walk_routes(work.owner, work, routes, looked_up)
    walk.check()
    assert {"username", "password", "email", "next"} <= walk.tried


def test_the_admin_takes_odd_text(looked_up):
    work, administrator = Work(Person(SECRET)), Person("admin", is_staff=True, is_superuser=True)
    routes = [route for route in ROUTES if route.template.startswith("/admin/")]
    walk = _walk_routes(administrator, work, routes, looked_up, singly=False)
    walk.check()
    assert {"q", "username"} <= walk.tried


def _text_paths(schema, prefix=""):
    for name, slot in slots(schema).items():
        if slot.inner:
            yield from _text_paths(slot.inner, f"{prefix}{name}.{'0.' if slot.is_rows else ''}")
        elif isinstance(slot.kind, Text) or (not isinstance(slot.kind, Choice) and slot.kind.widget == "group"):
            yield prefix + name


def test_every_text_field_of_every_file_takes_odd_text():
    walk = Walk(Person("ana"))
    files = [(kind.file_format, kind.examples[0].document()) for kind in all_kinds().values()]
    for file_format, document in [(PROJECT_FORMAT, house()), *files]:
        for path in _text_paths(file_format.schema):
            walk.tried.add(path)
            for odd in (ODD[0], ODD[-1][:30] + "\0\ud800"):
                body = json.dumps(drafts.with_value(document | {"format": file_format.id}, path, odd))
                walk.send("POST", "/api/v1/calculate", body, "application/json", what=path)
    walk.check()
    assert {"name", "site.municipality", "demand.uses.0.use"} <= walk.tried
