"""The ways in which a plant grows: more strings of collectors on one storage, or more kits of one kind."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from solarcore.he4.checks import STORAGE_L_M2
from solarcore.sizing._planes import is_one_field
from solarcore.sizing.space import Space
from solarcore.sizing.tanks import TANK_SIZES_L, THERMOSIPHON_SIZES_L, Tanks
from solarcore.systems import PARTS

MOST_KITS = 500


@dataclass(frozen=True)
class Line:
    strings: range
    """The sizes of its field. For a kit, the step is one kit's strings, times the houses that each have one."""
    tanks: Tanks
    is_kit: bool = False

    def tanks_for(self, strings: int) -> Tanks:
        kits = strings // self.strings.step * self.tanks.count
        return Tanks(kits, self.tanks.each_l) if self.is_kit else self.tanks

    def up_to(self, most: int) -> range:
        return range(self.strings.start, min(self.strings.stop, most + 1), self.strings.step)


def choices(space: Space) -> Iterator[list[Line]]:
    """Each list is searched only if those before it have no answer: a kit that the user has stated comes first."""
    if PARTS[space.spec.system].pump:
        yield [Line(space.strings_for(tanks), tanks) for tanks in space.tanks]
        return
    if own := own_kit(space):
        yield [own]
    yield _kits(space, THERMOSIPHON_SIZES_L) or _kits(space, TANK_SIZES_L[:-5])


def own_kit(space: Space) -> Line | None:
    """The project's kit, if its collectors and its tank are stated and suit each other."""
    storage, collectors = space.spec.storage, space.spec.field.all_collectors
    if PARTS[space.spec.system].pump or not (storage.tanks and storage.volume_l and space.spec.field.collectors):
        return None
    strings, rest = divmod(collectors, storage.tanks * space.step)
    each_l = round(storage.volume_l / storage.tanks, 9)
    return _kit(space, strings, each_l) if not rest and _suits(space, strings, each_l) else None


def is_one_kit_only(space: Space) -> bool:
    """Several kits must share one plane."""
    return not PARTS[space.spec.system].pump and not is_one_field(space.spec.field)


def _suits(space: Space, strings: int, each_l: float) -> bool:
    return STORAGE_L_M2[0] < round(each_l / (strings * space.string_m2), 9) < STORAGE_L_M2[1]


def _kits(space: Space, sizes_l: tuple[int, ...]) -> list[Line]:
    """Those with the most litres for each m² first, since they tend to need the fewest collectors."""
    kinds = [
        (strings, each_l)
        for each_l in sizes_l
        for strings in range(1, math.ceil(each_l / STORAGE_L_M2[0] / space.string_m2))
        if _suits(space, strings, each_l)
    ]
    return [_kit(space, *kind) for kind in sorted(kinds, key=lambda kind: -kind[1] / kind[0])]


def _kit(space: Space, strings: int, each_l: float) -> Line:
    most = 1 if is_one_kit_only(space) else MOST_KITS
    step = space._houses * strings
    sizes = range(math.ceil(space._least_strings / step) * step, min(most * strings, space.most_strings) + 1, step)
    return Line(sizes, Tanks(space._houses, each_l), is_kit=True)


def scaled_tanks(space: Space, volume_l: float) -> Tanks:
    """Any volume, in as few tanks as the largest on sale would make it."""
    count = math.ceil(volume_l / (TANK_SIZES_L if PARTS[space.spec.system].pump else THERMOSIPHON_SIZES_L)[-1])
    return Tanks(count, volume_l / count)
