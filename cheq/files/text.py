"""From bytes to text, in whatever encoding Windows, a Mac or a spreadsheet chose."""

import codecs
import re

from django.utils.translation import gettext as _

from cheq.files.limits import check_size, refusal
from solarcore._shipped.names import unaccented

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")
"""Those of Excel's "CSV", "CSV (MS-DOS)" and "CSV (Macintosh)". The first wins a tie."""
_USUAL = frozenset("áéíóúüñçàèòïöäÁÉÍÓÚÑÇÀºª°²³·¿¡«»€’‘“”–—…×±\xa0")
_MOST_HIGH_BYTES = 1_000_000
"""More accented letters than any table has."""
_STRAY_BYTES = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}


def decode(data: bytes) -> str:
    """The file's text, with no byte-order mark and with ``\\n`` ending its lines."""
    check_size(len(data))
    if data.lstrip()[:5] == b"%PDF-":
        raise refusal(_("This is a PDF, whose tables cannot be read. Use the CSV or XLSX file that they came from."))
    try:
        text = _decoded(data)
    except UnicodeError as error:
        raise refusal(_("The file is damaged, or it is not text.")) from error
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\x00" in text:
        raise refusal(_("The file is damaged, or it is not text."))
    if not text.strip():
        raise refusal(_("The file is empty."))
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _decoded(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    start = data[:400].rstrip(b"\x00")
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4:
        return data.decode("utf-16-be" if even > odd else "utf-16-le")
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        pass
    high = data.translate(None, bytes(range(128)))
    if len(high) > _MOST_HIGH_BYTES:
        raise UnicodeError
    if re.search(rb"\xc3[\x80-\xbf]", data):  # UTF-8 into which someone pasted lines of Windows text.
        return data.decode("utf-8", "surrogateescape").translate(_STRAY_BYTES)
    high = high[:5000]
    if all(letter in _USUAL or "À" <= letter <= "ÿ" for letter in high.decode("cp1252", "replace")):
        return data.decode("cp1252")
    page = max(_CODE_PAGES, key=lambda page: sum(letter in _USUAL for letter in high.decode(page, "replace")))
    return data.decode(page, "replace")


def trimmed(text: str) -> str:
    return text.strip().strip("\ufeff\u200b").strip()


def folded(text: str) -> str:
    """Only the letters and figures of a heading or keyword, so that spellings of it compare equal."""
    return re.sub(r"[\W_]+", "", unaccented(text.replace("º", "").replace("ª", "")))
