"""The case that is judged. :func:`solarcore.project.prepare` builds it."""

from dataclasses import dataclass

from solarcore._cached import cached_property
from solarcore.climate.types import Resource
from solarcore.findings import Assumption, Check
from solarcore.he4._sources import Supply
from solarcore.he4.requirement import Requirement
from solarcore.methods import hourly
from solarcore.methods.result import MethodResult
from solarcore.plant import Load, Plant
from solarcore.results import PlaneResult, ReferenceDemand
from solarcore.rules import Rules
from solarcore.spec import Basis, ProjectSpec
from solarcore.units import Monthly


@dataclass(frozen=True, kw_only=True, eq=False)
class Project:
    """All that is known before a method is run."""

    spec: ProjectSpec
    rules: Rules
    resource: Resource
    demand: ReferenceDemand
    plant: Plant
    assumptions: tuple[Assumption, ...]
    load: Load
    pool_demand_kwh: Monthly | None
    requirement: Requirement
    supply: Supply
    """For hot water, as the edition and the works let it count."""
    orientation_loss: float
    """Of the worst plane."""
    layout_checks: tuple[Check, ...]
    basis: Basis = "metasol"
    """What decides: the project's method, or the one that ``auto`` chose."""
    method_reason: str | None = None
    planes: tuple[PlaneResult, ...] = ()
    pv_kwh: Monthly | None = None
    pv_shading_loss: float = 0.0
    whole_supply: Supply = Supply()
    """For all the building's hot water, whether or not it counts."""
    pool_supply: Supply = Supply()

    @cached_property
    def simulation(self) -> MethodResult:
        """Run once, however many verdicts it referees."""
        return hourly.calculate(self.plant, self.load, self.resource)


def has_dwellings(demand: ReferenceDemand) -> bool:
    return demand.has_dwellings
