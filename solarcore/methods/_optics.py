"""The light that every method's collectors work from."""

import numpy as np

from solarcore.climate._planes import planes_of
from solarcore.climate.types import Resource
from solarcore.plant import Plant
from solarcore.units import Array


def effective_w_m2(plant: Plant, resource: Resource) -> Array:
    """By hour: the field's mean irradiance after the incidence modifiers, dirt and ageing."""
    lights = [
        share * plant.collector.effective_w_m2(plane.beam_w_m2, plane.diffuse_w_m2, plane.cos_incidence)
        for share, plane in planes_of(resource)
    ]
    return (1 - plant.soiling_loss) * np.sum(lights, axis=0)
