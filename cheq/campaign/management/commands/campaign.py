import time
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils.translation import gettext as _

from cheq.campaign import output
from cheq.campaign.cities import SEED, SIMULATIONS, shipped_campaign
from cheq.ui.numbers import format_number
from solarcore.campaign import procedure, runner

_FEWEST = 350
"""Forty plants of each system to fit."""


class Command(BaseCommand):
    help = _("Rebuilds METASOL from this program's simulation: system 7's equation, the bands and their statistics.")
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument(
            "--simulations", type=int, default=SIMULATIONS, help=_("years to simulate in the paper's five cities")
        )
        parser.add_argument("--seed", type=int, default=SEED, help=_("seed of the design"))
        parser.add_argument("--workers", type=int, default=runner.usable_cores(), help=_("default: one for each core"))
        parser.add_argument("--output", type=Path, help=_("folder for the results; default: in the data folder"))
        parser.add_argument(
            "--install", action="store_true", help=_("also replace the program's own coefficients and bands")
        )

    def handle(self, *args: Any, **options: Any) -> None:
        for name, least in (
            ("simulations", SIMULATIONS if options["install"] else _FEWEST),
            ("seed", 0),
            ("workers", 1),
        ):
            if options[name] < least:
                message = _("--%(name)s must be at least %(least)s.") % {"name": name, "least": least}
                raise CommandError(message, returncode=2)
        folder = options["output"] or settings.DATA_DIR / "campaign"
        campaign = shipped_campaign(options["simulations"], options["seed"])
        self._started, self._shown = time.monotonic(), ("", 0)
        try:
            outcome = procedure.run(campaign, folder / "years", options["workers"], self._progress)
            written = output.write(outcome, folder)
            if options["install"]:
                written += output.install(folder)
        except OSError as error:
            message = _("Cannot write to %(path)s: %(reason)s")
            raise CommandError(message % {"path": error.filename or folder, "reason": error.strerror}) from error
        except BrokenProcessPool as error:
            raise CommandError(_("A worker was stopped. Run the same command again to resume.")) from error
        except KeyboardInterrupt:
            self.stderr.write(_("Interrupted. Run the same command again to resume."))
            raise
        for path in written:
            self.stdout.write(str(path))

    def _progress(self, stage: procedure.Stage, done: int, total: int) -> None:
        """A line for each twentieth of a stage, which suits a terminal and a log alike."""
        if (step := (stage, 20 * done // total)) == self._shown:
            return
        self._shown = step
        words = {
            "simulating": _("Simulating: %(done)s of %(total)s plants"),
            "estimating": _("Calculating by METASOL: %(done)s of %(total)s plants"),
            "experimenting": _("Experiments: %(done)s of %(total)s plants"),
        }
        minutes, seconds = divmod(round(time.monotonic() - self._started), 60)
        line = words[stage] % {"done": format_number(done), "total": format_number(total)}
        self.stderr.write(f"{minutes:3}:{seconds:02}  {line}", style_func=str)
