"""The sun on a project's collectors: the one hourly year that every method works from."""

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

import numpy as np

from solarcore.climate.hours import MONTH_OF_DAY, MONTH_OF_HOUR, kwh_m2_day
from solarcore.climate.synthetic import synthetic_year
from solarcore.climate.transposition import plane_year
from solarcore.climate.types import Obstacle, PlaneYear, Resource, Site, Skyline, TypicalDay, WeatherYear
from solarcore.findings import InputError
from solarcore.units import Array, Monthly, daily_mean, monthly


def weather_year(site: Site) -> WeatherYear:
    """The site's own year, or else the synthetic one with its monthly means."""
    if site.weather is not None:
        return site.weather
    return synthetic_year(site.latitude_deg, site.longitude_deg, site.climate.ghi_kwh_m2_day, site.climate.t_ambient_c)


def yearly_irradiation_kwh_m2(site: Site, tilt_deg: float, azimuth_deg: float) -> float:
    """A year's irradiation on an unshaded plane, for comparing orientations.

    ``site.tilted_kwh_m2_day`` is left out: it holds for one plane, and would make all planes look alike.
    """
    plane = plane_year(weather_year(site), tilt_deg, azimuth_deg)
    return float(plane.beam_w_m2.sum() + plane.diffuse_w_m2.sum()) / 1000


@lru_cache(maxsize=64)
def solar_resource(
    site: Site,
    tilt_deg: float,
    azimuth_deg: float,
    shading_loss: float = 0.0,
    skyline: Skyline = (),
    obstacles: tuple[Obstacle, ...] = (),
) -> Resource:
    """The hourly and monthly irradiation on a plane. Results are shared between callers, so arrays are read-only.

    ``shading_loss`` is a declared fraction, taken from every hour on top of what the skyline and obstacles hide.
    The user's own irradiation on the plane, if any, is read as before shading.
    """
    year = weather_year(site)
    plane = plane_year(year, tilt_deg, azimuth_deg)
    calculated = _irradiation(plane)
    tilted = site.tilted_kwh_m2_day or calculated
    scale = np.ones(12)
    for month, (own, base) in enumerate(zip(tilted, calculated, strict=True)):
        if own != base:
            if base < 1e-9:
                raise InputError("site.monthly.tilted_kwh_m2_day", "tilted_without_ghi", month=month + 1)
            scale[month] = own / base

    skyline_loss = 0.0
    if skyline or obstacles:
        plane = plane_year(year, tilt_deg, azimuth_deg, skyline, obstacles)
        if any(tilted):
            skyline_loss = max(1 - daily_mean(monthly(scale * _irradiation(plane))) / daily_mean(tilted), 0.0)
    if shading_loss or site.tilted_kwh_m2_day:
        plane = _scaled(plane, (scale * (1 - shading_loss))[MONTH_OF_HOUR])
    return Resource(
        site=site,
        plane=plane,
        tilted_kwh_m2_day=tilted,
        shaded_kwh_m2_day=_irradiation(plane),
        # In this form a declared loss alone comes back to the last bit, which matters at a legal limit.
        shading_loss=shading_loss + (1 - shading_loss) * skyline_loss,
    )


def typical_day(resource: Resource, months: Iterable[int]) -> TypicalDay:
    """The mean day of some months, numbered from 1 for January."""
    chosen = set(months)
    if not chosen or not chosen <= set(range(1, 13)):
        raise ValueError(f"months must be among 1 to 12, got {sorted(chosen)}")
    days, plane = np.isin(MONTH_OF_DAY + 1, list(chosen)), resource.plane

    def mean(hourly: Array) -> Array:
        return hourly.reshape(365, 24)[days].mean(axis=0)

    beam, diffuse = mean(plane.beam_w_m2), mean(plane.diffuse_w_m2)
    cos_incidence = np.divide(mean(plane.beam_w_m2 * plane.cos_incidence), beam, out=np.zeros(24), where=beam > 0)
    return TypicalDay(
        plane_w_m2=tuple((beam + diffuse).tolist()),
        beam_w_m2=tuple(beam.tolist()),
        diffuse_w_m2=tuple(diffuse.tolist()),
        cos_incidence=tuple(cos_incidence.tolist()),
        t_ambient_c=tuple(mean(plane.t_ambient_c).tolist()),
    )


def _irradiation(plane: PlaneYear) -> Monthly:
    return kwh_m2_day(plane.beam_w_m2 + plane.diffuse_w_m2)


def _scaled(plane: PlaneYear, factor: Array) -> PlaneYear:
    beam_w_m2, diffuse_w_m2 = plane.beam_w_m2 * factor, plane.diffuse_w_m2 * factor
    beam_w_m2.flags.writeable = diffuse_w_m2.flags.writeable = False
    return replace(plane, beam_w_m2=beam_w_m2, diffuse_w_m2=diffuse_w_m2)
