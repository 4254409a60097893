"""The columns that a table may have, and finding the row that names them."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from cheq.files.cells import UNLIMITED
from cheq.files.limits import refusal
from cheq.files.sheets import Cell, Line, Sheet, cell_text, row_name
from cheq.files.text import folded
from cheq.problems import InvalidInputError, Problem

_UNIT = re.compile(r"(.+?)[(\[]([^()\[\]]*(?:\([^()]*\))?)[)\]]")
_MOST_COLUMNS = 256


class NoHeaderError(InvalidInputError):
    """No row has all the required headings."""


def unit_key(text: str) -> str:
    """Equal for the spellings of a unit."""
    return folded(text.replace("%", "percent").replace("^", ""))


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
    """Spellings of the column's one unit. Any other, in a heading or a row of units, is converted or refused."""
    factors: Mapping[str, float] = field(default_factory=dict)
    """Other units, and what one of each is in the column's own.

    With no ``units``, an unknown one is left to the caller.
    """
    choices: Mapping[str, Any] = field(default_factory=dict)
    """For text: each accepted spelling and the value that it reads as. See ``YES_NO``."""
    answers_to: Callable[[str], bool] | None = None
    """For headings too many to list."""
    may_be_unnamed: bool = False
    """Whether a blank heading, before the last known one, stands for it when it is the only column missing."""

    @cached_property
    def spellings(self) -> frozenset[str]:
        return frozenset(folded(name) for name in (self.key, *self.aliases))

    @cached_property
    def factor_of(self) -> dict[str, float]:
        return {
            unit_key(unit): factor for unit, factor in (dict.fromkeys(self.units, 1.0) | dict(self.factors)).items()
        }


@dataclass(frozen=True)
class Header:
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


def find_header(sheets: list[Sheet], layouts: Sequence[Sequence[Column]]) -> Header:
    names = [{name: column for column in columns for name in column.spellings} for columns in layouts]
    units = [tuple(sorted({unit for column in columns for unit in column.factor_of if unit})) for columns in layouts]
    headers = [
        _with_unnamed(Header(sheet, line, columns, _matches(line[1], by_name, columns, endings)))
        for sheet in sheets
        for line in sheet.head()
        for columns, by_name, endings in zip(layouts, names, units, strict=True)
    ]
    whole = [header for header in headers if header.found and not header.missing]
    best = max(whole or headers, key=lambda header: header.named, default=None)
    if best is None:
        raise refusal(_("The file is empty."))
    if not whole:
        wanted = ", ".join(
            f"{column.key} ({column.aliases[0]})" if column.aliases else column.key for column in best.missing
        )
        kind = best.sheet.seems()
        if best.named:
            where, message = row_name(best.line[0]), _("The header lacks these columns: %(names)s.")
        else:
            where, message = "", _("No header was found. A row must name these columns: %(names)s.")
        raise NoHeaderError(Problem(where, f"{message % {'names': wanted}} {kind}".strip()))
    if len(worksheets := dict.fromkeys(header.sheet.name for header in whole)) > 1:
        message = _("Several sheets hold such a table (%(names)s). Leave only one in the workbook.")
        raise refusal(message % {"names": ", ".join(worksheets)})
    return best


def _with_unnamed(header: Header) -> Header:
    if len(missing := header.missing) == 1 and missing[0].may_be_unnamed and header.found:
        blanks = [index for index, title in enumerate(header.line[1][: header.found[-1][0]]) if title == ""]
        header.found.extend((index, missing[0], "") for index in blanks[-1:])
    return header


def _matches(
    titles: list[Cell], by_name: dict[str, Column], columns: Sequence[Column], units: tuple[str, ...]
) -> list[tuple[int, Column, str]]:
    found, tests = [], [(column, column.answers_to) for column in columns if column.answers_to]
    for index, title in enumerate(map(cell_text, titles[:_MOST_COLUMNS])):
        if not 0 < len(title) <= 100:
            continue
        if "%" in title and (named := _with_unit(title, by_name, units)):
            found.append((index, *named))
        elif column := by_name.get(folded(title)):
            found.append((index, column, ""))
        elif named := _with_unit(title, by_name, units):
            found.append((index, *named))
        else:
            found += [(index, column, "") for column, answers_to in tests if answers_to(title)]
    return found


def _with_unit(title: str, by_name: dict[str, Column], units: tuple[str, ...]) -> tuple[Column, str] | None:
    """The column and the unit of ``Caudal (l/h)`` or ``Caudal l/h``. The letter in PVGIS's ``G(h)`` is no unit."""
    if (parts := _UNIT.fullmatch(title)) and (column := by_name.get(folded(parts[1]))):
        return None if parts[2] in ("h", "i", "n") and column.kind == "number" else (column, parts[2])
    key = unit_key(title)
    for unit in units if key.endswith(units) else ():
        if key.endswith(unit) and (column := by_name.get(key.removesuffix(unit))) and unit in column.factor_of:
            return column, unit
    return None
