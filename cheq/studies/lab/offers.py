"""A designed or fitted curve, as it would become the user's own collector."""

from dataclasses import dataclass
from typing import Any

from cheq.catalog.schema import CollectorInput
from cheq.problems import InvalidInputError
from cheq.schema import validate
from solarcore.lab.curve import Curve


@dataclass(frozen=True, kw_only=True)
class Offer:
    sheet: dict[str, Any]
    """The fields of an ``OwnCollector``, which are also those of a data sheet."""
    basis: str
    """How the curve was obtained."""
    refusals: tuple[str, ...]
    """Why it cannot be used in a project. Empty if it can."""

    def to_json(self) -> dict[str, Any]:
        sheet = None if self.refusals else {**self.sheet, "certified": False}
        return {"collector": sheet, "basis": self.basis, "refusals": list(self.refusals)}


def offer(curve: Curve, basis: str, refusals: list[str], *, name: str, area_m2: float, **more: Any) -> Offer:
    """``curve`` must be on the mean fluid temperature."""
    sheet = {"name": name[:200], "area_m2": round(area_m2, 4), **more}
    sheet |= {"eta0": round(curve.eta0, 4), "a1": round(curve.a1, 3), "a2": round(curve.a2, 5)}
    try:
        validate(CollectorInput, sheet)
    except InvalidInputError as error:
        refusals = [*refusals, *(f"{problem.label}: {problem.message}" for problem in error.problems)]
    return Offer(sheet=sheet, basis=basis, refusals=tuple(refusals))
