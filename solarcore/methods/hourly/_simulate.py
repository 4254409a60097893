"""Run the compiled loop over a year, and turn its ledger into a result."""

import numpy as np

from solarcore.climate.hours import FIRST_DAY_OF_MONTH
from solarcore.climate.types import PlaneYear, Resource
from solarcore.findings import Notice
from solarcore.methods import _optics
from solarcore.methods.hourly import _prepare
from solarcore.methods.hourly._model import GROUP, LEDGER, NO_LIMIT_C, STATE, Drivers, Model, Record
from solarcore.methods.hourly._year import run_days
from solarcore.methods.hourly.details import EnergyBalance, MeanDay, SimulationDetails
from solarcore.methods.result import MethodResult
from solarcore.plant import Load, Plant
from solarcore.units import DAYS_IN_MONTH, Array, Monthly, monthly

_RUN_UP_DAYS = 10
"""The last days of December are run first, from a cold plant, to give 1 January its temperatures."""
_SAMPLED_DAYS = slice(1, None, 2)
_J_PER_KWH = 3.6e6
_STAGNATION_NOTICE_HOURS = 100.0


class _Run:
    """The plant's state as the year goes by."""

    def __init__(self, model: Model, drivers: Drivers, nodes: int) -> None:
        self.model, self.drivers = model, drivers
        groups = drivers.taps_w.shape[2]
        self.tanks_c = np.full((groups, nodes), drivers.t_mains_c[-1])
        self.groups = np.zeros(groups, GROUP)
        self.states = np.zeros(1, STATE)
        self.state: Record = self.states[0]
        self.state["collector_c"] = self.state["pipe_c"] = drivers.t_air_c[-24 * _RUN_UP_DAYS]
        self.state["ring_c"] = drivers.t_mains_c[-1]

    def advance(self, first_day: int) -> Record:
        """Run to the end of the year with the extremes reset, and return the ledger."""
        self.state["lowest_collector_c"] = self.state["lowest_tank_c"] = NO_LIMIT_C
        self.state["peak_delivery_c"] = self.model.set_point_c
        ledger = np.zeros((12, 24), LEDGER)
        ledger["peak_collector_c"] = ledger["peak_tank_c"] = -NO_LIMIT_C
        run_days(self.model, self.drivers, first_day, self.states, self.tanks_c, self.groups, ledger)
        return ledger

    def content_j(self) -> float:
        model, state = self.model, self.state
        loop_j = model.collector_j_k * state["collector_c"] + model.pipe_j_k * state["pipe_c"]
        water_j = model.node_j_k * self.tanks_c.sum() + model.ring_j_k * state["ring_c"]
        return float(loop_j + water_j + self.groups["backup_reserve_j"].sum() + state["pool_reserve_j"])


def run_no_days() -> None:
    """Call the loop with the types of a real run and nothing to do."""
    model = Model(**{name: kind() for name, kind in _prepare.FIELD_TYPES.items()})
    row, table = np.zeros(24 * _RUN_UP_DAYS), np.zeros((12, 24))
    drivers = Drivers(np.zeros(0, np.int64), row, row, row, np.zeros((12, 24, 1)), table, table, row, row)
    _Run(model, drivers, nodes=1).advance(0)


def _started(plant: Plant, drivers: Drivers, steps_per_hour: int, nodes: int) -> _Run:
    """As it stands on 1 January."""
    run = _Run(_prepare.model_for(plant, drivers, steps_per_hour, nodes), drivers, nodes)
    run.advance(len(drivers.month_of_day) - _RUN_UP_DAYS)
    return run


def _solar_kwh(ledger: Record, load: Load, scale: Array | float = 1.0) -> Array:
    delivered, collected = (scale * ledger[name].sum(axis=1) / _J_PER_KWH for name in ("hot_water_j", "collected_j"))
    # A tank filled from last month's warmer mains holds a little heat that never came from the sun.
    return np.clip(delivered, 0.0, np.minimum(load.gross_kwh, collected + np.roll(collected, 1)))


def sampled_solar_kwh(plant: Plant, load: Load, resource: Resource, nodes: int) -> Monthly:
    """From every second day, in whole hours, with all households alike."""
    drivers = _prepare.drivers_for(plant, load, resource, _optics.effective_w_m2(plant, resource), _SAMPLED_DAYS)
    groups = drivers.taps_w.shape[2]
    drivers = drivers._replace(
        taps_w=drivers.taps_w.sum(axis=2, keepdims=True), backup_loss_w=groups * drivers.backup_loss_w
    )
    ledger = _started(plant, drivers, 1, nodes).advance(0)
    return monthly(_solar_kwh(ledger, load, DAYS_IN_MONTH / np.bincount(drivers.month_of_day)))


