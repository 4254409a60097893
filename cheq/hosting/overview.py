"""``cheq --help``: the program's own commands, which Django's list would bury."""

from collections.abc import Callable

from django.core.management import BaseCommand
from django.utils.translation import gettext as _

from cheq import __version__

_EVERYDAY = ("serve", "calculate", "size", "import_climate", "validate", "campaign", "backup", "restore", "cleanup")


def overview(command: Callable[[str], BaseCommand]) -> str:
    helps = {name: str(command(name).help) for name in _EVERYDAY} | {"createsuperuser": _("Makes an administrator.")}
    more = _("“cheq COMMAND --help” gives its options, and “cheq help --commands” lists Django's commands too.")
    return "\n".join([f"cheq {__version__}", "", *(f"  {name:<17}{words}" for name, words in helps.items()), "", more])
