"""A project's draft as the inputs of its steps, and what decides how they are laid out."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.utils.functional import cached_property
from django.utils.translation import gettext_lazy as _

from cheq.projects.editor.asks import REPEATED
from cheq.projects.editor.starting import new_draft
from cheq.projects.editor.state import parts_of
from cheq.projects.schema import ProjectFile
from cheq.projects.schema.field import MOST_OTHER_PLANES, SkylinePoint
from cheq.schema import Ask, drafts
from cheq.schema.base import slots_along
from cheq.schema.forms import Input, SchemaForm

MOST_EDITABLE_POINTS = 100
"""A longer skyline is a survey: it is listed, and replaced by uploading another."""
_OF_A_KIT = {"field.collectors": _("Collectors in each kit"), "storage.volume_l": _("Tank of each kit")}
_BY_THE_CALCULATION = Ask(lambda _value: False, "")
"""Gives a field the place for a question."""
_OF_A_BACKUP = {"backup.kind": _("Backup energy")}


class ProjectForm(SchemaForm):
    """``questions`` are those of the calculation as well as the schema's own."""

    other_equipment = ("works.existing_pv", "works.existing_waste_heat")

    def __init__(self, draft: drafts.Draft, *arguments: Any, questions: Mapping[str, str], **options: Any) -> None:
        super().__init__(ProjectFile, draft, *arguments, **options)
        self.questions, self.parts = dict(questions), parts_of(draft)
        self.solar = bool(self.parts and self.parts.collectors)
        self.kits = bool(self.parts and self.parts.exchanger == "jacket")
        self._words = (_OF_A_BACKUP if self.solar else {}) | (_OF_A_KIT if self.kits else {})

    def input(self, path: str, label: Any = None) -> Input:
        found = super().input(path, label)
        if not found.kind.ask:
            found = replace(found, kind=replace(found.kind, ask=_BY_THE_CALCULATION))
        if path in self._words:
            return replace(found, label=self._words[path], kind=replace(found.kind, help=""))
        return found

    @cached_property
    def _stated(self) -> list[str]:
        """The inputs that hold something other than what they start with."""
        start = new_draft()
        return [
            name
            for name in drafts.inputs(self.schema, self.draft)
            if drafts.get(self.draft, name) not in (slots_along(self.schema, name)[-1].default, drafts.get(start, name))
        ]

    def states(self, *paths: str) -> bool:
        return _any_below(self._stated, paths)

    def remarks_on(self, *paths: str) -> bool:
        return _any_below([*self.errors, *self.questions], paths)

    @property
    def needs_panels(self) -> bool:
        return not self.solar and drafts.get(self.draft, "backup.kind") == "electricity"

    @property
    def asked_groups(self) -> list[dict[str, Any]]:
        """Those that this project could be asked for."""
        absent = [*([] if self.solar else ["storage"]), *([] if self.states("pool") else ["pool"])]
        return [
            {"title": title, "paths": paths, "asked": self.remarks_on(*paths)}
            for title, paths in REPEATED
            if paths[0].partition(".")[0] not in absent and self.input(paths[0]).visible
        ]

    @property
    def other_planes(self) -> list[tuple[int, str]]:
        """Each one's number, counting the first plane as 1, and its path."""
        return [(at + 2, f"field.other_planes.{at}") for at in range(MOST_OTHER_PLANES)]

    def points(self, path: str) -> list[list[str]]:
        """A skyline's azimuths and elevations, as text."""
        rows = filter(None, drafts.get(self.draft, path) or [])
        return [[drafts.shown(SkylinePoint, row, name) for name in SkylinePoint.model_fields] for row in rows]

    def errors_below(self, path: str) -> list[str]:
        return [message for name, message in self.errors.items() if name.startswith(f"{path}.")]


def _any_below(names: list[str], paths: tuple[str, ...]) -> bool:
    heads = tuple(f"{path}." for path in paths)
    return any(f"{name}.".startswith(heads) for name in names)
