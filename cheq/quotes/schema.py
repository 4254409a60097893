"""What the user changes in a quote. A blank takes the calculated quantity, and the firm's or the indicative price."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from pydantic import create_model

from cheq.catalog.schema import BACKUP_KINDS
from cheq.projects.schema.field import MOST_OTHER_PLANES
from cheq.schema import Ask, Schema, choice, flag, group, number, text
from cheq.schema.kinds import Number, Words, declare
from solarcore._takeoff.materials import FOSSIL, FRAME_TAGS
from solarcore.sizing.economics import INDICATIVE_EUR_KWH
from solarcore.spec import BackupKind

MOST_EUR = 10_000_000
CHAPTERS = {
    "field": _("Collector field"),
    "circuit": _("Solar storage and circuit"),
    "generator": _("Heat generation"),
    "pv": _("Photovoltaics"),
    "labour": _("Labour"),
    "added": _("Other items"),
}
FRAMES = [f"frames_{plane + 1}{tag}" for plane in range(MOST_OTHER_PLANES + 1) for tag in FRAME_TAGS]
PLACES: dict[str, dict[str, Words]] = {
    "field": {
        "collector": _("Collectors"),
        "kit": _("Thermosiphon kits"),
        **dict.fromkeys(FRAMES, _("Frames")),
        "battery_valves": _("Valves of the batteries"),
    },
    "circuit": {
        "solar_tank": _("Solar storage"),
        "plates": _("Exchanger"),
        "primary_pipe": _("Primary pipe"),
        "primary_insulation": _("Insulation of the primary pipe"),
        "fluid": _("Solar fluid"),
        "vessel": _("Expansion vessel"),
        "primary_pump": _("Primary pump"),
        "secondary_pump": _("Secondary pump"),
        "loop_pump": _("Distribution pump"),
        "pool_pump": _("Pool pump"),
        "safety_group": _("Safety valve"),
        "loop_pipe": _("Distribution pipe"),
        "loop_insulation": _("Insulation of the distribution pipe"),
        "dwelling_exchanger": _("Dwellings' exchangers"),
        "pool_exchanger": _("Pool exchanger"),
        "mixing_valve": _("Mixing valve"),
        "controller": _("Controller"),
        "heat_meter": _("Heat meter"),
        "connections": _("Water connections"),
        "overheating": _("Measure against overheating"),
    },
    "generator": {
        "generator": _("Generator"),
        "second_generator": _("Second generator"),
        "generator_tank": _("Generator's storage"),
        "generator_connections": _("Generator's connections"),
        "pool_heat_pump": _("Pool heat pump"),
        "heat_recovery": _("Heat recovery"),
    },
    "pv": {"panel": _("Photovoltaic panels"), "panel_frame": _("Panels' mounting"), "inverter": _("Inverter")},
    "labour": {"labour": _("Labour")},
}
"""Every place that a plant can have a line for, by chapter."""
CHAPTER_OF = {place: chapter for chapter, places in PLACES.items() for place in places}
PLACE_NAMES = {place: name for places in PLACES.values() for place, name in places.items()}
CARRIERS = {kind: _("Electricity") if kind == "electricity" else BACKUP_KINDS[kind] for kind in INDICATIVE_EUR_KWH}
BOILER_FUELS = {kind: BACKUP_KINDS[kind] for kind in FOSSIL}


@dataclass(frozen=True, kw_only=True)
class Hundredths(Number):
    """It is printed with two decimals, so a third is refused and never rounded away."""

    thousands: bool = True

    def _checked(self, value: float, scale: int, unit: Words) -> float:
        if round(value, 2) != super()._checked(value, scale, unit):
            raise ValueError(_("Give at most two decimals."))
        return float(value)


def _euros(label: Words, low: float = 0, default: Any = None, **options: Any) -> Any:
    return declare(Hundredths(label=label, unit="€", low=low, high=MOST_EUR, **options), default)


def _quantity(default: Any = None) -> Any:
    return declare(
        Hundredths(label=pgettext_lazy("of a line", "Quantity"), low=0, high=1_000_000, thousands=False), default
    )


class LineInput(Schema):
    description: str | None = text(_("Description"), default=None)
    quantity: float | None = _quantity()
    unit_price_eur: float | None = _euros(_("Unit price"))


class AddedLineInput(Schema):
    description: str = text(_("Description"))
    quantity: float = _quantity(1.0)
    unit_price_eur: float = _euros(_("Unit price"), -MOST_EUR, ...)


def _section(name: str, fields: dict[str, Any]) -> Any:
    return create_model(name, __base__=Schema, **fields)


_IN_CENTS = Ask(lambda eur: eur > 0.6, _("%(value)s € for one kWh is very dear. Is it the price of a litre or a kilo?"))
LinesInput = _section(
    "LinesInput", {key: (LineInput | None, group(name, default=None)) for key, name in PLACE_NAMES.items()}
)
EnergyPricesInput = _section(
    "EnergyPricesInput",
    {kind: (float | None, number(name, "€/kWh", 0, 2, default=None, ask=_IN_CENTS)) for kind, name in CARRIERS.items()},
)


class QuoteInput(Schema):
    """Changes to a project's quote. Every field is optional."""

    lines: LinesInput = group(_("Lines"), factory=LinesInput)  # type: ignore[valid-type]
    added: list[AddedLineInput] = group(
        _("Other items"),
        factory=list,
        help=_("A crane, permits, removing the old heater… A negative price is a discount."),
    )
    vat: float | None = number(
        _("Tax rate"), "%", 0, 0.3, default=None, help=_("Check which rate applies to these works.")
    )
    grant_eur: float | None = _euros(_("Grant"))
    recovers_vat: bool | None = flag(
        _("The owner and the tax"),
        _("Deducts it"),
        _("Bears it"),
        default=None,
        help=_("With a blank, only lodging, catering and factories deduct it, and never IPSI."),
    )
    savings: bool | None = flag(
        _("Savings and payback"),
        _("Show them"),
        _("Leave them out"),
        default=None,
        help=_("A blank shows them, unless the plant replaces the generator of an enlarged building."),
    )
    energy_eur_kwh: EnergyPricesInput = group(_("Energy prices"), factory=EnergyPricesInput)  # type: ignore[valid-type]
    maintenance_eur: float | None = _euros(
        _("Yearly maintenance"), help=_("Before tax, and without that of a backup boiler.")
    )
    boiler_fuel: BackupKind | None = choice(
        _("Compare with a boiler that burns"),
        BOILER_FUELS,
        default=None,
        help=_("A blank is the plant's own fuel, or else natural gas, or LPG where there is no mains gas."),
    )
    boiler_eur: float | None = _euros(
        _("Price of that boiler, or of all if there are several"),
        help=_("Before tax. 0 if the owner already has it. If you quote that same boiler, its line gives the price."),
    )
    reference: str | None = text(_("Quote number"), default=None, longest=40)
    valid_days: int = number(_("Valid for"), _("days"), 1, 365, default=30, integer=True)
    conditions: str | None = text(
        _("Conditions"),
        default=None,
        longest=600,
        lines=True,
        help=_("Payment, delivery, warranty, and what is left out."),
    )
    remember: bool = flag(
        _("The prices that I type"), _("Remember them for my next quotes"), _("Only for this quote"), default=True
    )
