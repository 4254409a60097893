"""A file marked ``"draft": true``. Its values may be missing or refused, but its keys are held to the schema."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from cheq.problems import Problem
from cheq.schema.base import Schema, Slot, field_name, no_such_field, slots, with_labels
from cheq.schema.drafts import LONGEST_TYPED, Draft, typed_text
from cheq.schema.kinds import Kind, Months, printable


def restore(schema: type[Schema], document: Mapping[str, Any]) -> Draft:
    """The draft, with nothing but what the forms could have left in it. Raises ``InvalidInputError``."""
    problems: list[Problem] = []
    draft = _section(schema, {key: value for key, value in document.items() if key != "draft"}, "", problems)
    if problems:
        raise with_labels(schema, problems)
    return draft


def _section(schema: type[Schema], values: Any, prefix: str, problems: list[Problem]) -> Draft:
    if not isinstance(values, Mapping | None):
        problems.append(Problem(prefix.rstrip("."), _("It must be a group of fields, between { and }.")))
        return {}
    draft: Draft = {}
    for written, value in (values or {}).items():
        name = field_name(written)
        if name not in slots(schema):
            problems.append(Problem((prefix + name)[:120], no_such_field(name, schema)))
        elif name in draft:
            problems.append(Problem(prefix + name, _("This field is given twice.")))
        elif value is not None:
            draft[name] = _value(slots(schema)[name], value, prefix + name, problems)
    return draft


def _value(slot: Slot, value: Any, path: str, problems: list[Problem]) -> Any:
    if slot.inner and not slot.is_rows:
        return _section(slot.inner, value, f"{path}.", problems)
    if excess := slot.too_many_rows(value):
        problems.append(Problem(path, excess))
        return None
    if slot.inner and isinstance(value, list):
        return [_section(slot.inner, row, f"{path}.{at}.", problems) for at, row in enumerate(value)]
    if slot.inner:
        problems.append(Problem(path, _("It must be a list, between [ and ].")))
    elif not isinstance(slot.kind, Months):
        return _leaf(slot.kind, value)
    elif isinstance(value, list) and len(value) <= 12:
        return [_leaf(slot.kind.each, item) for item in value] + [None] * (12 - len(value))
    else:
        problems.append(Problem(path, _("Give twelve values, from January to December.")))
    return None


def _leaf(kind: Kind, value: Any) -> Any:
    try:
        return None if value is None else kind.clean(value)
    except ValueError:
        return {"typed": printable(typed_text(value) or str(value))[:LONGEST_TYPED]}
