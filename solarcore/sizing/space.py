"""The plants that a search may propose for one project, and the trial of each."""

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace
from typing import Literal

from solarcore._cached import cached_property
from solarcore._refusals import refuse_impossible_numbers
from solarcore.assessment import Project, judge, prepare, run_method
from solarcore.climate.resource import solar_resource
from solarcore.climate.types import Site
from solarcore.design import optimum_tilt_deg
from solarcore.findings import Check, InputError
from solarcore.he4.checks import STORAGE_L_M2
from solarcore.he4.verdict import meets
from solarcore.methods.result import MethodResult
from solarcore.results import Verdict
from solarcore.rules import Rules
from solarcore.sizing._planes import existing_collectors, faces_one_way, field_roof_m2, is_one_field, planes_of, resized
from solarcore.sizing.tanks import Tanks, commercial_tanks
from solarcore.spec import FieldSpec, OverheatingMeasure, ProjectSpec
from solarcore.systems import PARTS
from solarcore.units import daily_mean

TILTS_DEG = tuple(float(tilt) for tilt in range(10, 71, 5))
AZIMUTHS_DEG = (0.0, -15.0, 15.0, -30.0, 30.0, -45.0, 45.0)
DEFAULT_SOLAR_FRACTION = 0.5
"""The goal where the code asks nothing of the sun and the user names none."""
MOST_SUNLIGHT = 12.0
"""No field is tried whose area, laid flat, would receive more than this many times the year's demand."""
MOST_COLLECTORS = 20_000

Need = Literal["sun", "backup_suffices", "not_required"]
PlaneSource = Literal["searched", "asked", "mounting", "own_irradiation", "planes", "existing"]

_MINIMUMS = ("minimum", "pool_minimum", "ordinance", "pool_ordinance")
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
    """One plant, judged by the project's own method and refereed by the simulation."""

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
        shares = (check.values for check in self.verdict.checks if _rule(check) in _MINIMUMS)
        margins = [float(values["value"]) - float(values["limit"]) for values in shares]
        return min(margins + ([self.result.solar_fraction - self.goal_fraction] if self.goal_fraction else []))

    @property
    def is_enough(self) -> bool:
        short = any(_rule(check) in _MINIMUMS for check in self.failures)
        return not short and meets(self.result.solar_fraction, self.goal_fraction)

    @property
    def is_too_much(self) -> bool:
        """Whether it breaks a rule that more collectors would break by more."""
        in_rows = any(plane.rows for plane in self.project.plant.planes)
        return any(_rule(check) in _EXCESSES or (in_rows and check.id in _LOSSES) for check in self.failures)

    @property
    def is_acceptable(self) -> bool:
        return self.is_enough and not self.failures


