"""Ordinary products of the catalogue: the middling one first, then a good one, and never the best for being so."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from statistics import median
from typing import TypeVar

from cheq.catalog import lookup
from cheq.catalog.heat_pumps import _rating as rating_of
from cheq.catalog.models import Collector, HeatPump
from cheq.projects.to_core import heat_pump_model
from solarcore.climate.types import Site
from solarcore.design._generators import _rating as rating_at
from solarcore.findings import InputError
from solarcore.he4._heat_pumps import TAPPING_KWH_DAY
from solarcore.sizing.roof import gross_area_m2
from solarcore.units import daily_mean

Product = TypeVar("Product")
RANKS = (0.5, 0.75)
"""The median and the upper quartile."""
_NEAR = 0.08
"""Products this close in rank are as good as each other."""
_GROSS_M2 = (1.8, 3.0)
"""What two people carry on to a roof."""
_EVACUATED_BELOW_W_M2K = 1.5
_RISE_K, _IRRADIANCE_W_M2 = 40.0, 800.0


def _at_rank(rank: float, merits: dict[Product, float], trait: Callable[[Product], float]) -> Product:
    """Of those that rank about so, the one that is most usual in another trait."""
    ranked: Sequence[Product] = sorted(merits, key=merits.__getitem__)
    first, last = (round(at * (len(ranked) - 1)) for at in (rank - _NEAR, rank + _NEAR))
    usual = median(map(trait, ranked))
    return min(ranked[first : last + 1], key=lambda one: abs(trait(one) - usual))


def ordinary_collectors() -> list[str]:
    """The ids of flat plates, by their efficiency on the gross area."""
    listed = {row.pk: row.to_core() for row in Collector.objects.filter(listed=True).order_by("pk")}
    plates = {
        key: one
        for key, one in listed.items()
        if _GROSS_M2[0] <= gross_area_m2(one) <= _GROSS_M2[1] and one.a1 >= _EVACUATED_BELOW_W_M2K
    }
    merits = {
        key: (one.eta0 - (one.a1 + one.a2 * _RISE_K) * _RISE_K / _IRRADIANCE_W_M2) * one.area_m2 / gross_area_m2(one)
        for key, one in (plates or listed).items()
    }
    found = (_at_rank(rank, merits, lambda key: listed[key].a1) for rank in RANKS if merits)
    return list(dict.fromkeys(found))


def ordinary_heat_pumps(site: Site) -> Iterator[tuple[float, lookup.HeatPumpRating]]:
    """Outdoor-air water heaters with their rank by the site's COP: each rank's from the smallest profile up."""
    profiles: dict[str, dict[lookup.HeatPumpRating, float]] = {name: {} for name in TAPPING_KWH_DAY}
    air_c = daily_mean(site.climate.t_ambient_c)
    offered = HeatPump.objects.filter(listed=True, kind="water_heater", source="outdoor_air", load_profile__in=profiles)
    for row in offered.exclude(model__contains="&"):  # A tank on an air conditioner's outdoor unit is named so.
        rating = rating_of(row)
        with suppress(InputError):  # It has no rating for so cold a site.
            profiles[rating.load_profile][rating] = rating_at(heat_pump_model(rating), air_c, "backup")[1]
    for rank in RANKS:
        for merits in filter(None, profiles.values()):
            yield rank, _at_rank(rank, merits, lambda one: one.mixed_water_40c_l or 0.0)
