"""Place names reduced to what people agree on: no accents, case, punctuation or articles."""

import re
import unicodedata
from functools import lru_cache

_ARTICLES = frozenset({"el", "la", "los", "las", "l", "els", "les", "a", "o", "as", "os", "es", "sa", "ses", "s"})
_PUT_LAST = _ARTICLES | {"illes", "islas"}
_SMALL_WORDS = _ARTICLES | {"de", "del", "dels", "des", "d", "da", "das", "do", "dos", "i", "y", "e"}
_ABBREVIATIONS = {"sta": "santa", "sto": "santo", "st": "sant"}


def unaccented(text: str) -> str:
    """In lower case and with no accents."""
    if text.isascii():
        return text.lower()
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))


@lru_cache(maxsize=512)
def words(text: str) -> tuple[str, ...]:
    """Plain lower-case words. An article put last, as the INE writes it ("Coruña, A"), goes back to the front."""
    plain = unaccented(re.sub("[´`’]", " ", text).replace("·", ""))
    if (inverted := re.fullmatch(r"(.+)[,(] ?([a-z]{1,5})['\s)]*", plain)) and inverted[2] in _PUT_LAST:
        plain = f"{inverted[2]} {inverted[1]}"
    return tuple(_ABBREVIATIONS.get(word, word) for word in re.findall(r"[a-z0-9]+", plain))


def key_words(text: str) -> list[str]:
    """The words that tell one name from another."""
    found = words(text)
    return [word for word in found if word not in _SMALL_WORDS] or list(found)


def spellings(name: str, other_names: str = "") -> list[str]:
    """A place's whole name, each half of a bilingual one, both halves the other way round, and its other names."""
    halves = name.split("/")
    found = [name, *halves, "/".join(reversed(halves)), *other_names.split("/")]
    found += [half.split(" (")[0] for half in halves]
    return [spelling for spelling in dict.fromkeys(map(str.strip, found)) if spelling]


def search_key(name: str, other_names: str = "") -> str:
    """``| coruna | gerona |``: a substring test then finds a whole name, its beginning, or the beginning of a word."""
    found = spellings(name, other_names)
    found += [spelling.replace("'", "") for spelling in found if "'" in spelling]
    return "| " + " | ".join(dict.fromkeys(" ".join(key_words(spelling)) for spelling in found)) + " |"


def keys_in(key: str) -> list[str]:
    """The names in a :func:`search_key`."""
    return key[2:-2].split(" | ")


def is_name_of(text: str, name: str, other_names: str = "") -> bool:
    """Whether the text is one whole name of the place. An article may be left out but not added: La Palma ≠ Palma."""
    typed = words(text)
    for spelling in map(words, spellings(name, other_names)):
        if spelling and (typed == spelling or (spelling[0] in _ARTICLES and typed == spelling[1:])):
            return True
    return False


def name_and_province(text: str) -> tuple[str, str] | None:
    """The two parts of "Mieres (Girona)" or "Mieres, Girona"."""
    parts = re.fullmatch(r"(.+)[(,]([^(),]+)\)?", text)
    return (parts[1].strip(), parts[2]) if parts else None
