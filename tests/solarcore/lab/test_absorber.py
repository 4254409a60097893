from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from cheq.validation.absorber import PAPER, WORKING, designs, tube_and_fin
from cheq.validation.air_heater import assumed_day
from solarcore.findings import InputError
from solarcore.lab.absorber import AbsorberModel, Corrugated, Insulation, Metal, TubeAndFin, hottel_whillier
from solarcore.lab.day import Day

TUBE = tube_and_fin("under")


def with_section(absorber, **sizes):
    return replace(absorber, section=replace(absorber.section, **sizes))


def test_klein_by_hand():
    # The appendix's equation, for one cover at 45°, ε 0.95, h_w 10, plate at 100 °C and air at 10 °C:
    # f 0.8438, C 466.3, e 0.3148, which give 2.982 by convection and 3.662 by radiation.
    black = replace(PAPER, tilt_deg=45, plate_emittance=0.95)
    assert black.top_loss_w_m2_k(100, 10, 2.4) == pytest.approx(6.644, abs=0.005)


def test_back_and_edge_losses_of_the_papers_tables():
    # Equations 6 and 7 with Tables 1 and 3.
    insulated = replace(PAPER, insulation=Insulation(thickness_m=0.03, conductivity_w_mk=0.07))
    assert (insulated.back_loss_w_m2_k, insulated.edge_loss_w_m2_k) == pytest.approx((2.3333, 0.7467), abs=1e-4)


def test_hausen_by_hand():
    # Gz = 4·ṁ·cp/(π·k·L) in a round tube, with water at 50 °C (cp 4181, k 0.644): 18.4, so Nu is 4.62.
    assert TUBE.duct_coefficient_w_m2_k == pytest.approx(4.62 * 0.644 / 0.008, rel=0.02)


@pytest.mark.parametrize("absorber", designs().values(), ids=designs())
def test_the_factors_give_the_useful_heat(absorber):
    # Q = A·F_R·(S − U_L·(inlet − air)) defines them. It is not exact here, since top and back are different faces.
    state = AbsorberModel(absorber).steady(WORKING)
    available = absorber.tau_alpha * 900 - state.loss_w_m2_k * 30
    assert state.useful_w == pytest.approx(absorber.area_m2 * state.removal_factor * available, rel=1e-3)
    assert state.top_loss_w_m2_k == pytest.approx(absorber.top_loss_w_m2_k(state.plate_c, 20, 3), rel=1e-4)
    assert np.all(np.diff(state.liquid_c) > 0)


def test_a_perfect_conductor_leaves_only_the_film():
    # F′ = 1 / (1 + pitch·U_L / (perimeter·h)).
    perfect = Metal(conductivity_w_mk=1e6, density_kg_m3=1, specific_heat_j_kg_k=1)
    absorber = replace(PAPER, plate=perfect, duct=perfect)
    state = AbsorberModel(absorber).steady(WORKING)
    film = absorber.section.wetted_perimeter_m * absorber.duct_coefficient_w_m2_k
    assert state.efficiency_factor == pytest.approx(1 / (1 + absorber.pitch_m * state.loss_w_m2_k / film), rel=1e-5)


def test_a_poor_bond_costs_what_the_closed_form_cannot_see():
    narrow = with_section(TUBE, bond_width_m=0.001, wall_m=0.0002)
    state = AbsorberModel(narrow).steady(WORKING)
    assert state.efficiency_factor < hottel_whillier(narrow, state.loss_w_m2_k).efficiency_factor - 0.01


def test_heat_capacity_is_that_of_the_metal_and_the_water():
    # A plate, and a sheet whose middle line runs 50 + 2·√50 + 30.9 mm for each pitch of 90.9 mm.
    metal_m3 = 0.001 + 11 * 0.001 * (0.05 + 2 * 0.00707 + 0.0309)
    expected = metal_m3 * 2700 * 900 + 11 * 0.055 * 0.005 * 999.5 * 4190
    assert AbsorberModel(PAPER).heat_capacity_j_k == pytest.approx(expected, rel=1e-3)


