"""Least squares on the logarithm of the monthly gain, and the statistics of the paper's Table 5."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from solarcore.campaign.records import Records, variables
from solarcore.methods.metasol_equation import PUBLISHED, TERMS, Coefficients
from solarcore.methods.own_equation import Form, OwnCoefficients, hot_water_scale_kwh, is_loss
from solarcore.spec import CENTRAL_SYSTEMS, DWELLING_SYSTEMS, System
from solarcore.units import Array

_LEAST_GAIN = 1e-4
"""Of the absorbed sunlight. A month with less counts as this much, so that it has a logarithm and a residual."""
_RIDGE = 5e-4
"""Holds near zero the coefficients of corners that no plant reaches."""
_BATCH = 1000
_DIGITS = 6


@dataclass(frozen=True, kw_only=True)
class Statistics:
    """Of monthly gains. A relative residual is (simulated − predicted)/simulated: negative if too much is promised."""

    months: int
    r2_log: float
    r2: float
    least_kwh: float
    most_kwh: float
    percent: Mapping[int, float]
    """The relative residual at the percentiles 1, 5, 25, 50, 75, 95 and 99."""


def statistics(records: Records, simulated_kwh: Array, predicted_kwh: Array) -> Statistics:
    simulated, predicted = (_floored(kwh, records["F1"]).ravel() for kwh in (simulated_kwh, predicted_kwh))
    residuals, ranks = simulated - predicted, (1, 5, 25, 50, 75, 95, 99)
    return Statistics(
        months=len(simulated),
        r2_log=_r2(np.log(simulated), np.log(predicted)),
        r2=_r2(simulated, predicted),
        least_kwh=float(residuals.min()),
        most_kwh=float(residuals.max()),
        percent=dict(zip(ranks, np.percentile(100 * residuals / simulated, ranks).tolist(), strict=True)),
    )


def fit_table_4(system: System, records: Records) -> Coefficients:
    """The terms that the paper gives the system, by ordinary least squares, as its authors did."""
    v, names = variables(records), list(PUBLISHED[system])
    matrix = _matrix([TERMS[name](v) for name in names], records)
    sizes = np.linalg.norm(matrix, axis=0)
    solution = np.linalg.lstsq(matrix / sizes, np.log(_floored(records["solar_kwh"], records["F1"])).ravel())[0]
    return dict(zip(names, rounded(solution / sizes), strict=True))


def extended_form(system: System) -> Form:
    """System 7's form without its pool. It shows how much of a residual is the fault of Table 4's terms."""
    factors = ["storage", "backup losses", "size", "mains", "A1", "A1 in cold air", "A1 in any light"]
    factors += ["A5", "root of A5", "root of A5 in any light", "series", "daytime draw", "dimness"]
    factors += ["loop"] * (system in DWELLING_SYSTEMS) + ["set point"] * (system in CENTRAL_SYSTEMS)
    factors += {"dwelling_tanks": ["dwelling tanks"], "dwelling_exchangers": ["dwelling exchangers"]}.get(system, [])
    return Form(hot_water_scale_kwh, {"constant": (5, 0), **dict.fromkeys(factors, (3, 0))})


def fit_own(form: Form, records: Records, gain: str, weight_power: float = 0.0) -> OwnCoefficients:
    """Least squares in which no loss may raise the gain. ``gain`` names the records' column.

    Residuals are weighted by the gain over the form's scale, to ``weight_power``: a pool gets next to nothing in some
    months, whose logarithms would otherwise decide the fit.
    """
    from scipy.optimize import lsq_linear

    counts = {name: (n + 1) * (m + 1) for name, (n, m) in form.degrees.items()}
    upper = np.repeat([0.0 if is_loss(name) else np.inf for name in counts], list(counts.values()))
    # The triangle of a QR factorisation stands for all the rows so far, and the whole matrix is never held.
    triangle = _RIDGE * np.sqrt(12 * len(records)) * np.eye(len(upper), len(upper) + 1)
    for start in range(0, len(records), _BATCH):
        batch = records[start : start + _BATCH]
        v = variables(batch)
        share = _floored(batch[gain], batch["F1"]) / form.scale_kwh(v)
        columns = [term for terms in form.terms(v).values() for term in terms]
        rows = _matrix([*columns, np.log(share)], batch) * share.reshape(-1, 1) ** weight_power
        triangle = np.linalg.qr(np.vstack([triangle, rows]), mode="r")
    solution = iter(rounded(lsq_linear(triangle[:, :-1], triangle[:, -1], (-np.inf, upper), method="bvls").x))
    return {name: [next(solution) for _ in range(count)] for name, count in counts.items()}


def rounded(values: Array) -> list[float]:
    return [float(f"{value:.{_DIGITS}g}") + 0.0 if abs(value) > 1e-12 else 0.0 for value in values]


def _matrix(columns: Sequence[Array], records: Records) -> Array:
    return np.column_stack([np.broadcast_to(column, records["F1"].shape).ravel() for column in columns])


def _floored(gain_kwh: Array, absorbed_kwh: Array) -> Array:
    return np.maximum(gain_kwh, _LEAST_GAIN * absorbed_kwh)


def _r2(observed: Array, predicted: Array) -> float:
    return float(1 - np.mean(np.square(observed - predicted)) / np.var(observed))
