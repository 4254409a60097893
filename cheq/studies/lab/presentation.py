"""A study's results as sections of figures, tables and pictures, which the page, the PDF and the terminal all show."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from django.utils.safestring import SafeString

from cheq.paths import STATIC_DIR
from cheq.schema import Schema, questions
from cheq.schema.base import slots_along
from cheq.schema.kinds import Choice, Number
from cheq.studies.lab.offers import Offer
from cheq.studies.lab.schema import WeatherFile, walk
from cheq.ui.charts import Series, chart
from cheq.ui.numbers import format_input, format_number
from cheq.ui.pdf import render_pdf
from cheq.wording import describe
from solarcore.components.collector import Collector
from solarcore.findings import Notice
from solarcore.lab.curve import Curve

PICTURE_WIDTH = 470


@dataclass(frozen=True)
class Figures:
    kind: ClassVar[str] = "figures"
    items: Sequence[tuple[str, str, str]]
    """Label, value and unit."""


@dataclass(frozen=True)
class Table:
    """The first column names each row, and the others hold figures."""

    kind: ClassVar[str] = "table"
    head: Sequence[str]
    rows: Sequence[Sequence[str]]


@dataclass(frozen=True)
class Picture:
    kind: ClassVar[str] = "picture"
    title: str
    figure: SafeString
    note: str = ""


@dataclass(frozen=True)
class Text:
    kind: ClassVar[str] = "text"
    words: str
    style: str = "muted"


@dataclass(frozen=True)
class Pair:
    """Side by side, where there is room."""

    kind: ClassVar[str] = "pair"
    left: Picture | Table
    right: Picture | Table | None = None


Block = Figures | Table | Picture | Text | Pair


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]
    folded: bool = False
    """Whether the page shows it closed."""


@dataclass(frozen=True, kw_only=True)
class Report:
    title: str
    subtitle: str
    conclusion: str
    """In one sentence."""
    caution: str
    warnings: Sequence[str]
    sections: Sequence[Section]
    offers: Sequence[Offer] = ()

    def to_pdf(self, firm: Any, given: Schema) -> bytes:
        stylesheet = (STATIC_DIR / "lab" / "print.css").as_uri()
        context = {"report": self, "firm": firm, "stylesheet": stylesheet, "questions": questions(given)}
        return render_pdf("lab/report.html", context)

    def to_text(self) -> str:
        lines = [
            self.title,
            self.conclusion,
            self.subtitle,
            self.caution,
            *(f"! {warning}" for warning in self.warnings),
        ]
        for section in self.sections:
            body = [line for block in section.blocks for line in _lines(block)]
            if body and not section.folded:
                lines += ["", section.title, "-" * len(section.title), *body]
        return "\n".join(lines)


def _lines(block: Block) -> list[str]:
    if isinstance(block, Pair):
        return _lines(block.left) + (_lines(block.right) if block.right else [])
    if isinstance(block, Figures):
        return [f"{label}: {value} {unit}".rstrip() for label, value, unit in block.items]
    if isinstance(block, Table):
        rows = [block.head, *block.rows] if block.head else block.rows
        first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
        return ["  ".join([row[0].ljust(first), *map(str.rjust, row[1:], widths)]) for row in rows]
    return [block.words] if isinstance(block, Text) and block.style != "muted" else []


def plot(title: str, series: Sequence[Series], note: str = "", **options: Any) -> Picture:
    return Picture(title, chart(title, series, width=PICTURE_WIDTH, height=285, **options), note)


def hour_ticks(hours: Sequence[float] | Any) -> list[float]:
    first, last = int(hours[0]), -int(-hours[-1] // 1)
    step = 1 + (last - first - 1) // 9
    return list(range(first, last + step, step))


def coefficients(curve: Curve | Collector) -> dict[str, float]:
    return {"eta0": curve.eta0, "a1": curve.a1, "a2": curve.a2}


def curve_cells(curve: Curve | Collector) -> list[str]:
    return [format_number(curve.eta0, 3), format_number(curve.a1, 2), format_number(curve.a2, 4)]


def warnings_json(notices: Iterable[Notice]) -> list[dict[str, Any]]:
    return [{"code": notice.code, "message": describe(notice), "values": dict(notice.values)} for notice in notices]


def stated(given: Schema, *left_out: str) -> dict[str, str]:
    """The inputs that were used, in words, by label. ``left_out`` are the first steps of paths to pass over."""
    found = {}
    weather_last = sorted(walk(given), key=lambda field: field[0].split(".")[0] in WeatherFile.model_fields)
    for path, slot, value, unmet in weather_last:
        if unmet or value is None or slot.inner or path.split(".")[0] in ("format", "name", *left_out):
            continue
        shown = slot.kind.show(value)
        if isinstance(slot.kind, Choice):
            shown = str(slot.kind.options[shown])
        elif isinstance(slot.kind, Number):
            figure = format_input(round(value * (100 if slot.kind.percent else 1), 9))
            shown = f"{figure}{'' if slot.kind.unit == '°' else ' '}{slot.kind.unit}".strip()
        found[": ".join(str(one.kind.label) for one in slots_along(type(given), path)[-2:])] = shown
    return found


def in_two_columns(rows: dict[str, str]) -> Pair:
    items, half = list(rows.items()), (len(rows) + 1) // 2
    return Pair(Table((), items[:half]), Table((), items[half:]))
