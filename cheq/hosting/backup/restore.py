"""Restoring a backup: rebuild the schema that wrote it, load the rows and migrate, all in one transaction."""

import gzip
import json
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from django.conf import settings
from django.contrib.contenttypes.models import ContentType
from django.core.exceptions import ValidationError
from django.core.management.color import no_style
from django.db import DataError, IntegrityError, connection, models, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from cheq.accounts.visitors import owned_models
from cheq.hosting import database, environment
from cheq.hosting.backup import schema
from cheq.hosting.backup.dump import BATCH_ROWS, FORMAT, dump
from cheq.problems import InvalidInputError, Problem

_GZIP_MAGIC = b"\x1f\x8b"
_MAX_HEADER_BYTES = 1_000_000


@dataclass(frozen=True)
class Restored:
    rows: int
    previous: Path | None
    """A backup of what the database held before, unless it had never been used."""


def _refusal(path: Path, message: str) -> InvalidInputError:
    return InvalidInputError(Problem(str(path), message))


def _damaged(path: Path) -> InvalidInputError:
    return _refusal(path, _("The backup is damaged or incomplete. Nothing has been changed."))


def _records(path: Path) -> Iterator[Any]:
    """The header, then the rest. A backup that a browser or an archiver has unpacked is read as well."""
    with path.open("rb") as file:
        lines = gzip.GzipFile(fileobj=file) if file.peek(2).startswith(_GZIP_MAGIC) else file
        try:
            first = lines.readline(_MAX_HEADER_BYTES)
            if not first.startswith(b'{"format":"cheq-backup/'):
                raise _refusal(path, _("This file was not made by “cheq backup”."))
            yield json.loads(first)
            yield from map(json.loads, lines)
        except (EOFError, gzip.BadGzipFile, zlib.error, json.JSONDecodeError, UnicodeDecodeError):
            raise _damaged(path) from None


def _migrations(path: Path, header: dict[str, Any]) -> set[schema.MigrationKey]:
    keys = {(app, name) for app, name in header.get("migrations", [])}
    if header["format"] != FORMAT or schema.unknown_migrations(keys):
        message = _("The backup comes from a later version of cheq (%(version)s). Upgrade first.")
        raise _refusal(path, message % {"version": header.get("version", "?")})
    return keys


def _holds_work(tables: dict[str, schema.Table]) -> bool:
    labels = {settings.AUTH_USER_MODEL.lower(), *(model._meta.label_lower for model in owned_models())}
    return any(models.QuerySet(tables[label]).exists() for label in labels & set(tables))


def _clear(path: Path, replace: bool) -> Path | None:
    """Drop everything, after putting a copy of it in the data folder."""
    tables = schema.tables(schema.applied_migrations())
    if not tables:
        return None
    if connection.vendor == "postgresql":  # SQLite's transaction has shut out other writers already.
        with connection.cursor() as cursor:
            cursor.execute(f"LOCK TABLE {', '.join(map(schema.quoted_name, tables.values()))}")
    if not replace and _holds_work(tables):
        raise _refusal(path, _("The database already holds accounts or work. Add --replace to restore over them."))
    folder = environment.private_folder(settings.DATA_DIR)
    previous = folder / f"before-restore-{timezone.localtime():%Y%m%d-%H%M%S-%f}.backup"
    dump(previous)
    schema.drop(tables.values())
    return previous


def _decode(field: models.Field, value: Any) -> Any:
    if value is None or isinstance(field, models.JSONField):
        return value
    return field.get_db_prep_save(field.to_python(value), connection)


def _insert(table: schema.Table, names: list[str], rows: list[list[Any]]) -> None:
    """Plain SQL, so that no default, ``auto_now`` or signal changes a value."""
    by_name = {field.attname: field for field in schema.columns(table)}
    fields = [by_name[name] for name in names]
    targets = ", ".join(connection.ops.quote_name(str(field.column)) for field in fields)
    values = [[_decode(field, value) for field, value in zip(fields, row, strict=True)] for row in rows]
    with connection.cursor() as cursor:
        marks = ", ".join(["%s"] * len(fields))
        cursor.executemany(f"INSERT INTO {schema.quoted_name(table)} ({targets}) VALUES ({marks})", values)


def _batches(path: Path, records: Iterator[Any]) -> Iterator[tuple[dict[str, Any], list[list[Any]]]]:
    """Each table's heading with some of its rows. Ends without an error only if the file was whole."""
    heading: dict[str, Any] = {}
    rows: list[list[Any]] = []
    count = 0
    for record in records:
        if rows and (isinstance(record, dict) or len(rows) == BATCH_ROWS):
            yield heading, rows
            count, rows = count + len(rows), []
        if isinstance(record, dict):
            heading = record
        else:
            rows.append(record)
    if rows or heading != {"rows": count}:
        raise _damaged(path)


def _load(path: Path, records: Iterator[Any], tables: dict[str, schema.Table]) -> int:
    with connection.cursor() as cursor:
        for table in tables.values():  # Whatever the migrations put there is in the backup too.
            cursor.execute(f"DELETE FROM {schema.quoted_name(table)}")
    count = 0
    for heading, rows in _batches(path, records):
        try:
            _insert(tables[heading["table"]], heading["columns"], rows)
        except (KeyError, TypeError, ValueError, ValidationError):
            raise _damaged(path) from None
        except DataError as error:
            raise DataError(f"{heading['table']}: {error}") from error
        count += len(rows)
    connection.check_constraints()
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)
    return count


def restore(path: Path, *, replace: bool = False) -> Restored:
    """Make the database what the backup holds, brought up to date. After a failure or a kill it is as it was."""
    records = _records(path)
    migrations = _migrations(path, next(records))
    try:
        # SQLite changes a schema only with its foreign keys off, and cannot turn them off inside a transaction.
        with database.schema_lock(), connection.constraint_checks_disabled(), transaction.atomic():
            previous = _clear(path, replace)
            schema.migrate_to(migrations)
            rows = _load(path, records, schema.tables(migrations))
            schema.migrate_to(None)
            ContentType.objects.clear_cache()
            database.bring_up_to_date()
    except (DataError, IntegrityError) as error:
        message = _("The database refuses the backup (%(reason)s). Nothing has been changed.")
        raise _refusal(path, message % {"reason": error}) from error
    finally:
        ContentType.objects.clear_cache()
    return Restored(rows, previous)
