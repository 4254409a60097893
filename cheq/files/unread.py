"""What the user should know of a file that was read: rows left out, what was assumed, columns that nobody asked for.

A misspelt optional column must not pass for an absent one.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from django.utils.translation import gettext as _

_MOST_NAMED = 20
_WARNINGS: ContextVar[list[str] | None] = ContextVar("unread_columns", default=None)


@contextmanager
def unread_columns() -> Iterator[list[str]]:
    """Gathers the remarks on each file that is read inside it. Every upload shows them."""
    warnings: list[str] = []
    token = _WARNINGS.set(warnings)
    try:
        yield warnings
    finally:
        _WARNINGS.reset(token)


def remark(message: str) -> None:
    if (warnings := _WARNINGS.get()) is not None and message not in warnings:
        warnings.append(message)


def report_unread(headings: Iterable[str]) -> None:
    names = ["".join(filter(str.isprintable, heading))[:60] for heading in headings]
    if names:
        listed = "; ".join(names[:_MOST_NAMED]) + ("…" if names[_MOST_NAMED:] else "")
        message = _(
            "These columns were not read, because their headings are unknown: %(names)s. Rename any that counts."
        )
        remark(message % {"names": listed})
