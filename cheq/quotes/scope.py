"""What the price covers and what it leaves out, in words."""

from django.utils.translation import gettext as _

from cheq.quotes import descriptions, wording
from cheq.quotes.costing import Costing
from cheq.quotes.generators import GENERATORS
from cheq.quotes.lines import Line
from cheq.quotes.schema import FRAMES, PLACE_NAMES
from cheq.ui.numbers import format_number
from solarcore._takeoff.layout import is_partly_new, is_shared_by_houses

_EQUIPMENT = ("collector", "kit", "solar_tank", *GENERATORS, "pool_heat_pump", "panel")
"""The lines whose quantities the calculation rests on."""


def _counted(line: Line) -> str:
    is_many = line.needed > 1 and line.unit == wording.unit("")
    return f"{format_number(float(line.quantity), None)} × {line.description}" if is_many else line.description


def heats_rooms(cost: Costing) -> bool:
    return any(line.item and line.item.kind == "combined_heat_pump" for line in cost.quoted)


def left_out(cost: Costing) -> list[str]:
    """What the plant needs and the price does not cover."""
    found = cost.calculation.assessment
    plant, pool = found.plant, found.spec.pool
    others = {
        _("The generators of any new dwellings"): cost.outlook.existing.generator and plant.heaters > 1,
        _("The exchanger and pump between the generator and the pool"): pool and not pool.scop,
        _("The pool's cover, which the calculation counts on"): plant.pool and plant.pool.cover,
        _("The heating circuit and its radiators or floor"): heats_rooms(cost),
        _("The buried network between the houses, which share the plant"): is_shared_by_houses(found),
        _("The building's recirculation pipes and their pump"): plant.recirculation,
    }
    return [*map(_counted, cost.outlook.left_out), *(text for text, holds in others.items() if holds)]


def nothing(cost: Costing) -> str:
    """What stands in place of the price and the savings where no line is quoted."""
    if cost.quoted:
        return ""
    if lacking := list(map(_counted, cost.outlook.left_out)):
        return _("No equipment has a price yet. The plant needs: %(items)s.") % {"items": "; ".join(lacking)}
    return str(wording.NOTHING)


def unpriced_help(cost: Costing) -> str:
    """Names what the savings rest on and the price leaves out, but for boilers that the baseline has too."""
    names = dict.fromkeys(str(PLACE_NAMES[line.key]).lower() for line in cost.outlook.added)
    text = _("The price leaves out all or part of: %(items)s. The payback counts an estimated %(sum)s more for that.")
    if not cost.outlook.added_eur:
        text = _("The savings and the payback count on equipment whose cost is not included: %(items)s.")
    words = {"items": ", ".join(names), "sum": wording.euros(cost.outlook.added_eur, 0)}
    return text % words if names else ""


def calculated_for(cost: Costing) -> str:
    """A reworded line may be another product, which nothing here has calculated."""
    main = (*_EQUIPMENT, *FRAMES, "generator_tank", "heat_recovery", "primary_insulation", "loop_insulation")
    written = (
        (line.description, descriptions.describe(line.item)) for line in cost.lines if line.item and line.key in main
    )
    items = "; ".join(calculated for typed, calculated in written if typed != calculated)
    text = _("The calculation is of this equipment, and holds only for it or its equal: %(items)s.")
    return text % {"items": items} if items else ""


def _departs(line: Line) -> bool:
    if line.key in _EQUIPMENT:
        return bool(line.item and line.item.quantity) and line.quantity != line.needed
    if line.key == "generator_tank":  # Each adds its loss to the demand.
        return line.quantity > line.needed
    return line.key == "overheating" and bool(line.item and line.item.quantity and line.lacking)


def _bare(cost: Costing) -> list[str]:
    """The lines of insulation that are shorter than their pipe."""
    metres = {line.key: line.quantity for line in cost.lines}
    pairs = (("primary_insulation", "primary_pipe"), ("loop_insulation", "loop_pipe"))
    return [key for key, pipe in pairs if key in metres and metres[key] < metres[pipe]]


def departures(cost: Costing) -> list[str]:
    """The equipment of which the user quotes another quantity than was calculated."""
    bare = _bare(cost)
    return [
        str(PLACE_NAMES[line.key])
        for line in cost.lines
        if line.key not in cost.outlook.existing.kept and (line.key in bare or _departs(line))
    ]


def partly_new(cost: Costing) -> str:
    """A project says how many collectors were there, but not what tank or circuit they had."""
    if not is_partly_new(cost.calculation.assessment):
        return ""
    return _(
        "Pipes and whole tanks are listed for the new collectors' share, and the circuit's other parts are sized for "
        "the whole field. Whatever of the solar circuit is not listed is taken to be there."
    )


def old_storage(cost: Costing) -> str:
    """The litres that the calculated plant has and its quote takes to be there, if any."""
    plant = cost.calculation.assessment.plant
    quoted = sum(float(line.quantity) for line in cost.lines if line.key == "solar_tank")
    if not is_partly_new(cost.calculation.assessment) or quoted >= plant.storage_tanks:
        return ""
    return format_number(plant.storage_l * (1 - quoted / plant.storage_tanks))
