"""What the calculation wants to be told, as questions at the fields that would answer them."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from cheq import wording
from cheq.problems import Problem
from cheq.projects.calculation import Calculation
from cheq.projects.editor.steps import step_of
from cheq.projects.schema import ProjectFile
from cheq.schema.asking import Question
from cheq.schema.base import slots_along
from cheq.schema.drafts import Draft
from cheq.schema.forms import field_questions

REPEATED = (
    (gettext_lazy("The recirculation loop"), ("distribution.pipe_length_m", "demand.floors")),
    (gettext_lazy("The generator's tanks"), ("backup.tank_volume_l", "backup.tank_loss_w", "backup.tank_class")),
    (gettext_lazy("The solar tanks"), ("storage.loss_w", "storage.energy_class")),
    (gettext_lazy("Pipes to the taps"), ("distribution.branch_loss",)),
    (gettext_lazy("Solar zone"), ("works.solar_zone",)),
    (gettext_lazy("Covered pool"), ("pool.scop",)),
)
"""Fields of other steps that the equipment step, where a result first appears, shows while they are asked for."""


@dataclass(frozen=True)
class Request(Question):
    decisive: bool
    """Whether it bears on the verdict."""

    def step_from(self, step: str) -> str:
        """The step to go to for its field."""
        repeated = any(self.path in paths for _title, paths in REPEATED)
        return step if step == "collectors" and repeated else step_of(self.path)


def requests(calculation: Calculation | None) -> list[Request]:
    """One for each field, those that bear on the verdict first."""
    found: dict[str, Request] = {}
    for path, sentence, decisive in sorted(_asked(calculation) if calculation else (), key=lambda one: not one[2]):
        label = str(slots_along(ProjectFile, path)[-1].kind.label)
        found.setdefault(path, Request(path, label, sentence, decisive))
    return list(found.values())


def _asked(calculation: Calculation) -> Iterator[tuple[str, str, bool]]:
    assessment, pv = calculation.assessment, calculation.project.pv
    for check in assessment.verdict.checks:
        if check.status == "fail" and "path" in check.values:
            yield str(check.values["path"]), f"{wording.check_message(check)} {wording.check_remedy(check)}", True
    for notice in assessment.notices:
        if (path := notice.values.get("path")) and notice.code != "doubtful_value":
            if path == "pv.share" and pv:
                path = "pv.other_services_kwh_year" if pv.connection else "pv.connection"
            yield str(path), wording.describe(notice), notice.rank == "verdict"


def questions_by_field(draft: Draft, problems: Iterable[Problem], asked: Iterable[Request]) -> dict[str, str]:
    """A blank that is needed for a reason of its own is asked for too: it is not yet a mistake."""
    plain = _("This value is needed.")
    blanks = {one.path: one.message for one in problems if one.missing and one.message != plain}
    blanks.pop("collector.catalog", None)  # Its first option says the same.
    return blanks | {one.path: one.sentence for one in asked} | field_questions(ProjectFile, draft)
