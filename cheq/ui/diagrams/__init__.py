"""Hydraulic diagrams of the systems, as inline SVG for pages and reports."""

import textwrap
from collections.abc import Mapping

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from cheq.ui.diagrams._layouts import LAYOUTS, POOL_BOTTOM, WIDTH, add_photovoltaics, add_pool, add_recirculation
from cheq.ui.diagrams._symbols import FONT_SIZE, Sheet, Source
from cheq.ui.diagrams.svg import COLD, HOT, MUTED, SOLAR, picture, polyline, text
from solarcore.spec import BackupKind, System
from solarcore.systems import PARTS, Parts

__all__ = ["system_diagram"]

_MARGIN = 12
_LINE = FONT_SIZE + 4
_CAPTION_LINES = 5
_SOURCES: Mapping[str, Source] = {"heat_pump": "fan", "electricity": "bolt", "district": "network"}


def system_diagram(
    system: System,
    *,
    compact: bool = False,
    electric: bool = False,
    captions: Mapping[str, str] | None = None,
    generator: BackupKind | None = None,
    second: BackupKind | None = None,
    pv: bool = False,
    pool: bool = False,
    pool_heat_pump: bool = False,
    recirculation: bool | None = None,
) -> SafeString:
    """The diagram of a system, in the active language.

    ``compact`` ones are for small cards: they have no words, and all have the same proportions. Under a full one,
    ``captions`` adds plain text for any of ``field``, ``storage``, ``backup``, ``pv`` and ``pool``. The ``generator``
    is drawn by its kind or, without one, with a bolt if it is ``electric`` and else a flame; a ``second`` one is drawn
    beside it. ``pv`` adds panels to a system without collectors, and ``pool`` a pool to one that may have it. Unless
    ``recirculation`` says otherwise, only central plants have one.
    """
    parts, layout = PARTS[system], LAYOUTS[system]
    source = _SOURCES.get(generator, "flame") if generator else "bolt" if electric else "flame"
    sources = (source, _SOURCES.get(second, "flame")) if second else (source,)
    sheet = Sheet(compact=compact, sources=sources, pool_heat_pump=pool_heat_pump)
    layout.draw(sheet)
    if parts.heaters == "central" if recirculation is None else recirculation:
        add_recirculation(sheet, parts)
    if pv and not parts.collectors:
        add_photovoltaics(sheet)
    if pool and parts.pool == "optional":
        add_pool(sheet)
        layout = layout._replace(bottom=POOL_BOTTOM)
    if compact:
        height = max(other.bottom - other.top for other in LAYOUTS.values())
        return picture(_title(system), (0, (layout.top + layout.bottom - height) / 2, WIDTH, height), *sheet.elements())
    notes, bottom = _captions(captions or {}, layout.bottom + 34, parts)
    view_box = (0, layout.top, WIDTH, bottom - layout.top)
    return picture(_title(system), view_box, *sheet.elements(), *_legend(layout.bottom + 18, parts), *notes)


def _title(system: System) -> str:
    return {
        "coil_tank": _("Diagram: solar tank with a coil, and backup in series"),
        "external_exchanger": _("Diagram: external exchanger, solar tank, and backup in series"),
        "dwelling_tanks": _("Diagram: shared collectors, with a tank and a backup in each dwelling"),
        "dwelling_exchangers": _("Diagram: central solar tank, with an exchanger and a backup in each dwelling"),
        "dwelling_backup": _("Diagram: central solar tank, with a backup in each dwelling"),
        "central": _("Diagram: central solar tank and central backup"),
        "central_pool": _("Diagram: central solar tank and central backup, with a covered pool in parallel"),
        "thermosiphon": _("Diagram: thermosiphon with its tank above the collectors, and backup in series"),
        "heater": _("Diagram: a generator and its tank for one dwelling or point of use"),
        "central_heater": _("Diagram: central generator and tank"),
    }[system]


def _legend(y: float, system: Parts) -> list[str]:
    entries = (
        *([(SOLAR, pgettext("diagram", "Solar circuit"))] if system.collectors else []),
        (HOT, pgettext("diagram", "Hot water")),
        (COLD, _("Cold or cooled water")),
    )
    parts: list[str] = []
    for index, (colour, name) in enumerate(entries):
        x = _MARGIN + 2 + 160 * index
        parts.append(polyline([(x, y - 5), (x + 24, y - 5)], stroke=colour, stroke_width=3.5))
        parts.append(text(x + 33, y, name, FONT_SIZE - 1, "start", fill=MUTED))
    return parts


def _captions(captions: Mapping[str, str], top: float, system: Parts) -> tuple[list[str], float]:
    """The captions in columns under a rule, and the height at which they end."""
    headings = {
        "field": pgettext("diagram", "Collectors"),
        "storage": pgettext("diagram", "Solar storage"),
        "backup": pgettext("diagram", "Backup") if system.collectors else pgettext("diagram", "Generator"),
        "pv": pgettext("diagram", "Photovoltaic panels"),
        "pool": pgettext("diagram", "Covered pool"),
    }
    columns = [(heading, str(captions[key])) for key, heading in headings.items() if captions.get(key)]
    if not columns:
        return [], top
    width = (WIDTH - 2 * _MARGIN) / len(columns)
    parts: list[str] = [polyline([(_MARGIN, top), (WIDTH - _MARGIN, top)], stroke="#d5dce3")]
    bottom = top
    for index, (heading, words) in enumerate(columns):
        x = _MARGIN + index * width
        parts.append(text(x, top + 24, heading, FONT_SIZE, "start", font_weight="bold"))
        printable = "".join(letter if letter.isprintable() or letter in "\xa0\u202f" else " " for letter in words)
        lines = textwrap.wrap(printable, int(width / (0.56 * FONT_SIZE)), max_lines=_CAPTION_LINES, placeholder="…")
        parts += [text(x, top + 24 + _LINE * row, line, FONT_SIZE, "start") for row, line in enumerate(lines, start=1)]
        bottom = max(bottom, top + 34 + _LINE * len(lines))
    return parts, bottom
