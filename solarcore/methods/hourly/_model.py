"""What the compiled loop is handed, what it remembers, and what it writes down.

A stream is measured by the heat that it carries per kelvin: W/K, or J/K over a step.
"""

from typing import Any, NamedTuple

import numpy as np

from solarcore.units import Array

Record = Any
"""One element of a numpy record array: the mutable structure that numba reads by field name."""

NO_LIMIT_C = 1e6


class Model(NamedTuple):
    """A plant reduced to numbers. Tank and backup figures are those of one group of dwellings."""

    steps_per_hour: int
    steps_per_dark_hour: int

    area_m2: float
    a1: float
    a2: float
    collector_j_k: float
    pipe_j_k: float
    outdoor_pipe_w_k: float
    indoor_pipe_w_k: float
    """The part of the collectors' own circuit that runs to the dwelling tanks."""
    flow_w_k: float
    loop_w_k: float
    """From the loop's mean temperature to the water that enters the exchanger."""
    start_k: float
    stop_k: float
    """The controller's stop difference, restated on the loop's mean temperature."""
    restart_below_c: float

    thermosiphon: bool
    coil_w_k: float
    fluid_cp_j_kg_k: float

    has_coil: bool
    node_j_k: float
    node_w_k: float
    charged_nodes: int
    """From the bottom: those around the coil, or those below the exchanger's return."""
    tank_max_c: float
    relief_c: float
    room_c: float

    ring_j_k: float
    """The ring is the distribution loop that runs from a central solar tank to the dwellings."""
    ring_w_k: float
    ring_return_node: int
    tap_effectiveness: float

    set_point_c: float
    backup_j_k: float
    backup_w_k: float

    has_pool: bool
    pool_c: float
    pool_j_k: float
    pool_reserve_j: float
    pool_w_k: float
    """How much faster the pool loses heat for each kelvin above its set point."""

    head_pa_k: float = 0.0
    """A thermosiphon's buoyancy for each kelvin that its fluid gains. Its friction follows, at 40 °C."""
    laminar_pa_s_kg: float = 0.0
    bends_pa_s2_kg2: float = 0.0


class Drivers(NamedTuple):
    """What changes with time."""

    month_of_day: Any
    t_air_c: Array
    stagnation_rise_k: Array
    """By hour of the year, as is the air: how far above it the collectors would settle with no flow."""
    t_mains_c: Array
    taps_w: Array
    """By month, hour and group."""
    backup_loss_w: Array
    """By month and hour, for one group."""
    pool_w: Array
    """By month and hour."""
    ring_flow_w_k: Array
    """By hour."""
    pool_heated: Array
    """By day: how much of it the pool is in service."""


def _record(names: str) -> np.dtype[Any]:
    return np.dtype([(name, np.float64) for name in names.split()], align=True)


STATE = _record("collector_c pipe_c ring_c running pool_reserve_j lowest_collector_c lowest_tank_c peak_delivery_c")
GROUP = _record("backup_reserve_j sink_c uptake_j_k charge_j")
"""Solar heat that a group's backup tank holds above its set point, and working space for charging its coil."""
LEDGER = _record(
    "collector_loss_j primary_loss_j distribution_loss_j tank_loss_j relief_j surplus_loss_j hot_water_j pool_j "
    "collected_j backup_j curtailed_j stagnation_s running_s collector_c tank_top_c tank_bottom_c "
    "peak_collector_c peak_tank_c"
)
"""By month and hour of the day: sums, but for the two peaks."""
