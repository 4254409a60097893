"""How a demand is met, month by month: the sun, then recovered heat, then the generators with any photovoltaics."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from solarcore.results import Source
from solarcore.spec import BackupKind
from solarcore.units import Array, Monthly, monthly

NONE: Monthly = (0.0,) * 12


@dataclass(frozen=True, kw_only=True)
class Generator:
    kind: BackupKind
    carrier: BackupKind
    share: float = 1.0
    """Of the heat that the sun and recovered heat leave."""
    renewable_share: float = 0.0
    bought_per_kwh: float | Monthly = 1.0
    reach_kwh: Monthly | None = None
    """The part of the demand that lies under a heat pump's rated temperature."""
    tops_up: bool = False
    """It gives what a heat pump cannot, in place of a resistance."""


@dataclass(frozen=True, kw_only=True)
class Supply:
    """What stands behind the sun. The default counts nothing."""

    renewable_share: float = 0.0
    """Of the backup's heat."""
    electricity_share: float = 0.0
    """Electricity for each kWh of the backup's heat: all that photovoltaics can replace."""
    pv_kwh: Monthly = NONE
    """Assigned to hot water or, with ``other_services_kwh``, to be shared with them."""
    waste_heat_kwh: Monthly = NONE
    generators: tuple[Generator, ...] = ()
    """If there are any, they take the place of the one backup that the two shares describe."""
    other_services_kwh: Monthly | None = None
    existing_kwh: Monthly = NONE
    """What equipment from before an enlargement gives to the increase. It counts nothing, and leaves less to do."""


def sources(demand_kwh: ArrayLike, solar_kwh: ArrayLike, behind: Supply) -> tuple[Source, ...]:
    """No kWh counts twice or carries over. Generators are always listed, and the rest only if they give anything."""
    demand = np.asarray(demand_kwh, dtype=float)
    solar = np.clip(solar_kwh, 0.0, demand)
    existing = np.minimum(behind.existing_kwh, demand - solar)
    waste = np.minimum(behind.waste_heat_kwh, demand - solar - existing)
    free = [
        Source(kind="solar", heat_kwh=monthly(solar), renewable_kwh=monthly(solar)),
        Source(kind="existing", heat_kwh=monthly(existing), renewable_kwh=NONE),
        Source(kind="waste_heat", heat_kwh=monthly(waste), renewable_kwh=monthly(waste)),
    ]
    filled = solar + existing + waste
    generated = _generated(behind.generators or (_one_backup(behind),), np.maximum(demand - filled, 0.0), filled)
    electricity = electricity_kwh(generated)
    pv = np.minimum(assigned_pv_kwh(behind, electricity), electricity)
    # A heater that loses some of its electricity loses as much of the panels'.
    heat = pv * np.divide(_made_of_electricity_kwh(generated), electricity, out=np.zeros(12), where=electricity > 0)
    panels = Source(
        kind="pv", heat_kwh=NONE, renewable_kwh=monthly(heat), bought_kwh=monthly(-pv), carrier="electricity"
    )
    return *(one for one in free if any(one.heat_kwh)), *generated, *([panels] if pv.any() else [])


def boiler_could_top_up(found: Iterable[Source]) -> bool:
    """Whether a boiler or a network is declared, and so might do what is given to the assumed resistance."""
    return any(one.carrier not in (None, "electricity") and one.kind != "heat_pump" for one in found)


def top_up_share(found: Iterable[Source], demand_kwh: Monthly) -> float:
    """The resistance's part of the demand, or nothing where that would be printed as 0 %."""
    kwh = sum(sum(one.heat_kwh) for one in found if one.kind == "resistance")
    return kwh / sum(demand_kwh) if kwh and round(kwh / sum(demand_kwh), 3) else 0.0


def _electric(found: Sequence[Source]) -> list[Source]:
    left_out = ("pv", "resistance") if boiler_could_top_up(found) else ("pv",)
    return [one for one in found if one.carrier == "electricity" and one.kind not in left_out]


def electricity_kwh(found: Sequence[Source]) -> Array:
    """What photovoltaics can replace: the generators' electricity, and that of a top-up that no boiler could do."""
    return sum((np.array(one.bought_kwh) for one in _electric(found)), np.zeros(12))


def _made_of_electricity_kwh(found: Sequence[Source]) -> Array:
    parts = (np.minimum(one.bought_kwh, np.subtract(one.heat_kwh, one.renewable_kwh)) for one in _electric(found))
    return sum(parts, np.zeros(12))


def assigned_pv_kwh(behind: Supply, electricity: Array) -> Array:
    """Shared production goes to each service as its electricity does (HE0 §4.1.10), month by month."""
    if behind.other_services_kwh is None:
        return np.array(behind.pv_kwh)
    whole = electricity + behind.other_services_kwh
    return np.array(behind.pv_kwh) * np.divide(electricity, whole, out=np.zeros(12), where=whole > 0)


def _one_backup(behind: Supply) -> Generator:
    kind: BackupKind = "electricity" if behind.electricity_share else "natural_gas"
    per_kwh = behind.electricity_share or 1.0
    return Generator(kind=kind, carrier=kind, renewable_share=behind.renewable_share, bought_per_kwh=per_kwh)


def _generated(generators: tuple[Generator, ...], left: Array, filled: Array) -> list[Source]:
    """The heat under a rated temperature is filled from the cold end. A resistance gives what a heat pump cannot."""
    heat = [generator.share * left for generator in generators]
    resistance = np.zeros(12)
    limited = sorted((sum(one.reach_kwh), at, one.reach_kwh) for at, one in enumerate(generators) if one.reach_kwh)
    for _year_kwh, at, reach_kwh in limited:
        beyond = np.clip(filled + heat[at] - reach_kwh, 0.0, heat[at])
        beyond[beyond < 1e-9 * (filled + left)] = 0.0  # Rounding, where the rating reaches the set point.
        heat[at], resistance = heat[at] - beyond, resistance + beyond
        filled = filled + heat[at]
    for at in (at for at, one in enumerate(generators) if one.tops_up):
        heat[at], resistance = heat[at] + resistance, np.zeros(12)
    found = [
        Source(
            kind=generator.kind,
            heat_kwh=monthly(kwh),
            renewable_kwh=monthly(kwh * generator.renewable_share),
            bought_kwh=monthly(kwh * generator.bought_per_kwh),
            carrier=generator.carrier,
        )
        for generator, kwh in zip(generators, heat, strict=True)
    ]
    if resistance.any():
        kwh = monthly(resistance)
        found.append(Source(kind="resistance", heat_kwh=kwh, renewable_kwh=NONE, bought_kwh=kwh, carrier="electricity"))
    return found
