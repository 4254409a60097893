"""From a plant and its load to the numbers that the compiled loop takes."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import get_type_hints

import numpy as np

from solarcore.climate.hours import MONTH_OF_DAY
from solarcore.climate.types import Resource
from solarcore.components import exchanger, pipes
from solarcore.components.pool import pool_demand_w
from solarcore.methods.hourly import _loop
from solarcore.methods.hourly._model import NO_LIMIT_C, Drivers, Model
from solarcore.methods.hourly.draws import draw_profile, household_profiles
from solarcore.plant import Load, Pipe, Plant
from solarcore.spec import DWELLING_SYSTEMS
from solarcore.units import DAYS_IN_MONTH, WATER_CP_J_KG_K, Array, Monthly, monthly

START_K = 7.0
STOP_K = 2.0
"""The differential controller, at the limits that HE4 2006 set."""
RESTART_BELOW_C = 120.0
"""Above this the collectors hold steam, and a pump that has stopped waits for them to cool."""
POOL_RESERVE_K = 1.0
"""How far the sun may heat a pool above its set point."""

_COPPER_J_L_K = 3440.0
_RING_FLOW_PER_LOSS = 8.0
"""The ring's flow is the one that loses 5 K when it runs 40 K above the building."""
_TAP_KG_S = 10 / 60
_DWELLING_EXCHANGER_RATING_K = 15.0
"""The mean difference at which a dwelling's exchanger gives its stated power: 60 to 25 °C against 10 to 45 °C."""

# A thermosiphon's absorber, and where its tank sits.
_RISER_M = 2.0
_RISER_BORE_M = 0.007
_RISERS_PER_M2 = 4.5
_TANK_INLET_ABOVE_M = 0.3
_BENDS = 10.0
"""The loss coefficients of the connecting pipes' bends and ends, together."""
_VISCOSITY_40C_M2_S = 1.6e-6
_BUOYANCY_PA_M_K = 9.81 * 0.6

_TINY = 1e-9
"""Stands for a capacity or a conductance of zero, which the loop divides by."""
FIELD_TYPES = get_type_hints(Model)


def _pipe_j_k(pipe: Pipe | None, cp_j_kg_k: float) -> float:
    """Of the fluid and the copper."""
    if pipe is None:
        return 0.0
    wall_l = max(pipe.length_m * math.pi * pipe.diameter_mm**2 / 4000 - pipe.volume_l, 0.0)
    return pipe.volume_l * cp_j_kg_k + wall_l * _COPPER_J_L_K


def _running_share(hours_day: float, profile: Array) -> Array:
    """A timed circulation runs in the hours of most draw."""
    share = np.empty(24)
    share[np.argsort(-profile, kind="stable")] = np.clip(hours_day - np.arange(24), 0.0, 1.0)
    return share


def _ring(plant: Plant) -> Pipe | None:
    return plant.distribution_pipe if plant.system in ("dwelling_exchangers", "dwelling_backup") else None


@lru_cache(maxsize=32)
def _timetables(use_shares: tuple[tuple[str, float], ...], apart: bool, hours_day: float) -> tuple[Array, Array]:
    """By hour: each group's share of the day's water, and how much of the hour the loop runs."""
    profile = draw_profile(use_shares)
    return household_profiles(profile) if apart else profile[:, None], _running_share(hours_day, profile)


