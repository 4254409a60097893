"""A weather year as bytes, for a database or a project file.

Version 1 is the mark ``CHEQWY``, a version byte, and a zlib stream of: latitude and longitude (little-endian doubles),
the source (32 bytes of UTF-8, padded with zeros), and the five hourly series in hundredths. Those are 32-bit
differences from the same hour of the day before, with their bytes grouped by significance. Version 2, which is
written only for a year with notices, ends the stream with them: a JSON list of [code, values], all whole numbers.
"""

import json
import struct
import zlib

import numpy as np

from solarcore.climate._recording import AIR_RANGE_C, DECIMALS, MARGIN_W_M2, in_step, refusal
from solarcore.climate.sun import HOUR_RAD, NORMAL_W_M2
from solarcore.climate.types import HOURLY_FIELDS, WeatherYear
from solarcore.findings import Notice
from solarcore.units import HOURS_IN_YEAR

_MARK, _MARK_WITH_NOTICES = b"CHEQWY\x01", b"CHEQWY\x02"
_MOST_NOTICE_BYTES = 2000
_SOURCE_BYTES = 32
_HEADER = struct.Struct(f"<dd{_SOURCE_BYTES}s")
_SIZE = _HEADER.size + 4 * len(HOURLY_FIELDS) * HOURS_IN_YEAR


def to_bytes(year: WeatherYear) -> bytes:
    """A year from :func:`~solarcore.climate.readers.read_weather` comes back equal; any other, to two decimals."""
    source = year.source.encode()
    if len(source) > _SOURCE_BYTES:
        raise ValueError(f"the source's name is over {_SOURCE_BYTES} bytes: {year.source!r}")
    hundredths = np.rint(np.array([getattr(year, name) for name in HOURLY_FIELDS]) * 10**DECIMALS)
    steps = np.diff(hundredths.reshape(-1, 365, 24), axis=1, prepend=0).astype("<i4")
    body = steps.view(np.uint8).reshape(-1, 4).T.tobytes()
    if year.notices:
        body += json.dumps([[notice.code, dict(notice.values)] for notice in year.notices]).encode()
    mark = _MARK_WITH_NOTICES if year.notices else _MARK
    return mark + zlib.compress(_HEADER.pack(year.latitude_deg, year.longitude_deg, source) + body)


def from_bytes(data: bytes) -> WeatherYear:
    """The inverse of :func:`to_bytes`. Anything else raises :class:`InputError`, code ``weather_damaged``.

    A year whose light is out of step with its sun comes back re-centred, with a notice, as it would be read today.
    """
    stream = zlib.decompressobj()
    try:
        content = stream.decompress(data[len(_MARK) :], _SIZE + _MOST_NOTICE_BYTES)
    except zlib.error as error:
        raise refusal("damaged") from error
    content, notices = content[:_SIZE], content[_SIZE:]
    if (
        bytes(data[: len(_MARK)]) != (_MARK_WITH_NOTICES if notices else _MARK)
        or len(content) != _SIZE
        or not stream.eof
    ):
        raise refusal("damaged")
    latitude_deg, longitude_deg, source = _HEADER.unpack_from(content)
    steps = np.frombuffer(content, np.uint8, offset=_HEADER.size).reshape(4, -1).T.copy().view("<i4")
    series = steps.reshape(-1, 365, 24).cumsum(axis=1, dtype=np.int64).reshape(-1, HOURS_IN_YEAR) / 10**DECIMALS
    year = WeatherYear(
        latitude_deg=latitude_deg,
        longitude_deg=longitude_deg,
        source=source.rstrip(b"\0").decode(errors="replace"),
        notices=_notices(notices) if notices else (),
        **dict(zip(HOURLY_FIELDS, series, strict=True)),
    )
    if not _is_possible(year):
        raise refusal("damaged")
    return in_step(year)


def _notices(content: bytes) -> tuple[Notice, ...]:
    try:
        return tuple(
            Notice(str(code), {key: int(value) for key, value in values.items()})
            for code, values in json.loads(content)
        )
    except (ValueError, TypeError, AttributeError, OverflowError, RecursionError) as error:
        raise refusal("damaged") from error


def _is_possible(year: WeatherYear) -> bool:
    """Stored years travel in project files, so they are held to loose physical limits again."""
    highest_sun = np.clip(np.cos(np.radians(year.sun_zenith_deg)) + HOUR_RAD / 2, 0, 1)
    hours = (year.dhi_w_m2 >= 0) & (year.dhi_w_m2 <= year.ghi_w_m2)
    hours &= year.ghi_w_m2 <= NORMAL_W_M2 * highest_sun + MARGIN_W_M2
    hours &= (year.t_ambient_c >= AIR_RANGE_C[0]) & (year.t_ambient_c <= AIR_RANGE_C[1])
    hours &= (np.abs(year.sun_zenith_deg - 90) <= 90) & (np.abs(year.sun_azimuth_deg) <= 180)
    return abs(year.latitude_deg) <= 90 and abs(year.longitude_deg) <= 180 and bool(hours.all())
