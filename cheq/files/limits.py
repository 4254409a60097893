"""How large a file may be. The limits are above real use, and keep a visitor's upload to about a second of work."""

from pathlib import Path
from typing import NamedTuple

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from cheq.problems import InvalidInputError, Problem

MEGABYTE = 1024 * 1024
MAX_FILE_BYTES = 20 * MEGABYTE
MAX_DOCUMENT_BYTES = 2 * MEGABYTE
"""Of a JSON document."""
MAX_WEATHER_BYTES = MAX_FILE_BYTES
"""Of a weather file, once unpacked. Nineteen years of hours from PVGIS take 9 MB as CSV."""
MAX_NESTING = 20
MAX_PROBLEMS = 50
"""Reported for one file; the rest are counted."""


class Limits(NamedTuple):
    bytes: int
    """Once unpacked."""
    rows: int
    cells: int
    workbook_bytes: int
    """Of all the parts of an XLSX workbook, unpacked."""
    workbook_cells: int

    def check(self, rows: int = 0, cells: int = 0) -> None:
        if rows > self.rows or cells > self.cells:
            message = _("The file has more than %(rows)d rows or %(cells)d cells.")
            raise refusal(message % {"rows": self.rows, "cells": self.cells})


TABLE = Limits(4 * MEGABYTE, 20_000, 300_000, 10 * MEGABYTE, 60_000)
"""A day logged every five seconds has 17,280 rows."""
WEATHER = Limits(MAX_WEATHER_BYTES, 200_000, 2_000_000, 20 * MEGABYTE, 150_000)
CATALOGUE = Limits(MAX_FILE_BYTES, 200_000, 5_000_000, 100 * MEGABYTE, 2_000_000)
"""For administrators alone, whose export of every municipality's months has 98,000 rows."""


def refusal(message: str, where: str = "") -> InvalidInputError:
    return InvalidInputError(Problem(where, message))


def check_size(size: int, limit: int = MAX_FILE_BYTES) -> None:
    if size > limit:
        raise refusal(_("The file is larger than the limit of %(limit)d MB.") % {"limit": limit // MEGABYTE})


def read_upload(upload: UploadedFile, limit: int = MAX_FILE_BYTES) -> bytes:
    """An uploaded file's bytes. One that is too large is refused unread."""
    check_size(upload.size or 0, limit)
    return upload.read()


def read_path(path: str | Path, limit: int = MAX_FILE_BYTES) -> bytes:
    """The bytes of a file named on the command line."""
    try:
        with open(path, "rb") as file:
            data = file.read(limit + 1)
    except FileNotFoundError as error:
        raise refusal(_("There is no such file."), str(path)) from error
    except OSError as error:
        raise refusal(_("The file cannot be read (%(reason)s).") % {"reason": error.strerror}, str(path)) from error
    check_size(len(data), limit)
    return data


def raise_problems(problems: list[Problem]) -> None:
    """Refuse a file with these problems, if there are any."""
    if len(problems) > MAX_PROBLEMS:
        more = _("Further problems that are not listed: %(count)d.") % {"count": len(problems) - MAX_PROBLEMS}
        problems = [*problems[:MAX_PROBLEMS], Problem("", more)]
    if problems:
        raise InvalidInputError(*problems)
