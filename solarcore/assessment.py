"""A project from its description to its verdict.

:func:`assess` does it all. A search over many plants needs only ``judge(project, method, run_method(project, method))``
on each ``project = prepare(spec, site, rules)``.
"""

import importlib
from collections.abc import Iterable

from solarcore.climate.types import Site
from solarcore.energy import energy_use
from solarcore.findings import InputError
from solarcore.hardware import hardware, hardware_cautions
from solarcore.he4.readings import readings
from solarcore.he4.verdict import judge, judge_pool
from solarcore.methods.result import MethodResult
from solarcore.project import Project, methods_for, prepare
from solarcore.results import Assessment
from solarcore.rules import Rules
from solarcore.spec import Method, ProjectSpec

__all__ = ["Project", "assess", "judge", "judge_pool", "methods_for", "prepare", "run_method"]


def run_method(project: Project, method: Method) -> MethodResult:
    if method not in methods_for(project.spec.system):
        raise InputError("method", "method_not_applicable", method=method)
    # Imported on use, because the simulation loads a compiler.
    module = importlib.import_module(f"solarcore.methods.{method}")
    return module.calculate(project.plant, project.load, project.resource)


def assess(spec: ProjectSpec, site: Site, rules: Rules, methods: Iterable[Method] | None = None) -> Assessment:
    """Calculate and judge a project by every method that applies, or only by ``methods`` and the chosen one.

    Raises :class:`InputError`, with the path of the field, for a project that cannot be calculated.
    """
    project = prepare(spec, site, rules)
    applicable = methods_for(spec.system)
    wanted = applicable if methods is None else {*methods, spec.method}
    results = {method: run_method(project, method) for method in applicable if method in wanted}
    verdicts = {method: judge(project, method, result) for method, result in results.items()}
    ordered = hardware(project.plant)
    return Assessment(
        spec=spec,
        resource=project.resource,
        zone=project.requirement.zone,
        demand=project.demand,
        load=project.load,
        plant=project.plant,
        methods=results,
        verdicts=verdicts,
        pool=judge_pool(project, spec.method, results[spec.method]),
        orientation_loss=project.orientation_loss,
        energy=energy_use(project, results[spec.method]),
        hardware=ordered,
        assumptions=project.assumptions,
        notices=(*readings(project, results[spec.method], verdicts[spec.method]), *hardware_cautions(ordered, site)),
    )
