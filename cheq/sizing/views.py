"""The sizing page, and its search of the catalogue."""

import time
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from cheq.accounts.ownership import fetch_owned
from cheq.documents import editing
from cheq.problems import InvalidInputError, Problem
from cheq.projects.editor.steps import STEPS, step_of
from cheq.projects.editor.views import step_url
from cheq.projects.models import Project
from cheq.projects.schema import ProjectFile
from cheq.projects.schema.field import OVERHEATING_MEASURES
from cheq.projects.schema.sizing import SizingInput
from cheq.schema import drafts
from cheq.schema.forms import SchemaForm
from cheq.sizing import presentation, wording
from cheq.sizing.alternatives import Alternatives, Progress
from cheq.sizing.proposals import LIMIT_NAMES, Sizer
from cheq.sizing.subject import Subject
from cheq.sizing.tokens import Token

BATCH_S = 0.6
"""A request tries collectors for this long, and at least one."""


@never_cache
@require_http_methods(["GET", "POST"])
def size(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = fetch_owned(request, Project, pk)
    if request.method == "GET":
        return _page(request, project, project.data)
    posted = {name: value for name, value in request.POST.items() if name.startswith("sizing.")}
    typed = editing.with_typed(request, project, project.data, posted)
    before, after = _options(project.data)[0], _options(typed)[0]
    if after is None:
        # Stored, refused text would hold up the project's verdict.
        return _page(request, project, typed)
    token, revision = Token.read(project, request.POST.get("apply", "")), project.revision
    method = {"method": "hourly"} if request.POST.get("use") == "hourly" else {}
    try:
        if after != before or method:
            project = editing.save_form(request, project, posted, then=lambda draft: draft | method)
            revision += 1
    except editing.ConflictError as conflict:
        return editing.conflict_response(request, conflict)
    if "apply" in request.POST:
        same_limits = before and all(getattr(before, name) == getattr(after, name) for name in LIMIT_NAMES)
        if token and same_limits and _apply(request, project, token, revision):
            return redirect("projects:results", project.pk)
        messages.warning(
            request, _("Nothing was applied, because the project or the conditions changed. This is the new proposal.")
        )
    elif request.POST.get("go") in STEPS:
        return redirect(step_url(project, request.POST["go"]))
    return redirect("sizing:size", project.pk)


def _options(draft: drafts.Draft) -> tuple[SizingInput | None, list[Problem]]:
    try:
        return drafts.complete(SizingInput, draft.get("sizing") or {}), []
    except InvalidInputError as error:
        return None, [Problem(f"sizing.{one.path}", one.message, one.label) for one in error.problems]


def _apply(request: HttpRequest, project: Project, token: Token, revision: int) -> bool:
    """It is confirmed again, since an administrator may have edited the data under it."""
    try:
        sizer = Sizer(Subject(project.data))
        proposals = sizer.confirm_all(token.progress.found[:1])
        if not proposals:
            return False
        editing.change(project, lambda draft: Subject(draft).edited(proposals[0].edits), revision=revision)
    except (InvalidInputError, editing.ConflictError):
        return False
    messages.success(request, _("Applied: %(plant)s.") % {"plant": wording.proposed_plant(proposals[0])})
    for note in wording.changes(sizer, proposals[0]):
        messages.info(request, note)
    return True


def _page(request: HttpRequest, project: Project, typed: drafts.Draft) -> HttpResponse:
    """The form shows ``typed``. There is no proposal while it holds a refused value."""
    context: dict[str, Any] = {"project": project, **editing.form_state(project)}
    context |= presentation.applicable_options(typed)
    refused, placeholders = _options(typed)[1], {}
    if not Subject(project.data).has_collectors:
        return render(request, "sizing/no_collectors.html", context)
    try:
        if not refused:
            sizer = Sizer(Subject(project.data))
            context |= presentation.page(project, sizer)
            placeholders = presentation.placeholders(sizer)
    except InvalidInputError as error:
        context["to_do"] = [(step_of(problem.path), problem) for problem in error.problems]
        context["needs_simulation"] = any(problem.path == "method" for problem in error.problems)
    if request.method == "POST":
        # What was typed still belongs to the revision that it was typed on.
        context["revision"] = request.POST.get("_revision", "")
    options = {"sizing.overheating": [("", _("The usual one for the system")), *OVERHEATING_MEASURES.items()]}
    form = SchemaForm(ProjectFile, typed, refused, options=options, placeholders=placeholders)
    return render(request, "sizing/size.html", {**context, "form": form, "refused": refused})


@never_cache
@require_safe
def catalogue(request: HttpRequest, pk: UUID) -> HttpResponse:
    """One batch of the search. Its address carries the progress, for the page's script or a refresh to follow."""
    project = fetch_owned(request, Project, pk)
    token = Token.read(project, request.GET.get("state", ""))
    try:
        context = _batch(project, token.progress if token else Progress())
    except InvalidInputError:
        return HttpResponse(status=409) if editing.is_live(request) else redirect("sizing:size", project.pk)
    template = "sizing/alternatives.html" if editing.is_live(request) else "sizing/catalogue.html"
    return render(request, template, {"project": project, **context})


def _batch(project: Project, progress: Progress) -> dict[str, Any]:
    sizer = Sizer(Subject(project.data))
    search, until = Alternatives(sizer), time.monotonic() + BATCH_S
    total = str(len(search.collectors))
    while following := search.step(progress):
        progress = following
        if time.monotonic() >= until:
            state = Token(project.revision, progress).signed(project)
            address = reverse("sizing:catalogue", args=[project.pk], query={"state": state})
            return {"following": address, "done": str(search.done(progress)), "total": total}
    offers = [presentation.offer(project, sizer, proposal) for proposal in sizer.confirm_all(progress.found)]
    return {"offers": offers, "total": total}
