"""The simulation against itself: conservation of energy, the tempering valve, and convergence."""

from collections.abc import Iterator

from cheq.validation import Case
from cheq.validation._plants import SYSTEMS, Inputs, inputs, ordinary_spec
from solarcore.methods import hourly
from solarcore.spec import StorageSpec, System

BALANCE_TOLERANCE = 0.001
STEP_TOLERANCE = 0.005
NODES_TOLERANCE = 0.015
ROUNDING_K = 1e-6


def imbalance(balance: hourly.EnergyBalance) -> float:
    """As a share of the absorbed sunlight: the optical loss closes by definition, and must not dilute the rest."""
    return balance.residual_kwh / (balance.incident_kwh - balance.optical_loss_kwh)


def impossible_k(given: Inputs, details: hourly.SimulationDetails) -> float:
    """How far any temperature passes what the sun, the air, the mains and the tank's limit allow."""
    plant, plane, mains_c = given.plant, given.resource.plane, given.resource.site.climate.t_mains_c
    stagnation_c = plane.t_ambient_c + plant.collector.stagnation_rise_k(plane.beam_w_m2 + plane.diffuse_w_m2)
    coldest_water_c = min(*mains_c, 0.0 if plant.system == "thermosiphon" else plant.room_c)
    return max(
        details.peak_collector_c - max(stagnation_c.max(), *mains_c),
        min(plane.t_ambient_c.min(), coldest_water_c) - details.lowest_collector_c,
        details.peak_tank_c - max(plant.storage_max_c, *mains_c),
        coldest_water_c - details.lowest_tank_c,
        0.0,
    )


def _system_cases(system: System) -> Iterator[Case]:
    given = inputs(ordinary_spec(system))
    result = hourly.calculate(*given)
    for name, tolerance, finer in (
        ("half the time step", STEP_TOLERANCE, hourly.calculate(*given, steps_per_hour=2 * hourly.STEPS_PER_HOUR)),
        ("twice the tank nodes", NODES_TOLERANCE, hourly.calculate(*given, nodes=2 * hourly.NODES)),
    ):
        case = f"{system}: solar fraction with {name}"
        yield Case("Convergence", case, result.solar_fraction, finer.solar_fraction, tolerance)

    # The second plant overheats, and its tank is emptied many times in a step.
    strained = inputs(ordinary_spec(system, 3 * given.plant.collectors, storage=StorageSpec(volume_l=5)))
    runs = ((given, result.details), (strained, hourly.calculate(*strained).details))
    worst = max((imbalance(details.balance) for _, details in runs), key=abs)
    yield Case("Conservation of energy", f"{system}: residual over absorbed sunlight", 0.0, worst, BALANCE_TOLERANCE)
    hottest_c = max(details.peak_delivery_c for _, details in runs)
    yield Case("Tempering valve", f"{system}: hottest delivery, °C", given.plant.set_point_c, hottest_c, ROUNDING_K)
    beyond_k = float(max(impossible_k(*run) for run in runs))
    yield Case("Physical bounds", f"{system}: temperature beyond its bounds, K", 0.0, beyond_k, ROUNDING_K)


def cases() -> list[Case]:
    return [case for system in SYSTEMS for case in _system_cases(system)]
