"""What a page carries between requests, signed: the server keeps nothing of a search."""

from dataclasses import asdict, dataclass
from typing import Self

from django.core import signing

from cheq.projects.models import Project
from cheq.sizing.alternatives import Progress
from cheq.sizing.proposals import Candidate


@dataclass(frozen=True)
class Token:
    """How far a search of the catalogue has come or, as the one plant that it has found, a proposal to apply."""

    revision: int
    progress: Progress = Progress()

    def signed(self, project: Project) -> str:
        return signing.dumps(asdict(self), salt=_salt(project), compress=True)

    @classmethod
    def read(cls, project: Project, text: str) -> Self | None:
        """``None`` unless it was made for the project as it is now."""
        try:
            data = signing.loads(text, salt=_salt(project))
        except signing.BadSignature:
            return None
        if data["revision"] != project.revision:
            return None
        progress = data["progress"]
        progress["found"] = tuple(Candidate(**one) for one in progress["found"])
        progress["shortlist"] = tuple(map(tuple, progress["shortlist"]))
        return cls(project.revision, Progress(**progress))


def _salt(project: Project) -> str:
    return f"cheq.sizing.progress.{project.pk}"
