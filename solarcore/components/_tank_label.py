"""A tank's standing loss as its energy label gives it."""

from solarcore.components.tank import insulated_ua_w_k
from solarcore.spec import TankClass

_LABEL_RISE_K = 45.0
_BLEND_L = (500.0, 2000.0)
_CLASS_LIMITS: dict[TankClass, tuple[float, float]] = {
    "A+": (5.5, 3.16),
    "A": (8.5, 4.25),
    "B": (12.0, 5.93),
    "C": (16.66, 8.33),
    "D": (21.0, 10.33),
    "E": (26.0, 13.66),
    "F": (31.0, 16.66),
}


def label_ua_w_k(loss_w: float) -> float:
    """An energy label states the loss with the water 45 K above the room."""
    return loss_w / _LABEL_RISE_K


def class_loss_w(energy_class: TankClass, volume_l: float) -> float:
    """The most that a tank of a class loses: a + b·V^0.4 (Regulation (EU) 812/2013, annex II)."""
    fixed_w, factor = _CLASS_LIMITS[energy_class]
    return fixed_w + factor * volume_l**0.4


def usual_ua_w_k(volume_l: float, insulation_mm: float) -> float:
    """Up to 500 l the legal limit, which is class C's. From there it blends into :func:`insulated_ua_w_k`."""
    low_l, high_l = _BLEND_L
    weight = min(max((volume_l - low_l) / (high_l - low_l), 0.0), 1.0)
    return (1 - weight) * label_ua_w_k(class_loss_w("C", volume_l)) + weight * insulated_ua_w_k(volume_l, insulation_mm)
