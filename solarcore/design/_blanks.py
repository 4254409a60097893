"""The list of what was assumed."""

from typing import Any, TypeVar

from solarcore.components._tank_label import class_loss_w, label_ua_w_k
from solarcore.components.pipes import content_l_m, loss_w_m_k
from solarcore.findings import Assumption
from solarcore.plant import Pipe
from solarcore.spec import TankClass

_Value = TypeVar("_Value", float, int, bool)


class Blanks:
    """Fills the blanks of a project and keeps the list of what it assumed."""

    def __init__(self) -> None:
        self.assumptions: list[Assumption] = []

    def fill(self, path: str, given: _Value | None, default: _Value, rule: str) -> _Value:
        if given is not None:
            return given
        value: Any = round(default, 10) if isinstance(default, float) else default  # 50 × 2.3 is shown as 115
        self.assumptions.append(Assumption(path, value, rule))
        return value


def stated_ua_w_k(
    volume_l: float, tanks: int, ua_w_k: float | None, loss_w: float | None, energy_class: TankClass | None
) -> float | None:
    """Of so many equal tanks together, from whichever of the three the user gave."""
    if energy_class:
        loss_w = class_loss_w(energy_class, volume_l / tanks)
    return ua_w_k if loss_w is None else tanks * label_ua_w_k(loss_w)


def pipe(length_m: float, diameter_mm: float, insulation_mm: float, losing_diameter_mm: float) -> Pipe:
    return Pipe(
        length_m=length_m,
        diameter_mm=diameter_mm,
        insulation_mm=insulation_mm,
        ua_w_k=length_m * loss_w_m_k(losing_diameter_mm, insulation_mm),
        volume_l=length_m * content_l_m(diameter_mm),
    )
