"""A field's charts. Solar heat is always amber and preheat violet."""

from collections.abc import Callable, Sequence

import numpy as np
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from cheq.studies.industrial.wording import SEASONS, duration
from cheq.ui.charts import BLUE, GREEN, GREY, INK, MUTED, RED, SUN, VIOLET, Rule, Series, chart, month_names
from cheq.ui.numbers import format_number
from solarcore.fields.days import HOURS
from solarcore.fields.results import FieldResult
from solarcore.fields.search import Design
from solarcore.fields.year import FieldYear

SOLAR, PREHEAT = SUN, VIOLET
_SEASON_COLORS = {"winter": BLUE, "spring": GREEN, "summer": RED, "autumn": "#9a7b4f"}
_PREHEAT_SHADES = ("#c5aee0", "#8f68bb", "#4d2b78")


def _temperature_rules(result: FieldResult, hottest_c: float) -> list[Rule]:
    rules = [Rule(_("Target"), y=result.spec.process.target_c, color=INK)]
    return rules + ([Rule(_("Boiling point"), y=result.boiling_c, color=GREY)] if hottest_c >= result.boiling_c else [])


def count_ticks(count: int) -> list[int]:
    """Whole numbers from zero that span a count."""
    step = next(step for step in (1, 2, 5, 10, 20, 50, 100, 200, 500) if count <= 8 * step)
    return list(range(0, max(count, 1) + step, step))


def line_chart(result: FieldResult, width: int) -> SafeString:
    series = [
        Series(str(SEASONS[line.season]), line.profile_c, color=_SEASON_COLORS[line.season]) for line in result.seasons
    ]
    return chart(
        _("Temperature along a line"),
        series,
        x_label=_("Collectors passed"),
        y_label="°C",
        x_ticks=count_ticks(result.in_series),
        rules=_temperature_rules(result, max(max(line.profile_c) for line in result.seasons)),
        from_zero=False,
        width=width,
    )


def day_chart(result: FieldResult, width: int) -> SafeString:
    """Each curve is drawn while the line warms the water."""
    warming = np.array([line.outlet_c > result.inlet_c for line in result.seasons])
    warming[:, 1:-1] |= warming[:, :-2] | warming[:, 2:]
    hours = HOURS[warming.any(axis=0)] if warming.any() else np.array([6.0, 18.0])
    series = [
        Series(
            str(SEASONS[line.season]),
            np.where(shown, np.maximum(line.outlet_c, result.inlet_c), np.nan).tolist(),
            HOURS.tolist(),
            color=_SEASON_COLORS[line.season],
        )
        for line, shown in zip(result.seasons, warming, strict=True)
    ]
    measured = any(line.day.measured for line in result.seasons)
    return chart(
        _("Outlet temperature through the day"),
        series,
        x_label=_("Hour: solar, or the file's on a measured day") if measured else _("Solar time, in hours"),
        y_label="°C",
        x_ticks=list(range(2 * int(hours[0] // 2), int(np.ceil(hours[-1])) + 2, 2)),
        rules=_temperature_rules(result, max(line.outlet_c.max() for line in result.seasons)),
        from_zero=False,
        width=width,
    )


def year_chart(year: FieldYear, width: int) -> SafeString:
    unit, scale = ("MWh", 1000) if max(year.duty_kwh) >= 5000 else ("kWh", 1)
    parts = [
        (_("Solar heat"), year.solar_kwh, SOLAR),
        (_("Preheat, not solar"), year.preheat_kwh, PREHEAT),
        (_("Rest, from the boiler"), year.boiler_kwh, GREY),
    ]
    series = [
        Series(label, [value / scale for value in heat], kind="bar", color=color)
        for label, heat, color in parts
        if any(heat)
    ]
    return chart(_("Heat in each month"), series, categories=month_names(), y_label=unit, width=width)


def describe_design(design: Design) -> str:
    return _("%(lines)s × %(series)s = %(count)s collectors, %(window)s; inlet at %(inlet)s °C, %(flow)s kg/s") % {
        "lines": format_number(design.lines),
        "series": design.in_series,
        "count": format_number(design.collectors),
        "window": duration(design.window_h),
        "inlet": format_number(design.inlet_c, None),
        "flow": format_number(design.flow_kg_s, None),
    }


def trade_off_chart(result: FieldResult, address: Callable[[Design], str] | None = None) -> SafeString:
    """With ``address``, each point links to its design."""

    def points(label: str, designs: Sequence[Design], color: str, *, linked: bool = True) -> Series:
        links = [(address(one), describe_design(one)) for one in designs] if address and linked else None
        hours, counts = [one.window_h for one in designs], [one.collectors for one in designs]
        return Series(label, hours, counts, kind="points", color=color, links=links)

    makeup_c = result.spec.process.makeup_c
    warmer = [t_c for t_c in result.spec.inlets_c if t_c > makeup_c]
    colors = {makeup_c: SOLAR, **dict(zip(warmer[::-1], _PREHEAT_SHADES[::-1], strict=False))}
    curves, dots = [], []
    for inlet_c in dict.fromkeys(design.inlet_c for design in result.front):
        words = _("Inlet at %(t)s °C, no preheat") if inlet_c == makeup_c else _("Preheated to %(t)s °C")
        designs = [design for design in result.front if design.inlet_c == inlet_c]
        dots.append(points(words % {"t": format_number(inlet_c, None)}, designs, colors[inlet_c]))
        curves.append(Series("", dots[-1].y, dots[-1].x, color=colors[inlet_c]))
    rules = []
    if result.plain and result.plain.design.seasons == result.front[0].seasons:
        rules.append(Rule(_("Plain design"), x=result.plain.design.collectors, color=MUTED))
    if result.field and result.field.design.seasons == result.front[0].seasons:
        dots.append(points(_("This design"), [result.field.design], RED, linked=False))
    return chart(
        _("Collectors against window"),
        [*curves, *dots],
        x_label=_("Collectors in the field"),
        y_label=_("Shortest window, in hours"),
        rules=rules,
        from_zero=False,
        width=560 if address else 720,
        height=370 if address else 310,
    )
