"""Where the sun is, and what it gives above the atmosphere.

These are closed formulas, tested against pvlib, whose import alone takes longer than a hundred calculations.
Azimuth is 0 south and positive west. Refraction is left out.
"""

from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from solarcore.units import HOURS_IN_YEAR, Array

SOLAR_CONSTANT_W_M2 = 1366.1
HOUR_RAD = np.pi / 12
"""The hour angle that passes in an hour."""
REFERENCE_YEAR = 2022
"""The year whose sun stands for every year: it lies midway between two leap years."""


def _orbit() -> tuple[Array, Array, Array]:
    """Declination, equation of time and normal irradiance at noon UTC of each day.

    The Astronomical Almanac's low-precision formulas (Michalsky 1988, Solar Energy 40, 227).
    """
    days = (np.datetime64(f"{REFERENCE_YEAR}-01-01") - np.datetime64("2000-01-01")).astype(float) + np.arange(365)
    mean_longitude = np.radians(280.460 + 0.9856474 * days)
    anomaly = np.radians(357.528 + 0.9856003 * days)
    longitude = mean_longitude + np.radians(1.915 * np.sin(anomaly) + 0.020 * np.sin(2 * anomaly))
    obliquity = np.radians(23.439 - 4e-7 * days)
    ascension = np.arctan2(np.cos(obliquity) * np.sin(longitude), np.cos(longitude))
    distance_au = 1.00014 - 0.01671 * np.cos(anomaly) - 0.00014 * np.cos(2 * anomaly)
    return (
        np.arcsin(np.sin(obliquity) * np.sin(longitude)),
        ((mean_longitude - ascension + np.pi) % (2 * np.pi) - np.pi) / HOUR_RAD,
        SOLAR_CONSTANT_W_M2 / distance_au**2,
    )


DECLINATION_RAD, EQUATION_OF_TIME_H, NORMAL_W_M2 = (np.repeat(daily, 24) for daily in _orbit())
"""For each hour of the year. The last is the irradiance above the atmosphere on a plane that faces the sun."""
SOLAR_TIME_H: Array = np.arange(HOURS_IN_YEAR, dtype=np.float64) % 24 + 0.5
"""The middle of each hour of a year that is kept in solar time."""


def hour_angle_rad(solar_time_h: ArrayLike) -> Array:
    """Zero at solar noon and positive in the afternoon, within ±π."""
    return (np.asarray(solar_time_h, dtype=float) % 24 - 12) * HOUR_RAD


def sunset_angle_rad(latitude_deg: float, declination_rad: ArrayLike) -> Array:
    """The hour angle of sunset: cos ωs = −tan φ tan δ."""
    return np.arccos(np.clip(-np.tan(np.radians(latitude_deg)) * np.tan(declination_rad), -1, 1))


def sun_vector(latitude_deg: float, declination_rad: ArrayLike, angle_rad: ArrayLike) -> Array:
    """The unit vector to the sun at an hour angle. Its first axis is (south, west, up)."""
    sin_lat, cos_lat = np.sin(np.radians(latitude_deg)), np.cos(np.radians(latitude_deg))
    sin_dec, cos_dec = np.sin(declination_rad), np.cos(declination_rad)
    meridian = cos_dec * np.cos(angle_rad)
    return np.array(
        [sin_lat * meridian - cos_lat * sin_dec, cos_dec * np.sin(angle_rad), cos_lat * meridian + sin_lat * sin_dec]
    )


def direction(zenith_deg: ArrayLike, azimuth_deg: ArrayLike) -> Array:
    """The unit vector (south, west, up) of a point of the sky. Given a plane's tilt and azimuth, it is its normal."""
    zenith, azimuth = np.radians(zenith_deg), np.radians(azimuth_deg)
    level = np.sin(zenith)
    return np.array([level * np.cos(azimuth), level * np.sin(azimuth), np.cos(zenith)])


def zenith_azimuth_deg(vector: Array) -> tuple[Array, Array]:
    """The inverse of :func:`direction`."""
    south, west, up = vector
    return np.degrees(np.arccos(np.clip(up, -1, 1))), np.degrees(np.arctan2(west, south))


def _sunlit_span_rad(latitude_deg: float, solar_time_h: Array) -> tuple[Array, Array]:
    middle, sunset = hour_angle_rad(solar_time_h), sunset_angle_rad(latitude_deg, DECLINATION_RAD)
    return np.clip(middle - HOUR_RAD / 2, -sunset, sunset), np.clip(middle + HOUR_RAD / 2, -sunset, sunset)


def hourly_position_deg(latitude_deg: float, solar_time_h: Array, *, instant: bool = False) -> tuple[Array, Array]:
    """Zenith and azimuth for the year's hours, each centred on its ``solar_time_h``.

    The sun is taken at the middle of the sunlit part of the hour or, for ``instant`` readings, at that very time.
    """
    angle = hour_angle_rad(solar_time_h)
    if not instant:
        start, end = _sunlit_span_rad(latitude_deg, solar_time_h)
        angle = np.where(end > start, (start + end) / 2, angle)
    return zenith_azimuth_deg(sun_vector(latitude_deg, DECLINATION_RAD, angle))


def extraterrestrial_w_m2(latitude_deg: float, solar_time_h: Array) -> Array:
    """Each hour's mean irradiance on a horizontal plane above the atmosphere (Duffie and Beckman, eq. 1.10.4)."""
    start, end = _sunlit_span_rad(latitude_deg, solar_time_h)
    latitude = np.radians(latitude_deg)
    integral = np.cos(latitude) * np.cos(DECLINATION_RAD) * (np.sin(end) - np.sin(start))
    integral += np.sin(latitude) * np.sin(DECLINATION_RAD) * (end - start)
    return np.maximum(NORMAL_W_M2 * integral / HOUR_RAD, 0.0)


@lru_cache(maxsize=16)
def solar_time_year(latitude_deg: float) -> Array:
    """Extraterrestrial horizontal irradiance, zenith and azimuth, as three rows, of a year kept in solar time."""
    rows = np.array(
        [extraterrestrial_w_m2(latitude_deg, SOLAR_TIME_H), *hourly_position_deg(latitude_deg, SOLAR_TIME_H)]
    )
    rows.flags.writeable = False
    return rows
