"""What stands behind the sun in one project: for its hot water, for its pool, and as the edition counts each."""

from dataclasses import replace

import numpy as np

from solarcore.climate.types import MonthlyClimate
from solarcore.components.pool import pool_demand_kwh
from solarcore.he4 import contribution
from solarcore.he4._heat_pumps import beyond_its_test, reach_kwh
from solarcore.he4._sources import NONE, Generator, Supply, electricity_kwh, sources
from solarcore.plant import Backup, Load, Plant
from solarcore.results import ReferenceDemand
from solarcore.rules import Rules
from solarcore.spec import ProjectSpec
from solarcore.units import DAYS_IN_MONTH, Monthly, monthly


def recovered_kwh(
    spec: ProjectSpec, plant: Plant, demand: ReferenceDemand, climate: MonthlyClimate
) -> tuple[Monthly, Monthly]:
    """Hot water's and the pool's. A pool hall's dehumidifier gives nothing while the pool is closed."""
    usable_kwh = contribution.usable_waste_heat_kwh_year(spec.backup, dwellings=demand.has_dwellings, pool=spec.pool)
    pool_kwh = min(spec.pool.waste_heat_kwh_year, usable_kwh) if spec.pool else 0.0
    weights = contribution._waste_weights(spec.backup, climate)
    if plant.pool and spec.backup.waste_heat_source == "dehumidifier":
        weights = weights * plant.pool.occupancy
    return contribution._spread(usable_kwh - pool_kwh, weights), contribution._spread(pool_kwh, weights)


def hot_water_supply(
    spec: ProjectSpec,
    plant: Plant,
    load: Load,
    demand: ReferenceDemand,
    rules: Rules,
    climate: MonthlyClimate,
    pv_kwh: Monthly | None,
) -> Supply:
    """For the whole building, whatever the edition counts. ``pv_kwh`` is all that the project's array produces."""

    def in_this_plant(generator: Generator, backup: Backup) -> Generator:
        if backup.preparation_c is None:
            return generator
        if backup.rating != "declared":
            # The test's COP is the heat drawn over all the electricity, that which makes up the tank's loss included.
            gross = np.array(load.gross_kwh)
            own = np.divide(load.backup_tank_loss_kwh, gross, out=np.zeros(12), where=gross > 0)
            generator = replace(generator, bought_per_kwh=monthly((1 - own) / backup.heat_per_final_kwh))
        if beyond_its_test(backup, plant, load, demand):
            generator = replace(generator, renewable_share=0.0)
        return replace(generator, reach_kwh=reach_kwh(backup.preparation_c, plant.set_point_c, load, climate.t_mains_c))

    generators = tuple(map(in_this_plant, contribution._generators(plant.generators, rules), plant.generators))
    waste_kwh = recovered_kwh(spec, plant, demand, climate)[0]
    behind = contribution._supply(generators, contribution._declared_pv_kwh(spec.backup, climate), waste_kwh)
    if pv_kwh is None or spec.pv is None:
        return behind
    if spec.pv.share is None and (others_kwh := spec.pv.other_services_kwh_year) is not None:
        use = np.multiply(load.litres_day_60c, DAYS_IN_MONTH)  # An empty building needs no cooling or light.
        others = monthly(others_kwh * use / use.sum() if use.any() else use)
        if plant.pool:
            # The pool's heater is one of them. No method has run yet, so it is given no help from the sun.
            heater = pool_supply(spec, plant, demand, rules, climate)
            met = sources(pool_demand_kwh(plant.pool, climate.t_mains_c), NONE, heater)
            others = monthly(np.add(others, electricity_kwh(met)))
        return replace(behind, pv_kwh=pv_kwh, other_services_kwh=others)
    return replace(behind, pv_kwh=monthly(kwh * (spec.pv.share or 0.0) for kwh in pv_kwh))


def lacks_pool_scop(spec: ProjectSpec, backup: Backup) -> bool:
    """A SCOP that is declared for a solar plant's backup serves for its pool too. No other does."""
    declared_for_both = spec.system == "central_pool" and backup.rating == "declared"
    return backup.kind == "heat_pump" and bool(spec.pool and spec.pool.scop is None) and not declared_for_both


def pool_supply(
    spec: ProjectSpec, plant: Plant, demand: ReferenceDemand, rules: Rules, climate: MonthlyClimate
) -> Supply:
    if spec.pool is None:
        return Supply()
    backups = plant.generators
    if spec.pool.scop:
        backups = (Backup(kind="heat_pump", heat_per_final_kwh=spec.pool.scop),)
    generators = tuple(
        replace(generator, renewable_share=0.0) if lacks_pool_scop(spec, backup) else generator
        for generator, backup in zip(contribution._generators(backups, rules), backups, strict=True)
    )
    return contribution._supply(generators, waste_heat_kwh=recovered_kwh(spec, plant, demand, climate)[1])


def counted(behind: Supply, rules: Rules) -> Supply:
    """Before 2019 only the sun counts."""
    if rules.edition == "he4-2019":
        return behind
    return contribution._supply(tuple(replace(one, renewable_share=0.0) for one in behind.generators))
