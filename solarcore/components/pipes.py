"""Copper pipes: size, content and heat loss. Diameters are the bare pipe's outer ones."""

import math
from collections.abc import Sequence

from solarcore.rules import InsulationRow

INSULATION_W_M_K = 0.040
"""The conductivity that RITE's tables of thickness assume."""
SURFACE_W_M2_K = 10.0
"""Convection and radiation from the outside of the insulation."""
COMMERCIAL_DIAMETERS_MM = (15.0, 18.0, 22.0, 28.0, 35.0, 42.0, 54.0, 64.0, 76.1, 88.9, 108.0, 133.0, 159.0)
LARGEST_STEP = 1.3
"""No commercial diameter is more than this many times the one before it."""


def loss_w_m_k(diameter_mm: float, insulation_mm: float) -> float:
    """Loss of a metre of pipe: conduction through a cylindrical shell, in series with its surface."""
    outer_mm = diameter_mm + 2 * insulation_mm
    shell = math.log(outer_mm / diameter_mm) / (2 * math.pi * INSULATION_W_M_K)
    return 1 / (shell + 1000 / (math.pi * outer_mm * SURFACE_W_M2_K))


def bore_mm(diameter_mm: float) -> float:
    """Inner diameter: the wall is 1 mm up to 42 mm, and thickens in proportion from there."""
    return max(diameter_mm - 2 * max(1.0, diameter_mm / 42), diameter_mm / 2)


def content_l_m(diameter_mm: float) -> float:
    return math.pi * bore_mm(diameter_mm) ** 2 / 4000


def velocity_m_s(flow_l_h: float, diameter_mm: float) -> float:
    return flow_l_h / 3600 / content_l_m(diameter_mm)


def needed_diameter_mm(flow_l_h: float) -> float:
    """The diameter at which glycol loses about 40 mm of water a metre.

    Flamant's formula for smooth pipe, j = 378·Q^1.75/d^4.75 (mm of water a metre, l/h, mm), with 30 % more friction
    for the glycol, plus the walls.
    """
    bore = (1.3 * 378 * flow_l_h**1.75 / 40) ** (1 / 4.75)
    return max(bore + 2, bore * 42 / 40)


def commercial_diameter_mm(needed_mm: float) -> float:
    """The next size up; beyond the copper series, the next centimetre."""
    return next((size for size in COMMERCIAL_DIAMETERS_MM if size >= needed_mm), math.ceil(needed_mm / 10) * 10.0)


def least_insulation_mm(table: Sequence[InsulationRow], diameter_mm: float, *, exterior: bool) -> float:
    """RITE's thickness for a pipe. Tanks take the last row: pass ``math.inf``."""
    row = next((row for row in table if row.up_to_mm is None or diameter_mm <= row.up_to_mm), table[-1])
    return row.exterior_mm if exterior else row.interior_mm
