"""The project that is being sized: a file or a stored draft, which may still lack its number of collectors."""

import copy
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

from cheq.problems import InvalidInputError
from cheq.projects.schema import ProjectFile
from cheq.schema import drafts, to_document, validate
from cheq.schema.restoring import restore
from solarcore.systems import PARTS

Edits = Mapping[str, Any]
"""New values by dotted path. ``None`` blanks a field."""

_COUNT = "field.collectors"


@dataclass(frozen=True)
class Subject:
    data: drafts.Draft
    is_draft: bool = True

    @classmethod
    def of_document(cls, document: Mapping[str, Any]) -> Self:
        """Raises ``InvalidInputError``."""
        if document.get("draft") is True:
            return cls(restore(ProjectFile, document))
        try:
            return cls(to_document(validate(ProjectFile, document)), is_draft=False)
        except InvalidInputError as error:
            if others := [one for one in error.problems if not (one.path == _COUNT and one.missing)]:
                raise InvalidInputError(*others) from None
        key = _as_written(document, "field")
        field = document[key] if isinstance(document.get(key), Mapping) else {}
        whole = {**document, key: {**field, _as_written(field, "collectors"): 1}}
        return cls(drafts.with_value(to_document(validate(ProjectFile, whole)), _COUNT, None), is_draft=False)

    @property
    def has_count(self) -> bool:
        return isinstance(drafts.get(self.data, _COUNT), int)

    @property
    def has_collectors(self) -> bool:
        """Unless it has chosen a system with none."""
        return all(parts.collectors for system, parts in PARTS.items() if system == self.data.get("system"))

    def edited(self, edits: Edits) -> drafts.Draft:
        """A draft keeps its own data sheet, hidden, behind a catalogue collector. A file cannot hold both."""
        data = copy.deepcopy(self.data)
        # Edits number the planes as the calculation does, with no blank row among them.
        of_planes = any(path.startswith("field.other_planes") for path in edits)
        data = drafts.without_blank_rows(ProjectFile, data) if of_planes else data
        if "collector.catalog" in edits and not self.is_draft:
            data["collector"] = {}
        for path, value in edits.items():
            if value is not None or drafts.get(data, path) is not None:
                drafts.put(data, path, value)
        return drafts.without_blank_rows(ProjectFile, data) if of_planes else data

    def project(self, edits: Edits | None = None) -> ProjectFile:
        """With one collector where there is no number. Raises ``InvalidInputError``."""
        data = self.edited({**({} if self.has_count else {_COUNT: 1}), **(edits or {})})
        return drafts.complete(ProjectFile, data) if self.is_draft else validate(ProjectFile, data)


def _as_written(section: Mapping[str, Any], name: str) -> str:
    """Files may write a key in any case."""
    return next((key for key in section if str(key).strip().lower() == name), name)
