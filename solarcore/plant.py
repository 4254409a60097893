"""A plant with nothing left blank, and the load on it: what every method is handed."""

from dataclasses import dataclass
from typing import Literal

from solarcore.components.collector import Collector
from solarcore.spec import BackupKind, HeatPumpDrive, HeatPumpModel, System
from solarcore.systems import PARTS, Parts
from solarcore.units import Monthly


@dataclass(frozen=True, kw_only=True)
class Pipe:
    length_m: float
    """Flow and return together."""
    diameter_mm: float
    insulation_mm: float
    ua_w_k: float
    volume_l: float


@dataclass(frozen=True, kw_only=True)
class Pool:
    surface_m2: float
    volume_m3: float
    water_c: float
    hall_c: float
    hall_humidity: float
    cover: bool
    open_hours_day: float
    renewal_fraction_day: float
    occupancy: Monthly = (1.0,) * 12
    """How much of each month it is heated."""


@dataclass(frozen=True, kw_only=True)
class Backup:
    """One generator."""

    heat_per_final_kwh: float
    """The seasonal efficiency, or a heat pump's SCOP."""
    preparation_c: float | None = None
    """The water temperature at which a heat pump's SCOP is rated."""
    kind: BackupKind = "natural_gas"
    drive: HeatPumpDrive = "electric"
    share: float = 1.0
    """Of the heat that is left to the generators."""
    network_share: float = 0.0
    """The renewable part of a district network's heat."""
    model: HeatPumpModel | None = None
    rating: Literal["declared", "average", "warmer", "colder"] = "declared"
    """Where a heat pump's SCOP comes from: the user, or the model's test in one of three climates."""
    units: int = 1

    @property
    def carrier(self) -> BackupKind:
        """What it buys. A thermally driven heat pump is taken to burn natural gas."""
        if self.kind == "heat_pump":
            return "electricity" if self.drive == "electric" else "natural_gas"
        return self.kind


@dataclass(frozen=True, kw_only=True)
class Rows:
    """Rows of collectors, one behind another on level ground."""

    count: int
    spacing_m: float
    """From the front of one to the front of the next."""
    length_m: float
    """Of a collector, up its slope."""


@dataclass(frozen=True, kw_only=True)
class Plane:
    collectors: int
    tilt_deg: float
    azimuth_deg: float
    rows: Rows | None = None


@dataclass(frozen=True, kw_only=True)
class PvArray:
    peak_kw: float
    tilt_deg: float
    azimuth_deg: float
    shading_loss: float


@dataclass(frozen=True, kw_only=True)
class Plant:
    """Volumes, powers and loss coefficients are totals for the building. With no collectors, the solar side's are zero.

    ``collectors`` are those of all planes; ``tilt_deg`` and ``azimuth_deg`` are the first plane's.
    """

    system: System
    collector: Collector
    collectors: int
    in_series: int
    tilt_deg: float
    azimuth_deg: float
    flow_kg_s: float
    """Primary flow. A thermosiphon finds its own."""
    fluid_cp_j_kg_k: float
    primary_pipe: Pipe
    exchanger_w_k: float
    storage_l: float
    storage_ua_w_k: float
    storage_max_c: float
    dwellings: int
    """Points of consumption, at least one: in systems 3 to 5 each has its own tank, exchanger or backup."""
    distribution_pipe: Pipe | None
    """The solar loop of systems 3 to 5, or else the recirculation behind the backup."""
    distribution_hours_day: float
    set_point_c: float
    dwelling_exchangers_kw: float
    backup_tank_l: float
    backup_tank_ua_w_k: float
    room_c: float
    """Air around the tanks and the distribution pipes."""
    pool: Pool | None = None
    backup: Backup = Backup(heat_per_final_kwh=1.0)
    glycol_fraction: float = 0.0
    static_height_m: float = 0.0
    demand_units: float = 1.0
    """Dwellings, plus one for each 100 l/day of other uses: what the distribution loop is measured against."""
    storage_excess_ua_w_k: float = 0.0
    """The part of ``storage_ua_w_k`` above an ordinary tank's, which the monthly correlations do not know of."""
    planes: tuple[Plane, ...] = ()
    soiling_loss: float = 0.0
    storage_tanks: int = 1
    backup_tanks: int = 1
    branch_loss: float = 0.0
    """In the pipes that do not recirculate, over the net demand."""
    second_backup: Backup | None = None
    pv: PvArray | None = None
    kit_each: bool = False
    """Whether each dwelling is a house with a thermosiphon kit, and so a heater, of its own."""

    @property
    def parts(self) -> Parts:
        return PARTS[self.system]

    @property
    def generators(self) -> tuple[Backup, ...]:
        return (self.backup, self.second_backup) if self.second_backup else (self.backup,)

    @property
    def heaters(self) -> int:
        return self.dwellings if self.kit_each or self.parts.heaters == "each_dwelling" else 1

    @property
    def recirculation(self) -> Pipe | None:
        """The distribution loop, where it is behind the backup."""
        return None if self.parts.solar_loop else self.distribution_pipe

    @property
    def area_m2(self) -> float:
        return self.collectors * self.collector.area_m2

    @property
    def storage_l_m2(self) -> float:
        """Rounded, so that 230 l on 4.6 m² is exactly 50 when it is held against a limit."""
        return round(self.storage_l / self.area_m2, 9) if self.collectors else 0.0


@dataclass(frozen=True, kw_only=True)
class Load:
    """Hot water demand, month by month, with occupancy applied."""

    litres_day_60c: Monthly
    net_kwh: Monthly
    """At the taps."""
    backup_tank_loss_kwh: Monthly
    recirculation_loss_kwh: Monthly
    use_shares: tuple[tuple[str, float], ...] = (("dwelling", 1.0),)
    """Each use's share of the litres, for the daily draw profile. Untabulated demand is ``other``."""
    persons: float = 0.0
    """At full occupancy. Untabulated demand has none."""
    branch_loss_kwh: Monthly = (0.0,) * 12

    @property
    def drawn_kwh(self) -> Monthly:
        """What leaves the heater as hot water: the net demand, and what cools in the branches."""
        return tuple(map(sum, zip(self.net_kwh, self.branch_loss_kwh, strict=True)))

    @property
    def gross_kwh(self) -> Monthly:
        """Net demand plus the losses from the backup onwards."""
        return tuple(map(sum, zip(self.drawn_kwh, self.backup_tank_loss_kwh, self.recirculation_loss_kwh, strict=True)))
