"""``cheq quote``."""

from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand
from django.utils.translation import gettext as _

from cheq.documents.exchange import file_bytes
from cheq.documents.management.commands.calculate import _write
from cheq.files.documents import read_json
from cheq.files.limits import read_path
from cheq.projects.calculation import calculate
from cheq.projects.schema import ProjectFile
from cheq.quotes.costing import costing
from cheq.quotes.exports import EXPORTS, quote_json
from cheq.quotes.presentation import Presentation
from cheq.quotes.schema import QuoteInput
from cheq.schema import validate


class Command(BaseCommand):
    help = _("Lists and prices a project's materials, and writes the proposal for its owner.")
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--json", action="store_true", help=_("print the whole result as JSON"))
        parser.add_argument("--pdf", type=Path, metavar="OUT", help=_("write the owner's proposal here"))
        parser.add_argument("--xlsx", type=Path, metavar="OUT", help=_("write a spreadsheet here"))
        parser.add_argument("--bc3", type=Path, metavar="OUT", help=_("write a FIEBDC-3 file here"))
        parser.add_argument("--edits", type=Path, metavar="FILE", help=_("your quantities, prices and terms, as JSON"))

    def handle(self, *args: Any, **options: Any) -> None:
        project = validate(ProjectFile, read_json(read_path(options["file"])))
        terms = validate(QuoteInput, read_json(read_path(options["edits"]))) if options["edits"] else None
        cost = costing(calculate(project, methods=()), terms=terms)
        for extension, (write, _content_type) in EXPORTS.items():
            if options[extension]:
                _write(options[extension], write(cost, None))
        self.stdout.write(file_bytes(quote_json(cost)).decode() if options["json"] else Presentation(cost).as_text())
