"""Tables in CSV or XLSX files: declare the columns, get typed rows, or every problem by row and column.

For example, ``read_table(data, [Column("t_in_c", ("entrada", "inlet"), units=("°C",), limits=(0, 200))])`` gives a
table in which ``rows[0]["t_in_c"]`` is a float.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _

from cheq.files import pvgis
from cheq.files.cells import CellError, Conventions, number_readings
from cheq.files.headers import Column, Header, NoHeaderError, find_header, unit_key
from cheq.files.limits import TABLE, Limits, raise_problems, refusal
from cheq.files.sheets import Cell, Sheet, cell_text, read_sheets, row_name
from cheq.files.text import folded
from cheq.files.unread import report_unread
from cheq.files.writers import CSV_TYPE, XLSX_TYPE, write_csv, write_xlsx
from cheq.problems import Problem
from cheq.ui.numbers import format_input

__all__ = [
    "CSV_TYPE",
    "XLSX_TYPE",
    "YES_NO",
    "Column",
    "NoHeaderError",
    "Row",
    "Table",
    "read_table",
    "table_in",
    "unit_key",
    "write_csv",
    "write_xlsx",
]

YES_NO: Mapping[str, bool] = {
    **dict.fromkeys(("yes", "sí", "true", "verdadero", "1", "1.0", "x", "y", "s"), True),
    **dict.fromkeys(("no", "false", "falso", "0", "0.0", "n"), False),
}
_NOT_GIVEN = {"", "-", "–", "—", "n/a", "na", "n/d", "#n/a", "#n/d", "nan", "null", "none"}
_DASHES = {"", "-", "–", "—"}
_ENOUGH_PROBLEMS = 1000
_SUMMARIES = {"total", "totales", "totals", "suma", "sum", "media", "promedio", "mean", "average"}
_NOTE = re.compile(
    r"#|```|\(?\*|(fuentes?|sources?|notas?|notes?|elaboraci[oó]n|generado|generated|exportado|exported)\b"
    r"|PVGIS\b|[a-z][\w()]{0,11}: ",  # The legend under PVGIS's tables.
    re.I,
)


@dataclass(frozen=True)
class Row:
    number: int
    """As a spreadsheet shows it."""
    values: dict[str, Any]

    def __getitem__(self, key: str) -> Any:
        return self.values[key]


@dataclass(frozen=True)
class Table:
    rows: list[Row]
    headings: dict[str, str]
    """The columns that the file has, by key, as the file spells them."""
    problems: list[Problem]
    """Empty, unless ``strict`` was false: a cell with a problem is then missing from its row's ``values``."""
    skipped: list[int] = field(default_factory=list)
    """The rows that are among the problems because they could not be split into their columns."""
    units: dict[str, str] = field(default_factory=dict)
    """By key, the :func:`unit_key` of each unit that the file states."""
    above: list[list[Cell]] = field(default_factory=list)
    """The rows above the header."""
    dropped: list[int] = field(default_factory=list)
    """The rows that ``drop`` left out."""

    def problem(self, row: Row, key: str, message: str) -> Problem:
        """A problem of the caller's own, placed like the reader's."""
        where = _("Row %(row)d, column “%(column)s”") % {"row": row.number, "column": self.headings.get(key, key)}
        return Problem(where if key else row_name(row.number), message)

    def raise_problems(self) -> None:
        """Refuse the file if it has problems, listing them in the order of its rows."""
        raise_problems(sorted(self.problems, key=lambda found: [int(n) for n in re.findall("[0-9]+", found.path)[:1]]))


Drop = Callable[[Mapping[str, Any]], bool]


def read_table(
    data: bytes, *layouts: Sequence[Column], strict: bool = True, drop: Drop | None = None, limits: Limits = TABLE
) -> Table:
    """Read the table whose header has the columns of one of ``layouts``; ``headings`` then shows which.

    Titles above the header, blank rows, repeated headers, a row of units, totals and source notes are passed over.
    So is a row of which ``drop`` is true, whatever its faults: it gets the readable cells, blanks as ``None``.
    """
    return table_in(read_sheets(data, limits), *layouts, strict=strict, drop=drop)


