"""The 8,760 hours of a common year, and sums over its months."""

import numpy as np

from solarcore.units import DAYS_IN_MONTH, Array, Monthly, monthly

MONTH_OF_DAY = np.repeat(np.arange(12), DAYS_IN_MONTH)
"""From 0 for January."""
MONTH_OF_HOUR = np.repeat(MONTH_OF_DAY, 24)
FIRST_DAY_OF_MONTH = np.cumsum((0, *DAYS_IN_MONTH[:-1]))
_HOURS_IN_MONTH = 24.0 * np.array(DAYS_IN_MONTH)


def mean_by_month(hourly: Array) -> Array:
    """The twelve monthly means of an hourly series."""
    return np.add.reduceat(hourly, 24 * FIRST_DAY_OF_MONTH) / _HOURS_IN_MONTH


def kwh_m2_day(irradiance_w_m2: Array) -> Monthly:
    """Each month's mean daily irradiation, from hourly irradiance."""
    return monthly(mean_by_month(irradiance_w_m2) * 24 / 1000)
