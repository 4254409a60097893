"""From a CSV or XLSX file to rows of cells, before anything is known of what they mean."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import islice

from django.utils.translation import gettext as _

from cheq.files.limits import MAX_CELLS, MAX_ROWS, MAX_UNPACKED_BYTES, check_size, refusal
from cheq.files.text import decode
from cheq.problems import InvalidInputError

Cell = str | float | datetime
"""A blank is ``""``. Only a workbook has cells that are not text."""
Line = tuple[int, list[Cell]]
"""A row's number, as a spreadsheet shows it, and its cells."""
DELIMITERS = ";\t,|"
HEAD_ROWS = 60
"""The header is looked for in this many rows that are not blank."""
FORMULA_START = re.compile(r"'*[=+\-@]")
_MOST_WORKSHEET_ROWS = 1_048_576


@dataclass(frozen=True)
class Sheet:
    """One way to read a file: a worksheet, or a text split at one delimiter."""

    name: str = ""
    cells: Sequence[Line] = ()
    text: str = ""
    delimiter: str = ""

    def lines(self) -> Iterator[Line]:
        """The rows that are not blank."""
        return _limited(self._split() if self.delimiter else self.cells)

    def head(self) -> list[Line]:
        """The first rows. With the wrong delimiter they may not split at all, which is no fault of the file."""
        found: list[Line] = []
        try:
            found.extend(islice(self._split() if self.delimiter else self.cells, HEAD_ROWS))
        except InvalidInputError:
            return found
        return found

    def _split(self) -> Iterator[Line]:
        ended = False

        def source() -> Iterator[str]:
            nonlocal ended
            yield from io.StringIO(self.text)
            ended = True

        number = 0
        try:
            for number, row in enumerate(csv.reader(source(), delimiter=self.delimiter, skipinitialspace=True), 1):
                if ended:
                    raise _open_quotation(number)
                cells: list[Cell] = [_unescaped(_trimmed(cell)) for cell in row]
                if any(cells):
                    yield number, cells
        except csv.Error as error:
            raise _open_quotation(number + 1) from error


def row_name(number: int) -> str:
    return _("Row %(row)d") % {"row": number}


def _open_quotation(number: int) -> InvalidInputError:
    return refusal(_("A quotation mark is never closed, or a cell is too long."), row_name(number))


def _trimmed(text: str) -> str:
    return text.strip().strip("\ufeff\u200b").strip()


def _unescaped(text: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from running a text as a formula."""
    if text.startswith('="') and text.endswith('"') and text[2:-1].isdigit():  # How leading zeros are often kept.
        return text[2:-1]
    return text[1:] if text.startswith("'") and FORMULA_START.match(text) else text


def _limited(lines: Iterable[Line]) -> Iterator[Line]:
    cells = 0
    for count, line in enumerate(lines):
        cells += len(line[1])
        if count > MAX_ROWS or cells > MAX_CELLS:
            raise _too_many()
        yield line


def _too_many() -> InvalidInputError:
    message = _("The file has more than %(rows)d rows or %(cells)d cells.")
    return refusal(message % {"rows": MAX_ROWS, "cells": MAX_CELLS})


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_sheets(data: bytes) -> list[Sheet]:
    """Every way to read the file. The caller takes the one in which it finds its header."""
    check_size(len(data))
    if is_workbook(data):
        sheets = _worksheets(data)
    else:
        text = decode(data)
        sheets = [Sheet(text=text, delimiter=mark) for mark in DELIMITERS if mark in text or mark == ","]
    for sheet in list(sheets):
        # A CSV opened in a spreadsheet that expects another delimiter, and saved again, has each row in one cell.
        head = sheet.head()
        if head and not any(any(cells[1:]) for _number, cells in head):
            marks = [mark for mark in DELIMITERS.replace(sheet.delimiter or " ", "") if mark in str(head[-1][1][0])]
            if marks and (not sheet.delimiter or sheet.text.lstrip().startswith('"')):
                rows = {number: str(cells[0]) for number, cells in sheet.lines()}
                text = "\n".join(rows.get(number, "") for number in range(1, max(rows) + 1))
                sheets += [Sheet(name=sheet.name, text=text, delimiter=mark) for mark in marks]
    return sheets


def _worksheets(data: bytes) -> list[Sheet]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            check_size(sum(part.file_size for part in archive.infolist()), MAX_UNPACKED_BYTES)
        with warnings.catch_warnings(action="ignore"):
            sheets, has_formulas = _workbook_cells(data, results=False)
            if has_formulas:
                # A formula that was never calculated keeps its text, so that it is not taken for a blank.
                for sheet, calculated in zip(sheets, _workbook_cells(data, results=True)[0], strict=True):
                    results = dict(calculated.cells)
                    for number, cells in sheet.cells:
                        for index, result in enumerate(results.get(number, [])):
                            cells[index] = cells[index] if result is _UNCALCULATED else result
    except InvalidInputError:
        raise
    except Exception as error:  # openpyxl raises whatever its zip and XML layers meet.
        raise refusal(
            _("This spreadsheet is damaged, protected or in another format. Save it as XLSX or CSV, with no password.")
        ) from error
    return sheets


_UNCALCULATED = "\x00"


def _workbook_cells(data: bytes, *, results: bool) -> tuple[list[Sheet], bool]:
    import openpyxl

    workbook = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=results, keep_links=False)
    sheets, has_formulas, count = [], False, 0
    for worksheet in workbook.worksheets:
        if worksheet.sheet_state != "visible":
            continue
        worksheet.reset_dimensions()
        lines: list[Line] = []
        for number, row in enumerate(worksheet.iter_rows(), start=1):
            count += len(row)
            if count > MAX_CELLS or len(lines) > MAX_ROWS or number > _MOST_WORKSHEET_ROWS:
                raise _too_many()
            has_formulas = has_formulas or any(cell.data_type == "f" for cell in row)
            cells = [
                _UNCALCULATED if results and cell.value is None and cell.data_type == "n" else _cell(cell.value)
                for cell in row
            ]
            if results or any(cell != "" for cell in cells):
                lines.append((number, cells))
        sheets.append(Sheet(name=worksheet.title, cells=lines))
    return sheets, has_formulas


def _cell(value: object) -> Cell:
    if isinstance(value, datetime):
        return value
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else _trimmed(str(value))


def cell_text(cell: Cell) -> str:
    """A cell as it would be typed: ``28``, not ``28.0``."""
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    return cell.isoformat(" ") if isinstance(cell, datetime) else cell
