"""Finding the bands: quantile regression of the simulation's solar fraction on METASOL's."""

import math

import numpy as np

from solarcore.campaign.records import Records
from solarcore.methods.metasol_band import TRAITS
from solarcore.methods.metasol_data import Curves, Ranges
from solarcore.units import Array

_KNOT_PERCENTILES = (0, 10, 30, 50, 70, 90, 100)


def fit_band(estimated: Array, simulated: Array) -> Curves:
    """Two broken lines, under and over which lie one plant in twenty each."""
    levels = np.unique(np.round(np.percentile(estimated, _KNOT_PERCENTILES), 3).clip(0.001))
    hats = np.array([np.interp(estimated, levels, corner) for corner in np.eye(len(levels))])
    low, high = (np.maximum.accumulate(_quantile_fit(hats, simulated, share)).clip(0, 1) for share in (0.05, 0.95))
    return {
        "metasol": levels.tolist(),
        "low": np.minimum(low, high).round(4).tolist(),
        "high": high.round(4).tolist(),
    }


def _quantile_fit(regressors: Array, observed: Array, share: float) -> Array:
    """Koenker and Bassett's regression quantile, from the multipliers of its dual linear program."""
    from scipy.optimize import linprog

    solved = linprog(-observed, A_eq=regressors, b_eq=(1 - share) * regressors.sum(axis=1), bounds=(0, 1))
    return -solved.eqlin.marginals


def trait_ranges(estimates: Records) -> Ranges:
    """What the plants span, rounded outwards to two figures. Traits that the system does not have are left out."""
    columns = {name: estimates["traits"][name] for name in TRAITS}
    return {
        name: [_outwards(values.min(), up=False), _outwards(values.max(), up=True)]
        for name, values in columns.items()
        if values.any() or name == "excess_tank_loss"
    }


def _outwards(value: float, *, up: bool) -> float:
    if not value:
        return 0.0
    decimals = 1 - math.floor(math.log10(value))
    steps = round(value * 10.0**decimals, 6)
    return round((math.ceil(steps) if up else math.floor(steps)) / 10.0**decimals, decimals)
