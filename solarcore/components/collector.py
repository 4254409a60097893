"""A liquid collector and its efficiency curve (ISO 9806, on the mean fluid temperature)."""

from dataclasses import dataclass
from typing import Literal, TypeVar

import numpy as np

from solarcore.units import Array

Number = TypeVar("Number", float, Array)
ReferenceArea = Literal["gross", "aperture", "absorber"]


@dataclass(frozen=True, kw_only=True)
class Collector:
    """One collector. ``eta0``, ``a1`` (W/m²K) and ``a2`` (W/m²K²) refer to ``area_m2``, its ``reference_area``."""

    area_m2: float
    eta0: float
    a1: float
    a2: float = 0.0
    iam50: float = 0.9
    """Beam incidence modifier at 50°."""
    kd: float | None = None
    """Diffuse incidence modifier, where the data sheet gives one."""
    reference_area: ReferenceArea = "aperture"
    gross_area_m2: float | None = None
    test_flow_kg_h_m2: float = 72.0
    heat_capacity_kj_m2_k: float = 7.0
    name: str = ""
    certificate: str = ""
    certified: bool = True
    """False for a curve that was designed or fitted by the user."""

    def useful_w_m2(self, irradiance_w_m2: Number, delta_t_k: Number) -> Number:
        """η0·G − a1·ΔT − a2·ΔT·|ΔT|, with ΔT the mean fluid temperature less the air's."""
        return self.eta0 * irradiance_w_m2 - (self.a1 + self.a2 * abs(delta_t_k)) * delta_t_k

    def stagnation_rise_k(self, irradiance_w_m2: Number) -> Number:
        """The ΔT at which the curve gives no heat."""
        absorbed = self.eta0 * (irradiance_w_m2 + abs(irradiance_w_m2)) / 2
        return 2 * absorbed / (self.a1 + (self.a1**2 + 4 * self.a2 * absorbed) ** 0.5)

    def effective_w_m2(self, beam_w_m2: Array, diffuse_w_m2: Array, cos_incidence: Array) -> Array:
        """The irradiance that the curve takes: beam and diffuse light, each times its incidence modifier."""
        return beam_w_m2 * self.beam_modifier(cos_incidence) + diffuse_w_m2 * self.diffuse_modifier

    def beam_modifier(self, cos_incidence: Array) -> Array:
        """K = 1 − b0·(1/cos θ − 1), with b0 from ``iam50`` (Souka and Safwat, as in ASHRAE 93), never below zero."""
        b0 = (1 - min(self.iam50, 1.0)) / (1 / np.cos(np.radians(50)) - 1)
        return np.clip(1 - b0 * (1 / np.maximum(cos_incidence, 1e-6) - 1), 0.0, 1.0)

    @property
    def diffuse_modifier(self) -> float:
        """``kd``, or else the beam modifier at the 60° that stands for isotropic light (Duffie and Beckman, 5.4)."""
        return self.kd if self.kd is not None else float(self.beam_modifier(np.array([0.5]))[0])
