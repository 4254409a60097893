"""Output in a legacy code page, which is what Windows gives to a command that is redirected or piped."""

import codecs
import io
import json
import sys
import unicodedata

_SIGNS = {
    "−": "-",
    "≥": ">=",
    "≤": "<=",
    "≈": "~",
    "→": "->",
    "√": "sqrt",
    "✓": "+",
    "✗": "x",
    "‐": "-",
    "⁄": "/",
    "′": "'",
}
_SIGNS |= {"–": "-", "—": "-", "“": '"', "”": '"', "‘": "'", "’": "'", "€": "EUR", "«": '"', "»": '"', "·": "-"}


def _spelt(character: str) -> str:
    name = unicodedata.name(character, "")
    if name.startswith("GREEK") and " LETTER " in name:
        letter = name.partition(" LETTER ")[2].split()[0].replace("LAMDA", "LAMBDA")
        return letter.capitalize() if character.isupper() else letter.lower()
    parts = unicodedata.normalize("NFKD", character)
    plain = "".join(_SIGNS.get(part, part) for part in parts if not unicodedata.combining(part))
    return plain if plain.isascii() else "?"


def _in_plain_letters(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(map(_spelt, error.object[error.start : error.end])), error.end


def _as_json_escapes(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return json.dumps(error.object[error.start : error.end])[1:-1], error.end


def never_fail_to_encode(as_json: bool) -> None:
    """Text spells out what its code page lacks. JSON outside UTF-8 is pure ASCII, which every reader takes."""
    codecs.register_error("cheq.letters", _in_plain_letters)
    codecs.register_error("cheq.json", _as_json_escapes)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            if as_json and stream is sys.stdout and codecs.lookup(stream.encoding).name != "utf-8":
                stream.reconfigure(encoding="ascii", errors="cheq.json")
            else:
                stream.reconfigure(errors="cheq.letters")
