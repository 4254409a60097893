"""The comparison of the paper's section 4.2: a block of flats in Seville, by each method."""

from dataclasses import replace

from solarcore.assessment import prepare, run_method
from solarcore.climate.types import Site
from solarcore.components.collector import Collector
from solarcore.rules import Rules
from solarcore.spec import DWELLING_SYSTEMS, DemandSpec, Dwellings, FieldSpec, Method, ProjectSpec, StorageSpec, System

_METHODS: tuple[Method, ...] = ("metasol", "hourly", "fchart")


def solar_fractions(seville: Site, rules: Rules) -> dict[System, dict[Method, float]]:
    """The paper gives 3,740 l/day, 40.2 m² and 7 m³. The 33 dwellings and the collector are our own choice."""
    # With no centralisation factor, every system has the paper's litres.
    rules = replace(rules, centralisation=())
    dwellings_l = 33 * rules.persons_by_bedrooms[2] * rules.litres_by_use["dwelling"]
    spec = ProjectSpec(
        system="central",
        regulation=rules.edition,
        demand=DemandSpec(dwellings=(Dwellings(count=33, bedrooms=3),), other_l_day=3740 - dwellings_l),
        collector=Collector(area_m2=2.01, eta0=0.78, a1=3.7, a2=0.015, iam50=0.93),
        field=FieldSpec(collectors=20),
        storage=StorageSpec(volume_l=7000),
    )
    projects = [prepare(replace(spec, system=system), seville, rules) for system in (*DWELLING_SYSTEMS, spec.system)]
    return {p.spec.system: {method: run_method(p, method).solar_fraction for method in _METHODS} for p in projects}
