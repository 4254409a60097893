"""One step of the consumers' side: the distribution ring, the draw, the backup and the pool."""

from solarcore.methods.hourly import _loop, _tank
from solarcore.methods.hourly._compile import kernel
from solarcore.methods.hourly._model import Model, Record
from solarcore.units import Array


@kernel
def circulate(model: Model, state: Record, nodes_c: Array, row: Record, flow_j_k: float, step_s: float) -> None:
    """Send the top of the tank round the ring, which stores heat and loses it, and back in lower down."""
    first = model.ring_return_node
    count = len(nodes_c) - first
    body, stream = _tank.approach(flow_j_k / model.node_j_k)
    offset_c, slope = _tank.outlet(nodes_c, first, count, 1, stream)
    # The tank gives flow × (offset + slope × ring − ring).
    room_c, loss_j_k = min(model.room_c, state.ring_c), model.ring_w_k * step_s
    both_j_k = flow_j_k * (1.0 - slope) + loss_j_k
    towards_c = (flow_j_k * offset_c + loss_j_k * room_c) / both_j_k
    mean_c, state.ring_c = _loop.drift(state.ring_c, towards_c, model.ring_j_k, both_j_k)
    _tank.flush(nodes_c, first, count, 1, mean_c, body, stream)
    _tank.settle(nodes_c)
    row.distribution_loss_j += loss_j_k * (mean_c - room_c)


@kernel
def draw(
    model: Model,
    state: Record,
    nodes_c: Array,
    group: Record,
    row: Record,
    taps_j: float,
    losses_j: float,
    mains_c: float,
    step_s: float,
) -> None:
    """Serve the taps, and the losses from the backup onwards, through the solar tank and the backup in series.

    The sun reaches those losses only in water drawn above the set point. The backup's tank keeps such a surplus for
    later, and the tempering valve lets through no more than can be used or kept.
    """
    need_j, reserve_j = taps_j + losses_j, group.backup_reserve_j
    backup_k = reserve_j / model.backup_j_k
    solar_j = spilt_j = 0.0
    if taps_j > 0.0:
        lift_k, top_c = max(model.set_point_c - mains_c, 1.0), nodes_c[len(nodes_c) - 1]
        flow_j_k = taps_j / (lift_k + backup_k)
        preheat_k = model.tap_effectiveness * (top_c - mains_c)
        inlet_c = top_c - preheat_k
        body, stream = _tank.approach(flow_j_k / model.node_j_k)
        space_j = model.backup_j_k * max(preheat_k - lift_k - backup_k, 0.0)
        valve = 1.0
        if preheat_k > lift_k:
            offset_c, slope = _tank.outlet(nodes_c, 0, len(nodes_c), 1, stream)
            offered_j = flow_j_k * (offset_c + (slope - 1.0) * inlet_c)
            if offered_j > need_j + space_j:
                valve = (need_j + space_j) / offered_j
        solar_j = valve * flow_j_k * (_tank.flush(nodes_c, 0, len(nodes_c), 1, inlet_c, body * valve, stream) - inlet_c)
        if inlet_c > nodes_c[0]:
            _tank.settle(nodes_c)
        # Heat that is neither needed nor kept can only go out of the taps.
        spilt_j = max(solar_j - need_j - space_j, 0.0)
        state.peak_delivery_c = max(state.peak_delivery_c, model.set_point_c + lift_k * spilt_j / taps_j)

    surplus_loss_j = min(model.backup_w_k * backup_k * step_s, reserve_j)
    available_j = reserve_j - surplus_loss_j + solar_j - spilt_j
    group.backup_reserve_j = max(available_j - need_j, 0.0)
    row.surplus_loss_j += surplus_loss_j
    row.hot_water_j += min(available_j, need_j)
    row.backup_j += max(need_j - available_j, 0.0)


@kernel
def heat_pool(model: Model, state: Record, row: Record, need_j: float, step_s: float) -> None:
    """Meet the pool's losses from the solar heat that it holds above its set point. Its backup does the rest."""
    used_j = min(state.pool_reserve_j, need_j)
    left_j = state.pool_reserve_j - used_j
    surplus_loss_j = left_j * min(model.pool_w_k * step_s / model.pool_j_k, 1.0)
    state.pool_reserve_j = left_j - surplus_loss_j
    row.pool_j += used_j
    row.surplus_loss_j += surplus_loss_j
