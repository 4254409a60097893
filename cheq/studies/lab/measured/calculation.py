"""From a collector test's file to its results, and those as JSON."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from cheq.problems import InvalidInputError, Problem
from cheq.studies.lab.measured.schema import CollectorTestFile, Tested
from cheq.studies.lab.offers import Offer, offer
from cheq.studies.lab.presentation import coefficients, warnings_json
from cheq.ui.numbers import format_number
from cheq.wording import describe
from solarcore.components.collector import Collector
from solarcore.findings import InputError, Notice
from solarcore.lab.curve import Curve
from solarcore.lab.measurements import Analysis, Comparison, Points, analyse, compare_tests, compare_with_model, measure
from solarcore.lab.spline import Band

_WORKING_W_M2, _WORKING_K = 800.0, np.linspace(0, 60, 7)
"""Where a hot water plant uses a curve."""
_WIDEST_MARGIN = 0.05
_UNSAFE = ("lab_eta0_extrapolated", "lab_narrow_test")


@dataclass(frozen=True)
class Fitted:
    name: str
    given: Tested
    analysis: Analysis

    @property
    def left_out(self) -> int:
        return len(self.given.points or ()) - len(self.analysis.points.efficiency)


@dataclass(frozen=True)
class Difference:
    """``first`` less ``second``, by name."""

    first: str
    second: str
    comparison: Comparison
    notices: tuple[Notice, ...]


@dataclass(frozen=True)
class Outcome:
    given: CollectorTestFile
    fits: tuple[Fitted, ...]
    model: Collector | None
    differences: tuple[Difference, ...]
    offers: tuple[Offer, ...]


def _points(tested: Tested, least_w_m2: float) -> Points:
    liquid, rows = tested.liquid.to_core(), tested.points or ()
    sun, air, inlet, outlet, kg_s, l_h = np.array([[value or 0.0 for _name, value in row] for row in rows]).T
    flow = kg_s + l_h / 3.6e6 * liquid.density_kg_m3(inlet)
    used = (sun >= least_w_m2) & (flow > 0)
    return measure(
        area_m2=tested.area_m2,
        liquid=liquid,
        irradiance_w_m2=sun[used],
        ambient_c=air[used],
        inlet_c=inlet[used],
        outlet_c=outlet[used],
        flow_kg_s=flow[used],
    )


def _fit(given: CollectorTestFile, key: str, tested: Tested, unnamed: str) -> Fitted:
    try:
        analysis = analyse(_points(tested, given.min_irradiance_w_m2), seed=given.seed)
    except InputError as error:
        raise InvalidInputError(Problem(f"{key}.{error.path}", describe(error.notice))) from None
    return Fitted(tested.name or unnamed, tested, analysis)


def _offer(fit: Fitted) -> Offer:
    curve, name, refusals = fit.analysis.curve, fit.name, []
    basis = _("Fitted to %(count)s measured points, on the mean fluid temperature.")
    if fit.given.simulated:
        basis = _("Fitted to %(count)s simulated points, on the mean fluid temperature.")
        name = _("%(name)s (simulated data)") % {"name": name}
    if (margin := float(curve.margin(_WORKING_W_M2, _WORKING_K).max())) > _WIDEST_MARGIN:
        message = _(
            "From 0 to 60 K above the air, the efficiency is known only to ±%(margin)s points, and a project needs ±5. "
            "Measure more points, over a wider range of temperatures."
        )
        refusals.append(message % {"margin": format_number(100 * margin, 1)})
    # Unsteady readings tilt a curve without widening its intervals, and extrapolating turns that into a generous η0.
    refusals += [describe(notice) for notice in fit.analysis.notices if notice.code in _UNSAFE]
    basis %= {"count": len(curve.residuals)}
    sheet = fit.given.model_dump(include={"area_m2", "reference_area", "iam50"})
    return offer(curve, basis, refusals, name=name, **sheet)


def model_name(model: Collector) -> str:
    name = model.name or _("Known curve")
    return name if model.certified else _("%(name)s (own, not certified)") % {"name": name}


def _difference(fit: Fitted, name: str, reference_area: str, comparison: Comparison) -> Difference:
    unlike = () if fit.given.reference_area == reference_area else (Notice("lab_unlike_areas"),)
    return Difference(fit.name, name, comparison, comparison.notices + unlike)


def calculate(given: CollectorTestFile) -> Outcome:
    fits, differences = [_fit(given, "first", given.first, _("Collector A"))], []
    if given.second:
        fits.append(second := _fit(given, "second", given.second, _("Collector B")))
        comparison = compare_tests(fits[0].analysis.points, second.analysis.points, seed=given.seed)
        differences.append(_difference(fits[0], second.name, given.second.reference_area, comparison))
    model = given.collector.to_core() if given.collector else None
    for fit in fits:
        if model:
            comparison = compare_with_model(fit.analysis.points, model, seed=given.seed)
            differences.append(_difference(fit, model_name(model), model.reference_area, comparison))
    return Outcome(given, tuple(fits), model, tuple(differences), tuple(map(_offer, fits)))


def _band_json(band: Band) -> dict[str, list[float]]:
    return {
        "reduced_m2_k_w": band.x.tolist(),
        "value": band.y.tolist(),
        "low": band.low.tolist(),
        "high": band.high.tolist(),
    }


def _curve_json(curve: Curve) -> dict[str, Any]:
    values = coefficients(curve)
    margins = dict(zip(values, curve.margins.tolist(), strict=True))
    intervals = {name: [value - margins[name], value + margins[name]] for name, value in values.items()}
    return {**values, "intervals": intervals, "scatter": curve.scatter}


def _fit_json(fit: Fitted) -> dict[str, Any]:
    return {
        **_curve_json(fit.analysis.curve),
        "name": fit.name,
        "simulated": fit.given.simulated,
        "points_used": len(fit.analysis.points.efficiency),
        "points_left_out": fit.left_out,
        "unconstrained": _curve_json(fit.analysis.unconstrained),
        "spline": _band_json(fit.analysis.band),
        "warnings": warnings_json(fit.analysis.notices),
    }


def to_json(outcome: Outcome) -> dict[str, Any]:
    first, *others = map(_fit_json, outcome.fits)
    differences = [
        {
            "first": one.first,
            "second": one.second,
            "significant": [asdict(stretch) for stretch in one.comparison.stretches],
            "band": one.comparison.band and _band_json(one.comparison.band),
            "warnings": warnings_json(one.notices),
        }
        for one in outcome.differences
    ]
    return first | {
        "second": others[0] if others else None,
        "differences": differences,
        "certified": False,
        "own_collectors": [one.to_json() for one in outcome.offers],
    }
