"""The referee, kits, planes, rows and ordinances."""

from dataclasses import replace
from itertools import pairwise

import pytest

from solarcore import shipped_collector
from solarcore.findings import InputError
from solarcore.sizing import Design, Limits, Space, Tanks, area_curve, size
from solarcore.sizing._planes import resized
from solarcore.sizing._quick import propose
from solarcore.spec import DemandSpec, Dwellings, FieldSpec, PlaneSpec, StorageSpec, Use, WorksSpec
from tests.sizing_sweep import plant_on_a_grid, sweep
from tests.solarcore.projects import BURGOS, FLATS, HOUSE, RULES, SEVILLE, assessed, changed, check

RULES_2019 = RULES["he4-2019"]
KITS = changed(HOUSE, system="thermosiphon", method="auto", demand=DemandSpec(uses=(Use(use="hotel_3", persons=14),)))


def sized(spec, site=SEVILLE, limits=None, **changes):
    spec = changed(spec, **changes)
    return size(spec, site, RULES[spec.regulation], limits)


def counts(field):
    return [plane.collectors for plane in (field, *field.other_planes)]


def test_a_small_sweep_finds_no_fault():
    outcomes, faults, _slowest = sweep(range(8))
    assert (outcomes.total(), faults) == (15, [])


def test_the_sweeps_grid_finds_a_plant_where_there_is_one():
    assert plant_on_a_grid(HOUSE, SEVILLE, RULES_2019, 0.0)


def test_the_referee_can_set_the_size():
    sizing = sized(FLATS, limits=Limits(tilt_deg=35), system="dwelling_backup")
    smaller = [trial for trial in sizing.space.trials if trial.design.collectors < sizing.proposal.design.collectors]
    assert any(trial.verdict.own_status == "complies" for trial in smaller)
    assert assessed(sizing.proposal.project.spec, method="hourly").verdict.complies


def test_auto_takes_the_simulations_plant_where_metasol_finds_none():
    weak = changed(FLATS, system="dwelling_exchangers", distribution__dwelling_exchanger_kw=18)
    stated, automatic = sized(weak), sized(weak, method="auto")
    assert (stated.proposal, automatic.proposal.project.spec.method) == (None, "hourly")
    assert stated.simulated.proposal.design == automatic.proposal.design
    assert propose(changed(weak, method="auto"), SEVILLE, RULES_2019).design == automatic.proposal.design
    assert propose(weak, SEVILLE, RULES_2019) is None


def test_the_simulations_plant_is_shown_only_where_it_is_clearly_smaller():
    cautious = sized(FLATS, method="fchart")
    assert cautious.proposal.design.collectors >= 1.15 * cautious.simulated.proposal.design.collectors
    assert sized(FLATS).simulated is None


@pytest.mark.parametrize(
    "changes", [{"backup__kind": "pellets"}, {"demand__dwellings": (Dwellings(count=1, bedrooms=1),)}]
)
def test_a_solar_ordinance_needs_the_sun_whatever_he4_asks(changes):
    sizing = sized(HOUSE, BURGOS, method="hourly", works__ordinance_fraction=0.8, **changes)
    assert (sizing.space.need, sizing.space.goal_fraction) == ("sun", 0)
    assert check(sizing.proposal.verdict, "ordinance").values["value"] >= 0.8


def test_the_search_ends_where_the_best_tilt_changes_with_the_size():
    flats = changed(FLATS, demand__dwellings=(Dwellings(count=32, bedrooms=3),), field=FieldSpec(collectors=1))
    panel = shipped_collector("baxi-mediterraneo-200")
    sizing = sized(flats, collector=panel, regulation="he4-2013", method="auto", works__ordinance_fraction=0.95)
    assert (sizing.proposal, sizing.simulated.proposal) == (None, None)


