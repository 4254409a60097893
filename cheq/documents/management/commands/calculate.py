"""``cheq calculate``."""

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
from cheq.schema import validate


def _write(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        message = _("The file cannot be written (%(reason)s).") % {"reason": error.strerror}
        raise InvalidInputError(Problem(str(path), message)) from None


class Command(BaseCommand):
    help = _("Calculates a project or a study. Exits with 0 whatever the verdict, and 2 on bad input.")
    requires_system_checks: list[str] = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--json", action="store_true", help=_("print the whole result as JSON"))
        parser.add_argument("--pdf", type=Path, metavar="OUT", help=_("write the report here"))
        parser.add_argument("--weather", type=Path, metavar="FILE", help=_("an EPW, PVGIS CSV or CTE .met year"))

    def handle(self, *args: Any, **options: Any) -> None:
        document = read_json(read_path(options["file"]))
        file_format = format_of(document)
        validated = validate(file_format.schema, document)
        if weather := options["weather"]:
            if file_format.with_weather is None:
                raise InvalidInputError(Problem("--weather", _("Only an HE4 project takes a weather file.")))
            validated = file_format.with_weather(validated, weather.name, read_path(weather))
        outcome = file_format.run(validated)
        if options["pdf"]:
            _write(options["pdf"], file_format.to_pdf(outcome, None))
        if options["json"]:
            self.stdout.write(file_bytes(file_format.json_with_doubts(validated, outcome)).decode())
        else:
            self.stdout.write("\n".join([file_format.to_text(outcome), *file_format.doubts(validated)]))
