"""What a skyline and nearby obstacles hide of the sun and of the sky, as seen from one point of the field."""

from functools import lru_cache

import numpy as np

from solarcore.climate import sun
from solarcore.climate._outlines import sweeps
from solarcore.climate.types import Obstacle, Skyline, WeatherYear
from solarcore.units import HOURS_IN_YEAR, Array

_CELLS = 3600
_STEPS_PER_HOUR = 12
HORIZON_AZIMUTH_DEG = (np.arange(_CELLS) + 0.5) * 360 / _CELLS - 180
"""The azimuths at which :func:`horizon_deg` gives the elevation."""


@lru_cache(maxsize=32)
def horizon_deg(skyline: Skyline, obstacles: tuple[Obstacle, ...]) -> Array:
    """The elevation up to which the sky is hidden, all the way round.

    Points and an obstacle's two ends may come in either order. What spans the north runs past ±180°, as from 150°
    to 210°. An obstacle keeps its distance over its whole width, so that it hides no less than a straight wall.
    """
    outlines = sweeps(skyline) if skyline else []
    for obstacle in obstacles:
        top_deg = float(np.degrees(np.arctan2(obstacle.height_m, obstacle.distance_m)))
        outlines += sweeps(((obstacle.azimuth_from_deg, top_deg), (obstacle.azimuth_to_deg, top_deg)))
    horizon = np.zeros(_CELLS)
    for outline in outlines:
        azimuths, elevations = np.transpose(outline)
        for turn in (-360, 0, 360):
            horizon = np.maximum(horizon, np.interp(HORIZON_AZIMUTH_DEG + turn, azimuths, elevations, left=0, right=0))
    horizon = np.minimum(horizon, 90.0)
    horizon.flags.writeable = False
    return horizon


def hidden_sky_view(horizon: Array, tilt_deg: float, azimuth_deg: float) -> float:
    """The view factor from a plane to the hidden part of the sky: (1/π) ∬ cos θ cos e de dγ, where cos θ > 0."""
    up = np.cos(np.radians(tilt_deg))
    outward = np.sin(np.radians(tilt_deg)) * np.cos(np.radians(HORIZON_AZIMUTH_DEG - azimuth_deg))

    def integral(elevation: Array) -> Array:
        return up * np.sin(elevation) ** 2 / 2 + outward * (elevation / 2 + np.sin(2 * elevation) / 4)

    own_edge = np.arctan2(np.maximum(-outward, 0.0), up)
    return float(2 * np.mean(integral(np.maximum(np.radians(horizon), own_edge)) - integral(own_edge)))


def visible_beam(year: WeatherYear, horizon: Array, tilt_deg: float, azimuth_deg: float) -> Array:
    """The share of each hour's beam on a plane that clears the horizon, with the sun followed in five-minute steps."""
    hours, vectors, elevation_deg, cell = _sun_steps(year)
    weights = np.maximum(np.einsum("i,ijk->jk", sun.direction(tilt_deg, azimuth_deg), vectors), 1e-9)
    visible = np.ones(HOURS_IN_YEAR)
    visible[hours] = (weights * (elevation_deg >= horizon[cell])).sum(axis=0) / weights.sum(axis=0)
    return visible


@lru_cache(maxsize=4)
def _sun_steps(year: WeatherYear) -> tuple[np.ndarray, Array, Array, np.ndarray]:
    """The hours with sun and, for each step of each, the sun's vector, elevation and cell of the horizon."""
    hours = np.flatnonzero(year.sun_zenith_deg < 90)
    south, west, up = sun.direction(year.sun_zenith_deg[hours], year.sun_azimuth_deg[hours])
    latitude = np.radians(year.latitude_deg)
    declination = np.arcsin(up * np.sin(latitude) - south * np.cos(latitude))
    middle = np.arctan2(west, up * np.cos(latitude) + south * np.sin(latitude))
    half_width = np.clip(sun.sunset_angle_rad(year.latitude_deg, declination) - np.abs(middle), 0, sun.HOUR_RAD / 2)
    # The steps shift from day to day by the golden ratio, so that no narrow obstacle always falls between two.
    steps = (np.arange(_STEPS_PER_HOUR)[:, None] + (hours // 24 * 0.6180339887 + 0.5) % 1) / _STEPS_PER_HOUR
    vectors = sun.sun_vector(year.latitude_deg, declination, middle + half_width * (2 * steps - 1))
    zenith_deg, azimuth_deg = sun.zenith_azimuth_deg(vectors)
    cell = ((azimuth_deg + 180) * _CELLS / 360).astype(np.intp) % _CELLS
    return hours, vectors, np.maximum(90 - zenith_deg, 0.0), cell
