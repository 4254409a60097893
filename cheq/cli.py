"""The ``cheq`` command. What needs no Django is answered here, before anything slow is imported."""

import gc
import os
import sys

from cheq import __version__
from cheq.hosting import streams


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "cheq.settings"
    arguments = sys.argv[1:]
    streams.never_fail_to_encode(as_json="--json" in arguments)
    if arguments in (["--version"], ["version"]):
        print(__version__)
    elif arguments in ([], ["--help"], ["-h"], ["help"]):
        from cheq.hosting.overview import overview

        print(overview())
    else:
        gc.disable()  # Imports make little rubbish, and looking for it takes a tenth of a short command's time.
        from cheq.hosting.command_line import run

        run(arguments)
