"""An hourly year from twelve monthly means, after Knight, Klein and Duffie (1991, Solar Energy 46, 109).

The year is deterministic, continuous in its inputs, and returns the monthly means exactly.
docs/calculation/climate.md lists where it departs from the paper.
"""

import random
from functools import cache, lru_cache
from statistics import NormalDist

import numpy as np

from solarcore.climate import sun
from solarcore.climate.hours import FIRST_DAY_OF_MONTH, MONTH_OF_DAY, mean_by_month
from solarcore.climate.site import extraterrestrial_kwh_m2_day
from solarcore.climate.types import WeatherYear
from solarcore.findings import InputError
from solarcore.units import DAYS_IN_MONTH, HOURS_IN_YEAR, Array, Monthly

# Knight's order of the days of a month of middling clearness, from 1 for the dullest to 31 for the clearest.
_DAY_ORDER = (
    *(24, 27, 11, 19, 18, 3, 2, 4, 9, 20, 14, 23, 8, 16, 21, 7),
    *(22, 10, 28, 6, 5, 1, 26, 29, 12, 17, 31, 30, 15, 13, 25),
)
_DULLEST_DAY = 0.05
_BENDT_RANGE = (0.2, 0.75)
"""Monthly clearness for which the daily distribution is used as it stands."""
_CLEAREST_HOUR = 0.88
_HOURLY_PERSISTENCE = 0.54
# Assumed: the spread and the persistence of a day's mean air temperature about the season's.
_DAILY_SPREAD_K = 2.5
_DAILY_PERSISTENCE = 0.7
_SEED = 1991

_HOURS = np.arange(HOURS_IN_YEAR) + 0.5


@lru_cache(maxsize=64)
def synthetic_year(
    latitude_deg: float, longitude_deg: float, ghi_kwh_m2_day: Monthly, t_ambient_c: Monthly
) -> WeatherYear:
    """8,760 hours in solar time with these monthly means.

    Raises :class:`InputError` for a month with more irradiation than reaches the top of the atmosphere.
    """
    limits = extraterrestrial_kwh_m2_day(latitude_deg)
    for month, (value, limit) in enumerate(zip(ghi_kwh_m2_day, limits, strict=True), start=1):
        if not 0 <= value <= limit:
            raise InputError("site.monthly.ghi_kwh_m2_day", "ghi_impossible", month=month, value=value, limit=limit)
    top_w_m2, zenith_deg, azimuth_deg = sun.solar_time_year(latitude_deg)
    top_by_day = top_w_m2.reshape(365, 24)
    daily = _daily_clearness(_ratio(np.array(ghi_kwh_m2_day), np.array(limits)), top_by_day.sum(axis=1))
    ghi_w_m2 = _hourly_ghi_w_m2(latitude_deg, daily, top_by_day)
    return WeatherYear(
        latitude_deg=latitude_deg,
        longitude_deg=longitude_deg,
        ghi_w_m2=ghi_w_m2,
        dhi_w_m2=ghi_w_m2 * erbs_diffuse_fraction(_ratio(ghi_w_m2, top_w_m2)),
        t_ambient_c=_air_temperature_c(np.array(t_ambient_c), daily),
        sun_zenith_deg=zenith_deg,
        sun_azimuth_deg=azimuth_deg,
        source="synthetic",
    )


def erbs_diffuse_fraction(clearness: Array) -> Array:
    """The diffuse share of an hour's global irradiation (Erbs, Klein and Duffie 1982, Solar Energy 28, 293)."""
    middle = np.polyval((12.336, -16.638, 4.388, -0.1604, 0.9511), clearness)
    return np.where(clearness <= 0.22, 1 - 0.09 * clearness, np.where(clearness <= 0.8, middle, 0.165))


def _ratio(top: Array, bottom: Array) -> Array:
    return np.divide(top, bottom, out=np.zeros_like(top, dtype=float), where=bottom > 0)


def _daily_clearness(monthly_clearness: Array, top_wh_m2: Array) -> Array:
    """Each day's clearness index: Bendt's distribution (1981), with the upper limit of Hollands and Huget (1983).

    Its density is proportional to exp(γ K). Outside ``_BENDT_RANGE`` the nearest distribution is squeezed towards 0
    or 1, and the same squeeze makes the month's irradiation exact.
    """
    mean = np.clip(monthly_clearness, *_BENDT_RANGE)
    span = 0.6313 + 0.267 * mean - 11.9 * (mean - 0.75) ** 8 - _DULLEST_DAY
    slopes = np.linspace(-20, 20, 400)  # γ · span; an even count leaves out the singular zero
    slope = np.interp((mean - _DULLEST_DAY) / span, -1 / np.expm1(-slopes) - 1 / slopes, slopes)[MONTH_OF_DAY]
    quantile = _day_quantiles()
    place = np.divide(np.log1p(quantile * np.expm1(slope)), slope, out=quantile.copy(), where=slope != 0)
    daily = _DULLEST_DAY + span[MONTH_OF_DAY] * place

    weights = np.maximum(top_wh_m2, 1e-12)
    got = (np.bincount(MONTH_OF_DAY, daily * weights) / np.bincount(MONTH_OF_DAY, weights))[MONTH_OF_DAY]
    wanted = monthly_clearness[MONTH_OF_DAY]
    return np.where(wanted < got, daily * wanted / got, 1 - (1 - daily) * (1 - wanted) / (1 - got))


