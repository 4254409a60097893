"""``cheq-line/1``: one line of collectors at one moment."""

from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _
from django.utils.translation import ngettext

from cheq.catalog.schema import CollectorInput
from cheq.documents.formats import FileFormat
from cheq.schema import Schema, choice, group, number, questions
from cheq.studies.industrial.presentation.charts import count_ticks
from cheq.studies.industrial.presentation.given import collector_rows, rows_of
from cheq.studies.industrial.presentation.results import not_certified, table_text
from cheq.studies.industrial.presentation.tables import Row, Table
from cheq.ui.charts import INK, Rule, Series, chart
from cheq.ui.numbers import format_number
from cheq.ui.pdf import render_pdf
from solarcore.fields.hydraulics import pressure_against_boiling_bar
from solarcore.fields.line import MOST_IN_LINE, Line
from solarcore.fields.spec import Limits

FORMAT = "cheq-line/1"


class LineFile(Schema):
    format: str = choice(_("Format"), {FORMAT: FORMAT}, default=FORMAT)
    collector: CollectorInput = group(_("Collector"))
    flow_kg_s: float = number(_("Flow in each line"), "kg/s", 0.0004, 10)
    inlet_c: float = number(_("Inlet temperature of the field"), "°C", 0, 200)
    ambient_c: float = number(_("Air temperature"), "°C", -40, 55)
    irradiance_w_m2: float = number(_("Irradiance"), "W/m²", 0, 1600, thousands=True)
    min_rise_k: float = number(_("Least rise in a collector, ΔTmin"), "K", 0.0001, 50, default=Limits.min_rise_k)


@dataclass(frozen=True)
class LineOutcome:
    given: LineFile
    line: Line
    temperatures_c: tuple[float, ...]
    """From the inlet."""
    certified: bool

    @property
    def count(self) -> int:
        return len(self.temperatures_c) - 1

    @property
    def outlet_c(self) -> float:
        return self.temperatures_c[-1]


def calculate(given: LineFile) -> LineOutcome:
    collector = given.collector.to_core()
    line = Line(collector=collector, **given.model_dump(exclude={"format", "collector", "min_rise_k"}))
    return LineOutcome(given, line, line.temperatures_c(line.count_for_rise(given.min_rise_k)), collector.certified)


def _warnings(outcome: LineOutcome) -> dict[str, str]:
    """By code."""
    found = {}
    if outcome.count == 0:
        found["line_no_gain"] = str(_("The inlet is not below the limiting temperature: no collector would add heat."))
    if outcome.count == MOST_IN_LINE:
        found["line_too_long"] = _("Counting stopped at %(count)s collectors.") % {"count": format_number(MOST_IN_LINE)}
    if bar := pressure_against_boiling_bar(outcome.outlet_c):
        message = _("At sea level, the water stays liquid at this outlet only above a gauge pressure of %(bar)s bar.")
        found["line_boils"] = message % {"bar": format_number(bar + 0.005, 2)}
    if not outcome.certified:
        found["not_certified"] = not_certified()
    return found


def _table(outcome: LineOutcome) -> Table:
    figures = {
        _("Collectors in series"): format_number(outcome.count),
        _("Outlet of this line"): f"{format_number(outcome.outlet_c, 2)} °C",
        _("Limiting temperature"): f"{format_number(outcome.line.limiting_c, 2)} °C",
        _("Solar heat"): f"{format_number(outcome.line.heat_w(outcome.outlet_c) / 1000, 2)} kW",
    }
    return Table([], [Row(str(label), [figure]) for label, figure in figures.items()])


def _conclusion(outcome: LineOutcome) -> str:
    if outcome.count == 0:
        return str(_("At this inlet temperature, a line of these collectors gives no heat."))
    words = ngettext(
        "A line of %(count)s collector takes the water to %(outlet)s °C.",
        "A line of %(count)s collectors takes the water to %(outlet)s °C.",
        outcome.count,
    )
    return words % {"count": format_number(outcome.count), "outlet": format_number(outcome.outlet_c, 1)}


def to_json(outcome: LineOutcome) -> dict[str, Any]:
    return {
        "collectors_in_series": outcome.count,
        "outlet_c": outcome.outlet_c,
        "limiting_c": outcome.line.limiting_c,
        "heat_w": outcome.line.heat_w(outcome.outlet_c),
        "temperatures_c": list(outcome.temperatures_c),
        "warnings": [{"code": code, "message": message} for code, message in _warnings(outcome).items()],
    }


def to_text(outcome: LineOutcome) -> str:
    return "\n".join([_conclusion(outcome), table_text(_table(outcome)), *_warnings(outcome).values()])


def to_pdf(outcome: LineOutcome, firm: Any) -> bytes:
    data = [*rows_of(LineFile, outcome.given.model_dump(exclude={"format"}), {})]
    figure = chart(
        str(_("Temperature along a line")),
        [Series(str(_("Water temperature")), outcome.temperatures_c)],
        x_label=str(_("Collectors passed")),
        y_label="°C",
        x_ticks=count_ticks(outcome.count),
        rules=[Rule(str(_("Limiting temperature")), y=outcome.line.limiting_c, color=INK)],
    )
    context = {
        "firm": firm,
        "conclusion": _conclusion(outcome),
        "figures": _table(outcome),
        "warnings": _warnings(outcome).values(),
        "questions": questions(outcome.given),
        "chart": figure,
        "data": Table([], [*data, *collector_rows(outcome.line.collector, {}, "iam50")]),
    }
    return render_pdf("industrial/line_report.html", context)


LINE_FORMAT = FileFormat(
    id=FORMAT,
    title=_("A line of collectors"),
    schema=LineFile,
    calculate=calculate,
    to_json=to_json,
    to_text=to_text,
    to_pdf=to_pdf,
)
