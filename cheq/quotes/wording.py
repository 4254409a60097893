"""The words of a quote."""

from decimal import Decimal

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext, pgettext

from cheq.projects.calculation import Calculation
from cheq.quotes.descriptions import carrier, describe
from cheq.quotes.lines import MEASURED
from cheq.quotes.outlook import YEARS, Outlook
from cheq.ui.numbers import format_number
from solarcore._takeoff.materials import Item
from solarcore.plant import Backup

INDICATIVE = gettext_lazy("Indicative price, to be confirmed.")
EXISTING = gettext_lazy("Equipment that was already there earns no savings.")
NO_BOILER_PRICE = gettext_lazy("In an enlargement, no boiler is deducted from the investment or added to it.")
NOTHING = gettext_lazy("There is nothing new to install, and so nothing to price.")


def unit(kind: str) -> str:
    return MEASURED.get(kind) or pgettext("one of a quote", "unit")


def euros(value: Decimal, decimals: int = 2) -> str:
    return f"{format_number(float(value), decimals)}\xa0€"


def tax(calculation: Calculation) -> tuple[str, Decimal]:
    """The name of the territory's sales tax, and the rate that a blank takes."""
    own = {"canarias": ("IGIC", "0.07"), "ceuta_melilla": ("IPSI", "0.10")}
    name, rate = own.get(calculation.place.site.territory, (_("VAT"), "0.21"))
    return name, Decimal(rate)


def tax_basis(calculation: Calculation, outlook: Outlook) -> str:
    said = _("Costs include %(tax)s.")
    if not outlook.with_tax:
        said = _("Costs leave out %(tax)s, supposing that the owner deducts it.")
    return said % {"tax": tax(calculation)[0]}


def payback(outlook: Outlook) -> str:
    years = outlook.payback_years
    if years is None:
        return _("It does not pay back")
    if years > YEARS:
        return _("Over %(years)s years") % {"years": YEARS}
    return _("%(years)s years") % {"years": format_number(years, 1)} if years >= 0.05 else _("From the first day")


def weight(kg: float) -> str:
    return f"{format_number(kg / 1000, 1)}\xa0t" if abs(kg) >= 1000 else f"{format_number(kg)}\xa0kg"


def generator(one: Backup, *, backup: bool, heaters: int, idle: bool) -> str:
    """What it does, in the owner's words."""
    words = {"fuel": carrier(one.carrier), "scop": format_number(one.heat_per_final_kwh, 1)}
    name = {
        "heat_pump": _("A heat pump, which gives about %(scop)s kWh of heat for each kWh that it uses,"),
        "electricity": _("An electric heater"),
        "district": _("The district heating network"),
    }.get(one.kind, _("A boiler (%(fuel)s)"))
    if one.kind == "heat_pump" and one.drive == "thermal":
        name = _("A gas-driven heat pump, which gives about %(scop)s kWh of heat for each kWh of gas,")
    sentence = (
        _("%(generator)s takes over when there is too little sun.") if backup else _("%(generator)s heats the water.")
    )
    if idle:
        sentence = _("%(generator)s stands in reserve.")
    said = sentence % {"generator": name % words}
    words = {"count": format_number(one.units), "sentence": said[0].lower() + said[1:]}
    if one.units == 1:
        return said
    if one.units == heaters:
        return _("In each of the %(count)s dwellings, %(sentence)s") % words
    return f"{said} {_('There are %(count)s of them.') % words}"


def boilers(fuel: str, count: int) -> str:
    """Those that a plant is compared with, within a sentence."""
    words = ngettext("a boiler (%(fuel)s)", "%(count)s boilers, one in each dwelling (%(fuel)s)", count)
    return words % {"fuel": carrier(fuel), "count": format_number(count)}


def amount_of(item: Item) -> str:
    return f"{format_number(item.quantity, None)}\xa0{unit(item.kind)}"


def change(before: Item | None, after: Item | None) -> str:
    """One line's, since it was last reviewed."""
    if before and after and describe(before) == describe(after):
        return f"{describe(after)}: {amount_of(before)} → {amount_of(after)}"
    old, new = (f"{describe(item)} ({amount_of(item)})" if item else "" for item in (before, after))
    if before and after:
        return f"{old} → {new}"
    return _("New: %(line)s") % {"line": new} if after else _("No longer needed: %(line)s") % {"line": old}
