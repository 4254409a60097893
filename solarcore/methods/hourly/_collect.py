"""One step of the solar circuit: the controller, and the heat that goes to the tanks and the pool."""

from solarcore.methods.hourly import _loop, _tank
from solarcore.methods.hourly._compile import kernel
from solarcore.methods.hourly._model import NO_LIMIT_C, Model, Record
from solarcore.units import Array

_FULL_WITHIN_K = 1.0
"""A tank whose lower sensor is this close to its limit takes no heat."""
_HANDOVER_K = 4.0
"""The pool's share of the flow grows from none to all as the tank's mean rises this far above the set point."""


@kernel
def _coldest_sink(model: Model, tanks_c: Array, groups: Record) -> tuple[float, bool]:
    """What the controller compares the collectors with, and whether every tank is full."""
    coldest_c = coldest_full_c = NO_LIMIT_C
    for index in range(len(tanks_c)):
        nodes_c = tanks_c[index]
        sink_c = _tank.total(nodes_c, model.charged_nodes) / model.charged_nodes if model.has_coil else nodes_c[0]
        groups[index].sink_c = sink_c
        if sink_c > model.tank_max_c - _FULL_WITHIN_K:
            coldest_full_c = min(coldest_full_c, sink_c)
        else:
            coldest_c = min(coldest_c, sink_c)
    full = coldest_c == NO_LIMIT_C
    return coldest_full_c if full else coldest_c, full


@kernel
def _charge_coils(
    model: Model, tanks_c: Array, groups: Record, open_c: float, resistance_k_j: float, sink_j_k: float, most_j: float
) -> tuple[float, bool]:
    """Share the loop's heat among the coils whose valves are open. Returns it, and whether every one hit its limit."""
    count, nodes = tanks_c.shape
    coil_j_k = sink_j_k / count
    steady_j_k = coil_j_k / (1.0 + resistance_k_j * sink_j_k)
    for index in range(count):
        nodes_c, group = tanks_c[index], groups[index]
        full = group.sink_c > model.tank_max_c - _FULL_WITHIN_K
        # The water that warms with the coil's own is whatever lies within reach of this step's rise.
        reach_c = group.sink_c + (open_c - group.sink_c) * min(0.5 * steady_j_k / (nodes * model.node_j_k), 1.0)
        warmed = model.charged_nodes
        sum_c = group.sink_c * warmed
        while warmed < nodes and nodes_c[warmed] <= reach_c:
            sum_c += nodes_c[warmed]
            warmed += 1
        group.sink_c = sum_c / warmed
        stream = _tank.approach(coil_j_k / (warmed * model.node_j_k))[1]
        group.uptake_j_k = 0.0 if full else coil_j_k * stream

    # Each pass closes the valves of the tanks that the last one found warmer than the loop.
    mean_c = open_c
    for _ in range(count):
        uptake_j_k = weighted_j = 0.0
        for group in groups:
            if group.sink_c < mean_c:
                uptake_j_k += group.uptake_j_k
                weighted_j += group.uptake_j_k * group.sink_c
        mean_c = (open_c + resistance_k_j * weighted_j) / (1.0 + resistance_k_j * uptake_j_k)

    offered_j = 0.0
    for group in groups:
        group.charge_j = group.uptake_j_k * max(mean_c - group.sink_c, 0.0)
        offered_j += group.charge_j
    duty = most_j / offered_j if offered_j > most_j else 1.0
    given_j, limited = 0.0, duty * offered_j > 0.0
    for index in range(count):
        nodes_c, charge_j = tanks_c[index], duty * groups[index].charge_j
        if charge_j > 0.0:
            space_j = _tank.space_node_k(nodes_c, model.tank_max_c) * model.node_j_k
            limited = limited and charge_j > space_j
            charge_j = min(charge_j, space_j)
            _tank.heat_from_below(nodes_c, model.charged_nodes, charge_j / model.node_j_k)
            given_j += charge_j
    return given_j, limited


