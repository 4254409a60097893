"""A suspended-plate air heater with a channel on each side of the absorber, after Martínez Pereyra et al.

Equation numbers are those of "Thermal behavior of two solar collectors for air heating: analytical study".
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from solarcore.components.heat_transfer import (
    LAMINAR_REYNOLDS,
    STEFAN_BOLTZMANN_W_M2_K4,
    Fluid,
    friction_factor,
    gap_convection_w_m2_k,
)
from solarcore.findings import Notice
from solarcore.lab.curve import DARK_W_M2
from solarcore.lab.day import Day, faint_sun
from solarcore.units import KELVIN, Array

AIR_CP_J_KG_K = 1000.0
PROPERTY_RANGE_K = (280.0, 470.0)
LAMINAR_NUSSELT = 5.385
"""Parallel plates, one of them heated (Shah and London). The paper's turbulent relations would fall to zero."""
END_LOSSES = 1.5
"""Velocity heads lost at a channel's sharp inlet and free outlet."""

_COVER, _UPPER, _PLATE, _LOWER, _BOTTOM = range(5)
_SETTLED_K = 1e-7
_UNDAMPED_ROUNDS, _MOST_ROUNDS = 25, 300


@dataclass(frozen=True, kw_only=True)
class AirHeater:
    plates: Literal["flat", "corrugated"]
    """Corrugated: the absorber and the bottom plate are wavy, at right angles to each other."""
    length_m: float
    width_m: float
    channel_depth_m: float
    channel_flow_kg_s: float
    """In each of the two channels."""
    cover_transmittance: float
    cover_absorptance: float
    cover_emittance: float
    absorptance: float
    emittance: float
    back_emittance: float
    bottom_emittance: float
    back_loss_w_m2_k: float
    """The insulation's conductivity over its thickness (equation 21)."""
    tilt_deg: float = 35.0
    """It matters only to free convection, at very low flows."""
    fan_efficiency: float = 0.5
    friction_factor: float | None = None
    """Darcy's, where it was measured."""
    segments: int = 10

    @property
    def area_m2(self) -> float:
        return self.length_m * self.width_m

    @property
    def hydraulic_diameter_m(self) -> float:
        return 2 * self.width_m * self.channel_depth_m / (self.width_m + self.channel_depth_m)


@dataclass(frozen=True, kw_only=True, eq=False)
class Performance:
    """Each array has a value for each operating point. Powers are the whole heater's."""

    irradiance_w_m2: Array
    ambient_c: Array
    inlet_c: Array
    profile_c: Array
    """Points × segments × the means of cover, upper air, absorber, lower air and bottom plate."""
    upper_outlet_c: Array
    lower_outlet_c: Array
    absorbed_w: Array
    """By the absorber and by the cover."""
    useful_w: Array
    wind_loss_w: Array
    sky_loss_w: Array
    back_loss_w: Array
    efficiency: Array
    """Zero without sun."""
    reynolds: Array
    """The lowest along the channels, on the hydraulic diameter."""
    pressure_drop_pa: Array
    fan_w: Array
    notices: tuple[Notice, ...]

    @property
    def cover_c(self) -> Array:
        return self.profile_c[..., _COVER].mean(axis=1)

    @property
    def plate_c(self) -> Array:
        return self.profile_c[..., _PLATE].mean(axis=1)

    @property
    def bottom_c(self) -> Array:
        return self.profile_c[..., _BOTTOM].mean(axis=1)

    @property
    def outlet_c(self) -> Array:
        """The two streams, mixed."""
        return (self.upper_outlet_c + self.lower_outlet_c) / 2

    @property
    def imbalance_w(self) -> Array:
        return self.absorbed_w - self.useful_w - self.wind_loss_w - self.sky_loss_w - self.back_loss_w


@dataclass(frozen=True, kw_only=True, eq=False)
class HeaterDay:
    """The totals count the fan as running only at the readings where there is sun and the air gains heat."""

    day: Day
    readings: Performance
    incident_kwh: float
    useful_kwh: float
    fan_kwh: float

    @property
    def efficiency(self) -> float:
        """Equation 14."""
        return self.useful_kwh / self.incident_kwh if self.incident_kwh > 0 else 0.0


