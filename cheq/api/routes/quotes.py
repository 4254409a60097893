"""Quotes, of a file or of a stored project, and the firm's prices."""

from datetime import datetime
from typing import Any
from uuid import UUID

from django.http import HttpRequest, HttpResponse, JsonResponse
from ninja import Field, Query, Router, Schema, Status

from cheq.accounts.ownership import fetch_owned, owned
from cheq.api import answers
from cheq.api.routes.calculations import TAKES_PROJECT
from cheq.api.stored import Revision, document_in
from cheq.documents import editing
from cheq.documents.views import firm_of
from cheq.files.documents import read_json
from cheq.projects.calculation import calculate
from cheq.projects.models import Project
from cheq.projects.schema import ProjectFile
from cheq.quotes import remembered, stored, wording
from cheq.quotes.costing import Costing, costing
from cheq.quotes.exports import EXPORTS, exported, quote_json
from cheq.quotes.models import FirmPrice
from cheq.quotes.schema import QuoteInput
from cheq.reports.formats import PROJECT_FORMAT
from cheq.schema import to_document, validate

router = Router(tags=["quotes"])
_EDITS = {
    "lines": {"labour": {"unit_price_eur": 38}},
    "added": [{"description": "Grúa", "unit_price_eur": 250}],
    "vat": 0.1,
}
_TAKES_EDITS = {
    "requestBody": {
        "required": True,
        "content": {"application/json": {"schema": {"type": "object"}, "example": _EDITS}},
    }
}


class QuoteLine(Schema):
    key: str = Field(description="Its name in the edits' `lines`.")
    chapter: str
    description: str
    unit: str
    quantity: float
    unit_price_eur: float
    amount_eur: float
    indicative: bool


class QuoteResult(Schema):
    name: str | None
    status: str = Field(description="The project's verdict.")
    caution: str | None = Field(description="For the owner: what to know before trusting the figures.")
    to_check: list[str] = Field(description="For the installer: the verdict's cautions, and the quote's own.")
    lines: list[QuoteLine]
    not_included: list[str]
    total_eur: float = Field(description="Before VAT.")
    vat: float
    vat_eur: float
    total_with_vat_eur: float
    indicative: bool = Field(description="Whether any line's price is.")
    outlook: dict[str, Any] = Field(description="Running costs, savings, payback and CO2, against a boiler.")


class StoredQuote(QuoteResult):
    revision: int
    edits: dict[str, Any]
    changes: list[dict[str, Any]] = Field(description="Lines that the plant has changed since they were last reviewed.")


class Price(Schema):
    id: UUID
    description: str
    unit_price_eur: float
    updated_at: datetime


def _of_file(request: HttpRequest) -> Costing:
    project = validate(ProjectFile, document_in(request, PROJECT_FORMAT))
    return costing(calculate(project, methods=()), remembered.firm_prices(request))


def _state(request: HttpRequest, id: UUID) -> stored.State:
    project = fetch_owned(request, Project, id)
    calculation = stored.calculation_of(project)
    return stored.state_of(request, stored.quote_of(project, calculation), calculation)


def _answer(state: stored.State) -> HttpResponse:
    changes = [
        {"key": one.place, "text": wording.change(one.before, one.after), "edited": one.edited} for one in state.changes
    ]
    more = {"revision": state.quote.revision, "edits": state.quote.data, "changes": changes}
    return JsonResponse(quote_json(state.finished()) | more)


@router.post("quote", response=QuoteResult, openapi_extra=TAKES_PROJECT)
def quote(request: HttpRequest) -> HttpResponse:
    """As `cheq quote --json` gives it, with your firm's prices in place of the indicative ones."""
    return JsonResponse(quote_json(_of_file(request)))


@router.get("projects/{uuid:id}/quote", response=StoredQuote)
def read_quote(request: HttpRequest, id: UUID) -> HttpResponse:
    """With your edits. For an unfinished project, or a value refused on the quote's page, 422 lists what is wrong."""
    return _answer(_state(request, id))


@router.put("projects/{uuid:id}/quote", response=StoredQuote, openapi_extra=_TAKES_EDITS)
def edit_quote(request: HttpRequest, id: UUID, revision: Revision, reviewed: bool = False) -> HttpResponse:
    """Replaces all the edits. A new quote's `revision` is 1. `reviewed` empties `changes`."""
    state = _state(request, id)
    draft, calculation = to_document(validate(QuoteInput, read_json(request.body))), state.cost.calculation
    record = editing.change(state.quote, lambda _stored: draft, revision=revision)
    stored.remember_typed(request, state.quote.data, record, calculation)
    if reviewed:
        stored.mark_reviewed(record, calculation)
    return _answer(stored.state_of(request, record, calculation))


def _add_downloads(extension: str, content_type: str) -> None:
    content = {content_type: {"schema": {"type": "string", "format": "binary"}}}
    gives = {"responses": {200: {"description": "The file.", "content": content}}}

    def of_file(request: HttpRequest) -> HttpResponse:
        return exported(_of_file(request), firm_of(request), extension)

    def of_project(request: HttpRequest, id: UUID) -> HttpResponse:
        """422 while `changes` holds an edited line that the plant still has. PUT the quote with `reviewed` first."""
        return exported(_state(request, id).to_send(), firm_of(request), extension)

    of_file.__name__, of_project.__name__ = f"quote_{extension}", f"project_quote_{extension}"
    summary = "Proposal for the owner" if extension == "pdf" else f"Quote as {extension.upper()}"
    router.post(f"quote.{extension}", summary=summary, openapi_extra=TAKES_PROJECT | gives)(of_file)
    router.get(f"projects/{{uuid:id}}/quote.{extension}", summary=summary, openapi_extra=gives)(of_project)


for _extension, (_write, _content_type) in EXPORTS.items():
    _add_downloads(_extension, _content_type)


@router.get("prices", response=answers.Page[Price])
def list_prices(request: HttpRequest, paging: Query[answers.Paging]) -> Any:
    """Those that you have typed in your quotes."""
    return paging.of(owned(request, FirmPrice).order_by("product", "pk"))


@router.delete("prices/{uuid:id}", response={204: None})
def forget_price(request: HttpRequest, id: UUID) -> Any:
    remembered.forget(request, id)
    return Status(204, None)
