"""The blanks that matter in this project. Each notice has the ``path`` of the field that would settle it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from solarcore.components._tank_label import usual_ua_w_k
from solarcore.components.pool import pool_demand_kwh
from solarcore.design._hot_water import tank_insulation_mm, usual_tank_l
from solarcore.findings import Notice
from solarcore.he4 import _supplies
from solarcore.he4._case import Project
from solarcore.he4._enlargement import as_counted, for_the_increase
from solarcore.he4._sources import NONE
from solarcore.he4.contribution import contribution
from solarcore.he4.demand import monthly_load
from solarcore.he4.requirement import minimum_bands, minimum_fraction, requirement
from solarcore.he4.verdict import _deciding_results, meets
from solarcore.methods import hourly
from solarcore.methods.result import MethodResult
from solarcore.plant import Plant
from solarcore.results import Verdict
from solarcore.rules import ZONES
from solarcore.units import HOURS_IN_YEAR, MJ_PER_KWH, daily_mean

MATTERS_FROM = 0.02
NEAR_ZONE_LIMIT = 0.04
_HIGHER_LOSSES = 1.5
"""How much more than was assumed a real plant may well lose."""
_HARDER_POOL: dict[str, Any] = {"open_hours_day": 15.0, "hall_humidity": 0.55, "renewal_fraction_day": 0.05}
"""What a real pool may well have, in place of what is assumed."""


def asks(project: Project, verdict: Verdict) -> Iterator[Notice]:
    yield from _new_equipment(project, verdict)
    if project.rules.edition == "he4-2019":
        yield from _deciding_losses(project, verdict)
    elif verdict.status != "not_required":
        yield from _zone(project)
    if project.requirement.hot_water_applies:
        yield from _weighty_losses(project, verdict)


def _assumed_paths(project: Project) -> dict[str, str]:
    """For each loss that is assumed, the field in which an installer can best state it."""
    assumed = {assumption.path for assumption in project.assumptions}
    tank = "backup.tank_volume_l" if "backup.tank_volume_l" in assumed else "backup.tank_loss_w"
    fields = {
        "loop": ("distribution.pipe_length_m",) * 2,
        "branches": ("distribution.branch_loss",) * 2,
        "backup_tank": ("backup.tank_ua_w_k" if project.plant.backup_tank_l else tank, tank),
        "solar_tank": ("storage.ua_w_k", "storage.loss_w"),
    }
    return {loss: asked for loss, (blank, asked) in fields.items() if blank in assumed}


def _deciding_losses(project: Project, verdict: Verdict) -> Iterator[Notice]:
    """Whether the scope or the band would be another with none of the assumed losses, or with higher ones."""
    plant, asked, site, paths = project.plant, project.requirement, project.resource.site, _assumed_paths(project)
    full = monthly_load(project.demand, plant, site.climate.t_mains_c)
    losses = {
        "loop": sum(full.recirculation_loss_kwh),
        "branches": sum(full.branch_loss_kwh),
        "backup_tank": sum(full.backup_tank_loss_kwh),
    }
    fewer = {loss: -kwh for loss, kwh in losses.items() if loss in paths}
    more = {loss: (1 - _HIGHER_LOSSES) * kwh for loss, kwh in fewer.items()}
    if "backup_tank" in paths and not plant.backup_tank_l:
        each_l, _rule = usual_tank_l(plant.generators, project.demand.litres_day_60c / plant.heaters)
        tanks_w_k = plant.heaters * usual_ua_w_k(each_l, tank_insulation_mm(project.rules))
        more["backup_tank"] = tanks_w_k * (plant.set_point_c - plant.room_c) * HOURS_IN_YEAR / 1000
    for side, changes in (("lower", fewer), ("higher", more)):
        ratio = (sum(full.gross_kwh) + sum(changes.values())) / sum(full.net_kwh)
        other = requirement(project.spec, site, project.rules, project.demand.litres_day_60c, ratio, plant)
        if other.hot_water_fraction == asked.hot_water_fraction:
            continue
        loss = max(changes, key=lambda name: abs(changes[name]))
        values: dict[str, float | str] = {
            "path": paths[loss],
            "loss": loss,
            "side": side,
            "value": asked.reference_l_day,
            "other": other.reference_l_day,
            "minimum": asked.hot_water_fraction,
            "other_minimum": other.hot_water_fraction,
        }
        if {asked.scope, other.scope} == {"enlargement", "small_enlargement"}:
            values |= {"value": asked.initial_l_day, "other": other.initial_l_day, "demand": "initial"}
        outcomes = {meets(verdict.achieved_fraction, one.hot_water_fraction) for one in (asked, other)}
        code = "loss_decides_band" if other.hot_water_applies == asked.hot_water_applies else "loss_decides_scope"
        yield Notice(code, values, "verdict" if len(outcomes) > 1 else "advice")


def _weighty_losses(project: Project, verdict: Verdict) -> Iterator[Notice]:
    """How much the share would rise without each, by a rough simulation. A pass may not bear a longer loop."""
    plant, sunny = project.plant, any(verdict.contribution.solar_kwh)
    without = {
        "loop": replace(plant, distribution_pipe=None) if plant.distribution_pipe else None,
        "backup_tank": replace(plant, backup_tank_ua_w_k=0.0) if plant.backup_tank_l else None,
        "solar_tank": replace(plant, storage_ua_w_k=0.0) if sunny else None,
    }
    occupancy = None if project.rules.edition == "he4-2013" else project.spec.demand.occupancy

    def share(one: Plant) -> float:
        climate, rules = project.resource.site.climate, project.rules
        load = monthly_load(project.demand, one, climate.t_mains_c, occupancy)
        solar_kwh = hourly._rough_solar_kwh(one, load, project.resource) if sunny else NONE
        # How much of the demand a heat pump reaches depends on the losses.
        whole = _supplies.hot_water_supply(project.spec, plant, load, project.demand, rules, climate, project.pv_kwh)
        behind = _supplies.counted(for_the_increase(whole, project.spec, project.requirement), rules)
        return contribution(
            *as_counted(replace(project, whole_supply=whole), load.gross_kwh, solar_kwh, behind)
        ).fraction

    blanks = [(loss, path, other) for loss, path in _assumed_paths(project).items() if (other := without.get(loss))]
    present = share(plant) if blanks else 0.0
    margin = min(present, verdict.achieved_fraction) - verdict.required_fraction
    for loss, path, other in blanks:
        effect, loop = share(other) - present, plant.distribution_pipe
        # Each further metre costs less than the one before, so a wider margin needs no trial.
        if loss == "loop" and loop and verdict.complies and margin < (_HIGHER_LOSSES - 1) * effect:
            longer = replace(plant, distribution_pipe=replace(loop, ua_w_k=_HIGHER_LOSSES * loop.ua_w_k))
            if present - share(longer) > max(margin, 0.0):
                yield Notice("loop_decides", {"path": path, "value": loop.length_m}, "verdict")
                continue
        if effect > MATTERS_FROM:
            yield Notice("loss_matters", {"path": path, "loss": loss, "effect": effect})


def _zone(project: Project) -> Iterator[Notice]:
    asked, rules, site = project.requirement, project.rules, project.resource.site
    at = ZONES.index(asked.zone)
    if project.spec.works.solar_zone or asked.zone == ZONES[-1]:
        return
    ours = max(daily_mean(ghi) for ghi in (site.climate.ghi_kwh_m2_day, site.reference_ghi_kwh_m2_day) if ghi)
    limit = rules.zone_from_mj_m2_day[at] / MJ_PER_KWH
    if ours >= (1 - NEAR_ZONE_LIMIT) * limit:
        bands = minimum_bands(project.spec, rules, project.plant)
        higher = minimum_fraction(asked.reference_l_day, ZONES[at + 1], bands, rules)
        raises = asked.hot_water_applies and higher > asked.hot_water_fraction
        raises |= asked.pool_fraction is not None and rules.pool_minimum[at + 1] > asked.pool_fraction
        values: dict[str, float | str] = {"path": "works.solar_zone", "zone": asked.zone, "next": ZONES[at + 1]}
        if (used := daily_mean(site.climate.ghi_kwh_m2_day)) < ours:
            values["used"] = used
        yield Notice("zone_near_limit", {**values, "value": ours, "limit": limit}, "verdict" if raises else "advice")


def _new_equipment(project: Project, verdict: Verdict) -> Iterator[Notice]:
    """Each source that is or could be counted towards an enlargement, and is not said to be new or old."""
    if project.requirement.scope != "enlargement":
        return
    counted = verdict.contribution
    generators = (one.renewable_kwh for one in counted.sources if one.carrier)
    kinds = {
        "collectors": counted.solar_kwh,
        **dict(zip(("backup", "second")[: len(project.plant.generators)], generators, strict=False)),
        "pv": counted.pv_kwh,
        "waste_heat": counted.waste_heat_kwh,
    }
    second = project.whole_supply.generators[1:]
    if second and project.spec.works.existing_backup and not verdict.complies:  # A blank is taken as old too.
        kinds["second"] = (second[0].share * second[0].renewable_share,)
    for name, kwh in kinds.items():
        if any(kwh) and getattr(project.spec.works, f"existing_{name}") is None:
            yield Notice("new_equipment_unstated", {"path": f"works.existing_{name}", "equipment": name}, "verdict")


def pool_asks(project: Project, result: MethodResult, verdict: Verdict) -> Iterator[Notice]:
    """A pool's pass that one harder value in a blank would fail, if the sun gave no more. It asks for the worst."""
    pool, required = project.plant.pool, project.requirement.pool_fraction
    if pool is None or required is None or not verdict.complies:
        return
    assumed, behind = {one.path for one in project.assumptions}, _supplies.counted(project.pool_supply, project.rules)
    suns = [one.pool_solar_kwh or NONE for one in _deciding_results(project, result, verdict)]
    shares = {}
    for name, value in _HARDER_POOL.items():
        if (path := f"pool.{name}") in assumed:
            demand_kwh = pool_demand_kwh(replace(pool, **{name: value}), project.resource.site.climate.t_mains_c)
            shares[path] = min(contribution(demand_kwh, sun, behind).fraction for sun in suns)
    if shares and not meets(min(shares.values()), required):
        yield Notice("pool_blanks_decide", {"path": min(shares, key=shares.__getitem__)}, "verdict")
