"""The closed form for tube and fin, against which the finite elements are checked."""

import math
from typing import NamedTuple

from solarcore.lab.absorber.design import Absorber
from solarcore.lab.absorber.sections import TubeAndFin


class Factors(NamedTuple):
    efficiency_factor: float
    """F′."""
    removal_factor: float
    """F_R."""


def hottel_whillier(absorber: Absorber, loss_w_m2_k: float) -> Factors:
    """Duffie and Beckman, sections 6.5 and 6.7, at a given U_L.

    It takes the tube's wall, and the plate over the tube's whole diameter, to be at one temperature each. So it is
    optimistic for a narrow bond or a tube that conducts poorly.
    """
    tube = absorber.section
    if not isinstance(tube, TubeAndFin):
        raise ValueError("the closed form is for tube and fin")
    pitch, diameter, loss = absorber.pitch_m, tube.diameter_m, loss_w_m2_k
    reach = math.sqrt(loss / (absorber.plate.conductivity_w_mk * absorber.plate_thickness_m)) * (pitch - diameter) / 2
    fins_m = (pitch - diameter) * math.tanh(reach) / reach
    bond = 0.0 if tube.position == "in" else _bond_resistance_m_k_w(tube)
    if tube.position == "over":
        gathering = 1 / (diameter + 1 / (1 / fins_m + loss * bond))
    else:
        gathering = 1 / (diameter + fins_m) + loss * bond
    film = 1 / (tube.wetted_perimeter_m * absorber.duct_coefficient_w_m2_k)
    efficiency_factor = 1 / (pitch * (gathering + loss * film))
    carried = absorber.capacity_rate_w_k / (absorber.area_m2 * loss)
    return Factors(efficiency_factor, -carried * math.expm1(-efficiency_factor / carried))


def _bond_resistance_m_k_w(tube: TubeAndFin) -> float:
    """1/C_b, on the bond's mean thickness."""
    radius, half = tube.diameter_m / 2, tube.bond_width_m / 2
    mean_height = (math.sqrt(radius**2 - half**2) + radius**2 / half * math.asin(half / radius)) / 2
    return (tube.bond_thickness_m + radius - mean_height) / (tube.bond_conductivity_w_mk * tube.bond_width_m)
