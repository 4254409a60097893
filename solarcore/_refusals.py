"""What cannot be calculated, each with the field at fault."""

import math
import re
from collections.abc import Iterator
from dataclasses import fields, is_dataclass
from typing import Any

from solarcore.climate.types import Site
from solarcore.findings import InputError
from solarcore.results import ReferenceDemand
from solarcore.spec import DWELLING_SYSTEMS, FieldSpec, GeneratorSpec, PlaneSpec, ProjectSpec
from solarcore.systems import PARTS
from solarcore.units import REFERENCE_DHW_C, Monthly

MOST_OTHER_PLANES = 3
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
    "pool.scop",
    "pv.peak_kw",
    "demand.floors",
    "field.rows",
    "field.row_spacing_m",
    "field.collector_length_m",
    "storage.tanks",
    "backup.tanks",
    "backup.units",
    "backup.model.cop_average",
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
    "pool.occupancy": 1.0,
    "field.soiling_loss": 0.5,
    "distribution.branch_loss": 1.0,
    "backup.share": 1.0,
    "pv.tilt_deg": 90.0,
    "pv.shading_loss": 1.0,
    "pv.share": 1.0,
}
_SIGNED = ("field.azimuth_deg", "field.skyline", "field.obstacles", "pv.azimuth_deg")
_MOST_THERMAL_SCOP = 2.0
"""Gas heat pumps reach about 1.7."""
_MOST_REJECTED_PER_EXTRACTED = 1.5
"""A chiller gives off the heat that it extracts and its compressor's work."""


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


def refuse_impossible_numbers(spec: ProjectSpec) -> None:
    for path, value in _numbers(spec):
        name = re.sub(r"\.(other_planes\.\d+|second)\.", ".", path)  # They have the limits of the first.
        if not math.isfinite(value):
            raise InputError(path, "not_finite")
        if name in _POSITIVE and value <= 0 and (path != "field.collectors" or PARTS[spec.system].collectors):
            raise InputError(path, "not_positive", value=value)
        if value < 0 and not name.startswith(_SIGNED):
            raise InputError(path, "negative", value=value)
        if value > _MOST.get(name, math.inf):
            raise InputError(path, "too_large", value=value, limit=_MOST[name])


def refuse_impossible_plant(spec: ProjectSpec, site: Site) -> None:
    parts = PARTS[spec.system]
    if parts.collectors:
        _refuse_impossible_field(spec)
    elif spec.regulation != "he4-2019":
        raise InputError("system", "collectors_required", edition=spec.regulation)
    elif spec.pv:
        _refuse_impossible_shade(spec.field, "field")
    if parts.pool == "always" and spec.pool is None:
        raise InputError("pool", "pool_missing")
    if parts.pool == "never" and spec.pool is not None:
        raise InputError("pool", "pool_unexpected" if parts.collectors else "pool_needs_central_heater")
    _refuse_impossible_backup(spec)
    warmest_c = max(site.climate.t_mains_c)
    if warmest_c >= REFERENCE_DHW_C:
        raise InputError("site.monthly.t_mains_c", "mains_too_warm", value=warmest_c, limit=REFERENCE_DHW_C)
    for path, value in (
        ("distribution.set_point_c", spec.distribution.set_point_c),
        ("storage.max_c", spec.storage.max_c),
    ):
        if value is not None and value <= warmest_c:
            raise InputError(path, "below_mains", value=value, limit=warmest_c)


def _refuse_impossible_field(spec: ProjectSpec) -> None:
    field, storage = spec.field, spec.storage
    if spec.collector is ProjectSpec.collector:
        raise InputError("collector", "collector_missing")
    if len(field.other_planes) > MOST_OTHER_PLANES:
        raise InputError("field.other_planes", "too_many_planes", limit=MOST_OTHER_PLANES)
    _refuse_impossible_plane(field, "field", field.in_series)
    for at, plane in enumerate(field.other_planes):
        _refuse_impossible_plane(plane, f"field.other_planes.{at}", field.in_series)
    if not PARTS[spec.system].pump and field.overheating == "drainback":
        raise InputError("field.overheating", "thermosiphon_drainback")
    _refuse_two_losses("storage", ua_w_k=storage.ua_w_k, loss_w=storage.loss_w, energy_class=storage.energy_class)
    existing = spec.works.existing_collectors or 0
    if spec.works.kind == "enlargement" and existing > field.all_collectors:
        raise InputError("works.existing_collectors", "more_than_the_field", value=existing, limit=field.all_collectors)


def _refuse_impossible_plane(plane: FieldSpec | PlaneSpec, path: str, in_series: int) -> None:
    if plane.collectors % in_series:
        blamed = "field.in_series" if path == "field" else f"{path}.collectors"
        raise InputError(blamed, "uneven_series", in_series=in_series, collectors=plane.collectors)
    _refuse_impossible_shade(plane, path)


