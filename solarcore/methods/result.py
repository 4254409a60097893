"""The one result type of all methods."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from solarcore.findings import Notice
from solarcore.units import Monthly


@dataclass(frozen=True, kw_only=True)
class Band:
    """The solar fractions between which this program's simulation falls for nine in ten plants given this figure."""

    low: float
    high: float
    outside: tuple[str, ...] = ()
    """The plant's traits that lie outside those of the plants that were simulated."""

    @property
    def reliable(self) -> bool:
        return not self.outside


@dataclass(frozen=True, kw_only=True)
class MethodResult:
    solar_kwh: Monthly
    """Solar heat that reaches the backup's inlet for hot water, never more than the month's gross demand."""
    solar_fraction: float
    """Of the year's gross hot water demand."""
    potential_kwh: Monthly
    """The gain before any cap, with dumped and stagnation heat, pool included: over-production is judged on it."""
    warnings: tuple[Notice, ...] = ()
    can_certify: bool = True
    """False where the plant is so far outside the method's data that its figure cannot prove compliance."""
    variables: Mapping[str, float | Monthly] = field(default_factory=dict)
    """The correlation's inputs, before any guard."""
    pool_solar_kwh: Monthly | None = None
    own_fit: bool = False
    """Whether the equation is this program's own, fitted to its simulation, and not a published one."""
    band: Band | None = None
    """Around METASOL's ``solar_fraction``."""
    pool_band: Band | None = None
    """Around the sun's share of the pool's demand."""
    details: Any = None
    """What only this method gives: the simulation's balance, temperatures and typical days."""
