"""Drawings that show what each dimension on the forms means. They are not to scale."""

import math

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from cheq.ui.diagrams.svg import COLD, HOT, INK, MUTED, SOLAR, Point, element, picture, placed, polyline, text

_PLATE, _DUCT, _LIQUID, _GLASS, _WOOL = "#2f3e4e", "#c98a5b", "#d9eaf8", "#bfe0ea", "#f3e7c3"


def _sketch(title: str, height: int, *shapes: str) -> SafeString:
    return format_html('<div class="drawing sketch">{}</div>', picture(title, (0, 0, 440, height), *shapes))


def _box(x: float, y: float, width: float, height: float, fill: str) -> SafeString:
    return element("rect", x=x, y=y, width=width, height=height, fill=fill)


def _head(tip: Point, tail: Point, colour: str) -> SafeString:
    turn = math.degrees(math.atan2(tip[1] - tail[1], tip[0] - tail[0]))
    return placed(*tip, polyline([(0, 0), (-7, 3), (-7, -3)], fill=colour), turn_deg=turn)


def _arrow(tail: Point, tip: Point, colour: str, width: float = 1.6) -> str:
    short = 4 / math.dist(tail, tip)
    shaft = (tip[0] + (tail[0] - tip[0]) * short, tip[1] + (tail[1] - tip[1]) * short)
    return polyline([tail, shaft], stroke=colour, stroke_width=width) + _head(tip, tail, colour)


def _letter(x: float, y: float, name: str) -> SafeString:
    return text(x, y + 5, name, 16, fill=HOT, font_weight=600)


def _note(x: float, y: float, words: str, anchor: str = "middle") -> SafeString:
    return text(x, y, words, 13.5, anchor, fill=MUTED)


def _size(name: str, start: Point, end: Point, label: Point) -> str:
    """A dimension line, with its arrows outside where it is too short for them."""
    length = math.dist(start, end)
    if length > 24:
        lines = _arrow(start, end, HOT, 1) + _head(start, end, HOT)
    else:
        dx, dy = (16 * (b - a) / length for a, b in zip(start, end, strict=True))
        lines = _arrow((start[0] - dx, start[1] - dy), start, HOT, 1) + _arrow((end[0] + dx, end[1] + dy), end, HOT, 1)
    return SafeString(lines + _letter(*label, name))


def _guides(*lines: tuple[Point, Point]) -> SafeString:
    return element("g", *map(polyline, lines), stroke=MUTED, stroke_width=0.7, stroke_dasharray="3 3")


def _sun(*xs: float, y: float = 6) -> SafeString:
    return element("g", *(_arrow((x - 10, y), (x, y + 26), SOLAR, 2) for x in xs))


def _corrugated() -> list[str]:
    inner: list[Point] = [(20, 92)]
    for centre in (120, 320):
        inner += [(centre - 65, 92), (centre - 38, 156), (centre + 38, 156), (centre + 65, 92)]
    inner.append((420, 92))
    shifts = (0, *(-6, -6, 6, 6) * 2, 0)
    outer = [(x + shift, y + 9) for (x, y), shift in zip(inner, shifts, strict=True)]
    return [
        polyline(inner, fill=_LIQUID),
        polyline([*inner, *outer[::-1]], fill=_DUCT),
        _box(20, 82, 400, 10, _PLATE),
        _guides(((55, 92), (55, 66)), ((185, 92), (185, 66)), ((82, 156), (82, 190)), ((158, 156), (158, 190))),
        _guides(((120, 150), (120, 40)), ((320, 80), (320, 40))),
        _size("a", (55, 70), (185, 70), (145, 59)),
        _size("b", (82, 186), (158, 186), (120, 198)),
        _size("c", (300, 92), (300, 156), (310, 122)),
        _size("e", (340, 156), (340, 165), (351, 178)),
        _size("t", (406, 82), (406, 92), (416, 70)),
        _size("p", (120, 44), (320, 44), (220, 31)),
    ]


