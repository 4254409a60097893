"""The form of this program's own fit, which METASOL's authors never published for system 7.

As in their Table 4, ln Y is linear in its coefficients. The terms differ, so that they can be trusted at the edges:

    ln Y = ln scale + Σ factor × polynomial(W, Z),   W = F1/(F1 + 3·A3),   Z = F1/(F1 + 1.5·(A3 + pool demand))

W and Z lie between 0 and 1 whatever the plant. The polynomials are in Bernstein's basis, which is never negative, so
a loss whose coefficients are held at or below zero can never raise the gain.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from math import comb
from typing import Any

import numpy as np

from solarcore.methods.metasol_equation import Variables
from solarcore.units import DAYS_IN_MONTH, WATER_KWH_L_K, Array

OwnCoefficients = Mapping[str, Sequence[float]]
"""By factor, in the order of its polynomial's terms."""

POOL_FITTED = {
    "area_m2": (2.0, 800.0),
    "pool_m2": (15.0, 400.0),
    "pool_depth_m": (1.0, 2.2),
    "pool_c": (24.0, 30.0),
    "pool_ratio": (0.25, 25.0),
    "set_point_c": (50.0, 65.0),
}
"""What system 7 was simulated over, beside Table 2. ``pool_ratio`` is the pool's demand over the net hot water's."""


def _dimness(v: Variables) -> Any:
    """Square metres for each 100 kWh absorbed: the less sun, the more a loss weighs."""
    return 100 * v["A2"] / v["F1"]


def _pool_reserve(v: Variables) -> Any:
    """The heat of one kelvin of the pool, over that and a day's demand."""
    kelvin_kwh = 1000 * v["pool_m3"] * WATER_KWH_L_K
    return kelvin_kwh / (kelvin_kwh + v["pool_demand_kwh"] / np.mean(DAYS_IN_MONTH))


_LOSSES: Mapping[str, Callable[[Variables], Any]] = {
    "A1": lambda v: v["A1"] * _dimness(v),
    "A1 in cold air": lambda v: v["A1"] * _dimness(v) * (1 - np.clip(v["F2"] / 30, 0, 1)),
    "A1 in a warm pool": lambda v: v["A1"] * _dimness(v) * (v["pool_c"] - 20) / 10,
    "A1 in any light": lambda v: v["A1"],
    "A5": lambda v: 100 * v["A5"] * _dimness(v),
    "root of A5": lambda v: 10 * np.sqrt(v["A5"]) * _dimness(v),
    "root of A5 in any light": lambda v: 10 * np.sqrt(v["A5"]),
}
_FACTORS: Mapping[str, Callable[[Variables], Any]] = {
    "constant": lambda v: 1.0,
    "storage": lambda v: 10 * v["A4"],
    "set point": lambda v: (v["A9"] - 60) / 10,
    "backup losses": lambda v: np.log(v["gross_kwh"] / v["A3"]),
    "size": lambda v: np.log((v["A3"] + v["pool_demand_kwh"]) / 3000),
    "mains": lambda v: np.clip((v["F3"] - v["F2"]) / 10, -0.8, 0.5),
    "series": lambda v: np.log(v["in_series"]),
    "daytime draw": lambda v: v["daytime_draw"],
    "dimness": lambda v: np.log(_dimness(v)),
    "loop": lambda v: 10 * v["A6"] / v["A3"],
    "dwelling tanks": lambda v: 10 * v["A8"] / v["A3"],
    "dwelling exchangers": lambda v: np.log(v["A7"] / v["dwellings"] / 40),
    "pool reserve": _pool_reserve,
    "ln pool reserve": lambda v: np.log(_pool_reserve(v)),
    "pool water": lambda v: (v["pool_c"] - 27) / 3,
    **_LOSSES,
}


@dataclass(frozen=True)
class Form:
    scale_kwh: Callable[[Variables], Array]
    """Grows with the sunlight, and levels off with the demand."""
    degrees: Mapping[str, tuple[int, int]]
    """Of each factor's polynomial, in W and in Z."""

    def terms(self, v: Variables) -> dict[str, list[Array]]:
        """The regressors, by factor."""
        bases = _bases(v, self.degrees)
        return {name: [_FACTORS[name](v) * term for term in bases[pair]] for name, pair in self.degrees.items()}

    def gain_kwh(self, coefficients: OwnCoefficients, v: Variables) -> Array:
        """With no guard."""
        bases = _bases(v, self.degrees)
        exponent = sum(
            _FACTORS[name](v) * np.einsum("k,k...", coefficients[name], bases[pair])
            for name, pair in self.degrees.items()
        )
        return self.scale_kwh(v) * np.exp(exponent)


def is_loss(factor: str) -> bool:
    """Whether a factor's coefficients must not be positive."""
    return factor in _LOSSES


def _bases(v: Variables, degrees: Mapping[str, tuple[int, int]]) -> dict[tuple[int, int], Array]:
    w = v["F1"] / (v["F1"] + 3 * v["A3"])
    z = v["F1"] / (v["F1"] + 1.5 * (v["A3"] + v["pool_demand_kwh"]))
    pairs = set(degrees.values())
    in_w = {n: _bernstein(w, n) for n in {n for n, _ in pairs}}
    in_z = {m: _bernstein(z, m) for m in {m for _, m in pairs}}
    return {(n, m): (in_w[n][:, None] * in_z[m]).reshape(-1, *w.shape) for n, m in pairs}


def _bernstein(x: Array, degree: int) -> Array:
    return np.array([comb(degree, k) * x**k * (1 - x) ** (degree - k) for k in range(degree + 1)])


def hot_water_scale_kwh(v: Variables) -> Array:
    return v["F1"] * v["A3"] / (v["A3"] + v["F1"] / 3)


def _pool_scale_kwh(v: Variables) -> Array:
    return v["F1"] * v["pool_demand_kwh"] / (v["pool_demand_kwh"] + v["F1"] / 3)


_SHARED = {
    "constant": (4, 3),
    "storage": (2, 1),
    "set point": (2, 1),
    "backup losses": (2, 1),
    "size": (1, 1),
    "mains": (1, 0),
    "pool reserve": (1, 2),
    "A1": (2, 2),
    "A1 in cold air": (2, 1),
    "A1 in any light": (2, 1),
    "A5": (2, 1),
    "root of A5": (2, 2),
    "root of A5 in any light": (2, 1),
}
_POOL = {"ln pool reserve": (1, 2), "pool water": (1, 1), "A1 in a warm pool": (1, 1)}
FORMS: Mapping[str, Form] = {
    "solar_kwh": Form(hot_water_scale_kwh, _SHARED),
    "pool_solar_kwh": Form(_pool_scale_kwh, _SHARED | _POOL),
    "potential_kwh": Form(lambda v: v["F1"], _SHARED | _POOL),
}
"""System 7's three equations, by the result that each gives."""
OwnFit = Mapping[str, OwnCoefficients]
"""The coefficients of each of :data:`FORMS`."""
