"""What holds for both correlations and for system 7's own fit, for any valid plant, far outside their data too."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solarcore.assessment import run_method
from solarcore.components.collector import Collector
from solarcore.methods.correlation import absorbed_kwh
from solarcore.methods.metasol_equation import PUBLISHED
from solarcore.spec import (
    BackupSpec,
    DemandSpec,
    DistributionSpec,
    Dwellings,
    FieldSpec,
    PoolSpec,
    PrimarySpec,
    ProjectSpec,
    StorageSpec,
)
from tests.solarcore.projects import BILBAO, BURGOS, FLATS, POOL, SEVILLE, changed, prepared

pytestmark = pytest.mark.parametrize("method", ["metasol", "fchart", "own_fit"])
sites = st.sampled_from([SEVILLE, BILBAO, BURGOS])


def spread(low, high):
    return st.floats(math.log(low), math.log(high)).map(math.exp)


def maybe(strategy):
    return st.none() | strategy


@st.composite
def pools(draw):
    surface_m2 = draw(spread(1, 3000))
    return PoolSpec(
        surface_m2=surface_m2,
        volume_m3=surface_m2 * draw(spread(0.1, 6)),
        water_c=draw(st.floats(15, 40)),
        hall_humidity=draw(maybe(st.floats(0.2, 1))),
        cover=draw(st.booleans()),
        open_hours_day=draw(maybe(st.floats(0, 24))),
        renewal_fraction_day=draw(maybe(st.floats(0, 0.5))),
    )


@st.composite
def projects(draw):
    """Each has a pool, which :func:`project_for` keeps only for the own fit."""
    collector = Collector(
        area_m2=draw(st.floats(0.5, 14)),
        eta0=draw(st.floats(0.3, 0.9)),
        a1=draw(st.floats(0.5, 20)),
        a2=draw(st.floats(0, 0.3)),
        iam50=draw(st.floats(0.7, 1)),
    )
    count = round(draw(spread(1, 1500)))
    occupancy = st.tuples(st.just(1.0), *[st.sampled_from([0.0, 0.01, 0.5, 1.0])] * 11)
    return ProjectSpec(
        system=draw(st.sampled_from(list(PUBLISHED))),
        demand=DemandSpec(
            dwellings=(Dwellings(count=round(draw(spread(1, 800))), bedrooms=draw(st.integers(1, 7))),),
            other_l_day=draw(st.just(0.0) | spread(10, 50_000)),
            occupancy=draw(maybe(occupancy)),
        ),
        collector=collector,
        field=FieldSpec(
            collectors=count,
            tilt_deg=draw(st.sampled_from([0, 40, 90])),
            azimuth_deg=draw(st.sampled_from([0, 60, 180])),
            shading_loss=draw(st.sampled_from([0, 0.1, 0.9])),
        ),
        storage=StorageSpec(
            volume_l=draw(maybe(spread(1, 1000).map(lambda l_m2: l_m2 * count * collector.area_m2))),
            ua_w_k=draw(maybe(spread(0.1, 500))),
        ),
        primary=PrimarySpec(
            flow_l_h=draw(maybe(spread(10, 100_000))),
            pipe_length_m=draw(maybe(st.floats(0, 500))),
            pipe_diameter_mm=draw(maybe(st.floats(10, 150))),
            insulation_mm=draw(maybe(st.floats(0, 80))),
            exchanger_w_k=draw(maybe(spread(10, 100_000))),
        ),
        distribution=DistributionSpec(
            pipe_length_m=draw(maybe(st.floats(0, 5000))), set_point_c=draw(maybe(st.floats(35, 80)))
        ),
        backup=BackupSpec(kind=draw(st.sampled_from(["natural_gas", "electricity"]))),
        pool=draw(pools()),
    )


def project_for(method, spec, site=SEVILLE, **changes):
    kind = {"system": "central_pool", "pool": spec.pool or POOL} if method == "own_fit" else {"pool": None}
    return prepared(changed(spec, **kind), site, **changes)


def result_of(method, project):
    return run_method(project, "metasol" if method == "own_fit" else method)


def gain(method, spec, site, **changes):
    """Hot water's twelve months, and then the pool's."""
    result = result_of(method, project_for(method, spec, site, **changes))
    return np.array(result.solar_kwh + (result.pool_solar_kwh or ()))


def systems_of(method):
    return ["central_pool"] if method == "own_fit" else PUBLISHED


def assert_no_less(more, less):
    assert np.all(more >= less * (1 - 1e-9) - 1e-9), more - less


@given(projects(), sites)
def test_gain_is_finite_and_within_the_sunlight_and_the_demand(method, spec, site):
    project = project_for(method, spec, site)
    with np.errstate(over="raise", divide="raise", invalid="raise"):
        result = result_of(method, project)
    solar_kwh, sunlight_kwh = np.array(result.solar_kwh), absorbed_kwh(project.plant, project.resource)
    assert np.all(solar_kwh >= 0)
    assert_no_less(np.array(project.load.gross_kwh), solar_kwh)
    pool_kwh = np.array(result.pool_solar_kwh or 0.0)
    assert np.all(pool_kwh >= 0)
    assert_no_less(np.array(project.pool_demand_kwh or 0.0), pool_kwh)
    assert_no_less(np.array(result.potential_kwh), solar_kwh + pool_kwh)
    assert all(0 <= band.low <= band.high <= 1 for band in (result.band, result.pool_band) if band)
    assert_no_less(sunlight_kwh, np.array(result.potential_kwh))


@given(projects(), sites, st.sampled_from([1, 1, 2, 40]))
def test_gain_never_falls_when_collectors_are_added(method, spec, site, added):
    count, volume_l = spec.field.collectors, spec.storage.volume_l
    held_l = volume_l and volume_l * (count + added) / count
    larger = gain(method, spec, site, field__collectors=count + added, storage__volume_l=held_l)
    assert_no_less(larger, gain(method, spec, site))


def test_no_step_in_the_default_pipe_size_costs_gain(method):
    for system in systems_of(method):
        spec = changed(FLATS, system=system, primary__pipe_length_m=200)
        gains = np.array([gain(method, spec, BURGOS, field__collectors=count) for count in range(1, 130)])
        assert_no_less(gains[1:], gains[:-1])


@given(projects(), sites, st.sampled_from([0.001, 0.02, 0.1]))
def test_gain_never_rises_with_shading(method, spec, site, more):
    shaded = gain(method, spec, site, field__shading_loss=spec.field.shading_loss + more)
    assert_no_less(gain(method, spec, site), shaded)


@given(projects(), sites, st.sampled_from(["a1", "a2"]), spread(1e-3, 3))
def test_gain_never_rises_with_collector_losses(method, spec, site, name, more):
    worse = gain(method, spec, site, **{f"collector__{name}": getattr(spec.collector, name) + more})
    assert_no_less(gain(method, spec, site), worse)


@given(projects(), sites, st.floats(0.05, 0.99))
def test_gain_never_rises_with_a_worse_primary_circuit(method, spec, site, share):
    plant, before = project_for(method, spec, site).plant, gain(method, spec, site)
    assert_no_less(before, gain(method, spec, site, primary__exchanger_w_k=share * plant.exchanger_w_k))
    assert_no_less(before, gain(method, spec, site, primary__pipe_length_m=plant.primary_pipe.length_m / share))


@given(projects(), sites)
def test_a_tiny_change_of_area_makes_a_tiny_change(method, spec, site):
    nudged = gain(method, spec, site, collector__area_m2=spec.collector.area_m2 * (1 + 1e-7))
    assert nudged == pytest.approx(gain(method, spec, site), rel=1e-4, abs=0.01)


def _limits(spec):
    """Each input at a value where a guard begins or ends."""
    project = prepared(spec)
    plant, area_m2 = project.plant, project.plant.area_m2
    metres_per_w_k = plant.demand_units * plant.distribution_pipe.length_m / plant.distribution_pipe.ua_w_k
    ratios = absorbed_kwh(plant, project.resource) / np.add(project.load.net_kwh, project.pool_demand_kwh or 0.0)
    low, high = 0.5, 10.0
    for _ in range(40):
        a1 = (low + high) / 2
        field_a1 = run_method(prepared(spec, collector__a1=a1), "metasol").variables["A1"]
        low, high = (a1, high) if field_a1 < 2.5 else (low, a1)
    limits = {
        "collector__area_m2": [2 / 16, 160 / 16, 2.3 * 0.3 / ratios[0], 2.3 * 4 / ratios[6]],
        "collector__a1": [low, 2.5, 5.8],
        "collector__a2": [0.005, 0.225],
        "storage__volume_l": [l_m2 * area_m2 for l_m2 in (37.5, 50, 100, 300)],
        "demand__other_l_day": [4600 - project.demand.litres_day_60c],
        "distribution__pipe_length_m": [w_k * metres_per_w_k for w_k in (0.5, 1.5, 4, 8)],
        "distribution__set_point_c": [50, 60, 65],
        "distribution__dwelling_exchanger_kw": [20, 40],
    }
    if plant.pool:
        pool_ratio = project.pool_demand_kwh[0] / project.load.net_kwh[0]
        limits["pool__surface_m2"] = [15, 400, *(POOL.surface_m2 * ratio / pool_ratio for ratio in (0.25, 25))]
        limits["pool__volume_m3"] = [POOL.surface_m2 * depth_m for depth_m in (1, 2.2)]
        limits["pool__water_c"] = [24, 30]
    return limits


def test_no_jump_at_a_range_limit(method):
    for system in systems_of(method):
        spec = project_for(method, changed(FLATS, system=system)).spec
        for field, limits in _limits(spec).items():
            for limit in limits:
                under, over = (gain(method, spec, SEVILLE, **{field: limit * side}) for side in (1 - 1e-6, 1 + 1e-6))
                assert over == pytest.approx(under, rel=1e-4), (system, field, limit)
