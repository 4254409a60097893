"""The steps of the form. Every post stores what was typed, valid or not."""

from typing import Any
from urllib.parse import quote
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from cheq.accounts.ownership import fetch_owned
from cheq.catalog.pickers import catalogue_options, copy_own_collector
from cheq.documents import editing
from cheq.documents.exchange import uploaded_bytes
from cheq.problems import InvalidInputError
from cheq.projects.editor import presentation
from cheq.projects.editor.state import project_state
from cheq.projects.editor.steps import PAGES, STEPS
from cheq.projects.models import Project
from cheq.projects.schema import ProjectFile
from cheq.projects.schema.project import SYSTEMS
from cheq.projects.weather import stored_year, weather_input
from cheq.schema import drafts
from cheq.schema.forms import SchemaForm
from cheq.ui.diagrams import system_diagram
from solarcore.spec import METASOL_NUMBER

_REGIONS = {"location": ["site"], "demand": ["litres"], "collectors": ["curve", "sun_path"]}
"""What each step redraws as the user types, besides the verdict."""
_OWN_ROUTES = {"results": "projects:results", "sizing": "sizing:size"}
_SYSTEM_NOTES = {
    "coil_tank": gettext_lazy("One point of consumption. The usual choice for a house."),
    "external_exchanger": gettext_lazy("One point of consumption, with a plate exchanger for a larger field."),
    "dwelling_tanks": gettext_lazy("A shared field. Each dwelling has its own tank and backup."),
    "dwelling_exchangers": gettext_lazy("A shared field and tank. Each dwelling has an exchanger and a backup."),
    "dwelling_backup": gettext_lazy("Preheated water goes to each dwelling's own heater."),
    "central": gettext_lazy("One tank and one backup for flats, a hotel or a sports centre."),
    "central_pool": gettext_lazy("The same, also heating a covered pool."),
    "thermosiphon": gettext_lazy("No pump: the tank is above the collectors. Needs the hourly simulation."),
}


def _context(project: Project, step: str) -> dict[str, Any]:
    state = project_state(project)
    place = presentation.usual_place(project.data) if step == "location" else None
    return {
        **state,
        "step": step,
        "in_form": True,
        "place": place,
        "demand": presentation.demand_so_far(project.data) if step == "demand" else None,
        "curve": presentation.catalogue_curve(project.data) if step == "collectors" else None,
        "sun_path": presentation.sun_path(project.data) if step == "collectors" else None,
        "placeholders": presentation.placeholders(state["calculation"], place),
    }


def _live(project: Project, step: str) -> HttpResponse:
    context = _context(project, step)
    names = ["panel", *_REGIONS.get(step, [])]
    regions = {f"live-{name}": render_to_string(f"editor/live/{name}.html", context) for name in names}
    return editing.live_response(project, context["problems"], regions=regions, placeholders=context["placeholders"])


def _take_weather(request: HttpRequest, project: Project) -> bool:
    """What was typed is already saved, so a refused file loses nothing."""
    name = request.FILES["weather"].name or ""  # type: ignore[union-attr]
    try:
        weather = weather_input(name, uploaded_bytes(request, "weather"))
        presentation.check_weather(project.data, stored_year(weather.data))
    except InvalidInputError as error:
        for problem in error.problems[:5]:
            messages.error(request, f"{name}: {problem.message}")
        return False
    editing.change(project, lambda draft: drafts.with_value(draft, "site.weather", weather.model_dump()))
    messages.success(request, _("The weather year “%(name)s” is now in use.") % {"name": weather.name})
    return True


def _save(request: HttpRequest, project: Project, step: str) -> HttpResponse:
    def finish(draft: drafts.Draft) -> drafts.Draft:
        if request.POST.get("drop") == "weather":
            draft = drafts.with_value(draft, "site.weather", None)
        if request.POST.get("use") == "hourly":
            draft = {**draft, "method": "hourly"}
        return copy_own_collector(request, draft)

    try:
        project = editing.save_form(request, project, then=finish)
    except editing.ConflictError as conflict:
        return editing.conflict_response(request, conflict)
    if editing.is_live(request):
        return _live(project, step)
    target, _hash, anchor = request.POST.get("go", "").partition("#")
    if ("weather" in request.FILES and not _take_weather(request, project)) or target not in PAGES:
        target, anchor = step, ""
    return redirect(step_url(project, target) + (f"#{quote(anchor)}" if anchor else ""))


def step_url(project: Project, step: str) -> str:
    if page := _OWN_ROUTES.get(step):
        return reverse(page, args=[project.pk])
    return reverse("projects:step", args=[project.pk, step])


@never_cache
@require_http_methods(["GET", "POST"])
def edit_step(request: HttpRequest, pk: UUID, step: str) -> HttpResponse:
    project = fetch_owned(request, Project, pk)
    if step not in PAGES:
        raise Http404
    if request.method == "POST":
        return _save(request, project, step)
    if step in _OWN_ROUTES:
        return redirect(step_url(project, step))
    context = _context(project, step)
    options = {**catalogue_options(request, project.data), "demand.uses.use": presentation.use_options(project.data)}
    order = list(STEPS)
    at = order.index(step)
    context |= {
        "form": SchemaForm(
            ProjectFile, project.data, context["problems"], options=options, placeholders=context["placeholders"]
        ),
        "previous": order[at - 1] if at else None,
        "following": (order[at + 1], STEPS[order[at + 1]]),
        **editing.form_state(project),
    }
    if step == "configuration":
        context["systems"] = [
            (key, METASOL_NUMBER.get(key), name, _SYSTEM_NOTES[key], system_diagram(key, compact=True))  # type: ignore[call-overload, arg-type]
            for key, name in SYSTEMS.items()
            if key in _SYSTEM_NOTES
        ]
    return render(request, f"editor/steps/{step}.html", context)
