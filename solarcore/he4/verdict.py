"""One method's result held against the code."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from solarcore.findings import Check, CheckStatus
from solarcore.he4 import checks
from solarcore.he4._case import Project
from solarcore.he4.contribution import Supply, contribution
from solarcore.he4.requirement import ENLARGEMENT_FROM_L_DAY, ENLARGEMENT_GROWTH
from solarcore.methods.result import MethodResult
from solarcore.results import Contribution, PoolResult, Status, Verdict
from solarcore.spec import Method
from solarcore.units import Monthly, monthly

_NO_SUN: Monthly = (0.0,) * 12


def judge(project: Project, method: Method, result: MethodResult) -> Verdict:
    """The project's verdict by one method: hot water's fractions, with the pool in the status and the checks."""
    asked, edition = project.requirement, project.rules.edition
    demand_kwh = monthly(asked.demand_share * kwh for kwh in project.load.gross_kwh)
    counted, minimum = _minimum(
        project, "minimum", method, result, demand_kwh, result.solar_kwh, project.supply, asked.hot_water_fraction
    )
    found = [_scope_check(project), *(minimum if asked.hot_water_applies else ())]
    if pool := judge_pool(project, method, result):
        found += pool.verdict.checks

    all_demand_kwh = monthly(np.add(project.load.gross_kwh, project.pool_demand_kwh or _NO_SUN))
    litres_day = project.load.litres_day_60c
    # A pool draws heat all year, so no month of a plant that has one is idle.
    usage = monthly([1.0] * 12) if pool else litres_day
    found += checks.overproduction_checks(result.potential_kwh, all_demand_kwh, usage, project.spec.field, edition)
    found += project.layout_checks
    if edition == "he4-2006":
        found.append(checks.plant_efficiency_check(result, project.plant, project.resource, litres_day))

    status = _status(found)
    if not asked.hot_water_applies and pool is None:
        status = "not_required"
        found = [replace(check, status="advice") if check.status == "fail" else check for check in found]
    return Verdict(
        status=status,
        method=method,
        required_fraction=asked.hot_water_fraction,
        achieved_fraction=counted.fraction,
        checks=tuple(found),
        contribution=counted,
    )


def judge_pool(project: Project, method: Method, result: MethodResult) -> PoolResult | None:
    """The pool's own verdict. Photovoltaics and waste heat are declared for hot water, and count only there."""
    demand_kwh, required = project.pool_demand_kwh, project.requirement.pool_fraction
    if demand_kwh is None or required is None:
        return None
    solar_kwh = monthly(np.minimum(result.pool_solar_kwh or _NO_SUN, demand_kwh))
    behind = Supply(renewable_share=project.supply.renewable_share)
    counted, found = _minimum(project, "pool_minimum", method, result, demand_kwh, solar_kwh, behind, required)
    verdict = Verdict(
        status=_status(found),
        method=method,
        required_fraction=required,
        achieved_fraction=counted.fraction,
        checks=tuple(found),
        contribution=counted,
    )
    return PoolResult(demand_kwh=demand_kwh, solar_kwh=solar_kwh, verdict=verdict)


def meets(achieved_fraction: float, required_fraction: float) -> bool:
    """Exactly the minimum is enough: a SCOP of 2.5 gives 60 %, whatever the last binary digit says."""
    return round(achieved_fraction, 12) >= round(required_fraction, 12)


def _minimum(
    project: Project,
    name: str,
    method: Method,
    result: MethodResult,
    demand_kwh: Monthly,
    solar_kwh: Monthly,
    behind: Supply,
    required: float,
) -> tuple[Contribution, list[Check]]:
    """A result that cannot certify fails the project, unless the minimum is met with the sun left out."""
    edition = project.rules.edition
    counted = contribution(demand_kwh, solar_kwh, behind)
    doubt = []
    if not result.can_certify:
        sunless = contribution(demand_kwh, _NO_SUN, behind)
        status: CheckStatus = "fail"
        if required and meets(sunless.fraction, required):
            counted, status = sunless, "advice"
        doubt_id = "method_range" if name == "minimum" else "pool_method_range"
        doubt = [Check(doubt_id, status, checks.article("method", edition), {"method": method})]
    values: dict[str, float | str] = {
        "value": counted.fraction,
        "limit": required,
        "edition": edition,
        "missing_kwh": max(required - counted.fraction, 0.0) * sum(demand_kwh),
    }
    status = "pass" if meets(counted.fraction, required) else "fail"
    return counted, [Check(name, status, checks.article("minimum", edition), values), *doubt]


def _scope_check(project: Project) -> Check:
    values: dict[str, float | str] = {
        "scope": project.requirement.scope,
        "value": project.demand.litres_day_60c,
        "limit": project.rules.threshold_l_day,
    }
    if project.requirement.scope in ("enlargement", "small_enlargement"):
        initial_l_day = project.spec.works.initial_l_day or 0.0
        values |= {"initial": initial_l_day, "limit": ENLARGEMENT_FROM_L_DAY, "growth_limit": ENLARGEMENT_GROWTH}
    return Check("scope", "pass", checks.article("scope", project.rules.edition), values)


def _status(found: Sequence[Check]) -> Status:
    return "fails" if any(check.status == "fail" for check in found) else "complies"
