"""Lets a server say that the time loop is still being compiled, instead of leaving a user to wait in silence."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_ready = threading.Event()
_ready.set()
_patience_s: ContextVar[float | None] = ContextVar("patience_s", default=None)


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


def wait_or_raise() -> None:
    seconds = _patience_s.get()
    if seconds is not None and not _ready.wait(seconds):
        raise StillCompilingError
