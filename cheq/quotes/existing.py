"""What an enlargement already had. The owner has it with or without the quote, so it saves nothing."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

from solarcore.plant import Backup
from solarcore.results import Assessment, Source
from solarcore.spec import BackupKind


@dataclass(frozen=True)
class Existing:
    sources: tuple[Source, ...]
    generators: tuple[Backup, ...]
    generator: bool
    """Whether the generators were there."""
    shares: Mapping[str, float]
    """The part of each other source that was there. Collectors share their heat equally."""

    @classmethod
    def of(cls, found: Assessment, *, generator_quoted: bool) -> Self:
        """``generator_quoted`` says that the user replaces the generator after all."""
        works, collectors = found.spec.works, found.plant.collectors
        enlarged = works.kind == "enlargement"
        shares = {
            "solar": min((works.existing_collectors or 0) / collectors, 1.0) if enlarged and collectors else 0.0,
            "waste_heat": float(bool(enlarged and works.existing_waste_heat)),
            "pv": float(bool(enlarged and works.existing_pv)),
        }
        generator = bool(enlarged and works.existing_backup and not generator_quoted)
        return cls(found.energy.sources, found.plant.generators, generator, shares)

    def __bool__(self) -> bool:
        return self.generator or any(self.shares.get(one.kind) for one in self.sources)

    @property
    def heat_kwh(self) -> float:
        """From the sun, and recovered."""
        return sum(self.shares.get(one.kind, 0) * sum(one.heat_kwh) for one in self.sources)

    @property
    def pv_kwh(self) -> float:
        return -self.shares["pv"] * sum(sum(one.bought_kwh) for one in self.sources if one.kind == "pv")

    def bought_kwh(self) -> dict[BackupKind, float]:
        """What its generators would buy with none of the new equipment."""
        bought: dict[BackupKind, float] = defaultdict(float)
        new_heat_kwh = 0.0
        for source in self.sources:
            earlier = self.shares.get(source.kind, 1.0)
            new_heat_kwh += (1 - earlier) * sum(source.heat_kwh)
            if source.carrier:
                bought[source.carrier] += earlier * sum(source.bought_kwh)
        for one in self.generators:
            bought[one.carrier] += one.share * new_heat_kwh / one.heat_per_final_kwh
        return {carrier: kwh for carrier, kwh in bought.items() if kwh > 0}
