"""The days that a field is designed for, and the part of a day in which a line holds its target."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from solarcore.climate.resource import typical_day
from solarcore.climate.types import Resource
from solarcore.components.heat_transfer import Values
from solarcore.fields.line import FieldCollector
from solarcore.units import Array

Season = Literal["winter", "spring", "summer", "autumn"]
SEASON_MONTHS: Mapping[Season, tuple[int, ...]] = {
    "winter": (12, 1, 2),
    "spring": (3, 4, 5),
    "summer": (6, 7, 8),
    "autumn": (9, 10, 11),
}
STEP_H = 0.25
HOURS: Array = np.arange(0, 24 + STEP_H, STEP_H)
"""The moments at which every :class:`Day` is given."""
_MIDDLES_H = np.arange(24) + 0.5


@dataclass(frozen=True, kw_only=True, eq=False)
class Day:
    """Values at ``HOURS``, joined by straight lines."""

    plane_w_m2: Array
    effective_w_m2: Array
    """After the incidence modifiers."""
    ambient_c: Array
    measured: bool = False

    @property
    def irradiation_kwh_m2(self) -> float:
        return float(np.trapezoid(self.plane_w_m2, HOURS)) / 1000


def season_day(resource: Resource, collector: FieldCollector, season: Season) -> Day:
    """The mean of all the season's days, clear and cloudy, in solar time."""
    day = typical_day(resource, SEASON_MONTHS[season])
    effective = collector.effective_w_m2(*map(np.array, (day.beam_w_m2, day.diffuse_w_m2, day.cos_incidence)))
    return Day(
        plane_w_m2=np.interp(HOURS, _MIDDLES_H, day.plane_w_m2, period=24),
        effective_w_m2=np.interp(HOURS, _MIDDLES_H, effective, period=24),
        ambient_c=np.interp(HOURS, _MIDDLES_H, day.t_ambient_c, period=24),
    )


def on_steps(hours: Sequence[float], values: Sequence[float], outside: float | None = None) -> Array:
    """Readings at ascending times, as values at ``HOURS``. Those that lie closer than a step are averaged over it.

    Before the first and after the last, the value is ``outside`` or else the nearest reading.
    """
    if np.min(np.diff(hours), initial=STEP_H) >= STEP_H - 1e-3:
        return np.interp(HOURS, hours, values, left=outside, right=outside)
    around_h = HOURS[:, None] + STEP_H * ((np.arange(90) + 0.5) / 90 - 0.5)
    return np.interp(around_h, hours, values, left=outside, right=outside).mean(axis=1)


def measured_day(hours: Sequence[float], plane_w_m2: Sequence[float], ambient_c: Sequence[float] | Array) -> Day:
    """Readings on the collectors' plane. As in the paper, they take no incidence modifier: the clock is unknown."""
    plane = on_steps(hours, [max(value, 0.0) for value in plane_w_m2], outside=0.0)
    return Day(plane_w_m2=plane, effective_w_m2=plane, ambient_c=on_steps(hours, list(ambient_c)), measured=True)


def held(outlet_c: Array, target_c: Values, step_h: float = STEP_H) -> tuple[Array, Array]:
    """Along the last axis: the hours above ``target_c``, and the kelvin-hours by which it is exceeded in them.

    Crossings are interpolated, and spells that clouds part are added together.
    """
    excess_k = outlet_c - target_c
    above_k, apart_k = np.maximum(excess_k, 0.0), np.abs(excess_k)
    twice_mean_k = above_k[..., 1:] + above_k[..., :-1]
    share = twice_mean_k / np.maximum(apart_k[..., 1:] + apart_k[..., :-1], 1e-300)
    return step_h * share.sum(axis=-1), step_h * (share * twice_mean_k).sum(axis=-1) / 2


@dataclass(frozen=True, kw_only=True)
class Window:
    start_h: float
    end_h: float
    hours: float
    """Less than from start to end, if clouds break it."""
    mean_outlet_c: float


def window(outlet_c: Array, target_c: float) -> Window | None:
    """When an outlet temperature, given at ``HOURS``, holds the target."""
    hours, excess_k_h = map(float, held(outlet_c, target_c))
    if hours <= 0:
        return None
    first, last = np.flatnonzero(outlet_c > target_c)[[0, -1]]
    before_h = float(held(outlet_c[: first + 1], target_c)[0])
    after_h = float(held(outlet_c[last:], target_c)[0])
    return Window(
        start_h=float(HOURS[first]) - before_h,
        end_h=float(HOURS[last]) + after_h,
        hours=hours,
        mean_outlet_c=target_c + excess_k_h / hours,
    )


def highest_held_c(outlet_c: Array, least_h: float) -> float | None:
    """The highest whole degree that is held for ``least_h``, or ``None`` if it is below freezing."""
    degrees = np.arange(np.ceil(outlet_c.max()))
    enough = degrees[held(outlet_c, degrees[:, None])[0] >= least_h]
    return float(enough[-1]) if len(enough) else None
