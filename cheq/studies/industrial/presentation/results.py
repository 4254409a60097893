"""A field's result as a page's context, a PDF, plain text and JSON."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from cheq.catalog import lookup
from cheq.documents.exchange import file_bytes
from cheq.schema import questions, to_document
from cheq.studies.industrial.calculation import FieldOutcome
from cheq.studies.industrial.presentation import charts, tables
from cheq.studies.industrial.presentation.drawing import layout
from cheq.studies.industrial.presentation.given import input_tables
from cheq.studies.industrial.wording import duration, season_in_sentence
from cheq.ui.numbers import format_number, format_percent
from cheq.ui.pdf import render_pdf
from cheq.wording import describe
from solarcore.fields.days import HOURS
from solarcore.fields.results import FieldResult, SeasonLine, SizedField
from solarcore.fields.search import Design
from solarcore.findings import Notice

_ADVICE = ("field_much_unused",)
_PAGE_CHART_WIDTH, _PRINTED_CHART_WIDTH = 560, 410


def not_certified() -> str:
    return _("This collector is not certified: its performance is calculated or fitted, not from a certified test.")


def _out_of_reach(result: FieldResult) -> str:
    words = _(
        "A line of %(series)s collectors, fed with %(flow)s kg/s at %(inlet)s °C, does not hold %(target)s °C for a "
        "useful time, so no field is sized."
    ) % {
        "series": result.in_series,
        "flow": format_number(result.flow_kg_s, None),
        "inlet": format_number(result.inlet_c, None),
        "target": format_number(result.spec.process.target_c, None),
    }
    held = [
        _("%(t)s °C in %(season)s") % {"t": format_number(line.reachable_c), "season": season_in_sentence(line.season)}
        for line in result.seasons
        if line.reachable_c is not None
    ]
    return " ".join([words, _("It can hold: %(temperatures)s.") % {"temperatures": ", ".join(held)}]) if held else words


def _warnings(result: FieldResult) -> list[str]:
    """With no field, the summary already gives each season's temperature."""
    hidden = (*_ADVICE, *(() if result.field else ("field_season_missed",)))
    return [describe(notice) for notice in result.notices if notice.code not in hidden]


def _advice(result: FieldResult) -> list[str]:
    return [describe(notice) for notice in result.notices if notice.code in _ADVICE]


def _summary(outcome: FieldOutcome) -> str:
    result, field = outcome.result, outcome.result.field
    target = format_number(result.spec.process.target_c, None)
    if field is None:
        return _out_of_reach(result)
    window = next(line.window for line in result.seasons if line.season == field.design.worst_season)
    return _(
        "Sized for %(season)s. Each line takes %(flow)s kg/s at %(inlet)s °C and delivers it at %(target)s °C or more "
        "for %(window)s on that season's day."
    ) % {
        "season": season_in_sentence(field.design.worst_season),
        "flow": format_number(result.flow_kg_s, None),
        "inlet": format_number(result.inlet_c, None),
        "target": target,
        "window": duration(window.hours if window else 0),
    }


def _headline(result: FieldResult) -> str:
    """The conclusion, in one sentence."""
    field, target = result.field, format_number(result.spec.process.target_c, None)
    if field is None and result.front:
        return _("This line falls short of %(target)s °C, but others reach the target.") % {"target": target}
    if field is None:
        return _("The target is out of reach: no line that was tried holds %(target)s °C.") % {"target": target}
    words = ngettext(
        "A field of %(count)s collector (%(shape)s) gives %(share)s of the year's heat for the process at "
        "%(target)s °C.",
        "A field of %(count)s collectors (%(shape)s) gives %(share)s of the year's heat for the process at "
        "%(target)s °C.",
        field.design.collectors,
    )
    return words % {
        "count": format_number(field.design.collectors),
        "shape": f"{format_number(field.design.lines)}\xa0×\xa0{field.design.in_series}",
        "share": format_percent(field.year.solar_fraction, 0),
        "target": target,
    }


