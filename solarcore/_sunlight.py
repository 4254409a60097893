"""The light on a plant's planes and panels."""

from dataclasses import replace

from solarcore.climate._planes import behind_rows, blended
from solarcore.climate.resource import solar_resource
from solarcore.climate.types import Resource, Site
from solarcore.components._pv import yield_kwh
from solarcore.design._building import panels_stand_apart
from solarcore.he4 import checks
from solarcore.plant import Plant
from solarcore.results import PlaneResult
from solarcore.spec import FieldSpec, PlaneSpec, ProjectSpec
from solarcore.units import Monthly, daily_mean


def _other_plane(site: Site) -> Site:
    """The user's own irradiation on the collectors holds for the first plane alone."""
    return replace(site, tilted_kwh_m2_day=None) if site.tilted_kwh_m2_day else site


def on_collectors(spec: ProjectSpec, site: Site, plant: Plant) -> tuple[Resource, tuple[PlaneResult, ...]]:
    """The field's light, and each plane's losses. With no collectors it is the light on the horizontal."""
    field, resources, results = spec.field, [], []
    seasons = checks.judged_seasons(field.season, spec.demand.occupancy)
    given: tuple[FieldSpec | PlaneSpec, ...] = (field, *field.other_planes)
    for plane, one in zip(plant.planes, given, strict=False):
        tilt_deg, azimuth_deg = plane.tilt_deg, plane.azimuth_deg
        at, skyline = site if one is field else _other_plane(site), one.skyline or field.skyline
        resource = solar_resource(at, tilt_deg, azimuth_deg, one.shading_loss, skyline, one.obstacles)
        if plane.rows and plane.rows.count > 1:
            resource = behind_rows(resource, tilt_deg, plane.rows.count, plane.rows.spacing_m / plane.rows.length_m)
        orientation = max(
            checks.orientation_loss(site, tilt_deg, azimuth_deg, season, spec.regulation) for season in seasons
        )
        resources.append(resource)
        results.append(
            PlaneResult(
                plane=plane,
                irradiation_kwh_m2=365 * daily_mean(resource.tilted_kwh_m2_day),
                orientation_loss=orientation,
                shading_loss=resource.shading_loss,
            )
        )
    if not resources:
        return solar_resource(_other_plane(site), 0.0, 0.0), ()
    return blended(resources, [plane.collectors for plane in plant.planes]), tuple(results)


def on_panels(spec: ProjectSpec, site: Site, plant: Plant) -> tuple[Monthly | None, float]:
    """The panels' electricity and their whole shading loss. The field's shade is the roof's, collectors or none."""
    if (pv := plant.pv) is None:
        return None, 0.0
    skyline, obstacles = spec.field.skyline, () if panels_stand_apart(spec) else spec.field.obstacles
    resource = solar_resource(_other_plane(site), pv.tilt_deg, pv.azimuth_deg, pv.shading_loss, skyline, obstacles)
    return yield_kwh(pv.peak_kw, resource.plane), resource.shading_loss
