"""Assumed losses: what fills a blank, that none makes a step, and when the user is asked."""

from dataclasses import replace

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from solarcore.assessment import methods_for, run_method
from solarcore.components.tank import insulated_ua_w_k
from solarcore.findings import InputError
from solarcore.spec import BackupSpec, DemandSpec, Dwellings, ProjectSpec, StorageSpec, Use
from solarcore.systems import PARTS
from tests.solarcore.projects import FLATS, HOUSE, MADRID, POOL, assessed, changed, prepared


@pytest.mark.parametrize("system", PARTS)
def test_branches_lose_5_per_cent_in_every_system(system):
    load = prepared(FLATS, system=system, method="auto", pool=POOL if system == "central_pool" else None).load
    assert load.branch_loss_kwh == pytest.approx([0.05 * kwh for kwh in load.net_kwh])


@pytest.mark.parametrize(  # Regulation (EU) 812/2013: class C ends at 16.66 + 8.33·V^0.4 W and B at 12 + 5.93·V^0.4.
    ("storage", "ua_w_k"),
    [
        (StorageSpec(volume_l=200), 86.0 / 45),
        (StorageSpec(volume_l=500), 116.7 / 45),
        (StorageSpec(volume_l=2000), insulated_ua_w_k(2000, 45)),
        (StorageSpec(volume_l=1500, tanks=3), 3 * 116.7 / 45),
        (StorageSpec(volume_l=200, energy_class="B"), 61.4 / 45),
        (StorageSpec(volume_l=400, tanks=2, energy_class="B"), 2 * 61.4 / 45),
        (StorageSpec(volume_l=400, tanks=2, loss_w=54), 2.4),
    ],
)
def test_a_tanks_loss_is_its_labels_or_else_the_legal_limit(storage, ua_w_k):
    assert prepared(FLATS, storage=storage).plant.storage_ua_w_k == pytest.approx(ua_w_k, rel=0.001)
    backup = BackupSpec(
        tank_volume_l=storage.volume_l, tanks=storage.tanks, tank_class=storage.energy_class, tank_loss_w=storage.loss_w
    )
    assert prepared(FLATS, backup=backup).plant.backup_tank_ua_w_k == pytest.approx(ua_w_k, rel=0.001)


def test_a_label_is_each_dwellings_tanks():
    plant = prepared(FLATS, system="dwelling_tanks", storage__loss_w=45, backup__tank_loss_w=90).plant
    assert (plant.storage_tanks, plant.storage_ua_w_k, plant.backup_tanks, plant.backup_tank_ua_w_k) == (24, 24, 24, 48)


def test_a_loss_given_two_ways_is_refused():
    with pytest.raises(InputError, match=r"storage\.energy_class: loss_given_twice"):
        prepared(FLATS, storage=StorageSpec(loss_w=60, energy_class="B"))


def test_the_loop_follows_the_building():
    """By hand, for 20 flats of 90 m² on four floors: 2·30 + 0.0125·450 + 0.075·1,800 m."""

    def project(**demand):
        return prepared(FLATS, MADRID, demand=DemandSpec(**demand))

    three, one = ((Dwellings(count=20, bedrooms=count),) for count in (3, 1))
    assert project(dwellings=three).plant.distribution_pipe.length_m == 201
    assert project(dwellings=three, floors=1).plant.distribution_pipe.length_m == 278
    load = project(dwellings=one).load
    assert sum(load.recirculation_loss_kwh) < 0.6 * sum(load.net_kwh)
    assert project(uses=(Use(use="gym", persons=150),)).plant.distribution_pipe.length_m < 100


@settings(max_examples=80)
@given(
    st.sampled_from(["coil_tank", "external_exchanger", "thermosiphon", "central", "dwelling_backup"]),
    st.sampled_from(["natural_gas", "electricity", "heating_oil"]),
    st.floats(2, 3.8).map(lambda power: 10**power),
    st.floats(0.6, 1.6),
)
@example("coil_tank", "natural_gas", 499, 1.0)
@example("coil_tank", "natural_gas", 505, 1.0)
@example("external_exchanger", "natural_gas", 1495, 1.0)
@example("coil_tank", "electricity", 100, 1.0)
def test_one_per_cent_more_demand_never_moves_the_solar_fraction_by_a_step(system, kind, litres, size):
    homes = HOUSE.demand.dwellings if system == "dwelling_backup" else ()
    spec = changed(
        FLATS, system=system, method="auto", backup__kind=kind, field__collectors=max(round(size * litres / 110), 1)
    )
    less, more = (prepared(spec, MADRID, demand=DemandSpec(dwellings=homes, other_l_day=litres * k)) for k in (1, 1.01))
    for method in methods_for(system):
        assert run_method(more, method).solar_fraction == pytest.approx(
            run_method(less, method).solar_fraction, abs=0.015
        )