def air_properties(t_k: Array) -> Fluid:
    """Equations 28 to 30, for dry air at sea level. Outside their range they are held at its nearest end."""
    t_k = np.clip(t_k, *PROPERTY_RANGE_K)
    return Fluid(
        density_kg_m3=3.9147 + t_k * (-0.016082 + t_k * (2.9013e-5 - 1.9407e-8 * t_k)),
        cp_j_kg_k=AIR_CP_J_KG_K,
        viscosity_pa_s=(1.6157 + t_k * (0.06523 - 3.0297e-5 * t_k)) * 1e-6,
        conductivity_w_m_k=(0.0015215 + t_k * (0.097459 - 3.3322e-5 * t_k)) * 1e-3,
    )


def _reynolds(heater: AirHeater, air: Fluid) -> Array:
    """Equation 27."""
    return 2 * heater.channel_flow_kg_s / ((heater.width_m + heater.channel_depth_m) * air.viscosity_pa_s)


def _nusselts(heater: AirHeater, air: Fluid) -> tuple[Array, Array]:
    """At a flat wall (equations 24 and 25), and at this heater's plates (26)."""
    between_plates = 2 * heater.channel_flow_kg_s / (heater.width_m * air.viscosity_pa_s)
    flat = np.maximum(0.0158 * between_plates**0.8, LAMINAR_NUSSELT)
    return flat, flat if heater.plates == "flat" else np.maximum(0.0743 * _reynolds(heater, air) ** 0.76, flat)


def _films(heater: AirHeater, t_k: Array) -> dict[tuple[int, int], Array]:
    """The convective coefficient between each stream and each of its walls."""
    air = air_properties(t_k[:, [_UPPER, _LOWER]])
    flat, plates = (one * air.conductivity_w_m_k / heater.hydraulic_diameter_m for one in _nusselts(heater, air))
    # Still air circulates over a hot plate. Two films in series make up that coefficient across the gap.
    faces_c = t_k[:, _PLATE] - KELVIN, t_k[:, _COVER] - KELVIN
    free = 2 * gap_convection_w_m2_k(*faces_c, heater.channel_depth_m, heater.tilt_deg)
    return {
        (_UPPER, _COVER): np.maximum(flat[:, 0], free),
        (_UPPER, _PLATE): np.maximum(plates[:, 0], free),
        (_LOWER, _PLATE): plates[:, 1],
        (_LOWER, _BOTTOM): plates[:, 1],
    }


def _mean_share(film_w_m2_k: Array, rate_w_m2_k: float) -> Array:
    """The share of a segment's warming that its mean air temperature shows.

    It is the ½ of equations 1 and 2 at working flows, and tends to 1 as the flow stops, where ½ would send the air out
    hotter than the plate.
    """
    if rate_w_m2_k < 1e-12:
        return np.ones_like(film_w_m2_k)
    units = film_w_m2_k / rate_w_m2_k
    return -1 / np.expm1(-units) - 1 / units


@dataclass(frozen=True)
class _Outside:
    irradiance_w_m2: Array
    air_k: Array
    sky_k: Array
    wind_w_m2_k: float


