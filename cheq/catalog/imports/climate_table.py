"""Reading a table of monthly climates, with every problem placed by row and column."""

import calendar
from collections.abc import Iterator
from dataclasses import dataclass, field
from statistics import fmean
from typing import Any, NamedTuple

from django.utils.dates import MONTHS
from django.utils.translation import gettext as _

from cheq.catalog.history import CLIMATE_LABELS
from cheq.catalog.imports.climate_columns import (
    LAYOUTS,
    PLACE_COLUMNS,
    YEAR_WORDS,
    is_monthly_total,
    is_yearly,
    month_of,
    variable_of,
    year_of,
)
from cheq.catalog.imports.places import Gazetteer, Place, PlaceError
from cheq.catalog.models import Municipality
from cheq.catalog.plausibility import LEAST_CLEARNESS, monthly_faults, too_far
from cheq.catalog.shipped import Records
from cheq.catalog.sites import CLIMATE_KEYS
from cheq.files import pvgis
from cheq.files.limits import CATALOGUE, refusal
from cheq.files.tables import Row, Table, read_table
from cheq.files.text import folded
from cheq.files.unread import remark
from solarcore.units import DAYS_IN_MONTH

_Slot = tuple[str, int]
"""A variable and a month."""


class _Cell(NamedTuple):
    row: Row
    column: str
    value: float | None
    """In our unit."""


@dataclass
class _Station:
    place: Place
    first_row: Row
    altitude_m: float | None = None
    cells: dict[_Slot, dict[int | None, _Cell]] = field(default_factory=dict)
    """For each year that the file gives."""


