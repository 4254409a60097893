"""System 7 by this program's own fit, under the guards of the published systems."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from solarcore.climate.types import Resource
from solarcore.components.pool import pool_demand_kwh
from solarcore.findings import Notice
from solarcore.methods import correlation
from solarcore.methods.correlation import CANNOT_CERTIFY, NOTHING_KWH, outside
from solarcore.methods.metasol_equation import FITTED, RATIO_RANGE
from solarcore.methods.own_equation import FORMS, POOL_FITTED, OwnFit
from solarcore.plant import Load, Plant, Pool
from solarcore.units import Array, Monthly

_FITTED_DEMAND_KWH = (1300.0, 60_000.0)
"""Of hot water and pool together, in a month."""
_FITTED_GROSS_PER_NET = (1.15, 3.0)
_MOST_TO_HOT_WATER = 0.8
"""Of the absorbed sunlight. The pool may have only the rest, so the two gains together never exceed it."""


def variables(pool: Pool, load: Load, resource: Resource) -> dict[str, float | Monthly]:
    """What the own fit takes besides the paper's variables."""
    return {
        "gross_kwh": load.gross_kwh,
        "pool_demand_kwh": pool_demand_kwh(pool, resource.site.climate.t_mains_c),
        "pool_c": pool.water_c,
        "pool_m2": pool.surface_m2,
        "pool_m3": pool.volume_m3,
    }


def guarded_gains_kwh(fit: OwnFit, inputs: Mapping[str, Any], plant: Plant) -> tuple[Array, Array, Array]:
    """Hot water's gain and the pool's, each capped at its demand, and the potential gain of the whole field."""
    absorbed, net, gross, pool = (np.array(inputs[name]) for name in ("F1", "A3", "gross_kwh", "pool_demand_kwh"))
    live = (absorbed > NOTHING_KWH) & (net + pool > NOTHING_KWH)
    # A demand too small beside the other is raised to the fitted ratio, and takes the share that it would then get.
    least, most = POOL_FITTED["pool_ratio"]
    fitted_net = np.where(live, np.maximum(net, pool / most), 1.0)
    fitted_pool = np.where(live, np.maximum(pool, net * least), 1.0)
    ratio = np.where(live, absorbed, 1.0) / (fitted_net + fitted_pool)
    gain_at = _equations(fit, inputs, plant, fitted_net[:, None], fitted_pool[:, None], ratio[:, None])

    def held_kwh(name: str, share: Array, most_kwh: Array) -> Array:
        gain_kwh = share * correlation.hold_peak(lambda ratios: gain_at(name, ratios), ratio, RATIO_RANGE[1])[0]
        return np.where(live, np.minimum(correlation.less_excess_tank_loss_kwh(plant, gain_kwh), most_kwh), 0.0)

    most_hot_water = np.minimum(gross, _MOST_TO_HOT_WATER * absorbed)
    hot_water_kwh = held_kwh("solar_kwh", net / fitted_net, most_hot_water)
    pool_kwh = held_kwh("pool_solar_kwh", pool / fitted_pool, np.minimum(pool, absorbed - most_hot_water))
    reached = np.minimum(ratio, RATIO_RANGE[1])
    potential_kwh = gain_at("potential_kwh", reached[:, None])[:, 0] * ratio / reached
    # All the sunlight of a month without demand is surplus.
    return hot_water_kwh, pool_kwh, np.where(live, np.clip(potential_kwh, hot_water_kwh + pool_kwh, absorbed), absorbed)


