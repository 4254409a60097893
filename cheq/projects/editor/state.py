"""What every page of a project knows: its result, or what stands in the way of one."""

from typing import Any

from cheq.problems import Problem
from cheq.projects.editor.steps import PAGES, STEPS, step_of
from cheq.projects.models import Project
from cheq.projects.presentation.results import Presentation
from cheq.schema import drafts


def project_state(project: Project) -> dict[str, Any]:
    calculation, problems = project.file_format.run_draft(project.data)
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


def _has_demand(draft: drafts.Draft) -> bool:
    rows = [*(drafts.get(draft, "demand.dwellings") or []), *(drafts.get(draft, "demand.uses") or [])]
    return any(rows) or bool(drafts.get(draft, "demand.other_l_day"))