@kernel
def _charge_through_exchanger(
    model: Model, nodes_c: Array, open_c: float, resistance_k_j: float, run_s: float, most_j: float
) -> tuple[float, bool]:
    """Pump the bottom of the tank through a plate exchanger and back in above.

    Returns the heat, and whether the tank hit its limit.
    """
    flow_j_k, inlet = model.flow_w_k * run_s, model.charged_nodes - 1
    body, stream = _tank.approach(flow_j_k / model.node_j_k)
    offset_c, slope = _tank.outlet(nodes_c, inlet, model.charged_nodes, -1, stream)
    # The tank's outlet is (offset + slope × heat/flow) / (1 − slope).
    per_flow, per_rest = 1.0 / flow_j_k, 1.0 / (1.0 - slope)
    resistance_k_j += 1.0 / (model.loop_w_k * run_s) + slope * per_flow * per_rest
    offered_j = (open_c - offset_c * per_rest) / resistance_k_j
    heat_j = min(offered_j, most_j)
    if heat_j <= 0.0:
        return 0.0, False
    return_c = (offset_c + offered_j * per_flow) * per_rest
    if return_c > model.tank_max_c:
        space_j = _tank.space_node_k(nodes_c, model.tank_max_c) * model.node_j_k
        if heat_j >= space_j:
            _tank.heat_from_below(nodes_c, len(nodes_c), space_j / model.node_j_k)
            return space_j, True
        # The pump speeds up to keep the return at the tank's limit, so the whole tank fills to it.
        flow_j_k = heat_j / max(model.tank_max_c - (return_c - offered_j * per_flow), 1e-3)
        return_c = model.tank_max_c
        body, stream = _tank.approach(flow_j_k / model.node_j_k)
        offset_c, slope = _tank.outlet(nodes_c, inlet, model.charged_nodes, -1, stream)
        offered_j = flow_j_k * (return_c - offset_c - slope * return_c)
        if offered_j <= 0.0:
            return 0.0, False
        heat_j = min(heat_j, offered_j)
    _tank.flush(nodes_c, inlet, model.charged_nodes, -1, return_c, body * heat_j / offered_j, stream)
    _tank.settle(nodes_c)
    return heat_j, False


@kernel
def _book_losses(
    model: Model,
    row: Record,
    rise_k: float,
    air_c: float,
    start_c: float,
    collector_c: float,
    pipe_c: float,
    room_c: float,
    time_s: float,
) -> None:
    """Enter the losses at these mean temperatures. The collectors' is the chord of a1·ΔT + a2·ΔT²."""
    start_k = max(start_c - air_c, 0.0)
    slope_w_m2_k = _loop.chord_w_m2_k(model.a1, model.a2, start_k, rise_k)
    loss_w_m2 = slope_w_m2_k * (collector_c - air_c) - model.a2 * rise_k * start_k
    row.collector_loss_j += model.area_m2 * loss_w_m2 * time_s
    row.primary_loss_j += model.outdoor_pipe_w_k * (pipe_c - air_c) * time_s
    row.distribution_loss_j += model.indoor_pipe_w_k * (pipe_c - room_c) * time_s


@kernel
def rest(model: Model, state: Record, row: Record, rise_k: float, air_c: float, time_s: float) -> None:
    """With no flow, the collectors and the pipes each go their own way."""
    start_c, room_c = state.collector_c, min(model.room_c, state.pipe_c)
    field_w_k = model.area_m2 * _loop.chord_w_m2_k(model.a1, model.a2, start_c - air_c, rise_k)
    collector_c, state.collector_c = _loop.drift(start_c, air_c + rise_k, model.collector_j_k, field_w_k * time_s)
    pipe_w_k = model.outdoor_pipe_w_k + model.indoor_pipe_w_k
    around_c = air_c + (room_c - air_c) * model.indoor_pipe_w_k / pipe_w_k
    pipe_c, state.pipe_c = _loop.drift(state.pipe_c, around_c, model.pipe_j_k, pipe_w_k * time_s)
    _book_losses(model, row, rise_k, air_c, start_c, collector_c, pipe_c, room_c, time_s)
    state.running = 0.0


@kernel
def _wait_s(model: Model, state: Record, rise_k: float, air_c: float, start_at_c: float, step_s: float) -> float:
    """How much of the step passes before the resting collectors are hot enough for the pump to start."""
    now_c = state.collector_c
    if now_c >= start_at_c:
        return 0.0
    if air_c + rise_k <= start_at_c:
        return step_s
    field_w_k = model.area_m2 * _loop.chord_w_m2_k(model.a1, model.a2, now_c - air_c, rise_k)
    halfway_w = field_w_k * (air_c + rise_k - 0.5 * (now_c + start_at_c))
    return min(model.collector_j_k * (start_at_c - now_c) / halfway_w, step_s)


@kernel
def _running_loop(model: Model, state: Record, rise_k: float, air_c: float) -> tuple[float, float]:
    """Collectors and pipes together: their loss coefficient, and the temperature at which they would give nothing."""
    field_w_k = model.area_m2 * _loop.chord_w_m2_k(model.a1, model.a2, state.collector_c - air_c, rise_k)
    loss_w_k = field_w_k + model.outdoor_pipe_w_k + model.indoor_pipe_w_k
    room_k = min(model.room_c, state.pipe_c) - air_c
    return loss_w_k, air_c + (field_w_k * rise_k + model.indoor_pipe_w_k * room_k) / loss_w_k


@kernel
def _book_stagnation(model: Model, row: Record, loss_w_k: float, drive_k: float, given_j: float, time_s: float) -> None:
    """Enter what a limit kept from the tank: the steady gain at its temperature, through pipes and exchanger."""
    possible_j = drive_k * loss_w_k * model.loop_w_k / (loss_w_k + model.loop_w_k) * time_s
    if possible_j > given_j:
        row.curtailed_j += possible_j - given_j
        row.stagnation_s += time_s * (1.0 - given_j / possible_j)


