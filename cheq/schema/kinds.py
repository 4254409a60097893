"""The kinds of field. Each checks a file's value (``clean``), reads typed text (``read``) and writes it (``show``).

``clean`` and ``read`` raise ``ValueError`` with a message in the user's language.
"""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, Any, ClassVar

from django.utils.dates import MONTHS
from django.utils.translation import gettext as _
from pydantic import Field

from cheq.ui.numbers import Dotted, dotted, format_input, format_number, parse_number

if TYPE_CHECKING:
    from django.utils.functional import _StrOrPromise as Words
else:
    Words = str

_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff\u202a-\u202e\u2066-\u2069]")


def printable(value: str) -> str:
    """Text on one line, without the characters that no database, PDF or spreadsheet can hold."""
    return " ".join(_UNPRINTABLE.sub("", value).split())


def printable_lines(value: str) -> str:
    """The same, with its line breaks. Blank lines in a row become one."""
    return re.sub("\n{3,}", "\n\n", "\n".join(map(printable, value.splitlines()))).strip()


@dataclass(frozen=True)
class When:
    """A field is on the form only while the field at ``path`` holds one of ``values`` (blank is ``""``)."""

    path: str
    values: tuple[str, ...]


@dataclass(frozen=True)
class Ask:
    """A value for which ``rule`` is true is accepted, but gets ``sentence`` at its field.

    ``rule`` takes the value as files hold it (for twelve months, a list of those given), and then the values at the
    ``beside`` paths; it is not asked while one of those is blank. The sentence may quote ``%(value)s``.
    """

    rule: Callable[..., bool]
    sentence: Words
    beside: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Kind:
    widget: ClassVar[str] = "group"
    do_not_call_in_templates: ClassVar[bool] = True
    label: Words
    help: Words = ""
    when: tuple[When, ...] = ()
    ask: Ask | tuple[Ask, ...] = ()
    most_rows: int | None = None
    """Of a list, in place of the usual limit."""

    def __call__(self, json_schema: dict[str, Any]) -> None:
        """Describe the field in the JSON schema. Pydantic calls this."""
        json_schema["title"] = str(self.label)

    def tidy(self, typed: str) -> str:
        return printable(typed)

    def clean(self, value: Any) -> Any:
        return value

    def read(self, typed: str) -> Any:
        return self.clean(typed)

    def show(self, value: Any) -> str:
        return str(value)


@dataclass(frozen=True, kw_only=True)
class Number(Kind):
    widget: ClassVar[str] = "number"
    unit: Words = ""
    low: float
    high: float
    integer: bool = False
    percent: bool = False
    """A fraction in files, a percentage on forms."""
    thousands: bool = False
    """Never given to three decimals, so that ``1.500`` is 1500."""

    def __call__(self, json_schema: dict[str, Any]) -> None:
        super().__call__(json_schema)
        json_schema.update(minimum=self.low, maximum=self.high)
        if self.unit and not self.percent:
            json_schema["description"] = str(self.unit)

    @property
    def grouped(self) -> bool:
        return self.thousands or self.integer

    def _parse(self, typed: str, scale: int) -> float:
        return parse_number(typed, low=self.low * scale, high=self.high * scale, thousands=self.grouped)

    def other_reading(self, value: Any) -> str:
        """What to say of a file's bare ``2.000``, where two thousand would do as well. Otherwise nothing."""
        if not (isinstance(value, Dotted) and isinstance(value, int | float) and self.grouped):
            return ""
        words = {"text": f"{value:.3f}", "small": format_input(value, thousands=True), "large": round(1000 * value)}
        message = _("The file's %(text)s is read as %(small)s. If it means %(large)s, write it with no point.")
        return message % words if self.low <= 1000 * value <= self.high else ""

    def _checked(self, value: float, scale: int, unit: Words) -> float:
        if not self.low <= value <= self.high:
            figures = {"low": self.low, "high": self.high, "value": max(min(value, 1e15), -1e15)}
            words = {key: format_number(figure * scale, None) for key, figure in figures.items()}
            words["high"] = f"{words['high']} {unit}".strip()
            message = _("It must be between %(low)s and %(high)s, and it is %(value)s.") % words
            if scale == 1 and self.high <= 1.5 and self.low <= value / 100 <= self.high and value >= 2:
                hint = _("This is a fraction, not a percentage: type %(fraction)s.")
                message += " " + hint % {"fraction": format_number(value / 100, None)}
            raise ValueError(message)
        if self.integer and value != int(value):
            raise ValueError(_("It must be a whole number."))
        return int(value) if self.integer else float(value)

    def clean(self, value: Any) -> float:
        if isinstance(value, str):
            value = self._parse(value, 1)
        if isinstance(value, bool) or not isinstance(value, int | float) or value != value or value == math.inf:
            raise ValueError(_("It must be a number."))
        doubt = self.other_reading(value)
        try:
            checked = self._checked(value, 1, "" if self.percent else self.unit)
        except ValueError as error:
            raise ValueError(f"{error} {doubt}".strip()) from None
        return dotted(checked) if doubt else checked

    def read(self, typed: str) -> float:
        bare = typed.removesuffix(str(self.unit)) or typed
        if not self.percent:
            return self._checked(self._parse(bare, 1), 1, self.unit)
        percentage = self._parse(bare, 100)
        if 0 < percentage < 1 and bare == typed:
            words = {"text": typed, "large": format_number(100 * percentage, None)}
            message = _("This is a percentage. Type %(large)s, or “%(text)s %%” if you mean less than one per cent.")
            raise ValueError(message % words)
        return self._checked(float(Decimal(str(percentage)) / 100), 100, self.unit)

    def show(self, value: Any) -> str:
        shown = Decimal(str(value)) * (100 if self.percent else 1)
        return format_input(shown, thousands=self.thousands) + (" %" if self.percent and 0 < shown < 1 else "")


