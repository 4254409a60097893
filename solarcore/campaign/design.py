"""The campaign's plants: scrambled Sobol points, each turned into a project. Whatever is not drawn is sized by rule."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, TypeVar

import numpy as np

from solarcore.climate.types import Site
from solarcore.components.collector import Collector
from solarcore.components.tank import standard_ua_w_k
from solarcore.design import LOOP_M_PER_UNIT
from solarcore.he4.demand import reference_demand
from solarcore.methods.metasol_equation import FITTED, MARKET_A2
from solarcore.methods.own_equation import POOL_FITTED
from solarcore.rules import Rules
from solarcore.spec import (
    CENTRAL_SYSTEMS,
    DWELLING_SYSTEMS,
    METASOL_NUMBER,
    BackupSpec,
    DemandSpec,
    DistributionSpec,
    Dwellings,
    FieldSpec,
    PoolSpec,
    ProjectSpec,
    StorageSpec,
    System,
    Use,
)
from solarcore.units import Array, monthly

Part = Literal["fit", "new_designs", "new_cities", "beyond"]
"""Only ``fit`` is fitted to. ``beyond`` has demands outside Table 2: houses in systems 1 and 2, else large ones."""
PART_SHARES: Mapping[Part, float] = {"fit": 0.8, "new_designs": 0.2, "new_cities": 0.1, "beyond": 0.05}
"""Of the campaign's nominal size, which counts the first two: the paper's ranges in the paper's cities."""

_HOUSE_L_DAY = (100.0, FITTED["litres_day"][0])
_LARGE_L_DAY = (FITTED["litres_day"][1], 30_000.0)
_AREA_M2_PER_100_L = (0.8, 5.5)
_POOL_M2_PER_100_L = (0.5, 20.0)
_POOL_L_DAY_M2 = 55.0
"""The hot water that takes about as much heat as a square metre of pool: only to choose the field's size."""
_LOOP_SHARE = (0.12, 1.6)
"""Of ``LOOP_M_PER_UNIT``: 0.3 to 4 W/K, from the blank loop of a large gym to beyond that of large flats."""
_MARKET_SHARE = 0.9
_USES = ("dwelling",) * 5 + ("hotel_3", "hotel_4", "residence", "gym", "restaurant")
_DIMENSIONS = 28

_Option = TypeVar("_Option")


@dataclass(frozen=True, kw_only=True, eq=False)
class Campaign:
    """All that decides the results."""

    simulations: int
    seed: int
    rules: Rules
    cities: Mapping[str, Site]
    new_cities: Mapping[str, Site]

    def count(self, part: Part) -> int:
        """The plants of one system in a part."""
        return math.ceil(round(self.simulations * PART_SHARES[part] / len(METASOL_NUMBER), 6))

    def plants(self, system: System, part: Part, start: int, stop: int) -> Iterator[tuple[ProjectSpec, Site]]:
        """A plant depends on the seed and its own number alone, so a small campaign is the start of a large one."""
        sites = list((self.new_cities if part == "new_cities" else self.cities).values())
        for point in _points(self.seed, system, part, (stop - 1).bit_length())[start:stop]:
            draw = _Draw(point)
            site = draw.among(sites)
            yield _project(draw, system, part, self.rules), site


@lru_cache(maxsize=8)
def _points(seed: int, system: System, part: Part, power_of_two: int) -> Array:
    from scipy.stats import qmc

    generator = np.random.default_rng([seed, METASOL_NUMBER[system], list(PART_SHARES).index(part)])
    return qmc.Sobol(_DIMENSIONS, seed=generator).random_base2(power_of_two)


class _Draw:
    """Hands out the coordinates of one point, each as a value in a range."""

    def __init__(self, point: Array) -> None:
        self._coordinates = iter(point.tolist())

    def between(self, low: float, high: float) -> float:
        return low + (high - low) * next(self._coordinates)

    def spread(self, low: float, high: float, within: tuple[float, float] = (0.0, math.inf)) -> float:
        """Evenly in the logarithm, over the part of the range that lies within the limits."""
        low, high = (min(max(end, within[0]), within[1]) for end in (low, high))
        return low * (high / low) ** next(self._coordinates)

    def among(self, options: Sequence[_Option]) -> _Option:
        return options[int(self.between(0, len(options)))]


