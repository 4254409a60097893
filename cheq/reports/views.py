"""Draft and issued reports, for their owner."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET, require_POST

from cheq.accounts.ownership import fetch_owned, owned
from cheq.documents.exchange import file_bytes
from cheq.documents.views import firm_of, page_of
from cheq.projects.models import Project
from cheq.reports import issuing
from cheq.reports.models import ReportCopy, normal_code
from cheq.reports.rendering import report_pdf
from cheq.ui.downloads import download, download_pdf


@require_GET
def draft(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = fetch_owned(request, Project, pk)
    calculation, _problems = project.file_format.run_draft(project.data)
    if calculation is None:
        return redirect("projects:results", pk)
    return download_pdf(report_pdf(calculation, firm_of(request)), f"HE4 {str(project)[:60]} {_('Draft')}")


@require_POST
def issue(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = fetch_owned(request, Project, pk)
    if request.POST.get("_revision", str(project.revision)) != str(project.revision):
        message = _("Nothing was issued: the project changed in another window. Review these results and try again.")
        messages.warning(request, message)
        return redirect("projects:results", pk)
    calculation, _problems = project.file_format.run_draft(project.data)
    if calculation is None:
        return redirect("projects:results", pk)
    return redirect("reports:issued", issuing.issue(request, project, calculation).report_id)


def _own_copy(request: HttpRequest, code: str) -> ReportCopy:
    return get_object_or_404(owned(request, ReportCopy).select_related("report"), report_id=normal_code(code))


@require_GET
def issued(request: HttpRequest, code: str) -> HttpResponse:
    copy = _own_copy(request, code)
    return render(request, "reports/issued.html", {"copy": copy, "report": copy.report})


@require_GET
def issued_pdf(request: HttpRequest, code: str) -> HttpResponse:
    copy = _own_copy(request, code)
    return download_pdf(bytes(copy.pdf), f"HE4 {copy.name[:50]} {copy.report_id}")


@require_GET
def issued_data(request: HttpRequest, code: str) -> HttpResponse:
    copy = _own_copy(request, code)
    return download(file_bytes(copy.snapshot), f"HE4 {copy.report_id}", "json", "application/json")


@require_GET
def index(request: HttpRequest) -> HttpResponse:
    copies = owned(request, ReportCopy).select_related("report").defer("pdf", "snapshot")
    return render(request, "reports/list.html", {"page": page_of(request, copies, "-created_at")})
