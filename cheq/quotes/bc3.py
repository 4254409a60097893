"""FIEBDC-3, which Spanish estimating programs exchange: a root, its chapters and their items, in Windows-1252."""

import unicodedata
from decimal import Decimal
from textwrap import shorten
from typing import Any

from django.utils import timezone

from cheq import __version__
from cheq.quotes import wording
from cheq.quotes.costing import Costing
from cheq.quotes.presentation import Presentation
from cheq.schema.kinds import printable

_ENCODING = "cp1252"
_LONGEST_SUMMARY = 64
_LOOKALIKES = str.maketrans({"|": "¦", "\\": "/", "~": "˜", "−": "-", "≥": ">=", "≤": "<="})
"""The format has no way to escape its three separators."""


def _letter(letter: str) -> str:
    """Itself or, where the encoding lacks it, its base letter."""
    written = letter.encode(_ENCODING, "ignore") or unicodedata.normalize("NFKD", letter).encode(_ENCODING, "ignore")
    return written.decode(_ENCODING) or "?"


def _text(text: str) -> str:
    whole = unicodedata.normalize("NFC", printable(text)).translate(_LOOKALIKES)
    return "".join(map(_letter, whole)).translate(_LOOKALIKES)  # A full-width bar has become a separator by now.


def _record(kind: str, *fields: object) -> str:
    return f"~{kind}|{'|'.join(map(str, fields))}|\r\n"


def _subfields(*values: object) -> str:
    return "".join(f"{value}\\" for value in values)


def _concept(code: str, unit: str, text: str, eur: Decimal | str, *remarks: str) -> str:
    """Its summary and, where that cannot hold everything, its long text."""
    text = _text(text)
    summary = shorten(text, _LONGEST_SUMMARY, placeholder="…")
    summary = text[:_LONGEST_SUMMARY] if summary == "…" else summary
    whole = "\r\n".join([text, *(_text(remark) for remark in remarks if remark)])
    concept = _record("C", code, unit, summary, eur, f"{timezone.localdate():%d%m%y}", 0)
    return concept + (_record("T", code, whole) if whole != summary else "")


def bc3(cost: Costing, firm: Any = None) -> bytes:
    shown, root = Presentation(cost), "CHEQ##"
    chapters = {f"C{number:02}": chapter for number, chapter in enumerate(shown.chapters, 1)}
    remarks = [
        *shown.remarks,
        *(f"{shown.left_out_title}: {text}" for text in shown.left_out),
        *(cost.terms.conditions or "").splitlines(),
    ]
    records = [
        _record("V", _text(firm.name) if firm else "", "FIEBDC-3/2016", f"cheq {__version__}", "", "ANSI", "", 2),
        # Decimals; then no indirect costs, overheads, profit or discount, and the tax.
        _record("K", _subfields("", 2, 2, 3, 2, 2, 2, 2, "EUR"), f"0\\0\\0\\0\\{(100 * cost.vat).normalize():f}"),
        _concept(root, "", shown.name, "" if shown.nothing else cost.total_eur, *remarks),
    ]
    if chapters:
        records.append(_record("D", root, "".join(_subfields(code, 1, 1) for code in chapters)))
    for position, (code, chapter) in enumerate(chapters.items(), 1):
        lines = {f"{code}{number:03}": line for number, line in enumerate(chapter.lines, 1)}
        records.append(_concept(f"{code}#", "", chapter.title, chapter.total_eur))
        records.append(
            _record("D", f"{code}#", "".join(_subfields(key, 1, one.quantity) for key, one in lines.items()))
        )
        for number, (key, line) in enumerate(lines.items(), 1):
            remark = str(wording.INDICATIVE) if line.indicative else ""
            records.append(_concept(key, line.unit, line.description, line.unit_price_eur, remark))
            records.append(_record("M", f"{code}#\\{key}", _subfields(position, number), line.quantity, ""))
    return "".join(records).encode(_ENCODING)
