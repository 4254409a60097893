"""The lab's own pages: sample files, removing uploaded data, and the user's own collectors."""

from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_http_methods, require_POST

from cheq.accounts.ownership import fetch_owned, owned, ownership
from cheq.catalog.models import OwnCollector
from cheq.catalog.pickers import copy_own_collector, own_collector_input
from cheq.documents import editing
from cheq.documents.views import page_of
from cheq.files.tables import CSV_TYPE, XLSX_TYPE, write_csv, write_xlsx
from cheq.projects.editor.starting import new_draft
from cheq.projects.models import Project
from cheq.studies.lab.examples import sample_table
from cheq.studies.lab.uploads import STORES, without_rows
from cheq.studies.models import Study
from cheq.ui.downloads import download


@require_GET
def sample(request: HttpRequest, name: str, extension: str) -> HttpResponse:
    file_name, headings, rows = sample_table(name)
    if extension == "csv":
        return download(write_csv(headings, rows), file_name, extension, CSV_TYPE)
    return download(write_xlsx(headings, rows), file_name, extension, XLSX_TYPE)


@require_http_methods(["GET", "POST"])
def remove_upload(request: HttpRequest, pk: UUID, name: str) -> HttpResponse:
    """The whole form is posted here, so that what was typed is kept. A conflict's page links back with a GET."""
    study = fetch_owned(request, Study, pk)
    if name not in STORES or name not in study.study_kind.uploads:
        raise Http404
    if request.method == "POST":
        try:
            editing.save_form(request, study, then=lambda draft: without_rows(copy_own_collector(request, draft), name))
        except editing.ConflictError as conflict:
            return editing.conflict_response(request, conflict)
        messages.success(request, _("The uploaded data were removed."))
    return redirect("studies:edit", pk)


@require_POST
def keep_collector(request: HttpRequest, pk: UUID, number: int) -> HttpResponse:
    study = fetch_owned(request, Study, pk)
    outcome, _problems = study.file_format.run_draft(study.data)
    if outcome is None or request.POST.get("revision", str(study.revision)) != str(study.revision):
        messages.warning(request, _("The study has changed since that page was drawn. Look at its results again."))
        return redirect(study)
    offers = getattr(outcome, "offers", ())
    if number >= len(offers):
        raise Http404
    offer = offers[number]
    if offer.refusals:
        messages.error(request, " ".join([_("This curve cannot be saved as a collector."), *offer.refusals]))
        return redirect(study)
    if not owned(request, OwnCollector).filter(**offer.sheet).exists():
        OwnCollector.objects.create(**offer.sheet, origin=offer.basis, **ownership(request))
    message = _("“%(name)s” is now in the collector list of your projects and industrial fields.")
    messages.success(request, message % {"name": offer.sheet["name"]})
    return redirect("lab:collectors")


@never_cache
@require_GET
def collectors(request: HttpRequest) -> HttpResponse:
    return render(request, "lab/collectors.html", {"page": page_of(request, owned(request, OwnCollector))})


@require_POST
def start_project(request: HttpRequest, pk: UUID) -> HttpResponse:
    collector = fetch_owned(request, OwnCollector, pk)
    return redirect(
        Project.objects.create(data=new_draft(collector=own_collector_input(collector)), **ownership(request))
    )


@require_http_methods(["GET", "POST"])
def delete_collector(request: HttpRequest, pk: UUID) -> HttpResponse:
    collector = fetch_owned(request, OwnCollector, pk)
    if request.method == "GET":
        return render(request, "lab/delete_collector.html", {"record": collector})
    collector.delete()
    messages.success(request, _("“%(name)s” was deleted.") % {"name": collector})
    return redirect("lab:collectors")
