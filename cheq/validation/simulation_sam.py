"""The simulation against NREL SAM's solar water heater, like for like."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from cheq.validation import Case
from cheq.validation._plants import FLAT_PLATE, inputs, real_site
from cheq.validation._sam import as_sam_sees_it, sam_model, sam_solar_fraction
from solarcore.climate.types import Site
from solarcore.methods import hourly
from solarcore.spec import BackupSpec, DemandSpec, DistributionSpec, FieldSpec, ProjectSpec, StorageSpec

SOURCE = "NREL SAM, solar water heating"
TOLERANCE = 0.04
YEARS = ("28_madrid_swec", "41_sevilla_swec", "18_granada_swec", "48_bilbao_pvgis")
_LOADS = ((112, 1), (200, 1), (300, 3), (1000, 6), (4000, 30))
"""Litres a day, and collectors."""
_STORAGE_L_M2 = (50, 100)
_COLLECTORS = (("selective", FLAT_PLATE, 45, 0), ("black", replace(FLAT_PLATE, eta0=0.72, a1=5.8), 30, 30))
"""With their tilt and azimuth."""


def designs() -> Iterator[tuple[str, ProjectSpec]]:
    """Twenty plants of the one kind that SAM has: a plate exchanger, one tank and an instantaneous backup."""
    for (litres, count), l_m2, (kind, collector, tilt, azimuth) in product(_LOADS, _STORAGE_L_M2, _COLLECTORS):
        yield (
            f"{litres} l/day, {count} × {kind}, {l_m2} l/m²",
            ProjectSpec(
                system="external_exchanger",
                demand=DemandSpec(other_l_day=litres),
                collector=collector,
                field=FieldSpec(collectors=count, tilt_deg=tilt, azimuth_deg=azimuth),
                storage=StorageSpec(volume_l=l_m2 * count * collector.area_m2),
                distribution=DistributionSpec(pipe_length_m=0, branch_loss=0),
                backup=BackupSpec(tank_volume_l=0),
            ),
        )


def compare(name: str, spec: ProjectSpec, site: Site, sam_steps_per_hour: int = hourly.STEPS_PER_HOUR) -> Case:
    """SAM runs at our time step: at one step an hour its tank gives out several points more heat than it takes in."""
    given = inputs(spec, site)
    model = sam_model(given, sam_steps_per_hour)
    model.execute()
    ours = hourly.calculate(*as_sam_sees_it(given, model))
    return Case(
        SOURCE, f"solar fraction: {name}", sam_solar_fraction(model), ours.solar_fraction, TOLERANCE, independent=True
    )


def cases() -> list[Case]:
    """Five designs in each year, dealt so that every year meets every load, tank and collector."""
    sites = {year: real_site(year) for year in YEARS}
    found = []
    for index, (name, spec) in enumerate(designs()):
        year = YEARS[(index + index // len(YEARS)) % len(YEARS)]
        found.append(compare(f"{name}, {year}", spec, sites[year]))
    return found
