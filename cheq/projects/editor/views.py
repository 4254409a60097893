"""The steps of the form. Every post stores what was typed, valid or not."""

from typing import Any
from urllib.parse import quote
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from cheq.accounts.ownership import fetch_owned
from cheq.catalog.pickers import catalogue_options
from cheq.catalog.schema import BACKUP_KINDS
from cheq.documents import editing
from cheq.projects.editor import actions, asks, configuration, own_products, presentation
from cheq.projects.editor.form import ProjectForm
from cheq.projects.editor.panel import panel
from cheq.projects.editor.state import has_stray_pool, parts_of, project_state
from cheq.projects.editor.steps import PAGES, STEPS
from cheq.projects.models import Project
from cheq.projects.schema.project import METHOD_CHOICES
from cheq.schema import drafts
from cheq.schema.forms import Options

_REGIONS = {
    "location": ["site", "place"],
    "configuration": ["pool"],
    "demand": ["litres"],
    "collectors": ["curve", "sun_path", "rating", "second_rating", "pv", "reason"],
}
"""What each step redraws as the user types, besides the verdict."""
_OWN_ROUTES = {"results": "projects:results", "sizing": "sizing:size", "comparison": "comparison:compare"}


def _context(project: Project, step: str) -> dict[str, Any]:
    """What a page and its live answers share."""
    state, draft = project_state(project, every_method=False), project.data
    calculation, parts = state["calculation"], parts_of(draft)
    place = presentation.usual_place(draft) if step == "location" else None
    asked = asks.requests(calculation)
    context = {
        **state,
        "step": step,
        "in_form": True,
        "panel": panel(calculation, asked, step) if calculation else None,
        "stray_pool": has_stray_pool(draft),
        "questions": asks.questions_by_field(draft, state["problems"], asked),
        "placeholders": presentation.placeholders(draft, calculation, place),
    }
    if step == "location":
        context["climate"] = presentation.climate_in_use(draft)
    if step == "demand":
        context["demand"] = presentation.demand_so_far(draft)
    if step == "collectors":
        context |= {"ratings": presentation.ratings(calculation), "pv": presentation.pv_output(calculation)}
        if parts and parts.collectors:
            context["curve"] = presentation.catalogue_curve(draft, calculation)
            context["sun_path"] = presentation.sun_path(draft, calculation)
    return context


def _live(project: Project, step: str) -> HttpResponse:
    context = _context(project, step)
    names = ["panel", *_REGIONS.get(step, [])]
    regions = {f"live-{name}": render_to_string(f"editor/live/{name}.html", context) for name in names}
    texts = {key: context[key] for key in ("placeholders", "questions")}
    return editing.live_response(project, context["problems"], regions=regions, **texts)


def _save(request: HttpRequest, project: Project, step: str) -> HttpResponse:
    def finish(draft: drafts.Draft) -> drafts.Draft:
        return own_products.with_picked(request, actions.pressed(request, draft))

    try:
        project = editing.save_form(request, project, configuration.with_source(request.POST.dict()), then=finish)
    except editing.ConflictError as conflict:
        return editing.conflict_response(request, conflict)
    configuration.remember_source(request, project)
    if editing.is_live(request):
        return _live(project, step)
    target, _hash, anchor = request.POST.get("go", "").partition("#")
    if not (own_products.keep(request, project.data) and actions.take_files(request, project)) or target not in PAGES:
        target, anchor = step, ""
    return redirect(step_url(project, target) + (f"#{quote(anchor)}" if anchor else ""))


def step_url(project: Project, step: str) -> str:
    if page := _OWN_ROUTES.get(step):
        return reverse(page, args=[project.pk])
    return reverse("projects:step", args=[project.pk, step])


def _options(request: HttpRequest, draft: drafts.Draft) -> dict[str, Options]:
    return {
        **catalogue_options(request, draft),
        "demand.uses.use": presentation.use_options(draft),
        "method": [("", _("Not stated: METASOL, where it has an equation")), *METHOD_CHOICES.items()],
        "backup.second.kind": [("", _("There is none")), *BACKUP_KINDS.items()],
    }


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
    context, draft = _context(project, step), project.data
    texts = {key: context[key] for key in ("placeholders", "questions")}
    order = list(STEPS)
    at = order.index(step)
    context |= {
        "form": ProjectForm(draft, context["problems"], options=_options(request, draft), **texts),
        "previous": order[at - 1] if at else None,
        "following": (order[at + 1], STEPS[order[at + 1]]),
        **editing.form_state(project),
    }
    if step == "location":
        context["weather_remarks"] = presentation.weather_remarks(draft)
    if step == "configuration":
        chosen = configuration.chosen_source(request, project)
        context |= {"sources": configuration.source_cards(draft, chosen), "schemes": configuration.scheme_cards()}
        context["backup"] = configuration.solar_backup(draft, chosen)
    if step == "collectors":
        context["own"] = own_products.own_options(request)
    return render(request, f"editor/steps/{step}.html", context)
