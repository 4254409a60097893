"""The words of a comparison."""

from collections.abc import Mapping

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from cheq import wording
from cheq.catalog.schema import BACKUP_KINDS
from cheq.comparison.outcomes import Plant
from cheq.comparison.solutions import Comparison, Solution
from cheq.projects.schema.project import SYSTEMS
from cheq.quotes import wording as quote_wording
from cheq.quotes.descriptions import carrier
from cheq.quotes.generators import GENERATORS
from cheq.quotes.scope import unpriced_help
from cheq.sizing import wording as sizing_wording
from cheq.ui.numbers import format_number, format_percent, format_share
from solarcore._takeoff.layout import is_shared_by_houses
from solarcore.findings import Values
from solarcore.plant import Backup


def failure(plant: Plant) -> str:
    check = next(one for one in plant.calculation.assessment.verdict.checks if one.status == "fail")
    return f"{wording.check_title(check)}: {wording.check_message(check)}"


def shortfall(heater: Plant | None, cause: Values | None) -> str:
    """Why a heat pump falls short or, where none could be used, the ``cause`` that puts it beyond its test."""
    if heater is None:
        if cause is None:
            return _("No catalogue model is rated for this climate.")
        if cause["cause"] == "recirculation":
            return _("With a recirculation, a catalogue COP cannot prove compliance.")
        return _("The demand is beyond the tapping profile for which the catalogue COP was tested.")
    backup = heater.calculation.assessment.plant.backup
    said = _("A SCOPdhw of %(scop)s, rated at %(t)s °C, falls short for water at %(water)s °C.") % {
        "scop": format_number(backup.heat_per_final_kwh, 2),
        "t": format_number(backup.preparation_c or 0, None),
        "water": format_number(heater.calculation.assessment.plant.set_point_c, None),
    }
    if lower_c := wording.Situation.of(heater.calculation.assessment).lower_set_point_c:
        said += " " + _("In dwellings, the set point may be lowered to %(t)s °C.") % {"t": format_number(lower_c, None)}
    return said


def scop_needed(needs: Mapping[str, float]) -> str:
    if "backup.scop_dhw" not in needs:
        return _("No heat pump reaches this minimum alone.")
    scop, rated_c = needs["backup.scop_dhw"], needs["backup.preparation_c"]
    words = _("It needs a declared SCOPdhw of at least %(scop)s, rated at %(t)s °C.")
    return words % {"scop": format_number(scop, 2), "t": format_number(rated_c, None)}


def pool_scop_needed(scop: float) -> str:
    words = _("The pool needs a heat pump of its own, with a declared SCOP of at least %(scop)s.")
    return words % {"scop": format_number(scop, 2)}


def _generator(generator: Backup, name: str | None) -> str:
    if generator.kind != "heat_pump":
        return str(BACKUP_KINDS[generator.kind])
    words = _("%(name)s, SCOPdhw %(scop)s at %(t)s °C") % {
        "name": generator.model.name if generator.model else name or BACKUP_KINDS["heat_pump"],
        "scop": format_number(generator.heat_per_final_kwh, 2),
        "t": format_number(generator.preparation_c or 0, None),
    }
    return f"{words} ({_('declared by you')})" if generator.rating == "declared" else words


def equipment(solution: Solution) -> list[str]:
    """What would be installed."""
    project, plant = solution.plant.calculation.project, solution.found.plant
    names = project.backup.name, project.backup.second.name if project.backup.second else None
    generators = " + ".join(_generator(*pair) for pair in zip(plant.generators, names, strict=False))
    if plant.backup.units > 1:
        generators = f"{format_number(plant.backup.units)} × {generators}"
    if plant.collectors:
        lines = [sizing_wording.plant(plant), plant.collector.name, _("Backup: %(kind)s") % {"kind": generators}]
        lines += [str(SYSTEMS[project.system])] if plant.parts.pump else []
    else:
        lines = [generators, str(SYSTEMS[project.system])]
    if (array := plant.pv) and project.pv:
        figures = {"kw": format_number(array.peak_kw, None), "tilt": format_number(array.tilt_deg, None)}
        count = project.pv.panels
        words = "%(kw)s kWp"
        if count:
            words = ngettext(
                "%(count)s panel (%(kw)s kWp) at %(tilt)s°", "%(count)s panels (%(kw)s kWp) at %(tilt)s°", count
            )
        lines.append(words % {**figures, "count": format_number(count or 0)})
        lines += [_("Wired to the heater")] if project.pv.connection == "heater" else []
    if project.pool and project.pool.scop:
        lines.append(_("Pool heat pump, SCOP %(scop)s") % {"scop": format_number(project.pool.scop, 2)})
    elif project.pool:
        lines.append(_("It heats the pool too"))
    return list(filter(None, [_among_houses(solution), *lines]))


def _among_houses(solution: Solution) -> str:
    plant = solution.found.plant
    if not (solution.found.spec.demand.single_family and plant.dwellings > 1):
        return ""
    if not is_shared_by_houses(solution.found):
        words = _("A plant in each of the %(count)s houses")
    elif plant.heaters > 1:
        words = _("Collectors shared by the %(count)s houses")
    else:
        words = _("One plant shared by the %(count)s houses")
    return words % {"count": format_number(plant.dwellings)}


def shares(solution: Solution) -> dict[str, str]:
    """By name, with the one that HE4 judges first."""
    own, pool = format_share(solution.found.verdict.achieved_fraction), solution.found.pool
    if pool is None:
        return {_("Renewable share"): own}
    of_pool = format_share(pool.verdict.achieved_fraction)
    if solution.pool_leads:
        return {_("Covered pool"): of_pool, _("Hot water"): own}
    return {_("Renewable share"): own, _("Pool"): of_pool}


