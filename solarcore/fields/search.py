"""Flexible operation: every inlet temperature, flow and series count, and the best of them.

One walk along a line gives every series count, and all inlets, flows and moments walk together as arrays. Lines in
parallel are a division, so the size of the field costs nothing.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from solarcore.components.heat_transfer import Values
from solarcore.fields.days import Day, Season, held
from solarcore.fields.line import outlets_c
from solarcore.fields.spec import IndustrialSpec, water_heat_kwh
from solarcore.units import Array

_FRONT_POINTS = 7
_FRONT_REACH = 2.0
"""A front ends at this many times its fewest collectors, where more of them buy only minutes."""
_LEAST_GAIN_H = 5 / 60


def lines_in_parallel(duty_kwh: float, flow_kg_s: Values, rise_k: Values, window_h: Values) -> Values:
    """Duty ÷ (flow × cp × rise × window), rounded up. The paper's rise is from the make-up water, not the inlet."""
    return np.maximum(np.ceil(duty_kwh / water_heat_kwh(flow_kg_s, rise_k, window_h) - 1e-9), 1)


def deliveries_c(
    spec: IndustrialSpec, inlet_c: Values, flow_kg_s: Values, sun_w_m2: Array, ambient_c: Array, boiling_c: float
) -> Iterator[Array]:
    """The temperature after each collector that is worth credit: none above boiling, and no gain in the dark."""
    ceiling_c = np.where(sun_w_m2 > 0, boiling_c, np.minimum(inlet_c, boiling_c))
    return (np.minimum(t_c, ceiling_c) for t_c in outlets_c(spec.collector, inlet_c, flow_kg_s, sun_w_m2, ambient_c))


@dataclass(frozen=True, kw_only=True)
class Design:
    """A field, sized for the worst of ``seasons``: those wanted in which it holds the target."""

    inlet_c: float
    flow_kg_s: float
    in_series: int
    lines: int
    seasons: tuple[Season, ...]
    worst_season: Season
    window_h: float
    """The shortest among ``seasons``."""
    preheat_share: float
    """Of the heat that is delivered in the worst season. It is not solar."""
    drop_kpa: float

    @property
    def collectors(self) -> int:
        return self.lines * self.in_series


