"""Processor time of a warm sizing for one collector, with its curve and the final assessments by every method."""

import time

from solarcore.assessment import assess, methods_for
from solarcore.sizing import Limits, area_curve, size
from solarcore.spec import DemandSpec, Dwellings, PlaneSpec, Use
from tests.solarcore.projects import BURGOS, FLATS, HOUSE, MADRID, POOL, RULES, SEVILLE, changed

HOTEL = changed(FLATS, demand=DemandSpec(uses=(Use(use="hotel_3", persons=60),)))
SLOPES = tuple(PlaneSpec(collectors=8, azimuth_deg=azimuth_deg) for azimuth_deg in (-80, 10, 100))
OVER = {"regulation": "he4-2013", "works__ordinance_fraction": 0.85}
CASES = {
    "house": (HOUSE, MADRID, None),
    "24 dwellings": (FLATS, MADRID, None),
    "600 dwellings": (changed(FLATS, demand__dwellings=(Dwellings(count=600, bedrooms=3),)), MADRID, None),
    "24 dwellings, four planes": (changed(FLATS, field__other_planes=SLOPES), MADRID, None),
    "24 dwellings, close rows, 2013": (changed(FLATS, regulation="he4-2013", field__row_spacing_m=2.2), MADRID, None),
    "24 dwellings, tight roof": (FLATS, MADRID, Limits(roof_area_m2=90)),
    "600 dwellings, roof too small": (
        changed(FLATS, demand__dwellings=(Dwellings(count=600, bedrooms=3),)),
        MADRID,
        Limits(roof_area_m2=1500),
    ),
    "24 dwellings, 2006, 90 % wanted": (changed(FLATS, regulation="he4-2006"), MADRID, Limits(solar_fraction=0.9)),
    "24 dwellings, 2013, an ordinance of 85 %": (changed(FLATS, **OVER), BURGOS, None),
    "24 dwellings, full shade": (changed(FLATS, field__shading_loss=1.0), MADRID, None),
    "hotel, beyond METASOL's reach": (changed(HOTEL, system="external_exchanger"), BURGOS, None),
    "hotel, kits": (changed(HOTEL, system="thermosiphon"), SEVILLE, None),
    "hotel, kits, roof too small": (changed(HOTEL, system="thermosiphon"), SEVILLE, Limits(roof_area_m2=60)),
    "hotel, kits, 2013, an ordinance of 85 %": (changed(HOTEL, system="thermosiphon", **OVER), BURGOS, None),
    "24 dwellings and a pool, in rows, 2006": (
        changed(
            FLATS, system="central_pool", pool=POOL, regulation="he4-2006", field__rows=3, field__row_spacing_m=4.5
        ),
        MADRID,
        None,
    ),
    "24 dwellings and a pool": (changed(FLATS, system="central_pool", pool=POOL), MADRID, None),
    "the same at 33 °C": (changed(FLATS, system="central_pool", pool=POOL, pool__water_c=33), SEVILLE, None),
}


def run(spec, site, limits):
    rules = RULES[spec.regulation]
    sizing = size(spec, site, rules, limits)
    area_curve(sizing)
    for one in filter(None, (sizing, sizing.simulated)):
        assess(one.nearest.project.spec, site, rules)
    return sizing


def outcome(sizing):
    found = f"{sizing.proposal.design.collectors} collectors" if sizing.proposal else "nothing complies"
    return f"{len(sizing.space.trials)} plants tried, {found}"


def main():
    run(HOUSE, MADRID, None)
    for name, (spec, site, limits) in CASES.items():
        for method in methods_for(spec.system):
            start = time.process_time()
            sizing = run(changed(spec, method=method), site, limits)
            also = f"; by the simulation {outcome(sizing.simulated)}" if sizing.simulated else ""
            print(f"{name}, {method}: {time.process_time() - start:.2f} s, {outcome(sizing)}{also}")


if __name__ == "__main__":
    main()
