"""The tables of the results page and the report, as rows of text."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from cheq import wording
from cheq.catalog import lookup
from cheq.projects.calculation import Calculation
from cheq.projects.editor.steps import step_of
from cheq.projects.schema import ProjectFile
from cheq.schema.base import slots_along
from cheq.schema.kinds import Choice, Number
from cheq.ui.charts import month_names
from cheq.ui.numbers import format_number, format_percent, format_share
from solarcore.results import Assessment, Verdict
from solarcore.units import daily_mean

Row = tuple[str, str]


def rounded(value: float) -> float:
    """Three significant figures, or the whole number: enough for a value that was assumed."""
    return float(round(value)) if abs(value) >= 100 else float(f"{value:.3g}")


def quantity(value: float | None, unit: Any, decimals: int | None = 0) -> str:
    if value is None:
        return "—"
    return f"{format_number(value, decimals)}{'' if unit in ('', '°') else chr(0xA0)}{unit}"


def field_row(path: str, value: Any) -> Row:
    """A value under the label, and in the unit, of its field on the forms."""
    kind = slots_along(ProjectFile, path)[-1].kind
    if isinstance(kind, Number):
        return str(kind.label), quantity(value * 100 if kind.percent else value, kind.unit, None)
    return str(kind.label), str(kind.options[kind.show(value)] if isinstance(kind, Choice) else value)


def stated(project: ProjectFile, *paths: str) -> list[Row]:
    """The rows of those fields that the user filled in. A zero is left out only where it is what a blank means."""
    rows = []
    for path in paths:
        value: Any = project
        for name in path.split("."):
            value = getattr(value, name, None)
        if value or (value is not None and slots_along(ProjectFile, path)[-1].default is None):
            rows.append(field_row(path, value))
    return rows


@dataclass(frozen=True)
class Assumed:
    path: str
    value: Any
    label: str
    text: str
    reason: str
    step: str


def assumptions(calculation: Calculation) -> list[Assumed]:
    project = calculation.project
    found: list[tuple[str, Any, str]] = []
    if project.site.altitude_m is None:
        found.append(("site.altitude_m", calculation.place.site.altitude_m, _("That of the town centre.")))
    reasons = {"iam50": _("A cautious value for a flat plate."), "test_flow_kg_h_m2": _("The usual flow of the test.")}
    sheet = project.collector.assumed() if project.collector and calculation.assessment.plant.collectors else {}
    found += [(f"collector.{name}", value, reasons[name]) for name, value in sheet.items()]
    found += [(one.path, one.value, wording.assumption_rule(one)) for one in calculation.assessment.assumptions]
    return [
        Assumed(
            path, value, *field_row(path, rounded(value) if isinstance(value, float) else value), why, step_of(path)
        )
        for path, value, why in found
    ]


@dataclass(frozen=True)
class Grid:
    """Columns of monthly figures, with a last row for the year."""

    headings: Sequence[tuple[str, str]]
    rows: Sequence[Sequence[str]]
    year: Sequence[str]

    @property
    def across(self) -> list[tuple[tuple[str, str], Sequence[str]]]:
        """Turned on its side: each heading with its thirteen figures."""
        return list(zip(self.headings, list(zip(*self.rows, self.year, strict=True))[1:], strict=True))


Column = tuple[str, str, Sequence[str]]


def _grid(columns: Sequence[Column]) -> Grid:
    rows = list(zip([*month_names(), _("Year")], *(cells for _name, _unit, cells in columns), strict=True))
    return Grid([(name, unit) for name, unit, _cells in columns], rows[:12], rows[12])


def _energy(name: str, kwh: Sequence[float]) -> Column:
    return name, "kWh", [format_number(value) for value in (*kwh, sum(kwh))]


def _mean(name: str, unit: str, values: Sequence[float], decimals: int) -> Column:
    return name, unit, [format_number(value, decimals) for value in (*values, daily_mean(tuple(values)))]


def _share(name: str, part: Sequence[float], whole: Sequence[float], year: float) -> Column:
    months = [format_share(min(a / b, 1)) if b else "—" for a, b in zip(part, whole, strict=True)]
    return name, "", [*months, format_share(year)]


def climate_grid(found: Assessment) -> Grid:
    climate, per_day = found.resource.site.climate, _("kWh/m² a day")
    return _grid(
        [
            _mean(_("Irradiation on the horizontal"), per_day, climate.ghi_kwh_m2_day, 2),
            _mean(_("Irradiation on the collectors"), per_day, found.resource.tilted_kwh_m2_day, 2),
            _mean(_("Air temperature"), "°C", climate.t_ambient_c, 1),
            _mean(_("Mains water temperature"), "°C", climate.t_mains_c, 1),
        ]
    )


def other_sources(verdict: Verdict) -> list[tuple[str, Sequence[float]]]:
    """What counts besides the sun, where there is any."""
    counted = verdict.contribution
    sources = [
        (_("Renewable backup"), counted.backup_kwh),
        (_("Photovoltaics"), counted.pv_kwh),
        (_("Waste heat"), counted.waste_heat_kwh),
    ]
    return [(name, kwh) for name, kwh in sources if any(kwh)]


def _contribution_columns(verdict: Verdict) -> list[Column]:
    counted = verdict.contribution
    return [
        _energy(_("Solar heat"), counted.solar_kwh),
        *(_energy(name, kwh) for name, kwh in other_sources(verdict)),
        _share(_("Contribution"), counted.total_kwh, counted.demand_kwh, verdict.achieved_fraction),
    ]


def hot_water_grid(found: Assessment) -> Grid:
    load, judged_kwh = found.load, found.verdict.contribution.demand_kwh
    losses = [gross - net for gross, net in zip(load.gross_kwh, load.net_kwh, strict=True)]
    columns = [
        _mean(_("Hot water at 60 °C"), _("l/day"), load.litres_day_60c, 0),
        _energy(_("Net demand"), load.net_kwh),
        _energy(_("Losses"), losses),
        _energy(_("Gross demand"), load.gross_kwh),
    ]
    if sum(judged_kwh) < sum(load.gross_kwh) * (1 - 1e-9):
        columns.append(_energy(_("Increase in demand"), judged_kwh))
    return _grid(columns + _contribution_columns(found.verdict))


def pool_grid(found: Assessment) -> Grid | None:
    if found.pool is None:
        return None
    return _grid([_energy(_("Pool demand"), found.pool.demand_kwh), *_contribution_columns(found.pool.verdict)])


def demand_rows(found: Assessment) -> list[tuple[str, str, str, str]]:
    """(use, persons or units, litres each, litres)."""
    uses = {use.key: use for use in lookup.use_choices(found.spec.regulation)}
    rows = []
    for line in found.demand.lines:
        units, each = format_number(line.persons, None), format_number(line.litres_each, None)
        if line.dwellings:
            homes = ngettext("%(count)s dwelling", "%(count)s dwellings", line.dwellings) % {"count": line.dwellings}
            rooms = ngettext("%(count)s bedroom", "%(count)s bedrooms", line.bedrooms) % {"count": line.bedrooms}
            name = f"{homes}, {rooms}"
        elif line.use in uses:
            name = f"{uses[line.use].label} ({uses[line.use].unit})"
        elif line.persons:
            name = _("Dwellings")
        else:
            name, units, each = _("Other demand, as declared"), "—", "—"
        rows.append((name, units, each, format_number(line.litres_day_60c, 1)))
    return rows


def collector_rows(calculation: Calculation) -> list[Row]:
    found, project = calculation.assessment, calculation.project
    plant, collector = found.plant, found.plant.collector
    name = collector.name or _("As on its data sheet")
    if not collector.certified:
        name = _("%(name)s (own, not certified)") % {"name": collector.name or _("Collector")}
    basis = field_row("collector.reference_area", collector.reference_area)[1]
    curve = " · ".join(format_number(value, None) for value in (collector.eta0, collector.a1, collector.a2))
    area = f"{format_number(plant.collectors)} × {quantity(collector.area_m2, 'm²', None)}"
    return [
        (_("Collector"), name),
        *([(_("Certificate number"), collector.certificate)] if collector.certificate else []),
        (basis, f"{area} = {quantity(plant.area_m2, 'm²', 2)}"),
        ("η0 · a1 (W/m²K) · a2 (W/m²K²)", curve),
        field_row("collector.iam50", collector.iam50),
        field_row("field.in_series", plant.in_series),
        (_("Tilt and azimuth"), f"{quantity(plant.tilt_deg, '°', None)} · {quantity(plant.azimuth_deg, '°', None)}"),
        (_("Orientation and tilt loss"), format_percent(found.orientation_loss)),
        (_("Shading loss"), format_percent(found.resource.shading_loss)),
        *stated(project, "field.mounting", "field.season", "field.overheating"),
    ]


def shading_rows(project: ProjectFile) -> list[Row]:
    """What the user entered to cast shadows."""
    if project.field is None:
        return []
    rows = [(_("Other shading, as declared"), text) for _label, text in stated(project, "field.shading_loss")]
    for obstacle in project.field.obstacles:
        words = {name: format_number(value, None) for name, value in obstacle.model_dump().items()}
        text = _("from %(azimuth_from_deg)s° to %(azimuth_to_deg)s°, %(height_m)s m high at %(distance_m)s m")
        rows.append((_("Obstacle"), text % words))
    if skyline := project.field.skyline:
        points = (f"{format_number(p.azimuth_deg, None)}° / {format_number(p.elevation_deg, None)}°" for p in skyline)
        rows.append((f"{_('Skyline')} ({_('Azimuth')} / {_('Elevation')})".capitalize(), "; ".join(points)))
    return rows


def _pipe(length_m: float, diameter_mm: float, insulation_mm: float) -> str:
    figures = {"length": length_m, "diameter": diameter_mm, "insulation": insulation_mm}
    words = {name: format_number(round(value, 1), None) for name, value in figures.items()}
    return _("%(length)s m, Ø %(diameter)s mm, %(insulation)s mm of insulation") % words


def plant_rows(calculation: Calculation) -> list[Row]:
    project, plant = calculation.project, calculation.assessment.plant
    backup, loop = project.backup, plant.distribution_pipe
    storage = quantity(plant.storage_l, "l")
    if plant.system == "dwelling_tanks":
        storage = f"{format_number(plant.dwellings)} × {quantity(plant.storage_l / plant.dwellings, 'l')} = {storage}"
    rows = [
        (_("Solar storage"), f"{storage} ({quantity(plant.storage_l_m2, 'l/m²', 1)})"),
        *stated(project, "storage.ua_w_k", "storage.max_c"),
        (_("Distribution loop"), _pipe(loop.length_m, loop.diameter_mm, loop.insulation_mm) if loop else _("None")),
        *stated(project, *(["distribution.hours_day"] if loop else []), "distribution.dwelling_exchanger_kw"),
        field_row("distribution.set_point_c", plant.set_point_c),
        *stated(project, "backup.kind"),
    ]
    if backup.kind == "heat_pump":
        rows += stated(project, "backup.scop_dhw", "backup.drive", "backup.preparation_c")
    else:
        rows += stated(project, "backup.efficiency", *(["backup.renewable_share"] if backup.kind == "district" else []))
    rows.append((_("Backup storage"), quantity(plant.backup_tank_l, "l") if plant.backup_tank_l else _("None")))
    rows += stated(project, "backup.tank_ua_w_k", "backup.pv_kwh_year", "backup.waste_heat_kwh_year")
    if backup.waste_heat_kwh_year:
        rows += stated(project, "backup.waste_heat_source", "backup.extracted_heat_kwh_year")
    return rows


def pool_rows(found: Assessment) -> list[Row]:
    pool = found.plant.pool
    return [field_row(f"pool.{name}", value) for name, value in vars(pool).items()] if pool else []


def hardware_rows(found: Assessment) -> list[Row]:
    parts, pipe = found.hardware, found.plant.primary_pipe
    exchanger = quantity(parts.exchanger_kw, "kW", 1)
    if parts.coil_area_m2:
        exchanger += " · " + _("%(area)s of coil") % {"area": quantity(parts.coil_area_m2, "m²", 2)}
    frost = {"share": format_percent(parts.glycol_fraction, 0), "limit": quantity(parts.freeze_protection_c, "°C")}
    pressures = {
        "cold": quantity(parts.cold_pressure_bar, "bar", 1),
        "relief": quantity(parts.relief_pressure_bar, "bar"),
    }
    flow = f"{quantity(parts.flow_l_h, 'l/h')} ({quantity(parts.velocity_m_s, 'm/s', 2)})"
    return [
        (_("Primary flow"), _("Natural circulation") if found.plant.system == "thermosiphon" else flow),
        (_("Primary pipe"), _pipe(pipe.length_m, pipe.diameter_mm, pipe.insulation_mm)),
        (_("Exchanger"), exchanger),
        (_("Glycol in the fluid"), _("%(share)s, protects to %(limit)s") % frost),
        (_("Fluid in the circuit"), quantity(parts.fluid_volume_l, "l")),
        (_("Expansion vessel"), quantity(parts.expansion_vessel_l, "l")),
        (_("Pressures"), _("%(cold)s cold, %(relief)s safety valve") % pressures),
    ]


def energy_rows(found: Assessment) -> list[Row]:
    energy, yearly = found.energy, _("kWh/year")
    return [
        (_("Heat from the backup"), quantity(energy.backup_heat_kwh, yearly)),
        (_("Final energy used by the backup"), quantity(energy.backup_final_kwh, yearly)),
        (_("Final energy saved"), quantity(energy.final_saved_kwh, yearly)),
        (_("Non-renewable primary energy avoided"), quantity(energy.primary_saved_kwh, yearly)),
        (_("CO₂ avoided"), quantity(energy.co2_saved_kg, _("kg/year"))),
    ]
