"""The collector field: its planes, rows and shade."""

from typing import Any, Self

from django.utils.translation import gettext_lazy as _
from pydantic import ConfigDict, SerializerFunctionWrapHandler, model_serializer, model_validator

from cheq.projects.schema.conditions import KITS, SOLAR
from cheq.schema import Ask, FieldError, Schema, When, choice, flag, group, number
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

MOST_OTHER_PLANES = 3
_ON_FRAMES = (*SOLAR, When("field.mounting", ("general",)))
SHADE = ("shading_loss", "obstacles", "skyline")
_MOST_COLLECTORS = 20_000
_MOST_SKYLINE_POINTS = 1500
_SUNLESS_FROM_DEG = 120
"""About where the midsummer sun sets in Spain."""
_OF_ALL_KITS = Ask(
    lambda collectors, kits, system: system in KITS[0].values and kits > 1 and collectors > 3,
    _("%(value)s collectors are many for one kit. Is it the number in all the kits together?"),
    beside=("field.kits", "system"),
)


def azimuth(when: tuple[When, ...] = (), default: float | None = 0.0) -> Any:
    north = Ask(lambda deg: abs(deg) > 135, _("%(value)s° faces north. Here south is 0, west 90 and east −90."))
    help = _("0 is south, 90 west and −90 east.")
    return number(_("Azimuth"), "°", -180, 180, default=default, when=when, help=help, ask=north)


def tilt(when: tuple[When, ...] = ()) -> Any:
    return number(_("Tilt"), "°", 0, 90, default=None, when=when, help=_("From the horizontal, in degrees."))


def _shading_loss(default: float | None = 0.0) -> Any:
    return number(
        _("Shading loss"), "%", 0, 1, default=default, help=_("If you know it. Obstacles and skyline add to it.")
    )


def _in_compass_bearings(*outlines: list[Any]) -> bool:
    """Whether an outline lies where the sun never is, and no negative azimuth shows that south is known to be 0."""
    known = [[deg for deg in outline if isinstance(deg, int | float)] for outline in outlines]
    spans = [(min(outline), max(outline)) for outline in known if len(outline) > 1]
    return all(low >= 0 for low, _high in spans) and any(low + high >= 2 * _SUNLESS_FROM_DEG for low, high in spans)


_BEARINGS = _(
    "This lies towards the north, where it casts little or no shade. Here south is 0, not 180 as on a compass."
)
_OBSTACLE_BEARINGS = Ask(
    lambda rows: _in_compass_bearings(
        *([one.get("azimuth_from_deg"), one.get("azimuth_to_deg")] for one in rows if one)
    ),
    _BEARINGS,
)
_SKYLINE_BEARINGS = Ask(lambda rows: _in_compass_bearings([one.get("azimuth_deg") for one in rows if one]), _BEARINGS)


def _obstacles() -> Any:
    help = _("Seen from the middle of the field, from east (negative) to west. Height is counted from there.")
    return group(_("Obstacles"), factory=list, most_rows=200, help=help, ask=_OBSTACLE_BEARINGS)


def _rows() -> Any:
    help = _("One behind another on a flat roof.")
    return number(_("Rows"), "", 1, 1000, default=None, integer=True, when=_ON_FRAMES, help=help)


def _row_spacing() -> Any:
    far = Ask(lambda metres: metres > 15, _("%(value)s m is a very wide spacing. Is it in metres?"))
    help = _("From the front of one row to the front of the next.")
    return number(_("Row spacing"), "m", 0.3, 100, default=None, when=_ON_FRAMES, help=help, ask=far)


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


class PlaneInput(Schema):
    collectors: int = number(_("Number of collectors"), "", 1, _MOST_COLLECTORS, integer=True)
    tilt_deg: float | None = tilt()
    azimuth_deg: float | None = azimuth(default=None)
    shading_loss: float | None = _shading_loss(default=None)
    rows: int | None = _rows()
    row_spacing_m: float | None = _row_spacing()
    obstacles: list[ObstacleInput] = _obstacles()
    skyline: list[SkylinePoint] = group(
        _("Skyline"), factory=list, most_rows=_MOST_SKYLINE_POINTS, ask=_SKYLINE_BEARINGS
    )


def _shade_needs_no_count(json_schema: dict[str, Any]) -> None:
    del json_schema["required"]
    others = (name for name in json_schema["properties"] if name not in ("collectors", *SHADE))
    json_schema["dependentRequired"] = {name: ["collectors"] for name in others}


class FieldInput(Schema):
    """With ``kits``, the collectors and the solar storage are those of each kit.

    Its shade is the roof's, and holds for photovoltaic panels in a system with no collectors.
    """

    model_config = ConfigDict(json_schema_extra=_shade_needs_no_count)

    kits: int | None = number(_("Number of kits"), "", 1, 500, default=None, integer=True, when=KITS)
    collectors: int = number(
        _("Number of collectors"), "", 1, _MOST_COLLECTORS, integer=True, when=SOLAR, ask=_OF_ALL_KITS
    )
    tilt_deg: float | None = tilt(SOLAR)
    azimuth_deg: float = azimuth(SOLAR)
    in_series: int = number(
        _("Collectors in series"),
        "",
        1,
        20,
        default=1,
        integer=True,
        when=SOLAR,
        help=_("1 if they are all in parallel."),
    )
    mounting: spec.Mounting = choice(_("Mounting"), MOUNTINGS, default="general", when=SOLAR)
    season: spec.Season = choice(_("Season for the best tilt"), SEASONS, default="year", when=SOLAR)
    overheating: spec.OverheatingMeasure = choice(
        _("Measure against overheating"), OVERHEATING_MEASURES, default="none", when=SOLAR
    )
    shading_loss: float = _shading_loss()
    soiling_loss: float = number(
        _("Loss to dirt and ageing"),
        "%",
        0,
        0.3,
        default=0.0,
        when=SOLAR,
        help=_("3 per cent is usual for glazed collectors."),
    )
    rows: int | None = _rows()
    row_spacing_m: float | None = _row_spacing()
    lay_out_rows: bool = flag(_("Blank rows"), _("The usual ones"), _("No shade of rows"), default=False, when=SOLAR)
    collector_length_m: float | None = number(
        _("Collector's side up the slope"), "m", 0.5, 6, default=None, when=_ON_FRAMES
    )
    obstacles: list[ObstacleInput] = _obstacles()
    skyline: list[SkylinePoint] = group(
        _("Skyline"),
        factory=list,
        most_rows=_MOST_SKYLINE_POINTS,
        ask=_SKYLINE_BEARINGS,
        help=_("At least two points, from east (negative) to west."),
    )
    other_planes: list[PlaneInput] = group(
        _("Other planes"),
        factory=list,
        most_rows=MOST_OTHER_PLANES,
        when=SOLAR,
        help=_("More collectors on other slopes, in the same circuit. The skyline holds for all."),
    )

    @model_validator(mode="after")
    def _kits_on_one_plane(self) -> Self:
        if self.other_planes and (self.kits or 1) > 1:
            raise FieldError("other_planes", str(_("Several kits must share one plane. Enter the least sunny one.")))
        return self

    @model_serializer(mode="wrap")
    def _shade_alone(self, write: SerializerFunctionWrapHandler) -> Any:
        written = write(self)
        return written if self.collectors else {name: written[name] for name in SHADE if written.get(name)}
