"""Ordinary plants of every system, for the simulation's checks."""

from dataclasses import replace
from typing import Any, NamedTuple

from cheq.catalog.shipped import provinces, shipped_rules, shipped_site
from cheq.files.weather import read_weather_file
from cheq.validation import reference_path
from solarcore.climate.resource import solar_resource
from solarcore.climate.site import monthly_means
from solarcore.climate.types import Resource, Site
from solarcore.components.collector import Collector
from solarcore.design import design_plant
from solarcore.he4.demand import monthly_load, reference_demand
from solarcore.plant import Load, Plant
from solarcore.spec import DemandSpec, Dwellings, FieldSpec, PoolSpec, ProjectSpec, System, Use
from solarcore.systems import PARTS

SYSTEMS: tuple[System, ...] = tuple(name for name, parts in PARTS.items() if parts.collectors)
MADRID = "28079"
FLAT_PLATE = Collector(area_m2=2.3, eta0=0.78, a1=3.7, a2=0.015, iam50=0.93)


class Inputs(NamedTuple):
    plant: Plant
    load: Load
    resource: Resource


def ordinary_spec(system: System, collectors: int | None = None, **changes: Any) -> ProjectSpec:
    """A house, a block of 24 dwellings or a hotel, whichever the system is for, with every blank left to its rule."""
    pool = None
    if system in ("coil_tank", "thermosiphon"):
        demand, usual = DemandSpec(dwellings=(Dwellings(count=1, bedrooms=3),)), 1
    elif system == "external_exchanger":
        demand, usual = DemandSpec(uses=(Use(use="gym", persons=60),)), 10
    elif system == "central_pool":
        demand, usual = DemandSpec(uses=(Use(use="hotel_4", persons=80),)), 60
        pool = PoolSpec(surface_m2=60, volume_m3=85, water_c=27)
    else:
        demand, usual = DemandSpec(dwellings=(Dwellings(count=24, bedrooms=3),)), 20
    field = FieldSpec(collectors=collectors or usual, tilt_deg=45)
    return replace(ProjectSpec(system=system, demand=demand, collector=FLAT_PLATE, field=field, pool=pool), **changes)


def inputs(spec: ProjectSpec, site: Site | None = None) -> Inputs:
    """What a method is handed for a project, in Madrid unless a site is given."""
    site, rules = site or shipped_site(MADRID), shipped_rules(spec.regulation)
    demand = reference_demand(spec.demand, spec.system, rules)
    plant, _ = design_plant(spec, site, rules, demand)
    load = monthly_load(demand, plant, site.climate.t_mains_c, spec.demand.occupancy)
    return Inputs(plant, load, solar_resource(site, plant.tilt_deg, plant.azimuth_deg, spec.field.shading_loss))


def real_site(name: str) -> Site:
    """A year of the reference material's ``weather/sites``, with the mains water of its province's capital."""
    year = read_weather_file(reference_path(f"data/climate/weather/sites/{name}.epw.gz").read_bytes())
    capital = shipped_site(provinces()[name[:2]]["capital_code"])
    climate = replace(capital.climate, **monthly_means(year)._asdict())
    return replace(
        capital, latitude_deg=year.latitude_deg, longitude_deg=year.longitude_deg, climate=climate, weather=year
    )
