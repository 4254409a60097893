"""A real server is killed in the middle of a save and of an issue. The next one finds all of it or none."""

import hashlib
import http.client
import signal
import sqlite3
from contextlib import closing

import psycopg
import pytest

from tests.benchmarks._browser import Browser
from tests.cheq.hosting.conftest import DIE_AFTER, new_installation  # noqa: F401
from tests.cheq.hosting.test_workers import PATIENCE_S, serving

pytestmark = pytest.mark.database
KILL = "os.kill(os.getpid(), signal.SIGKILL)"
DIE_ON_COMMIT = DIE_AFTER.replace(KILL, f"arguments[-1]['connection'].on_commit(lambda: {KILL})")
"""The transaction that holds the statement is stored, and the user never gets the answer."""
SAVE, PUBLIC_HALF, OWN_HALF = (
    'UPDATE "projects_project"',
    'INSERT INTO "reports_issuedreport"',
    'INSERT INTO "reports_reportcopy"',
)


class Site:
    """An installation, and one visitor who has a project's form open."""

    def __init__(self, cheq):
        self.cheq, self.browser = cheq, Browser()

    def kill_during(self, action, hook, statement):
        with serving(self.cheq, before=hook.format(statement=statement)) as server:
            self.browser.use(server.port)
            if not self.browser.project:
                self.browser.start_project("house")
                self.browser.open_step("collectors")
            with pytest.raises((ConnectionError, http.client.HTTPException)):
                action()
            # This returns once the PDF worker, which shares the server's stderr, has ended too.
            assert "Traceback" not in server.communicate(timeout=PATIENCE_S)[1]
            assert server.returncode == -signal.SIGKILL

    def rows(self, query):
        url = self.cheq.env["DATABASE_URL"]
        with closing(psycopg.connect(url) if url else sqlite3.connect(self.cheq.data / "cheq.sqlite3")) as database:
            return database.execute(query).fetchall()


@pytest.fixture
def site(new_installation):  # noqa: F811
    return Site(new_installation())


def test_a_killed_save_leaves_all_of_it_or_none(site):
    def save():
        return site.browser.type({"field.tilt_deg": "33", "field.collectors": "3", "name": "Nuevo"})

    def stored():
        columns = "revision, name, data -> 'field' ->> 'tilt_deg', data -> 'field' ->> 'collectors'"
        ((revision, name, tilt_deg, collectors),) = site.rows(f"SELECT {columns} FROM projects_project")
        return revision, [name == "Nuevo", float(tilt_deg) == 33, int(collectors) == 3]

    site.kill_during(save, DIE_AFTER, SAVE)
    assert stored() == (1, [False] * 3)
    site.kill_during(save, DIE_ON_COMMIT, SAVE)
    assert stored() == (2, [True] * 3)
    with serving(site.cheq) as server:
        site.browser.use(server.port)
        assert save()["revision"] == 2  # The page sends it again, and meets no conflict with itself.


def test_a_killed_issue_leaves_all_of_it_or_none(site, pango):
    def halves():
        return [site.rows(f"SELECT count(*) FROM reports_{table}")[0][0] for table in ("issuedreport", "reportcopy")]

    for statement in (PUBLIC_HALF, OWN_HALF):
        site.kill_during(site.browser.issue, DIE_AFTER, statement)
        assert halves() == [0, 0]
    site.kill_during(site.browser.issue, DIE_ON_COMMIT, OWN_HALF)
    assert halves() == [1, 1]
    with serving(site.cheq) as server:
        site.browser.use(server.port)
        code = site.browser.issue()  # Asking again gives the report that was stored, not a second one.
        pdf = site.browser.ask(f"/reports/{code}/report.pdf").body
    assert site.rows("SELECT code, pdf_sha256 FROM reports_issuedreport") == [(code, hashlib.sha256(pdf).hexdigest())]
    assert pdf.rstrip().endswith(b"%%EOF")
