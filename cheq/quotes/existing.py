"""What an enlargement already had. The owner has it with or without the quote, so it saves nothing."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Self

from cheq.projects.calculation import Calculation, worded_errors
from cheq.quotes.generators import GENERATORS, pool_heat_pump, sources_of, topped_up
from solarcore._takeoff.materials import FOSSIL
from solarcore._takeoff.pumps import duties
from solarcore.assessment import assess
from solarcore.plant import Backup
from solarcore.results import Assessment, Source
from solarcore.sizing._planes import resized
from solarcore.spec import BackupKind, StorageSpec


def _alone(calculation: Calculation, old: int) -> Assessment:
    """The plant with only its ``old`` collectors, by the same method.

    What was stated for the larger field goes back to its rule, so that it cannot move the baseline. Kits keep their
    tanks.
    """
    found = calculation.assessment
    spec, plant = found.spec, found.plant
    storage = StorageSpec(max_c=spec.storage.max_c)
    if not plant.parts.pump:
        part = old / plant.collectors
        kits = max(round(part * plant.storage_tanks), 1)
        storage = replace(spec.storage, volume_l=part * plant.storage_l, tanks=kits, ua_w_k=None)
    strung = replace(spec.field, in_series=math.gcd(spec.field.in_series, old))
    smaller = replace(
        spec,
        method=spec.method if found.basis == "monthly" else found.basis or spec.method,
        works=replace(spec.works, existing_collectors=old),
        field=resized(replace(spec, field=strung), old),
        storage=storage,
        primary=replace(spec.primary, flow_l_h=None, pipe_diameter_mm=None, exchanger_w_k=None),
    )
    with worded_errors():
        return assess(smaller, calculation.place.site, calculation.rules, ())


@dataclass(frozen=True)
class Existing:
    sources: tuple[Source, ...]
    """Those of the plant without its new collectors, unless each house has a kit of its own."""
    generators: tuple[Backup, ...]
    """Those that were there, and that the quote does not replace."""
    kept: tuple[str, ...]
    """The keys of their lines, and of the other lines that stand for what was there."""
    shares: Mapping[str, float]
    """The part of each other source that was there. Houses with a kit each share the solar heat equally."""
    bought_new: tuple[Source, ...]
    """The sources of the new generators, the pool's heat pump among them."""
    pumping_kwh: float
    pool_heat_pump: bool
    """A project does not say whether it was there. In an enlargement, one that is not quoted is taken to be."""

    @classmethod
    def of(cls, calculation: Calculation, quoted: Mapping[str, float]) -> Self:
        """``quoted`` has each line's quantity. What is charged for is new, whatever the project says of it."""
        found = calculation.assessment
        works, plant = found.spec.works, found.plant
        enlarged = works.kind == "enlargement"
        charged = quoted.get("collector", 0) + quoted.get("kit", 0) * plant.collectors / (plant.storage_tanks or 1)
        old = max(round(min(works.existing_collectors or 0, plant.collectors - charged)), 0) if enlarged else 0
        before = _alone(calculation, old) if 0 < old < plant.collectors and not plant.kit_each else found
        shares = {
            "solar": old / before.plant.collectors if old else 0.0,
            "waste_heat": float(bool(enlarged and works.existing_waste_heat and "heat_recovery" not in quoted)),
            "pv": float(bool(enlarged and works.existing_pv)),
        }
        places = range(len(plant.generators))
        stays = [at for at in places if works._old_generators[at] and GENERATORS[at] not in quoted]
        replaced = [at for at in places if at not in stays]
        new = [source for at in replaced for source in sources_of(before, at)]
        if topped_up(before) in replaced:
            new += [one for one in before.energy.sources if one.kind == "resistance"]
        old_pool = enlarged and bool(pool_heat_pump(found)) and "pool_heat_pump" not in quoted
        if not old_pool:
            new += pool_heat_pump(before)
        brings_a_tank = any(not works._old_generators[at] and plant.generators[at].kind not in FOSSIL for at in places)
        kept = [GENERATORS[at] for at in stays] + ["generator_tank"] * bool(stays and not brings_a_tank)
        kept += ["heat_recovery"] * bool(shares["waste_heat"]) + ["pool_heat_pump"] * old_pool
        pumps = duties(before).items()
        return cls(
            sources=before.energy.sources,
            generators=tuple(plant.generators[at] for at in stays),
            kept=tuple(key for key in kept if key not in quoted),
            shares=shares,
            bought_new=tuple(new),
            pumping_kwh=sum(
                duty.kwh_year * (1 if name == "recirculation" else shares["solar"]) for name, duty in pumps
            ),
            pool_heat_pump=old_pool,
        )

    @property
    def generator(self) -> bool:
        return bool(self.generators)

    def __bool__(self) -> bool:
        return self.generator or any(self.shares.get(one.kind) for one in self.sources) or self.pool_heat_pump

    def bought_kwh(self, boiler: Backup, spared_kwh: float) -> dict[BackupKind, float]:
        """What it would buy with none of the new equipment. ``boiler`` stands in where no generator is kept, and
        need not give ``spared_kwh``.

        Electricity is negative where its panels give the quoted plant more than it can use.
        """
        bought: dict[BackupKind, float] = defaultdict(float)
        new_heat_kwh = 0.0
        for source in self.sources:
            earlier = 0.0 if any(source is one for one in self.bought_new) else self.shares.get(source.kind, 1.0)
            new_heat_kwh += (1 - earlier) * sum(source.heat_kwh)
            if source.carrier:
                bought[source.carrier] += earlier * sum(source.bought_kwh)
        generators = self.generators or (boiler,)
        new_heat_kwh = new_heat_kwh if self.generators else max(new_heat_kwh - spared_kwh, 0.0)
        total = sum(one.share for one in generators)
        for one in generators:
            bought[one.carrier] += (one.share / total if total else 1.0) * new_heat_kwh / one.heat_per_final_kwh
        return dict(bought)
