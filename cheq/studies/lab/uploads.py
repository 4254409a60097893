"""Users' tables, read into a study's draft: a measured day, or the points of a test."""

import re
from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext as _

from cheq.files.limits import raise_problems, refusal
from cheq.files.tables import Column, Row, Table, read_table
from cheq.files.text import folded
from cheq.schema import drafts
from cheq.studies.lab.inputs import AIR_C, BRIGHTEST_W_M2, MOST_READINGS
from cheq.studies.lab.measured.inputs import DIMMEST_W_M2, LIQUID_C, MOST_POINTS

STORES = {"day": "readings", "first": "points", "second": "points"}
"""By the name of a file input, which is also its key in the document: where its rows are kept."""

_CELSIUS = ("°C", "deg C", "celsius", "grados")
_FLOW_UNITS = {
    "kg/s": ("flow_kg_s", 1.0),
    "kg/min": ("flow_kg_s", 1 / 60),
    "kg/h": ("flow_kg_s", 1 / 3600),
    "l/s": ("flow_l_h", 3600.0),
    "l/min": ("flow_l_h", 60.0),
    "l/h": ("flow_l_h", 1.0),
    "m³/h": ("flow_l_h", 1000.0),
}
_FLOW_NAMES = (
    "caudal",
    "flow",
    "caudal másico",
    "caudal volumétrico",
    "mass flow",
    "volume flow",
    "flow rate",
    "m",
    "q",
)
_CLOCK = re.compile(
    r"(?:(.*?)[ T,]+)?(\d{1,2}):([0-5]\d)(?::([0-5]\d)(?:\.\d+)?)?(?: ?([ap])\.? ?m\.?)?(?:Z|[+-]\d\d:?\d\d)?",
    re.I | re.A,
)


def _temperature(key: str, limits: tuple[float, float], *names: str) -> Column:
    prefixes = ("", "t ", "temp ", "temperatura ", "temperatura de ", "temperatura del ")
    aliases = [prefix + name for name in names for prefix in prefixes] + [f"{name} temperature" for name in names]
    return Column(key, (*aliases, *(f"{alias} c" for alias in aliases)), limits=limits, units=_CELSIUS)


# A pyranometer reads a little under zero at night.
_SUN = Column(
    "irradiance_w_m2",
    ("irradiancia", "irradiance", "G", "radiación", "irradiancia en el plano", "irradiancia w/m2", "g_tilt_w_m2"),
    limits=(-30, BRIGHTEST_W_M2),
    units=("W/m²", "W m-2"),
)
_AIR = _temperature("ambient_c", AIR_C, "ambiente", "aire", "exterior", "ambient", "air", "amb")
_TIME = Column("hour", ("hora", "time", "fecha y hora", "fecha hora", "date and time", "datetime", "timestamp"), "text")
_POINT = (
    _SUN,
    _AIR,
    _temperature("inlet_c", LIQUID_C, "entrada", "inlet", "in"),
    _temperature("outlet_c", LIQUID_C, "salida", "outlet", "out"),
    Column(
        "flow",
        (*_FLOW_NAMES, *(f"{name} {unit}" for name in _FLOW_NAMES[:7] for unit in _FLOW_UNITS)),
        limits=(-1000, 1e6),
    ),
)


def _hour(text: str) -> tuple[str, float] | None:
    """The date, if any, and the hour of ``8:30``, ``8,5`` or ``26/05/2017 08:30``."""
    if clock := _CLOCK.fullmatch(text):
        hour = int(clock[2]) % 12 + 12 * (clock[5].lower() == "p") if clock[5] else int(clock[2])
        return clock[1] or "", round(hour + int(clock[3]) / 60 + int(clock[4] or 0) / 3600, 6)
    return ("", float(text.replace(",", "."))) if re.fullmatch(r"\d{1,2}([.,]\d+)?", text, re.A) else None


