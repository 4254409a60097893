"""The collector model against a year measured on the field of Fernheizwerk Graz (SOLID, CC BY-SA 4.0)."""

import numpy as np

from cheq.validation import Case, reference_path
from solarcore.climate import sun
from solarcore.components.collector import Collector
from solarcore.methods.hourly.field import field_heat_w

TOLERANCE = 0.12
# Arcon-Sunmark HTHEATstore 35/10, Solar Keymark SP SC0843-14. The heat capacity is our default.
COLLECTOR = Collector(area_m2=13.57, eta0=0.745, a1=2.067, a2=0.009, iam50=0.9, kd=0.93, reference_area="gross")
_AREA_M2, _TILT_DEG, _LATITUDE_DEG, _LONGITUDE_DEG = 515.66, 30.0, 47.047, 15.436
_FLUID_J_M3_K = 3.9e6
"""Glycol at about 80 °C. The file's own power is never used to find it."""


def heat_kwh() -> tuple[float, float, int]:
    """The measured and the modelled heat over the unshaded, fully pumped hours, and how many those are."""
    path = reference_path("data/collectors/measured_graz_2017_hourly.csv")
    data = np.genfromtxt(path, delimiter=",", names=True, dtype=None, encoding="utf-8")
    starts = np.char.rstrip(data["hour_start_utc"], "Z").astype("datetime64[h]")
    hour = (starts - np.datetime64("2017-01-01T00")).astype(int)
    solar_time_h = hour % 24 + 0.5 + _LONGITUDE_DEG / 15 + sun.EQUATION_OF_TIME_H[hour]
    to_sun = sun.sun_vector(_LATITUDE_DEG, sun.DECLINATION_RAD[hour], sun.hour_angle_rad(solar_time_h))
    effective_w_m2 = COLLECTOR.effective_w_m2(
        data["g_beam_tilt_w_m2"], data["g_diffuse_tilt_w_m2"], sun.direction(_TILT_DEG, 0.0) @ to_sun
    )
    flow_w_k = data["flow_m3_h"] / 3600 * _FLUID_J_M3_K
    model_w = field_heat_w(COLLECTOR, _AREA_M2, effective_w_m2, data["t_amb_c"], data["t_in_c"], flow_w_k)
    chosen = (data["pump_on_share"] == 1) & (data["shadowed_share"] == 0)
    return float(data["power_kw"][chosen].sum()), float(model_w[chosen].sum()) / 1000, int(chosen.sum())


def cases() -> list[Case]:
    measured, modelled, hours = heat_kwh()
    case = f"heat in {hours} unshaded, fully pumped hours, kWh"
    return [
        Case("Fernheizwerk Graz, measured in 2017", case, measured, modelled, TOLERANCE * measured, independent=True)
    ]
