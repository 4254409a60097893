"""The generators, their tanks, and what else helps them: recovered heat and photovoltaics."""

from dataclasses import dataclass
from typing import Any, Self

from django.utils.translation import gettext_lazy as _
from pydantic import model_validator

from cheq.catalog import lookup
from cheq.catalog.schema import BACKUP_KINDS
from cheq.projects.schema import field
from cheq.projects.schema.conditions import IN_2019
from cheq.projects.schema.plant import IN_MWH, MOST_KWH, label_class, label_loss
from cheq.schema import Ask, FieldError, Schema, When, choice, group, number, text
from cheq.schema.kinds import Text, declare
from solarcore import spec

PV_CONNECTIONS = {"heater": _("Wired to the heater"), "shared": _("Shared with the building")}
_ALL_TO_HOT_WATER = _("This gives hot water all the panels' electricity. Does not even the ventilation use any?")


@dataclass(frozen=True, kw_only=True)
class HeatPumpId(Text):
    """Stored as the catalogue's id; typed and shown as a name. An id that has left it is refused when calculating."""

    def clean(self, value: Any) -> str:
        written = super().clean(value)
        return found.id if (found := lookup.match_heat_pump(written)) else written

    def read(self, typed: str) -> str:
        if found := lookup.match_heat_pump(typed):
            return found.id
        if near := lookup.search_heat_pumps(typed, 3):
            raise ValueError(
                _("Choose one heat pump: %(names)s.") % {"names": "; ".join(one.suggestion for one in near)}
            )
        message = _("The catalogue has no heat pump “%(id)s”. Choose another, or enter its data sheet.")
        raise ValueError(message % {"id": typed[:60]})

    def show(self, value: Any) -> str:
        return str(lookup.match_heat_pump(str(value)) or value)


def _generator_fields(path: str) -> dict[str, Any]:
    """The same for the first generator and the second, each shown by its own kind."""
    heat_pump = (When(f"{path}.kind", ("heat_pump",)),)
    typed = (*heat_pump, When(f"{path}.catalog", ("",)))
    others = (When(f"{path}.kind", tuple(kind for kind in BACKUP_KINDS if kind != "heat_pump")),)
    drives = {"electric": _("Electricity"), "thermal": _("Heat (gas)")}
    model = HeatPumpId(label=_("Heat pump"), longest=300, when=heat_pump, help=_("Type part of its maker or model."))
    return {
        "efficiency": number(_("Seasonal efficiency"), "%", 0.3, 1.1, default=None, when=others),
        "catalog": declare(model, None),
        "name": text(_("Make and model"), default=None, when=typed),
        "units": number(_("Number of units"), "", 1, 10_000, default=None, integer=True, when=heat_pump),
        "scop_dhw": number(
            _("SCOP for hot water"),
            "",
            0.5,
            7,
            default=None,
            when=heat_pump,
            help=_("SCOPdhw, not the heating SCOP."),
            ask=Ask(lambda scop: scop > 5, _("%(value)s is very high for hot water. Is it the heating SCOP?")),
        ),
        "preparation_c": number(
            _("Water temperature of that SCOP"),
            "°C",
            30,
            80,
            default=None,
            when=heat_pump,
            help=_("The heat pump counts only up to it."),
        ),
        "drive": choice(_("Driven by"), drives, default="electric", when=typed),
        "renewable_share": number(
            _("Renewable share of the network"), "%", 0, 1, default=None, when=(When(f"{path}.kind", ("district",)),)
        ),
    }


_FIRST, _SECOND = _generator_fields("backup"), _generator_fields("backup.second")


class SecondGeneratorInput(Schema):
    kind: spec.BackupKind = choice(_("Second generator"), BACKUP_KINDS)
    share: float | None = number(_("Share of the second generator"), "%", 0, 1, default=None)
    efficiency: float | None = _SECOND["efficiency"]
    catalog: str | None = _SECOND["catalog"]
    name: str | None = _SECOND["name"]
    units: int | None = _SECOND["units"]
    scop_dhw: float | None = _SECOND["scop_dhw"]
    preparation_c: float | None = _SECOND["preparation_c"]
    drive: spec.HeatPumpDrive = _SECOND["drive"]
    renewable_share: float | None = _SECOND["renewable_share"]


