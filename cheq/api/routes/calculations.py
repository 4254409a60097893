"""Calculations that store nothing."""

from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from ninja import Router

from cheq.api import results
from cheq.api.openapi import GIVES_PDF, takes
from cheq.api.stored import document_in
from cheq.documents.formats import all_formats, format_of
from cheq.documents.views import firm_of
from cheq.files.documents import read_json
from cheq.reports.formats import PROJECT_FORMAT
from cheq.sizing.result_json import size_document
from cheq.ui.downloads import download_pdf

EXAMPLE = {
    "format": PROJECT_FORMAT.id,
    "name": "Casa en Madrid",
    "system": "coil_tank",
    "site": {"municipality": "28079"},
    "demand": {"dwellings": [{"count": 1, "bedrooms": 3}]},
    "collector": {"area_m2": 2.3, "eta0": 0.78, "a1": 3.7, "a2": 0.015, "iam50": 0.93},
    "field": {"collectors": 2, "tilt_deg": 45},
}
TAKES_PROJECT = takes([PROJECT_FORMAT], EXAMPLE)
_TAKES_ANY = takes(all_formats().values(), EXAMPLE)

router = Router(tags=["calculations"])


@router.post("calculate", response=results.ProjectResult | dict[str, Any], openapi_extra=_TAKES_ANY)
def calculate(request: HttpRequest) -> HttpResponse:
    """The result of a file in any format, as `cheq calculate --json` gives it. The status is 200 for any verdict."""
    document = read_json(request.body)
    return JsonResponse(format_of(document).result_of(document))


@router.post("calculate.pdf", summary="Calculate to PDF", openapi_extra=_TAKES_ANY | GIVES_PDF)
def calculate_pdf(request: HttpRequest) -> HttpResponse:
    """The report of a file in any format, with your letterhead. A project's is marked as a draft."""
    document = read_json(request.body)
    file_format = format_of(document)
    return download_pdf(file_format.to_pdf(file_format.run_document(document), firm_of(request)), "cheq")


@router.post("size", response=results.Sizing, openapi_extra=TAKES_PROJECT)
def size(request: HttpRequest, alternatives: bool = False) -> HttpResponse:
    """The smallest compliant plant for a project, which may lack `field`.

    `alternatives` also tries the catalogue's collectors that suit the roof, and takes a few seconds.
    """
    return JsonResponse(size_document(document_in(request, PROJECT_FORMAT), alternatives))
