"""Tags and filters that every template has without loading them."""

import base64
from typing import Any

from django import template
from django.urls import NoReverseMatch, reverse

import cheq
from cheq.ui.numbers import format_number, format_percent, format_share
from solarcore.units import Monthly, daily_mean

register = template.Library()
_BLANK = "—"


@register.filter
def num(value: Any, decimals: int | None = None) -> str:
    """``{{ x|num:1 }}``; with no argument, as many decimals as it has."""
    return _BLANK if value in (None, "") else format_number(value, decimals)


@register.filter
def percent(fraction: Any, decimals: int = 1) -> str:
    return _BLANK if fraction in (None, "") else format_percent(fraction, decimals)


@register.filter
def share(fraction: Any) -> str:
    """A percentage that is held against a minimum: never rounded up."""
    return _BLANK if fraction in (None, "") else format_share(fraction)


@register.filter
def minimum(fraction: Any) -> str:
    """A required share with all its decimals, or a dash where nothing is required."""
    return format_percent(fraction, None) if fraction else _BLANK


@register.filter
def year_mean(values: Monthly) -> float:
    return daily_mean(values)


@register.filter(is_safe=True)
def one_line(html: str) -> str:
    """Without the template's own indentation, which a PDF's title would keep."""
    return " ".join(html.split()).replace("> ", ">").replace(" <", "<")


@register.filter
def png_uri(image: bytes | memoryview) -> str:
    return f"data:image/png;base64,{base64.b64encode(image).decode()}"


@register.simple_tag
def optional_url(name: str, *args: Any) -> str:
    try:
        return reverse(name, args=args)
    except NoReverseMatch:
        return ""


@register.simple_tag
def program_version() -> str:
    return cheq.__version__
