"""Reading what the program prints."""

import io

from pypdf import PdfReader


def plain(text):
    return " ".join(text.split())


def pdf_text(content):
    return plain(" ".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages))
