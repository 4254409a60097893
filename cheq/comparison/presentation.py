"""What the comparison's page shows."""

import hashlib
import json
from dataclasses import dataclass
from itertools import cycle
from typing import Any

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from cheq.comparison import wording
from cheq.comparison.calculation import SEARCHES
from cheq.comparison.solutions import KINDS, Comparison, Solution
from cheq.documents.editing import _in_words
from cheq.projects.editor.steps import step_of
from cheq.projects.presentation.results import STATUS_WORDS
from cheq.projects.schema import ProjectFile
from cheq.quotes import wording as quote_wording
from cheq.quotes.outlook import YEARS, Option
from cheq.schema import drafts
from cheq.schema.base import slots_along
from cheq.ui import charts
from cheq.ui.numbers import format_input

_COLORS = dict(
    zip(SEARCHES, (charts.SUN, charts.RED, charts.BLUE, "#22a7b8", charts.VIOLET, charts.GREEN), strict=True)
)
_THOUSANDS_FROM_EUR = 100_000


def digest(draft: drafts.Draft) -> str:
    """A button sends it back, to show which project the user meant."""
    return hashlib.sha256(json.dumps(draft, sort_keys=True).encode()).hexdigest()[:24]


def replaced(before: drafts.Draft, after: drafts.Draft) -> list[str]:
    """Each value of the project that a solution changes or removes."""
    before, after = (drafts.without_blank_rows(ProjectFile, one) for one in (before, after))
    lines = []
    for path in drafts.inputs(ProjectFile, before):
        slots, old, new = slots_along(ProjectFile, path)[-2:], drafts.get(before, path), drafts.get(after, path)
        if old != (slots[-1].default if new is None else new):  # A form stores defaults that nobody chose.
            label = " · ".join(dict.fromkeys(str(slot.kind.label) for slot in slots))
            unit = getattr(slots[-1].kind, "unit", "")
            lines.append(f"{label}: {_in_words(ProjectFile, before, path)} {unit}".rstrip())
    return lines


@dataclass(frozen=True)
class Card:
    solution: Solution
    color: str
    word: str
    equipment: list[str]
    shares: list[tuple[str, str]]
    remarks: list[str]
    boiler: str
    payback: str
    choice: str
    replaced: list[str]
    is_current: bool


def _card(comparison: Comparison, solution: Solution, said: list[str]) -> Card:
    before, after = comparison.building.draft, solution.plant.draft
    return Card(
        solution=solution,
        color=_COLORS[solution.kind],
        word=str(STATUS_WORDS[solution.found.verdict.status]),
        equipment=wording.equipment(solution),
        shares=list(wording.shares(solution).items()),
        remarks=[one for one in wording.cautions(solution) if one not in said],
        boiler=wording.boiler_name(solution),
        payback=quote_wording.payback(solution.cost.outlook),
        choice=f"{solution.kind}:{digest(after)}",
        replaced=replaced(before, after),
        is_current=drafts.without_blank_rows(ProjectFile, before) == drafts.without_blank_rows(ProjectFile, after),
    )


def _boilers(comparison: Comparison) -> dict[str, Option]:
    """The baseline, by its name."""
    return {wording.boiler_name(one): one.baseline.boiler for one in reversed(comparison.solutions)}


def _chart(comparison: Comparison) -> SafeString:
    boilers, years = _boilers(comparison), (0, YEARS)
    options = [*(one.money for one in comparison.solutions), *boilers.values()]
    unit_eur = 1000 if max(one.lifetime_eur for one in options) >= _THOUSANDS_FROM_EUR else 1

    def spent(option: Option) -> list[float]:
        return [float(option.investment_eur) / unit_eur, float(option.lifetime_eur) / unit_eur]

    series = [
        charts.Series(one.name, spent(one.money), years, color=_COLORS[one.kind]) for one in comparison.cheapest_first
    ]
    series += [
        charts.Series(name, spent(option), years, "dashed", color)
        for (name, option), color in zip(boilers.items(), cycle((charts.INK, charts.GREY)))
    ]
    y_label = "€" if unit_eur == 1 else _("Thousands of euros")
    return charts.chart(_("Money spent, year by year"), series, x_label=_("Years"), y_label=y_label, height=360)


def _apart(comparison: Comparison) -> list[dict[str, Any]]:
    """Kinds that share a reason share a line."""
    rows: dict[str, dict[str, Any]] = {}
    for kind, why in comparison.apart.items():
        row = {"names": [], "why": why, "step": step_of(why.path) if why.path else ""}
        rows.setdefault(why.reason, row)["names"].append(KINDS[kind])
    return sorted(rows.values(), key=lambda row: not row["why"].needs)


def page(comparison: Comparison) -> dict[str, Any]:
    building, solutions = comparison.building, comparison.solutions
    each = [wording.cautions(one) for one in solutions]
    common = [caution for caution in each[0] if all(caution in others for others in each)] if each else []
    needs = {path for why in comparison.apart.values() for path in why.needs}
    eur_kwh = {kind: eur for one in comparison.outlooks for kind, eur in one.eur_kwh.items()}
    return {
        "cards": [_card(comparison, one, common) for one in comparison.cheapest_first],
        "requirement": wording.requirement(comparison),
        "cautions": common,
        "boilers": _boilers(comparison),
        "kept": {wording.boiler_name(one) for one in solutions if one.baseline.existing},
        "chart": _chart(comparison) if solutions else "",
        "apart": _apart(comparison),
        "basis": wording.basis(comparison),
        "indicative": any(one.indicative for one in solutions),
        "years": YEARS,
        "asks": bool(needs),
        "may_declare": bool(needs) or any("heat_pump" in one.kind for one in solutions),
        "has_pool": building.has_pool,
        "prices": {f"energy_eur_kwh.{kind}": format_input(eur) for kind, eur in eur_kwh.items()},
    }
