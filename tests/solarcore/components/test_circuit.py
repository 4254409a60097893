"""Expected values are worked out from the textbook formula that each test names."""

import math
from itertools import pairwise

import numpy as np
import pytest

from solarcore.components import exchanger, pipes, tank
from tests.solarcore.projects import RULES


def test_pipe_loss_is_a_shell_and_a_surface_in_series():
    assert pipes.loss_w_m_k(28, 30) == pytest.approx(1 / (4.5563 + 0.3617), rel=1e-4)
    assert pipes.loss_w_m_k(28, 0) == pytest.approx(10 * math.pi * 0.028)


def test_no_commercial_size_is_beyond_the_largest_step():
    assert max(b / a for a, b in pairwise(pipes.COMMERCIAL_DIAMETERS_MM)) <= pipes.LARGEST_STEP
    assert [pipes.commercial_diameter_mm(mm) for mm in (3, 22, 22.1, 171)] == [15, 22, 28, 180]


@pytest.mark.parametrize(("diameter_mm", "thickness_mm"), [(35, 30), (35.1, 35), (90, 35), (90.1, 45), (math.inf, 45)])
def test_rite_thickness_for_hot_water(diameter_mm, thickness_mm):
    assert pipes.least_insulation_mm(RULES["he4-2019"].dhw_insulation, diameter_mm, exterior=False) == thickness_mm


def test_a_tank_loses_the_greater_of_its_shell_and_the_allowance():
    assert tank.insulated_ua_w_k(100, 45) == pytest.approx(1.6)
    assert tank.insulated_ua_w_k(2000 * math.pi * 2, 45) == pytest.approx(10 * math.pi / 1.225)


def test_removal_factor_is_duffie_and_beckmans_flow_factor_times_de_winters():
    loss_w_k, capacity_w_k, effectiveness = 40.0, 200.0, 0.7
    flow_factor = capacity_w_k / loss_w_k * (1 - math.exp(-loss_w_k / capacity_w_k))
    de_winter = 1 / (1 + loss_w_k * flow_factor / capacity_w_k * (1 / effectiveness - 1))
    found = exchanger.heat_removal_factor(np.array(loss_w_k), capacity_w_k, effectiveness)
    assert found == pytest.approx(flow_factor * de_winter)
