"""The calendar, shared array types and the properties of water."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

Monthly = tuple[float, ...]
"""Twelve values, from January."""

Array = NDArray[np.float64]

DAYS_IN_MONTH = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
HOURS_IN_YEAR = 8760
KELVIN = 273.15
MJ_PER_KWH = 3.6
WATER_CP_J_KG_K = 4186.0
"""A litre of water is taken as one kilogram."""
WATER_KWH_L_K = WATER_CP_J_KG_K / 3.6e6
REFERENCE_DHW_C = 60.0
"""The temperature at which HE4 states hot water demand."""


def monthly(values: Iterable[float]) -> Monthly:
    """Twelve numbers as a tuple of plain floats."""
    result = tuple(map(float, values.tolist() if isinstance(values, np.ndarray) else values))
    if len(result) != 12:
        raise ValueError(f"expected 12 monthly values, got {len(result)}")
    return result


def daily_mean(values: Monthly) -> float:
    """The mean over the year, each month weighted by its days."""
    return sum(value * days for value, days in zip(values, DAYS_IN_MONTH, strict=True)) / sum(DAYS_IN_MONTH)
