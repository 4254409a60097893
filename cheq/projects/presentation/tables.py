"""The tables of the results page and the report, as rows of text."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from cheq import wording
from cheq.catalog import lookup
from cheq.catalog.schema import BACKUP_KINDS
from cheq.projects.calculation import Calculation
from cheq.projects.editor.steps import step_of
from cheq.projects.presentation import sources
from cheq.projects.schema import ProjectFile
from cheq.schema.base import slots_along
from cheq.schema.kinds import Choice, Number
from cheq.ui.charts import month_names
from cheq.ui.numbers import format_number, format_share
from cheq.wording.figures import beside, nearest_limit
from solarcore.he4._sources import top_up_share
from solarcore.he4.demand import monthly_load
from solarcore.plant import Backup, Load
from solarcore.results import Assessment, Source, Verdict
from solarcore.spec import BackupKind
from solarcore.units import daily_mean

Row = tuple[str, str]


def rounded(value: float) -> float:
    """Three significant figures, or the whole number: enough for a value that was assumed."""
    return float(round(value)) if abs(value) >= 100 else float(f"{value:.3g}")


def quantity(value: float | None, unit: Any, decimals: int | None = 0) -> str:
    if value is None:
        return "—"
    return f"{format_number(value, decimals)}{'' if unit in ('', '°') else chr(0xA0)}{unit}"


def generator_name(generator: Backup) -> str:
    return kind_name(generator.kind, generator.drive)


def kind_name(kind: BackupKind, drive: str | None) -> str:
    return _("Gas-driven heat pump") if (kind, drive) == ("heat_pump", "thermal") else str(BACKUP_KINDS[kind])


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
    rows = []
    for path, value, why in found:
        label, text = field_row(path, rounded(value) if isinstance(value, float) else value)
        rows.append(Assumed(path, value, _placed(path, label, calculation.assessment), text, why, step_of(path)))
    return rows


def _placed(path: str, label: str, found: Assessment) -> str:
    """A label that is clear away from its section of the form. A generator that stands alone is no backup."""
    alone = {
        "backup.tank_volume_l": _("Generator's storage"),
        "backup.tank_ua_w_k": _("Loss coefficient of the generator's storage"),
        "backup.tanks": _("Number of tanks"),
    }
    if path in alone and not found.plant.parts.collectors:
        return alone[path]
    if path.startswith("field.other_planes."):
        return f"{label} · {_('Plane %(number)s') % {'number': int(path.split('.')[2]) + 2}}"
    sections = {"backup.second": _("Second generator"), "pv": _("Photovoltaics")}
    return f"{label} · {section}" if (section := sections.get(path.rpartition(".")[0])) else label


@dataclass(frozen=True)
class Grid:
    """Columns of monthly figures, with a last row for the year."""

    headings: Sequence[tuple[str, str]]
    rows: Sequence[Sequence[str]]
    year: Sequence[str]

    @property
    def across(self) -> list[tuple[str, ...]]:
        """Turned on its side: each heading, and then its thirteen figures."""
        columns = list(zip(*self.rows, self.year, strict=True))[1:]
        return [(f"{name} ({unit})", *cells) for (name, unit), cells in zip(self.headings, columns, strict=True)]


Column = tuple[str, str, Sequence[str]]


def grid_of(columns: Sequence[Column]) -> Grid:
    rows = list(zip([*month_names(), _("Year")], *(cells for _name, _unit, cells in columns), strict=True))
    return Grid([(name, unit) for name, unit, _cells in columns], rows[:12], rows[12])


def energy_column(name: str, kwh: Sequence[float]) -> Column:
    return name, "kWh", [format_number(value) for value in (*kwh, sum(kwh))]


def _mean(name: str, unit: str, values: Sequence[float], decimals: int) -> Column:
    return name, unit, [format_number(value, decimals) for value in (*values, daily_mean(tuple(values)))]


def _share(name: str, part: Sequence[float], whole: Sequence[float], year: float) -> Column:
    months = [format_share(min(a / b, 1)) if b else "—" for a, b in zip(part, whole, strict=True)]
    return name, "", [*months, format_share(year)]


def climate_grid(found: Assessment) -> Grid:
    climate, per_day = found.resource.site.climate, _("kWh/m² a day")
    columns = [_mean(_("Irradiation on the horizontal"), per_day, climate.ghi_kwh_m2_day, 2)]
    if found.plant.parts.collectors:
        columns.append(_mean(_("Irradiation on the collectors"), per_day, found.resource.tilted_kwh_m2_day, 2))
    columns += [
        _mean(_("Air temperature"), "°C", climate.t_ambient_c, 1),
        _mean(_("Mains water temperature"), "°C", climate.t_mains_c, 1),
    ]
    return grid_of(columns)


def _contribution_columns(verdict: Verdict) -> list[Column]:
    counted = verdict.contribution
    return [
        *(energy_column(one.renewable_name, one.source.renewable_kwh) for one in sources.counting(counted)),
        _share(_("Contribution"), counted.total_kwh, counted.demand_kwh, verdict.achieved_fraction),
    ]


def judges_increase(found: Assessment) -> bool:
    """Whether the verdict's demand is less than the whole building's."""
    return sum(found.verdict.contribution.demand_kwh) < sum(found.load.gross_kwh) * (1 - 1e-9)


def hot_water_grid(found: Assessment) -> Grid:
    load, judged_kwh = found.load, found.verdict.contribution.demand_kwh
    losses = [gross - net for gross, net in zip(load.gross_kwh, load.net_kwh, strict=True)]
    columns = [
        _mean(_("Hot water at 60 °C"), _("l/day"), load.litres_day_60c, 0),
        energy_column(_("Net demand"), load.net_kwh),
        energy_column(_("Losses"), losses),
        energy_column(_("Gross demand"), load.gross_kwh),
    ]
    if judges_increase(found):
        columns.append(energy_column(_("Increase in demand"), judged_kwh))
    return grid_of(columns + _contribution_columns(found.verdict))


def pool_grid(found: Assessment) -> Grid | None:
    if found.pool is None:
        return None
    return grid_of([energy_column(_("Pool demand"), found.pool.demand_kwh), *_contribution_columns(found.pool.verdict)])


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


def _losses_kwh(load: Load) -> list[tuple[str, float]]:
    losses = [
        (_("Losses in the pipes that do not recirculate"), load.branch_loss_kwh),
        (_("Losses in the recirculation"), load.recirculation_loss_kwh),
        (_("Losses in the generator's storage"), load.backup_tank_loss_kwh),
    ]
    return [(name, sum(kwh)) for name, kwh in losses if any(kwh)]


def losses_text(found: Assessment) -> str:
    return " ".join(f"{name}: {quantity(kwh, _('kWh/year'))}." for name, kwh in _losses_kwh(found.load))


def _beside_limits(litres_day: float) -> str:
    return beside(litres_day, nearest_limit(litres_day))


def demand_totals(found: Assessment) -> list[Row]:
    """From the uses' litres to those that decide scope and band. Under 2019 each loss is added, at full occupancy."""
    demand, rows = found.demand, []
    if demand.centralisation_factor != 1:
        factor = f"× {format_number(demand.centralisation_factor, 2)}"
        rows.append((_("Centralisation factor, on the dwellings"), factor))
    if found.spec.regulation != "he4-2019":
        return [*rows, (_("Reference demand at 60 °C"), _beside_limits(demand.litres_day_60c))]
    full = monthly_load(demand, found.plant, found.resource.site.climate.t_mains_c)
    litres = [
        (_("Demand at 60 °C"), demand.litres_day_60c),
        *((name, demand.litres_day_60c * kwh / sum(full.net_kwh)) for name, kwh in _losses_kwh(full)),
    ]
    rows += [(name, format_number(value, 1)) for name, value in litres]
    return [*rows, (_("Reference demand, losses included"), _beside_limits(found.reference_l_day))]