@kernel
def collect(
    model: Model,
    state: Record,
    tanks_c: Array,
    groups: Record,
    row: Record,
    rise_k: float,
    air_c: float,
    pool_need_j: float,
    step_s: float,
) -> None:
    """Advance the solar circuit by one sunlit step."""
    tank_c, full = _coldest_sink(model, tanks_c, groups)
    pool_space_j = model.pool_reserve_j - state.pool_reserve_j + pool_need_j if pool_need_j > 0.0 else 0.0
    pool_c = model.pool_c + state.pool_reserve_j / model.pool_j_k
    sink_c = NO_LIMIT_C if full else tank_c
    if model.has_pool and pool_space_j > 0.0:
        sink_c = min(sink_c, pool_c)

    run_s = step_s
    if not state.running or sink_c == NO_LIMIT_C:
        boiling = state.collector_c > model.restart_below_c
        if boiling or sink_c == NO_LIMIT_C:
            loss_w_k, free_c = _running_loop(model, state, rise_k, air_c)
            _book_stagnation(model, row, loss_w_k, free_c - tank_c, 0.0, step_s)
        wait_s = step_s if boiling else _wait_s(model, state, rise_k, air_c, sink_c + model.start_k, step_s)
        rest(model, state, row, rise_k, air_c, wait_s)
        run_s -= wait_s
        if run_s < 1e-3:
            return
        pipe_share = model.pipe_j_k / (model.pipe_j_k + model.collector_j_k)
        state.collector_c = state.pipe_c = state.collector_c + pipe_share * (state.pipe_c - state.collector_c)

    start_c, capacity_j_k = state.collector_c, model.collector_j_k + model.pipe_j_k
    loss_w_k, free_c = _running_loop(model, state, rise_k, air_c)
    sink_w_k = model.loop_w_k
    if model.thermosiphon:
        sink_w_k = _loop.thermosiphon_w_k(model, loss_w_k, max(free_c - tank_c, 1e-3), start_c)
    open_c, resistance_k_j, weight = _loop.source(start_c, free_c, capacity_j_k, loss_w_k * run_s, sink_w_k * run_s)

    # In weak sun the pump cycles: it takes only the heat that leaves the loop at the stop difference.
    most_j = max(open_c - start_c - weight * (sink_c + model.stop_k - start_c), 0.0) / resistance_k_j
    sink_j_k = sink_w_k * run_s

    pool_j = pool_share = 0.0
    if model.has_pool:
        # A three-way valve parts the flow. Hot water comes first, if it needs heat and the sun can reach it.
        stored_c = _tank.total(tanks_c[0], tanks_c.shape[1]) / tanks_c.shape[1]
        # With a low limit, the pool must take over before the tank stops the pump.
        served_c = min(model.set_point_c, model.tank_max_c - 2.0 * _HANDOVER_K)
        pool_share = min(max((stored_c - served_c) / _HANDOVER_K, 0.0), 1.0)
        if full or free_c < tank_c + model.start_k:
            pool_share = 1.0
        load = resistance_k_j * sink_j_k
        alone_c = (open_c + load * pool_share * pool_c) / (1.0 + load * pool_share)
        shared_c = (open_c + load * (pool_share * pool_c + (1.0 - pool_share) * tank_c)) / (1.0 + load)
        offered_j = min(pool_share * sink_j_k * (min(alone_c, shared_c) - pool_c), most_j)
        pool_j = max(min(offered_j, pool_space_j), 0.0)
        if pool_j < offered_j:
            pool_share *= pool_j / offered_j
        state.pool_reserve_j += pool_j
        open_c -= resistance_k_j * pool_j
        most_j -= pool_j

    tank_j, limited = 0.0, full
    if not full and pool_share < 1.0:
        if model.has_coil:
            tank_j, limited = _charge_coils(model, tanks_c, groups, open_c, resistance_k_j, sink_j_k, most_j)
        else:
            tank_j, limited = _charge_through_exchanger(
                model, tanks_c[0], open_c, resistance_k_j, run_s * (1.0 - pool_share), most_j
            )
    limited = limited and pool_share < 1.0
    if limited:
        _book_stagnation(model, row, loss_w_k, free_c - tank_c, tank_j + pool_j, run_s)

    mean_c = open_c - resistance_k_j * tank_j
    _book_losses(model, row, rise_k, air_c, start_c, mean_c, mean_c, min(model.room_c, start_c), run_s)
    state.collector_c = state.pipe_c = start_c + (mean_c - start_c) / weight
    state.running = 0.0 if limited or free_c < sink_c + model.stop_k else 1.0
    row.collected_j += tank_j + pool_j
    row.running_s += run_s
