"""The worked shading case of IDAE's technical conditions (PCT-C-REV, annex III), which gives a loss of 6.16 %.

The case is known by the share that is hidden of eight portions of the sun-path diagram, not by its skyline.
"""

from collections.abc import Iterator

from cheq.validation import Case
from cheq.validation.irradiation import measured_year, site_from_means
from solarcore.climate.resource import solar_resource
from solarcore.climate.types import Obstacle

PORTIONS = {
    "B4": (0.25, 1.89),
    "A5": (0.5, 1.84),
    "A6": (0.75, 1.79),
    "B6": (1.0, 1.51),
    "C6": (0.25, 1.65),
    "A8": (1.0, 0.98),
    "B8": (0.5, 0.99),
    "A10": (0.25, 0.11),
}
"""For each portion: the share that is hidden, and the per cent of the year's irradiation that table V-1 gives it."""

OBSTACLES = (
    Obstacle(azimuth_from_deg=-43, azimuth_to_deg=-34, distance_m=10, height_m=4.9),
    Obstacle(azimuth_from_deg=35, azimuth_to_deg=59, distance_m=10, height_m=8.7),
)
"""Fitted to the hidden shares, which they give to the nearest quarter, by geometry alone: not to the loss."""


def cases() -> Iterator[Case]:
    """On table V-1's own plane. The tolerance is what rounding each partly hidden portion to a quarter can hide.

    The table counts only the light that comes from the sun's paths, so it is held against the hidden beam. The loss
    that the program applies is larger, because obstacles hide diffuse light too.
    """
    site = site_from_means(measured_year("28_madrid_swec"))
    clear, shaded = solar_resource(site, 35, 0).plane, solar_resource(site, 35, 0, obstacles=OBSTACLES)
    hidden_beam = (clear.beam_w_m2 - shaded.plane.beam_w_m2).sum() / (clear.beam_w_m2 + clear.diffuse_w_m2).sum()
    yield Case(
        source="IDAE PCT-C-REV, annex III, table V-1",
        case=f"Worked case, fitted obstacles: % lost as beam ({100 * shaded.shading_loss:.1f} % with the hidden sky)",
        expected=sum(share * loss for share, loss in PORTIONS.values()),
        got=100 * float(hidden_beam),
        tolerance=sum(loss / 8 for share, loss in PORTIONS.values() if share < 1),
    )
