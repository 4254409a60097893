"""The shape of a project's result and of a sizing, for the OpenAPI document. A test holds real ones to it."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field

from solarcore.plant import Backup
from solarcore.results import Contribution, EnergyUse, PlaneResult, Status
from solarcore.spec import Basis, Edition

Months = Annotated[list[float], Field(min_length=12, max_length=12, description="From January.")]


class Notice(BaseModel):
    code: str
    values: dict[str, Any]
    message: str
    rank: Literal["verdict", "advice"] = Field(description="Whether it bears on the verdict.")


class Check(BaseModel):
    id: str
    status: Literal["pass", "fail", "advice"]
    message: str
    remedy: str
    article: str
    values: dict[str, Any]


class Verdict(BaseModel):
    """The fractions are hot water's. A failing pool fails the whole."""

    status: Status
    complies: bool
    required_fraction: float
    achieved_fraction: float
    method: Basis
    checks: list[Check]
    contribution: Contribution


class Site(BaseModel):
    municipality: str
    name: str
    province: str
    latitude_deg: float
    longitude_deg: float
    altitude_m: float
    zone: str
    dataset: str
    irradiation_ratio: float | None = Field(description="By which the capital's irradiation was scaled.")


class Climate(BaseModel):
    ghi_kwh_m2_day: Months
    tilted_kwh_m2_day: Months
    t_ambient_c: Months
    t_mains_c: Months


class Demand(BaseModel):
    """Hot water alone."""

    litres_day_60c: float
    reference_l_day: float = Field(description="What decides the scope and the band: under 2019, with the losses.")
    net_kwh: Months
    branch_loss_kwh: Months
    backup_tank_loss_kwh: Months
    recirculation_loss_kwh: Months
    gross_kwh: Months
    centralisation_factor: float


class Plant(BaseModel):
    area_m2: float
    storage_l: float
    tilt_deg: float
    collectors: int
    storage_tanks: int
    backup_tank_l: float
    backup_tanks: int
    set_point_c: float
    planes: list[PlaneResult]
    generators: list[Backup]


class Photovoltaics(BaseModel):
    kwh: Months = Field(description="Alternating current, before the share is taken.")
    hot_water_kwh: Months
    share: float
    shading_loss: float


class MethodReason(BaseModel):
    """Why the automatic choice fell on the verdict's method."""

    code: str
    message: str


class Losses(BaseModel):
    orientation: float
    shading: float


class Band(BaseModel):
    """The solar fractions between which the simulation falls for nine in ten plants given this figure."""

    low: float
    high: float
    outside: list[str]
    reliable: bool


class MethodResult(BaseModel):
    solar_kwh: Months
    solar_fraction: float
    warnings: list[Notice]
    potential_kwh: Months
    can_certify: bool
    status: Status = Field(description="The verdict that this method would give.")
    own_status: Status = Field(description="The same, before the simulation referees it.")
    achieved_fraction: float
    own_fit: bool = Field(description="The coefficients are this program's own fit, not the published ones.")
    band: Band | None = None
    pool_band: Band | None = None
    variables: dict[str, float | Months] | None = Field(None, description="METASOL's, before any guard.")
    details: dict[str, Any] | None = Field(None, description="The simulation's balance, temperatures and sample days.")


class Assumption(BaseModel):
    """A value that was left blank, and was sized from the rest."""

    path: str
    value: Any
    message: str


class Pool(BaseModel):
    demand_kwh: Months
    solar_kwh: Months
    verdict: Verdict


class ProjectResult(BaseModel):
    program_version: str
    regulation: Edition
    verdict: Verdict
    method_reason: MethodReason | None
    methods_disagree: bool
    site: Site
    climate: Climate
    demand: Demand
    plant: Plant
    losses: Losses
    methods: dict[Basis, MethodResult] = Field(description="Each method that applies to the system.")
    energy: EnergyUse = Field(description="What the plant buys, and the energy and CO₂ saved, in a year.")
    hardware: dict[str, Any] = Field(description="Flow, exchanger, fluid, expansion vessel and pipe.")
    assumptions: list[Assumption]
    notices: list[Notice]
    pv: Photovoltaics | None = None
    pool: Pool | None = None


class Proposal(BaseModel):
    project: dict[str, Any] | None = Field(description="A project file, or null where nothing complies.")
    result: ProjectResult | None
    design: dict[str, Any] | None
    economics: dict[str, Any] | None
    changes: list[str]
    cautions: list[str]


class Sizing(Proposal):
    way_forward: Proposal | None = Field(
        description="The simulation's plant, where the project's method finds nothing or clearly more collectors."
    )
    need: str
    goal_solar_fraction: float | None
    blocking: list[dict[str, Any]] = Field(description="The rules that stand in the way, where nothing complies.")
    notes: list[str]
    prices: dict[str, Any]
    curve: list[dict[str, float]] = Field(description="The solar fraction for each number of collectors.")
    overheating_from_m2: float | None
    alternatives: list[Proposal]
