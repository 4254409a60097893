"""The pages that are the same for every stored document. A URL pattern supplies ``model``."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from cheq.accounts.ownership import fetch_owned
from cheq.documents import copying
from cheq.documents.exchange import export_document, file_bytes
from cheq.documents.models import Document
from cheq.ui.downloads import download

PAGE_SIZE = 25


def page_of(request: HttpRequest, records: QuerySet[Any], order: str = "-updated_at") -> "Page[Any]":
    return Paginator(records.order_by(order), PAGE_SIZE).get_page(request.GET.get("page"))


def firm_of(request: HttpRequest) -> Any:
    """The user's ``Firm``, or ``None``."""
    return getattr(request.user, "firm", None)


@require_POST
def duplicate(request: HttpRequest, pk: UUID, model: type[Document]) -> HttpResponse:
    """The pages send ``details=ask``. Without it, the copy is whole."""
    record, answer = fetch_owned(request, model, pk), request.POST.get("details")
    if answer == "ask" and (particulars := copying.particulars(record)):
        return render(request, "documents/duplicate.html", {"record": record, "particulars": particulars})
    copy = copying.duplicate(record, same_job=answer != "blank")
    messages.success(request, _("You are now working on the copy."))
    return redirect(copy)


@require_GET
def export(request: HttpRequest, pk: UUID, model: type[Document]) -> HttpResponse:
    record = fetch_owned(request, model, pk)
    return download(file_bytes(export_document(record)), str(record), "json", "application/json")


@require_http_methods(["GET", "POST"])
def delete(request: HttpRequest, pk: UUID, model: type[Document], then: str, note: str = "") -> HttpResponse:
    record = fetch_owned(request, model, pk)
    if request.method == "GET":
        return render(request, "documents/delete.html", {"record": record, "note": note})
    record.delete()
    messages.success(request, _("“%(name)s” was deleted.") % {"name": record})
    return redirect(then)