def _segment(heater: AirHeater, outside: _Outside, inlets_k: Array, t_k: Array) -> tuple[Array, Array]:
    """The five temperatures of equations 3 to 7, from a guess, and the two outlets. Radiation takes Newton steps."""
    rate = heater.channel_flow_kg_s * AIR_CP_J_KG_K * heater.segments / heater.area_m2
    exchanges = (
        (_PLATE, _COVER, 1 / (1 / heater.emittance + 1 / heater.cover_emittance - 1)),
        (_PLATE, _BOTTOM, 1 / (1 / heater.back_emittance + 1 / heater.bottom_emittance - 1)),
    )
    sources = np.zeros_like(t_k)
    sources[:, _COVER] = heater.cover_absorptance * outside.irradiance_w_m2 + outside.wind_w_m2_k * outside.air_k
    sources[:, _COVER] += heater.cover_emittance * STEFAN_BOLTZMANN_W_M2_K4 * outside.sky_k**4
    sources[:, _PLATE] = heater.cover_transmittance * heater.absorptance * outside.irradiance_w_m2
    sources[:, _BOTTOM] = heater.back_loss_w_m2_k * outside.air_k
    to_outside = np.diag([outside.wind_w_m2_k, 0, 0, 0, heater.back_loss_w_m2_k])
    radiating = np.diag([heater.cover_emittance, 0, 0, 0, 0])
    for one, other, emittance in exchanges:
        radiating[[one, other, one, other], [one, other, other, one]] += emittance * np.array([1, 1, -1, -1])
    streams = [_UPPER, _LOWER]
    films: dict[tuple[int, int], Array] = {}
    for number in range(_MOST_ROUNDS):
        slope = 4 * STEFAN_BOLTZMANN_W_M2_K4 * t_k**3
        matrix, known = to_outside + radiating * slope[:, None, :], sources + (0.75 * slope * t_k) @ radiating
        # Free convection can switch on and off in turn when plate and cover are alike; late rounds damp it.
        weight = 0.85 ** max(number - _UNDAMPED_ROUNDS, 0)
        films = {at: weight * new + (1 - weight) * films.get(at, new) for at, new in _films(heater, t_k).items()}
        for (stream, wall), film in films.items():
            matrix[:, [stream, wall, stream, wall], [stream, wall, wall, stream]] += np.outer(film, [1, 1, -1, -1])
        share = _mean_share(matrix[:, streams, streams], rate)
        matrix[:, streams, streams] += rate / share
        known[:, streams] += rate / share * inlets_k
        change = np.linalg.solve(matrix, known[..., None])[..., 0] - t_k
        t_k = t_k + np.clip(change, -60, 60)
        if np.abs(change).max() < _SETTLED_K:
            return t_k, inlets_k + (t_k[:, streams] - inlets_k) / share
    raise ArithmeticError("the temperatures did not settle")


def _fan(heater: AirHeater, air: Fluid) -> tuple[Array, Array]:
    """The mean pressure drop of the two channels, and the fan's electric power.

    The paper gives no friction. A wavy wall's is taken to grow as its Nusselt number does (Colburn's analogy), which
    leaves out form drag and so is a low estimate.
    """
    flow = heater.channel_flow_kg_s
    flat, plates = _nusselts(heater, air)
    roughening = (plates + np.stack([flat[..., 0], plates[..., 1]], axis=-1)) / (2 * flat)
    reynolds = np.maximum(_reynolds(heater, air), 1e-3)
    # Laminar flow between plates has 96/Re, where a tube has 64/Re.
    friction = heater.friction_factor or roughening * np.maximum(friction_factor(reynolds), 96 / reynolds)
    head_pa = (flow / (heater.width_m * heater.channel_depth_m)) ** 2 / (2 * air.density_kg_m3)
    drop_pa = (friction * heater.length_m / heater.hydraulic_diameter_m + END_LOSSES) * head_pa
    fan_w = 2 * flow * (drop_pa / air.density_kg_m3).mean(axis=(1, 2)) / heater.fan_efficiency
    return drop_pa.mean(axis=(1, 2)), fan_w


def _notices(heater: AirHeater, irradiance_w_m2: Array, air_k: Array, reynolds: Array) -> tuple[Notice, ...]:
    found = faint_sun(irradiance_w_m2)
    sunny = irradiance_w_m2 > DARK_W_M2
    if sunny.any():
        air_k, reynolds = air_k[sunny], reynolds[sunny]
    else:
        found.append(Notice("lab_no_sun"))
    if heater.channel_flow_kg_s == 0:
        found.append(Notice("lab_no_flow"))
    elif reynolds.min() < LAMINAR_REYNOLDS:
        found.append(Notice("lab_not_turbulent", {"reynolds": float(reynolds.min()), "limit": LAMINAR_REYNOLDS}))
    low_k, high_k = PROPERTY_RANGE_K
    for extreme_k in (float(air_k.min()), float(air_k.max())):
        if not low_k <= extreme_k <= high_k:
            values = {"air_c": extreme_k - KELVIN, "low_c": low_k - KELVIN, "high_c": high_k - KELVIN}
            return (*found, Notice("lab_air_out_of_range", values))
    return tuple(found)


