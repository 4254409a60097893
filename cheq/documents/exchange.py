"""Stored drafts to files and back."""

import json
from collections.abc import Mapping
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from cheq.documents.formats import FileFormat
from cheq.documents.models import Document
from cheq.files.limits import read_upload
from cheq.problems import InvalidInputError, Problem
from cheq.schema import drafts, to_document, validate
from cheq.schema.restoring import restore


def export_document(record: Document) -> dict[str, Any]:
    """The record's file. Unfinished work is exported as it stands, marked ``"draft": true``."""
    try:
        return to_document(drafts.complete(record.file_format.schema, record.data))
    except InvalidInputError:
        return {**record.data, "format": record.file_format.id, "draft": True}


def file_bytes(document: Mapping[str, Any]) -> bytes:
    return (json.dumps(document, ensure_ascii=False, indent=2, allow_nan=False) + "\n").encode()


def import_draft(file_format: FileFormat, document: Mapping[str, Any]) -> drafts.Draft:
    """What to store for a file. Raises ``InvalidInputError``."""
    if document.get("draft") is True:
        return restore(file_format.schema, document)
    return to_document(validate(file_format.schema, document))


def uploaded_bytes(request: HttpRequest, name: str = "file") -> bytes:
    upload = request.FILES.get(name)
    if upload is None:
        raise InvalidInputError(Problem("", _("Choose a file first.")))
    return read_upload(upload)
