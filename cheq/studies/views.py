"""The pages of every kind of study."""

from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from cheq.accounts.ownership import fetch_owned, owned, ownership
from cheq.catalog.pickers import catalogue_options, copy_own_collector
from cheq.documents import editing
from cheq.documents.exchange import import_draft, uploaded_bytes
from cheq.documents.views import firm_of, page_of
from cheq.files.unread import unread_columns
from cheq.problems import InvalidInputError, Problem
from cheq.schema import drafts
from cheq.schema.forms import SchemaForm
from cheq.schema.kinds import printable
from cheq.studies.kinds import all_kinds
from cheq.studies.models import Study
from cheq.ui.downloads import download_pdf


@require_GET
def index(request: HttpRequest) -> HttpResponse:
    query = printable(request.GET.get("q", ""))
    page = page_of(request, owned(request, Study).filter(name__icontains=query).defer("data"))
    return render(request, "studies/list.html", {"kinds": all_kinds().values(), "page": page, "query": query})


@require_POST
def create(request: HttpRequest, slug: str) -> HttpResponse:
    kind = all_kinds().get(slug)
    if kind is None:
        raise Http404
    example = next((one for one in kind.examples if one.slug == request.POST.get("example")), None)
    data = import_draft(kind.file_format, example.document()) if example else kind.initial()
    study = Study.objects.create(kind=slug, data=data, **ownership(request))
    return redirect("studies:results" if example else "studies:edit", study.pk)


def _problems(study: Study) -> tuple[Problem, ...]:
    try:
        drafts.complete(study.file_format.schema, study.data)
    except InvalidInputError as error:
        return error.problems
    return ()


def _take_uploads(request: HttpRequest, study: Study) -> tuple[Study, bool]:
    """What was typed is already saved, so a refused file loses nothing."""
    accepted = True
    for name, take in study.study_kind.uploads.items():
        if name in request.FILES:
            file_name = printable(request.FILES[name].name or "")[:120]  # type: ignore[union-attr]
            try:
                with unread_columns() as warnings:
                    edit = take(file_name, uploaded_bytes(request, name))
                study = editing.change(study, edit)
                for warning in warnings:
                    messages.warning(request, f"{file_name}: {warning}")
            except InvalidInputError as error:
                accepted = False
                for problem in error.problems[:10]:
                    messages.error(request, f"{file_name}: {problem}")
    return study, accepted


@never_cache
@require_http_methods(["GET", "POST"])
def edit(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = fetch_owned(request, Study, pk)
    if request.method == "POST":
        try:
            study = editing.save_form(request, study, then=lambda draft: copy_own_collector(request, draft))
        except editing.ConflictError as conflict:
            return editing.conflict_response(request, conflict)
        if editing.is_live(request):
            return editing.live_response(study, _problems(study))
        study, accepted = _take_uploads(request, study)
        return redirect("studies:results" if accepted and request.POST.get("go") == "results" else "studies:edit", pk)
    problems = study.file_format.run_draft(study.data)[1] if "check" in request.GET else _problems(study)
    form = SchemaForm(study.file_format.schema, study.data, problems, options=catalogue_options(request, study.data))
    context = {"study": study, "form": form, "problems": problems if "check" in request.GET else ()}
    return render(request, "studies/edit.html", context | editing.form_state(study))


def _to_form(study: Study) -> HttpResponse:
    response = redirect("studies:edit", study.pk)
    response["Location"] += "?check"
    return response


@never_cache
@require_GET
def results(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = fetch_owned(request, Study, pk)
    outcome, _problems = study.file_format.run_draft(study.data)
    if outcome is None:
        return _to_form(study)
    context = {"study": study, "outcome": outcome, **study.study_kind.results_context(outcome, study)}
    return render(request, "studies/results.html", context)


@require_GET
def pdf(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = fetch_owned(request, Study, pk)
    outcome, _problems = study.file_format.run_draft(study.data)
    if outcome is None:
        return _to_form(study)
    return download_pdf(study.file_format.to_pdf(outcome, firm_of(request)), str(study))
