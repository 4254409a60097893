"""A measured day in a table: the headings and the times of day that every study accepts."""

import re
from itertools import pairwise

from django.utils.translation import gettext as _

from cheq.files.cells import number_readings
from cheq.files.limits import raise_problems, refusal
from cheq.files.tables import Column, Row, Table, read_table

Limits = tuple[float, float]

AIR_NAMES = ("ambiente", "aire", "exterior", "ambient", "air", "amb", "aire exterior", "ambiente exterior", "Ta")
_LONE_TEMPERATURE = ("temperatura", "temperature", "temp", "T")
"""The air's, in a table that has no other."""
_TIME = Column(
    "hour",
    (
        *("hora", "hora solar", "tiempo", "fecha y hora", "fecha hora"),
        *("time", "solar time", "date and time", "datetime", "timestamp"),
    ),
    "text",
)
_DATE = Column("date", ("fecha", "día", "day"), "text", required=False)
_CLOCK = re.compile(
    r"(?:(?P<date>.{1,30}?)[ T,]+)?(?P<h>\d{1,2})[:h](?P<m>[0-5]\d)(?::(?P<s>[0-5]\d)(?:[.,]\d+)?)?"
    r"(?:\s?(?P<half>[ap])\.?\s?m\.?)?\s?(?:h|Z|UTC|[+-]\d\d:?\d\d)?",
    re.ASCII | re.I,
)
_SAME_TIME_H = 1e-4


def irradiance_column(limits: Limits) -> Column:
    names = (
        *("irradiancia", "irradiancia en el plano", "irradiancia w/m2", "radiación", "radiación solar"),
        *("irradiance", "irradiance on the plane", "radiation", "G", "GTI", "POA", "g_tilt_w_m2"),
    )
    return Column("irradiance_w_m2", names, limits=limits, units=("W/m²", "W/m2", "W/m^2", "W m-2"))


def temperature_column(key: str, limits: Limits, *names: str, required: bool = True) -> Column:
    """``entrada`` also stands for ``T entrada``, ``temperatura de entrada`` and the like."""
    prefixes = ("", "t ", "temp ", "temperatura ", "temperatura de ", "temperatura del ")
    aliases = [prefix + name for name in names for prefix in prefixes] + [f"{name} temperature" for name in names]
    return Column(
        key,
        (*aliases, *(f"{alias} c" for alias in aliases)),
        required=required,
        limits=limits,
        units=("°C", "ºC", "C", "deg C", "celsius", "grados"),
    )


def read_timed_rows(
    content: bytes, irradiance_w_m2: Limits, air_c: Limits, *, air_required: bool
) -> list[tuple[float, Row]]:
    """The rows of one day with their hours, earliest first. Each has ``irradiance_w_m2`` and ``ambient_c``."""
    air = temperature_column("ambient_c", air_c, *AIR_NAMES, *_LONE_TEMPERATURE, required=air_required)
    table = read_table(content, (_TIME, _DATE, irradiance_column(irradiance_w_m2), air))
    timed = sorted(zip(_hours(table), table.rows, strict=True), key=lambda pair: pair[0])
    raise_problems(
        [
            table.problem(row, "hour", _("This time is already in row %(row)d.") % {"row": earlier.number})
            for (before, earlier), (hour, row) in pairwise(timed)
            if hour - before < _SAME_TIME_H
        ]
    )
    return timed


def _moment(written: str) -> tuple[str, float | None]:
    """The date, if there is one, and the hour."""
    if found := _CLOCK.fullmatch(written):
        hour = int(found["h"])
        if found["half"]:
            hour = hour % 12 + (12 if found["half"].lower() == "p" else 0)
        return found["date"] or "", hour + int(found["m"]) / 60 + int(found["s"] or 0) / 3600
    return "", min(number_readings(written).values(), default=None)


def _hours(table: Table) -> list[float]:
    moments = [_moment(row["hour"]) for row in table.rows]
    raise_problems(
        [
            table.problem(row, "hour", _("“%(text)s” is not a time. Write it as 14:30.") % {"text": row["hour"][:40]})
            for row, (_date, hour) in zip(table.rows, moments, strict=True)
            if hour is None or not 0 <= hour <= 24
        ]
    )
    hours = [round(hour or 0.0, 6) for _date, hour in moments]
    dates = [date or row["date"] for (date, _hour), row in zip(moments, table.rows, strict=True)]
    if len(hours) > 1 and hours[-1] == 0 and hours[-2] > 12:
        hours[-1], dates = 24.0, dates[:-1]
    if len({date.split()[0] if ":" in date else date for date in dates if date}) > 1:
        raise refusal(_("The file holds several dates. Leave only one day in it."))
    _refuse_two_readings(table, hours)
    return hours


def _refuse_two_readings(table: Table, hours: list[float]) -> None:
    """8.30 may be a clock's half past eight, and 0.35 a spreadsheet's fraction of a day."""
    bare = [(row, hour) for row, hour in zip(table.rows, hours, strict=True) if not _CLOCK.fullmatch(row["hour"])]
    if len(bare) == len(hours) and max(hours) <= 1:
        message = _("These times could be hours, or fractions of a day. Write them as 14:30.")
        raise refusal(message, table.headings["hour"])
    parts = [(row, round(hour % 1, 4)) for row, hour in bare]
    doubtful = [row for row, part in parts if part not in (0, 0.25, 0.5)]
    if doubtful and all(part < 0.6 for _row, part in parts):
        message = _("“%(text)s” could be hours and minutes, or decimal hours. Write it as 14:30.")
        raise_problems([table.problem(doubtful[0], "hour", message % {"text": doubtful[0]["hour"]})])
