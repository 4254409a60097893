"""A comparison's result: each kind of plant with its price, or the reason why there is none."""

from dataclasses import dataclass

from django.utils.translation import gettext_lazy

from cheq.comparison.building import Building
from cheq.comparison.outcomes import NoPlantError, Plant
from cheq.projects.presentation.results import Presentation
from cheq.quotes.costing import Costing
from cheq.quotes.outlook import Option, Outlook
from cheq.quotes.savings import are_shown
from solarcore.results import Assessment

KINDS = {
    "pumped_solar": gettext_lazy("Pumped solar"),
    "thermosiphon": gettext_lazy("Thermosiphon"),
    "heat_pump": gettext_lazy("Air-source heat pump"),
    "heat_pump_pv": gettext_lazy("Heat pump with photovoltaics"),
    "electric_pv": gettext_lazy("Electric heater with photovoltaics"),
    "biomass": gettext_lazy("Biomass"),
}


@dataclass(frozen=True)
class Solution:
    kind: str
    plant: Plant
    cost: Costing
    there: Outlook | None = None
    """One that is held against what an enlargement already has."""
    usual: Outlook | None = None
    """Otherwise, one that is held against the comparison's boiler, central or in each dwelling."""

    @property
    def name(self) -> str:
        return str(KINDS[self.kind])

    @property
    def found(self) -> Assessment:
        return self.plant.calculation.assessment

    @property
    def money(self) -> Option:
        return self.cost.outlook.plant

    @property
    def is_enlargement(self) -> bool:
        return self.found.spec.works.kind == "enlargement"

    @property
    def baseline(self) -> Outlook:
        """Whose ``boiler`` the plant is held against."""
        own = self.cost.outlook
        if self.usual and self.usual.boilers != own.boilers:
            return self.usual
        if self.there is None or own.existing.generator:
            return own
        keeps_it = self.is_enlargement and self.found.plant.collectors and not self.there.existing.generator
        return own if keeps_it else self.there

    @property
    def savings(self) -> Outlook | None:
        """Its quote's. None where that quote gives none or, knowing only the new plant, has another baseline."""
        own, baseline = self.cost.outlook.boiler, self.baseline.boiler
        is_same = own.investment_eur == baseline.investment_eur and abs(own.running_eur - baseline.running_eur) < 1
        return self.cost.outlook if is_same and are_shown(self.cost) else None

    @property
    def pool_leads(self) -> bool:
        return Presentation(self.plant.calculation).pool_leads

    @property
    def indicative(self) -> bool:
        return self.cost.indicative or self.cost.outlook.indicative


@dataclass(frozen=True)
class Comparison:
    building: Building
    solutions: list[Solution]
    apart: dict[str, NoPlantError]
    """By kind."""

    @property
    def outlooks(self) -> list[Outlook]:
        """Those of the plants and of their baselines."""
        return [outlook for one in self.solutions for outlook in (one.cost.outlook, one.baseline)]

    @property
    def cheapest_first(self) -> list[Solution]:
        return sorted(self.solutions, key=lambda one: one.money.lifetime_eur)
