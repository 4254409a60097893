"""The plant, part by part. A section is listed only if the plant has that part."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from itertools import groupby

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from cheq.catalog.lookup import SOURCE_NAMES
from cheq.catalog.schema import BACKUP_KINDS
from cheq.projects.calculation import Calculation
from cheq.projects.presentation import sources
from cheq.projects.presentation.tables import (
    Row,
    field_row,
    generator_name,
    is_topped_up,
    judges_increase,
    quantity,
    stated,
)
from cheq.projects.schema import ProjectFile
from cheq.projects.schema.backup import BackupInput, SecondGeneratorInput
from cheq.projects.schema.field import FieldInput, PlaneInput
from cheq.ui.charts import month_names
from cheq.ui.numbers import format_number, format_percent
from solarcore.components._tank_label import label_ua_w_k
from solarcore.plant import Backup, Pipe, Plant
from solarcore.results import Assessment, PlaneResult
from solarcore.spec import ProjectSpec

_RATINGS = {
    "declared": gettext_lazy("Declared by the author of the project, from the data sheet"),
    "average": gettext_lazy("Certified COP (EN 16147), average climate"),
    "warmer": gettext_lazy("Certified COP (EN 16147), warmer climate"),
    "colder": gettext_lazy("Certified COP (EN 16147), colder climate"),
}


def is_of_no_climate(generator: Backup) -> bool:
    """Only a rating on outdoor air belongs to a climate, and only such a model has a warmer or a colder one."""
    model = generator.model
    if model is None or generator.rating == "declared" or model.source == "outdoor_air":
        return False
    return model.source != "unstated" or not (model.cop_warmer or model.cop_colder)


def rating_name(generator: Backup) -> str:
    return _("Certified COP (EN 16147)") if is_of_no_climate(generator) else str(_RATINGS[generator.rating])


@dataclass(frozen=True)
class Section:
    key: str
    title: str
    rows: list[Row]


def is_kit(plant: Plant) -> bool:
    return plant.parts.collectors and not plant.parts.pump


def sections(calculation: Calculation) -> list[Section]:
    found, project = calculation.assessment, calculation.project
    plant = found.plant
    parts = []
    if plant.parts.collectors:
        parts.append(Section("field", _("Collector field"), _field_rows(calculation)))
        if len(found.planes) > 1:
            parts.append(Section("planes", _("Planes"), _planes_rows(found)))
        parts.append(Section("primary", _("Primary circuit and solar storage"), _primary_rows(calculation)))
    titles = [_("First generator"), _("Second generator")]
    if not plant.second_backup:
        titles = [_("Backup") if plant.parts.collectors else _("Generator")]
    for title, (path, generator, given) in zip(titles, generators(calculation), strict=True):
        parts.append(Section(path, title, list(_generator_rows(found, path, generator, given))))
    parts += [
        Section("pv", _("Photovoltaics"), _pv_rows(calculation)),
        Section("waste_heat", _("Waste heat"), _waste_heat_rows(project)),
        Section("distribution", _("Hot water storage and distribution"), _distribution_rows(calculation)),
        Section("pool", _("Covered pool"), _pool_rows(calculation)),
    ]
    return [section for section in parts if section.rows]


def generators(calculation: Calculation) -> list[tuple[str, Backup, BackupInput | SecondGeneratorInput]]:
    """Each with its path in the file, and as the user gave it."""
    backup = calculation.project.backup
    given = (backup, backup.second) if backup.second else (backup,)
    return list(zip(("backup", "backup.second"), calculation.assessment.plant.generators, given, strict=False))


def tanks_text(volume_l: float, tanks: int) -> str:
    total = quantity(volume_l, "l")
    return f"{format_number(tanks)} × {quantity(volume_l / tanks, 'l')} = {total}" if tanks > 1 else total


def label_loss_w(ua_w_k: float, tanks: int) -> float:
    """What the energy label of each tank would say."""
    return ua_w_k / tanks / label_ua_w_k(1.0)


def _tank_loss(ua_w_k: float, tanks: int, energy_class: str | None) -> str:
    text = quantity(label_loss_w(ua_w_k, tanks), "W")
    if energy_class:
        text += ", " + _("class %(name)s") % {"name": energy_class.upper()}
    return f"{text} ({_('%(value)s in all') % {'value': quantity(ua_w_k, 'W/K', 2)}})"


def kits_text(plant: Plant) -> str:
    kits = plant.storage_tanks
    words = {
        "count": format_number(kits),
        "area": quantity(plant.area_m2 / kits, "m²", 2),
        "tank": quantity(plant.storage_l / kits, "l"),
    }
    return (
        ngettext("%(count)s kit of %(area)s and %(tank)s", "%(count)s kits, each of %(area)s and %(tank)s", kits)
        % words
    )


def _angles(tilt_deg: float, azimuth_deg: float) -> str:
    return f"{quantity(tilt_deg, '°', None)} · {quantity(azimuth_deg, '°', None)}"


def rows_text(plane: PlaneResult) -> str:
    rows = plane.plane.rows
    if rows is None:
        return ""
    words = {"count": rows.count, "spacing": quantity(rows.spacing_m, "m", None)}
    return _("%(count)s rows, %(spacing)s from front to front") % words


def _field_rows(calculation: Calculation) -> list[Row]:
    found, project = calculation.assessment, calculation.project
    plant, collector = found.plant, found.plant.collector
    name = collector.name or _("As on its data sheet")
    if not collector.certified:
        name = _("%(name)s (own, not certified)") % {"name": collector.name or _("Collector")}
    basis = field_row("collector.reference_area", collector.reference_area)[1]
    curve = " · ".join(format_number(value, None) for value in (collector.eta0, collector.a1, collector.a2))
    area = f"{format_number(plant.collectors)} × {quantity(collector.area_m2, 'm²', None)}"
    rows = [
        (_("Thermosiphon kits"), kits_text(plant) if is_kit(plant) else ""),
        (_("Collector"), name),
        (_("Certificate number"), collector.certificate),
        (basis, f"{area} = {quantity(plant.area_m2, 'm²', 2)}"),
        ("η0 · a1 (W/m²K) · a2 (W/m²K²)", curve),
        field_row("collector.iam50", collector.iam50),
        field_row("field.in_series", plant.in_series),
    ]
    if len(found.planes) == 1:
        rows += [
            (_("Tilt and azimuth"), _angles(plant.tilt_deg, plant.azimuth_deg)),
            (_("Rows"), rows_text(found.planes[0])),
            (_("Orientation and tilt loss"), format_percent(found.orientation_loss)),
            (_("Shading loss"), format_percent(found.resource.shading_loss)),
        ]
    rows += [
        field_row("field.soiling_loss", plant.soiling_loss),
        *stated(project, "field.mounting", "field.season", "field.overheating"),
    ]
    return [(label, text) for label, text in rows if text]


def plane_name(number: int) -> str:
    return _("Plane %(number)s") % {"number": number}


def _planes_rows(found: Assessment) -> list[Row]:
    rows = []
    for number, one in enumerate(found.planes, 1):
        words = {
            "count": format_number(one.plane.collectors),
            "tilt": quantity(one.plane.tilt_deg, "°", None),
            "azimuth": quantity(one.plane.azimuth_deg, "°", None),
            "orientation": format_percent(one.orientation_loss),
            "shading": format_percent(one.shading_loss),
        }
        text = _(
            "Collectors: %(count)s. Tilt %(tilt)s, azimuth %(azimuth)s. Losses: %(orientation)s to orientation and "
            "tilt, %(shading)s to shading."
        )
        rows.append((plane_name(number), f"{text % words} {rows_text(one)}".rstrip()))
    return rows


def shading_rows(given: FieldInput | PlaneInput) -> list[Row]:
    """What the user entered to cast shadows on a plane."""
    rows = [(_("Other shading, as declared"), format_percent(given.shading_loss, None))] if given.shading_loss else []
    for obstacle in given.obstacles:
        words = {name: format_number(value, None) for name, value in obstacle.model_dump().items()}
        text = _("from %(azimuth_from_deg)s° to %(azimuth_to_deg)s°, %(height_m)s m high at %(distance_m)s m")
        rows.append((_("Obstacle"), text % words))
    if skyline := given.skyline:
        points = (f"{format_number(p.azimuth_deg, None)}° / {format_number(p.elevation_deg, None)}°" for p in skyline)
        rows.append((f"{_('Skyline')} ({_('Azimuth')} / {_('Elevation')})".capitalize(), "; ".join(points)))
    return rows


def _pipe(pipe: Pipe) -> str:
    figures = {"length": pipe.length_m, "diameter": pipe.diameter_mm, "insulation": pipe.insulation_mm}
    words = {name: format_number(round(value, 1), None) for name, value in figures.items()}
    return _("%(length)s m, Ø %(diameter)s mm, %(insulation)s mm of insulation") % words


def _primary_rows(calculation: Calculation) -> list[Row]:
    found, project = calculation.assessment, calculation.project
    plant, parts = found.plant, found.hardware
    storage = f"{tanks_text(plant.storage_l, plant.storage_tanks)} ({quantity(plant.storage_l_m2, 'l/m²', 1)})"
    loss = _tank_loss(plant.storage_ua_w_k, plant.storage_tanks, project.storage.energy_class)
    frost = {"share": format_percent(parts.glycol_fraction, 0), "limit": quantity(parts.freeze_protection_c, "°C")}
    rows = [
        (_("Solar storage"), storage),
        (_("Standing loss of each tank"), loss),
        *stated(project, "storage.max_c"),
        (_("Primary pipe"), _pipe(plant.primary_pipe)),
        (_("Glycol in the fluid"), _("%(share)s, protects to %(limit)s") % frost),
        (_("Fluid in the circuit"), quantity(parts.fluid_volume_l, "l")),
    ]
    if is_kit(plant):
        return [
            *rows,
            (_("Primary flow"), _("Natural circulation")),
            (_("Exchanger"), _("The jacket of the kit's tank")),
            (_("Expansion vessel and safety valves"), _("As the kit's maker supplies them")),
        ]
    exchanger = quantity(parts.exchanger_kw, "kW", 1)
    if parts.coil_area_m2:
        exchanger += " · " + _("%(area)s of coil") % {"area": quantity(parts.coil_area_m2, "m²", 2)}
    pressures = {
        "cold": quantity(parts.cold_pressure_bar, "bar", 1),
        "relief": quantity(parts.relief_pressure_bar, "bar"),
    }
    rows += [
        (_("Primary flow"), f"{quantity(parts.flow_l_h, 'l/h')} ({quantity(parts.velocity_m_s, 'm/s', 2)})"),
        (_("Exchanger"), exchanger),
    ]
    if found.spec.field.overheating == "drainback":
        return [*rows, (_("Expansion vessel"), _("The drain-back vessel takes its place"))]
    return [
        *rows,
        (_("Expansion vessel"), quantity(parts.expansion_vessel_l, "l")),
        (_("Pressures"), _("%(cold)s cold, %(relief)s safety valve") % pressures),
    ]


def _certificate_date(written: str) -> str:
    return date.fromisoformat(written).strftime("%d/%m/%Y") if written else _("Not given in the catalogue")


def share_text(found: Assessment, generator: Backup) -> str:
    """A heat pump's declared share takes in what a resistance gives beyond its rating."""
    share, rated_c = format_percent(generator.share, None), generator.preparation_c
    if rated_c is not None and rated_c < found.plant.set_point_c and generator.share and is_topped_up(found):
        return _("%(share)s (with its resistance)") % {"share": share}
    return share


