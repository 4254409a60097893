"""Templates to PDF, through WeasyPrint. Rendering can fetch only our own assets and embedded ``data:`` images."""

import atexit
import contextlib
import io
import threading
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from cheq.paths import FONTS_DIR, STATIC_DIR

_FACES = (("Regular", 400), ("Semibold", 600))
_LOCK = threading.Lock()
"""Pango's font map is shared between documents and is not thread-safe."""


class PdfUnavailableError(RuntimeError):
    """The system libraries that WeasyPrint needs are missing, or the worker cannot render now. The message says why."""


def _weasyprint() -> Any:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # It prints its own advice on failing.
            import weasyprint
    except OSError as error:
        advice = _("PDF reports need the Pango system library, which was not found. Install it and start again:")
        raise PdfUnavailableError(
            f"{advice}\n"
            "  Debian, Ubuntu: sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0\n"
            "  Fedora: sudo dnf install pango\n"
            "  macOS: brew install pango\n"
            "  Windows (MSYS2): pacman -S mingw-w64-x86_64-pango"
        ) from error
    return weasyprint


def is_own_asset(url: str) -> bool:
    parts = urlsplit(url)
    if parts.scheme != "file" or parts.netloc:
        return url.startswith("data:image/")
    path = Path(url2pathname(parts.path)).resolve()
    return any(path.is_relative_to(folder.resolve()) for folder in (STATIC_DIR, FONTS_DIR))


def _fetcher() -> Any:
    class OwnAssets(_weasyprint().urls.URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if not is_own_asset(url):
                raise ValueError(f"not an asset of this program: {url[:80]}")
            return super().fetch(url, headers)

    return OwnAssets()


@cache
def _styles() -> tuple[Any, Any]:
    weasyprint = _weasyprint()
    fonts = weasyprint.text.fonts.FontConfiguration()
    atexit.register(_styles.cache_clear)  # It can only delete its temporary folder while Python is whole.
    faces = "".join(
        f'@font-face {{ font-family: "Source Sans Pro"; font-weight: {weight}; '
        f'src: url("{(FONTS_DIR / f"SourceSansPro-{name}.ttf").as_uri()}") }}'
        for name, weight in _FACES
    )
    rules = faces + (STATIC_DIR / "ui" / "print.css").read_text("utf-8")
    return weasyprint.CSS(string=rules, font_config=fonts, url_fetcher=_fetcher()), fonts


def _render_here(html: str, attachments: Mapping[str, bytes]) -> bytes:
    weasyprint = _weasyprint()
    embedded = [
        weasyprint.Attachment(file_obj=io.BytesIO(data), name=name, description=name, relationship="Source")
        for name, data in attachments.items()
    ]
    with _LOCK:
        styles, fonts = _styles()
        return weasyprint.HTML(string=html, url_fetcher=_fetcher()).write_pdf(
            stylesheets=[styles], font_config=fonts, attachments=embedded, pdf_variant="pdf/a-3b"
        )


_renderer: Callable[[str, Mapping[str, bytes]], bytes] = _render_here


def render_with(renderer: Callable[[str, Mapping[str, bytes]], bytes]) -> None:
    """Hand the rendering to :mod:`cheq.ui.pdf_worker`, as a server does."""
    global _renderer
    _renderer = renderer


def html_to_pdf(html: str, attachments: Mapping[str, bytes] | None = None) -> bytes:
    """A PDF/A-3b. ``attachments`` are embedded, by file name, as the document's source."""
    _weasyprint()  # A missing library is reported from here, in the user's language.
    return _renderer(html, attachments or {})


def render_pdf(template: str, context: Mapping[str, Any], attachments: Mapping[str, bytes] | None = None) -> bytes:
    """Render a template that extends ``ui/print.html``."""
    return html_to_pdf(render_to_string(template, dict(context)), attachments)


def warm_up() -> None:
    """Load WeasyPrint and the fonts, which would otherwise delay the first report."""
    html_to_pdf("<title>cheq</title><h1>cheq</h1><p>cheq</p>")
