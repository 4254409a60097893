"""The level ground that a field takes, with one line to a row."""

import math
from dataclasses import dataclass

_LOWEST_SUN_DEG = 5.0


@dataclass(frozen=True, kw_only=True)
class Ground:
    row_pitch_m: float
    """From the front of one row to the front of the next."""
    row_gap_m: float
    row_length_m: float
    depth_m: float
    area_m2: float
    """Every row is given its whole pitch, so the last has an aisle too."""


def ground(
    *, lines: int, in_series: int, gross_area_m2: float, length_m: float, tilt_deg: float, latitude_deg: float
) -> Ground:
    """Rows stand h/tan(61° − latitude) apart, IDAE's rule for four hours of sun at the winter solstice.

    ``length_m`` is the collector's side that runs up the slope.
    """
    tilt, sun = math.radians(tilt_deg), math.radians(max(61 - abs(latitude_deg), _LOWEST_SUN_DEG))
    gap_m = length_m * math.sin(tilt) / math.tan(sun)
    pitch_m = length_m * math.cos(tilt) + gap_m
    row_m = in_series * gross_area_m2 / length_m
    return Ground(
        row_pitch_m=pitch_m,
        row_gap_m=gap_m,
        row_length_m=row_m,
        depth_m=lines * pitch_m,
        area_m2=lines * pitch_m * row_m,
    )
