"""A user of real servers on loopback, who sends what a browser with ``static/ui/forms.js`` would."""

import http.client
import itertools
import json
import secrets
from contextlib import closing
from html.parser import HTMLParser
from http.cookies import SimpleCookie
from urllib.parse import urlencode

PATIENCE_S = 300


class _LiveForm(HTMLParser):
    """The inputs of a page's live form, as ``FormData`` has them."""

    def __init__(self, page):
        super().__init__()
        self.values, self._inside, self._select = {}, False, None
        self.feed(page)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "form":
            self._inside = "data-live" in attrs
        elif not self._inside:
            return
        elif tag == "select":
            self._select = attrs["name"]
        elif tag == "option" and ("selected" in attrs or self._select not in self.values):
            self.values[self._select] = attrs["value"]
        elif tag == "input" and attrs.get("type") != "file" and (attrs.get("type") != "radio" or "checked" in attrs):
            self.values[attrs["name"]] = attrs.get("value") or ""


class Browser:
    """Each request goes to the next of ``ports``, as a proxy would share them out."""

    def __init__(self, *ports):
        self.cookies = SimpleCookie()
        self.project = self.step = ""
        self.form = {}
        self.use(*ports)

    def use(self, *ports):
        self._ports = itertools.cycle(ports)

    def ask(self, path, form=None, status=200, **headers):
        headers["Cookie"] = "; ".join(f"{name}={morsel.value}" for name, morsel in self.cookies.items())
        if isinstance(form, dict):
            headers["Content-Type"] = "application/x-www-form-urlencoded"
            form = urlencode({"csrfmiddlewaretoken": self.cookies["csrftoken"].value} | form)
        with closing(http.client.HTTPConnection("127.0.0.1", next(self._ports), timeout=PATIENCE_S)) as connection:
            connection.request("GET" if form is None else "POST", path, form, headers)
            answer = connection.getresponse()
            answer.body = answer.read()
        for cookie in answer.headers.get_all("Set-Cookie", []):
            self.cookies.load(cookie)
        assert status is None or answer.status == status, f"{path}: status {answer.status}"
        return answer

    def upload(self, path, field, name, content, form=()):
        """A form with one file. Any status is returned."""
        boundary = secrets.token_hex()
        fields = {"csrfmiddlewaretoken": self.cookies["csrftoken"].value, **dict(form)}
        parts = [f'name="{key}"\r\n\r\n{value}'.encode() for key, value in fields.items()]
        parts.append(f'name="{field}"; filename="{name}"\r\n\r\n'.encode() + content)
        start = f"--{boundary}\r\nContent-Disposition: form-data; ".encode()
        body = b"".join(start + part + b"\r\n" for part in parts) + f"--{boundary}--\r\n".encode()
        return self.ask(path, body, None, **{"Content-Type": f"multipart/form-data; boundary={boundary}"})

    def json(self, path, form=None, **headers):
        return json.loads(self.ask(path, form, **headers).body)

    def start_project(self, example):
        self.ask("/")
        created = self.ask("/projects/new/", {"example": example}, 302)
        self.project = created.headers["Location"].removesuffix("results/")

    def open_step(self, step):
        self.step = f"{self.project}edit/{step}/"
        self.form = _LiveForm(self.ask(self.step).body.decode()).values

    def type(self, inputs):
        """Posts the whole form, which saves it and recalculates."""
        self.form |= {**inputs, "_sequence": int(self.form["_sequence"]) + 1}
        answer = self.json(self.step, self.form, **{"X-Live": "1"})
        self.form["_revision"] = answer["revision"]
        return answer

    def issue(self):
        """The report's code."""
        page = self.ask(f"{self.project}issue/", {"_revision": self.form["_revision"]}, 302).headers["Location"]
        assert page.startswith("/reports/"), "nothing was issued"
        return page.split("/")[2]
