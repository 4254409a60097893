"""The search for the fewest collectors.

Compliance does not grow with the field: under 2006 and 2013 a field can be too large as well as too small, and a tank
suits only some sizes. With the tank and the tilt held, though, both the contribution and the over-production rise with
every collector. So each pair of tank and tilt has one candidate, the first field that is enough, and the answer is the
smallest candidate that breaks no other rule.
"""

from bisect import bisect_left
from dataclasses import dataclass, replace

from solarcore.climate.types import Site
from solarcore.design import STORAGE_L_M2, optimum_tilt_deg
from solarcore.findings import Check
from solarcore.he4.verdict import meets
from solarcore.rules import Rules
from solarcore.sizing.space import Design, Limits, Space, Trial
from solarcore.sizing.tanks import Tanks
from solarcore.spec import ProjectSpec


@dataclass(frozen=True, kw_only=True, eq=False)
class Sizing:
    space: Space
    proposal: Trial | None
    nearest: Trial
    """The proposal, or else the plant that shows best why there is none."""
    blocking: tuple[Check, ...] = ()
    """The code's own checks, or ``roof_area`` or ``solar_fraction`` for the user's limits."""


def size(spec: ProjectSpec, site: Site, rules: Rules, limits: Limits | None = None) -> Sizing:
    """The fewest collectors that comply by the project's edition and method. Raises :class:`InputError`."""
    space = Space(spec, site, rules, limits)
    losses = {tilt: space.loss_failures(tilt) for tilt in space.tilts_deg}
    tilts = [tilt for tilt, failures in losses.items() if not failures]
    if not tilts:
        tilt = min(losses, key=lambda tilt: (len(losses[tilt]), sum(float(c.values["value"]) for c in losses[tilt])))
        nearest = _Search(space, [tilt], on_roof=False).run() or _nearest(space)
        return Sizing(space=space, proposal=None, nearest=nearest, blocking=losses[tilt])

    found = _Search(space, tilts, on_roof=False).run()
    if found is None:
        nearest = _nearest(space)
        reached, goal = nearest.result.solar_fraction, space.goal_fraction
        missed = (
            [] if meets(reached, goal) else [Check("solar_fraction", "fail", "", {"value": reached, "limit": goal})]
        )
        return Sizing(space=space, proposal=None, nearest=nearest, blocking=(*nearest.failures, *missed))
    if not _fits(space, found):
        unlimited, found = found, _Search(space, tilts, on_roof=True).run()
        if found is None:
            return _blocked_by_roof(space, tilts, unlimited)
    proposal = _with_own_values(space, found)
    return Sizing(space=space, proposal=proposal, nearest=proposal)


