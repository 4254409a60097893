"""A worker's processor time, shared among its users."""

import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from cheq.ui.turns import sender, spare_threads

_SHORTEST_WAIT_S = 1.0
"""Each wait costs a thread and a connection to the database."""


class Shares:
    """Whoever has used more than ``allowance_s`` while others were being served is slowed to ``share`` of the time.

    Nobody is charged, or waits, while they have the worker to themselves.
    """

    def __init__(self, *, allowance_s: float, share: float, used_s: Callable[[], float] = time.thread_time) -> None:
        self._credit_s, self._share, self._used_s = allowance_s / share, share, used_s
        self._working: Counter[str] = Counter()
        self._paid_at: dict[str, float] = {}
        """By sender, when their share will have made up for what they have used."""
        self._changed = threading.Condition()

    def _others_work(self, who: str) -> bool:
        return self._working.total() > self._working[who]

    def _wait_s(self, who: str) -> float:
        owed_s = self._paid_at.get(who, 0.0) - self._credit_s - time.monotonic()
        return max(owed_s, 0.0) if who in self._paid_at and self._others_work(who) else 0.0

    def _count(self, who: str, change: int) -> None:
        self._working.update({who: change})
        self._working = +self._working
        self._changed.notify_all()

    @contextmanager
    def serving(self) -> Iterator[Callable[[], None]]:
        """Around a request, which may wait here and whenever it calls what it is given."""
        who, since_s = sender.get(), self._used_s()

        def charge() -> None:
            nonlocal since_s
            now, before_s, since_s = time.monotonic(), since_s, self._used_s()
            if self._others_work(who):
                self._paid_at[who] = max(self._paid_at.get(who, now), now) + (since_s - before_s) / self._share

        def give_way() -> None:
            with self._changed:
                charge()
                if self._wait_s(who) < _SHORTEST_WAIT_S:
                    return
                self._count(who, -1)
                with spare_threads.standing_in():
                    while seconds := self._wait_s(who):
                        self._changed.wait(seconds)
                self._count(who, 1)

        with self._changed:
            now = time.monotonic()
            self._paid_at = {one: at for one, at in self._paid_at.items() if at > now}
            self._count(who, 1)
        try:
            give_way()
            yield give_way
        finally:
            with self._changed:
                charge()
                self._count(who, -1)
