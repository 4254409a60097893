"""Tables in CSV or XLSX files: declare the columns, get typed rows, or every problem by row and column.

For example, ``read_table(data, [Column("t_in_c", ("entrada", "inlet"), units=("°C",), limits=(0, 200))])`` gives a
table in which ``rows[0]["t_in_c"]`` is a float.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from django.utils.translation import gettext as _

from cheq.files.cells import UNLIMITED, CellError, Conventions, number_readings
from cheq.files.limits import raise_problems, refusal
from cheq.files.sheets import Cell, Line, Sheet, cell_text, read_sheets, row_name
from cheq.files.text import folded
from cheq.files.unread import report_unread
from cheq.files.writers import CSV_TYPE, XLSX_TYPE, write_csv, write_xlsx
from cheq.problems import Problem
from cheq.ui.numbers import format_input

__all__ = ["CSV_TYPE", "XLSX_TYPE", "YES_NO", "Column", "Row", "Table", "read_table", "write_csv", "write_xlsx"]

YES_NO: Mapping[str, bool] = {
    **dict.fromkeys(("yes", "sí", "true", "verdadero", "1", "1.0", "x", "y", "s"), True),
    **dict.fromkeys(("no", "false", "falso", "0", "0.0", "n"), False),
}
_NOT_GIVEN = {"", "-", "–", "—", "n/a", "na", "n/d", "#n/a", "#n/d", "nan", "null", "none"}
_UNIT = re.compile(r"(.+?)[(\[]([^()\[\]]*(?:\([^()]*\))?)[)\]]")
_SUMMARIES = {"total", "totales", "totals", "suma", "sum", "media", "promedio", "mean", "average"}
_NOTE = re.compile(
    r"#|```|\(?\*|(fuentes?|sources?|notas?|notes?|elaboraci[oó]n|generado|generated|exportado|exported)\b", re.I
)


@dataclass(frozen=True)
class Column:
    key: str
    aliases: tuple[str, ...] = ()
    """Other headings, Spanish and English. Case, accents, spaces and punctuation never matter."""
    kind: Literal["number", "integer", "text", "datetime"] = "number"
    required: bool = True
    """Whether the file must have the column. An absent one reads as ``None``."""
    blank: bool = False
    """Whether a required column may have empty cells, which read as ``None``."""
    limits: tuple[float, float] = UNLIMITED
    units: tuple[str, ...] = ()
    """Spellings of the column's one unit. A heading that gives another in brackets is refused."""
    choices: Mapping[str, Any] = field(default_factory=dict)
    """For text: each accepted spelling and the value that it reads as. See ``YES_NO``."""
    answers_to: Callable[[str], bool] | None = None
    """For headings too many to list."""
    may_be_unnamed: bool = False
    """Whether a blank heading, before the last known one, stands for it when it is the only column missing."""

    @cached_property
    def spellings(self) -> frozenset[str]:
        return frozenset(folded(name) for name in (self.key, *self.aliases))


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

    def problem(self, row: Row, key: str, message: str) -> Problem:
        """A problem of the caller's own, placed like the reader's."""
        where = _("Row %(row)d, column “%(column)s”") % {"row": row.number, "column": self.headings.get(key, key)}
        return Problem(where if key else row_name(row.number), message)

    def raise_problems(self) -> None:
        """Refuse the file if it has problems, listing them in the order of its rows."""
        raise_problems(sorted(self.problems, key=lambda found: [int(n) for n in re.findall("[0-9]+", found.path)[:1]]))


@dataclass(frozen=True)
class _Header:
    sheet: Sheet
    line: Line
    columns: Sequence[Column]
    found: list[tuple[int, Column, str]]
    """Position, column, and the unit that the heading gives."""

    @property
    def named(self) -> int:
        """How many of the headings found are words: a row of data may well hold a 1 or a 12."""
        return sum(not folded(cell_text(self.line[1][index])).isdigit() for index, _column, _unit in self.found)

    @property
    def missing(self) -> list[Column]:
        keys = {column.key for _index, column, _unit in self.found}
        return [column for column in self.columns if column.required and column.key not in keys]


def read_table(data: bytes, *layouts: Sequence[Column], strict: bool = True) -> Table:
    """Read the table whose header has the columns of one of ``layouts``; ``headings`` then shows which.

    Titles above the header, blank rows, repeated headers, a row of units, totals and source notes are passed over.
    """
    header = _find_header(read_sheets(data), layouts)
    header_number, titles = header.line
    headings = {column.key: cell_text(titles[index]) or column.key for index, column, _unit in header.found}
    used = {index for index, _column, _unit in header.found}
    table = Table([], headings, [])
    _check_header(header, table)
    report_unread(cell_text(title) for index, title in enumerate(titles) if title != "" and index not in used)
    width = max(index for index, title in enumerate(titles) if title != "") + 1
    lines = [
        (number, cells + [""] * (width - len(cells)))
        for number, cells in header.sheet.lines()
        if number > header_number and cells != titles and not _is_note(cells, width)
    ]
    if lines and _is_units_row(lines[0][1], header):
        del lines[0]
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
        for index, column, _unit in header.found:
            try:
                row.values[column.key] = _value(cells[index], column, choices[column.key], conventions)
            except CellError as error:
                table.problems.append(table.problem(row, column.key, str(error)))
        table.rows.append(row)
    if strict:
        table.raise_problems()
    return table