def test_a_sudden_sun_warms_it_at_the_pace_of_its_heat_capacity():
    # Before losses and flow matter, the stored heat is the absorbed heat.
    model, calm = AbsorberModel(PAPER), replace(WORKING, irradiance_w_m2=0, inlet_c=20)
    flash = Day(hours=np.array([0, 2 / 3600]), irradiance_w_m2=np.full(2, 1000.0), ambient_c=np.full(2, 20.0))
    run = model.transient(flash, 20, 3, start=model.steady(calm), step_s=0.1)
    assert run.stored_kwh * 3.6e6 == pytest.approx(874 * 2, rel=0.01)


def test_a_day_conserves_energy_and_does_not_depend_on_the_step():
    model = AbsorberModel(designs()["Corrugated ducts"])
    run, fine = (model.transient(assumed_day(), 40, 3, step_s=step) for step in (300, 60))
    assert run.useful_kwh + run.lost_kwh + run.stored_kwh == pytest.approx(run.absorbed_kwh, rel=1e-6)
    assert run.useful_kwh == pytest.approx(fine.useful_kwh, rel=1e-3)


def test_the_mean_curve_lies_above_the_inlet_curve_and_follows_its_points():
    sweep = AbsorberModel(TUBE).sweep(1000, 20, 3)
    assert sweep.on_mean.eta0 > sweep.on_inlet.eta0
    assert np.abs(sweep.on_mean.residuals).max() < 0.004


@pytest.mark.parametrize(
    ("absorber", "sizes", "path"),
    [
        (PAPER, {"top_width_m": 0.091}, "top_width_m"),
        (PAPER, {"bottom_width_m": 0.07}, "bottom_width_m"),
        (TUBE, {"wall_m": 0.005}, "wall_m"),
        (TUBE, {"diameter_m": 0.12}, "diameter_m"),
        (TUBE, {"bond_width_m": 0.01}, "bond_width_m"),
    ],
)
def test_impossible_sections_name_their_field(absorber, sizes, path):
    with pytest.raises(InputError) as refused:
        with_section(absorber, **sizes)
    assert refused.value.path == path


def test_notices():
    fast = AbsorberModel(replace(TUBE, flow_kg_s=0.2))
    assert [one.code for one in fast.notices(fast.steady(WORKING))] == ["lab_not_laminar"]
    slow = AbsorberModel(replace(PAPER, flow_kg_s=0.0001))
    codes = [one.code for one in slow.notices(slow.steady(replace(WORKING, irradiance_w_m2=1400)))]
    assert codes == ["lab_adiabatic", "lab_may_boil", "lab_plate_too_hot"]


def millimetres(low, high):
    return st.floats(low / 1000, high / 1000)


SECTIONS = st.builds(
    Corrugated,
    top_width_m=millimetres(20, 80),
    bottom_width_m=millimetres(0.5, 20),
    depth_m=millimetres(1, 60),
    wall_m=millimetres(0.1, 5),
) | st.builds(
    TubeAndFin,
    position=st.sampled_from(["under", "in", "over"]),
    diameter_m=millimetres(6, 60),
    wall_m=millimetres(0.1, 2.4),
    bond_width_m=millimetres(0.2, 5.4),
    bond_thickness_m=millimetres(0.01, 3),
    bond_conductivity_w_mk=st.floats(0.1, 420),
)


@settings(max_examples=25)
@given(SECTIONS, millimetres(0.1, 6), st.floats(0, 1500), st.floats(0, 150), st.floats(0.002, 0.6))
def test_any_section_balances_and_takes_the_whole_aperture(section, plate_m, sun, inlet_c, flow):
    try:
        absorber = replace(TUBE, section=section, plate_thickness_m=plate_m, flow_kg_s=flow)
    except InputError:
        assume(False)
    state = AbsorberModel(absorber).steady(replace(WORKING, irradiance_w_m2=sun, inlet_c=inlet_c))
    assert abs(state.imbalance_w) < 0.01
    assert 0 < state.removal_factor < state.efficiency_factor < 1
