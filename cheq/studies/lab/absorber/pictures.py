"""Temperature fields: the cross-section as vectors, and the whole plate as an image."""

import io
from collections import defaultdict

import numpy as np
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from PIL import Image

from cheq.studies.lab.presentation import PICTURE_WIDTH
from cheq.ui.charts import MUTED, ticks
from cheq.ui.diagrams.svg import element, polyline
from cheq.ui.numbers import format_number
from cheq.ui.templatetags.ui import png_uri
from solarcore.lab.absorber import AbsorberModel, Corrugated, SteadyState
from solarcore.units import Array

_RAMP = np.array([(38, 44, 122), (112, 46, 150), (190, 62, 120), (238, 116, 60), (250, 200, 48)])
"""From cold to hot, ever lighter, so that it reads in grey too."""
_SHADES, _MARGIN, _LIQUID = 32, 34, "#d9eaf8"
_ROOM = PICTURE_WIDTH - 2 * _MARGIN


def _rgb(share: Array) -> Array:
    return np.stack([np.interp(share, np.linspace(0, 1, len(_RAMP)), channel) for channel in _RAMP.T], axis=-1)


_COLOURS = ["#" + bytes(colour).hex() for colour in _rgb((np.arange(_SHADES) + 0.5) / _SHADES).astype(np.uint8)]


def _span(values_c: Array) -> tuple[float, float]:
    low = float(values_c.min())
    return low, max(float(values_c.max()), low + 0.01)


def _label(x: float, y: float, words: str, anchor: str = "middle") -> SafeString:
    return element("text", words, x=x, y=y, text_anchor=anchor, fill=MUTED)


def _figure(title: str, foot: float, span_c: tuple[float, float], *shapes: str) -> SafeString:
    """The shapes, with the colour scale under them at ``foot``."""
    (low, high), step = span_c, _ROOM / _SHADES
    scale = [
        element("rect", x=_MARGIN + at * step, y=foot, width=step + 0.6, height=12, fill=colour)
        for at, colour in enumerate(_COLOURS)
    ]
    decimals = 1 if high - low > 1 else 2
    for share, anchor in ((0, "start"), (1 / 3, "middle"), (2 / 3, "middle"), (1, "end")):
        words = f"{format_number(low + share * (high - low), decimals)} °C"
        scale.append(_label(_MARGIN + share * _ROOM, foot + 31, words, anchor))
    drawing = element(
        "svg",
        *shapes,
        *scale,
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {PICTURE_WIDTH} {foot + 40:.0f}",
        role="img",
        aria_label=title,
        font_family="Source Sans Pro",
        font_size=13,
    )
    return format_html('<figure class="chart">{}</figure>', drawing)


def _bore(model: AbsorberModel) -> Array:
    """The outline of the liquid."""
    section = model.absorber.section
    if isinstance(section, Corrugated):
        top, bottom = section.top_width_m / 2, section.bottom_width_m / 2
        return np.array([(-top, 0), (top, 0), (bottom, -section.depth_m), (-bottom, -section.depth_m)])
    plate, clear = model.absorber.plate_thickness_m, section.diameter_m / 2 + section.bond_thickness_m
    centre = {"under": -clear, "in": plate / 2, "over": plate + clear}[section.position]
    turn, radius = np.linspace(0, 2 * np.pi, 49), (section.diameter_m - section.wall_m) / 2
    return np.column_stack([radius * np.sin(turn), centre + radius * np.cos(turn)])


def cross_section(title: str, model: AbsorberModel, state: SteadyState, *, close: bool = False) -> SafeString:
    """The middle section, to scale: a whole pitch, or only the duct and the metal beside it."""
    points = model.points_m
    field_c, reach = state.field_c[len(state.field_c) // 2], model.absorber.pitch_m / 2
    if close:
        reach = min(reach, 1.3 * float(np.ptp(points[:, 1])))
    low, high = span_c = _span(field_c[points[:, 0] <= reach * 1.0001])
    tallest = 150
    scale = min(_ROOM / 2 / reach, tallest / float(np.ptp(points[:, 1])))
    middle = (points[:, 1].max() + points[:, 1].min()) / 2

    def placed(metres: Array) -> Array:
        return np.column_stack(
            [np.minimum(metres[:, 0], reach) * scale, 28 + tallest / 2 + (middle - metres[:, 1]) * scale]
        )

    corners, outlines = placed(points), defaultdict(list)
    shades = np.clip((field_c[model.triangles].mean(axis=1) - low) / (high - low) * _SHADES, 0, _SHADES - 1)
    for triangle, shade in zip(model.triangles, shades.astype(int).tolist(), strict=True):
        if points[triangle, 0].min() < reach:
            outlines[shade].append("M{:.1f} {:.1f}L{:.1f} {:.1f}L{:.1f} {:.1f}z".format(*corners[triangle].ravel()))
    half = [
        element("path", d="".join(outline), fill=_COLOURS[shade], stroke=_COLOURS[shade])
        for shade, outline in sorted(outlines.items())
    ]
    ruler_mm = ticks(0, 2000 * reach, 5)[1]
    ruler, foot = ruler_mm / 1000 * scale, 28 + tallest + 24
    drawing = element(
        "g",
        polyline(placed(_bore(model)).tolist(), fill=_LIQUID),
        *half,
        element("g", *half, transform="scale(-1 1)"),
        transform=f"translate({PICTURE_WIDTH // 2} 0)",
        stroke_width=0.8,
        stroke_linejoin="round",
    )
    return _figure(
        title,
        foot + 12,
        span_c,
        drawing,
        _label(PICTURE_WIDTH / 2, 16, _("Sunlit side")),
        element("path", d=f"M{_MARGIN} {foot - 10}v6h{ruler:.1f}v-6", fill="none", stroke=MUTED),
        _label(_MARGIN + ruler + 8, foot - 2, f"{format_number(ruler_mm, None)} mm", "start"),
    )


def whole_plate(title: str, model: AbsorberModel, state: SteadyState) -> SafeString:
    """The sunlit face, with the liquid flowing from left to right."""
    absorber, surface_c = model.absorber, state.field_c[:, model.surface]
    low, high = span_c = _span(surface_c)
    lines = max(400, 8 * absorber.ducts)
    across_m = np.abs(((np.arange(lines) + 0.5) / lines * absorber.ducts) % 1 - 0.5) * absorber.pitch_m
    plan_c = np.array([np.interp(across_m, model.points_m[model.surface, 0], row) for row in surface_c]).T
    image = Image.fromarray(_rgb((plan_c - low) / (high - low)).astype(np.uint8))
    stored = io.BytesIO()
    image.resize((240, lines), Image.Resampling.BILINEAR).save(stored, "PNG")
    scale = min(_ROOM / absorber.length_m, 190 / absorber.width_m)
    width, height = max(absorber.length_m * scale, 200), max(absorber.width_m * scale, 60)
    left = (PICTURE_WIDTH - width) / 2
    sizes = f"{format_number(absorber.length_m, None)} m × {format_number(absorber.width_m, None)} m"
    return _figure(
        title,
        height + 58,
        span_c,
        element(
            "image",
            href=png_uri(stored.getvalue()),
            x=left,
            y=26,
            width=width,
            height=height,
            preserveAspectRatio="none",
            image_rendering="optimizeQuality",  # With the default, the PDF would break a rule of PDF/A.
        ),
        _label(left, 17, _("Inlet") + " →", "start"),
        _label(left + width, 17, "→ " + _("Outlet"), "end"),
        _label(PICTURE_WIDTH / 2, height + 46, sizes),
    )
