"""From a project with blanks to a whole plant. Each blank is filled by a named rule and reported as an assumption."""

import math
from typing import TypeVar

from solarcore.climate.types import Site
from solarcore.components import fluid, pipes, tank
from solarcore.components.exchanger import COIL_SYSTEMS, COIL_W_M2_K
from solarcore.findings import Assumption
from solarcore.plant import Backup, Pipe, Plant, Pool
from solarcore.results import ReferenceDemand
from solarcore.rules import Rules
from solarcore.spec import CENTRAL_SYSTEMS, DWELLING_SYSTEMS, BackupKind, ProjectSpec, Season, System
from solarcore.units import REFERENCE_DHW_C

STORAGE_L_M2 = 75.0
FLOW_L_H_M2 = 50.0
PLATE_W_K_M2 = 100.0
COIL_M2_M2 = 0.2
LOOP_M_PER_UNIT = 12.5
"""With the mean diameter and RITE's insulation, 2.5 W/K for each dwelling or 100 l/day."""
LOOP_DIAMETER_MM = 28.0
DWELLING_EXCHANGER_KW = 40.0
SMALL_DEMAND_L_DAY = 500.0
"""Up to here one point of consumption needs no recirculation, and a gas heater needs no tank."""
FROST_MARGIN_K = 23.0
"""Below the coldest month's mean: 18 K to a record frost, and 5 K to spare."""
ROOM_C = 20.0
BACKUP_EFFICIENCY: dict[BackupKind, float] = {
    "natural_gas": 0.92,
    "lpg": 0.92,
    "heating_oil": 0.90,
    "coal": 0.75,
    "biomass": 0.80,
    "pellets": 0.88,
    "electricity": 1.0,
    "district": 1.0,
}
_TILT_OFFSET_DEG: dict[Season, float] = {"year": 0.0, "winter": 10.0, "summer": -10.0}

_Value = TypeVar("_Value", float, bool)


def optimum_tilt_deg(latitude_deg: float, season: Season) -> float:
    """HE4's reference tilt: the latitude, 10° more for winter use and 10° less for summer use."""
    return min(max(abs(latitude_deg) + _TILT_OFFSET_DEG[season], 0.0), 90.0)


def _demand_units(demand: ReferenceDemand) -> float:
    """Dwellings, and hundreds of litres a day of other uses."""
    other_l_day = sum(line.litres_day_60c for line in demand.lines if not line.dwellings)
    return sum(line.dwellings for line in demand.lines) + other_l_day / 100


def usual_loop_m(system: System, demand: ReferenceDemand) -> float:
    """The length that a blank distribution loop is given, flow and return together."""
    needed = system in DWELLING_SYSTEMS + CENTRAL_SYSTEMS or demand.litres_day_60c > SMALL_DEMAND_L_DAY
    return LOOP_M_PER_UNIT * _demand_units(demand) if needed else 0.0


class _Blanks:
    """Fills the blanks of a project and keeps the list of what it assumed."""

    def __init__(self, spec: ProjectSpec) -> None:
        self._spec = spec
        self.assumptions: list[Assumption] = []

    def fill(self, path: str, default: _Value, rule: str) -> _Value:
        section, name = path.split(".")
        given = getattr(getattr(self._spec, section), name)
        if given is not None:
            return given
        if not isinstance(default, bool):
            default = round(default, 10)  # so that 50 × 2.3 is shown as 115
        self.assumptions.append(Assumption(path, default, rule))
        return default