def test_no_smaller_set_of_kits_complies():
    sizing = sized(KITS, limits=Limits(tilt_deg=40))
    found, space = sizing.proposal.design, sizing.space
    assert sizing.proposal.project.spec.storage.tanks == found.tanks.count > 1
    assert all(point.design.collectors % point.design.tanks.count == 0 for point in area_curve(sizing).points)
    # With 2.3 m² each, these are all the kits between 50 and 180 l/m².
    for each, litres in [(1, 120), (1, 150), (1, 200), (1, 250), (1, 300), (2, 250), (2, 300)]:
        kits = (found.collectors - 1) // each
        assert not assessed(space.spec_for(Design(kits * each, 40, Tanks(kits, litres)))).verdict.complies


def test_a_stated_kit_is_kept_with_its_watts():
    kit = StorageSpec(volume_l=280, tanks=1, loss_w=95)
    spec = sized(KITS, field__collectors=2, storage=kit).proposal.project.spec
    kits = spec.storage.tanks
    assert kits > 1
    assert (spec.field.collectors, spec.storage) == (2 * kits, replace(kit, volume_l=280 * kits, tanks=kits))


@pytest.mark.parametrize("spec", [FLATS, KITS])
def test_two_identical_halves_size_as_one_field(spec):
    field = replace(spec.field, collectors=8)
    half = PlaneSpec(
        collectors=8, tilt_deg=field.tilt_deg, azimuth_deg=field.azimuth_deg, shading_loss=field.shading_loss
    )
    halves, whole = (sized(spec, field=one).proposal for one in (replace(field, other_planes=(half,)), field))
    assert halves.design == whole.design
    assert halves.roof_area_m2 == pytest.approx(whole.roof_area_m2)


def test_planes_keep_their_tilts_and_proportions_in_whole_strings():
    west = PlaneSpec(collectors=4, tilt_deg=22, azimuth_deg=60)
    field = sized(
        FLATS, field__collectors=8, field__in_series=2, field__other_planes=(west,)
    ).proposal.project.spec.field
    first, second = counts(field)
    assert (field.tilt_deg, replace(field.other_planes[0], collectors=4)) == (40, west)
    assert first % 2 == second % 2 == 0
    assert abs(first - 2 * second) <= 4


@pytest.mark.parametrize("existing", [0, 7])
def test_no_plane_shrinks_as_the_field_grows(existing):
    planes = tuple(PlaneSpec(collectors=count) for count in (1, 9, 4))
    works = WorksSpec(kind="enlargement", existing_collectors=existing)
    spec = changed(FLATS, field__collectors=6, field__other_planes=planes, works=works)
    fields = {total: counts(resized(spec, total)) for total in range(existing or 1, 120)}
    assert all(sum(shares) == total for total, shares in fields.items())
    assert all(a <= b for small, large in pairwise(fields.values()) for a, b in zip(small, large, strict=False))
    assert fields[20] == [6, 1, 9, 4]


def test_the_limits_on_losses_hold_for_each_plane():
    sizing = sized(FLATS, regulation="he4-2013", field__other_planes=(PlaneSpec(collectors=2, azimuth_deg=120),))
    assert sizing.proposal is None
    assert {blocker.values["plane"] for blocker in sizing.blocking} == {2}


def test_rows_are_tried_only_where_they_do_not_overlap_and_their_shade_counts():
    sizing = sized(FLATS, field__row_spacing_m=1.5, field__rows=2, field__collector_length_m=2.0)
    # 2 m × cos 40° is 1.53 m, and 2 m × cos 45° is 1.41 m.
    assert min(sizing.space.tilts_deg) == 45
    assert sizing.proposal.design.collectors > sized(FLATS).proposal.design.collectors
    assert sizing.proposal.roof_area_m2 == pytest.approx(sizing.proposal.design.collectors * 2.3 * 1.1 / 2 * 1.5)


def test_dirt_takes_more_collectors():
    clean, dirty = (sized(FLATS, limits=Limits(tilt_deg=40), field__soiling_loss=loss).proposal for loss in (0, 0.2))
    assert dirty.design.collectors > clean.design.collectors


def test_a_system_with_no_collectors_is_refused():
    with pytest.raises(InputError) as refusal:
        Space(changed(HOUSE, system="heater"), SEVILLE, RULES_2019)
    assert refusal.value.path == "system"
