"""The base of every schema, and validation with messages that name the field and the cause."""

import difflib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, reduce
from operator import getitem
from typing import Any, TypeVar, get_args, get_origin

from django.utils.translation import gettext as _
from pydantic import BaseModel, ConfigDict, ValidationError, ValidationInfo, field_validator, model_validator
from pydantic_core import ErrorDetails, PydanticUndefined

from cheq.problems import InvalidInputError, Problem
from cheq.schema.kinds import Kind, Number, printable
from cheq.ui.numbers import Dotted, dotted

MOST_ROWS = 200
MOST_READINGS = 10_000
"""Of a list whose rows hold nothing but measures, as a logger or a survey gives them."""
_MOST_PROBLEMS = 50


class FieldError(ValueError):
    """Raised by a schema's own validator to blame one field, named by its path below that schema."""

    def __init__(self, path: str, message: str, *, missing: bool = False) -> None:
        super().__init__(message)
        self.path, self.missing = path, missing


def field_name(written: object) -> str:
    """A file's key, in whatever letter case and with whatever stray spaces."""
    return printable(str(written)).lower()


class Schema(BaseModel):
    """An unknown key is refused: a misspelt ``azimuth_deg`` must not pass for a roof that faces south."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)
    _dotted: tuple[tuple[str | int, ...], ...] = ()
    """Where its file had a number that may stand for thousands."""

    @model_validator(mode="before")
    @classmethod
    def _tidy_keys(cls, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        tidy: dict[str, Any] = {name: {} for name, slot in slots(cls).items() if slot.required and slot.is_section}
        seen = set()
        for written, value in data.items():
            key = field_name(written)
            if key in seen:
                raise FieldError(key, _("This field is given twice."))
            seen.add(key)
            if value is not None and not (isinstance(value, str) and not value.strip()):
                tidy[key] = value
        return tidy

    @field_validator("*", mode="before")
    @classmethod
    def _clean(cls, value: Any, info: ValidationInfo) -> Any:
        slot = slots(cls)[str(info.field_name)]
        if excess := slot.too_many_rows(value):
            raise ValueError(excess)
        return slot.kind.clean(value)


@dataclass(frozen=True)
class Slot:
    """One field of a schema."""

    kind: Kind
    required: bool
    default: Any
    inner: type[Schema] | None
    is_rows: bool

    @property
    def is_section(self) -> bool:
        return self.inner is not None and not self.is_rows

    @property
    def most_rows(self) -> int:
        cells = [slot.kind for slot in slots(self.inner).values()] if self.inner else []
        readings = all(isinstance(kind, Number) and not kind.integer for kind in cells)
        return self.kind.most_rows or (MOST_READINGS if readings else MOST_ROWS)

    def too_many_rows(self, value: Any) -> str:
        """The refusal of a list that is beyond its limit, or nothing."""
        if self.is_rows and isinstance(value, list | tuple) and len(value) > self.most_rows:
            return _("There are too many rows: at most %(most)s.") % {"most": self.most_rows}
        return ""


def _inner(annotation: Any) -> tuple[type[Schema] | None, bool]:
    if get_origin(annotation) is None and isinstance(annotation, type) and issubclass(annotation, Schema):
        return annotation, False
    for argument in get_args(annotation):
        inner, is_rows = _inner(argument)
        if inner:
            return inner, is_rows or get_origin(annotation) in (list, tuple)
    return None, False


@cache
def slots(schema: type[Schema]) -> dict[str, Slot]:
    """A field declared without a kind is carried by files and drafts as it is, and is on no form."""
    found = {}
    for name, info in schema.model_fields.items():
        kind = info.json_schema_extra if isinstance(info.json_schema_extra, Kind) else Kind(label="")
        default = None if info.default is PydanticUndefined else info.default
        found[name] = Slot(kind, info.is_required(), default, *_inner(info.annotation))
    return found


def slots_along(schema: type[Schema], path: str) -> list[Slot]:
    """The fields that a dotted path passes through, as far as it names any."""
    found: list[Slot] = []
    current: type[Schema] | None = schema
    for name in (step for step in path.split(".") if not step.isdigit()):
        if current is None or name not in slots(current):
            break
        found.append(slots(current)[name])
        current = found[-1].inner
    return found


def with_labels(schema: type[Schema], problems: Iterable[Problem]) -> InvalidInputError:
    """The error for these problems, each with its field's name on the forms."""
    labelled = []
    for problem in problems:
        along = slots_along(schema, problem.path)
        labelled.append(replace(problem, label=problem.label or (str(along[-1].kind.label) if along else "")))
    return InvalidInputError(*labelled[:_MOST_PROBLEMS])


def no_such_field(name: str, schema: type[Schema]) -> str:
    close = difflib.get_close_matches(name[:60], slots(schema), n=1)
    return " ".join([_("There is no such field."), *(_("Did you mean “%(name)s”?") % {"name": one} for one in close)])


def _problem(schema: type[Schema], error: ErrorDetails) -> Problem:
    path = ".".join(map(str, error["loc"]))
    cause = error.get("ctx", {}).get("error")
    if isinstance(cause, FieldError):
        return Problem(f"{path}.{cause.path}".strip("."), str(cause), missing=cause.missing)
    if cause is not None:
        return Problem(path, str(cause))
    if error["type"] == "missing":
        return Problem(path, _("This value is needed."), missing=True)
    if error["type"] == "extra_forbidden":
        parents = slots_along(schema, path)
        return Problem(
            path[:120], no_such_field(str(error["loc"][-1]), (parents[-1].inner if parents else None) or schema)
        )
    if error["type"] in ("list_type", "tuple_type"):
        return Problem(path, _("It must be a list, between [ and ]."))
    if error["type"] in ("model_type", "dict_type", "model_attributes_type"):
        return Problem(path, _("It must be a group of fields, between { and }."))
    return Problem(path, _("This value is not valid here."))


Validated = TypeVar("Validated", bound=Schema)


def validate(schema: type[Validated], document: Any) -> Validated:
    """A file's or a request's data as a schema object. Raises ``InvalidInputError``."""
    try:
        validated = schema.model_validate(document)
    except ValidationError as error:
        raise with_labels(schema, [_problem(schema, one) for one in error.errors()[:_MOST_PROBLEMS]]) from None
    validated._dotted = tuple(_dotted_in(schema, document))
    return validated


def _dotted_in(schema: type[Schema], values: Any) -> Iterator[tuple[str | int, ...]]:
    for written, value in values.items() if isinstance(values, Mapping) else ():
        if not isinstance(value, Dotted | Mapping | list) or not (
            slot := slots(schema).get(name := field_name(written))
        ):
            continue
        if isinstance(slot.kind, Number) and slot.kind.other_reading(value):
            yield (name,)
        elif slot.inner and isinstance(value, list):
            yield from ((name, at, *steps) for at, row in enumerate(value) for steps in _dotted_in(slot.inner, row))
        elif slot.inner:
            yield from ((name, *steps) for steps in _dotted_in(slot.inner, value))


def _without_blanks(value: Any) -> Any:
    if isinstance(value, dict):
        kept = {key: _without_blanks(item) for key, item in value.items()}
        return {key: item for key, item in kept.items() if item not in (None, "", [], {})}
    return [_without_blanks(item) for item in value] if isinstance(value, list) else value


def to_document(validated: Schema) -> dict[str, Any]:
    """The file that :func:`validate` reads back to the same object."""
    document = _without_blanks(validated.model_dump(mode="json"))
    for *steps, name in validated._dotted:
        section = reduce(getitem, steps, document)
        section[name] = dotted(section[name])
    return document
