"""The field, the circuits, the backup and the pool. A blank is sized by :mod:`solarcore.design`."""

from typing import Self

from django.utils.translation import gettext_lazy as _
from pydantic import model_validator

from cheq.catalog.schema import BACKUP_KINDS
from cheq.schema import FieldError, Schema, When, choice, flag, group, number
from solarcore import spec

MOUNTINGS = {
    "general": _("General (on a frame)"),
    "superposition": _("Superposition (parallel to the envelope)"),
    "integration": _("Architectural integration"),
}
SEASONS = {"year": _("All year"), "winter": _("Mostly winter"), "summer": _("Mostly summer")}
OVERHEATING_MEASURES = {
    "none": _("None"),
    "dissipator": _("Heat dissipator"),
    "covering": _("Covering part of the field"),
    "draining": _("Draining part of the field"),
    "diversion": _("Diversion to another use"),
    "drainback": _("Automatic drain and refill"),
}

IN_2019 = (When("regulation", ("he4-2019",)),)
_HEAT_PUMP = (When("backup.kind", ("heat_pump",)),)
_NO_HEAT_PUMP = (When("backup.kind", tuple(kind for kind in BACKUP_KINDS if kind != "heat_pump")),)
_PUMPED = (When("system", tuple(spec.METASOL_NUMBER)),)
_BOTH_WAYS = _("Flow and return together.")
_MOST_KWH = 100_000_000


class SkylinePoint(Schema):
    azimuth_deg: float = number(_("Azimuth"), "°", -180, 180)
    elevation_deg: float = number(_("Elevation"), "°", 0, 90)


class ObstacleInput(Schema):
    azimuth_from_deg: float = number(_("From azimuth"), "°", -180, 180)
    azimuth_to_deg: float = number(_("To azimuth"), "°", -180, 180)
    distance_m: float = number(_("Distance"), "m", 0.1, 50_000)
    height_m: float = number(_("Height"), "m", 0, 3500)

    @model_validator(mode="after")
    def _one_way_round(self) -> Self:
        if self.azimuth_from_deg - self.azimuth_to_deg > 180:
            message = _(
                "Go from east to west. Enter an obstacle that spans the north as two, one on each side of 180°."
            )
            raise FieldError("azimuth_to_deg", str(message))
        return self


class FieldInput(Schema):
    collectors: int = number(_("Number of collectors"), "", 1, 20_000, integer=True)
    tilt_deg: float | None = number(_("Tilt"), "°", 0, 90, default=None, help=_("From the horizontal, in degrees."))
    azimuth_deg: float = number(_("Azimuth"), "°", -180, 180, default=0.0, help=_("0 is south, 90 west and −90 east."))
    in_series: int = number(
        _("Collectors in series"), "", 1, 20, default=1, integer=True, help=_("1 if they are all in parallel.")
    )
    mounting: spec.Mounting = choice(_("Mounting"), MOUNTINGS, default="general")
    season: spec.Season = choice(_("Period of use"), SEASONS, default="year")
    overheating: spec.OverheatingMeasure = choice(
        _("Measure against overheating"), OVERHEATING_MEASURES, default="none"
    )
    shading_loss: float = number(
        _("Shading loss"), "%", 0, 1, default=0.0, help=_("If you know it. Obstacles and skyline add to it.")
    )
    obstacles: list[ObstacleInput] = group(
        _("Obstacles"),
        factory=list,
        help=_("Seen from the middle of the field, from east (negative) to west. Height is above the collectors."),
    )
    skyline: list[SkylinePoint] = group(
        _("Skyline"), factory=list, help=_("At least two points, from east (negative) to west.")
    )


class StorageInput(Schema):
    volume_l: float | None = number(
        _("Solar storage"), "l", 10, 5_000_000, default=None, thousands=True, help=_("All solar tanks together.")
    )
    ua_w_k: float | None = number(_("Loss coefficient of the solar storage"), "W/K", 0.1, 50_000, default=None)
    max_c: float | None = number(_("Highest storage temperature"), "°C", 60, 95, default=None)


class PrimaryInput(Schema):
    flow_l_h: float | None = number(
        _("Primary flow"),
        "l/h",
        10,
        5_000_000,
        default=None,
        thousands=True,
        help=_("Of the whole field."),
        when=_PUMPED,
    )
    pipe_length_m: float | None = number(_("Primary pipe length"), "m", 1, 10_000, default=None, help=_BOTH_WAYS)
    pipe_diameter_mm: float | None = number(_("Primary pipe outer diameter"), "mm", 8, 800, default=None)
    insulation_mm: float | None = number(_("Primary pipe insulation"), "mm", 0, 150, default=None)
    glycol_fraction: float | None = number(_("Glycol in the fluid"), "%", 0, 0.6, default=None)
    exchanger_w_k: float | None = number(
        _("Exchanger capacity (UA)"), "W/K", 10, 20_000_000, default=None, thousands=True
    )
    static_height_m: float | None = number(
        _("Static height"), "m", 0, 70, default=None, help=_("From the expansion vessel to the top of the field.")
    )


