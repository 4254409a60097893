"""The user's projects."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from ninja import Query, Router, Status

from cheq.accounts.ownership import fetch_owned, owned, ownership
from cheq.api import answers, results, stored
from cheq.api.openapi import GIVES_PDF
from cheq.api.routes.calculations import TAKES_PROJECT
from cheq.documents.exchange import import_draft
from cheq.documents.views import firm_of
from cheq.projects.models import Project
from cheq.reports.formats import PROJECT_FORMAT
from cheq.schema.kinds import printable
from cheq.ui.downloads import download_pdf

router = Router(tags=["projects"])


@router.get("projects", response=answers.Page[answers.ProjectSummary])
def list_projects(request: HttpRequest, paging: Query[answers.Paging], q: str = "") -> Any:
    """The last edited first. `q` looks in the name, place, owner, address and cadastral reference."""
    found = owned(request, Project).matching(printable(q))  # type: ignore[attr-defined]
    return paging.of(found.defer("data", "search_key").order_by("-updated_at", "pk"))


@router.post("projects", response={201: answers.ReceivedProject}, openapi_extra=TAKES_PROJECT)
def create_project(request: HttpRequest) -> Any:
    """Stores a project file. An unfinished one is accepted if it is marked `"draft": true`."""
    data = import_draft(PROJECT_FORMAT, stored.document_in(request, PROJECT_FORMAT))
    return Status(201, Project.objects.create(data=data, **ownership(request)))


@router.get("projects/{uuid:id}", response=answers.StoredProject)
def read_project(request: HttpRequest, id: UUID) -> Any:
    return fetch_owned(request, Project, id)


@router.put("projects/{uuid:id}", response=answers.ReceivedProject, openapi_extra=TAKES_PROJECT)
def replace_project(request: HttpRequest, id: UUID, revision: stored.Revision) -> Any:
    """Replaces the whole file. The status is 409 if someone else has changed the project since `revision`."""
    return stored.replace(request, fetch_owned(request, Project, id), revision)


@router.delete("projects/{uuid:id}", response={204: None})
def delete_project(request: HttpRequest, id: UUID, revision: int | None = None) -> Any:
    """Its issued reports are kept. With `revision`, it is deleted only if that is the latest."""
    stored.delete(fetch_owned(request, Project, id), revision)
    return Status(204, None)


@router.get("projects/{uuid:id}/result", response=results.ProjectResult)
def project_result(request: HttpRequest, id: UUID) -> HttpResponse:
    """Calculated now, with today's data. For an unfinished project, 422 lists what is missing."""
    return JsonResponse(PROJECT_FORMAT.to_json(stored.outcome_of(fetch_owned(request, Project, id))))


@router.get("projects/{uuid:id}/draft.pdf", summary="Draft PDF", openapi_extra=GIVES_PDF)
def project_pdf(request: HttpRequest, id: UUID) -> HttpResponse:
    project = fetch_owned(request, Project, id)
    pdf = PROJECT_FORMAT.to_pdf(stored.outcome_of(project), firm_of(request))
    return download_pdf(pdf, f"HE4 {str(project)[:60]} " + _("Draft"))