def cautions(solution: Solution) -> list[str]:
    """What would stand beside its verdict, and what its money leaves out."""
    said = [wording.describe(notice) for notice in solution.found.notices if notice.rank == "verdict"]
    outlook = solution.cost.outlook
    if solution.found.pv:
        said.append(_("Its running cost is optimistic: it holds only if the water is heated while the sun shines."))
    if is_shared_by_houses(solution.found):
        said.append(_("Its price leaves out the buried network between the houses."))
    if not outlook.backup_eur and any(one.key in GENERATORS and one not in outlook.added for one in outlook.left_out):
        said.append(_("Its backup boiler is not in its price. Add it, if it must be bought, before you compare costs."))
    return list(filter(None, [*said, unpriced_help(solution.cost)]))


def requirement(comparison: Comparison) -> str:
    """What HE4 asks of the hot water and of any pool."""
    said, found = [_of_hot_water(comparison)], [one.found for one in comparison.solutions]
    if any(wording.is_of_the_increase(one.verdict) for one in found):
        said.append(_("The contribution is a share of the increase in demand."))
    if pool := next((one.pool for one in found if one.pool), None):
        share = format_percent(pool.verdict.required_fraction, None)
        said.append(_("The covered pool has a minimum of its own, %(share)s.") % {"share": share})
    if share_asked := next((one.spec.works.ordinance_fraction for one in found), None):
        text = _("Each also meets the municipal ordinance, which asks for %(share)s.")
        said.append(text % {"share": format_percent(share_asked, None)})
    return " ".join(said)


def _of_hot_water(comparison: Comparison) -> str:
    """It depends on each plant's own losses."""
    asked = sorted({one.found.verdict.required_fraction for one in comparison.solutions})
    if not asked:
        return ""
    if not asked[-1]:
        return _("HE4 requires no contribution to this building's hot water.")
    if not asked[0]:
        if len({one.is_enlargement for one in comparison.solutions}) > 1:
            words = _(
                "HE4 asks nothing of this enlargement's hot water, but %(share)s if all its generation is replaced."
            )
            return words % {"share": format_percent(asked[-1], None)}
        return _("Whether HE4 applies to the hot water here depends on each plant's losses.")
    ends = {"low": format_percent(asked[0], None), "high": format_percent(asked[-1], None)}
    if len(asked) > 1:
        return _("HE4 asks for %(low)s to %(high)s here, by each plant's demand with its losses.") % ends
    return _("HE4 asks for at least %(low)s here.") % ends


def boiler_name(solution: Solution) -> str:
    if solution.baseline.existing:
        return _("Keeping what is already there")
    fuel = {"fuel": carrier(solution.cost.outlook.boiler_fuel)}
    if solution.baseline.boilers > 1:
        return _("A boiler in each dwelling (%(fuel)s)") % fuel
    return _("One boiler (%(fuel)s)") % fuel


def basis(comparison: Comparison) -> list[str]:
    """What the money rests on."""
    if not comparison.solutions:
        return []
    first, outlooks = comparison.solutions[0], [one.baseline for one in comparison.solutions]
    efficiencies = dict.fromkeys(format_percent(one.boiler_efficiency, 0) for one in outlooks)
    boiler = {"fuel": carrier(outlooks[0].boiler_fuel), "efficiency": " / ".join(efficiencies)}
    prices = {
        kind: f"{carrier(kind)} {format_number(float(eur), None)}\xa0€/kWh"
        + (f" ({_('indicative')})" if kind in outlook.indicative_carriers else "")
        for outlook in comparison.outlooks
        for kind, eur in outlook.eur_kwh.items()
    }
    said = [
        _("Savings are against a boiler (%(fuel)s, %(efficiency)s efficient) that meets each plant's own demand.")
        % boiler,
        _("Energy prices: %(prices)s.") % {"prices": "; ".join(prices.values())},
        _("The running cost is energy, pumping and maintenance, for hot water and any pool."),
        quote_wording.tax_basis(first.plant.calculation, outlooks[0]),
        _("Prices stay as they are today, with no interest, standing charges or replacements."),
    ]
    on_frames = comparison.building.get("field.mounting") in (None, "general")
    if all(one.existing.generator for one in outlooks):
        said[0] = _("Savings are against what is already there, with its present generator.")
    if any(
        one.baseline.boilers != one.cost.outlook.boilers and not one.baseline.existing for one in comparison.solutions
    ):
        said[0] += " " + _(
            "A plant that would replace another number of boilers is given none: compare the total costs."
        )
    elif not all(one.savings for one in comparison.solutions):
        said[0] += " " + _(
            "Some plants that replace old equipment are given none: their quote does not know what was there."
        )
    if any(one.existing for one in outlooks):
        said.insert(1, str(quote_wording.EXISTING))
    if all(one.is_enlargement for one in comparison.solutions):
        said.insert(1, str(quote_wording.NO_BOILER_PRICE))
    elif any(one.cost.outlook.backup_eur for one in comparison.solutions):
        said.insert(1, _("A solar plant's investment includes its backup boiler."))
    if any(one.plant.roof_area_m2 for one in comparison.solutions) and on_frames:
        said.append(_("The roof area is level, and includes the gap behind each row of frames."))
    if any(one.cost.indicative for one in comparison.solutions):
        said.append(_("Equipment prices are indicative until you type your own in a quote, which remembers them."))
    return said
