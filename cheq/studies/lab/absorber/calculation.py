"""From the absorber's file to its results, and those as JSON."""

from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from cheq.catalog import lookup
from cheq.problems import InvalidInputError
from cheq.studies.lab.absorber.schema import SHAPES, TEST_FLOW_KG_S_M2, TEST_WIND_M_S, AbsorberFile
from cheq.studies.lab.offers import Offer, offer
from cheq.studies.lab.presentation import coefficients, warnings_json
from solarcore.components.collector import Collector
from solarcore.findings import Notice
from solarcore.lab.absorber import Absorber, AbsorberModel, DayRun, SteadyState, Sweep

IRRADIANCES_W_M2 = (400.0, 700.0, 1000.0)
_STEPS_S = (60, 300)
"""A day is stepped as finely as its readings, within these limits."""
_TEST_AIR_C, _TEST_TILT_DEG = 20.0, 45.0


@dataclass(frozen=True, kw_only=True)
class Outcome:
    given: AbsorberFile
    model: AbsorberModel
    state: SteadyState
    sweeps: tuple[Sweep, ...]
    rivals: tuple[Collector, ...]
    day_title: str
    day: DayRun | None
    notices: tuple[Notice, ...]
    offers: tuple[Offer, ...]


def _rivals(given: AbsorberFile) -> tuple[Collector, ...]:
    found = []
    for at, row in enumerate(given.compare or ()):
        try:
            found.append(lookup.find_collector(row.catalog))
        except InvalidInputError as error:
            raise InvalidInputError(replace(error.problems[0], path=f"compare.{at}.catalog")) from None
    return tuple(found)


def _offer(given: AbsorberFile, absorber: Absorber) -> Offer:
    """Projects take a curve to be a test's, so a calm day, a steep tilt or a generous flow must not flatter it."""
    flow_kg_s, tilt_deg = TEST_FLOW_KG_S_M2 * absorber.area_m2, min(absorber.tilt_deg, _TEST_TILT_DEG)
    tested = AbsorberModel(replace(absorber, flow_kg_s=flow_kg_s, tilt_deg=tilt_deg))
    curve = tested.sweep(IRRADIANCES_W_M2[-1], _TEST_AIR_C, max(given.wind_m_s, TEST_WIND_M_S)).on_mean
    basis = _(
        "Calculated by finite elements, on the mean fluid temperature and the absorber's area, as in a test: "
        "1000 W/m², air at 20 °C, 0.02 kg/s·m² and a wind of at least 3 m/s."
    )
    idealised = _("A real collector loses heat through its back and edges. Choose “Insulated” and calculate again.")
    return offer(
        curve,
        basis,
        [idealised] if given.adiabatic else [],
        name=given.name or str(SHAPES[given.shape]),
        area_m2=absorber.area_m2,
        reference_area="absorber",
        iam50=given.iam50,
    )


def calculate(given: AbsorberFile) -> Outcome:
    rivals, named = _rivals(given), given.named_day()
    model = AbsorberModel(given.to_core())
    state = model.steady(given.conditions())
    day = None
    if named:
        step_s = float(np.clip(3600 * np.diff(named.day.hours).min(), *_STEPS_S))
        day = model.transient(named.day, given.inlet_c, given.wind_m_s, step_s=step_s)
    return Outcome(
        given=given,
        model=model,
        state=state,
        sweeps=tuple(model.sweep(sun, given.ambient_c, given.wind_m_s) for sun in IRRADIANCES_W_M2),
        rivals=rivals,
        day_title=named.title if named else "",
        day=day,
        notices=tuple(model.notices(state, day)),
        offers=(_offer(given, model.absorber),),
    )


def _day_json(run: DayRun) -> dict[str, Any]:
    totals = ("incident_kwh", "absorbed_kwh", "useful_kwh", "gained_kwh", "lost_kwh", "stored_kwh")
    series = {**asdict(run.day), "useful_w": run.useful_w, "outlet_c": run.outlet_c, "plate_c": run.plate_c}
    return {name: getattr(run, name) for name in totals} | {name: values.tolist() for name, values in series.items()}


def to_json(outcome: Outcome) -> dict[str, Any]:
    state, model, absorber = outcome.state, outcome.model, outcome.model.absorber
    of_state = ("efficiency", "outlet_c", "plate_c", "efficiency_factor", "removal_factor", "loss_w_m2_k")
    powers = ("top_loss_w_m2_k", "absorbed_w", "useful_w", "top_loss_w", "back_loss_w", "edge_loss_w")
    of_design = ("back_loss_w_m2_k", "edge_loss_w_m2_k", "duct_coefficient_w_m2_k", "reynolds", "area_m2", "flow_kg_s")
    return {
        **{name: getattr(state, name) for name in (*of_state, *powers)},
        **{name: getattr(absorber, name) for name in of_design},
        "heat_capacity_j_k": model.heat_capacity_j_k,
        "curves": [
            {
                "irradiance_w_m2": sweep.irradiance_w_m2,
                "on_inlet": coefficients(sweep.on_inlet),
                "on_mean": coefficients(sweep.on_mean),
                "inlet_excess_k": sweep.inlet_excess_k.tolist(),
                "mean_excess_k": sweep.mean_excess_k.tolist(),
                "efficiency": sweep.efficiency.tolist(),
            }
            for sweep in outcome.sweeps
        ],
        "compare": [
            {"name": rival.name, "reference_area": rival.reference_area, **coefficients(rival)}
            for rival in outcome.rivals
        ],
        "surface": {
            "from_duct_centre_m": model.points_m[model.surface, 0].tolist(),
            "temperature_c": state.field_c[:, model.surface].round(4).tolist(),
            "liquid_c": state.liquid_c.tolist(),
        },
        "day": _day_json(outcome.day) if outcome.day else None,
        "certified": False,
        "own_collectors": [one.to_json() for one in outcome.offers],
        "warnings": warnings_json(outcome.notices),
    }
