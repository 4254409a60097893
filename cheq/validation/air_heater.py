"""The two air heaters of Martínez Pereyra et al., and the model at its edges."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from cheq.validation import Case
from solarcore.lab.air_heater import AirHeater, operate, run_day
from solarcore.lab.day import Day

SELECTIVE = AirHeater(
    plates="flat",
    length_m=1,
    width_m=0.7,
    channel_depth_m=0.04,
    channel_flow_kg_s=0.045,
    cover_transmittance=0.84,
    cover_absorptance=0.06,
    cover_emittance=0.9,
    absorptance=0.95,
    emittance=0.1,
    back_emittance=0.94,
    bottom_emittance=0.94,
    back_loss_w_m2_k=0.025 / 0.0381,
    tilt_deg=18,
)
"""The sizes are the paper's. Assumed: the optical properties, the conductivity, and its 0.09 kg/s shared by two."""
BLACK = replace(SELECTIVE, plates="corrugated", emittance=0.94)
WIND_M_S = 1.5
_PAPER, _EDGES = "Martínez Pereyra et al., air heaters", "Air heater at its limits"


def assumed_day() -> Day:
    """The paper's hours, with a clear tropical day in place of the measured one, which it only draws."""
    hours = np.arange(8.5, 16.01, 0.25)
    sun = 950 * np.cos(np.radians(15 * (hours - 12.25)))
    return Day(hours=hours, irradiance_w_m2=sun, ambient_c=35 - 6 * ((hours - 15) / 6.5) ** 2)


def _cover_at_air_temperature() -> Iterator[Case]:
    """Where the paper's equation 17 divides by zero. The heat must lie on the line through its neighbours."""
    from scipy.optimize import brentq

    one_segment = replace(SELECTIVE, segments=1)
    sun = brentq(lambda irradiance: operate(one_segment, irradiance, 20, WIND_M_S).cover_c[0] - 20, 0, 1400)
    below, at, above = operate(one_segment, sun + np.array([-5.0, 0, 5]), 20, WIND_M_S).useful_w.tolist()
    yield Case(
        _EDGES, "Cover at the air's temperature: useful heat between its neighbours, W", (below + above) / 2, at, 0.01
    )


def cases() -> Iterator[Case]:
    days = [run_day(heater, assumed_day(), WIND_M_S) for heater in (SELECTIVE, BLACK)]
    for name, day, published in zip(("Flat selective", "Corrugated black"), days, (74.5, 70.1), strict=True):
        yield Case(_PAPER, f"{name}: efficiency of the day (assumed), %", published, 100 * day.efficiency, 2.5)
        worst = float(np.abs(day.readings.imbalance_w / day.readings.absorbed_w).max())
        yield Case("Air heater energy balance", f"{name}: worst imbalance of the day, %", 0, 100 * worst, 0.001)
    ahead = days[0].readings.efficiency > days[1].readings.efficiency
    yield Case(_PAPER, "Quarter hours with the selective heater ahead", len(ahead), int(ahead.sum()), 0)
    sky_c = 0.0552 * 293.15**1.5 - 273.15
    night = float(operate(SELECTIVE, 0, 20, WIND_M_S).outlet_c[0])
    yield Case(_EDGES, "No sun: outlet between the sky and the air at 20 °C", (20 + sky_c) / 2, night, (20 - sky_c) / 2)
    still = operate(replace(SELECTIVE, channel_flow_kg_s=0), 950, 33, WIND_M_S)
    lost_w = float((still.wind_loss_w + still.sky_loss_w + still.back_loss_w)[0])
    yield Case(_EDGES, "No flow: all the absorbed heat is lost, W", float(still.absorbed_w[0]), lost_w, 0.01)
    yield from _cover_at_air_temperature()
