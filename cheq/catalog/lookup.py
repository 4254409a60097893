"""All that the rest of the program asks of the catalogue.

Nothing is cached, so an administrator's edit shows at once in every worker; each answer takes a few small queries.
"""

from dataclasses import replace
from typing import Any, NamedTuple

from django.db.models import Q, QuerySet
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from cheq.catalog import shipped
from cheq.catalog.heat_pumps import (
    SOURCE_NAMES,
    HeatPumpRating,
    find_heat_pump,
    has_lower_rating,
    match_heat_pump,
    search_heat_pumps,
)
from cheq.catalog.models import ClimateDataset, Collector, RuleTable
from cheq.catalog.recall import recalled
from cheq.catalog.resolve import ResolvedSite, resolve_site
from cheq.catalog.rules import DWELLING_USES
from cheq.catalog.search import find_municipality, match_municipality, search_municipalities
from cheq.catalog.wording import satellite_credit
from cheq.problems import InvalidInputError, Problem
from cheq.ui.numbers import format_number
from solarcore._shipped.rules import ALL_EDITIONS, Row, build_rules, table_editions
from solarcore.components import collector as core
from solarcore.rules import Rules
from solarcore.spec import Edition

__all__ = [
    "SOURCE_NAMES",
    "HeatPumpRating",
    "MaintenanceTask",
    "ResolvedSite",
    "UseChoice",
    "collector_choices",
    "data_credits",
    "dataset_choices",
    "find_collector",
    "find_heat_pump",
    "find_municipality",
    "has_lower_rating",
    "load_rules",
    "maintenance_plan",
    "match_heat_pump",
    "match_municipality",
    "resolve_site",
    "search_heat_pumps",
    "search_municipalities",
    "use_choices",
]


class UseChoice(NamedTuple):
    key: str
    label: str
    unit: str
    litres: float
    """A day at 60 °C, for each unit."""


class MaintenanceTask(NamedTuple):
    plan: str
    """``surveillance`` or ``maintenance``."""
    system: str
    item: str
    task: str
    interval_months: int | None
    """``None`` where the task itself says how often."""


def dataset_choices() -> list[tuple[str, str]]:
    """(key, name), with the default first."""
    return list(ClimateDataset.objects.values_list("key", "name"))


@recalled
def _tables(edition: Edition) -> QuerySet[RuleTable, Any]:
    tables = RuleTable.objects.filter(edition__in=table_editions(edition)).exclude(kind="maintenance")
    return tables.values("key", "edition", "kind", "rows", "verified")


def load_rules(edition: Edition) -> Rules:
    stored = _tables(edition)
    # The tables that all editions share ship unverified, as copies, and count as such only once they are edited.
    edited = any(
        table["edition"] == ALL_EDITIONS
        and not table["verified"]
        and not shipped.is_as_shipped(table["key"], table["rows"])
        for table in stored
    )
    rules = build_rules(edition, stored)
    return replace(rules, verified=False) if edited else rules


def _rows(edition: str, kind: str) -> list[Row]:
    return RuleTable.objects.values_list("rows", flat=True).get(pk=f"{edition}:{kind}")


def _in_language(row: Row, *keys: str) -> list[str]:
    language = "en" if (get_language() or "").startswith("en") else "es"
    return [row[f"{key}_{language}"] for key in keys]


def use_choices(edition: Edition) -> list[UseChoice]:
    """The edition's uses other than dwellings."""
    return [
        UseChoice._make([row["key"], *_in_language(row, "label", "unit"), row["litres_day"]])
        for row in _rows(edition, "uses")
        if row["key"] not in DWELLING_USES
    ]


def maintenance_plan(edition: Edition) -> list[MaintenanceTask]:
    """The tasks of HE4 2013, which serve every edition: 2006 has the same, and 2019 asks for a plan but sets none."""
    return [
        MaintenanceTask._make([row["plan"], *_in_language(row, "system", "item", "task"), row["interval_months"]])
        for row in _rows(ALL_EDITIONS, "maintenance")
    ]


def data_credits() -> list[str]:
    """Credits for the shipped data. The dataset that a project uses carries its own source and licence."""
    return [
        _("Municipalities: derived from NGMEP, CC BY 4.0, ign.es (Instituto Geográfico Nacional)."),
        _(
            "Shipped irradiation: PVGIS (European Commission, JRC), CC BY 4.0, as compiled in OrientSol "
            "(K. M. Baldeón Zárate, Universidad de Jaén)."
        ),
        satellite_credit(),
        _("Shipped temperatures and rule tables: Código Técnico de la Edificación (DB-HE, DA DB-HE/2) and RITE."),
        _("Shipped collectors: Solar Keymark data sheets and manufacturers' data, in part through SunPeek."),
        _("Shipped heat pumps: Heat Pump KEYMARK certificates, as compiled in hplib (Forschungszentrum Jülich)."),
        _("Municipalities by island: Instituto Nacional de Estadística (ine.es)."),
    ]


def collector_choices(keep: str | None = None) -> list[tuple[str, str]]:
    """(id, label) of the collectors on offer, and of ``keep``, a project's own choice, even if it was withdrawn."""
    wanted = Q(listed=True) | Q(pk=keep) if keep and keep.isprintable() else Q(listed=True)
    rows = Collector.objects.filter(wanted).values_list("id", "make", "model", "area_m2")
    choices = [(key, f"{make} {model} · {format_number(area, 2)} m²") for key, make, model, area in rows]
    return sorted(choices, key=lambda choice: choice[1].casefold())


@recalled
def _collector(id: str) -> QuerySet[Collector]:
    return Collector.objects.filter(pk=id)


def find_collector(id: str) -> core.Collector:
    found = next(iter(_collector(id.strip().lower())), None) if id.isprintable() else None
    if found is None:
        message = _("The catalogue has no collector “%(id)s”. Choose another, or enter its data sheet.") % {"id": id}
        raise InvalidInputError(Problem("collector.catalog", message))
    return found.to_core()
