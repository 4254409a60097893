"""The cells of an XLSX workbook. Its size is judged from its XML before any of it is parsed."""

import io
import re
import warnings
import zipfile
from datetime import datetime

from django.utils.translation import gettext as _

from cheq.files.archives import opened
from cheq.files.limits import Limits, check_size, refusal
from cheq.files.text import trimmed
from cheq.problems import InvalidInputError

Cell = str | float | datetime
"""A blank is ``""``. Only a workbook has cells that are not text."""
Line = tuple[int, list[Cell]]
"""A row's number, as a spreadsheet shows it, and its cells."""
_MOST_WORKSHEET_ROWS = 1_048_576
_UNCALCULATED = "\x00"
_FORMULA = re.compile(rb"<(?:\w{1,9}:)?f[ >/]")
_BEYOND_COLUMN_P = re.compile(
    rb'<c r="(?:[Q-Z]|[A-Z]{2,3})\d++"[^<>]*+(?:(?<=/)>|>(?:<v>[^<]*+</v>|<is><t[^<>]*+>[^<]*+</t></is>)</c>)'
)
_SLOW_PARTS = {
    "sharedStrings": 2,
    "styles": 8,
    "workbook": 8,
    "Content_Types": 8,
    ".rels": 8,
    "docProps": 8,
    "chart": 8,
}
"""What an element of these parts costs to parse, where one of a worksheet costs 1."""
_ELEMENTS_A_CELL = 2.5


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def worksheets(data: bytes, limits: Limits, *, first_columns: bool = False) -> dict[str, list[Line]]:
    """The visible ones, by name. With ``first_columns``, what lies beyond column P may be left out."""
    try:
        data, has_formulas = _checked(data, limits, first_columns)
        with warnings.catch_warnings(action="ignore"):
            sheets = _cells(data, limits, results=False)
            # A formula that was never calculated keeps its text, so that it is not taken for a blank.
            for name, lines in _cells(data, limits, results=True).items() if has_formulas else ():
                results = dict(lines)
                for number, cells in sheets[name]:
                    for index, result in enumerate(results.get(number, [])):
                        cells[index] = cells[index] if result is _UNCALCULATED else result
    except InvalidInputError:
        raise
    except Exception as error:  # openpyxl raises whatever its zip and XML layers meet.
        raise refusal(
            _("This spreadsheet is damaged, protected or in another format. Save it as XLSX or CSV, with no password.")
        ) from error
    return sheets


def _checked(data: bytes, limits: Limits, first_columns: bool) -> tuple[bytes, bool]:
    """The workbook to parse, and whether it has formulas, which make it be parsed twice."""
    copy, cost, has_formulas = io.BytesIO(), 0, False
    with opened(data) as archive, zipfile.ZipFile(copy, "w") as kept:
        check_size(sum(part.file_size for part in archive.infolist()), limits.workbook_bytes)
        for name in dict.fromkeys(archive.namelist()):
            content = archive.read(name)
            if "worksheets/" in name:
                content = _BEYOND_COLUMN_P.sub(b"", content) if first_columns else content
                # Where a sheet states no size, openpyxl reads all of it once more to look for one.
                content = content.replace(b"<sheetData", b'<dimension ref="A1"/><sheetData', 1)
                has_formulas = has_formulas or bool(_FORMULA.search(content))
            if content.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<"):
                weight = max((weight for word, weight in _SLOW_PARTS.items() if word in name), default=1)
                cost += weight * (content.count(b"<") - content.count(b"</"))
            kept.writestr(name, content)
    if cost * (1 + has_formulas) > _ELEMENTS_A_CELL * limits.workbook_cells:
        message = _(
            "This workbook is too large: the limit is about %(cells)d cells, or half of that with formulas. Save the "
            "table alone as CSV."
        )
        raise refusal(message % {"cells": limits.workbook_cells})
    return copy.getvalue(), has_formulas


def _cells(data: bytes, limits: Limits, *, results: bool) -> dict[str, list[Line]]:
    import openpyxl

    workbook = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=results, keep_links=False)
    sheets, count, walked = {}, 0, 0
    for worksheet in workbook.worksheets:
        if worksheet.sheet_state != "visible":
            continue
        worksheet.reset_dimensions()
        lines: list[Line] = []
        for number, row in enumerate(worksheet.iter_rows(values_only=not results), start=1):
            walked += 1
            if walked > _MOST_WORKSHEET_ROWS:
                limits.check(rows=walked)
            if not row:
                continue
            count += len(row)
            limits.check(rows=len(lines), cells=count)
            if results:
                cells = [_UNCALCULATED if c.value is None and c.data_type == "n" else _cell(c.value) for c in row]
            else:
                cells = list(map(_cell, row))
            if results or any(cell != "" for cell in cells):
                lines.append((number, cells))
        sheets[worksheet.title] = lines
    return sheets


def _cell(value: object) -> Cell:
    if isinstance(value, datetime):
        return value
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else trimmed(str(value))
