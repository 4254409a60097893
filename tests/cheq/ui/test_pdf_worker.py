import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from cheq.files.attachments import PROJECT_FILE_NAME, embedded_project
from cheq.ui import pdf_worker
from cheq.ui.pdf import PdfUnavailableError
from tests.benchmarks._browser import Browser
from tests.cheq.hosting.conftest import new_installation  # noqa: F401
from tests.cheq.hosting.test_workers import serving

HTML = "<title>cheq</title><p>cheq</p>"
HOLD_REPORTS = """
import pathlib, time
from cheq.ui.pdf_worker import Worker

def held(worker, process, html, attachments, ask=Worker._ask):
    while attachments and not pathlib.Path("release").exists():
        pathlib.Path("holding").touch()
        time.sleep(0.05)
    return ask(worker, process, html, attachments)

Worker._ask = held
"""


@pytest.fixture
def worker(pango):
    worker = pdf_worker.Worker()
    yield worker
    worker.stop()


def test_each_thread_gets_its_own_pdf_also_after_the_process_died_or_failed(worker):
    def round_trip(content):
        return embedded_project(worker.render(HTML, {PROJECT_FILE_NAME: content}))

    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(round_trip, [b"1", b"2", b"3"])) == [b"1", b"2", b"3"]
    (process,) = filter(None, (process.running for process in worker.usual.processes))  # One user has one.
    assert os.getpriority(os.PRIO_PROCESS, process.pid) > os.getpriority(os.PRIO_PROCESS, 0) or os.nice(0) == 19
    process.kill()
    assert round_trip(b"4") == b"4"
    with pytest.raises(RuntimeError, match="TypeError"):
        round_trip("not bytes")
    assert round_trip(b"5") == b"5"


def test_a_process_that_keeps_dying_and_a_full_queue_are_refused_in_words(worker, monkeypatch):
    monkeypatch.setattr(sys, "executable", "false")
    with pytest.raises(PdfUnavailableError, match="no se ha emitido nada"):
        worker.render(HTML, {})
    worker.usual.turns.places = worker.usual.turns.most_waiting = 0
    with pytest.raises(PdfUnavailableError, match="en espera"):
        worker.render(HTML, {})


@pytest.mark.parametrize("budget", [pdf_worker.Budget(processor_s=0), pdf_worker.Budget(memory_mb=1)])
def test_a_job_that_spends_its_budget_is_refused_and_never_tried_again(worker, monkeypatch, budget):
    started = []
    monkeypatch.setattr(subprocess, "Popen", lambda *a, real=subprocess.Popen, **k: started.append(a) or real(*a, **k))
    worker.budget = budget
    for _click in range(2):
        with pytest.raises(PdfUnavailableError, match="demasiado largo"):
            worker.render(HTML * 20_000, {})
    assert len([command for command, *_ in started if sys.executable in command]) == 1
    worker.usual.turns.places = worker.usual.turns.most_waiting = 0
    with pytest.raises(PdfUnavailableError, match="demasiado largo"):  # It never waited among the usual ones.
        worker.render(HTML * 20_000, {})


@pytest.mark.database
def test_a_server_with_one_thread_recalculates_while_a_report_waits(new_installation, pango):  # noqa: F811
    cheq = new_installation()
    with ThreadPoolExecutor(1) as pool, serving(cheq, before=HOLD_REPORTS, CHEQ_THREADS="1") as server:
        browser = Browser(server.port)
        browser.start_project("house")
        browser.open_step("collectors")
        issuing = pool.submit(browser.issue)
        while not (issuing.done() or (cheq.folder / "holding").exists()):
            time.sleep(0.05)
        assert browser.type({"field.tilt_deg": "33"})["revision"] == 2
        assert not issuing.done()
        (cheq.folder / "release").touch()
        assert browser.json(f"/reports/{issuing.result()}/data.json")["project"]["field"]["tilt_deg"] != 33