def design_plant(
    spec: ProjectSpec, site: Site, rules: Rules, demand: ReferenceDemand
) -> tuple[Plant, tuple[Assumption, ...]]:
    """The plant that a project describes, and every value that had to be assumed for it."""
    blanks = _Blanks(spec)
    system = spec.system
    area_m2 = spec.field.collectors * spec.collector.area_m2
    dwellings = max(sum(line.dwellings for line in demand.lines), 1)
    tank_insulation_mm = pipes.least_insulation_mm(rules.dhw_insulation, math.inf, exterior=False)

    optimum_deg = float(round(optimum_tilt_deg(site.latitude_deg, spec.field.season)))
    tilt_deg = blanks.fill("field.tilt_deg", optimum_deg, "optimum_tilt")

    storage_l = blanks.fill("storage.volume_l", STORAGE_L_M2 * area_m2, "storage_per_area")
    if system == "dwelling_tanks":
        ordinary_ua_w_k, rule = dwellings * tank.standard_ua_w_k(storage_l / dwellings), "dwelling_tank_loss"
    else:
        ordinary_ua_w_k, rule = tank.insulated_ua_w_k(storage_l, tank_insulation_mm), "tank_loss"
    storage_ua_w_k = blanks.fill("storage.ua_w_k", ordinary_ua_w_k, rule)
    max_c, rule = (95.0, "relief_valve") if system == "thermosiphon" else (80.0, "storage_limit")
    storage_max_c = blanks.fill("storage.max_c", max_c, rule)

    flow_l_h = FLOW_L_H_M2 * area_m2 / spec.field.in_series
    if system != "thermosiphon":
        flow_l_h = blanks.fill("primary.flow_l_h", flow_l_h, "flow_per_area")
    primary_pipe = _primary_pipe(spec, rules, blanks, area_m2, flow_l_h)
    frost_c = min(site.climate.t_ambient_c) - FROST_MARGIN_K
    glycol = blanks.fill("primary.glycol_fraction", fluid.glycol_fraction_for(frost_c), "frost")
    per_m2, rule = (COIL_M2_M2 * COIL_W_M2_K, "coil") if system in COIL_SYSTEMS else (PLATE_W_K_M2, "plate_exchanger")
    exchanger_w_k = blanks.fill("primary.exchanger_w_k", per_m2 * area_m2, rule)
    height_m = 0.0 if system == "thermosiphon" else 6.0 if demand.litres_day_60c <= SMALL_DEMAND_L_DAY else 15.0
    static_height_m = blanks.fill("primary.static_height_m", height_m, "static_height")

    loop = _distribution_pipe(spec, rules, blanks, demand)
    hours_day = 24.0
    if loop and system not in DWELLING_SYSTEMS:
        hours_day = blanks.fill("distribution.hours_day", 24.0, "continuous_recirculation")
    set_point_c = blanks.fill("distribution.set_point_c", REFERENCE_DHW_C, "reference_temperature")
    exchangers_kw = 0.0
    if system == "dwelling_exchangers":
        each_kw = blanks.fill("distribution.dwelling_exchanger_kw", DWELLING_EXCHANGER_KW, "dwelling_exchanger")
        exchangers_kw = dwellings * each_kw

    heaters = dwellings if system in DWELLING_SYSTEMS else 1
    each_l, rule = _backup_tank_l(spec, demand.litres_day_60c / heaters)
    backup_tank_l = blanks.fill("backup.tank_volume_l", heaters * each_l, rule)
    backup_tank_ua_w_k = spec.backup.tank_ua_w_k or 0.0
    if backup_tank_l:
        each_w_k = tank.insulated_ua_w_k(backup_tank_l / heaters, tank_insulation_mm)
        backup_tank_ua_w_k = blanks.fill("backup.tank_ua_w_k", heaters * each_w_k, "tank_loss")

    plant = Plant(
        system=system,
        collector=spec.collector,
        collectors=spec.field.collectors,
        in_series=spec.field.in_series,
        tilt_deg=tilt_deg,
        azimuth_deg=spec.field.azimuth_deg,
        flow_kg_s=flow_l_h * fluid.density_kg_l(glycol) / 3600,
        fluid_cp_j_kg_k=fluid.specific_heat_j_kg_k(glycol),
        primary_pipe=primary_pipe,
        exchanger_w_k=exchanger_w_k,
        storage_l=storage_l,
        storage_ua_w_k=storage_ua_w_k,
        storage_max_c=storage_max_c,
        dwellings=dwellings,
        distribution_pipe=loop,
        distribution_hours_day=hours_day,
        set_point_c=set_point_c,
        dwelling_exchangers_kw=exchangers_kw,
        backup_tank_l=backup_tank_l,
        backup_tank_ua_w_k=backup_tank_ua_w_k,
        room_c=ROOM_C,
        backup=_backup(spec, blanks),
        pool=_pool(spec, blanks),
        glycol_fraction=glycol,
        static_height_m=static_height_m,
        demand_units=_demand_units(demand),
        storage_excess_ua_w_k=max(round(storage_ua_w_k - ordinary_ua_w_k, 9), 0.0),
    )
    return plant, tuple(blanks.assumptions)


def _pipe(length_m: float, diameter_mm: float, insulation_mm: float, losing_diameter_mm: float) -> Pipe:
    return Pipe(
        length_m=length_m,
        diameter_mm=diameter_mm,
        insulation_mm=insulation_mm,
        ua_w_k=length_m * pipes.loss_w_m_k(losing_diameter_mm, insulation_mm),
        volume_l=length_m * pipes.content_l_m(diameter_mm),
    )


