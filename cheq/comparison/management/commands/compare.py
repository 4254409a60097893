"""``cheq compare``."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand
from django.utils.translation import gettext as _

from cheq.comparison.building import Building, draft_of
from cheq.comparison.calculation import compare
from cheq.comparison.result_json import comparison_json, comparison_text
from cheq.documents.exchange import file_bytes
from cheq.documents.formats import format_of
from cheq.files.documents import read_json
from cheq.files.limits import read_path
from cheq.problems import InvalidInputError, Problem
from cheq.projects.schema import FORMAT


class Command(BaseCommand):
    help = _("Compares the smallest compliant plant of each kind, from the site and the demand.")
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument(
            "--json", action="store_true", help=_("print the solutions, each with its project, as JSON")
        )

    def handle(self, *args: Any, **options: Any) -> None:
        document = read_json(read_path(options["file"]))
        if format_of(document).id != FORMAT:
            raise InvalidInputError(Problem("format", _("Solutions can be compared only for an HE4 project.")))
        found = compare(Building(draft_of(document)))
        self.stdout.write(file_bytes(comparison_json(found)).decode() if options["json"] else comparison_text(found))
