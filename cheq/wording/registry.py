"""The words of every notice code. Each app adds its own from its ``wording`` module."""

from collections.abc import Callable, Mapping
from typing import TypeAlias

from django.utils.translation import gettext as _

from cheq.wording.figures import Text, fill
from solarcore.findings import Notice, Values

Words: TypeAlias = "Text | Callable[[Values], Text]"

_WORDS: dict[str, Words] = {}


def register(words: Mapping[str, Words]) -> None:
    """Add notice codes, each with a lazy template or a function of the notice's ``values``.

    A template's ``%(name)s`` are filled from the values, with numbers in the user's format; write ``%%`` for a per
    cent sign. A later registration of a code replaces an earlier one.
    """
    _WORDS.update(words)


def describe(notice: Notice) -> str:
    """A warning, a reading of the law or the cause of an ``InputError``, as a sentence.

    A code with no words is shown bare, so that a warning is never lost.
    """
    words = _WORDS.get(notice.code)
    if words is None:
        return ", ".join([notice.code, *(f"{name} = {value}" for name, value in notice.values.items())])
    said = str(words(notice.values)) if callable(words) else fill(words, notice.values)
    is_second = str(notice.values.get("path")).startswith("backup.second.") and "text" not in notice.values
    return f"{_('Second generator')}: {said}" if is_second else said
