"""The finite-element absorber against the closed form, against itself, and against its paper."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

import numpy as np

from cheq.validation import Case
from solarcore.lab.absorber import (
    Absorber,
    AbsorberModel,
    Conditions,
    Corrugated,
    Insulation,
    Metal,
    TubeAndFin,
    hottel_whillier,
)
from solarcore.lab.day import Day
from solarcore.lab.liquid import Liquid

_ALUMINIUM = Metal(conductivity_w_mk=160, density_kg_m3=2700, specific_heat_j_kg_k=900)
_COPPER = Metal(conductivity_w_mk=385, density_kg_m3=8930, specific_heat_j_kg_k=385)

PAPER = Absorber(
    section=Corrugated(top_width_m=0.06, bottom_width_m=0.05, depth_m=0.005, wall_m=0.001),
    length_m=1,
    width_m=1,
    ducts=11,
    plate_thickness_m=0.001,
    plate=_ALUMINIUM,
    duct=_ALUMINIUM,
    tau_alpha=0.874,
    plate_emittance=0.05,
    tilt_deg=35,
    insulation=None,
    liquid=Liquid(stated_specific_heat_j_kg_k=4190, stated_density_kg_m3=999.5),
    flow_kg_s=0.01,
)
"""Tables 1 to 3 and the appendix. Not given, so assumed: the duct's sizes, the sheets' thickness and the emittance."""
PAPER_WIND_M_S = 1.0
"""Assumed."""
WORKING = Conditions(irradiance_w_m2=900, ambient_c=20, inlet_c=50, wind_m_s=3)
_INSULATION = Insulation(thickness_m=0.05, conductivity_w_mk=0.04)


def tube_and_fin(position: Literal["under", "in", "over"]) -> Absorber:
    """Copper, with a wide soldered bond: the kind of absorber for which the closed form is meant."""
    tube = TubeAndFin(position=position, diameter_m=0.01, wall_m=0.001, bond_width_m=0.008)
    metal = replace(PAPER, section=tube, ducts=9, plate_thickness_m=0.0005, plate=_COPPER, duct=_COPPER)
    return replace(metal, length_m=2, plate_emittance=0.1, insulation=_INSULATION, liquid=Liquid(), flow_kg_s=0.04)


def designs() -> dict[str, Absorber]:
    tubes = {f"Tube {position} the plate": tube_and_fin(position) for position in ("under", "in", "over")}
    return {**tubes, "Corrugated ducts": replace(PAPER, insulation=_INSULATION)}


def _design_cases(name: str, absorber: Absorber) -> Iterator[Case]:
    model = AbsorberModel(absorber)
    state = model.steady(WORKING)
    if isinstance(absorber.section, TubeAndFin):
        source, exact = (
            "Hottel and Whillier (Duffie and Beckman, 6.5, 6.7)",
            hottel_whillier(absorber, state.loss_w_m2_k),
        )
        available = absorber.tau_alpha * WORKING.irradiance_w_m2 - state.loss_w_m2_k * (
            WORKING.inlet_c - WORKING.ambient_c
        )
        for quantity, expected, got in (
            ("F′", exact.efficiency_factor, state.efficiency_factor),
            ("F_R", exact.removal_factor, state.removal_factor),
            ("useful heat, W", absorber.area_m2 * exact.removal_factor * available, state.useful_w),
        ):
            yield Case(source, f"{name}: {quantity}", expected, got, 0.01 * expected)
    accounted_w = state.absorbed_w - state.imbalance_w
    label = f"{name}: useful heat plus losses, W"
    yield Case("Absorber energy balance", label, state.absorbed_w, accounted_w, 0.001 * state.absorbed_w)
    fine_w = AbsorberModel(absorber, fineness=2).steady(WORKING).useful_w
    label = f"{name}: useful heat against cells of half the size, W"
    yield Case("Absorber mesh refinement", label, fine_w, state.useful_w, 0.001 * fine_w)
    cold = model.steady(replace(WORKING, irradiance_w_m2=0, inlet_c=WORKING.ambient_c))
    hours = Day(
        hours=np.array([0.0, 2.0]),
        irradiance_w_m2=np.full(2, WORKING.irradiance_w_m2),
        ambient_c=np.full(2, WORKING.ambient_c),
    )
    settled_w = float(model.transient(hours, WORKING.inlet_c, WORKING.wind_m_s, start=cold).useful_w[-1])
    label = f"{name}: useful heat two hours after a cold start, against the steady state, W"
    yield Case("Absorber transient", label, state.useful_w, settled_w, 0.001 * state.useful_w)


def cases() -> Iterator[Case]:
    for name, absorber in designs().items():
        yield from _design_cases(name, absorber)
    excess_k = np.array([15.0, 30, 45, 60, 75, 90, 100]) - 20
    sweep = AbsorberModel(PAPER).sweep(1000, 20, PAPER_WIND_M_S, excess_k)
    for excess, got in zip(excess_k.tolist(), sweep.efficiency.tolist(), strict=True):
        yield Case(
            source="Álvarez et al. (2016), equation 9",
            case=f"Efficiency, inlet at {excess + 20:g} °C (assumed: adiabatic back, emittance 0.05, wind 1 m/s)",
            expected=0.8602 - (2.4898 * excess + 0.0070052 * excess**2) / 1000,
            got=got,
            tolerance=0.02,
        )
