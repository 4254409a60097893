"""The air heater's fields."""

from dataclasses import replace
from typing import Any, Literal, Self

from django.utils.translation import gettext_lazy as _
from pydantic import create_model, model_validator

from cheq.problems import InvalidInputError
from cheq.schema import FieldError, Schema, When, choice, group, number, validate
from cheq.schema.base import slots
from cheq.schema.kinds import declare
from cheq.studies.lab.schema import AT_POINT, WeatherFile, ambient, irradiance, needed
from solarcore.lab.air_heater import AirHeater

FORMAT = "cheq-air-heater/1"
PLATES = {"flat": _("Flat plates"), "corrugated": _("Cross-corrugated plates")}
_COATINGS = {"selective": (0.95, 0.10), "black": (0.95, 0.94)}
_STATED = (When("absorber.coating", ("stated",)),)


class CoverInput(Schema):
    transmittance: float = number(_("Transmittance"), "", 0.1, 0.99, default=0.84)
    absorptance: float = number(_("Absorptance"), "", 0, 0.5, default=0.06)
    emittance: float = number(_("Emittance"), "", 0.05, 1, default=0.9)

    @model_validator(mode="after")
    def _makes_no_light(self) -> Self:
        if self.transmittance + self.absorptance > 1 + 1e-9:
            raise FieldError("absorptance", str(_("Transmittance and absorptance cannot add up to more than 1.")))
        return self


class PlateInput(Schema):
    coating: str = choice(
        _("Coating"),
        {
            "selective": _("Selective (α 0.95, ε 0.10)"),
            "black": _("Matt black (α 0.95, ε 0.94)"),
            "stated": _("Own values"),
        },
        default="stated",
    )
    absorptance: float | None = number(_("Absorptance"), "", 0.1, 1, default=None, when=_STATED)
    emittance: float | None = number(_("Emittance of the sunlit face"), "", 0.01, 1, default=None, when=_STATED)
    back_emittance: float = number(_("Emittance of the underside"), "", 0.01, 1, default=0.94)

    @model_validator(mode="after")
    def _has_optics(self) -> Self:
        for name in ("absorptance", "emittance") if self.coating == "stated" else ():
            if getattr(self, name) is None:
                raise needed(name)
        return self

    @property
    def optics(self) -> tuple[Any, Any]:
        """Absorptance and emittance."""
        return _COATINGS.get(self.coating, (self.absorptance, self.emittance))


class InsulationInput(Schema):
    thickness_m: float = number(_("e · Thickness"), "m", 0.003, 0.4, default=0.0381)
    conductivity_w_mk: float = number(_("Conductivity"), "W/m·K", 0.005, 0.5, default=0.025)


class Design(Schema):
    plates: Literal["flat", "corrugated"] = choice(_("Plates"), PLATES, default="flat")
    length_m: float = number(_("L · Length along the flow"), "m", 0.2, 30)
    width_m: float = number(_("Width across the flow"), "m", 0.1, 10)
    channel_depth_m: float = number(_("H · Depth of each channel"), "m", 0.005, 0.3, help=_("40 mm is 0.04 m."))
    channel_flow_kg_s: float = number(
        _("Air flow in each channel"), "kg/s", 0, 10, help=_("The heater carries twice this. 100 m³/h is 0.033 kg/s.")
    )
    cover: CoverInput = group(_("Cover"), factory=CoverInput)
    absorber: PlateInput = group(_("Absorber"))
    bottom_emittance: float = number(_("Emittance of the bottom plate"), "", 0.01, 1, default=0.94)
    insulation: InsulationInput = group(_("Insulation"), factory=InsulationInput)
    friction_factor: float | None = number(
        _("Darcy friction factor"), "", 0.005, 5, default=None, help=_("If it was measured. Otherwise it is estimated.")
    )

    @model_validator(mode="after")
    def _is_a_duct(self) -> Self:
        if self.channel_depth_m > min(self.width_m, self.length_m) / 2:
            message = _("A channel cannot be deeper than half the heater's width or length.")
            raise FieldError("channel_depth_m", str(message))
        if self.channel_flow_kg_s > 50 * self.width_m * self.channel_depth_m:
            message = _("The air would pass 40 m/s. Lower the flow, which is in kg/s, or enlarge the channel.")
            raise FieldError("channel_flow_kg_s", str(message))
        return self

    def to_core(self, **shared: Any) -> AirHeater:
        absorptance, emittance = self.absorber.optics
        return AirHeater(
            **self.model_dump(include=set(Design.model_fields) - {"cover", "absorber", "insulation"}),
            **{f"cover_{name}": value for name, value in self.cover},
            absorptance=absorptance,
            emittance=emittance,
            back_emittance=self.absorber.back_emittance,
            back_loss_w_m2_k=self.insulation.conductivity_w_mk / self.insulation.thickness_m,
            **shared,
        )


def _changes_to(schema: type[Schema]) -> Any:
    """The same fields, all optional and without the rules between them."""
    fields: dict[str, Any] = {}
    for name, slot in slots(schema).items():
        annotation: Any = _changes_to(slot.inner) if slot.inner else schema.model_fields[name].annotation
        fields[name] = (annotation | None, declare(replace(slot.kind, when=(), help=""), None))
    return create_model(f"{schema.__name__}Changes", __base__=Schema, **fields)


DesignChanges = _changes_to(Design)


class AirHeaterFile(WeatherFile, Design):
    format: Literal["cheq-air-heater/1"] = choice(_("Format"), {FORMAT: FORMAT}, default=FORMAT)
    second: DesignChanges | None = group(_("Design B"), default=None)  # type: ignore[valid-type]
    irradiance_w_m2: float | None = irradiance(default=None, when=AT_POINT)
    ambient_c: float | None = ambient(default=None, when=AT_POINT)
    inlet_c: float | None = number(
        _("Inlet temperature"), "°C", -30, 150, default=None, help=_("If blank, the heater draws outside air.")
    )
    wind_m_s: float = number(_("Wind speed"), "m/s", 0, 20, default=1.5)
    fan_efficiency: float = number(_("Efficiency of the fan and its motor"), "%", 0.05, 0.95, default=0.5)
    segments: int = number(_("Segments along the flow"), "", 10, 100, integer=True, default=10)

    @model_validator(mode="after")
    def _can_run(self) -> Self:
        for name in ("irradiance_w_m2", "ambient_c") if self.run == "point" else ():
            if getattr(self, name) is None:
                raise needed(name)
        self.designs()
        return self

    def designs(self) -> list[Design]:
        """The first, and the second if any of its fields is given: the first with those changed."""
        values = self.model_dump(include=set(Design.model_fields))
        first, changes = (
            Design.model_construct(**{name: getattr(self, name) for name in values}),
            self.model_dump(exclude_none=True).get("second", {}),
        )
        if not any(change != {} for change in changes.values()):
            return [first]
        plate = changes.get("absorber", {})
        if plate.keys() & {"absorptance", "emittance"} or plate.get("coating") == "stated":
            # The value that is not given stays that of the coating.
            absorptance, emittance = _COATINGS.get(plate.get("coating"), self.absorber.optics)
            changes["absorber"] = {"absorptance": absorptance, "emittance": emittance, **plate, "coating": "stated"}
        for name, change in changes.items():
            values[name] = values[name] | change if isinstance(change, dict) else change
        try:
            return [first, validate(Design, values)]
        except InvalidInputError as error:
            raise FieldError(f"second.{error.problems[0].path}", error.problems[0].message) from None
