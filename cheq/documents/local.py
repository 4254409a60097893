"""Files named on the command line."""

from pathlib import Path

from django.utils.translation import gettext as _

from cheq.problems import InvalidInputError, Problem


def _refusal(path: Path, error: OSError) -> InvalidInputError:
    causes: dict[type[OSError], str] = {
        FileNotFoundError: _("There is no such file or folder."),
        IsADirectoryError: _("It is a folder, not a file."),
        PermissionError: _("Permission to open it was denied."),
    }
    return InvalidInputError(Problem(str(path), causes.get(type(error), str(error.strerror))))


def read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise _refusal(path, error) from None


def write_file(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise _refusal(path, error) from None
