"""Irradiation on a plane from monthly means alone, against pvlib on the hourly data that gave those means."""

import csv
import gzip
import io
from collections.abc import Callable, Iterator
from datetime import timedelta
from pathlib import Path

import numpy as np

from cheq.validation import Case, optional_package, reference_path
from solarcore.climate.readers import read_weather
from solarcore.climate.resource import weather_year, yearly_irradiation_kwh_m2
from solarcore.climate.site import monthly_means
from solarcore.climate.transposition import ALBEDO
from solarcore.climate.types import MonthlyClimate, Site, WeatherYear

SITE_FILES = ("28_madrid_swec", "41_sevilla_swec", "18_granada_swec", "48_bilbao_pvgis", "04_tabernas_pvgis")
"""Bilbao's TMYx year is left out: it is unusually diffuse for its irradiation."""
TILTS_DEG = (0, 15, 30, 45, 60)
_TOLERANCE_BY_AZIMUTH = {0: 0.04, -45: 0.10, 45: 0.10}


def site_path(name: str) -> Path:
    return reference_path(f"data/climate/weather/sites/{name}.epw.gz")


def _text(path: Path) -> str:
    return gzip.decompress(path.read_bytes()).decode("latin-1")


def measured_year(name: str) -> WeatherYear:
    return read_weather(list(csv.reader(_text(site_path(name)).splitlines())))


def site_from_means(year: WeatherYear) -> Site:
    """A site that knows only a year's position and monthly means."""
    means = monthly_means(year)
    climate = MonthlyClimate(
        ghi_kwh_m2_day=means.ghi_kwh_m2_day, t_ambient_c=means.t_ambient_c, t_mains_c=means.t_ambient_c
    )
    return Site(latitude_deg=year.latitude_deg, longitude_deg=year.longitude_deg, altitude_m=0.0, climate=climate)


def pvlib_irradiation(name: str) -> Callable[[float, float], float]:
    """The yearly kWh/m² for a tilt and an azimuth, with pvlib's own reader, sun and Hay-Davies model."""
    pvlib = optional_package("pvlib")

    data, place = pvlib.iotools.read_epw(io.StringIO(_text(site_path(name)), newline=None))
    # pvlib stamps each hour at its start. PVGIS gives the instant ten minutes later, and in UTC despite its header.
    times = data.index + timedelta(minutes=60 * place["TZ"] + 10 if "pvgis" in name else 30)
    position = pvlib.solarposition.get_solarposition(times, place["latitude"], place["longitude"])
    zenith, sun_azimuth = position["zenith"].to_numpy(), position["azimuth"].to_numpy()
    ghi, dhi = data["ghi"].to_numpy(float), data["dhi"].to_numpy(float)
    dni = np.nan_to_num(pvlib.irradiance.dni(ghi, dhi, zenith))
    extra = pvlib.irradiance.get_extra_radiation(times).to_numpy()

    def yearly_kwh_m2(tilt_deg: float, azimuth_deg: float) -> float:
        plane = pvlib.irradiance.get_total_irradiance(
            tilt_deg, 180 + azimuth_deg, zenith, sun_azimuth, dni, ghi, dhi, extra, albedo=ALBEDO, model="haydavies"
        )
        return float(np.sum(plane["poa_global"])) / 1000

    return yearly_kwh_m2


def cases() -> Iterator[Case]:
    """For each site and azimuth, the tilt that agrees worst; and the month whose sum agrees worst."""
    for name in SITE_FILES:
        site, reference = site_from_means(measured_year(name)), pvlib_irradiation(name)
        for azimuth, share in _TOLERANCE_BY_AZIMUTH.items():
            planes = [
                Case(
                    source="pvlib, Hay-Davies on the hourly data",
                    case=f"{name}: kWh/m² a year at azimuth {azimuth}°, worst tilt of 0-60° ({tilt}°)",
                    expected=(expected := reference(tilt, azimuth)),
                    got=yearly_irradiation_kwh_m2(site, tilt, azimuth),
                    tolerance=share * expected,
                    independent=True,
                )
                for tilt in TILTS_DEG
            ]
            yield max(planes, key=lambda case: abs(case.got / case.expected - 1))
        months = zip(site.climate.ghi_kwh_m2_day, monthly_means(weather_year(site)).ghi_kwh_m2_day, strict=True)
        given, returned = max(months, key=lambda pair: abs(pair[0] - pair[1]))
        yield Case("Monthly means of the hourly data", f"{name}: synthetic GHI, kWh/m² a day", given, returned, 1e-9)