def _equations(
    fit: OwnFit, inputs: Mapping[str, Any], plant: Plant, net: Array, pool: Array, ratio: Array
) -> Callable[[str, Array], Array]:
    """A function that gives one equation's value for the parts of the field with some ratios of sunlight to demand."""
    loss_w_m2_k = correlation.field_loss_w_m2_k(plant)
    m2_per_kwh = plant.area_m2 / (ratio * (net + pool))
    settings = _settings(inputs, net, pool)
    climate = {name: np.array(inputs[name])[:, None] for name in ("F2", "F3")}

    def gain_at(name: str, ratios: Array) -> Array:
        absorbed = ratios * (net + pool)
        removal = correlation.removal_factor(plant, absorbed * m2_per_kwh, loss_w_m2_k)
        # Hot water comes first, so a field under the fitted ratio is first given a smaller pool, and only then scaled.
        served = np.clip(absorbed / RATIO_RANGE[0] - net, net * POOL_FITTED["pool_ratio"][0], pool)
        fitted = np.maximum(absorbed, RATIO_RANGE[0] * (net + served))
        # For the potential gain the cautious side is the high one.
        potential = name == "potential_kwh"
        gains = []
        for setting in settings:
            size = setting["size"]
            v = {
                **setting,
                **climate,
                "F1": fitted / size,
                "A1": np.maximum(loss_w_m2_k / removal, 0.0 if potential else FITTED["a1"][0]),
                "A2": fitted * m2_per_kwh / size,
                "A3": net / size,
                "A5": max(inputs["A5"], 0.0 if potential else FITTED["a2"][0]),
                "gross_kwh": setting["gross_per_net"] * net / size,
                "pool_demand_kwh": served / size,
                "pool_m3": setting["pool_m3"] * served / pool / size,
            }
            gains.append(size * FORMS[name].gain_kwh(fit[name], v) * absorbed / fitted)
        return np.max(gains, axis=0) if potential else np.min(gains, axis=0) * correlation.poor_circuit_share(removal)

    return gain_at


def _settings(inputs: Mapping[str, Any], net: Array, pool: Array) -> list[dict[str, Any]]:
    """The inputs that may help or harm: held within the fitted range and, if that changes any, also as they are.

    The worse of the two gains counts, so none earns credit beyond its range.
    """
    demand, pool_m2 = net + pool, inputs["pool_m2"]
    held = {
        "A4": np.clip(inputs["A4"], *np.divide(FITTED["storage_l_m2"], 1000)),
        "A9": np.clip(inputs["A9"], *POOL_FITTED["set_point_c"]),
        "pool_c": np.clip(inputs["pool_c"], *POOL_FITTED["pool_c"]),
        "pool_m3": np.clip(inputs["pool_m3"], *np.multiply(POOL_FITTED["pool_depth_m"], pool_m2)),
        "size": demand / np.clip(demand, *_FITTED_DEMAND_KWH),
    }
    gross_per_net = 1 + np.subtract(inputs["gross_kwh"], inputs["A3"])[:, None] / net
    held["gross_per_net"] = np.clip(gross_per_net, *_FITTED_GROSS_PER_NET)
    given = {
        "A4": min(inputs["A4"], correlation.MOST_STORAGE_L_M2 / 1000),
        "A9": inputs["A9"],
        "pool_c": max(inputs["pool_c"], POOL_FITTED["pool_c"][0]),
        "pool_m3": inputs["pool_m3"],
        "size": np.maximum(held["size"], 1.0),
        "gross_per_net": gross_per_net,
    }
    return [held] if all(np.all(held[name] == value) for name, value in given.items()) else [held, given]


def range_warnings(plant: Plant, pool: Pool, inputs: Mapping[str, Any]) -> list[Notice]:
    """The pool's own ranges, and the plants for which the fit promises the pool too much."""
    depth_m = pool.volume_m3 / pool.surface_m2
    removal = correlation.field_loss_w_m2_k(plant) / inputs["A1"]
    given = {
        "pool_m2": pool.surface_m2,
        "pool_depth_m": depth_m,
        "pool_c": pool.water_c,
        "pool_ratio": sum(inputs["pool_demand_kwh"]) / sum(inputs["A3"]),
    }
    refusals = [
        *outside(CANNOT_CERTIFY, "pool_c", pool.water_c, -math.inf, POOL_FITTED["pool_c"][1]),
        *outside(CANNOT_CERTIFY, "pool_depth_m", depth_m, POOL_FITTED["pool_depth_m"][0], math.inf),
        *outside(CANNOT_CERTIFY, "removal", removal, correlation.POOR_REMOVAL, math.inf),
    ]
    refused = {notice.values["variable"] for notice in refusals}
    fitted = (outside("out_of_range", name, given[name], *POOL_FITTED[name]) for name in given if name not in refused)
    return [*(notice for notices in fitted for notice in notices), *refusals]
