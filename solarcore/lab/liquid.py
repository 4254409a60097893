"""Propylene glycol in water, as it changes with temperature.

A measured efficiency needs this: between 20 and 80 °C a mixture's density and specific heat each move by about 4 %.
The polynomials are Melinder's (Properties of Secondary Working Fluids for Indirect Systems, IIR, 2010), with the
coefficients as the IBPSA Modelica library gives them.
"""

from dataclasses import dataclass

import numpy as np

from solarcore.units import Array

HOTTEST_C = 100.0
"""Properties above it are taken at it."""

_Polynomial = tuple[tuple[float, ...], ...]
_CENTRE_PERCENT, _CENTRE_C = 30.7031, 32.7089
_DENSITY = (
    (1.018e3, -5.406e-1, -2.666e-3, 1.347e-5),
    (7.604e-1, -9.450e-3, 5.541e-5, -1.343e-7),
    (-2.498e-3, 2.700e-5, -4.018e-7, 3.376e-9),
    (-1.550e-4, 2.829e-6, -7.175e-9),
    (-1.131e-6, -2.221e-8),
    (2.342e-8,),
)
_SPECIFIC_HEAT = (
    (3.882e3, 2.699, -1.659e-3, -1.032e-5),
    (-1.304e1, 5.070e-2, -4.752e-5, 1.522e-6),
    (-1.598e-1, 9.534e-5, 1.167e-5, -4.870e-8),
    (3.539e-4, 3.102e-5, -2.950e-7),
    (5.000e-5, -7.135e-7),
    (-4.959e-7,),
)
_CONDUCTIVITY = (
    (4.513e-1, 7.955e-4, 3.482e-8, -5.966e-9),
    (-4.795e-3, -1.678e-5, 8.941e-8, 1.493e-10),
    (2.076e-5, 1.563e-7, -4.615e-9, 9.897e-12),
    (-9.083e-8, -2.518e-9, 6.543e-11),
    (-5.952e-10, -3.605e-11),
    (2.104e-11,),
)
_LN_VISCOSITY_MPA_S = (
    (6.837e-1, -3.045e-2, 2.525e-4, -1.399e-6),
    (3.328e-2, -3.984e-4, 4.332e-6, -1.860e-8),
    (5.453e-5, -8.600e-8, -1.593e-8, -4.465e-11),
    (-3.900e-6, 1.054e-7, -1.589e-9),
    (-1.587e-8, 4.475e-10),
    (3.564e-9,),
)


@dataclass(frozen=True, kw_only=True)
class Liquid:
    """``glycol_fraction`` is by mass, up to 0.6. A stated property replaces the mixture's at every temperature."""

    glycol_fraction: float = 0.0
    stated_specific_heat_j_kg_k: float | None = None
    stated_density_kg_m3: float | None = None

    def _value(self, polynomial: _Polynomial, t_c: float | Array, stated: float | None = None) -> Array:
        if stated is not None:
            return np.full(np.shape(t_c), stated)
        strength, warmth = 100 * self.glycol_fraction - _CENTRE_PERCENT, np.minimum(t_c, HOTTEST_C) - _CENTRE_C
        return np.sum([np.polyval(row[::-1], warmth) * strength**power for power, row in enumerate(polynomial)], axis=0)

    def density_kg_m3(self, t_c: float | Array) -> Array:
        return self._value(_DENSITY, t_c, self.stated_density_kg_m3)

    def specific_heat_j_kg_k(self, t_c: float | Array) -> Array:
        return self._value(_SPECIFIC_HEAT, t_c, self.stated_specific_heat_j_kg_k)

    def conductivity_w_mk(self, t_c: float | Array) -> Array:
        return self._value(_CONDUCTIVITY, t_c)

    def viscosity_pa_s(self, t_c: float | Array) -> Array:
        return 1e-3 * np.exp(self._value(_LN_VISCOSITY_MPA_S, t_c))
