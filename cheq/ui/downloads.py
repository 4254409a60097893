"""Responses that a browser saves as a file."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify


def download(content: bytes, name: str, extension: str, content_type: str) -> HttpResponse:
    """``name`` may be the user's own text: only its letters and figures reach the header."""
    file_name = f"{slugify(name)[:80].strip('-') or 'cheq'}.{extension}"
    headers = {"Content-Disposition": content_disposition_header(True, file_name) or "", "Cache-Control": "no-store"}
    return HttpResponse(content, content_type=content_type, headers=headers)


def download_pdf(content: bytes, name: str) -> HttpResponse:
    return download(content, name, "pdf", "application/pdf")
