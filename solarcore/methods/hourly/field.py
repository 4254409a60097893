"""The simulation's collectors on their own, for comparing with a measured field."""

import numpy as np

from solarcore.components.collector import Collector
from solarcore.methods.hourly import STEPS_PER_HOUR, _loop
from solarcore.units import Array


def field_heat_w(
    collector: Collector, area_m2: float, effective_w_m2: Array, t_air_c: Array, t_inlet_c: Array, flow_w_k: Array
) -> Array:
    """Each hour's mean heat, for consecutive hours with a given inlet temperature and flow times specific heat.

    It takes the time loop's own functions and step, heat capacity included, but no pipes and no controller.
    """
    capacity_j_k, step_s = area_m2 * 1000 * collector.heat_capacity_kj_m2_k, 3600 / STEPS_PER_HOUR
    rises_k = collector.stagnation_rise_k(effective_w_m2)
    heat_w, now_c = np.zeros(len(rises_k)), float(t_air_c[0])
    hours = np.column_stack([rises_k, t_air_c, t_inlet_c, flow_w_k]).tolist()
    for hour, (rise_k, air_c, inlet_c, stream_w_k) in enumerate(hours):
        for _ in range(STEPS_PER_HOUR):
            loss_w_k = area_m2 * _loop.chord_w_m2_k(collector.a1, collector.a2, now_c - air_c, rise_k)
            sink_j_k = step_s * _loop.loop_w_k(loss_w_k, stream_w_k, stream_w_k) if stream_w_k > 0 else 0.0
            open_c, resistance_k_j, weight = _loop.source(
                now_c, air_c + rise_k, capacity_j_k, loss_w_k * step_s, sink_j_k
            )
            heat_j = sink_j_k * (open_c - inlet_c) / (1 + resistance_k_j * sink_j_k)
            now_c += (open_c - resistance_k_j * heat_j - now_c) / weight
            heat_w[hour] += heat_j / 3600
    return heat_w
