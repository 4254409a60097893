"""A user's weather file, already split into rows of cells: EPW, a PVGIS table or CTE ``.met``.

Every refusal is an :class:`InputError` at the path ``weather``. Its ``row`` counts the given rows from 1.
"""

import re
from collections.abc import Callable, Sequence
from itertools import islice

import numpy as np

from solarcore.climate import _pvgis
from solarcore.climate._recording import CTE_POSITIONS_DEG, Recording, is_cte_position, refusal, to_year
from solarcore.climate._rows import Row, labelled, one_year
from solarcore.climate.types import WeatherYear
from solarcore.units import HOURS_IN_YEAR

_HEADER_ROWS = 60
_MOST_ROWS = HOURS_IN_YEAR + 200
"""Enough to hold a leap year, and to see that a file goes on beyond it."""


def read_weather(rows: Sequence[Sequence[str]], number: Callable[[str], float] = float) -> WeatherYear:
    """The year in a weather file. ``number`` reads one cell, and raises :class:`ValueError` if it cannot."""
    numbered = (Row(index, tuple(map(str.strip, cells)), number) for index, cells in enumerate(rows, start=1))
    filled = (row for row in numbered if any(row.cells) and not row.cells[0].startswith("#"))
    header: list[Row] = []
    for row in islice(filled, _HEADER_ROWS):
        if row.cells[0].lower() == "location" and len(row.cells) > 1:
            return to_year(_read_epw([row, *islice(filled, _MOST_ROWS)]))
        if _pvgis.is_titles(row):
            return to_year(_pvgis.read_pvgis(header, row, list(filled)))
        if header and _numeric_cells(row) == 13 and _numeric_cells(header[-1]) == 4:
            return to_year(_read_met([line.split() for line in (header[-1], row, *islice(filled, _MOST_ROWS))]))
        header.append(row)
    raise refusal("unknown_format")


def _numeric_cells(row: Row) -> int:
    """How many numbers a row holds, or 0 if it holds anything else."""
    cells = row.split().cells
    return len(cells) if all(re.fullmatch(r"[-+−]?[\d.,]+(e[-+]?\d+)?", cell, re.I) for cell in cells) else 0


def _read_epw(rows: list[Row]) -> Recording:
    """Hour n is the mean from n − 1 to n in the header's time zone; in PVGIS's files, an instant of hour n − 1 UTC.

    The direct normal column is never read: in SWEC files it is half an hour out of step.
    """
    location = rows[0]
    start = next((index for index, row in enumerate(rows) if row.cells[0][:1].isdigit()), len(rows))
    header = rows[: min(start, _HEADER_ROWS)]
    for row in header:
        if row.cells[0].upper() == "DATA PERIODS" and row.value(2) != 1:
            raise refusal("not_hourly", row=row.number)
    offset_h = labelled(header, "irradiance time offset")
    from_pvgis = offset_h is not None or (location.text(4).upper(), location.text(5).lower()) == (
        "ECMWF/ERA",
        "unknown",
    )
    zone_h = location.value(8)
    if not -12 <= zone_h <= 14:
        raise refusal("bad_position", row=location.number)
    hours = one_year(rows[start:], lambda row: (row.value(1), row.value(2), row.value(3)))
    position_deg = location.value(6), location.value(7)
    source = "pvgis_epw" if from_pvgis else "cte_epw" if is_cte_position(*position_deg) else "epw"
    if zone := re.fullmatch(r"(?:[a-eα]|alfa|alpha)[1-4][_ -](peninsula|canarias)", location.text(1).lower()):
        source, position_deg = "cte_epw", CTE_POSITIONS_DEG[zone[1]]
    return Recording(
        source=source,
        position_row=location.number,
        latitude_deg=position_deg[0],
        longitude_deg=position_deg[1],
        first_utc_h=(_pvgis.USUAL_MINUTE_H if offset_h is None else offset_h % 1) if from_pvgis else 0.5 - zone_h,
        instant=from_pvgis,
        readings=np.array([(row.number, row.reading(13), row.reading(15), row.reading(6, 99.9)) for row in hours]),
    )


def _read_met(rows: list[Row]) -> Recording:
    """A CTE reference climate: hourly means in solar time, with beam and diffuse both on the horizontal."""
    position = rows[0]
    hours = one_year(rows[1:], lambda row: (row.value(0), row.value(1), row.value(2)))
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
