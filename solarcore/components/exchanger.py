"""Heat exchangers by the effectiveness-NTU method, and what the primary circuit costs a collector field."""

import math

import numpy as np

from solarcore.spec import System
from solarcore.systems import PARTS
from solarcore.units import Array

COIL_SYSTEMS: tuple[System, ...] = tuple(name for name, parts in PARTS.items() if parts.exchanger in ("coil", "jacket"))
"""Their primary exchanger is inside the tank. The others have a plate exchanger."""
COIL_W_M2_K = 300.0
"""Of a coil in still water, per m² of its surface."""
RATING_DIFFERENCE_K = 6.0
"""The mean temperature difference at which a primary exchanger's UA is stated as a power."""


def coil_effectiveness(ua_w_k: float, capacity_w_k: float) -> float:
    """ε = 1 − exp(−NTU): one stream against a tank at a uniform temperature."""
    return -math.expm1(-ua_w_k / capacity_w_k)


def counterflow_effectiveness(ua_w_k: float, capacity_w_k: float) -> float:
    """ε = NTU/(1 + NTU): counterflow, with the same capacity rate on both sides."""
    return ua_w_k / (ua_w_k + capacity_w_k)


def primary_effectiveness(system: System, ua_w_k: float, capacity_w_k: float) -> float:
    return (coil_effectiveness if system in COIL_SYSTEMS else counterflow_effectiveness)(ua_w_k, capacity_w_k)


def heat_removal_factor(field_loss_w_k: Array, capacity_w_k: float, effectiveness: float) -> Array:
    """The field's heat, as a share of what it would give with all its fluid at the tank's temperature.

    With x = A·U/(ṁ·cp) for the whole field, 1/factor = x/(1 − exp(−x)) + x·(1/ε − 1): the collector flow factor and
    de Winter's exchanger factor (Duffie and Beckman, 6.7 and 10.2). Collectors in series act as one long collector,
    so the connection enters through the field's flow.
    """
    x = np.maximum(field_loss_w_k / capacity_w_k, 1e-12)
    return 1 / (x / -np.expm1(-x) + x * (1 / effectiveness - 1))