def _generator_rows(
    found: Assessment, path: str, generator: Backup, given: BackupInput | SecondGeneratorInput
) -> Iterator[Row]:
    plant = found.plant
    yield _("Type"), str(BACKUP_KINDS[generator.kind])
    if plant.second_backup:
        yield _("Share of the generators' heat"), share_text(found, generator)
    if generator.kind != "heat_pump":
        yield field_row(f"{path}.efficiency", generator.heat_per_final_kwh)
        if generator.kind == "district":
            yield field_row(f"{path}.renewable_share", generator.network_share)
        return
    model = generator.model
    if name := model.name if model else given.name:
        yield _("Make and model"), name
    yield field_row(f"{path}.units", generator.units)
    if generator.drive != "electric":
        yield field_row(f"{path}.drive", generator.drive)
    yield field_row(f"{path}.scop_dhw", generator.heat_per_final_kwh)
    yield _("Rating used"), rating_name(generator)
    if model and generator.rating != "declared":
        yield _("Source of heat in the test"), str(SOURCE_NAMES[model.source])
        yield _("Date of the certificate"), _certificate_date(model.certified)
        yield _("Tapping profile of the test"), model.load_profile or _("Not given in the catalogue")
    yield _("Rated water temperature"), quantity(generator.preparation_c, "°C", None)


