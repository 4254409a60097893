"""Monthly climate values that cannot be true, and weather files that belong somewhere else."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from django.utils.dates import MONTHS
from django.utils.translation import gettext as _

from cheq.files.wording import has_nominal_position
from cheq.ui.numbers import format_number
from solarcore.climate import sun
from solarcore.climate.hours import kwh_m2_day
from solarcore.climate.site import extraterrestrial_kwh_m2_day, monthly_means
from solarcore.climate.types import WeatherYear
from solarcore.units import DAYS_IN_MONTH, MJ_PER_KWH, Monthly, daily_mean, monthly

TEMPERATURE_LIMITS_C = {"t_ambient_c": (-20.0, 45.0), "t_mains_c": (-5.0, 35.0)}
LEAST_CLEARNESS = 0.15
"""Of a month in a dataset. The dullest shipped month, January in Bilbao, has 0.38."""
_USUAL_CLEARNESS = (0.25, 0.85)
FARTHEST_WEATHER_KM = 150.0
SUNNIEST_WEATHER = 1.2
"""A weather file's yearly irradiation over the dataset's. The sunniest year seen for its own town has 1.15."""
_CANARIES_BELOW_DEG = 30.0
_EARTH_RADIUS_KM = 6371.0


class Fault(NamedTuple):
    month: int | None
    """From 0 for January; ``None`` for the whole list."""
    message: str


def _shown(value: float) -> str:
    return format_number(value, None) if abs(value) < 1e9 else f"{value:.3g}"


@lru_cache(maxsize=2048)
def _ceiling_at(hundredths_deg: int) -> Monthly:
    return extraterrestrial_kwh_m2_day(hundredths_deg / 100)


def horizontal_ceiling(latitude_deg: float) -> Monthly:
    """To the nearest kilometre of latitude, which lets a file of thousands of stations share the work."""
    return _ceiling_at(round(100 * latitude_deg))


@lru_cache(maxsize=64)
def plane_ceiling(latitude_deg: float, plane_deg: tuple[float, float] | None = None) -> Monthly:
    """The most that a plane of this (tilt, azimuth) could receive, or any plane if it is not given.

    That is its irradiation above the atmosphere or, where it is turned from the sun and lives on the sky's light,
    half of the horizontal's.
    """
    horizontal_w_m2, zenith_deg, azimuth_deg = sun.solar_time_year(latitude_deg)
    to_sun = sun.direction(zenith_deg, azimuth_deg)
    planes = [plane_deg] if plane_deg else [(float(tilt), 0.0) for tilt in range(0, 91, 10)]
    sums = [
        kwh_m2_day(sun.NORMAL_W_M2 * np.maximum(sun.direction(*plane) @ to_sun, 0) * (to_sun[2] > 0))
        for plane in planes
    ]
    return monthly(np.max([*sums, kwh_m2_day(horizontal_w_m2 / 2)], axis=0))


def _wrong_unit(values: Sequence[float], ceilings: Sequence[float]) -> str:
    """Advice, if these values would be ordinary in another unit."""
    units = (
        (MJ_PER_KWH, _("This looks like MJ/m² typed as kWh/m²: divide by 3.6.")),
        (sum(DAYS_IN_MONTH) / 12, _("This looks like a month's total: divide by the days of the month.")),
        (1000, _("This looks like Wh/m² typed as kWh/m²: divide by 1000.")),
    )
    for divisor, advice in units:
        if _USUAL_CLEARNESS[0] <= sum(values) / divisor / sum(ceilings) <= _USUAL_CLEARNESS[1]:
            return advice
    return ""


def _irradiation_faults(values: Sequence[float], ceilings: Monthly, least_clearness: float) -> list[Fault]:
    over = [month for month in range(12) if values[month] > ceilings[month]]
    throughout = len(over) > 3 and bool(_wrong_unit(values, ceilings))
    faults = []
    for month in over[:1] if throughout else over:
        message = _("%(month)s: %(value)s kWh/m² a day is more than reaches the top of the atmosphere (%(most)s).") % {
            "month": MONTHS[month + 1].capitalize(),
            "value": _shown(values[month]),
            "most": _shown(round(ceilings[month], 2)),
        }
        advice = _wrong_unit(values, ceilings) if throughout else _wrong_unit([values[month]], [ceilings[month]])
        faults.append(Fault(None if throughout else month, f"{message} {advice}".strip()))
    for month in range(12):
        if values[month] < least_clearness * ceilings[month]:
            message = _("%(month)s: %(value)s kWh/m² a day is less sun than any place in Spain receives.")
            faults.append(
                Fault(month, message % {"month": MONTHS[month + 1].capitalize(), "value": _shown(values[month])})
            )
    return faults


def monthly_faults(
    key: str,
    values: Sequence[float],
    latitude_deg: float,
    *,
    least_clearness: float = 0.0,
    plane_deg: tuple[float, float] | None = None,
) -> list[Fault]:
    """What is wrong with one of a site's monthly lists."""
    if len(values) != 12 or not all(isinstance(value, int | float) and math.isfinite(value) for value in values):
        return [Fault(None, _("Twelve numbers are needed, from January to December."))]
    if key == "ghi_kwh_m2_day":
        return _irradiation_faults(values, horizontal_ceiling(latitude_deg), least_clearness)
    if key == "tilted_kwh_m2_day":
        return _irradiation_faults(values, plane_ceiling(latitude_deg, plane_deg), 0.0)
    low, high = TEMPERATURE_LIMITS_C[key]
    message = _("%(month)s: %(value)s °C is not a possible monthly mean (%(low)s to %(high)s °C).")
    limits = {"low": _shown(low), "high": _shown(high)}
    return [
        Fault(month, message % {"month": MONTHS[month + 1].capitalize(), "value": _shown(value), **limits})
        for month, value in enumerate(values)
        if not low <= value <= high
    ]


