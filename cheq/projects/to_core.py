"""A validated project as ``solarcore`` takes it, with its catalogue equipment looked up."""

from dataclasses import replace
from typing import Any

from cheq.catalog import lookup
from cheq.projects.schema import ProjectFile
from cheq.projects.schema.backup import BackupInput, SecondGeneratorInput
from cheq.projects.schema.field import FieldInput, PlaneInput
from cheq.projects.schema.project import DemandInput
from solarcore import spec
from solarcore.climate.types import Obstacle
from solarcore.he4.demand import DWELLING_USES
from solarcore.systems import PARTS
from solarcore.units import monthly


def _upper(key: str | None) -> Any:
    """Choices are kept in small letters."""
    return key.upper() if key else None


def demand_spec(demand: DemandInput) -> spec.DemandSpec:
    return spec.DemandSpec(
        dwellings=tuple(spec.Dwellings(**row.model_dump()) for row in demand.dwellings),
        uses=tuple(spec.Use(use=row.use.lower(), persons=row.persons) for row in demand.uses),
        other_l_day=demand.other_l_day,
        occupancy=monthly(1.0 if share is None else share for share in demand.occupancy) if demand.occupancy else None,
        floors=demand.floors,
        single_family=demand.single_family,
    )


def heat_pump_model(rating: lookup.HeatPumpRating) -> spec.HeatPumpModel:
    return spec.HeatPumpModel(
        name=rating.name,
        cop_average=rating.cop_average,
        cop_warmer=rating.cop_warmer,
        cop_colder=rating.cop_colder,
        rated_c=rating.reference_temp_c,
        load_profile=rating.load_profile,
        mixed_water_40c_l=rating.mixed_water_40c_l,
        standby_w=rating.standby_w,
        source=rating.source,
        has_lower_rating=lookup.has_lower_rating(rating),
        heats_rooms=rating.kind != "water_heater",
        certified=rating.certified_on.isoformat() if rating.certified_on else "",
    )


def _generator(given: BackupInput | SecondGeneratorInput, path: str) -> dict[str, Any]:
    values = given.model_dump(exclude={"catalog", "name", "share", "second"})
    if given.kind == "heat_pump" and given.catalog:
        values["model"] = heat_pump_model(lookup.find_heat_pump(given.catalog, f"{path}.catalog"))
    return values


def _backup(backup: BackupInput) -> spec.BackupSpec:
    second = spec.GeneratorSpec(**_generator(backup.second, "backup.second")) if backup.second else None
    first = _generator(backup, "backup") | {"tank_class": _upper(backup.tank_class)}
    return spec.BackupSpec(**first, share=backup.first_share, second=second)


def _plane(given: FieldInput | PlaneInput) -> dict[str, Any]:
    return {name: value for name, value in given if name not in ("kits", "other_planes")} | {
        "azimuth_deg": given.azimuth_deg or 0.0,
        "shading_loss": given.shading_loss or 0.0,
        "skyline": tuple((point.azimuth_deg, point.elevation_deg) for point in given.skyline),
        "obstacles": tuple(Obstacle(**obstacle.model_dump()) for obstacle in given.obstacles),
    }


def _solar_side(project: ProjectFile) -> dict[str, Any]:
    if project.field is None:
        return {}
    planes = tuple(spec.PlaneSpec(**_plane(plane)) for plane in project.field.other_planes)
    field = spec.FieldSpec(**_plane(project.field), other_planes=planes)
    if project.collector is None or not PARTS[project.system].collectors:
        return {"field": field}  # For its shade, and so that the result can say that any collectors are left out.
    storage = spec.StorageSpec(**project.storage.model_dump() | {"energy_class": _upper(project.storage.energy_class)})
    if PARTS[project.system].exchanger == "jacket" and (kits := project.field.kits):
        field = replace(field, collectors=kits * field.collectors)
        storage = replace(storage, tanks=kits, volume_l=storage.volume_l and kits * storage.volume_l)
    primary = spec.PrimarySpec(**project.primary.model_dump())
    return {"collector": project.collector.to_core(), "field": field, "storage": storage, "primary": primary}


def _pool(project: ProjectFile) -> spec.PoolSpec | None:
    if project.pool is None:
        return None
    calendar = None
    if project.pool.occupancy:
        # A blank month is as it would be in a blank calendar.
        homes = project.demand.dwellings or any(use.use.lower() in DWELLING_USES for use in project.demand.uses)
        building = None if homes else project.demand.occupancy
        months = zip(project.pool.occupancy, building or [None] * 12, strict=True)
        calendar = monthly(used != 0 if share is None else share for share, used in months)
    return spec.PoolSpec(**project.pool.model_dump() | {"occupancy": calendar})


def to_spec(project: ProjectFile) -> spec.ProjectSpec:
    return spec.ProjectSpec(
        system=project.system,
        regulation=project.regulation,
        method=project.chosen_method,
        works=spec.WorksSpec(**project.works.model_dump() | {"solar_zone": _upper(project.works.solar_zone)}),
        demand=demand_spec(project.demand),
        distribution=spec.DistributionSpec(**project.distribution.model_dump()),
        backup=_backup(project.backup),
        pv=project.pv.to_core() if project.pv else None,
        pool=_pool(project),
        **_solar_side(project),
    )
