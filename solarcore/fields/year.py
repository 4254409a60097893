"""A field through the hourly year."""

from dataclasses import dataclass
from itertools import islice

import numpy as np

from solarcore.climate.hours import FIRST_DAY_OF_MONTH, MONTH_OF_DAY
from solarcore.climate.types import PlaneYear
from solarcore.fields.days import held
from solarcore.fields.line import outlets_c
from solarcore.fields.search import Design
from solarcore.fields.spec import IndustrialSpec, water_heat_kwh
from solarcore.units import DAYS_IN_MONTH, Array, Monthly, monthly


@dataclass(frozen=True, kw_only=True)
class FieldYear:
    """Heat on working days. In each month, ``solar_kwh`` + ``preheat_kwh`` + ``boiler_kwh`` = ``duty_kwh``."""

    duty_kwh: Monthly
    solar_kwh: Monthly
    """What the collectors add to the water that the process uses."""
    preheat_kwh: Monthly
    """What another source must add to that water, from make-up to inlet temperature."""
    boiler_kwh: Monthly
    """The rest of the duty."""
    unused_kwh: Monthly
    """Solar heat beyond the day's duty, and on days off."""
    delivery_hours: float
    """With the target held, until the day's duty is met."""
    highest_outlet_c: float
    """If the water stayed liquid."""
    boiling_hours: float

    @property
    def solar_fraction(self) -> float:
        return sum(self.solar_kwh) / sum(self.duty_kwh)

    @property
    def unused_fraction(self) -> float:
        """Of all the solar heat that the field could give at the target."""
        return sum(self.unused_kwh) / max(sum(self.unused_kwh) + sum(self.solar_kwh), 1e-9)


def field_year(spec: IndustrialSpec, design: Design, plane: PlaneYear, boiling_c: float) -> FieldYear:
    """Only water at or above the target counts, and none of its heat above boiling.

    A buffer with no losses holds each day's water for that day, but not for the next. Every day of a month is equally
    likely to be a working one.
    """
    process = spec.process
    sun_w_m2 = spec.collector.effective_w_m2(plane.beam_w_m2, plane.diffuse_w_m2, plane.cos_incidence)
    lit = sun_w_m2 > 0
    walk = outlets_c(spec.collector, design.inlet_c, design.flow_kg_s, sun_w_m2[lit], plane.t_ambient_c[lit])
    hourly_c = np.full(len(lit), design.inlet_c)
    hourly_c[lit] = next(islice(walk, design.in_series - 1, None))
    outlet_c = hourly_c.reshape(-1, 24)
    hours, excess_k_h = held(np.minimum(outlet_c, boiling_c), process.target_c, step_h=1.0)

    flow_kg_s = design.lines * design.flow_kg_s
    solar_kwh = water_heat_kwh(flow_kg_s, process.target_c - design.inlet_c, hours)
    solar_kwh += water_heat_kwh(flow_kg_s, excess_k_h, 1.0)
    preheat_kwh = water_heat_kwh(flow_kg_s, design.inlet_c - process.makeup_c, hours)
    working = (np.array(process.working_days) / DAYS_IN_MONTH)[MONTH_OF_DAY]
    used = working * process.duty_kwh_day / np.maximum(solar_kwh + preheat_kwh, process.duty_kwh_day)

    def by_month(daily: Array) -> Monthly:
        return monthly(np.add.reduceat(np.maximum(daily, 0.0), FIRST_DAY_OF_MONTH))

    return FieldYear(
        duty_kwh=by_month(working * process.duty_kwh_day),
        solar_kwh=by_month(used * solar_kwh),
        preheat_kwh=by_month(used * preheat_kwh),
        boiler_kwh=by_month(working * process.duty_kwh_day - used * (solar_kwh + preheat_kwh)),
        unused_kwh=by_month((1 - used) * solar_kwh),
        delivery_hours=float(used @ hours),
        highest_outlet_c=float(outlet_c.max()),
        boiling_hours=float(held(outlet_c, boiling_c, step_h=1.0)[0].sum()),
    )
