"""``cheq-field/1``: every field of an industrial study, with its unit, limits and default."""

from typing import Literal, Self

from django.utils.translation import gettext_lazy as _
from pydantic import model_validator

from cheq.catalog.schema import BACKUP_KINDS, CollectorInput, PlaceInput
from cheq.schema import FieldError, Schema, When, choice, group, months, number, text
from cheq.studies.industrial.measured import MeasuredDayInput
from cheq.studies.industrial.schema.plate import FlatPlateInput
from cheq.studies.industrial.wording import SEASONS
from solarcore.fields.days import Season
from solarcore.fields.spec import IndustrialSpec, Limits, Process
from solarcore.units import DAYS_IN_MONTH

FORMAT = "cheq-field/1"
FUELS = {key: name for key, name in BACKUP_KINDS.items() if key not in ("heat_pump", "district")}
MODELS = {
    "curve": _("By its efficiency curve"),
    "geometry": _("A flat plate, by its geometry and materials"),
    "paper": _("The paper's flat plate, fitted to its Table 2"),
}
_CURVE = (When("collector_model", ("curve",)),)
_GEOMETRY = (When("collector_model", ("geometry",)),)
_LEAP_FEBRUARY = 29


class ProcessInput(Schema):
    target_c: float = number(_("Target temperature"), "°C", 25, 200, help=_("The least that the process can use."))
    duty_kwh_day: float = number(
        _("Heat needed on a working day"),
        "kWh",
        1,
        10_000_000,
        thousands=True,
        help=_("To take the day's water from make-up to target temperature. 1 GJ is 278 kWh."),
    )
    makeup_c: float | None = number(
        _("Make-up water temperature"),
        "°C",
        1,
        150,
        default=None,
        help=_("Or the return of a closed circuit. If blank, the yearly mean of the mains."),
    )
    working_days: int = number(_("Working days a year"), "", 1, 365, default=365, integer=True)
    monthly_days: list[float] | None = months(
        _("Working days in each month"),
        _("days"),
        0,
        31,
        help=_("They replace the yearly figure. A season with no working days does not size the field."),
    )
    fuel: str = choice(_("Energy that the sun replaces"), FUELS, default="natural_gas")
    boiler_efficiency: float = number(_("Boiler efficiency"), "%", 0.3, 1.1, default=Process.boiler_efficiency)

    @model_validator(mode="after")
    def _days_fit(self) -> Self:
        for given, days in zip(self.monthly_days or (), DAYS_IN_MONTH, strict=False):
            if given > max(days, _LEAP_FEBRUARY):
                raise FieldError("monthly_days", str(_("A month has more working days than days.")))
        return self


class MountingInput(Schema):
    tilt_deg: float | None = number(
        _("Tilt"), "°", 0, 90, default=None, help=_("If blank, the latitude plus 10°, which favours winter.")
    )
    azimuth_deg: float = number(_("Azimuth"), "°", -180, 180, default=0.0, help=_("0 is south, 90 west and −90 east."))
    shading_loss: float = number(_("Shading loss"), "%", 0, 0.9, default=0.0)
    collector_length_m: float = number(
        _("Collector's side up the slope"), "m", 0.5, 6, default=IndustrialSpec.collector_length_m, when=_CURVE
    )


class DesignInput(Schema):
    inlet_c: float | None = number(
        _("Inlet temperature of the field"),
        "°C",
        1,
        195,
        default=None,
        help=_("If blank, the make-up water's. Anything warmer needs preheat from another source."),
    )
    flow_kg_s: float | None = number(_("Flow in each line"), "kg/s", 0.0004, 10, default=None)
    in_series: int | None = number(_("Collectors in series"), "", 1, 200, default=None, integer=True)
    lines: int | None = number(_("Lines in parallel"), "", 1, 1_000_000, default=None, integer=True)
    size_for: Season | Literal["worst"] = choice(
        _("Season to size for"),
        {"worst": _("The worst one"), **{str(k): v for k, v in SEASONS.items()}},
        default="worst",
    )


