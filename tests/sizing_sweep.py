"""Sizes seeded, ordinary projects under ``auto`` and ``metasol``, and checks every answer without the search.

A proposal is assessed afresh with the simulation as its method. Where there is no answer and no way forward, a grid of
plants is simulated to see whether there was one. Usage: ``sizing_sweep.py [PROJECTS [FIRST_SEED]]``.
"""

import random
import sys
import time
from collections import Counter
from dataclasses import replace

import numpy as np

from solarcore import shipped_collector, shipped_rules, shipped_site
from solarcore._shipped.places import municipalities
from solarcore._shipped.products import collectors
from solarcore.assessment import assess, judge, methods_for, prepare
from solarcore.sizing import size
from solarcore.sizing.tanks import THERMOSIPHON_SIZES_L, commercial_tanks
from solarcore.spec import (
    BackupSpec,
    DemandSpec,
    Dwellings,
    FieldSpec,
    GeneratorSpec,
    PlaneSpec,
    PoolSpec,
    ProjectSpec,
    PvSpec,
    StorageSpec,
    Use,
    WorksSpec,
)
from solarcore.systems import PARTS

SYSTEMS = [name for name, parts in PARTS.items() if parts.collectors]
EDITIONS = ("he4-2019", "he4-2013", "he4-2006")
SUMMER = (0.5, 0.5, 0.7, 0.8, 0.9, 1, 1, 1, 0.9, 0.8, 0.6, 0.6)
HEAT_PUMP = {"kind": "heat_pump", "scop_dhw": 2.8, "preparation_c": 55}
BACKUPS = (
    *(BackupSpec(kind=kind) for kind in ("natural_gas", "natural_gas", "natural_gas", "lpg", "heating_oil")),
    *(BackupSpec(kind=kind) for kind in ("electricity", "electricity", "pellets")),
    BackupSpec(**HEAT_PUMP),
    BackupSpec(**HEAT_PUMP, share=0.5, second=GeneratorSpec()),
)


def project(seed):
    """Each system and edition comes in turn, and the rest by lot."""
    lot, system, edition = random.Random(seed), SYSTEMS[seed % len(SYSTEMS)], EDITIONS[seed % len(EDITIONS)]
    parts, rules = PARTS[system], shipped_rules(edition)
    is_house = parts.heaters == "one" and lot.random() < 0.65
    if is_house:
        demand = DemandSpec(dwellings=(Dwellings(count=1, bedrooms=lot.randint(2, 6)),))
    elif parts.heaters == "each_dwelling" or (parts.heaters == "central" and lot.random() < 0.5):
        demand = DemandSpec(dwellings=(Dwellings(count=round(4 * 40 ** lot.random()), bedrooms=lot.randint(1, 4)),))
    else:
        use = lot.choice(sorted(use for use in rules.litres_by_use if use != "dwelling" and "family" not in use))
        litres_day = 300 * 10 ** lot.random() * (1 if parts.heaters == "one" else 4)
        uses = (Use(use=use, persons=round(litres_day / rules.litres_by_use[use])),)
        demand = DemandSpec(uses=uses, occupancy=SUMMER if lot.random() < 0.3 else None)
    largest_m2 = 3 if is_house or not parts.pump or lot.random() < 0.8 else 20
    collector = shipped_collector(lot.choice([key for key, one in collectors().items() if one["area_m2"] < largest_m2]))
    field = FieldSpec(
        collectors=1,
        azimuth_deg=lot.choice((0, 0, 0, -15, 20, -30)),
        shading_loss=lot.choice((0, 0, 0, 0.03, 0.05)),
        soiling_loss=lot.choice((0, 0.03)),
    )
    if (roof := lot.random()) < 0.2:
        field = replace(field, mounting="superposition", tilt_deg=lot.choice((18, 25, 30)))
    elif roof < 0.3 and parts.pump and not is_house:
        west = PlaneSpec(collectors=1, azimuth_deg=45)
        field = replace(field, mounting="superposition", tilt_deg=30, azimuth_deg=-45, other_planes=(west,))
    elif roof < 0.4 and not is_house:
        field = replace(field, rows=3, row_spacing_m=lot.choice((3.5, 4.5)))
    surface_m2, backup = lot.randint(30, 250), lot.choice(BACKUPS)
    pool = PoolSpec(surface_m2=surface_m2, volume_m3=1.4 * surface_m2, water_c=lot.choice((26, 27, 28, 30)))
    has_pv = backup.kind == "electricity" and is_house and edition == "he4-2019" and lot.random() < 0.5
    spec = ProjectSpec(
        system=system,
        regulation=edition,
        demand=demand,
        collector=collector,
        field=field,
        backup=backup,
        works=WorksSpec(ordinance_fraction=lot.choice((0.6, 0.7)) if lot.random() < 0.1 else None),
        pool=pool if parts.pool == "always" else None,
        pv=PvSpec(peak_kw=0.45, share=1) if has_pv else None,
    )
    return spec, shipped_site(lot.choice(sorted(municipalities()))), rules