def _project(draw: _Draw, system: System, part: Part, rules: Rules) -> ProjectSpec:
    demand = _demand(draw, system, part, rules)
    litres_day = reference_demand(demand, system, rules).litres_day_60c
    dwellings = sum(group.count for group in demand.dwellings)
    scale = max(litres_day / FITTED["litres_day"][1], 1.0)

    pool, served_l_day, (least_m2, most_m2) = None, litres_day, FITTED["area_m2"]
    if system == "central_pool":
        pool = _pool(draw, litres_day, scale)
        served_l_day, most_m2 = litres_day + _POOL_L_DAY_M2 * pool.surface_m2, POOL_FITTED["area_m2"][1]
    low_m2, high_m2 = (share * served_l_day / 100 for share in _AREA_M2_PER_100_L)
    area_m2 = draw.spread(low_m2, high_m2, within=(least_m2, most_m2 * scale))
    storage_l = area_m2 * draw.between(*FITTED["storage_l_m2"])
    a1, a2 = draw.between(*FITTED["a1"]), _a2(draw.between(0, 1))
    rough_count = max(round(area_m2 / 2.3), 1)
    in_series = min(draw.among((1, 1, 2, 3)), rough_count)
    collectors = in_series * round(rough_count / in_series)

    distribution, storage_w_k = DistributionSpec(), None
    if system in DWELLING_SYSTEMS + CENTRAL_SYSTEMS:
        distribution = DistributionSpec(
            pipe_length_m=LOOP_M_PER_UNIT * (dwellings or litres_day / 100) * draw.between(*_LOOP_SHARE),
            set_point_c=draw.between(*POOL_FITTED["set_point_c"]) if system in CENTRAL_SYSTEMS else None,
            dwelling_exchanger_kw=draw.between(20, 60) if system == "dwelling_exchangers" else None,
        )
    if system == "dwelling_tanks":
        storage_w_k = dwellings * standard_ua_w_k(storage_l / dwellings) * draw.between(0.7, 1.25)
    return ProjectSpec(
        system=system,
        regulation=rules.edition,
        method="hourly",
        demand=demand,
        collector=Collector(
            area_m2=area_m2 / collectors, eta0=draw.between(0.68, 0.86), a1=a1, a2=a2, iam50=draw.between(0.87, 0.98)
        ),
        field=FieldSpec(
            collectors=collectors,
            in_series=in_series,
            tilt_deg=draw.between(20, 60),
            azimuth_deg=draw.between(-45, 45),
            shading_loss=draw.between(0, 0.1),
        ),
        storage=StorageSpec(volume_l=storage_l, ua_w_k=storage_w_k),
        distribution=distribution,
        backup=BackupSpec(kind=draw.among(("natural_gas", "natural_gas", "electricity"))),
        pool=pool,
    )


def _a2(share: float) -> float:
    """Table 2 reaches six times the worst collector of the catalogue, so that stretch gets a tenth of the plants."""
    least, most = FITTED["a2"]
    return float(np.exp(np.interp(share, (0, _MARKET_SHARE, 1), np.log((least, MARKET_A2, most)))))


def _demand(draw: _Draw, system: System, part: Part, rules: Rules) -> DemandSpec:
    single = system not in DWELLING_SYSTEMS + CENTRAL_SYSTEMS
    if part == "beyond" and single:
        return DemandSpec(other_l_day=draw.between(*_HOUSE_L_DAY))
    least_l, most_l = _LARGE_L_DAY if part == "beyond" else FITTED["litres_day"]
    use = "dwelling" if system in DWELLING_SYSTEMS else draw.among(_USES)
    each_l = rules.litres_by_use[use]
    # Each branch draws twice, so that a later coordinate means the same in every plant of a system.
    if use == "dwelling" and not single:
        bedrooms = draw.among((1, 2, 3, 4))
        dwelling_l = each_l * rules.persons_by_bedrooms[bedrooms - 1]
        fewest, most = (least_l / dwelling_l, math.inf) if part == "beyond" else FITTED["dwellings"]
        count = draw.among(range(math.ceil(fewest), int(min(most, most_l / dwelling_l)) + 1))
        return DemandSpec(dwellings=(Dwellings(count=count, bedrooms=bedrooms),))
    winter = draw.between(0.4, 1.0)
    if use == "dwelling":
        return DemandSpec(other_l_day=draw.spread(least_l, most_l))
    users = (0.0, math.inf) if part == "beyond" else FITTED["users"]
    persons = draw.spread(least_l / each_l, most_l / each_l, within=users)
    seasonal = monthly(1 - (1 - winter) * np.cos(np.pi * np.arange(12) / 12) ** 2)
    return DemandSpec(uses=(Use(use=use, persons=persons),), occupancy=seasonal if use.startswith("hotel") else None)


def _pool(draw: _Draw, litres_day: float, scale: float) -> PoolSpec:
    low_m2, high_m2 = (share * litres_day / 100 for share in _POOL_M2_PER_100_L)
    least_m2, most_m2 = POOL_FITTED["pool_m2"]
    surface_m2 = draw.spread(low_m2, high_m2, within=(least_m2, most_m2 * scale))
    return PoolSpec(
        surface_m2=surface_m2,
        volume_m3=surface_m2 * draw.between(*POOL_FITTED["pool_depth_m"]),
        water_c=draw.between(*POOL_FITTED["pool_c"]),
        hall_humidity=draw.between(0.5, 0.65),
        cover=draw.among((False, True)),
        open_hours_day=draw.between(8, 16),
        renewal_fraction_day=draw.between(0.01, 0.05),
    )
