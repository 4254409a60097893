"""Issued reports: the owner's copies, and what anyone may verify."""

from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from ninja import Query, Router

from cheq.accounts.ownership import fetch_owned, owned
from cheq.api import answers, stored
from cheq.api.errors import refusal
from cheq.api.openapi import GIVES_PDF, PDF
from cheq.problems import Problem
from cheq.projects.models import Project
from cheq.reports import issuing, views
from cheq.reports.models import IssuedReport, ReportCopy, latest_revisions, normal_code
from cheq.reports.recognition import recognise

router = Router(tags=["reports"])


def _public(report: IssuedReport, latest: IssuedReport | None) -> dict[str, Any]:
    names = ("code", "issued_at", "program_version", "pdf_sha256", "summary", "revision")
    later = latest and {"revision": latest.revision, "issued_at": latest.issued_at, "status": latest.summary["status"]}
    return {name: getattr(report, name) for name in names} | {"superseded_by": later}


def _summary(copy: ReportCopy, latest: IssuedReport | None) -> dict[str, Any]:
    return _public(copy.report, latest) | {"name": copy.name, "project_id": copy.project_id}


def _whole(copy: ReportCopy) -> dict[str, Any]:
    return _summary(copy, copy.report.superseded_by) | {"snapshot": copy.snapshot, "changes": copy.changes}


@router.post("projects/{uuid:id}/reports", response=answers.Report)
def issue_report(request: HttpRequest, id: UUID, revision: stored.Revision) -> Any:
    """Freezes the project, its data, its result and the PDF under a new code, whatever the verdict.

    If nothing has changed since the project's last report, that one is given, so a request is safe to repeat.
    """
    project = fetch_owned(request, Project, id)
    stored.check_revision(project, revision)
    copy = issuing.issue(request, project, stored.outcome_of(project))
    return _whole(copy)


@router.get("reports", response=answers.Page[answers.ReportSummary])
def list_reports(request: HttpRequest, paging: Query[answers.Paging], project: UUID | None = None) -> Any:
    """The latest first: all of yours, or those of one project."""
    copies = owned(request, ReportCopy).select_related("report").defer("pdf", "snapshot").order_by("-created_at", "pk")
    page = paging.of(copies.filter(project=project) if project else copies)
    latest = latest_revisions([copy.report for copy in page["items"]])
    return page | {"items": [_summary(copy, latest.get(copy.report_id)) for copy in page["items"]]}


@router.get("reports/{slug:code}", response=answers.Report)
def read_report(request: HttpRequest, code: str) -> Any:
    copy = get_object_or_404(owned(request, ReportCopy).defer("pdf"), report_id=normal_code(code))
    return _whole(copy)


@router.get("reports/{slug:code}/report.pdf", summary="Issued PDF", openapi_extra=GIVES_PDF)
def report_pdf(request: HttpRequest, code: str) -> HttpResponse:
    return views.issued_pdf(request, code)


@router.get("verify/{slug:code}", auth=None, response=answers.PublicReport)
def verify_code(request: HttpRequest, code: str) -> Any:
    """Needs no token. The file in your hands is the issued one only if its SHA-256 is `pdf_sha256`."""
    report = IssuedReport.objects.filter(pk=normal_code(code)).first()
    if report is None:
        return refusal(404, [Problem("code", _("No report was issued here with this code."))])
    return _public(report, report.superseded_by)


@router.post(
    "verify",
    summary="Verify PDF",
    auth=None,
    response=answers.RecognisedReport | answers.PublicReport,
    openapi_extra={"requestBody": {"required": True, "content": PDF}},
)
def verify_pdf(request: HttpRequest, additions: bool = False) -> Any:
    """Needs no token. The body is the PDF itself; the status is 404 unless it is, byte for byte, an issued one.

    With `additions=true` a signed or stamped copy is recognised too, and the answer has `file` and `issued_bytes`.
    """
    match = recognise(request.body)
    if match is None or (match.added_bytes and not additions):
        message = _("This file is not, byte for byte, a report issued here. It may be a draft, or have been changed.")
        return refusal(404, [Problem("", message)])
    file = {"file": "extended" if match.added_bytes else "identical", "issued_bytes": len(match.issued)}
    return _public(match.report, match.report.superseded_by) | (file if additions else {})
