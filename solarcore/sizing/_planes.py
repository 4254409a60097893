"""A field of another size on the project's own planes, and the roof that it takes."""

import math
from dataclasses import replace

from solarcore.design._solar import COLLECTOR_LENGTH_M
from solarcore.sizing.roof import gross_area_m2, roof_area_m2
from solarcore.spec import FieldSpec, PlaneSpec, ProjectSpec


def planes_of(field: FieldSpec) -> tuple[FieldSpec | PlaneSpec, ...]:
    return field, *field.other_planes


def existing_collectors(spec: ProjectSpec) -> int:
    """Those that stay in an enlargement."""
    return (spec.works.existing_collectors or 0) if spec.works.kind == "enlargement" else 0


def faces_one_way(field: FieldSpec) -> bool:
    return all(
        plane.azimuth_deg == field.azimuth_deg and plane.tilt_deg in (None, field.tilt_deg)
        for plane in field.other_planes
    )


def is_one_field(field: FieldSpec) -> bool:
    """Whether all its planes have the same light."""
    return faces_one_way(field) and all(
        (plane.shading_loss, plane.obstacles, plane.skyline or field.skyline, plane.rows, plane.row_spacing_m)
        == (field.shading_loss, field.obstacles, field.skyline, field.rows, field.row_spacing_m)
        for plane in field.other_planes
    )


def resized(spec: ProjectSpec, collectors: int) -> FieldSpec:
    """The planes keep their proportions, in whole strings. With fewer strings than planes, the last are left out.

    Existing collectors are taken to fill the planes in order, and the proportions are those of the rest.
    """
    field, step = spec.field, spec.field.in_series
    if not field.other_planes:
        return replace(field, collectors=collectors)
    others = [math.ceil(plane.collectors / step) for plane in field.other_planes]
    own = [math.ceil(field.collectors / step) or round(sum(others) / len(others)), *others]
    kept, left = [], math.ceil(min(existing_collectors(spec), collectors) / step)
    for strings in own:
        kept.append(min(strings, left))
        left -= kept[-1]
    kept[0] += left
    weights = [max(strings - old, 0) for strings, old in zip(own, kept, strict=True)]
    added = _apportioned(collectors // step - sum(kept), weights if any(weights) else own)
    first, *rest = (step * (old + new) for old, new in zip(kept, added, strict=True))
    planes = (replace(plane, collectors=count) for plane, count in zip(field.other_planes, rest, strict=True) if count)
    return replace(field, collectors=first, other_planes=tuple(planes))


def _apportioned(total: int, weights: list[int]) -> list[int]:
    """By Huntington and Hill's method: each has one before any has two, and none loses when the total grows."""
    given = [max(total * weight // sum(weights) - len(weights), 0) for weight in weights]

    def claim(at: int) -> float:
        if not given[at]:
            return math.inf if weights[at] else 0.0
        return weights[at] ** 2 / (given[at] * (given[at] + 1))

    for _ in range(total - sum(given)):
        given[max(range(len(weights)), key=claim)] += 1
    return given


def field_roof_m2(spec: ProjectSpec, first_tilt_deg: float, latitude_deg: float) -> float:
    """Of all the planes. Rows take their stated spacing, or else the usual one."""
    field, total_m2 = spec.field, 0.0
    for plane in planes_of(field):
        if field.mounting == "general" and plane.row_spacing_m and plane.rows != 1:
            width_m = gross_area_m2(spec.collector) / (field.collector_length_m or COLLECTOR_LENGTH_M)
            total_m2 += plane.collectors * width_m * plane.row_spacing_m
        else:
            tilt_deg = first_tilt_deg if plane.tilt_deg is None else plane.tilt_deg
            total_m2 += roof_area_m2(spec.collector, plane.collectors, tilt_deg, field.mounting, latitude_deg)
    return total_m2
