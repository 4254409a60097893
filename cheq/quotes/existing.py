"""What an enlargement already had. The owner has it with or without the quote, so it saves nothing."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Self

from cheq.quotes.generators import GENERATORS, pool_heat_pump, sources_of, topped_up
from solarcore.plant import Backup
from solarcore.results import Assessment, Source
from solarcore.spec import BackupKind


@dataclass(frozen=True)
class Existing:
    sources: tuple[Source, ...]
    generators: tuple[Backup, ...]
    """Those that were there, and that the quote does not replace."""
    shares: Mapping[str, float]
    """The part of each other source that was there. Collectors share their heat equally."""
    bought_new: tuple[Source, ...]
    """The sources of the generators that the quote charges for, the pool's heat pump among them."""

    @classmethod
    def of(cls, found: Assessment, quoted: Mapping[str, float]) -> Self:
        """``quoted`` has each line's quantity. What is charged for is new, whatever the project says of it."""
        works, plant = found.spec.works, found.plant
        enlarged = works.kind == "enlargement"
        charged = quoted.get("collector", 0) + quoted.get("kit", 0) * plant.collectors / (plant.storage_tanks or 1)
        old = max(min(works.existing_collectors or 0, plant.collectors - charged), 0)
        shares = {
            "solar": old / plant.collectors if enlarged and plant.collectors else 0.0,
            "waste_heat": float(bool(enlarged and works.existing_waste_heat and "heat_recovery" not in quoted)),
            "pv": float(bool(enlarged and works.existing_pv)),
        }
        replaced = [at for at, key in enumerate(GENERATORS) if key in quoted]
        new = [source for at in replaced for source in sources_of(found, at)]
        if topped_up(found) in replaced:
            new += [one for one in found.energy.sources if one.kind == "resistance"]
        if "pool_heat_pump" in quoted:
            new += pool_heat_pump(found)
        kept = tuple(one for at, one in enumerate(plant.generators) if at not in replaced)
        return cls(found.energy.sources, kept if enlarged and works.existing_backup else (), shares, tuple(new))

    @property
    def generator(self) -> bool:
        return bool(self.generators)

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
            earlier = 0.0 if any(source is one for one in self.bought_new) else self.shares.get(source.kind, 1.0)
            new_heat_kwh += (1 - earlier) * sum(source.heat_kwh)
            if source.carrier:
                bought[source.carrier] += earlier * sum(source.bought_kwh)
        total = sum(one.share for one in self.generators)
        for one in self.generators:
            bought[one.carrier] += (one.share / total if total else 1.0) * new_heat_kwh / one.heat_per_final_kwh
        return {carrier: kwh for carrier, kwh in bought.items() if kwh > 0}
