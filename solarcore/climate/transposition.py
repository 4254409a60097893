"""From the horizontal to the collector plane, by the model of Hay and Davies (1980)."""

from functools import lru_cache

import numpy as np

from solarcore.climate import shading, sun
from solarcore.climate.types import Obstacle, PlaneYear, Skyline, WeatherYear
from solarcore.units import Array

ALBEDO = 0.2
_CLEAN_SKY_TURBIDITY = 2.0
_BRIGHTEST_SKY = 0.5
"""Diffuse light beyond this share of the extraterrestrial is twilight, and none of it is circumsolar."""


@lru_cache(maxsize=128)
def plane_year(
    year: WeatherYear,
    tilt_deg: float,
    azimuth_deg: float,
    skyline: Skyline = (),
    obstacles: tuple[Obstacle, ...] = (),
) -> PlaneYear:
    """G = (G_b + A G_d) R_b + (1 − A) G_d (1 + cos β)/2 + ρ G (1 − cos β)/2, with A = G_bn / G_on.

    A skyline or obstacles take their part of all three terms: the ground lies in the same shade, and obstacles
    reflect nothing.
    """
    to_sun, normal_w_m2, isotropic_w_m2 = _sky(year)
    cos_incidence = np.clip(sun.direction(tilt_deg, azimuth_deg) @ to_sun, 0.0, 1.0) * (to_sun[2] > 0)
    beam_w_m2 = normal_w_m2 * cos_incidence
    sky_view = (1 + np.cos(np.radians(tilt_deg))) / 2
    ground_view, ground_w_m2 = 1 - sky_view, year.ghi_w_m2
    if skyline or obstacles:
        horizon = shading.horizon_deg(skyline, obstacles)
        beam_w_m2 *= shading.visible_beam(year, horizon, tilt_deg, azimuth_deg)
        sky_view = max(sky_view - shading.hidden_sky_view(horizon, tilt_deg, azimuth_deg), 0.0)
        ground_w_m2 = _shaded_ground_w_m2(year, skyline, obstacles)
    diffuse_w_m2 = isotropic_w_m2 * sky_view + ground_w_m2 * (ALBEDO * ground_view)
    for values in (beam_w_m2, diffuse_w_m2, cos_incidence):
        values.flags.writeable = False
    return PlaneYear(
        beam_w_m2=beam_w_m2, diffuse_w_m2=diffuse_w_m2, cos_incidence=cos_incidence, t_ambient_c=year.t_ambient_c
    )


@lru_cache(maxsize=64)
def _sky(year: WeatherYear) -> tuple[Array, Array, Array]:
    """The vector to the sun, the light that comes from there (normal to it), and the rest (on the horizontal).

    The beam is global less diffuse. Near the horizon a small error of timing would make it huge, so what exceeds
    the beam of a very clean sky, G_on exp(−T_L m / (9.4 + 0.9 m)) (Kasten 1980), is counted as diffuse.
    """
    to_sun = sun.direction(year.sun_zenith_deg, year.sun_azimuth_deg)
    cos_zenith = np.maximum(to_sun[2], 1e-12)
    top_w_m2 = sun.NORMAL_W_M2 * cos_zenith
    clean_sky = np.exp(-_CLEAN_SKY_TURBIDITY / (9.4 * cos_zenith + 0.9))  # with an air mass m of 1 / cos θz
    beam_w_m2 = np.clip(year.ghi_w_m2 - year.dhi_w_m2, 0.0, clean_sky * top_w_m2) * (to_sun[2] > 0)
    circumsolar_w_m2 = np.minimum(year.ghi_w_m2 - beam_w_m2, _BRIGHTEST_SKY * top_w_m2) * beam_w_m2 / top_w_m2
    directional_w_m2 = np.minimum(beam_w_m2 + circumsolar_w_m2, top_w_m2)
    return to_sun, directional_w_m2 / cos_zenith, np.maximum(year.ghi_w_m2 - directional_w_m2, 0.0)


@lru_cache(maxsize=16)
def _shaded_ground_w_m2(year: WeatherYear, skyline: Skyline, obstacles: tuple[Obstacle, ...]) -> Array:
    horizon, isotropic_w_m2 = shading.horizon_deg(skyline, obstacles), _sky(year)[2]
    beam_w_m2 = (year.ghi_w_m2 - isotropic_w_m2) * shading.visible_beam(year, horizon, 0.0, 0.0)
    return beam_w_m2 + isotropic_w_m2 * max(1 - shading.hidden_sky_view(horizon, 0.0, 0.0), 0.0)
