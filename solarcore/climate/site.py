"""A site's monthly climate: its altitude correction, its physical ceiling and the means of an hourly year."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from solarcore.climate.hours import kwh_m2_day, mean_by_month
from solarcore.climate.sun import solar_time_year
from solarcore.climate.types import MonthlyClimate, WeatherYear
from solarcore.units import Monthly, monthly


@dataclass(frozen=True, kw_only=True)
class Lapse:
    """How one temperature falls with height, month by month."""

    b_c_per_m: Monthly
    applies_below_capital: tuple[bool, ...]
    """Where false, a site lower than its capital keeps the capital's value."""


@dataclass(frozen=True, kw_only=True)
class AltitudeCorrections:
    t_mains: Lapse
    t_ambient: Lapse


class WeatherMeans(NamedTuple):
    ghi_kwh_m2_day: Monthly
    t_ambient_c: Monthly


def correct_for_altitude(climate: MonthlyClimate, rise_m: float, corrections: AltitudeCorrections) -> MonthlyClimate:
    """A capital's climate at a site ``rise_m`` above it: T = T_capital − b · rise. Irradiation is unchanged.

    CTE DB-HE, Anejo G, for the mains; CTE DA DB-HE/2, 2.1, for the air.
    """

    def corrected(values: Monthly, lapse: Lapse) -> Monthly:
        months = zip(values, lapse.b_c_per_m, lapse.applies_below_capital, strict=True)
        return monthly(value - b * rise_m if below or rise_m > 0 else value for value, b, below in months)

    return replace(
        climate,
        t_mains_c=corrected(climate.t_mains_c, corrections.t_mains),
        t_ambient_c=corrected(climate.t_ambient_c, corrections.t_ambient),
    )


def extraterrestrial_kwh_m2_day(latitude_deg: float) -> Monthly:
    """Mean daily irradiation on a horizontal plane above the atmosphere, which no month's GHI can exceed."""
    return kwh_m2_day(solar_time_year(latitude_deg)[0])


def monthly_means(year: WeatherYear) -> WeatherMeans:
    """The monthly irradiation and air temperature of an hourly year."""
    return WeatherMeans(kwh_m2_day(year.ghi_w_m2), monthly(mean_by_month(year.t_ambient_c)))