def _refuse_impossible_shade(plane: FieldSpec | PlaneSpec, path: str) -> None:
    if len({azimuth_deg for azimuth_deg, _elevation_deg in plane.skyline}) == 1:
        raise InputError(f"{path}.skyline", "skyline_without_width")
    for index, obstacle in enumerate(plane.obstacles):
        if obstacle.azimuth_from_deg == obstacle.azimuth_to_deg:
            raise InputError(f"{path}.obstacles.{index}.azimuth_to_deg", "obstacle_without_width")


def _refuse_two_losses(section: str, **stated: object) -> None:
    given = [name for name, value in stated.items() if value is not None]
    if len(given) > 1:
        raise InputError(f"{section}.{given[-1]}", "loss_given_twice")


def _refuse_impossible_backup(spec: ProjectSpec) -> None:
    backup = spec.backup
    _refuse_impossible_generator(backup, "backup")
    if backup.second:
        _refuse_impossible_generator(backup.second, "backup.second")
        if backup.share is None:
            raise InputError("backup.share", "share_missing")
    elif backup.share is not None and backup.share < 1:
        raise InputError("backup.second.kind", "second_missing", share=backup.share)
    losses = {"tank_ua_w_k": backup.tank_ua_w_k, "tank_loss_w": backup.tank_loss_w, "tank_class": backup.tank_class}
    _refuse_two_losses("backup", **losses)
    for name, value in losses.items():
        if value and backup.tank_volume_l == 0:
            raise InputError(f"backup.{name}", "loss_without_tank")
    if spec.pv and spec.regulation == "he4-2019":
        if backup.pv_kwh_year:
            raise InputError("backup.pv_kwh_year", "pv_given_twice")
        if not any(one and _is_electric(one) for one in (backup, backup.second)):
            raise InputError("pv.peak_kw", "pv_without_electric_heater")
        if spec.pv.share is not None and spec.pv.other_services_kwh_year is not None:
            raise InputError("pv.share", "share_given_twice")


def _is_electric(generator: GeneratorSpec) -> bool:
    return generator.kind == "electricity" or (generator.kind == "heat_pump" and generator.drive == "electric")


def _refuse_impossible_generator(generator: GeneratorSpec, path: str) -> None:
    scop = generator.scop_dhw
    if generator.kind == "heat_pump" and scop is None and generator.model is None:
        raise InputError(f"{path}.scop_dhw", "scop_missing")
    if generator.kind == "heat_pump" and generator.drive == "thermal":
        if generator.model:
            raise InputError(f"{path}.drive", "model_is_electric")
        if scop and scop > _MOST_THERMAL_SCOP:
            raise InputError(f"{path}.scop_dhw", "thermal_scop", value=scop, limit=_MOST_THERMAL_SCOP)
    if generator.kind == "heat_pump" and generator.model and scop is None and generator.preparation_c is not None:
        raise InputError(f"{path}.preparation_c", "rating_without_scop", value=generator.model.rated_c)
    if generator.kind == "district" and generator.renewable_share is None:
        raise InputError(f"{path}.renewable_share", "renewable_share_missing")


def _refuse_impossible_calendar(shares: Monthly | None, path: str, empty: str) -> None:
    if shares is not None and len(shares) != 12:
        raise InputError(path, "not_twelve_months", count=len(shares))
    if shares is not None and max(shares) < 1e-6:
        raise InputError(path, empty)


def refuse_impossible_demand(spec: ProjectSpec, demand: ReferenceDemand) -> None:
    backup, litres = spec.backup, demand.litres_day_60c
    _refuse_impossible_calendar(spec.demand.occupancy, "demand.occupancy", "never_occupied")
    _refuse_impossible_calendar(spec.pool.occupancy if spec.pool else None, "pool.occupancy", "never_heated")
    if spec.system in DWELLING_SYSTEMS and not any(line.dwellings for line in demand.lines):
        raise InputError("demand.dwellings", "dwellings_missing")
    if spec.works.kind == "enlargement":
        if not spec.works.initial_l_day:
            raise InputError("works.initial_l_day", "initial_demand_missing")
        if spec.works.initial_l_day >= litres:
            raise InputError("works.initial_l_day", "no_increase", value=spec.works.initial_l_day, limit=litres)
    path, recovered_kwh = "backup.waste_heat_kwh_year", backup.waste_heat_kwh_year
    if spec.pool and (pool_kwh := spec.pool.waste_heat_kwh_year) > recovered_kwh:
        if recovered_kwh:
            raise InputError("pool.waste_heat_kwh_year", "more_than_recovered", value=pool_kwh, kwh=recovered_kwh)
        path, recovered_kwh = "pool.waste_heat_kwh_year", pool_kwh
    if spec.regulation == "he4-2019" and backup.waste_heat_source == "chiller" and recovered_kwh:
        extracted_kwh = backup.extracted_heat_kwh_year
        if extracted_kwh is None and demand.has_dwellings:
            raise InputError("backup.extracted_heat_kwh_year", "extracted_heat_missing")
        if extracted_kwh is not None and recovered_kwh > _MOST_REJECTED_PER_EXTRACTED * extracted_kwh:
            raise InputError(path, "more_than_rejected", value=recovered_kwh, kwh=extracted_kwh)
