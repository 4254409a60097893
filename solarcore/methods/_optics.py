"""The light that every method's collectors work from."""

from functools import lru_cache

import numpy as np

from solarcore.climate._planes import planes_of
from solarcore.climate.types import Resource
from solarcore.components.collector import Collector
from solarcore.plant import Plant
from solarcore.units import Array


def effective_w_m2(plant: Plant, resource: Resource) -> Array:
    """By hour: the field's mean irradiance after the incidence modifiers, dirt and ageing."""
    return (1 - plant.soiling_loss) * _clean_w_m2(plant.collector, resource)


@lru_cache(maxsize=8)
def _clean_w_m2(collector: Collector, resource: Resource) -> Array:
    lights = [
        share * collector.effective_w_m2(plane.beam_w_m2, plane.diffuse_w_m2, plane.cos_incidence)
        for share, plane in planes_of(resource)
    ]
    return np.sum(lights, axis=0)
