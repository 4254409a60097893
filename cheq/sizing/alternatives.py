"""The catalogue's collectors that suit the roof: each is sketched in a few trials, and the most promising are sized."""

from dataclasses import dataclass, replace
from operator import attrgetter

from django.utils.functional import cached_property

from cheq.catalog import lookup
from cheq.sizing.proposals import Candidate, Proposal, Sizer
from solarcore.components.collector import Collector
from solarcore.sizing import Space, Trial
from solarcore.sizing._planes import existing_collectors, faces_one_way, planes_of
from solarcore.sizing._quick import sketch
from solarcore.sizing.economics import investment_eur
from solarcore.sizing.roof import gross_area_m2
from solarcore.spec import ProjectSpec
from solarcore.systems import PARTS

ALTERNATIVES = 5
MOST_MISSES = 3
"""The search ends when so many of the most promising collectors have given no plant."""
LARGEST_BY_HAND_M2 = 3.0
"""Gross area. A larger panel is set down by crane."""
LARGE_FIELD_M2 = 100.0


@dataclass(frozen=True)
class Progress:
    """Plain data, which can travel in a page."""

    after: str = ""
    """The last collector that was sketched."""
    shortlist: tuple[tuple[int, float, str], ...] = ()
    """The rank and the id of those still to be sized, best first."""
    found: tuple[Candidate, ...] = ()
    misses: int = 0


class Alternatives:
    def __init__(self, sizer: Sizer) -> None:
        self.sizer = sizer

    @cached_property
    def collectors(self) -> dict[str, Collector]:
        """Those to try, by id. None will do where collectors must stay, or no tilt meets the limits on losses."""
        sizer = self.sizer
        if existing_collectors(sizer.spec) or not sizer.space._lawful_tilts:
            return {}
        own = (sizer.project.collector.catalog or "").lower() if sizer.project.collector else ""
        listed = {key: lookup.find_collector(key) for key, _label in sorted(lookup.collector_choices()) if key != own}
        return {
            key: collector
            for key, collector in listed.items()
            if gross_area_m2(collector) <= LARGEST_BY_HAND_M2 or self._takes_large_panels
        }

    def done(self, progress: Progress) -> int:
        """How many collectors have been sized or ruled out."""
        return sum(key <= progress.after for key in self.collectors) - len(progress.shortlist)

    def step(self, progress: Progress) -> Progress | None:
        """After one more collector, or ``None`` if there is nothing left to try."""
        if key := next((key for key in self.collectors if key > progress.after), None):
            ranked = sorted([*progress.shortlist, (*self._rank(key), key)])
            return replace(progress, after=key, shortlist=tuple(ranked[: ALTERNATIVES + MOST_MISSES - 1]))
        if not progress.shortlist or len(progress.found) == ALTERNATIVES or progress.misses == MOST_MISSES:
            return None
        key, progress = progress.shortlist[0][-1], replace(progress, shortlist=progress.shortlist[1:])
        candidate = self.sizer.candidate(self._with(key)) if key in self.collectors else None
        if candidate is None:
            return replace(progress, misses=progress.misses + 1)
        candidate = replace(candidate, edits={**candidate.edits, "collector.catalog": key})
        return replace(progress, found=tuple(sorted([*progress.found, candidate], key=attrgetter("investment_eur"))))

    def proposals(self) -> list[Proposal]:
        progress = Progress()
        while following := self.step(progress):
            progress = following
        return self.sizer.confirm_all(progress.found)

    @cached_property
    def _own_sketch(self) -> Trial:
        return sketch(self.sizer.space)

    @property
    def _takes_large_panels(self) -> bool:
        """A large pumped field on a flat roof, whose rows are not laid out yet."""
        spec, own = self.sizer.spec, self._own_sketch
        is_level = spec.field.mounting == "general" and faces_one_way(spec.field)
        is_laid_out = any(plane.row_spacing_m for plane in planes_of(spec.field))
        is_large = own.is_enough and own.project.plant.area_m2 >= LARGE_FIELD_M2
        return PARTS[spec.system].pump and is_level and is_large and not is_laid_out

    def _with(self, key: str) -> ProjectSpec:
        """What was stated for the circuit, or for a kit, never carries over to another collector."""
        spec = self.sizer.spec
        primary = replace(spec.primary, flow_l_h=None, pipe_diameter_mm=None, exchanger_w_k=None)
        storage = spec.storage if PARTS[spec.system].pump else replace(spec.storage, volume_l=None)
        return replace(spec, collector=self.collectors[key], primary=primary, storage=storage)

    def _rank(self, key: str) -> tuple[int, float]:
        """Those that comply as sketched by their cost, then those with least surplus, then those that come nearest."""
        sizer = self.sizer
        trial = sketch(
            Space(self._with(key), sizer.site, sizer.rules, sizer.limits), self._own_sketch.project.plant.area_m2
        )
        if trial.is_acceptable:
            return 0, investment_eur(trial.project.plant, sizer.prices)
        if trial.is_too_much:
            return 1, trial.figure("overproduction_peak") - trial.margin
        return 2, -trial.margin
