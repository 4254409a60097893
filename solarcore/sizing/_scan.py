"""The search for the fewest collectors by one method.

Compliance does not grow with the field: under 2006 and 2013 a field can be too large as well as too small, and a tank
suits only some sizes. With the tank and the tilt held, though, both the contribution and the over-production rise with
every collector. So each pair of tank and tilt has one candidate, the first field that is enough, and the answer is the
smallest candidate that breaks no other rule. Fields are counted in strings of collectors in series.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import replace

from solarcore.assessment import judge
from solarcore.design import STORAGE_L_M2, optimum_tilt_deg
from solarcore.sizing._lines import Line, choices
from solarcore.sizing.space import _EXCESSES, _LOSSES, Design, Space, Trial, _rule

_MOST_FROM_TILT = 0.2
_MOST_FROM_NEARBY_TILT = 0.05
"""What another tilt is taken to add at most to a share, before and after a like plant's best tilt is known."""
_USUAL_SLOPE = 0.35
"""Of a share against the logarithm of the field's size. It only guides the first guess."""
_GUESSES = 5


def smallest(
    space: Space, tilts_deg: Sequence[float], most: Callable[[float], int] | None = None, least: int = 1
) -> Trial | None:
    """``most`` gives the largest field at each tilt, and no field under ``least`` is known to do."""
    limits = {tilt: most(tilt) if most else math.inf for tilt in tilts_deg}
    if not (limits := {tilt: limit for tilt, limit in limits.items() if limit >= least}):
        return None
    for lines in choices(space):
        top = max((line.strings[-1] for line in lines if line.strings), default=0)
        if found := _Scan(space, lines, {tilt: int(min(limit, top)) for tilt, limit in limits.items()}).run():
            return found
    return None


