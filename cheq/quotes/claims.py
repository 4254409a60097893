"""What a quote says of the law: a sentence or two for the owner, and the cautions in full for the installer."""

from django.utils.translation import gettext as _

from cheq.projects.presentation.findings import cautions, he4_status, is_ordinance
from cheq.quotes import descriptions, heat, scope, wording
from cheq.quotes.costing import Costing
from cheq.quotes.lines import Line, is_lump_sum
from cheq.quotes.outlook import WITHOUT_MAINS_GAS
from cheq.quotes.prices import cents, indicative_eur
from cheq.quotes.schema import PLACE_NAMES
from cheq.ui.numbers import format_number, format_percent, format_share
from cheq.wording import check_message, is_of_the_increase
from solarcore.results import Assessment, Verdict

_FAR_OFF = 20
"""Times the indicative price, either way."""
_COULD_OVERTURN = ("new_generator_in_enlargement", "new_equipment_unstated")


def _failure(verdict: Verdict) -> str:
    """Which rule is broken: the code, an ordinance or both."""
    if he4_status(verdict) != "fails":
        return _("As calculated, this plant does not meet the municipal ordinance.")
    said = _("As calculated, this plant does not meet section HE4 of the building code.")
    if any(check.status == "fail" and is_ordinance(check) for check in verdict.checks):
        said += " " + _("The municipal ordinance is not met.")
    return said


def _could_fail(found: Assessment) -> bool:
    """Whether another answer to an open question is known to fail the plant."""
    doubts = {one.id for one in cautions(found) if one.status == "caution"}
    return any(
        one.code in doubts and ("turns_to" in one.values or one.code in _COULD_OVERTURN) for one in found.notices
    )


def _reservations(found: Assessment) -> list[str]:
    statuses = {one.status for one in cautions(found)}
    said = {
        "caution": _("That result rests on data that the technician has still to confirm."),
        "condition": _("It holds only for the months of use and the occupancy that the project declares."),
    }
    return [sentence for status, sentence in said.items() if status in statuses]


def caution(cost: Costing) -> str:
    """What takes the place of the claim of compliance."""
    found, said = cost.calculation.assessment, []
    if found.verdict.status == "fails":
        said.append(_failure(found.verdict))
        if (status := he4_status(found.verdict)) != "fails" and not cautions(found):
            said.append(
                _("It does meet section HE4 of the building code.")
                if status == "complies"
                else _("Section HE4 of the building code requires nothing here.")
            )
    elif (longer := cost.with_longer_pipes) and longer.verdict.status == "fails":
        said.append(_("With the metres of pipe that are quoted, this plant does not comply by calculation."))
    elif _could_fail(found):
        said.append(_("Whether this plant complies depends on data that the technician has still to confirm."))
    if departures := scope.departures(cost):
        text = _(
            "The quantities quoted differ from the plant that was calculated (%(lines)s). The check against HE4 and "
            "any savings are those of the calculated plant."
        )
        said.append(text % {"lines": ", ".join(departures).lower()})
    return " ".join(said)


def _of_he4(found: Assessment) -> list[str]:
    verdict = found.verdict
    said: list[str] = []
    if he4_status(verdict) != "complies":
        return said
    if found.spec.regulation != "he4-2019":
        text = _("By calculation, the plant meets section HE4 of the building code, in its edition of %(year)s.")
        minimums = (check for check in verdict.checks if check.id in ("minimum", "pool_minimum"))
        return [text % {"year": found.spec.regulation[-4:]}, *map(check_message, minimums)]
    if any(check.id == "minimum" for check in verdict.checks):
        text = _(
            "By calculation, the plant meets section HE4 of the building code: %(share)s of the hot water's energy "
            "counts as renewable, and the minimum is %(minimum)s."
        )
        if is_of_the_increase(verdict):
            text = _(
                "By calculation, the plant meets section HE4 of the building code: %(share)s of the energy that the "
                "enlargement adds to hot water counts as renewable, and the minimum is %(minimum)s."
            )
        said.append(text % _shares(verdict))
    if found.pool and any(check.id == "pool_minimum" for check in verdict.checks):
        text = _(
            "By calculation, the covered pool meets section HE4 of the building code: %(share)s of its "
            "heat counts, and the minimum is %(minimum)s."
        )
        said.append(text % _shares(found.pool.verdict))
    return said


def _shares(verdict: Verdict) -> dict[str, str]:
    return {
        "share": format_share(verdict.achieved_fraction),
        "minimum": format_percent(verdict.required_fraction, None),
    }


