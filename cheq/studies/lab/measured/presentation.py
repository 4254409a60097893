"""What a collector test's page and PDF say."""

import numpy as np
from django.utils.translation import gettext as _

from cheq.catalog.schema.collector import REFERENCE_AREAS
from cheq.studies.lab.measured.calculation import Difference, Fitted, Outcome, model_name
from cheq.studies.lab.presentation import (
    Block,
    Figures,
    Pair,
    Picture,
    Report,
    Section,
    Table,
    Text,
    curve_cells,
    plot,
    stated,
)
from cheq.ui.charts import BLUE, GREEN, INK, RED, VIOLET, Rule, Series
from cheq.ui.numbers import format_number as num
from cheq.wording import describe
from solarcore.lab.spline import REFITS, Band
from solarcore.units import Array

_COLOURS = (RED, BLUE)
_MOST_DOTS = 600


def _axis() -> str:
    return _("Reduced temperature ΔT/G (m²K/W)")


def _dots(label: str, x: Array, y: Array, colour: str) -> Series:
    """Of a long record, every so many points."""
    step = 1 + (len(x) - 1) // _MOST_DOTS
    # Blank points make the chart choose its small dots, which do not hide the band.
    x, y = np.pad(x[::step], (0, 60), "edge"), np.pad(y[::step], (0, 60), constant_values=np.nan)
    return Series(label, (100 * y).tolist(), x.tolist(), "points", colour)


def _band(label: str, band: Band, colour: str) -> list[Series]:
    x = band.x.tolist()
    return [
        Series("", (100 * band.high).tolist(), x, "area", colour, y_low=(100 * band.low).tolist()),
        Series(label, (100 * band.y).tolist(), x, color=colour),
    ]


def _coefficients(outcome: Outcome) -> Section:
    blocks: list[Block] = []
    for fit in outcome.fits:
        curve, given = fit.analysis.curve, fit.given
        area = f"{num(given.area_m2, None)} m² · {REFERENCE_AREAS[given.reference_area]}"
        formats = zip(curve.margins, (3, 2, 4), ("", " W/m²K", " W/m²K²"), strict=True)
        margins = [f"± {num(margin, decimals)}{unit}" for margin, decimals, unit in formats]
        if fit.analysis.unconstrained.a2 < 0:
            margins[2] += " · " + _("held at zero")
        labels = (
            _("Optical efficiency η0"),
            _("Loss coefficient a1"),
            _("Loss coefficient a2"),
        )
        figures = list(zip(labels, curve_cells(curve), margins, strict=True))
        used = _("of %(count)s") % {"count": num(len(given.points or ()))}
        figures.append((_("Points used"), num(len(curve.residuals)), used))
        blocks += [Text(f"{fit.name} · {area}", "strong"), Figures(figures)]
    note = _(
        "η = η0 − a1·ΔT/G − a2·ΔT²/G, with ΔT the mean fluid temperature less the air's. Each ± is a 95 % confidence "
        "interval, from the scatter of the points. It cannot show an error that they all share, such as a badly "
        "calibrated pyranometer. a1 and a2 trade against each other, so the curve is surer than either of them."
    )
    return Section(_("Fitted curve"), [*blocks, Text(note)])


