"""The absorber's fields."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal, Self, cast

from django.utils.translation import gettext_lazy as _
from pydantic import model_validator

from cheq.catalog import lookup
from cheq.schema import FieldError, Schema, When, choice, flag, group, number
from cheq.schema.kinds import Choice, Text, declare
from cheq.studies.lab.schema import LiquidInput, WeatherFile, ambient, incidence_modifier, irradiance, needed
from cheq.ui.numbers import format_number
from cheq.wording import describe
from solarcore.findings import InputError
from solarcore.lab.absorber import Absorber, Conditions, Corrugated, Insulation, Metal, Section, TubeAndFin

FORMAT = "cheq-absorber/1"
TEST_FLOW_KG_S_M2, TEST_WIND_M_S = 0.02, 3.0
"""Those of a steady-state collector test."""
SHAPES = {
    "corrugated": _("Trapezoidal corrugated ducts"),
    "tube_under": _("Tube under the plate"),
    "tube_in": _("Tube in the plate"),
    "tube_over": _("Tube over the plate"),
}
_METALS = {
    "aluminium": Metal(conductivity_w_mk=205, density_kg_m3=2700, specific_heat_j_kg_k=900),
    "copper": Metal(conductivity_w_mk=385, density_kg_m3=8930, specific_heat_j_kg_k=385),
    "steel": Metal(conductivity_w_mk=50, density_kg_m3=7850, specific_heat_j_kg_k=470),
    "stainless_steel": Metal(conductivity_w_mk=15, density_kg_m3=7900, specific_heat_j_kg_k=480),
}
_FLOWS_KG_S_M2 = (0.001, 0.3)
_MOST_COMPARED = 5
_BONDED = (When("shape", ("tube_under", "tube_over")),)
_INSULATED = (When("adiabatic", ("false",)),)


class _Catalogue(Mapping[str, str]):
    """The collectors on offer, read each time that a form is drawn."""

    def items(self) -> Any:
        return lookup.collector_choices()

    def __getitem__(self, key: str) -> str:
        return dict(self.items())[key]

    def __iter__(self) -> Iterator[str]:
        return iter(dict(self.items()))

    def __len__(self) -> int:
        return len(self.items())


@dataclass(frozen=True, kw_only=True)
class _CatalogueId(Choice):
    """It is looked up when calculating, so that a withdrawn collector still opens."""

    def clean(self, value: Any) -> str:
        return Text(label=self.label).clean(value).lower()


class Rival(Schema):
    catalog: str = declare(_CatalogueId(label=_("Collector"), options=_Catalogue()))


class CorrugationInput(Schema):
    top_width_mm: float = number(_("a · Width at the plate"), "mm", 2, 300)
    bottom_width_mm: float = number(_("b · Width at the bottom"), "mm", 0.5, 300)
    depth_mm: float = number(_("c · Depth of the duct"), "mm", 1, 60)
    wall_mm: float = number(_("e · Thickness of the folded sheet"), "mm", 0.1, 5)


class TubeInput(Schema):
    diameter_mm: float = number(_("D · Outer diameter"), "mm", 3, 60)
    wall_mm: float = number(_("e · Thickness of the wall"), "mm", 0.1, 6)
    bond_width_mm: float = number(_("s · Width of the bond"), "mm", 0.2, 50, default=4.0, when=_BONDED)
    bond_thickness_mm: float = number(_("g · Least thickness of the bond"), "mm", 0.01, 3, default=0.1, when=_BONDED)
    bond_conductivity_w_mk: float = number(
        _("Conductivity of the bond"),
        "W/m·K",
        0.1,
        420,
        default=50.0,
        when=_BONDED,
        help=_("About 50 for solder and 1 for adhesive; for a weld, the metal's."),
    )


class MetalInput(Schema):
    metal: str = choice(
        _("Metal"),
        {
            "aluminium": _("Aluminium (205 W/m·K)"),
            "copper": _("Copper (385 W/m·K)"),
            "steel": _("Steel (50 W/m·K)"),
            "stainless_steel": _("Stainless steel (15 W/m·K)"),
        },
        default="aluminium",
    )
    conductivity_w_mk: float | None = number(
        _("Conductivity"), "W/m·K", 5, 430, default=None, help=_("Only if your alloy's differs.")
    )

    def to_core(self) -> Metal:
        metal = _METALS[self.metal]
        return replace(metal, conductivity_w_mk=self.conductivity_w_mk or metal.conductivity_w_mk)


class AbsorberFile(WeatherFile):
    format: Literal["cheq-absorber/1"] = choice(_("Format"), {FORMAT: FORMAT}, default=FORMAT)
    shape: str = choice(_("Cross-section"), SHAPES, default="corrugated")
    length_m: float = number(_("L · Length along the ducts"), "m", 0.2, 8)
    width_m: float = number(_("W · Width"), "m", 0.1, 4)
    ducts: int = number(
        _("Number of ducts"), "", 1, 200, integer=True, help=_("In parallel, at a pitch p = W ÷ number.")
    )
    plate_thickness_mm: float = number(_("t · Thickness of the plate"), "mm", 0.1, 6)
    corrugation: CorrugationInput | None = group(_("Duct"), default=None, when=(When("shape", ("corrugated",)),))
    tube: TubeInput | None = group(
        _("Tube"), default=None, when=(When("shape", ("tube_under", "tube_in", "tube_over")),)
    )
    plate: MetalInput = group(_("Plate"), factory=MetalInput)
    duct: MetalInput = group(_("Ducts"), factory=MetalInput)
    tau_alpha: float = number(
        _("Transmittance × absorptance (τα)"), "", 0.2, 0.98, help=_("The share of the sunlight that the plate keeps.")
    )
    plate_emittance: float = number(
        _("Emittance of the plate"), "", 0.02, 0.98, help=_("0.05 to 0.15 if selective; 0.95 for black paint.")
    )
    covers: int = number(_("Glass covers"), "", 1, 3, integer=True, default=1)
    cover_emittance: float = number(_("Emittance of the glass"), "", 0.1, 0.98, default=0.88)
    iam50: float = incidence_modifier()
    adiabatic: bool = flag(_("Back and edges"), _("No losses (idealised)"), _("Insulated"), default=False)
    insulation_thickness_mm: float = number(
        _("Thickness of the insulation"), "mm", 5, 300, default=40.0, when=_INSULATED
    )
    insulation_conductivity_w_mk: float = number(
        _("Conductivity of the insulation"), "W/m·K", 0.005, 0.2, default=0.04, when=_INSULATED
    )
    casing_depth_mm: float = number(_("Depth of the casing"), "mm", 20, 400, default=80.0, when=_INSULATED)
    liquid: LiquidInput = group(_("Liquid"), factory=LiquidInput)
    flow_kg_s: float | None = number(
        _("Flow through the collector"), "kg/s", 0.0001, 10, default=None, help=_("If blank, 0.02 kg/s for each m².")
    )
    irradiance_w_m2: float = irradiance(default=1000.0)
    ambient_c: float = ambient(default=20.0)
    inlet_c: float = number(_("Inlet temperature"), "°C", 0, 150, default=40.0)
    wind_m_s: float = number(_("Wind speed"), "m/s", 0, 10, default=TEST_WIND_M_S)
    compare: list[Rival] | None = group(_("Catalogue collectors to draw beside it"), default=None)

    @model_validator(mode="after")
    def _can_be_built(self) -> Self:
        part = "corrugation" if self.shape == "corrugated" else "tube"
        if getattr(self, part) is None:
            raise needed(part)
        if len(self.compare or ()) > _MOST_COMPARED:
            raise FieldError("compare", _("There are too many rows: at most %(most)s.") % {"most": _MOST_COMPARED})
        low, high = (limit * self.length_m * self.width_m for limit in _FLOWS_KG_S_M2)
        if self.flow_kg_s and not low <= self.flow_kg_s <= high:
            message = _("For an absorber of this size, the flow must be between %(low)s and %(high)s kg/s.")
            raise FieldError(
                "flow_kg_s", message % {"low": format_number(low, None), "high": format_number(high, None)}
            )
        try:
            self.to_core()
        except InputError as error:
            name = error.path + "m" if error.path.endswith("_m") else error.path
            raise FieldError(name if hasattr(self, name) else f"{part}.{name}", describe(error.notice)) from None
        return self

    def _section(self) -> Section:
        if self.shape == "corrugated" and self.corrugation:
            sizes_mm = self.corrugation.model_dump()
            return Corrugated(**{name.removesuffix("m"): size / 1000 for name, size in sizes_mm.items()})
        tube = cast(TubeInput, self.tube)
        return TubeAndFin(
            position=cast(Literal["under", "in", "over"], self.shape.removeprefix("tube_")),
            diameter_m=tube.diameter_mm / 1000,
            wall_m=tube.wall_mm / 1000,
            bond_width_m=tube.bond_width_mm / 1000,
            bond_thickness_m=tube.bond_thickness_mm / 1000,
            bond_conductivity_w_mk=tube.bond_conductivity_w_mk,
        )

    def to_core(self) -> Absorber:
        insulation = Insulation(
            thickness_m=self.insulation_thickness_mm / 1000, conductivity_w_mk=self.insulation_conductivity_w_mk
        )
        return Absorber(
            section=self._section(),
            length_m=self.length_m,
            width_m=self.width_m,
            ducts=self.ducts,
            plate_thickness_m=self.plate_thickness_mm / 1000,
            plate=self.plate.to_core(),
            duct=self.duct.to_core(),
            tau_alpha=self.tau_alpha,
            plate_emittance=self.plate_emittance,
            covers=self.covers,
            cover_emittance=self.cover_emittance,
            tilt_deg=self.tilt_deg,
            insulation=None if self.adiabatic else insulation,
            casing_depth_m=self.casing_depth_mm / 1000,
            liquid=self.liquid.to_core(),
            flow_kg_s=self.flow_kg_s or TEST_FLOW_KG_S_M2 * self.length_m * self.width_m,
        )

    def conditions(self) -> Conditions:
        return Conditions(**self.model_dump(include={"irradiance_w_m2", "ambient_c", "inlet_c", "wind_m_s"}))
