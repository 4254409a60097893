"""The published equations under each reading of their units."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from solarcore.campaign.records import Records, variables
from solarcore.methods import metasol
from solarcore.methods.metasol_equation import INFERRED_UNITS, PUBLISHED, TERMS, Units, Variables, gain
from solarcore.project import Project
from solarcore.spec import System
from solarcore.units import Array

READINGS: Mapping[str, Units] = {
    "chosen": INFERRED_UNITS,
    "watts": Units(loss_per_w_k=1.0),
    "incident": Units(loss_per_w_k=1.0, exchangers_together=False, absorbed=False),
    "megajoules": Units(loss_per_w_k=1.0, exchangers_together=False, energy_per_kwh=3.6),
    "kilojoules": Units(energy_per_kwh=3600.0),
}


def bare_kwh(system: System, records: Records, units: Units) -> Array:
    """Each month's gain with no guard and no cap. It is infinite where the equation overflows."""
    v = variables(records)
    restated = _restated(v, units, v["incident_kwh"] / v["F1"], v["A7"] / v["dwellings"])
    with np.errstate(over="ignore"):
        return gain(PUBLISHED[system], restated) / units.energy_per_kwh


def guarded_kwh(project: Project, inputs: Mapping[str, Any], units: Units) -> Array:
    """Each month's gain if the product kept its guards and read the units so. ``inputs`` are in the chosen ones."""
    plant, load = project.plant, project.load
    incident_share = (metasol.incident_kwh(plant, project.resource) / inputs["F1"])[:, None]
    each_kw = min(inputs["A7"] / plant.dwellings, metasol.TRIED["dwelling_exchanger_kw"][1])

    def in_units(term: Callable[[Variables], Any]) -> Callable[[Variables], Any]:
        return lambda v: term(_restated(v, units, incident_share, each_kw))

    coefficients = dict(PUBLISHED[plant.system])
    coefficients["intercept"] -= math.log(units.energy_per_kwh)
    terms = {name: in_units(term) for name, term in TERMS.items()}
    gain_kwh = metasol.guarded_gain_kwh(coefficients, inputs, plant, load, terms)[0]
    return np.minimum(gain_kwh, metasol.reachable_kwh(plant, load))


def _restated(v: Variables, units: Units, incident_share: Array, each_exchanger_kw: Array | float) -> Variables:
    per_loss = units.loss_per_w_k / INFERRED_UNITS.loss_per_w_k
    return {
        **v,
        "F1": v["F1"] * (units.energy_per_kwh * (1.0 if units.absorbed else incident_share)),
        "A3": v["A3"] * units.energy_per_kwh,
        "A6": v["A6"] * per_loss,
        "A7": v["A7"] if units.exchangers_together else each_exchanger_kw,
        "A8": v["A8"] * per_loss,
    }