class CircuitInput(Schema):
    pressure_bar: float = number(
        _("Pressure at the outlet"),
        "bar",
        0,
        25,
        default=IndustrialSpec.pressure_bar,
        help=_("Gauge pressure. It sets the boiling point."),
    )
    pump_efficiency: float = number(
        _("Efficiency of pump and motor"), "%", 0.05, 0.9, default=IndustrialSpec.pump_efficiency
    )
    rated_drop_kpa: float | None = number(
        _("Pressure drop of one collector"),
        "kPa",
        0.001,
        200,
        default=None,
        help=_("From its data sheet; 1 kPa is 10 mbar. If blank, it is estimated."),
    )
    rated_flow_kg_s: float | None = number(_("Flow at that pressure drop"), "kg/s", 0.001, 5, default=None)

    @model_validator(mode="after")
    def _whole_point(self) -> Self:
        if (self.rated_drop_kpa is None) != (self.rated_flow_kg_s is None):
            blank = "rated_drop_kpa" if self.rated_drop_kpa is None else "rated_flow_kg_s"
            raise FieldError(blank, str(_("Give the pressure drop and its flow together, or neither.")))
        return self


class SearchInput(Schema):
    nominal_flow_kg_s: float | None = number(
        _("Nominal flow of a line"),
        "kg/s",
        0.001,
        5,
        default=None,
        help=_("The search goes from 0.4 to 2 times this. If blank, 0.02 kg/s for each m² of one collector."),
    )
    highest_inlet_c: float | None = number(
        _("Highest inlet temperature"),
        "°C",
        1,
        195,
        default=None,
        help=_("What your waste heat or other source can give. If blank, about halfway to the target."),
    )
    most_in_series: int = number(
        _("Most collectors in series"),
        "",
        1,
        200,
        default=Limits.most_in_series,
        integer=True,
        help=_("Ask the maker how many the collector allows."),
    )
    most_drop_kpa: float = number(
        _("Greatest pressure drop of a line"), "kPa", 1, 2000, default=Limits.most_drop_kpa, thousands=True
    )
    least_window_h: float = number(
        _("Shortest useful window"),
        "h",
        0.25,
        12,
        default=Limits.least_window_h,
        help=_("A season that holds the target for less does not size the field."),
    )
    min_rise_k: float = number(_("Least rise in a collector, ΔTmin"), "K", 0.01, 20, default=Limits.min_rise_k)


class FieldFile(Schema):
    format: str = choice(_("Format"), {FORMAT: FORMAT}, default=FORMAT)
    name: str | None = text(_("Name of the study"), default=None)
    process: ProcessInput = group(_("Process"))
    site: PlaceInput = group(_("Site"))
    collector_model: str = choice(_("How the collector is described"), MODELS, default="curve")
    collector: CollectorInput | None = group(_("Collector"), default=None, when=_CURVE)
    flat_plate: FlatPlateInput | None = group(_("Geometry and materials"), default=None, when=_GEOMETRY)
    field: MountingInput = group(_("Mounting"), factory=MountingInput)
    design: DesignInput = group(_("Design"), factory=DesignInput)
    circuit: CircuitInput = group(_("Pressure and pump"), factory=CircuitInput)
    search: SearchInput = group(_("Limits of the search"), factory=SearchInput)
    measured_days: list[MeasuredDayInput] = group(_("Measured days"), factory=list)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        for name, model in (("collector", "curve"), ("flat_plate", "geometry")):
            if getattr(self, name) is not None and self.collector_model != model:
                raise FieldError(name, _("This is used only when collector_model is “%(model)s”.") % {"model": model})
        if self.collector_model == "curve" and self.collector is None:
            message = _("Choose one from the catalogue, or enter its data sheet.")
            raise FieldError("collector.catalog", str(message), missing=True)
        if len({day.season for day in self.measured_days}) < len(self.measured_days):
            raise FieldError("measured_days", str(_("Give at most one measured day for each season.")))
        return self
