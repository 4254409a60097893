"""A comparison's result: each kind of plant with its price, or the reason why there is none."""

from dataclasses import dataclass

from django.utils.translation import gettext_lazy

from cheq.comparison.building import Building
from cheq.comparison.outcomes import NoPlantError, Plant
from cheq.quotes.costing import Costing
from cheq.quotes.outlook import Option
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
    def indicative(self) -> bool:
        return self.cost.indicative or self.cost.outlook.indicative


@dataclass(frozen=True)
class Comparison:
    building: Building
    solutions: list[Solution]
    apart: dict[str, NoPlantError]
    """By kind."""

    @property
    def cheapest_first(self) -> list[Solution]:
        return sorted(self.solutions, key=lambda one: one.money.lifetime_eur)
