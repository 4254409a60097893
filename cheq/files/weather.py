"""Hourly weather files (EPW, PVGIS, CTE ``.met``), plain, packed or saved from a spreadsheet."""

import csv
import io
import re
from collections.abc import Sequence
from contextlib import suppress

from django.utils.dates import MONTHS
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from cheq.files import pvgis
from cheq.files.archives import unpacked
from cheq.files.kinds import seems
from cheq.files.limits import WEATHER, refusal
from cheq.files.sheets import DELIMITERS, Sheet, cell_text, row_name, with_split_rows, within_limits
from cheq.files.text import decode
from cheq.files.workbooks import is_workbook, worksheets
from cheq.problems import InvalidInputError
from cheq.ui.numbers import format_number
from solarcore.climate.readers import read_weather
from solarcore.climate.types import WeatherYear
from solarcore.findings import InputError, Notice

_MESSAGES = {
    "unknown_format": gettext_noop(
        "This is not an hourly weather file. Use an EPW file, a CTE .met file, or PVGIS's typical year or hourly data."
    ),
    "tilted": gettext_noop(
        "This PVGIS series is not for a horizontal plane. Download the typical meteorological year (TMY) instead, or "
        "the hourly data with a fixed mounting, a slope of 0° and “Radiation components” ticked."
    ),
    "summer_time": gettext_noop(
        "The sunlight keeps a different time in summer and in winter. Use a file with no daylight saving time."
    ),
    "damaged": gettext_noop("The weather file is damaged."),
    "not_hourly": gettext_noop("The file must have one reading an hour."),
    "bad_position": gettext_noop("The latitude, longitude or time zone is missing or impossible."),
    "missing_column": gettext_noop("The column “%(name)s” is missing."),
    "short_row": gettext_noop("The row has %(found)s values and needs %(needed)s."),
    "not_a_number": gettext_noop("“%(text)s”, in column %(column)s, is not a number."),
    "bad_time": gettext_noop("“%(text)s” is not a PVGIS time such as 20180131:1400."),
    "out_of_order": gettext_noop("An hour is missing or repeated: hour %(hour)s of %(day)s %(month)s should be here."),
    "truncated": gettext_noop("The file ends after %(hours)s of the year's 8,760 hours."),
    "too_long": gettext_noop("The file holds more than one year."),
    "missing_value": gettext_noop("The %(quantity)s is missing."),
    "impossible_value": gettext_noop("The %(quantity)s cannot be %(value)s."),
    "wrong_clock": gettext_noop("The sunlight peaks %(shift_h)s h from solar noon: check the time zone and longitude."),
    "sun_at_night": gettext_noop("There is sun at night (%(value)s W/m²): check the position and the time zone."),
    "peak": gettext_noop("%(value)s W/m² is more than reaches the top of the atmosphere (%(limit)s W/m²)."),
    "implausible_month": gettext_noop(
        "The irradiation of %(month)s is %(clearness)s times that above the atmosphere: check the units and latitude."
    ),
}
_QUANTITIES = {
    "ghi": gettext_noop("global irradiance"),
    "dhi": gettext_noop("diffuse irradiance"),
    "t_ambient": gettext_noop("air temperature"),
}
_HEAD_ROWS = 200


def read_weather_file(data: bytes) -> WeatherYear:
    rows = _rows(data)
    try:
        return read_weather(rows, _number)
    except InputError as error:
        if error.notice.code == "weather_unknown_format" and (kind := seems(_start_of(rows), weather=False)):
            raise refusal(f"{_(_MESSAGES['unknown_format'])} {kind}") from error
        raise _worded(error.notice) from error


def is_weather_file(data: bytes) -> bool:
    """Whether the file begins as a weather file does, sound or not."""
    try:
        read_weather(_rows(data)[:_HEAD_ROWS], _number)
    except InputError as error:
        return error.notice.code != "weather_unknown_format"
    except InvalidInputError:
        return False
    return True


def _start_of(rows: Sequence[Sequence[str]]) -> str:
    return "\n".join(" ".join(cells[:40]) for cells in rows[:_HEAD_ROWS])


def _rows(data: bytes) -> Sequence[Sequence[str]]:
    """Blank rows are kept, so that a row's place is its number in the file."""
    data = unpacked(data, WEATHER.bytes)
    if is_workbook(data):
        sheets = [Sheet(name, lines) for name, lines in worksheets(data, WEATHER, first_columns=True).items()]
        sheets = with_split_rows(sheets, WEATHER)
        return _numbered(max(sheets, key=lambda sheet: sum(len(cells) for _n, cells in sheet.head()), default=Sheet()))
    text = decode(data)
    if pvgis.is_json(text):
        return pvgis.json_rows(text, WEATHER) or [[text[:6000]]]
    text = within_limits(text, WEATHER)
    hours = [line for line in text[:100_000].split("\n", 500)[:500] if re.search(r"\d.*\d", line[:200])]
    delimiter = _delimiter(hours[len(hours) // 2] if hours else "")
    # A quotation mark left open, as in some EPW comments, must not swallow the rows that follow it.
    lines = (line.replace('"', "") if line.count('"') % 2 else line for line in io.StringIO(text))
    with suppress(csv.Error):
        # Tuples, which the garbage collector soon stops visiting.
        rows = list(map(tuple, csv.reader(lines, delimiter=delimiter, skipinitialspace=True)))
        if text.lstrip().startswith('"') and max(map(len, rows[:_HEAD_ROWS])) == 1:  # Each row saved in one cell.
            return list(csv.reader(("".join(cells) for cells in rows), delimiter=delimiter))
        return rows
    raise refusal(_(_MESSAGES["damaged"]))


def _numbered(sheet: Sheet) -> list[list[str]]:
    rows: list[list[str]] = []
    for number, cells in sheet.lines():
        WEATHER.check(rows=number)
        rows += [[] for _blank in range(number - 1 - len(rows))]
        rows.append([cell_text(cell) for cell in cells])
    return rows


def _delimiter(hour: str) -> str:
    """That of one hour's row. A ``.met`` row set apart by spaces is left whole: its commas are decimal ones."""
    marks = DELIMITERS.replace(",", "") if len(hour.split()) == 13 and ", " not in hour else DELIMITERS
    return next((mark for mark in marks if hour.count(mark) >= 2), "\t")


def _number(text: str) -> float:
    """Weather files never group thousands in what is read of them, so either mark is the decimal one."""
    if "_" in text:
        raise ValueError(text)
    return float(text.replace(",", ".").replace("−", "-"))


def _worded(notice: Notice) -> InvalidInputError:
    values: dict[str, object] = {
        key: value if isinstance(value, str) else format_number(round(value, 2), None)
        for key, value in notice.values.items()
    }
    if "month" in values:
        values["month"] = MONTHS[int(notice.values["month"])]
    if "quantity" in values:
        values["quantity"] = _(_QUANTITIES[str(values["quantity"])])
    message = _(_MESSAGES[notice.code.removeprefix("weather_")]) % values
    return refusal(message, row_name(int(notice.values["row"])) if "row" in values else "")
