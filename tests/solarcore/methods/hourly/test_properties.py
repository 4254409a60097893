"""What must hold for any plant, however absurd."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cheq.catalog.shipped import shipped_site
from cheq.validation._plants import SYSTEMS, inputs, ordinary_spec
from cheq.validation.simulation import BALANCE_TOLERANCE, ROUNDING_K, imbalance, impossible_k
from solarcore.climate.hours import MONTH_OF_HOUR
from solarcore.components.collector import Collector
from solarcore.components.pool import pool_demand_kwh
from solarcore.methods import hourly
from solarcore.spec import (
    BackupSpec,
    DemandSpec,
    DistributionSpec,
    Dwellings,
    FieldSpec,
    PoolSpec,
    PrimarySpec,
    StorageSpec,
)

SITES = [shipped_site(code) for code in ("28079", "41091", "48020", "35016", "09059")]


def decades(low, high):
    return st.floats(np.log10(low), np.log10(high)).map(lambda power: 10**power)


def blank_or(values):
    return st.none() | values


SECTIONS = st.fixed_dictionaries(
    {
        "collector": st.builds(
            Collector,
            area_m2=st.floats(0.5, 15),
            eta0=st.floats(0.3, 0.95),
            a1=st.floats(0.3, 20),
            a2=st.floats(0, 0.05),
            heat_capacity_kj_m2_k=st.sampled_from([7.0, 0.0, 60.0]),
        ),
        "field": st.builds(
            FieldSpec,
            collectors=decades(1, 2000).map(round),
            tilt_deg=st.sampled_from([45.0, 0.0, 90.0]),
            in_series=st.integers(1, 10),
        ),
        "demand": st.builds(
            DemandSpec,
            dwellings=st.sampled_from([(), (Dwellings(count=40, bedrooms=3),)]),
            other_l_day=decades(1, 1e6),
            occupancy=blank_or(st.just((0, 0, 1, 0.5, 1, 1, 0, 0, 1, 1, 0.1, 1))),
        ),
        "storage": st.builds(
            StorageSpec, volume_l=decades(0.5, 1e6), ua_w_k=blank_or(st.floats(0, 5000)), max_c=st.floats(40, 99)
        ),
        "primary": st.builds(
            PrimarySpec,
            flow_l_h=blank_or(decades(1, 1e6)),
            pipe_length_m=blank_or(st.floats(0, 2000)),
            exchanger_w_k=blank_or(decades(1, 1e7)),
        ),
        "distribution": st.builds(
            DistributionSpec,
            pipe_length_m=blank_or(st.floats(0, 5000)),
            set_point_c=st.floats(35, 80),
            hours_day=st.floats(0, 24),
            dwelling_exchanger_kw=blank_or(decades(0.1, 500)),
        ),
        "backup": st.builds(BackupSpec, tank_volume_l=st.just(0.0) | decades(1, 1e5)),
    }
)
POOLS = st.builds(PoolSpec, surface_m2=decades(1, 2000), volume_m3=decades(0.5, 4000), water_c=st.floats(20, 38))


@pytest.mark.parametrize("system", SYSTEMS)
@settings(max_examples=40)
@given(SECTIONS, POOLS, st.sampled_from(SITES), st.sampled_from([(4, 9), (1, 9), (2, 1), (1, 20)]))
def test_any_plant_conserves_energy_and_keeps_possible_temperatures(system, sections, pool, site, grid):
    case = inputs(replace(ordinary_spec(system), pool=pool if system == "central_pool" else None, **sections), site)
    result = hourly.calculate(*case, steps_per_hour=grid[0], nodes=grid[1])
    details, gross = result.details, np.array(case.load.gross_kwh)

    assert abs(imbalance(details.balance)) < BALANCE_TOLERANCE
    assert details.balance.hot_water_kwh + sum(details.backup_kwh) == pytest.approx(gross.sum(), rel=1e-6)
    assert details.peak_delivery_c <= case.plant.set_point_c + ROUNDING_K
    assert impossible_k(case, details) <= ROUNDING_K
    assert all(0 <= solar <= demand for solar, demand in zip(result.solar_kwh, gross, strict=True))
    assert all(potential >= solar for potential, solar in zip(result.potential_kwh, result.solar_kwh, strict=True))
    assert 0 <= sum(details.stagnation_hours) <= 5000
    if case.plant.pool:
        demand = pool_demand_kwh(case.plant.pool, site.climate.t_mains_c)
        assert all(0 <= solar <= most for solar, most in zip(result.pool_solar_kwh, demand, strict=True))


@pytest.mark.parametrize("system", SYSTEMS)
def test_another_collector_never_lowers_the_gain(system):
    usual = ordinary_spec(system).field.collectors
    counts = [start + more for start in (usual, 3 * usual + 2) for more in range(4)]
    gains = [sum(hourly.calculate(*inputs(ordinary_spec(system, count))).solar_kwh) for count in counts]
    assert gains == sorted(gains)


@pytest.mark.parametrize("system", SYSTEMS)
def test_without_sun_neither_a_warm_room_nor_the_backup_is_credited(system):
    plant, load, resource = inputs(ordinary_spec(system, backup=BackupSpec(kind="electricity")))
    dark = replace(resource, plane=replace(resource.plane, beam_w_m2=np.zeros(8760), diffuse_w_m2=np.zeros(8760)))
    result = hourly.calculate(replace(plant, room_c=35.0), load, dark)
    assert not any(result.solar_kwh + result.potential_kwh)
    assert result.details.peak_tank_c <= max(resource.site.climate.t_mains_c) + ROUNDING_K


@pytest.mark.parametrize("system", SYSTEMS)
def test_an_oversized_field_shows_its_surplus_whatever_the_tank_does(system):
    """Most of the curve's gain at the tank's limit, less the tank's loss: pipes and exchangers take the rest."""
    spec = ordinary_spec(system, 5 * ordinary_spec(system).field.collectors, pool=None)
    plant, load, resource = inputs(spec)
    result = hourly.calculate(plant, load, resource)
    plane, july = resource.plane, MONTH_OF_HOUR == 6
    light = plant.collector.effective_w_m2(plane.beam_w_m2, plane.diffuse_w_m2, plane.cos_incidence)[july]
    at_limit = plant.collector.useful_w_m2(light, plant.storage_max_c - plane.t_ambient_c[july]).clip(min=0)
    at_limit_kwh, absorbed_kwh = (
        plant.area_m2 * w_m2.sum() / 1000 for w_m2 in (at_limit, plant.collector.eta0 * light)
    )
    tank_kwh = plant.storage_ua_w_k * (plant.storage_max_c - plant.room_c) * july.sum() / 1000
    assert max(0.6 * at_limit_kwh - tank_kwh, 1.5 * load.gross_kwh[6]) < result.potential_kwh[6] < absorbed_kwh
