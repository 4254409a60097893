"""A user's weather file, already split into rows of cells: EPW, PVGIS CSV or CTE ``.met``.

Every refusal is an :class:`InputError` at the path ``weather``. Its ``row`` counts the given rows from 1.
"""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from solarcore.climate._recording import Recording, refusal, to_year
from solarcore.climate.types import WeatherYear
from solarcore.units import DAYS_IN_MONTH, HOURS_IN_YEAR

_HEADER_ROWS = 60
_PVGIS_MINUTE_H = 10 / 60
"""When the satellite passes over Spain, for PVGIS files that do not say."""
_MISSING_MARKS = {"", "-", "na", "n/a", "#n/a", "#n/d", "nan", "null"}

_Number = Callable[[str], float]
_Stamp = tuple[float, float, float]
"""Month, day and hour, the last from 1 to 24."""


class _Row(NamedTuple):
    number: int
    cells: list[str]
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

    def titles(self) -> list[str]:
        return [cell.lower().replace(" ", "") for cell in self.cells]

    def split(self, pattern: str) -> "_Row":
        return self._replace(cells=[part for cell in self.cells for part in re.split(pattern, cell) if part])


def read_weather(rows: Sequence[Sequence[str]], number: Callable[[str], float] = float) -> WeatherYear:
    """The year in a weather file. ``number`` reads one cell, and raises :class:`ValueError` if it cannot."""
    numbered = (_Row(index, [cell.strip() for cell in cells], number) for index, cells in enumerate(rows, start=1))
    filled = [row for row in numbered if any(row.cells) and not row.cells[0].startswith("#")]
    for index, row in enumerate(filled[:_HEADER_ROWS]):
        if row.cells[0].lower() == "location" and len(row.cells) > 1:
            return to_year(_read_epw(filled[index:]))
        if "time(utc)" in row.titles():
            return to_year(_read_pvgis_csv(filled[:index], row, filled[index + 1 :]))
        if index and _numeric_cells(row) == 13 and _numeric_cells(filled[index - 1]) == 4:
            return to_year(_read_met([line.split(r"\s+") for line in filled[index - 1 :]]))
    raise refusal("unknown_format")


def _numeric_cells(row: _Row) -> int:
    """How many numbers a row holds, or 0 if it holds anything else."""
    cells = row.split(r"\s+").cells
    return len(cells) if all(re.fullmatch(r"[-+−]?[\d.,]+(e[-+]?\d+)?", cell, re.I) for cell in cells) else 0


def _read_epw(rows: list[_Row]) -> Recording:
    """Hour n is the mean from n − 1 to n in the header's time zone; in PVGIS's files, an instant of hour n − 1 UTC.

    The direct normal column is never read: in SWEC files it is half an hour out of step.
    """
    location = rows[0]
    start = next((index for index, row in enumerate(rows) if row.cells[0][:1].isdigit()), len(rows))
    for row in rows[:start]:
        if row.cells[0].upper() == "DATA PERIODS" and row.value(2) != 1:
            raise refusal("not_hourly", row=row.number)
    offset_h = _labelled(rows[:start], "irradiance time offset")
    from_pvgis = offset_h is not None or (location.text(4).upper(), location.text(5).lower()) == (
        "ECMWF/ERA",
        "unknown",
    )
    zone_h = location.value(8)
    if not -12 <= zone_h <= 14:
        raise refusal("bad_position", row=location.number)
    hours = _one_year(rows[start:], lambda row: (row.value(1), row.value(2), row.value(3)))
    return Recording(
        source="pvgis_epw" if from_pvgis else "epw",
        position_row=location.number,
        latitude_deg=location.value(6),
        longitude_deg=location.value(7),
        first_utc_h=(_PVGIS_MINUTE_H if offset_h is None else offset_h % 1) if from_pvgis else 0.5 - zone_h,
        instant=from_pvgis,
        readings=np.array([(row.number, row.reading(13), row.reading(15), row.reading(6, 99.9)) for row in hours]),
    )


