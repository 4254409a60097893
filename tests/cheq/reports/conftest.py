import pytest

from cheq.ui import pdf


@pytest.fixture
def pdfs_as_html(monkeypatch):
    """For tests of what a report says, not of how it is laid out. It ends as a PDF does."""
    monkeypatch.setattr(pdf, "html_to_pdf", lambda html, attachments: html.encode() + b"%%EOF\n")
