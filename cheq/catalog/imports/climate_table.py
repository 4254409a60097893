"""Reading a table of monthly climates, with every problem placed by row and column."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from django.utils.dates import MONTHS
from django.utils.translation import gettext as _

from cheq.catalog.history import CLIMATE_LABELS
from cheq.catalog.imports.climate_columns import LAYOUTS, PLACE_COLUMNS, YEAR_WORDS, month_of, variable_of
from cheq.catalog.imports.places import Gazetteer, Place, PlaceError
from cheq.catalog.models import Municipality
from cheq.catalog.plausibility import LEAST_CLEARNESS, monthly_faults
from cheq.catalog.shipped import Records
from cheq.catalog.sites import CLIMATE_KEYS
from cheq.files.limits import refusal
from cheq.files.tables import Row, Table, read_table
from cheq.files.text import folded

_Slot = tuple[str, int]
"""A variable and a month."""


@dataclass
class _Station:
    place: Place
    first_row: Row
    altitude_m: float | None = None
    cells: dict[_Slot, tuple[Row, str]] = field(default_factory=dict)


class _Reader:
    def __init__(self, table: Table) -> None:
        self.table, self.gazetteer = table, Gazetteer()
        self.stations: dict[str, _Station] = {}
        self.places: dict[tuple[str | None, ...], Place | None] = {}
        self.lost_rows = bool(table.skipped)

    def refuse(self, row: Row, column: str, message: str) -> None:
        self.table.problems.append(self.table.problem(row, column, message))

    def read(self) -> Records:
        names: tuple[str | None, ...] = ()
        for row in self.table.rows:
            given = tuple(row.values.get(column.key) for column in PLACE_COLUMNS)
            if any(folded(text or "") in YEAR_WORDS for text in (row.values.get("month"), *given[:2])):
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
        if place is None:
            self.refuse(row, "", _("The row names no province or municipality."))
        return place

    def _slots(self, row: Row) -> Iterator[tuple[_Slot, str]]:
        """What each of the row's columns holds."""
        if "month" in self.table.headings:
            if (month := month_of(row.values.get("month", ""))) is not None:
                yield from (((key, month), key) for key in CLIMATE_KEYS)
            elif "month" in row.values:
                self.refuse(row, "month", _("“%(text)s” is not a month.") % {"text": row["month"][:40]})
        elif "variable" not in self.table.headings:
            yield from (((key, month), f"{key}_{month + 1}") for key in CLIMATE_KEYS for month in range(12))
        elif key := variable_of(row.values.get("variable", "")):
            yield from (((key, month), f"month_{month + 1}") for month in range(12))
        elif "variable" in row.values:
            message = _("“%(text)s” is not one of: %(choices)s.")
            message %= {"text": row["variable"][:60], "choices": ", ".join(CLIMATE_KEYS)}
            if "mj" in folded(row["variable"]):
                message = _("The irradiation is in MJ/m², but it must be in kWh/m² a day: divide by 3.6.")
            self.refuse(row, "variable", message)

    def _add(self, station: _Station, row: Row) -> None:
        if (altitude_m := row.values.get("altitude_m")) is not None:
            if station.altitude_m not in (None, altitude_m):
                self.refuse(row, "altitude_m", _("An earlier row gives this place another altitude."))
            station.altitude_m = altitude_m
        for slot, column in self._slots(row):
            if slot in station.cells:
                message = _("Row %(row)d already gives these values for %(place)s.")
                self.refuse(row, "", message % {"row": station.cells[slot][0].number, "place": station.place})
                return
            station.cells[slot] = (row, column)
            if row.values.get(column, 0) is None:
                self.refuse(row, column, _("The value is missing."))

    def _record(self, station: _Station) -> dict[str, Any]:
        record: dict[str, Any] = {"altitude_m": station.altitude_m}
        absent = [(key, month) for key in CLIMATE_KEYS for month in range(12) if (key, month) not in station.cells]
        if absent and not self.lost_rows:
            by_month = "month" in self.table.headings
            lacking = dict.fromkeys(
                str(MONTHS[month + 1] if by_month else CLIMATE_LABELS[key]) for key, month in absent
            )
            message = _("%(place)s has no row for: %(missing)s.") % {
                "place": station.place,
                "missing": ", ".join(lacking),
            }
            self.refuse(station.first_row, "month" if by_month else "variable", message)
        latitude_deg = self.gazetteer.town_of(station.place).latitude
        for key in CLIMATE_KEYS:
            cells = [station.cells[key, month] for month in range(12) if (key, month) in station.cells]
            record[key] = [row.values.get(column) for row, column in cells]
            if len(cells) == 12 and None not in record[key]:
                for fault in monthly_faults(key, record[key], latitude_deg, least_clearness=LEAST_CLEARNESS):
                    self.refuse(*cells[fault.month or 0], f"{station.place}. {fault.message}")
        return record


def read_climate_table(data: bytes) -> Records:
    """By province or municipality code: the three monthly lists, and the altitude if the file gives it."""
    table = read_table(data, *LAYOUTS, strict=False)
    if not any(column.key in table.headings for column in PLACE_COLUMNS):
        wanted = "province_code (provincia)"
        raise refusal(_("The header lacks these columns: %(names)s.") % {"names": wanted})
    return _Reader(table).read()
