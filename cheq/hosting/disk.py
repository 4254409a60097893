"""Telling a full disk from a fault of the program."""

import errno
import secrets
import shutil
import sqlite3
import threading
from pathlib import Path

from django.db import connection
from django.utils import timezone

LEAST_FREE_BYTES = 10 * 2**20
"""With less, the next report or upload may not fit."""
_PROBE_BYTES = 2**18
_NO_SPACE = {errno.ENOSPC, getattr(errno, "EDQUOT", errno.ENOSPC)}
_POSTGRESQL_DISK_FULL = "53100"
write_failed = threading.Event()
"""Set by a request that met a full disk, until the health check finds room again."""


def _nearly_full() -> bool:
    """Only SQLite's disk can be seen from here."""
    if connection.vendor != "sqlite":
        return False
    try:
        return shutil.disk_usage(Path(connection.settings_dict["NAME"]).parent).free < LEAST_FREE_BYTES
    except OSError:
        return False


def is_full(error: BaseException | None) -> bool:
    """Whether this error, or one that led to it, came of a full disk."""
    while error is not None:
        code = getattr(error, "sqlite_errorcode", 0) & 0xFF
        if (
            code == sqlite3.SQLITE_FULL
            or (code in (sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN) and _nearly_full())
            or getattr(error, "sqlstate", None) == _POSTGRESQL_DISK_FULL
            or (isinstance(error, OSError) and error.errno in _NO_SPACE)
        ):
            return True
        error = error.__cause__ or error.__context__
    return False


def has_room() -> bool:
    """After a write has failed, only one that succeeds proves it: a quota or a database server's disk is not seen."""
    from django.contrib.sessions.models import Session

    if _nearly_full():
        return False
    if write_failed.is_set():
        filler = secrets.token_urlsafe(_PROBE_BYTES)
        Session.objects.create(
            session_key=secrets.token_hex(20), session_data=filler, expire_date=timezone.now()
        ).delete()
        write_failed.clear()
    return True
