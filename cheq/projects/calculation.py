"""From a validated project to its assessment: catalogue data is added, and ``solarcore`` does the rest."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import cast

from cheq import wording
from cheq.catalog import lookup
from cheq.catalog.wording import irradiation_doubt
from cheq.files.wording import weather_notices, weather_sentences
from cheq.problems import InvalidInputError, Problem
from cheq.projects.schema import ProjectFile
from cheq.projects.schema.project import EDITIONS
from cheq.projects.to_core import to_spec
from cheq.projects.unused import unused_values
from cheq.projects.weather import stored_year
from cheq.schema import questions, to_document, with_labels
from solarcore import spec
from solarcore.assessment import assess
from solarcore.findings import InputError, Notice, Values
from solarcore.he4.doubts import _pooled_houses, site_doubts
from solarcore.results import Assessment
from solarcore.rules import Rules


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


def _with_source_named(notice: Notice, place: lookup.ResolvedSite) -> Notice:
    """Unless the user replaced it, an irradiation that is not the site's own is its capital's."""
    if notice.code == "zone_near_limit" and "used" in notice.values and "ghi_kwh_m2_day" not in place.overridden:
        return replace(notice, values={**notice.values, "source": "capital"})
    return notice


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


def calculate(project: ProjectFile, methods: Iterable[spec.Basis] | None = None) -> Calculation:
    """By every method that applies, or only by ``methods`` and the chosen one. Raises ``InvalidInputError``."""
    with worded_errors():
        place, rules = resolve_place(project), lookup.load_rules(project.regulation)
        found = assess(to_spec(project), place.site, rules, methods)
    codes = {notice.code for notice in found.notices}
    added = [notice for notice in _input_notices(project, place, found) if notice.code not in codes]
    own = (_with_source_named(notice, place) for notice in found.notices)
    ranked = sorted((*added, *own), key=lambda notice: notice.rank != "verdict")
    return Calculation(project, place, rules, replace(found, notices=tuple(ranked)))


def _uneven_panels(project: ProjectFile, found: Assessment) -> Iterator[Notice]:
    """Only the file counts the panels: ``solarcore`` is given their power."""
    panels = project.pv.panels if project.pv and any(found.verdict.contribution.pv_kwh) else None
    if panels and panels % _pooled_houses(found.spec, found.plant):
        yield Notice("unequal_houses", rank="verdict")


def _input_notices(project: ProjectFile, place: lookup.ResolvedSite, found: Assessment) -> Iterator[Notice]:
    """What only the application knows of the inputs. Some come with their ``text``, in the user's language."""
    document = to_document(project)
    yield from unused_values(project, document, found)
    yield from _uneven_panels(project, found)
    for question in questions(ProjectFile, document):
        values = {"path": question.path, "text": f"{question.label}: {question.sentence}"}
        yield Notice("doubtful_value", values, "verdict")
    if project.field and found.plant.collectors:
        for at, plane in enumerate(project.field.other_planes):
            if plane.azimuth_deg is None:
                asked: Values = {"path": f"field.other_planes.{at}.azimuth_deg", "plane": at + 2}
                yield Notice("plane_azimuth_unstated", asked, "verdict" if project.field.azimuth_deg else "advice")
            unshaded = plane.shading_loss is None and not (plane.obstacles or plane.skyline)
            if unshaded and (project.field.shading_loss or project.field.obstacles):
                asked = {"path": f"field.other_planes.{at}.shading_loss", "plane": at + 2}
                yield Notice("plane_shade_unstated", asked, "verdict")
    plane_deg = found.plant.tilt_deg, found.plant.azimuth_deg
    yield from site_doubts(
        place.site,
        place.usual,
        place.municipality.altitude_m,
        plane_deg,
        limits_production=project.regulation != "he4-2019",
    )
    if found.plant.collectors or found.pv:
        if "ghi_kwh_m2_day" in place.overridden:
            yield Notice("own_climate")
        if text := irradiation_doubt(place):
            yield Notice("duller_town", {"text": text}, "verdict")
        if year := place.site.weather:
            for notice, text in zip(weather_notices(year), weather_sentences(year), strict=True):
                yield Notice("weather_file", {**notice.values, "kind": notice.code, "text": text})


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
        plane_deg=None if field is None or field.tilt_deg is None else (field.tilt_deg, field.azimuth_deg),
    )
