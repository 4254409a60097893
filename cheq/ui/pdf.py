"""Templates to PDF, through WeasyPrint. Rendering can fetch only our own assets and embedded ``data:`` images."""

import atexit
import base64
import contextlib
import io
import re
import sys
import threading
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname
from xml.etree import ElementTree

from django.conf import settings
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from cheq.paths import FONTS_DIR, STATIC_DIR
from cheq.ui.stack import with_room

_FACES = (("Regular", 400), ("Semibold", 600))
_BLOCK_TAG = re.compile(r"(</?(?:table|thead|tbody|tfoot|tr|th|td|div|p|h[1-3]|ul|ol|li|br)\b[^<>]*>)")
_DRAWING = re.compile(r"<svg xmlns=.*?</svg>", re.DOTALL)
_LOCK = threading.Lock()
"""Pango's font map is shared between documents and is not thread-safe."""


class PdfUnavailableError(RuntimeError):
    """The system libraries that WeasyPrint needs are missing, or the worker cannot render now. The message says why."""


class PangoMissingError(PdfUnavailableError):
    as_page: Callable[[], str] | None = None
    """Gives the document that was asked for as a page, laid out for the browser's own printing."""


def _pango_advice(error: OSError) -> str:
    folder = _("If it is installed in another folder:")
    steps = {
        "win32": [
            "MSYS2 (msys2.org), UCRT64: pacman -S mingw-w64-ucrt-x86_64-pango",
            f"{folder} set WEASYPRINT_DLL_DIRECTORIES=D:\\msys64\\ucrt64\\bin",
        ],
        "darwin": ["brew install pango", f'{folder} export DYLD_FALLBACK_LIBRARY_PATH="$(brew --prefix)/lib"'],
    }.get(
        sys.platform,
        [
            "Debian, Ubuntu: sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
            "Fedora: sudo dnf install pango",
        ],
    )
    return "\n".join(
        [
            _("PDF reports need the Pango system library, which could not be loaded. Install it and start again:"),
            *(f"  {step}" for step in steps),
            _("Until then, a draft opens in the browser, which can save it as a PDF."),
            _("The system said: %(reason)s") % {"reason": error},
        ]
    )


def _weasyprint() -> Any:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # It prints its own advice on failing.
            import weasyprint
    except OSError as error:
        raise PangoMissingError(_pango_advice(error)) from error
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


def _as_image(drawing: re.Match[str]) -> str:
    try:
        ElementTree.fromstring(drawing[0])
    except ElementTree.ParseError:  # As an image it would be left out without a word.
        return drawing[0]
    return f'<img src="data:image/svg+xml;base64,{base64.b64encode(drawing[0].encode()).decode()}">'


def _lightened(html: str) -> str:
    """The same page, less what WeasyPrint would parse and style for nothing: a drawing's parts, and indentation."""
    parts = _BLOCK_TAG.split(_DRAWING.sub(_as_image, html))
    return "".join(part.strip(" \t\r\n") for part in parts)


def _render_here(html: str, attachments: Mapping[str, bytes]) -> bytes:
    weasyprint = _weasyprint()
    embedded = [
        weasyprint.Attachment(file_obj=io.BytesIO(data), name=name, description=name, relationship="Source")
        for name, data in attachments.items()
    ]
    with _LOCK:
        styles, fonts = _styles()
        write = weasyprint.HTML(string=_lightened(html), url_fetcher=_fetcher()).write_pdf
        return with_room(write, stylesheets=[styles], font_config=fonts, attachments=embedded, pdf_variant="pdf/a-3b")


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

    def as_page() -> str:
        html = render_to_string(template, {**context, "in_browser": True})
        return html.replace(f'href="{STATIC_DIR.as_uri()}/', f'href="{settings.STATIC_URL}')

    try:
        return html_to_pdf(render_to_string(template, dict(context)), attachments)
    except PangoMissingError as error:
        error.as_page = as_page
        raise


def warm_up() -> None:
    """Load WeasyPrint and the fonts, which would otherwise delay the first report."""
    html_to_pdf("<title>cheq</title><h1>cheq</h1><p>cheq</p>")
