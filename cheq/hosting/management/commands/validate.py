import json
import math
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils.translation import gettext as _

from cheq import validation


def _number(value: float) -> float | None:
    """JSON has no NaN or infinity."""
    return float(value) if math.isfinite(value) else None


def _as_json(case: validation.Case) -> dict[str, Any]:
    figures = {name: _number(getattr(case, name)) for name in ("expected", "got", "tolerance")}
    return {"source": case.source, "case": case.case, **figures, "ok": case.ok, "independent": case.independent}


class Command(BaseCommand):
    help = _("Recomputes every published case and compares it with its source.")
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--json", action="store_true", help=_("print the cases as JSON"))

    def handle(self, *args: Any, **options: Any) -> None:
        cases, skipped = validation.run_all()
        for reason in skipped:
            self.stderr.write(_("Skipped: %(reason)s") % {"reason": reason})
        passed = sum(case.ok for case in cases)
        summary = _("%(passed)s of %(total)s cases are within tolerance.") % {"passed": passed, "total": len(cases)}
        if options["json"]:
            self.stdout.write(json.dumps([_as_json(case) for case in cases], indent=2))
        else:
            self._print_table(cases)
            self.stdout.write(summary)
            self._print_independent(cases)
        if passed < len(cases):
            raise CommandError(summary)

    def _print_independent(self, cases: list[validation.Case]) -> None:
        independent = [case for case in cases if case.independent]
        words = _("Independent of this program (*): %(total)s, of which %(passed)s are within tolerance.")
        self.stdout.write(words % {"total": len(independent), "passed": sum(case.ok for case in independent)})
        self.stdout.write(_("The rest check it against itself, or rest on fitted or assumed values."))

    def _print_table(self, cases: list[validation.Case]) -> None:
        heading = " " * 8 + "".join(word.rjust(12) for word in (_("expected"), _("obtained"), _("tolerance")))
        for source in dict.fromkeys(case.source for case in cases):
            self.stdout.write(source)
            self.stdout.write(heading)
            for case in (case for case in cases if case.source == source):
                figures = f"{case.expected:12.6g}{case.got:12.6g}{case.tolerance:12.3g}"
                mark = "ok" if case.ok else _("wrong")
                self.stdout.write(f"  {mark:6}{figures}  {'*' if case.independent else ' '} {case.case}")
            self.stdout.write("")
