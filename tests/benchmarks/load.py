"""Users editing and issuing against real ``cheq serve`` processes on loopback. Exits 1 on any failure.

It runs one server on SQLite and, if ``DATABASE_URL`` names a PostgreSQL server, two workers on a database that it
makes there and drops. Each user has an account and one of the three example projects, changes its tilt after every
pause, and issues a report once, at a random moment. Each set-up is run again with one more user, who sends the
heaviest input that each route accepts, several at once and without a pause. The others then repeat their minute until
all of those have been sent.
"""

import argparse
import hashlib
import importlib
import os
import random
import statistics
import sys
import tempfile
import threading
import time
import uuid
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import psycopg

from tests.benchmarks._browser import Browser
from tests.benchmarks._heavy import Heavy

TARGET_MS = 500
REPORT_TARGET_S = 10
EXAMPLES = ("house", "flats", "hotel")
PASSWORD = "sol y sombra"


class User:
    def __init__(self, number, ports):
        self.browser = browser = Browser(*ports)
        self.random = random.Random(number)
        self.recalculations_s, self.issues_s, self.issued = [], [], {}
        browser.ask("/accounts/signup/")
        browser.ask(
            "/accounts/signup/", {"email": f"u{number}@example.com", "password1": PASSWORD, "password2": PASSWORD}, 302
        )
        browser.start_project(EXAMPLES[number % len(EXAMPLES)])
        browser.open_step("collectors")
        self.tilt_deg = 30 + number / 100  # No two edits have the same tilt, so the sun on the plane is never cached.
        self._edit()
        self.recalculations_s.clear()

    def _edit(self):
        self.tilt_deg = round(self.tilt_deg + 0.503, 3) % 80
        revision, start = int(self.browser.form["_revision"]), time.perf_counter()
        answer = self.browser.type({"field.tilt_deg": f"{self.tilt_deg:.4f}".replace(".", ",")})
        self.recalculations_s.append(time.perf_counter() - start)
        assert answer["revision"] == revision + 1, "a save was not stored"
        assert "data-solar-fraction" in answer["regions"]["live-panel"], answer["errors"]

    def _issue(self):
        self.browser.ask(f"{self.browser.project}results/")
        start = time.perf_counter()
        code = self.browser.issue()
        self.issues_s.append(time.perf_counter() - start)
        self.browser.ask(f"/reports/{code}/")
        self.issued[code] = self.tilt_deg, self.browser.ask(f"/reports/{code}/report.pdf").body
        self.browser.open_step("collectors")

    def work(self, seconds, pause_s):
        start, issue_at_s = time.monotonic(), self.random.uniform(0, seconds)
        pause, to_issue = self.random.uniform(0, statistics.mean(pause_s)), True
        while (next_edit_s := time.monotonic() - start + pause) < seconds or to_issue:
            if to_issue and next_edit_s >= issue_at_s:
                time.sleep(max(start + issue_at_s - time.monotonic(), 0))
                self._issue()
                to_issue = False
            else:
                time.sleep(pause)
                self._edit()
            pause = self.random.uniform(*pause_s)

    def check(self):
        """The last save is what is stored, and each report is whole and of the project as it was then."""
        browser, revision = self.browser, int(self.browser.form["_revision"])
        assert abs(browser.json(f"{browser.project}export/")["field"]["tilt_deg"] - self.tilt_deg) < 1e-6, "lost save"
        browser.open_step("collectors")
        assert int(browser.form["_revision"]) == revision, "lost save"
        for code, (tilt_deg, pdf) in self.issued.items():
            assert abs(browser.json(f"/reports/{code}/data.json")["project"]["field"]["tilt_deg"] - tilt_deg) < 1e-6
            assert browser.json(f"/api/v1/verify/{code}")["pdf_sha256"] == hashlib.sha256(pdf).hexdigest()
            assert pdf.rstrip().endswith(b"%%EOF")