class BackupInput(Schema):
    kind: spec.BackupKind = choice(_("Generator"), BACKUP_KINDS, default="natural_gas")
    efficiency: float | None = _FIRST["efficiency"]
    catalog: str | None = _FIRST["catalog"]
    name: str | None = _FIRST["name"]
    units: int | None = _FIRST["units"]
    scop_dhw: float | None = _FIRST["scop_dhw"]
    preparation_c: float | None = _FIRST["preparation_c"]
    drive: spec.HeatPumpDrive = _FIRST["drive"]
    renewable_share: float | None = _FIRST["renewable_share"]
    share: float | None = number(
        _("Share of the first generator"), "%", 0, 1, default=None, help=_("Of the heat that the two give together.")
    )
    second: SecondGeneratorInput | None = group(_("Second generator"), default=None)
    tank_volume_l: float | None = number(
        _("Generator's storage"),
        "l",
        0,
        5_000_000,
        default=None,
        thousands=True,
        help=_("All its tanks together. 0 for an instantaneous heater."),
        ask=Ask(lambda litres: 0 < litres < 10, _("%(value)s l is a tiny tank. Is it in cubic metres?")),
    )
    tank_ua_w_k: float | None = number(
        _("Loss coefficient of the generator's storage"), "W/K", 0.1, 50_000, default=None
    )
    tanks: int | None = number(_("Number of the generator's tanks"), "", 1, 10_000, default=None, integer=True)
    tank_loss_w: float | None = label_loss(_("Standing loss of each of the generator's tanks"))
    tank_class: str | None = label_class(_("Energy class of the generator's tanks"))
    pv_kwh_year: float = number(
        _("Photovoltaic electricity for hot water"),
        _("kWh/year"),
        0,
        MOST_KWH,
        default=0.0,
        thousands=True,
        when=IN_2019,
        help=_("Only the part of the on-site production that is assigned to hot water."),
        ask=IN_MWH,
    )
    waste_heat_kwh_year: float = number(
        _("Waste heat recovered"), _("kWh/year"), 0, MOST_KWH, default=0.0, thousands=True, when=IN_2019, ask=IN_MWH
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
        MOST_KWH,
        default=None,
        thousands=True,
        when=(*IN_2019, When("backup.waste_heat_source", ("chiller",))),
        help=_("In dwellings, only a fifth of it may count."),
    )

    @model_validator(mode="after")
    def _shares_make_a_whole(self) -> Self:
        rest = self.second.share if self.second else None
        if self.share is not None and rest is not None and abs(self.share + rest - 1) > 1e-6:
            raise FieldError("second.share", str(_("The two generators' shares must add up to 100 per cent.")))
        return self

    @property
    def first_share(self) -> float | None:
        return 1 - self.second.share if self.second and self.second.share is not None else self.share


class PvInput(Schema):
    """By its panels or by its peak power."""

    panels: int | None = number(_("Number of panels"), "", 1, 20_000, default=None, integer=True)
    panel_w: float | None = number(_("Power of each panel"), "Wp", 50, 1000, default=None)
    peak_kw: float | None = number(
        _("Peak power"),
        "kWp",
        0.05,
        10_000,
        default=None,
        help=_("If you do not give the panels."),
        ask=Ask(lambda kw: kw >= 200, _("%(value)s kWp is a very large array. Is it in watts?")),
    )
    tilt_deg: float | None = field.tilt()
    azimuth_deg: float = field.azimuth()
    shading_loss: float | None = number(
        _("Panels' shading loss"),
        "%",
        0,
        1,
        default=None,
        help=_("A blank takes the roof's shade."),
    )
    connection: str | None = choice(_("Where its electricity goes"), PV_CONNECTIONS, default=None)
    other_services_kwh_year: float | None = number(
        _("Electricity of the other services"),
        _("kWh/year"),
        0,
        MOST_KWH,
        default=None,
        thousands=True,
        when=(When("pv.connection", ("shared", "")),),
        help=_("Heating, cooling, ventilation and, outside dwellings, lighting, as in HE0. Leave out a pool's."),
        ask=(IN_MWH, Ask(lambda kwh: not kwh, _ALL_TO_HOT_WATER)),
    )
    share: float | None = number(
        _("Share assigned to hot water"),
        "%",
        0,
        1,
        default=None,
        when=(When("pv.connection", ("shared", "")),),
        help=_("Only if you have worked it out yourself."),
        ask=Ask(lambda share, use: share == 1 and use == "shared", _ALL_TO_HOT_WATER, ("pv.connection",)),
    )

    @model_validator(mode="after")
    def _one_power(self) -> Self:
        if self.peak_kw and (self.panels or self.panel_w):
            raise FieldError("peak_kw", str(_("Give either the panels or the peak power, not both.")))
        for name in () if self.peak_kw else ("panels", "panel_w"):
            if getattr(self, name) is None:
                raise FieldError(name, str(_("This value is needed.")), missing=True)
        if self.connection == "heater" and (self.share not in (None, 1) or self.other_services_kwh_year):
            raise FieldError("connection", str(_("Panels that are wired to the heater give it all their electricity.")))
        return self

    def to_core(self) -> spec.PvSpec:
        wired = self.connection == "heater"
        return spec.PvSpec(
            peak_kw=self.peak_kw or (self.panels or 0) * (self.panel_w or 0) / 1000,
            tilt_deg=self.tilt_deg,
            azimuth_deg=self.azimuth_deg,
            shading_loss=self.shading_loss,
            share=1.0 if wired else self.share,
            other_services_kwh_year=None if wired else self.other_services_kwh_year,
        )
