"""Charts as inline SVG, the same on a page and in a PDF. Coordinates never pass through a template."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from django.utils.dates import MONTHS_3
from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe

from cheq.ui.numbers import format_number

INK, MUTED, GRID = "#1c2733", "#5b6875", "#e3e6ea"
SUN, RED, BLUE, GREEN, VIOLET, GREY = "#e8990c", "#c8452c", "#2b6cb0", "#1f7a4d", "#7a55a3", "#b9c1ca"
PALETTE = (SUN, BLUE, GREEN, RED, VIOLET, MUTED)
Values = Sequence[float]


@dataclass(frozen=True)
class Series:
    """``y`` against ``x``, or against the categories. Bars are stacked. NaN leaves a gap in a line."""

    label: str
    y: Values
    x: Values | None = None
    kind: Literal["bar", "line", "dashed", "area", "points"] = "line"
    color: str | None = None
    y_low: Values | None = None
    """The lower edge of an area, which makes it a band."""
    links: Sequence[tuple[str, str]] | None = None
    """An (address, description) for each point."""


@dataclass(frozen=True)
class Rule:
    """A dashed line across the chart, at a ``y`` or at an ``x``. It is named in the legend."""

    label: str
    y: float | None = None
    x: float | None = None
    color: str = RED


def month_names() -> list[str]:
    return [str(name).capitalize() for name in MONTHS_3.values()]


def ticks(low: float, high: float, count: int = 5) -> list[float]:
    """Round values that span ``low`` to ``high``."""
    if high - low < 1e-9:
        high = low + 1
    power = 10 ** math.floor(math.log10((high - low) / count))
    step = next(power * k for k in (1, 2, 2.5, 5, 10) if (high - low) / (power * k) <= count)
    return [n * step for n in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]


class _Frame:
    """Maps data to the drawing. Margins leave room for the larger lettering that phones get."""

    def __init__(self, x_span: Values, y_ticks: Values, width: int, height: int, x_label: str) -> None:
        self.x_span, self.y_ticks, self.width, self.height = x_span, y_ticks, width, height
        self.left = 14 + 9.5 * max(len(format_number(tick, None)) for tick in y_ticks)
        self.right, self.top, self.bottom = width - 18, 34, height - (52 if x_label else 28)

    def x(self, value: float) -> float:
        return self.left + (value - self.x_span[0]) / (self.x_span[-1] - self.x_span[0]) * (self.right - self.left)

    def y(self, value: float) -> float:
        share = (value - self.y_ticks[0]) / (self.y_ticks[-1] - self.y_ticks[0])
        return self.bottom - min(max(share, 0), 1) * (self.bottom - self.top)

    def path(self, xs: Values, ys: Values) -> str:
        steps, pen = [], "M"
        for x, y in zip(xs, ys, strict=True):
            if math.isfinite(y):
                steps.append(f"{pen}{self.x(x):.1f} {self.y(y):.1f}")
            pen = "L" if math.isfinite(y) else "M"
        return "".join(steps)

    def axes(self, x_ticks: Sequence[tuple[float, str]], x_label: str, y_label: str) -> list[str]:
        grid = "".join(f"M{self.left:.1f} {self.y(tick):.1f}H{self.right}" for tick in self.y_ticks)
        return [
            f'<path d="{grid}" stroke="{GRID}" fill="none"/>',
            *(_text(self.left - 7, self.y(tick) + 4, format_number(tick, None), "end") for tick in self.y_ticks),
            *(_text(self.x(at), self.bottom + 21, label) for at, label in x_ticks),
            _text(2, 16, y_label, "start"),
            _text((self.left + self.right) / 2, self.height - 7, x_label),
        ]


def _text(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}" fill="{MUTED}">{escape(text)}</text>' if text else ""


def _stroke(path: str, color: str, dashed: bool) -> str:
    dashes = ' stroke-dasharray="6 4"' if dashed else ""
    return f'<path d="{path}" fill="none" stroke="{escape(color)}" stroke-width="2" stroke-linejoin="round"{dashes}/>'


def _draw(frame: _Frame, series: Series, xs: Values, color: str, base: list[float]) -> str:
    fill = f'fill="{escape(color)}"'
    if series.kind == "bar":
        half, bars = 0.33 * (frame.x(1) - frame.x(0)), []
        for at, (x, y) in enumerate(zip(xs, series.y, strict=True)):
            foot, head = frame.y(base[at]), frame.y(base[at] + y)
            bars.append(f"M{frame.x(x) - half:.1f} {foot:.1f}V{head:.1f}h{2 * half:.1f}V{foot:.1f}z")
            base[at] += y
        return f'<path d="{"".join(bars)}" {fill}/>'
    if series.kind == "area":
        low = [frame.y_ticks[0]] * len(xs) if series.y_low is None else list(series.y_low)
        return f'<path d="{frame.path([*xs, *xs[::-1]], [*series.y, *low[::-1]])}z" {fill} fill-opacity="0.25"/>'
    if series.kind != "points":
        return _stroke(frame.path(xs, series.y), color, series.kind == "dashed")
    radius = 7 if series.links else 4.5 if len(xs) < 60 else 2
    dots = [
        f'<circle cx="{frame.x(x):.1f}" cy="{frame.y(y):.1f}" r="{radius}" {fill}/>' if math.isfinite(y) else ""
        for x, y in zip(xs, series.y, strict=True)
    ]
    if series.links:
        dots = [
            f'<a href="{escape(url)}" aria-label="{escape(words)}"><title>{escape(words)}</title>{dot}</a>'
            for dot, (url, words) in zip(dots, series.links, strict=True)
        ]
    return "".join(dots)


def _swatch(kind: str, color: str) -> SafeString:
    opacity = 0.3 if kind == "area" else 1
    shape = f'<rect x="3" width="12" height="12" rx="{6 if kind == "points" else 2}" fill="{escape(color)}" '
    shape += f'fill-opacity="{opacity}"/>'
    if kind in ("line", "dashed"):
        shape = _stroke("M0 6H18", color, kind == "dashed")
    return mark_safe(f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 18 12" aria-hidden="true">{shape}</svg>')


def chart(
    title: str,
    series: Sequence[Series],
    *,
    categories: Sequence[str] | None = None,
    x_label: str = "",
    y_label: str = "",
    rules: Sequence[Rule] = (),
    x_ticks: Values | None = None,
    y_ticks: Values | None = None,
    from_zero: bool = True,
    width: int = 640,
    height: int = 290,
) -> SafeString:
    """A figure with its legend. Give ``categories`` (such as :func:`month_names`), or an ``x`` in each series.

    ``title`` is for screen readers: put the visible heading in the template.
    """
    places = [[float(x) for x in (range(len(one.y)) if one.x is None else one.x)] for one in series]
    if categories is not None:
        x_span: Values = (-0.5, len(categories) - 0.5)
        labels = [(float(at), name) for at, name in enumerate(categories)]
    else:
        all_x = [x for xs in places for x in xs] + [rule.x for rule in rules if rule.x is not None]
        x_span = x_ticks or ticks(min(all_x, default=0), max(all_x, default=1), 7)
        labels = [(tick, format_number(tick, None)) for tick in x_span]
    all_y = [sum(column) for column in zip(*(one.y for one in series if one.kind == "bar"), strict=True)]
    all_y += [y for one in series for y in (*one.y, *(() if one.y_low is None else one.y_low)) if math.isfinite(y)]
    all_y += [rule.y for rule in rules if rule.y is not None] + ([0.0] if from_zero or not all_y else [])
    frame = _Frame(x_span, y_ticks or ticks(min(all_y), max(all_y)), width, height, x_label)

    colors = [one.color or PALETTE[at % len(PALETTE)] for at, one in enumerate(series)]
    base = [0.0] * max(map(len, places), default=0)
    shapes = frame.axes(labels, x_label, y_label)
    shapes += [_draw(frame, one, xs, color, base) for one, xs, color in zip(series, places, colors, strict=True)]
    for rule in rules:
        if rule.y is not None:
            shapes.append(_stroke(f"M{frame.left:.1f} {frame.y(rule.y):.1f}H{frame.right}", rule.color, True))
        if rule.x is not None:
            shapes.append(_stroke(f"M{frame.x(rule.x):.1f} {frame.top}V{frame.bottom}", rule.color, True))
    legend = [(_swatch(one.kind, color), one.label) for one, color in zip(series, colors, strict=True) if one.label]
    legend += [(_swatch("dashed", rule.color), rule.label) for rule in rules if rule.label]
    return format_html(
        '<figure class="chart"><svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} {}" role="{}" aria-label="{}" '
        'font-family="Source Sans Pro" font-size="13">{}</svg><figcaption>{}</figcaption></figure>',
        width,
        height,
        "group" if any(one.links for one in series) else "img",
        title,
        mark_safe("".join(shapes)),
        format_html_join(" ", "<span>{}{}</span>", legend),
    )