def pv_power(calculation: Calculation) -> str:
    given, array = calculation.project.pv, calculation.assessment.plant.pv
    if given is None or array is None:
        return ""
    power = quantity(array.peak_kw, "kWp", None)
    return f"{format_number(given.panels)} × {quantity(given.panel_w, 'Wp', None)} = {power}" if given.panels else power


def _pv_rows(calculation: Calculation) -> list[Row]:
    found, project = calculation.assessment, calculation.project
    array, given = found.plant.pv, found.spec.pv
    if not (array and found.pv and given):
        return stated(project, "backup.pv_kwh_year")
    yearly = _("kWh/year")
    share = format_percent(found.pv.share)
    if given.share is None and given.other_services_kwh_year is not None:
        text = _("%(share)s, derived from each service's electricity (HE0 §4.1.10)")
        if judges_increase(found):
            text = _("%(share)s, split between the increase's electricity alone and the other services'")
        share = text % {"share": share}
    counted = _("Counted for the increase in demand") if judges_increase(found) else _("Counted for hot water")
    return [
        (_("Peak power"), pv_power(calculation)),
        (_("Tilt and azimuth"), _angles(array.tilt_deg, array.azimuth_deg)),
        field_row("pv.shading_loss", round(found.pv.shading_loss, 3)),
        *(shading_rows(project.field) if project.field and not found.plant.collectors else ()),
        (_("Production"), quantity(sum(found.pv.kwh), yearly)),
        *stated(project, "pv.connection", "pv.other_services_kwh_year"),
        (_("Share assigned to hot water"), share),
        (counted, quantity(sum(found.verdict.contribution.pv_kwh), yearly)),
    ]


