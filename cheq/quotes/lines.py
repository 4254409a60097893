"""One line of a quote: as calculated, with the user's edits over it."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from cheq.quotes.generators import GENERATORS
from cheq.quotes.prices import ZERO, cents, indicative_eur, product_of
from solarcore._takeoff.materials import Item
from solarcore.plant import Plant

MEASURED = {"pipe": "m", "insulation": "m", "fluid": "l", "labour": "h"}
"""The kinds that are not counted in pieces, and their units. The installer's measure is better than the estimate."""


@dataclass(frozen=True, kw_only=True)
class Line:
    key: str
    chapter: str
    description: str
    unit: str
    quantity: Decimal
    unit_price_eur: Decimal
    needed: Decimal = ZERO
    """What the calculated plant has, whoever supplies it."""
    indicative: bool = False
    item: Item | None = None
    """As calculated. ``None`` for a line that the user added."""

    @property
    def amount_eur(self) -> Decimal:
        return cents(self.quantity * self.unit_price_eur)

    @property
    def lacking(self) -> Decimal:
        is_measured = self.item and self.item.kind in MEASURED and self.quantity
        return ZERO if is_measured else max(self.needed - self.quantity, ZERO)


def is_lump_sum(item: Item, typed_quantity: object) -> bool:
    """One price for all the hours, metres or litres."""
    return item.kind in MEASURED and typed_quantity == 1


def needed(item: Item, plant: Plant) -> Decimal:
    if item.quantity or item.kind in MEASURED:
        return cents(item.quantity)
    counts = {key: one.units for key, one in zip(GENERATORS, plant.generators, strict=False)}
    return cents((counts | {"generator_tank": plant.backup_tanks}).get(item.place, 1))


def usual_price(item: Item, prices: Mapping[str, Decimal]) -> Decimal:
    """The firm's, or else the indicative one."""
    return cents(prices.get(product_of(item)) or indicative_eur(item))
