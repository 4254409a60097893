"""The compiled time loop."""

from solarcore.methods.hourly import _collect, _supply, _tank
from solarcore.methods.hourly._compile import compiled
from solarcore.methods.hourly._model import Drivers, Model, Record
from solarcore.units import Array


@compiled
def run_days(
    model: Model, drivers: Drivers, first_day: int, states: Record, tanks_c: Array, groups: Record, ledger: Record
) -> None:
    """Advance the state, the tanks and the groups from ``first_day`` to the year's end, adding to the ledger."""
    state = states[0]
    count, nodes = tanks_c.shape
    for day in range(first_day, len(drivers.month_of_day)):
        month = drivers.month_of_day[day]
        mains_c = drivers.t_mains_c[month]
        for hour in range(24):
            row = ledger[month, hour]
            air_c, rise_k = drivers.t_air_c[24 * day + hour], drivers.stagnation_rise_k[24 * day + hour]
            steps = model.steps_per_hour if rise_k > 0.0 else model.steps_per_dark_hour
            step_s = 3600.0 / steps
            pool_need_j = drivers.pool_w[month, hour] * drivers.pool_heated[day] * step_s
            losses_j = drivers.backup_loss_w[month, hour] * step_s
            # An outdoor tank stays at freezing point while it makes ice.
            around_c = max(air_c, 0.0) if model.thermosiphon else model.room_c
            cooling = _tank.approach(model.node_w_k * step_s / model.node_j_k)[0]

            for _ in range(steps):
                if rise_k > 0.0:
                    _collect.collect(model, state, tanks_c, groups, row, rise_k, air_c, pool_need_j, step_s)
                else:
                    _collect.rest(model, state, row, 0.0, air_c, step_s)
                if model.has_pool:
                    _supply.heat_pool(model, state, row, pool_need_j, step_s)
                for index in range(count):
                    nodes_c, taps_j = tanks_c[index], drivers.taps_w[month, hour, index] * step_s
                    if nodes_c[nodes - 1] > model.relief_c:
                        row.relief_j += model.node_j_k * _tank.cool(nodes_c, model.relief_c, 1.0)
                        row.stagnation_s += step_s
                    row.peak_tank_c = max(row.peak_tank_c, nodes_c[nodes - 1])
                    if model.ring_w_k > 0.0:
                        drawn_j_k = taps_j / max(model.set_point_c - mains_c, 1.0)
                        flow_j_k = max(drivers.ring_flow_w_k[hour] * step_s, drawn_j_k)
                        _supply.circulate(model, state, nodes_c, row, flow_j_k, step_s)
                    _supply.draw(model, state, nodes_c, groups[index], row, taps_j, losses_j, mains_c, step_s)
                    row.tank_loss_j += model.node_j_k * _tank.cool(nodes_c, around_c, cooling)
                row.peak_collector_c = max(row.peak_collector_c, state.collector_c)

            row.collector_c += state.collector_c
            state.lowest_collector_c = min(state.lowest_collector_c, state.collector_c)
            for index in range(count):
                row.tank_top_c += tanks_c[index, nodes - 1]
                row.tank_bottom_c += tanks_c[index, 0]
                state.lowest_tank_c = min(state.lowest_tank_c, tanks_c[index, 0])
