"""What a field's search and a whole study cost: python -m tests.benchmarks.fields"""

import statistics
import time
from dataclasses import replace
from functools import partial

from solarcore.climate.resource import solar_resource
from solarcore.components.collector import Collector
from solarcore.fields.days import SEASON_MONTHS, season_day
from solarcore.fields.flat_plate import FlatPlate
from solarcore.fields.search import sweep
from solarcore.fields.spec import IndustrialSpec, Process
from solarcore.fields.study import design_field
from solarcore.rules import EnergyFactor
from tests.benchmarks.climate import SITE

GAS = EnergyFactor(primary_renewable=0.005, primary_non_renewable=1.19, co2_kg=0.252)
COLLECTORS = {"curve": Collector(area_m2=2.0, eta0=0.79, a1=3.5, a2=0.013), "geometry": FlatPlate(tilt_deg=50)}


def medians_ms(*jobs):
    """The jobs take turns, so that a busy moment slows them alike."""
    times_ms = [[] for _ in jobs]
    for _ in range(15):
        for job, times in zip(jobs, times_ms, strict=True):
            start = time.process_time()
            job()
            times.append(1000 * (time.process_time() - start))
    return [statistics.median(times) for times in times_ms]


def search(spec, resource):
    days = {season: season_day(resource, spec.collector, season) for season in SEASON_MONTHS}
    found = sweep(spec, days, 140.0, (15, 30, 45, 60), (0.02, 0.03, 0.04, 0.05, 0.06), 50)
    assert found.window_h.shape == (1000, 4)
    assert found.front()


def main():
    resource = solar_resource(SITE, 50, 0)
    for name, collector in COLLECTORS.items():
        process = Process(target_c=80, makeup_c=15, duty_kwh_day=1e5)
        spec = IndustrialSpec(process=process, collector=collector, tilt_deg=50)
        [took_ms] = medians_ms(partial(search, spec, resource))
        print(f"{name}: search of 1,000 designs over four seasons: {took_ms:.0f} ms (median of processor time)")
        kwh_each = process.duty_kwh_day / design_field(spec, resource, GAS).field.design.collectors
        specs = [replace(spec, process=replace(process, duty_kwh_day=kwh_each * count)) for count in (200, 20_000)]
        jobs = [partial(design_field, sized, resource, GAS) for sized in specs]
        for job, took_ms in zip(jobs, medians_ms(*jobs), strict=True):
            print(f"{name}: whole study of {job().field.design.collectors:,} collectors: {took_ms:.0f} ms")


if __name__ == "__main__":
    main()
