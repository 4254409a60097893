"""The configuration step's two questions: what heats the water, and then by which scheme."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from django.http import HttpRequest
from django.utils.safestring import SafeString
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from cheq.catalog.schema import BACKUP_KINDS
from cheq.projects.editor.state import parts_of
from cheq.projects.models import Project
from cheq.projects.schema import ProjectFile
from cheq.projects.schema.project import SYSTEMS
from cheq.schema import drafts
from cheq.schema.kinds import Words
from cheq.ui.diagrams import system_diagram
from solarcore.spec import METASOL_NUMBER, BackupKind, System
from solarcore.systems import PARTS


class Source(NamedTuple):
    name: Words
    note: Words
    kinds: tuple[BackupKind, ...]
    """The generators that it stands for, the usual one first. Solar heat goes with any."""


SOURCES = {
    "heat_pump": Source(
        _("Air-source heat pump"), _("Or another heat pump, with or without photovoltaics."), ("heat_pump",)
    ),
    "solar": Source(_("Solar thermal"), _("Pumped or thermosiphon, with any generator behind it."), ()),
    "electric": Source(_("Electric heater with photovoltaics"), _("A resistance fed by panels."), ("electricity",)),
    "biomass": Source(_("Biomass"), _("A boiler for pellets, chips or logs."), ("pellets", "biomass")),
    "district": Source(_("District heating"), _("With the renewable share that its operator declares."), ("district",)),
    "fuel": Source(
        _("Gas or oil boiler"),
        _("It complies only beside a second, renewable source."),
        ("natural_gas", "lpg", "heating_oil", "coal"),
    ),
}
_NOTES = {
    "coil_tank": _("One point of consumption. The usual choice for a house."),
    "external_exchanger": _("One point of consumption, with a plate exchanger for a larger field."),
    "dwelling_tanks": _("A shared field. Each dwelling has its own tank and backup."),
    "dwelling_exchangers": _("A shared field and tank. Each dwelling has an exchanger and a backup."),
    "dwelling_backup": _("Preheated water goes to each dwelling's own heater."),
    "central": _("One tank and one backup for flats, a hotel or a sports centre."),
    "central_pool": _("The same, also heating a covered pool."),
    "thermosiphon": _("Compact kits with no pump: the tank is above the collectors."),
    "heater": _("One for the house or the premises, or one in each dwelling."),
    "central_heater": _("One for the whole building, with a recirculation. It may also heat a covered pool."),
}


_PENDING, _MOST_PENDING = "pending_sources", 20


def remember_source(request: HttpRequest, project: Project) -> None:
    """A project tells the sun, or gas, by its scheme. Until it has one, the session holds the choice."""
    key, before = request.POST.get("source", "").partition(":")[0], request.session.get(_PENDING, [])
    if key in SOURCES:
        now = [entry for entry in before if entry[0] != str(project.pk)]
        if not parts_of(project.data):
            now.append([str(project.pk), key, drafts.get(project.data, "backup.kind")])
        if now != before:
            request.session[_PENDING] = now[-_MOST_PENDING:]


def chosen_source(request: HttpRequest, project: Project) -> str | None:
    parts, kind = parts_of(project.data), drafts.get(project.data, "backup.kind")
    for pk, key, kind_then in () if parts else request.session.get(_PENDING, []):
        if (pk, kind_then) == (str(project.pk), kind):
            return str(key)
    if parts and parts.collectors:
        return "solar"
    found = next((key for key, source in SOURCES.items() if kind in source.kinds), "fuel")
    return found if parts or found != "fuel" else None  # Gas is what a blank means, and no choice yet.


def _behind_the_sun(draft: drafts.Draft, chosen: str | None) -> str:
    """A generator that was chosen as a plant of its own could make a solar one comply, so it is not handed on."""
    stored = drafts.shown(ProjectFile, draft, "backup.kind")
    return stored if chosen == "solar" or stored in SOURCES["fuel"].kinds else "natural_gas"


def solar_backup(draft: drafts.Draft, chosen: str | None) -> dict[str, Any]:
    """The choice of backup that goes with the solar card, and whatever else would count beside the collectors."""
    return {
        "kinds": BACKUP_KINDS,
        "chosen": _behind_the_sun(draft, chosen) or "natural_gas",
        "second": BACKUP_KINDS.get(drafts.shown(ProjectFile, draft, "backup.second.kind")),
        "has_panels": any(drafts.get(draft, path) for path in ("pv.panels", "pv.peak_kw", "backup.pv_kwh_year")),
    }


def source_cards(draft: drafts.Draft, chosen: str | None) -> list[dict[str, Any]]:
    """Each posts the generator that goes with it, so that trying one card and returning to another changes nothing."""
    stored = drafts.shown(ProjectFile, draft, "backup.kind")
    cards = []
    for key, source in SOURCES.items():
        if source.kinds:
            kind = stored if key == chosen or stored in source.kinds else source.kinds[0]
        else:
            kind = _behind_the_sun(draft, chosen)
        cards.append({"key": key, "value": f"{key}:{kind}", "checked": key == chosen, **source._asdict()})
    return cards


@lru_cache(maxsize=64)
def _drawing(system: System, kind: BackupKind | None, _language: str) -> SafeString:
    return system_diagram(system, compact=True, generator=kind, pv=kind == "electricity")


def scheme_cards() -> list[dict[str, Any]]:
    """A scheme without collectors has a drawing for each source, of which the page shows the chosen one's."""
    cards = []
    for key, parts in PARTS.items():
        kinds = {name: source.kinds[0] for name, source in SOURCES.items() if source.kinds}
        drawn: Mapping[str, BackupKind | None] = {"solar": None} if parts.collectors else kinds
        cards.append(
            {
                "key": key,
                "solar": parts.collectors,
                "number": METASOL_NUMBER.get(key),
                "name": SYSTEMS[key],
                "note": _NOTES[key],
                "drawings": {name: _drawing(key, kind, get_language()) for name, kind in drawn.items()},
            }
        )
    return cards


def with_source(posted: Mapping[str, Any]) -> dict[str, Any]:
    """A form's inputs, with the chosen source as the project's own fields. A scheme that it cannot have is blanked."""
    inputs = dict(posted)
    key, _colon, kind = inputs.pop("source", "").partition(":")
    if key == "solar":
        kind = inputs.pop("solar_backup", kind)
    if key in SOURCES:
        inputs["backup.kind"] = kind
        if (parts := parts_of(inputs)) and parts.collectors != (key == "solar"):
            inputs["system"] = ""
    return inputs