def _storages(spec, count, dwellings):
    """The least, a middle and the most storage on sale that suits a field."""
    if PARTS[spec.system].pump:
        sold = [(tanks.count, tanks.each_l) for tanks in commercial_tanks(spec.system, dwellings)]
    else:
        sold = [
            (count // each, litres) for each in (1, 2, 3, 4) if count % each == 0 for litres in THERMOSIPHON_SIZES_L
        ]
    area_m2 = count * spec.collector.area_m2
    suited = sorted((tanks * each_l, tanks) for tanks, each_l in sold if 50 < tanks * each_l / area_m2 < 180)
    picked = {suited[0], suited[len(suited) // 2], suited[-1]} if suited else ()
    return [StorageSpec(volume_l=volume_l, tanks=tanks) for volume_l, tanks in sorted(picked)]


def plant_on_a_grid(spec, site, rules, goal_fraction):
    """A plant that the simulation passes, among fields a tenth apart and tilts 10° apart, if there is one."""
    spec = replace(spec, method="hourly", field=replace(spec.field, overheating="covering"))
    first, planes = prepare(spec, site, rules), 1 + len(spec.field.other_planes)
    demand_kwh = sum(first.load.gross_kwh) + sum(first.pool_demand_kwh or ())
    sunlit = demand_kwh / (365 * np.mean(site.climate.ghi_kwh_m2_day) * spec.collector.area_m2 * planes)
    counts = sorted({*np.ceil(np.geomspace(0.3 * sunlit, 12 * sunlit, 40)).astype(int).tolist()})
    for tilt_deg in range(20, 71, 10) if spec.field.mounting == "general" else [spec.field.tilt_deg]:
        for count in counts:
            others = tuple(replace(plane, collectors=count) for plane in spec.field.other_planes)
            field = replace(spec.field, collectors=count, tilt_deg=tilt_deg, other_planes=others)
            failed = []
            for storage in _storages(spec, count * planes, first.plant.dwellings):
                plant = prepare(replace(spec, field=field, storage=storage), site, rules)
                verdict = judge(plant, "hourly", plant.simulation)
                if verdict.status != "fails" and plant.simulation.solar_fraction >= goal_fraction:
                    return plant.spec
                failed.append({check.id for check in verdict.checks if check.status == "fail"})
            if failed and all(ids & {"overproduction_peak", "orientation_loss", "total_loss"} for ids in failed):
                break  # A larger field mends none of these.
    return None


def sweep(seeds):
    """The count of each outcome, the faults, and the slowest sizing's processor seconds with its seed."""
    counts, faults, slowest = Counter(), [], (0.0, 0)
    for seed in seeds:
        spec, site, rules = project(seed)
        unanswered = None
        for method in ("auto", "metasol") if "metasol" in methods_for(spec.system) else ("auto",):
            start = time.process_time()
            sizing = size(replace(spec, method=method), site, rules)
            slowest = max(slowest, (time.process_time() - start, seed))
            forward = sizing.simulated and sizing.simulated.proposal
            for trial in filter(None, (sizing.proposal, forward)):
                proposed = trial.project.spec
                for judged in {proposed, replace(proposed, method="hourly")}:
                    if assess(judged, site, rules, methods=()).verdict.status == "fails":
                        faults.append(f"seed {seed}, {method}: a proposal fails by {judged.method}")
            if not sizing.proposal:
                outcome = "only the simulation's way forward" if forward else "no answer"
            elif sizing.proposal.project.spec.method != method:
                outcome = "the simulation's proposal in METASOL's place"
            else:
                outcome = "a proposal, and a smaller way forward" if forward else "a proposal"
            counts[method, outcome] += 1
            unanswered = sizing if outcome == "no answer" else unanswered
        if unanswered and (missed := plant_on_a_grid(spec, site, rules, unanswered.space.goal_fraction)):
            faults.append(f"seed {seed}: no answer, but the simulation passes {missed.field}, {missed.storage}")
    return counts, faults, slowest


def main(projects=504, first_seed=0):
    assess(*project(0))
    counts, faults, (seconds, seed) = sweep(range(first_seed, first_seed + projects))
    for (method, outcome), count in sorted(counts.items()):
        print(f"{method}, {outcome}: {count}")
    print(f"slowest of {counts.total()} sizings: {seconds:.2f} s, seed {seed}", f"faults: {len(faults)}", sep="\n")
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