def _read_pvgis_csv(header: list[_Row], titles: _Row, rows: list[_Row]) -> Recording:
    """A typical year from PVGIS: instants in UTC, later than their stamps by the header's offset."""
    names = titles.titles()
    time, columns = names.index("time(utc)"), []
    for name in ("G(h)", "Gd(h)", "T2m"):
        if name.lower() not in names:
            raise refusal("missing_column", row=titles.number, name=name)
        columns.append(names.index(name.lower()))
    latitude_deg, longitude_deg = _labelled(header, "latitude"), _labelled(header, "longitude")
    if latitude_deg is None or longitude_deg is None:
        raise refusal("bad_position", row=1)

    def stamp(row: _Row) -> _Stamp:
        found = re.fullmatch(r"\d{4}(\d\d)(\d\d):(\d\d)\d\d", row.text(time))
        if not found:
            raise refusal("bad_time", row=row.number, text=row.text(time)[:40])
        return int(found[1]), int(found[2]), int(found[3]) + 1

    hours = _one_year(rows, stamp, time)
    offset_h = _labelled(header, "irradiance time offset")
    return Recording(
        source="pvgis_csv",
        position_row=next(row.number for row in header if "latitude" in " ".join(row.cells).lower()),
        latitude_deg=latitude_deg,
        longitude_deg=longitude_deg,
        first_utc_h=int(hours[0].cells[time][-2:]) / 60 or (_PVGIS_MINUTE_H if offset_h is None else offset_h),
        instant=True,
        readings=np.array([(row.number, *(row.reading(column) for column in columns)) for row in hours]),
    )


def _read_met(rows: list[_Row]) -> Recording:
    """A CTE reference climate: hourly means in solar time, with beam and diffuse both on the horizontal."""
    position = rows[0]
    hours = _one_year(rows[1:], lambda row: (row.value(0), row.value(1), row.value(2)))
    for row in hours:
        row.text(12)  # Columns are only set apart by spaces, so one lost cell would shift the others.
    return Recording(
        source="met",
        position_row=position.number,
        latitude_deg=position.value(0),
        longitude_deg=position.value(1),
        first_utc_h=None,
        instant=False,
        readings=np.array(
            [(row.number, row.reading(5) + row.reading(6), row.reading(6), row.reading(3, 99.9)) for row in hours]
        ),
    )


def _labelled(rows: Iterable[_Row], label: str) -> float | None:
    """The number in a header line such as ``Latitude (decimal degrees): 45.000``."""
    for row in rows:
        parts = row.split(r"\s*:\s*")
        for index, part in enumerate(parts.cells):
            if re.fullmatch(rf"{label}( \(.*\))?", part, re.I):
                # A decimal comma may have been taken for the end of a cell.
                return parts._replace(cells=[",".join(parts.cells[index + 1 :])]).value(0)
    return None


def _one_year(rows: list[_Row], stamp_of: Callable[[_Row], _Stamp], date_column: int = 0) -> list[_Row]:
    """The 8,760 rows from 1 January, checked to be in order. 29 February and any closing notes are left out."""
    calendar = [
        (month, day, hour)
        for month, days in enumerate(DAYS_IN_MONTH, start=1)
        for day in range(1, days + 1)
        for hour in range(1, 25)
    ]
    dates = ("".join(row.cells[date_column : date_column + 1]) for row in rows)
    end = max((index + 1 for index, date in enumerate(dates) if re.fullmatch(r"\d[\d/:.,\-TZ ]*", date)), default=0)
    hours: list[_Row] = []
    for row in rows[:end]:
        if len(hours) == HOURS_IN_YEAR:
            raise refusal("too_long", row=row.number)
        if row is rows[end - 1] and len(hours) < HOURS_IN_YEAR - 1:
            break  # A file that ends early may well end in the middle of a row.
        stamp = stamp_of(row)
        if stamp == calendar[len(hours)]:
            hours.append(row)
        elif stamp[:2] != (2, 29):
            month, day, hour = calendar[len(hours)]
            raise refusal("out_of_order", row=row.number, month=month, day=day, hour=hour)
    if len(hours) < HOURS_IN_YEAR:
        raise refusal("truncated", row=rows[end - 1].number if end else 1, hours=len(hours) + bool(end))
    return hours
