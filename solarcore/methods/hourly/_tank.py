"""A stratified tank: equal nodes, numbered from the bottom.

Every update moves a node to a weighted mean of temperatures that already exist, so no step is too long for it.
"""

from solarcore.methods.hourly._compile import kernel
from solarcore.units import Array


@kernel
def approach(turnovers: float) -> tuple[float, float]:
    """For a stream that is ``turnovers`` times a mixed body: how far each moves towards the other's temperature.

    This is the trapezoidal rule, made as implicit as it takes for the body not to overshoot.
    """
    stream = 1.0 / max(1.0 + 0.5 * turnovers, turnovers)
    return turnovers * stream, stream


@kernel
def outlet(nodes_c: Array, first: int, count: int, direction: int, stream: float) -> tuple[float, float]:
    """A stream through ``count`` nodes leaves at ``offset + slope × inlet``: returns both."""
    offset_c, slope, kept = 0.0, 1.0, 1.0 - stream
    for step in range(count):
        offset_c = kept * offset_c + stream * nodes_c[first + step * direction]
        slope *= kept
    return offset_c, slope


@kernel
def flush(nodes_c: Array, first: int, count: int, direction: int, inlet_c: float, body: float, stream: float) -> float:
    """Send a stream through ``count`` nodes, and return the temperature at which it leaves."""
    stream_c, kept = inlet_c, 1.0 - stream
    for step in range(count):
        node = first + step * direction
        node_c = nodes_c[node]
        nodes_c[node] = node_c + body * (stream_c - node_c)
        stream_c = kept * stream_c + stream * node_c
    return stream_c


@kernel
def total(nodes_c: Array, count: int) -> float:
    """The sum of the lowest ``count`` temperatures."""
    sum_c = 0.0
    for node in range(count):
        sum_c += nodes_c[node]
    return sum_c


@kernel
def space_node_k(nodes_c: Array, limit_c: float) -> float:
    """The heat that would bring the whole tank to its limit, in kelvin of one node."""
    return limit_c * len(nodes_c) - total(nodes_c, len(nodes_c))


@kernel
def heat_from_below(nodes_c: Array, count: int, heat_node_k: float) -> None:
    """A coil stirs the lowest ``count`` nodes as it heats them, and the warm water rises until it meets warmer."""
    sum_c = total(nodes_c, count) + heat_node_k
    while count < len(nodes_c) and nodes_c[count] * count < sum_c:
        sum_c += nodes_c[count]
        count += 1
    level_c = sum_c / count
    for node in range(count):
        nodes_c[node] = level_c


@kernel
def settle(nodes_c: Array) -> None:
    """Mix every layer that is warmer than the water above it."""
    high = 1
    while high < len(nodes_c):
        if nodes_c[high - 1] > nodes_c[high] + 1e-9:
            low = high - 1
            sum_c = nodes_c[low] + nodes_c[high]
            while True:
                count = high - low + 1
                if high + 1 < len(nodes_c) and nodes_c[high + 1] * count < sum_c:
                    high += 1
                    sum_c += nodes_c[high]
                elif low > 0 and nodes_c[low - 1] * count > sum_c:
                    low -= 1
                    sum_c += nodes_c[low]
                else:
                    break
            level_c = sum_c / count
            for node in range(low, high + 1):
                nodes_c[node] = level_c
        high += 1


@kernel
def cool(nodes_c: Array, around_c: float, share: float) -> float:
    """Move each node a share of the way down to ``around_c``, never up. Returns the sum of their falls."""
    fall_k = 0.0
    for node in range(len(nodes_c)):
        step_k = share * max(nodes_c[node] - around_c, 0.0)
        nodes_c[node] -= step_k
        fall_k += step_k
    return fall_k
