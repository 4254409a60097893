"""What the price covers and what it leaves out, in words."""

from django.utils.text import get_text_list
from django.utils.translation import gettext as _

from cheq.quotes import wording
from cheq.quotes.costing import Costing, Line
from cheq.quotes.generators import GENERATORS
from cheq.quotes.schema import PLACE_NAMES
from cheq.ui.numbers import format_number
from solarcore._takeoff.layout import new_collectors
from solarcore._takeoff.materials import FOSSIL

_EQUIPMENT = ("collector", "kit", "solar_tank", *GENERATORS, "pool_heat_pump", "panel")
"""The lines whose quantities the calculation rests on."""


def _lacking(cost: Costing) -> list[Line]:
    """The lines with no quantity. What an enlargement keeps is not needed."""
    spared = ("labour", *cost.outlook.existing.kept)
    return [line for line in cost.lines if line.item and line.key not in spared and not line.quantity]


def _counted(cost: Costing, line: Line) -> str:
    """With how many the plant needs."""
    plant = cost.calculation.assessment.plant
    needed = dict(zip(GENERATORS, (one.units for one in plant.generators), strict=False))
    pieces = line.item.quantity if line.item and line.unit == wording.unit("") else 1
    count = (needed | {"generator_tank": plant.backup_tanks}).get(line.key, pieces)
    return f"{format_number(count)} × {line.description}" if count > 1 else line.description


def left_out(cost: Costing) -> list[str]:
    """What the plant needs and the price does not cover."""
    loop = (
        [_("The building's recirculation pipes and their pump")]
        if cost.calculation.assessment.plant.recirculation
        else []
    )
    return [*(_counted(cost, line) for line in _lacking(cost)), *loop]


def nothing(cost: Costing) -> str:
    """What stands in place of the price and the savings where no line is quoted."""
    if cost.quoted:
        return ""
    if lacking := [_counted(cost, line) for line in _lacking(cost)]:
        return _("No equipment has a price yet. The plant needs: %(items)s.") % {"items": "; ".join(lacking)}
    return str(wording.NOTHING)


def unpriced_help(cost: Costing) -> str:
    """Names the new equipment that the savings rest on and that has no price.

    A fossil boiler is none, unless an old generator is kept: the baseline has one too.
    """
    names = {
        "collector": _("the collectors"),
        "kit": _("the collectors"),
        "solar_tank": _("the solar storage"),
        "pool_heat_pump": _("the pool's heat pump"),
        "heat_recovery": _("the heat recovery unit"),
        "panel": _("the photovoltaic panels"),
    }
    for key, one in zip(GENERATORS, cost.calculation.assessment.plant.generators, strict=False):
        if one.share and (one.kind not in FOSSIL or cost.outlook.existing.generator):
            names[key] = _("the new generator")
    items = list(dict.fromkeys(names[line.key] for line in _lacking(cost) if line.key in names))
    text = _("The savings and the payback count on equipment whose cost is not included: %(items)s.")
    return text % {"items": get_text_list(list(items), _("and"))} if items else ""


def departures(cost: Costing) -> list[str]:
    """The equipment of which the user quotes another quantity than was calculated."""
    lines = (line for line in cost.lines if line.key in _EQUIPMENT and line.key not in cost.outlook.existing.kept)
    return [
        str(PLACE_NAMES[line.key])
        for line in lines
        if line.item and line.item.quantity and line.quantity != line.item.quantity
    ]


def partly_new(cost: Costing) -> str:
    """A project says how many collectors were there, but not what tank or circuit they had."""
    found = cost.calculation.assessment
    if not (found.plant.parts.pump and 0 < new_collectors(found) < found.plant.collectors):
        return ""
    return _(
        "Storage and pipes are listed for the new collectors alone, and the rest is taken to be there. The circuit's "
        "other parts are sized for the whole field."
    )
