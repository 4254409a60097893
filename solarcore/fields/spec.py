"""What a field must do and what it is made of."""

from dataclasses import dataclass

from solarcore.components.heat_transfer import Values
from solarcore.fields.days import SEASON_MONTHS, Season
from solarcore.fields.flat_plate import WATER, FlatPlate
from solarcore.fields.hydraulics import RatedDrop, collector_drop_kpa
from solarcore.fields.line import FieldCollector
from solarcore.units import DAYS_IN_MONTH, MJ_PER_KWH, Monthly, monthly

LEAST_LIFT_K = 5.0
"""The target must be this far above the field's inlet."""
_FLOW_STEPS = (0.4, 0.6, 0.8, 1.0, 1.25, 1.5, 2.0)
_NOMINAL_KG_S_M2 = 0.02
"""ISO 9806's usual test flow."""
_PREHEAT_SHARE = 0.55
"""Of the way from the make-up water to the target: about as far as the paper goes."""


def water_heat_kwh(flow_kg_s: Values, rise_k: Values, hours: Values) -> Values:
    return flow_kg_s * WATER.cp_j_kg_k * rise_k * hours * 3600 / (MJ_PER_KWH * 1e6)


def spread_days(days_a_year: float) -> Monthly:
    """Working days that fall evenly through the year."""
    return monthly(days * days_a_year / sum(DAYS_IN_MONTH) for days in DAYS_IN_MONTH)


@dataclass(frozen=True, kw_only=True)
class Process:
    """``duty_kwh_day`` is the heat that takes a working day's water from ``makeup_c`` to ``target_c``."""

    target_c: float
    makeup_c: float
    duty_kwh_day: float
    working_days: Monthly = spread_days(365)
    boiler_efficiency: float = 0.9

    def works_in(self, season: Season) -> bool:
        return any(self.working_days[month - 1] > 0 for month in SEASON_MONTHS[season])


@dataclass(frozen=True, kw_only=True)
class Choices:
    """What the designer fixes. A blank inlet is the make-up water; the other blanks are found by the search."""

    inlet_c: float | None = None
    flow_kg_s: float | None = None
    in_series: int | None = None
    lines: int | None = None


@dataclass(frozen=True, kw_only=True)
class Limits:
    """The bounds of the search."""

    nominal_flow_kg_s: float | None = None
    highest_inlet_c: float | None = None
    most_in_series: int = 50
    most_drop_kpa: float = 150.0
    least_window_h: float = 1.0
    """A season counts as held only if its window is this long."""
    min_rise_k: float = 1.0


@dataclass(frozen=True, kw_only=True)
class IndustrialSpec:
    process: Process
    collector: FieldCollector
    tilt_deg: float
    choices: Choices = Choices()
    limits: Limits = Limits()
    size_for: Season | None = None
    """``None`` is the worst of the seasons in which the plant works."""
    pressure_bar: float = 3.0
    """Gauge, at the outlet of the lines."""
    pump_efficiency: float = 0.5
    rated_drop: RatedDrop | None = None
    collector_length_m: float = 2.0
    """Up the slope, for a collector that is known by its curve."""

    @property
    def wanted_seasons(self) -> tuple[Season, ...]:
        return (self.size_for,) if self.size_for else tuple(filter(self.process.works_in, SEASON_MONTHS))

    @property
    def nominal_flow_kg_s(self) -> float:
        return self.limits.nominal_flow_kg_s or float(f"{_NOMINAL_KG_S_M2 * self.collector.area_m2:.2g}")

    @property
    def flows_kg_s(self) -> tuple[float, ...]:
        """Those that the search tries."""
        nominal = self.nominal_flow_kg_s
        return tuple(nominal if step == 1 else float(f"{step * nominal:.3g}") for step in _FLOW_STEPS)

    @property
    def inlets_c(self) -> tuple[float, ...]:
        """Those that the search tries: the make-up water, and up to three steps of preheat."""
        makeup_c, target_c, top_c = self.process.makeup_c, self.process.target_c, self.limits.highest_inlet_c
        if top_c is None:
            top_c = min(5 * ((makeup_c + _PREHEAT_SHARE * (target_c - makeup_c)) // 5), target_c - LEAST_LIFT_K)
        steps = {5.0 * round((makeup_c + share * (top_c - makeup_c)) / 5) for share in (1 / 3, 2 / 3)}
        between = [t_c for t_c in steps if makeup_c + 2 < t_c < top_c - 2]
        return tuple(sorted({makeup_c, *between, max(top_c, makeup_c)}))

    @property
    def slope_length_m(self) -> float:
        return self.collector.length_m if isinstance(self.collector, FlatPlate) else self.collector_length_m

    @property
    def gross_area_m2(self) -> float:
        """Of one collector. Where a data sheet leaves it out, it is taken as a tenth more than the aperture."""
        if isinstance(self.collector, FlatPlate) or self.collector.reference_area == "gross":
            return self.collector.area_m2
        return self.collector.gross_area_m2 or 1.1 * self.collector.area_m2

    def line_drop_kpa(self, inlet_c: Values, flow_kg_s: Values, in_series: Values) -> Values:
        """With the water midway between the inlet and the target."""
        mean_c = (inlet_c + self.process.target_c) / 2
        return in_series * collector_drop_kpa(self.collector, flow_kg_s, mean_c, self.rated_drop)