def works_rows(project: ProjectFile, found: Assessment) -> list[Row]:
    """Only equipment that the plant has is called new or old."""
    paths = ["kind"]
    if project.works.kind == "enlargement":
        backup, pool = found.spec.backup, found.spec.pool
        has = {
            "existing_collectors": found.plant.collectors,
            "existing_backup": True,
            "existing_second": backup.second,
            "existing_pv": found.plant.pv or backup.pv_kwh_year,
            "existing_waste_heat": backup.waste_heat_kwh_year or (pool and pool.waste_heat_kwh_year),
        }
        paths += ["initial_l_day", *(path for path, part in has.items() if part)]
    houses = ["demand.single_family"] if project.demand.single_family else []
    return stated(project, *(f"works.{path}" for path in paths), *houses)


def source_rows(verdict: Verdict) -> list[tuple[str, str, str, str]]:
    """(source, heat, what counts of it, its share of the demand) in a year, and then their total."""
    counted, demand_kwh = verdict.contribution, sum(verdict.contribution.demand_kwh)
    years = [(one.name, sum(one.source.heat_kwh), sum(one.source.renewable_kwh)) for one in sources.named(counted)]
    years.append((_("Total"), demand_kwh, sum(counted.total_kwh)))
    return [
        (name, format_number(heat) if heat else "—", format_number(part), format_share(part / demand_kwh))
        for name, heat, part in years
    ]


def heater_sources(found: Assessment) -> list[Source]:
    """Hot water's come before the pool's, which has no resistance."""
    return [one for one in found.energy.sources if one.carrier and one.kind != "pv"]


def is_topped_up(found: Assessment) -> bool:
    return bool(top_up_share(found.energy.sources, found.load.gross_kwh))


def _loss_in_cop_rows(found: Assessment) -> list[Row]:
    """Why the electricity bought is less than the heat over the SCOP."""
    kwh = sum(
        sum(source.heat_kwh) - sum(source.bought_kwh) * generator.heat_per_final_kwh
        for generator, source in zip(found.plant.generators, heater_sources(found), strict=False)
        if generator.rating != "declared"
    )
    if kwh < 0.5:
        return []
    text = _("%(heat)s, which adds no electricity: the catalogue's COP already includes it")
    return [(_("Of that heat, the tank's loss"), text % {"heat": quantity(kwh, _("kWh/year"))})]


def energy_rows(found: Assessment) -> list[Row]:
    energy, yearly = found.energy, _("kWh/year")
    carriers = {**BACKUP_KINDS, "electricity": _("Electricity")}
    rows = [
        (_("Heat from the generators"), quantity(energy.backup_heat_kwh, yearly)),
        *_loss_in_cop_rows(found),
        *(
            (_("Energy bought: %(carrier)s") % {"carrier": carriers[carrier]}, quantity(kwh, yearly))
            for carrier, kwh in energy.bought_kwh.items()
        ),
        (_("CO₂ emitted"), quantity(energy.co2_kg, _("kg/year"))),
    ]
    if found.plant.parts.collectors:
        rows += [
            (_("Final energy saved by the sun"), quantity(energy.final_saved_kwh, yearly)),
            (_("Non-renewable primary energy avoided"), quantity(energy.primary_saved_kwh, yearly)),
            (_("CO₂ avoided"), quantity(energy.co2_saved_kg, _("kg/year"))),
        ]
    return rows