@cache
def _day_quantiles() -> Array:
    """Each day's place in its month's distribution. Every month enters the sequence at another point."""
    months = [
        (np.roll([rank for rank in _DAY_ORDER if rank <= days], month * days // 12) - 0.5) / days
        for month, days in enumerate(DAYS_IN_MONTH)
    ]
    return np.concatenate(months)


def _hourly_ghi_w_m2(latitude_deg: float, daily_clearness: Array, top_w_m2: Array) -> Array:
    """Share each day among its hours: the mean shape of Collares-Pereira and Rabl (1979), plus passing clouds."""
    daily = daily_clearness[:, None]
    season = np.sin(sun.sunset_angle_rad(latitude_deg, sun.DECLINATION_RAD[::24]) - np.pi / 3)[:, None]
    shape = 0.409 + 0.5016 * season + (0.6609 - 0.4767 * season) * np.cos(sun.hour_angle_rad(sun.SOLAR_TIME_H[:24]))
    spread = 0.1557 * np.sin(np.pi * np.minimum(daily / 0.933, 1))
    clearness = np.maximum(daily * shape + spread * _cloud_deviates(), 0.1 * daily)
    ceiling = np.maximum(_CLEAREST_HOUR, (1 + daily) / 2)
    return _scale_rows(clearness * top_w_m2, ceiling * top_w_m2, daily_clearness * top_w_m2.sum(axis=1)).ravel()


def _scale_rows(values: Array, ceiling: Array, totals: Array) -> Array:
    """Scale each row to its total. What an element cannot take under its ceiling goes to the others."""
    full = np.zeros(values.shape, dtype=bool)
    while True:
        free = np.where(full, 0.0, values)
        left = np.maximum(totals - (ceiling * full).sum(axis=1), 0.0)
        scaled = np.where(full, ceiling, free * _ratio(left, free.sum(axis=1))[:, None])
        over = scaled > ceiling
        if not over.any():
            return scaled
        full |= over


def _persistent_normals(count: int, persistence: float) -> Array:
    """A fixed first-order autoregressive series of unit variance. Python keeps ``random()`` alike in all versions."""
    uniform, normal = random.Random(_SEED + count), NormalDist()
    series, value = np.empty(count), 0.0
    for index in range(count):
        value = persistence * value + (1 - persistence**2) ** 0.5 * normal.inv_cdf(uniform.random())
        series[index] = value
    return series


@cache
def _cloud_deviates() -> Array:
    """Each hour's departure from the mean shape, in units of the day's spread, by Graham's logistic distribution."""
    normal = NormalDist()
    quantile = np.array([normal.cdf(value) for value in _persistent_normals(HOURS_IN_YEAR, _HOURLY_PERSISTENCE)])
    return (np.log(quantile / (1 - quantile)) / 1.58).reshape(365, 24)


def _air_temperature_c(monthly_c: Array, daily_clearness: Array) -> Array:
    """The season's line, warm and cold spells, and a daily swing that grows with clearness (Erbs 1984)."""
    spells_k, swing, knots_h, knots_from_means = _temperature_patterns()
    amplitude_k = np.interp(_HOURS, _HOURS[12::24], np.maximum(25.8 * daily_clearness - 5.21, 2.0))
    weather_k = spells_k + amplitude_k * swing
    knots_c = knots_from_means @ (monthly_c - mean_by_month(weather_k))
    return weather_k + np.interp(_HOURS, knots_h, knots_c, period=HOURS_IN_YEAR)


@cache
def _temperature_patterns() -> tuple[Array, Array, Array, Array]:
    """Spells, the unit swing, the mid-month knots of the season's line, and the matrix that finds their values."""
    spells_k = np.interp(_HOURS, _HOURS[12::24], _DAILY_SPREAD_K * _persistent_normals(365, _DAILY_PERSISTENCE))
    angle = (sun.SOLAR_TIME_H - 1) * sun.HOUR_RAD
    harmonics = ((1, 0.4632, 3.805), (2, 0.0984, 0.360), (3, 0.0168, 0.822), (4, 0.0138, 3.513))
    swing = np.sum([size * np.cos(order * angle - phase) for order, size, phase in harmonics], axis=0)
    knots_h = 24.0 * FIRST_DAY_OF_MONTH + 12.0 * np.array(DAYS_IN_MONTH)
    means = [mean_by_month(np.interp(_HOURS, knots_h, unit, period=HOURS_IN_YEAR)) for unit in np.eye(12)]
    return spells_k, swing, knots_h, np.linalg.inv(np.transpose(means))
