"""A project from its description to its verdict.

:func:`assess` does it all. A search over many plants needs only ``judge(project, method, run_method(project, method))``
on each ``project = prepare(spec, site, rules)``, where ``project.basis`` is the method that decides.
"""

from collections.abc import Iterable

from solarcore._other_readings import with_other_readings
from solarcore.climate.types import Site
from solarcore.energy import energy_use
from solarcore.findings import InputError
from solarcore.hardware import hardware, hardware_cautions
from solarcore.he4._sources import NONE, assigned_pv_kwh, electricity_kwh, sources
from solarcore.he4.readings import readings
from solarcore.he4.verdict import judge, judge_pool
from solarcore.methods import fchart, metasol
from solarcore.methods.result import MethodResult
from solarcore.project import Project, methods_for, prepare
from solarcore.results import Assessment, PvResult, Verdict
from solarcore.rules import Rules
from solarcore.spec import Basis, ProjectSpec
from solarcore.units import monthly

__all__ = ["Project", "assess", "judge", "judge_pool", "methods_for", "prepare", "run_method"]

_NO_SUN = MethodResult(solar_kwh=NONE, solar_fraction=0.0, potential_kwh=NONE)


def _bases(project: Project) -> tuple[Basis, ...]:
    return methods_for(project.spec.system) or ("monthly",)


def run_method(project: Project, method: Basis) -> MethodResult:
    if method not in _bases(project):
        raise InputError("method", "method_not_applicable", method=method)
    if method == "monthly":
        return _NO_SUN
    if method == "hourly":
        return project.simulation
    return (metasol if method == "metasol" else fchart).calculate(project.plant, project.load, project.resource)


def assess(spec: ProjectSpec, site: Site, rules: Rules, methods: Iterable[Basis] | None = None) -> Assessment:
    """Calculate and judge a project by every method that applies, or only by ``methods`` and the chosen one.

    The simulation referees a correlation's verdict in either case. Raises :class:`InputError`, with the path of the
    field, for a project that cannot be calculated.
    """
    project = prepare(spec, site, rules)
    basis, applicable = project.basis, _bases(project)
    wanted = applicable if methods is None else {*methods, basis}
    results = {method: run_method(project, method) for method in applicable if method in wanted}
    verdicts = {method: judge(project, method, result) for method, result in results.items()}
    ordered = hardware(project.plant)
    cautions = hardware_cautions(ordered, site) if project.plant.collectors else ()
    notices = readings(project, results[basis], verdicts[basis])
    notices = (*with_other_readings(project, verdicts[basis], notices, _verdict), *cautions)
    return Assessment(
        spec=spec,
        resource=project.resource,
        zone=project.requirement.zone,
        demand=project.demand,
        load=project.load,
        plant=project.plant,
        methods=results,
        verdicts=verdicts,
        pool=judge_pool(project, basis, results[basis]),
        orientation_loss=project.orientation_loss,
        energy=energy_use(project, results[basis]),
        hardware=ordered,
        assumptions=project.assumptions,
        notices=tuple(sorted(notices, key=lambda notice: notice.rank != "verdict")),
        basis=basis,
        method_reason=project.method_reason,
        reference_l_day=project.requirement.reference_l_day,
        planes=project.planes,
        pv=_pv(project, results[basis], verdicts[basis]),
    )


def _verdict(project: Project) -> Verdict:
    return judge(project, project.basis, run_method(project, project.basis))


def _pv(project: Project, result: MethodResult, verdict: Verdict) -> PvResult | None:
    if project.pv_kwh is None:
        return None
    electricity = electricity_kwh(sources(project.load.gross_kwh, result.solar_kwh, project.whole_supply))
    if project.requirement.scope == "enlargement" and any(project.supply.pv_kwh):
        electricity = electricity_kwh(verdict.contribution.sources)  # Only the increase's claims a share.
    assigned_kwh = monthly(assigned_pv_kwh(project.whole_supply, electricity))
    return PvResult(kwh=project.pv_kwh, hot_water_kwh=assigned_kwh, shading_loss=project.pv_shading_loss)
