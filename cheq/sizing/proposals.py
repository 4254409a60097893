"""From a search to a proposal. Only the ordinary calculation of the edited project says that one complies."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from operator import attrgetter
from typing import Any

from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from cheq.catalog import lookup
from cheq.problems import InvalidInputError, Problem
from cheq.projects.calculation import Calculation, calculate, resolve_place, worded_errors
from cheq.projects.schema import ProjectFile
from cheq.projects.schema.sizing import SizingInput
from cheq.projects.to_core import to_spec
from cheq.schema import drafts, with_labels
from cheq.sizing.subject import Edits, Subject
from solarcore import sizing
from solarcore.assessment import prepare
from solarcore.he4.verdict import meets
from solarcore.sizing import _savings
from solarcore.sizing._planes import field_roof_m2
from solarcore.sizing._quick import propose
from solarcore.sizing.economics import INDICATIVE_EUR_KWH, bought_energy, investment_eur
from solarcore.spec import BackupKind, ProjectSpec
from solarcore.systems import PARTS

SIZED_PATHS = (
    *("primary.flow_l_h", "primary.pipe_diameter_mm", "primary.exchanger_w_k"),
    *("storage.ua_w_k", "storage.loss_w"),
)
"""Values that hold for one size of plant only."""
_PATHS = (
    *("field.collectors", "field.tilt_deg", "field.azimuth_deg", "field.overheating"),
    *("storage.volume_l", "storage.tanks"),
)
LIMIT_NAMES = frozenset(field.name for field in fields(sizing.Limits))


@dataclass(frozen=True)
class Candidate:
    """What a search found, as plain data that can travel in a page."""

    investment_eur: float
    edits: Edits


@dataclass(frozen=True)
class Proposal:
    candidate: Candidate
    calculation: Calculation
    economics: sizing.Economics
    saved_kwh: dict[BackupKind, float]
    """Of each carrier, in a year."""

    @property
    def edits(self) -> Edits:
        return self.candidate.edits

    @property
    def tanks(self) -> sizing.Tanks:
        plant = self.calculation.assessment.plant
        return sizing.Tanks(plant.storage_tanks, plant.storage_l / plant.storage_tanks)

    @property
    def roof_area_m2(self) -> float:
        return roof_of(self.calculation)


def roof_of(calculation: Calculation) -> float:
    found = calculation.assessment
    return field_roof_m2(found.spec, found.plant.tilt_deg, calculation.place.site.latitude_deg)


class Sizer:
    """Sizes one project. Raises ``InvalidInputError``."""

    def __init__(self, subject: Subject) -> None:
        if not subject.has_collectors:
            message = _("This system has no solar collectors, so there is nothing to size. Choose a solar system.")
            raise with_labels(ProjectFile, [Problem("system", message)])
        self.subject, self.project = subject, subject.project()
        self.options = self.project.sizing or SizingInput()
        self.limits = sizing.Limits(**self.options.model_dump(include=set(LIMIT_NAMES)))
        with worded_errors():
            self.site, self.rules = resolve_place(self.project).site, lookup.load_rules(self.project.regulation)
            self.spec = to_spec(self.project)
            # The quote draws blank rows, so the plant has to bear their shade.
            self.spec = replace(self.spec, field=replace(self.spec.field, lay_out_rows=True))
            if not subject.has_count:
                # No field has this size, so nothing that was stated for one is kept.
                self.spec = replace(self.spec, field=replace(self.spec.field, collectors=0))
            self.space = sizing.Space(self.spec, self.site, self.rules, self.limits)
        self.goal_fraction = self.space.goal_fraction
        self.indicative = sizing.Prices(energy_eur_kwh=INDICATIVE_EUR_KWH[bought_energy(self.spec.backup)])
        self.prices = replace(self.indicative, **self.options.model_dump(exclude=set(LIMIT_NAMES), exclude_none=True))

    @cached_property
    def search(self) -> sizing.Sizing:
        with worded_errors():
            return sizing.size(self.spec, self.site, self.rules, self.limits)

    @cached_property
    def proposal(self) -> Proposal | None:
        return self._confirmed(self.search.proposal)

    @cached_property
    def way_forward(self) -> Proposal | None:
        """The simulation's plant, where the project's method finds nothing or clearly more collectors."""
        return self._confirmed(self.search.simulated.proposal) if self.search.simulated else None

    @cached_property
    def explained(self) -> sizing.Sizing:
        """The search to show. With no answer at all, the simulation's tells more if the method never got that far."""
        own, simulated = self.search, self.search.simulated
        if own.proposal or simulated is None or simulated.proposal:
            return own
        is_stuck = not own.nearest.is_enough or any(check.id.endswith("method_range") for check in own.blocking)
        return simulated if is_stuck else own

    @cached_property
    def curve(self) -> sizing.Curve:
        return sizing.area_curve(self.explained)

    @cached_property
    def present(self) -> Calculation | None:
        """The plant as the project has it now, if it has one."""
        try:
            return calculate(self.project, methods=()) if self.subject.has_count else None
        except InvalidInputError:
            return None

    def candidate(self, spec: ProjectSpec | None = None) -> Candidate | None:
        """The proposal alone, with no reasons and no way forward. ``spec`` replaces the project's own."""
        with worded_errors():
            trial = propose(spec or self.spec, self.site, self.rules, self.limits)
        return self._candidate(trial) if trial else None

    def confirm(self, candidate: Candidate) -> Proposal | None:
        """The candidate as a proposal, if the project that it would leave complies and meets the goal."""
        try:
            calculation = calculate(self.subject.project(candidate.edits))
        except InvalidInputError:
            return None
        found = calculation.assessment
        if found.verdict.status == "fails" or not meets(found.result.solar_fraction, self.goal_fraction):
            return None
        project = prepare(found.spec, calculation.place.site, calculation.rules)
        saved_kwh = _savings.saved_kwh(project, found.result)
        return Proposal(candidate, calculation, _savings.works_economics(project, saved_kwh, self.prices), saved_kwh)

    def confirm_all(self, candidates: Sequence[Candidate]) -> list[Proposal]:
        return [proposal for proposal in map(self.confirm, candidates) if proposal]

    def _confirmed(self, trial: sizing.Trial | None) -> Proposal | None:
        return self.confirm(self._candidate(trial)) if trial else None

    def _candidate(self, trial: sizing.Trial) -> Candidate:
        spec, own = trial.project.spec, self.project.model_dump(include={"field", "storage", "primary"})
        for plane in own["field"]["other_planes"]:
            plane["azimuth_deg"] = plane["azimuth_deg"] or 0.0  # A blank stays one, and is still asked for.
        edits = {
            path: value
            for path, value in _as_in_a_file(spec, len(self.spec.field.other_planes)).items()
            if path == "field.collectors" or value != drafts.get(own, path)
        }
        edits |= {} if spec.method == self.spec.method else {"method": spec.method}
        if not own["field"]["lay_out_rows"] and any(one.rule == "usual_rows" for one in trial.project.assumptions):
            edits["field.lay_out_rows"] = True
        return Candidate(investment_eur(_savings.new_part(trial.project), self.prices), edits)


def _as_in_a_file(spec: ProjectSpec, other_planes: int) -> dict[str, Any]:
    """What sizing sets. Of the project's ``other_planes``, those that the plant does without are blanked."""
    values = {path: attrgetter(path)(spec) for path in (*_PATHS, *SIZED_PATHS)}
    if not PARTS[spec.system].pump:
        kits = values["storage.tanks"]
        values["field.collectors"] //= kits
        values["storage.volume_l"] = round(values["storage.volume_l"] / kits, 9)
        values |= {"field.kits": kits, "storage.tanks": None}
    for at, plane in enumerate(spec.field.other_planes):
        names = ("collectors", "tilt_deg", "azimuth_deg")
        values |= {f"field.other_planes.{at}.{name}": getattr(plane, name) for name in names}
    return values | {f"field.other_planes.{at}": None for at in range(len(spec.field.other_planes), other_planes)}
