"""The tags that draw a ``SchemaForm``. Every template has them without loading them."""

from typing import Any

from django import template

from cheq.schema import drafts
from cheq.schema.forms import Input, SchemaForm

register = template.Library()


@register.filter
def filled(form: SchemaForm, path: str) -> bool:
    """Whether anything but blanks and zeros was typed at or below a path: a folded group then starts open."""
    names = (name for name in drafts.inputs(form.schema, form.draft) if f"{name}.".startswith(f"{path}."))
    return any(drafts.get(form.draft, name) for name in names)


@register.inclusion_tag("ui/field.html")
def field(form: SchemaForm, path: str, wide: bool = False) -> dict[str, Any]:
    return {"input": form.input(path), "wide": wide}


@register.inclusion_tag("ui/rows.html")
def rows(form: SchemaForm, path: str, add_label: str) -> dict[str, Any]:
    return {"input": form.input(path), "add_label": add_label}


@register.simple_tag
def form_input(form: SchemaForm, path: str) -> Input:
    """``{% form_input form "pool" as pool %}``, for a field or a section that is laid out by its own markup."""
    return form.input(path)
