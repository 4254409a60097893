"""Standing losses of hot water tanks."""

import math

from solarcore.components.pipes import INSULATION_W_M_K, SURFACE_W_M2_K

HEIGHT_TO_DIAMETER = 2.0


def surface_m2(volume_l: float) -> float:
    """Of an upright cylinder, ends included."""
    diameter_m = (4 * volume_l / 1000 / (math.pi * HEIGHT_TO_DIAMETER)) ** (1 / 3)
    return math.pi * diameter_m**2 * (HEIGHT_TO_DIAMETER + 0.5)


def standard_ua_w_k(volume_l: float) -> float:
    """0.16·√litres: the usual allowance for a factory-made tank with its connections."""
    return 0.16 * math.sqrt(volume_l)


def insulated_ua_w_k(volume_l: float, insulation_mm: float) -> float:
    """Conduction through the insulation, and never less than the standard allowance."""
    resistance_m2_k_w = insulation_mm / 1000 / INSULATION_W_M_K + 1 / SURFACE_W_M2_K
    return max(surface_m2(volume_l) / resistance_m2_k_w, standard_ua_w_k(volume_l))
