"""Box plots of the relative residuals, as SVG files for the documentation."""

from collections.abc import Iterator, Mapping, Sequence

from cheq.ui.diagrams import svg

Box = Mapping[int, float]
"""The residual in per cent, by percentile. A median is optional."""

_LEFT, _RIGHT, _TOP, _BOTTOM = 52.0, 748.0, 56.0, 316.0
_GRID, _AIM = "#dfe3e8", "#e4f3e8"
_COLORS = ("#8b96a1", svg.SOLAR, "#b5650a", "#5b9bd5", "#1f4e80")


def box_plot(title: str, series: Sequence[str], groups: Mapping[str, Sequence[Box]], aim_percent: float) -> str:
    """A box for each series in each group: the middle half, with whiskers to the 5th and 95th percentile."""
    reach = max(aim_percent, *(abs(box[rank]) for boxes in groups.values() for box in boxes for rank in (5, 95)))
    step = 5 if reach <= 20 else 10 * (int(reach / 50) + 1)
    ticks = int(reach / step) + 1

    def y(percent: float) -> float:
        return (_TOP + _BOTTOM) / 2 - percent / (ticks * step) * (_BOTTOM - _TOP) / 2

    def box(x: float, found: Box, color: str) -> Iterator[str]:
        yield svg.polyline([(x, y(found[5])), (x, y(found[95]))], stroke=color, stroke_width=1.5)
        for rank in (5, 95):
            yield svg.polyline([(x - 4, y(found[rank])), (x + 4, y(found[rank]))], stroke=color, stroke_width=1.5)
        yield _rectangle(x - 7, y(found[75]), 14, y(found[25]) - y(found[75]), color)
        if 50 in found:
            yield svg.polyline([(x - 6, y(found[50])), (x + 6, y(found[50]))], stroke=svg.WHITE, stroke_width=1.5)

    parts = [
        _rectangle(0, 0, 760, 350, svg.WHITE),
        _rectangle(_LEFT, y(aim_percent), _RIGHT - _LEFT, y(-aim_percent) - y(aim_percent), _AIM),
        svg.text(_LEFT, 20, f"{title} (shaded: ±{aim_percent:g} %)", 14, "start", font_weight="600"),
    ]
    for percent in range(-ticks * step, ticks * step + 1, step):
        parts.append(svg.polyline([(_LEFT, y(percent)), (_RIGHT, y(percent))], stroke=_GRID if percent else svg.MUTED))
        parts.append(svg.text(_LEFT - 6, y(percent) + 4, f"{percent} %".replace("-", "−"), 12, "end"))
    colors = _COLORS[-len(series) :]
    for index, (name, color) in enumerate(zip(series, colors, strict=True)):
        x = _LEFT + index * (_RIGHT - _LEFT) / len(_COLORS)
        parts += [_rectangle(x, 33, 10, 10, color), svg.text(x + 14, 42, name, 11, "start")]
    for index, (name, boxes) in enumerate(groups.items()):
        middle = _LEFT + (index + 0.5) * (_RIGHT - _LEFT) / len(groups)
        parts.append(svg.text(middle, _BOTTOM + 20, name, 13))
        for place, (found, color) in enumerate(zip(boxes, colors, strict=True)):
            parts += box(middle + 18 * (place - (len(boxes) - 1) / 2), found, color)
    return f"{svg.picture(title, (0, 0, 760, 350), *parts)}\n"


def _rectangle(x: float, y: float, width: float, height: float, color: str) -> str:
    return svg.element("rect", x=x, y=y, width=width, height=height, fill=color)
