"""The plants that a search may propose for one project, and the trial of each."""

import math
from dataclasses import dataclass, replace
from typing import Literal

from solarcore.assessment import Project, judge, prepare, run_method
from solarcore.climate.resource import solar_resource
from solarcore.climate.types import Site
from solarcore.components import pipes, tank
from solarcore.design import optimum_tilt_deg
from solarcore.findings import Check
from solarcore.he4.checks import STORAGE_L_M2
from solarcore.he4.verdict import meets
from solarcore.methods.result import MethodResult
from solarcore.results import Verdict
from solarcore.rules import Rules
from solarcore.sizing.roof import roof_area_m2
from solarcore.sizing.tanks import Tanks, commercial_tanks
from solarcore.spec import OverheatingMeasure, ProjectSpec
from solarcore.units import daily_mean

TILTS_DEG = tuple(float(tilt) for tilt in range(10, 71, 5))
AZIMUTHS_DEG = (0.0, -15.0, 15.0, -30.0, 30.0, -45.0, 45.0)
DEFAULT_SOLAR_FRACTION = 0.5
"""The goal where the code asks nothing of the sun and the user names none."""
MOST_SUNLIGHT = 12.0
"""No field is tried whose area, laid flat, would receive more than this many times the year's demand."""
MOST_COLLECTORS = 20_000

Need = Literal["sun", "backup_suffices", "not_required"]
PlaneSource = Literal["searched", "asked", "mounting", "own_irradiation"]

_MINIMUMS = ("minimum", "pool_minimum")
_LOSSES = ("orientation_loss", "shading_loss", "total_loss")
_EXCESSES = ("overproduction_peak", "overproduction_months", "overheating_protection")


@dataclass(frozen=True, kw_only=True)
class Limits:
    roof_area_m2: float | None = None
    tilt_deg: float | None = None
    free_azimuth: bool = False
    solar_fraction: float | None = None
    """Of hot water, asked for on top of the code's minimum."""
    overheating: OverheatingMeasure | None = None
    """The measure to add where the edition needs one and the project has none. ``None`` is the system's usual one."""


@dataclass(frozen=True)
class Design:
    collectors: int
    tilt_deg: float
    tanks: Tanks


@dataclass(frozen=True, kw_only=True, eq=False)
class Trial:
    """One plant, judged by the project's own method."""

    design: Design
    project: Project
    result: MethodResult
    verdict: Verdict
    roof_area_m2: float
    goal_fraction: float

    def check(self, name: str) -> Check | None:
        return next((check for check in self.verdict.checks if check.id == name), None)

    def figure(self, name: str, key: str = "value") -> float:
        """One of a check's values, or zero where the verdict has no such check."""
        return float(check.values[key]) if (check := self.check(name)) else 0.0

    @property
    def failures(self) -> tuple[Check, ...]:
        return tuple(check for check in self.verdict.checks if check.status == "fail")

    @property
    def margin(self) -> float:
        """By how much the tightest of the minimums and the goal is passed."""
        margins = [self.figure(name) - self.figure(name, "limit") for name in _MINIMUMS if self.check(name)]
        return min(margins + ([self.result.solar_fraction - self.goal_fraction] if self.goal_fraction else []))

    @property
    def is_enough(self) -> bool:
        short = any(check.id in _MINIMUMS for check in self.failures)
        return not short and meets(self.result.solar_fraction, self.goal_fraction)

    @property
    def is_too_much(self) -> bool:
        """Whether it breaks a rule that more collectors would break by more."""
        return any(check.id in _EXCESSES for check in self.failures)

    @property
    def is_acceptable(self) -> bool:
        return self.is_enough and not self.failures


