"""How a plant's contribution grows with its field."""

import math
from bisect import bisect_left
from dataclasses import dataclass

from solarcore.sizing.search import Sizing
from solarcore.sizing.space import Design, Trial
from solarcore.sizing.tanks import Tanks, sizes_l

_POINTS = 10


@dataclass(frozen=True, kw_only=True, eq=False)
class Curve:
    points: tuple[Trial, ...]
    overheating_from_m2: float | None
    """The smallest field that could give more than the demand in a month of normal use, if the curve reaches it."""


def area_curve(sizing: Sizing) -> Curve:
    """Up to twice the proposal, or the plant nearest to one, with its tilt and its litres of storage for each m²."""
    space, design = sizing.space, sizing.nearest.design
    own = design.collectors // space.step

    def trial(strings: int) -> Trial:
        if strings == own:
            return sizing.nearest
        volume_l = design.tanks.volume_l * strings / own
        count = math.ceil(volume_l / sizes_l(space.spec.system)[-1])
        tanks = Tanks(count, volume_l / count)
        return space.trial(Design(strings * space.step, design.tilt_deg, tanks))

    def overheats(strings: int) -> bool:
        return trial(strings).figure("overproduction_months", "months") > 0

    most = max(2 * own, 4)
    counts = sorted({own, *(max(round(most * at / _POINTS), 1) for at in range(1, _POINTS + 1))})
    onset_m2 = None
    for below, above in zip([0, *counts], counts, strict=False):
        if overheats(above):
            between = range(below + 1, above + 1)
            onset_m2 = between[bisect_left(between, True, hi=len(between) - 1, key=overheats)] * space.string_m2
            break
    return Curve(points=tuple(map(trial, counts)), overheating_from_m2=onset_m2)
