"""The collectors and their pipes, as bodies that store heat, lose it to the air and give it to a colder sink."""

import math

from solarcore.methods.hourly._compile import kernel
from solarcore.methods.hourly._model import Model


@kernel
def mean_weight(x: float) -> float:
    """Where the mean of an exponential change lies between its start (0) and its end (1), after ``x`` time constants.

    1/(1 − e⁻ˣ) − 1/x, with the exponential's series to the fourth power, which keeps both limits and never overshoots.
    It holds along a pipe as in time, with ``x`` the number of transfer units.
    """
    return (12.0 + x * (8.0 + x * (3.0 + x))) / (24.0 + x * (12.0 + x * (4.0 + x)))


@kernel
def chord_w_m2_k(a1: float, a2: float, rise_k: float, stagnation_rise_k: float) -> float:
    """The slope of the efficiency curve from the present rise over the air to the stagnation point.

    The net gain is exactly this times the distance to stagnation, so a long step cannot pass that point.
    """
    return a1 + a2 * (stagnation_rise_k + max(rise_k, 0.0))


@kernel
def drift(start_c: float, towards_c: float, capacity_j_k: float, loss_j_k: float) -> tuple[float, float]:
    """The mean and the final temperature of a body left to itself for a step."""
    x = loss_j_k / capacity_j_k
    weight = mean_weight(x)
    change_k = (towards_c - start_c) * x / (1.0 + weight * x)
    return start_c + weight * change_k, start_c + change_k


@kernel
def source(
    start_c: float, towards_c: float, capacity_j_k: float, loss_j_k: float, sink_j_k: float
) -> tuple[float, float, float]:
    """A body as a sink sees it over a step: giving up Q, its mean temperature is ``open_c − Q × resistance``.

    Returns ``open_c``, the resistance in K/J, and the :func:`mean_weight` that leads from the mean to the end.
    """
    weight = mean_weight((loss_j_k + sink_j_k) / capacity_j_k)
    resistance_k_j = weight / (capacity_j_k + weight * loss_j_k)
    return start_c + resistance_k_j * loss_j_k * (towards_c - start_c), resistance_k_j, weight


@kernel
def loop_w_k(loss_w_k: float, flow_w_k: float, exchange_w_k: float) -> float:
    """The heat given per kelvin between the loop's mean temperature and the sink's.

    ``exchange_w_k`` is effectiveness times flow, which acts on the outlet. The fluid warms exponentially along the
    collectors, so this is where a low flow, and with it a series connection, has its cost.
    """
    return 1.0 / (1.0 / exchange_w_k - (1.0 - mean_weight(loss_w_k / flow_w_k)) / flow_w_k)


@kernel
def thermosiphon_w_k(model: Model, loss_w_k: float, drive_k: float, fluid_c: float) -> float:
    """:func:`loop_w_k` at the flow whose friction equals the buoyancy of the heat that it carries (Close, 1962).

    ``drive_k`` is how far above the tank the loop would settle with no flow.
    """
    warmth = (max(fluid_c, 0.0) + 40.0) / 80.0
    laminar_pa_s_kg = model.laminar_pa_s_kg / (warmth * warmth)
    lift_per_w = model.head_pa_k / model.fluid_cp_j_kg_k
    # flow² × (laminar + bends × flow) = lift × heat. The heat depends little on the flow, so substitution settles fast.
    heat_w, conductance_w_k = 0.7 * loss_w_k * drive_k, 0.0
    flow_kg_s = math.sqrt(lift_per_w * heat_w / laminar_pa_s_kg)
    for _ in range(2):
        flow_kg_s = math.sqrt(lift_per_w * heat_w / (laminar_pa_s_kg + model.bends_pa_s2_kg2 * flow_kg_s))
        per_flow = 1.0 / (flow_kg_s * model.fluid_cp_j_kg_k)
        # A coil's 1/(effectiveness × flow) is 1/UA + weight/flow.
        weights = mean_weight(model.coil_w_k * per_flow) + mean_weight(loss_w_k * per_flow) - 1.0
        conductance_w_k = 1.0 / (1.0 / model.coil_w_k + weights * per_flow)
        heat_w = drive_k * loss_w_k * conductance_w_k / (loss_w_k + conductance_w_k)
    return conductance_w_k
