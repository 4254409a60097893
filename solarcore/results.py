"""What :func:`solarcore.assessment.assess` returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, cast

from solarcore.climate.types import Resource
from solarcore.findings import Assumption, Check, Notice
from solarcore.methods.result import MethodResult
from solarcore.plant import Load, Plane, Plant
from solarcore.spec import BackupKind, Basis, ProjectSpec
from solarcore.units import Monthly

Status = Literal["complies", "fails", "not_required"]
_DWELLING_USES = ("dwelling", "single_family", "multi_family")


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
    """At 60 °C and full occupancy, before losses."""

    lines: tuple[DemandLine, ...]
    centralisation_factor: float
    litres_day_60c: float

    @property
    def has_dwellings(self) -> bool:
        return any(line.use in _DWELLING_USES and line.litres_day_60c for line in self.lines)


@dataclass(frozen=True, kw_only=True)
class Source:
    """What one source gives in each month. The sources of a demand add up to it."""

    kind: Literal["solar", "waste_heat", "resistance", "pv", "existing"] | BackupKind
    """``resistance`` tops up a heat pump. ``pv`` gives no heat: it makes the others' electricity renewable.
    ``existing`` is solar or recovered heat from before an enlargement."""
    heat_kwh: Monthly
    renewable_kwh: Monthly
    bought_kwh: Monthly = (0.0,) * 12
    """Of ``carrier``. Negative for photovoltaics."""
    carrier: BackupKind | None = None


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
    sources: tuple[Source, ...] = ()
    """What the four lists above are summed from."""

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
    method: Basis
    required_fraction: float
    achieved_fraction: float
    checks: tuple[Check, ...]
    contribution: Contribution

    @property
    def complies(self) -> bool:
        return self.status == "complies"

    @property
    def own_status(self) -> Status:
        """What the method would conclude if the simulation were not asked."""
        failed = {check.id for check in self.checks if check.status == "fail"}
        return "complies" if failed == {"simulation"} else self.status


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
    bought_kwh: Mapping[BackupKind, float] = field(default_factory=dict)
    """By carrier, after photovoltaics."""
    co2_kg: float | None = None
    """Of what is bought."""
    sources: tuple[Source, ...] = ()
    """Of the whole building's hot water and then of its pool, whatever the edition counts."""


@dataclass(frozen=True, kw_only=True)
class PlaneResult:
    plane: Plane
    irradiation_kwh_m2: float
    """In a year, before shading."""
    orientation_loss: float
    shading_loss: float
    """The rows' shade on each other included."""


@dataclass(frozen=True, kw_only=True)
class PvResult:
    kwh: Monthly
    """Alternating current, before any share is taken."""
    hot_water_kwh: Monthly
    """What is assigned to hot water. No more counts than the generators use."""
    shading_loss: float = 0.0
    """Of the year's light: the declared loss, obstacles and skyline together."""

    @property
    def share(self) -> float:
        return sum(self.hot_water_kwh) / sum(self.kwh) if any(self.kwh) else 0.0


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
    methods: Mapping[Basis, MethodResult]
    verdicts: Mapping[Basis, Verdict]
    """What each method would conclude. Fractions are hot water's; status and checks take in the pool."""
    pool: PoolResult | None
    orientation_loss: float
    energy: EnergyUse
    hardware: Hardware
    assumptions: tuple[Assumption, ...]
    notices: tuple[Notice, ...]
    """Readings of the law and cautions that belong to no one method."""
    basis: Basis | None = None
    """What decides. Never ``auto``."""
    method_reason: str | None = None
    """Why ``auto`` chose it."""
    reference_l_day: float = 0.0
    """The litres that decide the scope and the band: under 2019, with the losses."""
    planes: tuple[PlaneResult, ...] = ()
    pv: PvResult | None = None

    @property
    def verdict(self) -> Verdict:
        return self.verdicts[self.basis or cast(Basis, self.spec.method)]

    @property
    def result(self) -> MethodResult:
        return self.methods[self.verdict.method]

    @property
    def methods_disagree(self) -> bool:
        return len({verdict.own_status for verdict in self.verdicts.values()}) > 1