def _preheat_warning(result: FieldResult, field: SizedField) -> str:
    if not field.design.preheat_share:
        return ""
    return _(
        "%(share)s of the heat delivered in %(season)s is not solar: another source must first warm the water from "
        "%(makeup)s to %(inlet)s °C. For the sun itself to add the whole duty from that inlet, the field would need "
        "%(solar_lines)s lines instead of %(lines)s."
    ) % {
        "share": format_percent(field.design.preheat_share, 0),
        "season": season_in_sentence(field.design.worst_season),
        "makeup": format_number(result.spec.process.makeup_c, None),
        "inlet": format_number(result.inlet_c, None),
        "solar_lines": format_number(field.lines_for_solar_duty),
        "lines": format_number(field.design.lines),
    }


def _saving(result: FieldResult, field: SizedField) -> str:
    saving = result.saving(field.design)
    if result.plain is None:
        return _("There is no plain design to compare with: without preheat, no line that was tried holds the target.")
    if result.plain.design == field.design:
        return _("This is the plain design.")
    if saving is None:
        return _("This design and the plain one do not hold the target in the same seasons, so no saving is given.")
    words = {
        "collectors": tables.signed_percent(-saving),
        "solar": tables.signed_percent(
            sum(field.year.solar_kwh) / plain_kwh - 1 if (plain_kwh := sum(result.plain.year.solar_kwh)) else None
        ),
    }
    return _("Against the plain design: %(collectors)s in collectors, and %(solar)s in solar heat a year.") % words


def _field_context(result: FieldResult, field: SizedField, width: int) -> dict[str, Any]:
    differs = result.plain is not None and result.plain.design != field.design
    return {
        "drawing": layout(result, field),
        "window": duration(field.design.window_h),
        "solar_mwh": tables.rough(sum(field.year.solar_kwh) / 1000),
        "preheat_mwh": tables.rough(sum(field.year.preheat_kwh) / 1000),
        "fuel_mwh": tables.rough(field.savings.fuel_kwh / 1000),
        "co2_t": tables.rough(field.savings.co2_kg / 1000),
        "preheat_warning": _preheat_warning(result, field),
        "saving": _saving(result, field),
        "comparison": tables.comparison_table(result.plain, field) if result.plain and differs else None,
        "working_days": sum(result.spec.process.working_days),
        "year_chart": charts.year_chart(field.year, width),
        "year_table": tables.year_table(field),
        "savings_table": tables.savings_table(field),
        "circuit_table": tables.circuit_table(result, field),
        "ground_table": tables.ground_table(field),
        "boils_at_rest": result.stagnation_c > result.boiling_c,
    }


def context(outcome: FieldOutcome, address: Callable[[Design], str] | None = None) -> dict[str, Any]:
    """For the templates that the page and the PDF share. On the page, ``address`` links each searched design."""
    result, field = outcome.result, outcome.result.field
    width = _PAGE_CHART_WIDTH if address else _PRINTED_CHART_WIDTH
    front = [
        {
            "design": design,
            "window": duration(design.window_h),
            "change": tables.signed_percent(None if (saving := result.saving(design)) is None else -saving),
            "address": address(design) if address else "",
            "chosen": field is not None and _operation(design) == _operation(field.design),
        }
        for design in result.front
    ]
    return {
        "outcome": outcome,
        "result": result,
        "sized": field,
        "headline": _headline(result),
        "summary": _summary(outcome),
        "not_certified": "" if outcome.certified else not_certified(),
        "warnings": _warnings(result),
        "advice": _advice(result),
        "season_table": tables.season_table(result),
        "line_table": tables.line_table(result),
        "line_chart": charts.line_chart(result, width),
        "day_chart": charts.day_chart(result, width),
        "trade_off_chart": charts.trade_off_chart(result, address) if front else "",
        "front": front,
        "front_seasons": ", ".join(map(season_in_sentence, result.front[0].seasons)) if front else "",
        "inputs": input_tables(outcome),
        **(_field_context(result, field, width) if field else {}),
    }


