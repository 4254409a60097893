"""The quote of a project, its downloads, and the firm's prices."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from cheq.accounts.ownership import fetch_owned, owned
from cheq.documents import editing
from cheq.documents.views import firm_of, page_of
from cheq.problems import InvalidInputError
from cheq.projects.calculation import Calculation
from cheq.projects.models import Project
from cheq.quotes import remembered, stored
from cheq.quotes.exports import EXPORTS, exported
from cheq.quotes.models import FirmPrice, Quote
from cheq.quotes.page import Page


def _calculation(project: Project) -> Calculation | None:
    try:
        return stored.calculation_of(project)
    except InvalidInputError:
        return None


def _unfinished() -> str:
    return _("The project has no result now, so it has no quote. Whatever you edited in the quote is kept.")


def _to_results(request: HttpRequest, pk: UUID) -> HttpResponse:
    messages.warning(request, _unfinished())
    return redirect("projects:results", pk)


@never_cache
@require_http_methods(["GET", "POST"])
def quote(request: HttpRequest, pk: UUID) -> HttpResponse:
    project = fetch_owned(request, Project, pk)
    calculation = _calculation(project)
    if request.method == "POST":
        record = stored.quote_of(project, calculation) if calculation else get_object_or_404(Quote, project=project)
        return _save(request, record, calculation)
    if calculation is None:
        return _to_results(request, pk)
    record = stored.quote_of(project, calculation)
    context = {
        **Page(stored.state_of(request, record, calculation)).context(),
        **editing.form_state(record),
        "project": project,
        "plant_digest": stored.plant_digest(calculation),
        "prices_full": remembered.is_full(request),
    }
    return render(request, "quotes/quote.html", context)


def _save(request: HttpRequest, record: Quote, calculation: Calculation | None) -> HttpResponse:
    earlier, then = record.data, request.POST.get("then", "")
    try:
        record = editing.save_form(request, record)
    except editing.ConflictError as conflict:
        return editing.conflict_response(request, conflict)
    if calculation is None:
        if not editing.is_live(request):
            return _to_results(request, record.project_id)
        notice = format_html('<p class="notice warning">{}</p>', _unfinished())
        return editing.live_response(record, (), regions={"quote-notes": notice, "quote-totals": notice})
    # A page drawn for an earlier plant neither prices nor reviews what it did not show.
    same_plant = request.POST.get("plant") == stored.plant_digest(calculation)
    if same_plant:
        stored.remember_typed(request, earlier, record, calculation)
    if editing.is_live(request):
        page = Page(stored.state_of(request, record, calculation), same_plant=same_plant)
        return editing.live_response(
            record, page.state.problems, regions=page.regions(), placeholders=page.placeholders
        )
    if then == "reviewed" and same_plant:
        stored.mark_reviewed(record, calculation)
    elif then == "latest_prices":
        stored.take_latest_prices(record)
    return redirect(f"quotes:{then}", record.project_id) if then in EXPORTS and same_plant else redirect(record)


@require_GET
def export(request: HttpRequest, pk: UUID, extension: str) -> HttpResponse:
    project = fetch_owned(request, Project, pk)
    calculation = _calculation(project)
    if calculation is None:
        return _to_results(request, pk)
    state = stored.state_of(request, stored.quote_of(project, calculation), calculation)
    if state.problems:
        messages.warning(request, _("Nothing was downloaded: correct the marked values first."))
        return redirect(state.quote)
    if state.unreviewed:
        messages.warning(
            request, _("Nothing was downloaded: the plant has changed lines that you edited. Review them first.")
        )
        return redirect(state.quote)
    return exported(state.cost, firm_of(request), extension)


@never_cache
@require_GET
def prices(request: HttpRequest) -> HttpResponse:
    return render(request, "quotes/prices.html", {"page": page_of(request, owned(request, FirmPrice), "product")})


@require_POST
def forget(request: HttpRequest, pk: UUID) -> HttpResponse:
    remembered.forget(request, pk)
    messages.success(request, _("The price was forgotten. Quotes that already have it keep it."))
    return redirect("quotes:prices")
