"""An enlargement is met by its new equipment alone, and by no more than that gives to the whole building."""

from dataclasses import replace

import numpy as np

from solarcore.he4 import contribution
from solarcore.he4._case import Project
from solarcore.he4._sources import NONE, Supply, sources
from solarcore.he4.requirement import Requirement
from solarcore.spec import ProjectSpec
from solarcore.units import Array, Monthly, monthly


def for_the_increase(behind: Supply, spec: ProjectSpec, asked: Requirement) -> Supply:
    if asked.scope != "enlargement":
        return behind
    works = spec.works
    generators = tuple(
        replace(
            one,
            renewable_share=0.0 if is_old else one.renewable_share,
            reach_kwh=monthly(asked.demand_share * kwh for kwh in one.reach_kwh) if one.reach_kwh else None,
        )
        for one, is_old in zip(behind.generators, works._old_generators, strict=False)
    )
    new = contribution._supply(
        generators,
        NONE if works.existing_pv else behind.pv_kwh,
        NONE if works.existing_waste_heat else behind.waste_heat_kwh,
    )
    return replace(new, other_services_kwh=behind.other_services_kwh)


def as_counted(
    project: Project, gross_kwh: Monthly, solar_kwh: Monthly, behind: Supply
) -> tuple[Monthly, Monthly, Supply]:
    """The demand, the solar heat and the supply that a share is taken on. ``behind`` is :func:`for_the_increase`.

    The old collectors and recovery unit serve the initial demand first. What they give beyond it is heat that the new
    equipment is not asked for, and they have had the coldest water before a new heat pump gets any.
    """
    share = project.requirement.demand_share
    if project.requirement.scope != "enlargement":
        return gross_kwh, solar_kwh, behind
    gross, solar = np.array(gross_kwh), np.minimum(solar_kwh, gross_kwh)
    new = _new_share(project) * solar
    old = solar - new
    if project.spec.works.existing_waste_heat:
        old += np.minimum(project.whole_supply.waste_heat_kwh, gross - solar)
    within = np.minimum(old, (1 - share) * gross)
    generators = tuple(
        replace(one, reach_kwh=monthly(np.minimum(one.reach_kwh, np.divide(one.reach_kwh, share) - within)))
        if one.reach_kwh
        else one
        for one in behind.generators
    )
    counted = replace(behind, generators=generators, existing_kwh=monthly(old - within))
    left = np.maximum(share * gross - new - counted.existing_kwh - counted.waste_heat_kwh, 0.0)
    return monthly(share * gross), monthly(new), _new_generator_first(project, gross, solar, counted, left)


def old_generators(project: Project) -> tuple[bool | None, ...]:
    return project.spec.works._old_generators[: len(project.plant.generators)]


def served_first(project: Project, behind: Supply) -> int | None:
    """Which is the new renewable generator beside an old one, if there is such a pair."""
    old = old_generators(project)
    if set(old) != {True, False}:
        return None
    at = old.index(False)
    return at if behind.generators[at].renewable_share else None


def _new_generator_first(project: Project, gross: Array, solar: Array, counted: Supply, left: Array) -> Supply:
    """Beside an old generator, a new one serves the increase first, and in no month with more than it gives in all.

    ``left`` is what the generators must give to the increase.
    """
    if (at := served_first(project, counted)) is None:
        return counted
    whole = sources(gross, solar, project.whole_supply)
    given = [one.heat_kwh for one in whole if one.carrier][at]
    most = float(np.divide(given, left, out=np.ones(12), where=left > 1e-9 * gross).min())
    share = min(max(most, counted.generators[at].share), 1.0)
    has_resistance = any(one.kind == "resistance" for one in whole)
    generators = (
        replace(one, share=1 - share, tops_up=not has_resistance) if is_old else replace(one, share=share)
        for one, is_old in zip(counted.generators, old_generators(project), strict=True)
    )
    return replace(counted, generators=tuple(generators))


def _new_share(project: Project) -> float:
    """Of the light on the field. A project does not say where its new collectors are, so they are the least lit."""
    lights = [(one.irradiation_kwh_m2 * (1 - one.shading_loss), one.plane.collectors) for one in project.planes]
    whole = sum(light * count for light, count in lights)
    left, new = project.plant.collectors - (project.spec.works.existing_collectors or 0), 0.0
    for light, count in sorted(lights):
        new += light * min(count, left)
        left -= min(count, left)
    return min(new / whole, 1.0) if whole else 1.0
