"""What a quote's savings rest on, in words."""

from django.utils.translation import gettext as _

from cheq.quotes import wording
from cheq.quotes.costing import Costing
from cheq.ui.numbers import format_number, format_percent


def _helped_for_nothing(cost: Costing) -> bool:
    """By recovered heat or by panels that are new, and yet have no line."""
    found, quoted = cost.calculation.assessment, {line.key for line in cost.quoted}
    needed = {"waste_heat": "heat_recovery", "pv": "panel"}
    new = [one.kind for one in found.energy.sources if not cost.outlook.existing.shares.get(one.kind)]
    return any(kind in needed and needed[kind] not in quoted for kind in new)


def savings_basis(cost: Costing) -> list[str]:
    outlook, found = cost.outlook, cost.calculation.assessment
    boiler = {
        "fuel": wording.carrier(outlook.boiler_fuel),
        "efficiency": format_percent(outlook.boiler_efficiency, 0),
        "price": wording.euros(outlook.boiler.investment_eur, 0),
    }
    boiler["count"] = format_number(found.plant.heaters)
    marks = dict.fromkeys(outlook.indicative_carriers, f" ({_('indicative')})")
    prices = (
        f"{wording.carrier(kind)} {format_number(float(eur), None)}\xa0€/kWh{marks.get(kind, '')}"
        for kind, eur in outlook.eur_kwh.items()
    )
    said = [
        _("The comparison is with a boiler (%(fuel)s, %(efficiency)s efficient) that meets the same demand.") % boiler
    ]
    if outlook.existing.generator:
        said = [_("The comparison is with the generator that is already there, meeting the same demand.")]
    elif found.spec.works.kind == "enlargement":
        said.append(str(wording.NO_BOILER_PRICE))
    elif found.plant.heaters > 1 and outlook.boiler.investment_eur:
        said.append(_("One is counted in each dwelling: %(count)s boilers, for %(price)s in all.") % boiler)
        if outlook.needs_boiler:
            said.append(_("The plant needs them as its backup and they are not quoted, so they count on both sides."))
    elif outlook.needs_boiler:
        said.append(_("The plant needs a backup that is not quoted, so the boiler is counted on both sides."))
    elif outlook.boiler.investment_eur:
        said.append(_("That boiler, which need not be bought, is taken to cost %(price)s.") % boiler)
    if outlook.existing:
        said.append(str(wording.EXISTING))
    said.append(_("Energy prices: %(prices)s.") % {"prices": "; ".join(prices)})
    words = {"tax": wording.tax(cost.calculation)[0]}
    said.append(
        (_("Costs include %(tax)s.") if outlook.with_tax else _("Costs leave out %(tax)s, which the owner deducts."))
        % words
    )
    said.append(_("Prices stay as they are today, with no interest, standing charges or replacements."))
    if _helped_for_nothing(cost):
        said.append(_("The savings include the energy of equipment that is not in this quote."))
    if found.pv:
        said.append(_("Only the solar electricity that hot water can use in each month is counted."))
    if found.spec.regulation == "he4-2013" and min(found.spec.demand.occupancy or (1,)) < 1:
        said.append(_("HE4 2013 takes the building as full all year, so the real savings will be smaller."))
    return said
