"""The roof that a field takes."""

from solarcore.components.collector import Collector
from solarcore.fields.ground import ground
from solarcore.spec import Mounting

FRAME_ALLOWANCE = 1.1
"""Gross area over aperture or absorber area, for a data sheet that gives no gross area."""


def gross_area_m2(collector: Collector) -> float:
    if collector.gross_area_m2:
        return collector.gross_area_m2
    return collector.area_m2 * (1.0 if collector.reference_area == "gross" else FRAME_ALLOWANCE)


def roof_area_m2(
    collector: Collector, collectors: int, tilt_deg: float, mounting: Mounting, latitude_deg: float
) -> float:
    """The gross area where collectors lie on the roof. On frames, the level area of each row and its gap."""
    each_m2 = gross_area_m2(collector)
    if mounting != "general":
        return collectors * each_m2
    # The area does not depend on the collector's shape, or on how many stand in a row.
    return ground(
        lines=1, in_series=collectors, gross_area_m2=each_m2, length_m=1.0, tilt_deg=tilt_deg, latitude_deg=latitude_deg
    ).area_m2
