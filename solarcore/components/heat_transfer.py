"""General correlations of heat transfer and friction. Temperatures are in °C, and arguments may be arrays."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from solarcore.units import KELVIN

Values = Any
"""A float, or an array that broadcasts with the other arguments."""

STEFAN_BOLTZMANN_W_M2_K4 = 5.670374419e-8
GRAVITY_M_S2 = 9.80665
ATMOSPHERE_PA = 101_325.0
LAMINAR_REYNOLDS = 2300.0
TURBULENT_REYNOLDS = 10_000.0
_HOLLANDS_MOST_TILT_DEG = 75.0


@dataclass(frozen=True, kw_only=True)
class Fluid:
    density_kg_m3: Values
    cp_j_kg_k: Values
    viscosity_pa_s: Values
    conductivity_w_m_k: Values

    @property
    def prandtl(self) -> Values:
        return self.cp_j_kg_k * self.viscosity_pa_s / self.conductivity_w_m_k


def air(t_c: Values) -> Fluid:
    """Dry air at one atmosphere, from −40 to 250 °C: an ideal gas, with Sutherland's laws."""
    t_k = t_c + KELVIN
    growth = (t_k / 273.0) ** 1.5
    return Fluid(
        density_kg_m3=ATMOSPHERE_PA / (287.05 * t_k),
        cp_j_kg_k=1005.5 + 0.02 * t_c + 4e-4 * t_c**2,
        viscosity_pa_s=1.716e-5 * growth * 384.0 / (t_k + 111.0),
        conductivity_w_m_k=0.0241 * growth * 467.0 / (t_k + 194.0),
    )


def water(t_c: Values) -> Fluid:
    """Liquid water from 0 to 200 °C, within 3 % of the steam tables. The viscosity is Vogel's equation."""
    t_c = np.clip(t_c, 0.0, 200.0)
    return Fluid(
        density_kg_m3=1001.3 - 0.155 * t_c - 2.658e-3 * t_c**2,
        cp_j_kg_k=4209.0 - 1.31 * t_c + 0.0137 * t_c**2,
        viscosity_pa_s=2.414e-5 * 10 ** (247.8 / (t_c + KELVIN - 140.0)),
        conductivity_w_m_k=0.5650 + 1.80e-3 * t_c - 6.6e-6 * t_c**2,
    )


def rayleigh_number(t_lower_c: Values, t_upper_c: Values, gap_m: Values) -> Values:
    """Of a layer of air between two plates. It is negative when the upper plate is the warmer."""
    mean_c = (t_lower_c + t_upper_c) / 2
    gas = air(mean_c)
    buoyancy = GRAVITY_M_S2 * (t_lower_c - t_upper_c) / (mean_c + KELVIN)
    return buoyancy * gap_m**3 * gas.prandtl * (gas.density_kg_m3 / gas.viscosity_pa_s) ** 2


def hollands_nusselt(rayleigh: Values, tilt_deg: Values) -> Values:
    """Free convection across a tilted layer heated from below (Hollands, Unny, Raithby and Konicek, 1976).

    Nu = 1 + 1.44 [1 − 1708 (sin 1.8β)^1.6 / Ra cos β] [1 − 1708 / Ra cos β]⁺ + [(Ra cos β / 5830)^⅓ − 1]⁺.
    It holds up to a tilt of 75°, whose value is used for steeper layers.
    """
    tilt = np.radians(np.minimum(tilt_deg, _HOLLANDS_MOST_TILT_DEG))
    driving = np.maximum(rayleigh * np.cos(tilt), 1708.0)
    cells = 1.44 * (1 - 1708 * np.sin(1.8 * tilt) ** 1.6 / driving) * (1 - 1708 / driving)
    return 1 + cells + np.maximum(np.cbrt(driving / 5830) - 1, 0.0)


def gap_convection_w_m2_k(t_lower_c: Values, t_upper_c: Values, gap_m: Values, tilt_deg: Values) -> Values:
    """h = Nu·k/L across the air between an absorber and its cover."""
    nusselt = hollands_nusselt(rayleigh_number(t_lower_c, t_upper_c, gap_m), tilt_deg)
    return nusselt * air((t_lower_c + t_upper_c) / 2).conductivity_w_m_k / gap_m


