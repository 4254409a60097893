"""Figures as they stand in a sentence."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeAlias

from django.utils.dates import MONTHS
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from cheq.ui.numbers import format_number, format_percent, format_share
from solarcore.findings import Values

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

Text: TypeAlias = "StrOrPromise"
Formatter = Callable[[float], str]

_METHODS: dict[str, Text] = {"metasol": "METASOL", "fchart": "f-chart", "hourly": _("the hourly simulation")}
_EDITIONS: dict[str, Text] = {"he4-2019": "HE4 2019/2022", "he4-2013": "HE4 2013", "he4-2006": "HE4 2006"}
_MOST_DECIMALS = 12


def month_name(month: float) -> str:
    name = str(MONTHS[int(month)])
    return name if (get_language() or "es").startswith("en") else name.lower()


def plain(value: float) -> str:
    """About three significant figures, with no trailing zeros."""
    size = abs(value)
    return format_number(round(value, 0 if size >= 100 else 1 if size >= 10 else 2 if size >= 1 else 4), None)


def exact(value: float) -> str:
    return format_number(value, None)


def percent(fraction: float) -> str:
    """With no trailing zeros, as a limit is written."""
    return format_percent(fraction, None)


def rough_percent(fraction: float) -> str:
    return percent(round(fraction, 3))


def beside(value: float, *limits: float, decimals: int = 1) -> str:
    """A figure with enough decimals to be seen on its true side of each limit, and equal to one only if it is."""
    value = round(value, _MOST_DECIMALS - 2)
    limits = tuple(round(limit, _MOST_DECIMALS - 2) for limit in limits)
    while decimals < _MOST_DECIMALS and any(_side(round(value, decimals), at) != _side(value, at) for at in limits):
        decimals += 1
    return format_number(value, decimals)


def nearest_limit(litres_day: float) -> int:
    """Every limit of scope or band is a multiple of 50 litres."""
    return 50 * round(litres_day / 50)


def litres(litres_day: float) -> str:
    """A daily demand in whole litres, unless that would put it on what may be a limit."""
    nearest = round(litres_day)
    if nearest != nearest_limit(litres_day) or round(litres_day, 6) == nearest:
        return plain(litres_day)
    return beside(litres_day, nearest)


def percent_beside(fraction: float, *limits: float) -> str:
    return beside(100 * fraction, *(100 * limit for limit in limits)) + "\xa0%"


def share_beside(fraction: float, minimum: float) -> str:
    """An achieved share as the rest of the page shows it, rounded down, unless that would put it under its minimum."""
    if round(fraction, _MOST_DECIMALS) >= minimum > math.floor(round(1000 * fraction, 9)) / 1000:
        return percent_beside(fraction, minimum)
    return format_share(fraction)


def fill(template: Text, values: Values, **formatters: Formatter) -> str:
    """A template with its ``%(name)s`` filled. Numbers are plain unless a formatter is given for their name."""
    formatters = {"month": month_name, **formatters}
    names = {"method": _METHODS, "edition": _EDITIONS}
    return str(template) % {
        name: names.get(name, {}).get(value, value) if isinstance(value, str) else formatters.get(name, plain)(value)
        for name, value in values.items()
    }


def formatted(template: Text, **formatters: Formatter) -> Callable[[Values], str]:
    """Words for :func:`cheq.wording.register` whose numbers need formats of their own."""
    return lambda values: fill(template, values, **formatters)


def _side(value: float, limit: float) -> int:
    return (value > limit) - (value < limit)
