"""Django's ``manage.py``, with a database that sets itself up and failures in plain words."""

import gc
import os
import sqlite3
import sys
from contextlib import nullcontext
from typing import Any, NoReturn

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import BaseCommand, ManagementUtility
from django.db import DatabaseError

from cheq.hosting import disk
from cheq.hosting.errors import database_failure
from cheq.hosting.overview import overview
from cheq.problems import InvalidInputError
from cheq.ui.pdf import PdfUnavailableError

_WRITE_MIGRATIONS = {"makemigrations", "optimizemigration", "squashmigrations"}
_TAKE_DATABASE_AS_IT_IS = _WRITE_MIGRATIONS | {
    *("check", "collectstatic", "compilemessages", "dbshell", "diffsettings", "findstatic", "inspectdb"),
    *("makemessages", "migrate", "restore", "sendtestemail", "showmigrations", "sqlmigrate", "startapp"),
    *("startproject", "test", "campaign"),
}
_OBJECTS_BETWEEN_COLLECTIONS = 50_000
_ONLY_CALCULATE = {"calculate", "size", "quote", "compare"}


class _Utility(ManagementUtility):
    def main_help_text(self, commands_only: bool = False) -> str:
        return super().main_help_text(commands_only) if commands_only else overview()

    def fetch_command(self, subcommand: str) -> BaseCommand:
        """The command, made to prepare the database once its arguments have been accepted."""
        from cheq.hosting.database import prepare, schema_lock

        command = super().fetch_command(subcommand)
        execute = command.execute

        def prepare_and_execute(*args: Any, **options: Any) -> Any:
            gc.freeze()
            gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
            gc.enable()
            if subcommand not in _TAKE_DATABASE_AS_IT_IS:
                prepare()
            with schema_lock() if subcommand == "migrate" else nullcontext():
                return execute(*args, **options)

        command.execute = prepare_and_execute  # type: ignore[method-assign]
        return command


def _fail(message: object, status: int) -> NoReturn:
    print(message, file=sys.stderr)
    sys.exit(status)


def _leave_out_pages() -> None:
    """The admin's and the API's pages are slow to load. The tables stay the same without them."""
    lighter = {"django.contrib.admin": "django.contrib.admin.apps.SimpleAdminConfig"}
    settings.INSTALLED_APPS = [lighter.get(app, app) for app in settings.INSTALLED_APPS if app != "ninja"]


def _run(arguments: list[str]) -> None:
    if not any(argument.startswith("--settings") for argument in arguments):
        databases = settings.DATABASES  # Read here, because Django would hide what is wrong with the environment.
        if arguments and arguments[0] in _WRITE_MIGRATIONS:
            databases["default"] = {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}
        if arguments and arguments[0] in _ONLY_CALCULATE:
            _leave_out_pages()
    _Utility(["cheq", *arguments]).execute()
    sys.stdout.flush()
    gc.freeze()  # Nothing is gained by taking it all apart at exit.


def run(arguments: list[str]) -> None:
    try:
        _run(arguments)
    except InvalidInputError as error:
        _fail(error, 2)
    except PdfUnavailableError as error:
        _fail(error, 1)
    except KeyboardInterrupt:
        sys.exit(130)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except OSError as error:
        if not disk.is_full(error):
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        _fail(database_failure(error), 1)
    except (ImproperlyConfigured, DatabaseError, sqlite3.Error) as error:
        if "--traceback" in arguments:
            raise
        _fail(error if isinstance(error, ImproperlyConfigured) else database_failure(error), 1)
