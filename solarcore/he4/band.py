"""METASOL's band held against the minimum: whether the simulation might well give the other verdict.

An assessment has no need of it, as it runs the simulation.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solarcore.findings import Notice
from solarcore.he4._case import Project
from solarcore.he4.verdict import _alone, _pool_alone, meets
from solarcore.methods.result import Band, MethodResult
from solarcore.results import Verdict
from solarcore.units import Monthly, monthly


def band_warnings(project: Project, result: MethodResult, verdict: Verdict) -> Iterator[Notice]:
    """For hot water and for the pool. Each end of a band is judged as the result is, so the backup's heat counts."""
    # A result that cannot certify has no say in the verdict.
    if not result.can_certify:
        return
    if result.band and project.requirement.hot_water_applies:
        ends = _ends(result.band, result.solar_kwh, project.load.gross_kwh)
        low, high = (_alone(project, verdict.method, replace(result, solar_kwh=kwh)) for kwh in ends)
        yield from _warning("hot_water", result.band, verdict, low, high)
    if result.pool_band and (pool := _pool_alone(project, verdict.method, result)):
        ends = _ends(result.pool_band, pool.solar_kwh, pool.demand_kwh)
        judged = (_pool_alone(project, verdict.method, replace(result, pool_solar_kwh=kwh)) for kwh in ends)
        yield from _warning("pool", result.pool_band, pool.verdict, *(end.verdict for end in judged if end))


def _ends(band: Band, solar_kwh: Monthly, demand_kwh: Monthly) -> list[Monthly]:
    """Monthly gains with the band's two solar fractions: cut in proportion, or raised towards the demand."""
    solar, demand = np.array(solar_kwh), np.array(demand_kwh)
    ends = []
    for fraction in (band.low, band.high):
        change_kwh = fraction * demand.sum() - solar.sum()
        room = solar if change_kwh < 0 else demand - solar
        ends.append(monthly(solar + change_kwh * room / room.sum()) if room.any() else solar_kwh)
    return ends


def _warning(demand: str, band: Band, verdict: Verdict, low: Verdict, high: Verdict) -> Iterator[Notice]:
    required = verdict.required_fraction
    values: dict[str, float | str] = {
        "demand": demand,
        "minimum": required,
        "low": low.achieved_fraction,
        "high": high.achieved_fraction,
        "reliable": band.reliable,
    }
    if meets(low.achieved_fraction, required):
        return
    if meets(high.achieved_fraction, required):
        yield Notice("minimum_inside_band", values)
    elif meets(verdict.achieved_fraction, required):
        yield Notice("minimum_above_band", values)
