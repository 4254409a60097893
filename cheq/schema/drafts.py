"""Drafts: a document as its forms leave it, so that nothing typed is lost.

A draft has the shape of the file, but may lack fields, hold blank rows, hold fields that the present choices hide,
and hold ``{"typed": text}`` wherever text was refused.
"""

import copy
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from django.utils.translation import gettext as _

from cheq.problems import InvalidInputError, Problem
from cheq.schema.base import MOST_ROWS, Schema, Slot, Validated, slots, slots_along, validate, with_labels
from cheq.schema.kinds import Kind, Months, Number, When

Draft = dict[str, Any]
MOST_FORM_ROWS = MOST_ROWS
"""How many rows are drawn as inputs. A page shows a longer list in another way."""
LONGEST_TYPED = 2000
_INDEX = re.compile("0|[1-9][0-9]{0,5}")


def get(draft: Any, path: str) -> Any:
    """The value at a dotted path, or ``None``."""
    for step in path.split("."):
        if isinstance(draft, list) and step.isdigit() and int(step) < len(draft):
            draft = draft[int(step)]
        elif isinstance(draft, dict):
            draft = draft.get(step)
        else:
            return None
    return draft


def put(draft: Draft, path: str, value: Any) -> None:
    """Set the value at a dotted path; ``None`` blanks it."""
    steps = path.split(".")
    node: Any = draft
    for step, following in zip(steps, [*steps[1:], None], strict=True):
        key: Any = int(step) if isinstance(node, list) else step
        if isinstance(node, list):
            node.extend([None] * (int(step) + 1 - len(node)))
        if following is not None:
            shape = list if following.isdigit() else dict
            if not isinstance(node[key] if isinstance(node, list) else node.get(key), shape):
                node[key] = shape()
            node = node[key]
        elif value is None and isinstance(node, dict):
            node.pop(key, None)
        else:
            node[key] = value


def with_value(draft: Draft, path: str, value: Any) -> Draft:
    changed = copy.deepcopy(draft)
    put(changed, path, value)
    return changed


def typed_text(value: Any) -> str | None:
    """The refused text that a draft holds in place of a value."""
    return str(value["typed"]) if isinstance(value, dict) and "typed" in value else None


def _rows_read(slot: Slot) -> int:
    """A row beyond a short list's limit is kept, so that it is refused by name and not dropped."""
    return max(slot.most_rows, MOST_FORM_ROWS)


def leaf(schema: type[Schema], path: str) -> Kind | None:
    """The kind of the form input with this name, if the schema has one."""
    steps = path.split(".")
    while steps and (slot := slots(schema).get(steps.pop(0))):
        if slot.is_rows or isinstance(slot.kind, Months):
            index = steps.pop(0) if steps else ""
            if not _INDEX.fullmatch(index) or int(index) >= (_rows_read(slot) if slot.is_rows else 12):
                return None
        if slot.inner is None:
            kind = slot.kind.each if isinstance(slot.kind, Months) else slot.kind
            return None if steps or kind.widget == "group" else kind
        schema = slot.inner
    return None


def shown(schema: type[Schema], draft: Draft, path: str) -> str:
    """The text of a form input."""
    value, kind = get(draft, path), leaf(schema, path)
    if value is None or kind is None:
        return ""
    refused = typed_text(value)
    return kind.show(value) if refused is None else refused


def apply(schema: type[Schema], draft: Draft, posted: Mapping[str, Any]) -> Draft:
    """A new draft with a form's inputs in it. Inputs that were not posted keep their values."""
    changed = copy.deepcopy(draft)
    for path in posted:
        if kind := leaf(schema, path):
            typed = kind.tidy(str(posted[path]))[:LONGEST_TYPED]
            if isinstance(kind, Number) and typed == typed_text(get(draft, path)):
                continue  # It stays refused: the other language might read it, but not as it was meant.
            try:
                value = kind.read(typed) if typed else None
            except ValueError:
                value = {"typed": typed}
            if value is not None or get(changed, path) is not None:
                put(changed, path, value)
    return changed


def inputs(schema: type[Schema], draft: Any, prefix: str = "") -> Iterator[str]:
    """The names of the form inputs that a draft fills."""
    for name, slot in slots(schema).items():
        value, path = get(draft, name), prefix + name
        if slot.inner and slot.is_rows:
            for at, row in enumerate(value[: _rows_read(slot)] if isinstance(value, list) else []):
                yield from inputs(slot.inner, row, f"{path}.{at}.")
        elif slot.inner:
            yield from inputs(slot.inner, value, f"{path}.")
        elif isinstance(slot.kind, Months):
            yield from (f"{path}.{at}" for at in range(12) if get(value, str(at)) is not None)
        elif value is not None and slot.kind.widget != "group":
            yield path


