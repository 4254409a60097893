"""Why METASOL and the simulation differ: the same plants again, with one of the simulation's effects taken out."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from solarcore.assessment import prepare
from solarcore.campaign.design import Campaign
from solarcore.campaign.records import Records
from solarcore.campaign.runner import Chunk
from solarcore.methods import hourly, metasol
from solarcore.plant import Load, Pipe, Plant
from solarcore.spec import System

SYSTEMS: tuple[System, ...] = ("dwelling_tanks", "central")
"""System 3 is above the simulation throughout, and system 6 at high solar fractions."""
PLANTS = 500

Change = Callable[[Plant, Load], tuple[Plant, Load]]


@dataclass(frozen=True)
class Experiment:
    both: tuple[Change, ...] = ()
    """Changes to the plant, which METASOL sees through its variables."""
    simulation: tuple[Change, ...] = ()
    """Changes to what only the simulation models."""


def _equal_households(plant: Plant, load: Load) -> tuple[Plant, Load]:
    """One point of consumption is simulated with the mean draw. Volumes and losses are totals, and stay."""
    return replace(plant, dwellings=1), load


def _no_heat_capacity(plant: Plant, load: Load) -> tuple[Plant, Load]:
    def empty(pipe: Pipe) -> Pipe:
        return replace(pipe, diameter_mm=0.0, volume_l=0.0)

    collector = replace(plant.collector, heat_capacity_kj_m2_k=0.0)
    loop = plant.distribution_pipe and empty(plant.distribution_pipe)
    return replace(plant, collector=collector, primary_pipe=empty(plant.primary_pipe), distribution_pipe=loop), load


def _ideal_primary(plant: Plant, load: Load) -> tuple[Plant, Load]:
    pipe = replace(plant.primary_pipe, ua_w_k=0.0)
    return replace(plant, exchanger_w_k=100 * plant.exchanger_w_k, primary_pipe=pipe), load


def _losses_reachable(plant: Plant, load: Load) -> tuple[Plant, Load]:
    """The losses behind the backup become draw, which the sun can preheat: the most that any return pipe could do."""
    if plant.system != "central":
        return plant, load
    none = (0.0,) * 12
    return plant, replace(
        load, net_kwh=load.gross_kwh, branch_loss_kwh=none, backup_tank_loss_kwh=none, recirculation_loss_kwh=none
    )


EXPERIMENTS: Mapping[str, Experiment] = {
    "as_built": Experiment(),
    "equal_households": Experiment(simulation=(_equal_households,)),
    "no_heat_capacity": Experiment(simulation=(_no_heat_capacity,)),
    "ideal_primary": Experiment(both=(_ideal_primary,)),
    "plain": Experiment(both=(_ideal_primary,), simulation=(_equal_households, _no_heat_capacity)),
    "losses_reachable": Experiment(simulation=(_losses_reachable,)),
}
TRIAL = np.dtype([(name, float, 2) for name in EXPERIMENTS])
"""The solar fraction by METASOL, and by the simulation."""


def tried(campaign: Campaign, chunk: Chunk) -> Records:
    rows = []
    for spec, site in campaign.plants(*chunk):
        project, row = prepare(spec, site, campaign.rules), []
        simulated: dict[tuple[Plant, Load], float] = {}
        for experiment in EXPERIMENTS.values():
            seen = _changed((project.plant, project.load), experiment.both)
            run = _changed(seen, experiment.simulation)
            if run not in simulated:
                simulated[run] = hourly.calculate(*run, project.resource).solar_fraction
            row.append((metasol.estimate(*seen, project.resource, {}).solar_fraction, simulated[run]))
        rows.append(tuple(row))
    return np.array(rows, TRIAL)


def _changed(given: tuple[Plant, Load], changes: tuple[Change, ...]) -> tuple[Plant, Load]:
    for change in changes:
        given = change(*given)
    return given
