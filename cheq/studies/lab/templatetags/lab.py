"""What the lab's forms draw."""

from typing import Any

from django import template

from cheq.schema import When, drafts
from cheq.schema.forms import SchemaForm
from cheq.studies.lab import sketches
from cheq.studies.lab.uploads import STORES

register = template.Library()
register.simple_tag(sketches.absorber_plan)


@register.inclusion_tag("lab/sketches.html")
def sketch_of(form: SchemaForm, path: str) -> dict[str, Any]:
    """A drawing for each option of a choice, of which the form shows the chosen one."""
    draw = {"shape": sketches.absorber_section, "plates": sketches.air_heater}[path]
    rules = {option: form.visibility([When(path, (option,))]) for option, _label in form.input(path).options}
    known = form.input(path).kind.options  # type: ignore[attr-defined]
    return {
        "sketches": [
            {"drawing": draw(option), "visible": visible, "conditions": conditions}
            for option, (visible, conditions) in rules.items()
            if option in known
        ]
    }


@register.filter
def fills(form: SchemaForm, section: str) -> bool:
    return any(path.startswith(f"{section}.") for path in drafts.inputs(form.schema, form.draft))


@register.inclusion_tag("lab/upload.html")
def upload(form: SchemaForm, study: Any, name: str) -> dict[str, Any]:
    """The file input of one of :data:`cheq.studies.lab.uploads.STORES`, and what it holds."""
    path = f"{name}.{STORES[name]}"
    return {
        "study": study,
        "name": name,
        "path": path,
        "sample": "day" if name == "day" else "points",
        "count": len(drafts.get(form.draft, path) or ()),
        "skipped": drafts.shown(form.schema, form.draft, f"{name}.skipped_rows"),
        "file_name": drafts.shown(form.schema, form.draft, f"{name}.file_name"),
        "error": next((error for at, error in form.errors.items() if at.startswith(path)), ""),
    }
