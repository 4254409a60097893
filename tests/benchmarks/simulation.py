"""The simulation beside NREL SAM, on the same weather and in one run.

python -m tests.benchmarks.simulation           speed
python -m tests.benchmarks.simulation --sweep   every SAM design in every year, and convergence over many plants
"""

import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import replace

import django

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "cheq.settings")
django.setup()

from cheq.catalog.shipped import shipped_site  # noqa: E402
from cheq.validation import _plants, _sam, simulation_sam  # noqa: E402
from solarcore.climate.resource import solar_resource  # noqa: E402
from solarcore.methods import hourly  # noqa: E402
from solarcore.spec import DemandSpec, Dwellings, StorageSpec  # noqa: E402


def median_ms(work, repeats=31):
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return 1000 * statistics.median(times)


def beside_sam():
    site = _plants.real_site("28_madrid_swec")
    given = _plants.inputs(_plants.ordinary_spec("coil_tank"), site)

    def ours():
        # A copy of the year is a stranger to every cache, so the plane is worked out each time.
        fresh = replace(site, weather=replace(site.weather))
        hourly.calculate(given.plant, given.load, solar_resource(fresh, given.plant.tilt_deg, 0.0))

    ours_ms = median_ms(ours)
    print(f"house, transposition included: {ours_ms:.1f} ms at {hourly.STEPS_PER_HOUR} steps an hour")
    for steps in (1, hourly.STEPS_PER_HOUR):
        sam_ms = median_ms(_sam.sam_model(given, steps).execute, 5)
        print(f"SAM at {steps} an hour: {sam_ms:.0f} ms, {sam_ms / ours_ms:.1f} times as long")


def by_system_and_size():
    for system in _plants.SYSTEMS:
        given = _plants.inputs(_plants.ordinary_spec(system))
        print(f"{system}: {median_ms(lambda given=given: hourly.calculate(*given)):.1f} ms")
    for count in (6, 60, 600):
        demand = DemandSpec(dwellings=(Dwellings(count=count, bedrooms=3),))
        given = _plants.inputs(_plants.ordinary_spec("dwelling_tanks", count, demand=demand))
        print(
            f"{count} dwelling tanks and collectors: {median_ms(lambda given=given: hourly.calculate(*given)):.1f} ms"
        )


def start_up():
    script = "import time, solarcore.methods.hourly as h; h.warm_up(); print(f'{time.process_time():.1f}')"
    with tempfile.TemporaryDirectory() as cache:
        for name in ("compiling", "from the cache"):
            seconds = subprocess.check_output(
                [sys.executable, "-c", script], env=os.environ | {"NUMBA_CACHE_DIR": cache}
            )
            print(f"warm_up, {name}: {float(seconds)} s")


def sweep_sam():
    sites = [_plants.real_site(year) for year in simulation_sam.YEARS]
    for steps in (1, hourly.STEPS_PER_HOUR):
        gaps, created = [], []
        for _, spec in simulation_sam.designs():
            for site in sites:
                given = _plants.inputs(spec, site)
                model = _sam.sam_model(given, steps)
                model.execute()
                ours = hourly.calculate(*_sam.as_sam_sees_it(given, model))
                gaps.append(100 * (ours.solar_fraction - _sam.sam_solar_fraction(model)))
                created.append(100 * _sam.sam_created_fraction(model))
        print(
            f"SAM at {steps} an hour, {len(gaps)} runs: ours less SAM {min(gaps):+.1f} to {max(gaps):+.1f} points, "
            f"mean {statistics.mean(gaps):+.1f}, {sum(abs(gap) > 4 for gap in gaps)} beyond 4; "
            f"heat that SAM creates {min(created):+.1f} to {max(created):+.1f}, mean {statistics.mean(created):+.1f}"
        )


def sweep_convergence():
    tubes = replace(_plants.FLAT_PLATE, eta0=0.7, a1=1.2, a2=0.006, iam50=1.0)
    for storage_l_m2 in ((50, 75, 120, 180), (15, 30)):
        choose, steps, nodes = random.Random(0).choice, [], []
        for system in 50 * _plants.SYSTEMS:
            spec = _plants.ordinary_spec(system, collector=choose([_plants.FLAT_PLATE, _plants.FLAT_PLATE, tubes]))
            count = max(round(spec.field.collectors * choose([0.5, 1, 2, 3])), 1)
            field = replace(spec.field, collectors=count, in_series=choose([1, 1, 2, 4]) if count > 4 else 1)
            volume_l = choose(storage_l_m2) * count * spec.collector.area_m2
            spec = replace(spec, field=field, storage=StorageSpec(volume_l=volume_l, max_c=choose([None, None, 60])))
            given = _plants.inputs(spec, shipped_site(choose(["28079", "41091", "48020"])))
            base = hourly.calculate(*given).solar_fraction
            steps.append(abs(hourly.calculate(*given, steps_per_hour=2 * hourly.STEPS_PER_HOUR).solar_fraction - base))
            nodes.append(abs(hourly.calculate(*given, nodes=2 * hourly.NODES).solar_fraction - base))
        for name, moves, limit in (("half the step", steps, 0.005), ("twice the nodes", nodes, 0.015)):
            print(
                f"{storage_l_m2} l/m², {len(moves)} plants, {name}: "
                f"median {100 * statistics.median(moves):.2f} points, "
                f"most {100 * max(moves):.2f}, {sum(move >= limit for move in moves)} beyond {100 * limit:g}"
            )


if __name__ == "__main__":
    hourly.warm_up()
    for part in (sweep_convergence, sweep_sam) if "--sweep" in sys.argv else (beside_sam, by_system_and_size, start_up):
        part()
