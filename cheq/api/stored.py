"""What the routes of projects and of studies have in common."""

from typing import Annotated, Any

from django.db import transaction
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from ninja import Query

from cheq.documents import editing
from cheq.documents.exchange import import_draft
from cheq.documents.formats import FileFormat, format_of
from cheq.documents.models import Document
from cheq.files.documents import read_json
from cheq.problems import InvalidInputError, Problem
from cheq.schema import drafts

Revision = Annotated[int, Query(description="The revision that you read. If it is not the latest, nothing is done.")]


def document_in(request: HttpRequest, file_format: FileFormat) -> dict[str, Any]:
    """The body, which need not name the format that the route expects, but must not name another."""
    document = read_json(request.body)
    if document.get("format") and format_of(document).id != file_format.id:
        raise InvalidInputError(Problem("format", _("It must be %(format)s here.") % {"format": file_format.id}))
    return document


def check_revision(record: Document, revision: int | None) -> None:
    if revision not in (None, record.revision):
        raise editing.ConflictError(record, record.data)


def replace(request: HttpRequest, record: editing.Stored, revision: int) -> editing.Stored:
    draft = import_draft(record.file_format, document_in(request, record.file_format))
    return editing.change(record, lambda _stored: draft, revision=revision)


@transaction.atomic
def delete(record: Document, revision: int | None) -> None:
    latest = get_object_or_404(type(record)._default_manager.select_for_update(), pk=record.pk)
    check_revision(latest, revision)
    latest.delete()


def outcome_of(record: Document) -> Any:
    """Raises ``InvalidInputError`` with what is missing or wrong."""
    return record.file_format.run(drafts.complete(record.file_format.schema, record.data))
