import threading
import time

import pytest

from cheq.ui.turns import Door, QueueFullError, Turns, sender


class Queue:
    """Jobs that keep their place until they are let go."""

    def __init__(self, **limits):
        self.turns = Turns(**{"most_waiting": 9, "most_waiting_each": 9} | limits)
        self.served, self.jobs = [], {}

    def join(self, name):
        """The name's first letter is the user."""

        def job():
            sender.set(name[0])
            with self.turns.take():
                self.served.append(name)
                done.wait()

        done, thread = threading.Event(), threading.Thread(target=job, daemon=True)
        self.jobs[name] = done, thread
        thread.start()
        self._until(lambda: len(self.served) + len(self.turns.waiting) == len(self.jobs))

    def finish(self, name):
        count = len(self.served)
        self.jobs[name][0].set()
        self._until(lambda: len(self.served) > count)

    def _until(self, condition):
        deadline = time.monotonic() + 30
        while not condition():
            assert time.monotonic() < deadline
            time.sleep(0.001)


def test_one_user_cannot_take_every_place():
    queue = Queue(places=2, each=1)
    for name in ("a1", "a2", "a3", "b1"):
        queue.join(name)
    assert queue.served == ["a1", "b1"]


def test_whoever_has_had_the_least_goes_first():
    queue = Queue(places=1, each=1)
    for name in ("a1", "a2", "a3", "b1", "c1"):
        queue.join(name)
    for _ in range(4):
        queue.finish(queue.served[-1])
    assert queue.served == ["a1", "b1", "c1", "a2", "a3"]


def test_a_users_own_long_queue_refuses_only_that_user():
    queue = Queue(places=2, each=1, most_waiting_each=1)
    queue.join("a1")
    queue.join("a2")
    token = sender.set("a")
    with pytest.raises(QueueFullError), queue.turns.take():
        pass
    sender.reset(token)
    queue.join("b1")
    assert queue.served == ["a1", "b1"]


def _enter(door):
    """A thread that goes in and stays: the events are its being inside, and its leave to go."""
    inside, go = threading.Event(), threading.Event()

    def visit():
        with door.passing():
            inside.set()
            go.wait()

    threading.Thread(target=visit, daemon=True).start()
    return inside, go


def test_the_next_request_runs_when_one_ends():
    door = Door(places=1, patience_s=600)
    first, let_go = _enter(door)
    assert first.wait(30)
    second, _go = _enter(door)
    assert not second.wait(0.05)
    let_go.set()
    assert second.wait(30)


def test_a_slow_request_does_not_keep_the_next_one_out():
    door = Door(places=1, patience_s=0.01)
    assert _enter(door)[0].wait(30)
    assert _enter(door)[0].wait(30)
