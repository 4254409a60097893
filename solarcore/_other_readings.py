"""Inputs that can be taken in two ways. Where the other way would turn the verdict, the project is told its figure."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from solarcore.findings import InputError, Notice, Values
from solarcore.he4.demand import _follows_occupancy
from solarcore.project import Project, prepare
from solarcore.results import Verdict
from solarcore.spec import ProjectSpec
from solarcore.units import monthly

Judge = Callable[[Project], Verdict]
_MOST_ROWS_COST = 0.08
"""Of the demand. On the sizing sweep's sites, at any tilt and up to 80° from south, the usual rows cost up to 0.05."""
_HOUSES = "demand.single_family"


def with_other_readings(
    project: Project, verdict: Verdict, notices: Iterable[Notice], judge: Judge
) -> Iterator[Notice]:
    """The notices, with those of such blanks beside the verdict. No other project is calculated a second time."""
    spec = project.spec

    def turned(other: ProjectSpec) -> Values | None:
        try:
            return _turn(verdict, judge(prepare(other, project.resource.site, project.rules)))
        except InputError:
            return None

    for notice in notices:
        may_fail = notice.code == "rows_unstated" and verdict.status != "fails" and not _far_above(project, verdict)
        values = turned(replace(spec, field=replace(spec.field, lay_out_rows=True))) if may_fail else None
        yield Notice(notice.code, {**values, **notice.values}, "verdict") if values else notice

    if project.plant.parts.heaters == "one" and any(one.path == _HOUSES for one in project.assumptions):
        houses = replace(spec, demand=replace(spec.demand, single_family=True))
        if values := turned(houses):
            yield Notice("houses_unstated", {**values, "path": _HOUSES}, "verdict")

    occupancy = spec.demand.occupancy or ()
    is_applied = _follows_occupancy(project.load, project.demand)
    if is_applied and verdict.status == "complies" and any(0 < share < 1 for share in occupancy):
        # Closed months stay closed: they are a condition of their own.
        full = replace(spec.demand, occupancy=monthly(float(share > 0) for share in occupancy))
        if values := turned(replace(spec, demand=full)):
            yield Notice("occupancy_decides", values, "verdict")


def _far_above(project: Project, verdict: Verdict) -> bool:
    """Whether the one figure that shade could lower has room for it, by the method and by its referee."""
    if project.rules.edition != "he4-2019" or project.spec.pool or project.spec.works.ordinance_fraction:
        return False
    by_method = sum(verdict.contribution.solar_kwh) / sum(project.load.gross_kwh)
    achieved = verdict.achieved_fraction - max(by_method - project.simulation.solar_fraction, 0.0)
    return project.requirement.scope != "enlargement" and achieved > verdict.required_fraction + _MOST_ROWS_COST


def _turn(own: Verdict, other: Verdict) -> Values | None:
    """The check that decides the other verdict, with its status as ``turns_to``. Nothing if both agree."""
    if (own.status == "fails") == (other.status == "fails"):
        return None
    mended = {check.values.get("check", check.id) for check in own.checks if check.status == "fail"}
    failed = [check for check in other.checks if check.status == "fail"]
    check = (failed or [one for one in other.checks if one.id in mended] or other.checks)[0]
    return {**check.values, "turns_to": other.status, "deciding": check.id, "article": check.article}
