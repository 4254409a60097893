"""What the installer orders for the primary circuit."""

import math
from collections.abc import Iterator
from dataclasses import fields

from solarcore.climate.types import Site
from solarcore.components import fluid, pipes
from solarcore.components.exchanger import COIL_SYSTEMS, COIL_W_M2_K, RATING_DIFFERENCE_K
from solarcore.design import FROST_MARGIN_K
from solarcore.findings import Notice
from solarcore.plant import Plant
from solarcore.results import Hardware

COLLECTOR_L_M2 = 0.8
COIL_L_M2 = 7.0
"""Per m² of the coil's surface."""
PLATE_L_KW = 0.1
VESSELS_L = (5, 8, 12, 18, 24, 35, 50, 80, 100, 150, 200, 250, 300, 400, 500, 600, 800, 1000)
MOST_VELOCITY_M_S = 2.0

_ATMOSPHERE_BAR = 1.0
_BAR_PER_M = 0.1
_PRESSURE_AT_TOP_BAR = 1.5
_RELIEF_VALVES_BAR = (6.0, 8.0, 10.0)
_WORKING_RANGE_BAR = 2.0


def cold_pressure_bar(static_height_m: float) -> float:
    """Gauge pressure at the vessel, to leave 1.5 bar at the top of the field."""
    return _PRESSURE_AT_TOP_BAR + _BAR_PER_M * static_height_m


def relief_pressure_bar(static_height_m: float) -> float:
    """The lowest usual valve that leaves the vessel 2 bar to work in, at 90 % of its setting."""
    least_bar = (cold_pressure_bar(static_height_m) + _WORKING_RANGE_BAR) / 0.9
    return next((bar for bar in _RELIEF_VALVES_BAR if bar >= least_bar), float(math.ceil(least_bar)))


def expansion_vessel_l(fluid_l: float, boiling_l: float, glycol_fraction: float, static_height_m: float) -> float:
    """The next commercial size for the fluid's expansion, a reserve, and all that can boil plus 10 %.

    Nominal volume = that volume × p_max/(p_max − p_cold), in absolute pressures.
    """
    taken_l = fluid_l * fluid.expansion_fraction(glycol_fraction) + max(0.03 * fluid_l, 1.0) + 1.1 * boiling_l
    cold_bar = cold_pressure_bar(static_height_m) + _ATMOSPHERE_BAR
    most_bar = 0.9 * relief_pressure_bar(static_height_m) + _ATMOSPHERE_BAR
    needed_l = taken_l * most_bar / (most_bar - cold_bar)
    return float(next((size for size in VESSELS_L if size >= needed_l), math.ceil(needed_l / 500) * 500))


def hardware(plant: Plant) -> Hardware:
    """The collectors and half the primary pipe are taken to boil at stagnation. With none, all is zero."""
    if not plant.collectors:
        return Hardware(**{field.name: 0.0 for field in fields(Hardware)})
    flow_l_h = plant.flow_kg_s * 3600 / fluid.density_kg_l(plant.glycol_fraction)
    exchanger_kw = plant.exchanger_w_k * RATING_DIFFERENCE_K / 1000
    coil_area_m2 = plant.exchanger_w_k / COIL_W_M2_K if plant.system in COIL_SYSTEMS else None
    collectors_l, pipe_l = COLLECTOR_L_M2 * plant.area_m2, plant.primary_pipe.volume_l
    fluid_l = collectors_l + pipe_l + (COIL_L_M2 * coil_area_m2 if coil_area_m2 else PLATE_L_KW * exchanger_kw)
    if plant.system == "dwelling_tanks" and plant.distribution_pipe:
        fluid_l += plant.distribution_pipe.volume_l
    boiling_l = collectors_l + pipe_l / 2
    circuits = 1 if plant.parts.pump else plant.storage_tanks
    return Hardware(
        flow_l_h=flow_l_h,
        velocity_m_s=pipes.velocity_m_s(flow_l_h / circuits, plant.primary_pipe.diameter_mm),
        exchanger_kw=exchanger_kw,
        coil_area_m2=coil_area_m2,
        glycol_fraction=plant.glycol_fraction,
        freeze_protection_c=fluid.freezing_point_c(plant.glycol_fraction),
        fluid_volume_l=fluid_l,
        expansion_vessel_l=expansion_vessel_l(fluid_l, boiling_l, plant.glycol_fraction, plant.static_height_m),
        cold_pressure_bar=cold_pressure_bar(plant.static_height_m),
        relief_pressure_bar=relief_pressure_bar(plant.static_height_m),
    )


def hardware_cautions(ordered: Hardware, site: Site) -> Iterator[Notice]:
    frost_c = min(site.climate.t_ambient_c) - FROST_MARGIN_K
    if ordered.freeze_protection_c > frost_c:
        yield Notice("frost_risk", {"t_c": ordered.freeze_protection_c, "needed_c": frost_c})
    if ordered.velocity_m_s > MOST_VELOCITY_M_S:
        yield Notice("pipe_too_narrow", {"value": ordered.velocity_m_s, "limit": MOST_VELOCITY_M_S})