def first_enough(trial_at: Callable[[int], Trial], sizes: range, guess: float) -> tuple[int, Trial]:
    """The first of ``sizes`` that is enough, or one that shows that none will do, by secants and then by halves."""
    short, enough = -1, len(sizes)
    seen: list[tuple[float, float]] = []
    while enough - short > 1:
        at = min(max(bisect_left(sizes, guess), short + 1), enough - 1)
        trial = trial_at(sizes[at])
        if trial.is_enough:
            enough = at
        elif trial.is_too_much:
            return sizes[at], trial
        else:
            short = at
        seen.append((math.log(sizes[at]), trial.margin))
        guess = _next_guess(seen) if len(seen) < _GUESSES else sizes[min((short + enough + 1) // 2, len(sizes) - 1)]
    size = sizes[min(enough, len(sizes) - 1)]
    return size, trial_at(size)


def _next_guess(seen: list[tuple[float, float]]) -> float:
    (ln_size, margin), slope = seen[-1], _USUAL_SLOPE
    if len(seen) > 1 and (secant := (margin - seen[-2][1]) / (ln_size - seen[-2][0])) >= 0:
        slope = max(secant, 1e-3)
    return math.exp(ln_size + min(max(-margin / slope, -3.0), 3.0))


def _height(trial: Trial) -> tuple[bool, float]:
    """Orders the tilts. The simulation referees only what a correlation passes, so its margin is on another scale."""
    return trial.is_enough or trial.check("simulation") is not None, trial.margin


class _Scan:
    def __init__(self, space: Space, lines: list[Line], most: dict[float, int]) -> None:
        self.space, self.most, self.tilts = space, most, list(most)
        self.fewest = max(most.values()) + 1
        """The smallest acceptable field so far, or one more than the largest allowed."""
        self.lines = [line for line in lines if self._open(line)]
        optimum_deg = optimum_tilt_deg(space.site.latitude_deg, space.spec.field.season)
        self.peak = min(range(len(most)), key=lambda at: abs(self.tilts[at] - optimum_deg))
        self.has_climbed = False
        self.guess: float = space._likely_strings
        self.guesses: dict[float, int] = {}
        self.acceptable: list[Trial] = []

    def run(self) -> Trial | None:
        exhausted = math.inf
        for line in self._from_first_enough():
            if line.strings.start <= exhausted and self._search(line) and not line.is_kit:
                exhausted = line.strings.start
        return self._choose() if self.acceptable else None

    def _open(self, line: Line) -> range:
        """Its fields that would be the smallest so far."""
        return line.up_to(self.fewest - 1)

    def _from_first_enough(self) -> list[Line]:
        """Without the small tanks whose largest field still falls short. Those that share that field go together."""
        if not self.lines or self.lines[0].is_kit:
            return self.lines
        tops = {line: self._open(line)[-1] for line in self.lines}

        def best(top: int) -> Trial:
            tried = []
            for line in (line for line in self.lines if tops[line] == top):
                tried.append(self._best(top, line))
                if tried[-1].is_enough:
                    break
            return max(tried, key=_height)

        sizes = sorted(set(tops.values()))
        high = min(bisect_left(sizes, 2 * self.guess), len(sizes) - 1)
        if not best(sizes[high]).is_enough:
            # If the largest fields fall short, their tanks' losses may be why: go down for as long as that gains.
            widest = -math.inf
            for high in reversed(range(len(sizes))):
                if (trial := best(sizes[high])).is_enough:
                    break
                if trial.margin < widest - 0.005 or not high:
                    return []
                widest = max(widest, trial.margin)
        first = bisect_left(sizes, True, hi=high, key=lambda top: best(top).is_enough)
        return [line for line in self.lines if tops[line] >= sizes[first]]

    def _trial(self, strings: int, line: Line, tilt_deg: float) -> Trial:
        return self.space.trial(Design(strings * self.space.step, tilt_deg, line.tanks_for(strings)))

    def _best(self, strings: int, line: Line) -> Trial:
        """At a tilt at which the field is enough, if there is one."""
        trial = self._trial(strings, line, self.tilts[self.peak])
        hope = _MOST_FROM_NEARBY_TILT if self.has_climbed else _MOST_FROM_TILT
        return trial if trial.is_enough or trial.margin < -hope else self._climb(strings, line)

    def _climb(self, strings: int, line: Line) -> Trial:
        """At the tilt that yields most, found by climbing from the last such tilt."""
        best, start, self.has_climbed = self._trial(strings, line, self.tilts[self.peak]), self.peak, True
        for direction in (1, -1):
            while 0 <= self.peak + direction < len(self.tilts):
                beside = self._trial(strings, line, self.tilts[self.peak + direction])
                if _height(beside) <= _height(best):
                    break
                best, self.peak = beside, self.peak + direction
            if self.peak != start:
                break
        return best

    def _can_gain(self, line: Line) -> bool:
        sizes = self._open(line)
        return bool(sizes) and self._best(sizes[-1], line).is_enough

    def _search(self, line: Line) -> bool:
        """Lowers ``fewest`` if this line can. Returns whether its smallest field is too much at every tilt."""
        settled: dict[int, tuple[int, Trial] | None] = {}
        while self._can_gain(line):
            if self.peak not in settled:
                settled[self.peak] = self._settle(line, self.tilts[self.peak])
            elif (found := settled[self.peak]) and not self.has_climbed:
                self._climb(found[0], line)
            else:
                return self._search_other_tilts(line, settled[self.peak])
        return False

    def _search_other_tilts(self, line: Line, at_peak: tuple[int, Trial] | None) -> bool:
        """For a line that is enough at its best tilt, but does not fit there or breaks another rule."""
        steeper, flatter = self.tilts[self.peak + 1 :], self.tilts[: self.peak][::-1]
        found = [at_peak]
        if at_peak and not at_peak[1].is_too_much and at_peak[1].is_enough:
            steeper = flatter = []  # No tilt mends the rule that it breaks.
        elif at_peak and at_peak[1].is_too_much and not self._is_worth_flattening(at_peak[0], line, at_peak[1]):
            flatter = []
        for direction, side in ((1, steeper), (-1, flatter)):
            for tilt in side:
                if not self._can_gain(line):
                    return False
                found.append(last := self._settle(line, tilt))
                is_past_peak = direction * (tilt - self.tilts[self.peak]) > 0
                if is_past_peak and last and not last[1].is_enough and last[0] == self._open(line)[-1]:
                    break
        return all(one and one[0] == line.strings.start and (one[1].is_enough or one[1].is_too_much) for one in found)

    def _is_worth_flattening(self, strings: int, line: Line, trial: Trial) -> bool:
        """Flatter rows fit more and shade less, but they mostly raise the surplus too."""
        if not self.peak:
            return False
        unmet = {_rule(check) for check in trial.verdict.checks if check.status != "pass"}
        if unmet.isdisjoint(_EXCESSES) and (trial.failures or not _adds_measure(self.space, trial)):
            return True
        flatter = self._trial(strings, line, self.tilts[self.peak - 1])
        return flatter.figure("overproduction_peak") < trial.figure("overproduction_peak")

    def _settle(self, line: Line, tilt_deg: float) -> tuple[int, Trial] | None:
        """The candidate of a line and a tilt, or the trial that shows that they have none."""
        sizes = line.up_to(min(self.fewest - 1, self.most[tilt_deg]))
        if not sizes:
            return None

        def trial_at(strings: int) -> Trial:
            return self._trial(strings, line, tilt_deg)

        strings, last = first_enough(trial_at, sizes, self.guesses.get(tilt_deg, self.guess))
        self.guess = self.guesses[tilt_deg] = strings
        # Where fixed losses weigh on a small field, its efficiency still rises with its size.
        while {_rule(check) for check in last.failures} == {"plant_efficiency"} and strings < sizes[-1]:
            larger = trial_at(strings + sizes.step)
            if _efficiency(larger, last) <= _efficiency(last, last):
                break
            strings, last = strings + sizes.step, larger
        if last.is_acceptable:
            self.fewest = strings
            self.acceptable = [last]
        return strings, last

    def _choose(self) -> Trial:
        """The best of the acceptable plants with the fewest collectors. It stops at one that none could better."""
        space, strings = self.space, self.fewest

        def rank(line: Line) -> tuple[float, float]:
            return _storage_rank(space, Design(strings * space.step, 0.0, line.tanks_for(strings)))

        def keep(trial: Trial) -> bool:
            fits = trial.is_acceptable and strings <= self.most[trial.design.tilt_deg]
            self.acceptable += [trial] if fits else []
            return fits and not _adds_measure(space, trial) and not _avoidable_advice(trial)

        for line in sorted((line for line in self.lines if strings in line.strings), key=rank):
            if not self._best(strings, line).is_enough:
                continue
            if keep(best := self._climb(strings, line)):
                break
            flatter = self.tilts[: self.peak][::-1] if self._is_worth_flattening(strings, line, best) else []
            flawless = False
            for side in (self.tilts[self.peak + 1 :], flatter):
                for tilt in side:
                    trial = self._trial(strings, line, tilt)
                    if not trial.is_enough:
                        break
                    if keep(trial):
                        flawless = True
                        break
            if flawless:
                break
        return min(self.acceptable, key=lambda trial: _preference(space, trial))


def _efficiency(trial: Trial, like: Trial) -> float:
    """The plant's, by the method that failed ``like``."""
    by_simulation = like.check("simulation") is not None
    return (_simulated(trial) if by_simulation else trial).figure("plant_efficiency")


def _simulated(trial: Trial) -> Trial:
    result = trial.project.simulation
    return replace(trial, result=result, verdict=judge(trial.project, "hourly", result))


def _storage_rank(space: Space, design: Design) -> tuple[float, float]:
    """The fewest kits, and then the storage that is nearest the usual."""
    litres_m2 = design.tanks.volume_l / (design.collectors * space.spec.collector.area_m2)
    return design.tanks.count if space._in_kits else 0, abs(litres_m2 - STORAGE_L_M2)


def _preference(space: Space, trial: Trial) -> tuple[float, ...]:
    kits, from_usual = _storage_rank(space, trial.design)
    return _adds_measure(space, trial), kits, _avoidable_advice(trial), from_usual, -trial.margin


def _avoidable_advice(trial: Trial) -> int:
    """What another tilt or tank might meet."""
    return sum(check.status == "advice" and check.id in (*_EXCESSES, *_LOSSES) for check in trial.verdict.checks)


def _adds_measure(space: Space, trial: Trial) -> bool:
    if trial.project.spec.field.overheating == space.spec.field.overheating:
        return False
    judged = (trial, _simulated(trial)) if trial.check("simulation") else (trial,)
    return any(one.figure("overheating_protection", "months") for one in judged)


def with_own_values(space: Space, found: Trial) -> Trial:
    """Drops a measure that is not needed. Stated values stay if their equipment does, and the plant still complies."""
    own, spec = space.spec, found.project.spec
    if not _adds_measure(space, found):
        spec = replace(spec, field=replace(spec.field, overheating=own.field.overheating))
    kept = spec
    if own.field.collectors and spec.field.all_collectors == own.field.all_collectors:
        kept = replace(kept, primary=own.primary)
    if (spec.storage.volume_l, spec.storage.tanks or 1) == (own.storage.volume_l, own.storage.tanks or 1):
        kept = replace(kept, storage=replace(spec.storage, ua_w_k=own.storage.ua_w_k))
    trials = (space.trial(found.design, one) for one in (kept, spec))
    return next((trial for trial in trials if trial.is_acceptable), found)