def _primary_pipe(spec: ProjectSpec, rules: Rules, blanks: _Blanks, area_m2: float, flow_l_h: float) -> Pipe:
    """A pipe that is sized here loses heat as the widest that its flow could be given.

    The loss then grows smoothly with the field, and a step to the next size never costs more than a collector adds.
    """
    if spec.system == "thermosiphon":
        length_m, rule, least_mm = 2 + 1.5 * math.sqrt(area_m2), "thermosiphon_length", 22.0
    else:
        length_m, rule, least_mm = 10 + 4 * math.sqrt(area_m2), "primary_length", pipes.COMMERCIAL_DIAMETERS_MM[0]
    length_m = blanks.fill("primary.pipe_length_m", length_m, rule)
    needed_mm = pipes.needed_diameter_mm(flow_l_h)
    sized_mm = pipes.commercial_diameter_mm(max(needed_mm, least_mm))
    diameter_mm = blanks.fill("primary.pipe_diameter_mm", sized_mm, "primary_diameter")
    rite_mm = pipes.least_insulation_mm(rules.primary_insulation, diameter_mm, exterior=True)
    insulation_mm = blanks.fill("primary.insulation_mm", rite_mm, "rite_exterior")
    losing_mm = spec.primary.pipe_diameter_mm or max(pipes.LARGEST_STEP * needed_mm, least_mm)
    return _pipe(length_m, diameter_mm, insulation_mm, losing_mm)


def _distribution_pipe(spec: ProjectSpec, rules: Rules, blanks: _Blanks, demand: ReferenceDemand) -> Pipe | None:
    usual_m = usual_loop_m(spec.system, demand)
    length_m = blanks.fill("distribution.pipe_length_m", usual_m, "loop_length" if usual_m else "no_loop")
    if not length_m:
        return None
    diameter_mm = blanks.fill("distribution.pipe_diameter_mm", LOOP_DIAMETER_MM, "loop_diameter")
    rite_mm = pipes.least_insulation_mm(rules.dhw_insulation, diameter_mm, exterior=False)
    insulation_mm = blanks.fill("distribution.insulation_mm", rite_mm, "rite_interior")
    return _pipe(length_m, diameter_mm, insulation_mm, diameter_mm)


def _backup_tank_l(spec: ProjectSpec, litres_day: float) -> tuple[float, str]:
    """The tank of one backup that serves so many litres a day, and the rule that gives it."""
    small = litres_day <= SMALL_DEMAND_L_DAY and spec.system not in CENTRAL_SYSTEMS
    if small and spec.backup.kind in ("natural_gas", "lpg", "district") and not spec.backup.tank_ua_w_k:
        return 0.0, "instantaneous_backup"
    if spec.backup.kind in ("electricity", "heat_pump"):
        return max(10.0 * math.ceil(litres_day / 10), 50.0), "backup_tank_day"
    return max(10.0 * math.ceil(litres_day / 20), 80.0), "backup_tank_half_day"


def _backup(spec: ProjectSpec, blanks: _Blanks) -> Backup:
    if spec.backup.kind == "heat_pump":
        preparation_c = blanks.fill("backup.preparation_c", 45.0, "scop_rating")
        return Backup(heat_per_final_kwh=spec.backup.scop_dhw or 1.0, preparation_c=preparation_c)
    efficiency = blanks.fill("backup.efficiency", BACKUP_EFFICIENCY[spec.backup.kind], "backup_efficiency")
    return Backup(heat_per_final_kwh=efficiency)


def _pool(spec: ProjectSpec, blanks: _Blanks) -> Pool | None:
    if spec.pool is None:
        return None
    return Pool(
        surface_m2=spec.pool.surface_m2,
        volume_m3=spec.pool.volume_m3,
        water_c=spec.pool.water_c,
        hall_c=blanks.fill("pool.hall_c", min(spec.pool.water_c + 1, 30.0), "hall_temperature"),
        hall_humidity=blanks.fill("pool.hall_humidity", 0.6, "hall_humidity"),
        cover=blanks.fill("pool.cover", False, "no_cover"),
        open_hours_day=blanks.fill("pool.open_hours_day", 12.0, "pool_hours"),
        renewal_fraction_day=blanks.fill("pool.renewal_fraction_day", 0.025, "pool_renewal"),
    )
