"""A photovoltaic array, after NREL's PVWatts (Dobos, 2014) and with its default losses."""

import numpy as np

from solarcore.climate.hours import kwh_m2_day
from solarcore.climate.types import PlaneYear
from solarcore.units import DAYS_IN_MONTH, Monthly, monthly

SYSTEM_LOSS = 0.14
"""Dirt, mismatch, wiring, ageing and stoppages."""
_INVERTER_EFFICIENCY = 0.96
_DC_PER_AC = 1.15
_POWER_PER_K = -0.0037
WIND_M_S = 3.0
"""No climate here has a wind. The two PVGIS years at hand have means of 2.5 and 3.5 m/s."""
_CELL_RISE_K_M2_W = 1 / (25.0 + 6.84 * WIND_M_S)
"""Faiman's (2008) model of a module's temperature."""
_GLASS_B0 = 0.05


def yield_kwh(peak_kw: float, plane: PlaneYear) -> Monthly:
    """Each month's alternating current: P = P0·G/1000·(1 + γ·(T_cell − 25)), less the losses, up to the inverter."""
    through_glass = np.clip(1 - _GLASS_B0 * (1 / np.maximum(plane.cos_incidence, 1e-6) - 1), 0.0, 1.0)
    light_w_m2 = plane.beam_w_m2 * through_glass + plane.diffuse_w_m2 * (1 - _GLASS_B0)
    cell_c = plane.t_ambient_c + _CELL_RISE_K_M2_W * (plane.beam_w_m2 + plane.diffuse_w_m2)
    w_per_kw = light_w_m2 * (1 + _POWER_PER_K * (cell_c - 25)) * (1 - SYSTEM_LOSS) * _INVERTER_EFFICIENCY
    return monthly(peak_kw * np.multiply(kwh_m2_day(np.minimum(w_per_kw, 1000 / _DC_PER_AC)), DAYS_IN_MONTH))
