import threading
from contextlib import contextmanager

from cheq.hosting.shares import Shares
from cheq.ui.turns import sender
from solarcore._cached import cached_property


class Worker:
    """Processor time passes only when a request says so."""

    def __init__(self):
        self.used = threading.local()
        self.shares = Shares(allowance_s=2, share=0.001, used_s=lambda: getattr(self.used, "seconds", 0))

    def request(self, who, seconds):
        """The event is set once it has used that time, given way and ended."""
        ended = threading.Event()

        def answer():
            sender.set(who)
            with self.shares.serving() as give_way:
                self.used.seconds = seconds
                give_way()
            ended.set()

        threading.Thread(target=answer, daemon=True).start()
        return ended

    @contextmanager
    def serving(self, who):
        token = sender.set(who)
        with self.shares.serving():
            yield
        sender.reset(token)


def test_a_heavy_user_waits_while_others_are_served_and_no_longer():
    worker = Worker()
    with worker.serving("ana"):
        heavy = worker.request("heavy", 5)
        assert worker.request("light", 1).wait(30)
        assert not heavy.wait(0.05)
    assert heavy.wait(30)


def test_short_requests_add_up():
    worker = Worker()
    with worker.serving("ana"):
        assert worker.request("heavy", 1.5).wait(30)
        assert not worker.request("heavy", 1.5).wait(0.05)


def test_time_used_alone_is_not_held_against_anyone():
    worker = Worker()
    assert worker.request("heavy", 500).wait(30)
    with worker.serving("ana"):
        assert worker.request("heavy", 1).wait(30)


def test_one_users_cached_figure_does_not_wait_for_anothers():
    both_inside = threading.Barrier(2, timeout=30)

    class Case:
        @cached_property
        def place(self):
            return both_inside.wait()

    first, second = Case(), Case()
    threading.Thread(target=lambda: first.place).start()
    assert second.place == second.place  # The barrier would break if either waited, or if it were worked out twice.
