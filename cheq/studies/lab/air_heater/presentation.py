"""What the air heater's page and PDF say."""

from collections.abc import Callable

import numpy as np
from django.utils.translation import gettext as _

from cheq.studies.lab.air_heater.calculation import Outcome, Run
from cheq.studies.lab.air_heater.schema import PLATES, Design
from cheq.studies.lab.presentation import (
    Block,
    Figures,
    Pair,
    Picture,
    Report,
    Section,
    Table,
    Text,
    hour_ticks,
    in_two_columns,
    plot,
    stated,
)
from cheq.studies.lab.sketches import air_heater
from cheq.ui.charts import BLUE, GREEN, MUTED, RED, SUN, VIOLET, Series, ticks
from cheq.ui.numbers import format_number as num
from cheq.ui.numbers import format_percent
from cheq.wording import describe

_COLOURS = (RED, BLUE)


def _names(outcome: Outcome) -> list[str]:
    return [_("Design A"), _("Design B")] if len(outcome.runs) > 1 else [_("Air heater")]


def _kind(run: Run) -> str:
    return f"{PLATES[run.heater.plates]}, ε {num(run.heater.emittance, 2)}"


def _temperatures() -> dict[str, str]:
    return {
        "outlet_c": _("Outlet, both channels mixed"),
        "upper_outlet_c": _("Outlet of the upper channel"),
        "lower_outlet_c": _("Outlet of the lower channel"),
        "plate_c": _("Absorber"),
        "cover_c": _("Cover"),
        "bottom_c": _("Bottom plate"),
    }


def _table(outcome: Outcome, title: str, rows: list[tuple[str, str, str, int]]) -> Table:
    """Each row is a label, the name of a result, its unit and its decimals."""
    body = [
        (label, *(f"{num(run.at_peak(name), decimals)} {unit}".strip() for run in outcome.runs))
        for label, name, unit, decimals in rows
    ]
    return Table((title, *(_names(outcome) if len(outcome.runs) > 1 else [""])), body)


def _headline(outcome: Outcome, rows: list[tuple[str, Callable[[Run], str], str]]) -> list[Block]:
    blocks: list[Block] = []
    for name, run in zip(_names(outcome), outcome.runs, strict=True):
        if len(outcome.runs) > 1:
            blocks.append(Text(f"{name} · {_kind(run)}", "strong"))
        blocks.append(Figures([(label, value(run), unit) for label, value, unit in rows]))
    return blocks


def _profile(name: str, run: Run, y_ticks: list[float]) -> Picture:
    heater = run.heater
    x_m = ((np.arange(heater.segments) + 0.5) * heater.length_m / heater.segments).tolist()
    parts = (_("Cover"), _("Upper channel"), _("Absorber"), _("Lower channel"), _("Bottom plate"))
    lines = zip(parts, run.performance.profile_c[run.peak].T, (BLUE, RED, SUN, VIOLET, GREEN), strict=True)
    series = [
        Series(part, values.tolist(), x_m, "dashed" if at % 2 else "line", colour)
        for at, (part, values, colour) in enumerate(lines)
    ]
    title = _("%(name)s: temperatures along the flow") % {"name": name}
    return plot(title, series, x_label=_("Distance from the inlet (m)"), y_label="°C", y_ticks=y_ticks)


def _point(outcome: Outcome) -> Section:
    first = outcome.runs[0]
    where = _("At %(sun)s W/m², with the air at %(air)s °C, the inlet at %(inlet)s °C and a wind of %(wind)s m/s.") % {
        "sun": num(first.at_peak("irradiance_w_m2")),
        "air": num(first.at_peak("ambient_c"), 1),
        "inlet": num(first.at_peak("inlet_c"), 1),
        "wind": num(outcome.given.wind_m_s, None),
    }
    sunny = first.at_peak("irradiance_w_m2") > 0
    headline = _headline(
        outcome,
        [
            (_("Efficiency"), lambda run: format_percent(run.at_peak("efficiency")) if sunny else "—", ""),
            (_("Useful heat"), lambda run: num(run.at_peak("useful_w")), "W"),
            (_("Outlet temperature"), lambda run: num(run.at_peak("outlet_c"), 1), "°C"),
            (_("Fan power"), lambda run: num(run.at_peak("fan_w"), 2), "W"),
        ],
    )
    temperatures = [(label, name, "°C", 1) for name, label in _temperatures().items()]
    temperatures += [(_("Reynolds number"), "reynolds", "", 0)]
    balance = [
        (_("Sunlight absorbed"), "absorbed_w", "W", 1),
        (_("Useful heat"), "useful_w", "W", 1),
        (_("Lost to the wind"), "wind_loss_w", "W", 1),
        (_("Lost to the sky"), "sky_loss_w", "W", 1),
        (_("Lost through the back"), "back_loss_w", "W", 1),
        (_("Pressure drop"), "pressure_drop_pa", "Pa", 1),
        (_("Fan power"), "fan_w", "W", 2),
    ]
    every_c = np.array([run.performance.profile_c[run.peak] for run in outcome.runs])
    y_ticks = ticks(float(every_c.min()), float(every_c.max()))
    pictures = [_profile(name, run, y_ticks) for name, run in zip(_names(outcome), outcome.runs, strict=True)]
    pictures.append(Picture(str(PLATES[first.heater.plates]), air_heater(first.heater.plates)))
    note = _(
        "More air raises the efficiency but leaves cooler, and the fan's power grows with nearly the cube of the flow. "
        "That power covers the heater alone, without ducts or filters; with corrugated plates it is a low estimate "
        "unless you give a measured friction factor."
    )
    blocks = [
        Text(where, "plain"),
        *headline,
        Pair(_table(outcome, _("Temperatures"), temperatures), _table(outcome, _("Energy balance"), balance)),
        Text(note),
        Pair(*pictures[:2]),
    ]
    return Section(_("At the sunniest moment") if first.day else _("Operating point"), blocks)


