"""Finding a heat pump by its id, by its name, or by part of its maker and model."""

from dataclasses import dataclass, fields
from datetime import date
from typing import Literal

from django.db.models import Case, QuerySet, Value, When
from django.utils.translation import gettext as _

from cheq.catalog.models import HeatPump
from cheq.catalog.recall import recalled
from cheq.files.text import folded
from cheq.problems import InvalidInputError, Problem

_LONGEST_TEXT = 300
_MOST_WORDS = 30
_BEFORE_SOURCE = " · "
SOURCE_NAMES = dict(HeatPump.SOURCES)


@dataclass(frozen=True, kw_only=True)
class HeatPumpRating:
    id: str
    name: str
    """Maker and model, and what tells it from another rating of the same model."""
    kind: Literal["water_heater", "other"]
    source: Literal["outdoor_air", "indoor_air", "exhaust_air", "ground", "water", "ground_or_water", "unstated"]
    certified_on: date | None
    load_profile: str
    """The test's tapping profile; blank if the certificate has none."""
    cop_average: float
    cop_warmer: float | None
    cop_colder: float | None
    reference_temp_c: float
    mixed_water_40c_l: float | None
    """From one full tank. It is not the tank's volume."""
    standby_w: float | None
    """Electric power at rest. It is not the tank's heat loss."""

    def __str__(self) -> str:
        return self.name

    @property
    def suggestion(self) -> str:
        """Its name in a list to choose from, with its source of heat unless that is the usual one."""
        return self.name if self.source == "outdoor_air" else f"{self.name}{_BEFORE_SOURCE}{SOURCE_NAMES[self.source]}"


def _rating(row: HeatPump) -> HeatPumpRating:
    day = date.fromisoformat(row.certified_on) if row.certified_on else None
    values = vars(row) | {"name": str(row), "certified_on": day}
    return HeatPumpRating(**{field.name: values[field.name] for field in fields(HeatPumpRating)})


@recalled
def _with_id(id: str) -> QuerySet[HeatPump]:
    return HeatPump.objects.filter(pk=id)


def _by_id(id: str) -> HeatPump | None:
    return next(iter(_with_id(id.strip().lower())), None) if id.isprintable() else None


def find_heat_pump(id: str, path: str = "backup.catalog") -> HeatPumpRating:
    """Also one that was withdrawn from the list. One that is not in the catalogue is refused at the field ``path``."""
    found = _by_id(id)
    if found is None:
        message = _("The catalogue has no heat pump “%(id)s”. Choose another, or enter its data sheet.") % {"id": id}
        raise InvalidInputError(Problem(path, message))
    return _rating(found)


def has_lower_rating(rating: HeatPumpRating) -> bool:
    """Whether its model is also rated lower with the same tapping profile. Asked only where the source is unstated."""
    row = _by_id(rating.id) if rating.source == "unstated" else None
    return row is not None and any(cop < row.cop_average for cop in _cops(row.make, row.model, row.load_profile))


@recalled
def _cops(make: str, model: str, profile: str) -> QuerySet[HeatPump, float]:
    same = HeatPump.objects.filter(make__iexact=make, model__iexact=model, load_profile=profile)
    return same.values_list("cop_average", flat=True)


def named_heat_pumps(name: str) -> list[HeatPump]:
    """Those with exactly this name, apart from letter case and spacing."""
    wanted = " ".join(name.casefold().split())
    return [row for row in HeatPump.objects.filter(search_key=folded(name)) if str(row).casefold() == wanted]


def match_heat_pump(text: str) -> HeatPumpRating | None:
    """The one heat pump that the text means: its id, its whole name or its suggestion. Never a guess."""
    name = text[:_LONGEST_TEXT]
    found = named_heat_pumps(name)
    if not found and _BEFORE_SOURCE in name:
        found = named_heat_pumps(name.rpartition(_BEFORE_SOURCE)[0])
    row = found[0] if len(found) == 1 else _by_id(text)
    return _rating(row) if row else None


def ranked_heat_pumps(text: str) -> QuerySet[HeatPump]:
    """Those whose name holds every word typed: first those that have them together, and water heaters before others."""
    words = [word for word in map(folded, text[:_LONGEST_TEXT].split()) if word][:_MOST_WORDS]
    found = HeatPump.objects.all() if words else HeatPump.objects.none()
    for word in words:
        found = found.filter(search_key__contains=word)
    together = Case(When(search_key__contains="".join(words), then=Value(0)), default=Value(1))
    return found.order_by(together, "-kind", "search_key", "pk")


def search_heat_pumps(text: str, limit: int = 8) -> list[HeatPumpRating]:
    """The best matches among those on offer."""
    return [_rating(row) for row in ranked_heat_pumps(text).filter(listed=True)[:limit]]
