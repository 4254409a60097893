"""Finding a municipality from what people type."""

import difflib
import re

from django.db.models import Case, Q, QuerySet, Value, When
from django.utils.translation import gettext as _

from cheq.catalog import names, shipped
from cheq.catalog.models import Municipality
from cheq.catalog.recall import recalled

_LONGEST_TEXT = 150
_NOTE_MARK = " · "


def _municipalities() -> QuerySet[Municipality]:
    return Municipality.objects.select_related("province", "irradiationratio")


@recalled
def _with_code(code: str) -> QuerySet[Municipality]:
    return _municipalities().filter(pk=code)


def find_municipality(code: str) -> Municipality | None:
    """By INE code, with or without its leading zero."""
    code = code.strip()
    return next(iter(_with_code(code.zfill(5))), None) if re.fullmatch(r"[0-9]{4,5}", code) else None


def _on_island_called(text: str) -> list[str]:
    """Its article counts: La Palma is an island, and Palma a city."""
    for name, codes in shipped.islands().items():
        if names.words(text) in map(names.words, names.spellings(name)):
            return codes
    return []


def ranked_municipalities(text: str) -> QuerySet[Municipality]:
    """Those with a word, in their name or their province's or island's, that begins with each word typed."""
    text = text.strip()[:_LONGEST_TEXT]
    if re.fullmatch(r"[0-9]+", text):
        code = text.zfill(5)
        found = _municipalities().filter(Q(pk__startswith=text) | Q(pk=code))
        return found.order_by(Case(When(pk=code, then=Value(0)), default=Value(1)), "-population")
    words = names.key_words(text)
    if not words:
        return Municipality.objects.none()
    in_name, anywhere = Q(), Q()
    for word in words:
        on_island = [
            code for name, codes in shipped.islands().items() if f" {word}" in names.search_key(name) for code in codes
        ]
        in_name &= Q(search_key__contains=f" {word}")
        anywhere &= (
            Q(search_key__contains=f" {word}") | Q(province__search_key__contains=f" {word}") | Q(pk__in=on_island)
        )
    phrase, before_province = " ".join(words), " ".join(names.key_words(re.split("[(,]", text)[0]))
    rank = Case(
        When(pk__in=_on_island_called(text), then=Value(-1)),
        When(Q(search_key__contains=f"| {phrase} |") | Q(search_key__contains=f"| {before_province} |"), then=Value(0)),
        When(search_key__contains=f"| {phrase}", then=Value(1)),
        When(in_name, then=Value(2)),
        When(search_key__contains=f"| {words[0]}", then=Value(3)),
        default=Value(4),
    )
    return _municipalities().filter(anywhere).order_by(rank, "-population", "pk")


def search_municipalities(text: str, limit: int = 8) -> list[Municipality]:
    """The best matches first and, among equals, the most populous. If nothing matches, the nearest spellings."""
    return list(ranked_municipalities(text)[:limit]) or _near_spellings(text[:_LONGEST_TEXT], limit)


def suggested_municipalities(text: str) -> list[str]:
    """What a form offers, each of which :func:`match_municipality` reads. Figures may have been meant as a postcode."""
    found = search_municipalities(text)
    if not text.strip().isdigit():
        return [str(town) for town in found]
    return [f"{town}{_NOTE_MARK}" + _("INE code %(code)s, not a postcode") % {"code": town.code} for town in found]


def _near_spellings(text: str, limit: int) -> list[Municipality]:
    phrase = " ".join(names.key_words(text))
    if len(phrase) < 4 or phrase.isdigit():
        return []
    candidates = Municipality.objects.filter(search_key__contains=f"| {phrase[:2]}").order_by("population")
    codes = {name: code for code, key in candidates.values_list("pk", "search_key") for name in names.keys_in(key)}
    nearest = list(dict.fromkeys(codes[name] for name in difflib.get_close_matches(phrase, codes, limit, 0.8)))
    found = _municipalities().in_bulk(nearest)
    return [found[code] for code in nearest]


def _named(text: str) -> list[Municipality]:
    key = " ".join(names.key_words(text))
    found = _municipalities().filter(search_key__contains=f"| {key} |")
    return [town for town in found if names.is_name_of(text, town.name, town.other_names)]


def match_municipality(text: str) -> Municipality | None:
    """The one municipality that the text means: a code, a whole name, or "Name (Province)". Never a guess."""
    text = text.partition(_NOTE_MARK)[0].strip()[:_LONGEST_TEXT]
    if text.isdigit():
        return find_municipality(text)
    found = _named(text)
    if not found and (parts := names.name_and_province(text)):
        name, province = parts
        found = [t for t in _named(name) if names.is_name_of(province, t.province.name, t.province.other_names)]
        if len(found) > 1:
            found = [town for town in found if town.name.casefold() == name.casefold()]
    return found[0] if len(found) == 1 else None
