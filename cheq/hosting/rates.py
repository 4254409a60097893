"""Requests counted by the minute, where every worker sees them.

The counts are not data: they are in no migration and no backup, and never wait for the disk or for a user's save. With
PostgreSQL they are an unlogged table; with SQLite, whose workers share a machine, a file beside the database.
"""

import logging
import sqlite3
import threading
from collections import Counter
from contextlib import suppress
from pathlib import Path

from django.db import Error, connection, transaction

_TABLE = "TABLE IF NOT EXISTS cheq_rates (who text, minute bigint, requests integer, PRIMARY KEY (who, minute))"
_FORGET = "DELETE FROM cheq_rates WHERE minute < %s"
_ADD = (
    "INSERT INTO cheq_rates VALUES (%s, %s, 1) "
    "ON CONFLICT (who, minute) DO UPDATE SET requests = cheq_rates.requests + 1 RETURNING requests"
)
_log = logging.getLogger(__name__)


def _path() -> Path:
    return Path(f"{connection.settings_dict['NAME']}.rates")


class Rates:
    """While the shared counts cannot be written, as on a full disk, the worker goes by its own."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._minute = self._tidied = self._complained = -1
        self._own: Counter[str] = Counter()
        self._file: sqlite3.Connection | None = None

    def add(self, who: str, minute: int) -> int:
        """Count a request, and give the minute's total."""
        with self._lock:
            if minute > self._minute:
                self._minute, self._own = minute, Counter()
            self._own[who] += 1
            own = self._own[who]
        try:
            return (self._on_server if connection.vendor == "postgresql" else self._in_file)(who, minute)
        except (Error, sqlite3.Error) as error:
            if self._complained != minute:
                _log.warning("Requests are being counted by this worker alone: %s", error)
            self._complained, self._tidied = minute, -1
            return own

    def _on_server(self, who: str, minute: int) -> int:
        with connection.cursor() as cursor:
            if self._tidied != minute:
                with suppress(Error), transaction.atomic():  # Another worker may be making it just now.
                    cursor.execute(f"CREATE UNLOGGED {_TABLE}")
                cursor.execute(_FORGET, [minute - 1])
                self._tidied = minute
            cursor.execute(_ADD, [who, minute])
            return cursor.fetchone()[0]

    def _in_file(self, who: str, minute: int) -> int:
        with self._lock:
            try:
                if self._file is None:
                    self._file = sqlite3.connect(_path(), timeout=1, isolation_level=None, check_same_thread=False)
                    self._file.executescript(f"PRAGMA synchronous=OFF; PRAGMA journal_mode=MEMORY; CREATE {_TABLE}")
                if self._tidied != minute:
                    self._file.execute(_FORGET % "?", [minute - 1])
                    self._tidied = minute
                return self._file.execute(_ADD % ("?", "?"), [who, minute]).fetchall()[0][0]
            except sqlite3.Error as error:
                if self._file:
                    self._file.close()
                self._file = None
                if not isinstance(error, sqlite3.OperationalError):  # A power cut has damaged it.
                    with suppress(OSError):
                        _path().write_bytes(b"")
                raise
