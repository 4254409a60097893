from functools import partial
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandParser
from django.utils.translation import gettext as _

from cheq.catalog.history import differences
from cheq.catalog.imports.climate import plan_climate, read_climate
from cheq.catalog.imports.plans import Plan, carry_out
from cheq.catalog.models import ClimateDataset
from cheq.catalog.resolve import find_dataset
from cheq.files.limits import read_path, refusal
from cheq.files.unread import unread_columns
from cheq.problems import InvalidInputError, Problem


class Command(BaseCommand):
    help = _("Loads a monthly table (CSV or XLSX), or the means of a weather file, into a climate dataset.")

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file")
        parser.add_argument("--name", required=True, help=_("the dataset to create, or to update if it exists"))
        parser.add_argument("--source", default="", help=_("who published the data (default: the file's name)"))
        parser.add_argument("--licence", default="", help=_("the terms under which the data may be used"))
        parser.add_argument("--place", default="", help=_("for a file of one place: its province or municipality"))
        parser.add_argument("--dry-run", action="store_true", help=_("show what would change, and change nothing"))

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            plan = self._import(Path(options["file"]), options)
        except InvalidInputError as error:
            raise InvalidInputError(*error.problems, Problem("", _("Nothing was imported."))) from error
        for change in plan.changes:
            if change.action == "change" or options["dry_run"]:
                self.stdout.write(str(change))
            if change.action == "change":
                for difference in differences(change):
                    self.stdout.write("  {}: {} → {}".format(*difference))
        for line in (plan.summary, *plan.notes, *([_("Nothing was imported.")] if options["dry_run"] else [])):
            self.stdout.write(line)

    def _import(self, path: Path, options: dict[str, Any]) -> Plan:
        details = {key: options[key].strip() for key in ("name", "source", "licence")}
        for key, text in details.items():
            longest = getattr(ClimateDataset._meta.get_field(key), "max_length", 0)
            if len(text) > longest or not text.isprintable() or (key == "name" and not text):
                raise refusal(
                    _("Give one line of text, of up to %(limit)d characters.") % {"limit": longest}, f"--{key}"
                )
        dataset = find_dataset(details["name"], former_name=False)
        file_name = "".join(filter(str.isprintable, path.name))
        if dataset is None:
            details["source"] = details["source"] or file_name
            details["licence"] = details["licence"] or _("Not stated")
        with unread_columns() as warnings:
            records = read_climate(read_path(path), dataset, options["place"])
        make = partial(plan_climate, records, **details)
        plan = make() if options["dry_run"] else carry_out(make, "", file_name)[0]
        plan.notes += warnings
        return plan
