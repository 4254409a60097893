"""Words for the band in which the simulation falls beside a METASOL figure."""

from django.utils.translation import pgettext_lazy

from cheq.wording.figures import Text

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
