"""SVG elements as safe strings, with presentation attributes only and a decimal point in every language."""

from collections.abc import Iterable

from django.utils.html import conditional_escape, escape
from django.utils.safestring import SafeString

INK = "#1c2733"
MUTED = "#55626f"
HOT = "#c8452c"
COLD = "#2b6cb0"
SOLAR = "#e8990c"
WHITE = "#ffffff"

Point = tuple[float, float]


def _number(value: float) -> str:
    return f"{round(value, 2) + 0.0:g}"


def element(name: str, *children: str, **attributes: str | float) -> SafeString:
    """``stroke_width`` is written ``stroke-width``. Attributes, and children that are not elements, are escaped."""
    written = "".join(
        f' {key.replace("_", "-")}="{escape(value) if isinstance(value, str) else _number(value)}"'
        for key, value in attributes.items()
    )
    return SafeString(f"<{name}{written}>{''.join(map(conditional_escape, children))}</{name}>")


def polyline(points: Iterable[Point], **attributes: str | float) -> SafeString:
    path = " ".join(f"{_number(x)},{_number(y)}" for x, y in points)
    return element("polyline", points=path, **{"fill": "none", **attributes})


def placed(x: float, y: float, *children: str, turn_deg: float = 0, scale: float = 1) -> SafeString:
    """A group, drawn about its own origin and moved to a point."""
    steps = [
        f"translate({_number(x)} {_number(y)})" if x or y else "",
        f"rotate({_number(turn_deg)})" if turn_deg else "",
        f"scale({_number(scale)})" if scale != 1 else "",
    ]
    return element("g", *children, transform=" ".join(filter(None, steps)))


def text(x: float, y: float, words: str, size: float, anchor: str = "middle", **attributes: str | float) -> SafeString:
    """One line. Its words are escaped even if they were marked safe."""
    style: dict[str, str | float] = {"fill": INK, "font_family": "Source Sans Pro, sans-serif", **attributes}
    return element("text", escape(words), x=x, y=y, font_size=size, text_anchor=anchor, **style)


def picture(title: str, view_box: tuple[float, float, float, float], *children: str) -> SafeString:
    """A whole image. It has no ids, so that any number of them can share a page."""
    return element(
        "svg",
        element("title", title),
        element("g", *children, stroke_linejoin="round", stroke_linecap="round"),
        xmlns="http://www.w3.org/2000/svg",
        viewBox=" ".join(map(_number, view_box)),
        role="img",
        aria_label=title,
    )
