"""The efficiency curve η = η0 − a1·ΔT/G − a2·ΔT²/G, fitted by least squares on the efficiency (EN 12975-2)."""

from dataclasses import dataclass, replace

import numpy as np

from solarcore.components.collector import Collector
from solarcore.units import Array

CONFIDENCE = 0.95
DARK_W_M2 = 1e-3
"""Below this irradiance, the models give an efficiency of zero."""


def _terms(irradiance_w_m2: float | Array, delta_t_k: Array) -> Array:
    reduced = delta_t_k / irradiance_w_m2
    return np.column_stack([np.ones_like(reduced), -reduced, -reduced * np.abs(delta_t_k)])


@dataclass(frozen=True, kw_only=True, eq=False)
class Curve:
    eta0: float
    a1: float
    a2: float
    covariance: Array
    """Of η0, a1 and a2, from the scatter of the points. An error that all the points share is not in it."""
    student_t: float
    residuals: Array
    """Each point's efficiency less the curve's."""

    @property
    def margins(self) -> Array:
        """Half the width of the 95 % confidence intervals of η0, a1 and a2."""
        return self.student_t * np.sqrt(np.diag(self.covariance))

    @property
    def scatter(self) -> float:
        """The root mean square of the residuals."""
        return float(np.sqrt(np.mean(self.residuals**2)))

    def efficiency(self, irradiance_w_m2: float | Array, delta_t_k: Array) -> Array:
        return _terms(irradiance_w_m2, delta_t_k) @ (self.eta0, self.a1, self.a2)

    def margin(self, irradiance_w_m2: float | Array, delta_t_k: Array) -> Array:
        """Half the width of the 95 % confidence interval of the efficiency."""
        terms = _terms(irradiance_w_m2, delta_t_k)
        return self.student_t * np.sqrt(np.maximum(np.sum(terms @ self.covariance * terms, axis=1), 0))

    def collector(self, area_m2: float) -> Collector:
        """Only for a curve on the mean fluid temperature."""
        return Collector(area_m2=area_m2, eta0=self.eta0, a1=self.a1, a2=self.a2, certified=False)


def fit_curve(irradiance_w_m2: float | Array, delta_t_k: Array, efficiency: Array, *, linear: bool = False) -> Curve:
    """``linear`` holds a2 at zero. Raises ``ValueError`` if the points cannot tell the coefficients apart."""
    from scipy.special import stdtrit

    terms = _terms(irradiance_w_m2, delta_t_k)[:, : 2 if linear else 3]
    points, unknowns = terms.shape
    if points <= unknowns or np.linalg.matrix_rank(terms) < unknowns:
        raise ValueError("the points do not determine the curve")
    inverse = np.linalg.pinv(terms)
    fitted = inverse @ efficiency
    residuals = efficiency - terms @ fitted
    covariance = np.pad(inverse @ inverse.T * (residuals @ residuals) / (points - unknowns), (0, 3 - unknowns))
    eta0, a1, a2 = np.pad(fitted, (0, 3 - unknowns)).tolist()
    student_t = float(stdtrit(points - unknowns, (1 + CONFIDENCE) / 2))
    return Curve(eta0=eta0, a1=a1, a2=a2, covariance=covariance, student_t=student_t, residuals=residuals)


def fit_physical_curve(irradiance_w_m2: float | Array, delta_t_k: Array, efficiency: Array) -> Curve:
    """As :func:`fit_curve`, but a straight line where a2 would be negative: losses never slow down with heat.

    The line keeps the wide intervals of the full fit. Its own would claim to know that a2 is zero.
    """
    curve = fit_curve(irradiance_w_m2, delta_t_k, efficiency)
    if curve.a2 >= 0:
        return curve
    line = fit_curve(irradiance_w_m2, delta_t_k, efficiency, linear=True)
    return replace(line, covariance=curve.covariance, student_t=curve.student_t)