@contextmanager
def _new_database(server_url):
    name = f"cheq_load_{uuid.uuid4().hex}"
    with psycopg.connect(server_url, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(server_url)._replace(path=f"/{name}").geturl()
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")


def _run(title, database_url, workers, heavy, options):
    """Prints a row, and says whether all was well."""
    from tests.cheq.hosting.conftest import Installation
    from tests.cheq.hosting.test_workers import serving

    with ExitStack() as stack:
        cheq = Installation(Path(stack.enter_context(tempfile.TemporaryDirectory())), database_url)
        servers = [stack.enter_context(serving(cheq)) for _ in range(workers)]
        for server in servers:
            threading.Thread(target=sys.stderr.writelines, args=[server.stderr], daemon=True).start()
        ports = [server.port for server in servers]
        with ThreadPoolExecutor(2) as pool:
            users = list(pool.map(lambda number: User(number, ports), range(options.users)))
        visitor = Heavy(ports) if heavy else None
        with ThreadPoolExecutor(len(users) + 1) as pool:
            runs = [pool.submit(visitor.work)] if visitor else []
            while True:
                wait(turns := [pool.submit(user.work, options.seconds, options.pause) for user in users])
                runs += turns
                if not visitor or visitor.through.is_set():
                    break
            if visitor:
                visitor.enough.set()
        with ThreadPoolExecutor(2) as pool:
            runs += [pool.submit(user.check) for user in users]
    failures = [error for run in runs if (error := run.exception())]
    live_ms = [1000 * seconds for user in users for seconds in user.recalculations_s]
    issues_s = [seconds for user in users for seconds in user.issues_s]
    for failure in failures:
        print(repr(failure), file=sys.stderr)
    title += ", a heavy user" if heavy else ""
    high_ms = statistics.quantiles(live_ms, n=20)[-1]
    print(
        f"| {title} | {len(live_ms)} | {statistics.median(live_ms):.0f} ms | {high_ms:.0f} ms | {max(live_ms):.0f} ms "
        f"| {len(issues_s)} | {statistics.median(issues_s):.1f} s | {max(issues_s):.1f} s | {len(failures)} |",
        flush=True,
    )
    if visitor and options.verbose:
        print(*visitor.log, sep="\n", file=sys.stderr)
    if visitor:
        print(f"The heavy user sent {len(visitor.log)} requests, from a round of {len(visitor.jobs)}.", file=sys.stderr)
    return not failures and high_ms < TARGET_MS and max(issues_s) < REPORT_TARGET_S


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--users", type=int, default=50)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--pause", type=float, nargs=2, default=(2, 6), metavar=("LEAST", "MOST"), help="in seconds")
    parser.add_argument("--only", choices=("sqlite", "postgresql"))
    parser.add_argument("--heavy", choices=("with", "without"), help="only with the heavy user, or only without")
    parser.add_argument("--verbose", action="store_true", help="list the heavy user's requests")
    options = parser.parse_args()
    importlib.import_module("tests.settings")  # Takes the developer's own settings out of the environment.
    server_url = os.environ.get("CHEQ_TEST_DATABASE_URL", "")
    print(f"{options.users} users for {options.seconds:g} s, pausing {options.pause[0]:g} to {options.pause[1]:g} s")
    print("| set-up | recalculations | median | 95th percentile | longest | reports | median | longest | failures |")
    passed = True
    for heavy in [options.heavy == "with"] if options.heavy else [False, True]:
        if options.only != "postgresql":
            passed &= _run("SQLite, 1 worker", "", 1, heavy, options)
        if options.only != "sqlite" and server_url.startswith("postgres"):
            with _new_database(server_url) as database_url:
                passed &= _run("PostgreSQL, 2 workers", database_url, 2, heavy, options)
    if not server_url.startswith("postgres"):
        print("For PostgreSQL, run this under tools/with_postgresql.sh.")
    sys.exit(0 if passed else 1)


if __name__ == "__main__":
    main()
