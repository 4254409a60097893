"""The smallest compliant plant of each kind, priced as its quote would be."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Any

from cheq.comparison import enlargement, heaters, solar, wording
from cheq.comparison.building import Building, carrier_of
from cheq.comparison.outcomes import NoPlantError, Plant
from cheq.comparison.solutions import Comparison, Solution
from cheq.problems import InvalidInputError
from cheq.projects.calculation import calculate
from cheq.projects.schema import ProjectFile
from cheq.quotes.costing import costing
from cheq.quotes.outlook import Outlook
from cheq.quotes.schema import BOILER_FUELS, CARRIERS, QuoteInput
from cheq.schema import drafts

SEARCHES: dict[str, Callable[[Building], Plant]] = {
    "pumped_solar": solar.pumped,
    "thermosiphon": solar.thermosiphon,
    "heat_pump": heaters.heat_pump,
    "heat_pump_pv": heaters.heat_pump_with_pv,
    "electric_pv": heaters.electric_with_pv,
    "biomass": heaters.biomass,
}
_GENERAL_TERMS = ("vat", "recovers_vat", "energy_eur_kwh", "boiler_fuel", "boiler_eur")
"""Those of a quote that hold whatever the plant is."""


def plant_of(building: Building, kind: str) -> Plant:
    """Raises ``NoPlantError``. Nothing that fails its own calculation gets past here."""
    search = SEARCHES[kind]
    try:
        if not building.is_enlargement:
            plant = search(building)
        elif search in (solar.pumped, solar.thermosiphon):
            plant = enlargement.with_collectors(building, search)
        else:
            plant = enlargement.without_collectors(building, search)
    except InvalidInputError as error:
        raise NoPlantError.of(error) from None
    if not plant.passes:
        raise NoPlantError(wording.failure(plant))
    return plant


def energy_prices(draft: drafts.Draft, quote: drafts.Draft) -> dict[str, Any]:
    """The user's own, by carrier: the quote's, and the one that the project has for sizing."""
    carrier = carrier_of(draft)
    own = {carrier: drafts.get(draft, "sizing.energy_eur_kwh")} if isinstance(carrier, str) else {}
    stated = [*own.items(), *(quote.get("energy_eur_kwh") or {}).items()]
    return {kind: eur for kind, eur in stated if kind in CARRIERS and isinstance(eur, int | float)}


def _what_is_there(building: Building, solutions: list[Solution], terms: QuoteInput) -> Outlook | None:
    """An outlook against what an enlargement already has, where some solution's quote may be against something else.

    A solution that keeps the old collectors comes first, so that the project's own field has no say in the method.
    """
    if not (solutions and building.is_enlargement):
        return None
    if not building.has_old_generator:
        solar_ones = [one.cost.outlook for one in solutions if one.is_enlargement and one.found.plant.collectors]
        is_mixed = not all(one.is_enlargement for one in solutions)
        return next((one for one in solar_ones if is_mixed or one.existing.shares["solar"]), None)

    def of(draft: drafts.Draft) -> Outlook | None:
        try:
            return costing(calculate(drafts.complete(ProjectFile, draft), ()), terms=terms).outlook
        except InvalidInputError:
            return None

    kept = [one.cost.outlook for one in solutions if one.cost.outlook.existing.generator]
    sunny = next((one for one in kept if one.existing.shares["solar"]), None)
    alone = building.with_plant(building.heater_system(building.own_generator), None, {"pv": None})
    return sunny or of(building.draft) or next(iter(kept), None) or of(alone)


def _usual(building: Building, solutions: list[Solution]) -> Outlook:
    """A boiler each for separate houses, or where the project has them. Otherwise the cheapest, which flatters none."""
    outlooks, own = [one.cost.outlook for one in solutions], building.own_parts
    has_them = own and own.heaters == "each_dwelling" and building.own_generator in BOILER_FUELS
    if has_them or building.project.demand.single_family:
        return max(outlooks, key=lambda one: one.boilers)
    return min(outlooks, key=lambda one: one.boiler.lifetime_eur)


def compare(
    building: Building, prices: Mapping[str, Decimal] | None = None, quote: drafts.Draft | None = None
) -> Comparison:
    """``prices`` are the firm's own, and ``quote`` holds the user's edits to the project's quote."""
    general = {key: value for key, value in (quote or {}).items() if key in _GENERAL_TERMS}
    general = {key: value for key, value in general.items() if drafts.typed_text(value) is None}
    general["boiler_fuel"] = general.get("boiler_fuel") or building.fuel
    terms = drafts.complete(QuoteInput, general | {"energy_eur_kwh": energy_prices(building.draft, general)})
    solutions, apart = [], {}
    for kind in SEARCHES:
        try:
            plant = plant_of(building, kind)
            solutions.append(Solution(kind, plant, costing(plant.calculation, prices, terms)))
        except NoPlantError as error:
            apart[kind] = error
    if there := _what_is_there(building, solutions, terms):
        solutions = [replace(one, there=there) for one in solutions]
    elif solutions and not building.has_old_generator:
        solutions = [replace(one, usual=_usual(building, solutions)) for one in solutions]
    return Comparison(building, solutions, apart)
