"""Numbers and dates in a file's cells. How they are written is decided once for the file, and never guessed."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.utils.translation import gettext as _

from cheq.files.sheets import Cell, cell_text
from cheq.ui.numbers import format_input

_SIGNS = str.maketrans({"−": "-", "–": "-", "\xa0": " ", "\u202f": " ", "\u2009": " ", "’": "'"})
_NUMBER = {
    mark: re.compile(
        rf"[+-]?(?=[{mark}]?\d)(?:[1-9]\d{{0,2}}(?:[{other} ']\d{{3}})+|\d*)(?:[{mark}]\d*)?(?:[eE][+-]?\d{{1,3}})?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}
_PLAIN = re.compile(r"-?[0-9]{1,15}(?:([.,])(?:[0-9]{1,2}|[0-9]{4,15}))?")
"""The commonest numbers, whose mark cannot be one of thousands."""
_CLOCK = r"(?:[ T,]+(\d{1,2}):(\d\d)(?::(\d\d))?(?: ?([ap])\.? ?m\.?)?)?"
_YEAR_FIRST = re.compile(rf"(\d{{4}})[/.-](\d{{1,2}})[/.-](\d{{1,2}}){_CLOCK}", re.ASCII | re.I)
_YEAR_LAST = re.compile(rf"(\d{{1,2}})[/.-](\d{{1,2}})[/.-](\d{{4}}|\d\d){_CLOCK}", re.ASCII | re.I)
UNLIMITED = (-math.inf, math.inf)


class CellError(ValueError):
    """A cell that cannot be read. Its message is in the user's language."""


def _quoted(cell: Cell) -> dict[str, str]:
    return {"text": cell_text(cell)[:40]}


def number_readings(text: str) -> dict[str, float]:
    """What a text is worth under each decimal mark that can read it."""
    if found := _PLAIN.fullmatch(text):
        return dict.fromkeys(found[1] or ".,", float(text.replace(",", ".")) + 0.0)
    text = text.translate(_SIGNS)
    readings = {}
    for mark, other in (".,", ",."):
        if len(text) < 400 and _NUMBER[mark].fullmatch(text):
            value = float(text.replace(other, "").replace(" ", "").replace("'", "").replace(mark, "."))
            if math.isfinite(value):
                readings[mark] = value + 0.0
    return readings


@dataclass(frozen=True)
class Conventions:
    """``None`` where the file's cells do not show it, or contradict each other."""

    decimal_mark: str | None = None
    day_first: bool | None = None

    @classmethod
    def of(cls, numbers: Iterable[Cell], dates: Iterable[Cell] = ()) -> "Conventions":
        marks: set[str] = set()
        for text in {cell for cell in numbers if isinstance(cell, str)}:
            if len(readings := number_readings(text)) == 1:
                marks |= readings.keys()
        orders = set()
        for cell in dates:
            if (
                isinstance(cell, str)
                and (found := _YEAR_LAST.fullmatch(cell))
                and max(int(found[1]), int(found[2])) > 12
            ):
                orders.add(int(found[1]) > 12)
        return cls(marks.pop() if len(marks) == 1 else None, orders.pop() if len(orders) == 1 else None)

    def number(self, cell: Cell, limits: tuple[float, float] = UNLIMITED) -> float:
        """``1.500`` follows the rest of the file. Failing that, it is read only if ``limits`` leave one meaning."""
        if isinstance(cell, float) and math.isfinite(cell):
            return cell
        if isinstance(cell, datetime):
            raise CellError(_("The spreadsheet has turned this number into a date. Format the cell as a number."))
        readings = number_readings(cell_text(cell))
        if not readings:
            raise CellError(_("“%(text)s” is not a number. Type figures only, with no unit.") % _quoted(cell))
        if self.decimal_mark in readings:
            return readings[self.decimal_mark]
        values = sorted(set(readings.values()), key=abs)
        possible = [value for value in values if limits[0] <= value <= limits[1]] or values[:1]
        if len(possible) > 1:
            raise CellError(
                _("“%(text)s” could mean %(small)s or %(large)s. Type it as one of those.")
                % {**_quoted(cell), "small": format_input(values[0], thousands=True), "large": format_input(values[1])}
            )
        return possible[0]

    def moment(self, cell: Cell) -> datetime:
        """A date with its time, if any. It is aware only if the file states an offset."""
        if isinstance(cell, datetime):
            return (cell + timedelta(milliseconds=500)).replace(microsecond=0)
        text = cell_text(cell)
        try:
            if found := _YEAR_FIRST.fullmatch(text):
                year, month, day = map(int, found.groups()[:3])
            elif found := _YEAR_LAST.fullmatch(text):
                day, month, year = map(int, found.groups()[:3])
                if self.day_first is None and day != month and max(day, month) <= 12:
                    message = _(
                        "Nothing shows whether “%(text)s” has the day or the month first. Write it as 2025-01-31."
                    )
                    raise CellError(message % _quoted(cell))
                if self.day_first is False or month > 12:
                    day, month = month, day
                year += 2000 if year < 100 else 0
            else:
                return datetime.fromisoformat(text.replace(" UTC", "Z"))
            hour, minute, second = (int(part or 0) for part in found.groups()[3:6])
            if found[7]:
                hour = hour % 12 + (12 if found[7].lower() == "p" else 0)
            if (hour, minute, second) == (24, 0, 0):
                return datetime(year, month, day) + timedelta(days=1)
            return datetime(year, month, day, hour, minute, second)
        except CellError:
            raise
        except (ValueError, OverflowError) as error:
            message = _("“%(text)s” is not a date. Write it as 2025-01-31 14:00.") % _quoted(cell)
            raise CellError(message) from error
