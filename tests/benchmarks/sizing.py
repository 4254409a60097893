"""Processor time of a warm sizing for one collector, with its curve and the final assessment by every method."""

import time
from functools import partial

from solarcore.assessment import assess
from solarcore.sizing import Limits, area_curve, size
from solarcore.spec import Dwellings, PoolSpec
from tests.solarcore.projects import FLATS, HOUSE, MADRID, RULES, changed

CASES = {
    "house": (HOUSE, None),
    "24 dwellings": (FLATS, None),
    "600 dwellings": (changed(FLATS, demand__dwellings=(Dwellings(count=600, bedrooms=3),)), None),
    "24 dwellings, tight roof": (FLATS, Limits(roof_area_m2=90)),
    "24 dwellings, 2006, 90 % wanted": (changed(FLATS, regulation="he4-2006"), Limits(solar_fraction=0.9)),
}
POOL = changed(FLATS, system="central_pool", method="hourly", pool=PoolSpec(surface_m2=60, volume_m3=85, water_c=27))


def run(spec, limits):
    rules = RULES[spec.regulation]
    sizing = size(spec, MADRID, rules, limits)
    area_curve(sizing)
    assess(sizing.nearest.project.spec, MADRID, rules)
    return sizing


def report(name, call):
    start = time.process_time()
    sizing = call()
    outcome = f"{sizing.proposal.design.collectors} collectors" if sizing.proposal else "nothing complies"
    print(f"{name}: {time.process_time() - start:.2f} s, {len(sizing.space.trials)} plants tried, {outcome}")


def main():
    run(HOUSE, None)
    for name, (spec, limits) in CASES.items():
        for method in ("metasol", "fchart", "hourly"):
            report(f"{name}, {method}", partial(run, changed(spec, method=method), limits))
    report("24 dwellings and a pool, hourly", partial(run, POOL, None))


if __name__ == "__main__":
    main()