def _spline(outcome: Outcome) -> Section:
    splines, residuals, rows = [], [], []
    excess_k = np.array([0.0, 30, 60])
    for fit, colour in zip(outcome.fits, _COLOURS, strict=False):
        points, curve = fit.analysis.points, fit.analysis.curve
        splines += [
            *_band(fit.name, fit.analysis.band, colour),
            _dots("", points.reduced_m2_k_w, points.efficiency, colour),
        ]
        band, sun = fit.analysis.band, float(points.irradiance_w_m2.mean())
        fitted = curve.efficiency(sun, band.x * sun)
        about_curve = Band(x=band.x, y=band.y - fitted, low=band.low - fitted, high=band.high - fitted)
        residuals += [*_band(fit.name, about_curve, colour), _dots("", points.reduced_m2_k_w, curve.residuals, colour)]
        cells = zip(100 * curve.efficiency(1000, excess_k), 100 * curve.margin(1000, excess_k), strict=True)
        rows.append((fit.name, *(f"{num(value, 1)} ± {num(margin, 1)}" for value, margin in cells)))
    if model := outcome.model:
        grid = np.concatenate([fit.analysis.band.x for fit in outcome.fits])
        x, sun = np.linspace(grid.min(), grid.max(), 30), float(outcome.fits[0].analysis.points.irradiance_w_m2.mean())
        modelled = 100 * model.useful_w_m2(np.full_like(x, sun), x * sun) / sun
        splines.append(Series(model_name(model), modelled.tolist(), x.tolist(), "dashed", INK))
        rows.append((model_name(model), *(num(model.useful_w_m2(1000.0, float(at)) / 10, 1) for at in excess_k)))
    pair = Pair(
        plot(
            _("Points and smoothing spline"),
            splines,
            _("The spline assumes no formula. Its shaded band holds the true efficiency at each point 19 times in 20."),
            x_label=_axis(),
            y_label=_("Efficiency (%)"),
            from_zero=False,
        ),
        plot(
            _("The same, less the fitted curve"),
            residuals,
            _("If the formula suits the data, the band holds zero. A stray point hints at an unsteady reading."),
            x_label=_axis(),
            y_label=_("Points of efficiency"),
            rules=[Rule("", y=0, color=INK)],
        ),
    )
    head = (_("Efficiency at 1000 W/m² (%)"), *(f"ΔT {num(at)} K" for at in excess_k))
    return Section(_("Test points"), [pair, Table(head, rows)])


def _findings(difference: Difference) -> list[str]:
    band, names = difference.comparison.band, {"first": difference.first, "second": difference.second}
    if band is None:
        return []
    if not difference.comparison.stretches:
        message = _(
            "No significant difference between %(first)s and %(second)s from ΔT/G = %(start)s to %(end)s m²K/W. "
            "A gap of up to %(gap)s points could still go unseen."
        )
        gap = 100 * max(band.high.max(), -band.low.min())
        return [message % {**names, "start": num(band.x[0], 3), "end": num(band.x[-1], 3), "gap": num(gap, 1)}]
    above = _(
        "%(first)s is significantly above %(second)s from ΔT/G = %(start)s to %(end)s m²K/W, by %(gap)s points on "
        "average."
    )
    below = _(
        "%(first)s is significantly below %(second)s from ΔT/G = %(start)s to %(end)s m²K/W, by %(gap)s points on "
        "average."
    )
    return [
        (above if one.mean_difference > 0 else below)
        % {**names, "start": num(one.start, 3), "end": num(one.end, 3), "gap": num(100 * abs(one.mean_difference), 1)}
        for one in difference.comparison.stretches
    ]


def _differences(outcome: Outcome) -> list[Section]:
    blocks: list[Block] = []
    pictures: list[Picture] = []
    for difference in outcome.differences:
        title = f"{difference.first} − {difference.second}"
        blocks += [Text(finding, "plain") for finding in _findings(difference)]
        blocks += [Text(f"{title}: {describe(notice)}", "notice warning") for notice in difference.notices]
        if band := difference.comparison.band:
            marked = np.where((band.low > 0) | (band.high < 0), 100 * band.y, np.nan)
            series = _band(_("Difference"), band, VIOLET)
            if difference.comparison.stretches:
                series.append(Series(_("Significant"), marked.tolist(), band.x.tolist(), "points", GREEN))
            zero = [Rule("", y=0, color=INK)]
            pictures.append(plot(title, series, x_label=_axis(), y_label=_("Points of efficiency"), rules=zero))
    if pictures:
        blocks.append(
            Text(
                _(
                    "They differ significantly where the band leaves the zero line. This 95 % band holds for the "
                    "whole range at once."
                )
            )
        )
    blocks += [Pair(*pictures[at : at + 2]) for at in range(0, len(pictures), 2)]
    return [Section(_("Where they differ"), blocks)] if blocks else []


