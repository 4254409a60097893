"""A day of sun and air temperature, as the lab's models take it."""

from dataclasses import dataclass

import numpy as np

from solarcore.climate.types import TypicalDay
from solarcore.findings import Notice
from solarcore.units import Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Day:
    """Readings at increasing hours, joined by straight lines. The irradiance is on the collector's plane."""

    hours: Array
    irradiance_w_m2: Array
    ambient_c: Array

    def __post_init__(self) -> None:
        if len(self.hours) < 2 or np.any(np.diff(self.hours) <= 0):
            raise ValueError("a day needs at least two readings, at increasing hours")

    @classmethod
    def from_typical(cls, day: TypicalDay) -> "Day":
        """Each hourly mean stands at the middle of its hour, which keeps the day's irradiation."""
        plane, ambient = np.array(day.plane_w_m2), np.array(day.t_ambient_c)
        return cls(hours=np.linspace(0.5, 23.5, 24), irradiance_w_m2=plane, ambient_c=ambient)

    def daylight(self) -> "Day":
        """Without the night: from the last dark reading of the morning to the first of the evening."""
        lit = np.flatnonzero(self.irradiance_w_m2 > 0)
        span = slice(max(lit[0] - 1, 0), lit[-1] + 2) if lit.size else slice(None)
        return Day(hours=self.hours[span], irradiance_w_m2=self.irradiance_w_m2[span], ambient_c=self.ambient_c[span])

    def at(self, hours: Array) -> "Day":
        return Day(
            hours=hours,
            irradiance_w_m2=np.interp(hours, self.hours, self.irradiance_w_m2),
            ambient_c=np.interp(hours, self.hours, self.ambient_c),
        )

    def kwh(self, power_w: Array) -> float:
        """The energy of a power that is given at each reading."""
        return float(np.trapezoid(power_w, self.hours)) / 1000


def faint_sun(irradiance_w_m2: Array | float) -> list[Notice]:
    """Sun that is never more than a glimmer was most likely given in kW/m²."""
    most_w_m2 = float(np.max(irradiance_w_m2))
    return [Notice("lab_faint_sun", {"value": most_w_m2})] if 0 < most_w_m2 < 50 else []