class _Search:
    """Fields are counted in strings of collectors in series."""

    def __init__(self, space: Space, tilts_deg: list[float], *, on_roof: bool) -> None:
        self.space, self.tilts = space, tilts_deg
        self.most = {tilt: space.strings_on_roof(tilt) if on_roof else space.most_strings for tilt in tilts_deg}
        self.fewest = max(self.most.values()) + 1
        """The smallest acceptable field so far, or one more than the largest allowed."""
        optimum_deg = optimum_tilt_deg(space.site.latitude_deg, space.spec.field.season)
        self.peak = min(range(len(tilts_deg)), key=lambda at: abs(tilts_deg[at] - optimum_deg))
        self.hint = 0

    def run(self) -> Trial | None:
        space, beyond = self.space, self.fewest
        ladder = [tanks for tanks in space.tanks if space.strings_for(tanks)]
        if not ladder:
            return None
        exhausted = beyond
        for tanks in self._from_first_enough(ladder):
            low = space.strings_for(tanks).start
            if low >= self.fewest or low > exhausted:
                break
            if self._search_tanks(tanks):
                exhausted = low
        return self._choose(ladder) if self.fewest < beyond else None

    def _from_first_enough(self, ladder: list[Tanks]) -> list[Tanks]:
        """Without the small tanks whose largest field still falls short. Those that share that field go together."""
        tops = {tanks: self.space.strings_for(tanks)[-1] for tanks in ladder}

        def is_enough(top: int) -> bool:
            return any(self._best(top, tanks).is_enough for tanks in ladder if tops[tanks] == top)

        sizes = sorted(set(tops.values()))
        first = bisect_left(sizes, True, key=is_enough)
        # If even the largest fields fall short, their tanks' losses may be why, so none is left out.
        return [tanks for tanks in ladder if first == len(sizes) or tops[tanks] >= sizes[first]]

    def _trial(self, strings: int, tilt_deg: float, tanks: Tanks) -> Trial:
        return self.space.trial(Design(strings * self.space.step, tilt_deg, tanks))

    def _best(self, strings: int, tanks: Tanks) -> Trial:
        """At the tilt that yields most, found by climbing from the last such tilt."""
        best = self._trial(strings, self.tilts[self.peak], tanks)
        for direction in (1, -1):
            while 0 <= self.peak + direction < len(self.tilts):
                beside = self._trial(strings, self.tilts[self.peak + direction], tanks)
                if beside.margin <= best.margin:
                    break
                best, self.peak = beside, self.peak + direction
        return best

    def _search_tanks(self, tanks: Tanks) -> bool:
        """Lowers ``fewest`` if these tanks can. Returns whether their smallest field is too much at every tilt."""
        strings, excessive = self.space.strings_for(tanks), True
        peak_deg = self.tilts[self.peak]
        for tilt in sorted(self.tilts, key=lambda tilt: abs(tilt - peak_deg)):
            high = min(strings[-1], self.fewest - 1)
            if high < strings.start or not self._best(high, tanks).is_enough:
                return False
            last = self._settle(tanks, tilt, strings.start, min(high, self.most[tilt]))
            if last and last.is_acceptable:
                self.fewest = last.design.collectors // self.space.step
            at_start = last is not None and last.design.collectors == strings.start * self.space.step
            excessive = excessive and at_start and last is not None and (last.is_enough or last.is_too_much)
        return excessive

    def _settle(self, tanks: Tanks, tilt_deg: float, low: int, high: int) -> Trial | None:
        """The candidate of a tank and a tilt, or the trial that shows that they have none."""
        short, enough, stride, last = low - 1, high + 1, 1, None
        probe = min(max(self.hint or high, low), high)
        while enough - short > 1:
            last, self.hint = self._trial(probe, tilt_deg, tanks), probe
            if last.is_enough:
                enough, probe = probe, probe - stride
            elif last.is_too_much:
                return last
            else:
                short, probe = probe, probe + stride
            stride *= 4
            if not short < probe < enough:
                probe = (short + enough) // 2
        if enough > high:
            return last
        last = self._trial(enough, tilt_deg, tanks)
        # Where fixed losses weigh on a small field, its efficiency still rises with its size.
        while [check.id for check in last.failures] == ["plant_efficiency"] and enough < high:
            enough += 1
            larger = self._trial(enough, tilt_deg, tanks)
            if larger.figure("plant_efficiency") <= last.figure("plant_efficiency"):
                break
            last = larger
        return last

    def _choose(self, ladder: list[Tanks]) -> Trial:
        """The best of the acceptable plants with the fewest collectors."""
        for tanks in ladder:
            if self.fewest in self.space.strings_for(tanks) and self._best(self.fewest, tanks).is_enough:
                for side in (self.tilts[self.peak :], self.tilts[self.peak :: -1]):
                    for tilt in side:
                        if not self._trial(self.fewest, tilt, tanks).is_enough:
                            break
        equals = [
            trial
            for trial in self.space.trials
            if trial.design.collectors == self.fewest * self.space.step and trial.is_acceptable
        ]
        allowed = [trial for trial in equals if self.most.get(trial.design.tilt_deg, 0) >= self.fewest]
        return min(allowed, key=lambda trial: _preference(self.space, trial))


def _preference(space: Space, trial: Trial) -> tuple[float, ...]:
    return (
        trial.project.spec.field.overheating != space.spec.field.overheating and _needs_measure(trial),
        sum(check.status == "advice" for check in trial.verdict.checks),
        abs(trial.project.plant.storage_l_m2 - STORAGE_L_M2),
        -trial.margin,
    )


def _needs_measure(trial: Trial) -> bool:
    return trial.figure("overheating_protection", "months") > 0


def _fits(space: Space, trial: Trial) -> bool:
    return trial.design.collectors <= space.step * space.strings_on_roof(trial.design.tilt_deg)


def _with_own_values(space: Space, found: Trial) -> Trial:
    """Drops a measure that is not needed. Stated values stay if their equipment does, and the plant still complies."""
    own, spec = space.spec, found.project.spec
    if not _needs_measure(found):
        spec = replace(spec, field=replace(spec.field, overheating=own.field.overheating))
    kept = spec
    if spec.field.collectors == own.field.collectors:
        kept = replace(kept, primary=own.primary)
    if spec.storage.volume_l == own.storage.volume_l and own.storage.ua_w_k is not None:
        kept = replace(kept, storage=own.storage)
    trial = space.trial(found.design, kept)
    return trial if trial.is_acceptable else space.trial(found.design, spec)


def _nearest(space: Space) -> Trial:
    if not space.trials:
        return space.trial(Design(space.step, space.tilts_deg[0], space.tanks[0]))
    if enough := [trial for trial in space.trials if trial.is_enough]:
        return min(
            enough, key=lambda one: (len(one.failures), one.figure("overproduction_peak"), one.design.collectors)
        )
    return max(space.trials, key=lambda trial: (round(trial.margin, 3), -trial.design.collectors))


def _blocked_by_roof(space: Space, tilts_deg: list[float], unlimited: Trial) -> Sizing:
    """Names the acceptable plant that takes the least roof. No tilt needs fewer collectors than ``unlimited``."""
    nearest = unlimited
    for tilt in tilts_deg:
        if space.roof_area_m2(unlimited.design.collectors, tilt) < nearest.roof_area_m2:
            found = _Search(space, [tilt], on_roof=False).run()
            nearest = found if found and found.roof_area_m2 < nearest.roof_area_m2 else nearest
    values = {"value": nearest.roof_area_m2, "limit": space.limits.roof_area_m2 or 0.0}
    return Sizing(space=space, proposal=None, nearest=nearest, blocking=(Check("roof_area", "fail", "", values),))
