"""What the campaign says of each equation, on plants that nothing was fitted to."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from solarcore.campaign import fitting
from solarcore.campaign.design import Part
from solarcore.campaign.estimates import READ_PLANTS
from solarcore.campaign.experiments import EXPERIMENTS
from solarcore.campaign.fitting import Statistics
from solarcore.campaign.procedure import Outcome, fractions, on_the_market
from solarcore.campaign.readings import READINGS, bare_kwh
from solarcore.campaign.records import variables
from solarcore.he4.checks import MOST_PRODUCTION
from solarcore.methods.metasol_band import limits
from solarcore.methods.metasol_equation import gain
from solarcore.spec import System
from solarcore.units import Array

Flags = NDArray[np.bool_]

HELD_OUT: tuple[Part, ...] = ("new_designs", "new_cities")
MINIMUM = 0.6
"""HE4 2019's for hot water, up to 5,000 l/day."""
HIGH_FRACTION = 0.75


@dataclass(frozen=True, kw_only=True)
class Refit:
    coefficients: dict[str, float]
    """Of Table 4's terms."""
    table_4: dict[Part, Statistics]
    extended: dict[Part, Statistics]


def refit(outcome: Outcome, system: System) -> Refit:
    """One of systems 1 to 6. Table 4's form is judged bare, as in the paper; the extended one is capped at demand."""
    fitted, form = outcome.records[system, "fit"], fitting.extended_form(system)
    coefficients, extended = fitting.fit_table_4(system, fitted), fitting.fit_own(form, fitted, "solar_kwh")
    found = Refit(coefficients=dict(coefficients), table_4={}, extended={})
    for part in HELD_OUT:
        rows = outcome.records[system, part]
        found.table_4[part] = fitting.statistics(rows, rows["solar_kwh"], gain(coefficients, variables(rows)))
        capped_kwh = np.minimum(form.gain_kwh(extended, variables(rows)), rows["gross_kwh"])
        found.extended[part] = fitting.statistics(rows, rows["solar_kwh"], capped_kwh)
    return found


def own_fit_statistics(outcome: Outcome, part: Part, *gains: str) -> Statistics:
    """Of the sum of some of system 7's gains, as the product guards them."""
    estimated = outcome.estimates["central_pool", part]
    rows = outcome.records["central_pool", part][: len(estimated)]
    return fitting.statistics(rows, *(np.sum([table[name] for name in gains], axis=0) for table in (rows, estimated)))


def reading_ratios(outcome: Outcome, system: System) -> dict[str, tuple[Array, Array]]:
    """Each plant's yearly heat by the published equation over the simulation's: bare, and guarded."""
    guarded_kwh = outcome.estimates[system, "new_designs"]["readings_kwh"][:READ_PLANTS]
    rows = outcome.records[system, "new_designs"][: len(guarded_kwh)]
    simulated_kwh = rows["solar_kwh"].sum(1)
    return {
        name: (bare_kwh(system, rows, units).sum(1) / simulated_kwh, guarded_kwh[:, column] / simulated_kwh)
        for column, (name, units) in enumerate(READINGS.items())
    }


def ratios_by_size(outcome: Outcome, system: System) -> list[float]:
    """The chosen reading's median ratio in the smallest and the largest third of the demands.

    A wrong choice between a dwelling's value and the building's would show as a drift from one to the other.
    """
    ratios = reading_ratios(outcome, system)["chosen"][1]
    order = np.argsort(outcome.records[system, "new_designs"]["litres_day"][: len(ratios)], kind="stable")
    return [median(ratios[third]) for third in np.array_split(order, 3)[::2]]


def ratios_by_loop(outcome: Outcome, system: System, parting_w_k: float) -> list[float]:
    """The chosen reading's median ratio with loops that lose less than so much for each dwelling, and more."""
    ratios = reading_ratios(outcome, system)["chosen"][1]
    short = outcome.estimates[system, "new_designs"]["traits"]["loop_w_k"][: len(ratios)] < parting_w_k
    return [median(ratios[short]), median(ratios[~short])]


def experiment_ratios(outcome: Outcome, system: System, from_fraction: float = 0.0) -> dict[str, float]:
    """The median of METASOL over the simulation, in plants that METASOL gives at least a solar fraction as built."""
    trials = outcome.trials[system, "fit"]
    trials = trials[trials["as_built"][:, 0] >= from_fraction]
    return {name: median(trials[name][:, 0] / trials[name][:, 1]) for name in EXPERIMENTS}


@dataclass(frozen=True)
class Compared:
    """Solar fractions of the same plants, with a real collector's a2."""

    metasol: Array
    simulated: Array
    low: Array
    high: Array
    minimum: float

    @property
    def under(self) -> Flags:
        return self.simulated < self.low

    @property
    def inside(self) -> Flags:
        return (self.simulated >= self.low) & (self.simulated <= self.high)

    @property
    def passes(self) -> Flags:
        return self.metasol >= self.minimum

    @property
    def false_passes(self) -> Flags:
        return self.passes & (self.simulated < self.minimum)

    @property
    def unwarned_false_passes(self) -> Flags:
        return self.false_passes & (self.low >= self.minimum)

    @property
    def false_failures(self) -> Flags:
        return ~self.passes & (self.simulated >= self.minimum)


def compared(outcome: Outcome, band: str, *parts: Part) -> Compared:
    """``band`` is a system, or ``pool``."""
    system: System = next((system for system, _ in outcome.records if system == band), "central_pool")
    pairs = [
        fractions(system, *on_the_market(outcome.records[system, part], outcome.estimates[system, part]))[band]
        for part in parts
    ]
    metasol, simulated = np.concatenate(pairs, axis=1)
    minimum = max(outcome.campaign.rules.pool_minimum) if band == "pool" else MINIMUM
    return Compared(metasol, simulated, *limits(outcome.data.bands[band], metasol), minimum)


def missed_overproduction(outcome: Outcome, system: System) -> tuple[int, int]:
    """Held-out plants in which the simulation has a month over 110 % and METASOL has none, and all that have one."""
    missed = found = 0
    for part in HELD_OUT:
        rows, estimated = on_the_market(outcome.records[system, part], outcome.estimates[system, part])
        most_kwh = MOST_PRODUCTION * (rows["gross_kwh"] + rows["pool_demand_kwh"])
        simulated, metasol = ((table["potential_kwh"] > most_kwh).any(axis=1) for table in (rows, estimated))
        missed, found = missed + int((simulated & ~metasol).sum()), found + int(simulated.sum())
    return missed, found


def median(values: Array) -> float:
    """NaN where a small campaign has no such plant."""
    return float(np.median(values)) if len(values) else np.nan
