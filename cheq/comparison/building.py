"""What a project says of its building, apart from whatever plant it has now."""

import copy
from collections.abc import Mapping
from typing import Any

from django.utils.functional import cached_property

from cheq.catalog import lookup
from cheq.comparison import products
from cheq.problems import InvalidInputError
from cheq.projects.calculation import resolve_place, worded_errors
from cheq.projects.editor.starting import new_draft
from cheq.projects.editor.state import parts_of
from cheq.projects.schema import ProjectFile
from cheq.projects.schema.field import FieldInput
from cheq.projects.schema.sizing import SizingInput
from cheq.projects.to_core import to_spec
from cheq.quotes.outlook import usual_fuel
from cheq.schema import drafts, validate
from cheq.schema.base import _without_blanks
from cheq.schema.restoring import restore
from solarcore.assessment import prepare
from solarcore.design._building import LARGE_DEMAND_L_DAY, dwellings_in
from solarcore.spec import BackupKind, System
from solarcore.systems import PARTS

Edits = Mapping[str, Any]
"""New values by dotted path. ``None`` blanks a field."""

_EQUIPMENT = ("system", "method", "collector", "field", "storage", "primary", "backup", "pv")
_TANK = ("tank_volume_l", "tank_ua_w_k", "tanks", "tank_loss_w", "tank_class")
_WASTE_HEAT = ("backup.waste_heat_source", "backup.waste_heat_kwh_year", "pool.waste_heat_kwh_year")
_LOOP = ("pipe_length_m", "pipe_diameter_mm", "insulation_mm")


def draft_of(document: Mapping[str, Any]) -> drafts.Draft:
    """A project file, which may lack any of its equipment. Raises ``InvalidInputError``."""
    if document.get("draft") is True:
        return restore(ProjectFile, document)
    try:
        validate(ProjectFile, document)
    except InvalidInputError as error:
        if others := [one for one in error.problems if not (one.missing and one.path.startswith(_EQUIPMENT))]:
            raise InvalidInputError(*others) from None
    return restore(ProjectFile, _without_blanks(dict(document)))


def edited(draft: drafts.Draft, edits: Edits) -> drafts.Draft:
    changed = copy.deepcopy(draft)
    for path, value in edits.items():
        if value is not None or drafts.get(changed, path) is not None:
            drafts.put(changed, path, copy.deepcopy(value))
    return changed


def _is_thermal(draft: drafts.Draft, generator: str) -> bool:
    kind, drive, model = (drafts.get(draft, f"{generator}.{name}") for name in ("kind", "drive", "catalog"))
    return kind == "heat_pump" and drive == "thermal" and not model


def has_engine(draft: drafts.Draft) -> bool:
    """Whether either generator is a thermally driven heat pump."""
    return _is_thermal(draft, "backup") or _is_thermal(draft, "backup.second")


def carrier_of(draft: drafts.Draft, generator: str = "backup") -> Any:
    """What a generator buys."""
    kind = drafts.get(draft, f"{generator}.kind") or "natural_gas"
    if kind != "heat_pump":
        return kind
    return "natural_gas" if _is_thermal(draft, generator) else "electricity"


