"""Lets a server give up before a simulation: the loop is still being compiled, or the request has had its time."""

import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_ready = threading.Event()
_ready.set()
_patience_s: ContextVar[float | None] = ContextVar("patience_s", default=None)
_budget: ContextVar[tuple[float, Callable[[], None]]] = ContextVar("budget", default=(math.inf, lambda: None))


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
def budget(processor_s: float, give_way: Callable[[], None] = lambda: None) -> Iterator[None]:
    """Within this, each simulation first calls ``give_way``, and none begins after so much processor time."""
    token = _budget.set((time.thread_time() + processor_s, give_way))
    try:
        yield
    finally:
        _budget.reset(token)


def wait_or_raise() -> None:
    deadline_s, give_way = _budget.get()
    if time.thread_time() > deadline_s:
        raise OverBudgetError
    give_way()
    seconds = _patience_s.get()
    if seconds is not None and not _ready.wait(seconds):
        raise StillCompilingError
