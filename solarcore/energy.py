"""What a plant buys in a year, and what the sun saves it."""

from collections.abc import Iterable, Mapping

from solarcore.he4._sources import NONE, sources
from solarcore.methods.result import MethodResult
from solarcore.project import Project
from solarcore.results import EnergyUse, Source
from solarcore.rules import EnergyFactor
from solarcore.spec import BackupKind
from solarcore.units import Monthly


def energy_factor(project: Project, carrier: BackupKind | None = None) -> EnergyFactor | None:
    """Of a carrier, or else of the first generator's. A network has no factor."""
    name, factors = carrier or project.plant.backup.carrier, project.rules.energy_factors
    return factors.get((name, project.resource.site.territory)) or factors.get((name, "all"))


def energy_use(project: Project, result: MethodResult) -> EnergyUse:
    """For the whole building, pool included. Sun that only displaces waste heat saves nothing. Pumps are left out."""
    found = _sources(project, result.solar_kwh, result.pool_solar_kwh or NONE)
    generators = [source for source in found if source.carrier and source.kind != "pv"]
    bought, sunless = _bought_kwh(found), _bought_kwh(_sources(project, NONE, NONE))
    saved = {carrier: max(kwh - bought.get(carrier, 0.0), 0.0) for carrier, kwh in sunless.items()}
    return EnergyUse(
        backup_heat_kwh=sum(sum(source.heat_kwh) for source in generators),
        backup_final_kwh=sum(sum(source.bought_kwh) for source in generators),
        final_saved_kwh=sum(saved.values()),
        primary_saved_kwh=_weighted(project, saved, "primary_non_renewable"),
        co2_saved_kg=_weighted(project, saved, "co2_kg"),
        bought_kwh=bought,
        co2_kg=_weighted(project, bought, "co2_kg"),
        sources=found,
    )


def _sources(project: Project, solar_kwh: Monthly, pool_solar_kwh: Monthly) -> tuple[Source, ...]:
    pool = sources(project.pool_demand_kwh, pool_solar_kwh, project.pool_supply) if project.pool_demand_kwh else ()
    return *sources(project.load.gross_kwh, solar_kwh, project.whole_supply), *pool


def _bought_kwh(found: Iterable[Source]) -> dict[BackupKind, float]:
    bought: dict[BackupKind, float] = {}
    for source in found:
        if source.carrier:
            bought[source.carrier] = max(bought.get(source.carrier, 0.0) + sum(source.bought_kwh), 0.0)
    return bought


def _weighted(project: Project, by_carrier: Mapping[BackupKind, float], name: str) -> float | None:
    factors = {carrier: energy_factor(project, carrier) for carrier in by_carrier}
    if None in factors.values():
        return None
    return sum(kwh * getattr(factors[carrier], name) for carrier, kwh in by_carrier.items())
