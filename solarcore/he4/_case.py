"""The case that is judged. :func:`solarcore.project.prepare` builds it."""

from dataclasses import dataclass

from solarcore.climate.types import Resource
from solarcore.findings import Assumption, Check
from solarcore.he4.contribution import Supply
from solarcore.he4.demand import DWELLING_USES
from solarcore.he4.requirement import Requirement
from solarcore.plant import Load, Plant
from solarcore.results import ReferenceDemand
from solarcore.rules import Rules
from solarcore.spec import ProjectSpec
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
    orientation_loss: float
    layout_checks: tuple[Check, ...]


def has_dwellings(demand: ReferenceDemand) -> bool:
    return any(line.use in DWELLING_USES and line.litres_day_60c for line in demand.lines)
