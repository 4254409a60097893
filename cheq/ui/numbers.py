"""Numbers as people type and read them."""

import math
import re
from decimal import ROUND_FLOOR, Decimal

from django.utils.translation import get_language
from django.utils.translation import gettext as _

_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:{re.escape(mark)}\d{{3}})+", re.ASCII) for mark in ".,' "}
_PLAIN = re.compile(r"(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?", re.ASCII)
_LOOKALIKES = str.maketrans({"−": "-", "–": "-", "\xa0": " ", "\u202f": " ", "\u2009": " ", "’": "'", "´": "'"})
_LONGEST = 40


class NumberError(ValueError):
    """Text that is no number, or could be two. Its message is in the user's language."""


class Dotted:
    """A file's bare number, such as ``2.000``, whose decimal point may have been meant for the thousands."""


class _DottedFloat(Dotted, float):
    pass


class _DottedInt(Dotted, int):
    pass


def dotted(value: float) -> float:
    return _DottedInt(value) if isinstance(value, int) else _DottedFloat(value)


def bare_decimal(text: str) -> float:
    """A JSON number that has a point or an exponent."""
    return dotted(float(text)) if _GROUPED["."].fullmatch(text) else float(text)


def _marks() -> tuple[str, str]:
    """The decimal and the thousands mark of the active language."""
    return (".", ",") if (get_language() or "es").startswith("en") else (",", ".")


def _readings(digits: str) -> tuple[str | None, str | None]:
    """The text with its last mark taken as the decimal one, and with all its marks taken as thousands."""
    whole = next((digits.replace(mark, "") for mark in "., " if _GROUPED[mark].fullmatch(digits)), None)
    at = max(digits.rfind(mark) for mark in ".,'")
    if at < 0:
        return (digits if _PLAIN.fullmatch(digits) else None), whole
    head = digits[:at]
    head = next((head.replace(m, "") for m in "., " if m != digits[at] and _GROUPED[m].fullmatch(head)), head)
    decimal = f"{head}.{digits[at + 1 :]}"
    return (decimal if _PLAIN.fullmatch(decimal) else None), whole


def parse_number(text: str, *, low: float = -math.inf, high: float = math.inf, thousands: bool = False) -> float:
    """Read ``0,78``, ``0.78``, ``0'78``, ``1.500,5``, ``1,500.5`` or ``1 500``.

    ``1.500`` and ``1,500`` have two readings. The limits, which are not otherwise enforced, and ``thousands`` (a
    quantity such as litres, never given to three decimals) settle which is meant, or else it is refused.
    """
    typed = text.translate(_LOOKALIKES).strip().lower()
    sign = -1 if typed.startswith("-") else 1
    digits = typed[1:].lstrip() if typed.startswith(("-", "+")) else typed
    readings = _readings(digits) if len(digits) <= _LONGEST else (None, None)
    values = [sign * float(reading) + 0.0 for reading in readings if reading is not None]
    if not values:
        raise NumberError(_("“%(text)s” is not a number. Type figures only, with no unit.") % {"text": text[:_LONGEST]})
    if len(values) == 1:
        return values[0]
    small, large = values
    decimal_mark, thousands_mark = _marks()
    if not thousands and (decimal_mark in digits or not low <= large <= high):
        return small
    if thousands_mark in digits and (thousands or not low <= small <= high):
        return large
    raise NumberError(
        _("“%(text)s” could mean %(small)s or %(large)s. Type it as one of those.")
        % {"text": text.strip(), "small": format_input(small, thousands=True), "large": format_input(large)}
    )


def format_input(value: float | Decimal, *, thousands: bool = False) -> str:
    """A value in full, in a form that :func:`parse_number` reads back exactly."""
    text = format(Decimal(str(value)).normalize() + 0, "f")
    if thousands and _GROUPED["."].fullmatch(text.lstrip("-")):
        text += "0"
    return text.replace(".", _marks()[0])


def format_number(value: float, decimals: int | None = 0) -> str:
    """``1.234,5`` in Spanish. With ``decimals=None``, as many as the value has, up to four."""
    text = f"{round(float(value), 4 if decimals is None else decimals) + 0.0:,.{4 if decimals is None else decimals}f}"
    if decimals is None:
        text = text.rstrip("0").rstrip(".")
    return text.translate(str.maketrans(".,", "".join(_marks()))).replace("-", "−")


def format_percent(fraction: float, decimals: int | None = 1) -> str:
    return f"{format_number(100 * fraction, decimals)}\xa0%"


def format_share(fraction: float) -> str:
    """An achieved share, rounded down so that 59.97 % never reads as the 60 % that it misses."""
    tenths = Decimal(f"{1000 * fraction:.9f}").to_integral_value(ROUND_FLOOR)
    return format_percent(float(tenths) / 1000)
