"""A draft as the inputs of a form. Templates lay them out with ``{% field %}`` and ``{% rows %}``."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from cheq.problems import Problem
from cheq.schema import drafts
from cheq.schema.asking import questions
from cheq.schema.base import Schema, slots, slots_along
from cheq.schema.kinds import Choice, Kind, Months, Number, When
from cheq.ui.charts import month_names

Options = Sequence[tuple[str, Any]]


@dataclass(frozen=True)
class Input:
    """What a template needs to draw one input, or a group of them (``children``)."""

    path: str
    kind: Kind
    label: Any
    value: str
    placeholder: str
    error: str
    question: str
    required: bool
    visible: bool
    conditions: str
    """The ``when`` rules as JSON, for the script that shows and hides fields."""
    options: Options = ()
    children: Sequence[Any] = ()

    @property
    def unit(self) -> Any:
        return getattr(self.kind.each if isinstance(self.kind, Months) else self.kind, "unit", "")

    @property
    def described_by(self) -> str:
        return f"{self.path}-error" + (f" {self.path}-question" if self.kind.ask else "")

    @property
    def keyboard(self) -> str:
        """Phones' number pads have no minus sign."""
        return "decimal" if isinstance(self.kind, Number) and self.kind.low >= 0 else "text"


class SchemaForm:
    """``options`` fills selects whose choices come from the database; its keys are paths without row numbers.

    ``placeholders`` are the values that blank fields will take, as text.
    """

    def __init__(
        self,
        schema: type[Schema],
        draft: drafts.Draft,
        problems: Iterable[Problem] = (),
        *,
        options: Mapping[str, Options] | None = None,
        placeholders: Mapping[str, str] | None = None,
    ) -> None:
        self.schema, self.draft = schema, draft
        self.errors = field_errors(problems)
        self.questions = field_questions(schema, draft)
        self.options, self.placeholders = options or {}, placeholders or {}

    def visibility(self, conditions: Sequence[When]) -> tuple[bool, str]:
        """Whether the conditions hold now, and the same as data for the script."""
        states = [(one, drafts.holds(self.schema, self.draft, one)) for one in conditions]
        rules = [[one.path, one.values, state] for one, state in states]
        return all(state for _one, state in states), json.dumps(rules) if rules else ""

    def input(self, path: str, label: Any = None) -> Input:
        slot = slots_along(self.schema, path)[-1]
        kind = drafts.leaf(self.schema, path) or slot.kind
        value = drafts.shown(self.schema, self.draft, path)
        default = "" if slot.default is None or slot.inner else kind.show(slot.default)
        options = list(self.options.get(".".join(s for s in path.split(".") if not s.isdigit()), ()))
        if isinstance(kind, Choice):
            options = options or list(kind.options.items())
            value = value or default
        if options and value not in dict(options):
            options.insert(0, (value, value or "—"))
        elif isinstance(kind, Choice) and not slot.required and not default:
            options.insert(0, ("", "—"))
        visible, conditions = self.visibility(kind.when)
        return Input(
            path=path,
            kind=kind,
            label=label or kind.label,
            value=value,
            placeholder=self.placeholders.get(path, default),
            error=self.errors.get(path, ""),
            question=self.questions.get(path, ""),
            required=slot.required,
            visible=visible,
            conditions=conditions,
            options=options,
            children=self._children(path, kind, slot.inner if slot.is_rows else None),
        )

    def _children(self, path: str, kind: Kind, row: type[Schema] | None) -> list[Any]:
        if isinstance(kind, Months):
            return [self.input(f"{path}.{at}", name) for at, name in enumerate(month_names())]
        if row is None:
            return []
        rows = drafts.get(self.draft, path) or []
        count = min(len(rows) + (not rows or bool(rows[-1])), drafts.MOST_FORM_ROWS)
        return [[self.input(f"{path}.{at}.{name}") for name in slots(row)] for at in range(count)]


def field_questions(schema: type[Schema], draft: drafts.Draft) -> dict[str, str]:
    return {question.path: question.sentence for question in questions(schema, draft)}


def field_errors(problems: Iterable[Problem]) -> dict[str, str]:
    """The message to show at each field. A field that is merely still blank gets none, unless its row is begun."""
    errors: dict[str, str] = {}
    for problem in problems:
        if not problem.missing or any(step.isdigit() for step in problem.path.split(".")):
            errors.setdefault(problem.path, problem.message)
    return errors
