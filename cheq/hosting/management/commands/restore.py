from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandParser
from django.utils.translation import gettext as _

from cheq.hosting.backup.restore import restore
from cheq.problems import InvalidInputError, Problem


class Command(BaseCommand):
    help = _("Replaces the database with a backup, wholly or not at all. Stop the server first.")
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")
        parser.add_argument("--replace", action="store_true", help=_("restore over existing accounts and work"))

    def handle(self, *args: Any, file: Path, replace: bool, **options: Any) -> None:
        try:
            restored = restore(file, replace=replace)
        except OSError as error:
            message = _("The file cannot be used (%(reason)s). Nothing has been changed.") % {"reason": error.strerror}
            raise InvalidInputError(Problem(str(error.filename or file), message)) from error
        self.stdout.write(_("%(rows)s rows restored from %(file)s.") % {"rows": restored.rows, "file": file})
        if restored.previous:
            self.stdout.write(_("What the database held before is kept in %(file)s.") % {"file": restored.previous})
