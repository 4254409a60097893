"""Propylene glycol in water, by its share of the mass. Rounded handbook values for a mixture at 50 °C."""

import numpy as np

MAX_GLYCOL_FRACTION = 0.6
_FRACTION = (0.0, 0.1, 0.2, 0.3, 0.4, 0.5, MAX_GLYCOL_FRACTION)
_FREEZING_C = (0.0, -3.0, -7.0, -12.5, -21.0, -33.0, -51.0)
_CP_J_KG_K = (4180.0, 4120.0, 4040.0, 3930.0, 3800.0, 3650.0, 3470.0)
_DENSITY_KG_L = (0.988, 0.997, 1.005, 1.012, 1.018, 1.023, 1.027)
_EXPANSION = (0.060, 0.066, 0.072, 0.078, 0.084, 0.090, 0.096)


def freezing_point_c(glycol_fraction: float) -> float:
    return float(np.interp(glycol_fraction, _FRACTION, _FREEZING_C))


def specific_heat_j_kg_k(glycol_fraction: float) -> float:
    return float(np.interp(glycol_fraction, _FRACTION, _CP_J_KG_K))


def density_kg_l(glycol_fraction: float) -> float:
    return float(np.interp(glycol_fraction, _FRACTION, _DENSITY_KG_L))


def expansion_fraction(glycol_fraction: float) -> float:
    """Growth in volume from a cold fill to 120 °C."""
    return float(np.interp(glycol_fraction, _FRACTION, _EXPANSION))


def glycol_fraction_for(t_lowest_c: float) -> float:
    """The weakest mixture, in steps of 5 %, that stays liquid at a temperature. Inhibitors need at least 20 %."""
    steps = (percent / 100 for percent in range(20, 60, 5))
    return next((step for step in steps if freezing_point_c(step) <= t_lowest_c), MAX_GLYCOL_FRACTION)
