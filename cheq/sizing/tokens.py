"""What a page carries between requests, signed: the server keeps nothing of a search."""

from dataclasses import asdict, dataclass, replace
from typing import Self

from django.core import signing

from cheq.projects.models import Project
from cheq.sizing.proposals import Candidate


@dataclass(frozen=True)
class Token:
    """A proposal to apply, or the best plants so far in a search of the catalogue."""

    revision: int
    candidates: tuple[Candidate, ...] = ()
    after: str = ""
    """The last collector that was tried."""

    def signed(self, project: Project) -> str:
        return signing.dumps(asdict(self), salt=_salt(project), compress=True)

    @classmethod
    def read(cls, project: Project, text: str) -> Self | None:
        """``None`` unless it was made for the project as it is now."""
        try:
            token = cls(**signing.loads(text, salt=_salt(project)))
        except signing.BadSignature:
            return None
        candidates = tuple(Candidate(**one) for one in token.candidates)  # type: ignore[arg-type]
        return replace(token, candidates=candidates) if token.revision == project.revision else None


def _salt(project: Project) -> str:
    return f"cheq.sizing.{project.pk}"
