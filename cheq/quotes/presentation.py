"""What the quote's page and the proposal both show."""

import math
from dataclasses import dataclass

from django.utils.functional import cached_property
from django.utils.safestring import SafeString
from django.utils.text import get_text_list
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from cheq.projects.presentation import plant as plant_words
from cheq.projects.presentation.findings import he4_status, is_ordinance
from cheq.projects.presentation.tables import generator_name
from cheq.quotes import heat, scope, wording
from cheq.quotes.basis import savings_basis
from cheq.quotes.costing import Chapter, Costing, Line, chapters
from cheq.quotes.generators import GENERATORS, pool_heat_pump
from cheq.quotes.outlook import YEARS
from cheq.quotes.plan import Plan, plans
from cheq.quotes.schema import PLACE_NAMES
from cheq.ui.charts import GREEN, RED, Series, chart
from cheq.ui.numbers import format_number, format_percent, format_share
from cheq.wording import describe, is_of_the_increase
from solarcore._takeoff.materials import new_collectors
from solarcore.results import Verdict

_LINE_LETTERS, _FIRST_PAGE_LINES = 115, 11
_EQUIPMENT = ("collector", "kit", "solar_tank", *GENERATORS, "pool_heat_pump", "panel")
"""The lines whose quantities the calculation rests on."""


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
        """What stands in place of the price and the savings where no line is quoted."""
        if self.cost.quoted:
            return ""
        if lacking := self._lacking():
            return _("No equipment has a price yet. The plant needs: %(items)s.") % {"items": "; ".join(lacking)}
        return str(wording.NOTHING)

    @property
    def boilers(self) -> int:
        return self.cost.calculation.assessment.plant.heaters

    @property
    def payback(self) -> str:
        return self.nothing or wording.payback(self.cost.outlook)

    @property
    def payback_note(self) -> str:
        """The price over the savings would give another figure, so this says which sum is paid back."""
        outlook = self.cost.outlook
        if not outlook.payback_years or outlook.extra_eur == self.cost.price_eur:
            return ""
        spared = ngettext(
            "the boiler that need not be bought", "the %(count)s boilers that need not be bought", self.boilers
        )
        reasons = {
            _("the grant"): outlook.grant_eur,
            _("the tax that the owner deducts"): self.cost.price_eur != outlook.quote_eur,
            spared % {"count": format_number(self.boilers)}: outlook.boiler.investment_eur and not outlook.needs_boiler,
        }
        less = get_text_list([reason for reason, holds in reasons.items() if holds], _("and"))
        return _("The payback is of %(sum)s: the price, less %(less)s.") % {
            "sum": wording.euros(outlook.extra_eur, 0),
            "less": less,
        }

    @property
    def unpriced_help(self) -> str:
        return scope.unpriced_help(self.cost)

    @property
    def basis(self) -> list[str]:
        return [*savings_basis(self.cost), *filter(None, [self.priced_whole])]

    @property
    def priced_whole(self) -> str:
        """A project says how many collectors were there, but not what tank or circuit they had."""
        found = self.cost.calculation.assessment
        names = {"solar_tank": _("the solar storage"), "primary_pipe": _("the primary circuit")}
        unedited = {line.key for line in self.cost.quoted if line.item and line.quantity == line.item.quantity}
        parts = [name for key, name in names.items() if key in unedited]
        if not parts or new_collectors(found) == found.plant.collectors:
            return ""
        text = _("The price covers %(parts)s for the whole field, with nothing taken off for what is already there.")
        return text % {"parts": get_text_list(list(parts), _("and"))}

    @property
    def price(self) -> str:
        return wording.euros(self.cost.price_eur)

    @property
    def savings_label(self) -> str:
        return _("Savings a year") if self.cost.outlook.savings_eur >= 0 else _("Extra cost a year")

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

    def _counted(self, line: Line) -> str:
        """With how many the plant needs."""
        plant = self.cost.calculation.assessment.plant
        needed = dict(zip(GENERATORS, (one.units for one in plant.generators), strict=False))
        pieces = line.item.quantity if line.item and line.unit == wording.unit("") else 1
        count = (needed | {"generator_tank": plant.backup_tanks}).get(line.key, pieces)
        return f"{format_number(count)} × {line.description}" if count > 1 else line.description

    @property
    def left_out(self) -> list[str]:
        """What the plant needs and the price does not cover."""
        loop = self.cost.calculation.assessment.plant.recirculation
        return [*self._lacking(), *([_("The building's recirculation pipes and their pump")] if loop else [])]

    def _lacking(self) -> list[str]:
        """The lines with no quantity. What an enlargement keeps is not needed."""
        existing = self.cost.outlook.existing
        spared = ["labour", *((*GENERATORS, "generator_tank") if existing.generator else ())]
        spared += ["heat_recovery"] if existing.shares["waste_heat"] else []
        return [self._counted(line) for line in self.cost.lines if line.key not in spared and not line.quantity]

    @property
    def departures(self) -> list[str]:
        """The equipment of which the user quotes another quantity than was calculated."""
        lines = [line for line in self.cost.lines if line.key in _EQUIPMENT]
        return [
            str(PLACE_NAMES[line.key])
            for line in lines
            if line.item and line.item.quantity and line.quantity != line.item.quantity
        ]

    @property
    def caution(self) -> str:
        if (verdict := self.cost.calculation.assessment.verdict).status == "fails":
            return _failure(verdict)
        notices = self.cost.calculation.assessment.notices
        said = [
            describe(one) for one in notices if "turns_to" in one.values or one.code == "new_generator_in_enlargement"
        ]
        if departures := self.departures:
            text = _(
                "The quantities quoted differ from the plant that was calculated (%(lines)s). The savings and the "
                "check against HE4 are those of the calculated plant."
            )
            said.append(text % {"lines": ", ".join(departures).lower()})
        return " ".join(said)

    @property
    def compliance(self) -> str:
        found = self.cost.calculation.assessment
        verdict, of_pool = found.verdict, ""
        if self.caution or not verdict.complies:
            return ""
        if found.pool:
            of_pool = _(
                "By calculation, the covered pool meets section HE4 of the building code: %(share)s of its "
                "heat counts, and the minimum is %(minimum)s."
            ) % {
                "share": format_share(found.pool.verdict.achieved_fraction),
                "minimum": format_percent(found.pool.verdict.required_fraction, None),
            }
            if not verdict.required_fraction:
                return f"{of_pool} {_('HE4 asks nothing of the hot water here. The report is a separate document.')}"
        text = _(
            "By calculation, %(share)s of the hot water's energy counts as renewable under section HE4 of the "
            "building code. The report that justifies it is a separate document."
        )
        if is_of_the_increase(verdict):
            text = _(
                "By calculation, %(share)s of the energy that the enlargement adds to hot water counts as renewable "
                "under section HE4 of the building code. The report that justifies it is a separate document."
            )
        return f"{text % {'share': format_share(verdict.achieved_fraction)}} {of_pool}".rstrip()

    @property
    def installed(self) -> list[str]:
        """The plant, for somebody who has never seen one."""
        calculation, said = self.cost.calculation, []
        found, plant = calculation.assessment, calculation.assessment.plant
        words = {
            "count": format_number(plant.collectors),
            "area": format_number(plant.area_m2, 1),
            "litres": format_number(plant.storage_l),
            "kits": plant_words.kits_text(plant) if plant_words.is_kit(plant) else "",
        }
        if not (new := new_collectors(found)) and plant.collectors:
            said.append(
                _("The solar plant that is already there (%(area)s m²) is kept, and none of it is priced.") % words
            )
        elif new < plant.collectors:
            words |= {"new": format_number(new), "old": format_number(plant.collectors - new)}
            text = _(
                "New solar collectors: %(new)s. With the %(old)s already there, the field has %(area)s m² and "
                "%(litres)s litres of storage."
            )
            said.append(text % words)
        elif words["kits"]:
            said.append(_("Solar water heating with its tank on the roof, which needs no pump: %(kits)s.") % words)
        elif plant.collectors:
            text = ngettext(
                "%(count)s solar collector (%(area)s m²) heats the water, and %(litres)s litres of storage keep it.",
                "%(count)s solar collectors (%(area)s m²) heat the water, and %(litres)s litres of storage keep it.",
                plant.collectors,
            )
            said.append(text % words)
        if plant.collectors:
            sun = heat.share_of(found, "solar")
            text = _("The sun gives %(share)s of the year's heat.")
            if plant.pool:
                text = _("The sun gives %(share)s of the year's heat for the hot water and the pool.")
            said[-1] += " " + text % {"share": format_percent(sun, 0)}
        quoted = {line.key for line in self.cost.quoted}
        said += [heat.generator(found, at, quoted=GENERATORS[at] in quoted) for at in range(len(plant.generators))]
        if recovered := heat.share_of(found, "waste_heat"):
            text = _("A heat recovery unit gives %(share)s of the year's heat.")
            said.append(text % {"share": format_percent(recovered, 0)})
            if "heat_recovery" not in quoted:
                said[-1] += " " + heat.unpriced(is_there=bool(self.cost.outlook.existing.shares["waste_heat"]))
        if pool_heat_pump(found):
            said.append(heat.of_the_pool(found, quoted="pool_heat_pump" in quoted))
        if found.pv:
            words = {"power": plant_words.pv_power(calculation), "kwh": format_number(round(sum(found.pv.kwh), -1))}
            said.append(_("Photovoltaic panels (%(power)s) make about %(kwh)s kWh of electricity a year.") % words)
            if self.cost.outlook.existing.shares["pv"]:
                said[-1] += " " + _("They are already there.")
        return said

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
        if outlook.needs_boiler and outlook.boiler.investment_eur:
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
        """The table in a few sentences, whichever way it comes out."""
        outlook, said = self.cost.outlook, []
        words = {
            "boilers": wording.boilers(outlook.boiler_fuel, self.boilers),
            "savings": self.savings,
            "grant": wording.euros(outlook.grant_eur, 0),
            "balance": wording.euros(abs(outlook.cash_flow_eur[-1]), 0),
            "years": YEARS,
            "co2": wording.weight(abs(outlook.co2_saved_kg or 0)),
        }
        if outlook.existing and outlook.savings_eur >= 0:
            said.append(
                _("Against what is already there, you spend %(savings)s less a year, after pumping and maintenance.")
            )
        elif outlook.existing:
            said.append(
                _("Against what is already there, you spend %(savings)s more a year, after pumping and maintenance.")
            )
        elif outlook.savings_eur >= 0:
            said.append(_("Against %(boilers)s, you spend %(savings)s less a year, after pumping and maintenance."))
        else:
            said.append(_("Against %(boilers)s, you spend %(savings)s more a year, after pumping and maintenance."))
        if outlook.existing and not outlook.existing.generator:
            said.append(_("The old generator is not described, so these figures suppose %(boilers)s."))
        if outlook.grant_eur:
            said.append(_("A grant of %(grant)s is counted, if it is awarded."))
        ahead = outlook.cash_flow_eur[-1] >= 0
        said.append(
            _("After %(years)s years you are %(balance)s ahead.")
            if ahead
            else _("After %(years)s years you are still %(balance)s behind.")
        )
        if kg := round(outlook.co2_saved_kg or 0):
            said.append(_("You avoid %(co2)s of CO2 a year.") if kg > 0 else _("It emits %(co2)s more CO2 a year."))
        return [sentence % words for sentence in said]

    @property
    def first_page_is_full(self) -> bool:
        """Then the proposal's chart may pass to the second, and the list follows it with no break."""
        prose = [
            " ".join(self.addressed) * 2,
            self.caution * 2,
            self.compliance,
            *self.installed,
            " ".join(self.outcome),
        ]
        return sum(math.ceil(len(text) / _LINE_LETTERS) for text in prose) > _FIRST_PAGE_LINES

    @property
    def baseline(self) -> str:
        if self.cost.outlook.existing:
            return _("With what is already there")
        return ngettext("With a boiler alone", "With %(count)s boilers alone", self.boilers) % {
            "count": format_number(self.boilers)
        }

    @property
    def balance_title(self) -> str:
        if self.cost.outlook.existing:
            return _("Balance against what is already there, year by year")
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
        said = [self.name, plant_words.summary(cost.calculation), *filter(None, [self.caution])]
        if self.nothing:
            return "\n".join([*said, "", self.nothing]).replace("\xa0", " ")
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
            (_("Payback"), self.payback),
        ]
        said += ["", *(f"{label}: {text}" for label, text in figures), ""]
        said += [f"* {wording.INDICATIVE}"] if cost.indicative else []
        said += [f"{_('Not included')}: {text}" for text in self.left_out]
        return "\n".join([*said, *filter(None, [self.payback_note]), *self.outcome, *self.basis]).replace("\xa0", " ")


def _failure(verdict: Verdict) -> str:
    """Which rule is broken: the code, an ordinance or both."""
    if he4_status(verdict) != "fails":
        return f"{_('As calculated, this plant does not meet the municipal ordinance.')} " + (
            _("It does meet section HE4 of the building code.")
            if he4_status(verdict) == "complies"
            else _("Section HE4 of the building code requires nothing here.")
        )
    said = _("As calculated, this plant does not meet section HE4 of the building code.")
    if any(check.status == "fail" and is_ordinance(check) for check in verdict.checks):
        said += " " + _("The municipal ordinance is not met.")
    return said
