"""The rows of a plane in plan, to scale, with the front row at the bottom."""

from dataclasses import dataclass

from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _
from django.utils.translation import ngettext, pgettext

from cheq.projects.presentation.plant import plane_name
from cheq.ui.charts import BLUE, INK, MUTED, _text
from cheq.ui.numbers import format_number
from solarcore._takeoff.layout import Layout, gross_is_known, layouts, new_collectors
from solarcore.results import Assessment

_WIDTH, _LEFT, _RIGHT, _TOP, _BOTTOM = 640, 90, 170, 14, 44
_DEEPEST, _SHALLOWEST = 250, 76
_LARGEST_PX_M, _NARROWEST_PX = 32, 3
_MOST_DIVIDED = 1000
_OLD = "#b4bac2"


@dataclass(frozen=True)
class Plan:
    title: str
    drawing: SafeString
    caption: str
    proposed_rows: bool
    """Rows on frames that the project does not give, and whose shade the calculation has not counted."""


def plans(found: Assessment) -> list[Plan]:
    """Of the planes that get new collectors."""
    planes = layouts(found) if new_collectors(found) else ()
    measured = found.spec.field.collector_length_m and gross_is_known(found.plant.collector)
    return [
        Plan(
            f"{plane_name(number)}:" if len(planes) > 1 else "",
            drawing(one),
            _caption(one, measured=bool(measured)),
            one.proposed and one.on_frames and not one.one_house,
        )
        for number, one in enumerate(planes, 1)
        if any(one.new_rows)
    ]


def _metres(value: float) -> str:
    return f"{format_number(value, 2)}\xa0m"


def _caption(layout: Layout, *, measured: bool) -> str:
    words = {
        "count": format_number(len(layout.rows)),
        "length": _metres(layout.length_m),
        "depth": _metres(layout.whole_depth_m),
        "spacing": _metres(layout.spacing_m),
        "gap": _metres(max(layout.spacing_m - layout.depth_m, 0)),
    }
    said = [
        ngettext(
            "%(count)s row on %(length)s × %(depth)s.", "%(count)s rows on %(length)s × %(depth)s.", len(layout.rows)
        )
    ]
    if layout.one_house:
        said.insert(0, _("On each house:"))
    if not layout.on_frames:
        said.append(_("Measured along the roof."))
    elif len(layout.rows) > 1:
        said.append(_("They stand %(spacing)s from front to front, which leaves %(gap)s between them."))
    if not measured:
        said.append(_("The collector's dimensions are estimated."))
    if layout.old:
        said.append(_("Those already there are grey, and their place is supposed."))
    return " ".join(said) % words


def _dimension(x1: float, y1: float, x2: float, y2: float) -> str:
    tick = "m0 -4v8" if y1 == y2 else "m-4 0h8"
    start, end = f"{x1:.1f} {y1:.1f}", f"{x2:.1f} {y2:.1f}"
    return f'<path d="M{start}L{end}M{start}{tick}M{end}{tick}" stroke="{MUTED}" fill="none"/>'


def _north(x: float, y: float, azimuth_deg: float) -> str:
    arrow = f'<circle r="15" fill="none" stroke="{MUTED}"/><path d="M0 -14L6 9L0 4L-6 9z" fill="{INK}"/>'
    turned = f'<g transform="translate({x} {y}) rotate({-azimuth_deg:.0f})">{arrow}</g>'
    return turned + _text(x, y + 35, pgettext("compass", "North"))


def drawing(layout: Layout) -> SafeString:
    px_m = min((_WIDTH - _LEFT - _RIGHT) / layout.length_m, _DEEPEST / layout.whole_depth_m, _LARGEST_PX_M)
    length, whole = layout.length_m * px_m, layout.whole_depth_m * px_m
    each, depth, spacing = layout.width_m * px_m, layout.depth_m * px_m, layout.spacing_m * px_m
    left = _LEFT + (_WIDTH - _LEFT - _RIGHT - length) / 2
    front, right = _TOP + max(whole, _SHALLOWEST), left + length
    shapes = []
    for at, (count, new) in enumerate(zip(layout.rows, layout.new_rows, strict=True)):
        top = front - at * spacing - depth
        shapes.append(
            f'<rect x="{left:.2f}" y="{top:.2f}" width="{count * each:.2f}" height="{depth:.2f}" fill="{BLUE}"/>'
        )
        if old := count - new:
            shapes.append(
                f'<rect x="{left:.2f}" y="{top:.2f}" width="{old * each:.2f}" height="{depth:.2f}" fill="{_OLD}"/>'
            )
        if each >= _NARROWEST_PX and sum(layout.rows) <= _MOST_DIVIDED:
            joints = "".join(f"M{left + joint * each:.1f} {top:.1f}v{depth:.1f}" for joint in range(1, count))
            shapes.append(f'<path d="{joints}M{left:.1f} {top:.1f}h{count * each:.1f}" stroke="#fff" fill="none"/>')
    shapes += [
        _dimension(left, front + 12, right, front + 12),
        _text((left + right) / 2, front + 34, _metres(layout.length_m)),
        _dimension(left - 12, front - whole, left - 12, front),
        _text(left - 19, front - whole / 2 + 5, _metres(layout.whole_depth_m), "end"),
        _north(_WIDTH - 36, _TOP + 18, layout.plane.azimuth_deg),
    ]
    if len(layout.rows) > 1:
        shapes.append(_dimension(right + 12, front - spacing, right + 12, front))
        shapes.append(_text(right + 19, front - spacing / 2 + 5, _metres(layout.spacing_m), "start"))
    return format_html(
        '<figure class="chart"><svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} {}" role="img" aria-label="{}" '
        'font-family="Source Sans Pro" font-size="13">{}</svg></figure>',
        _WIDTH,
        f"{front + _BOTTOM:.0f}",
        _("The rows in plan"),
        mark_safe("".join(shapes)),
    )
