"""The comparison's page, and the click that makes a solution the project."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from cheq.accounts.ownership import fetch_owned
from cheq.comparison import calculation, presentation
from cheq.comparison.building import Building, edited
from cheq.comparison.conditions import Conditions, Kept
from cheq.comparison.outcomes import NoPlantError
from cheq.comparison.solutions import KINDS
from cheq.documents import editing
from cheq.problems import InvalidInputError, Problem
from cheq.projects.editor.steps import STEPS, step_of
from cheq.projects.editor.views import step_url
from cheq.projects.models import Project
from cheq.quotes import remembered
from cheq.quotes.costing import costing
from cheq.schema import drafts
from cheq.schema.forms import SchemaForm

_WAS = "was."
"""Each input is posted with the text that it was drawn with, so that only what the user changed is saved."""


@never_cache
@require_http_methods(["GET", "POST"])
def compare(request: HttpRequest, pk: UUID) -> HttpResponse:
    kept = Kept(request, fetch_owned(request, Project, pk))
    if request.method == "GET":
        return _page(kept, kept.draft)
    typed, problems = _save(kept)
    if problems:
        return _page(kept, typed, problems)
    if choice := request.POST.get("choose"):
        if _choose(kept, choice):
            return redirect("projects:results", pk)
        messages.warning(
            request, _("Nothing was applied, because the project or the conditions changed. Choose again.")
        )
    elif request.POST.get("go") in STEPS:
        return redirect(step_url(kept.project, request.POST["go"]))
    return redirect("comparison:compare", pk)


def _save(kept: Kept) -> tuple[drafts.Draft, list[Problem]]:
    """All that was changed, or none of it."""
    post, stored = kept.request.POST, kept.draft
    changed = {
        path: text for path, text in post.items() if drafts.leaf(Conditions, path) and text != post.get(_WAS + path, "")
    }
    with translation.override(editing._form_language(kept.request)):
        typed = drafts.apply(Conditions, stored, changed)
        seen = drafts.apply(Conditions, stored, {path: post.get(_WAS + path, "") for path in changed})
    elsewhere = _("It was changed in another window. Save again to keep this value.")
    moved = [
        path for path in changed if drafts.get(stored, path) not in (drafts.get(seen, path), drafts.get(typed, path))
    ]
    changes = {path: drafts.get(typed, path) for path in changed}
    problems = [Problem(path, elsewhere) for path in moved]
    try:
        drafts.complete(Conditions, edited({}, changes))
        if not problems:
            kept.save(changes)
    except InvalidInputError as error:
        problems += error.problems
    except editing.ConflictError:
        problems = [Problem("roof_area_m2", elsewhere)]
    return typed, problems


def _choose(kept: Kept, choice: str) -> bool:
    """It is found and confirmed again, and applied only if it is still the very project that the page offered."""
    project, (kind, _colon, digest) = kept.project, choice.partition(":")
    if kind not in calculation.SEARCHES:
        return False
    try:
        building = Building(project.data, kept.declared)
        draft = (plant := calculation.plant_of(building, kind)).draft
        if presentation.digest(draft) != digest:
            return False
        before, after = (calculation.energy_prices(one, kept.quote) for one in (project.data, draft))
        fuel = costing(plant.calculation).outlook.boiler_fuel
        with transaction.atomic():
            kept.project = editing.change(project, lambda _stored: draft, revision=project.revision)
            if before != after:  # The project prices only its own generator's energy, so the quote takes that price.
                kept.save_prices({f"energy_eur_kwh.{carrier}": eur for carrier, eur in before.items()})
            if fuel != building.fuel and not kept.quote.get("boiler_fuel"):  # The quote keeps the page's baseline.
                kept.save_prices({"boiler_fuel": building.fuel})
    except (InvalidInputError, NoPlantError, editing.ConflictError):
        return False
    kept.forget_used()
    kept.start_quote()
    messages.success(kept.request, _("Applied: %(plant)s.") % {"plant": KINDS[kind]})
    if replaced := presentation.replaced(project.data, draft):
        messages.info(kept.request, _("These values were replaced. %(values)s.") % {"values": "; ".join(replaced)})
    return True


def _page(kept: Kept, typed: drafts.Draft, refused: list[Problem] | None = None) -> HttpResponse:
    request, project = kept.request, kept.project
    context: dict[str, Any] = {"project": project, "refused": refused, **editing.form_state(project)}
    try:
        building = Building(project.data, kept.declared)
        context |= presentation.page(calculation.compare(building, remembered.firm_prices(request), kept.quote))
    except InvalidInputError as error:
        context["to_do"] = [(step_of(problem.path), problem) for problem in error.problems]
    stored = kept.draft
    context |= {
        "form": SchemaForm(Conditions, typed, refused or (), placeholders=context.get("prices")),
        "was": {_WAS + path: drafts.shown(Conditions, stored, path) for path in drafts.inputs(Conditions, stored)},
        "has_declared": any(typed.get(name) for name in ("scop_dhw", "preparation_c", "pool_scop")),
    }
    return render(request, "comparison/compare.html", context)
