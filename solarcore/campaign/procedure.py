"""The whole procedure: simulate, fit, calculate the same plants by METASOL, and find the bands."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Literal

from solarcore.campaign import bands, estimates, experiments, fitting, runner
from solarcore.campaign.design import Campaign, Part
from solarcore.campaign.records import Records
from solarcore.methods.metasol_data import CampaignData, Curves
from solarcore.methods.metasol_equation import MARKET_A2
from solarcore.methods.own_equation import FORMS
from solarcore.spec import METASOL_NUMBER, System
from solarcore.units import Array

Stage = Literal["simulating", "estimating", "experimenting"]
Tables = Mapping[tuple[System, Part], Records]

_ESTIMATED_PLANTS = 4000
"""Of a system's part: enough for the bands, in half the time of them all."""
_POOL_WEIGHT_POWER = 0.25


@dataclass(frozen=True, kw_only=True, eq=False)
class Outcome:
    campaign: Campaign
    data: CampaignData
    records: Tables
    estimates: Tables
    """METASOL's results for the first rows of the same records."""
    trials: Tables


def run(campaign: Campaign, folder: Path, workers: int, progress: Callable[[Stage, int, int], None]) -> Outcome:
    """Simulated years are kept in ``folder``. Only the part ``fit`` reaches the coefficients and the bands."""
    with runner.workers(workers) as spread:
        records = runner.simulate(campaign, folder, spread, partial(progress, "simulating"))
        own_fit = {
            name: fitting.fit_own(
                form, records["central_pool", "fit"], name, _POOL_WEIGHT_POWER if name == "pool_solar_kwh" else 0.0
            )
            for name, form in FORMS.items()
        }
        chunks = runner.chunks_of(campaign, _ESTIMATED_PLANTS)
        work = partial(estimates.estimated, campaign, own_fit)
        estimated = runner.joined(spread(work, chunks, partial(progress, "estimating")))
        chunks = runner.chunks_of(campaign, experiments.PLANTS)
        chunks = [chunk for chunk in chunks if chunk.part == "fit" and chunk.system in experiments.SYSTEMS]
        trials = runner.joined(spread(partial(experiments.tried, campaign), chunks, partial(progress, "experimenting")))

    curves: dict[str, Curves] = {}
    ranges = {}
    for system in METASOL_NUMBER:
        simulated, found = on_the_market(records[system, "fit"], estimated[system, "fit"])
        ranges[str(system)] = bands.trait_ranges(found)
        curves |= {name: bands.fit_band(*pair) for name, pair in fractions(system, simulated, found).items()}
    data = CampaignData(
        simulations=campaign.simulations, seed=campaign.seed, own_fit=own_fit, bands=curves, ranges=ranges
    )
    return Outcome(campaign=campaign, data=data, records=records, estimates=estimated, trials=trials)


def on_the_market(records: Records, estimated: Records) -> tuple[Records, Records]:
    """The plants that have both results, less those whose a2 no real collector has: bands are for real plants."""
    records = records[: len(estimated)]
    real = records["A5"] <= MARKET_A2
    return records[real], estimated[real]


def fractions(system: System, records: Records, estimated: Records) -> dict[str, tuple[Array, Array]]:
    """METASOL's solar fractions and the simulation's, by the name of their band."""
    pairs = {str(system): (estimated["fraction"], records["solar_kwh"].sum(1) / records["gross_kwh"].sum(1))}
    if system == "central_pool":
        pairs["pool"] = estimated["pool_fraction"], records["pool_solar_kwh"].sum(1) / records["pool_demand_kwh"].sum(1)
    return pairs
