"""What the price covers and what it leaves out, in words."""

from django.utils.text import get_text_list
from django.utils.translation import gettext as _

from cheq.quotes.costing import Costing


def unpriced_help(cost: Costing) -> str:
    """Names the new equipment that earns savings and has no price."""
    found, quoted = cost.calculation.assessment, {line.key for line in cost.quoted}
    new = {one.kind for one in found.energy.sources if not cost.outlook.existing.shares.get(one.kind)}
    helps = {
        _("the heat recovery unit"): "waste_heat" in new and "heat_recovery" not in quoted,
        _("the photovoltaic panels"): "pv" in new and "panel" not in quoted,
    }
    if not any(helps.values()):
        return ""
    text = _("The savings and the payback count on equipment whose cost is not included: %(items)s.")
    return text % {"items": get_text_list([name for name, holds in helps.items() if holds], _("and"))}
