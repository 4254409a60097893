"""The pumps' duties and their electricity. The losses that no project states are round figures of this program's."""

import math
from dataclasses import dataclass

from solarcore.components import heat_transfer, pipes
from solarcore.fields.hydraulics import RatedDrop, collector_drop_kpa, pump_power_w
from solarcore.lab.liquid import Liquid
from solarcore.results import Assessment

GRAVITY_M_S2 = 9.80665
WORKING_C = 40.0
FITTINGS = 0.3
"""Bends and valves, over the straight pipe's friction."""
COLLECTOR_KPA = 1.5
"""Across one collector at its test flow."""
EXCHANGER_KPA = {"coil": 10.0, "plates": 20.0}
GROUP_KPA = 10.0
"""The check valve, the balancing valve and the meter."""
SOLAR_HOURS = 2000.0
"""A year's running."""

_WATER_SIDE_KPA = 30.0
_LOOP_DROP_K = 3.0
_LEAST_LOOP_L_H = 250.0
_EFFICIENCY = 0.25
_LEAST_W = 15.0


@dataclass(frozen=True, kw_only=True)
class Duty:
    flow_l_h: float
    drop_kpa: float
    hours_year: float

    @property
    def head_m(self) -> float:
        """Metres of water, as pumps' curves are drawn."""
        return self.drop_kpa / GRAVITY_M_S2

    @property
    def kwh_year(self) -> float:
        power_w = pump_power_w(self.flow_l_h / 3600, self.drop_kpa, WORKING_C, _EFFICIENCY)
        return max(power_w, _LEAST_W) * self.hours_year / 1000


def duties(found: Assessment) -> dict[str, Duty]:
    """Of the plant's ``primary``, ``secondary``, ``loop``, ``pool`` and ``recirculation`` pumps, those that it has."""
    plant, pumps = found.plant, {}
    if plant.parts.pump:
        pumps["primary"] = _primary(found)
        water_side = Duty(flow_l_h=found.hardware.flow_l_h, drop_kpa=_WATER_SIDE_KPA, hours_year=SOLAR_HOURS)
        if plant.parts.exchanger == "plates":
            pumps["secondary"] = water_side
        if plant.pool:
            pumps["pool"] = Duty(flow_l_h=water_side.flow_l_h, drop_kpa=_WATER_SIDE_KPA, hours_year=SOLAR_HOURS / 2)
    if (loop := plant.distribution_pipe) and plant.parts.dwelling_part != "tank":
        water = heat_transfer.water(WORKING_C)
        kg_s = loop.ua_w_k * (plant.set_point_c - plant.room_c) / (water.cp_j_kg_k * _LOOP_DROP_K)
        pumps["loop" if plant.parts.solar_loop else "recirculation"] = Duty(
            flow_l_h=max(3600 * float(kg_s), _LEAST_LOOP_L_H),
            drop_kpa=_WATER_SIDE_KPA,
            hours_year=365 * plant.distribution_hours_day,
        )
    return pumps


def _primary(found: Assessment) -> Duty:
    """A closed circuit lifts nothing, unless it drains back and must be filled to its top at every start."""
    plant, flow_l_h = found.plant, found.hardware.flow_l_h
    liquid = Liquid(glycol_fraction=plant.glycol_fraction)
    density = float(liquid.density_kg_m3(WORKING_C))
    pipe = plant.primary_pipe
    bore_m, speed_m_s = pipes.bore_mm(pipe.diameter_mm) / 1000, pipes.velocity_m_s(flow_l_h, pipe.diameter_mm)
    kg_s = density * speed_m_s * math.pi * bore_m**2 / 4
    reynolds = heat_transfer.tube_reynolds(kg_s, bore_m, float(liquid.viscosity_pa_s(WORKING_C)))
    kpa_m = float(heat_transfer.friction_factor(reynolds)) / bore_m * density * speed_m_s**2 / 2000
    # The mains that feed the dwellings' coils are in this circuit. They are taken to be sized for the same friction.
    mains = plant.distribution_pipe if plant.parts.dwelling_part == "tank" else None
    length_m = pipe.length_m + (mains.length_m / 2 if mains else 0.0)

    collector = plant.collector
    rated = RatedDrop(drop_kpa=COLLECTOR_KPA, flow_kg_s=collector.test_flow_kg_h_m2 * collector.area_m2 / 3600)
    each_kpa = float(collector_drop_kpa(collector, kg_s * plant.in_series / plant.collectors, WORKING_C, rated))
    drop_kpa = (1 + FITTINGS) * length_m * kpa_m + plant.in_series * each_kpa
    drop_kpa += EXCHANGER_KPA[str(plant.parts.exchanger)] + GROUP_KPA
    if found.spec.field.overheating == "drainback":
        drop_kpa += density * GRAVITY_M_S2 * plant.static_height_m / 1000
    return Duty(flow_l_h=flow_l_h, drop_kpa=drop_kpa, hours_year=SOLAR_HOURS)
