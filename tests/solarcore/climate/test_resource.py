import subprocess
import sys
from dataclasses import replace

import numpy as np
import pvlib
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solarcore.climate import sun
from solarcore.climate.hours import kwh_m2_day
from solarcore.climate.resource import solar_resource, typical_day, weather_year, yearly_irradiation_kwh_m2
from solarcore.climate.shading import HORIZON_AZIMUTH_DEG, hidden_sky_view, horizon_deg, visible_beam
from solarcore.climate.types import Obstacle
from solarcore.findings import InputError

tilts, azimuths = st.floats(0, 90), st.floats(-180, 180)
skylines = st.lists(st.tuples(azimuths, st.floats(0, 90)), max_size=6).map(tuple)


def total(resource):
    return resource.plane.beam_w_m2 + resource.plane.diffuse_w_m2


def ring(elevation):
    return ((-180, elevation), (180, elevation))


def wall(start, end, height=10):
    return Obstacle(azimuth_from_deg=start, azimuth_to_deg=end, distance_m=10, height_m=height)


@pytest.mark.parametrize(("tilt", "azimuth"), [(45, 0), (60, -45), (90, 90), (30, 180)])
def test_hours_agree_with_pvlib_hay_davies(site, tilt, azimuth):
    year = weather_year(site)
    high = year.sun_zenith_deg < 70
    zenith, ghi, dhi = year.sun_zenith_deg[high], year.ghi_w_m2[high], year.dhi_w_m2[high]
    dni = (ghi - dhi) / np.cos(np.radians(zenith))
    angles = (tilt, azimuth + 180, zenith, year.sun_azimuth_deg[high] + 180)
    expected = pvlib.irradiance.get_total_irradiance(
        *angles, dni, ghi, dhi, sun.NORMAL_W_M2[high], albedo=0.2, model="haydavies"
    )["poa_global"]
    got = total(solar_resource(site, tilt, azimuth))[high]
    possible = dni < 800  # A stronger beam may be cut to that of a clean sky.
    assert got[possible] == pytest.approx(expected[possible])
    assert got.sum() == pytest.approx(expected.sum(), rel=1e-3)


def test_a_level_plane_gets_the_horizontal_irradiation(site):
    assert solar_resource(site, 0, 0).tilted_kwh_m2_day == pytest.approx(site.climate.ghi_kwh_m2_day)


def test_a_sliver_of_sun_on_the_horizon_gives_no_strong_beam(site):
    year = weather_year(site)
    dusk = (year.sun_zenith_deg > 89) & (year.sun_zenith_deg < 90)
    faulty = replace(year, ghi_w_m2=np.where(dusk, 15.0, 0.0), dhi_w_m2=np.zeros(8760))
    assert 0 < solar_resource(replace(site, weather=faulty), 90, 90).plane.beam_w_m2.max() < 400


@given(tilts, azimuths, st.floats(0, 1), skylines)
def test_months_are_sums_of_hours_and_shade_only_takes_away(site, tilt, azimuth, loss, skyline):
    clear, shaded = solar_resource(site, tilt, azimuth), solar_resource(site, tilt, azimuth, loss, skyline)
    assert shaded.tilted_kwh_m2_day == kwh_m2_day(total(clear))
    assert shaded.shaded_kwh_m2_day == kwh_m2_day(total(shaded))
    assert shaded.shading_loss == pytest.approx(1 - total(shaded).sum() / total(clear).sum())
    assert (total(shaded) >= 0).all()
    assert (total(shaded) <= total(clear) + 1e-9).all()
    more = solar_resource(site, tilt, azimuth, loss, skyline, (wall(-20, 30),))
    assert (total(more) <= total(shaded) + 1e-9).all()


def test_a_declared_loss_comes_back_to_the_last_bit(site):
    assert solar_resource(site, 40, 0, 0.1).shading_loss == 0.1


