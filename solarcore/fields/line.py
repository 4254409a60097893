"""Collectors in series, in a steady state: the outlet of each is the inlet of the next."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from solarcore.components.collector import Collector
from solarcore.components.heat_transfer import Values
from solarcore.fields.flat_plate import WATER, FlatPlate

FieldCollector = Collector | FlatPlate
MOST_IN_LINE = 2000
"""Where counting stops."""


def limiting_c(collector: FieldCollector, irradiance_w_m2: Values, ambient_c: Values) -> Values:
    """What an endless line tends to, which is also the temperature at stagnation."""
    if isinstance(collector, FlatPlate):
        return collector.limiting_c(irradiance_w_m2, ambient_c)
    return ambient_c + collector.stagnation_rise_k(irradiance_w_m2)


def outlet_c(
    collector: FieldCollector, inlet_c: Values, flow_kg_s: Values, irradiance_w_m2: Values, ambient_c: Values
) -> Values:
    """Of one collector. A curve is solved on the mean of inlet and outlet, and stops at the limiting temperature."""
    if isinstance(collector, FlatPlate):
        return collector.outlet_c(inlet_c, flow_kg_s, irradiance_w_m2, ambient_c)
    cooling_w_m2_k = 2 * flow_kg_s * WATER.cp_j_kg_k / collector.area_m2
    drive = collector.eta0 * irradiance_w_m2 + cooling_w_m2_k * (inlet_c - ambient_c)
    slope = collector.a1 + cooling_w_m2_k
    mean_c = ambient_c + 2 * drive / (slope + np.sqrt(slope**2 + 4 * collector.a2 * np.abs(drive)))
    limit_c = limiting_c(collector, irradiance_w_m2, ambient_c)
    return np.clip(2 * mean_c - inlet_c, np.minimum(inlet_c, limit_c), np.maximum(inlet_c, limit_c))


def outlets_c(
    collector: FieldCollector, inlet_c: Values, flow_kg_s: Values, irradiance_w_m2: Values, ambient_c: Values
) -> Iterator[Values]:
    """The temperature after each collector in turn, up to ``MOST_IN_LINE``."""
    for _ in range(MOST_IN_LINE):
        inlet_c = outlet_c(collector, inlet_c, flow_kg_s, irradiance_w_m2, ambient_c)
        yield inlet_c


@dataclass(frozen=True, kw_only=True)
class Line:
    """A line at one moment. The water is taken to stay liquid."""

    collector: FieldCollector
    flow_kg_s: float
    inlet_c: float
    irradiance_w_m2: float
    ambient_c: float

    @property
    def limiting_c(self) -> float:
        return float(limiting_c(self.collector, self.irradiance_w_m2, self.ambient_c))

    def _outlets_c(self) -> Iterator[float]:
        return map(float, outlets_c(self.collector, self.inlet_c, self.flow_kg_s, self.irradiance_w_m2, self.ambient_c))

    def temperatures_c(self, in_series: int) -> tuple[float, ...]:
        """The inlet's, and then the temperature after each collector."""
        return (self.inlet_c, *islice(self._outlets_c(), in_series))

    def count_for_rise(self, min_rise_k: float) -> int:
        """Up to and including the first collector that adds less than ``min_rise_k``, as the paper's Table 2 counts.

        It is zero where the first collector would not warm the water at all.
        """
        if self.inlet_c >= self.limiting_c:
            return 0
        before_c = self.inlet_c
        for count, after_c in enumerate(self._outlets_c(), start=1):
            if after_c - before_c < min_rise_k:
                return count
            before_c = after_c
        return MOST_IN_LINE

    def count_for_target(self, target_c: float) -> int | None:
        """The fewest collectors that reach ``target_c``, or ``None`` if no line of up to ``MOST_IN_LINE`` does."""
        if target_c <= self.inlet_c:
            return 0
        if target_c >= self.limiting_c:
            return None
        return next((count for count, t_c in enumerate(self._outlets_c(), start=1) if t_c >= target_c), None)

    def heat_w(self, delivery_c: float) -> float:
        """What the collectors add to water that leaves at ``delivery_c``."""
        return self.flow_kg_s * WATER.cp_j_kg_k * (delivery_c - self.inlet_c)
