"""JSON documents: project files and the other ``cheq-*`` formats."""

import json
import math
import re
from typing import Any

from django.utils.translation import gettext as _

from cheq.files.kinds import seems
from cheq.files.limits import MAX_DOCUMENT_BYTES, MAX_NESTING, check_size, refusal
from cheq.files.text import decode
from cheq.problems import InvalidInputError
from cheq.ui.numbers import bare_decimal

_TOKEN = re.compile(r'(?P<text>"(?:[^"\\]|\\.)*+"?)(?P<colon>\s*:)?|[{}\[\]]|NaN|-?Infinity|-?[0-9][0-9.eE+-]*', re.S)
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_LONGEST_NUMBER = 100
_MOST_VALUES = 200_000


def read_json(data: bytes) -> dict[str, Any]:
    """The object in a JSON file. What Python's parser would let through silently is refused with its position."""
    check_size(len(data), MAX_DOCUMENT_BYTES)
    text = decode(data)
    if sum(map(text.count, ",[{")) + text.count('"') // 4 > _MOST_VALUES:
        raise refusal(_("The file holds more than %(limit)d values.") % {"limit": _MOST_VALUES})
    doubt = _first_doubt(text)
    try:
        # Only as far as the doubt, which may be more than the parser can bear; an earlier slip is reported first.
        document = json.loads(text[: doubt[0]] if doubt else text, strict=False, parse_float=bare_decimal)
    except json.JSONDecodeError as error:
        if not doubt or error.pos < doubt[0]:
            raise _at(text, error.pos, _syntax_advice(text, error)) from error
    if doubt:
        raise _at(text, *doubt)
    if not isinstance(document, dict):
        raise refusal(_("The file must hold one JSON object, between { and }."))
    return document


def _at(text: str, position: int, message: str) -> InvalidInputError:
    line, column = text.count("\n", 0, position) + 1, position - text.rfind("\n", 0, position)
    return refusal(message, _("Line %(line)d, column %(column)d") % {"line": line, "column": column})


def _first_doubt(text: str) -> tuple[int, str] | None:
    """The position and cause of the first repeated key, unusable number or character, or excess of nesting."""
    open_keys: list[set[str]] = []
    for token in _TOKEN.finditer(text):
        if token["text"]:
            try:
                value = json.loads(token["text"], strict=False) if "\\" in token["text"] else token["text"][1:-1]
            except json.JSONDecodeError:
                return None
            if _UNSTORABLE.search(value):
                return token.start(), _("This text holds a character that cannot be stored.")
            if token["colon"] and open_keys:
                if value in open_keys[-1]:
                    return token.start(), _("“%(key)s” is given twice. Keep only one.") % {"key": value[:60]}
                open_keys[-1].add(value)
        elif token[0] in "{[":
            open_keys.append(set())
            if len(open_keys) > MAX_NESTING:
                return token.start(), _("The file is nested more than %(limit)d levels deep.") % {"limit": MAX_NESTING}
        elif token[0] in "}]":
            del open_keys[-1:]
        elif not _is_finite(token[0]):
            return token.start(), _("“%(text)s” is not a usable number.") % {"text": token[0][:20]}
    return None


def _is_finite(number: str) -> bool:
    try:
        return len(number) <= _LONGEST_NUMBER and math.isfinite(float(number))
    except ValueError:
        return False


def _syntax_advice(text: str, error: json.JSONDecodeError) -> str:
    before, after = text[: error.pos].rstrip(), text[error.pos :].lstrip()
    if not before:
        return " ".join([_("This is not a JSON file: it should begin with {."), seems(text)]).strip()
    if not after or error.msg.startswith("Unterminated"):
        return _("The file ends too soon: a closing bracket or quotation mark is missing.")
    if re.search(r"\d,$", before[-2:]) and after[0].isdigit():
        return _("JSON numbers take a decimal point, not a comma.")
    if re.match(r",?\s*[}\]]", after) and "," in (before[-1], after[0]):
        return _("There is a comma too many before the closing bracket.")
    if after[0] in "'“”‘’«":
        return _('Names and text go between straight double quotation marks (").')
    if after.startswith(("//", "/*", "#")):
        return _("JSON does not allow comments.")
    return _("This is not valid JSON near “%(text)s”. Look for a missing comma, quotation mark or bracket.") % {
        "text": after[:20].splitlines()[0]
    }