def test_own_irradiation_scales_the_plane_but_not_the_comparison_of_orientations(site):
    own = replace(site, tilted_kwh_m2_day=(4.0,) * 12)
    resource = solar_resource(own, 40, 0, 0.25)
    assert resource.tilted_kwh_m2_day == (4.0,) * 12
    assert resource.shaded_kwh_m2_day == pytest.approx((3.0,) * 12)
    assert yearly_irradiation_kwh_m2(own, 40, 60) == pytest.approx(total(solar_resource(site, 40, 60)).sum() / 1000)


def test_own_irradiation_needs_some_light_to_scale(site):
    dark = replace(site, climate=replace(site.climate, ghi_kwh_m2_day=(0.0,) * 12), tilted_kwh_m2_day=(4.0,) * 12)
    with pytest.raises(InputError, match="tilted_without_ghi"):
        solar_resource(dark, 40, 0)


def test_uploaded_years_key_the_cache_by_content(site):
    year = weather_year(site)
    first, twin = (solar_resource(replace(site, weather=replace(year)), 40, 0) for _ in range(2))
    dimmer = replace(year, ghi_w_m2=year.ghi_w_m2 / 2, dhi_w_m2=year.dhi_w_m2 / 2)
    assert twin is first
    assert total(solar_resource(replace(site, weather=dimmer), 40, 0)).sum() < 0.6 * total(first).sum()


@pytest.mark.parametrize("loss", [0, 0.1])
def test_shared_arrays_cannot_be_changed(site, loss):
    assert not any(values.flags.writeable for values in vars(solar_resource(site, 40, 0, loss).plane).values())


def test_typical_day_holds_its_months_irradiation(site):
    resource = solar_resource(site, 40, 0)
    day = typical_day(resource, [1, 12])
    assert sum(day.plane_w_m2) / 1000 == pytest.approx(np.mean(resource.shaded_kwh_m2_day[::11]))
    assert np.mean(day.t_ambient_c) == pytest.approx(6)
    with pytest.raises(ValueError, match="1 to 12"):
        typical_day(resource, [0])


def test_the_climate_does_not_load_pvlib():
    code = "import sys, solarcore.climate.resource, solarcore.climate.readers; sys.exit('pvlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize(
    ("elevation", "tilt", "view"), [(30, 0, 0.25), (90, 0, 1), (90, 60, 0.75), (90, 90, 0.5), (0, 40, 0)]
)
def test_hidden_sky_has_the_exact_view_factors(elevation, tilt, view):
    """sin² e for a level plane inside a ring; (1 + cos β) / 2 for the whole sky."""
    assert hidden_sky_view(horizon_deg(ring(elevation), ()), tilt, 20) == pytest.approx(view, abs=1e-5)


def test_a_well_gets_no_light(site):
    assert solar_resource(site, 40, 0, skyline=ring(90)).shading_loss == pytest.approx(1, abs=1e-5)


def test_an_obstacle_in_the_east_takes_the_morning_only(site):
    hidden = 1 - visible_beam(weather_year(site), horizon_deg((), (wall(-80, -10),)), 40, 0).reshape(365, 24)
    assert hidden[:31, 9].min() == 1
    assert not hidden[:, 12:].any()


def test_a_narrow_obstacle_takes_part_of_an_hour(site):
    """At 40.4° N in December the sun crosses the south at cos δ / cos(elevation) × 15° = 15.3° an hour."""
    visible = visible_beam(weather_year(site), horizon_deg((), (wall(0, 3),)), 0, 0).reshape(365, 24)
    assert 1 - visible[-31:, 12].mean() == pytest.approx(3 / 15.3, abs=0.01)


def test_outlines_may_run_either_way_and_across_the_north():
    step = ((-30, 10), (0, 10), (0, 40), (30, 40))
    assert (horizon_deg(step, ()) == horizon_deg(step[::-1], ())).all()
    assert horizon_deg((), (wall(30, -30),)) == pytest.approx(45 * (np.abs(HORIZON_AZIMUTH_DEG) < 30))
    assert horizon_deg((), (wall(150, 210),)) == pytest.approx(45 * (np.abs(HORIZON_AZIMUTH_DEG) > 150))
