"""What gives the year's heat, for hot water and any pool together, for somebody who has never seen such a plant."""

from collections.abc import Iterable

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from cheq.projects.presentation import plant as plant_words
from cheq.quotes import wording
from cheq.quotes.costing import Costing
from cheq.quotes.generators import GENERATORS, pool_heat_pump, pv_used_kwh, sources_of, topped_up
from cheq.ui.numbers import format_number, format_percent, format_share
from solarcore._takeoff.layout import new_collectors
from solarcore.results import Assessment, Source

_NEXT_TO_NONE = 0.005
"""It would be printed as 0 %."""


def _share(found: Assessment, sources: Iterable[Source]) -> float:
    return sum(sum(one.heat_kwh) for one in sources) / (sum(sum(one.heat_kwh) for one in found.energy.sources) or 1)


def _share_of(found: Assessment, kind: str) -> float:
    return _share(found, (one for one in found.energy.sources if one.kind == kind))


def _percent(share: float) -> str:
    """Some is not rounded to none."""
    return format_percent(share, 1 if share < 0.01 else 0)


def idle(cost: Costing) -> list[str]:
    """The descriptions of the quoted generators that give next to none of the heat."""
    found = cost.calculation.assessment
    sources = {GENERATORS[at]: sources_of(found, at) for at in range(len(found.plant.generators))}
    sources["pool_heat_pump"] = pool_heat_pump(found)
    return [
        one.description
        for one in cost.quoted
        if one.key in sources and _share(found, sources[one.key]) <= _NEXT_TO_NONE
    ]


def _gives(share: float) -> str:
    if share <= _NEXT_TO_NONE:
        return _("By calculation it is hardly ever used, so it earns no savings.")
    return _("It gives %(share)s of the year's heat.") % {"share": _percent(share)}


def _whose(cost: Costing, key: str) -> list[str]:
    """Nothing need be said of what is quoted."""
    if key in cost.outlook.existing.kept:
        return [_("It is already there, and is kept.")]
    if not (line := next((one for one in cost.lines if one.key == key and one.lacking), None)):
        return []
    if not line.quantity:
        return [_("It is not included in the price.")]
    words = {"quoted": format_number(float(line.quantity), None), "needed": format_number(float(line.needed))}
    return [_("The price includes only %(quoted)s of %(needed)s.") % words]


def _field(found: Assessment) -> str:
    plant, new = found.plant, new_collectors(found)
    words = {
        "count": format_number(plant.collectors),
        "new": format_number(new),
        "old": format_number(plant.collectors - new),
        "area": format_number(plant.area_m2, 1),
        "litres": format_number(plant.storage_l),
        "share": format_share(_share_of(found, "solar")),
    }
    if not new:
        text = _("The solar plant that is already there (%(area)s m²) is kept, and none of it is priced.")
    elif new < plant.collectors:
        text = _(
            "New solar collectors: %(new)s. With the %(old)s already there, the field has %(area)s m² and "
            "%(litres)s litres of storage."
        )
    elif plant_words.is_kit(plant):
        words["kits"] = plant_words.kits_text(plant)
        text = _("Solar water heating with its tank on the roof, which needs no pump: %(kits)s.")
    else:
        text = ngettext(
            "%(count)s solar collector (%(area)s m²) heats the water, and %(litres)s litres of storage keep it.",
            "%(count)s solar collectors (%(area)s m²) heat the water, and %(litres)s litres of storage keep it.",
            plant.collectors,
        )
    sun = _("The sun gives %(share)s of the year's heat.")
    if plant.pool:
        sun = _("The sun gives %(share)s of the year's heat for the hot water and the pool.")
    return f"{text} {sun}" % words


def _generator(cost: Costing, at: int) -> list[str]:
    """A heat pump's share leaves out the resistance, which is named after the one with the lowest rating."""
    found = cost.calculation.assessment
    plant, share = found.plant, _share(found, sources_of(found, at))
    topped = _share_of(found, "resistance") if topped_up(found) == at else 0.0
    unused = share <= _NEXT_TO_NONE
    said = [wording.generator(plant.generators[at], backup=bool(plant.collectors), heaters=plant.heaters, idle=unused)]
    if plant.second_backup or pool_heat_pump(found) or topped > _NEXT_TO_NONE or unused:
        said.append(_gives(share))
    said += _whose(cost, GENERATORS[at])
    if topped > _NEXT_TO_NONE:
        text = _("An electric resistance finishes heating the water, and gives %(share)s of the year's heat.")
        said.append(text % {"share": _percent(topped)})
    return said


def _of_the_pool(cost: Costing) -> list[str]:
    found = cost.calculation.assessment
    if not (own := pool_heat_pump(found)):
        return []
    gives = _gives(_share(found, own))
    if cost.outlook.existing.pool_heat_pump:
        return [_("The pool's heat pump is not priced, and is taken to be there already."), gives]
    return [_("The pool gets a new heat pump of its own."), gives, *_whose(cost, "pool_heat_pump")]


def _panels(cost: Costing) -> list[str]:
    found = cost.calculation.assessment
    if found.pv:
        words = {"power": plant_words.pv_power(cost.calculation), "kwh": format_number(round(sum(found.pv.kwh), -1))}
        said = [_("Photovoltaic panels (%(power)s) make about %(kwh)s kWh of electricity a year.") % words]
    elif any(one.kind == "pv" for one in found.energy.sources):
        said = [_("Photovoltaic panels give electricity to the hot water.")]
    else:
        return []
    used = pv_used_kwh(found)
    said.append(_("The hot water is credited with %(kwh)s kWh of it.") % {"kwh": format_number(round(used, -1))})
    if cost.outlook.existing.shares["pv"]:
        said.append(_("They are already there."))
    elif not any(line.key == "panel" for line in cost.quoted):
        said.append(_("They are not included in the price."))
    return said


def described(cost: Costing) -> list[str]:
    """A paragraph for each source."""
    found = cost.calculation.assessment
    said = [[_field(found)]] if found.plant.collectors else []
    said += [_generator(cost, at) for at in range(len(found.plant.generators))]
    if recovered := _share_of(found, "waste_heat"):
        text = _("A heat recovery unit gives %(share)s of the year's heat.") % {"share": _percent(recovered)}
        said.append([text, *_whose(cost, "heat_recovery")])
    return [" ".join(sentences) for sentences in (*said, _of_the_pool(cost), _panels(cost)) if sentences]
