"""A low-priority process that renders a server's PDFs, one at a time.

A PDF is about a second of pure Python. In the server itself it would hold the interpreter lock, and every
recalculation would wait for it. Jobs and answers cross the process's standard streams, so it ends with the server.
"""

import atexit
import contextlib
import faulthandler
import gc
import os
import pickle
import signal
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable, Iterator, Mapping

from django.db import connection
from django.utils.translation import gettext as _

from cheq.ui import pdf

MOST_WAITING = 100
_LONGEST_RENDERING_S = 300
_NICENESS = 10


class Worker:
    """``set_waiting`` is told how many threads wait for a PDF, so that the server can start others in their place."""

    def __init__(self, set_waiting: Callable[[int], object] = lambda count: None) -> None:
        self._set_waiting = set_waiting
        self._waiting = 0
        self._counting, self._turn = threading.Lock(), threading.Lock()
        self.process: subprocess.Popen[bytes] | None = None

    def render(self, html: str, attachments: Mapping[str, bytes]) -> bytes:
        with self._in_queue(), self._turn:
            for _attempt in range(2):  # The process may have died while idle, or been killed for its memory.
                try:
                    answer = self._ask((html, dict(attachments)))
                except (OSError, EOFError, pickle.UnpicklingError):
                    self.stop()
                    continue
                if isinstance(answer, str):
                    raise RuntimeError(f"the PDF could not be rendered:\n{answer}")
                return answer
        raise pdf.PdfUnavailableError(_("The PDF could not be made, and nothing was issued. Try again in a minute."))

    def stop(self) -> None:
        process, self.process = self.process, None
        if process:
            with contextlib.suppress(OSError), process:
                process.terminate()

    @contextlib.contextmanager
    def _in_queue(self) -> Iterator[None]:
        with self._counting:
            if self._waiting >= MOST_WAITING:
                raise pdf.PdfUnavailableError(_("Too many PDFs are waiting to be made. Try again in a minute."))
            self._waiting += 1
            self._set_waiting(self._waiting)
        try:
            if not connection.in_atomic_block:
                connection.close()  # A long queue must not use up the database's connections.
            yield
        finally:
            with self._counting:
                self._waiting -= 1
                self._set_waiting(self._waiting)

    def _ask(self, job: tuple[str, dict[str, bytes]]) -> bytes | str:
        if self.process is None:
            self.process = subprocess.Popen(
                [sys.executable, "-P", "-m", __name__],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
            )
        assert self.process.stdin
        assert self.process.stdout
        pickle.dump(job, self.process.stdin)
        self.process.stdin.flush()
        return pickle.load(self.process.stdout)


def start(set_waiting: Callable[[int], object]) -> None:
    """From now on, this process has its PDFs rendered by a worker."""
    worker = Worker(set_waiting)
    atexit.register(worker.stop)
    pdf.render_with(worker.render)


def _answer(html: str, attachments: Mapping[str, bytes]) -> bytes | str:
    faulthandler.dump_traceback_later(_LONGEST_RENDERING_S, exit=True)
    try:
        return pdf.html_to_pdf(html, attachments)
    except Exception:
        return traceback.format_exc()
    finally:
        faulthandler.cancel_dump_traceback_later()


def _work() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server.
    signal.signal(signal.SIGTERM, lambda *_frame: sys.exit())
    if sys.platform != "win32":
        os.nice(_NICENESS)
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # What a library prints must not pass for an answer.
    pdf.warm_up()
    gc.freeze()
    gc.disable()  # Collecting between documents is quicker than collecting during them.
    with contextlib.suppress(EOFError, OSError, pickle.UnpicklingError), answers:
        while True:
            pickle.dump(_answer(*pickle.load(sys.stdin.buffer)), answers)
            answers.flush()
            gc.collect()


if __name__ == "__main__":
    _work()
