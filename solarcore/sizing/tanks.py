"""Solar storage as it is sold."""

import math
from dataclasses import dataclass

from solarcore.spec import System

TANK_SIZES_L = (80, 100, 120, 150, 200, 250, 300, 400, 500, 750, 1000, 1500, 2000, 2500, 3000, 4000, 5000)
THERMOSIPHON_SIZES_L = (100, 120, 150, 200, 250, 300)
MOST_STORAGE_L = 5_000_000


@dataclass(frozen=True)
class Tanks:
    """So many equal tanks."""

    count: int
    each_l: float

    @property
    def volume_l(self) -> float:
        return self.count * self.each_l


def sizes_l(system: System) -> tuple[int, ...]:
    return THERMOSIPHON_SIZES_L if system == "thermosiphon" else TANK_SIZES_L


def commercial_tanks(system: System, dwellings: int = 1) -> tuple[Tanks, ...]:
    """By rising volume. Beyond the largest tank come groups of equal ones, each about a quarter above the last."""
    if system == "dwelling_tanks":
        return tuple(Tanks(dwellings, each_l) for each_l in TANK_SIZES_L)
    sizes = sizes_l(system)
    ladder = [Tanks(1, each_l) for each_l in sizes]
    ladder += [*(Tanks(2, each_l) for each_l in sizes[-3:]), Tanks(3, sizes[-2])]
    count = 3
    while count * sizes[-1] <= MOST_STORAGE_L:
        ladder.append(Tanks(count, sizes[-1]))
        count = max(count + 1, math.floor(1.25 * count))
    return tuple(ladder)
