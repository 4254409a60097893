"""A project made ready for the methods: refused if it is impossible, sized, and with what the code asks of it."""

import math
from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from typing import Any

from solarcore.climate.resource import solar_resource
from solarcore.climate.types import Site
from solarcore.design import design_plant
from solarcore.findings import InputError
from solarcore.he4 import checks
from solarcore.he4._case import Project, has_dwellings
from solarcore.he4.contribution import supply
from solarcore.he4.demand import monthly_load, reference_demand
from solarcore.he4.requirement import requirement
from solarcore.methods.metasol_equation import PUBLISHED
from solarcore.results import ReferenceDemand
from solarcore.rules import Rules
from solarcore.spec import DWELLING_SYSTEMS, METASOL_NUMBER, Method, ProjectSpec, System
from solarcore.units import REFERENCE_DHW_C

__all__ = ["Project", "has_dwellings", "methods_for", "prepare"]

_POSITIVE = {
    "collector.area_m2",
    "collector.eta0",
    "collector.a1",
    "field.collectors",
    "field.in_series",
    "storage.volume_l",
    "primary.flow_l_h",
    "primary.pipe_diameter_mm",
    "primary.exchanger_w_k",
    "distribution.pipe_diameter_mm",
    "distribution.dwelling_exchanger_kw",
    "backup.efficiency",
    "backup.scop_dhw",
    "pool.surface_m2",
    "pool.volume_m3",
}
_MOST = {
    "collector.eta0": 1.0,
    "field.tilt_deg": 90.0,
    "field.shading_loss": 1.0,
    "demand.occupancy": 1.0,
    "works.ordinance_fraction": 1.0,
    "primary.glycol_fraction": 0.6,
    "distribution.hours_day": 24.0,
    "backup.renewable_share": 1.0,
    "pool.hall_humidity": 1.0,
    "pool.open_hours_day": 24.0,
}
_SIGNED = ("field.azimuth_deg", "field.skyline", "field.obstacles")
_MOST_THERMAL_SCOP = 2.0
"""Gas heat pumps reach about 1.7."""
_MOST_REJECTED_PER_EXTRACTED = 1.5
"""A chiller gives off the heat that it extracts and its compressor's work."""


def methods_for(system: System) -> tuple[Method, ...]:
    """The methods that can calculate a system."""
    if system in PUBLISHED:
        return "metasol", "fchart", "hourly"
    return ("metasol", "hourly") if system in METASOL_NUMBER else ("hourly",)


def prepare(spec: ProjectSpec, site: Site, rules: Rules) -> Project:
    """Raises :class:`InputError` for a project that cannot be calculated."""
    if spec.regulation != rules.edition:
        raise ValueError(f"a project under {spec.regulation} was handed the rules of {rules.edition}")
    _refuse_impossible_numbers(spec)
    _refuse_impossible_plant(spec, site)
    demand = reference_demand(spec.demand, spec.system, rules)
    _refuse_impossible_demand(spec, demand)

    plant, assumptions = design_plant(spec, site, rules, demand)
    field, t_mains_c = spec.field, site.climate.t_mains_c
    resource = solar_resource(
        site, plant.tilt_deg, field.azimuth_deg, field.shading_loss, field.skyline, field.obstacles
    )
    pool_kwh = None
    if plant.pool:
        from solarcore.components.pool import pool_demand_kwh

        pool_kwh = pool_demand_kwh(plant.pool, t_mains_c)
    asked = requirement(spec, site, rules, demand.litres_day_60c)
    orientation = max(
        checks.orientation_loss(site, plant.tilt_deg, field.azimuth_deg, season, rules.edition)
        for season in checks.judged_seasons(field.season, spec.demand.occupancy)
    )
    return Project(
        spec=spec,
        rules=rules,
        resource=resource,
        demand=demand,
        plant=plant,
        assumptions=assumptions,
        load=monthly_load(demand, plant, t_mains_c, None if rules.edition == "he4-2013" else spec.demand.occupancy),
        pool_demand_kwh=pool_kwh,
        requirement=asked,
        supply=supply(spec.backup, rules, site.climate, dwellings=has_dwellings(demand)),
        orientation_loss=orientation,
        layout_checks=tuple(checks.layout_checks(field, plant, rules, asked.zone, orientation, resource.shading_loss)),
    )


def _numbers(value: Any, path: str = "") -> Iterator[tuple[str, float]]:
    """Every number in a project with its path. The twelve of a monthly list share the list's."""
    if isinstance(value, int | float):
        yield path, value
    elif isinstance(value, tuple):
        for index, item in enumerate(value):
            yield from _numbers(item, f"{path}.{index}" if is_dataclass(item) else path)
    elif is_dataclass(value):
        for field in fields(value):
            yield from _numbers(getattr(value, field.name), f"{path}.{field.name}".lstrip("."))


