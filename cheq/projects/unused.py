"""Values that a project gives and its calculation has no use for. They are accepted, and named."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from cheq.projects.schema import ProjectFile
from cheq.schema import drafts
from cheq.schema.asking import other_readings
from cheq.schema.base import slots_along
from solarcore.findings import Notice
from solarcore.results import Assessment
from solarcore.spec import BackupSpec

_ALREADY_SAID = {
    "field_left_out": ("collector", "field", "storage", "primary"),
    "enlargement_left_out": ("works.initial_l_day",),
    "rows_left_out": ("field.row", "field.other_planes"),
    "only_solar_counts": ("backup.pv_", "backup.waste_heat_", "backup.extracted_", "pool.waste_heat_"),
    "loop_without_length": ("distribution.pipe_", "distribution.insulation_", "distribution.hours_"),
}
"""How the paths begin that a notice of ``solarcore`` accounts for."""
_HARMLESS = ("method", ".name", ".certificate")


def _serves_in_a_file(project: ProjectFile, found: Assessment, path: str) -> bool:
    """Whether a value that the forms would hide is used nevertheless."""
    plant = found.plant
    return {
        "primary.static_height_m": True,
        "field.collector_length_m": bool(plant.collectors),
        "storage.tanks": plant.storage_tanks == project.storage.tanks,
        "pv.share": True,  # Beside a wire to the heater it can only be 1.
    }.get(path, False)


def _of_absent_parts(document: drafts.Draft, found: Assessment) -> list[str]:
    """Details of a loop, a tank, panels or a recovery unit that the plant does not have."""
    plant, backup, pool = found.plant, found.spec.backup, found.spec.pool
    has_recovery = backup.waste_heat_kwh_year or (pool and pool.waste_heat_kwh_year)
    parts = {
        "distribution.pipe_diameter_mm": plant.distribution_pipe,
        "distribution.insulation_mm": plant.distribution_pipe,
        "distribution.hours_day": plant.distribution_pipe,
        "backup.tanks": plant.backup_tank_l,
        "backup.extracted_heat_kwh_year": has_recovery,
        "backup.waste_heat_source": has_recovery or backup.waste_heat_source == BackupSpec.waste_heat_source,
        "works.existing_waste_heat": has_recovery,
        "works.existing_pv": plant.pv or backup.pv_kwh_year,
    }
    return [path for path, part in parts.items() if not part and drafts.get(document, path)]


def _sentence(paths: list[str]) -> str:
    names = (f"{slots_along(ProjectFile, path)[-1].kind.label} ({path})" for path in paths)
    return _("These values do not apply to this project, and are not used: %(values)s.") % {"values": "; ".join(names)}


def unused_values(project: ProjectFile, document: drafts.Draft, found: Assessment) -> Iterator[Notice]:
    """One notice for all. It stands beside the verdict where the author may have meant another plant."""
    said = tuple(start for notice in found.notices for start in _ALREADY_SAID.get(notice.code, ()))
    hidden = [path for path in drafts.hidden(ProjectFile, document) if not _serves_in_a_file(project, found, path)]
    paths = [path for path in dict.fromkeys(hidden + _of_absent_parts(document, found)) if not path.startswith(said)]
    if paths:
        bears = any(drafts.get(document, path) and not path.endswith(_HARMLESS) for path in paths if path in hidden)
        values = {"path": paths[0], "paths": ",".join(paths), "text": _sentence(paths)}
        yield Notice("unused_values", values, "verdict" if bears else "advice")


def on_storing(draft: drafts.Draft) -> list[str]:
    """What to say as a file becomes a stored project, which will neither use its hidden values nor recall its text."""
    paths = drafts.hidden(ProjectFile, draft)
    return [*([_sentence(paths)] if paths else []), *other_readings(ProjectFile, draft)]
