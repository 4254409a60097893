"""The smallest plant by the project's own method, what stands in its way, and what the simulation would allow."""

import math
from dataclasses import dataclass, replace

from solarcore.climate.types import Site
from solarcore.findings import Check
from solarcore.he4.verdict import meets
from solarcore.rules import Rules
from solarcore.sizing._lines import scaled_tanks
from solarcore.sizing._scan import smallest, with_own_values
from solarcore.sizing.space import Design, Limits, Space, Trial
from solarcore.spec import ProjectSpec

_CLEARLY_MORE = 1.15
"""Times the simulation's collectors."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Sizing:
    space: Space
    proposal: Trial | None
    nearest: Trial
    """The proposal, or else the plant that shows best why there is none."""
    blocking: tuple[Check, ...] = ()
    """The code's own checks, or ``roof_area`` or ``solar_fraction`` for the user's limits."""
    simulated: "Sizing | None" = None
    """The same project sized with ``method="hourly"``, where a correlation finds nothing or clearly more collectors."""


def size(spec: ProjectSpec, site: Site, rules: Rules, limits: Limits | None = None) -> Sizing:
    """The fewest collectors that comply by the project's edition and method, with the simulation as referee.

    Under ``auto``, where METASOL finds nothing and the simulation does, the answer is the simulation's, and its spec
    has ``method="hourly"``. Raises :class:`InputError`.
    """
    space = Space(spec, site, rules, limits)
    own = _by_one_method(space)
    if space._basis == "hourly":
        return own
    hourly = space._by_simulation()
    if own.proposal:
        most = math.floor(own.proposal.design.collectors // space.step / _CLEARLY_MORE)
        found = smallest(hourly, hourly._lawful_tilts, lambda tilt: min(hourly.strings_on_roof(tilt), most))
        return replace(own, simulated=_proposing(hourly, found)) if found else own
    simulated = _by_one_method(hourly)
    return simulated if spec.method == "auto" and simulated.proposal else replace(own, simulated=simulated)


def _proposing(space: Space, found: Trial) -> Sizing:
    proposal = with_own_values(space, found)
    return Sizing(space=space, proposal=proposal, nearest=proposal)


def _by_one_method(space: Space) -> Sizing:
    if not (tilts := space._lawful_tilts):
        losses = {tilt: space.loss_failures(tilt) for tilt in space.tilts_deg}
        tilt = min(losses, key=lambda tilt: (len(losses[tilt]), sum(float(c.values["value"]) for c in losses[tilt])))
        nearest = smallest(space, [tilt]) or _nearest(space)
        return Sizing(space=space, proposal=None, nearest=nearest, blocking=losses[tilt])

    found = smallest(space, tilts)
    if found is None:
        nearest = _nearest(space)
        reached, goal = nearest.result.solar_fraction, space.goal_fraction
        missed = (
            [] if meets(reached, goal) else [Check("solar_fraction", "fail", "", {"value": reached, "limit": goal})]
        )
        return Sizing(space=space, proposal=None, nearest=nearest, blocking=(*nearest.failures, *missed))
    strings = found.design.collectors // space.step
    if strings <= space.strings_on_roof(found.design.tilt_deg):
        return _proposing(space, found)
    fitting = smallest(space, tilts, space.strings_on_roof, least=1 if space._in_kits else strings)
    return _proposing(space, fitting) if fitting else _blocked_by_roof(space, found)


def _nearest(space: Space) -> Trial:
    if not space.trials:
        tanks = scaled_tanks(space, space.tanks[0].volume_l) if space._in_kits else space.tanks[0]
        return space.trial(Design(space._least_strings * space.step, space.tilts_deg[0], tanks))
    if enough := [trial for trial in space.trials if trial.is_enough]:
        return min(
            enough, key=lambda one: (len(one.failures), one.figure("overproduction_peak"), one.design.collectors)
        )
    return max(space.trials, key=lambda trial: (round(trial.margin, 3), -trial.design.collectors))


def _blocked_by_roof(space: Space, unlimited: Trial) -> Sizing:
    """Names the acceptable plant that takes the least roof. No tilt needs fewer collectors than ``unlimited``."""
    nearest = unlimited

    def on_less_roof(tilt_deg: float) -> int:
        return space._strings_within(nearest.roof_area_m2 - 1e-6, tilt_deg)

    for tilt in space._lawful_tilts:
        nearest = smallest(space, [tilt], on_less_roof, least=unlimited.design.collectors // space.step) or nearest
    values = {"value": nearest.roof_area_m2, "limit": space.limits.roof_area_m2 or 0.0}
    return Sizing(space=space, proposal=None, nearest=nearest, blocking=(Check("roof_area", "fail", "", values),))
