"""What the works cost and save, where the sun spares several kinds of energy or part of the field was there."""

from dataclasses import replace

from solarcore.energy import energy_use
from solarcore.he4._sources import NONE
from solarcore.methods.result import MethodResult
from solarcore.plant import Plant
from solarcore.project import Project
from solarcore.sizing._planes import existing_collectors
from solarcore.sizing.economics import INDICATIVE_EUR_KWH, Economics, Prices, economics
from solarcore.spec import BackupKind


def new_part(project: Project) -> Plant:
    """The collectors that the works add, with their share of the storage."""
    plant = project.plant
    added = plant.collectors - existing_collectors(project.spec)
    return replace(plant, collectors=added, storage_l=plant.storage_l * added / plant.collectors)


def saved_kwh(project: Project, result: MethodResult) -> dict[BackupKind, float]:
    """What the new collectors spare of each carrier in a year, after photovoltaics."""
    sunless = energy_use(project, replace(result, solar_kwh=NONE, pool_solar_kwh=None)).bought_kwh
    bought, share = energy_use(project, result).bought_kwh, new_part(project).collectors / project.plant.collectors
    return {carrier: share * max(kwh - bought.get(carrier, 0.0), 0.0) for carrier, kwh in sunless.items()}


def price_eur_kwh(project: Project, carrier: BackupKind, prices: Prices) -> float:
    """The stated price is that of the first generator's carrier. Any other has its indicative one."""
    return prices.energy_eur_kwh if carrier == project.plant.backup.carrier else INDICATIVE_EUR_KWH[carrier]


def works_economics(project: Project, saved: dict[BackupKind, float], prices: Prices) -> Economics:
    total_kwh = sum(saved.values())
    worth_eur = sum(kwh * price_eur_kwh(project, carrier, prices) for carrier, kwh in saved.items())
    mean = replace(prices, energy_eur_kwh=worth_eur / total_kwh) if total_kwh else prices
    return economics(new_part(project), total_kwh, mean)