class _Reader:
    def __init__(self, table: Table, gazetteer: Gazetteer, place: Place | None) -> None:
        self.table, self.gazetteer, self.only_place = table, gazetteer, place
        self.stations: dict[str, _Station] = {}
        self.places: dict[tuple[str | None, ...], Place | None] = {}
        self.lost_rows = bool(table.skipped)

    def refuse(self, row: Row, column: str, message: str) -> None:
        self.table.problems.append(self.table.problem(row, column, message))

    def read(self) -> Records:
        names: tuple[str | None, ...] = ()
        for row in self.table.rows:
            given = tuple(row.values.get(column.key) for column in PLACE_COLUMNS)
            if is_yearly(row.values.get("month", "")) or any(folded(text or "") in YEAR_WORDS for text in given[:2]):
                continue
            # Merged cells name a place only in its first row. Were that wrong, its months would come twice.
            names = given if any(given) or not names else names
            if names not in self.places:
                self.places[names] = self._place(row, names)
            if place := self.places[names]:
                self._add(self.stations.setdefault(place.code, _Station(place, row)), row)
        records = {code: self._record(station) for code, station in self.stations.items()}
        self.table.raise_problems()
        if not records:
            raise refusal(_("The table has a header but no rows."))
        return records

    def _place(self, row: Row, names: tuple[str | None, ...]) -> Place | None:
        place: Any = None
        for column, text in zip(PLACE_COLUMNS, names, strict=True):
            if not text:
                continue
            province = place.province if isinstance(place, Municipality) else place
            try:
                if column.key.startswith("province"):
                    named: Place = self.gazetteer.province(text)
                else:
                    named = self.gazetteer.municipality(text, province)
            except PlaceError as error:
                self.refuse(row, column.key, str(error))
                return None
            if place is not None and place not in (named, getattr(named, "province", None)):
                message = _("“%(text)s” does not agree with the rest of the row, which names %(place)s.")
                self.refuse(row, column.key, message % {"text": text, "place": place})
                return None
            place = named
        if place is not None and self.only_place and place not in (self.only_place, self._province_asked):
            message = _("The table names its own places, and this is not %(place)s. Import it without giving a place.")
            raise refusal(message % {"place": self.only_place}, self.table.problem(row, "", "").path)
        if not (place := self.only_place or place):
            self.refuse(row, "", _("The row names no province or municipality."))
        return place

    @property
    def _province_asked(self) -> Place | None:
        return getattr(self.only_place, "province", None)

    def _slots(self, row: Row) -> Iterator[tuple[_Slot, str]]:
        """What each of the row's columns holds."""
        if "month" in self.table.headings:
            if (month := month_of(row.values.get("month", ""))) is not None:
                yield from (((key, month), key) for key in CLIMATE_KEYS if key in self.table.headings)
            elif "month" in row.values:
                self.refuse(row, "month", _("“%(text)s” is not a month.") % {"text": row["month"][:40]})
        elif "variable" not in self.table.headings:
            slots = (((key, month), f"{key}_{month + 1}") for key in CLIMATE_KEYS for month in range(12))
            yield from (slot for slot in slots if slot[1] in self.table.headings)
        elif variable := variable_of(row.values.get("variable", "")):
            yield from (((variable[0], month), f"month_{month + 1}") for month in range(12))
        elif "variable" in row.values:
            message = _("“%(text)s” is not one of: %(choices)s.")
            message %= {"text": row["variable"][:60], "choices": ", ".join(CLIMATE_KEYS)}
            self.refuse(row, "variable", message)

    def _add(self, station: _Station, row: Row) -> None:
        if (altitude_m := row.values.get("altitude_m")) is not None:
            if station.altitude_m not in (None, altitude_m):
                self.refuse(row, "altitude_m", _("An earlier row gives this place another altitude."))
            station.altitude_m = altitude_m
        year = year_of(f"{row.values.get('year') or ''} {row.values.get('month', '')}")
        for slot, column in self._slots(row):
            years = station.cells.setdefault(slot, {})
            if years and (year is None or year in years or None in years):
                message = _("Row %(row)d already gives these values for %(place)s.")
                earlier = years.get(year) or next(iter(years.values()))
                self.refuse(row, "", message % {"row": earlier.row.number, "place": station.place})
                return
            years[year] = _Cell(row, column, self._value(row, column, slot[1], year))

    def _value(self, row: Row, column: str, month: int, year: int | None) -> float | None:
        if (value := row.values.get(column)) is None:
            return None
        heading, unit = row.values.get("variable") or self.table.headings[column], self.table.units.get(column, "")
        if "variable" in self.table.headings and (variable := variable_of(heading)):
            unit, value = variable[1], value * variable[2]
        if is_monthly_total(heading, unit):
            value /= calendar.monthrange(year, month + 1)[1] if year else DAYS_IN_MONTH[month]
        return round(value, 3) if value != row[column] or "j" in unit else value  # A conversion adds no precision.

    def _record(self, station: _Station) -> dict[str, Any]:
        record: dict[str, Any] = {"altitude_m": station.altitude_m}
        given = [key for key in CLIMATE_KEYS if key == "ghi_kwh_m2_day" or self._gives(station, key)]
        absent = [(key, month) for key in given for month in range(12) if (key, month) not in station.cells]
        if absent and not self.lost_rows:
            by_variable = "variable" in self.table.headings
            lacking = dict.fromkeys(
                str(CLIMATE_LABELS[key] if by_variable else MONTHS[month + 1]) for key, month in absent
            )
            message = _("%(place)s has no row for: %(missing)s.")
            column = next((key for key in ("variable", "month") if key in self.table.headings), "")
            self.refuse(station.first_row, column, message % {"place": station.place, "missing": ", ".join(lacking)})
        latitude_deg = self.gazetteer.town_of(station.place).latitude
        for key in given:
            cells = [self._mean(station.cells[key, month]) for month in range(12) if (key, month) in station.cells]
            record[key] = [cell.value for cell in cells]
            if len(cells) == 12 and None not in record[key]:
                for fault in monthly_faults(key, record[key], latitude_deg, least_clearness=LEAST_CLEARNESS):
                    self.refuse(*cells[fault.month or 0][:2], f"{station.place}. {fault.message}")
        return record

    @staticmethod
    def _gives(station: _Station, key: str) -> bool:
        """A column that is blank throughout is as good as absent."""
        cells = (cell for month in range(12) for cell in station.cells.get((key, month), {}).values())
        return any(cell.row.values.get(cell.column, 0) is not None for cell in cells)

    def _mean(self, years: dict[int | None, _Cell]) -> _Cell:
        first, values = next(iter(years.values())), [cell.value for cell in years.values() if cell.value is not None]
        if not values and first.column in first.row.values:
            self.refuse(first.row, first.column, _("The value is missing."))
        if len(years) == 1 or not values:
            return first
        remark(_("The file holds several years. Each month is the mean of those that give it."))
        return first._replace(value=round(fmean(values), 3))


def read_climate_table(data: bytes, place: Place | None = None) -> Records:
    """By province or municipality code: the monthly lists that the file gives, and the altitude or ``None``."""
    table, gazetteer = read_table(data, *LAYOUTS, strict=False, limits=CATALOGUE), Gazetteer()
    if position_deg := pvgis.position_deg(table.above):
        place = place or gazetteer.nearest(position_deg)
        town = gazetteer.town_of(place)
        if reason := too_far(position_deg, town.name, town.latitude, town.longitude):
            raise refusal(reason)
    if place is None and not any(column.key in table.headings for column in PLACE_COLUMNS):
        message = _("The table names no place. Give one with the file, or add a column province_code (provincia).")
        raise refusal(message)
    return _Reader(table, gazetteer, place).read()
