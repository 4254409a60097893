"""``cheq --help``: the program's own commands, which Django's list would bury.

Each command's help is read from its source and translated without Django, as importing them all takes a second.
"""

import ast
import gettext
import os
from pathlib import Path

from cheq import __version__

_PACKAGE = Path(__file__).parents[1]
_ORDER = ("serve", "calculate", "size", "compare", "quote", "import_climate", "validate", "campaign")


def _translated(app: Path, message: str) -> str:
    language = os.environ.get("CHEQ_LANGUAGE", "").strip().lower() or "es"
    return gettext.translation("django", app / "locale", [language], fallback=True).gettext(message)


def _(message: str) -> str:
    return _translated(_PACKAGE / "hosting", message)


def _help(source: Path) -> str:
    for node in ast.walk(ast.parse(source.read_bytes())):
        match node:
            case ast.Assign(targets=[ast.Name(id="help")], value=ast.Call(args=[ast.Constant(value=str(message))])):
                return _translated(source.parents[2], message)
    return ""


def command_helps() -> dict[str, str]:
    sources = {source.stem: source for source in sorted(_PACKAGE.glob("*/management/commands/[a-z]*.py"))}
    return {name: _help(sources[name]) for name in dict.fromkeys([*_ORDER, *sources]) if name in sources}


def overview() -> str:
    helps = command_helps() | {"createsuperuser": _("Makes an administrator.")}
    more = _("“cheq COMMAND --help” gives its options, and “cheq help --commands” lists Django's commands too.")
    return "\n".join([f"cheq {__version__}", "", *(f"  {name:<17}{words}" for name, words in helps.items()), "", more])