def _tubes(position: str) -> list[str]:
    """The plate's top, the tubes' centre and the bond's two faces, by position."""
    top, centre, bond = {"under": (74, 131, (84, 92)), "in": (115, 120, None), "over": (161, 114, (153, 161))}[position]
    shapes: list[str] = [_box(20, top, 400, 10, _PLATE)]
    for x in (120, 320):
        if bond:
            shapes.append(_box(x - 22, 84 if position == "under" else 141, 44, 20, "#9aa5b1"))
        shapes += [
            element("circle", cx=x, cy=centre, r=radius, fill=fill) for radius, fill in ((39, _DUCT), (30, _LIQUID))
        ]
    shapes += [
        _guides(
            ((120, centre), (120, 40)),
            ((320, centre), (320, 40)),
            ((81, centre), (81, 196)),
            ((159, centre), (159, 196)),
        ),
        _size("p", (120, 44), (320, 44), (220, 31)),
        _size("D", (81, 192), (159, 192), (120, 204)),
        _size(
            "e",
            (350, centre - 10 * (position == "in")),
            (359, centre - 10 * (position == "in")),
            (371, centre - 11 - 10 * (position == "in")),
        ),
        _size("t", (406, top), (406, top + 10), (416, top - 12)),
    ]
    if bond:
        level = 62 if position == "under" else 186
        edge = bond[1] if position == "under" else bond[0]
        shapes += [
            _guides(((298, edge), (298, level)), ((342, edge), (342, level)), ((228, edge), (320, edge))),
            _size("s", (298, level), (342, level), (354, level)),
            _size("g", (236, bond[0]), (236, bond[1]), (225, edge + (12 if position == "under" else -14))),
        ]
    return shapes


def absorber_section(shape: str) -> SafeString:
    shapes = _corrugated() if shape == "corrugated" else _tubes(shape.removeprefix("tube_"))
    return _sketch(_("Cross-section"), 216, _sun(44, 74, 376, 406), *shapes)


def absorber_plan() -> SafeString:
    ducts = [_box(70, y - 5, 300, 10, _LIQUID) for y in range(36, 170, 24)]
    flows = [_arrow((x, y), (x + 26, y), colour) for y in range(36, 170, 24) for x, colour in ((78, COLD), (336, HOT))]
    return _sketch(
        _("Seen from above"),
        216,
        _box(70, 24, 300, 144, _PLATE),
        *ducts,
        *flows,
        _note(70, 15, _("Inlet"), "start"),
        _note(370, 15, _("Outlet"), "end"),
        _guides(((70, 168), (70, 192)), ((370, 168), (370, 192)), ((370, 24), (396, 24)), ((370, 168), (396, 168))),
        _guides(((46, 84), (70, 84)), ((46, 108), (70, 108))),
        _size("L", (70, 188), (370, 188), (220, 201)),
        _size("W", (392, 24), (392, 168), (406, 96)),
        _size("p", (52, 84), (52, 108), (38, 94)),
    )


def air_heater(plates: str) -> SafeString:
    """Cut along the flow. The bottom plate's waves run across those of the absorber, so this cut shows it straight."""
    swing = 5 if plates == "corrugated" else 0
    absorber = [(x, 108 + swing * math.sin((x - 50) / 270 * 12 * math.pi)) for x in range(50, 321, 3)]
    labels = ((60, _("Cover")), (86, _("Upper channel")), (112, _("Absorber")), (136, _("Lower channel")))
    labels += ((158, _("Bottom plate")), (178, _("Insulation")))  # type: ignore[assignment]
    return _sketch(
        _("Air heater, cut along the flow"),
        224,
        _sun(110, 160, 210, 260, y=16),
        _box(50, 53, 270, 7, _GLASS),
        polyline(absorber, stroke=_PLATE, stroke_width=5),
        _box(50, 156, 270, 26, _WOOL),
        polyline([(50, 156), (320, 156)], stroke=INK, stroke_width=2.5),
        *(_arrow((x, y), (x + 50, y), colour, 2) for y in (83, 133) for x, colour in ((62, COLD), (258, HOT))),
        *(_note(328, y, words, "start") for y, words in labels),
        _guides(*(((30, y), (50, y)) for y in (60, 108, 156, 182)), ((50, 182), (50, 204)), ((320, 182), (320, 204))),
        _size("H", (36, 60), (36, 108), (22, 84)),
        _size("H", (36, 108), (36, 156), (22, 132)),
        _size("e", (36, 156), (36, 182), (22, 168)),
        _size("L", (50, 200), (320, 200), (185, 212)),
    )