class Space:
    """Raises :class:`InputError` for a project that cannot be calculated. Its number of collectors may be any."""

    def __init__(self, spec: ProjectSpec, site: Site, rules: Rules, limits: Limits | None = None) -> None:
        self.spec, self.site, self.rules, self.limits = spec, site, rules, limits or Limits()
        self.step = spec.field.in_series
        self._trials: dict[ProjectSpec, Trial] = {}
        smallest = prepare(replace(spec, field=replace(spec.field, collectors=self.step)), site, rules)
        self.need = _need(smallest)
        self.goal_fraction = self.limits.solar_fraction or (0.0 if self.need == "sun" else DEFAULT_SOLAR_FRACTION)
        self.plane_source, self.tilts_deg = self._tilts(smallest.plant.tilt_deg)
        self.azimuth_deg = self._azimuth_deg()

        demand_kwh = sum(smallest.load.gross_kwh) + sum(smallest.pool_demand_kwh or ())
        most_m2 = MOST_SUNLIGHT * demand_kwh / max(365 * daily_mean(site.climate.ghi_kwh_m2_day), 1.0)
        self.most_strings = min(max(math.ceil(most_m2 / self.string_m2), 4), MOST_COLLECTORS // self.step)
        ladder = commercial_tanks(spec.system, smallest.plant.dwellings)
        # The smallest tank always has its field, however little the building uses.
        self.most_strings = max(self.most_strings, self._fewest_strings(ladder[0]))
        self.tanks = tuple(tanks for tanks in ladder if self.strings_for(tanks)) or ladder[-1:]

    @property
    def string_m2(self) -> float:
        """Of the collectors in series, by which a field grows."""
        return self.step * self.spec.collector.area_m2

    def strings_for(self, tanks: Tanks) -> range:
        """The numbers of strings that keep a storage within the code's litres for each m²."""
        most = math.ceil(round(tanks.volume_l / STORAGE_L_M2[0] / self.string_m2, 9)) - 1
        return range(self._fewest_strings(tanks), min(most, self.most_strings) + 1)

    def roof_area_m2(self, collectors: int, tilt_deg: float) -> float:
        spec = self.spec
        return roof_area_m2(spec.collector, collectors, tilt_deg, spec.field.mounting, self.site.latitude_deg)

    def strings_on_roof(self, tilt_deg: float) -> int:
        if self.limits.roof_area_m2 is None:
            return self.most_strings
        return math.floor(round(self.limits.roof_area_m2 / self.roof_area_m2(self.step, tilt_deg), 9))

    def loss_failures(self, tilt_deg: float) -> tuple[Check, ...]:
        """The limits on orientation and shading that rule a tilt out, whatever the size."""
        if self.need == "not_required" or self.rules.edition == "he4-2019":
            return ()
        project = prepare(self.spec_for(Design(self.step, tilt_deg, self.tanks[0])), self.site, self.rules)
        return tuple(check for check in project.layout_checks if check.id in _LOSSES and check.status == "fail")

    def spec_for(self, design: Design) -> ProjectSpec:
        """The project with a design in it. Values that were stated for another size go back to their rules."""
        spec = self.spec
        field = replace(
            spec.field,
            collectors=design.collectors,
            tilt_deg=design.tilt_deg,
            azimuth_deg=self.azimuth_deg,
            overheating=self._measure(),
        )
        return replace(
            spec,
            field=field,
            storage=replace(spec.storage, volume_l=float(design.tanks.volume_l), ua_w_k=self._loss_w_k(design.tanks)),
            primary=replace(spec.primary, flow_l_h=None, pipe_diameter_mm=None, exchanger_w_k=None),
        )

    def trial(self, design: Design, spec: ProjectSpec | None = None) -> Trial:
        """``spec`` replaces :meth:`spec_for` the design."""
        spec = spec or self.spec_for(design)
        if spec not in self._trials:
            project = prepare(spec, self.site, self.rules)
            result = run_method(project, project.basis)
            self._trials[spec] = Trial(
                design=design,
                project=project,
                result=result,
                verdict=judge(project, project.basis, result),
                roof_area_m2=self.roof_area_m2(design.collectors, design.tilt_deg),
                goal_fraction=self.goal_fraction,
            )
        return self._trials[spec]

    @property
    def trials(self) -> tuple[Trial, ...]:
        """All that were made so far."""
        return tuple(self._trials.values())

    def _fewest_strings(self, tanks: Tanks) -> int:
        return math.floor(round(tanks.volume_l / STORAGE_L_M2[1] / self.string_m2, 9)) + 1

    def _tilts(self, own_deg: float) -> tuple[PlaneSource, tuple[float, ...]]:
        if self.site.tilted_kwh_m2_day:
            return "own_irradiation", (own_deg,)
        if self.limits.tilt_deg is not None:
            return "asked", (self.limits.tilt_deg,)
        if self.spec.field.mounting != "general":
            return "mounting", (own_deg,)
        stated = () if self.spec.field.tilt_deg is None else (own_deg,)
        return "searched", tuple(sorted({*TILTS_DEG, *stated}))

    def _azimuth_deg(self) -> float:
        """A free field faces south or, among obstacles, wherever it gets most sun."""
        field, site = self.spec.field, self.site
        if not self.limits.free_azimuth or field.mounting != "general" or site.tilted_kwh_m2_day:
            return field.azimuth_deg
        if not (field.skyline or field.obstacles):
            return 0.0
        tilt_deg = self.limits.tilt_deg or optimum_tilt_deg(site.latitude_deg, field.season)

        def sunlight(azimuth_deg: float) -> float:
            resource = solar_resource(site, tilt_deg, azimuth_deg, 0.0, field.skyline, field.obstacles)
            return daily_mean(resource.shaded_kwh_m2_day)

        return max((*AZIMUTHS_DEG, field.azimuth_deg), key=sunlight)

    def _measure(self) -> OverheatingMeasure:
        own = self.spec.field.overheating
        if own != "none" or self.rules.edition == "he4-2019" or self.need == "not_required":
            return own
        return self.limits.overheating or ("covering" if self.spec.system == "thermosiphon" else "dissipator")

    def _loss_w_k(self, tanks: Tanks) -> float | None:
        """The rule for a blank takes the storage for one tank, and several lose more."""
        if tanks.count == 1 or self.spec.system == "dwelling_tanks":
            return None
        insulation_mm = pipes.least_insulation_mm(self.rules.dhw_insulation, math.inf, exterior=False)
        return math.ceil(10 * tanks.count * tank.insulated_ua_w_k(tanks.each_l, insulation_mm)) / 10


def _need(project: Project) -> Need:
    none = (0.0,) * 12
    verdict = judge(project, "monthly", MethodResult(solar_kwh=none, solar_fraction=0.0, potential_kwh=none))
    if verdict.status == "not_required":
        return "not_required"
    short = any(check.id in _MINIMUMS and check.status == "fail" for check in verdict.checks)
    return "sun" if short else "backup_suffices"
