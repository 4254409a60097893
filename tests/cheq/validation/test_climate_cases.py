from dataclasses import replace

import numpy as np
import pytest

from cheq.validation import irradiation, shading
from solarcore.climate import sun
from solarcore.climate.resource import solar_resource, yearly_irradiation_kwh_m2
from solarcore.climate.shading import HORIZON_AZIMUTH_DEG, horizon_deg

pytestmark = pytest.mark.usefixtures("shared")


def test_monthly_means_give_pvlibs_irradiation():
    cases = list(irradiation.cases())
    assert len(cases) == 20
    assert [case for case in cases if not case.ok] == []


@pytest.mark.parametrize("name", ["41_sevilla_swec", "04_tabernas_pvgis"])
def test_an_uploaded_year_gives_pvlibs_irradiation(name):
    """But for SWEC to the west: pvlib believes its sunset hour, which has no diffuse light, and so finds more."""
    year, reference = irradiation.measured_year(name), irradiation.pvlib_irradiation(name)
    site = replace(irradiation.site_from_means(year), weather=year)
    south, east, west = (yearly_irradiation_kwh_m2(site, 60, side) / reference(60, side) for side in (0, -45, 45))
    assert (south, east) == pytest.approx((1, 1), abs=0.01)
    assert west < 1 if "swec" in name else west == pytest.approx(1, abs=0.01)


def test_the_idae_case_agrees_in_beam_and_the_hidden_sky_adds_to_it():
    (case,) = shading.cases()
    assert case.expected == pytest.approx(6.16, abs=0.005)  # as published
    assert case.ok
    site = irradiation.site_from_means(irradiation.measured_year("28_madrid_swec"))
    assert 100 * solar_resource(site, 35, 0, obstacles=shading.OBSTACLES).shading_loss > case.expected


def test_the_fitted_obstacles_hide_the_published_portions():
    """Bands A to D are taken as equal steps of declination. Odd portions are hours before noon, even ones after."""
    grid, horizon, hidden = (np.arange(40) + 0.5) / 40, horizon_deg((), shading.OBSTACLES), {}
    for band, letter in enumerate("ABCD"):
        for portion in range(1, 15):
            hours = ((portion - 1) // 2 + grid) * (-1) ** portion
            angles = np.meshgrid(np.radians(11.72 * (band + grid - 2)), hours * sun.HOUR_RAD)
            zenith, azimuth = sun.zenith_azimuth_deg(sun.sun_vector(40.4, *angles))
            behind = (90 - zenith < np.interp(azimuth, HORIZON_AZIMUTH_DEG, horizon))[zenith < 90]
            if behind.size and (share := round(4 * behind.mean()) / 4):
                hidden[f"{letter}{portion}"] = share
    assert hidden == {name: share for name, (share, _loss) in shading.PORTIONS.items()}
