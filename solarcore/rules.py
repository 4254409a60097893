"""The tables of one edition of HE4, as the application hands them over. Shares and limits are fractions."""

from collections.abc import Mapping
from dataclasses import dataclass

from solarcore.spec import Edition

ZONES = ("I", "II", "III", "IV", "V")


@dataclass(frozen=True, kw_only=True)
class MinimumBand:
    """The minimum share for a band of daily litres. The edition says which end of a band belongs to it."""

    from_l_day: float
    to_l_day: float | None
    by_zone: tuple[float, ...]
    """Zones I to V; all alike under 2019."""


@dataclass(frozen=True, kw_only=True)
class LossLimit:
    orientation_tilt: float
    shading: float
    total: float


@dataclass(frozen=True, kw_only=True)
class EnergyFactor:
    """Per kWh of final energy."""

    primary_renewable: float
    primary_non_renewable: float
    co2_kg: float


@dataclass(frozen=True, kw_only=True)
class InsulationRow:
    """RITE's least thickness for pipes up to an outer diameter (``None``: any larger pipe, and tanks)."""

    up_to_mm: float | None
    interior_mm: float
    exterior_mm: float


@dataclass(frozen=True, kw_only=True)
class Rules:
    edition: Edition
    verified: bool
    """False while any table of the edition is unconfirmed against the legal text."""
    threshold_l_day: float
    """Demand up to which the section does not apply."""
    minimum: tuple[MinimumBand, ...]
    minimum_joule: tuple[MinimumBand, ...]
    """For a backup by electric resistance. Empty where the edition has no such table."""
    pool_minimum: tuple[float, ...]
    """By zone."""
    litres_by_use: Mapping[str, float]
    """Per day at 60 °C; the upper figure where the table gives a range. Dwellings are ``dwelling``, or under 2006
    ``single_family`` and ``multi_family``."""
    persons_by_bedrooms: tuple[float, ...]
    """From one bedroom up."""
    centralisation: tuple[tuple[int, float], ...]
    """(fewest dwellings, factor), ascending. Empty where the edition has none."""
    zone_from_mj_m2_day: tuple[float, ...]
    """Where zones II to V begin."""
    loss_limits: Mapping[str, LossLimit]
    """By mounting case."""
    energy_factors: Mapping[tuple[str, str], EnergyFactor]
    """By (carrier, territory); the territory is ``all`` for fuels."""
    dhw_insulation: tuple[InsulationRow, ...]
    primary_insulation: tuple[InsulationRow, ...]
    """For fluids at 60-100 °C."""