class Building:
    """Raises ``InvalidInputError`` unless the site, the works and the demand can be calculated.

    ``declared`` holds a heat pump's SCOPs that are no part of the project until a solution that needs them is chosen.
    """

    def __init__(self, draft: drafts.Draft, declared: Edits | None = None) -> None:
        self.draft, self.declared = draft, declared or {}
        self.own_parts = parts_of(draft)
        self.own_generator: Any = self.get("backup.kind") or "natural_gas"
        self.has_pool = any(drafts.inputs(ProjectFile, {"pool": draft.get("pool")}))
        self.project = self._with_any_plant({})
        self.limits = self.project.sizing or SizingInput()
        with worded_errors():
            self.site, self.rules = resolve_place(self.project).site, lookup.load_rules(self.project.regulation)
            demand = prepare(to_spec(self.project), self.site, self.rules).demand
        self.dwellings = dwellings_in(demand)
        self.litres_day = sum(line.litres_day_60c for line in demand.lines)
        self.only_dwellings = all(line.dwellings for line in demand.lines)

    def get(self, path: str) -> Any:
        return drafts.get(self.draft, path)

    def _with_any_plant(self, field: drafts.Draft) -> ProjectFile:
        building = {key: value for key, value in self.draft.items() if key not in _EQUIPMENT}
        plant = {
            "system": "central_pool" if self.has_pool else "central",
            "collector": {"area_m2": 2.0, "eta0": 0.75, "a1": 4.0, "a2": 0.0},
            "field": {**field, "collectors": 1},
            "works.existing_collectors": None,
        }
        return drafts.complete(ProjectFile, edited(building, plant))

    @cached_property
    def roof(self) -> FieldInput:
        """The slope, bearing and shade of the project's first plane. Raises ``InvalidInputError``."""
        names = ("tilt_deg", "azimuth_deg", "mounting", "shading_loss", "obstacles", "skyline")
        field = self._with_any_plant({name: self.get(f"field.{name}") for name in names}).field
        assert field is not None
        return field

    @cached_property
    def collectors(self) -> list[str]:
        return products.ordinary_collectors()

    @property
    def is_enlargement(self) -> bool:
        return self.project.works.kind == "enlargement"

    @property
    def has_old_generator(self) -> bool:
        second = self.get("backup.second.kind") and self.get("works.existing_second") is True
        return self.is_enlargement and bool(self.project.works.existing_backup or second)

    @property
    def fuel(self) -> BackupKind:
        """That of the project's own boiler, or else the territory's usual one."""
        first = None if self.may_choose_fuel else carrier_of(self.draft)
        second = self.get("backup.second.kind") and carrier_of(self.draft, "backup.second")
        return usual_fuel((first, second), self.site.territory)

    @property
    def may_choose_fuel(self) -> bool:
        """Whether the project has no plant yet, nor says anything of a generator."""
        return not (self.own_parts or self.get("backup") or self.has_old_generator)

    @property
    def is_flats(self) -> bool:
        return self.dwellings > 1

    @property
    def is_large(self) -> bool:
        return self.litres_day >= LARGE_DEMAND_L_DAY

    @property
    def _has_solar_loop(self) -> bool:
        return bool(self.own_parts and self.own_parts.solar_loop)

    def heater_system(self, kind: BackupKind) -> System:
        """The project's own arrangement for this generator. Or else one in each dwelling, wherever that can be."""
        own = self.own_parts if self.own_generator == kind else None
        if self.has_pool or (own and own.heaters == "central"):
            return "central_heater"
        if own and not own.collectors:
            return "heater"
        if not self.is_flats:
            return "central_heater" if self.is_large else "heater"
        recirculates = self.project.distribution.pipe_length_m and not self._has_solar_loop
        is_shared = recirculates or not self.only_dwellings or kind in ("pellets", "biomass")
        return "central_heater" if is_shared else "heater"

    def with_plant(self, system: System, generator: BackupKind | None, more: Edits | None = None) -> drafts.Draft:
        """The draft with another system and, unless ``generator`` is ``None``, with that generator alone.

        Only what described the former plant and would be taken for the new one's is removed. The forms hide the rest.
        """
        parts, own = PARTS[system], self.own_parts
        edits: dict[str, Any] = {"system": system}
        if self.get("field.collectors"):  # A blank stays one, as in the project's own results and sizing.
            edits["field.soiling_loss"] = self.get("field.soiling_loss")
        if self._has_solar_loop and not parts.solar_loop:
            edits |= {f"distribution.{name}": None for name in _LOOP}
        is_rearranged = own and self.is_flats and (own.heaters == "each_dwelling") != (parts.heaters == "each_dwelling")
        is_another = generator not in (None, self.own_generator)
        if is_another or is_rearranged:
            edits |= {f"backup.{name}": None for name in (*_TANK, "efficiency", "units")}
        if generator:
            edits |= dict.fromkeys(("backup.second", "backup.share", "backup.pv_kwh_year", "pv"))
            edits["backup.kind"] = generator
        if self.is_enlargement and generator:
            edits |= {"works.existing_backup": False, "works.existing_second": None}
        draft = edited(new_draft(**self.draft), {**edits, **(more or {})})
        if self.get("backup.waste_heat_source") == "engine" and has_engine(self.draft) and not has_engine(draft):
            draft = edited(draft, dict.fromkeys(_WASTE_HEAT))
        if carrier_of(draft) != carrier_of(self.draft):
            return edited(draft, {"sizing.energy_eur_kwh": None})
        return draft