def _data(outcome: Outcome) -> Section:
    def column(fit: Fitted) -> dict[str, str]:
        points = fit.analysis.points
        ranges = ((_("Irradiance on the plane"), points.irradiance_w_m2, "W/m²"), ("ΔT", points.delta_t_k, "K"))
        spans = {label: f"{num(values.min())} … {num(values.max())} {unit}" for label, values, unit in ranges}
        return stated(fit.given) | spans | {_("Points too dim, or with no flow"): num(fit.left_out)}

    columns = [column(fit) for fit in outcome.fits]
    labels = dict.fromkeys(label for one in columns for label in one)
    tests = Table(
        ("", *(fit.name for fit in outcome.fits)),
        [(label, *(one.get(label, "—") for one in columns)) for label in labels],
    )
    shared = stated(outcome.given, "first", "second", "with_second", "with_model", "collector")
    if outcome.model:
        shared[f"{model_name(outcome.model)}: η0 · a1 · a2"] = " · ".join(curve_cells(outcome.model))
    return Section(_("Data used"), [tests, Table((), list(shared.items()))], folded=True)


def _conclusion(outcome: Outcome) -> str:
    """The first comparison that could be made, or else the first curve."""
    for difference in outcome.differences:
        if difference.comparison.band is None:
            continue
        signs = {one.mean_difference > 0 for one in difference.comparison.stretches}
        if len(signs) == 1:
            widest = max(difference.comparison.stretches, key=lambda one: one.end - one.start)
            better, worse = (difference.first, difference.second)[:: 1 if signs.pop() else -1]
            words = _(
                "“%(better)s” is more efficient than “%(worse)s”, by %(gap)s points on average from ΔT/G = %(start)s "
                "to %(end)s m²K/W."
            )
            span = {"start": num(widest.start, 3), "end": num(widest.end, 3)}
            return words % {"better": better, "worse": worse, "gap": num(100 * abs(widest.mean_difference), 1), **span}
        crossing = _("The curves of “%(first)s” and “%(second)s” cross: which is better depends on the temperature.")
        alike = _("These data show no significant difference between “%(first)s” and “%(second)s”.")
        return (crossing if signs else alike) % {"first": difference.first, "second": difference.second}
    fit = outcome.fits[0]
    words = _("The points of “%(name)s” give η0 = %(eta0)s, a1 = %(a1)s W/m²K and a2 = %(a2)s W/m²K².")
    return words % {"name": fit.name, **dict(zip(("eta0", "a1", "a2"), curve_cells(fit.analysis.curve), strict=True))}


def report(outcome: Outcome) -> Report:
    method = _(
        "Each point's efficiency is flow × specific heat × temperature rise, over area × irradiance. The curve is "
        "fitted by least squares. The cubic smoothing spline follows Álvarez et al. (2016), with its smoothness chosen "
        "by cross-validation and its bands from %(refits)s bootstrap refits. All of it takes the points to be steady "
        "and their errors independent: readings a few minutes apart are not, and make the intervals too narrow."
    ) % {"refits": num(REFITS)}
    simulated = _("%(name)s: these points are simulated, not measured.")
    return Report(
        title=outcome.given.name or _("Collector test data"),
        subtitle=" · ".join(fit.name for fit in outcome.fits),
        conclusion=_conclusion(outcome),
        caution=_("A fit to the user's own data. It is not certified, and it does not replace an accredited test."),
        warnings=[
            *(simulated % {"name": fit.name} for fit in outcome.fits if fit.given.simulated),
            *(f"{fit.name}: {describe(notice)}" for fit in outcome.fits for notice in fit.analysis.notices),
        ],
        sections=[
            _coefficients(outcome),
            _spline(outcome),
            *_differences(outcome),
            _data(outcome),
            Section(_("Method"), [Text(method)], folded=True),
        ],
        offers=outcome.offers,
    )
