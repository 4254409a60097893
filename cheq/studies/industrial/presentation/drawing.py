"""The layout of a field. A large one is drawn with breaks, so that the drawing's size does not grow with it."""

from collections.abc import Iterator

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from cheq.studies.industrial.presentation.charts import PREHEAT
from cheq.ui.diagrams import svg
from cheq.ui.numbers import format_number
from solarcore.fields.results import FieldResult, SizedField

_MOST_ROWS, _MOST_COLUMNS = 5, 12
_WIDTH, _LEFT, _RIGHT, _TOP, _ROW = 600, 62, 566, 52, 44
_LETTERS = 17
_COOL, _WARM = (255, 238, 194), (226, 116, 10)


def _shown(count: int, most: int) -> list[int | None]:
    """The positions that are drawn, from 1, with ``None`` for the break."""
    if count <= most:
        return list(range(1, count + 1))
    last = max((most - 1) // 3, 1)
    return [*range(1, most - last), None, *range(count - last + 1, count + 1)]


def _shade(share: float) -> str:
    share = min(max(share, 0.0), 1.0)
    return "#" + "".join(f"{round(cool + share * (warm - cool)):02x}" for cool, warm in zip(_COOL, _WARM, strict=True))


def _dots(x: float, y: float, dx: float, dy: float) -> Iterator[SafeString]:
    return (svg.element("circle", cx=x + n * dx, cy=y + n * dy, r=2, fill=svg.MUTED) for n in (-1, 0, 1))


def _arrow(x: float, y: float, turn_deg: float, color: str) -> SafeString:
    return svg.placed(x, y, svg.polyline([(-8, -6), (3, 0), (-8, 6)], fill=color), turn_deg=turn_deg)


def _degrees(t_c: float) -> str:
    return f"{format_number(round(t_c, 1), None)} °C"


def _lines(field: SizedField, profile_c: tuple[float, ...]) -> Iterator[SafeString]:
    columns = _shown(field.design.in_series, _MOST_COLUMNS)
    pitch = (_RIGHT - _LEFT - 16) / len(columns)
    width, xs = min(pitch - 11, 56), [_LEFT + 8 + pitch * (at + 0.5) for at in range(len(columns))]
    rise_k = max(profile_c[-1] - profile_c[0], 1e-9)
    for x, column in zip(xs, columns, strict=True):
        if column:
            yield svg.text(x, _TOP - 7, str(column), 14, fill=svg.MUTED)
    for at, line in enumerate(_shown(field.design.lines, _MOST_ROWS)):
        y = _TOP + _ROW * at + 16
        if line is None:
            yield from _dots((_LEFT + _RIGHT) / 2, y, 0, 8)
            continue
        yield svg.text(_LEFT - 9, y + 5, format_number(line), 14, "end", fill=svg.MUTED)
        yield svg.polyline([(_LEFT, y), (_RIGHT, y)], stroke=svg.MUTED, stroke_width=1.5)
        for x, column in zip(xs, columns, strict=True):
            fill = _shade((profile_c[column] - profile_c[0]) / rise_k) if column else svg.WHITE
            box = {"x": x - width / 2, "y": y - 16, "width": width, "height": 32, "rx": 3}
            yield svg.element("rect", **box, fill=fill, stroke=svg.INK if column else "none")
            if column is None:
                yield from _dots(x, y, 8, 0)


def _feed(result: FieldResult, y: float) -> Iterator[SafeString]:
    """From the make-up water, through any preheater, to the field's cold manifold."""
    makeup_c, start = result.spec.process.makeup_c, 410
    preheated = result.inlet_c > makeup_c
    path = [(_LEFT, y), (_LEFT, _TOP + 16)]
    yield svg.polyline([(start, y), (_LEFT + 110, y)], stroke=svg.COLD, stroke_width=3.5)
    yield svg.polyline([(_LEFT + 110, y), *path], stroke=PREHEAT if preheated else svg.COLD, stroke_width=3.5)
    yield _arrow(start - 70, y, 180, svg.COLD)
    yield svg.text(start, y - 13, _degrees(makeup_c), _LETTERS, "end", fill=svg.COLD, font_weight=600)
    yield svg.text(start, y + 26, _("Make-up water"), _LETTERS, "end", fill=svg.COLD)
    if preheated:
        yield svg.element("rect", x=128, y=y - 17, width=150, height=34, rx=6, fill=PREHEAT)
        yield svg.text(203, y + 6, _("Preheat"), _LETTERS, fill=svg.WHITE)
        yield svg.text(_LEFT + 10, y - 13, _degrees(result.inlet_c), _LETTERS, "start", fill=PREHEAT, font_weight=600)


def layout(result: FieldResult, field: SizedField) -> SafeString:
    """Collectors are shaded by the temperature that they reach at the best moment of the sizing season."""
    design = field.design
    profile_c = next(line.profile_c for line in result.seasons if line.season == design.worst_season)
    foot = _TOP + _ROW * min(design.lines, _MOST_ROWS) + 30
    in_series = ngettext("%(count)s collector in series", "%(count)s collectors in series", design.in_series)
    in_parallel = ngettext("%(count)s line", "%(count)s lines in parallel", design.lines)
    title = f"{in_parallel % {'count': format_number(design.lines)}} × {in_series % {'count': design.in_series}}"
    target = f"≥ {_degrees(result.spec.process.target_c)}"
    return svg.picture(
        title,
        (0, 0, _WIDTH, foot + 36),
        svg.text((_LEFT + _RIGHT) / 2, 18, title, _LETTERS, font_weight=600),
        *_lines(field, profile_c),
        *_feed(result, foot),
        svg.polyline([(_RIGHT, _TOP + 16), (_RIGHT, foot), (478, foot)], stroke=svg.HOT, stroke_width=3.5),
        _arrow(476, foot, 180, svg.HOT),
        svg.text(_RIGHT - 10, foot - 13, target, _LETTERS, "end", fill=svg.HOT, font_weight=600),
        svg.text(_RIGHT, foot + 26, _("To the process"), _LETTERS, "end", fill=svg.HOT),
    )
