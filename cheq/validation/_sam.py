"""NREL SAM's solar water heater, set up as one of our plants."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from cheq.validation import UnavailableError
from cheq.validation._plants import Inputs
from solarcore.climate.hours import MONTH_OF_DAY, MONTH_OF_HOUR
from solarcore.climate.resource import weather_year
from solarcore.climate.transposition import ALBEDO
from solarcore.climate.types import Site
from solarcore.components import exchanger, pipes, tank
from solarcore.methods.hourly.draws import draw_profile
from solarcore.units import DAYS_IN_MONTH, HOURS_IN_YEAR, WATER_KWH_L_K

_SAM_WATER_CP_J_KG_K = 4182.0


def sam_weather(site: Site, steps_per_hour: int, wind_m_s: float = 1.0) -> dict[str, Any]:
    """Our hours are in solar time, so the site is put on the Greenwich meridian. Each hour is held over its steps."""
    year, days = weather_year(site), np.concatenate([np.arange(count) + 1 for count in DAYS_IN_MONTH])
    hours = np.ones(len(MONTH_OF_HOUR))
    cos_zenith = np.maximum(np.cos(np.radians(year.sun_zenith_deg)), 0.05)
    columns = {
        "year": 2001 * hours,
        "month": np.repeat(MONTH_OF_DAY + 1, 24),
        "day": np.repeat(days, 24),
        "hour": np.arange(len(hours)) % 24,
        "gh": year.ghi_w_m2,
        "df": year.dhi_w_m2,
        "dn": np.clip((year.ghi_w_m2 - year.dhi_w_m2) / cos_zenith, 0, 1100),
        "tdry": year.t_ambient_c,
        "wspd": wind_m_s * hours,
    }
    place = {"lat": year.latitude_deg, "lon": 0.0, "tz": 0.0, "elev": site.altitude_m}
    columns = {name: np.repeat(values, steps_per_hour) for name, values in columns.items()}
    columns["minute"] = np.tile((np.arange(steps_per_hour) + 0.5) * 60 / steps_per_hour, len(hours))
    return place | {name: values.astype(float).tolist() for name, values in columns.items()}


def sam_model(given: Inputs, steps_per_hour: int = 1) -> Any:
    """SAM with the plant's weather, draws and sizes, water in its loop and no pump electricity, ready to execute."""
    try:
        from PySAM import Swh
    except ImportError as error:
        raise UnavailableError("NREL-PySAM is not installed") from error
    plant, load, resource = given
    collector, pipe = plant.collector, plant.primary_pipe
    flow_w_k = plant.flow_kg_s * plant.fluid_cp_j_kg_k
    # SAM takes a curve on the inlet temperature: ours, converted at the flow in use (Duffie and Beckman, 6.19).
    removal = 1 / (1 + collector.a1 * plant.area_m2 / (2 * flow_w_k))
    mains_c = np.array(resource.site.climate.t_mains_c)
    litres_day = np.array(load.net_kwh) / DAYS_IN_MONTH / (WATER_KWH_L_K * (plant.set_point_c - mains_c))
    # SAM gives NaN for an hour with no draw once its hot water has run out.
    draws_l_h = np.maximum(np.outer(litres_day[MONTH_OF_DAY], draw_profile(load.use_shares)), 1e-4)
    # SAM applies its pipe's loss coefficient to the flow and again to the return, so it is given that of one.
    pipe_w_m_k = 2 * math.pi * pipes.INSULATION_W_M_K / math.log(1 + 2 * pipe.insulation_mm / pipe.diameter_mm)

    model = Swh.default("SolarWaterHeatingNone")
    model.SolarResource.solar_resource_data = sam_weather(resource.site, steps_per_hour)
    model.SWH.assign(
        {
            "tilt": plant.tilt_deg,
            "azimuth": 180 + plant.azimuth_deg,
            "albedo": ALBEDO,
            "irrad_mode": 0,
            "sky_model": 1,
            "ncoll": plant.collectors,
            "area_coll": collector.area_m2,
            "FRta": removal * collector.eta0,
            "FRUL": removal * collector.a1,
            "iam": 1 - float(collector.beam_modifier(np.array([0.5]))[0]),
            "fluid": 0,
            "test_fluid": 0,
            "mdot": flow_w_k / _SAM_WATER_CP_J_KG_K,
            "test_flow": flow_w_k / _SAM_WATER_CP_J_KG_K / plant.collectors,
            "hx_eff": exchanger.primary_effectiveness(plant.system, plant.exchanger_w_k, flow_w_k),
            "pipe_diam": pipe.diameter_mm / 1000,
            "pipe_insul": pipe.insulation_mm / 1000,
            "pipe_k": pipes.INSULATION_W_M_K,
            "pipe_length": pipe.ua_w_k / 2 / pipe_w_m_k,
            "V_tank": plant.storage_l / 1000,
            "tank_h2d_ratio": tank.HEIGHT_TO_DIAMETER,
            "U_tank": plant.storage_ua_w_k / tank.surface_m2(plant.storage_l),
            "T_room": plant.room_c,
            "T_tank_max": plant.storage_max_c,
            "T_set": plant.set_point_c,
            "use_custom_set": 0,
            "use_custom_mains": 1,
            "custom_mains": mains_c[MONTH_OF_HOUR].tolist(),
            "scaled_draw": draws_l_h.ravel().tolist(),
            "pump_power": 1e-6,
        }
    )
    return model


def sam_solar_fraction(model: Any) -> float:
    """The share of the backup's heat that is saved. SAM's own figure subtracts the pump's electricity."""
    return float(1 - model.Outputs.annual_Q_aux / model.Outputs.annual_Q_auxonly)


def sam_created_fraction(model: Any) -> float:
    """The heat that leaves SAM's tank less the heat that enters it, over the demand. It should be zero or less."""
    out = model.Outputs
    # Its light and its gain are NaN in a few steps at sunset, in which it leaves the pump off.
    return float((sum(out.Q_deliv) + sum(out.Q_loss) - np.nansum(out.Q_useful)) / sum(out.Q_auxonly))


def as_sam_sees_it(given: Inputs, model: Any) -> Inputs:
    """The plant without what SAM lacks (a2, the heat capacity of collectors and pipes), under SAM's transmitted light.

    SAM drops the beam beyond 60° of incidence, so its light is taken as it stands, with no further modifier.
    """
    plant, load, resource = given
    collector = replace(plant.collector, a2=0.0, kd=1.0, heat_capacity_kj_m2_k=0.0)
    pipe = replace(plant.primary_pipe, length_m=0.0, volume_l=0.0)
    light_w_m2 = np.nan_to_num(model.Outputs.I_transmitted).reshape(HOURS_IN_YEAR, -1).mean(axis=1)
    plane = replace(resource.plane, beam_w_m2=0 * light_w_m2, diffuse_w_m2=light_w_m2)
    return Inputs(replace(plant, collector=collector, primary_pipe=pipe), load, replace(resource, plane=plane))
