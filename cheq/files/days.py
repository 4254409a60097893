"""A measured day in a table: the headings and the times of day that every study accepts."""

import re
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from django.utils.translation import gettext as _

from cheq.files import pvgis
from cheq.files.cells import number_readings
from cheq.files.limits import raise_problems, refusal
from cheq.files.sheets import cell_text
from cheq.files.tables import Column, Row, Table, read_table
from cheq.files.text import folded
from cheq.files.unread import remark

Limits = tuple[float, float]

AIR_NAMES = ("ambiente", "aire", "exterior", "ambient", "air", "amb", "aire exterior", "ambiente exterior", "Ta")
_LONE_TEMPERATURE = ("temperatura", "temperature", "temp", "T", "T2m", "media")
"""The air's, in a table that has no other."""
_TIME = Column(
    "hour",
    (
        *("hora", "hora solar", "tiempo", "fecha y hora", "fecha hora", "HoraMin", "hora UTC", "hora local"),
        *("time", "solar time", "date and time", "datetime", "timestamp", "time UTC", "local time"),
    ),
    "text",
)
_DATE = Column("date", ("fecha", "día", "day"), "text", required=False)
_CLOCK = re.compile(
    r"(?:(?P<date>.{1,30}?)[ T,]+)?(?P<h>\d{1,2})[:h](?P<m>[0-5]\d)(?::(?P<s>[0-5]\d)(?:[.,]\d+)?)?"
    r"(?:\s?(?P<half>[ap])\.?\s?m\.?)?\s?(?:h|(?P<zone>Z|CES?T|WES?T|(?:UTC|GMT)?(?:[+-]\d\d?(?::?\d\d)?)?))",
    re.ASCII | re.I,
)
_ZONE = re.compile(r"\b(?:(?:UTC|GMT) ?(?:[+-]\d\d?(?::?\d\d)?)?|CES?T|WES?T)(?!\w)", re.I)
_NAMED_ZONES_H = {"WET": 0, "WEST": 1, "CET": 1, "CEST": 2}
_SAME_TIME_H = 1e-4


def irradiance_column(limits: Limits) -> Column:
    names = (
        *("irradiancia", "irradiancia en el plano", "irradiancia w/m2", "radiación", "radiación solar"),
        *("irradiance", "irradiance on the plane", "radiation", "G", "G(i)", "GTI", "POA", "g_tilt_w_m2"),
    )
    return Column("irradiance_w_m2", names, limits=limits, units=("W/m²",), factors={"kW/m²": 1000})


def temperature_column(key: str, limits: Limits, *names: str, required: bool = True) -> Column:
    """``entrada`` also stands for ``T entrada``, ``temperatura de entrada`` and the like."""
    prefixes = ("", "t ", "temp ", "temperatura ", "temperatura de ", "temperatura del ")
    aliases = [prefix + name for name in names for prefix in prefixes] + [f"{name} temperature" for name in names]
    return Column(
        key,
        tuple(aliases),
        required=required,
        limits=limits,
        units=("°C", "ºC", "C", "deg C", "celsius", "grados"),
    )


def read_timed_rows(
    content: bytes, irradiance_w_m2: Limits, air_c: Limits, *, air_required: bool
) -> list[tuple[float, Row]]:
    """The rows of one day with their hours, earliest first. Each has ``irradiance_w_m2`` and ``ambient_c``."""
    air = temperature_column("ambient_c", air_c, *AIR_NAMES, *_LONE_TEMPERATURE, required=air_required)

    def is_empty(values: Mapping[str, Any]) -> bool:
        """With no reading of the sun, or at night with none of the air where that is needed."""
        sun = values.get("irradiance_w_m2", 1)
        return sun is None or (sun <= 0 and air_required and values.get("ambient_c", 0) is None)

    table = read_table(content, (_TIME, _DATE, irradiance_column(irradiance_w_m2), air), drop=is_empty)
    if not table.rows:
        raise refusal(_("The table has a header but no rows."))
    if table.dropped:
        remark(_("Rows left out because their readings are missing: %(count)d.") % {"count": len(table.dropped)})
    if _is_siar(table):
        remark(_("SiAR stations measure the sun on the horizontal. It was taken as that on the collectors' plane."))
    timed = sorted(zip(_hours(table), table.rows, strict=True), key=lambda pair: pair[0])
    if pvgis.position_deg(table.above) and len({hour for hour, _row in timed}) < len(timed):
        raise refusal(_("This PVGIS file holds several days. Download the daily data of one month."))
    raise_problems(
        [
            table.problem(row, "hour", _("This time is already in row %(row)d.") % {"row": earlier.number})
            for (before, earlier), (hour, row) in pairwise(timed)
            if hour - before < _SAME_TIME_H
        ]
    )
    return timed