def _is_note(cells: list[Cell], width: int) -> bool:
    """Commas may split a note into cells, but a short row with several numbers is data, whatever its first word."""
    alone = len(cells) < width or (width > 2 and all(cell == "" for cell in cells[1:]))
    if not (alone and isinstance(cells[0], str) and _NOTE.match(cells[0])):
        return False
    return sum(bool(number_readings(cell_text(cell))) for cell in cells) < 3


def _is_units_row(cells: list[Cell], header: _Header) -> bool:
    """A row of units under the header. If one is not its column's, the row is refused like any that has no numbers."""
    units = [(column, cell_text(cells[index])) for index, column, _unit in header.found if column.kind == "number"]
    given = [(column, text) for column, text in units if text.lower() not in _NOT_GIVEN]
    return any(column.units for column, _text in given) and all(
        folded(text) in map(folded, column.units) if column.units else not folded(text) for column, text in given
    )


def _is_summary(cells: list[Cell], header: _Header) -> bool:
    """A closing row of totals or means, which has no text but that word."""
    words = [cells[0], *(cells[index] for index, column, _unit in header.found if index and column.kind == "text")]
    words = [word for word in words if isinstance(word, str) and re.search(r"[^\W\d]", word)]
    return len(words) == 1 and folded(str(words[0])) in _SUMMARIES


def _find_header(sheets: list[Sheet], layouts: Sequence[Sequence[Column]]) -> _Header:
    names = [{name: column for column in columns for name in column.spellings} for columns in layouts]
    headers = [
        _with_unnamed(_Header(sheet, line, columns, _matches(line[1], by_name, columns)))
        for sheet in sheets
        for line in sheet.head()
        for columns, by_name in zip(layouts, names, strict=True)
    ]
    whole = [header for header in headers if header.found and not header.missing]
    best = max(whole or headers, key=lambda header: header.named, default=None)
    if best is None:
        raise refusal(_("The file is empty."))
    if not whole:
        wanted = ", ".join(
            f"{column.key} ({column.aliases[0]})" if column.aliases else column.key for column in best.missing
        )
        if best.named:
            raise refusal(_("The header lacks these columns: %(names)s.") % {"names": wanted}, row_name(best.line[0]))
        raise refusal(_("No header was found. A row must name these columns: %(names)s.") % {"names": wanted})
    if len(worksheets := dict.fromkeys(header.sheet.name for header in whole)) > 1:
        message = _("Several sheets hold such a table (%(names)s). Leave only one in the workbook.")
        raise refusal(message % {"names": ", ".join(worksheets)})
    return best


def _with_unnamed(header: _Header) -> _Header:
    if len(missing := header.missing) == 1 and missing[0].may_be_unnamed and header.found:
        blanks = [index for index, title in enumerate(header.line[1][: header.found[-1][0]]) if title == ""]
        header.found.extend((index, missing[0], "") for index in blanks[-1:])
    return header


def _matches(
    titles: list[Cell], by_name: dict[str, Column], columns: Sequence[Column]
) -> list[tuple[int, Column, str]]:
    found, tests = [], [(column, column.answers_to) for column in columns if column.answers_to]
    for index, title in enumerate(map(cell_text, titles[:1000])):
        if not 0 < len(title) <= 100:
            continue
        if column := by_name.get(folded(title)):
            found.append((index, column, ""))
        elif (parts := _UNIT.fullmatch(title)) and (column := by_name.get(folded(parts[1]))):
            found.append((index, column, parts[2]))
        else:
            found += [(index, column, "") for column, answers_to in tests if answers_to(title)]
    return found


def _check_header(header: _Header, table: Table) -> None:
    problems, seen = [], set()
    row = Row(header.line[0], {})
    for _index, column, unit in header.found:
        if column.key in seen:
            problems.append(table.problem(row, column.key, _("Two columns hold this quantity. Leave only one.")))
        elif column.units and folded(unit) and folded(unit) not in map(folded, column.units):
            message = _("The column is in %(unit)s, but it must be in %(wanted)s.")
            problems.append(table.problem(row, column.key, message % {"unit": unit, "wanted": column.units[0]}))
        seen.add(column.key)
    raise_problems(problems)


def _value(cell: Cell, column: Column, choices: Mapping[str, Any], conventions: Conventions) -> Any:
    if cell == "" or (column.kind != "text" and isinstance(cell, str) and cell.lower() in _NOT_GIVEN):
        if column.required and not column.blank:
            raise CellError(_("The value is missing."))
        return None
    if column.kind == "datetime":
        return conventions.moment(cell)
    if column.kind == "text":
        text = cell_text(cell)
        if choices and folded(text) not in choices:
            examples = {value: spelling for spelling, value in reversed(list(column.choices.items()))}
            message = _("“%(text)s” is not one of: %(choices)s.")
            raise CellError(message % {"text": text[:40], "choices": ", ".join(sorted(examples.values()))})
        return choices[folded(text)] if choices else text
    value = conventions.number(cell, column.limits)
    low, high = column.limits
    if value < low:
        message = _("%(value)s is below the least possible value, %(limit)s.")
        raise CellError(message % {"value": format_input(value), "limit": format_input(low)})
    if value > high:
        message = _("%(value)s is above the greatest possible value, %(limit)s.")
        raise CellError(message % {"value": format_input(value), "limit": format_input(high)})
    if column.kind == "integer" and not value.is_integer():
        raise CellError(_("%(value)s is not a whole number.") % {"value": format_input(value)})
    return int(value) if column.kind == "integer" else value
