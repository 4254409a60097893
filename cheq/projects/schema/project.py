"""The project as a whole, and its demand."""

from django.utils.translation import gettext_lazy as _

from cheq.catalog.schema.collector import CollectorInput
from cheq.projects.schema import plant
from cheq.projects.schema.site import SiteInput
from cheq.projects.schema.sizing import SizingInput
from cheq.schema import Schema, When, choice, group, months, number, text
from solarcore import spec

FORMAT = "cheq-project/1"
EDITIONS = {"he4-2019": _("HE4 2019 (amended 2022)"), "he4-2013": _("HE4 2013"), "he4-2006": _("HE4 2006")}
METHODS = {"metasol": _("METASOL"), "fchart": _("f-chart"), "hourly": _("Hourly simulation")}
SYSTEMS = {
    "coil_tank": _("Tank with a coil"),
    "external_exchanger": _("External exchanger"),
    "dwelling_tanks": _("A tank in each dwelling"),
    "dwelling_exchangers": _("An exchanger in each dwelling"),
    "dwelling_backup": _("Central tank, backup in each dwelling"),
    "central": _("All centralised"),
    "central_pool": _("Centralised, with a covered pool"),
    "thermosiphon": _("Thermosiphon"),
}
WORKS_KINDS = {
    "new": _("New building"),
    "refurbishment": _("Whole refurbishment or change of use"),
    "enlargement": _("Enlargement"),
}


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
        _("Demand before the enlargement"),
        _("l/day"),
        1,
        5_000_000,
        default=None,
        thousands=True,
        when=(When("works.kind", ("enlargement",)),),
        help=_("At 60 °C. In the demand step, enter the whole building as it will be afterwards."),
    )
    ordinance_fraction: float | None = number(
        _("Minimum of a municipal ordinance"), "%", 0.05, 1, default=None, help=_("Only if it is above the code's.")
    )


class DwellingsInput(Schema):
    count: int = number(_("Number of dwellings"), "", 1, 10_000, integer=True)
    bedrooms: int = number(_("Bedrooms in each"), "", 1, 20, integer=True)


class UseInput(Schema):
    use: str = text(_("Use"), longest=60)
    persons: float = number(_("Persons or units"), "", 0.5, 200_000, thousands=True)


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
        help=_("For uses that the table lacks. Justify it with a reputable source."),
    )
    occupancy: list[float | None] | None = months(
        _("Monthly occupancy"), "%", 0, 1, gaps=True, help=_("A blank month is full.")
    )


class ProjectFile(Schema):
    """A solar hot water plant, to be held against section HE4."""

    format: str = choice(_("Format"), {FORMAT: FORMAT}, default=FORMAT)
    name: str | None = text(_("Project name"), default=None)
    regulation: spec.Edition = choice(
        _("Edition of HE4"),
        EDITIONS,
        default="he4-2019",
        help=_("The 2019 edition applies to licences requested from 24 September 2020."),
    )
    method: spec.Method = choice(
        _("Method that decides the verdict"), METHODS, default="metasol", help=_("The others are shown beside it.")
    )
    site: SiteInput = group(_("Location"))
    system: spec.System = choice(_("System"), SYSTEMS)
    works: WorksInput = group(_("Works"), factory=WorksInput)
    demand: DemandInput = group(_("Demand"))
    collector: CollectorInput = group(_("Collector"))
    field: plant.FieldInput = group(_("Collector field"))
    storage: plant.StorageInput = group(_("Solar storage"), factory=plant.StorageInput)
    primary: plant.PrimaryInput = group(_("Primary circuit"), factory=plant.PrimaryInput)
    distribution: plant.DistributionInput = group(_("Distribution"), factory=plant.DistributionInput)
    backup: plant.BackupInput = group(_("Backup"), factory=plant.BackupInput)
    pool: plant.PoolInput | None = group(_("Covered pool"), default=None, when=(When("system", ("central_pool",)),))
    details: DetailsInput = group(_("Details for the report"), factory=DetailsInput)
    sizing: SizingInput | None = group(_("Sizing"), default=None)
