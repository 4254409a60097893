"""Keep the Spanish catalogues in step with the English source strings.

Every package under ``cheq`` that has a ``locale`` folder is a *part*. Its catalogue holds the strings of its Python
files and of ``templates/<package name>/``.

    python tools/messages.py [PART ...]    update the .po files of these parts (default: all), then compile
    python tools/messages.py --compile     only compile
"""

import ast
import io
import sys
from collections.abc import Iterator
from pathlib import Path

from babel.messages import Catalog, extract, mofile, pofile

ROOT = Path(__file__).resolve().parent.parent
PLURAL_FORMS = "nplurals=2; plural=(n != 1);"
KEYWORDS = {**extract.DEFAULT_KEYWORDS, "gettext_lazy": None, "gettext_noop": None}
KEYWORDS |= {"ngettext_lazy": KEYWORDS["ngettext"], "pgettext_lazy": KEYWORDS["pgettext"]}


def parts() -> list[Path]:
    return sorted(folder.parent for folder in (ROOT / "cheq").rglob("locale") if folder.is_dir())


def po_path(part: Path) -> Path:
    return part / "locale" / "es" / "LC_MESSAGES" / "django.po"


def read_catalogue(part: Path) -> Catalog:
    if not po_path(part).exists():
        return Catalog(locale="es")
    with po_path(part).open("rb") as file:
        return pofile.read_po(file, locale="es")


def _translation_calls(source: str) -> str:
    """Each call on a line of its own: Babel's reader would miss those inside f-strings."""
    calls = [
        n for n in ast.walk(ast.parse(source)) if isinstance(n, ast.Call) and getattr(n.func, "id", "") in KEYWORDS
    ]
    return "\n".join(ast.unparse(call) for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)))


def _sources(part: Path) -> Iterator[str]:
    from django.utils.translation.template import templatize

    inner = [other for other in parts() if part in other.parents]
    for path in sorted(part.rglob("*.py")):
        if "migrations" not in path.parts and not any(other in path.parents for other in inner):
            yield _translation_calls(path.read_text("utf-8"))
    for path in sorted((ROOT / "templates" / part.name).rglob("*.*")):
        yield "\n".join(line.strip() for line in templatize(path.read_text("utf-8")).splitlines())


def source_strings(part: Path) -> Catalog:
    """The strings that a part's code and templates ask for, untranslated."""
    catalogue = Catalog(locale="es", project="cheq", fuzzy=False)
    catalogue.mime_headers = [("Plural-Forms", PLURAL_FORMS)]
    for source in _sources(part):
        for _line, text, _comments, context in extract.extract("python", io.BytesIO(source.encode()), KEYWORDS):
            catalogue.add(text, context=context)
    return catalogue


def write_catalogue(part: Path, catalogue: Catalog) -> None:
    body = io.BytesIO()
    pofile.write_po(body, catalogue, width=0, omit_header=True, sort_output=True)
    header = (
        'msgid ""\nmsgstr ""\n"Language: es\\n"\n"Content-Type: text/plain; charset=UTF-8\\n"\n'
        f'"Plural-Forms: {PLURAL_FORMS}\\n"\n\n'
    )
    po_path(part).parent.mkdir(parents=True, exist_ok=True)
    po_path(part).write_bytes(header.encode() + body.getvalue().rstrip() + b"\n")


def update_catalogues(chosen: list[Path]) -> None:
    """Add new strings, borrowing the translation of any other part that has one, and drop unused ones."""
    known = {(m.id, m.context): m.string for part in parts() for m in read_catalogue(part) if any(m.string or "")}
    for part in chosen:
        own = {(m.id, m.context): m.string for m in read_catalogue(part) if any(m.string or "")}
        catalogue = source_strings(part)
        for message in catalogue:
            key = message.id, message.context
            message.string = own.get(key) or known.get(key, message.string)
        write_catalogue(part, catalogue)


def compile_catalogues() -> None:
    for part in parts():
        source, target = po_path(part), po_path(part).with_suffix(".mo")
        if source.exists() and not (target.exists() and target.stat().st_mtime > source.stat().st_mtime):
            compiled = io.BytesIO()
            mofile.write_mo(compiled, read_catalogue(part))
            target.write_bytes(compiled.getvalue())


if __name__ == "__main__":
    if sys.argv[1:] != ["--compile"]:
        update_catalogues([part for part in parts() if part.name in sys.argv[1:] or not sys.argv[1:]])
    compile_catalogues()
