"""The project file inside a report's PDF."""

import io
import logging

from django.utils.translation import gettext as _

from cheq.problems import InvalidInputError, Problem

PROJECT_FILE_NAME = "project.json"


def is_pdf(content: bytes) -> bool:
    return content.lstrip()[:5] == b"%PDF-"


def embedded_project(content: bytes) -> bytes:
    from pypdf import PdfReader

    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        found = PdfReader(io.BytesIO(content)).attachments.get(PROJECT_FILE_NAME)
    except Exception as error:  # A damaged file can fail anywhere in the reader, in any way.
        raise InvalidInputError(Problem("", _("The PDF is damaged or protected, and cannot be read."))) from error
    if not found:
        message = _(
            "This PDF has no project inside. Use an HE4 report as it was downloaded, not a printed copy. A study is "
            "restored from the file that “Export” gives."
        )
        raise InvalidInputError(Problem("", message))
    return found[0]
