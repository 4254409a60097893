"""``cheq size``."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand
from django.utils.translation import gettext as _

from cheq.documents.exchange import file_bytes
from cheq.documents.formats import format_of
from cheq.files.documents import read_json
from cheq.files.limits import read_path
from cheq.problems import InvalidInputError, Problem
from cheq.projects.schema import FORMAT
from cheq.sizing.result_json import size_as_text, size_document


class Command(BaseCommand):
    help = _("Finds the smallest plant that complies. Exits with 2 only on bad input.")
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--json", action="store_true", help=_("print the sized project and its result as JSON"))
        parser.add_argument("--no-alternatives", action="store_true", help=_("do not search the collector catalogue"))

    def handle(self, *args: Any, **options: Any) -> None:
        document = read_json(read_path(options["file"]))
        if format_of(document).id != FORMAT:
            raise InvalidInputError(Problem("format", _("Only an HE4 project can be sized.")))
        alternatives = not options["no_alternatives"]
        if options["json"]:
            self.stdout.write(file_bytes(size_document(document, alternatives)).decode())
        else:
            self.stdout.write(size_as_text(document, alternatives))