def without_blank_rows(schema: type[Schema], draft: Draft) -> Draft:
    tidy = dict(draft)
    for name, slot in slots(schema).items():
        if slot.inner and slot.is_rows and isinstance(tidy.get(name), list):
            tidy[name] = [without_blank_rows(slot.inner, row) for row in tidy[name] if row]
        elif slot.inner and isinstance(tidy.get(name), dict):
            tidy[name] = without_blank_rows(slot.inner, tidy[name])
    return tidy


def holds(schema: type[Schema], draft: Draft, condition: When) -> bool:
    slot = slots_along(schema, condition.path)[-1]
    default = "" if slot.default is None else slot.kind.show(slot.default)
    return (shown(schema, draft, condition.path) or default) in condition.values


def _stated(slot: Slot, value: Any) -> bool:
    """Whether it says more than a blank would."""
    if slot.inner and slot.is_section:
        return any(_stated(inner, get(value, name)) for name, inner in slots(slot.inner).items())
    return value not in (None, [], slot.default)


def hidden(schema: type[Schema], draft: Draft) -> list[str]:
    """The paths of the values that the draft's own choices keep off its forms."""

    def within(section: type[Schema], values: Any, prefix: str) -> Iterator[str]:
        for name, value in values.items() if isinstance(values, dict) else ():
            slot, path = slots(section)[name], prefix + name
            if slot.kind.when and _stated(slot, value) and not all(holds(schema, draft, one) for one in slot.kind.when):
                yield path
            elif slot.inner and slot.is_rows:
                for at, row in enumerate(value or ()):
                    yield from within(slot.inner, row, f"{path}.{at}.")
            elif slot.inner:
                yield from within(slot.inner, value, f"{path}.")

    return list(within(schema, draft, ""))


@dataclass
class _Reading:
    """Turns a draft into a document, noting refused text and where each row that is not blank came from."""

    schema: type[Schema]
    draft: Draft
    refused: list[Problem] = field(default_factory=list)
    row_numbers: dict[str, list[int]] = field(default_factory=dict)

    def section(self, schema: type[Schema], values: Any, prefix: str) -> Draft:
        return {
            name: self.value(slot, get(values, name), prefix + name)
            for name, slot in slots(schema).items()
            if all(holds(self.schema, self.draft, condition) for condition in slot.kind.when)
        }

    def value(self, slot: Slot, value: Any, path: str) -> Any:
        if slot.inner and slot.is_rows:
            filled = self.row_numbers[path] = [at for at, row in enumerate(value or []) if row]
            if excess := slot.too_many_rows(filled):
                self.refused.append(Problem(path, excess))
                return None
            return [self.section(slot.inner, value[at], f"{path}.{at}.") for at in filled] or None
        if slot.inner:
            section = self.section(slot.inner, value, f"{path}.")
            wanted = slot.kind.when or any(item is not None for item in section.values())
            return section if wanted else None
        if isinstance(slot.kind, Months):
            items = [self.leaf(slot.kind.each, get(value, str(at)), f"{path}.{at}") for at in range(12)]
            return items if any(item is not None for item in items) else None
        return self.leaf(slot.kind, value, path)

    def leaf(self, kind: Kind, value: Any, path: str) -> Any:
        typed = typed_text(value)
        if typed is None:
            return value
        try:
            kind.read(typed)
            message = _("Check this value and save it again.")
            if isinstance(kind, Number):  # It was typed in the other language.
                message = _("“%(text)s” could be read in two ways. Type it again, with no mark for the thousands.")
                message %= {"text": typed[:40]}
        except ValueError as error:
            message = str(error)
        self.refused.append(Problem(path, message))
        return None

    def on_form(self, problem: Problem) -> Problem:
        for path, numbers in self.row_numbers.items():
            index, dot, rest = problem.path.removeprefix(f"{path}.").partition(".")
            if problem.path.startswith(f"{path}.") and index.isdigit() and int(index) < len(numbers):
                return replace(problem, path=f"{path}.{numbers[int(index)]}{dot}{rest}")
        return problem


def complete(schema: type[Validated], draft: Draft) -> Validated:
    """The schema object that a draft stands for. Raises ``InvalidInputError`` with the forms' own paths."""
    reading = _Reading(schema, draft)
    document = reading.section(schema, draft, "")
    try:
        validated = validate(schema, document)
    except InvalidInputError as error:
        blamed = [f"{problem.path}." for problem in reading.refused]
        others = [reading.on_form(problem) for problem in error.problems]
        others = [other for other in others if not any(path.startswith(f"{other.path}.") for path in blamed)]
        raise with_labels(schema, reading.refused + others) from None
    if reading.refused:
        raise with_labels(schema, reading.refused)
    return validated
