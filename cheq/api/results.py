"""The shape of a project's result and of a sizing, for the OpenAPI document. A test holds real ones to it."""

from typing import Annotated, Any, Literal

from pydantic import BaseModel, Field

from solarcore.results import Contribution, Status
from solarcore.spec import Edition, Method

Months = Annotated[list[float], Field(min_length=12, max_length=12, description="From January.")]


class Notice(BaseModel):
    code: str
    values: dict[str, Any]
    message: str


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
    method: Method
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


class Climate(BaseModel):
    ghi_kwh_m2_day: Months
    tilted_kwh_m2_day: Months
    t_ambient_c: Months
    t_mains_c: Months


class Demand(BaseModel):
    """Hot water alone."""

    litres_day_60c: float
    net_kwh: Months
    gross_kwh: Months
    centralisation_factor: float


class Plant(BaseModel):
    area_m2: float
    storage_l: float
    tilt_deg: float


class Losses(BaseModel):
    orientation: float
    shading: float


class Band(BaseModel):
    """The solar fractions between which the simulation falls for nine in ten plants like this one."""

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
    methods_disagree: bool
    site: Site
    climate: Climate
    demand: Demand
    plant: Plant
    losses: Losses
    methods: dict[Method, MethodResult] = Field(description="Each method that applies to the system.")
    energy: dict[str, float | None] = Field(description="The backup's use, and the energy and CO₂ saved, in a year.")
    hardware: dict[str, Any] = Field(description="Flow, exchanger, fluid, expansion vessel and pipe.")
    assumptions: list[Assumption]
    notices: list[Notice]
    pool: Pool | None = None


class Proposal(BaseModel):
    project: dict[str, Any] | None = Field(description="A project file, or null where nothing complies.")
    result: ProjectResult | None
    design: dict[str, Any] | None
    economics: dict[str, Any] | None
    changes: list[str]
    cautions: list[str]


class Sizing(Proposal):
    need: str
    goal_solar_fraction: float | None
    blocking: list[dict[str, Any]] = Field(description="The rules that stand in the way, where nothing complies.")
    notes: list[str]
    prices: dict[str, Any]
    curve: list[dict[str, float]] = Field(description="The solar fraction for each number of collectors.")
    overheating_from_m2: float | None
    alternatives: list[Proposal]
