"""Words for inputs outside the data of a monthly method."""

from functools import partial

from django.utils.translation import gettext_lazy as _

from cheq.wording.figures import Text, beside, fill, plain
from cheq.wording.registry import Words
from solarcore.findings import Values

VARIABLES: dict[str, tuple[Text, Text, int]] = {
    "area_m2": (_("The collector area"), "m²", 1),
    "a1": (_("The collector's loss coefficient a1"), "W/(m²·K)", 2),
    "field_a1": (_("The field's loss coefficient, with pipes, flow and exchanger,"), "W/(m²·K)", 2),
    "a2": (_("The collector's loss coefficient a2"), "W/(m²·K²)", 3),
    "storage_l_m2": (_("The storage for each m² of collector"), "l/m²", 1),
    "storage_max_c": (_("The solar tank's maximum temperature"), "°C", 0),
    "litres_day": (_("The daily demand"), _("l/day"), 0),
    "dwellings": (_("The number of dwellings"), "", 0),
    "users": (_("The number of users"), "", 0),
    "loop_w_k": (_("The distribution loss for each dwelling or 100 l/day"), "W/K", 2),
    "dwelling_tank_w_k": (_("The loss of each dwelling's tank"), "W/K", 2),
    "dwelling_exchanger_kw": (_("The power of each dwelling's exchanger"), "kW", 0),
    "set_point_c": (_("The distribution temperature"), "°C", 0),
    "sunlight_ratio": (_("The ratio of absorbed sunlight to demand, in the most extreme month,"), "", 2),
    "removal": (_("The share of the field's heat that the flow and the exchanger let through"), "", 2),
    "pool_m2": (_("The pool's surface"), "m²", 1),
    "pool_depth_m": (_("The pool's mean depth"), "m", 2),
    "pool_c": (_("The pool's water temperature"), "°C", 0),
    "pool_ratio": (_("The ratio of the pool's demand to hot water's"), "", 2),
    "tilt_deg": (_("The tilt in degrees"), "", 0),
    "fchart_loss": (_("The field's overall loss coefficient"), "W/(m²·K)", 2),
    "fchart_x": (_("The loss group X, in the most extreme month,"), "", 1),
    "fchart_y": (_("The sunlight group Y, in the most extreme month,"), "", 2),
}
"""Name, unit and decimals."""

_BETWEEN = _("%(low)s to %(high)s")
_AT_LEAST = _("%(low)s or more")
_AT_MOST = _("%(high)s or less")


def _sentence(template: Text, values: Values) -> str:
    name, unit, decimals = VARIABLES.get(str(values["variable"]), (str(values["variable"]), "", 2))
    limits = {key: float(values[key]) for key in ("low", "high") if key in values}

    def with_unit(figure: str) -> str:
        return f"{figure}\xa0{unit}" if unit else figure

    shown = {key: with_unit(plain(limit)) for key, limit in limits.items()}
    if len(limits) == 1:
        span = fill(_AT_LEAST if "low" in limits else _AT_MOST, shown)
    elif limits["low"] == limits["high"]:
        span = shown["low"]
    else:
        span = fill(_BETWEEN, {**shown, "low": plain(limits["low"])})
    value = with_unit(beside(float(values["value"]), *limits.values(), decimals=decimals))
    return fill(template, {"name": str(name), "value": value, "range": span})


RANGE_NOTICES: dict[str, Words] = {
    "out_of_range": partial(
        _sentence, _("%(name)s is %(value)s, outside the range that the method was fitted for (%(range)s).")
    ),
    "out_of_range_untried": partial(
        _sentence,
        _(
            "%(name)s is %(value)s. The method publishes no range for it, and was checked only for other values "
            "(%(range)s)."
        ),
    ),
    "out_of_range_cannot_certify": partial(
        _sentence,
        _(
            "%(name)s is %(value)s. The method cannot prove compliance outside its limits (%(range)s): change the "
            "design or use the hourly simulation."
        ),
    ),
}
