"""How a plant's contribution grows with its field."""

import math
from bisect import bisect_left
from dataclasses import dataclass

from solarcore.sizing._lines import scaled_tanks
from solarcore.sizing.search import Sizing
from solarcore.sizing.space import Design, Trial
from solarcore.sizing.tanks import Tanks

_POINTS = 10


@dataclass(frozen=True, kw_only=True, eq=False)
class Curve:
    points: tuple[Trial, ...]
    overheating_from_m2: float | None
    """The smallest field that could give more than the demand in a month of normal use, if the curve reaches it."""


def area_curve(sizing: Sizing) -> Curve:
    """Up to twice the proposal, or the plant nearest to one, with its tilt and its litres of storage for each m².

    Thermosiphons grow by whole kits, and an enlargement starts from the collectors that were there.
    """
    space, design = sizing.space, sizing.nearest.design
    in_kits = space._in_kits and design.collectors % (design.tanks.count * space.step) == 0
    unit = design.collectors // design.tanks.count if in_kits else space.step
    own, least = design.collectors // unit, math.ceil(space._least_strings * space.step / unit)

    def trial(units: int) -> Trial:
        if units == own:
            return sizing.nearest
        volume_l = design.tanks.volume_l * units / own
        tanks = Tanks(units, design.tanks.each_l) if in_kits else scaled_tanks(space, volume_l)
        return space.trial(Design(units * unit, design.tilt_deg, tanks))

    def overheats(units: int) -> bool:
        return trial(units).figure("overproduction_months", "months") > 0

    most = max(2 * own, 4)
    counts = sorted({own, *(max(round(most * at / _POINTS), least) for at in range(1, _POINTS + 1))})
    onset_m2 = None
    for below, above in zip([least - 1, *counts], counts, strict=False):
        if overheats(above):
            between = range(below + 1, above + 1)
            first = between[bisect_left(between, True, hi=len(between) - 1, key=overheats)]
            onset_m2 = first * unit * space.spec.collector.area_m2
            break
    return Curve(points=tuple(map(trial, counts)), overheating_from_m2=onset_m2)
