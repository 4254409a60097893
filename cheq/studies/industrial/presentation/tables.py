"""A field's figures as text, the same on the page, in the PDF and on the command line."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from django.utils.translation import gettext as _

from cheq.studies.industrial.wording import SEASONS, clock, duration
from cheq.ui.numbers import format_number, format_percent
from solarcore.fields.results import FieldResult, SeasonLine, SizedField

BLANK = "—"
Item = TypeVar("Item")


@dataclass(frozen=True)
class Row:
    label: str
    cells: Sequence[str]
    unit: str = ""
    tone: str = ""
    """``solar`` or ``preheat``: the colour that this heat has everywhere."""


@dataclass(frozen=True)
class Table:
    head: Sequence[str]
    rows: Sequence[Row]


def number(value: float | None, decimals: int | None = 0) -> str:
    return BLANK if value is None else format_number(value, decimals)


def rough(value: float) -> str:
    """About three figures, but never fewer than the whole part."""
    return format_number(value, 0 if abs(value) >= 100 or not value else 1 if abs(value) >= 10 else 2)


def signed_percent(fraction: float | None) -> str:
    """A small difference keeps a decimal, so that a shortfall does not read as none."""
    if fraction is None:
        return BLANK
    return ("+" if fraction > 0 else "") + format_percent(fraction, 1 if 0 < abs(fraction) < 0.01 else 0)


def _across(items: Iterable[Item]) -> Callable[..., Row]:
    columns = list(items)

    def row(label: str, unit: str, cell: Callable[[Item], str], tone: str = "") -> Row:
        return Row(label, [cell(item) for item in columns], unit, tone)

    return row


def _season_names(result: FieldResult) -> list[str]:
    return [str(SEASONS[line.season]) for line in result.seasons]


def _day_kind(line: SeasonLine) -> str:
    return _("measured") if line.day.measured else _("typical")


def season_table(result: FieldResult) -> Table:
    row = _across(result.seasons)
    rows = [
        row(_("Design day"), "", _day_kind),
        row(_("Sun on the collectors"), "kWh/m²", lambda s: number(s.day.irradiation_kwh_m2, 2)),
        row(_("Holds the target from"), "", lambda s: clock(s.window.start_h) if s.window else BLANK),
        row(_("Holds the target until"), "", lambda s: clock(s.window.end_h) if s.window else BLANK),
        row(_("Window"), "min", lambda s: number(60 * s.window.hours if s.window else 0)),
        row(_("Mean delivery temperature"), "°C", lambda s: number(s.window and s.window.mean_outlet_c, 1)),
    ]
    if result.field is None or len(result.field.design.seasons) < len(result.spec.wanted_seasons):
        rows.append(row(_("Temperature that can be held"), "°C", lambda s: number(s.reachable_c)))
    if result.field:
        row = _across(result.field.seasons)
        rows += [
            row(_("Lines that the season needs"), "", lambda s: number(s.lines_needed)),
            row(_("Solar heat"), "kWh", lambda s: rough(s.solar_kwh), "solar"),
            row(_("Preheat, not solar"), "kWh", lambda s: rough(s.preheat_kwh), "preheat"),
            row(_("Both, against the duty"), "", lambda s: signed_percent(s.surplus)),
            row(_("Hot water made"), "m³", lambda s: rough(s.water_m3)),
        ]
    return Table(_season_names(result), rows)


def line_table(result: FieldResult) -> Table:
    row = _across(result.seasons)
    rise = _("Collectors until one adds under %(rise)s K") % {"rise": number(result.spec.limits.min_rise_k, None)}
    rows = [
        row(_("Effective irradiance"), "W/m²", lambda s: number(s.peak.irradiance_w_m2)),
        row(_("Outlet of this line"), "°C", lambda s: number(s.profile_c[-1], 1)),
        row(_("Limiting temperature"), "°C", lambda s: number(s.peak.limiting_c, 1)),
        row(_("Collectors to reach the target"), "", lambda s: number(s.count_for_target)),
        row(rise, "", lambda s: number(s.count_for_rise)),
    ]
    return Table(_season_names(result), rows)


def comparison_table(plain: SizedField, field: SizedField) -> Table:
    row = _across((plain, field))
    rows = [
        row(_("Inlet temperature of the field"), "°C", lambda f: number(f.design.inlet_c, None)),
        row(_("Flow in each line"), "kg/s", lambda f: number(f.design.flow_kg_s, None)),
        row(_("Lines × series"), "", lambda f: f"{number(f.design.lines)} × {f.design.in_series}"),
        row(_("Collectors"), "", lambda f: number(f.design.collectors)),
        row(_("Shortest window"), "", lambda f: duration(f.design.window_h)),
        row(_("Solar heat in a year"), "MWh", lambda f: rough(sum(f.year.solar_kwh) / 1000), "solar"),
        row(_("Preheat in a year"), "MWh", lambda f: rough(sum(f.year.preheat_kwh) / 1000), "preheat"),
        row(_("Solar heat used per m²"), "kWh", lambda f: rough(sum(f.year.solar_kwh) / f.area_m2)),
    ]
    return Table([_("Plain design"), _("This design")], rows)


def _list(*entries: tuple[str, str, str]) -> Table:
    return Table([], [Row(label, [f"{value}\xa0{unit}".strip()]) for label, value, unit in entries])


def year_table(field: SizedField) -> Table:
    year, duty_kwh = field.year, sum(field.year.duty_kwh)

    def part(label: str, heat_kwh: Sequence[float], tone: str = "") -> Row:
        return Row(label, [rough(sum(heat_kwh) / 1000), format_percent(sum(heat_kwh) / duty_kwh, 0)], tone=tone)

    rows = [
        part(_("Solar heat"), year.solar_kwh, "solar"),
        part(_("Preheat, not solar"), year.preheat_kwh, "preheat"),
        part(_("Rest, from the boiler"), year.boiler_kwh, "boiler"),
        part(_("Heat that the process needs"), year.duty_kwh),
    ]
    return Table(["MWh", _("Share of the duty")], rows)


def savings_table(field: SizedField) -> Table:
    return _list(
        (_("Fuel or electricity saved"), rough(field.savings.fuel_kwh / 1000), "MWh"),
        (_("Non-renewable primary energy saved"), rough(field.savings.primary_kwh / 1000), "MWh"),
        (_("CO₂ not emitted"), rough(field.savings.co2_kg / 1000), "t"),
        (_("Solar heat that finds no use"), rough(sum(field.year.unused_kwh) / 1000), "MWh"),
        (_("Electricity for pumping, not deducted"), rough(field.pump_kwh_year), "kWh"),
    )


def circuit_table(result: FieldResult, field: SizedField) -> Table:
    return _list(
        (_("Flow through the whole field"), rough(field.design.lines * result.flow_kg_s), "kg/s"),
        (_("Pressure drop of a line"), rough(field.design.drop_kpa), "kPa"),
        (_("Pump power for a line"), rough(field.line_pump_w), "W"),
        (_("Pump power for the field"), rough(field.field_pump_kw), "kW"),
        (
            _("Boiling point at %(bar)s bar") % {"bar": number(result.spec.pressure_bar, None)},
            number(result.boiling_c, 1),
            "°C",
        ),
        (_("Hottest outlet of the year"), number(field.highest_outlet_c, 1), "°C"),
        (_("Stagnation temperature"), number(result.stagnation_c), "°C"),
    )


def ground_table(field: SizedField) -> Table:
    ground = field.ground
    return _list(
        (_("Collector area"), rough(field.area_m2), "m²"),
        (_("Ground area"), rough(ground.area_m2), "m²"),
        (_("Length of a row"), number(ground.row_length_m, 1), "m"),
        (_("Depth of all the rows"), number(ground.depth_m, 1), "m"),
        (_("From one row to the next"), number(ground.row_pitch_m, 2), "m"),
        (_("Clear gap between rows"), number(ground.row_gap_m, 2), "m"),
    )
