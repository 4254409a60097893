"""Real servers, asked as a reverse proxy asks them."""

import http.client
import re
import signal
from contextlib import closing, contextmanager
from http.cookies import SimpleCookie
from urllib.parse import urlencode

import pytest

pytestmark = pytest.mark.database
PATIENCE_S = 120
WITHOUT_PANGO = """
import cffi
def missing(self, name, *flags):
    raise OSError(f"cannot load library {name}")
cffi.FFI.dlopen = missing
"""


@contextmanager
def serving(cheq, **options):
    with cheq.start("serve", "--port", "0", **options) as server:
        try:
            greeting = re.search(r"http://127\.0\.0\.1:(\d+)/", server.stdout.readline())
            assert greeting, server.stderr.read()
            server.port = int(greeting[1])
            yield server
        finally:
            server.kill()


def ask(server, path, form=None, headers=()):
    with closing(http.client.HTTPConnection("127.0.0.1", server.port, timeout=PATIENCE_S)) as connection:
        headers = {"Content-Type": "application/x-www-form-urlencoded", **dict(headers)}
        connection.request("POST" if form else "GET", path, form and urlencode(form), headers)
        answer = connection.getresponse()
        answer.text = answer.read().decode()
        answer.cookies = SimpleCookie("; ".join(answer.headers.get_all("Set-Cookie", [])))
        return answer


def test_without_pango_it_warns_serves_and_stops_cleanly(cheq):
    with serving(cheq, before=WITHOUT_PANGO) as server:
        assert [ask(server, path).status for path in ("/", "/static/ui/app.css", "/health/")] == [200] * 3
        assert "Pango" in server.stderr.readline()
        server.send_signal(signal.SIGTERM)
        assert server.wait(PATIENCE_S) == 0
        assert "createsuperuser" in server.stdout.read()
        assert "libpangoft2-1.0-0" in (warning := server.stderr.read())
        assert "Traceback" not in warning
    failure = cheq.run("shell", "-c", "from cheq.ui import pdf; pdf.warm_up()", before=WITHOUT_PANGO, status=1)
    assert "libpango-1.0-0" in failure.stderr


def test_workers_behind_a_proxy_are_interchangeable(cheq):
    cheq.env["CHEQ_URL"] = site = "https://cheq.test"
    proxy = {"Host": "cheq.test", "Origin": site, "X-Forwarded-Proto": "https", "X-Forwarded-For": "192.0.2.1"}
    with serving(cheq) as first, serving(cheq) as second:
        assert ask(first, "/", headers={"Host": "cheq.test"}).headers["Location"] == f"{site}/"
        token = ask(first, "/accounts/signup/", headers=proxy).cookies["csrftoken"].value
        form = {"email": "ana@example.com", "password1": "sol y sombra", "password2": "sol y sombra"}
        proxy |= {"Cookie": f"csrftoken={token}", "X-CSRFToken": token}
        session = ask(second, "/accounts/signup/", form, proxy).cookies["sessionid"]
        assert session["secure"]
        second.kill()
        page = ask(first, "/accounts/profile/", headers=proxy | {"Cookie": f"sessionid={session.value}"})
        assert "ana@example.com" in page.text
