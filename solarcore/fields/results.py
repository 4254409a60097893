"""What a field study gives."""

from dataclasses import dataclass

from solarcore.fields.days import Day, Season, Window
from solarcore.fields.ground import Ground
from solarcore.fields.line import Line
from solarcore.fields.search import Design
from solarcore.fields.spec import IndustrialSpec
from solarcore.fields.year import FieldYear
from solarcore.findings import Notice
from solarcore.units import Array


@dataclass(frozen=True, kw_only=True, eq=False)
class SeasonLine:
    """One line through one season's day."""

    season: Season
    day: Day
    outlet_c: Array
    """At ``days.HOURS``, and never above boiling."""
    window: Window | None
    reachable_c: float | None
    """The highest whole degree that this line holds for the least window, if it warms the water for that long."""
    peak: Line
    """At the day's best moment."""
    profile_c: tuple[float, ...]
    """Along the line at that moment, from the inlet, and never above boiling."""
    count_for_rise: int
    count_for_target: int | None


@dataclass(frozen=True, kw_only=True)
class SeasonHeat:
    """The whole field on one season's day, inside its window."""

    season: Season
    lines_needed: int | None
    """For this season alone; ``None`` if its window is shorter than the least."""
    solar_kwh: float
    preheat_kwh: float
    surplus: float
    """Both heats together, as a fraction above the duty. Negative where they fall short."""
    water_m3: float

    @property
    def delivered_kwh(self) -> float:
        return self.solar_kwh + self.preheat_kwh


@dataclass(frozen=True, kw_only=True)
class Savings:
    """In a year, from the solar heat alone."""

    fuel_kwh: float
    primary_kwh: float
    """Non-renewable."""
    co2_kg: float


@dataclass(frozen=True, kw_only=True)
class SizedField:
    design: Design
    area_m2: float
    seasons: tuple[SeasonHeat, ...]
    lines_for_solar_duty: int
    """The lines with which the sun alone would add the whole duty, from the same inlet."""
    year: FieldYear
    savings: Savings
    line_pump_w: float
    field_pump_kw: float
    pump_kwh_year: float
    needed_pressure_bar: float
    """Gauge, to keep the water liquid in the year's hottest hour and on the design days."""
    highest_outlet_c: float
    ground: Ground


@dataclass(frozen=True, kw_only=True, eq=False)
class FieldResult:
    spec: IndustrialSpec
    inlet_c: float
    flow_kg_s: float
    in_series: int
    seasons: tuple[SeasonLine, ...]
    field: SizedField | None
    """``None`` where the line holds the target in no season that is wanted. A blank series count is then the most."""
    plain: SizedField | None
    """Fed with make-up water at the nominal flow, with the series count that needs the fewest collectors."""
    front: tuple[Design, ...]
    designs_searched: int
    practical_target_c: float | None
    """Where some wanted season is not held: a target that this line would hold for three hours in all of them."""
    boiling_c: float
    stagnation_c: float
    notices: tuple[Notice, ...]

    def saving(self, design: Design) -> float | None:
        """The share of the plain design's collectors that a design does without, if both hold the same seasons."""
        if self.plain is None or self.plain.design.seasons != design.seasons:
            return None
        return 1 - design.collectors / self.plain.design.collectors
