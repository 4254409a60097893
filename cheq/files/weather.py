"""Hourly weather files (EPW, PVGIS CSV, CTE ``.met``), plain, gzipped or saved from a spreadsheet."""

import gzip
import io
import re
import zlib

from django.utils.dates import MONTHS
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from cheq.files.limits import MAX_WEATHER_BYTES, check_size, refusal
from cheq.files.sheets import DELIMITERS, Sheet, cell_text, is_workbook, read_sheets, row_name
from cheq.files.text import decode
from cheq.problems import InvalidInputError
from cheq.ui.numbers import format_number
from solarcore.climate.readers import read_weather
from solarcore.climate.types import WeatherYear
from solarcore.findings import InputError, Notice

_MESSAGES = {
    "unknown_format": gettext_noop("This is not an hourly weather file in EPW, PVGIS CSV or CTE .met format."),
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
_MOST_LINES = 40_000
_GZIP = b"\x1f\x8b"


def read_weather_file(data: bytes) -> WeatherYear:
    if data.startswith(_GZIP):
        data = _unpacked(data)
    check_size(len(data), MAX_WEATHER_BYTES)
    try:
        return read_weather(_rows(data), _number)
    except InputError as error:
        raise _worded(error.notice) from error


def is_weather_file(data: bytes) -> bool:
    """Whether the file begins as a weather file does, sound or not."""
    if data.startswith(_GZIP):
        return True
    try:
        read_weather([[cell_text(cell) for cell in cells] for _row, cells in _sheet(data).head()], _number)
    except InputError as error:
        return error.notice.code != "weather_unknown_format"
    return True


def _unpacked(data: bytes) -> bytes:
    try:
        return gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_WEATHER_BYTES + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise refusal(_(_MESSAGES["damaged"])) from error


def _sheet(data: bytes) -> Sheet:
    if is_workbook(data):
        return max(read_sheets(data), key=lambda sheet: sum(len(cells) for _n, cells in sheet.head()), default=Sheet())
    text = decode(data)
    hours = [line for line in text.split("\n", _MOST_LINES)[:_MOST_LINES] if re.search(r"\d.*\d", line[:200])]
    return Sheet(text=text, delimiter=_delimiter(hours[len(hours) // 2] if hours else ""))


def _rows(data: bytes) -> list[list[str]]:
    """Blank rows are kept, so that a row's place is its number in the file."""
    rows: list[list[str]] = []
    for number, cells in _sheet(data).lines():
        if number > _MOST_LINES:
            raise refusal(_(_MESSAGES["too_long"]))
        rows += [[] for _blank in range(number - 1 - len(rows))]
        rows.append([cell_text(cell) for cell in cells])
    return rows


def _delimiter(hour: str) -> str:
    """That of one hour's row. A ``.met`` row set apart by spaces is left whole: its commas are decimal ones."""
    marks = DELIMITERS.replace(",", "") if len(hour.split()) == 13 and ", " not in hour else DELIMITERS
    return next((mark for mark in marks if hour.count(mark) >= 3), "\t")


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
