"""The pages that only an industrial study has."""

from contextlib import suppress
from uuid import UUID

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_http_methods

from cheq.accounts.ownership import fetch_owned
from cheq.documents import editing
from cheq.files.tables import CSV_TYPE
from cheq.studies.industrial import picking
from cheq.studies.industrial.formats import FIELD_STUDY
from cheq.studies.industrial.measured import sample_file
from cheq.studies.models import Study
from cheq.ui.downloads import download


@never_cache
@require_http_methods(["GET", "POST"])
def design(request: HttpRequest, pk: UUID) -> HttpResponse:
    """GET shows a picked design and stores nothing; POST adopts it."""
    study = fetch_owned(request, Study, pk)
    if study.kind != FIELD_STUDY.slug:
        raise Http404
    pick = picking.picked(request.GET)
    try:
        outcome = study.file_format.run_draft(picking.with_pick(study.data, pick))[0] if pick else None
    except ValueError:
        outcome = None
    if outcome is None:
        messages.warning(request, _("That design does not fit the study's present data. Pick one again."))
        return redirect(study)
    if request.method == "POST":
        if request.POST.get("revision") == str(study.revision):
            with suppress(editing.ConflictError):
                editing.change(study, lambda draft: picking.with_pick(draft, pick), revision=study.revision)
                messages.success(request, _("The study now uses this design."))
                return redirect(study)
        messages.warning(request, _("The study has changed in the meantime. Check the design before you adopt it."))
        return redirect(request.get_full_path())
    context = {"study": study, "lowered": "process.target_c" in pick, **picking.results_context(outcome, study, pick)}
    return render(request, "industrial/design.html", context)


@require_GET
def sample_day(request: HttpRequest) -> HttpResponse:
    return download(sample_file(), _("Sample day"), "csv", CSV_TYPE)