def simulate(plant: Plant, load: Load, resource: Resource, steps_per_hour: int, nodes: int) -> MethodResult:
    plane, effective_w_m2 = resource.plane, _optics.effective_w_m2(plant, resource)
    drivers = _prepare.drivers_for(plant, load, resource, effective_w_m2)
    run = _started(plant, drivers, steps_per_hour, nodes)
    start_j = run.content_j()
    ledger = run.advance(0)

    sums = ledger.view(np.float64).reshape(12, 24, -1).sum(axis=1).T
    by_month = dict(zip(LEDGER.names or (), sums, strict=True))
    kwh = {name.removesuffix("_j"): values / _J_PER_KWH for name, values in by_month.items() if name.endswith("_j")}
    year_kwh = {name: float(values.sum()) for name, values in kwh.items()}
    gross_kwh, solar_kwh = np.array(load.gross_kwh), _solar_kwh(ledger, load)
    pool_days = np.bincount(drivers.month_of_day, drivers.pool_heated)
    pool_kwh = np.minimum(kwh["pool"], drivers.pool_w.sum(axis=1) * pool_days / 1000)
    curtailed_kwh = kwh["curtailed"] + kwh["relief"]

    incident_kwh = plant.area_m2 * float(plane.beam_w_m2.sum() + plane.diffuse_w_m2.sum()) / 1000
    balance = EnergyBalance(
        incident_kwh=incident_kwh,
        optical_loss_kwh=incident_kwh - plant.area_m2 * plant.collector.eta0 * float(effective_w_m2.sum()) / 1000,
        collector_loss_kwh=year_kwh["collector_loss"],
        primary_loss_kwh=year_kwh["primary_loss"],
        tank_loss_kwh=year_kwh["tank_loss"],
        distribution_loss_kwh=year_kwh["distribution_loss"],
        relief_kwh=year_kwh["relief"],
        surplus_loss_kwh=year_kwh["surplus_loss"],
        stored_kwh=(run.content_j() - start_j) / _J_PER_KWH,
        hot_water_kwh=year_kwh["hot_water"],
        pool_kwh=year_kwh["pool"],
    )
    details = SimulationDetails(
        balance=balance,
        backup_kwh=monthly(kwh["backup"]),
        curtailed_kwh=monthly(curtailed_kwh),
        stagnation_hours=monthly(by_month["stagnation_s"] / 3600),
        running_hours=float(by_month["running_s"].sum()) / 3600,
        monthly_peak_collector_c=monthly(ledger["peak_collector_c"].max(axis=1)),
        lowest_collector_c=float(run.state["lowest_collector_c"]),
        monthly_peak_tank_c=monthly(ledger["peak_tank_c"].max(axis=1)),
        lowest_tank_c=float(run.state["lowest_tank_c"]),
        peak_delivery_c=float(run.state["peak_delivery_c"]),
        winter_day=_mean_day(0, ledger, plane, drivers),
        summer_day=_mean_day(6, ledger, plane, drivers),
        steps_per_hour=steps_per_hour,
        nodes=nodes,
    )
    return MethodResult(
        solar_kwh=monthly(solar_kwh),
        solar_fraction=float(solar_kwh.sum() / gross_kwh.sum()) if gross_kwh.any() else 0.0,
        potential_kwh=monthly(solar_kwh + pool_kwh + curtailed_kwh),
        warnings=_notices(plant, details),
        pool_solar_kwh=monthly(pool_kwh) if plant.pool else None,
        details=details,
    )


def _mean_day(month: int, ledger: Record, plane: PlaneYear, drivers: Drivers) -> MeanDay:
    days, rows, groups = DAYS_IN_MONTH[month], ledger[month], drivers.taps_w.shape[2]
    hours = slice(24 * FIRST_DAY_OF_MONTH[month], 24 * (FIRST_DAY_OF_MONTH[month] + days))

    def summed(hourly: Array) -> Array:
        return hourly[hours].reshape(days, 24).sum(axis=0)

    def mean(sums: Array, unit: float = 1.0) -> tuple[float, ...]:
        return tuple((sums / (days * unit)).tolist())

    demand_w = drivers.taps_w[month].sum(axis=1) + groups * drivers.backup_loss_w[month]
    return MeanDay(
        month=month + 1,
        irradiance_w_m2=mean(summed(plane.beam_w_m2) + summed(plane.diffuse_w_m2)),
        t_ambient_c=mean(summed(plane.t_ambient_c)),
        t_collector_c=mean(rows["collector_c"]),
        t_tank_top_c=mean(rows["tank_top_c"], groups),
        t_tank_bottom_c=mean(rows["tank_bottom_c"], groups),
        collected_kw=mean(rows["collected_j"], _J_PER_KWH),
        demand_kw=tuple((demand_w / 1000).tolist()),
        solar_kw=mean(rows["hot_water_j"], _J_PER_KWH),
        pool_solar_kw=mean(rows["pool_j"], _J_PER_KWH),
    )


def _notices(plant: Plant, details: SimulationDetails) -> tuple[Notice, ...]:
    notices = []
    hours = round(sum(details.stagnation_hours))
    if hours >= _STAGNATION_NOTICE_HOURS:
        if plant.system == "thermosiphon":
            notices.append(Notice("hourly_relief", {"hours": hours, "limit_c": plant.storage_max_c}))
        else:
            notices.append(Notice("hourly_stagnation", {"hours": hours, "peak_c": round(details.peak_collector_c)}))
    if plant.storage_max_c < plant.set_point_c:
        values = {"limit_c": plant.storage_max_c, "set_point_c": plant.set_point_c}
        notices.append(Notice("hourly_limit_below_set_point", values))
    return tuple(notices)