class DistributionInput(Schema):
    pipe_length_m: float | None = number(
        _("Loop length"), "m", 0, 100_000, default=None, help=_("Flow and return together. 0 if there is no loop.")
    )
    pipe_diameter_mm: float | None = number(_("Loop outer diameter"), "mm", 8, 400, default=None)
    insulation_mm: float | None = number(_("Loop insulation"), "mm", 0, 150, default=None)
    set_point_c: float | None = number(_("Hot water set point"), "°C", 45, 70, default=None)
    hours_day: float | None = number(
        _("Recirculation time"),
        _("h/day"),
        0,
        24,
        default=None,
        when=(When("system", ("coil_tank", "external_exchanger", "thermosiphon", *spec.CENTRAL_SYSTEMS)),),
    )
    dwelling_exchanger_kw: float | None = number(
        _("Power of each dwelling's exchanger"),
        "kW",
        1,
        200,
        default=None,
        when=(When("system", ("dwelling_exchangers",)),),
    )


class BackupInput(Schema):
    kind: spec.BackupKind = choice(_("Backup energy"), BACKUP_KINDS, default="natural_gas")
    efficiency: float | None = number(_("Seasonal efficiency"), "%", 0.3, 1.1, default=None, when=_NO_HEAT_PUMP)
    scop_dhw: float | None = number(
        _("SCOP for hot water"), "", 0.5, 7, default=None, when=_HEAT_PUMP, help=_("SCOPdhw, not the heating SCOP.")
    )
    drive: spec.HeatPumpDrive = choice(
        _("Driven by"), {"electric": _("Electricity"), "thermal": _("Heat (gas)")}, default="electric", when=_HEAT_PUMP
    )
    preparation_c: float | None = number(
        _("Water temperature of that SCOP"), "°C", 30, 80, default=None, when=_HEAT_PUMP
    )
    renewable_share: float | None = number(
        _("Renewable share of the network"), "%", 0, 1, default=None, when=(When("backup.kind", ("district",)),)
    )
    tank_volume_l: float | None = number(
        _("Backup storage"),
        "l",
        0,
        5_000_000,
        default=None,
        thousands=True,
        help=_("All backup tanks together. 0 for an instantaneous heater."),
    )
    tank_ua_w_k: float | None = number(_("Loss coefficient of the backup storage"), "W/K", 0.1, 50_000, default=None)
    pv_kwh_year: float = number(
        _("Photovoltaic electricity for hot water"),
        _("kWh/year"),
        0,
        _MOST_KWH,
        default=0.0,
        thousands=True,
        when=IN_2019,
        help=_("Only the part of the on-site production that is assigned to hot water."),
    )
    waste_heat_kwh_year: float = number(
        _("Waste heat recovered"), _("kWh/year"), 0, _MOST_KWH, default=0.0, thousands=True, when=IN_2019
    )
    waste_heat_source: spec.WasteHeatSource = choice(
        _("Source of the waste heat"),
        {"chiller": _("Chiller"), "dehumidifier": _("Dehumidifier"), "engine": _("Engine of a thermal heat pump")},
        default="chiller",
        when=IN_2019,
    )
    extracted_heat_kwh_year: float | None = number(
        _("Heat extracted by the chiller"),
        _("kWh/year"),
        0,
        _MOST_KWH,
        default=None,
        thousands=True,
        when=(*IN_2019, When("backup.waste_heat_source", ("chiller",))),
        help=_("In dwellings, only a fifth of it may count."),
    )


class PoolInput(Schema):
    surface_m2: float = number(_("Pool surface"), "m²", 2, 5000)
    volume_m3: float = number(_("Pool volume"), "m³", 1, 15_000)
    water_c: float = number(_("Pool water temperature"), "°C", 20, 40)
    hall_c: float | None = number(_("Hall air temperature"), "°C", 15, 40, default=None)
    hall_humidity: float | None = number(_("Hall relative humidity"), "%", 0.3, 0.8, default=None)
    cover: bool | None = flag(_("Thermal cover when closed"), _("Yes"), _("No"), default=None)
    open_hours_day: float | None = number(_("Opening time"), _("h/day"), 1, 24, default=None)
    renewal_fraction_day: float | None = number(_("Water renewed each day"), "%", 0, 0.5, default=None)
