"""The surveillance and maintenance plans, with only the parts that the plant has."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from django.utils import translation
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from cheq.catalog import lookup
from cheq.catalog.lookup import MaintenanceTask
from cheq.projects.presentation.plant import recovered_kwh
from solarcore.results import Assessment

TWICE_YEARLY_FROM_M2 = 20.0
"""HE4 2013 §5.2 leaves exactly 20 m² unassigned; it takes the shorter interval."""


@dataclass(frozen=True)
class Plan:
    title: str
    rows: list[tuple[str, list[str]]]
    """Each subsystem, with a line for each task."""


def plans(found: Assessment) -> list[Plan]:
    """The code's table is for solar plants. The tasks for everything else are this program's own."""
    titles = {
        "surveillance": _("Surveillance plan"),
        "maintenance": _("Maintenance plan"),
        "own": _("Other equipment (this program's own tasks)")
        if found.plant.parts.collectors
        else _("Maintenance plan"),
    }
    tasks = [*(_tabled(found) if found.plant.parts.collectors else ()), *_own(found)]
    rows: dict[str, list[tuple[str, list[str]]]] = {}
    for (plan, system), group in groupby(tasks, key=lambda task: (task.plan, task.system)):
        rows.setdefault(plan, []).append((system, [_sentence(task) for task in group]))
    return [Plan(titles[plan], listed) for plan, listed in rows.items()]


def introduction(found: Assessment) -> str:
    if not found.plant.parts.collectors:
        return _(
            "HE4 2019 §5.4 asks for a maintenance plan and a record of all work in the building's log book, and sets "
            "no intervals. These tasks are this program's own. The makers' manuals and RITE's programme prevail."
        )
    if found.spec.regulation == "he4-2019":
        text = _(
            "HE4 2019 §5.4 asks for a maintenance plan and a record of all work in the building's log book, and sets "
            "no intervals. This plan follows those of the 2013 edition."
        )
    else:
        text = _(
            "Maintenance is carried out by competent staff and recorded in a log book. The tasks and intervals are "
            "those of HE4 2013 §5."
        )
    if round(found.plant.area_m2, 9) >= TWICE_YEARLY_FROM_M2:
        return f"{text} {_('For this area of collectors: a service every six months.')}"
    return f"{text} {_('For this area of collectors: at least one service a year.')}"


def _sentence(task: MaintenanceTask) -> str:
    text = f"{task.item}: {task.task[:1].lower()}{task.task[1:].rstrip('.')}" if task.item else task.task
    if months := task.interval_months:
        return f"{text} ({ngettext('%(count)s month', '%(count)s months', months) % {'count': months}})."
    return f"{text}."


def _tabled(found: Assessment) -> Iterator[MaintenanceTask]:
    """A row is known by its English item or task. One that an administrator has added or reworded is always listed."""
    parts, measure = found.plant.parts, found.spec.field.overheating
    pumped = (
        "Pump",
        "Differential controller",
        "Switchboard",
        "Thermostat",
        "Temperature sensors",
        "Automatic air vent",
    )
    present = {
        **dict.fromkeys(pumped, parts.pump),
        "Plate exchanger": parts.exchanger == "plates",
        "Coil": parts.exchanger == "coil",
        "Open expansion vessel": False,
        "Closed expansion vessel": measure != "drainback",
        "Metering": any(notice.code == "metering" for notice in found.notices),
        "Where covering guards against overheating, put the covers on": measure == "covering",
        "Take the covers off again": measure == "covering",
        "Where draining guards against overheating, empty those rows": measure == "draining",
        "Fill the emptied rows again": measure == "draining",
    }
    with translation.override("en"):
        in_english = lookup.maintenance_plan(found.spec.regulation)
    for task, english in zip(lookup.maintenance_plan(found.spec.regulation), in_english, strict=False):
        if present.get(english.item, True) and present.get(english.task, True):
            yield task


def _own(found: Assessment) -> Iterator[MaintenanceTask]:
    plant, spec = found.plant, found.spec
    kinds, solar = {generator.kind for generator in plant.generators}, plant.parts.collectors
    groups: list[tuple[object, str, list[tuple[str, int]]]] = [
        (
            "heat_pump" in kinds or (spec.pool and spec.pool.scop),
            _("Heat pump"),
            [
                (_("Clean the air filter, the evaporator and the condensate drain"), 6),
                (_("Look for refrigerant leaks, and test the safety devices"), 12),
                (_("Check the set point, and that the resistance runs only when it is needed"), 12),
            ],
        ),
        (
            any(one.kind == "heat_pump" and one.drive == "thermal" for one in plant.generators),
            _("Gas-driven heat pump"),
            [(_("Service the engine or the burner, analyse the flue gas, and check the gas supply for leaks"), 12)],
        ),
        (
            kinds & {"biomass", "pellets"},
            _("Biomass boiler"),
            [
                (_("Empty the ash, and clean the burner and the flue passes"), 1),
                (_("Check that the fuel store is dry and that the feed runs freely"), 6),
                (_("Sweep the chimney, analyse the flue gas and test the safety devices"), 12),
            ],
        ),
        (
            kinds & {"natural_gas", "lpg", "heating_oil", "coal"},
            _("Boiler or heater"),
            [(_("Clean the burner, analyse the flue gas, and check the flue and the fuel supply for leaks"), 12)],
        ),
        (
            "district" in kinds,
            _("District heating"),
            [
                (_("Clean the substation's strainers and exchanger, and test its valves"), 12),
                (_("Read the heat meter, and file the operator's statement of the renewable share"), 12),
            ],
        ),
        (
            "electricity" in kinds,
            _("Electric heater"),
            [(_("Descale the element, and test the thermostat and the thermal cut-out"), 12)],
        ),
        (
            plant.pv or any(found.verdict.contribution.pv_kwh),
            _("Photovoltaics"),
            [
                (_("Wash the panels, and look for damage and new shade"), 6),
                (_("Check the fixings, the wiring, the protections and the inverter"), 12),
                (_("Compare the year's production with this report's"), 12),
            ],
        ),
        (
            recovered_kwh(spec),
            _("Waste heat"),
            [(_("Clean the recovery unit's exchanger, and measure its output"), 12)],
        ),
        (
            solar and spec.field.overheating == "dissipator",
            _("Heat dissipator"),
            [(_("Clean it and test it before the summer"), 12)],
        ),
        (
            plant.backup_tanks,
            _("Generator's storage"),
            [(_("Flush the sediment out, check the anode and the insulation, and test the safety valve"), 12)],
        ),
        (
            not solar,
            _("Pipework"),
            [(_("Look for leaks and damp insulation, and work the shut-off and mixing valves"), 12)],
        ),
        (
            plant.recirculation,
            _("Recirculation"),
            [(_("Check that the water circulates in every riser, and take the return's temperature"), 6)],
        ),
        (plant.pool, _("Covered pool"), [(_("Clean its exchanger, and check the water's set point"), 12)]),
    ]
    for present, system, tasks in groups:
        yield from (MaintenanceTask("own", system, "", task, months) for task, months in tasks if present)