def radiation_w_m2_k(t1_c: Values, t2_c: Values, emittance1: Values, emittance2: Values = 1.0) -> Values:
    """Between parallel grey plates, so that q = h·(T1 − T2). Leave ``emittance2`` out for the sky."""
    t1_k, t2_k = t1_c + KELVIN, t2_c + KELVIN
    return STEFAN_BOLTZMANN_W_M2_K4 * (t1_k**2 + t2_k**2) * (t1_k + t2_k) / (1 / emittance1 + 1 / emittance2 - 1)


def wind_convection_w_m2_k(wind_m_s: Values) -> Values:
    """h = 5.7 + 3.8·v (McAdams, 1954)."""
    return 5.7 + 3.8 * wind_m_s


def tube_reynolds(flow_kg_s: Values, bore_m: Values, viscosity_pa_s: Values) -> Values:
    """Re = ρ·v·d/μ in one round tube."""
    return 4 * flow_kg_s / (np.pi * bore_m * viscosity_pa_s)


def friction_factor(reynolds: Values) -> Values:
    """Darcy's factor for a smooth tube in every regime (Churchill, 1977). It is 64/Re in laminar flow."""
    turbulent = (2.457 * 0.9 * np.log(reynolds / 7)) ** 16 + (37_530 / reynolds) ** 16
    return 8 * ((8 / reynolds) ** 12 + turbulent**-1.5) ** (1 / 12)


def tube_nusselt(reynolds: Values, prandtl: Values, bore_over_length: Values = 0.0) -> Values:
    """The mean Nusselt number of a round tube under a uniform heat flux (Gnielinski, 1976 and 1995).

    Laminar: (4.364³ + 0.6³ + (1.953 (Re·Pr·d/L)^⅓ − 0.6)³)^⅓. Turbulent: (f/8)(Re − 1000) Pr / (1 + 12.7 √(f/8)
    (Pr^⅔ − 1)). In the transition, from Re 2,300 to 10,000, a straight line joins the two.
    """
    graetz = np.minimum(reynolds, LAMINAR_REYNOLDS) * prandtl * bore_over_length
    laminar = np.cbrt(4.364**3 + 0.6**3 + (1.953 * np.cbrt(graetz) - 0.6) ** 3)
    fast = np.maximum(reynolds, TURBULENT_REYNOLDS)
    eighth = friction_factor(fast) / 8
    turbulent = eighth * (fast - 1000) * prandtl / (1 + 12.7 * np.sqrt(eighth) * (prandtl ** (2 / 3) - 1))
    share = np.clip((reynolds - LAMINAR_REYNOLDS) / (TURBULENT_REYNOLDS - LAMINAR_REYNOLDS), 0.0, 1.0)
    return (1 - share) * laminar + share * turbulent


def top_loss_w_m2_k(
    t_plate_c: Values,
    t_air_c: Values,
    *,
    gap_m: float,
    tilt_deg: float,
    plate_emittance: float,
    cover_emittance: float,
    wind_m_s: float,
) -> Values:
    """From an absorber to the air through one cover: U = 1/(1/(h_c + h_r) + 1/(h_wind + h_r)).

    The sky is at the air's temperature. The cover's is iterated until both sides of it carry the same heat.
    """
    t_cover_c = (t_plate_c + 3 * t_air_c) / 4
    for _ in range(100):
        inner = gap_convection_w_m2_k(t_plate_c, t_cover_c, gap_m, tilt_deg)
        inner = inner + radiation_w_m2_k(t_plate_c, t_cover_c, plate_emittance, cover_emittance)
        outer = wind_convection_w_m2_k(wind_m_s) + radiation_w_m2_k(t_cover_c, t_air_c, cover_emittance)
        previous_c, t_cover_c = t_cover_c, (inner * t_plate_c + outer * t_air_c) / (inner + outer)
        if np.max(np.abs(t_cover_c - previous_c)) < 1e-6:
            break
    return 1 / (1 / inner + 1 / outer)