def _day(outcome: Outcome) -> list[Section]:
    days = {id(run): run.day for run in outcome.runs if run.day}
    if not days:
        return []
    weather = days[id(outcome.runs[0])].day
    hours = weather.hours.tolist()

    def over_day(title: str, name: str, unit: str, *more: Series, scale: float = 1, from_zero: bool = False) -> Picture:
        series = []
        for label, run, colour in zip(_names(outcome), outcome.runs, _COLOURS, strict=False):
            values = scale * getattr(run.performance, name)
            if name in ("efficiency", "useful_w", "fan_w"):
                stopped = (run.performance.useful_w <= 0) | (weather.irradiance_w_m2 <= 0)
                # At dawn the efficiency is a ratio of two trifles.
                values = (
                    np.where(stopped | (weather.irradiance_w_m2 < 50), np.nan, values)
                    if scale > 1
                    else values * ~stopped
                )
            series.append(Series(label, values.tolist(), hours, color=colour))
        return plot(
            title, [*more, *series], x_label=_("Hour"), x_ticks=hour_ticks(hours), y_label=unit, from_zero=from_zero
        )

    headline = _headline(
        outcome,
        [
            (_("Efficiency of the day"), lambda run: format_percent(days[id(run)].efficiency), ""),
            (_("Useful heat"), lambda run: num(days[id(run)].useful_kwh, 2), "kWh"),
            (_("Incident sunlight"), lambda run: num(days[id(run)].incident_kwh, 2), "kWh"),
            (_("Fan electricity"), lambda run: num(1000 * days[id(run)].fan_kwh, 1), "Wh"),
        ],
    )
    air = Series(_("Outside air"), weather.ambient_c.tolist(), hours, "dashed", MUTED)
    sun = Series("", weather.irradiance_w_m2.tolist(), hours, "area", SUN)
    sunshine = plot(_("Irradiance on the plane"), [sun], x_label=_("Hour"), x_ticks=hour_ticks(hours), y_label="W/m²")
    totals = [
        Text(outcome.day_title, "plain"),
        *headline,
        Text(_("The totals count the fan as running only while there is sun and the air gains heat.")),
        Pair(
            over_day(_("Efficiency"), "efficiency", "%", scale=100),
            over_day(_("Useful heat"), "useful_w", "W", from_zero=True),
        ),
        Pair(sunshine, over_day(_("Fan power"), "fan_w", "W", from_zero=True)),
    ]
    charts = [over_day(label, name, "°C", air) for name, label in _temperatures().items()]
    return [
        Section(_("Through the day"), totals),
        Section(_("Temperatures through the day"), [Pair(*charts[at : at + 2]) for at in (0, 2, 4)]),
    ]


def _data(outcome: Outcome) -> Section:
    columns = [stated(run.design) for run in outcome.runs]
    labels = dict.fromkeys(label for column in columns for label in column)
    designs = Table(("", *_names(outcome)), [(label, *(one.get(label, "—") for one in columns)) for label in labels])
    shared = stated(outcome.given, "second", *Design.model_fields)
    return Section(_("Data used"), [designs, in_two_columns(shared)], folded=True)


def _conclusion(outcome: Outcome) -> str:
    """Designs are ranked by their heat, which is over the day if there is one."""

    def heat(run: Run) -> float:
        return run.day.useful_kwh if run.day else run.at_peak("useful_w")

    def figures(run: Run) -> str:
        share = format_percent(run.day.efficiency if run.day else run.at_peak("efficiency"))
        if run.day:
            return _("%(heat)s kWh in the day (%(share)s of the sunlight)") % {
                "heat": num(heat(run), 2),
                "share": share,
            }
        return _("%(heat)s W (%(share)s of the sunlight)") % {"heat": num(heat(run)), "share": share}

    (name, best), *others = sorted(zip(_names(outcome), outcome.runs, strict=True), key=lambda pair: -heat(pair[1]))
    if heat(best) <= 0 or not best.at_peak("irradiance_w_m2"):
        return _("In these conditions the air gains no heat from the sun.")
    if not others:
        return _("This heater gives %(figures)s.") % {"figures": figures(best)}
    if figures(best) == figures(others[0][1]):
        return _("Both designs give %(figures)s.") % {"figures": figures(best)}
    words = _("%(name)s gives more heat: %(figures)s, against %(other)s.")
    return words % {"name": name, "figures": figures(best), "other": figures(others[0][1])}


def report(outcome: Outcome) -> Report:
    method = _(
        "Steady balances of the cover, the two air streams, the absorber and the bottom plate, marched along the flow, "
        "with the air properties and Nusselt relations of Martínez Pereyra et al., “Thermal behavior of two solar "
        "collectors for air heating”. Dry air at sea level; no leaks, edge losses or heat capacity; and optical "
        "properties that do not fall with the sun's angle."
    )
    named = list(zip(_names(outcome), outcome.runs, strict=True))
    days = _day(outcome)
    return Report(
        title=outcome.given.name or _("Air heater"),
        subtitle=" · ".join(map(_kind, outcome.runs)),
        conclusion=_conclusion(outcome),
        caution=_("A calculated design. It is not certified, and it does not replace a test."),
        warnings=[
            f"{name}: {describe(notice)}" if len(named) > 1 else describe(notice)
            for name, run in named
            for notice in run.performance.notices
        ],
        sections=[*days[:1], _point(outcome), *days[1:], _data(outcome), Section(_("Method"), [Text(method)], True)],
    )
