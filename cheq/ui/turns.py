"""Sharing something scarce among a server's users, so that none of them can keep it from the others."""

import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from django.db import connection

sender: ContextVar[str] = ContextVar("sender", default="")
"""Whose request this thread is answering."""
_FORGOTTEN_AFTER_S = 60


class Door:
    """Lets a few requests run at a time. One that is slow, or waits, no longer keeps the next one out.

    Threads that all want the interpreter lock spend as long in handing it over as in working.
    """

    def __init__(self, *, places: int, patience_s: float) -> None:
        self.places, self.patience_s = places, patience_s
        self._inside: dict[int, float] = {}
        """By thread, when it stops counting. The earliest comes first."""
        self._first = threading.Lock()
        self._left = threading.Condition()

    @contextmanager
    def passing(self) -> Iterator[None]:
        with self._first, self._left:
            while len(self._inside) >= self.places:
                earliest, until = next(iter(self._inside.items()))
                if not self._left.wait(until - time.monotonic()):
                    self._inside.pop(earliest, None)
            self._inside[threading.get_ident()] = time.monotonic() + self.patience_s
        try:
            yield
        finally:
            self.step_aside()

    def step_aside(self) -> None:
        with self._left:
            self._inside.pop(threading.get_ident(), None)
            self._left.notify()


door = Door(places=2, patience_s=0.25)


class SpareThreads:
    """Counts the threads that only wait. A server sets ``report``, and starts as many others in their place."""

    def __init__(self) -> None:
        self.report: Callable[[int], object] = lambda count: None
        self._count, self._lock = 0, threading.Lock()

    def _add(self, change: int) -> None:
        with self._lock:
            self._count += change
            self.report(self._count)

    @contextmanager
    def standing_in(self) -> Iterator[None]:
        if not connection.in_atomic_block:
            connection.close()  # A long queue must not use up the database's connections.
        door.step_aside()
        self._add(1)
        try:
            yield
        finally:
            self._add(-1)


spare_threads = SpareThreads()


class QueueFullError(Exception):
    pass


class Turns:
    """``places`` are shared, at most ``each`` to a sender. A free one goes to whoever has lately had the least."""

    def __init__(self, *, places: float, each: int, most_waiting: int, most_waiting_each: int) -> None:
        self.places, self.each = places, each
        self.most_waiting, self.most_waiting_each = most_waiting, most_waiting_each
        self.waiting: list[tuple[str, object]] = []
        self._holding: Counter[str] = Counter()
        self._used: dict[str, tuple[float, float]] = {}
        """By sender, the seconds that they have held a place and when they last left one. The oldest come first."""
        self._changed = threading.Condition()

    def _next(self) -> tuple[str, object] | None:
        if self._holding.total() >= self.places:
            return None
        free = (ticket for ticket in self.waiting if self._holding[ticket[0]] < self.each)
        return min(free, key=lambda ticket: self._used.get(ticket[0], (0.0,))[0], default=None)

    def _enter(self, who: str) -> None:
        with self._changed:
            ticket = who, object()
            self.waiting.append(ticket)
            try:
                if self._next() is not ticket:
                    own = sum(other == who for other, _ in self.waiting)
                    if len(self.waiting) > self.most_waiting or own > self.most_waiting_each:
                        raise QueueFullError
                    with spare_threads.standing_in():
                        self._changed.wait_for(lambda: self._next() is ticket)
                self._holding[who] += 1
            finally:
                self.waiting.remove(ticket)
                self._changed.notify_all()

    def _leave(self, who: str, since: float) -> None:
        with self._changed:
            now = time.monotonic()
            while self._used and now - self._used[oldest := next(iter(self._used))][1] > _FORGOTTEN_AFTER_S:
                del self._used[oldest]
            self._used[who] = self._used.pop(who, (0.0,))[0] + now - since, now
            self._holding -= Counter([who])
            self._changed.notify_all()

    @contextmanager
    def take(self) -> Iterator[None]:
        """Wait for the present sender's turn. Raises ``QueueFullError``."""
        who = sender.get()
        self._enter(who)
        since = time.monotonic()
        try:
            yield
        finally:
            self._leave(who, since)
