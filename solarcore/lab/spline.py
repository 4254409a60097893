"""A smoothing spline with bootstrap bands, as Álvarez et al. draw through their measurements.

In one variable their thin-plate spline is the cubic smoothing spline. As in the mgcv package that they use, it has a
basis of about ten functions, and generalised cross-validation chooses its smoothness, afresh in every refit.
"""

from dataclasses import dataclass
from itertools import groupby

import numpy as np

from solarcore.lab.curve import CONFIDENCE
from solarcore.units import Array

REFITS = 2000
FEWEST_POINTS = 6
_MOST_FUNCTIONS = 10
_PENALTIES = 10.0 ** np.linspace(-8, 3, 56)
_CAUTION = 1.4
"""Weighs the degrees of freedom, against cross-validation's habit of following noise (Kim and Gu, 2004)."""
_BATCH = 250


@dataclass(frozen=True, kw_only=True, eq=False)
class Band:
    x: Array
    y: Array
    low: Array
    high: Array

    def stretches(self) -> list["Stretch"]:
        """Where the band lies wholly on one side of zero."""
        signs = (self.low > 0).astype(int) - (self.high < 0)
        runs = [list(run) for sign, run in groupby(range(len(signs)), signs.__getitem__) if sign]
        return [Stretch(float(self.x[run[0]]), float(self.x[run[-1]]), float(self.y[run].mean())) for run in runs]


@dataclass(frozen=True)
class Stretch:
    start: float
    end: float
    mean_difference: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Smooth:
    """A spline at ``x``, its standard error, and the error and standard error of each refit, a row each."""

    x: Array
    y: Array
    spread: Array
    refit_errors: Array
    refit_spreads: Array

    def minus(self, other: "Smooth") -> "Smooth":
        """The two must share ``x`` and come from different seeds."""
        return Smooth(
            x=self.x,
            y=self.y - other.y,
            spread=np.hypot(self.spread, other.spread),
            refit_errors=self.refit_errors - other.refit_errors,
            refit_spreads=np.hypot(self.refit_spreads, other.refit_spreads),
        )

    def band(self, *, simultaneous: bool = False) -> Band:
        """A 95 % bootstrap-t band: for each x alone, or for all of them at once.

        Search for differences with the simultaneous one. The other leaves the truth somewhere far more than 1 in 20.
        """
        misses = np.abs(self.refit_errors) / self.refit_spreads
        half = self.spread * np.quantile(misses.max(axis=1) if simultaneous else misses, CONFIDENCE, axis=0)
        return Band(x=self.x, y=self.y, low=self.y - half, high=self.y + half)


def _basis(x: Array, at: Array) -> tuple[Array, Array, Array]:
    """Functions, orthonormal over the points, that diagonalise ∫ f″²: at ``x``, at ``at``, and their roughness."""
    from scipy.interpolate import CubicSpline
    from scipy.linalg import eigh

    scaled, scaled_at = ((values - x.min()) / np.ptp(x) for values in (x, at))
    # Test points come in clusters, and two knots within one would bend the spline to the noise.
    knots = [0.0]
    for knot in np.quantile(scaled, np.linspace(0, 1, min(_MOST_FUNCTIONS, len(x) // 2)), method="nearest"):
        if knots[-1] + 0.05 <= knot <= 0.95:
            knots.append(float(knot))
    knots.append(1.0)
    functions = CubicSpline(knots, np.eye(len(knots)), bc_type="natural")
    fine = (np.arange(400) + 0.5) / 400
    bends, design = functions(fine, 2), functions(scaled)
    roughness, turn = eigh(bends.T @ bends / len(fine), design.T @ design)
    roughness[:2] = 0  # The straight lines.
    return design @ turn, functions(scaled_at) @ turn, roughness * len(x)


def smooth(x: Array, y: Array, at: Array, *, seed: int, refits: int = REFITS) -> Smooth:
    """Fit, then refit to the spline plus residuals drawn with replacement. The same seed gives the same band."""
    count = len(x)
    if count < FEWEST_POINTS or np.ptp(x) == 0:
        raise ValueError(f"a spline needs {FEWEST_POINTS} points that are not all at one x")
    inside, outside, roughness = _basis(x, at)
    keeps = 1 / (1 + np.outer(_PENALTIES, roughness))
    freedom = keeps.sum(axis=1)

    def fit(samples: Array) -> tuple[Array, Array, Array]:
        """For each row of samples: its spline's coefficients, its standard error at ``at``, and the noise's."""
        parts = samples @ inside
        unexplained = ((samples - parts @ inside.T) ** 2).sum(axis=1)
        squares = unexplained[:, None] + parts**2 @ ((1 - keeps) ** 2).T
        best = np.argmin(squares / np.maximum(count - _CAUTION * freedom, 1e-3) ** 2, axis=1)
        noise = np.sqrt(np.maximum(squares[np.arange(len(best)), best] / (count - freedom[best]), 1e-18))
        return parts * keeps[best], noise[:, None] * np.sqrt(keeps[best] @ (outside**2).T), noise

    (fitted,), (spread,), (noise,) = fit(y[None])
    centre = inside @ fitted
    # Residuals are smaller than the errors behind them, by what the spline has followed.
    residuals = (y - centre) * noise / max(float(np.std(y - centre)), 1e-12)
    random = np.random.default_rng(seed)
    sizes = np.diff([*range(0, refits, _BATCH), refits])
    batches = [fit(centre + random.choice(residuals, (size, count))) for size in sizes]
    refitted, spreads, _noises = (np.concatenate(column) for column in zip(*batches, strict=True))
    errors = (refitted - fitted) @ outside.T
    return Smooth(x=at, y=outside @ fitted, spread=spread, refit_errors=errors, refit_spreads=spreads)
