"""A project as its author states it. ``None`` is a blank, which :mod:`solarcore.design` fills by rule.

Sections and fields are named as in the project file.
"""

from dataclasses import dataclass
from typing import Literal

from solarcore.climate.types import Obstacle, Skyline
from solarcore.components.collector import Collector
from solarcore.units import Monthly

Edition = Literal["he4-2019", "he4-2013", "he4-2006"]
Method = Literal["metasol", "fchart", "hourly"]
System = Literal[
    "coil_tank",
    "external_exchanger",
    "dwelling_tanks",
    "dwelling_exchangers",
    "dwelling_backup",
    "central",
    "central_pool",
    "thermosiphon",
]
WorksKind = Literal["new", "refurbishment", "enlargement"]
Mounting = Literal["general", "superposition", "integration"]
Season = Literal["year", "winter", "summer"]
OverheatingMeasure = Literal["none", "dissipator", "covering", "draining", "diversion", "drainback"]
BackupKind = Literal[
    "natural_gas", "lpg", "heating_oil", "coal", "biomass", "pellets", "electricity", "heat_pump", "district"
]
HeatPumpDrive = Literal["electric", "thermal"]
WasteHeatSource = Literal["chiller", "dehumidifier", "engine"]

METASOL_NUMBER: dict[System, int] = {
    "coil_tank": 1,
    "external_exchanger": 2,
    "dwelling_tanks": 3,
    "dwelling_exchangers": 4,
    "dwelling_backup": 5,
    "central": 6,
    "central_pool": 7,
}
DWELLING_SYSTEMS: tuple[System, ...] = ("dwelling_tanks", "dwelling_exchangers", "dwelling_backup")
"""A shared field with a backup in each dwelling: the distribution loop is on the solar side."""
CENTRAL_SYSTEMS: tuple[System, ...] = ("central", "central_pool")
"""One backup for the building: the distribution loop is a recirculation behind it."""


@dataclass(frozen=True, kw_only=True)
class WorksSpec:
    kind: WorksKind = "new"
    initial_l_day: float | None = None
    """Reference demand at 60 °C before an enlargement. The project's demand is the whole building's after it."""
    ordinance_fraction: float | None = None
    """A municipal ordinance's minimum, which can only raise the code's."""


@dataclass(frozen=True, kw_only=True)
class Dwellings:
    count: int
    bedrooms: int


@dataclass(frozen=True, kw_only=True)
class Use:
    use: str
    persons: float
    """Or whatever unit the edition's table gives for the use."""


@dataclass(frozen=True, kw_only=True)
class DemandSpec:
    dwellings: tuple[Dwellings, ...] = ()
    uses: tuple[Use, ...] = ()
    other_l_day: float = 0.0
    occupancy: Monthly | None = None


@dataclass(frozen=True, kw_only=True)
class FieldSpec:
    collectors: int
    tilt_deg: float | None = None
    azimuth_deg: float = 0.0
    in_series: int = 1
    shading_loss: float = 0.0
    skyline: Skyline = ()
    obstacles: tuple[Obstacle, ...] = ()
    mounting: Mounting = "general"
    season: Season = "year"
    """The period of use, which sets the optimum tilt."""
    overheating: OverheatingMeasure = "none"


@dataclass(frozen=True, kw_only=True)
class StorageSpec:
    volume_l: float | None = None
    """All solar storage together."""
    ua_w_k: float | None = None
    """Loss coefficient of all solar storage together."""
    max_c: float | None = None


@dataclass(frozen=True, kw_only=True)
class PrimarySpec:
    flow_l_h: float | None = None
    """Of the whole field."""
    pipe_length_m: float | None = None
    """Flow and return together."""
    pipe_diameter_mm: float | None = None
    """Outer diameter of the bare pipe."""
    insulation_mm: float | None = None
    glycol_fraction: float | None = None
    exchanger_w_k: float | None = None
    """UA of the primary exchanger; for ``dwelling_tanks``, of all the coils together."""
    static_height_m: float | None = None
    """From the expansion vessel up to the top of the field."""


@dataclass(frozen=True, kw_only=True)
class DistributionSpec:
    pipe_length_m: float | None = None
    """Flow and return together. Zero says that there is no loop."""
    pipe_diameter_mm: float | None = None
    insulation_mm: float | None = None
    set_point_c: float | None = None
    hours_day: float | None = None
    """Hours a day that a recirculation runs."""
    dwelling_exchanger_kw: float | None = None
    """Of one dwelling's exchanger."""


@dataclass(frozen=True, kw_only=True)
class BackupSpec:
    kind: BackupKind = "natural_gas"
    efficiency: float | None = None
    """Seasonal, of a boiler or heater."""
    scop_dhw: float | None = None
    drive: HeatPumpDrive = "electric"
    preparation_c: float | None = None
    """The water temperature at which ``scop_dhw`` is rated."""
    renewable_share: float | None = None
    """Of a district network."""
    tank_volume_l: float | None = None
    """All the backup's storage together. Zero says that the heater is instantaneous."""
    tank_ua_w_k: float | None = None
    pv_kwh_year: float = 0.0
    """On-site photovoltaic electricity assigned to hot water."""
    waste_heat_kwh_year: float = 0.0
    waste_heat_source: WasteHeatSource = "chiller"
    extracted_heat_kwh_year: float | None = None
    """Heat that the chiller extracts, which caps what dwellings may count."""


@dataclass(frozen=True, kw_only=True)
class PoolSpec:
    surface_m2: float
    volume_m3: float
    water_c: float
    hall_c: float | None = None
    hall_humidity: float | None = None
    cover: bool | None = None
    """Whether the water is covered outside opening hours."""
    open_hours_day: float | None = None
    renewal_fraction_day: float | None = None


@dataclass(frozen=True, kw_only=True)
class ProjectSpec:
    system: System
    demand: DemandSpec
    collector: Collector
    field: FieldSpec
    regulation: Edition = "he4-2019"
    method: Method = "metasol"
    works: WorksSpec = WorksSpec()
    storage: StorageSpec = StorageSpec()
    primary: PrimarySpec = PrimarySpec()
    distribution: DistributionSpec = DistributionSpec()
    backup: BackupSpec = BackupSpec()
    pool: PoolSpec | None = None
