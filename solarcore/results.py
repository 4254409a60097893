"""What :func:`solarcore.assessment.assess` returns."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from solarcore.climate.types import Resource
from solarcore.findings import Assumption, Check, Notice
from solarcore.methods.result import MethodResult
from solarcore.plant import Load, Plant
from solarcore.spec import Method, ProjectSpec
from solarcore.units import Monthly

Status = Literal["complies", "fails", "not_required"]


@dataclass(frozen=True, kw_only=True)
class DemandLine:
    """One row of the demand's justification: a dwelling type, a use, or ``other``."""

    use: str
    persons: float
    litres_each: float
    litres_day_60c: float
    """Before centralisation."""
    dwellings: int = 0
    bedrooms: int = 0


@dataclass(frozen=True, kw_only=True)
class ReferenceDemand:
    """At 60 °C and full occupancy, before losses: thresholds and bands are taken on it."""

    lines: tuple[DemandLine, ...]
    centralisation_factor: float
    litres_day_60c: float


@dataclass(frozen=True, kw_only=True)
class Contribution:
    """The heat that counts towards the minimum, by source, after the monthly cap."""

    demand_kwh: Monthly
    """What the share is taken of: gross demand, or only its increase in an enlargement."""
    solar_kwh: Monthly
    backup_kwh: Monthly
    """The renewable part of a heat pump's, biomass boiler's or district network's heat."""
    pv_kwh: Monthly
    waste_heat_kwh: Monthly

    @property
    def total_kwh(self) -> Monthly:
        return tuple(map(sum, zip(self.solar_kwh, self.backup_kwh, self.pv_kwh, self.waste_heat_kwh, strict=True)))

    @property
    def fraction(self) -> float:
        """The year's share of the demand. Where there is no demand, none is left uncovered."""
        demand_kwh = sum(self.demand_kwh)
        return min(sum(self.total_kwh) / demand_kwh, 1.0) if demand_kwh else 1.0


@dataclass(frozen=True, kw_only=True)
class Verdict:
    status: Status
    method: Method
    required_fraction: float
    achieved_fraction: float
    checks: tuple[Check, ...]
    contribution: Contribution

    @property
    def complies(self) -> bool:
        return self.status == "complies"


@dataclass(frozen=True, kw_only=True)
class PoolResult:
    demand_kwh: Monthly
    solar_kwh: Monthly
    verdict: Verdict


@dataclass(frozen=True, kw_only=True)
class EnergyUse:
    """A year's figures. Savings are against the same backup with no sun; ``None`` where no factor is known."""

    backup_heat_kwh: float
    backup_final_kwh: float
    final_saved_kwh: float
    primary_saved_kwh: float | None
    """Non-renewable."""
    co2_saved_kg: float | None


@dataclass(frozen=True, kw_only=True)
class Hardware:
    """What the installer orders for the primary circuit. Its pipe is ``Plant.primary_pipe``."""

    flow_l_h: float
    velocity_m_s: float
    exchanger_kw: float
    coil_area_m2: float | None
    glycol_fraction: float
    freeze_protection_c: float
    fluid_volume_l: float
    expansion_vessel_l: float
    cold_pressure_bar: float
    """Gauge pressure at the vessel when the circuit is filled."""
    relief_pressure_bar: float
    """The safety valve that the vessel is sized for."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Assessment:
    spec: ProjectSpec
    resource: Resource
    zone: str
    demand: ReferenceDemand
    load: Load
    """As the edition has it judged: at full occupancy under 2013."""
    plant: Plant
    methods: Mapping[Method, MethodResult]
    verdicts: Mapping[Method, Verdict]
    """What each method would conclude. Fractions are hot water's; status and checks take in the pool."""
    pool: PoolResult | None
    orientation_loss: float
    energy: EnergyUse
    hardware: Hardware
    assumptions: tuple[Assumption, ...]
    notices: tuple[Notice, ...]
    """Readings of the law and cautions that belong to no one method."""

    @property
    def verdict(self) -> Verdict:
        return self.verdicts[self.spec.method]

    @property
    def result(self) -> MethodResult:
        return self.methods[self.spec.method]

    @property
    def methods_disagree(self) -> bool:
        return len({verdict.status for verdict in self.verdicts.values()}) > 1