class Space:
    """Raises :class:`InputError` for a project that cannot be calculated. Its number of collectors may be any."""

    def __init__(self, spec: ProjectSpec, site: Site, rules: Rules, limits: Limits | None = None) -> None:
        self.spec, self.site, self.rules, self.limits = spec, site, rules, limits or Limits()
        if not PARTS[spec.system].collectors:
            raise InputError("system", "nothing_to_size")
        self.step = spec.field.in_series
        refuse_impossible_numbers(replace(spec, field=replace(spec.field, collectors=max(self.step, 1))))
        self._least_strings = max(math.ceil(existing_collectors(spec) / self.step), 1)
        self._in_kits = not PARTS[spec.system].pump
        self._trials: dict[ProjectSpec, Trial] = {}
        self._on_every_plane = (self._least_strings + len(spec.field.other_planes)) * self.step
        # Laid on the roof it has no rows, which might overlap at the project's own tilt.
        flush = replace(resized(spec, self._on_every_plane), mounting="integration")
        smallest = prepare(replace(spec, field=flush), site, rules)
        self._basis, self.need = smallest.basis, _need(smallest)
        required = smallest.requirement.hot_water_applies or smallest.pool_demand_kwh is not None
        self._field_rules_bind = required and rules.edition != "he4-2019"
        self.goal_fraction = self.limits.solar_fraction or (0.0 if self.need == "sun" else DEFAULT_SOLAR_FRACTION)

        demand_kwh = sum(smallest.load.gross_kwh) + sum(smallest.pool_demand_kwh or ())
        sunlit_strings = demand_kwh / max(365 * daily_mean(site.climate.ghi_kwh_m2_day), 1.0) / self.string_m2
        self._likely_strings = self._least_strings - 1 + sunlit_strings
        self._houses = smallest.plant.dwellings if self._in_kits and spec.demand.single_family else 1
        """Each has as many kits as the others."""
        most = max(math.ceil(MOST_SUNLIGHT * sunlit_strings), 4 * self._houses) + self._least_strings - 1
        if self._in_kits and spec.storage.tanks:
            most = max(most, math.ceil(spec.field.all_collectors / spec.storage.tanks / self.step))  # The stated kit.
        ladder = commercial_tanks(spec.system, smallest.plant.dwellings)
        # The smallest tank always has its field, however little the building uses.
        self.most_strings = max(min(most, MOST_COLLECTORS // self.step), self._fewest_strings(ladder[0]))
        self.tanks = tuple(tanks for tanks in ladder if self.strings_for(tanks)) or ladder[-1:]

        self.plane_source, tilts_deg = self._tilts(smallest.plant.tilt_deg)
        self.azimuth_deg = self._azimuth_deg()
        self.tilts_deg = self._without_overlap(tilts_deg)

    @property
    def string_m2(self) -> float:
        """Of the collectors in series, by which a field grows."""
        return self.step * self.spec.collector.area_m2

    def strings_for(self, tanks: Tanks) -> range:
        """The numbers of strings that keep a storage within the code's litres for each m²."""
        most = math.ceil(round(tanks.volume_l / STORAGE_L_M2[0] / self.string_m2, 9)) - 1
        return range(self._fewest_strings(tanks), min(most, self.most_strings) + 1)

    def roof_area_m2(self, collectors: int, tilt_deg: float) -> float:
        spec = replace(self.spec, field=self._field(collectors, tilt_deg))
        return field_roof_m2(spec, tilt_deg, self.site.latitude_deg)

    def strings_on_roof(self, tilt_deg: float) -> int:
        if self.limits.roof_area_m2 is None:
            return self.most_strings
        return self._strings_within(self.limits.roof_area_m2, tilt_deg)

    def loss_failures(self, tilt_deg: float) -> tuple[Check, ...]:
        """The limits on orientation and shading that rule a tilt out, whatever the size."""
        if not self._field_rules_bind:
            return ()
        checks = self._smallest_at(tilt_deg).layout_checks
        return tuple(check for check in checks if check.id in _LOSSES and check.status == "fail")

    def spec_for(self, design: Design) -> ProjectSpec:
        """The project with a design in it. Values that were stated for another size go back to their rules."""
        spec, tanks = self.spec, design.tanks
        field = replace(self._field(design.collectors, design.tilt_deg), overheating=self._measure())
        if self._in_kits and tanks.count > 1 and is_one_field(spec.field):
            field = replace(field, collectors=design.collectors, other_planes=())
        in_dwellings = PARTS[spec.system].dwelling_part == "tank"
        own_l = (spec.storage.volume_l or 0.0) / (self.tanks[0].count if in_dwellings else spec.storage.tanks or 1)
        storage = replace(
            spec.storage,
            volume_l=float(tanks.volume_l),
            tanks=tanks.count if self._in_kits or (tanks.count > 1 and not in_dwellings) else None,
            ua_w_k=None,
            loss_w=spec.storage.loss_w if math.isclose(own_l, tanks.each_l) else None,
        )
        primary = replace(spec.primary, flow_l_h=None, pipe_diameter_mm=None, exchanger_w_k=None)
        return replace(spec, field=field, storage=storage, primary=primary)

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

    @cached_property
    def _lawful_tilts(self) -> tuple[float, ...]:
        return tuple(tilt for tilt in self.tilts_deg if not self.loss_failures(tilt))

    def _by_simulation(self) -> "Space":
        return Space(replace(self.spec, method="hourly"), self.site, self.rules, self.limits)

    def _fewest_strings(self, tanks: Tanks) -> int:
        fewest = math.floor(round(tanks.volume_l / STORAGE_L_M2[1] / self.string_m2, 9)) + 1
        return max(fewest, self._least_strings)

    def _strings_within(self, area_m2: float, tilt_deg: float) -> int:
        sizes = range(self.step, MOST_COLLECTORS + 1, self.step)
        return bisect_right(sizes, area_m2 + 1e-9, key=lambda collectors: self.roof_area_m2(collectors, tilt_deg))

    def _field(self, collectors: int, tilt_deg: float) -> FieldSpec:
        """Where the tilt or the azimuth is chosen here, the other planes follow the first."""
        field = resized(self.spec, collectors)
        planes = field.other_planes
        if self.plane_source in ("searched", "asked"):
            planes = tuple(one if one.tilt_deg is None else replace(one, tilt_deg=tilt_deg) for one in planes)
        if self.azimuth_deg != field.azimuth_deg:
            planes = tuple(replace(one, azimuth_deg=self.azimuth_deg) for one in planes)
        return replace(field, tilt_deg=tilt_deg, azimuth_deg=self.azimuth_deg, other_planes=planes)

    def _smallest_at(self, tilt_deg: float) -> Project:
        design = Design(self._on_every_plane, tilt_deg, Tanks(1, self.tanks[0].volume_l))
        return prepare(self.spec_for(design), self.site, self.rules)

    def _tilts(self, own_deg: float) -> tuple[PlaneSource, tuple[float, ...]]:
        field = self.spec.field
        if self.site.tilted_kwh_m2_day:
            return "own_irradiation", (own_deg,)
        if self.limits.tilt_deg is not None:
            return "asked", (self.limits.tilt_deg,)
        if not faces_one_way(field) and any(plane.tilt_deg is not None for plane in planes_of(field)):
            return "planes", (own_deg,)
        if field.mounting != "general":
            return "mounting", (own_deg,)
        if existing_collectors(self.spec):
            return "existing", (own_deg,)
        stated = () if field.tilt_deg is None else (own_deg,)
        return "searched", tuple(sorted({*TILTS_DEG, *stated}))

    def _without_overlap(self, tilts_deg: tuple[float, ...]) -> tuple[float, ...]:
        """Rows take less ground the steeper they stand. Raises if they overlap even at the steepest."""
        if not any(plane.row_spacing_m for plane in planes_of(self.spec.field)):
            return tilts_deg

        def has_room(tilt_deg: float) -> bool:
            try:
                self._smallest_at(tilt_deg)
            except InputError as error:
                if error.notice.code != "rows_overlap" or tilt_deg == tilts_deg[-1]:
                    raise
                return False
            return True

        return tilts_deg[bisect_left(tilts_deg, True, key=has_room) :]

    def _azimuth_deg(self) -> float:
        """A free field faces south or, among obstacles, wherever it gets most sun."""
        field, site = self.spec.field, self.site
        is_free = field.mounting == "general" and faces_one_way(field) and not existing_collectors(self.spec)
        if not (self.limits.free_azimuth and is_free) or site.tilted_kwh_m2_day:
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
        if own != "none" or not self._field_rules_bind:
            return own
        return self.limits.overheating or ("covering" if self._in_kits else "dissipator")


def _rule(check: Check) -> str:
    """The rule that a check is about. The referee's stands for any other."""
    return str(check.values["check"]) if check.id == "simulation" else check.id


def _need(project: Project) -> Need:
    none = (0.0,) * 12
    verdict = judge(project, "monthly", MethodResult(solar_kwh=none, solar_fraction=0.0, potential_kwh=none))
    if any(check.id in _MINIMUMS and check.status == "fail" for check in verdict.checks):
        return "sun"
    return "not_required" if verdict.status == "not_required" else "backup_suffices"
