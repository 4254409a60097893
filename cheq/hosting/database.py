"""Bringing the database up to date before anything uses it."""

import sqlite3
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager, redirect_stdout

from django.apps import apps
from django.contrib.auth.models import Permission
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.utils.translation import gettext as _

from cheq.catalog.seed import seed

_ADVISORY_LOCK = int.from_bytes(b"cheq")
_LOCK_WAIT_S = 3600


@contextmanager
def schema_lock() -> Iterator[None]:
    """Wait until no other process is migrating, seeding or restoring. A killed process lets go of the lock."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_ADVISORY_LOCK])
        try:
            yield
        finally:
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [_ADVISORY_LOCK])
    else:
        # An empty SQLite file is a lock that works on every operating system.
        with closing(sqlite3.connect(f"{connection.settings_dict['NAME']}.lock", timeout=_LOCK_WAIT_S)) as lock:
            lock.execute("BEGIN EXCLUSIVE")
            yield


def _is_current() -> bool:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        return False
    # Permissions are made after the last migration, so a start that was killed may have left some out.
    with_permissions = set(Permission.objects.values_list("content_type__app_label", flat=True))
    return with_permissions >= {model._meta.app_label for model in apps.get_models() if model._meta.default_permissions}


def bring_up_to_date() -> None:
    """Apply the missing migrations and load the missing reference data. The caller holds the schema lock."""
    with redirect_stdout(sys.stderr):
        if not _is_current():
            if sys.stderr.isatty():
                print(_("Preparing the database…"))
            call_command("migrate", interactive=False, verbosity=0)
        seed()


def prepare() -> None:
    """Create, migrate and fill the database as far as it needs, printing nothing on standard output."""
    with schema_lock():
        bring_up_to_date()
