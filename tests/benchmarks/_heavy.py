"""The user of the load benchmark who sends the heaviest input that each route accepts, and some that it refuses."""

import io
import itertools
import json
import re
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import openpyxl
from PIL import Image
from pypdf import PdfWriter

from tests.benchmarks._browser import Browser, _LiveForm

AT_ONCE = 4
PASSWORD = "sol y sombra"
FLATS = Path(__file__).parents[2] / "fixtures" / "examples" / "flats.json"
HEADING = ["Hora", "Irradiancia (W/m²)", "Aire (°C)"]


def _project(rows=200, readings=10_000):
    """Every list at its limit."""
    document = json.loads(FLATS.read_text("utf-8"))
    document["demand"] = {
        "dwellings": [{"count": 1, "bedrooms": 1 + at % 5} for at in range(rows)],
        "uses": [{"use": "restaurant", "persons": 1 + at} for at in range(rows)],
    }
    document["field"] |= {
        "obstacles": [
            {"azimuth_from_deg": at % 90, "azimuth_to_deg": at % 90 + 1, "distance_m": 50, "height_m": 3}
            for at in range(readings)
        ],
        "skyline": [{"azimuth_deg": 360 * at / readings - 180, "elevation_deg": at % 7} for at in range(readings)],
    }
    return document


def _written(write):
    write(file := io.BytesIO())
    return file.getvalue()


def _sheet(rows=150_000):
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in [HEADING, *[[12, 800, 20]] * rows]:
        sheet.append(row)
    return _written(book.save)


def _pdf(pages=10_000):
    writer = PdfWriter()
    for _ in range(pages):
        writer.add_blank_page(595, 842)
    return _written(writer.write)


class Heavy:
    def __init__(self, ports):
        self.browser = browser = Browser(*ports)
        self.log, self.through, self.enough = [], threading.Event(), threading.Event()
        browser.ask("/accounts/signup/")
        account = {"email": "heavy@example.com", "password1": PASSWORD, "password2": PASSWORD}
        browser.ask("/accounts/signup/", account, 302)
        token = re.search(r"data-secret>([^<]+)", browser.ask("/api/tokens/", {"name": "heavy"}).body.decode())[1]
        self.api = {"Authorization": f"Bearer {token.strip()}", "Content-Type": "application/json"}
        self.sheet = _sheet()
        self.table = ";".join(HEADING).encode() + b"\n" + b"12;800;20\n" * 199_000
        self.jobs = [*self._project_jobs(), *self._study_jobs(), *self._other_jobs()]

    def _get(self, path):
        return f"GET {path}", partial(self.browser.ask, path, None, None)

    def _upload(self, path, field, name, content, form=()):
        return f"POST {path} {name}", partial(self.browser.upload, path, field, name, content, form)

    def _largest_project(self):
        """The file, with each list that the server calls too long cut to the limit that it names."""
        document = _project()
        answer = json.loads(self.browser.ask("/api/v1/projects", json.dumps(document).encode(), None, **self.api).body)
        for error in answer.get("errors", []):
            section, name = error["path"].split(".")
            del document[section][name][int(re.search(r"\d+", error["message"])[0]) :]
        return json.dumps(document).encode()

    def _project_jobs(self):
        content = self._largest_project()
        imported = self.browser.upload("/projects/import/", "file", "largest.json", content)
        assert imported.status == 302, "the largest project was refused"
        project = "/".join(imported.headers["Location"].split("/")[:3])
        yield self._upload("/projects/import/", "file", "largest.json", content)
        yield self._upload("/projects/import/", "file", "beyond.json", json.dumps(_project(20_000, 2)).encode())
        for page in ("draft.pdf", "results/", "edit/demand/", "edit/collectors/", "sizing/", "sizing/catalogue/"):
            yield self._get(f"{project}/{page}")
        for page in ("compare/", "quote/", "quote.pdf", "quote.xlsx", "quote.bc3"):
            yield self._get(f"{project}/{page}")
        yield "POST issue", partial(self.browser.ask, f"{project}/issue/", {}, None)
        yield self._upload(f"{project}/edit/location/", "weather", "year.csv", self.table)
        for route in ("calculate", "calculate.pdf", "compare", "quote.pdf", "size?alternatives=true"):
            yield f"POST /api/v1/{route}", partial(self.browser.ask, f"/api/v1/{route}", content, None, **self.api)

    def _study_jobs(self):
        for kind in self.browser.json("/api/v1/study-kinds", **self.api):
            example = {"example": next(iter(kind["examples"]))}
            study = self.browser.ask(f"/studies/new/{kind['kind']}/", example, 302).headers["Location"]
            yield self._get(f"{study}report.pdf")
            page = self.browser.ask(f"{study}edit/").body.decode()
            state = {name: value for name, value in _LiveForm(page).values.items() if name.startswith("_")}
            for field in re.findall(r'type="file"[^>]*?name="(\w+)"', page)[:1]:
                yield self._upload(f"{study}edit/", field, "rows.xlsx", self.sheet, state)
                yield self._upload(f"{study}edit/", field, "rows.csv", self.table, state)

    def _other_jobs(self):
        pdf = _pdf()
        yield self._upload("/verify/", "file", "pages.pdf", pdf)
        yield self._upload("/projects/import/", "file", "pages.pdf", pdf)
        logo = _written(partial(Image.new("RGB", (7000, 7000), "orange").save, format="PNG"))
        yield self._upload("/accounts/profile/", "logo", "logo.png", logo, {"name": "Firma"})

    def work(self):
        """The jobs in turn, again and again, until ``enough`` is set. ``through`` is set once each has been sent."""
        # A long search holds one of the user's two places to the end, so those come last.
        jobs = sorted(self.jobs, key=lambda job: "catalogue" in job[0] or "alternatives" in job[0])
        turns = itertools.cycle(jobs)

        def send(_number):
            while not self.enough.is_set():
                name, job = sent = next(turns)
                if sent is jobs[-1]:
                    self.through.set()
                start, status = time.perf_counter(), job().status
                self.log.append(f"{time.perf_counter() - start:6.1f} s  {status}  {name}")
                assert status != 500, name

        with ThreadPoolExecutor(AT_ONCE) as pool:
            senders = [pool.submit(send, number) for number in range(AT_ONCE)]
        self.through.set()
        for one in senders:
            one.result()
