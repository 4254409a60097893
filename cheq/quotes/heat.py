"""What gives the year's heat, for hot water and any pool together, in the owner's words."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from cheq.quotes import wording
from cheq.quotes.generators import pool_heat_pump, sources_of, topped_up
from cheq.ui.numbers import format_percent
from solarcore.results import Assessment, Source


def _share(found: Assessment, sources: Iterable[Source]) -> float:
    return sum(sum(one.heat_kwh) for one in sources) / (sum(sum(one.heat_kwh) for one in found.energy.sources) or 1)


def share_of(found: Assessment, kind: str) -> float:
    return _share(found, (one for one in found.energy.sources if one.kind == kind))


def of_the_pool(found: Assessment, *, quoted: bool) -> str:
    share = format_percent(_share(found, pool_heat_pump(found)), 0)
    said = [_("The pool has a heat pump of its own."), _("It gives %(share)s of the year's heat.") % {"share": share}]
    return " ".join(said if quoted else [*said, unpriced(is_there=False)])


def unpriced(*, is_there: bool) -> str:
    return _("It is already there, and is kept.") if is_there else _("It is not included in the price.")


def generator(found: Assessment, at: int, *, quoted: bool) -> str:
    """A heat pump's share leaves out the resistance, which is named after the one with the lowest rating."""
    plant, works = found.plant, found.spec.works
    own = plant.generators[at]
    said = [wording.generator(own, backup=bool(plant.collectors), heaters=plant.heaters)]
    if own.share < 1 or pool_heat_pump(found):
        share = format_percent(_share(found, sources_of(found, at)), 0)
        said.append(_("It gives %(share)s of the year's heat.") % {"share": share})
    if not quoted:
        said.append(unpriced(is_there=works.kind == "enlargement" and bool(works.existing_backup)))
    if topped_up(found) == at and round(topped := share_of(found, "resistance"), 2):
        text = _("An electric resistance finishes heating the water, and gives %(share)s of the year's heat.")
        said.append(text % {"share": format_percent(topped, 0)})
    return " ".join(said)