def asked(found, *wanted):
    return {notice.values["path"]: notice for notice in found.notices if notice.code in wanted}


TOPPED_UP = BackupSpec(kind="heat_pump", scop_dhw=4.5, preparation_c=58)


@pytest.mark.parametrize(
    "spec",
    [changed(FLATS, field__collectors=12), ProjectSpec(system="central_heater", demand=FLATS.demand, backup=TOPPED_UP)],
)
def test_a_blank_that_moves_the_result_by_over_two_points_is_asked_for_until_it_is_stated(spec):
    found = assessed(spec, method="hourly")
    loop = asked(found, "loss_matters")["distribution.pipe_length_m"]
    without = assessed(spec, method="hourly", distribution__pipe_length_m=0).verdict.achieved_fraction
    assert loop.rank == "advice"
    # It is simulated roughly, and printed in whole points.
    assert loop.values["effect"] == pytest.approx(without - found.verdict.achieved_fraction, abs=0.005)
    stated = {"distribution__pipe_length_m": 200, "storage__energy_class": "C", "backup__tank_loss_w": 150}
    assert not asked(assessed(spec, **stated), "loss_matters")


def test_a_blank_that_moves_nothing_is_not_asked_for():
    pellets = ProjectSpec(system="central_heater", demand=FLATS.demand, backup=BackupSpec(kind="pellets"))
    assert not asked(assessed(pellets), "loss_matters")


@pytest.mark.parametrize(
    ("kind", "status", "side"), [("electricity", "fails", "lower"), ("lpg", "not_required", "higher")]
)
def test_a_tank_that_decides_the_scope_is_asked_for_beside_the_verdict(kind, status, side):
    small = DemandSpec(dwellings=(Dwellings(count=1, bedrooms=2),))
    spec = ProjectSpec(system="heater", demand=small, backup=BackupSpec(kind=kind))
    found = assessed(spec)
    notice = asked(found, "loss_decides_scope")["backup.tank_volume_l"]
    assert (found.verdict.status, notice.values["side"], notice.rank) == (status, side, "verdict")
    assert not asked(assessed(spec, backup__tank_volume_l=0), "loss_decides_scope")


@pytest.mark.parametrize("method", ["metasol", "fchart", "hourly"])
def test_dirt_costs_light_like_shade_but_is_no_shade(method):
    spec = changed(FLATS, method=method, regulation="he4-2013", field__shading_loss=0, field__collectors=30)
    clean, dirty, shaded = (
        assessed(spec, **one) for one in ({}, {"field__soiling_loss": 0.1}, {"field__shading_loss": 0.1})
    )
    assert dirty.result.solar_kwh == pytest.approx(shaded.result.solar_kwh, rel=1e-3)
    assert dirty.result.solar_fraction < clean.result.solar_fraction
    assert dirty.resource.shading_loss == 0


@pytest.mark.parametrize("scop", [3.0, 3.4, 3.6, 3.8, 4.5])
def test_a_pass_that_a_longer_loop_would_fail_says_so(scop):
    def hotel(**changes):
        backup = BackupSpec(kind="heat_pump", scop_dhw=scop, preparation_c=58)
        return assessed(ProjectSpec(system="central_heater", demand=FLATS.demand, backup=backup), **changes)

    found = hotel()
    metres = found.plant.distribution_pipe.length_m
    longer = hotel(distribution__pipe_length_m=1.5 * metres)
    assert bool(asked(found, "loop_decides")) == (found.verdict.complies and not longer.verdict.complies)
    assert not asked(hotel(distribution__pipe_length_m=metres), "loop_decides")


def test_a_pools_pass_that_a_harder_blank_would_fail_says_so():
    def centre(collectors, **pool):
        changes = {"system": "central_pool", "method": "hourly", "storage__volume_l": None}
        return assessed(FLATS, pool=replace(POOL, cover=True, **pool), field__collectors=collectors, **changes)

    fewest = next(count for count in range(20, 400, 4) if centre(count).pool.verdict.complies)
    assert not centre(fewest, renewal_fraction_day=0.05, open_hours_day=15).pool.verdict.complies
    assert asked(centre(fewest), "pool_blanks_decide")
    stated = centre(fewest, open_hours_day=12, hall_humidity=0.6, renewal_fraction_day=0.025)
    assert stated.verdict.complies
    assert not asked(stated, "pool_blanks_decide")
    assert not asked(centre(3 * fewest), "pool_blanks_decide")
