"""The public pages on which anyone can check a report."""

import base64
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from cheq.documents.exchange import uploaded_bytes
from cheq.problems import InvalidInputError
from cheq.reports.models import IssuedReport, normal_code
from cheq.reports.recognition import Match, recognise
from cheq.schema.kinds import printable


def _answer(report: IssuedReport, match: Match | None) -> dict[str, Any]:
    """The issued part goes back inside the page, cut from the upload, so that nothing is kept or given away."""
    ours = match if match and match.report == report else None
    extended = ours is not None and ours.added_bytes > 0
    return {
        "report": report,
        "checked": True,
        "identical": ours is not None and not extended,
        "issued_part": base64.b64encode(ours.issued).decode() if ours and extended else "",
    }


def _unknown(request: HttpRequest, typed: str, status: int = 200) -> HttpResponse:
    context = {"typed": printable(typed)[:100], "code_error": _("No report was issued here with this code.")}
    return render(request, "reports/lookup.html", context, status=status)


@require_http_methods(["GET", "POST"])
def lookup(request: HttpRequest) -> HttpResponse:
    """By code, or by the PDF alone."""
    if request.method == "POST":
        try:
            match = recognise(uploaded_bytes(request))
        except InvalidInputError as error:
            return render(request, "reports/lookup.html", {"file_error": str(error)})
        if match:
            return render(request, "reports/verify.html", _answer(match.report, match))
        refusal = _("This file is not, byte for byte, a report issued here. It may be a draft, or have been changed.")
        return render(request, "reports/lookup.html", {"file_error": refusal})
    if typed := request.GET.get("code", "").strip():
        report = IssuedReport.objects.filter(pk=normal_code(typed)).first()
        return redirect(report) if report else _unknown(request, typed)
    return render(request, "reports/lookup.html")


@require_http_methods(["GET", "HEAD", "POST"])
def verify(request: HttpRequest, code: str) -> HttpResponse:
    report = IssuedReport.objects.filter(pk=normal_code(code)).first()
    if report is None:
        return _unknown(request, code, status=404)
    context: dict[str, object] = {"report": report}
    if request.method == "POST":
        try:
            context = _answer(report, recognise(uploaded_bytes(request)))
        except InvalidInputError as error:
            context["file_error"] = str(error)
    return render(request, "reports/verify.html", context)