def _operation(design: Design) -> tuple[float, float, int, int]:
    return design.inlet_c, design.flow_kg_s, design.in_series, design.lines


def to_pdf(outcome: FieldOutcome, firm: Any) -> bytes:
    more = {"firm": firm, "credits": lookup.data_credits(), "questions": questions(outcome.given)}
    source = {"field.json": file_bytes(to_document(outcome.given))}
    return render_pdf("industrial/report.html", context(outcome) | more, source)


def table_text(table: tables.Table) -> str:
    lines = [("", table.head)] if table.head else []
    lines += [(f"{row.label} ({row.unit})" if row.unit else row.label, row.cells) for row in table.rows]
    label_width = max(len(label) for label, _cells in lines)
    width = 2 + max(len(cell) for _label, cells in lines for cell in cells)
    return "\n".join(label.ljust(label_width) + "".join(cell.rjust(width) for cell in cells) for label, cells in lines)


def to_text(outcome: FieldOutcome) -> str:
    result, field = outcome.result, outcome.result.field
    words = [outcome.given.name, _headline(result), _summary(outcome)]
    shown = [tables.season_table(result), tables.line_table(result)]
    if field:
        words += [_saving(result, field), _preheat_warning(result, field)]
        shown += [tables.year_table(field), tables.savings_table(field)]
        shown += [tables.circuit_table(result, field), tables.ground_table(field)]
    words += [*_warnings(result), *_advice(result), "" if outcome.certified else not_certified()]
    return "\n\n".join(["\n".join(filter(None, words)), *map(table_text, shown)])


def _design_json(result: FieldResult, design: Design) -> dict[str, Any]:
    return asdict(design) | {"collectors": design.collectors, "saving": result.saving(design)}


def _field_json(result: FieldResult, field: SizedField | None) -> dict[str, Any] | None:
    if field is None:
        return None
    parts = asdict(field)
    del parts["design"]
    parts["heat"] = {heat.pop("season"): heat for heat in parts.pop("seasons")}
    parts["year"]["solar_fraction"] = field.year.solar_fraction
    return _design_json(result, field.design) | parts


def _season_json(line: SeasonLine) -> dict[str, Any]:
    return {
        "measured": line.day.measured,
        "irradiation_kwh_m2": line.day.irradiation_kwh_m2,
        "window": asdict(line.window) if line.window else None,
        "reachable_c": line.reachable_c,
        "outlet_c": line.outlet_c.tolist(),
        "peak": {
            "irradiance_w_m2": line.peak.irradiance_w_m2,
            "ambient_c": line.peak.ambient_c,
            "temperatures_c": line.profile_c,
            "limiting_c": line.peak.limiting_c,
            "count_for_rise": line.count_for_rise,
            "count_for_target": line.count_for_target,
        },
    }


def _notice_json(notice: Notice) -> dict[str, Any]:
    return {"code": notice.code, "values": dict(notice.values), "message": describe(notice)}


def to_json(outcome: FieldOutcome) -> dict[str, Any]:
    result = outcome.result
    return {
        "field": _field_json(result, result.field),
        "plain": _field_json(result, result.plain),
        "line": {"inlet_c": result.inlet_c, "flow_kg_s": result.flow_kg_s, "in_series": result.in_series},
        "practical_target_c": result.practical_target_c,
        "boiling_c": result.boiling_c,
        "stagnation_c": result.stagnation_c,
        "hours": HOURS.tolist(),
        "days": {line.season: _season_json(line) for line in result.seasons},
        "designs_searched": result.designs_searched,
        "trade_off": [_design_json(result, design) for design in result.front],
        "collector_certified": outcome.certified,
        "assumed": outcome.assumed,
        "warnings": [_notice_json(notice) for notice in result.notices],
    }
