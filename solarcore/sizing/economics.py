"""What a plant costs and saves, at today's prices and without discounting."""

from dataclasses import dataclass

from solarcore.plant import Backup, Plant
from solarcore.sizing.roof import gross_area_m2
from solarcore.spec import BackupKind, BackupSpec

INDICATIVE_EUR_KWH: dict[BackupKind, float] = {
    "natural_gas": 0.09,
    "lpg": 0.13,
    "heating_oil": 0.11,
    "coal": 0.06,
    "biomass": 0.04,
    "pellets": 0.07,
    "electricity": 0.22,
    "district": 0.10,
}


@dataclass(frozen=True, kw_only=True)
class Prices:
    """The defaults are round indicative figures, from no survey."""

    energy_eur_kwh: float
    """Of what the backup buys: fuel, electricity or a network's heat."""
    collector_eur_m2: float = 450.0
    """Installed, for each m² of gross area."""
    storage_eur_l: float = 3.0
    fixed_eur: float = 1000.0
    maintenance_fraction: float = 0.01
    """Of the investment, each year."""


@dataclass(frozen=True, kw_only=True)
class Economics:
    investment_eur: float
    energy_saved_eur_year: float
    maintenance_eur_year: float
    savings_eur_year: float
    """After maintenance."""
    payback_years: float | None
    """``None`` where maintenance takes all that is saved."""


def bought_energy(backup: BackupSpec) -> BackupKind:
    return Backup(kind=backup.kind, drive=backup.drive, heat_per_final_kwh=1.0).carrier


def investment_eur(plant: Plant, prices: Prices) -> float:
    field_eur = plant.collectors * gross_area_m2(plant.collector) * prices.collector_eur_m2
    return prices.fixed_eur + field_eur + plant.storage_l * prices.storage_eur_l


def economics(plant: Plant, final_saved_kwh: float, prices: Prices) -> Economics:
    """``final_saved_kwh`` is what the backup no longer buys in a year."""
    invested = investment_eur(plant, prices)
    saved, maintenance = final_saved_kwh * prices.energy_eur_kwh, invested * prices.maintenance_fraction
    return Economics(
        investment_eur=invested,
        energy_saved_eur_year=saved,
        maintenance_eur_year=maintenance,
        savings_eur_year=saved - maintenance,
        payback_years=invested / (saved - maintenance) if saved > maintenance else None,
    )
