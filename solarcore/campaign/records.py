"""One row for each simulated year: the equation's variables, and what the simulation gave."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solarcore.assessment import prepare
from solarcore.climate.types import Site
from solarcore.methods import hourly, metasol
from solarcore.methods.hourly.draws import draw_profile
from solarcore.rules import Rules
from solarcore.spec import ProjectSpec
from solarcore.units import Array

Records = NDArray[Any]
"""A structured array, with a row a plant."""

_MONTHLY = (
    *("F1", "A3", "F2", "F3", "incident_kwh", "gross_kwh", "pool_demand_kwh"),
    *("solar_kwh", "pool_solar_kwh", "potential_kwh"),
)
_YEARLY = (
    *("A1", "A2", "A4", "A5", "A6", "A7", "A8", "A9", "pool_c", "pool_m3"),
    *("dwellings", "litres_day", "in_series", "daytime_draw"),
)
RECORD = np.dtype([*((name, float, 12) for name in _MONTHLY), *((name, float) for name in _YEARLY)])
"""Variables are in the inferred units. ``incident_kwh`` is F1 without η0 and the incidence modifier."""
_DAYTIME = slice(8, 16)


def simulated(plants: Iterable[tuple[ProjectSpec, Site]], rules: Rules) -> Records:
    rows = []
    for spec, site in plants:
        project = prepare(spec, site, rules)
        plant, load, resource = project.plant, project.load, project.resource
        result = hourly.calculate(plant, load, resource)
        row = {
            **metasol.variables(plant, load, resource),
            "incident_kwh": metasol.incident_kwh(plant, resource),
            "gross_kwh": load.gross_kwh,
            "pool_demand_kwh": project.pool_demand_kwh or 0.0,
            "solar_kwh": result.solar_kwh,
            "pool_solar_kwh": result.pool_solar_kwh or 0.0,
            "potential_kwh": result.potential_kwh,
            "pool_c": plant.pool.water_c if plant.pool else 0.0,
            "pool_m3": plant.pool.volume_m3 if plant.pool else 0.0,
            "dwellings": plant.dwellings,
            "litres_day": project.demand.litres_day_60c,
            "in_series": plant.in_series,
            "daytime_draw": draw_profile(load.use_shares)[_DAYTIME].sum(),
        }
        rows.append(tuple(row[name] for name in _MONTHLY + _YEARLY))
    return np.array(rows, RECORD)


def variables(records: Records) -> dict[str, Array]:
    """Every column, shaped to broadcast as plants × months."""
    return {name: records[name] if name in _MONTHLY else records[name][:, None] for name in _MONTHLY + _YEARLY}
