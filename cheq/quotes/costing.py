"""What a plant costs to buy and to run. Every page that shows such a figure takes it from here.

    prices = remembered.firm_prices(request)     # from cheq.quotes; leave it out on the command line
    cost = costing(calculation, prices)

    cost.lines, cost.total_eur                   # the list of materials, and its sum before tax
    cost.price_eur                               # with tax
    cost.indicative                              # whether any indicative price remains in the list
    cost.outlook.plant, cost.outlook.boiler      # each an Option: investment_eur, running_eur, co2_kg, lifetime_eur
    cost.outlook.savings_eur, .payback_years, .cash_flow_eur, .indicative

A fossil backup is listed with a quantity of zero: it is not quoted. ``outlook.plant.investment_eur`` adds it back, as
it does whatever else the plant needs and the quote leaves out (see :mod:`cheq.quotes.investment`). The
outlook is what the owner pays: with tax for dwellings, and without it for a business.
:attr:`cheq.quotes.presentation.Presentation.basis` says all this to the user.

A project's ``sizing.energy_eur_kwh`` prices its first generator's carrier. Drop it from a project whose carrier you
change. Money is ``Decimal``.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal

from django.utils.functional import cached_property

from cheq.projects.calculation import Calculation
from cheq.quotes import descriptions, wording
from cheq.quotes.lines import Line, is_lump_sum, needed
from cheq.quotes.outlook import Outlook, outlook
from cheq.quotes.prices import ZERO, cents, indicative_eur, product_of
from cheq.quotes.schema import CHAPTER_OF, CHAPTERS, LineInput, QuoteInput
from solarcore._takeoff.layout import is_partly_new
from solarcore._takeoff.materials import Item, materials
from solarcore.assessment import assess
from solarcore.findings import InputError
from solarcore.plant import Plant
from solarcore.results import Assessment


@dataclass(frozen=True)
class Chapter:
    key: str
    title: str
    lines: list[Line]

    @property
    def total_eur(self) -> Decimal:
        return sum((line.amount_eur for line in self.lines), ZERO)


@dataclass(frozen=True)
class Costing:
    calculation: Calculation
    terms: QuoteInput
    lines: tuple[Line, ...]
    prices: Mapping[str, Decimal]

    @property
    def quoted(self) -> list[Line]:
        return [line for line in self.lines if line.quantity]

    @property
    def indicative(self) -> bool:
        return any(line.indicative for line in self.quoted)

    @property
    def total_eur(self) -> Decimal:
        return sum((line.amount_eur for line in self.lines), ZERO)

    @property
    def vat(self) -> Decimal:
        usual = wording.tax(self.calculation)[1]
        return usual if self.terms.vat is None else Decimal(str(self.terms.vat))

    @property
    def vat_eur(self) -> Decimal:
        return cents(self.total_eur * self.vat)

    @property
    def price_eur(self) -> Decimal:
        return self.total_eur + self.vat_eur

    @cached_property
    def with_longer_pipes(self) -> Assessment | None:
        """The plant with the metres that are quoted, where those are more than were calculated."""
        found = self.calculation.assessment
        spec, plant = found.spec, found.plant
        more_m = {one.key: float(one.quantity) - one.item.quantity for one in self.lines if one.item}
        if (metres := more_m.get("primary_pipe", 0)) > 0:
            spec = replace(spec, primary=replace(spec.primary, pipe_length_m=plant.primary_pipe.length_m + metres))
        if (metres := more_m.get("loop_pipe", 0)) > 0 and (loop := plant.distribution_pipe):
            spec = replace(spec, distribution=replace(spec.distribution, pipe_length_m=loop.length_m + metres))
        if spec is found.spec:
            return None
        try:
            return assess(spec, self.calculation.place.site, self.calculation.rules, ())
        except InputError:
            return replace(found, verdicts={key: replace(one, status="fails") for key, one in found.verdicts.items()})

    @cached_property
    def outlook(self) -> Outlook:
        return outlook(self.calculation, self.terms, self.lines, self.prices, self.vat)


def chapters(lines: list[Line] | tuple[Line, ...]) -> list[Chapter]:
    found = (Chapter(key, str(title), [one for one in lines if one.chapter == key]) for key, title in CHAPTERS.items())
    return [chapter for chapter in found if chapter.lines]


def items_of(calculation: Calculation) -> tuple[Item, ...]:
    backup, pv = calculation.project.backup, calculation.project.pv
    names = backup.name or "", (backup.second.name if backup.second else None) or ""
    return materials(calculation.assessment, pv.panel_w if pv else None, names)


def costing(
    calculation: Calculation, prices: Mapping[str, Decimal] | None = None, terms: QuoteInput | None = None
) -> Costing:
    """``prices`` are the firm's own, by :func:`~cheq.quotes.prices.product_of`. ``terms`` are the user's edits."""
    terms, prices, plant = terms or QuoteInput(), prices or {}, calculation.assessment.plant
    lines = [
        _line(item, plant, prices, getattr(terms.lines, item.place) or LineInput()) for item in items_of(calculation)
    ]
    if is_partly_new(calculation.assessment):  # What the quote leaves out of the circuit is there already.
        lines = [_beside_the_old(one, plant) if one.chapter == "circuit" else one for one in lines]
    lines += [
        Line(
            key=f"added_{number}",
            chapter="added",
            description=added.description,
            unit=wording.unit(""),
            quantity=cents(added.quantity),
            unit_price_eur=cents(added.unit_price_eur),
        )
        for number, added in enumerate(terms.added, 1)
    ]
    return Costing(calculation, terms, tuple(lines), prices)


def _line(item: Item, plant: Plant, prices: Mapping[str, Decimal], edit: LineInput) -> Line:
    own = prices.get(product_of(item)) if edit.unit_price_eur is None else edit.unit_price_eur
    return Line(
        key=item.place,
        chapter=CHAPTER_OF[item.place],
        description=edit.description or descriptions.describe(item),
        unit=wording.unit("" if is_lump_sum(item, edit.quantity) else item.kind),
        quantity=cents(item.quantity if edit.quantity is None else edit.quantity),
        unit_price_eur=indicative_eur(item) if own is None else cents(own),
        needed=needed(item, plant),
        indicative=own is None,
        item=item,
    )


def _beside_the_old(line: Line, plant: Plant) -> Line:
    most = cents(plant.storage_tanks) if line.key == "solar_tank" else line.needed
    return replace(line, needed=min(line.quantity, most))
