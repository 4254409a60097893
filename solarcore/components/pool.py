"""The heat that a covered (indoor) pool loses: evaporation, convection, radiation and make-up water."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from solarcore.components.heat_transfer import STEFAN_BOLTZMANN_W_M2_K4
from solarcore.plant import Pool
from solarcore.units import DAYS_IN_MONTH, KELVIN, WATER_CP_J_KG_K, Array, Monthly, monthly

# Water transfer coefficients of VDI 2089, for a pool over 1.35 m deep.
_IN_USE_M_H = 28.0
_STILL_M_H = 7.0

# Our own assumptions.
_CONVECTION_W_M2_K = 2.0
_WALLS_BELOW_HALL_K = 2.0
_EVAPORATION_THROUGH_COVER = 0.1
_DRY_LOSS_THROUGH_COVER = 0.5
_MIDDLE_OF_OPENING_SOLAR_H = 13.0

_WATER_EMITTANCE = 0.95
_VAPOUR_GAS_CONSTANT_J_KG_K = 461.5


@dataclass(frozen=True, kw_only=True)
class PoolLosses:
    """Negative where the hall warms the water."""

    evaporation_w: float
    convection_w: float
    radiation_w: float
    make_up_w: float

    @property
    def total_w(self) -> float:
        return self.evaporation_w + self.convection_w + self.radiation_w + self.make_up_w


def _saturation_pa(t_c: float) -> float:
    """Magnus's formula, with the coefficients of Alduchov and Eskridge (1996)."""
    return 610.94 * math.exp(17.625 * t_c / (t_c + 243.04))


def pool_losses(pool: Pool, t_mains_c: float, *, in_use: bool) -> PoolLosses:
    """The losses while the pool is open, or while it is closed and under its cover if it has one.

    Water evaporates at β·(p_water − p_hall)/(R_v·T) per m². The mains replace it, and the renewed share of the volume.
    """
    covered = pool.cover and not in_use
    transfer_m_h = _IN_USE_M_H if in_use else _STILL_M_H * (_EVAPORATION_THROUGH_COVER if covered else 1.0)
    deficit_pa = max(_saturation_pa(pool.water_c) - pool.hall_humidity * _saturation_pa(pool.hall_c), 0.0)
    film_k = (pool.water_c + pool.hall_c) / 2 + KELVIN
    evaporated_kg_s = pool.surface_m2 * transfer_m_h / 3600 * deficit_pa / (_VAPOUR_GAS_CONSTANT_J_KG_K * film_k)
    renewed_kg_s = pool.renewal_fraction_day * pool.volume_m3 * 1000 / 86400
    latent_j_kg = 2.501e6 - 2361 * pool.water_c

    dry_m2 = pool.surface_m2 * (_DRY_LOSS_THROUGH_COVER if covered else 1.0)
    water_k, walls_k = pool.water_c + KELVIN, pool.hall_c - _WALLS_BELOW_HALL_K + KELVIN
    return PoolLosses(
        evaporation_w=evaporated_kg_s * latent_j_kg,
        convection_w=dry_m2 * _CONVECTION_W_M2_K * (pool.water_c - pool.hall_c),
        radiation_w=dry_m2 * _WATER_EMITTANCE * STEFAN_BOLTZMANN_W_M2_K4 * (water_k**4 - walls_k**4),
        make_up_w=(evaporated_kg_s + renewed_kg_s) * WATER_CP_J_KG_K * (pool.water_c - t_mains_c),
    )


@lru_cache(maxsize=32)
def pool_demand_w(pool: Pool, t_mains_c: Monthly) -> Array:
    """The heat that holds the water at its temperature, by month and solar hour (12 × 24, read-only)."""
    hours_from_middle = np.abs((np.arange(24) + 0.5 - _MIDDLE_OF_OPENING_SOLAR_H + 12) % 24 - 12)
    in_use = np.clip(pool.open_hours_day / 2 - hours_from_middle + 0.5, 0.0, 1.0)
    open_w, closed_w = (
        [max(pool_losses(pool, mains_c, in_use=state).total_w, 0.0) for mains_c in t_mains_c] for state in (True, False)
    )
    demand_w = np.outer(open_w, in_use) + np.outer(closed_w, 1 - in_use)
    demand_w.flags.writeable = False
    return demand_w


def pool_demand_kwh(pool: Pool, t_mains_c: Monthly) -> Monthly:
    """Each month's heat demand, for the part of it in which the pool is heated."""
    return monthly(pool_demand_w(pool, monthly(t_mains_c)).sum(axis=1) * DAYS_IN_MONTH * pool.occupancy / 1000)
