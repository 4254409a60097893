"""Writing a backup.

The file is gzip-compressed JSON, one value a line: a header with the format and the applied migrations; for each
table an object that names it and its columns, followed by one array a row; and last an object with the number of rows.
"""

import gzip
import json
import os
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from types import SimpleNamespace
from typing import Any, cast

import psutil
from django.core.management import CommandError
from django.db import connection, models, transaction
from django.db.models.functions import Cast
from django.utils import timezone
from django.utils.translation import gettext as _

from cheq import __version__
from cheq.hosting.backup import schema

FORMAT = "cheq-backup/1"
BATCH_ROWS = 100
_PARTIAL = "cheq-partial"


@contextmanager
def _snapshot() -> Iterator[None]:
    """Read the database as it is at one instant, while others go on writing."""
    if connection.in_atomic_block:
        yield
        return
    transaction.set_autocommit(False)
    try:
        with connection.cursor() as cursor:
            postgresql = connection.vendor == "postgresql"
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ" if postgresql else "BEGIN DEFERRED")
        yield
    finally:
        transaction.rollback()
        transaction.set_autocommit(True)


def _encode(field: models.Field, value: Any) -> Any:
    if value is None or isinstance(value, bool | int | float | str):
        return value
    return field.value_to_string(cast(models.Model, SimpleNamespace(**{field.attname: value})))


def _rows(table: schema.Table) -> Iterator[list[Any]]:
    fields = schema.columns(table)
    # JSON travels as its text, which tells JSON's null from SQL's.
    selected = [Cast(f.attname, models.TextField()) if isinstance(f, models.JSONField) else f.attname for f in fields]
    for row in models.QuerySet(table).order_by("pk").values_list(*selected).iterator(BATCH_ROWS):
        yield [_encode(field, value) for field, value in zip(fields, row, strict=True)]


def _records() -> Iterator[Any]:
    migrations = schema.applied_migrations()
    if unknown := schema.unknown_migrations(migrations):
        message = _("This database belongs to a later version of cheq (%(migration)s). Use that version.")
        raise CommandError(message % {"migration": unknown[0]})
    yield {"format": FORMAT, "version": __version__, "made": str(timezone.now()), "migrations": sorted(migrations)}
    count = 0
    for label, table in schema.tables(migrations).items():
        yield {"table": label, "columns": [field.attname for field in schema.columns(table)]}
        for row in _rows(table):
            count += 1
            yield row
    yield {"rows": count}


def _remove_partials(folder: Path) -> None:
    """Those of backups that were killed, under whatever name. One whose process still runs is left alone."""
    for partial in folder.glob(f"*.*.{_PARTIAL}"):
        process = partial.suffixes[-2].lstrip(".").partition("-")[0]
        if process.isdecimal() and not psutil.pid_exists(int(process)):
            with suppress(OSError):
                partial.unlink()


def _draft_beside(path: Path) -> tuple[int, str | None]:
    """An open file and its name. On Linux it has none until it is whole, so a kill leaves nothing."""
    with suppress(AttributeError, OSError):
        if Path("/proc/self/fd").is_dir():
            return os.open(path.parent, os.O_TMPFILE | os.O_WRONLY, 0o600), None
    return tempfile.mkstemp(dir=path.parent, prefix=f"{path.name}.{os.getpid()}-", suffix=f".{_PARTIAL}")


def _named(descriptor: int, path: Path) -> str:
    name = f"{path.name}.{os.getpid()}-{secrets.token_hex(4)}.{_PARTIAL}"
    folder = os.open(path.parent, os.O_RDONLY)
    try:
        os.link(f"/proc/self/fd/{descriptor}", name, dst_dir_fd=folder)  # With a folder, Python follows the link.
    finally:
        os.close(folder)
    return str(path.with_name(name))


def dump(path: Path) -> int:
    """Write the whole database to ``path``, which appears complete or not at all. Returns the number of rows."""
    _remove_partials(path.parent)
    descriptor, draft = _draft_beside(path)
    try:
        with open(descriptor, "wb") as file:
            with _snapshot(), gzip.open(file, "wt", compresslevel=6, encoding="ascii", newline="\n") as lines:
                for record in _records():
                    lines.write(json.dumps(record, separators=(",", ":")) + "\n")
            file.flush()
            os.fsync(descriptor)
            draft = draft or _named(descriptor, path)
        os.replace(draft, path)
    finally:
        if draft:
            Path(draft).unlink(missing_ok=True)
    return record["rows"]
