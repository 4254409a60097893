"""The smallest plant that complies: its collectors, their tilt and a commercial tank."""

from solarcore.sizing.curve import Curve, area_curve
from solarcore.sizing.economics import Economics, Prices, economics
from solarcore.sizing.search import Sizing, size
from solarcore.sizing.space import Design, Limits, Space, Trial
from solarcore.sizing.tanks import Tanks

__all__ = [
    "Curve",
    "Design",
    "Economics",
    "Limits",
    "Prices",
    "Sizing",
    "Space",
    "Tanks",
    "Trial",
    "area_curve",
    "economics",
    "size",
]
