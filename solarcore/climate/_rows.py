"""The rows of a weather file: their cells, their labelled header lines and their order in the year."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from solarcore.climate._recording import refusal
from solarcore.units import DAYS_IN_MONTH, HOURS_IN_YEAR

_MISSING_MARKS = {"", "-", "na", "n/a", "#n/a", "#n/d", "nan", "null", "none"}
_MOST_CELLS, _LONGEST_ROW = 60, 500
"""Of a header line or a row that is split again. What lies beyond is never needed."""
_DATE = re.compile(r"\d[\d/:.,\-TZ ]*")

_Number = Callable[[str], float]
Stamp = tuple[float, float, float]
"""Month, day and hour, the last from 1 to 24."""
CALENDAR = [
    (month, day, hour)
    for month, days in enumerate(DAYS_IN_MONTH, start=1)
    for day in range(1, days + 1)
    for hour in range(1, 25)
]


class Row(NamedTuple):
    number: int
    cells: Sequence[str]
    parse: _Number

    def text(self, index: int) -> str:
        if index >= len(self.cells):
            raise refusal("short_row", row=self.number, found=len(self.cells), needed=index + 1)
        return self.cells[index]

    def value(self, index: int) -> float:
        text = self.text(index)
        try:
            value = self.parse(text)
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            raise refusal("not_a_number", row=self.number, column=index + 1, text=text[:40])
        return value

    def reading(self, index: int, missing_from: float = 9999) -> float:
        """A measurement, or NaN where the file marks it as missing."""
        if self.text(index).lower() in _MISSING_MARKS:
            return math.nan
        value = self.value(index)
        return math.nan if value >= missing_from or value <= -99 else value

    def begins_with_figure(self, index: int) -> bool:
        return index < len(self.cells) and bool(_DATE.fullmatch(self.cells[index]))

    def titles(self) -> list[str]:
        return [cell.lower().replace(" ", "") for cell in self.cells[:_MOST_CELLS]]

    def split(self, mark: str | None = None) -> "Row":
        """Cut again at a mark, or at spaces."""
        text = (mark or " ").join(self.cells[:_MOST_CELLS])[:_LONGEST_ROW]
        parts = [part.strip() for part in text.split(mark) if part.strip()] if mark else text.split()
        return Row(self.number, parts, self.parse)


def labelled(rows: Iterable[Row], label: str) -> float | None:
    """The number in a header line such as ``Latitude (decimal degrees): 45.000``."""
    for row in rows:
        parts = row.split(":")
        for index, part in enumerate(parts.cells):
            if re.fullmatch(rf"{label}( \(.*\))?", part, re.I):
                # A decimal comma may have been taken for the end of a cell.
                return parts._replace(cells=[",".join(parts.cells[index + 1 :])]).value(0)
    return None


def one_year(rows: list[Row], stamp_of: Callable[[Row], Stamp], date_column: int = 0) -> list[Row]:
    """The 8,760 rows from 1 January, checked to be in order. 29 February and any closing notes are left out."""
    end = next((at for at in range(len(rows), 0, -1) if rows[at - 1].begins_with_figure(date_column)), 0)
    hours: list[Row] = []
    for index, row in enumerate(rows[:end]):
        if len(hours) == HOURS_IN_YEAR or index > HOURS_IN_YEAR + 24:
            raise refusal("too_long", row=row.number)
        if row is rows[end - 1] and len(hours) < HOURS_IN_YEAR - 1:
            break  # A file that ends early may well end in the middle of a row.
        stamp = stamp_of(row)
        if stamp == CALENDAR[len(hours)]:
            hours.append(row)
        elif stamp[:2] != (2, 29):
            month, day, hour = CALENDAR[len(hours)]
            raise refusal("out_of_order", row=row.number, month=month, day=day, hour=hour)
    if len(hours) < HOURS_IN_YEAR:
        raise refusal("truncated", row=rows[end - 1].number if end else 1, hours=len(hours) + bool(end))
    return hours
