import numpy as np
import pvlib
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from solarcore.climate import sun
from solarcore.climate.hours import MONTH_OF_DAY
from solarcore.climate.resource import weather_year
from solarcore.climate.site import extraterrestrial_kwh_m2_day, monthly_means
from solarcore.climate.synthetic import erbs_diffuse_fraction, synthetic_year
from solarcore.findings import InputError
from solarcore.units import monthly

MILD = (15.0,) * 12


def twelve(low, high):
    return st.tuples(*[st.floats(low, high)] * 12)


def year_of(clearness, latitude=40.0, air=MILD):
    return synthetic_year(latitude, 0.0, monthly(np.multiply(extraterrestrial_kwh_m2_day(latitude), clearness)), air)


@given(st.floats(27, 44), twelve(0, 1), twelve(-20, 40))
@example(40.0, (0.0,) * 12, MILD)
@example(40.0, (1.0,) * 12, MILD)
def test_any_possible_climate_gives_a_possible_year_with_its_means(latitude, clearness, air):
    year = year_of(clearness, latitude, air)
    means = monthly_means(year)
    assert means.ghi_kwh_m2_day == pytest.approx(
        np.multiply(extraterrestrial_kwh_m2_day(latitude), clearness), abs=1e-9
    )
    assert means.t_ambient_c == pytest.approx(air, abs=1e-9)
    assert (year.dhi_w_m2 >= 0).all()
    assert (year.dhi_w_m2 <= year.ghi_w_m2).all()
    assert (year.ghi_w_m2 <= sun.solar_time_year(latitude)[0] + 1e-9).all()


def test_no_hour_jumps_as_the_clearness_changes():
    """The largest change of any hour shrinks with the step, as that across a jump would not."""

    def steepest(low, high, steps):
        grid = np.linspace(low, high, steps + 1)
        changes = np.abs(np.diff([year_of(clearness).ghi_w_m2 for clearness in grid], axis=0)).max(axis=1)
        return changes.max(), grid[changes.argmax()], grid[changes.argmax() + 1]

    coarse, low, high = steepest(0, 1, 250)
    assert coarse < 50
    assert steepest(low, high, 20)[0] < coarse / 10


def test_the_year_is_the_same_every_time(site):
    arguments = (40.4, -3.7, site.climate.ghi_kwh_m2_day, site.climate.t_ambient_c)
    assert synthetic_year.__wrapped__(*arguments) == weather_year(site)
    assert weather_year(site).ghi_w_m2[4000:4003] == pytest.approx(
        [510.08, 350.74, 191.75], abs=0.01
    )  # regression values


def test_days_come_in_clear_and_dull_runs(site):
    """The five site years have spreads of 0.13-0.19 and day-to-day correlations of 0.12-0.36."""
    daily = weather_year(site).ghi_w_m2.reshape(365, 24).sum(axis=1)
    clearness = daily / sun.solar_time_year(site.latitude_deg)[0].reshape(365, 24).sum(axis=1)
    anomaly = clearness - (np.bincount(MONTH_OF_DAY, clearness) / np.bincount(MONTH_OF_DAY))[MONTH_OF_DAY]
    assert 0.13 < anomaly.std() < 0.19
    assert 0.12 < np.corrcoef(anomaly[1:], anomaly[:-1])[0, 1] < 0.36


def test_air_is_coldest_at_dawn_warmest_after_noon_and_never_jumps(site):
    air = weather_year(site).t_ambient_c
    day = air.reshape(365, 24).mean(axis=0)
    assert day.argmin() in (5, 6)
    assert day.argmax() in (14, 15)
    assert np.abs(np.diff(air)).max() < 3.5


def test_diffuse_fraction_agrees_with_pvlib():
    ghi = np.linspace(1, 1300, 200)
    erbs = pvlib.irradiance.erbs(ghi, np.zeros(200), 100)
    assert ghi * erbs_diffuse_fraction(erbs["kt"]) == pytest.approx(erbs["dhi"])


@pytest.mark.parametrize("value", [-0.1, 9.0, float("nan")])
def test_an_impossible_month_is_refused(value):
    with pytest.raises(InputError) as error:
        synthetic_year(40.0, 0.0, (2.0, value, *(2.0,) * 10), MILD)
    assert (error.value.notice.code, error.value.notice.values["month"]) == ("ghi_impossible", 2)