@dataclass(frozen=True, kw_only=True)
class Months(Kind):
    widget: ClassVar[str] = "months"
    each: Number
    gaps: bool = False
    """Whether single months may be left blank."""

    def clean(self, value: Any) -> list[float | None]:
        if not isinstance(value, list | tuple) or len(value) != 12 or (None in value and not self.gaps):
            raise ValueError(_("Give twelve values, from January to December."))
        cleaned = []
        for name, item in zip(MONTHS.values(), value, strict=True):
            try:
                cleaned.append(None if item is None else self.each.clean(item))
            except ValueError as error:
                raise ValueError(f"{str(name).capitalize()}: {error}") from error
        return cleaned


@dataclass(frozen=True, kw_only=True)
class Text(Kind):
    widget: ClassVar[str] = "text"
    longest: int = 200
    lines: bool = False
    """Whether it keeps its line breaks."""

    def tidy(self, typed: str) -> str:
        return printable_lines(typed) if self.lines else printable(typed)

    def clean(self, value: Any) -> str:
        if isinstance(value, bool) or not isinstance(value, str | int):
            raise ValueError(_("It must be text."))
        cleaned = self.tidy(str(value))
        if len(cleaned) > self.longest:
            raise ValueError(_("It is too long: at most %(longest)s characters.") % {"longest": self.longest})
        return cleaned


@dataclass(frozen=True, kw_only=True)
class Choice(Kind):
    widget: ClassVar[str] = "choice"
    options: Mapping[str, Words]

    def clean(self, value: Any) -> Any:
        key = str(value).strip().lower()
        if key not in self.options:
            words = {"value": printable(str(value))[:40], "options": ", ".join(self.options)}
            raise ValueError(_("“%(value)s” is not one of: %(options)s.") % words)
        return key


@dataclass(frozen=True, kw_only=True)
class Flag(Choice):
    def clean(self, value: Any) -> bool:
        return super().clean(value) == "true"

    def show(self, value: Any) -> str:
        return str(value).lower()


def declare(kind: Kind, default: Any = ..., default_factory: Callable[[], Any] | None = None) -> Any:
    """A pydantic field of any kind. With no default it is required."""
    if default_factory is not None:
        return Field(default_factory=default_factory, json_schema_extra=kind)
    return Field(default, json_schema_extra=kind)


def number(label: Words, unit: Words, low: float, high: float, *, default: Any = ..., **options: Any) -> Any:
    """A number within limits. The unit ``"%"`` makes it a fraction that forms show as a percentage."""
    return declare(Number(label=label, unit=unit, low=low, high=high, percent=unit == "%", **options), default)


def months(label: Words, unit: Words, low: float, high: float, **options: Any) -> Any:
    """Twelve numbers, or none."""
    each = Number(label=label, unit=unit, low=low, high=high, percent=unit == "%")
    return declare(Months(label=label, each=each, **options), None)


def text(label: Words, *, default: Any = ..., **options: Any) -> Any:
    return declare(Text(label=label, **options), default)


def choice(label: Words, choices: Mapping[str, Words], *, default: Any = ..., **options: Any) -> Any:
    return declare(Choice(label=label, options=choices, **options), default)


def flag(label: Words, yes: Words, no: Words, *, default: Any = ..., **options: Any) -> Any:
    return declare(Flag(label=label, options={"true": yes, "false": no}, **options), default)


def group(label: Words, *, default: Any = ..., factory: Callable[[], Any] | None = None, **options: Any) -> Any:
    """A nested schema, or a list of them (the rows of a table)."""
    return declare(Kind(label=label, **options), default, factory)
