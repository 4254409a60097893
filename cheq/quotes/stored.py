"""A stored project's quote: today's plant, with the user's edits over it."""

import hashlib
import json
from contextlib import suppress
from dataclasses import asdict, dataclass
from decimal import Decimal
from typing import Any

from django.db import OperationalError, transaction
from django.http import HttpRequest
from django.utils.translation import gettext as _

from cheq.problems import InvalidInputError, Problem
from cheq.projects.calculation import Calculation, calculate
from cheq.projects.models import Project
from cheq.projects.schema import ProjectFile
from cheq.quotes import descriptions, remembered
from cheq.quotes.costing import Costing, costing, items_of
from cheq.quotes.lines import is_lump_sum
from cheq.quotes.models import Quote
from cheq.quotes.prices import cents, product_of
from cheq.quotes.schema import PLACE_NAMES, QuoteInput
from cheq.schema import drafts
from solarcore._takeoff.materials import FOSSIL, Item, boilers_alone


@dataclass(frozen=True)
class Change:
    """Of one line, since the user last reviewed them. ``None`` where the plant had, or has, no such line."""

    place: str
    before: Item | None
    after: Item | None
    edited: bool


@dataclass(frozen=True)
class State:
    quote: Quote
    cost: Costing
    """Without whatever was refused, so its totals hold only where there are no ``problems``."""
    problems: tuple[Problem, ...]
    changes: list[Change]
    blank: Costing
    """With none of the lines' edits."""
    newer_prices: bool
    """Whether the firm's prices have moved on from those that this quote took."""

    def finished(self) -> Costing:
        """Raises ``InvalidInputError`` while a value stands refused."""
        if self.problems:
            raise InvalidInputError(*self.problems)
        return self.cost

    @property
    def unreviewed(self) -> list[str]:
        """The lines whose edits may have been meant for what the plant had before."""
        return [change.place for change in self.changes if change.edited and change.after]

    def to_send(self) -> Costing:
        """Raises ``InvalidInputError`` also while an edited line awaits its review."""
        cost = self.finished()
        if self.unreviewed:
            message = _("The plant has changed this line, which you edited. Check it and mark the quote as reviewed.")
            raise InvalidInputError(
                *(Problem(f"lines.{key}", message, str(PLACE_NAMES[key])) for key in self.unreviewed)
            )
        return cost


def calculation_of(project: Project) -> Calculation:
    """Raises ``InvalidInputError``."""
    return calculate(drafts.complete(ProjectFile, project.data), methods=())


def _listed(calculation: Calculation) -> dict[str, Any]:
    return {item.place: asdict(item) for item in items_of(calculation)}


def plant_digest(calculation: Calculation) -> str:
    """A page sends it back, to show which plant the user was looking at."""
    return hashlib.sha256(json.dumps(_listed(calculation), sort_keys=True).encode()).hexdigest()[:16]


def quote_of(project: Project, calculation: Calculation) -> Quote:
    """Made at the first look, which is what later changes are told from. On a full disk it can still be read."""
    new = {"owner_id": project.owner_id, "visitor": project.visitor, "reviewed": _listed(calculation)}
    try:
        return Quote.objects.get_or_create(project=project, defaults=new)[0]
    except OperationalError:
        return Quote(project=project, **new)


def _store(quote: Quote, **columns: Any) -> None:
    """These are no edits, and leave the revision alone."""
    Quote.objects.filter(pk=quote.pk).update(**columns)
    for name, value in columns.items():
        setattr(quote, name, value)


def mark_reviewed(quote: Quote, calculation: Calculation) -> None:
    _store(quote, reviewed=_listed(calculation))


def take_latest_prices(quote: Quote) -> None:
    _store(quote, prices={})


def _terms(draft: drafts.Draft, places: set[str]) -> tuple[QuoteInput, tuple[Problem, ...]]:
    """Edits to a line that the plant no longer has wait for its return, and stand in nobody's way."""
    draft = {**draft, "lines": {key: edit for key, edit in (draft.get("lines") or {}).items() if key in places}}
    problems: tuple[Problem, ...] = ()
    while True:
        try:
            return drafts.complete(QuoteInput, draft), problems
        except InvalidInputError as error:
            problems += error.problems
            for problem in error.problems:
                steps = problem.path.split(".")
                draft = drafts.with_value(draft, ".".join(steps[:2] if steps[0] == "added" else steps), None)


def _changes(quote: Quote, items: dict[str, Item]) -> list[Change]:
    found = []
    for place in PLACE_NAMES:
        before = Item(**quote.reviewed[place]) if place in quote.reviewed else None
        after, edited = items.get(place), bool(drafts.get(quote.data, f"lines.{place}"))
        if before != after and (edited or any(one and one.quantity for one in (before, after))):
            found.append(Change(place, before, after, edited))
    return found


def state_of(request: HttpRequest, quote: Quote, calculation: Calculation) -> State:
    items = {item.place: item for item in items_of(calculation)}
    baselines = (item for fuel in FOSSIL for item in boilers_alone(calculation.assessment, fuel))
    products, latest = set(map(product_of, (*items.values(), *baselines))), remembered.firm_prices(request, quote)
    taken = {product: str(eur) for product, eur in (latest | quote.prices).items() if product in products}
    if taken != quote.prices:
        with suppress(OperationalError), transaction.atomic():
            _store(quote, prices=taken)
    prices = {product: Decimal(eur) for product, eur in taken.items()}
    terms, problems = _terms(quote.data, set(items))
    newer = any(latest.get(product) != eur for product, eur in prices.items() if product in latest)
    cost, blank = costing(calculation, prices, terms), costing(calculation, prices)
    return State(quote, cost, problems, _changes(quote, items), blank, newer)


def remember_typed(request: HttpRequest, earlier: drafts.Draft, quote: Quote, calculation: Calculation) -> None:
    """Only the prices that this save changed, so that touching an old quote does not bring its prices back."""

    def offered(draft: drafts.Draft, item: Item) -> Decimal | None:
        """A price of 0, of a reworded line or of a lump sum is of this job alone."""
        typed, text, quantity = (
            drafts.get(draft, f"lines.{item.place}.{name}") for name in ("unit_price_eur", "description", "quantity")
        )
        if not isinstance(typed, int | float) or draft.get("remember") is False or is_lump_sum(item, quantity):
            return None
        return None if text and text != descriptions.describe(item) else cents(typed) or None

    for item in items_of(calculation):
        if (eur := offered(quote.data, item)) != offered(earlier, item):
            remembered.remember(request, quote, item, eur)
