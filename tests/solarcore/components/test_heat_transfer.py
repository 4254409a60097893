import numpy as np
import pytest

from solarcore.components import heat_transfer as ht


@pytest.mark.parametrize(
    ("t_k", "viscosity", "conductivity", "prandtl"), [(300, 184.6e-7, 0.0263, 0.707), (400, 230.1e-7, 0.0338, 0.690)]
)
def test_air_follows_incropera_table_a4(t_k, viscosity, conductivity, prandtl):
    air = ht.air(t_k - 273.15)
    got = (air.viscosity_pa_s, air.conductivity_w_m_k, air.prandtl)
    assert got == pytest.approx((viscosity, conductivity, prandtl), rel=0.01)


@pytest.mark.parametrize(
    ("t_c", "expected"),
    [(20, (998.2, 4184, 1.002e-3, 0.598)), (100, (958.4, 4216, 2.82e-4, 0.679)), (200, (864.7, 4496, 1.34e-4, 0.663))],
)
def test_water_follows_the_steam_tables(t_c, expected):
    assert tuple(vars(ht.water(t_c)).values()) == pytest.approx(expected, rel=0.015)


def test_a_thin_or_stable_layer_only_conducts():
    assert ht.hollands_nusselt(np.array([-1e5, 0, 1700]), 45).tolist() == [1, 1, 1]


def test_hollands_worked_from_its_formula():
    # Ra cos β = 21,213: 1 + 1.44 × 0.92106 × 0.91948 + 0.53809.
    assert ht.hollands_nusselt(3e4, 45) == pytest.approx(2.7576, abs=1e-3)
    assert ht.hollands_nusselt(3e4, 90) == ht.hollands_nusselt(3e4, 75)


def test_radiation_between_black_bodies_is_stefan_boltzmann():
    assert 100 * ht.radiation_w_m2_k(126.85, 26.85, 1.0) == pytest.approx(5.670374e-8 * (400**4 - 300**4))


def test_top_loss_follows_duffie_and_beckman_example_6_4_1():
    """Plate at 100 °C, air at 10 °C, 25 mm, 45°, emittances 0.95 and 0.88, wind coefficient 10: 6.6 W/m²K."""
    loss = ht.top_loss_w_m2_k(
        100, 10, gap_m=0.025, tilt_deg=45, plate_emittance=0.95, cover_emittance=0.88, wind_m_s=(10 - 5.7) / 3.8
    )
    assert loss == pytest.approx(6.6, abs=0.1)


def test_friction_is_poiseuille_and_then_moody():
    assert ht.friction_factor(1000.0) == pytest.approx(0.064)
    assert ht.friction_factor(1e5) == pytest.approx(0.018, rel=0.01)


def test_tube_nusselt_joins_its_regimes_without_a_step():
    reynolds = np.geomspace(100, 1e5, 3000)
    nusselt = ht.tube_nusselt(reynolds, 7.0)
    assert nusselt[0] == pytest.approx(48 / 11, rel=1e-3)
    assert nusselt[-1] == pytest.approx(0.023 * 1e5**0.8 * 7**0.4, rel=0.2)  # Dittus and Boelter, within their error
    assert np.all(np.diff(nusselt) >= 0)
    assert np.max(nusselt[1:] / nusselt[:-1]) < 1.02
