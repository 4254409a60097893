"""What the search for one kind of plant ends in: a solution, or the reason why there is none."""

from dataclasses import dataclass, field
from typing import Self

from cheq.problems import InvalidInputError
from cheq.projects.calculation import Calculation, calculate
from cheq.projects.schema import ProjectFile
from cheq.schema import drafts


@dataclass(frozen=True)
class Plant:
    """Its ``calculation`` is the ordinary one of its ``draft``."""

    draft: drafts.Draft
    calculation: Calculation
    roof_area_m2: float = 0.0
    notes: tuple[str, ...] = ()

    @property
    def passes(self) -> bool:
        return self.calculation.assessment.verdict.status != "fails"


def tried(draft: drafts.Draft) -> Plant:
    """Raises ``InvalidInputError``."""
    return Plant(draft, calculate(drafts.complete(ProjectFile, draft), methods=()))


@dataclass
class NoPlantError(Exception):
    reason: str
    needs: dict[str, float] = field(default_factory=dict)
    """By the field's path, the least values that would give one, once the user declares them."""
    path: str = ""
    """The project's field that stands in the way."""

    @classmethod
    def of(cls, error: InvalidInputError) -> Self:
        problem = error.problems[0]
        return cls(": ".join(filter(None, [problem.label, problem.message])), path=problem.path)
