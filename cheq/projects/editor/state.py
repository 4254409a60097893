"""What every page of a project knows: its result, or what stands in the way of one."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from cheq import wording
from cheq.problems import InvalidInputError, Problem
from cheq.projects.calculation import Calculation, calculate
from cheq.projects.editor.steps import PAGES, STEPS, step_of
from cheq.projects.models import Project
from cheq.projects.presentation.results import Presentation
from cheq.projects.schema import ProjectFile
from cheq.projects.schema.project import EDITIONS
from cheq.schema import drafts, with_labels
from solarcore.findings import Notice
from solarcore.systems import PARTS, Parts

_HEAT_PUMP = ("catalog", "name", "preparation_c")


def project_state(project: Project, *, every_method: bool = True) -> dict[str, Any]:
    calculation, problems = _run(project, every_method)
    to_do = list(problems)
    if problems and not _has_demand(project.data) and not any(one.path.startswith("demand") for one in problems):
        to_do.append(Problem("demand", "", str(STEPS["demand"]), missing=True))
    return {
        "project": project,
        "steps": STEPS,
        "calculation": calculation,
        "shown": Presentation(calculation) if calculation else None,
        "problems": problems,
        "to_do": sorted(((step_of(one.path), one) for one in to_do), key=lambda pair: PAGES.index(pair[0])),
        "needs_simulation": any(one.path == "method" for one in problems),
    }


def parts_of(draft: drafts.Draft) -> Parts | None:
    """``None`` until a system is chosen."""
    return PARTS.get(str(draft.get("system")))  # type: ignore[call-overload]


def has_stray_pool(draft: drafts.Draft) -> bool:
    """Whether the draft describes a pool that its system cannot heat."""
    parts = parts_of(draft)
    return bool(parts and parts.pool == "never" and any(drafts.inputs(ProjectFile, {"pool": draft.get("pool")})))


def on_form(draft: drafts.Draft, path: str) -> str:
    """The calculation counts only the rows that are filled in, and an open form may have blank ones among them."""
    names = path.split(".")
    for at, name in enumerate(names):
        if name.isdigit():
            filled = [index for index, row in enumerate(drafts.get(draft, ".".join(names[:at])) or []) if row]
            names[at] = str(filled[int(name)]) if int(name) < len(filled) else name
    return ".".join(names)


def _run(project: Project, every_method: bool) -> tuple[Calculation | None, tuple[Problem, ...]]:
    draft = project.data
    try:
        validated = drafts.complete(ProjectFile, draft)
    except InvalidInputError as error:
        return None, with_labels(ProjectFile, [*_contradictions(draft), *error.problems]).problems
    try:
        return calculate(validated, None if every_method else ()), ()
    except InvalidInputError as error:
        return None, with_labels(ProjectFile, [_at_its_field(draft, one) for one in error.problems]).problems


def _contradictions(draft: drafts.Draft) -> Iterator[Problem]:
    """What the calculation would refuse once the rest was filled in, said before that work is done."""
    parts, edition = parts_of(draft), str(draft.get("regulation"))
    if parts and not parts.collectors and edition in EDITIONS.keys() - {"he4-2019"}:
        yield Problem("system", wording.describe(Notice("collectors_required", {"edition": edition})))
    if parts and has_stray_pool(draft):
        code = "pool_unexpected" if parts.collectors else "pool_needs_central_heater"
        yield Problem("pool", wording.describe(Notice(code)))


def _at_its_field(draft: drafts.Draft, problem: Problem) -> Problem:
    """Where the calculation blames a folded field, and the main path has the one to change."""
    section, _dot, name = problem.path.rpartition(".")
    if name == "scop_dhw" and problem.missing and not any(drafts.get(draft, f"{section}.{key}") for key in _HEAT_PUMP):
        return replace(problem, path=f"{section}.catalog", label="")
    if problem.path == "pv.peak_kw" and not drafts.get(draft, problem.path):
        return replace(problem, path="pv.panels", label="")
    return replace(problem, path=on_form(draft, problem.path))


def _has_demand(draft: drafts.Draft) -> bool:
    rows = [*(drafts.get(draft, "demand.dwellings") or []), *(drafts.get(draft, "demand.uses") or [])]
    return any(rows) or bool(drafts.get(draft, "demand.other_l_day"))