def _is_siar(table: Table) -> bool:
    """The agricultural stations of the SiAR network write half past eight as 830."""
    return folded(table.headings["hour"]).startswith("horamin")


def _moment(written: str) -> tuple[str, float | None, str]:
    """The date, the hour and the time zone, as far as they are given."""
    if found := _CLOCK.fullmatch(written):
        hour = int(found["h"])
        if found["half"]:
            hour = hour % 12 + (12 if found["half"].lower() == "p" else 0)
        return found["date"] or "", hour + int(found["m"]) / 60 + int(found["s"] or 0) / 3600, found["zone"] or ""
    return "", min(number_readings(written).values(), default=None), ""


def _offset_h(zone: str) -> float:
    if found := re.search(r"([+-])(\d\d?):?(\d\d)?$", zone):
        return (int(found[2]) + int(found[3] or 0) / 60) * (-1 if found[1] == "-" else 1)
    return _NAMED_ZONES_H.get(zone.upper(), 0)


def _in_one_zone(table: Table, hours: list[float], zones: list[str]) -> list[float]:
    """No sun is placed for a measured day, so its zone is kept and named. If the clocks change, the last holds."""
    titles = [table.headings["hour"], *(cell_text(cell)[:200] for cells in table.above for cell in cells[:9])]
    stated = [*filter(None, reversed(zones)), *_ZONE.findall(" ".join(titles))]
    if not stated:
        return hours
    offset_h = _offset_h(stated[0])
    message = _("The times are in %(zone)s and were kept so. The day's results are in that time, not in solar time.")
    remark(message % {"zone": f"UTC{offset_h:+g}" if offset_h else "UTC"})
    shifts = {zone: offset_h - _offset_h(zone) if zone else 0 for zone in set(zones)}
    return [min(max(hour + shifts[zone], 0), 24) for hour, zone in zip(hours, zones, strict=True)]


def _hours(table: Table) -> list[float]:
    for row in table.rows if _is_siar(table) else ():
        if found := re.fullmatch(r"([0-9]{1,4})(?:[.,]0+)?", row["hour"]):
            row.values["hour"] = "{}:{:02}".format(*divmod(int(found[1]), 100))
    moments = [_moment(row["hour"]) for row in table.rows]
    raise_problems(
        [
            table.problem(row, "hour", _("“%(text)s” is not a time. Write it as 14:30.") % {"text": row["hour"][:40]})
            for row, (_date, hour, _zone) in zip(table.rows, moments, strict=True)
            if hour is None or not 0 <= hour <= 24
        ]
    )
    hours = [round(hour or 0.0, 6) for _date, hour, _zone in moments]
    dates = [date or row["date"] for (date, _hour, _zone), row in zip(moments, table.rows, strict=True)]
    if len(hours) > 1 and hours[-1] == 0 and hours[-2] > 12:
        hours[-1], dates = 24.0, dates[:-1]
    if len({date.split()[0] if ":" in date else date for date in dates if date}) > 1:
        raise refusal(_("The file holds several dates. Leave only one day in it."))
    _refuse_two_readings(table, hours)
    return _in_one_zone(table, hours, [zone for _date, _hour, zone in moments])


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
