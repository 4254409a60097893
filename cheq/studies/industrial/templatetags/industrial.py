"""Filters for the form of an industrial study."""

from typing import Any

from django import template

from cheq.schema import drafts
from cheq.schema.base import slots
from cheq.schema.forms import SchemaForm
from cheq.studies.industrial.schema.field import FieldFile
from cheq.studies.industrial.wording import SEASONS

register = template.Library()


@register.filter
def field_paths(section: str) -> list[str]:
    """Every field of one section, in the schema's order."""
    inner = slots(FieldFile)[section].inner
    return [f"{section}.{name}" for name in (slots(inner) if inner else ())]


@register.filter
def has_errors(form: SchemaForm, section: str) -> bool:
    return any(path.startswith(section) for path in form.errors)


@register.filter
def season_days(draft: drafts.Draft) -> list[dict[str, Any]]:
    """Each season, with the name of its measured day and where the draft holds it, if it has one."""
    days: list[dict[str, Any]] = [{"season": season, "label": label} for season, label in SEASONS.items()]
    for at, stored in enumerate(draft.get("measured_days") or []):
        for day in days:
            if drafts.get(stored, "season") == day["season"]:
                day.update(path=f"measured_days.{at}", name=drafts.get(stored, "name") or "—")
                day["has_air"] = any(drafts.get(row, "ambient_c") is not None for row in stored.get("readings") or [])
    return days
