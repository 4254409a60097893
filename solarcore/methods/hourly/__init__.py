"""A year's simulation of each system's own circuit, hour by hour. numba is loaded on the first call."""

from dataclasses import replace

from solarcore.climate.types import Resource
from solarcore.methods.hourly.details import EnergyBalance, MeanDay, SimulationDetails
from solarcore.methods.result import MethodResult
from solarcore.plant import Load, Plant
from solarcore.units import Monthly, monthly

__all__ = ["NODES", "STEPS_PER_HOUR", "EnergyBalance", "MeanDay", "SimulationDetails", "calculate", "warm_up"]

STEPS_PER_HOUR = 4
NODES = 9
_POTENTIAL_LIMIT_C = 80.0
"""A tank that may run hotter sheds its surplus as losses, which would hide the over-production."""


def calculate(
    plant: Plant, load: Load, resource: Resource, *, steps_per_hour: int = STEPS_PER_HOUR, nodes: int = NODES
) -> MethodResult:
    """The solar gain of any system, with :class:`SimulationDetails` as the result's ``details``.

    ``steps_per_hour`` holds while the sun is up; the dark takes a quarter as many. ``nodes`` are a tank's layers:
    coils and inlets sit at thirds of its height, so a multiple of three places them exactly.
    """
    if steps_per_hour < 1 or nodes < 1:
        raise ValueError(f"steps_per_hour and nodes must be at least 1, got {steps_per_hour} and {nodes}")
    from solarcore.methods.hourly._simulate import simulate

    result = simulate(plant, load, resource, steps_per_hour, nodes)
    if plant.storage_max_c <= _POTENTIAL_LIMIT_C:
        return result
    limited = simulate(replace(plant, storage_max_c=_POTENTIAL_LIMIT_C), load, resource, steps_per_hour, nodes)
    return replace(result, potential_kwh=monthly(map(max, result.potential_kwh, limited.potential_kwh)))


def _rough_solar_kwh(plant: Plant, load: Load, resource: Resource) -> Monthly:
    """In a fifth of the steps: good for the difference that a loss makes, and not for a verdict."""
    from solarcore.methods.hourly._simulate import sampled_solar_kwh

    return sampled_solar_kwh(plant, load, resource, NODES)


def warm_up() -> None:
    """Load the time loop from its cache, or compile it, so that no user's first calculation waits for that."""
    from solarcore.methods.hourly._simulate import run_no_days

    run_no_days()