def _hours(table: Table) -> list[float]:
    hours: list[float] = []
    problems, first_date = [], None
    for row in table.rows:
        date, hour = _hour(row["hour"]) or ("", 99.0)
        first_date = date if first_date is None else first_date
        if hours and hour == 0 and row is table.rows[-1]:
            date, hour = first_date, 24.0
        if hour > 24:
            message = _("“%(text)s” is not a time of day. Write it as 8:30.") % {"text": row["hour"][:40]}
        elif date != first_date:
            message = _("The file must hold one day only.")
        elif hours and hour < hours[-1] + 1e-4:
            message = _("Each time must be later than the one before it.")
        else:
            hours.append(hour)
            continue
        problems.append(table.problem(row, "hour", message))
    raise_problems(problems)
    if not any(":" in row["hour"] for row in table.rows):
        minutes = [round(hour % 1, 6) for hour in hours]
        # 0.35 may be a spreadsheet's fraction of a day, and 8.30 a clock's half past eight.
        if hours[-1] <= 1 or (max(minutes) < 0.6 and not set(minutes) <= {0, 0.25, 0.5}):
            raise refusal(_("These times could be read in two ways. Write them as 8:30."), table.headings["hour"])
    return hours


def read_day(content: bytes) -> list[dict[str, float]]:
    table = read_table(content, (_TIME, _SUN, _AIR))
    if not 2 <= len(table.rows) <= MOST_READINGS:
        raise refusal(_("A day needs from 2 to %(most)s readings.") % {"most": MOST_READINGS})
    return [
        {"hour": hour, "irradiance_w_m2": max(row["irradiance_w_m2"], 0.0), "ambient_c": row["ambient_c"]}
        for hour, row in zip(_hours(table), table.rows, strict=True)
    ]


def _flow_unit(table: Table) -> tuple[str, float]:
    """From the heading: a flow in the wrong unit would scale every efficiency."""
    heading = table.headings["flow"]
    for name in _FLOW_NAMES:
        for unit, conversion in _FLOW_UNITS.items():
            if folded(heading) == folded(name + unit):
                return conversion
    message = _("Give the flow's unit in its heading, as in “Flow (l/h)”. It may be: %(units)s.")
    raise refusal(message % {"units": ", ".join(_FLOW_UNITS)}, heading)


def read_points(content: bytes) -> tuple[list[dict[str, float]], int]:
    """The rows that have sun and flow, and how many others there were."""
    table = read_table(content, _POINT)
    key, factor = _flow_unit(table)

    def point(row: Row) -> dict[str, float]:
        flow = float(f"{row['flow'] * factor:.9g}")
        if flow > (1000 if key == "flow_kg_s" else 3.6e6):
            raise_problems([table.problem(row, "flow", _("This flow is too large. Check its unit."))])
        return {column.key: row[column.key] for column in _POINT[:4]} | {key: flow}

    points = [point(row) for row in table.rows if row["irradiance_w_m2"] >= DIMMEST_W_M2 and row["flow"] > 0]
    if not points:
        raise refusal(
            _("No row has both a flow and an irradiance of at least %(least)s W/m².") % {"least": DIMMEST_W_M2}
        )
    if len(points) > MOST_POINTS:
        message = _("The file has %(count)s points, and at most %(most)s fit. Average each steady period into one row.")
        raise refusal(message % {"count": len(points), "most": MOST_POINTS})
    return points, len(table.rows) - len(points)


def take_day(draft: drafts.Draft, file_name: str, content: bytes) -> drafts.Draft:
    return {**draft, "run": "uploaded_day", "day": {"file_name": file_name, "readings": read_day(content)}}


def without_rows(draft: drafts.Draft, name: str) -> drafts.Draft:
    kept: dict[str, Any] = draft.get(name) or {}
    gone = (STORES[name], "file_name", "skipped_rows", "simulated")
    return {**draft, name: {key: value for key, value in kept.items() if key not in gone}}


def take_points(name: str) -> Callable[[drafts.Draft, str, bytes], drafts.Draft]:
    def take(draft: drafts.Draft, file_name: str, content: bytes) -> drafts.Draft:
        points, skipped = read_points(content)
        draft = without_rows(draft, name)
        draft[name] |= {"file_name": file_name, "points": points} | ({"skipped_rows": skipped} if skipped else {})
        if re.search("simulad|simulated", file_name, re.I):  # As the sample file is named.
            draft[name]["simulated"] = True
        return draft | {"with_second": True} if name == "second" else draft

    return take
