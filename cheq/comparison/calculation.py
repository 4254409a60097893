"""The smallest compliant plant of each kind, priced as its quote would be."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from cheq.comparison import heaters, solar, wording
from cheq.comparison.building import Building, carrier_of
from cheq.comparison.outcomes import NoPlantError, Plant
from cheq.comparison.solutions import Comparison, Solution
from cheq.problems import InvalidInputError
from cheq.projects.calculation import calculate
from cheq.projects.schema import ProjectFile
from cheq.quotes.costing import costing
from cheq.quotes.outlook import Outlook
from cheq.quotes.schema import CARRIERS, QuoteInput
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
    try:
        plant = SEARCHES[kind](building)
    except InvalidInputError as error:
        problem = error.problems[0]
        raise NoPlantError(": ".join(filter(None, [problem.label, problem.message])), path=problem.path) from None
    if not plant.passes:
        raise NoPlantError(wording.failure(plant))
    has_old = building.project.works.kind == "enlargement" and building.get("works.existing_collectors")
    if has_old and not plant.calculation.assessment.plant.collectors:
        note = _("The collectors that are already there are left out of its figures.")
        return replace(plant, notes=(*plant.notes, note))
    return plant


def energy_prices(draft: drafts.Draft, quote: drafts.Draft) -> dict[str, Any]:
    """The user's own, by carrier: the quote's, and the one that the project has for sizing."""
    carrier = carrier_of(draft)
    own = {carrier: drafts.get(draft, "sizing.energy_eur_kwh")} if isinstance(carrier, str) else {}
    stated = [*own.items(), *(quote.get("energy_eur_kwh") or {}).items()]
    return {kind: eur for kind, eur in stated if kind in CARRIERS and isinstance(eur, int | float)}


def _what_is_there(building: Building, solutions: list[Solution], terms: QuoteInput) -> Outlook | None:
    """An outlook against an enlargement's existing generator: the project's own, or else that of a plant with it.

    A solution that keeps the old collectors comes first, so that the project's own field has no say in the method.
    """
    works = building.project.works
    if not (solutions and works.kind == "enlargement" and works.existing_backup):
        return None

    def of(draft: drafts.Draft) -> Outlook | None:
        try:
            return costing(calculate(drafts.complete(ProjectFile, draft), ()), terms=terms).outlook
        except InvalidInputError:
            return None

    kept = [one.cost.outlook for one in solutions if one.cost.outlook.existing.generator]
    sunny = next((one for one in kept if one.existing.shares["solar"]), None)
    alone = building.with_plant(building.heater_system(building.own_generator), None, {"pv": None})
    return sunny or of(building.draft) or next(iter(kept), None) or of(alone)


def compare(
    building: Building, prices: Mapping[str, Decimal] | None = None, quote: drafts.Draft | None = None
) -> Comparison:
    """``prices`` are the firm's own, and ``quote`` holds the user's edits to the project's quote."""
    general = {key: value for key, value in (quote or {}).items() if key in _GENERAL_TERMS}
    general = {key: value for key, value in general.items() if drafts.typed_text(value) is None}
    terms = drafts.complete(QuoteInput, general | {"energy_eur_kwh": energy_prices(building.draft, general)})
    solutions, apart = [], {}
    for kind in SEARCHES:
        try:
            plant = plant_of(building, kind)
            solutions.append(Solution(kind, plant, costing(plant.calculation, prices, terms)))
        except NoPlantError as error:
            apart[kind] = error
    if against := _what_is_there(building, solutions, terms):
        solutions = [replace(one, cost=replace(one.cost, against=against)) for one in solutions]
    return Comparison(building, solutions, apart)
