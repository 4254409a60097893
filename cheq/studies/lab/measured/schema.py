"""The fields of a collector test."""

from typing import Literal, Self

from django.utils.translation import gettext_lazy as _
from pydantic import model_validator

from cheq.catalog.schema import CollectorInput
from cheq.catalog.schema.collector import REFERENCE_AREAS
from cheq.schema import FieldError, Schema, When, choice, flag, group, number, text
from cheq.studies.lab.schema import LabFile, LiquidInput, ambient, incidence_modifier, irradiance, needed

FORMAT = "cheq-collector-test/1"
MOST_POINTS = 4000
"""Two sets of so many still make a file that can be imported."""
DIMMEST_W_M2 = 100
LIQUID_C = (-30, 250)


class Point(Schema):
    irradiance_w_m2: float = irradiance()
    ambient_c: float = ambient()
    inlet_c: float = number(_("Inlet temperature"), "°C", *LIQUID_C)
    outlet_c: float = number(_("Outlet temperature"), "°C", *LIQUID_C)
    flow_kg_s: float | None = number(_("Mass flow"), "kg/s", 0, 1000, default=None)
    flow_l_h: float | None = number(_("Volume flow"), "l/h", 0, 3_600_000, default=None)
    """At the inlet. It is kept as a volume, so that it follows the liquid that is chosen later."""

    @model_validator(mode="after")
    def _one_flow(self) -> Self:
        if (self.flow_kg_s is None) == (self.flow_l_h is None):
            raise FieldError("flow_kg_s", str(_("Give either flow_kg_s or flow_l_h.")))
        return self


class Tested(Schema):
    name: str | None = text(_("Name of the collector"), default=None, longest=100)
    area_m2: float = number(
        _("Area"), "m²", 0.05, 100_000, help=_("Of everything that the measured flow passes through.")
    )
    reference_area: str = choice(_("Which area that is"), REFERENCE_AREAS, default="aperture")
    iam50: float = incidence_modifier()
    liquid: LiquidInput = group(_("Liquid"), factory=LiquidInput)
    file_name: str | None = text(_("File"), default=None)
    skipped_rows: int | None = number(_("Rows without sun or flow"), "", 0, 1e6, integer=True, default=None)
    simulated: bool = flag(_("Origin of the points"), _("Simulated"), _("Measured"), default=False)
    points: list[Point] | None = group(_("Test points"), default=None)

    @model_validator(mode="after")
    def _has_points(self) -> Self:
        if not self.points:
            raise FieldError("points", str(_("Upload a file with the test's points.")), missing=True)
        if len(self.points) > MOST_POINTS:
            raise FieldError("points", _("There are too many rows: at most %(most)s.") % {"most": MOST_POINTS})
        return self


class CollectorTestFile(LabFile):
    implied = {"second": ("with_second", True), "collector": ("with_model", True)}

    format: Literal["cheq-collector-test/1"] = choice(_("Format"), {FORMAT: FORMAT}, default=FORMAT)
    first: Tested = group(_("Collector A"))
    with_second: bool = flag(_("Compare with a second test"), _("Yes"), _("No"), default=False)
    second: Tested | None = group(_("Collector B"), default=None, when=(When("with_second", ("true",)),))
    with_model: bool = flag(_("Compare with a known curve"), _("Yes"), _("No"), default=False)
    collector: CollectorInput | None = group(_("Known curve"), default=None, when=(When("with_model", ("true",)),))
    min_irradiance_w_m2: float = number(
        _("Least irradiance"),
        "W/m²",
        DIMMEST_W_M2,
        1200,
        default=700.0,
        thousands=True,
        help=_("Dimmer points are left out. A steady-state test asks for 700."),
    )
    seed: int = number(
        _("Seed of the bootstrap"),
        "",
        0,
        999_999,
        integer=True,
        default=1,
        help=_("The same seed gives the same bands."),
    )

    @model_validator(mode="after")
    def _has_rivals(self) -> Self:
        if self.with_second and self.second is None:
            raise needed("second")
        if self.with_model and self.collector is None:
            raise needed("collector")
        return self
