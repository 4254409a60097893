"""Words for the checks of a verdict: what each is, what it found and what to change."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext_lazy as _

from cheq.wording.figures import Text, beside, exact, fill, nearest_limit, percent, percent_beside, share_beside
from cheq.wording.remedies import WAYS, Situation
from solarcore.findings import Check, Values
from solarcore.results import Assessment, Verdict


@dataclass(frozen=True)
class _Words:
    title: Text
    message: Text
    remedy: Text = ""
    decimals: int | None = None
    """Of the figure that is held against the limit. ``None`` is for a fraction, shown as a percentage."""


_MISSING = _("Another %(missing_kwh)s kWh a year are needed.")
_METHOD_RANGE = _Words(
    _("Validity of the method"),
    _("The plant is so far outside the data of %(method)s that its solar gain cannot prove compliance."),
    _("Bring the design within the limits that the method's warnings give, or choose the hourly simulation."),
)
CHECKS = {
    "scope": _Words(_("Scope of HE4"), "", decimals=0),
    "minimum": _Words(
        _("Minimum solar contribution to hot water"),
        _("The sun covers %(value)s of the yearly hot water demand; the minimum is %(limit)s."),
        _MISSING,
    ),
    "pool_minimum": _Words(
        _("Minimum solar contribution to the pool"),
        _("The sun covers %(value)s of the pool's yearly demand; the minimum is %(limit)s."),
        _("The pool needs another %(missing_kwh)s kWh a year."),
    ),
    "ordinance": _Words(
        _("Municipal ordinance"),
        _("%(source)s covers %(value)s of the yearly hot water demand; the ordinance asks for %(limit)s."),
        _("Another %(missing_kwh)s kWh a year of the heat that the ordinance counts are needed."),
    ),
    "pool_ordinance": _Words(
        _("Municipal ordinance, for the pool"),
        _("%(source)s covers %(value)s of the pool's yearly demand; the ordinance asks for %(limit)s."),
        _("Another %(missing_kwh)s kWh a year of the heat that the ordinance counts are needed."),
    ),
    "simulation": _Words(
        _("Confirmation by the hourly simulation"),
        _("%(title)s: %(own)s by %(method)s and %(value)s by the simulation, against a limit of %(limit)s."),
    ),
    "heat_pump_rating": _Words(
        _("Validity of the heat pump's catalogue COP"),
        "",
        _("Give the SCOPdhw that the maker declares for this plant."),
        decimals=1,
    ),
    "method_range": _METHOD_RANGE,
    "pool_method_range": replace(_METHOD_RANGE, title=_("Validity of the method for the pool")),
    "overproduction_peak": _Words(
        _("Highest monthly production"),
        _("In %(month)s the field could give %(value)s of the demand; no month may exceed %(limit)s."),
    ),
    "overproduction_months": _Words(
        _("Months of over-production"),
        _("Months in which the field could give more than the demand: %(months)s; at most %(limit)s are allowed."),
    ),
    "overheating_protection": _Words(
        _("Protection against overheating"),
        _("Months that need protection, for surplus heat or low demand: %(months)s. Measure: %(measure)s."),
    ),
    "orientation_loss": _Words(
        _("Orientation and tilt loss"),
        _("The loss is %(value)s; %(mounting)s it must be under %(limit)s."),
    ),
    "shading_loss": _Words(
        _("Loss to shading"),
        _("The loss is %(value)s; %(mounting)s it must be under %(limit)s."),
        _("Move the collectors away from the obstacles, or raise them."),
    ),
    "total_loss": _Words(
        _("Orientation, tilt and shading losses together"),
        _("The loss is %(value)s; %(mounting)s it must be under %(limit)s."),
        _("Improve the orientation or the tilt, or cut the shading."),
    ),
    "storage_ratio": _Words(
        _("Storage for the collector area (V/A)"),
        _("V/A is %(value)s l/m²; it must be above %(low)s and under %(high)s."),
        _("Choose a solar storage of more than %(least_l)s l and less than %(most_l)s l."),
        decimals=1,
    ),
    "plant_efficiency": _Words(
        _("Mean efficiency of the plant"),
        _("The plant delivers %(value)s of the irradiation on its collectors; it must be above %(limit)s."),
    ),
    "collector_efficiency": _Words(
        _("Efficiency of the collector"),
        _("The optical efficiency is %(value)s; it must be at least %(limit)s."),
        _("Choose a more efficient collector."),
    ),
    "collector_loss": _Words(
        _("Loss coefficient of the collector"),
        _("a1 is %(value)s W/(m²·K); it must be under %(limit)s."),
        _("Choose a glazed collector with lower losses."),
        decimals=2,
    ),
    "series_area": _Words(
        _("Area connected in series"),
        _("%(value)s m² are in series; in this zone the limit is %(limit)s m²."),
        _("Connect fewer collectors in series."),
        decimals=1,
    ),
    "coil_area": _Words(
        _("Surface of the coil"),
        _("There are %(value)s m² of coil for each m² of collector; at least %(limit)s are needed."),
        _("Choose a tank with a larger coil."),
        decimals=2,
    ),
    "exchanger_power": _Words(
        _("Power of the exchanger"),
        _("The exchanger passes %(value)s W for each m² of collector; at least %(limit)s are needed."),
        _("Choose a larger exchanger."),
        decimals=0,
    ),
    "primary_flow": _Words(
        _("Flow through the collectors"),
        _(
            "The flow is %(value)s l/h for each m²; unless the maker gives another, it should be from %(low)s to "
            "%(high)s."
        ),
        _("Check the flow against the collector's data sheet."),
        decimals=1,
    ),
}
_CHECKS_2019 = {
    "minimum": _Words(
        _("Minimum renewable contribution to hot water"),
        _(
            "Renewable energy covers %(value)s of the yearly hot water demand, losses included; the minimum is "
            "%(limit)s."
        ),
        _MISSING,
    ),
    "pool_minimum": replace(
        CHECKS["pool_minimum"],
        title=_("Minimum renewable contribution to the pool"),
        message=_("Renewable energy covers %(value)s of the pool's yearly demand; the minimum is %(limit)s."),
    ),
}
_OF_THE_INCREASE = {
    "solar": _("The sun covers %(value)s of the increase in yearly hot water demand; the minimum is %(limit)s."),
    "renewable": _(
        "Renewable energy covers %(value)s of the increase in yearly hot water demand, losses included; the minimum "
        "is %(limit)s."
    ),
    "ordinance": _(
        "%(source)s covers %(value)s of the increase in yearly hot water demand; the ordinance asks for %(limit)s, "
        "which is read as a share of the increase."
    ),
}
RATING_CAUSES = {
    "recirculation": _("The COP was measured with no recirculation, and this plant has one, so it is not counted."),
    "tank": _("The COP was measured with the unit's own tank, and this plant stores far more, so it is not counted."),
    "no_profile": _("The certificate does not say for how much water the COP was measured, so it is not counted."),
    "profile": _(
        "Each unit must give up to %(value)s kWh a day, and its COP was measured at %(limit)s (profile %(profile)s), "
        "so it is not counted. More units, or a larger model, would be within their test."
    ),
}
ORDINANCE_SOURCES = {"solar": _("Solar heat"), "renewable": _("Renewable energy")}
_SIMULATED_PROTECTION = _(
    "Months that need protection against overheating: %(own)s by %(method)s and %(value)s by the simulation. No "
    "measure is declared."
)
_WITH_LOSSES = _("That takes in the losses of distribution and storage.")
_PLANE = _("%(title)s, plane %(plane)s")
_FOR_THE_POOL = _("%(title)s, for the pool")
_BY_PLANE = _("Plane by plane: %(values)s; %(mounting)s each must be under %(limit)s.")
SCOPES = {
    "applies": _("The reference demand is %(value)s l/day at 60 °C, and HE4 applies above %(limit)s l/day."),
    "under_threshold": _(
        "The reference demand is %(value)s l/day at 60 °C. Up to %(limit)s l/day, HE4 requires no contribution to "
        "hot water."
    ),
    "enlargement": _(
        "The demand grows from %(initial)s to %(value)s l/day. It was above %(limit)s and grows by more than "
        "%(growth_limit)s, so HE4 applies to the increase."
    ),
    "small_enlargement": _(
        "The demand grows from %(initial)s to %(value)s l/day. HE4 applies to an enlargement only if it was above "
        "%(limit)s and grows by more than %(growth_limit)s, or if the works also renew the whole building or its "
        "heat generation, or change its use."
    ),
}
MOUNTINGS = {
    "general": _("in the general case"),
    "superposition": _("with superposition"),
    "integration": _("with architectural integration"),
}
MEASURES = {
    "none": _("none declared"),
    "dissipator": _("a heat dissipator"),
    "covering": _("partial covering of the field"),
    "draining": _("partial draining of the field"),
    "diversion": _("diversion of the surplus to another use"),
    "drainback": _("automatic draining and refilling"),
}
_WITHOUT_LOSSES = _("The scope and the band are decided without the losses.")
_NO_SURPLUS = _("No month has surplus heat or low demand, so no measure is required.")
_SUN_LEFT_OUT = _(
    "The plant is too far outside the data of %(method)s, so the verdict does not rest on its solar gain."
)
_ONLY_ADVICE = _("This is a recommendation, and does not affect the verdict.")


def is_of_the_increase(verdict: Verdict) -> bool:
    """Whether hot water's share is that of an enlargement's increase, and not of the whole demand."""
    return any(check.values.get("demand") == "increase" for check in verdict.checks)


def share_name(found: Assessment) -> str:
    renewable = found.spec.regulation == "he4-2019"
    if is_of_the_increase(found.verdict):
        return str(_("Renewable share of the increase") if renewable else _("Solar share of the increase"))
    return str(_("Renewable contribution") if renewable else _("Solar contribution"))


def check_title(check: Check) -> str:
    """An ordinance that has a name goes by it."""
    title = str(_words(check).title)
    if check.id in ("ordinance", "pool_ordinance") and check.article:
        return check.article if check.id == "ordinance" else fill(_FOR_THE_POOL, {"title": check.article})
    return fill(_PLANE, {"title": title, "plane": check.values["plane"]}) if "plane" in check.values else title


def check_message(check: Check) -> str:
    """What was found, with its limit. A figure is never rounded on to its limit or past it."""
    if check.id == "scope":
        message = fill(SCOPES[str(check.values["scope"])], _shown(check))
        losses = {"he4-2019": _WITH_LOSSES, "he4-2013": _WITHOUT_LOSSES}.get(str(check.values.get("edition")))
        return f"{message} {losses}" if losses else message
    if check.id == "simulation":
        return _both_figures(check)
    if check.id == "heat_pump_rating":
        return fill(RATING_CAUSES[str(check.values["cause"])], _shown(check))
    if check.id == "overheating_protection" and not check.values["months"]:
        return str(_NO_SURPLUS)
    if check.id.endswith("method_range") and check.status == "advice":
        return fill(_SUN_LEFT_OUT, check.values)
    message = fill(_words(check).message, _shown(check))
    return f"{message} {_ONLY_ADVICE}" if check.status == "advice" else message


def planes_message(checks: Sequence[Check]) -> str:
    """One limit, held against each plane in turn."""
    return fill(_BY_PLANE, {**_shown(checks[0]), "values": " · ".join(str(_shown(one)["value"]) for one in checks)})


def check_remedy(check: Check, situation: Situation | None = None) -> str:
    """What to change. Empty for a check that passes."""
    if check.status == "pass":
        return ""
    if check.id == "simulation":
        return check_remedy(_simulated(check), situation)
    ways = WAYS[check.id](check, situation or Situation()) if check.id in WAYS else ""
    return f"{fill(_words(check).remedy, _shown(check))} {ways}".strip()


def _simulated(check: Check) -> Check:
    """The simulation's own check, which a referee's check carries."""
    return replace(check, id=str(check.values["check"]))


def _both_figures(check: Check) -> str:
    simulated = _simulated(check)
    figure = "value" if "value" in check.values else "months"
    own = replace(simulated, values={**check.values, figure: check.values["own"]})
    shown = _shown(simulated)
    words = {**shown, "title": check_title(simulated), "value": shown[figure], "own": _shown(own)[figure]}
    return fill(CHECKS["simulation"].message if "limit" in shown else _SIMULATED_PROTECTION, words)


def _words(check: Check) -> _Words:
    renewable = check.values.get("edition") == "he4-2019"
    words = (_CHECKS_2019 if renewable else CHECKS).get(check.id) or CHECKS[check.id]
    if check.values.get("demand") != "increase":
        return words
    kind = "ordinance" if check.id == "ordinance" else "renewable" if renewable else "solar"
    return replace(words, message=_OF_THE_INCREASE[kind])


def _shown(check: Check) -> Values:
    shown, decimals = dict(check.values), _words(check).decimals
    numbers = {name: value for name, value in check.values.items() if not isinstance(value, str)}
    if "value" in numbers:
        value, limits = numbers["value"], [numbers[name] for name in ("limit", "low", "high") if name in numbers]
        if "initial" in numbers:
            limits = [numbers["initial"] * (1 + numbers["growth_limit"])]
            limits = [one for one in limits if abs(value - one) > 1e-5]  # As the scope rounds it.
            shown["initial"] = beside(numbers["initial"], numbers["limit"], decimals=0)
            shown["growth_limit"] = percent(numbers["growth_limit"])
        elif check.id == "scope":
            limits.append(nearest_limit(value))
        if decimals is None:
            shown["value"] = (share_beside if "missing_kwh" in numbers else percent_beside)(value, *limits)
        else:
            shown["value"] = beside(value, *limits, decimals=decimals)
        if "limit" in numbers:
            shown["limit"] = (percent if decimals is None else exact)(numbers["limit"])
    if "missing_kwh" in numbers:
        shown["missing_kwh"] = math.ceil(numbers["missing_kwh"])
    if "area_m2" in numbers:
        shown["least_l"] = math.ceil(round(numbers["low"] * numbers["area_m2"], 6))
        shown["most_l"] = math.floor(round(numbers["high"] * numbers["area_m2"], 6))
    for name, words in (("mounting", MOUNTINGS), ("measure", MEASURES), ("source", ORDINANCE_SOURCES)):
        if name in shown:
            shown[name] = str(words[str(shown[name])])
    return shown
