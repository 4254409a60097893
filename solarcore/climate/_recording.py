"""From a weather file's own clock to solar time, refusing what the sun cannot have done."""

from dataclasses import dataclass

import numpy as np

from solarcore.climate import sun
from solarcore.climate.hours import mean_by_month
from solarcore.climate.types import WeatherYear
from solarcore.findings import InputError
from solarcore.units import Array

DECIMALS = 2
"""A year that is read keeps this many, and so does a year that is stored."""
AIR_RANGE_C = (-60.0, 60.0)
MARGIN_W_M2 = 100.0
"""By how much an hour may pass the extraterrestrial irradiance: twilight, and timing near the horizon."""
_NOISE_W_M2 = 20.0
_NIGHT_SHARE = 0.005
_NO_DIFFUSE_SHARE = 0.05
_NOON_SHIFT_H = 0.6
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


def refusal(code: str, **values: float | int | str) -> InputError:
    return InputError("weather", f"weather_{code}", **values)


def to_year(recording: Recording) -> WeatherYear:
    latitude_deg = recording.latitude_deg
    if abs(latitude_deg) > _MAX_LATITUDE_DEG or abs(recording.longitude_deg) > 180:
        raise refusal("bad_position", row=recording.position_row)
    shift, solar_time_h = 0, sun.SOLAR_TIME_H
    if recording.first_utc_h is not None:
        ahead_h = recording.first_utc_h + recording.longitude_deg / 15 - 0.5
        shift = round(ahead_h)
        solar_time_h = sun.SOLAR_TIME_H + ahead_h - shift + sun.EQUATION_OF_TIME_H
    rows, ghi, dhi, air = np.roll(recording.readings, shift, axis=0).T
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

    # Clipped, so that one wild reading is reported as itself and not as a fault of the clock.
    light = np.minimum(ghi, sun.SOLAR_CONSTANT_W_M2)
    noon_shift_h = float(np.angle(light @ np.exp(1j * sun.hour_angle_rad(solar_time_h)))) / sun.HOUR_RAD
    if abs(noon_shift_h) > _NOON_SHIFT_H:
        raise refusal("wrong_clock", row=recording.position_row, shift_h=round(noon_shift_h, 1))
    night = (top == 0) & (ghi > _NOISE_W_M2)
    if light[night].sum() > _NIGHT_SHARE * light.sum() or (ghi[night] > MARGIN_W_M2).any():
        refuse_first(night, "sun_at_night", value=ghi)
    refuse_first(ghi > top + MARGIN_W_M2, "peak", value=ghi, limit=top)
    for month, clearness in enumerate(mean_by_month(ghi) / mean_by_month(top), start=1):
        if not _MONTHLY_CLEARNESS[0] <= clearness <= _MONTHLY_CLEARNESS[1]:
            raise refusal("implausible_month", month=month, clearness=round(float(clearness), 2))

    # No sky is without diffuse light. SWEC years give none in the hour of sunset, which would become a strong beam.
    no_diffuse = (dhi <= 0) & (ghi > 0)
    if ghi[no_diffuse].sum() > _NO_DIFFUSE_SHARE * ghi.sum():
        refuse_first(no_diffuse, "missing_value", quantity="dhi")
    dhi = np.where(no_diffuse, ghi, dhi)

    zenith_deg, azimuth_deg = sun.hourly_position_deg(latitude_deg, solar_time_h, instant=recording.instant)
    return WeatherYear(
        latitude_deg=latitude_deg,
        longitude_deg=recording.longitude_deg,
        ghi_w_m2=_rounded(ghi),
        dhi_w_m2=_rounded(np.clip(dhi, 0.0, ghi)),
        t_ambient_c=_rounded(air),
        sun_zenith_deg=_rounded(zenith_deg),
        sun_azimuth_deg=_rounded(azimuth_deg),
        source=recording.source,
    )


def _rounded(values: Array) -> Array:
    return np.round(values, DECIMALS) + 0.0  # The sum turns −0.0 into 0.0, which has other bytes.