@dataclass(frozen=True, kw_only=True, eq=False)
class Sweep:
    """One element for each design; the last three arrays have a column for each of ``seasons``."""

    spec: IndustrialSpec
    seasons: tuple[Season, ...]
    inlet_c: Array
    flow_kg_s: Array
    in_series: Array
    drop_kpa: Array
    window_h: Array
    mean_outlet_c: Array
    lines: Array
    """Zero where the season is not held."""

    def __len__(self) -> int:
        return len(self.inlet_c)

    def design(self, at: int) -> Design:
        worst, holds = int(self.lines[at].argmax()), self.lines[at] > 0
        makeup_c = self.spec.process.makeup_c
        return Design(
            inlet_c=float(self.inlet_c[at]),
            flow_kg_s=float(self.flow_kg_s[at]),
            in_series=int(self.in_series[at]),
            lines=int(self.lines[at, worst]),
            seasons=tuple(season for season, ok in zip(self.seasons, holds, strict=True) if ok),
            worst_season=self.seasons[self._weakest(at)],
            window_h=float(self.window_h[at, holds].min()),
            preheat_share=float((self.inlet_c[at] - makeup_c) / (self.mean_outlet_c[at, self._weakest(at)] - makeup_c)),
            drop_kpa=float(self.drop_kpa[at]),
        )

    def _weakest(self, at: int) -> int:
        heat = (self.mean_outlet_c[at] - self.spec.process.makeup_c) * self.window_h[at]
        return int(np.where(self.lines[at] > 0, heat, np.inf).argmin())

    def _eligible(self, among: np.ndarray) -> np.ndarray:
        """Those that hold the most seasons and, if any of them can, keep within the pressure drop."""
        seasons_held = (self.lines > 0).sum(axis=1)
        eligible = among & (seasons_held == seasons_held[among].max(initial=1))
        gentle = eligible & (self.drop_kpa <= self.spec.limits.most_drop_kpa)
        return np.flatnonzero(gentle if gentle.any() else eligible)

    def _collectors(self) -> Array:
        return self.lines.max(axis=1) * self.in_series

    def _shortest_h(self) -> Array:
        return np.where(self.lines > 0, self.window_h, 24.0).min(axis=1)

    def smallest(self, *, inlet_c: float | None = None, in_series: int | None = None) -> Design | None:
        """The fewest collectors at the workable flow that is nearest to the nominal one; then the longest window."""
        among = np.ones(len(self), dtype=bool)
        if inlet_c is not None:
            among &= self.inlet_c == inlet_c
        if in_series is not None:
            among &= self.in_series == in_series
        found = self._eligible(among)
        distance = np.abs(np.log(self.flow_kg_s / self.spec.nominal_flow_kg_s))
        order = np.lexsort((-self._shortest_h()[found], self._collectors()[found], distance[found]))
        return self.design(found[order[0]]) if len(found) else None

    def front(self) -> tuple[Design, ...]:
        """For each inlet temperature, a spread of the designs that no other beats on both collectors and window.

        Inlets are kept apart because a warmer one always wins, with heat that the sun does not give.
        """
        eligible = self._eligible(np.ones(len(self), dtype=bool))
        collectors, window_h = self._collectors(), self._shortest_h()
        chosen: list[int] = []
        for inlet_c in np.unique(self.inlet_c[eligible]):
            found = eligible[self.inlet_c[eligible] == inlet_c]
            found = found[collectors[found] <= _FRONT_REACH * collectors[found].min()]
            found = found[np.lexsort((self.drop_kpa[found], -window_h[found], collectors[found]))]
            gain_h = max((window_h[found].max() - window_h[found[0]]) / _FRONT_POINTS, _LEAST_GAIN_H)
            longest_h, wanted_h = 0.0, 0.0
            for at in found:
                if window_h[at] > max(longest_h, wanted_h):
                    chosen.append(at)
                    wanted_h = window_h[at] + gain_h
                longest_h = max(longest_h, window_h[at])
        return tuple(map(self.design, chosen))


def sweep(
    spec: IndustrialSpec,
    days: Mapping[Season, Day],
    boiling_c: float,
    inlets_c: Sequence[float],
    flows_kg_s: Sequence[float],
    most_in_series: int,
) -> Sweep:
    """Every combination of inlet, flow and series count, through the day of each wanted season."""
    seasons, process = spec.wanted_seasons, spec.process
    sun_w_m2 = np.array([days[season].effective_w_m2 for season in seasons])
    ambient_c = np.array([days[season].ambient_c for season in seasons])
    lit = np.flatnonzero(sun_w_m2.any(axis=0))
    daylight = slice(max(lit[0] - 1, 0), lit[-1] + 2) if len(lit) else slice(2)
    series, inlet_c, flow = np.meshgrid(np.arange(1, most_in_series + 1), inlets_c, flows_kg_s, indexing="ij")
    fed_c, fed_kg_s = inlet_c[0, ..., None, None], flow[0, ..., None, None]
    walk = deliveries_c(spec, fed_c, fed_kg_s, sun_w_m2[:, daylight], ambient_c[:, daylight], boiling_c)
    steps = np.array([held(t_c, process.target_c) for t_c in islice(walk, most_in_series)])
    window_h, excess_k_h = (steps[:, part].reshape(-1, len(seasons)) for part in (0, 1))
    divisor_h = np.maximum(window_h, 1e-9)
    mean_c = process.target_c + excess_k_h / divisor_h
    lines = lines_in_parallel(process.duty_kwh_day, flow.reshape(-1, 1), mean_c - process.makeup_c, divisor_h)
    return Sweep(
        spec=spec,
        seasons=seasons,
        inlet_c=inlet_c.ravel(),
        flow_kg_s=flow.ravel(),
        in_series=series.ravel(),
        drop_kpa=spec.line_drop_kpa(inlet_c, flow, series).ravel(),
        window_h=window_h,
        mean_outlet_c=mean_c,
        lines=np.where(window_h >= spec.limits.least_window_h, lines, 0.0),
    )
