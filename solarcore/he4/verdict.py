"""One method's result held against the code, with the simulation as the correlations' referee."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from solarcore.findings import Check, CheckStatus
from solarcore.he4 import _supplies, checks
from solarcore.he4._case import Project
from solarcore.he4._enlargement import as_counted, for_the_increase
from solarcore.he4._heat_pumps import beyond_its_test
from solarcore.he4._sources import NONE, Supply
from solarcore.he4.contribution import contribution
from solarcore.he4.demand import monthly_load
from solarcore.he4.requirement import ENLARGEMENT_FROM_L_DAY, ENLARGEMENT_GROWTH
from solarcore.methods.result import MethodResult
from solarcore.plant import Load
from solarcore.results import Contribution, PoolResult, Status, Verdict
from solarcore.spec import Basis
from solarcore.units import DAYS_IN_MONTH, Monthly, monthly

_REFEREED = ("metasol", "fchart")
_SHARES = ("minimum", "pool_minimum", "ordinance", "pool_ordinance")


def judge(project: Project, method: Basis, result: MethodResult) -> Verdict:
    """The project's verdict by one method: hot water's fractions, with the pool in the status and the checks.

    A correlation's pass stands only if the simulation passes the project too.
    """
    verdict = _alone(project, method, result)
    if not _needs_referee(verdict):
        return verdict
    return _refereed(verdict, _alone(project, "hourly", project.simulation))


def judge_pool(project: Project, method: Basis, result: MethodResult) -> PoolResult | None:
    """The pool's own verdict, refereed as the project's is. Photovoltaics count for hot water only."""
    pool = _pool_alone(project, method, result)
    if pool and _needs_referee(pool.verdict) and (simulated := _pool_alone(project, "hourly", project.simulation)):
        return replace(pool, verdict=_refereed(pool.verdict, simulated.verdict))
    return pool


def meets(achieved_fraction: float, required_fraction: float) -> bool:
    """Exactly the minimum is enough: a SCOP of 2.5 gives 60 %, whatever the last binary digit says."""
    return round(achieved_fraction, 12) >= round(required_fraction, 12)


def _deciding_results(project: Project, result: MethodResult, verdict: Verdict) -> tuple[MethodResult, ...]:
    """The method's own and, where it refereed, the simulation's."""
    refereed = any(check.id == "simulation" for check in verdict.checks)
    return (result, project.simulation) if refereed else (result,)


def _needs_referee(verdict: Verdict) -> bool:
    passes = verdict.status != "fails" and any(check.id in _SHARES for check in verdict.checks)
    return passes and verdict.method in _REFEREED


def _refereed(verdict: Verdict, simulated: Verdict) -> Verdict:
    """With a check for each that the simulation fails or, if it fails none, for its first minimum."""
    own = {check.id: check for check in verdict.checks}
    failed = [check for check in simulated.checks if check.status == "fail"]
    shown = failed or [next(check for check in simulated.checks if check.id in _SHARES)]
    added = []
    for check in shown:
        figure = "value" if "value" in check.values else "months"
        values = {**check.values, "check": check.id, "method": verdict.method, "own": own[check.id].values[figure]}
        added.append(Check("simulation", check.status, check.article, values))
    return replace(verdict, status="fails" if failed else verdict.status, checks=(*verdict.checks, *added))


def _alone(project: Project, method: Basis, result: MethodResult) -> Verdict:
    """What the method itself concludes."""
    asked, plant = project.requirement, project.plant
    gross_kwh = project.load.gross_kwh
    judged = as_counted(project, gross_kwh, result.solar_kwh, project.supply)
    counted, minimum = _minimum(project, "minimum", method, result, *judged, asked.hot_water_fraction)
    found = [_scope_check(project)]
    if asked.hot_water_applies:
        found += [*minimum, *_rating_checks(project, minimum[0])]
    if project.spec.works.ordinance_fraction:
        renewable = for_the_increase(project.whole_supply, project.spec, asked)
        found += _ordinance(project, "ordinance", *as_counted(project, gross_kwh, result.solar_kwh, renewable))
    if pool := _pool_alone(project, method, result):
        found += pool.verdict.checks

    required = asked.hot_water_applies or pool is not None
    for check in _field_checks(project, result) if plant.collectors else ():
        found.append(replace(check, status="advice") if check.status == "fail" and not required else check)
    status = _status(found)
    return Verdict(
        status=status if required or status == "fails" else "not_required",
        method=method,
        required_fraction=asked.hot_water_fraction,
        achieved_fraction=counted.fraction,
        checks=tuple(found),
        contribution=counted,
    )


def _pool_alone(project: Project, method: Basis, result: MethodResult) -> PoolResult | None:
    demand_kwh, required = project.pool_demand_kwh, project.requirement.pool_fraction
    if demand_kwh is None or required is None:
        return None
    solar_kwh = monthly(np.minimum(result.pool_solar_kwh or NONE, demand_kwh))
    behind = _supplies.counted(project.pool_supply, project.rules)
    counted, found = _minimum(project, "pool_minimum", method, result, demand_kwh, solar_kwh, behind, required)
    found += _ordinance(project, "pool_ordinance", demand_kwh, solar_kwh, project.pool_supply)
    verdict = Verdict(
        status=_status(found),
        method=method,
        required_fraction=required,
        achieved_fraction=counted.fraction,
        checks=tuple(found),
        contribution=counted,
    )
    return PoolResult(demand_kwh=demand_kwh, solar_kwh=solar_kwh, verdict=verdict)


def _field_checks(project: Project, result: MethodResult) -> Iterator[Check]:
    edition, litres_day = project.rules.edition, project.load.litres_day_60c
    demand_kwh = monthly(np.add(project.load.gross_kwh, project.pool_demand_kwh or NONE))

    def when_used_as(load: Load) -> list[Check]:
        # A month in which a pool is heated is not idle, however little hot water is drawn.
        usage = load.litres_day_60c
        if project.pool_demand_kwh:
            usage = monthly(np.add(load.gross_kwh, project.pool_demand_kwh) / DAYS_IN_MONTH)
        return checks.overproduction_checks(result.potential_kwh, demand_kwh, usage, project.spec.field, edition)

    *limits, protection = when_used_as(project.load)
    if edition == "he4-2013" and (occupancy := project.spec.demand.occupancy):
        # Its demand is that of a full building, but the months that are really idle still need protection.
        declared = monthly_load(project.demand, project.plant, project.resource.site.climate.t_mains_c, occupancy)
        protection = max(protection, when_used_as(declared)[-1], key=lambda check: float(check.values["months"]))
    yield from (*limits, protection)
    yield from project.layout_checks
    if edition == "he4-2006":
        yield checks.plant_efficiency_check(result, project.plant, project.resource, litres_day)


def _minimum(
    project: Project,
    name: str,
    method: Basis,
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
        sunless = contribution(demand_kwh, NONE, behind)
        status: CheckStatus = "fail"
        if required and meets(sunless.fraction, required):
            counted, status = sunless, "advice"
        doubt_id = "method_range" if name == "minimum" else "pool_method_range"
        doubt = [Check(doubt_id, status, checks.article("method", edition), {"method": method})]
    share = _share_check(project, name, checks.article("minimum", edition), counted, required, edition=edition)
    return counted, [share, *doubt]


def _ordinance(project: Project, name: str, demand_kwh: Monthly, solar_kwh: Monthly, behind: Supply) -> list[Check]:
    """It holds whether or not the code does. Its article is its own name, if the user gave one."""
    works = project.spec.works
    if not works.ordinance_fraction:
        return []
    source = works.ordinance_source or "solar"
    counted = contribution(demand_kwh, solar_kwh, behind if source == "renewable" else Supply())
    return [_share_check(project, name, works.ordinance_name or "", counted, works.ordinance_fraction, source=source)]


def _share_check(
    project: Project, name: str, article: str, counted: Contribution, required: float, **more: str
) -> Check:
    values: dict[str, float | str] = {
        "value": counted.fraction,
        "limit": required,
        "missing_kwh": max(required - counted.fraction, 0.0) * sum(counted.demand_kwh),
        "collectors": project.plant.collectors,
        **more,
    }
    if project.requirement.scope == "enlargement" and name in ("minimum", "ordinance"):
        values["demand"] = "increase"
    return Check(name, "pass" if meets(counted.fraction, required) else "fail", article, values)


def _rating_checks(project: Project, minimum: Check) -> Iterator[Check]:
    """A catalogue heat pump beyond its test counts nothing, which fails only a project that needed it."""
    if project.rules.edition != "he4-2019":
        return
    for path, backup in zip(("backup", "backup.second"), project.plant.generators, strict=False):
        if cause := beyond_its_test(backup, project.plant, project.load, project.demand):
            status: CheckStatus = "fail" if minimum.status == "fail" else "advice"
            yield Check("heat_pump_rating", status, "HE4 2019 §3.1.4", {**cause, "path": f"{path}.scop_dhw"})


def _scope_check(project: Project) -> Check:
    asked = project.requirement
    values: dict[str, float | str] = {
        "scope": asked.scope,
        "value": asked.reference_l_day,
        "limit": project.rules.threshold_l_day,
        "edition": project.rules.edition,
    }
    if asked.scope in ("enlargement", "small_enlargement"):
        values |= {"initial": asked.initial_l_day, "limit": ENLARGEMENT_FROM_L_DAY, "growth_limit": ENLARGEMENT_GROWTH}
    return Check("scope", "pass", checks.article("scope", project.rules.edition), values)


def _status(found: Sequence[Check]) -> Status:
    return "fails" if any(check.status == "fail" for check in found) else "complies"
