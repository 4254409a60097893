"""What the quote's page and the proposal both show."""

import math
from dataclasses import dataclass

from django.utils.functional import cached_property
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from cheq.projects.presentation import plant as plant_words
from cheq.projects.presentation.tables import generator_name
from cheq.quotes import claims, heat, savings, scope, wording
from cheq.quotes.costing import Chapter, Costing, chapters
from cheq.quotes.outlook import YEARS
from cheq.quotes.plan import Plan, plans
from cheq.ui.charts import GREEN, RED, Series, chart
from cheq.ui.numbers import format_number, format_percent

_LINE_LETTERS, _FIRST_PAGE_LINES = 115, 11


@dataclass(frozen=True)
class Presentation:
    cost: Costing

    @property
    def name(self) -> str:
        calculation = self.cost.calculation
        plant = calculation.assessment.plant
        kind = _("Solar thermal") if plant.collectors else generator_name(plant.backup)
        return calculation.project.name or f"{kind} · {calculation.place.municipality}"

    @property
    def chapters(self) -> list[Chapter]:
        return chapters(self.cost.quoted)

    @property
    def tax(self) -> str:
        return f"{wording.tax(self.cost.calculation)[0]} ({format_percent(float(self.cost.vat), None)})"

    @property
    def nothing(self) -> str:
        return scope.nothing(self.cost)

    @property
    def boilers(self) -> int:
        return self.cost.calculation.assessment.plant.heaters

    @property
    def has_savings(self) -> bool:
        return savings.are_shown(self.cost)

    @property
    def why_no_savings(self) -> str:
        return savings.why_withheld(self.cost)

    @property
    def payback(self) -> str:
        return self.nothing or wording.payback(self.cost.outlook)

    @property
    def payback_note(self) -> str:
        return savings.payback_note(self.cost) if self.has_savings else ""

    @property
    def unpriced_help(self) -> str:
        return scope.unpriced_help(self.cost)

    @property
    def warnings(self) -> list[str]:
        """What stands beside the price, the savings and the payback, wherever they are shown."""
        of_savings = [self.unpriced_help, *savings.suppositions(self.cost)] if self.has_savings else []
        return list(filter(None, [self.caution, " ".join(filter(None, of_savings))]))

    @property
    def basis(self) -> list[str]:
        return savings.basis(self.cost) if self.has_savings else []

    @property
    def partly_new(self) -> str:
        return scope.partly_new(self.cost)

    @property
    def price(self) -> str:
        return wording.euros(self.cost.price_eur)

    @property
    def savings_label(self) -> str:
        return _("Savings a year") if self.cost.outlook.savings_eur >= 0 else _("Extra cost a year")

    @property
    def savings_title(self) -> str:
        return _("What you save") if self.cost.outlook.savings_eur >= 0 else _("What it costs to run")

    @property
    def savings(self) -> str:
        return wording.euros(abs(self.cost.outlook.savings_eur), 0)

    @property
    def addressed(self) -> list[str]:
        project = self.cost.calculation.project
        place = ", ".join(filter(None, [project.details.address, str(self.cost.calculation.place.municipality)]))
        return [text for text in (project.name, project.details.owner, place) if text]

    @cached_property
    def plans(self) -> list[Plan]:
        return plans(self.cost.calculation.assessment)

    @property
    def left_out(self) -> list[str]:
        return scope.left_out(self.cost)

    @property
    def left_out_title(self) -> str:
        """Nothing can tell whether a line that the user added supplies one of them."""
        if self.cost.outlook.left_out and any(not line.item and line.amount_eur > 0 for line in self.cost.quoted):
            return _("Not included, unless it is listed under “Other items”")
        return _("Not included")

    @property
    def left_out_text(self) -> str:
        return " ".join(f"{text}." for text in self.left_out)

    @property
    def remarks(self) -> list[str]:
        """What goes with the list of materials in a file that has no prose."""
        return list(filter(None, [self.nothing, self.caution, self.partly_new, self.calculated_for]))

    @property
    def caution(self) -> str:
        return claims.caution(self.cost)

    @property
    def compliance(self) -> str:
        return claims.compliance(self.cost)

    @property
    def calculated_for(self) -> str:
        return scope.calculated_for(self.cost)

    @property
    def to_check(self) -> list[str]:
        return claims.to_check(self.cost)

    @property
    def installed(self) -> list[str]:
        return heat.described(self.cost)

    @property
    def compared(self) -> list[tuple[str, str, str, bool]]:
        """Each row's label, the plant's figure, the boiler's, and whether it is a total."""
        outlook, rows = self.cost.outlook, []
        options = outlook.plant, outlook.boiler
        labels = {
            "energy_eur": _("Energy bought in a year"),
            "pumping_eur": _("Electricity for pumps"),
            "maintenance_eur": _("Maintenance"),
            "running_eur": _("Running cost in a year"),
            "investment_eur": _("Investment, after the grant") if outlook.grant_eur else _("Investment"),
            "lifetime_eur": _("Cost over %(years)s years") % {"years": YEARS},
        }
        if outlook.added_eur:
            labels["investment_eur"] += f" ({_('with what the price leaves out')})"
        elif outlook.backup_eur:
            included = ngettext("boiler included", "%(count)s boilers included", self.boilers)
            labels["investment_eur"] += f" ({included % {'count': format_number(self.boilers)}})"
        for name, label in labels.items():
            ours, theirs = (getattr(one, name) for one in options)
            if ours or theirs:
                rows.append(
                    (label, wording.euros(ours), wording.euros(theirs), name in ("running_eur", "lifetime_eur"))
                )
        ours, theirs = ("—" if one.co2_kg is None else wording.weight(one.co2_kg) for one in options)
        return [*rows, (_("CO2 emitted in a year"), ours, theirs, False)]

    @property
    def outcome(self) -> list[str]:
        return savings.outcome(self.cost) if self.has_savings else []

    @property
    def list_starts_a_page(self) -> bool:
        """Not where the first page is half empty, nor where it is so full that its chart may pass to the second."""
        prose = [
            " ".join(self.addressed) * 2,
            *(text * 2 for text in self.warnings),
            self.compliance,
            self.calculated_for,
            *self.installed,
            " ".join(self.outcome),
        ]
        return self.has_savings and sum(math.ceil(len(text) / _LINE_LETTERS) for text in prose) <= _FIRST_PAGE_LINES

    @property
    def baseline(self) -> str:
        if self.cost.outlook.existing.generator:
            return _("With what is already there")
        if self.cost.outlook.existing:
            return _("With a supposed boiler and what is already there")
        if savings.is_supposed(self.cost):
            return _("With a supposed boiler")
        return ngettext("With a boiler alone", "With %(count)s boilers alone", self.boilers) % {
            "count": format_number(self.boilers)
        }

    @property
    def balance_title(self) -> str:
        if self.cost.outlook.existing.generator:
            return _("Balance against what is already there, year by year")
        if savings.is_supposed(self.cost):
            return _("Balance against the supposed boiler, year by year")
        return _("Balance against the boiler, year by year")

    @property
    def cash_flow(self) -> SafeString:
        balance = [float(eur) for eur in self.cost.outlook.cash_flow_eur]
        # Bars stack, so in each year one of the two is zero.
        series = [
            Series(_("Still to recover"), [min(eur, 0) for eur in balance], kind="bar", color=RED),
            Series(_("Gained"), [max(eur, 0) for eur in balance], kind="bar", color=GREEN),
        ]
        return chart(
            self.balance_title,
            [one for one in series if any(one.y)],
            categories=["" if year % 2 else str(year) for year in range(YEARS + 1)],
            x_label=_("Years"),
            y_label="€",
            height=220,
        )

    def as_text(self) -> str:
        cost = self.cost
        said = [self.name, plant_words.summary(cost.calculation), *self.warnings]
        to_check = [f"{_('To check before sending it')}: {text}" for text in self.to_check]
        if self.nothing:
            return "\n".join([*said, "", self.nothing, *to_check]).replace("\xa0", " ")
        for chapter in self.chapters:
            said += ["", chapter.title]
            for line in chapter.lines:
                quantity = f"{format_number(float(line.quantity), None):>8} {line.unit:<4}"
                price = f"{wording.euros(line.unit_price_eur):>13}{'*' if line.indicative else ' '}"
                said.append(f"{quantity}{price}{wording.euros(line.amount_eur):>14}  {line.description}")
        figures = [
            (_("Total before tax"), wording.euros(cost.total_eur)),
            (self.tax, wording.euros(cost.vat_eur)),
            (_("Total with tax"), wording.euros(cost.price_eur)),
            *([(_("Payback"), self.payback)] if self.has_savings else []),
        ]
        said += ["", *(f"{label}: {text}" for label, text in figures), ""]
        said += [f"* {wording.INDICATIVE}"] if cost.indicative else []
        said += [f"{self.left_out_title}: {text}" for text in self.left_out]
        said += [
            *filter(None, [self.partly_new, self.calculated_for, self.payback_note, self.why_no_savings]),
            *self.outcome,
            *self.basis,
            *to_check,
        ]
        return "\n".join(said).replace("\xa0", " ")
