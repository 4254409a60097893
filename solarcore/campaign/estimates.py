"""The campaign's plants by METASOL as the product guards it, to be held against their simulated years."""

import numpy as np

from solarcore.assessment import prepare
from solarcore.campaign.design import Campaign
from solarcore.campaign.readings import READINGS, guarded_kwh
from solarcore.campaign.records import Records
from solarcore.campaign.runner import Chunk
from solarcore.methods import metasol
from solarcore.methods.metasol_band import TRAITS, pool_fraction, traits
from solarcore.methods.own_equation import OwnFit

ESTIMATE = np.dtype(
    [
        *((name, float, 12) for name in ("solar_kwh", "pool_solar_kwh", "potential_kwh")),
        *((name, float) for name in ("fraction", "pool_fraction")),
        ("readings_kwh", float, len(READINGS)),
        ("traits", [(name, float) for name in TRAITS]),
    ]
)
READ_PLANTS = 1000
"""The readings of the units are tried on so many of each system's new designs. Other rows have NaN."""


def estimated(campaign: Campaign, own_fit: OwnFit, chunk: Chunk) -> Records:
    rows = []
    for number, (spec, site) in enumerate(campaign.plants(*chunk), chunk.start):
        project = prepare(spec, site, campaign.rules)
        result = metasol.estimate(project.plant, project.load, project.resource, own_fit)
        readings = [np.nan] * len(READINGS)
        if chunk.part == "new_designs" and number < READ_PLANTS and not result.own_fit:
            readings = [guarded_kwh(project, result.variables, units).sum() for units in READINGS.values()]
        found = traits(project.plant, project.load, result.variables)
        gains = result.solar_kwh, result.pool_solar_kwh or 0.0, result.potential_kwh
        rows.append((*gains, result.solar_fraction, pool_fraction(result), readings, tuple(map(found.get, TRAITS))))
    return np.array(rows, ESTIMATE)
