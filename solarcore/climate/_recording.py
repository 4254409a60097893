"""From a weather file's own clock to solar time, refusing what the sun cannot have done."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from solarcore.climate import sun
from solarcore.climate._timing import LEFT_ALONE_H, Timing, solar_time_of, timing
from solarcore.climate.hours import mean_by_month
from solarcore.climate.synthetic import erbs_diffuse_fraction
from solarcore.climate.types import HOURLY_FIELDS, WeatherYear
from solarcore.findings import InputError, Notice
from solarcore.units import Array

DECIMALS = 2
"""A year that is read keeps this many, and so does a year that is stored."""
AIR_RANGE_C = (-60.0, 60.0)
MARGIN_W_M2 = 100.0
"""By how much an hour may pass the extraterrestrial irradiance: twilight, and timing near the horizon."""
CTE_POSITIONS_DEG = {"peninsula": (40.683, -4.133), "canarias": (28.325, -16.367)}
"""The nominal latitude and longitude of the building code's reference climates."""
_NOISE_W_M2 = 20.0
_NIGHT_SHARE = 0.005
_NO_DIFFUSE_SHARE = 0.05
_MOST_CLOCK_ERROR_H = 0.75
"""Nearer to a whole hour, the time zone or the longitude is wrong, and the file may be for another place."""
_SEASONAL_ERROR_H = 0.5
_MOST_PEAK_W_M2, _MOST_CLIPPED_SHARE = 1500.0, 0.01
"""Peaks are clipped up to these. The worst CTE climate has 1,415 W/m², and loses 0.3 % of its light."""
_MONTHLY_CLEARNESS = (0.1, 0.85)
_MAX_LATITUDE_DEG = 66.0


@dataclass(frozen=True, kw_only=True)
class Recording:
    """A file's 8,760 hours, as they stand in it."""

    source: str
    position_row: int
    latitude_deg: float
    longitude_deg: float
    first_utc_h: float | None
    """The middle, or the instant, of the first reading. ``None`` for a file that is in solar time."""
    instant: bool
    readings: Array
    """For each hour: its row, global and diffuse irradiance and air temperature, with NaN for a missing value."""
    has_diffuse: bool = True
    notices: tuple[Notice, ...] = ()


def refusal(code: str, **values: float | int | str) -> InputError:
    return InputError("weather", f"weather_{code}", **values)


def is_cte_position(latitude_deg: float, longitude_deg: float) -> bool:
    return any(np.allclose((latitude_deg, longitude_deg), at, rtol=0, atol=0.011) for at in CTE_POSITIONS_DEG.values())


def _solar_time(recording: Recording) -> tuple[Array, list[Notice]]:
    """The solar time of each reading: by the file's clock, unless its light shows that clock to be wrong."""
    ghi, solar_time_h = np.nan_to_num(recording.readings[:, 1]).clip(0), sun.SOLAR_TIME_H
    if recording.first_utc_h is not None:
        solar_time_h = solar_time_h + recording.first_utc_h + recording.longitude_deg / 15 - 0.5
        clocks = [solar_time_h + sun.EQUATION_OF_TIME_H]
        if recording.source == "cte_epw":  # These were made in solar time, and a converter may have kept it.
            clocks.append(solar_time_h)
        solar_time_h = min(clocks, key=lambda clock: timing(ghi, clock).monthly_h.std())
    found = timing(ghi, solar_time_h)
    if recording.source != "cte_epw" and abs(found.clock_error_h) > _MOST_CLOCK_ERROR_H:
        raise refusal("wrong_clock", row=recording.position_row, shift_h=round(found.clock_error_h, 1))
    if found.clock_error_h and (np.abs(found.monthly_h - found.clock_error_h) > _SEASONAL_ERROR_H).sum() > 1:
        raise refusal("summer_time", row=recording.position_row)
    return solar_time_h - found.clock_error_h, _timing_notices(found)


def _timing_notices(found: Timing) -> list[Notice]:
    if abs(found.clear_h) <= LEFT_ALONE_H:
        return []
    code = "weather_recentred" if found.clock_error_h else "weather_uneven"
    return [Notice(code, {"minutes": round(60 * found.clear_h)})]


def _nearest_hours(solar_time_h: Array, series: Array) -> tuple[Array, Array]:
    """Rolled by whole hours, so that element n is the nearest to solar time n to n + 1."""
    shift = round(float(np.mean(solar_time_h - sun.SOLAR_TIME_H)))
    return solar_time_h - shift, np.roll(series, shift, axis=1)


def _clipped(ghi: Array, top: Array) -> tuple[Array, list[Notice]]:
    peaks = ghi > top + MARGIN_W_M2
    notices = [Notice("weather_clipped", {"hours": int(peaks.sum())})] if peaks.any() else []
    return np.where(peaks, top, ghi), notices


