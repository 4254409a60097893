"""A step's page as a browser without JavaScript holds it."""

from html.parser import HTMLParser
from urllib.parse import urlencode

from tests.documents import Tab

_VOID = {"input", "br", "img", "meta", "link"}


class Page(Tab, HTMLParser):
    """``inputs`` is what its form would post, ``in_view`` the names that are neither hidden nor folded away, and
    ``remarks`` the errors and questions in view, by field."""

    def __init__(self, client, project, step):
        Tab.__init__(self, client, project, step)
        HTMLParser.__init__(self)
        self.inputs, self.in_view, self.remarks, self.words, self._open = {}, set(), {}, "", []
        self.feed(self.html[self.html.index('<form id="step"') : self.html.index("</main>")])

    def _hidden(self):
        return any("hidden" in given for _tag, given in self._open)

    def _folded(self):
        return any(tag == "details" and "open" not in given for tag, given in self._open)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag in ("input", "select") and not (self._hidden() or self._folded()):
            self.in_view.add(given["name"])
        if tag == "input" and given.get("type") != "file" and (given.get("type") != "radio" or "checked" in given):
            self.inputs[given["name"]] = given.get("value") or ""
        if tag == "option" and ((name := self._open[-1][1]["name"]) not in self.inputs or "selected" in given):
            self.inputs[name] = given["value"]
        if tag not in _VOID:
            self._open.append((tag, given))

    def handle_endtag(self, tag):
        assert self._open.pop()[0] == tag

    def handle_data(self, data):
        if self._open and data.strip() and not self._hidden():
            self.words += f" {data.strip()}"
            given = self._open[-1][1]
            if (path := given.get("data-error") or given.get("data-question")) and not self._folded():
                self.remarks[path] = data

    def send(self, changes=(), **options):
        typed = {name: value for name, value in self.inputs.items() if name not in self.state}
        return self.submit(typed | dict(changes), **options)

    def retype(self, changes):
        """The whole form, encoded as the page's script sends it."""
        self.state["_sequence"] = str(int(self.state["_sequence"]) + 1)
        body = urlencode(self.inputs | self.state | changes)
        return self.client.post(self.url, body, "application/x-www-form-urlencoded", headers={"X-Live": "1"})

    def source(self, key):
        """The value of that source's radio button."""
        return f"{key}:" + self.html.split(f'value="{key}:')[1].split('"')[0]
