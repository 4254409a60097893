"""The heat that counts towards the minimum. Under 2019 that is more than the sun's."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from solarcore.climate.types import MonthlyClimate
from solarcore.design._blanks import Blanks
from solarcore.design._generators import LEAST_PREPARATION_C, generators
from solarcore.he4._sources import NONE, Generator, Supply, sources
from solarcore.plant import Backup
from solarcore.results import Contribution
from solarcore.rules import Rules
from solarcore.spec import BackupSpec, HeatPumpDrive, PoolSpec
from solarcore.units import DAYS_IN_MONTH, Array, Monthly, monthly

__all__ = [
    "CHILLER_SHARE_IN_DWELLINGS",
    "LEAST_PREPARATION_C",
    "LEAST_SCOP",
    "Supply",
    "contribution",
    "electricity_share",
    "heat_pump_share",
    "renewable_share",
    "supply",
    "usable_waste_heat_kwh_year",
]

LEAST_SCOP: dict[HeatPumpDrive, float] = {"electric": 2.5, "thermal": 1.15}
CHILLER_SHARE_IN_DWELLINGS = 0.2
"""Of the heat that the chiller extracts."""

_COOLING_BASE_C = 15.0


def heat_pump_share(scop: float, drive: HeatPumpDrive = "electric", preparation_c: float | None = None) -> float:
    """1 − 1/SCOP, or nothing for a machine under the code's limits, both of which are inclusive."""
    rated_too_cold = preparation_c is not None and preparation_c < LEAST_PREPARATION_C
    return 0.0 if scop < LEAST_SCOP[drive] or rated_too_cold else 1 - 1 / scop


def renewable_share(backup: BackupSpec, rules: Rules) -> float:
    """The part of a backup's heat that is renewable. Grid electricity and fossil fuels have none."""
    first = Backup(
        kind=backup.kind,
        drive=backup.drive,
        heat_per_final_kwh=backup.scop_dhw or 0.0,
        preparation_c=backup.preparation_c,
        network_share=backup.renewable_share or 0.0,
    )
    return _renewable_share(first, rules)


def _draws_exhaust_air(backup: Backup) -> bool:
    """Directive 2018/2001, art. 2.2, leaves exhaust air out of ambient energy."""
    return backup.model is not None and backup.model.source == "exhaust_air"


def _renewable_share(backup: Backup, rules: Rules) -> float:
    if _draws_exhaust_air(backup):
        return 0.0
    if backup.kind == "heat_pump":
        return heat_pump_share(backup.heat_per_final_kwh, backup.drive, backup.preparation_c)
    if backup.kind in ("biomass", "pellets"):
        factor = rules.energy_factors[backup.kind, "all"]
        return factor.primary_renewable / (factor.primary_renewable + factor.primary_non_renewable)
    return backup.network_share if backup.kind == "district" else 0.0


def electricity_share(backup: BackupSpec) -> float:
    if backup.kind == "heat_pump" and backup.drive == "electric":
        return min(1 / (backup.scop_dhw or 1.0), 1.0)
    return 1.0 if backup.kind == "electricity" else 0.0


def usable_waste_heat_kwh_year(backup: BackupSpec, *, dwellings: bool, pool: PoolSpec | None = None) -> float:
    """For hot water and the pool together."""
    recovered_kwh = max(backup.waste_heat_kwh_year, pool.waste_heat_kwh_year if pool else 0.0)
    if dwellings and backup.waste_heat_source == "chiller":
        return min(recovered_kwh, CHILLER_SHARE_IN_DWELLINGS * (backup.extracted_heat_kwh_year or 0.0))
    return recovered_kwh


def supply(backup: BackupSpec, rules: Rules, climate: MonthlyClimate, *, dwellings: bool) -> Supply:
    """What a backup offers to any demand. A project's own supply also knows of its temperatures, pool and panels."""
    if rules.edition != "he4-2019":
        return Supply()
    waste_kwh = _spread(usable_waste_heat_kwh_year(backup, dwellings=dwellings), _waste_weights(backup, climate))
    found = _generators(generators(backup, climate, 1, Blanks()), rules)
    return _supply(found, _declared_pv_kwh(backup, climate), waste_kwh)


def contribution(demand_kwh: ArrayLike, solar_kwh: ArrayLike, behind: Supply) -> Contribution:
    """Each month the sun serves first, then waste heat, then the backup, so no kWh counts twice or carries over."""
    found = sources(demand_kwh, solar_kwh, behind)
    renewable = {name: np.zeros(12) for name in ("solar", "waste_heat", "pv", "backup")}
    for source in found:
        renewable[source.kind if source.kind in renewable else "backup"] += source.renewable_kwh
    lists = {f"{name}_kwh": monthly(kwh) for name, kwh in renewable.items()}
    return Contribution(demand_kwh=monthly(np.asarray(demand_kwh, dtype=float)), sources=found, **lists)


def _generators(backups: Iterable[Backup], rules: Rules) -> tuple[Generator, ...]:
    return tuple(
        Generator(
            kind=backup.kind,
            carrier=backup.carrier,
            share=backup.share,
            renewable_share=_renewable_share(backup, rules),
            bought_per_kwh=1 / backup.heat_per_final_kwh,
        )
        for backup in backups
    )


def _supply(found: tuple[Generator, ...], pv_kwh: Monthly = NONE, waste_heat_kwh: Monthly = NONE) -> Supply:
    electric = (one for one in found if one.carrier == "electricity")
    return Supply(
        renewable_share=sum(one.share * one.renewable_share for one in found),
        electricity_share=sum(one.share * min(float(np.mean(one.bought_per_kwh)), 1.0) for one in electric),
        pv_kwh=pv_kwh,
        waste_heat_kwh=waste_heat_kwh,
        generators=found,
    )


def _declared_pv_kwh(backup: BackupSpec, climate: MonthlyClimate) -> Monthly:
    return _spread(backup.pv_kwh_year, np.multiply(DAYS_IN_MONTH, climate.ghi_kwh_m2_day))


def _waste_weights(backup: BackupSpec, climate: MonthlyClimate) -> Array:
    """A chiller's heat arises with the summer's, and any other evenly."""
    days = np.array(DAYS_IN_MONTH, dtype=float)
    if backup.waste_heat_source != "chiller":
        return days
    base_c = min(_COOLING_BASE_C, max(climate.t_ambient_c) - 3)
    return days * np.maximum(np.subtract(climate.t_ambient_c, base_c), 0.0)


def _spread(total: float, weights: Array) -> Monthly:
    return monthly(total * weights / weights.sum()) if total and weights.any() else NONE
