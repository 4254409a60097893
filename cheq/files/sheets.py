"""From a CSV or XLSX file to rows of cells, before anything is known of what they mean."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import islice

from django.utils.translation import gettext as _

from cheq.files import pvgis
from cheq.files.archives import unpacked
from cheq.files.kinds import seems
from cheq.files.limits import TABLE, Limits, refusal
from cheq.files.text import decode, trimmed
from cheq.files.workbooks import Cell, Line, is_workbook, worksheets
from cheq.problems import InvalidInputError

__all__ = ["DELIMITERS", "FORMULA_START", "Cell", "Line", "Sheet", "cell_text", "read_sheets", "row_name"]

DELIMITERS = ";\t,|"
HEAD_ROWS = 60
"""The header is looked for in this many rows that are not blank."""
FORMULA_START = re.compile(r"'*[=+\-@]")


@dataclass(frozen=True)
class Sheet:
    """One way to read a file: a worksheet, or a text split at one delimiter."""

    name: str = ""
    cells: Sequence[Line] = ()
    text: str = ""
    delimiter: str = ""

    def lines(self) -> Iterator[Line]:
        """The rows that are not blank."""
        return self._split() if self.delimiter else iter(self.cells)

    def head(self) -> list[Line]:
        """The first rows. With the wrong delimiter they may not split at all, which is no fault of the file."""
        found: list[Line] = []
        try:
            found.extend(islice(self.lines(), HEAD_ROWS))
        except InvalidInputError:
            return found
        return found

    def seems(self) -> str:
        start = self.text or "\n".join(" ".join(map(cell_text, cells[:20])) for _number, cells in self.head())
        return seems(start)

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
                cells: list[Cell] = [_unescaped(trimmed(cell)) for cell in row]
                if any(cells):
                    yield number, cells
        except csv.Error as error:
            raise _open_quotation(number + 1) from error


def row_name(number: int) -> str:
    return _("Row %(row)d") % {"row": number}


def _open_quotation(number: int) -> InvalidInputError:
    return refusal(_("A quotation mark is never closed, or a cell is too long."), row_name(number))


def _unescaped(text: str) -> str:
    """Without the apostrophe that keeps a spreadsheet from running a text as a formula."""
    if text.startswith('="') and text.endswith('"') and text[2:-1].isdigit():  # How leading zeros are often kept.
        return text[2:-1]
    return text[1:] if text.startswith("'") and FORMULA_START.match(text) else text


def within_limits(text: str, limits: Limits) -> str:
    """Counted before anything is split. The empty rows that a spreadsheet leaves at the end do not count."""
    end = text.find("\n", len(text.rstrip(DELIMITERS + " \n")))
    text = text[: end + 1] if end > 0 else text
    limits.check(rows=text.count("\n"), cells=max(map(text.count, DELIMITERS)))
    return text


def read_sheets(data: bytes, limits: Limits = TABLE) -> list[Sheet]:
    """Every way to read the file. The caller takes the one in which it finds its header."""
    data = unpacked(data, limits.bytes)
    if is_workbook(data):
        return with_split_rows([Sheet(name, lines) for name, lines in worksheets(data, limits).items()], limits)
    text = decode(data)
    try:
        if pvgis.is_json(text) and (rows := pvgis.json_rows(text, limits)):
            return [Sheet(cells=[(number, list(cells)) for number, cells in enumerate(rows, start=1)])]
        text = within_limits(text, limits)
    except InvalidInputError as error:
        raise refusal(f"{error} {seems(text)}".strip()) from error
    sheets = [Sheet(text=text, delimiter=mark) for mark in DELIMITERS if mark in text or mark == ","]
    return with_split_rows(sheets, limits)


def with_split_rows(sheets: list[Sheet], limits: Limits) -> list[Sheet]:
    for sheet in list(sheets):
        # A CSV opened in a spreadsheet that expects another delimiter, and saved again, has each row in one cell.
        head = sheet.head()
        if head and not any(any(cells[1:]) for _number, cells in head):
            marks = [mark for mark in DELIMITERS.replace(sheet.delimiter or " ", "") if mark in str(head[-1][1][0])]
            if marks and (not sheet.delimiter or sheet.text.lstrip().startswith('"')):
                rows = {number: str(cells[0]) for number, cells in sheet.lines()}
                limits.check(rows=max(rows))
                text = within_limits("\n".join(rows.get(number, "") for number in range(1, max(rows) + 1)), limits)
                sheets += [Sheet(name=sheet.name, text=text, delimiter=mark) for mark in marks]
    return sheets


def cell_text(cell: Cell) -> str:
    """A cell as it would be typed: ``28``, not ``28.0``."""
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    return cell.isoformat(" ") if isinstance(cell, datetime) else cell
