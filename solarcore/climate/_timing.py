"""Whether a year's light keeps step with the sun.

Two things show it. Clear days are even about solar noon, whatever the clouds do on the others; and the first and last
glimmer of a day move with a wrong clock, but hardly with morning mist or a mountain, which leave the sky's own light.
"""

from typing import NamedTuple

import numpy as np

from solarcore.climate import sun
from solarcore.climate.hours import MONTH_OF_DAY, MONTH_OF_HOUR
from solarcore.units import Array

LEFT_ALONE_H = 0.15
"""Twice the most that was found in sound files: 0.07 h, among 32 CTE climates and 7 SWEC, TMYx and PVGIS years."""
_GLIMMER_W_M2 = 25.0
_GLIMMER_FOLLOWS = 0.4
"""Of the clear days' shift. It follows only about half where a file's maker erased the light before sunrise."""


class Timing(NamedTuple):
    """Hours after solar noon at which the light is centred."""

    clear_h: float
    glimmer_h: float
    monthly_h: Array
    """Of each month's clear days."""

    @property
    def clock_error_h(self) -> float:
        """Zero where the light is on time, or only uneven between morning and afternoon."""
        if abs(self.clear_h) > LEFT_ALONE_H and self.glimmer_h / self.clear_h > _GLIMMER_FOLLOWS:
            return self.clear_h
        return 0.0


def timing(ghi_w_m2: Array, solar_time_h: Array) -> Timing:
    turn = np.exp(1j * sun.hour_angle_rad(solar_time_h))
    # Capped, so that one wild reading is reported as itself and not as a fault of the clock.
    light = np.minimum(ghi_w_m2, sun.SOLAR_CONSTANT_W_M2)
    daily = light.reshape(365, 24).sum(axis=1)
    sunniest_quarter = np.array([np.quantile(daily[month == MONTH_OF_DAY], 0.75) for month in range(12)])
    clear = light * turn * np.repeat(daily >= sunniest_quarter[MONTH_OF_DAY], 24)
    monthly = np.array([clear[month == MONTH_OF_HOUR].sum() for month in range(12)])
    return Timing(
        clear_h=float(np.angle(monthly.sum())) / sun.HOUR_RAD,
        glimmer_h=float(np.angle(np.minimum(light, _GLIMMER_W_M2) @ turn)) / sun.HOUR_RAD,
        monthly_h=np.angle(monthly) / sun.HOUR_RAD,
    )


def solar_time_of(latitude_deg: float, zenith_deg: Array, azimuth_deg: Array) -> Array:
    """The middle of each hour of a year, worked back from the place of its midday sun."""
    south, west, up = sun.direction(zenith_deg[12::24], azimuth_deg[12::24])
    latitude = np.radians(latitude_deg)
    after_noon_h = np.arctan2(west, up * np.cos(latitude) + south * np.sin(latitude)) / sun.HOUR_RAD
    return sun.SOLAR_TIME_H + np.repeat(after_noon_h - 0.5, 24)
