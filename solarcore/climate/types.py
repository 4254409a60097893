"""The data that describe a site's weather."""

import hashlib
from dataclasses import dataclass

import numpy as np

from solarcore._cached import cached_property
from solarcore.findings import Notice
from solarcore.units import HOURS_IN_YEAR, Array, Monthly

Skyline = tuple[tuple[float, float], ...]
"""(azimuth, elevation) points in degrees, joined by straight lines; open sky outside the first and the last."""

HOURLY_FIELDS = ("ghi_w_m2", "dhi_w_m2", "t_ambient_c", "sun_zenith_deg", "sun_azimuth_deg")
"""The arrays of a :class:`WeatherYear`."""


@dataclass(frozen=True, kw_only=True)
class Obstacle:
    """Something that hides the sun between two azimuths. Its height is counted above the collectors."""

    azimuth_from_deg: float
    azimuth_to_deg: float
    distance_m: float
    height_m: float


@dataclass(frozen=True, kw_only=True)
class MonthlyClimate:
    ghi_kwh_m2_day: Monthly
    t_ambient_c: Monthly
    t_mains_c: Monthly


@dataclass(frozen=True, kw_only=True, eq=False)
class WeatherYear:
    """8,760 hourly means from 1 January. Element n is the hour nearest to solar time n to n + 1.

    The sun is placed at the middle of the sunlit part of each hour. A year keeps read-only copies of its arrays, and
    two years with the same content are equal, so that a year can key a cache.
    """

    latitude_deg: float
    longitude_deg: float
    ghi_w_m2: Array
    dhi_w_m2: Array
    t_ambient_c: Array
    sun_zenith_deg: Array
    sun_azimuth_deg: Array
    source: str
    """``synthetic``, or the kind of file that it was read from."""
    notices: tuple[Notice, ...] = ()
    """What was changed or found in reading it. They take no part in comparing years."""

    def __post_init__(self) -> None:
        for name in HOURLY_FIELDS:
            values = np.array(getattr(self, name), dtype=np.float64)
            if values.shape != (HOURS_IN_YEAR,):
                raise ValueError(f"{name} needs {HOURS_IN_YEAR} values, got {values.shape}")
            values.flags.writeable = False
            object.__setattr__(self, name, values)

    @cached_property
    def digest(self) -> str:
        """SHA-256 of the whole content, in hexadecimal."""
        digest = hashlib.sha256(repr((float(self.latitude_deg), float(self.longitude_deg), self.source)).encode())
        for name in HOURLY_FIELDS:
            digest.update(getattr(self, name).astype("<f8", copy=False))
        return digest.hexdigest()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, WeatherYear) and self.digest == other.digest

    def __hash__(self) -> int:
        return hash(self.digest)


@dataclass(frozen=True, kw_only=True)
class Site:
    """A place, with its climate already corrected for altitude and with the user's own values applied."""

    latitude_deg: float
    longitude_deg: float
    altitude_m: float
    climate: MonthlyClimate
    territory: str = "peninsula"
    """For electricity factors: ``peninsula``, ``baleares``, ``canarias`` or ``ceuta_melilla``."""
    reference_ghi_kwh_m2_day: Monthly | None = None
    """The dataset's own irradiation, where the user replaced it: own values never relax the climate zone."""
    tilted_kwh_m2_day: Monthly | None = None
    """The user's own irradiation on the plane, which replaces the calculated one."""
    weather: WeatherYear | None = None
    """The user's own year, whose monthly means are then those of ``climate``."""


@dataclass(frozen=True, kw_only=True, eq=False)
class PlaneYear:
    """8,760 hourly means on the collector plane, after shading. The beam includes the circumsolar light."""

    beam_w_m2: Array
    diffuse_w_m2: Array
    cos_incidence: Array
    t_ambient_c: Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Resource:
    """The sun and the temperatures that every method works from."""

    site: Site
    plane: PlaneYear
    tilted_kwh_m2_day: Monthly
    """Before shading."""
    shaded_kwh_m2_day: Monthly
    """After shading: the sums of ``plane``."""
    shading_loss: float
    """Of the year's irradiation on the plane: the declared loss and the skyline's together."""


@dataclass(frozen=True, kw_only=True)
class TypicalDay:
    """24 hourly means on the collector plane. Element n is solar time n to n + 1."""

    plane_w_m2: tuple[float, ...]
    beam_w_m2: tuple[float, ...]
    diffuse_w_m2: tuple[float, ...]
    cos_incidence: tuple[float, ...]
    """Weighted by the beam; zero in hours that have none."""
    t_ambient_c: tuple[float, ...]
