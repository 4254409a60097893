"""A project made ready for the methods: refused if it is impossible, sized, and with what the code asks of it."""

from solarcore import _refusals, _sunlight
from solarcore.climate.types import Site
from solarcore.components.pool import pool_demand_kwh
from solarcore.design import design_plant
from solarcore.findings import InputError
from solarcore.he4 import _supplies, checks
from solarcore.he4._case import Project, has_dwellings
from solarcore.he4._enlargement import for_the_increase
from solarcore.he4.demand import monthly_load, reference_demand
from solarcore.he4.requirement import requirement
from solarcore.methods._choice import automatic
from solarcore.methods.metasol_equation import PUBLISHED
from solarcore.plant import Load, Plant
from solarcore.rules import Rules
from solarcore.spec import METASOL_NUMBER, Basis, Method, ProjectSpec, System
from solarcore.systems import PARTS

__all__ = ["Project", "has_dwellings", "methods_for", "prepare"]


def methods_for(system: System) -> tuple[Method, ...]:
    """The methods that can calculate a system's solar heat. One with no collectors needs none."""
    if system in PUBLISHED:
        return "metasol", "fchart", "hourly"
    if system in METASOL_NUMBER:
        return "metasol", "hourly"
    return ("hourly",) if PARTS[system].collectors else ()


def prepare(spec: ProjectSpec, site: Site, rules: Rules) -> Project:
    """Raises :class:`InputError` for a project that cannot be calculated."""
    if spec.regulation != rules.edition:
        raise ValueError(f"a project under {spec.regulation} was handed the rules of {rules.edition}")
    _refusals.refuse_impossible_numbers(spec)
    if (methods := methods_for(spec.system)) and spec.method not in (*methods, "auto"):
        raise InputError("method", "method_not_applicable", method=spec.method)
    _refusals.refuse_impossible_plant(spec, site)
    demand = reference_demand(spec.demand, spec.system, rules)
    _refusals.refuse_impossible_demand(spec, demand)

    plant, assumptions = design_plant(spec, site, rules, demand)
    climate = site.climate
    pool_kwh = pool_demand_kwh(plant.pool, climate.t_mains_c) if plant.pool else None
    if pool_kwh and not any(pool_kwh):
        raise InputError("pool.hall_c", "pool_needs_no_heat")
    load = full = monthly_load(demand, plant, climate.t_mains_c)
    if spec.demand.occupancy and rules.edition != "he4-2013":
        load = monthly_load(demand, plant, climate.t_mains_c, spec.demand.occupancy)
    asked = requirement(spec, site, rules, demand.litres_day_60c, sum(full.gross_kwh) / sum(full.net_kwh), plant)

    resource, planes = _sunlight.on_collectors(spec, site, plant)
    orientation = max((plane.orientation_loss for plane in planes), default=0.0)
    layout = []
    if planes:
        layout = checks.layout_checks(spec.field, plant, rules, asked.zone, orientation, resource.shading_loss, planes)
    pv_kwh, pv_shading_loss = _sunlight.on_panels(spec, site, plant)
    behind = _supplies.hot_water_supply(spec, plant, load, demand, rules, climate, pv_kwh)
    basis, reason = _basis(spec, plant, load)
    return Project(
        spec=spec,
        rules=rules,
        resource=resource,
        demand=demand,
        plant=plant,
        assumptions=assumptions,
        load=load,
        pool_demand_kwh=pool_kwh,
        requirement=asked,
        supply=_supplies.counted(for_the_increase(behind, spec, asked), rules),
        orientation_loss=orientation,
        layout_checks=tuple(layout),
        basis=basis,
        method_reason=reason,
        planes=planes,
        pv_kwh=pv_kwh,
        pv_shading_loss=pv_shading_loss,
        whole_supply=behind,
        pool_supply=_supplies.pool_supply(spec, plant, demand, rules, climate),
    )


def _basis(spec: ProjectSpec, plant: Plant, load: Load) -> tuple[Basis, str | None]:
    if not plant.collectors:
        return "monthly", None
    return automatic(plant, load) if spec.method == "auto" else (spec.method, None)
