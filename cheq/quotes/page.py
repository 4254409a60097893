"""The quote's form, and the parts of its page that follow what is typed."""

from dataclasses import dataclass
from typing import Any

from django.template.loader import render_to_string
from django.utils.html import escape
from django.utils.translation import gettext as _

from cheq.quotes import wording
from cheq.quotes.costing import chapters
from cheq.quotes.lines import Line
from cheq.quotes.outlook import own_energy_prices
from cheq.quotes.presentation import Presentation
from cheq.quotes.schema import BOILER_FUELS, CARRIERS, PLACE_NAMES, QuoteInput
from cheq.quotes.stored import State
from cheq.schema import drafts
from cheq.schema.forms import Input, SchemaForm
from cheq.ui.numbers import format_input
from solarcore.sizing.economics import INDICATIVE_EUR_KWH

_UNKNOWN = "—"
_SAVINGS_FIELDS = ("energy_eur_kwh", "maintenance_eur", "boiler_eur")


@dataclass(frozen=True)
class Row:
    line: Line
    name: str
    description: Input
    quantity: Input
    price: Input
    amount: str
    changed: bool
    kept: bool
    """It was there before an enlargement."""
    calculated: str
    """The calculated quantity, where the user's is another."""


class Page:
    def __init__(self, state: State, *, same_plant: bool = True) -> None:
        self.state, self.shown, self.same_plant = state, Presentation(state.cost), same_plant
        self.placeholders = self._placeholders()
        self.form = SchemaForm(QuoteInput, state.quote.data, state.problems, placeholders=self.placeholders)
        self.chapters = [
            (chapter, [self._row(line) for line in chapter.lines])
            for chapter in chapters([line for line in state.cost.lines if line.item])
        ]

    def _placeholders(self) -> dict[str, str]:
        blank, outlook = self.state.blank, self.state.cost.outlook
        energy = INDICATIVE_EUR_KWH | own_energy_prices(blank.calculation)
        found = {f"energy_eur_kwh.{carrier}": format_input(eur) for carrier, eur in energy.items()}
        for line in blank.lines:
            found[f"lines.{line.key}.description"] = line.description
            found[f"lines.{line.key}.quantity"] = format_input(line.quantity)
            found[f"lines.{line.key}.unit_price_eur"] = format_input(line.unit_price_eur)
        return found | {
            "vat": format_input(100 * blank.vat),
            "grant_eur": "0",
            "maintenance_eur": format_input(outlook.usual_maintenance_eur),
            "boiler_eur": format_input(outlook.usual_boiler_eur),
        }

    def _refused(self, *paths: str) -> bool:
        return any(f"{one.path}.".startswith(f"{path}.") for one in self.state.problems for path in paths)

    def _row(self, line: Line) -> Row:
        item, path = line.item, f"lines.{line.key}"
        return Row(
            line=line,
            name=str(PLACE_NAMES[line.key]),
            description=self.form.input(f"{path}.description"),
            quantity=self.form.input(f"{path}.quantity"),
            price=self.form.input(f"{path}.unit_price_eur"),
            amount=_UNKNOWN if self._refused(path) else wording.euros(line.amount_eur),
            changed=any(change.place == line.key for change in self.state.changes),
            kept=line.key in self.state.cost.outlook.existing.kept,
            calculated=wording.amount_of(item) if item and item.quantity != line.quantity else "",
        )

    @property
    def changes(self) -> list[tuple[str, str]]:
        """Each with what became of the user's edits to that line."""
        kept, waiting = _("Your edits are kept: check them."), _("Your edits return if the line does.")
        return [
            (wording.change(one.before, one.after), (kept if one.after else waiting) if one.edited else "")
            for one in self.state.changes
        ]

    @property
    def mistakes(self) -> list[tuple[str, str]]:
        """Each refused field's id, and its name."""
        found = []
        for problem in self.state.problems:
            first, *rest = problem.path.split(".")
            where = PLACE_NAMES[rest[0]] if first == "lines" else _("Other items") if first == "added" and rest else ""
            found.append((problem.path, " · ".join(filter(None, [str(where), problem.label]))))
        return found

    @property
    def energy_inputs(self) -> list[Input]:
        typed = drafts.get(self.state.quote.data, "energy_eur_kwh") or {}
        wanted = {*self.state.cost.outlook.eur_kwh, *BOILER_FUELS, *typed}
        return [self.form.input(f"energy_eur_kwh.{carrier}") for carrier in CARRIERS if carrier in wanted]

    @property
    def savings_refused(self) -> bool:
        return self._refused(*_SAVINGS_FIELDS)

    @property
    def added_total(self) -> str:
        added = chapters([line for line in self.state.cost.lines if not line.item])
        return _UNKNOWN if self._refused("added") else wording.euros(added[0].total_eur) if added else ""

    def context(self) -> dict[str, Any]:
        return {"page": self, "state": self.state, "shown": self.shown, "cost": self.state.cost, "form": self.form}

    def regions(self) -> dict[str, str]:
        context = self.context()
        found: dict[str, str] = {
            f"quote-{name}": render_to_string(f"quotes/{name}.html", context) for name in ("notes", "totals", "savings")
        }
        for _chapter, rows in self.chapters:
            for row in rows:
                found[f"text-{row.line.key}"] = render_to_string("quotes/line_text.html", {"row": row})
                found[f"amount-{row.line.key}"] = escape(row.amount)
        return found | {"amount-added": escape(self.added_total)}