def in_step(year: WeatherYear) -> WeatherYear:
    """A stored year, which an earlier release may have read with its light out of step."""
    if year.source == "epw" and is_cte_position(year.latitude_deg, year.longitude_deg):
        year = replace(year, source="cte_epw")
    solar_time_h = solar_time_of(year.latitude_deg, year.sun_zenith_deg, year.sun_azimuth_deg)
    found = timing(year.ghi_w_m2, solar_time_h)
    notices = [notice for notice in _timing_notices(found) if notice.code not in {one.code for one in year.notices}]
    if not found.clock_error_h:
        return replace(year, notices=(*year.notices, *notices))
    series = np.array([year.ghi_w_m2, year.dhi_w_m2, year.t_ambient_c])
    solar_time_h, (ghi, dhi, air) = _nearest_hours(solar_time_h - found.clock_error_h, series)
    ghi, clipped = _clipped(ghi, sun.extraterrestrial_w_m2(year.latitude_deg, solar_time_h))
    position = sun.hourly_position_deg(year.latitude_deg, solar_time_h, instant=year.source.startswith("pvgis"))
    return replace(year, **_series(ghi, dhi, air, position), notices=(*year.notices, *notices, *clipped))


def to_year(recording: Recording) -> WeatherYear:
    latitude_deg = recording.latitude_deg
    if abs(latitude_deg) > _MAX_LATITUDE_DEG or abs(recording.longitude_deg) > 180:
        raise refusal("bad_position", row=recording.position_row)
    solar_time_h, notices = _solar_time(recording)
    solar_time_h, (rows, ghi, dhi, air) = _nearest_hours(solar_time_h, recording.readings.T)
    top = sun.extraterrestrial_w_m2(latitude_deg, solar_time_h)
    ghi, dhi = (np.where(np.isnan(values) & (top == 0), 0.0, values) for values in (ghi, dhi))

    def refuse_first(faulty: np.ndarray, code: str, **columns: Array | str) -> None:
        if faulty.any():
            hour = np.where(faulty, rows, np.inf).argmin()
            values = {
                key: item if isinstance(item, str) else round(item[hour].item(), 1) for key, item in columns.items()
            }
            raise refusal(code, row=int(rows[hour]), **values)

    for quantity, values in (("ghi", ghi), ("dhi", dhi), ("t_ambient", air)):
        refuse_first(np.isnan(values), "missing_value", quantity=quantity)
    refuse_first(ghi < -_NOISE_W_M2, "impossible_value", quantity="ghi", value=ghi)
    refuse_first((dhi < -_NOISE_W_M2) | (dhi > 1.1 * ghi + MARGIN_W_M2), "impossible_value", quantity="dhi", value=dhi)
    refuse_first((air < AIR_RANGE_C[0]) | (air > AIR_RANGE_C[1]), "impossible_value", quantity="t_ambient", value=air)
    ghi = np.maximum(ghi, 0.0)

    light = np.minimum(ghi, sun.SOLAR_CONSTANT_W_M2)
    night = (top == 0) & (ghi > _NOISE_W_M2)
    if light[night].sum() > _NIGHT_SHARE * light.sum() or (ghi[night] > MARGIN_W_M2).any():
        refuse_first(night, "sun_at_night", value=ghi)
    refuse_first(ghi > _MOST_PEAK_W_M2, "peak", value=ghi, limit=top)
    possible, clipped = _clipped(ghi, top)
    if possible.sum() < (1 - _MOST_CLIPPED_SHARE) * ghi.sum():
        refuse_first(possible < ghi, "peak", value=ghi, limit=top)
    ghi, notices = possible, [*recording.notices, *notices, *clipped]
    for month, clearness in enumerate(mean_by_month(ghi) / mean_by_month(top), start=1):
        if not _MONTHLY_CLEARNESS[0] <= clearness <= _MONTHLY_CLEARNESS[1]:
            raise refusal("implausible_month", month=month, clearness=round(float(clearness), 2))

    if not recording.has_diffuse:
        dhi = ghi * erbs_diffuse_fraction(np.divide(ghi, top, out=np.zeros_like(ghi), where=top > 0))
        notices.append(Notice("weather_diffuse_estimated"))
    # No sky is without diffuse light. SWEC years give none in the hour of sunset, which would become a strong beam.
    no_diffuse = (dhi <= 0) & (ghi > 0)
    if ghi[no_diffuse].sum() > _NO_DIFFUSE_SHARE * ghi.sum():
        refuse_first(no_diffuse, "missing_value", quantity="dhi")
    dhi = np.where(no_diffuse, ghi, dhi)

    position = sun.hourly_position_deg(latitude_deg, solar_time_h, instant=recording.instant)
    return WeatherYear(
        latitude_deg=latitude_deg,
        longitude_deg=recording.longitude_deg,
        source=recording.source,
        notices=tuple(notices),
        **_series(ghi, dhi, air, position),
    )


def _series(ghi: Array, dhi: Array, air: Array, position: tuple[Array, Array]) -> dict[str, Any]:
    # The sum turns −0.0 into 0.0, which has other bytes.
    rounded = (np.round(values, DECIMALS) + 0.0 for values in (ghi, np.clip(dhi, 0.0, ghi), air, *position))
    return dict(zip(HOURLY_FIELDS, rounded, strict=True))
