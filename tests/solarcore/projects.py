"""Projects to test with: the two examples of the file format, changed a field at a time."""

from dataclasses import replace

from cheq.catalog.shipped import shipped_rules, shipped_site
from solarcore.assessment import assess, prepare
from solarcore.components.collector import Collector
from solarcore.spec import DemandSpec, Dwellings, FieldSpec, PoolSpec, ProjectSpec, StorageSpec

MADRID, SEVILLE, BILBAO, BURGOS = map(shipped_site, ("28079", "41091", "48020", "09059"))
RULES = {edition: shipped_rules(edition) for edition in ("he4-2019", "he4-2013", "he4-2006")}
COLLECTOR = Collector(area_m2=2.3, eta0=0.78, a1=3.7, a2=0.015, iam50=0.93)
HOUSE = ProjectSpec(
    system="coil_tank",
    demand=DemandSpec(dwellings=(Dwellings(count=1, bedrooms=3),)),
    collector=COLLECTOR,
    field=FieldSpec(collectors=1, tilt_deg=45),
    storage=StorageSpec(volume_l=200),
)
FLATS = ProjectSpec(
    system="central",
    demand=DemandSpec(dwellings=(Dwellings(count=16, bedrooms=3), Dwellings(count=8, bedrooms=2))),
    collector=COLLECTOR,
    field=FieldSpec(collectors=16, tilt_deg=40, azimuth_deg=-10, shading_loss=0.02),
)
POOL = PoolSpec(surface_m2=60, volume_m3=85, water_c=27)


def changed(spec, **changes):
    """``field__collectors=3`` changes a field of a section."""
    for key, value in changes.items():
        section, _, name = key.partition("__")
        spec = replace(spec, **{section: replace(getattr(spec, section), **{name: value}) if name else value})
    return spec


def prepared(spec, site=SEVILLE, **changes):
    spec = changed(spec, **changes)
    return prepare(spec, site, RULES[spec.regulation])


def assessed(spec, site=SEVILLE, **changes):
    """By the chosen method alone."""
    spec = changed(spec, **changes)
    return assess(spec, site, RULES[spec.regulation], methods=())


def check(verdict, name):
    (found,) = (check for check in verdict.checks if check.id == name)
    return found


def codes(notices):
    return {notice.code for notice in notices}
