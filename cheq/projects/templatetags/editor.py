"""What the steps' templates ask of a project's form. ``paths`` are separated by spaces."""

from typing import Any

from django import template

from cheq.projects.editor.form import MOST_EDITABLE_POINTS, ProjectForm
from cheq.wording.figures import litres
from solarcore.design._building import dwellings_in
from solarcore.results import ReferenceDemand

register = template.Library()
register.filter(litres)


@register.filter
def states(form: ProjectForm, paths: str) -> bool:
    """Whether the user has given anything at or below them."""
    return form.states(*paths.split())


@register.filter
def remarks_on(form: ProjectForm, paths: str) -> bool:
    """Whether there is an error or a question at or below them."""
    return form.remarks_on(*paths.split())


@register.filter
def several_dwellings(demand: ReferenceDemand) -> bool:
    return dwellings_in(demand) > 1


@register.simple_tag
def unfolded(form: ProjectForm, paths: str, section: str = "") -> str:
    """The attribute of a fold that holds these fields of a section: nothing that was given or is asked is folded."""
    held = [f"{section}.{path}".lstrip(".") for path in paths.split()]
    return "open" if form.states(*held) or form.remarks_on(*held) else ""


@register.inclusion_tag("editor/parts/skyline.html")
def skyline(form: ProjectForm, path: str) -> dict[str, Any]:
    points = form.points(path)
    listed = len(points) > MOST_EDITABLE_POINTS
    return {"form": form, "path": path, "points": points, "listed": listed, "errors": form.errors_below(path)}
