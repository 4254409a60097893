"""A quote's savings, and what they rest on, in words."""

from django.utils.text import get_text_list
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from cheq.quotes import descriptions, wording
from cheq.quotes.costing import Costing
from cheq.quotes.generators import GENERATORS, pv_used_kwh
from cheq.quotes.outlook import YEARS
from cheq.quotes.scope import heats_rooms
from cheq.ui.numbers import format_number, format_percent


def is_supposed(cost: Costing) -> bool:
    """Whether a boiler stands in for the old generator of an enlargement."""
    return cost.calculation.assessment.spec.works.kind == "enlargement" and not cost.outlook.existing.generator


def are_shown(cost: Costing) -> bool:
    """Those against a boiler that neither the plant nor, perhaps, the building has await the installer's word."""
    if not cost.quoted or cost.terms.savings is not None:
        return bool(cost.quoted and cost.terms.savings)
    generators = cost.calculation.assessment.plant.generators
    return not is_supposed(cost) or all(one.kind == cost.outlook.boiler_fuel for one in generators)


def why_withheld(cost: Costing) -> str:
    """For the installer."""
    if not cost.quoted or are_shown(cost):
        return ""
    if cost.terms.savings is False:
        return _("The proposal gives the price alone, without savings or payback.")
    text = _(
        "The proposal gives no savings, as the project does not say what heats the building's water now. Show them "
        "only if a fair comparison is with %(boilers)s, and with no collectors or panels but the project's."
    )
    return text % {"boilers": _boilers(cost)}


def _boilers(cost: Costing) -> str:
    return wording.boilers(cost.outlook.boiler_fuel, cost.calculation.assessment.plant.heaters)


def suppositions(cost: Costing) -> list[str]:
    """Those too weighty for the small print."""
    spec, said = cost.calculation.assessment.spec, []
    if is_supposed(cost):
        said.append(
            _("The savings are not against the old generator: they suppose %(boilers)s.") % {"boilers": _boilers(cost)}
        )
    if spec.works.kind == "enlargement" and not cost.calculation.assessment.plant.collectors:
        said.append(_("If the building already has solar collectors, they are left out, and it will save less."))
    if (
        spec.regulation == "he4-2013"
        and (spec.demand.uses or spec.demand.other_l_day)
        and min(spec.demand.occupancy or (1,)) < 1
    ):
        said.append(_("HE4 2013 takes the building as full all year, so the real savings will be smaller."))
    found = cost.calculation.assessment
    if found.pv and 2 * pv_used_kwh(found) < sum(found.pv.kwh) and not cost.outlook.existing.shares["pv"]:
        said.append(_("The panels are counted at their whole price, but most of their electricity is not valued here."))
    if heats_rooms(cost):
        said.append(_("The heat pump is counted at its whole price, but what it saves on heating is not valued here."))
    return said


def payback_note(cost: Costing) -> str:
    """The price over the savings would give another figure, so this says which sum is paid back."""
    outlook, count = cost.outlook, cost.calculation.assessment.plant.heaters
    if outlook.payback_years is None or (outlook.extra_eur == cost.price_eur and not outlook.added_eur):
        return ""
    spared = ngettext("the boiler that need not be bought", "the %(count)s boilers that need not be bought", count)
    if outlook.backup_eur and cost.calculation.assessment.pool:
        spared = _("what a smaller boiler saves")
    spared %= {"count": format_number(count)}
    if any(line.key in GENERATORS and line.item and line.item.kind == "boiler" for line in cost.quoted):
        spared = _("what would be spent on boilers anyway")
    reasons = {
        _("the grant"): outlook.grant_eur,
        _("the tax (if the owner deducts it)"): cost.price_eur != outlook.quote_eur,
        spared: outlook.boiler.investment_eur - outlook.backup_eur,
    }
    less = get_text_list([reason for reason, holds in reasons.items() if holds], _("and"))
    parts = [_("the price and what it leaves out") if outlook.added_eur else _("the price")]
    parts += [_("less %(what)s") % {"what": less}] if less else []
    words = {"sum": wording.euros(outlook.extra_eur, 0), "parts": ", ".join(parts)}
    if outlook.extra_eur <= 0:
        return _("Nothing is left to pay back after counting %(parts)s.") % words
    return _("The payback is of %(sum)s: %(parts)s.") % words