def recovered_kwh(project: ProjectFile | ProjectSpec) -> float:
    """All the recovered heat that is declared. Where only the pool's is given, that is all there is."""
    return project.backup.waste_heat_kwh_year or (project.pool.waste_heat_kwh_year if project.pool else 0.0)


def _waste_heat_rows(project: ProjectFile) -> list[Row]:
    paths = ("backup.waste_heat_kwh_year", "backup.waste_heat_source", "backup.extracted_heat_kwh_year")
    return stated(project, *paths, "pool.waste_heat_kwh_year") if recovered_kwh(project) else []


def _distribution_rows(calculation: Calculation) -> list[Row]:
    project, plant = calculation.project, calculation.assessment.plant
    loop, tanks = plant.distribution_pipe, plant.backup_tanks
    rows = [(_("Generator's storage"), tanks_text(plant.backup_tank_l, tanks) if tanks else _("None"))]
    if tanks:
        loss = _tank_loss(plant.backup_tank_ua_w_k, tanks, project.backup.tank_class)
        rows.append((_("Standing loss of each tank"), loss))
    rows += [
        field_row("distribution.set_point_c", plant.set_point_c),
        (_("Distribution loop"), _pipe(loop) if loop else _("None")),
    ]
    if plant.recirculation:
        rows.append(field_row("distribution.hours_day", plant.distribution_hours_day))
    if plant.dwelling_exchangers_kw:
        rows.append(field_row("distribution.dwelling_exchanger_kw", plant.dwelling_exchangers_kw / plant.dwellings))
    return [*rows, field_row("distribution.branch_loss", plant.branch_loss)]


def calendar_text(shares: tuple[float, ...]) -> str:
    if min(shares) == 1:
        return _("All year")
    months = list(zip(month_names(), shares, strict=True))
    if set(shares) <= {0, 1}:
        return ", ".join(name for name, share in months if share)
    runs = []
    for share, run in groupby(months, key=lambda month: month[1]):
        first, *rest = (name for name, _share in run)
        if share:
            runs.append(f"{first}{f'–{rest[-1]}' if rest else ''} ({format_percent(share, None)})")
    return ", ".join(runs)


def _pool_rows(calculation: Calculation) -> list[Row]:
    pool = calculation.assessment.plant.pool
    if pool is None:
        return []
    return [
        *(field_row(f"pool.{name}", value) for name, value in vars(pool).items() if name != "occupancy"),
        (_("Months in which it is heated"), calendar_text(pool.occupancy)),
        *stated(calculation.project, "pool.scop"),
    ]


def summary(calculation: Calculation) -> str:
    """The plant in one line."""
    plant, parts = calculation.assessment.plant, []
    if is_kit(plant):
        parts.append(kits_text(plant))
    elif plant.collectors:
        words = {
            "count": format_number(plant.collectors),
            "area": quantity(plant.area_m2, "m²", 1),
            "tank": quantity(plant.storage_l, "l"),
        }
        text = ngettext(
            "%(count)s collector (%(area)s) and %(tank)s",
            "%(count)s collectors (%(area)s) and %(tank)s",
            plant.collectors,
        )
        parts.append(text % words)
    for _path, generator, given in generators(calculation):
        name = generator.model.name if generator.model else given.name if generator.kind == "heat_pump" else None
        parts.append(f"{generator_name(generator)} {name or ''}".rstrip())
    if is_topped_up(calculation.assessment):
        parts.append(str(sources.SOURCE_NAMES["resistance"]))
    if plant.pv:
        parts.append(f"{_('Photovoltaics')} {quantity(plant.pv.peak_kw, 'kWp', None)}")
    if any(one.kind == "waste_heat" for one in calculation.assessment.energy.sources):
        parts.append(_("Waste heat"))
    if (pool := calculation.project.pool) and pool.scop:
        parts.append(_("Pool heat pump"))
    return " + ".join(parts)
