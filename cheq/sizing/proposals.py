"""From a search to a proposal. Only the ordinary calculation of the edited project says that one complies."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from operator import attrgetter

from cheq.catalog import lookup
from cheq.problems import InvalidInputError
from cheq.projects.calculation import Calculation, calculate, resolve_place, worded_errors
from cheq.projects.schema.sizing import SizingInput
from cheq.projects.to_core import to_spec
from cheq.sizing.subject import Edits, Subject
from solarcore import sizing
from solarcore.he4.verdict import meets
from solarcore.sizing.economics import INDICATIVE_EUR_KWH, bought_energy, investment_eur
from solarcore.sizing.roof import roof_area_m2
from solarcore.spec import ProjectSpec

ALTERNATIVES = 5
SIZED_PATHS = ("primary.flow_l_h", "primary.pipe_diameter_mm", "primary.exchanger_w_k", "storage.ua_w_k")
"""Values that hold for one size of plant only."""
_PATHS = ("field.collectors", "field.tilt_deg", "field.azimuth_deg", "field.overheating", "storage.volume_l")
LIMIT_NAMES = frozenset(field.name for field in fields(sizing.Limits))


@dataclass(frozen=True)
class Candidate:
    """What a search found, as plain data that can travel in a page."""

    investment_eur: float
    edits: Edits
    tanks: int
    """How many share the storage."""


@dataclass(frozen=True)
class Proposal:
    candidate: Candidate
    tanks: sizing.Tanks
    calculation: Calculation
    economics: sizing.Economics

    @property
    def edits(self) -> Edits:
        return self.candidate.edits

    @property
    def roof_area_m2(self) -> float:
        return roof_of(self.calculation)


def roof_of(calculation: Calculation) -> float:
    plant, mounting = calculation.assessment.plant, calculation.assessment.spec.field.mounting
    latitude_deg = calculation.place.site.latitude_deg
    return roof_area_m2(plant.collector, plant.collectors, plant.tilt_deg, mounting, latitude_deg)


class Sizer:
    """Sizes one project, with its own collector or the catalogue's. Raises ``InvalidInputError``."""

    def __init__(self, subject: Subject) -> None:
        self.subject, self.project = subject, subject.project()
        self.options = self.project.sizing or SizingInput()
        self.limits = sizing.Limits(**self.options.model_dump(include=set(LIMIT_NAMES)))
        with worded_errors():
            self.site, self.rules = resolve_place(self.project).site, lookup.load_rules(self.project.regulation)
            self.spec = to_spec(self.project)
            self.goal_fraction = sizing.Space(self.spec, self.site, self.rules, self.limits).goal_fraction
        self.indicative = sizing.Prices(energy_eur_kwh=INDICATIVE_EUR_KWH[bought_energy(self.spec.backup)])
        self.prices = replace(self.indicative, **self.options.model_dump(exclude=set(LIMIT_NAMES), exclude_none=True))

    @cached_property
    def search(self) -> sizing.Sizing:
        return self._search(self.spec)

    @cached_property
    def proposal(self) -> Proposal | None:
        candidate = self._candidate(self.search)
        return self.confirm(candidate) if candidate else None

    @cached_property
    def curve(self) -> sizing.Curve:
        return sizing.area_curve(self.search)

    @cached_property
    def present(self) -> Calculation | None:
        """The plant as the project has it now, if it has one."""
        try:
            return calculate(self.project, methods=()) if self.subject.has_count else None
        except InvalidInputError:
            return None

    def other_collectors(self) -> list[str]:
        own = (self.project.collector.catalog or "").lower() if self.project.collector else ""
        return sorted(key for key, _label in lookup.collector_choices() if key != own)

    def with_collector(self, best: Sequence[Candidate], key: str) -> list[Candidate]:
        """The cheapest few of ``best`` and the plant that one more catalogue collector gives."""
        # What was stated for the circuit never carries over to another collector.
        primary = replace(self.spec.primary, flow_l_h=None, pipe_diameter_mm=None, exchanger_w_k=None)
        found = self._candidate(self._search(replace(self.spec, collector=lookup.find_collector(key), primary=primary)))
        if found is None:
            return list(best)
        found = replace(found, edits={**found.edits, "collector.catalog": key})
        return sorted([*best, found], key=attrgetter("investment_eur"))[:ALTERNATIVES]

    def confirm(self, candidate: Candidate) -> Proposal | None:
        """The candidate as a proposal, if the project that it would leave complies and meets the goal."""
        try:
            calculation = calculate(self.subject.project(candidate.edits))
        except InvalidInputError:
            return None
        found = calculation.assessment
        if found.verdict.status == "fails" or not meets(found.result.solar_fraction, self.goal_fraction):
            return None
        tanks = sizing.Tanks(candidate.tanks, found.plant.storage_l / candidate.tanks)
        economics = sizing.economics(found.plant, found.energy.final_saved_kwh, self.prices)
        return Proposal(candidate, tanks, calculation, economics)

    def confirm_all(self, candidates: Sequence[Candidate]) -> list[Proposal]:
        return [proposal for proposal in map(self.confirm, candidates) if proposal]

    def alternatives(self) -> list[Proposal]:
        best: list[Candidate] = []
        for key in self.other_collectors():
            best = self.with_collector(best, key)
        return self.confirm_all(best)

    def _search(self, spec: ProjectSpec) -> sizing.Sizing:
        if not self.subject.has_count:
            # No field has this size, so nothing that was stated for one is kept.
            spec = replace(spec, field=replace(spec.field, collectors=0))
        with worded_errors():
            return sizing.size(spec, self.site, self.rules, self.limits)

    def _candidate(self, search: sizing.Sizing) -> Candidate | None:
        if (trial := search.proposal) is None:
            return None
        values = {path: attrgetter(path)(trial.project.spec) for path in (*_PATHS, *SIZED_PATHS)}
        edits = {
            path: value
            for path, value in values.items()
            if path == "field.collectors" or value != attrgetter(path)(self.spec)
        }
        return Candidate(investment_eur(trial.project.plant, self.prices), edits, trial.design.tanks.count)