def outcome(cost: Costing) -> list[str]:
    """The table in a few sentences, whichever way it comes out."""
    outlook, other = cost.outlook, _boilers(cost)
    if outlook.existing.generator:
        other = _("serving the enlarged building with what is already there")
    elif outlook.existing:
        other = _("%(boilers)s and the rest of what is already there") % {"boilers": other}
    words = {
        "other": other,
        "savings": wording.euros(abs(outlook.savings_eur), 0),
        "grant": wording.euros(outlook.grant_eur, 0),
        "balance": wording.euros(abs(outlook.cash_flow_eur[-1]), 0),
        "years": YEARS,
        "co2": wording.weight(abs(outlook.co2_saved_kg or 0)),
    }
    said = [
        _("Against %(other)s, running it costs %(savings)s less a year.")
        if outlook.savings_eur >= 0
        else _("Against %(other)s, running it costs %(savings)s more a year.")
    ]
    if outlook.grant_eur:
        said.append(_("A grant of %(grant)s is counted, if it is awarded."))
    said.append(
        _("After %(years)s years you are %(balance)s ahead.")
        if outlook.cash_flow_eur[-1] >= 0
        else _("After %(years)s years you are %(balance)s behind.")
    )
    if kg := round(outlook.co2_saved_kg or 0):
        said.append(_("You avoid %(co2)s of CO2 a year.") if kg > 0 else _("It emits %(co2)s more CO2 a year."))
    return [sentence % words for sentence in said]


def _compared_with(cost: Costing) -> list[str]:
    outlook, heaters = cost.outlook, cost.calculation.assessment.plant.heaters
    if outlook.existing.generator:
        return [_("The comparison is with the generator that is already there, meeting the same demand.")]
    words = {
        "fuel": descriptions.carrier(outlook.boiler_fuel),
        "efficiency": format_percent(outlook.boiler_efficiency, 0),
        "price": wording.euros(outlook.boiler.investment_eur, 0),
        "own": wording.euros(outlook.backup_eur, 0),
        "count": format_number(heaters),
    }
    said = [_("The comparison is with a boiler (%(fuel)s, %(efficiency)s efficient) that meets the same demand.")]
    if is_supposed(cost):
        said.append(str(wording.NO_BOILER_PRICE))
    elif outlook.boiler.investment_eur:
        said.append(
            _("One is counted in each dwelling: %(count)s boilers, for %(price)s in all.")
            if heaters > 1
            else _("That boiler is taken to cost %(price)s.")
        )
        if outlook.backup_eur:
            said.append(_("The plant's investment adds %(own)s for heat generation that it needs and is not quoted."))
    else:
        said.append(_("The owner is taken to have that boiler already."))
    return [sentence % words for sentence in said]


def basis(cost: Costing) -> list[str]:
    outlook, said = cost.outlook, _compared_with(cost)
    if outlook.existing:
        said.append(str(wording.EXISTING))
    marks = dict.fromkeys(outlook.indicative_carriers, f" ({_('indicative')})")
    prices = (
        f"{descriptions.carrier(kind)} {format_number(float(eur), None)}\xa0€/kWh{marks.get(kind, '')}"
        for kind, eur in outlook.eur_kwh.items()
    )
    said.append(_("Energy prices: %(prices)s.") % {"prices": "; ".join(prices)})
    said.append(wording.tax_basis(cost.calculation, outlook))
    said.append(_("Prices stay as they are today, with no interest, standing charges or replacements."))
    if outlook.plant.pumping_kwh:
        said.append(_("The CO2 includes that of the pumps' electricity."))
    if cost.calculation.assessment.pv:
        said.append(
            _("Solar electricity counts up to what hot water uses in each month, at any hour, which is optimistic.")
        )
    return said
