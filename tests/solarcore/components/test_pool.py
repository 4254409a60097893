from dataclasses import replace

import pytest

from solarcore.components.pool import pool_demand_kwh, pool_demand_w, pool_losses
from solarcore.plant import Pool

POOL = Pool(
    surface_m2=60,
    volume_m3=85,
    water_c=27,
    hall_c=28,
    hall_humidity=0.6,
    cover=False,
    open_hours_day=12,
    renewal_fraction_day=0.025,
)
MAINS_C = (12.0,) * 12


def test_losses_in_use_match_the_steam_tables():
    # Steam tables: 3,568 Pa at 27 °C, 3,783 Pa at 28 °C, 2,437 kJ/kg. VDI 2089: 28 m/h.
    evaporated_kg_s = 60 * 28 / 3600 * (3568 - 0.6 * 3783) / (461.5 * 300.65)
    losses = pool_losses(POOL, 12, in_use=True)
    assert losses.evaporation_w == pytest.approx(evaporated_kg_s * 2.437e6, rel=0.005)
    assert losses.make_up_w == pytest.approx((evaporated_kg_s + 2125 / 86400) * 4186 * 15, rel=0.001)
    assert losses.convection_w < 0 < losses.radiation_w


def test_an_open_pool_is_near_the_simple_formula_of_spanish_practice():
    simple_w = (130 - 3 * 27 + 0.2 * 27**2) * 60
    assert pool_losses(POOL, 12, in_use=True).total_w == pytest.approx(simple_w, rel=0.1)


@pytest.mark.parametrize("hours", [0, 0.5, 7.3, 12, 23.5, 24])
def test_the_day_is_shared_between_open_and_closed(hours):
    pool = replace(POOL, open_hours_day=hours)
    open_w, closed_w = (pool_losses(pool, 12, in_use=state).total_w for state in (True, False))
    assert pool_demand_kwh(pool, MAINS_C)[1] == pytest.approx(28 * (hours * open_w + (24 - hours) * closed_w) / 1000)


def test_a_cover_acts_only_while_the_pool_is_closed():
    bare, covered = (pool_demand_w(replace(POOL, cover=cover), MAINS_C)[0] for cover in (False, True))
    assert covered[13] == bare[13]
    assert covered[2] < bare[2] / 2


def test_a_cold_pool_in_a_warm_damp_hall_needs_no_heat():
    assert not any(pool_demand_kwh(replace(POOL, water_c=15, hall_c=30, hall_humidity=0.9), MAINS_C))