def compliance(cost: Costing) -> str:
    found = cost.with_longer_pipes or cost.calculation.assessment
    if caution(cost):
        return ""
    said = _of_he4(found)
    if met := [check for check in found.verdict.checks if check.id in ("ordinance", "pool_ordinance")]:
        said += [_("By calculation, it meets the municipal ordinance."), *map(check_message, met)]
    if not said:
        return ""
    if found.plant.set_point_c < 60 and any(one.kind == "heat_pump" for one in found.plant.generators):
        said.append(
            _("The water is taken to be set to %(t)s °C.") % {"t": format_number(found.plant.set_point_c, None)}
        )
    if litres := scope.old_storage(cost):
        said.append(_("It needs %(litres)s litres of solar storage to be there already.") % {"litres": litres})
    return " ".join([*said, *_reservations(found), _("The report that justifies it is a separate document.")])


def _is_far_off(line: Line) -> bool:
    """As a price is whose thousands were read as decimals, or the reverse. A lump sum is not one unit's price."""
    if not line.item or not line.unit_price_eur or is_lump_sum(line.item, line.quantity):
        return False
    usual = indicative_eur(line.item)
    return not usual / _FAR_OFF <= line.unit_price_eur <= usual * _FAR_OFF


def _odd_sums(cost: Costing) -> list[str]:
    text = _("%(line)s: %(price)s for each %(unit)s is far from the usual price. Check its thousands and decimals.")
    said = [
        text % {"line": PLACE_NAMES[line.key], "price": wording.euros(line.unit_price_eur), "unit": line.unit}
        for line in filter(_is_far_off, cost.quoted)
    ]
    outlook = cost.outlook
    if outlook.boilers > 1 and 0 < 1.5 * (cost.terms.boiler_eur or 0) < outlook.usual_boiler_eur:
        text = _("%(sum)s is taken as the price of all %(count)s boilers of the comparison, not of each.")
        said.append(text % {"sum": wording.euros(cents(cost.terms.boiler_eur or 0)), "count": outlook.boilers})
    if cost.total_eur < 0:
        said.append(_("The discounts are larger than the price."))
    elif cents(cost.terms.grant_eur or 0) > outlook.grant_eur:
        text = _("The grant is larger than the price, so only %(sum)s of it is counted.")
        said.append(text % {"sum": wording.euros(outlook.grant_eur)})
    return said


def to_check(cost: Costing) -> list[str]:
    """For the installer alone: they tell what to do on a form."""
    found, outlook = cost.calculation.assessment, cost.outlook
    said, quoted = [one.message for one in cautions(found)], {line.key: line.item for line in cost.quoted}
    if found.spec.works.kind == "enlargement" and "pool_heat_pump" in quoted:
        said.append(_("The pool's heat pump is priced as new. If it is already there, give it a quantity of 0."))
    said += [
        _("By calculation this is hardly ever used. Check that it is needed: %(line)s.") % {"line": one}
        for one in heat.idle(cost)
    ]
    if litres := scope.old_storage(cost):
        text = _(
            "%(litres)s litres of solar storage are taken to be there already. If there are fewer, quote more tanks "
            "or calculate with the real storage."
        )
        said.append(text % {"litres": litres})
    if cost.with_longer_pipes:
        text = _(
            "You quote more pipe than was calculated. Give its length in the project, so that the rest follows it."
        )
        said.append(text)
    if scope.calculated_for(cost):
        said.append(_("You have reworded main equipment. If it is another product or size, change it in the project."))
    if any(item and item.kind == "boiler" for item in quoted.values()):
        said.append(_("The calculated hours and connections leave out the boiler. Add its fitting and flue."))
    dearest = max((line.unit_price_eur for line in cost.quoted if not line.item), default=0)
    lump_sums = (line.unit_price_eur if line.unit == wording.unit("") else line.amount_eur for line in outlook.left_out)
    if any(0 < eur <= 2 * dearest for eur in lump_sums):
        said.append(_("If an added line supplies something that is not included, give that its quantity, at 0 €."))
    said += _odd_sums(cost)
    if any(item and descriptions.is_outsize(item) for item in quoted.values()):
        said.append(_("A tank is larger than the usual sizes. If it is split into several, calculate again."))
    if cost.calculation.place.site.territory in WITHOUT_MAINS_GAS and "natural_gas" in outlook.eur_kwh:
        said.append(_("The figures are for natural gas, and this territory has no mains gas. Check the fuel."))
    return said
