"""METASOL's bare equation, its published coefficients and its units.

Carrera, Càmara, Casanova, Farré and Serra (2011), *New calculation methodology for solar thermal systems*, Table 4:
ln Y1 = Σ coefficient × term. It is unsafe outside its data: :mod:`solarcore.methods.metasol` adds the guards.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from solarcore.spec import System
from solarcore.units import Array

Variables = Mapping[str, Any]
"""By the paper's symbols. Numbers, sequences or arrays that broadcast together."""
Coefficients = Mapping[str, float]
"""By the name of the term."""
Terms = Mapping[str, Callable[[Variables], Any]]


@dataclass(frozen=True, kw_only=True)
class Units:
    """A reading of the paper's units. It says kJ, which gives solar fractions over 100 %, so they are inferred.

    In every reading A1 is in W/(m²·K), A2 in m², A4 in m³/m², A5 in W/(m²·K²), A7 in kW, and A9, F2 and F3 in °C.
    """

    energy_per_kwh: float = 1.0
    """Y1, F1 and A3: kWh in the month."""
    loss_per_w_k: float = 3.6
    """A6 and A8: kJ/(h·K), for the whole building."""
    absorbed: bool = True
    """Whether F1 includes η0 and the incidence modifier."""
    exchangers_together: bool = True
    """Whether A7 is the power of all the dwellings' exchangers, or of one."""


INFERRED_UNITS = Units()
FITTED = {
    "area_m2": (2.0, 160.0),
    "a1": (2.5, 5.8),
    "a2": (0.005, 0.225),
    "storage_l_m2": (50.0, 100.0),
    "litres_day": (190.0, 4600.0),
    "dwellings": (8.0, 36.0),
    "users": (4.0, 300.0),
}
"""The paper's Table 2."""
RATIO_RANGE = (0.3, 4.0)
"""Of F1/A3. The gain goes to zero in proportion below it, and earns nothing more above it."""
MARKET_A2 = 0.04
"""No collector of the shipped catalogue has a larger a2, in W/(m²·K²)."""


def _x(v: Variables) -> Array:
    return np.log(v["F1"] / v["A3"])


TERMS: Terms = {
    "intercept": lambda v: 1.0,
    "ln F1": lambda v: np.log(v["F1"]),
    "ln A3": lambda v: np.log(v["A3"]),
    "X2": lambda v: np.square(_x(v)),
    "X3": lambda v: np.square(x := _x(v)) * x,
    "X4": lambda v: np.square(np.square(_x(v))),
    "A1": lambda v: v["A1"],
    "A2/A3": lambda v: v["A2"] / v["A3"],
    "A4": lambda v: v["A4"],
    "A5": lambda v: v["A5"],
    "ln A6": lambda v: np.log(v["A6"]),
    "ln A8": lambda v: np.log(v["A8"]),
    "ln A7": lambda v: np.log(v["A7"]),
    "F1F2": lambda v: v["F1"] * v["F2"],
    "ln F3": lambda v: np.log(v["F3"]),
    "ln A9": lambda v: np.log(v["A9"]),
}
"""The regressors, with X = ln(F1/A3)."""

_SYSTEMS: tuple[System, ...] = (
    "coil_tank",
    "external_exchanger",
    "dwelling_tanks",
    "dwelling_exchangers",
    "dwelling_backup",
    "central",
)
_TABLE_4 = {
    "intercept": (-0.52849919, -0.17352839, -0.87138227, -1.90944159, -0.73550385, 1.3348784),
    "ln F1": (1.06087913, 1.12695378, 0.77652561, 0.88981308, 0.89949822, 0.95731909),
    "ln A3": (-0.02008222, -0.09126768, 0.37556283, 0.2720786, 0.22688735, -0.01741347),
    "X2": (-0.06270279, -0.06593306, 0.02711028, -0.04533852, -0.09178239, -0.05237765),
    "X3": (-0.03782808, -0.05819713, -0.0412086, -0.02627021, -0.00919135, -0.02668652),
    "X4": (-0.01152248, -0.01403032, -0.02135282, 0.05491462, 0.05467863, 0.05470568),
    "A1": (-0.07211289, -0.04599847, -0.03261289, -0.03547851, -0.03714765, -0.05754523),
    "A2/A3": (-23.3244249, -45.9672722, -12.1873339, -24.2126945, -27.7105928, -26.407206),
    "A4": (2.06557417, 0.82504083, -0.06083965, 0.01511333, 1.14048506, 0.80450244),
    "A5": (-3.06340657, -1.41551984, -0.71907997, -0.68177441, -0.86638184, -1.72811438),
    "ln A6": (0, 0, -0.04381463, -0.16347837, -0.14943719, 0.05107806),
    "ln A8": (0, 0, -0.09197948, 0, 0, 0),
    "ln A7": (0, 0, 0, 0.09388373, 0, 0),
    "F1F2": (0, 0, 0, 9.76e-07, 8.87e-07, 8.28e-07),
    "ln F3": (0, 0, 0, 0.08617483, 0.06435627, 0.03248366),
    "ln A9": (0, 0, 0, 0, 0, -0.28998103),
}
PUBLISHED: Mapping[System, Coefficients] = {
    system: {term: row[column] for term, row in _TABLE_4.items() if row[column]}
    for column, system in enumerate(_SYSTEMS)
}


def ln_gain(coefficients: Coefficients, variables: Variables, terms: Terms = TERMS) -> Array:
    """ln Y1, with no guard. A coefficient set with terms of its own passes them, with :data:`TERMS`, in ``terms``."""
    arrays = {name: np.asarray(value, dtype=float) for name, value in variables.items()}
    return np.asarray(sum(coefficient * terms[term](arrays) for term, coefficient in coefficients.items()))


def gain(coefficients: Coefficients, variables: Variables, terms: Terms = TERMS) -> Array:
    """Y1, the solar heat that reaches the backup's inlet in a month, in the unit of F1 and with no guard."""
    return np.exp(ln_gain(coefficients, variables, terms))
