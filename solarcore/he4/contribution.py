"""The heat that counts towards the minimum. Under 2019 that is more than the sun's."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solarcore.climate.types import MonthlyClimate
from solarcore.results import Contribution
from solarcore.rules import Rules
from solarcore.spec import BackupSpec, HeatPumpDrive
from solarcore.units import DAYS_IN_MONTH, Array, Monthly, monthly

LEAST_SCOP: dict[HeatPumpDrive, float] = {"electric": 2.5, "thermal": 1.15}
LEAST_PREPARATION_C = 45.0
CHILLER_SHARE_IN_DWELLINGS = 0.2
"""Of the heat that the chiller extracts."""

_COOLING_BASE_C = 15.0
_NONE: Monthly = (0.0,) * 12


@dataclass(frozen=True, kw_only=True)
class Supply:
    """What stands behind the sun. The default counts nothing."""

    renewable_share: float = 0.0
    """Of the backup's heat."""
    electricity_share: float = 0.0
    """Electricity for each kWh of the backup's heat: all that photovoltaics can replace."""
    pv_kwh: Monthly = _NONE
    waste_heat_kwh: Monthly = _NONE


def heat_pump_share(scop: float, drive: HeatPumpDrive = "electric", preparation_c: float | None = None) -> float:
    """1 − 1/SCOP, or nothing for a machine under the code's limits, both of which are inclusive."""
    rated_too_cold = preparation_c is not None and preparation_c < LEAST_PREPARATION_C
    return 0.0 if scop < LEAST_SCOP[drive] or rated_too_cold else 1 - 1 / scop


def renewable_share(backup: BackupSpec, rules: Rules) -> float:
    """The part of a backup's heat that is renewable. Grid electricity and fossil fuels have none."""
    if backup.kind == "heat_pump":
        return heat_pump_share(backup.scop_dhw or 0.0, backup.drive, backup.preparation_c)
    if backup.kind == "district":
        return backup.renewable_share or 0.0
    if backup.kind in ("biomass", "pellets"):
        factor = rules.energy_factors[backup.kind, "all"]
        return factor.primary_renewable / (factor.primary_renewable + factor.primary_non_renewable)
    return 0.0


def electricity_share(backup: BackupSpec) -> float:
    if backup.kind == "heat_pump" and backup.drive == "electric":
        return min(1 / (backup.scop_dhw or 1.0), 1.0)
    return 1.0 if backup.kind == "electricity" else 0.0


def usable_waste_heat_kwh_year(backup: BackupSpec, *, dwellings: bool) -> float:
    if dwellings and backup.waste_heat_source == "chiller":
        return min(backup.waste_heat_kwh_year, CHILLER_SHARE_IN_DWELLINGS * (backup.extracted_heat_kwh_year or 0.0))
    return backup.waste_heat_kwh_year


def supply(backup: BackupSpec, rules: Rules, climate: MonthlyClimate, *, dwellings: bool) -> Supply:
    """Yearly amounts are spread over the months as they arise: PV with the sun, a chiller's heat with the heat."""
    if rules.edition != "he4-2019":
        return Supply()
    days = np.array(DAYS_IN_MONTH, dtype=float)
    waste_weights = days
    if backup.waste_heat_source == "chiller":
        base_c = min(_COOLING_BASE_C, max(climate.t_ambient_c) - 3)
        waste_weights = days * np.maximum(np.subtract(climate.t_ambient_c, base_c), 0.0)
    return Supply(
        renewable_share=renewable_share(backup, rules),
        electricity_share=electricity_share(backup),
        pv_kwh=_spread(backup.pv_kwh_year, days * climate.ghi_kwh_m2_day),
        waste_heat_kwh=_spread(usable_waste_heat_kwh_year(backup, dwellings=dwellings), waste_weights),
    )


def contribution(demand_kwh: ArrayLike, solar_kwh: ArrayLike, behind: Supply) -> Contribution:
    """Each month the sun serves first, then waste heat, then the backup, so no kWh counts twice or carries over."""
    demand = np.asarray(demand_kwh, dtype=float)
    solar = np.clip(solar_kwh, 0.0, demand)
    waste = np.minimum(behind.waste_heat_kwh, demand - solar)
    backup_heat = demand - solar - waste
    return Contribution(
        demand_kwh=monthly(demand),
        solar_kwh=monthly(solar),
        backup_kwh=monthly(backup_heat * behind.renewable_share),
        pv_kwh=monthly(np.minimum(behind.pv_kwh, backup_heat * behind.electricity_share)),
        waste_heat_kwh=monthly(waste),
    )


def _spread(total: float, weights: Array) -> Monthly:
    return monthly(total * weights / weights.sum()) if total and weights.any() else _NONE
