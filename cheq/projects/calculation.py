"""From a validated project to its assessment: catalogue data is added, and ``solarcore`` does the rest."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import cast

from cheq import wording
from cheq.catalog import lookup
from cheq.problems import InvalidInputError, Problem
from cheq.projects.schema import ProjectFile
from cheq.projects.schema.project import EDITIONS, DemandInput
from cheq.projects.weather import stored_year
from cheq.schema import with_labels
from solarcore import spec
from solarcore.assessment import assess
from solarcore.climate.types import Obstacle
from solarcore.findings import InputError, Notice
from solarcore.he4.doubts import site_doubts
from solarcore.results import Assessment
from solarcore.rules import Rules
from solarcore.units import monthly


@dataclass(frozen=True)
class Calculation:
    project: ProjectFile
    place: lookup.ResolvedSite
    rules: Rules
    assessment: Assessment


def _with_use_named(notice: Notice) -> Notice:
    """A use of another edition is called as that edition's list calls it."""
    if notice.code != "unknown_use":
        return notice
    labels = {use.key: use.label for edition in EDITIONS for use in lookup.use_choices(cast(spec.Edition, edition))}
    key = str(notice.values["use"])
    return replace(notice, values={**notice.values, "use": labels.get(key, key)})


@contextmanager
def worded_errors() -> Iterator[None]:
    """Turns what ``solarcore`` or the catalogue refuses into a message that names the field."""
    try:
        yield
    except InputError as error:
        missing = error.notice.code.endswith("_missing") or error.notice.code == "no_demand"
        problem = Problem(error.path, wording.describe(_with_use_named(error.notice)), missing=missing)
        raise with_labels(ProjectFile, [problem]) from None
    except InvalidInputError as error:
        raise with_labels(ProjectFile, error.problems) from None


def calculate(project: ProjectFile, methods: Iterable[spec.Method] | None = None) -> Calculation:
    """By every method that applies, or only by ``methods`` and the chosen one. Raises ``InvalidInputError``."""
    with worded_errors():
        place, rules = resolve_place(project), lookup.load_rules(project.regulation)
        found = assess(to_spec(project), place.site, rules, methods)
    plane_deg = found.plant.tilt_deg, found.plant.azimuth_deg
    doubts = site_doubts(place.site, place.usual, place.municipality.altitude_m, plane_deg)
    return Calculation(project, place, rules, replace(found, notices=(*doubts, *found.notices)))


def resolve_place(project: ProjectFile) -> lookup.ResolvedSite:
    """A month that the user left blank keeps the dataset's value."""
    site, field = project.site, project.field
    own = site.monthly.model_dump(exclude_none=True)
    if any(None in values for values in own.values()):
        usual = lookup.resolve_site(site.municipality, dataset=site.dataset, altitude_m=site.altitude_m).site.climate
        own = {
            key: [getattr(usual, key)[at] if value is None else value for at, value in enumerate(values)]
            for key, values in own.items()
        }
    return lookup.resolve_site(
        site.municipality,
        dataset=site.dataset,
        altitude_m=site.altitude_m,
        monthly=own,
        weather=stored_year(site.weather.data) if site.weather else None,
        plane_deg=None if field.tilt_deg is None else (field.tilt_deg, field.azimuth_deg),
    )


def demand_spec(demand: DemandInput) -> spec.DemandSpec:
    return spec.DemandSpec(
        dwellings=tuple(spec.Dwellings(**row.model_dump()) for row in demand.dwellings),
        uses=tuple(spec.Use(use=row.use.lower(), persons=row.persons) for row in demand.uses),
        other_l_day=demand.other_l_day,
        occupancy=monthly(1.0 if share is None else share for share in demand.occupancy) if demand.occupancy else None,
    )


def to_spec(project: ProjectFile) -> spec.ProjectSpec:
    field = project.field
    return spec.ProjectSpec(
        system=project.system,
        regulation=project.regulation,
        method=project.method,
        works=spec.WorksSpec(**project.works.model_dump()),
        demand=demand_spec(project.demand),
        collector=project.collector.to_core(),
        field=spec.FieldSpec(
            **field.model_dump(exclude={"skyline", "obstacles"}),
            skyline=tuple((point.azimuth_deg, point.elevation_deg) for point in field.skyline),
            obstacles=tuple(Obstacle(**obstacle.model_dump()) for obstacle in field.obstacles),
        ),
        storage=spec.StorageSpec(**project.storage.model_dump()),
        primary=spec.PrimarySpec(**project.primary.model_dump()),
        distribution=spec.DistributionSpec(**project.distribution.model_dump()),
        backup=spec.BackupSpec(**project.backup.model_dump()),
        pool=spec.PoolSpec(**project.pool.model_dump()) if project.pool else None,
    )
