"""Low-priority processes that render a server's PDFs, each within a budget of time and memory.

A PDF is about a second of pure Python. In the server itself it would hold the interpreter lock, and every
recalculation would wait for it. Jobs and answers cross a process's standard streams, so it ends with the server.
"""

import atexit
import contextlib
import faulthandler
import gc
import hashlib
import os
import pickle
import signal
import subprocess
import sys
import threading
import time
import traceback
from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import psutil
from django.utils.translation import gettext as _

from cheq.ui import pdf
from cheq.ui.turns import QueueFullError, Turns, spare_threads

LONG_FROM_TAGS = 4000
"""Rendering takes about a second for 1,500 tags, which is a house's report."""
MOST_WAITING = 100
_STUCK_AFTER_S = 300
_OVER_BUDGET = 75
"""A process's exit status."""
_BROKEN = (OSError, EOFError, pickle.UnpicklingError)


@dataclass(frozen=True)
class Budget:
    processor_s: float = 30
    memory_mb: float = 1000


class _Process:
    def __init__(self, niceness: int) -> None:
        self.niceness = niceness
        self.running: subprocess.Popen[bytes] | None = None

    def hand_over(self, job: object) -> None:
        """Returns once the process has said that it has the job."""
        if self.running is None:
            self.running = subprocess.Popen(
                [sys.executable, "-P", "-c", f"from {__name__} import work; work({self.niceness})"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
            )
        assert self.running.stdin
        pickle.dump(job, self.running.stdin)
        self.running.stdin.flush()
        self.answer()

    def answer(self) -> Any:
        if self.running is None or self.running.stdout is None:
            raise EOFError
        return pickle.load(self.running.stdout)

    def stop(self, grace_s: float = 0) -> int | None:
        """The exit status."""
        running, self.running = self.running, None
        if running is None:
            return None
        with contextlib.suppress(OSError), running:
            with contextlib.suppress(subprocess.TimeoutExpired):
                running.wait(grace_s)
            running.terminate()
        return running.returncode


class _Lane:
    """Processes that users take in turn, one each. A further one starts only when the others are busy."""

    def __init__(self, processes: int, niceness: int) -> None:
        self.processes = [_Process(niceness) for _number in range(processes)]
        self.turns = Turns(places=processes, each=1, most_waiting=MOST_WAITING, most_waiting_each=MOST_WAITING)
        self._idle = list(self.processes)

    @contextlib.contextmanager
    def process(self) -> Iterator[_Process]:
        with self.turns.take(), spare_threads.standing_in():
            process = self._idle.pop()
            try:
                yield process
            finally:
                self._idle.append(process)


def _too_long() -> pdf.PdfUnavailableError:
    message = _("This report is too long to be made as a PDF, and nothing was issued. Shorten its longest lists.")
    return pdf.PdfUnavailableError(message)


class Worker:
    """Long documents have a lane of their own, which gives way to everything else."""

    def __init__(self, budget: Budget = Budget()) -> None:
        self.budget = budget
        self.usual, self.long = (
            _Lane(processes=2, niceness=5),
            _Lane(processes=1, niceness=15),
        )
        self._spent: deque[bytes] = deque(maxlen=100)
        """Digests of the documents that went over the budget."""

    def render(self, html: str, attachments: Mapping[str, bytes]) -> bytes:
        lane = self.long if html.count("<") >= LONG_FROM_TAGS else self.usual
        try:
            with lane.process() as process:
                return self._ask(process, html, dict(attachments))
        except QueueFullError:
            raise pdf.PdfUnavailableError(_("Too many PDFs are waiting to be made. Try again in a minute.")) from None

    def stop(self) -> None:
        for process in (*self.usual.processes, *self.long.processes):
            process.stop()

    def _ask(self, process: _Process, html: str, attachments: dict[str, bytes]) -> bytes:
        digest, job = hashlib.sha256(html.encode(errors="replace")).digest(), (html, attachments, self.budget)
        if digest in self._spent:
            raise _too_long()
        try:
            try:
                process.hand_over(job)
            except _BROKEN:  # It ended while idle. A job that has been begun is never tried again.
                process.stop()
                process.hand_over(job)
            answer = process.answer()
        except _BROKEN:
            if process.stop(grace_s=2) == _OVER_BUDGET:
                self._spent.append(digest)
                raise _too_long() from None
            message = _("The PDF could not be made, and nothing was issued. Try again in a minute.")
            raise pdf.PdfUnavailableError(message) from None
        if isinstance(answer, str):
            raise RuntimeError(f"the PDF could not be rendered:\n{answer}")
        return answer


def start() -> None:
    """From now on, this process has its PDFs rendered by others."""
    worker = Worker()
    atexit.register(worker.stop)
    pdf.render_with(worker.render)


def _memory_mb() -> float:
    return psutil.Process().memory_info().rss / 2**20


def _watch(budget: Budget, done: threading.Event) -> None:
    deadline_s = time.process_time() + budget.processor_s
    while not done.wait(0.1):
        if time.process_time() > deadline_s or _memory_mb() > budget.memory_mb:
            os._exit(_OVER_BUDGET)


def _answer(html: str, attachments: Mapping[str, bytes], budget: Budget) -> bytes | str:
    done = threading.Event()
    threading.Thread(target=_watch, args=[budget, done], daemon=True).start()
    faulthandler.dump_traceback_later(_STUCK_AFTER_S, exit=True)
    try:
        return pdf.html_to_pdf(html, attachments)
    except Exception:
        return traceback.format_exc()
    finally:
        done.set()
        faulthandler.cancel_dump_traceback_later()


def work(niceness: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server.
    signal.signal(signal.SIGTERM, lambda *_frame: sys.exit())
    psutil.Process().nice(
        psutil.BELOW_NORMAL_PRIORITY_CLASS if sys.platform == "win32" else min(os.nice(0) + niceness, 19)
    )
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # What a library prints must not pass for an answer.
    pdf.warm_up()
    atexit.register(signal.signal, signal.SIGTERM, signal.SIG_IGN)  # It may be told to stop while it is stopping.
    gc.freeze()
    gc.disable()  # Collecting between documents is quicker than collecting during them.
    with contextlib.suppress(*_BROKEN), answers:
        while True:
            html, attachments, budget = pickle.load(sys.stdin.buffer)
            pickle.dump(None, answers)
            answers.flush()
            pickle.dump(_answer(html, attachments, budget), answers)
            answers.flush()
            gc.collect()
            if _memory_mb() > budget.memory_mb / 2:
                return  # What a long report left behind must not count against the next one.
