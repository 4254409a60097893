"""A collector from the catalogue or from its data sheet. Studies share it with projects."""

from typing import Self

from django.utils.translation import gettext_lazy as _
from pydantic import model_validator

from cheq.catalog import lookup
from cheq.catalog.models import CAUTIOUS_IAM50
from cheq.schema import Ask, FieldError, Schema, When, choice, flag, number, text
from solarcore.components.collector import Collector, ReferenceArea

_SHEET = (When("collector.catalog", ("",)),)
REFERENCE_AREAS = {"aperture": _("Aperture area"), "gross": _("Gross area"), "absorber": _("Absorber area")}
_CURVE = ("area_m2", "eta0", "a1", "a2")
_OPTIONAL = ("name", "certificate", "iam50", "gross_area_m2", "test_flow_kg_h_m2", "heat_capacity_kj_m2_k")
ASSUMED = {"iam50": CAUTIOUS_IAM50, "test_flow_kg_h_m2": Collector.test_flow_kg_h_m2}
"""For a data sheet that leaves them out."""
_ALMOST_NO_LOSS = Ask(lambda a1: a1 < 0.5, _("%(value)s W/m²K is less than vacuum tubes lose. Check its decimals."))


class CollectorInput(Schema):
    """It must stand at the key ``collector``."""

    catalog: str | None = text(_("Collector"), default=None)
    name: str | None = text(_("Make and model"), default=None, when=_SHEET)
    area_m2: float | None = number(_("Area of one collector"), "m²", 0.2, 30, default=None, when=_SHEET)
    reference_area: ReferenceArea = choice(
        _("Which area that is"),
        REFERENCE_AREAS,
        default="aperture",
        when=_SHEET,
        help=_("It must be the one that η0, a1 and a2 refer to. Recent Solar Keymark sheets use the gross area."),
    )
    eta0: float | None = number(
        _("Optical efficiency η0"), "", 0.2, 0.95, default=None, when=_SHEET, help=_("As a fraction, such as 0.78.")
    )
    a1: float | None = number(
        _("Loss coefficient a1"), "W/m²K", 0.1, 25, default=None, when=_SHEET, ask=_ALMOST_NO_LOSS
    )
    a2: float | None = number(_("Loss coefficient a2"), "W/m²K²", 0, 0.25, default=None, when=_SHEET)
    iam50: float | None = number(_("Incidence modifier at 50°"), "", 0.5, 1.5, default=None, when=_SHEET)
    test_flow_kg_h_m2: float | None = number(_("Test flow"), "kg/h·m²", 10, 300, default=None, when=_SHEET)
    gross_area_m2: float | None = number(_("Gross area of one collector"), "m²", 0.2, 35, default=None, when=_SHEET)
    heat_capacity_kj_m2_k: float | None = number(_("Heat capacity"), "kJ/m²K", 1, 100, default=None, when=_SHEET)
    certificate: str | None = text(_("Certificate number"), default=None, when=_SHEET)
    certified: bool = flag(
        _("Origin of the curve"), _("Certified test"), _("Own calculation, not certified"), default=True, when=_SHEET
    )

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        given = [name for name in (*_CURVE, "iam50") if getattr(self, name) is not None]
        if self.catalog and given:
            raise FieldError(given[0], str(_("Give either a catalogue collector or its data sheet, not both.")))
        if not self.catalog and not given:
            raise FieldError("catalog", str(_("Choose one from the catalogue, or enter its data sheet.")), missing=True)
        for name in () if self.catalog else _CURVE:
            if name not in given:
                raise FieldError(name, str(_("This value is needed.")), missing=True)
        if self.area_m2 and self.gross_area_m2 and self.area_m2 > self.gross_area_m2:
            raise FieldError("gross_area_m2", str(_("It cannot be less than the area that the curve refers to.")))
        return self

    def assumed(self) -> dict[str, float]:
        """The blanks of a data sheet, with the values that they take."""
        return {name: value for name, value in ASSUMED.items() if not self.catalog and getattr(self, name) is None}

    def to_core(self) -> Collector:
        if self.catalog:
            return lookup.find_collector(self.catalog)
        stated = self.model_dump(include={*_CURVE, *_OPTIONAL, "reference_area", "certified"}, exclude_none=True)
        return Collector(**stated | self.assumed())
