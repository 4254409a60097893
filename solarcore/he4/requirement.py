"""What HE4 asks of a building: whether it applies, the climate zone and the minimum share."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from solarcore.climate.types import Site
from solarcore.plant import Plant
from solarcore.rules import ZONES, MinimumBand, Rules
from solarcore.spec import ProjectSpec
from solarcore.units import MJ_PER_KWH, Monthly, daily_mean

ENLARGEMENT_FROM_L_DAY = 5000.0
ENLARGEMENT_GROWTH = 0.5
"""An enlargement is in scope when the initial demand and its growth are both above these."""

Scope = Literal["applies", "enlargement", "under_threshold", "small_enlargement"]


@dataclass(frozen=True, kw_only=True)
class Requirement:
    zone: str
    scope: Scope
    """Of hot water. A covered pool is always in scope."""
    hot_water_fraction: float
    """Zero where hot water is out of scope."""
    pool_fraction: float | None
    demand_share: float
    """The part of the demand that the minimum is taken of: all of it, or an enlargement's increase."""
    code_fraction: float
    """The same as ``hot_water_fraction``: an ordinance is a check of its own."""
    reference_l_day: float = 0.0
    """The litres that were held against the thresholds."""
    initial_l_day: float = 0.0
    """Those before an enlargement, on the same basis."""

    @property
    def hot_water_applies(self) -> bool:
        return self.scope in ("applies", "enlargement")


def zone_of(ghi_kwh_m2_day: Monthly, rules: Rules) -> str:
    """By the year's mean daily irradiation in MJ/m². A limit belongs to the zone that it begins."""
    mean_mj_m2_day = round(daily_mean(ghi_kwh_m2_day) * MJ_PER_KWH, 9)
    return ZONES[sum(mean_mj_m2_day >= limit for limit in rules.zone_from_mj_m2_day)]


def climate_zone(site: Site, rules: Rules) -> str:
    """A user's own irradiation can raise the zone, and never lower it."""
    sources = (site.climate.ghi_kwh_m2_day, site.reference_ghi_kwh_m2_day)
    return max((zone_of(ghi, rules) for ghi in sources if ghi), key=ZONES.index)


def _topped_up_from_c(plant: Plant) -> float | None:
    """The lowest rating among the heat pumps that leave a resistance to reach the set point, if any does."""
    rated = (one.preparation_c for one in plant.generators if one.share and one.preparation_c is not None)
    return min((rated_c for rated_c in rated if rated_c < plant.set_point_c), default=None)


def minimum_bands(spec: ProjectSpec, rules: Rules, plant: Plant | None = None) -> Sequence[MinimumBand]:
    """Given the ``plant``, a heat pump's top-up is Joule heating too, however much or little the sun leaves to it."""
    joule = any(one and one.kind == "electricity" for one in (spec.backup, spec.backup.second))
    joule |= plant is not None and _topped_up_from_c(plant) is not None
    return rules.minimum_joule if joule and rules.minimum_joule else rules.minimum


def minimum_fraction(litres_day: float, zone: str, bands: Sequence[MinimumBand], rules: Rules) -> float:
    """Under 2019 a band's upper limit belongs to the next band; under the older editions, to the band itself."""
    inclusive = rules.edition != "he4-2019"
    for band in bands:
        if band.to_l_day is None or litres_day < band.to_l_day or (inclusive and litres_day == band.to_l_day):
            break
    return band.by_zone[ZONES.index(zone)]


def requirement(
    spec: ProjectSpec,
    site: Site,
    rules: Rules,
    litres_day_60c: float,
    gross_per_net: float = 1.0,
    plant: Plant | None = None,
) -> Requirement:
    """The band is chosen on the whole building's reference demand, in an enlargement too.

    ``gross_per_net`` is the year's demand with its losses over that without, at full occupancy. Only 2019 counts it.
    """
    zone = max(climate_zone(site, rules), spec.works.solar_zone or ZONES[0], key=ZONES.index)
    scale = gross_per_net if rules.edition == "he4-2019" else 1.0
    # Rounded, so that litres which are 5,000 on paper are 5,000 when their band is chosen.
    litres_day, initial_l_day = (round(scale * one, 6) for one in (litres_day_60c, spec.works.initial_l_day or 0.0))
    scope = _scope(spec, rules, litres_day, initial_l_day)
    fraction = 0.0
    if scope in ("applies", "enlargement"):
        fraction = minimum_fraction(litres_day, zone, minimum_bands(spec, rules, plant), rules)
    return Requirement(
        zone=zone,
        scope=scope,
        hot_water_fraction=fraction,
        pool_fraction=rules.pool_minimum[ZONES.index(zone)] if spec.pool else None,
        demand_share=1 - (spec.works.initial_l_day or 0.0) / litres_day_60c if scope == "enlargement" else 1.0,
        code_fraction=fraction,
        reference_l_day=litres_day,
        initial_l_day=initial_l_day,
    )


def _scope(spec: ProjectSpec, rules: Rules, litres_day: float, initial_l_day: float) -> Scope:
    if litres_day <= rules.threshold_l_day:
        return "under_threshold"
    # The 2006 edition has no rule for enlargements, so the whole building answers.
    if spec.works.kind != "enlargement" or rules.edition == "he4-2006":
        return "applies"
    grows_enough = round(litres_day - initial_l_day * (1 + ENLARGEMENT_GROWTH), 5) > 0
    return "enlargement" if initial_l_day > ENLARGEMENT_FROM_L_DAY and grows_enough else "small_enlargement"
