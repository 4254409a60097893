"""What each rule table holds, as administrators see and edit it.

A table is a list of rows, kept and edited whole. A band states only where it ends, so bands cannot leave a gap.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from solarcore.rules import ZONES

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

DWELLING_USES = ("dwelling", "single_family", "multi_family")


@dataclass(frozen=True)
class RuleColumn:
    key: str
    label: "StrOrPromise"
    limits: tuple[float, float] | None = None
    """``None`` for text."""
    optional: bool = False
    whole: bool = False
    fixed: bool = False
    """A name that the program relies on: shown, never edited."""
    choices: tuple[tuple[str, "StrOrPromise"], ...] = ()


@dataclass(frozen=True)
class RuleKind:
    title: "StrOrPromise"
    columns: tuple[RuleColumn, ...]
    shape: Literal["fixed", "bands", "list"] = "fixed"
    """``fixed``: no row is added or removed. ``bands``: the first column ascends, and is open in the last row."""


def _text(key: str, label: "StrOrPromise") -> tuple[RuleColumn, ...]:
    return tuple(RuleColumn(f"{key}_{code}", format_lazy("{} ({})", label, code)) for code in ("es", "en"))


_SHARE = (10.0, 100.0)
_BY_ZONE = tuple(
    RuleColumn(f"zone_{zone.lower()}_pct", format_lazy("{} {} (%)", _("Zone"), zone), _SHARE) for zone in ZONES
)
_UP_TO = RuleColumn("up_to_l_day", _("Up to (l/day)"), (100, 1e6), optional=True)
_MINIMUM = RuleColumn("minimum_pct", _("Minimum (%)"), _SHARE)
_INSULATION = (
    RuleColumn("up_to_mm", _("Outer diameter up to (mm)"), (10, 1000), optional=True),
    RuleColumn("interior_mm", _("Indoors (mm)"), (5, 150)),
    RuleColumn("exterior_mm", _("Outdoors (mm)"), (5, 150)),
)
_MOUNTINGS = (
    ("general", pgettext_lazy("mounting case", "General")),
    ("superposition", pgettext_lazy("mounting case", "Superposition")),
    ("integration", pgettext_lazy("mounting case", "Architectural integration")),
)
_CARRIERS = (
    ("electricity", pgettext_lazy("energy carrier", "Electricity")),
    ("natural_gas", pgettext_lazy("energy carrier", "Natural gas")),
    ("heating_oil", pgettext_lazy("energy carrier", "Heating oil")),
    ("lpg", pgettext_lazy("energy carrier", "LPG")),
    ("coal", pgettext_lazy("energy carrier", "Coal")),
    ("biomass", pgettext_lazy("energy carrier", "Biomass")),
    ("pellets", pgettext_lazy("energy carrier", "Pellets")),
    ("on_site_renewable", pgettext_lazy("energy carrier", "On-site renewable")),
)
TERRITORIES = (
    ("peninsula", pgettext_lazy("territory", "Mainland")),
    ("baleares", pgettext_lazy("territory", "Balearic Islands")),
    ("canarias", pgettext_lazy("territory", "Canary Islands")),
    ("ceuta_melilla", pgettext_lazy("territory", "Ceuta and Melilla")),
)
_ANYWHERE = ("all", pgettext_lazy("territory", "All"))
_PLANS = (
    ("surveillance", pgettext_lazy("plan", "Surveillance")),
    ("maintenance", pgettext_lazy("plan", "Maintenance")),
)

KINDS = {
    "threshold": RuleKind(
        _("Demand up to which HE4 does not apply"), (RuleColumn("threshold_l_day", _("Threshold (l/day)"), (0, 200)),)
    ),
    "renewable": RuleKind(
        _("Minimum renewable share"),
        (RuleColumn("up_to_l_day", _("Below (l/day)"), (100, 1e6), optional=True), _MINIMUM),
        "bands",
    ),
    "pool_renewable": RuleKind(_("Minimum renewable share of a covered pool"), (_MINIMUM,)),
    "minimum": RuleKind(_("Minimum solar share"), (_UP_TO, *_BY_ZONE), "bands"),
    "minimum_joule": RuleKind(_("Minimum solar share with electric backup"), (_UP_TO, *_BY_ZONE), "bands"),
    "pool": RuleKind(_("Minimum solar share of a covered pool"), _BY_ZONE),
    "uses": RuleKind(
        _("Demand by use"),
        (
            RuleColumn("key", _("Identifier")),
            *_text("label", pgettext_lazy("of a building", "Use")),
            *_text("unit", _("Unit")),
            RuleColumn("litres_day", _("Litres a day at 60 °C"), (1, 500)),
        ),
        "list",
    ),
    "occupancy": RuleKind(
        _("Persons by bedrooms"),
        (
            RuleColumn("bedrooms", _("Bedrooms"), (1, 20), whole=True, fixed=True),
            RuleColumn("persons", _("Persons"), (1, 20)),
        ),
    ),
    "centralisation": RuleKind(
        _("Centralisation factor"),
        (
            RuleColumn("from_dwellings", _("From (dwellings)"), (1, 10000), whole=True),
            RuleColumn("factor", _("Factor"), (0.5, 1)),
        ),
        "list",
    ),
    "zones": RuleKind(
        _("Irradiation at which each climate zone begins"),
        tuple(
            RuleColumn(f"zone_{zone.lower()}_mj", format_lazy("{} {} (MJ/m²)", _("Zone"), zone), (10, 22))
            for zone in ZONES[1:]
        ),
    ),
    "loss_limits": RuleKind(
        _("Limits on orientation and shading losses"),
        (
            RuleColumn("mounting", _("Case"), fixed=True, choices=_MOUNTINGS),
            RuleColumn("orientation_tilt_pct", _("Orientation and tilt (%)"), (2, 70)),
            RuleColumn("shading_pct", _("Shading (%)"), (2, 70)),
            RuleColumn("total_pct", _("Total (%)"), (2, 70)),
        ),
    ),
    "energy_factors": RuleKind(
        _("Primary energy and CO₂ factors"),
        (
            RuleColumn("carrier", _("Energy carrier"), fixed=True, choices=_CARRIERS),
            RuleColumn("territory", _("Territory"), fixed=True, choices=(*TERRITORIES, _ANYWHERE)),
            RuleColumn("primary_renewable", _("Renewable (kWh/kWh)"), (0, 2)),
            RuleColumn("primary_non_renewable", _("Non-renewable (kWh/kWh)"), (0, 5)),
            RuleColumn("co2_kg", _("CO₂ (kg/kWh)"), (0, 2)),
        ),
    ),
    "dhw_insulation": RuleKind(_("Insulation of hot water pipes"), _INSULATION, "bands"),
    "primary_insulation": RuleKind(_("Insulation of primary pipes"), _INSULATION, "bands"),
    "maintenance": RuleKind(
        _("Surveillance and maintenance tasks"),
        (
            RuleColumn("plan", _("Plan"), choices=_PLANS),
            RuleColumn("interval_months", _("Every (months)"), (1, 120), optional=True, whole=True),
            *_text("system", _("Subsystem")),
            *_text("item", _("Component")),
            *_text("task", _("Task")),
        ),
        "list",
    ),
}