def table_in(sheets: list[Sheet], *layouts: Sequence[Column], strict: bool = True, drop: Drop | None = None) -> Table:
    header = find_header(sheets, layouts)
    header_number, titles = header.line
    headings = {column.key: cell_text(titles[index]) or column.key for index, column, _unit in header.found}
    used = {index for index, _column, _unit in header.found}
    table = Table([], headings, [], above=[cells for number, cells in header.sheet.head() if number < header_number])
    _check_header(header, table)
    if not pvgis.position_deg(table.above):  # Nobody misspells PVGIS's headings.
        report_unread(cell_text(title) for index, title in enumerate(titles) if title != "" and index not in used)
    width = max(index for index, title in enumerate(titles) if title != "") + 1
    lines = [
        (number, cells + [""] * (width - len(cells)))
        for number, cells in header.sheet.lines()
        if number > header_number and cells != titles and not _is_note(cells, width) and not _DASHES.issuperset(cells)
    ]
    if lines and _is_units_row(lines[0][1], header):
        number, cells = lines.pop(0)
        _take_units([(column, cell_text(cells[index])) for index, column, _unit in header.found], table, number)
    if len(lines) > 1 and _is_summary(lines[-1][1], header):
        del lines[-1]
    if not lines:
        raise refusal(_("The table has a header but no rows."))

    def cells_of(*kinds: str) -> list[Cell]:
        return [cells[index] for index, column, _unit in header.found if column.kind in kinds for _n, cells in lines]

    conventions = Conventions.of(cells_of("number", "integer"), cells_of("datetime"))
    absent = dict.fromkeys(column.key for column in header.columns if column.key not in headings)
    choices = {column.key: {folded(text): value for text, value in column.choices.items()} for column in header.columns}
    for number, cells in lines:
        row = Row(number, dict(absent))
        if header.sheet.delimiter and any(cells[width:]):
            message = _("It has more cells than the header. Is “%(mark)s” also used inside a number or a text?")
            table.problems.append(table.problem(row, "", message % {"mark": header.sheet.delimiter}))
            table.skipped.append(number)
            continue
        problems = []
        blanks: dict[str, None] = {}
        for index, column, _unit in header.found:
            try:
                if not _is_blank(cells[index], column):
                    factor = column.factor_of.get(table.units.get(column.key, ""), 1.0)
                    row.values[column.key] = _value(cells[index], column, choices[column.key], conventions, factor)
                elif column.required and not column.blank:
                    blanks[column.key] = None
                    raise CellError(_("The value is missing."))
                else:
                    row.values[column.key] = None
            except CellError as error:
                problems.append((column.key, str(error)))
        if drop and drop(row.values | blanks):
            table.dropped.append(number)
            continue
        table.problems.extend(table.problem(row, key, message) for key, message in problems)
        table.rows.append(row)
        if strict and len(table.problems) > _ENOUGH_PROBLEMS:
            break
    if strict:
        table.raise_problems()
    return table


def _is_note(cells: list[Cell], width: int) -> bool:
    """Commas may split a note into cells, but a short row with several numbers is data, whatever its first word."""
    if len(cells) >= width and cells[0] != "" and cells[-1] != "":
        return False
    filled = [cell for cell in cells if cell != ""]
    alone = len(cells) < width or (width > 2 and len(filled) == 1)
    if not (alone and filled and isinstance(filled[0], str) and _NOTE.match(filled[0])):
        return False
    return sum(bool(number_readings(cell_text(cell))) for cell in cells) < 3


def _is_units_row(cells: list[Cell], header: Header) -> bool:
    """A row of units under the header: no number, and at least one unit that its column knows."""
    units = [(column, cell_text(cells[index])) for index, column, _unit in header.found if column.kind == "number"]
    return not any(number_readings(text) for _column, text in units) and any(
        text.lower() not in _NOT_GIVEN and unit_key(text) in column.factor_of for column, text in units
    )


def _is_summary(cells: list[Cell], header: Header) -> bool:
    """A closing row of totals or means, which has no text but that word."""
    words = [cells[0], *(cells[index] for index, column, _unit in header.found if index and column.kind == "text")]
    words = [word for word in words if isinstance(word, str) and re.search(r"[^\W\d]", word)]
    return len(words) == 1 and folded(str(words[0])) in _SUMMARIES


def _check_header(header: Header, table: Table) -> None:
    keys = [column.key for _index, column, _unit in header.found]
    message = _("Two columns hold this quantity. Leave only one.")
    row = Row(header.line[0], {})
    raise_problems([table.problem(row, key, message) for key in dict.fromkeys(keys) if keys.count(key) > 1])
    _take_units([(column, unit) for _index, column, unit in header.found], table, row.number)


def _take_units(given: list[tuple[Column, str]], table: Table, number: int) -> None:
    problems = []
    for column, unit in given:
        key = "" if unit.lower() in _NOT_GIVEN else unit_key(unit)
        if not (key and column.factor_of):
            continue
        earlier = table.units.setdefault(column.key, key)
        if key not in column.factor_of and column.units:
            message = _("The column is in %(unit)s, but it must be in %(wanted)s.")
            message %= {"unit": unit[:40], "wanted": column.units[0]}
        elif earlier != key and (not column.units or column.factor_of[earlier] != column.factor_of[key]):
            message = _("The heading and the row of units disagree.")
        else:
            continue
        problems.append(table.problem(Row(number, {}), column.key, message))
    raise_problems(problems)


def _is_blank(cell: Cell, column: Column) -> bool:
    return cell == "" or (column.kind != "text" and isinstance(cell, str) and cell.lower() in _NOT_GIVEN)


def _value(cell: Cell, column: Column, choices: Mapping[str, Any], conventions: Conventions, factor: float) -> Any:
    if column.kind == "datetime":
        return conventions.moment(cell)
    if column.kind == "text":
        text = cell_text(cell)
        if choices and folded(text) not in choices:
            examples = {value: spelling for spelling, value in reversed(list(column.choices.items()))}
            message = _("“%(text)s” is not one of: %(choices)s.")
            raise CellError(message % {"text": text[:40], "choices": ", ".join(sorted(examples.values()))})
        return choices[folded(text)] if choices else text
    if isinstance(cell, str) and cell.endswith("%") and "%" in column.factors:
        cell, factor = cell[:-1].rstrip(), column.factors["%"]
    low, high = column.limits
    value = conventions.number(cell, (low / factor, high / factor))
    value = value if factor == 1 else float(f"{value * factor:.12g}")
    if value < low:
        message = _("%(value)s is below the least possible value, %(limit)s.")
        raise CellError(message % {"value": format_input(value), "limit": format_input(low)})
    if value > high:
        message = _("%(value)s is above the greatest possible value, %(limit)s.")
        raise CellError(message % {"value": format_input(value), "limit": format_input(high)})
    if column.kind == "integer" and not value.is_integer():
        raise CellError(_("%(value)s is not a whole number.") % {"value": format_input(value)})
    return int(value) if column.kind == "integer" else value
