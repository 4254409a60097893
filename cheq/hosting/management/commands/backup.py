from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandParser
from django.db import connection
from django.utils.translation import gettext as _

from cheq.hosting.backup.dump import dump
from cheq.problems import InvalidInputError, Problem


class Command(BaseCommand):
    help = _("Copies the whole database to a file. The application may be in use meanwhile.")
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--replace", action="store_true", help=_("overwrite the file if it exists"))

    def handle(self, *args: Any, file: Path, replace: bool, **options: Any) -> None:
        source = connection.settings_dict["NAME"]
        try:
            if file.exists() and (not file.is_file() or file.resolve() == Path(source).resolve()):
                raise InvalidInputError(Problem(str(file), _("Give the name of a new file.")))
            if file.exists() and file.stat().st_size and not replace:
                raise InvalidInputError(Problem(str(file), _("The file exists. Add --replace to overwrite it.")))
            rows = dump(file.resolve())
        except OSError as error:
            message = _("The backup cannot be written (%(reason)s).") % {"reason": error.strerror}
            raise InvalidInputError(Problem(str(file), message)) from error
        message = _("%(rows)s rows of %(database)s copied to %(file)s.")
        self.stdout.write(message % {"rows": rows, "database": source, "file": file})
