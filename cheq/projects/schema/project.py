"""The project as a whole, and its demand."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext_lazy as _
from pydantic import ConfigDict, ValidationInfo, ValidatorFunctionWrapHandler, field_validator, model_validator

from cheq.catalog.schema import BACKUP_KINDS
from cheq.catalog.schema.collector import CollectorInput
from cheq.projects.schema import plant
from cheq.projects.schema.backup import BackupInput, PvInput
from cheq.projects.schema.conditions import BEFORE_2019, ENLARGEMENT, IN_2019, SOLAR
from cheq.projects.schema.field import SHADE, FieldInput
from cheq.projects.schema.site import SiteInput
from cheq.projects.schema.sizing import SizingInput
from cheq.schema import Ask, Schema, When, choice, flag, group, months, number, text
from cheq.schema.base import field_name
from solarcore import spec
from solarcore.rules import ZONES
from solarcore.systems import PARTS

FORMAT = "cheq-project/1"
EDITIONS = {"he4-2019": _("HE4 2019 (amended 2022)"), "he4-2013": _("HE4 2013"), "he4-2006": _("HE4 2006")}
METHODS = {"metasol": _("METASOL"), "fchart": _("f-chart"), "hourly": _("Hourly simulation")}
METHOD_CHOICES = {"auto": _("Automatic"), **METHODS}
BASES = {**METHODS, "monthly": _("Monthly balance")}
SYSTEMS = {
    "coil_tank": _("Tank with a coil"),
    "external_exchanger": _("External exchanger"),
    "dwelling_tanks": _("A tank in each dwelling"),
    "dwelling_exchangers": _("An exchanger in each dwelling"),
    "dwelling_backup": _("Central tank, backup in each dwelling"),
    "central": _("All centralised"),
    "central_pool": _("Centralised, with a covered pool"),
    "thermosiphon": _("Thermosiphon"),
    "heater": _("Individual heater"),
    "central_heater": _("Central heater"),
}
WORKS_KINDS = {
    "new": _("New building"),
    "refurbishment": _("Whole refurbishment or change of use"),
    "enlargement": _("Enlargement"),
}
ORDINANCE_SOURCES = {"solar": _("Solar heat alone"), "renewable": _("Any renewable heat")}
_IN_CUBIC_METRES = Ask(lambda litres: 0 < litres < 15, _("%(value)s l a day is very little. Is it in cubic metres?"))


def _existing(label: Any, *when: When) -> Any:
    return flag(label, _("Already there"), _("New with these works"), default=None, when=(*ENLARGEMENT, *when))


_THOUSANDS = Ask(
    lambda persons: persons < 10 and persons % 0.5, _("%(value)s is not a whole number. Does it stand for thousands?")
)


class DetailsInput(Schema):
    address: str | None = text(_("Address of the building"), default=None)
    cadastral_reference: str | None = text(_("Cadastral reference"), default=None, longest=40)
    owner: str | None = text(_("Owner or developer"), default=None)
    owner_id: str | None = text(_("Owner's tax number"), default=None, longest=40)
    technician: str | None = text(_("Technician who signs"), default=None)
    technician_id: str | None = text(_("Qualification and licence number"), default=None)


class WorksInput(Schema):
    kind: spec.WorksKind = choice(
        _("Type of works"),
        WORKS_KINDS,
        default="new",
        help=_("Replacing the whole heat generation counts as a refurbishment."),
    )
    initial_l_day: float | None = number(
        _("Demand before the enlargement, without losses"),
        _("l/day"),
        1,
        5_000_000,
        default=None,
        thousands=True,
        when=ENLARGEMENT,
        help=_(
            "The litres drawn at 60 °C, and not a report's reference demand, which includes the losses. In the demand "
            "step, enter the whole building as it will be afterwards."
        ),
        ask=_IN_CUBIC_METRES,
    )
    ordinance_fraction: float | None = number(
        _("Minimum of a municipal ordinance"), "%", 0.05, 1, default=None, help=_("It is checked beside the code's.")
    )
    ordinance_name: str | None = text(_("Name of the ordinance"), default=None, longest=120)
    ordinance_source: spec.OrdinanceSource | None = choice(
        _("What the ordinance counts"), ORDINANCE_SOURCES, default=None, help=_("A blank is solar heat alone.")
    )
    solar_zone: str | None = choice(
        _("Official solar zone"),
        {zone.lower(): zone for zone in ZONES},
        default=None,
        when=BEFORE_2019,
        help=_("It can raise the zone that the program finds, and never lower it."),
    )
    existing_collectors: int | None = number(
        _("Collectors that were already there"),
        "",
        0,
        80_000,
        default=None,
        integer=True,
        when=(*ENLARGEMENT, *SOLAR),
        help=_("0 if all are new. Only new equipment counts in an enlargement."),
    )
    existing_backup: bool | None = _existing(_("The generator"))
    existing_second: bool | None = _existing(_("The second generator"), When("backup.second.kind", (*BACKUP_KINDS,)))
    existing_pv: bool | None = _existing(_("The photovoltaic panels"), *IN_2019)
    existing_waste_heat: bool | None = _existing(_("The heat recovery unit"), *IN_2019)


class DwellingsInput(Schema):
    count: int = number(_("Number of dwellings"), "", 1, 10_000, integer=True)
    bedrooms: int = number(_("Bedrooms in each"), "", 1, 20, integer=True)


class UseInput(Schema):
    use: str = text(_("Use"), longest=60)
    persons: float = number(_("Persons or units"), "", 0.5, 200_000, thousands=True, ask=_THOUSANDS)


class DemandInput(Schema):
    dwellings: list[DwellingsInput] = group(
        _("Dwellings"), factory=list, help=_("One row for each type. A studio counts as one bedroom.")
    )
    uses: list[UseInput] = group(_("Other uses"), factory=list, help=_("A mixed building may have both."))
    other_l_day: float = number(
        _("Other demand at 60 °C"),
        _("l/day"),
        0,
        5_000_000,
        default=0.0,
        thousands=True,
        help=_("Without losses, for uses that the table lacks. Justify it with a reputable source."),
        ask=_IN_CUBIC_METRES,
    )
    occupancy: list[float | None] | None = months(
        _("Monthly occupancy"), "%", 0, 1, gaps=True, help=_("A blank month is full. Dwellings always count as full.")
    )
    floors: int | None = number(
        _("Floors with hot water"), "", 1, 80, default=None, integer=True, help=_("To estimate the loop's length.")
    )
    single_family: bool | None = flag(
        _("Type of building"),
        _("Single-family houses"),
        _("Multi-family building"),
        default=None,
        help=_("A blank is a multi-family building."),
    )


class ProjectFile(Schema):
    """A hot water plant, to be held against section HE4."""

    model_config = ConfigDict(
        json_schema_extra={
            "if": {"properties": {"system": {"enum": [*SOLAR[0].values]}}},
            "then": {"required": ["collector", "field"], "properties": {"field": {"required": ["collectors"]}}},
        }
    )

    format: str = choice(_("Format"), {FORMAT: FORMAT}, default=FORMAT)
    name: str | None = text(_("Project name"), default=None)
    regulation: spec.Edition = choice(
        _("Edition of HE4"),
        EDITIONS,
        default="he4-2019",
        help=_("The 2019 edition applies to licences requested from 24 September 2020."),
    )
    method: spec.MethodChoice | None = choice(
        _("Method that decides the verdict"),
        METHOD_CHOICES,
        default=None,
        when=SOLAR,
        help=_("Whichever it is, the hourly simulation must pass the project too."),
    )
    site: SiteInput = group(_("Location"))
    system: spec.System = choice(_("System"), SYSTEMS)
    works: WorksInput = group(_("Works"), factory=WorksInput)
    demand: DemandInput = group(_("Demand"))
    collector: CollectorInput | None = group(_("Collector"), default=None, when=SOLAR)
    field: FieldInput | None = group(_("Collector field"), default=None)
    storage: plant.StorageInput = group(_("Solar storage"), factory=plant.StorageInput, when=SOLAR)
    primary: plant.PrimaryInput = group(_("Primary circuit"), factory=plant.PrimaryInput, when=SOLAR)
    distribution: plant.DistributionInput = group(_("Distribution"), factory=plant.DistributionInput)
    backup: BackupInput = group(_("Generator"), factory=BackupInput)
    pv: PvInput | None = group(_("Photovoltaics"), default=None)
    pool: plant.PoolInput | None = group(_("Covered pool"), default=None)
    """Never hidden: a change of system must not pass a project by leaving its pool out."""
    details: DetailsInput = group(_("Details for the report"), factory=DetailsInput)
    sizing: SizingInput | None = group(_("Sizing"), default=None)

    @model_validator(mode="before")
    @classmethod
    def _collectors_needed(cls, data: Any) -> Any:
        """A system with collectors is given their empty sections, so that each missing value is named."""
        if not isinstance(data, Mapping):
            return data
        given = {field_name(key): value for key, value in data.items() if value not in (None, "")}
        parts = PARTS.get(field_name(given.get("system")))  # type: ignore[call-overload]
        lacking = [name for name in ("collector", "field") if parts and parts.collectors and name not in given]
        return {key: value for key, value in data.items() if field_name(key) not in lacking} | {
            name: {} for name in lacking
        }

    @field_validator("field", mode="wrap")
    @classmethod
    def _shade_alone(cls, data: Any, read: ValidatorFunctionWrapHandler, info: ValidationInfo) -> Any:
        """A system with no collectors may give the roof's shade without counting any."""
        parts = PARTS.get(info.data.get("system", ""))
        if (parts and parts.collectors) or not isinstance(data, Mapping):
            return read(data)
        if any(field_name(key) not in SHADE and value not in (None, "") for key, value in data.items()):
            return read(data)
        return read({**data, "collectors": 1}).model_copy(update={"collectors": 0})

    @property
    def chosen_method(self) -> spec.MethodChoice:
        """A blank is METASOL, unless that cannot calculate the system at all."""
        return self.method or ("metasol" if self.system in spec.METASOL_NUMBER else "auto")
