"""How large a file may be. Each limit is far above real use: an hourly weather year takes 1.6 MB and 8,800 rows."""

from pathlib import Path

from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from cheq.problems import InvalidInputError, Problem

MEGABYTE = 1024 * 1024
MAX_FILE_BYTES = 20 * MEGABYTE
MAX_DOCUMENT_BYTES = 2 * MEGABYTE
"""Of a JSON document."""
MAX_WEATHER_BYTES = 8 * MEGABYTE
"""Of a weather file, once unpacked."""
MAX_UNPACKED_BYTES = 100 * MEGABYTE
"""Of all the parts of an XLSX workbook."""
MAX_ROWS = 200_000
MAX_CELLS = 5_000_000
MAX_NESTING = 20
MAX_PROBLEMS = 50
"""Reported for one file; the rest are counted."""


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
