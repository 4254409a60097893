"""A field that is more than one plane in the open: rows that shade each other, and several slopes in one circuit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from solarcore.climate.hours import kwh_m2_day
from solarcore.climate.resource import weather_year
from solarcore.climate.types import PlaneYear, Resource
from solarcore.units import daily_mean, monthly


@dataclass(frozen=True, kw_only=True, eq=False)
class Blend(Resource):
    """The mean over several planes. Each keeps its own angle of incidence in ``shares``."""

    shares: tuple[tuple[float, PlaneYear], ...]


def planes_of(resource: Resource) -> tuple[tuple[float, PlaneYear], ...]:
    """Each plane's share of the field's area, and its year."""
    return resource.shares if isinstance(resource, Blend) else ((1.0, resource.plane),)


def behind_rows(resource: Resource, tilt_deg: float, rows: int, spacing_per_length: float) -> Resource:
    """The mean over long parallel rows, all but the first of which stand behind another.

    With p the spacing over the collector's length, the beam lights the part p·cos θz/cos θ of a row. Its view of the
    sky, by crossed strings, is (1 + p − d)/2, where d is from its foot to the top of the row in front.
    """
    plane, tilt, behind = resource.plane, math.radians(tilt_deg), (rows - 1) / rows
    cos_zenith = np.maximum(np.cos(np.radians(weather_year(resource.site).sun_zenith_deg)), 0.0)
    lit = np.minimum(spacing_per_length * cos_zenith / np.maximum(plane.cos_incidence, 1e-9), 1.0)
    diagonal = math.hypot(spacing_per_length - math.cos(tilt), math.sin(tilt))
    sky = (1 + spacing_per_length - diagonal) / (1 + math.cos(tilt))
    beam_w_m2, diffuse_w_m2 = plane.beam_w_m2 * (1 - behind * (1 - lit)), plane.diffuse_w_m2 * (1 - behind * (1 - sky))
    shaded = kwh_m2_day(beam_w_m2 + diffuse_w_m2)
    open_kwh = daily_mean(resource.tilted_kwh_m2_day)
    return replace(
        resource,
        plane=replace(plane, beam_w_m2=beam_w_m2, diffuse_w_m2=diffuse_w_m2),
        shaded_kwh_m2_day=shaded,
        shading_loss=max(1 - daily_mean(shaded) / open_kwh, resource.shading_loss) if open_kwh else 0.0,
    )


def blended(resources: Sequence[Resource], collectors: Sequence[int]) -> Resource:
    """Planes in parallel on one pump collect as one field in their mean light: a dark one loses heat while it runs."""
    first = resources[0]
    if len(resources) == 1:
        return first
    weights = np.divide(collectors, sum(collectors))
    planes = [resource.plane for resource in resources]
    beam_w_m2 = weights @ [plane.beam_w_m2 for plane in planes]
    square_w_m2 = weights @ [plane.beam_w_m2 * plane.cos_incidence for plane in planes]
    tilted = monthly(weights @ [resource.tilted_kwh_m2_day for resource in resources])
    shaded = monthly(weights @ [resource.shaded_kwh_m2_day for resource in resources])
    return Blend(
        site=first.site,
        plane=PlaneYear(
            beam_w_m2=beam_w_m2,
            diffuse_w_m2=weights @ [plane.diffuse_w_m2 for plane in planes],
            cos_incidence=np.divide(square_w_m2, beam_w_m2, out=np.zeros_like(beam_w_m2), where=beam_w_m2 > 0),
            t_ambient_c=first.plane.t_ambient_c,
        ),
        tilted_kwh_m2_day=tilted,
        shaded_kwh_m2_day=shaded,
        shading_loss=max(1 - daily_mean(shaded) / daily_mean(tilted), 0.0) if any(tilted) else 0.0,
        shares=tuple(zip(weights.tolist(), planes, strict=True)),
    )
