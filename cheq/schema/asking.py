"""Questions about values that are accepted, but look like another unit or convention."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from cheq.schema import drafts
from cheq.schema.base import Schema, Slot, slots, slots_along, to_document
from cheq.schema.kinds import Ask, Months, Number
from cheq.ui.numbers import Dotted


@dataclass(frozen=True)
class Question:
    path: str
    label: str
    """The field's name on the forms."""
    sentence: str

    def __str__(self) -> str:
        return f"{self.label} ({self.path}): {self.sentence}"


@cache
def _asks_anything(slot_name: str, schema: type[Schema]) -> bool:
    slot = slots(schema)[slot_name]
    if isinstance(slot.kind, Number) and slot.kind.grouped:
        return True
    return bool(slot.kind.ask or (slot.inner and any(_asks_anything(name, slot.inner) for name in slots(slot.inner))))


def _accepted(value: Any) -> bool:
    items = value if isinstance(value, list) else [value]
    return any(item is not None for item in items) and all(drafts.typed_text(item) is None for item in items)


@dataclass(frozen=True)
class _Asking:
    schema: type[Schema]
    draft: drafts.Draft

    def section(self, schema: type[Schema], prefix: str) -> Iterator[Question]:
        for name, slot in slots(schema).items():
            path = prefix + name
            if not _asks_anything(name, schema) or not _accepted(value := drafts.get(self.draft, path)):
                continue
            if not all(drafts.holds(self.schema, self.draft, condition) for condition in slot.kind.when):
                continue
            yield from self.field(slot, path, value)
            if slot.inner:
                rows = range(min(len(value), slot.most_rows))
                for below in [f"{path}.{at}." for at in rows] if slot.is_rows else [f"{path}."]:
                    yield from self.section(slot.inner, below)

    def field(self, slot: Slot, path: str, value: Any) -> Iterator[Question]:
        if isinstance(slot.kind, Number) and (sentence := slot.kind.other_reading(value)):
            yield Question(path, str(slot.kind.label), sentence)
            return
        if isinstance(slot.kind, Months):
            value = [one for one in value if one is not None]
        for ask in [slot.kind.ask] if isinstance(slot.kind.ask, Ask) else slot.kind.ask:
            others = [self.value_at(other) for other in ask.beside]
            if all(map(_accepted, others)) and ask.rule(value, *others):
                sentence = str(ask.sentence)
                if "%(value)s" in sentence:
                    sentence %= {"value": slot.kind.show(value)}
                yield Question(path, str(slot.kind.label), sentence)
                return

    def value_at(self, path: str) -> Any:
        value = drafts.get(self.draft, path)
        return slots_along(self.schema, path)[-1].default if value is None else value


def questions(subject: Schema | type[Schema], draft: drafts.Draft | None = None) -> list[Question]:
    """``questions(project)``, or ``questions(ProjectFile, draft)``. At most one a field, in the fields' order."""
    if isinstance(subject, Schema):
        return questions(type(subject), to_document(subject))
    return list(_Asking(subject, draft or {}).section(subject, ""))


def other_readings(schema: type[Schema], draft: drafts.Draft) -> list[str]:
    """A sentence for each bare ``2.000`` of a file that has just been read. Storage forgets how it was written."""
    return [str(one) for one in questions(schema, draft) if isinstance(drafts.get(draft, one.path), Dotted)]
