"""A flat plate by its geometry and materials."""

from typing import Any, Self

from django.utils.translation import gettext_lazy as _
from pydantic import model_validator

from cheq.schema import FieldError, Schema, flag, number
from cheq.schema.kinds import Words
from solarcore.fields.flat_plate import FlatPlate

_PAPER = FlatPlate()
_LEAST_BORE_MM = 2.0


def _fraction(label: Words, low: float, default: float, **options: Any) -> Any:
    return number(label, "", low, 1, default=default, **options)


class FlatPlateInput(Schema):
    length_m: float = number(_("Length, along the tubes"), "m", 0.5, 6, default=_PAPER.length_m)
    width_m: float = number(_("Width"), "m", 0.4, 6, default=_PAPER.width_m)
    tubes: int = number(_("Parallel tubes"), "", 1, 100, default=_PAPER.tubes, integer=True)
    tube_diameter_mm: float = number(_("Outer diameter of the tubes"), "mm", 3, 30, default=_PAPER.tube_diameter_mm)
    header_diameter_mm: float = number(
        _("Outer diameter of the headers"), "mm", 8, 80, default=_PAPER.header_diameter_mm
    )
    wall_mm: float = number(_("Wall of tubes and headers"), "mm", 0.2, 3, default=_PAPER.wall_mm)
    gap_mm: float = number(_("Gap from absorber to cover"), "mm", 5, 100, default=_PAPER.gap_mm)
    transmittance: float = _fraction(_("Transmittance of the cover"), 0.5, _PAPER.transmittance)
    cover_emittance: float = _fraction(_("Emittance of the cover"), 0.05, _PAPER.cover_emittance)
    absorptance: float = _fraction(_("Absorptance of the absorber"), 0.5, _PAPER.absorptance)
    plate_emittance: float = _fraction(
        _("Emittance of the absorber"),
        0.02,
        _PAPER.plate_emittance,
        help=_("From 0.05 to 0.15 if it is selective; about 0.9 if it is painted."),
    )
    sheet_mm: float = number(_("Thickness of the absorber sheet"), "mm", 0.1, 5, default=_PAPER.sheet_mm)
    sheet_w_m_k: float = number(_("Conductivity of the absorber sheet"), "W/mK", 10, 420, default=_PAPER.sheet_w_m_k)
    back_insulation_mm: float = number(_("Insulation at the back"), "mm", 5, 200, default=_PAPER.back_insulation_mm)
    side_insulation_mm: float = number(_("Insulation at the sides"), "mm", 2, 100, default=_PAPER.side_insulation_mm)
    adiabatic_casing: bool = flag(
        _("Losses through back and sides"), _("Left out, as in the paper"), _("Counted in the balance"), default=False
    )
    plate_to_water_w_m2_k: float | None = number(
        _("Transfer from absorber to water"),
        "W/m²K",
        5,
        900,
        default=None,
        help=_("Leave it blank to have it calculated from the tubes, the sheet and the flow."),
    )
    iam50: float = _fraction(_("Incidence modifier at 50°"), 0.5, _PAPER.iam50)
    wind_m_s: float = number(_("Wind speed"), "m/s", 0, 15, default=_PAPER.wind_m_s)

    @model_validator(mode="after")
    def _buildable(self) -> Self:
        if min(self.tube_diameter_mm, self.header_diameter_mm) - 2 * self.wall_mm < _LEAST_BORE_MM:
            raise FieldError("wall_mm", str(_("It leaves less than 2 mm of bore.")))
        if self.tubes * self.tube_diameter_mm > 1000 * self.width_m:
            raise FieldError("tubes", str(_("So many tubes do not fit in the collector's width.")))
        return self

    def to_core(self) -> FlatPlate:
        return FlatPlate(**self.model_dump())
