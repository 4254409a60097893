"""Starting, finding and importing projects."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from cheq.accounts.ownership import owned, ownership
from cheq.catalog import lookup
from cheq.documents.exchange import import_draft, uploaded_bytes
from cheq.documents.formats import format_of
from cheq.documents.models import Document
from cheq.documents.views import page_of
from cheq.files.attachments import embedded_project, is_pdf
from cheq.files.documents import read_json
from cheq.problems import InvalidInputError, Problem
from cheq.projects.editor.starting import new_draft
from cheq.projects.examples import EXAMPLES, example_document
from cheq.projects.models import Project, project_format
from cheq.projects.unused import on_storing
from cheq.schema.asking import other_readings
from cheq.schema.kinds import printable
from cheq.ui.diagrams import system_diagram


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    recent = owned(request, Project).order_by("-updated_at").defer("data")[:3]
    context = {"examples": EXAMPLES, "recent": recent, "diagram": system_diagram("central")}
    return render(request, "projects/home.html", context)


@require_safe
def guide(request: HttpRequest) -> HttpResponse:
    return render(request, "projects/guide.html", {"credits": lookup.data_credits()})


@require_safe
def index(request: HttpRequest) -> HttpResponse:
    query = printable(request.GET.get("q", ""))
    page = page_of(request, owned(request, Project).matching(query).defer("data", "search_key"))  # type: ignore[attr-defined]
    context = {"page": page, "query": query, "examples": EXAMPLES}
    return render(request, "projects/list.html", context)


@require_POST
def create(request: HttpRequest) -> HttpResponse:
    slug = request.POST.get("example")
    if slug and slug not in EXAMPLES:
        raise Http404
    data = import_draft(project_format(), example_document(slug)) if slug else new_draft()
    project = Project.objects.create(data=data, **ownership(request))
    return redirect("projects:results", project.pk) if slug else redirect("projects:step", project.pk, "location")


def _store(request: HttpRequest, content: bytes) -> Document:
    document = read_json(embedded_project(content) if is_pdf(content) else content)
    file_format = format_of(document)
    data = import_draft(file_format, document)
    if file_format.store and document.get("draft") is not True:
        is_project = file_format is project_format()
        for sentence in on_storing(data) if is_project else other_readings(file_format.schema, data):
            messages.warning(request, sentence)
    if file_format.store:
        return file_format.store(data=data, **ownership(request))
    raise InvalidInputError(Problem("format", _("This format is for the command line and the API, and has no pages.")))


@require_http_methods(["GET", "POST"])
def import_file(request: HttpRequest) -> HttpResponse:
    if request.method == "GET":
        return render(request, "documents/import.html")
    try:
        record = _store(request, uploaded_bytes(request))
    except InvalidInputError as error:
        return render(request, "documents/import.html", {"problems": error.problems})
    messages.success(request, _("“%(name)s” was imported.") % {"name": record})
    return redirect(record)
