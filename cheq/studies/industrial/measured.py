"""A user's measured day: read from a table, and carried inside the study."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Self

from django.utils.translation import gettext_lazy as _
from pydantic import model_validator

from cheq.documents.editing import Edit
from cheq.files.days import read_timed_rows
from cheq.files.limits import refusal
from cheq.files.tables import write_csv
from cheq.schema import FieldError, Schema, choice, group, number, text
from cheq.schema.drafts import Draft
from cheq.studies.industrial.wording import SEASONS, clock
from solarcore.fields.days import HOURS, Season, on_steps

_IRRADIANCE_W_M2, _AIR_C = (-50, 1600), (-40, 55)
"""A pyranometer reads a little below zero at night."""
_LEAST_SPAN_H, _LONGEST_GAP_H, _DAYLIGHT_W_M2 = 3, 2, 50
_MOST_KWH_M2 = 13


def _fault(hours: Sequence[float], irradiances: Sequence[float]) -> str | None:
    """Why these readings are no day."""
    if len(hours) < 3 or max(hours) - min(hours) < _LEAST_SPAN_H:
        return str(_("A day needs at least three readings that span three hours."))
    for (start, first), (end, second) in pairwise(zip(hours, irradiances, strict=True)):
        times = {"start": clock(start), "end": clock(end)}
        if end <= start:
            return _("%(end)s does not come after %(start)s. Give one day, with each time once.") % times
        if end - start > _LONGEST_GAP_H and max(first, second) > _DAYLIGHT_W_M2:
            return _("Readings are missing from %(start)s to %(end)s. In daylight, a gap may be two hours.") % times
    if max(irradiances) < _DAYLIGHT_W_M2:
        return str(_("The irradiance never reaches 50 W/m². Is it in another unit?"))
    if on_steps(hours, irradiances, outside=0.0).mean() * 24 / 1000 > _MOST_KWH_M2:
        return str(_("The readings add up to more sun than any day has. Check the times and the unit."))
    return None


class ReadingInput(Schema):
    hour: float = number(_("Time of day"), "h", 0, 24)
    irradiance_w_m2: float = number(_("Irradiance"), "W/m²", *_IRRADIANCE_W_M2)
    ambient_c: float | None = number(_("Air temperature"), "°C", *_AIR_C, default=None)


class MeasuredDayInput(Schema):
    season: Season = choice(_("Season"), {str(key): name for key, name in SEASONS.items()})
    name: str | None = text(_("File name"), default=None)
    readings: list[ReadingInput] = group(_("Readings"))

    @model_validator(mode="after")
    def _is_a_day(self) -> Self:
        if fault := _fault([one.hour for one in self.readings], [one.irradiance_w_m2 for one in self.readings]):
            raise FieldError("readings", fault)
        return self


def read_day(content: bytes) -> list[Draft]:
    """The readings of a CSV or XLSX table. A dense record is averaged to the quarter hours of the calculation."""
    rows = read_timed_rows(content, _IRRADIANCE_W_M2, _AIR_C, air_required=False)
    hours, irradiances = [hour for hour, _row in rows], [row["irradiance_w_m2"] for _hour, row in rows]
    if fault := _fault(hours, irradiances):
        raise refusal(fault)
    airs = [row["ambient_c"] for _hour, row in rows]
    if len(rows) > len(HOURS):
        known = [(hour, air) for hour, air in zip(hours, airs, strict=True) if air is not None]
        airs = on_steps(*zip(*known, strict=True)).round(2).tolist() if known else [None] * len(HOURS)  # type: ignore[arg-type]
        irradiances, hours = on_steps(hours, irradiances, outside=0.0).round(1).tolist(), HOURS.tolist()
    return [
        {"hour": round(hour, 6), "irradiance_w_m2": irradiance} | ({} if air is None else {"ambient_c": air})
        for hour, irradiance, air in zip(hours, irradiances, airs, strict=True)
    ]


def take_day(season: Season, file_name: str, content: bytes) -> Edit:
    """Makes this file the season's day, in place of any other."""
    taken = {"season": season, "name": file_name, "readings": read_day(content)}

    def take(draft: Draft) -> Draft:
        others = [day for day in draft.get("measured_days") or [] if day and day.get("season") != season]
        return {**draft, "measured_days": [*others, taken]}

    return take


def sample_file() -> bytes:
    """An invented clear day, to show the layout."""
    sunrise_h, length_h = 7, 11
    rows = []
    for hour in (sunrise_h + quarter / 4 for quarter in range(4 * length_h + 1)):
        angle = math.pi * (hour - sunrise_h) / length_h
        rows.append((clock(hour), round(900 * abs(math.sin(angle)) ** 1.5), round(8 + 10 * math.sin(0.75 * angle), 1)))
    return write_csv((_("Time"), f"{_('Irradiance')} (W/m²)", f"{_('Air temperature')} (°C)"), rows)
