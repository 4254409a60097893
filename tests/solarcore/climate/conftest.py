import pytest

from solarcore.climate.types import MonthlyClimate, Site


@pytest.fixture(scope="session")
def site():
    """An invented inland site, much like Madrid."""
    climate = MonthlyClimate(
        ghi_kwh_m2_day=(2.1, 3.1, 4.4, 5.6, 6.6, 7.7, 8.0, 7.0, 5.3, 3.6, 2.4, 1.9),
        t_ambient_c=(6, 7, 10, 12, 16, 21, 24, 24, 20, 15, 9, 6),
        t_mains_c=(8, 8, 10, 12, 14, 17, 20, 19, 17, 13, 10, 8),
    )
    return Site(latitude_deg=40.4, longitude_deg=-3.7, altitude_m=655, climate=climate)