def drivers_for(
    plant: Plant, load: Load, resource: Resource, effective_w_m2: Array, days: slice = slice(None)
) -> Drivers:
    def of_days(hourly: Array) -> Array:
        return np.array(np.reshape(hourly, (-1, 24))[days], dtype=float).ravel()

    apart = plant.system == "dwelling_tanks" and plant.dwellings > 1
    profiles, running = _timetables(tuple(load.use_shares), apart, plant.distribution_hours_day)
    wh_day = 1000 / np.array(DAYS_IN_MONTH)
    recirculating = running / running.sum() if running.any() else np.full(24, 1 / 24)
    losses_w = np.outer(wh_day * load.recirculation_loss_kwh, recirculating)
    losses_w += (wh_day * load.backup_tank_loss_kwh)[:, None] / 24
    ring, t_mains_c = _ring(plant), monthly(resource.site.climate.t_mains_c)
    # Each array is a fresh, writable one of one type: any other kind would have the loop compiled again.
    return Drivers(
        month_of_day=np.array(MONTH_OF_DAY[days], dtype=np.int64),
        t_air_c=of_days(resource.plane.t_ambient_c),
        stagnation_rise_k=replace(plant.collector, a1=_a1(plant)).stagnation_rise_k(of_days(effective_w_m2)),
        t_mains_c=np.array(t_mains_c, dtype=float),
        taps_w=np.ascontiguousarray((wh_day * load.drawn_kwh)[:, None, None] * profiles),
        backup_loss_w=losses_w / profiles.shape[1],
        pool_w=pool_demand_w(plant.pool, t_mains_c).copy() if plant.pool else np.zeros((12, 24)),
        ring_flow_w_k=running * (_RING_FLOW_PER_LOSS * ring.ua_w_k if ring else 0.0),
        pool_heated=(_days_in_service(plant.pool.occupancy) if plant.pool else np.zeros(365))[days].copy(),
    )


def _days_in_service(occupancy: Monthly) -> Array:
    """A part of a month is a run of whole days, as the sun of the closed ones is of no use to the open ones."""
    months = zip(occupancy, DAYS_IN_MONTH, strict=True)
    return np.concatenate([np.clip(share * days - np.arange(days), 0.0, 1.0) for share, days in months])


def _a1(plant: Plant) -> float:
    return max(plant.collector.a1, 1e-3)


def _tap_effectiveness(plant: Plant, drivers: Drivers) -> float:
    """A dwelling's exchanger works at the flow of an open tap, however low the building's mean flow is."""
    if plant.system != "dwelling_exchangers":
        return 1.0
    lift_k = max(plant.set_point_c - drivers.t_mains_c.mean(), 1.0)
    flow_w_k = max(plant.dwellings * _TAP_KG_S * WATER_CP_J_KG_K, drivers.taps_w.max() / lift_k)
    ua_w_k = 1000 * plant.dwelling_exchangers_kw / _DWELLING_EXCHANGER_RATING_K
    return exchanger.counterflow_effectiveness(ua_w_k, flow_w_k)


def _thermosiphon_circuit(plant: Plant) -> dict[str, float]:
    """Buoyancy acts from the middle of the collectors up to the tank. Friction is laminar, and in the bends.

    Several kits are so many circuits in parallel, each with its share of the pipe.
    """
    pipe, kits = plant.primary_pipe, plant.storage_tanks
    bore_m = pipes.bore_mm(pipe.diameter_mm) / 1000
    risers = _RISERS_PER_M2 * plant.area_m2 / plant.in_series
    length_per_bore4 = plant.in_series * _RISER_M / (risers * _RISER_BORE_M**4) + pipe.length_m / kits**2 / bore_m**4
    height_m = _RISER_M / 2 * math.sin(math.radians(plant.tilt_deg)) + _TANK_INLET_ABOVE_M
    return {
        "head_pa_k": _BUOYANCY_PA_M_K * height_m,
        "laminar_pa_s_kg": 128 * _VISCOSITY_40C_M2_S / math.pi * length_per_bore4,
        "bends_pa_s2_kg2": _BENDS / (2 * 1000 * (kits * math.pi * bore_m**2 / 4) ** 2),
    }


def _pool(plant: Plant, drivers: Drivers) -> dict[str, float]:
    pool = plant.pool
    if pool is None:
        return {"has_pool": False, "pool_c": 0, "pool_j_k": 1, "pool_reserve_j": 0, "pool_w_k": 0}
    capacity_j_k = max(1000 * pool.volume_m3 * WATER_CP_J_KG_K, _TINY)
    warmer_w = pool_demand_w(replace(pool, water_c=pool.water_c + POOL_RESERVE_K), monthly(drivers.t_mains_c))
    return {
        "has_pool": True,
        "pool_c": pool.water_c,
        "pool_j_k": capacity_j_k,
        "pool_reserve_j": capacity_j_k * POOL_RESERVE_K,
        "pool_w_k": float((warmer_w - drivers.pool_w).mean()) / POOL_RESERVE_K,
    }


