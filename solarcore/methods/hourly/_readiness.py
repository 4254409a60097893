"""Lets a server give up before a simulation: the loop is still being compiled, or the request has had its time."""

import math
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_ready = threading.Event()
_ready.set()
_patience_s: ContextVar[float | None] = ContextVar("patience_s", default=None)
_deadline_s: ContextVar[float] = ContextVar("deadline_s", default=math.inf)


class OverBudgetError(Exception):
    """Raised only within :func:`budget`."""


class StillCompilingError(Exception):
    """Raised only within :func:`patience`."""


@contextmanager
def preparing() -> Iterator[None]:
    """Around the warm-up that one thread does while the others serve."""
    _ready.clear()
    try:
        yield
    finally:
        _ready.set()


@contextmanager
def patience(seconds: float) -> Iterator[None]:
    """Within this, a simulation waits no longer than ``seconds`` for another thread's warm-up."""
    token = _patience_s.set(seconds)
    try:
        yield
    finally:
        _patience_s.reset(token)


@contextmanager
def budget(processor_s: float) -> Iterator[None]:
    """Within this, no simulation begins once the thread has used so much processor time."""
    token = _deadline_s.set(time.thread_time() + processor_s)
    try:
        yield
    finally:
        _deadline_s.reset(token)


def wait_or_raise() -> None:
    if time.thread_time() > _deadline_s.get():
        raise OverBudgetError
    seconds = _patience_s.get()
    if seconds is not None and not _ready.wait(seconds):
        raise StillCompilingError
