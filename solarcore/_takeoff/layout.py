"""The collectors of each plane, in rows."""

import math
from dataclasses import dataclass
from itertools import accumulate

from solarcore.components.collector import Collector
from solarcore.design._solar import COLLECTOR_LENGTH_M, usual_rows
from solarcore.fields.ground import ground
from solarcore.plant import Plane
from solarcore.results import Assessment
from solarcore.sizing.roof import gross_area_m2


@dataclass(frozen=True, kw_only=True)
class Layout:
    plane: Plane
    rows: tuple[int, ...]
    """The collectors in each, from the front."""
    width_m: float
    """Of one collector."""
    depth_m: float
    """Of one row: seen from above on frames, and along the slope on a roof."""
    spacing_m: float
    """From the front of one row to the front of the next."""
    on_frames: bool
    proposed: bool
    """The project gives no rows, so the calculation has no shade of one on another."""
    one_house: bool = False
    """The rows are those of each house, which has a roof of its own."""
    old: int = 0
    """Those that were there before an enlargement. They are taken to fill the planes, and the rows, in order."""

    @property
    def new_rows(self) -> tuple[int, ...]:
        """The new collectors in each row."""
        return tuple(
            min(max(end - self.old, 0), row) for row, end in zip(self.rows, accumulate(self.rows), strict=True)
        )

    @property
    def length_m(self) -> float:
        return max(self.rows) * self.width_m

    @property
    def whole_depth_m(self) -> float:
        return (len(self.rows) - 1) * self.spacing_m + self.depth_m


def even_rows(units: int, count: int) -> tuple[int, ...]:
    each, longer = divmod(units, count)
    return tuple(each + (row < longer) for row in range(count))


def gross_is_known(collector: Collector) -> bool:
    return bool(collector.gross_area_m2) or collector.reference_area == "gross"


def new_collectors(found: Assessment) -> int:
    works = found.spec.works
    return max(found.plant.collectors - ((works.existing_collectors or 0) if works.kind == "enlargement" else 0), 0)


def is_partly_new(found: Assessment) -> bool:
    """Whether new collectors join a pumped plant that was there."""
    return found.plant.parts.pump and 0 < new_collectors(found) < found.plant.collectors


def houses(found: Assessment) -> int:
    """Single-family houses with a heater each, which share no equipment. One for any other building."""
    return found.plant.heaters if found.spec.demand.single_family else 1


def is_shared_by_houses(found: Assessment) -> bool:
    """Whether several single-family houses have their collectors or their generator in common."""
    plant = found.plant
    is_in_each = plant.kit_each or (plant.heaters == plant.dwellings and not plant.collectors)
    return bool(found.spec.demand.single_family) and plant.dwellings > 1 and not is_in_each


def layouts(found: Assessment) -> tuple[Layout, ...]:
    return tuple(_layout(found, at) for at in range(len(found.plant.planes)))


def _layout(found: Assessment, at: int) -> Layout:
    plant, field = found.plant, found.spec.field
    plane, on_frames = plant.planes[at], field.mounting == "general"
    given = field.other_planes[at - 1] if at else field
    stated = plane.rows.count if plane.rows else given.rows if on_frames else None
    kit = 1 if plant.parts.pump or len(plant.planes) > 1 else plant.collectors // plant.storage_tanks
    collectors = plane.collectors
    if plant.kit_each:
        collectors = min(
            collectors, math.ceil(plant.storage_tanks / plant.dwellings) * plant.collectors // plant.storage_tanks
        )
        stated = None
    kit = kit if kit and collectors % kit == 0 else 1
    units = collectors // kit
    count = min(stated or usual_rows(collectors), units)
    side_m = field.collector_length_m or COLLECTOR_LENGTH_M
    usual = ground(
        lines=1,
        in_series=1,
        gross_area_m2=gross_area_m2(plant.collector),
        length_m=side_m,
        tilt_deg=plane.tilt_deg if on_frames else 0.0,
        latitude_deg=found.resource.site.latitude_deg,
    )
    old = plant.collectors - new_collectors(found) - sum(one.collectors for one in plant.planes[:at])
    return Layout(
        plane=plane,
        rows=tuple(kit * length for length in even_rows(units, count)),
        width_m=usual.row_length_m,
        depth_m=usual.row_pitch_m - usual.row_gap_m,
        spacing_m=plane.rows.spacing_m if plane.rows else math.ceil(round(10 * usual.row_pitch_m, 6)) / 10,
        on_frames=on_frames,
        proposed=not stated and count > 1,
        one_house=plant.kit_each,
        old=0 if plant.kit_each else min(max(old, 0), collectors),
    )
