"""Words for the band in which the simulation falls beside a METASOL figure."""

from functools import partial

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from cheq.wording.figures import Text, fill, percent, share_beside
from cheq.wording.registry import Words
from solarcore.findings import Values

TRAITS: dict[str, Text] = {
    "litres_day": pgettext_lazy("trait", "daily demand"),
    "dwellings": pgettext_lazy("trait", "number of dwellings"),
    "occupancy": pgettext_lazy("trait", "occupancy"),
    "sunlight_ratio": pgettext_lazy("trait", "size of the field for the demand"),
    "absorbed_kwh_m2": pgettext_lazy("trait", "sunlight absorbed per m²"),
    "a1": pgettext_lazy("trait", "collector's a1"),
    "a2": pgettext_lazy("trait", "collector's a2"),
    "removal": pgettext_lazy("trait", "primary flow and exchanger"),
    "primary_w_m2_k": pgettext_lazy("trait", "losses of the primary pipes"),
    "storage_l_m2": pgettext_lazy("trait", "storage per m²"),
    "storage_max_c": pgettext_lazy("trait", "tank's maximum temperature"),
    "excess_tank_loss": pgettext_lazy("trait", "tank losses"),
    "loop_w_k": pgettext_lazy("trait", "distribution losses"),
    "loop_hours_day": pgettext_lazy("trait", "hours of recirculation"),
    "set_point_c": pgettext_lazy("trait", "distribution temperature"),
    "dwelling_exchanger_kw": pgettext_lazy("trait", "power of the dwellings' exchangers"),
    "pool_m2": pgettext_lazy("trait", "pool's surface"),
    "pool_depth_m": pgettext_lazy("trait", "pool's depth"),
    "pool_c": pgettext_lazy("trait", "pool's temperature"),
    "pool_ratio": pgettext_lazy("trait", "pool's demand beside hot water's"),
}
_MINIMUMS = {"hot_water": _("The minimum for hot water"), "pool": _("The minimum for the pool")}
_UNRELIABLE = _("This plant is unlike those that were simulated, so the band is only a rough guide.")


def _sentence(template: Text, values: Values) -> str:
    minimum = float(values["minimum"])
    ends = {end: share_beside(float(values[end]), minimum) for end in ("low", "high")}
    text = fill(template, {"name": str(_MINIMUMS[str(values["demand"])]), "minimum": percent(minimum), **ends})
    return text if values["reliable"] else f"{text} {_UNRELIABLE}"


BAND_NOTICES: dict[str, Words] = {
    "minimum_inside_band": partial(
        _sentence,
        _(
            "%(name)s (%(minimum)s) lies inside the band of %(low)s to %(high)s that the hourly simulation gives for "
            "nine in ten plants like this one. METASOL's verdict could go either way: check it with the simulation."
        ),
    ),
    "minimum_above_band": partial(
        _sentence,
        _(
            "%(name)s (%(minimum)s) is met by METASOL, but the hourly simulation gives only %(low)s to %(high)s for "
            "nine in ten plants like this one. The plant probably falls short: check it with the simulation before "
            "signing."
        ),
    ),
}
