"""CSV and XLSX files in which text stays text, and which :func:`cheq.files.tables.read_table` reads back unchanged."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from datetime import datetime

from django.utils.translation import get_language

from cheq.files.cells import number_readings
from cheq.files.sheets import FORMULA_START, cell_text

CSV_TYPE = "text/csv; charset=utf-8"
XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def write_csv(header: Sequence[object], rows: Iterable[Sequence[object]], *, spanish: bool | None = None) -> bytes:
    """As Excel opens it in the active language: in Spanish, with semicolons and decimal commas."""
    if spanish is None:
        spanish = not (get_language() or "").startswith("en")
    output = io.StringIO()
    writer = csv.writer(output, delimiter=";" if spanish else ",")
    for row in (header, *rows):
        writer.writerow(_csv_cell(value, "," if spanish else ".") for value in row)
    return output.getvalue().encode("utf-8-sig")


def _csv_cell(value: object, decimal_mark: str) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        text = cell_text(float(value)).replace(".", decimal_mark)
        # A fourth decimal keeps 2,283 from being read as thousands.
        return f"{text}0" if len(set(number_readings(text).values())) > 1 else text
    text = _text(value)
    return f"'{text}" if FORMULA_START.match(text) else text


def _text(value: object) -> str:
    return "" if value is None else _UNWRITABLE.sub("", str(value)).strip()


def write_xlsx(header: Sequence[object], rows: Iterable[Sequence[object]], *, title: str = "cheq") -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet(re.sub(r"[\\/*?:\[\]']", " ", _text(title))[:31] or "cheq")
    sheet.freeze_panes = "A2"
    for index, heading in enumerate(header, start=1):
        sheet.column_dimensions[get_column_letter(index)].width = max(14, len(str(heading)) + 3)

    def cell_of(value: object) -> object:
        is_number = isinstance(value, int | float) and not isinstance(value, bool)
        if value is None or (isinstance(value, datetime) and value.tzinfo is None):
            return value
        # openpyxl would take a text that begins with = for a formula, and round a number to 16 figures.
        cell = WriteOnlyCell(sheet, cell_text(float(value)) if is_number else _text(value))  # type: ignore[arg-type]
        cell.data_type = "n" if is_number else "s"
        return cell

    headings = [cell_of(str(heading)) for heading in header]
    for cell in headings:
        cell.font = Font(bold=True)  # type: ignore[attr-defined]
    sheet.append(headings)
    for row in rows:
        sheet.append([cell_of(value) for value in row])
    output = io.BytesIO()
    workbook.save(output)
    return output.getvalue()