def _refuse_impossible_numbers(spec: ProjectSpec) -> None:
    for path, value in _numbers(spec):
        if not math.isfinite(value):
            raise InputError(path, "not_finite")
        if path in _POSITIVE and value <= 0:
            raise InputError(path, "not_positive", value=value)
        if value < 0 and not path.startswith(_SIGNED):
            raise InputError(path, "negative", value=value)
        if value > _MOST.get(path, math.inf):
            raise InputError(path, "too_large", value=value, limit=_MOST[path])


def _refuse_impossible_plant(spec: ProjectSpec, site: Site) -> None:
    field, backup = spec.field, spec.backup
    if spec.method not in methods_for(spec.system):
        raise InputError("method", "method_not_applicable", method=spec.method)
    if field.collectors % field.in_series:
        raise InputError("field.in_series", "uneven_series", in_series=field.in_series, collectors=field.collectors)
    if spec.system == "central_pool" and spec.pool is None:
        raise InputError("pool", "pool_missing")
    if spec.system != "central_pool" and spec.pool is not None:
        raise InputError("pool", "pool_unexpected")
    if backup.kind == "heat_pump" and backup.scop_dhw is None:
        raise InputError("backup.scop_dhw", "scop_missing")
    if backup.kind == "heat_pump" and backup.drive == "thermal" and (backup.scop_dhw or 0) > _MOST_THERMAL_SCOP:
        raise InputError("backup.scop_dhw", "thermal_scop", value=backup.scop_dhw or 0, limit=_MOST_THERMAL_SCOP)
    if spec.system == "thermosiphon" and field.overheating == "drainback":
        raise InputError("field.overheating", "thermosiphon_drainback")
    if len({azimuth_deg for azimuth_deg, _elevation_deg in field.skyline}) == 1:
        raise InputError("field.skyline", "skyline_without_width")
    for index, obstacle in enumerate(field.obstacles):
        if obstacle.azimuth_from_deg == obstacle.azimuth_to_deg:
            raise InputError(f"field.obstacles.{index}.azimuth_to_deg", "obstacle_without_width")
    if backup.kind == "district" and backup.renewable_share is None:
        raise InputError("backup.renewable_share", "renewable_share_missing")
    if backup.tank_volume_l == 0 and backup.tank_ua_w_k:
        raise InputError("backup.tank_ua_w_k", "loss_without_tank")
    warmest_c = max(site.climate.t_mains_c)
    if warmest_c >= REFERENCE_DHW_C:
        raise InputError("site.monthly.t_mains_c", "mains_too_warm", value=warmest_c, limit=REFERENCE_DHW_C)
    for path, value in (
        ("distribution.set_point_c", spec.distribution.set_point_c),
        ("storage.max_c", spec.storage.max_c),
    ):
        if value is not None and value <= warmest_c:
            raise InputError(path, "below_mains", value=value, limit=warmest_c)


def _refuse_impossible_demand(spec: ProjectSpec, demand: ReferenceDemand) -> None:
    occupancy, backup, litres = spec.demand.occupancy, spec.backup, demand.litres_day_60c
    if occupancy is not None and len(occupancy) != 12:
        raise InputError("demand.occupancy", "not_twelve_months", count=len(occupancy))
    if occupancy is not None and max(occupancy) < 1e-6:
        raise InputError("demand.occupancy", "never_occupied")
    if spec.system in DWELLING_SYSTEMS and not any(line.dwellings for line in demand.lines):
        raise InputError("demand.dwellings", "dwellings_missing")
    if spec.works.kind == "enlargement":
        if not spec.works.initial_l_day:
            raise InputError("works.initial_l_day", "initial_demand_missing")
        if spec.works.initial_l_day >= litres:
            raise InputError("works.initial_l_day", "no_increase", value=spec.works.initial_l_day, limit=litres)
    if spec.regulation == "he4-2019" and backup.waste_heat_source == "chiller" and backup.waste_heat_kwh_year:
        recovered_kwh, extracted_kwh = backup.waste_heat_kwh_year, backup.extracted_heat_kwh_year
        if extracted_kwh is None and has_dwellings(demand):
            raise InputError("backup.extracted_heat_kwh_year", "extracted_heat_missing")
        if extracted_kwh is not None and recovered_kwh > _MOST_REJECTED_PER_EXTRACTED * extracted_kwh:
            raise InputError("backup.waste_heat_kwh_year", "more_than_rejected", value=recovered_kwh, kwh=extracted_kwh)
