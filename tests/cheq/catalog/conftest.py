import html
from html.parser import HTMLParser

import pytest
from django.utils import translation


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


class _Inputs(HTMLParser):
    """What a browser would send for the forms in a page."""

    def __init__(self, page):
        super().__init__()
        self.values, self.open = {}, None
        self.feed(page)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag in ("select", "textarea"):
            self.open = (tag, attrs["name"])
        elif tag == "option" and "selected" in attrs:
            self.values[self.open[1]] = attrs["value"]
        elif tag == "input" and "name" in attrs and attrs.get("type") not in ("submit", "file"):
            if attrs.get("type") != "checkbox":
                self.values[attrs["name"]] = attrs.get("value", "")
            elif "checked" in attrs:
                self.values[attrs["name"]] = "on"

    def handle_data(self, data):
        if self.open and self.open[0] == "textarea":
            self.values[self.open[1]], self.open = data.strip(), None


class Administrator:
    def __init__(self, client):
        self.client = client
        self.speak("en")

    def speak(self, language):
        self.client.cookies["django_language"] = language

    def read(self, path):
        response = self.client.get(f"/admin/catalog/{path}", follow=True)
        assert response.status_code == 200
        return html.unescape(response.text)

    def inputs(self, path):
        return _Inputs(self.client.get(f"/admin/catalog/{path}").text).values

    def post(self, path, values):
        """The page that comes back if the form is refused, or ``""`` if it is accepted."""
        sent = {name: value for name, value in values.items() if value is not None}
        self.response = self.client.post(f"/admin/catalog/{path}", sent)
        assert self.response.status_code in (200, 302)
        return html.unescape(self.response.text) if self.response.status_code == 200 else ""

    def save(self, path, /, **changes):
        return self.post(path, self.inputs(path) | changes)

    def confirmation(self):
        return {"previewed": _Inputs(self.response.text).values["previewed"]}


@pytest.fixture
def administrator(client, admin_user):
    client.force_login(admin_user, "cheq.accounts.login.EmailBackend")
    return Administrator(client)