def model_for(plant: Plant, drivers: Drivers, steps_per_hour: int, nodes: int) -> Model:
    collector, area_m2, groups = plant.collector, max(plant.area_m2, _TINY), drivers.taps_w.shape[2]
    natural, has_coil = plant.system == "thermosiphon", plant.system in exchanger.COIL_SYSTEMS
    ring = _ring(plant)
    risers = plant.distribution_pipe if plant.system in DWELLING_SYSTEMS and has_coil else None
    outdoor_w_k, indoor_w_k = max(plant.primary_pipe.ua_w_k, _TINY), risers.ua_w_k if risers else 0.0

    flow_w_k, ua_w_k = max(plant.flow_kg_s * plant.fluid_cp_j_kg_k, _TINY), max(plant.exchanger_w_k, _TINY)
    exchange_w_k = flow_w_k * exchanger.primary_effectiveness(plant.system, ua_w_k, flow_w_k)
    # The curve's slope 50 K above the air shapes the temperature profile along the field.
    loss_w_k = area_m2 * (_a1(plant) + 100 * collector.a2) + outdoor_w_k + indoor_w_k
    loop_w_k = _loop.loop_w_k(loss_w_k, flow_w_k, exchange_w_k)
    third = max(round(nodes / 3), 1)

    values = {
        "steps_per_hour": steps_per_hour,
        "steps_per_dark_hour": math.ceil(steps_per_hour / 4),
        "area_m2": area_m2,
        "a1": _a1(plant),
        "a2": collector.a2,
        "collector_j_k": area_m2 * max(1000 * collector.heat_capacity_kj_m2_k, 1.0),
        "pipe_j_k": max(sum(_pipe_j_k(pipe, plant.fluid_cp_j_kg_k) for pipe in (plant.primary_pipe, risers)), _TINY),
        "outdoor_pipe_w_k": outdoor_w_k,
        "indoor_pipe_w_k": indoor_w_k,
        "flow_w_k": flow_w_k,
        "loop_w_k": loop_w_k,
        "start_k": 0 if natural else START_K,
        "stop_k": 0 if natural else STOP_K * exchange_w_k / loop_w_k,
        "restart_below_c": NO_LIMIT_C if natural else RESTART_BELOW_C,
        "thermosiphon": natural,
        "coil_w_k": ua_w_k,
        "fluid_cp_j_kg_k": plant.fluid_cp_j_kg_k,
        **(_thermosiphon_circuit(plant) if natural else {}),
        "has_coil": has_coil,
        "node_j_k": max(plant.storage_l, 1e-3) * WATER_CP_J_KG_K / (groups * nodes),
        "node_w_k": plant.storage_ua_w_k / (groups * nodes),
        "charged_nodes": third if has_coil else max(nodes - third, 1),
        "tank_max_c": NO_LIMIT_C if natural else plant.storage_max_c,
        "relief_c": plant.storage_max_c if natural else NO_LIMIT_C,
        "room_c": plant.room_c,
        "ring_j_k": max(_pipe_j_k(ring, WATER_CP_J_KG_K), _TINY),
        "ring_w_k": ring.ua_w_k if ring else 0,
        # Dwelling exchangers share one return pipe with the ring's circulation; direct supply has its own.
        "ring_return_node": 0 if plant.system == "dwelling_exchangers" else nodes - third,
        "tap_effectiveness": _tap_effectiveness(plant, drivers),
        "set_point_c": plant.set_point_c,
        "backup_j_k": max(plant.backup_tank_l * WATER_CP_J_KG_K / groups, _TINY),
        "backup_w_k": plant.backup_tank_ua_w_k / groups if plant.backup_tank_l else 0,
        **_pool(plant, drivers),
    }
    # An int where a float is meant would have the loop compiled again.
    return Model(**{name: FIELD_TYPES[name](value) for name, value in values.items()})
