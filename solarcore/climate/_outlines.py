"""The order in which a skyline's points are joined."""

from itertools import pairwise

from solarcore.climate.types import Skyline


def one_way(azimuths: list[float]) -> bool:
    return sorted(azimuths) in (azimuths, azimuths[::-1])


def is_drawn(skyline: Skyline) -> bool:
    """Whether it turns back and has a vertical edge. Sorting it would then put the wall on the edge's other side."""
    azimuths = [azimuth for azimuth, _elevation in skyline]
    return not one_way(azimuths) and len(set(azimuths)) < len(set(skyline))


def sweeps(skyline: Skyline) -> list[Skyline]:
    """Outlines from east to west. Readings in any order make one; a drawing makes one each time that it turns."""
    if not is_drawn(skyline):
        eastmost_first = skyline[::-1] if skyline[0][0] > skyline[-1][0] else skyline
        return [tuple(sorted(eastmost_first, key=lambda point: point[0]))]
    runs = [[skyline[0]]]
    for before, point in pairwise(skyline):
        if (point[0] - before[0]) * (before[0] - runs[-1][0][0]) < 0:
            runs.append([before])
        runs[-1].append(point)
    return [outline for run in runs for outline in sweeps(tuple(run))]
