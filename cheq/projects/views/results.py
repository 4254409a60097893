"""The results of a project."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_safe

from cheq.accounts.ownership import fetch_owned
from cheq.documents import editing
from cheq.projects.editor.state import project_state
from cheq.projects.editor.views import edit_step, step_url
from cheq.projects.models import Project


@require_safe
def open_project(request: HttpRequest, pk: UUID) -> HttpResponse:
    """At its results or, while it has none, at the first step with something to do."""
    state = project_state(fetch_owned(request, Project, pk))
    return redirect(step_url(state["project"], state["to_do"][0][0] if state["to_do"] else "results"))


@never_cache
@require_http_methods(["GET", "POST"])
def results(request: HttpRequest, pk: UUID) -> HttpResponse:
    if request.method == "POST":
        return edit_step(request, pk, "results")
    project = fetch_owned(request, Project, pk)
    context = {**project_state(project), **editing.form_state(project), "step": "results"}
    if shown := context["shown"]:
        project.remember(shown.verdict.status)
    return render(request, "projects/results.html", context)
