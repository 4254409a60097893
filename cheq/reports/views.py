"""Draft and issued reports, for their owner."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_http_methods

from cheq import wording
from cheq.accounts.ownership import fetch_owned, owned
from cheq.documents import editing
from cheq.documents.exchange import file_bytes
from cheq.documents.views import firm_of, page_of
from cheq.projects.calculation import Calculation
from cheq.projects.models import Project
from cheq.projects.presentation.results import Presentation
from cheq.projects.schema import ProjectFile
from cheq.reports import issuing
from cheq.reports.forms import DetailsForm
from cheq.reports.models import ReportCopy, normal_code
from cheq.reports.presentation.changes import changes
from cheq.reports.rendering import project_rows, report_pdf
from cheq.schema import drafts
from cheq.ui.downloads import download, download_pdf
from solarcore.methods.correlation import CANNOT_CERTIFY


@require_GET
def draft(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = fetch_owned(request, Project, pk)
    calculation, _problems = project.file_format.run_draft(project.data)
    if calculation is None:
        return redirect("projects:results", pk)
    return download_pdf(report_pdf(calculation, firm_of(request)), f"HE4 {str(project)[:60]} {_('Draft')}")


@never_cache
@require_http_methods(["GET", "POST"])
def issue(request: HttpRequest, pk: UUID) -> HttpResponse:
    """Asks for the missing details, shows what will be frozen, and issues once that is confirmed."""
    project, posted = fetch_owned(request, Project, pk), request.POST if request.method == "POST" else None
    if request.POST.get("_revision", str(project.revision)) != str(project.revision):
        return _changed_elsewhere(request, project)
    calculation, _problems = project.file_format.run_draft(project.data)
    if calculation is None:
        return redirect("projects:results", pk)
    shown, firm = Presentation(calculation), firm_of(request)
    form, without_advice = DetailsForm(calculation, firm, posted), "without_advice" in request.POST
    if form.is_valid() and not shown.unstated_equipment:
        return _confirm(request, project, calculation, form.cleaned_data, without_advice)
    last, now = issuing.reports_of(project).first(), issuing.snapshot(calculation, firm, without_advice)
    rows = project_rows(calculation, firm)
    context = {
        "project": project,
        "shown": shown,
        "form": form,
        "without_advice": without_advice,
        "project_rows": [(label, text) for label, text in (rows[1:] if "name" in form.fields else rows) if text],
        "failed": [check for check in shown.checks if check.status == "fail"],
        "refusals": [wording.describe(one) for one in shown.result.warnings if one.code == CANNOT_CERTIFY],
        "last": last,
        "last_job": _job(last) if last else [],
        "changes": changes(last.snapshot, now) if last and last.snapshot != now else [],
        "verifiable": bool(issuing.public_url(request, "/")),
        **editing.form_state(project),
    }
    return render(request, "reports/issue.html", context)


def _job(copy: ReportCopy) -> list[str]:
    """What tells one job from another."""
    details = (drafts.get(copy.snapshot["project"], f"details.{name}") for name in ("owner", "address"))
    return [text for text in (copy.name, *details, copy.report.summary.get("municipality")) if text] or [_("Untitled")]


def _changed_elsewhere(request: HttpRequest, project: Project) -> HttpResponse:
    """The details that were typed are kept, where the other window has not given its own."""

    def with_details(draft: drafts.Draft) -> drafts.Draft:
        blank = [path for path in DetailsForm.PATHS if request.POST.get(path) and not drafts.get(draft, path)]
        return drafts.apply(ProjectFile, draft, {path: request.POST[path] for path in blank}) if blank else draft

    editing.change(project, with_details)
    message = _("Nothing was issued: the project changed in another window. Review these results and try again.")
    messages.warning(request, message)
    return redirect("projects:results", project.pk)


def _confirm(
    request: HttpRequest, project: Project, calculation: Calculation, details: dict[str, str], without_advice: bool
) -> HttpResponse:
    if details:
        try:
            project = editing.change(
                project, lambda draft: drafts.apply(ProjectFile, draft, details), revision=project.revision
            )
        except editing.ConflictError:
            return _changed_elsewhere(request, project)
        calculation, _problems = project.file_format.run_draft(project.data)
        if calculation is None:
            return redirect("projects:results", project.pk)
    return redirect("reports:issued", issuing.issue(request, project, calculation, without_advice).report_id)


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
