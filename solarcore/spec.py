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
Basis = Literal["metasol", "fchart", "hourly", "monthly"]
"""What a verdict rests on: a method for the sun or, with no collectors, the monthly balance alone."""
MethodChoice = Literal["metasol", "fchart", "hourly", "auto"]
System = Literal[
    "coil_tank",
    "external_exchanger",
    "dwelling_tanks",
    "dwelling_exchangers",
    "dwelling_backup",
    "central",
    "central_pool",
    "thermosiphon",
    "heater",
    "central_heater",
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
OrdinanceSource = Literal["solar", "renewable"]
TankClass = Literal["A+", "A", "B", "C", "D", "E", "F"]
Zone = Literal["I", "II", "III", "IV", "V"]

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
"""A shared field and one backup for the building: the distribution loop is a recirculation behind it."""


@dataclass(frozen=True, kw_only=True)
class WorksSpec:
    kind: WorksKind = "new"
    initial_l_day: float | None = None
    """At 60 °C and without losses, before an enlargement. The project's demand is the whole building's after it."""
    ordinance_fraction: float | None = None
    """A municipal ordinance's minimum: a check of its own, beside the code's."""
    ordinance_name: str | None = None
    ordinance_source: OrdinanceSource | None = None
    """What the ordinance counts. A blank is solar heat alone."""
    solar_zone: Zone | None = None
    """The official zone, which can raise the calculated one and never lower it."""
    existing_collectors: int | None = None
    """Those that were there before an enlargement, and so do not count towards it."""
    existing_backup: bool | None = None
    existing_pv: bool | None = None
    existing_waste_heat: bool | None = None
    existing_second: bool | None = None
    """Of the second generator. A blank is as ``existing_backup``."""

    @property
    def _old_generators(self) -> tuple[bool | None, bool | None]:
        """Whether the first and the second were there before an enlargement. ``None`` where nothing says."""
        if self.kind != "enlargement":
            return None, None
        return self.existing_backup, self.existing_backup if self.existing_second is None else self.existing_second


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
    """Of the other uses. Dwellings always have their full demand."""
    floors: int | None = None
    """Those with hot water. They only bear on a blank loop's length."""
    single_family: bool | None = None
    """Whether several dwellings are single-family houses. A blank is a multi-family building."""


@dataclass(frozen=True, kw_only=True)
class PlaneSpec:
    """More collectors of the same field, on another slope."""

    collectors: int
    tilt_deg: float | None = None
    """A blank is the first plane's."""
    azimuth_deg: float = 0.0
    shading_loss: float = 0.0
    skyline: Skyline = ()
    """A blank is the first plane's."""
    obstacles: tuple[Obstacle, ...] = ()
    rows: int | None = None
    row_spacing_m: float | None = None


@dataclass(frozen=True, kw_only=True)
class FieldSpec:
    """The field's first plane, and what all its planes share."""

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
    soiling_loss: float = 0.0
    """To dirt and ageing. It is no shade, so the code's limits on losses leave it out."""
    rows: int | None = None
    """One behind another on a flat roof."""
    row_spacing_m: float | None = None
    """From the front of one row to the front of the next."""
    collector_length_m: float | None = None
    """The side that runs up the slope."""
    other_planes: tuple[PlaneSpec, ...] = ()
    lay_out_rows: bool = False
    """Whether a plane on frames that states no rows stands in the usual ones. Otherwise it has no shade of rows."""

    @property
    def all_collectors(self) -> int:
        return self.collectors + sum(plane.collectors for plane in self.other_planes)


@dataclass(frozen=True, kw_only=True)
class StorageSpec:
    volume_l: float | None = None
    """All solar storage together."""
    ua_w_k: float | None = None
    """Loss coefficient of all solar storage together."""
    max_c: float | None = None
    tanks: int | None = None
    """The equal tanks that share the volume. In a thermosiphon, the kits."""
    loss_w: float | None = None
    """Of each tank, as on its energy label."""
    energy_class: TankClass | None = None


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
    branch_loss: float | None = None
    """In the pipes that do not recirculate, over the net demand."""


@dataclass(frozen=True, kw_only=True)
class HeatPumpModel:
    """A certified rating by EN 16147. Its COP takes in the loss of the unit's own tank."""

    name: str
    cop_average: float
    rated_c: float
    load_profile: str
    cop_warmer: float | None = None
    cop_colder: float | None = None
    mixed_water_40c_l: float | None = None
    certified: str = ""
    """The certificate's date, as year-month-day."""
    standby_w: float | None = None
    source: Literal["outdoor_air", "indoor_air", "exhaust_air", "ground", "water", "ground_or_water", "unstated"] = (
        "unstated"
    )
    """Where the test drew its heat from."""
    has_lower_rating: bool = False
    """Whether the same model is also certified with a lower COP, which matters if the source is not stated."""
    heats_rooms: bool = False
    """Whether it is sold for heating too. It bears only on its price."""


@dataclass(frozen=True, kw_only=True)
class GeneratorSpec:
    kind: BackupKind = "natural_gas"
    efficiency: float | None = None
    """Seasonal, of a boiler or heater."""
    scop_dhw: float | None = None
    drive: HeatPumpDrive = "electric"
    preparation_c: float | None = None
    """The water temperature at which ``scop_dhw`` is rated."""
    renewable_share: float | None = None
    """Of a district network."""
    model: HeatPumpModel | None = None
    """A declared ``scop_dhw`` takes the place of its COP."""
    units: int | None = None
    """How many of that model."""


@dataclass(frozen=True, kw_only=True)
class BackupSpec(GeneratorSpec):
    """The first generator, and what stands with it."""

    share: float | None = None
    """Of the heat that is left to the generators. ``second`` gives the rest."""
    second: GeneratorSpec | None = None
    tank_volume_l: float | None = None
    """All the backup's storage together. Zero says that the heater is instantaneous."""
    tank_ua_w_k: float | None = None
    tanks: int | None = None
    tank_loss_w: float | None = None
    """Of each tank, as on its energy label."""
    tank_class: TankClass | None = None
    pv_kwh_year: float = 0.0
    """On-site photovoltaic electricity assigned to hot water."""
    waste_heat_kwh_year: float = 0.0
    """All that is recovered. Hot water has what is not assigned to the pool."""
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
    occupancy: Monthly | None = None
    """How much of each month it is heated."""
    waste_heat_kwh_year: float = 0.0
    """The recovered heat that is assigned to it."""
    scop: float | None = None
    """Of an electric heat pump of its own, which then gives all that the sun and recovered heat leave."""


@dataclass(frozen=True, kw_only=True)
class PvSpec:
    peak_kw: float
    tilt_deg: float | None = None
    azimuth_deg: float = 0.0
    shading_loss: float | None = None
    """Beside collectors, a figure replaces their declared loss and obstacles. Otherwise the greater loss holds."""
    share: float | None = None
    """Assigned to hot water: 1 when it is wired to the heater. With both this and the next blank, nothing counts."""
    other_services_kwh_year: float | None = None
    """The building's other electricity under HE0, from which the share is derived."""


_NO_COLLECTOR = Collector(area_m2=1.0, eta0=1.0, a1=1.0)
"""Stands in a field of none."""


@dataclass(frozen=True, kw_only=True)
class ProjectSpec:
    system: System
    demand: DemandSpec
    collector: Collector = _NO_COLLECTOR
    field: FieldSpec = FieldSpec(collectors=0)
    regulation: Edition = "he4-2019"
    method: MethodChoice = "metasol"
    works: WorksSpec = WorksSpec()
    storage: StorageSpec = StorageSpec()
    primary: PrimarySpec = PrimarySpec()
    distribution: DistributionSpec = DistributionSpec()
    backup: BackupSpec = BackupSpec()
    pool: PoolSpec | None = None
    pv: PvSpec | None = None
