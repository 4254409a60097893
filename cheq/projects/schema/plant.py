"""The storage, the circuits and the pool. A blank is sized by :mod:`solarcore.design`."""

from typing import Any

from django.utils.translation import gettext_lazy as _

from cheq.projects.schema.conditions import IN_2019, PUMPED, systems_with
from cheq.schema import Ask, Schema, choice, flag, months, number

TANK_CLASSES = {name.lower(): name for name in ("A+", "A", "B", "C", "D", "E", "F")}
MOST_KWH = 100_000_000
IN_MWH = Ask(lambda kwh: 0 < kwh < 50, _("%(value)s kWh a year is next to nothing. Is it in MWh, or for one day?"))
_BOTH_WAYS = _("Flow and return together.")
_IN_METRES = Ask(lambda mm: 0 < mm < 5, _("%(value)s mm is next to no insulation. Is it in metres or centimetres?"))


def label_loss(label: Any) -> Any:
    low = Ask(
        lambda watts: watts < 15, _("%(value)s W is very little. A loss in kWh a day is 41.7 times as many watts.")
    )
    return number(label, "W", 1, 2000, default=None, help=_("As on its energy label."), ask=low)


def label_class(label: Any) -> Any:
    return choice(label, TANK_CLASSES, default=None, help=_("If you do not know its watts."))


class StorageInput(Schema):
    volume_l: float | None = number(
        _("Solar storage"), "l", 10, 5_000_000, default=None, thousands=True, help=_("All solar tanks together.")
    )
    ua_w_k: float | None = number(_("Loss coefficient of the solar storage"), "W/K", 0.1, 50_000, default=None)
    max_c: float | None = number(_("Highest storage temperature"), "°C", 60, 95, default=None)
    tanks: int | None = number(
        _("Number of solar tanks"),
        "",
        1,
        1000,
        default=None,
        integer=True,
        when=systems_with(lambda parts: parts.pump and parts.dwelling_part != "tank"),
    )
    loss_w: float | None = label_loss(_("Standing loss of each solar tank"))
    energy_class: str | None = label_class(_("Energy class of the solar tanks"))


class PrimaryInput(Schema):
    flow_l_h: float | None = number(
        _("Primary flow"),
        "l/h",
        10,
        5_000_000,
        default=None,
        thousands=True,
        help=_("Of the whole field."),
        when=PUMPED,
        ask=Ask(lambda flow: flow < 25, _("%(value)s l/h is a trickle. Is it in litres a minute?")),
    )
    pipe_length_m: float | None = number(_("Primary pipe length"), "m", 1, 10_000, default=None, help=_BOTH_WAYS)
    pipe_diameter_mm: float | None = number(_("Primary pipe outer diameter"), "mm", 8, 800, default=None)
    insulation_mm: float | None = number(_("Primary pipe insulation"), "mm", 0, 150, default=None, ask=_IN_METRES)
    glycol_fraction: float | None = number(_("Glycol in the fluid"), "%", 0, 0.6, default=None)
    exchanger_w_k: float | None = number(
        _("Exchanger capacity (UA)"), "W/K", 10, 20_000_000, default=None, thousands=True
    )
    static_height_m: float | None = number(
        _("Static height"),
        "m",
        0,
        70,
        default=None,
        when=PUMPED,
        help=_("From the expansion vessel to the top of the field."),
    )


class DistributionInput(Schema):
    pipe_length_m: float | None = number(
        _("Loop length"), "m", 0, 100_000, default=None, help=_("Flow and return together. 0 if there is no loop.")
    )
    pipe_diameter_mm: float | None = number(_("Loop outer diameter"), "mm", 8, 400, default=None)
    insulation_mm: float | None = number(_("Loop insulation"), "mm", 0, 150, default=None, ask=_IN_METRES)
    set_point_c: float | None = number(_("Hot water set point"), "°C", 45, 70, default=None)
    hours_day: float | None = number(
        _("Recirculation time"),
        _("h/day"),
        0,
        24,
        default=None,
        when=systems_with(lambda parts: not parts.solar_loop),
    )
    dwelling_exchanger_kw: float | None = number(
        _("Power of each dwelling's exchanger"),
        "kW",
        1,
        200,
        default=None,
        when=systems_with(lambda parts: parts.dwelling_part == "exchanger"),
    )
    branch_loss: float | None = number(
        _("Loss in the pipes that do not recirculate"), "%", 0, 0.5, default=None, help=_("Over the net demand.")
    )


class PoolInput(Schema):
    surface_m2: float = number(_("Pool surface"), "m²", 2, 5000)
    volume_m3: float = number(
        _("Pool volume"),
        "m³",
        1,
        15_000,
        ask=Ask(
            lambda m3, m2: not 0.3 <= m3 / m2 <= 6,
            _("%(value)s m³ does not fit that surface at an ordinary depth. Is it in cubic metres?"),
            beside=("pool.surface_m2",),
        ),
    )
    water_c: float = number(_("Pool water temperature"), "°C", 20, 40)
    hall_c: float | None = number(_("Hall air temperature"), "°C", 15, 40, default=None)
    hall_humidity: float | None = number(_("Hall relative humidity"), "%", 0.3, 0.8, default=None)
    cover: bool | None = flag(_("Thermal cover when closed"), _("Yes"), _("No"), default=None)
    open_hours_day: float | None = number(
        _("Opening time"),
        _("h/day"),
        1,
        24,
        default=None,
        ask=Ask(lambda hours: hours < 4, _("Is the pool open only %(value)s h a day?")),
    )
    renewal_fraction_day: float | None = number(_("Water renewed each day"), "%", 0, 0.5, default=None)
    occupancy: list[float | None] | None = months(
        _("Months in which it is heated"),
        "%",
        0,
        1,
        gaps=True,
        help=_("A blank month is heated unless the building is closed then."),
    )
    waste_heat_kwh_year: float = number(
        _("Recovered heat for the pool"),
        _("kWh/year"),
        0,
        MOST_KWH,
        default=0.0,
        thousands=True,
        when=IN_2019,
        help=_("A part of all the waste heat that is recovered. Hot water has the rest."),
        ask=IN_MWH,
    )
    scop: float | None = number(
        _("SCOP of the pool's heat pump"), "", 1, 8, default=None, help=_("Only if it has an electric one of its own.")
    )