def operate(
    heater: AirHeater,
    irradiance_w_m2: float | Array,
    ambient_c: float | Array,
    wind_m_s: float,
    inlet_c: float | None = None,
) -> Performance:
    """The steady state at one point or at many. Without ``inlet_c`` the heater draws outside air."""
    sun, ambient = np.broadcast_arrays(np.atleast_1d(irradiance_w_m2) + 0.0, np.atleast_1d(ambient_c) + 0.0)
    inlet = ambient if inlet_c is None else np.full_like(ambient, inlet_c)
    air_k = ambient + KELVIN
    outside = _Outside(sun, air_k, np.minimum(0.0552 * air_k**1.5, air_k), 2.8 + 3.3 * wind_m_s)  # Equations 18, 15.
    streams_k, t_k = np.tile(inlet[:, None] + KELVIN, 2), np.tile(inlet[:, None] + KELVIN, 5)
    segments = []
    for _number in range(heater.segments):
        t_k, streams_k = _segment(heater, outside, streams_k, t_k)
        segments.append(t_k)
    profile_k, area = np.stack(segments, axis=1), heater.area_m2
    cover_k, air = profile_k[..., _COVER], air_properties(profile_k[..., [_UPPER, _LOWER]])
    useful_w = heater.channel_flow_kg_s * AIR_CP_J_KG_K * (streams_k - KELVIN - inlet[:, None]).sum(axis=1) + 0.0
    # The paper's equation 17 is misprinted, and has a pole where the cover is at the air's temperature.
    sky_w_m2 = heater.cover_emittance * STEFAN_BOLTZMANN_W_M2_K4 * ((cover_k**4).mean(axis=1) - outside.sky_k**4)
    reynolds, (drop_pa, fan_w) = _reynolds(heater, air).min(axis=(1, 2)), _fan(heater, air)
    return Performance(
        irradiance_w_m2=sun,
        ambient_c=ambient,
        inlet_c=inlet,
        profile_c=profile_k - KELVIN,
        upper_outlet_c=streams_k[:, 0] - KELVIN,
        lower_outlet_c=streams_k[:, 1] - KELVIN,
        absorbed_w=area * sun * (heater.cover_absorptance + heater.cover_transmittance * heater.absorptance),
        useful_w=useful_w,
        wind_loss_w=area * outside.wind_w_m2_k * (cover_k.mean(axis=1) - air_k),
        sky_loss_w=area * sky_w_m2,
        back_loss_w=area * heater.back_loss_w_m2_k * (profile_k[..., _BOTTOM].mean(axis=1) - air_k),
        efficiency=np.divide(useful_w, area * sun, out=np.zeros_like(sun), where=sun > DARK_W_M2),
        reynolds=reynolds,
        pressure_drop_pa=drop_pa,
        fan_w=fan_w,
        notices=_notices(heater, sun, profile_k[..., [_UPPER, _LOWER]], reynolds),
    )


def run_day(heater: AirHeater, day: Day, wind_m_s: float, inlet_c: float | None = None) -> HeaterDay:
    """A steady state at each reading: as in the paper, the heater has no heat capacity."""
    readings = operate(heater, day.irradiance_w_m2, day.ambient_c, wind_m_s, inlet_c)
    running = (readings.useful_w > 0) & (day.irradiance_w_m2 > 0)
    return HeaterDay(
        day=day,
        readings=readings,
        incident_kwh=day.kwh(heater.area_m2 * day.irradiance_w_m2),
        useful_kwh=day.kwh(readings.useful_w * running),
        fan_kwh=day.kwh(readings.fan_w * running),
    )