def distance_km(position_deg: tuple[float, float], latitude_deg: float, longitude_deg: float) -> float:
    """From a file's latitude and longitude to a place, along the great circle."""
    there = sun.direction(90 - position_deg[0], position_deg[1])
    return _EARTH_RADIUS_KM * math.acos(np.clip(np.dot(there, sun.direction(90 - latitude_deg, longitude_deg)), -1, 1))


def misplaced_weather(year: WeatherYear, place: str, latitude_deg: float, longitude_deg: float) -> str:
    """Why a weather file cannot stand for a place, or nothing.

    A reference climate's position is nominal, and tells only whether it is one of the Canaries'.
    """
    if has_nominal_position(year):
        if (year.latitude_deg < _CANARIES_BELOW_DEG) == (latitude_deg < _CANARIES_BELOW_DEG):
            return ""
        return _("This reference climate is not for %(place)s: the Canary Islands have files of their own.") % {
            "place": place
        }
    return too_far((year.latitude_deg, year.longitude_deg), place, latitude_deg, longitude_deg)


def too_far(position_deg: tuple[float, float], place: str, latitude_deg: float, longitude_deg: float) -> str:
    away_km = distance_km(position_deg, latitude_deg, longitude_deg)
    if away_km <= FARTHEST_WEATHER_KM:
        return ""
    return _("The weather file is for a place %(distance)d km from %(place)s. Use one within %(most)d km.") % {
        "distance": round(away_km),
        "place": place,
        "most": FARTHEST_WEATHER_KM,
    }


def too_sunny_weather(year: WeatherYear, place: str, ghi_kwh_m2_day: Monthly) -> str:
    """Catches the file of a sunnier climate zone, which its position does not betray."""
    ratio = daily_mean(monthly_means(year).ghi_kwh_m2_day) / daily_mean(ghi_kwh_m2_day)
    if ratio <= SUNNIEST_WEATHER:
        return ""
    return _(
        "The weather file has %(excess)d %% more sun than the climate data of %(place)s, so it describes another "
        "climate. Use a file for the site or for its climate zone."
    ) % {"excess": round(100 * (ratio - 1)), "place": place}
