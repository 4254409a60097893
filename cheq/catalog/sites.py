"""From a station's twelve months to a municipality's site."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from cheq.catalog.fixture_files import read_fixture
from solarcore.climate.site import AltitudeCorrections, Lapse, correct_for_altitude
from solarcore.climate.types import MonthlyClimate, Site
from solarcore.units import monthly

CLIMATE_KEYS = ("ghi_kwh_m2_day", "t_ambient_c", "t_mains_c")


@cache
def _corrections() -> AltitudeCorrections:
    def lapse(variable: str) -> Lapse:
        rows = [row for row in read_fixture("climate/altitude.csv") if row["variable"] == variable]
        return Lapse(
            b_c_per_m=monthly(float(row["b_c_per_m"]) for row in rows),
            applies_below_capital=tuple(row["applies_below_capital"] == "yes" for row in rows),
        )

    return AltitudeCorrections(t_mains=lapse("t_mains"), t_ambient=lapse("t_ambient"))


def build_site(
    *,
    latitude_deg: float,
    longitude_deg: float,
    town_altitude_m: float,
    territory: str,
    station: Mapping[str, Any],
    at_station: bool,
    altitude_m: float | None = None,
) -> Site:
    """``station`` holds ``altitude_m`` and the three monthly lists; ``altitude_m`` is the user's own figure.

    The station's own town takes its values as they are, unless the user gives an altitude that is not the town's:
    the gazetteer and the building code differ on Toledo by 117 m, and both mean the same place.
    """
    if altitude_m is None:
        altitude_m = station["altitude_m"] if at_station else town_altitude_m
    rise_m = 0.0 if at_station and altitude_m == town_altitude_m else altitude_m - station["altitude_m"]
    climate = MonthlyClimate(**{key: monthly(station[key]) for key in CLIMATE_KEYS})
    return Site(
        latitude_deg=latitude_deg,
        longitude_deg=longitude_deg,
        altitude_m=float(altitude_m),
        climate=correct_for_altitude(climate, rise_m, _corrections()),
        territory=territory,
    )
