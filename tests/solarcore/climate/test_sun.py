import numpy as np
import pandas as pd
import pvlib
import pytest

from solarcore.climate import sun
from solarcore.climate.site import AltitudeCorrections, Lapse, correct_for_altitude, extraterrestrial_kwh_m2_day


@pytest.mark.parametrize(("latitude", "longitude"), [(43.4, -8.4), (28.1, -15.4), (39.9, 4.3)])
def test_position_agrees_with_pvlib_spa(latitude, longitude):
    times = pd.date_range(f"{sun.REFERENCE_YEAR}-01-01 00:30", periods=8760, freq="h", tz="UTC")
    spa = pvlib.solarposition.get_solarposition(times, latitude, longitude)
    solar_time = sun.SOLAR_TIME_H + longitude / 15 + sun.EQUATION_OF_TIME_H
    ours = sun.direction(*sun.hourly_position_deg(latitude, solar_time, instant=True))
    theirs = sun.direction(spa["zenith"].to_numpy(), spa["azimuth"].to_numpy() - 180)
    apart_deg = np.degrees(np.linalg.norm(ours - theirs, axis=0))
    assert apart_deg[theirs[2] > 0].max() < 0.15
    assert pytest.approx(pvlib.irradiance.get_extra_radiation(times, method="nrel"), rel=1e-3) == sun.NORMAL_W_M2


def test_extraterrestrial_hours_are_the_integral_of_the_sun():
    minutes = (np.arange(60)[:, None] + 0.5) / 60 - 0.5
    up = sun.sun_vector(40, sun.DECLINATION_RAD, sun.hour_angle_rad(sun.SOLAR_TIME_H + minutes))[2]
    expected = sun.NORMAL_W_M2 * np.maximum(up, 0).mean(axis=0)
    assert sun.extraterrestrial_w_m2(40, sun.SOLAR_TIME_H) == pytest.approx(expected, abs=0.02)


def test_extraterrestrial_months_agree_with_pvlib():
    times = pd.date_range(f"{sun.REFERENCE_YEAR}-01-01 00:15", periods=2 * 8760, freq="30min", tz="UTC")
    up = np.cos(np.radians(pvlib.solarposition.get_solarposition(times, 40, 0)["zenith"])).clip(lower=0)
    expected = (up * pvlib.irradiance.get_extra_radiation(times)).groupby(times.month).mean() * 24 / 1000
    assert extraterrestrial_kwh_m2_day(40) == pytest.approx(list(expected), rel=0.004)


@pytest.mark.parametrize(("rise_m", "mains", "air"), [(500, (4.7, 18.35), (1, 19)), (-200, (9.32, 20.66), (6, 24))])
def test_altitude_correction(site, rise_m, mains, air):
    """January and July, worked from CTE DB-HE Anejo G and DA DB-HE/2."""
    corrections = AltitudeCorrections(
        t_mains=Lapse(b_c_per_m=(0.0066,) * 3 + (0.0033,) * 6 + (0.0066,) * 3, applies_below_capital=(True,) * 12),
        t_ambient=Lapse(b_c_per_m=(0.01,) * 12, applies_below_capital=(False,) * 12),
    )
    climate = correct_for_altitude(site.climate, rise_m, corrections)
    assert climate.t_mains_c[::6] == pytest.approx(mains)
    assert climate.t_ambient_c[::6] == pytest.approx(air)
    assert climate.ghi_kwh_m2_day == site.climate.ghi_kwh_m2_day
