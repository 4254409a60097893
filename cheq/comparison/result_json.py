"""A comparison as JSON and as text. Other programs are written against these names: add, never rename."""

from typing import Any

from django.utils.translation import gettext as _

from cheq.comparison import wording
from cheq.comparison.solutions import KINDS, Comparison, Solution
from cheq.projects.presentation.results import STATUS_WORDS
from cheq.quotes.costing import costing
from cheq.quotes.outlook import YEARS, Option
from cheq.quotes.wording import euros
from cheq.schema import to_document
from cheq.ui.numbers import format_number


def _money(option: Option) -> dict[str, Any]:
    return {
        "investment_eur": float(option.investment_eur),
        "running_eur_year": float(option.running_eur),
        "co2_kg_year": option.co2_kg,
        "lifetime_eur": float(option.lifetime_eur),
    }


def _solution(solution: Solution) -> dict[str, Any]:
    verdict, outlook, savings = solution.found.verdict, solution.baseline, solution.savings
    fuel, efficiency = outlook.boiler_fuel, outlook.boiler_efficiency
    if kept := outlook.existing.generators:
        fuel, efficiency = kept[0].carrier, kept[0].heat_per_final_kwh
    return {
        "kind": solution.kind,
        "name": solution.name,
        "equipment": wording.equipment(solution),
        "status": verdict.status,
        "required_fraction": verdict.required_fraction,
        "renewable_fraction": verdict.achieved_fraction,
        "pool_fraction": solution.found.pool.verdict.achieved_fraction if solution.found.pool else None,
        "roof_area_m2": solution.plant.roof_area_m2,
        **_money(solution.money),
        "quote_eur": float(solution.cost.total_eur),
        "savings_eur_year": float(savings.savings_eur) if savings else None,
        "payback_years": savings.payback_years if savings else None,
        "boiler": {"fuel": fuel, "efficiency": efficiency, **_money(outlook.boiler)},
        "indicative": solution.indicative,
        "notes": list(solution.plant.notes),
        "cautions": wording.cautions(solution),
        "quote_edits": {"boiler_fuel": solution.cost.outlook.boiler_fuel},
        "project": to_document(solution.plant.calculation.project),
    }


def _basis(comparison: Comparison) -> list[str]:
    """A project file does not hold the fuel of the boiler that its plant replaced."""
    fuels = (
        one.cost.outlook.boiler_fuel
        for one in comparison.solutions
        if one.cost.outlook.boiler_fuel != costing(one.plant.calculation).outlook.boiler_fuel
    )
    words = _('To quote a solution against the same boiler, give "boiler_fuel": "%(fuel)s" among the edits.')
    return [*wording.basis(comparison), *([words % {"fuel": fuel}] if (fuel := next(fuels, None)) else [])]


def comparison_json(comparison: Comparison) -> dict[str, Any]:
    return {
        "solutions": list(map(_solution, comparison.solutions)),
        "apart": [
            {"kind": kind, "name": str(KINDS[kind]), "reason": why.reason, "needs": why.needs}
            for kind, why in comparison.apart.items()
        ],
        "years": YEARS,
        "notes": list(filter(None, [wording.requirement(comparison), *_basis(comparison)])),
    }


def _lines(solution: Solution) -> list[str]:
    verdict, money, savings = solution.found.verdict, solution.money, solution.savings
    figures = wording.shares(solution) | {
        _("Roof taken"): f"{format_number(solution.plant.roof_area_m2, 1)} m²",
        _("Indicative investment") if solution.cost.indicative else _("Investment"): euros(money.investment_eur, 0),
        _("Running cost a year"): euros(money.running_eur, 0),
        _("CO₂ a year"): "—" if money.co2_kg is None else f"{format_number(money.co2_kg)} kg",
        _("Cost over %(years)s years") % {"years": YEARS}: euros(money.lifetime_eur, 0),
    }
    if savings:
        figures |= {
            _("Yearly savings"): euros(savings.savings_eur, 0),
            _("Compared with"): wording.boiler_name(solution),
        }
    rest = [" · ".join(wording.equipment(solution)), *(f"{name}: {value}" for name, value in figures.items())]
    rest += [*solution.plant.notes, *wording.cautions(solution)]
    return [f"{solution.name}: {STATUS_WORDS[verdict.status]}", *(f"  {line}" for line in rest), ""]


def comparison_text(comparison: Comparison) -> str:
    lines = [wording.requirement(comparison) or _("No solution complies yet"), ""]
    lines += [line for solution in comparison.cheapest_first for line in _lines(solution)]
    if comparison.apart:
        lines.append(_("Left out"))
        for kind, why in comparison.apart.items():
            keys = f" ({', '.join(why.needs)})" if why.needs else ""
            lines.append(f"  {KINDS[kind]}: {why.reason}{keys}")
    return "\n".join([*lines, "", *_basis(comparison)]).rstrip()
