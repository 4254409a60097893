"""Studies of every registered kind."""

from typing import Any
from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from ninja import Query, Router, Status

from cheq.accounts.ownership import fetch_owned, owned, ownership
from cheq.api import answers, stored
from cheq.api.openapi import GIVES_PDF, takes
from cheq.documents.exchange import import_draft
from cheq.documents.formats import format_of
from cheq.documents.views import firm_of
from cheq.files.documents import read_json
from cheq.problems import InvalidInputError, Problem
from cheq.schema.kinds import printable
from cheq.studies.kinds import StudyKind, all_kinds, kind_of
from cheq.studies.models import Study
from cheq.ui.downloads import download_pdf

_TAKES_STUDY = takes(kind.file_format for kind in all_kinds().values())

router = Router(tags=["studies"])


@router.get("study-kinds", response=list[answers.StudyKind])
def list_study_kinds(request: HttpRequest) -> Any:
    return [
        {
            "kind": kind.slug,
            "format": kind.file_format.id,
            "title": str(kind.file_format.title),
            "description": str(kind.blurb),
            "examples": [example.slug for example in kind.examples],
        }
        for kind in all_kinds().values()
    ]


@router.get("study-kinds/{slug:kind}/examples/{slug:example}", response=dict[str, Any])
def study_example(request: HttpRequest, kind: str, example: str) -> Any:
    """A whole file to start from."""
    found = all_kinds().get(kind)
    if found and (chosen := next((one for one in found.examples if one.slug == example), None)):
        return import_draft(found.file_format, chosen.document())
    raise Http404


def _add_calculate_route(kind: StudyKind) -> None:
    def calculate(request: HttpRequest) -> HttpResponse:
        """Stores nothing. The file need not name its format."""
        return JsonResponse(kind.file_format.result_of(stored.document_in(request, kind.file_format)))

    calculate.__name__ = f"calculate_{kind.slug.replace('-', '_')}"
    path = f"study-kinds/{kind.slug}/calculate"
    router.post(path, response=dict[str, Any], openapi_extra=takes([kind.file_format]))(calculate)


for _kind in all_kinds().values():
    _add_calculate_route(_kind)


@router.get("studies", response=answers.Page[answers.StudySummary])
def list_studies(request: HttpRequest, paging: Query[answers.Paging], q: str = "", kind: str = "") -> Any:
    """The last edited first. `q` looks in the name."""
    found = owned(request, Study).filter(name__icontains=printable(q)[:200]).defer("data").order_by("-updated_at", "pk")
    return paging.of(found.filter(kind=printable(kind)) if kind else found)


@router.post("studies", response={201: answers.ReceivedStudy}, openapi_extra=_TAKES_STUDY)
def create_study(request: HttpRequest) -> Any:
    """Stores a file, whose `format` decides the kind. An unfinished one is accepted if it is marked `"draft": true`."""
    document = read_json(request.body)
    kind = kind_of(format_of(document))
    if kind is None:
        options = ", ".join(one.file_format.id for one in all_kinds().values())
        raise InvalidInputError(Problem("format", _("A study is one of: %(options)s.") % {"options": options}))
    data = import_draft(kind.file_format, document)
    return Status(201, Study.objects.create(kind=kind.slug, data=data, **ownership(request)))


@router.get("studies/{uuid:id}", response=answers.StoredStudy)
def read_study(request: HttpRequest, id: UUID) -> Any:
    return fetch_owned(request, Study, id)


@router.put("studies/{uuid:id}", response=answers.ReceivedStudy, openapi_extra=_TAKES_STUDY)
def replace_study(request: HttpRequest, id: UUID, revision: stored.Revision) -> Any:
    """Replaces the whole file. The status is 409 if someone else has changed the study since `revision`."""
    return stored.replace(request, fetch_owned(request, Study, id), revision)


@router.delete("studies/{uuid:id}", response={204: None})
def delete_study(request: HttpRequest, id: UUID, revision: int | None = None) -> Any:
    """With `revision`, it is deleted only if that is the latest."""
    stored.delete(fetch_owned(request, Study, id), revision)
    return Status(204, None)


@router.get("studies/{uuid:id}/result", response=dict[str, Any])
def study_result(request: HttpRequest, id: UUID) -> HttpResponse:
    study = fetch_owned(request, Study, id)
    return JsonResponse(study.file_format.to_json(stored.outcome_of(study)))


@router.get("studies/{uuid:id}/report.pdf", summary="Study PDF", openapi_extra=GIVES_PDF)
def study_pdf(request: HttpRequest, id: UUID) -> HttpResponse:
    study = fetch_owned(request, Study, id)
    return download_pdf(study.file_format.to_pdf(stored.outcome_of(study), firm_of(request)), str(study))
