"""The solar side: the planes, the storage and the primary circuit."""

import math
from typing import Any

from solarcore.climate.types import Site
from solarcore.components import fluid, pipes, tank
from solarcore.components._tank_label import usual_ua_w_k
from solarcore.components.exchanger import COIL_SYSTEMS, COIL_W_M2_K
from solarcore.design._blanks import Blanks, pipe, stated_ua_w_k
from solarcore.design._building import SMALL_DEMAND_L_DAY, dwellings_in
from solarcore.design._hot_water import tank_insulation_mm
from solarcore.fields.ground import ground
from solarcore.findings import InputError
from solarcore.plant import Pipe, Plane, Rows
from solarcore.results import ReferenceDemand
from solarcore.rules import Rules
from solarcore.spec import FieldSpec, PlaneSpec, ProjectSpec, Season
from solarcore.systems import PARTS

STORAGE_L_M2 = 75.0
FLOW_L_H_M2 = 50.0
PLATE_W_K_M2 = 100.0
COIL_M2_M2 = 0.2
DWELLING_EXCHANGER_KW = 40.0
FROST_MARGIN_K = 23.0
"""Below the coldest month's mean: 18 K to a record frost, and 5 K to spare."""
COLLECTOR_LENGTH_M = 2.1
"""An ordinary flat plate, standing upright."""
MOST_IN_BATTERY = 10
"""Collectors between one pair of valves, and in a usual row."""
_TILT_OFFSET_DEG: dict[Season, float] = {"year": 0.0, "winter": 10.0, "summer": -10.0}

NO_SOLAR_SIDE: dict[str, Any] = {
    "collectors": 0,
    "in_series": 1,
    "storage_tanks": 0,
    "primary_pipe": Pipe(length_m=0.0, diameter_mm=0.0, insulation_mm=0.0, ua_w_k=0.0, volume_l=0.0),
    **dict.fromkeys(("tilt_deg", "azimuth_deg", "flow_kg_s", "fluid_cp_j_kg_k", "exchanger_w_k"), 0.0),
    **dict.fromkeys(("storage_l", "storage_ua_w_k", "storage_max_c", "dwelling_exchangers_kw"), 0.0),
}


def optimum_tilt_deg(latitude_deg: float, season: Season) -> float:
    """HE4's reference tilt: the latitude, 10° more for winter use and 10° less for summer use."""
    return min(max(abs(latitude_deg) + _TILT_OFFSET_DEG[season], 0.0), 90.0)


def solar_side(spec: ProjectSpec, site: Site, rules: Rules, demand: ReferenceDemand, blanks: Blanks) -> dict[str, Any]:
    """Those fields of a :class:`Plant`."""
    parts, field, primary = PARTS[spec.system], spec.field, spec.primary
    area_m2 = field.all_collectors * spec.collector.area_m2
    dwellings = max(dwellings_in(demand), 1)
    planes = _planes(field, site, blanks)
    storage = _storage(spec, rules, blanks, area_m2, dwellings)

    flow_l_h = FLOW_L_H_M2 * area_m2 / field.in_series
    if parts.pump:
        flow_l_h = blanks.fill("primary.flow_l_h", primary.flow_l_h, flow_l_h, "flow_per_area")
    circuits = 1 if parts.pump else storage["storage_tanks"]
    primary_pipe = _primary_pipe(spec, rules, blanks, area_m2, flow_l_h, circuits, planes)
    frost_c = min(site.climate.t_ambient_c) - FROST_MARGIN_K
    glycol = blanks.fill(
        "primary.glycol_fraction", primary.glycol_fraction, fluid.glycol_fraction_for(frost_c), "frost"
    )
    per_m2, rule = (PLATE_W_K_M2, "plate_exchanger")
    if spec.system in COIL_SYSTEMS:
        per_m2, rule = COIL_M2_M2 * COIL_W_M2_K, parts.exchanger or ""
    exchanger_w_k = blanks.fill("primary.exchanger_w_k", primary.exchanger_w_k, per_m2 * area_m2, rule)
    height_m = 0.0
    if parts.pump:
        height_m = 6.0 if demand.litres_day_60c <= SMALL_DEMAND_L_DAY else 15.0
        height_m = blanks.fill("primary.static_height_m", primary.static_height_m, height_m, "static_height")
    each_kw = 0.0
    if parts.dwelling_part == "exchanger":
        given_kw = spec.distribution.dwelling_exchanger_kw
        each_kw = blanks.fill(
            "distribution.dwelling_exchanger_kw", given_kw, DWELLING_EXCHANGER_KW, "dwelling_exchanger"
        )
    return {
        "collectors": field.all_collectors,
        "in_series": field.in_series,
        "planes": planes,
        "tilt_deg": planes[0].tilt_deg,
        "azimuth_deg": field.azimuth_deg,
        "soiling_loss": field.soiling_loss,
        "flow_kg_s": flow_l_h * fluid.density_kg_l(glycol) / 3600,
        "fluid_cp_j_kg_k": fluid.specific_heat_j_kg_k(glycol),
        "glycol_fraction": glycol,
        "primary_pipe": primary_pipe,
        "exchanger_w_k": exchanger_w_k,
        "static_height_m": primary.static_height_m or height_m,
        "dwelling_exchangers_kw": dwellings * each_kw,
        **storage,
    }


def _planes(field: FieldSpec, site: Site, blanks: Blanks) -> tuple[Plane, ...]:
    optimum_deg = float(round(optimum_tilt_deg(site.latitude_deg, field.season)))
    first_deg = blanks.fill("field.tilt_deg", field.tilt_deg, optimum_deg, "optimum_tilt")
    given: dict[str, FieldSpec | PlaneSpec] = {"field": field}
    given |= {f"field.other_planes.{at}": plane for at, plane in enumerate(field.other_planes)}
    in_rows = {path for path, one in given.items() if field.mounting == "general" and _row_count(one, field) > 1}
    length_m = COLLECTOR_LENGTH_M
    if in_rows:
        length_m = blanks.fill("field.collector_length_m", field.collector_length_m, length_m, "collector_length")
    planes = []
    for path, one in given.items():
        tilt_deg = first_deg if one is field else blanks.fill(f"{path}.tilt_deg", one.tilt_deg, first_deg, "same_tilt")
        rows = _rows(one, field, path, tilt_deg, length_m, site, blanks) if path in in_rows else None
        planes.append(Plane(collectors=one.collectors, tilt_deg=tilt_deg, azimuth_deg=one.azimuth_deg, rows=rows))
    return tuple(planes)


def usual_rows(collectors: int) -> int:
    """A battery to a row, until the field would be much deeper than it is wide."""
    return min(math.ceil(collectors / MOST_IN_BATTERY), math.ceil(math.sqrt(collectors)))


def _row_count(given: FieldSpec | PlaneSpec, field: FieldSpec) -> int:
    if given.row_spacing_m:
        return given.rows or given.collectors
    return given.rows or (usual_rows(given.collectors) if field.lay_out_rows else 1)


def _rows(
    given: FieldSpec | PlaneSpec,
    field: FieldSpec,
    path: str,
    tilt_deg: float,
    length_m: float,
    site: Site,
    blanks: Blanks,
) -> Rows:
    usual = ground(
        lines=1, in_series=1, gross_area_m2=1.0, length_m=length_m, tilt_deg=tilt_deg, latitude_deg=site.latitude_deg
    )
    usual_m = math.ceil(round(10 * usual.row_pitch_m, 6)) / 10
    spacing_m = blanks.fill(f"{path}.row_spacing_m", given.row_spacing_m, usual_m, "row_spacing")
    if round(spacing_m - (footprint_m := usual.row_pitch_m - usual.row_gap_m), 6) < 0:
        raise InputError(f"{path}.row_spacing_m", "rows_overlap", value=spacing_m, limit=footprint_m)
    rule = "row_each" if given.row_spacing_m else "usual_rows"
    count = blanks.fill(f"{path}.rows", given.rows, _row_count(given, field), rule)
    return Rows(count=min(count, given.collectors), spacing_m=spacing_m, length_m=length_m)


def _storage(spec: ProjectSpec, rules: Rules, blanks: Blanks, area_m2: float, dwellings: int) -> dict[str, Any]:
    parts, given, insulation_mm = PARTS[spec.system], spec.storage, tank_insulation_mm(rules)
    volume_l = blanks.fill("storage.volume_l", given.volume_l, STORAGE_L_M2 * area_m2, "storage_per_area")
    if parts.dwelling_part == "tank":
        tanks = dwellings
        fitted_w_k = tanks * max(tank.standard_ua_w_k(volume_l / tanks), usual_ua_w_k(volume_l / tanks, insulation_mm))
    else:
        tanks = given.tanks or 1
        fitted_w_k = max(tank.insulated_ua_w_k(volume_l, insulation_mm), usual_ua_w_k(volume_l, insulation_mm))
    stated_w_k = stated_ua_w_k(volume_l, tanks, given.ua_w_k, given.loss_w, given.energy_class)
    usual_w_k = tanks * usual_ua_w_k(volume_l / tanks, insulation_mm)
    ua_w_k = blanks.fill("storage.ua_w_k", stated_w_k, usual_w_k, "tank_loss")
    max_c, rule = (80.0, "storage_limit") if parts.pump else (95.0, "relief_valve")
    return {
        "storage_l": volume_l,
        "storage_tanks": tanks,
        "storage_ua_w_k": ua_w_k,
        "storage_excess_ua_w_k": max(round(ua_w_k - fitted_w_k, 9), 0.0),
        "storage_max_c": blanks.fill("storage.max_c", given.max_c, max_c, rule),
    }


def _primary_pipe(
    spec: ProjectSpec,
    rules: Rules,
    blanks: Blanks,
    area_m2: float,
    flow_l_h: float,
    circuits: int,
    planes: tuple[Plane, ...],
) -> Pipe:
    """A pipe that is sized here loses heat as the widest that its flow could be given.

    The loss then grows smoothly with the field, and a step to the next size never costs more than a collector adds.
    """
    given = spec.primary
    if PARTS[spec.system].pump:
        length_m, rule, least_mm = 10 + 4 * math.sqrt(area_m2), "primary_length", pipes.COMMERCIAL_DIAMETERS_MM[0]
        depth_m = sum((one.rows.count - 1) * one.rows.spacing_m for one in planes if one.rows)
        if 10 + 2 * depth_m > length_m:
            length_m, rule = 10 + 2 * depth_m, "primary_along_rows"
    else:
        length_m, rule, least_mm = circuits * (2 + 1.5 * math.sqrt(area_m2 / circuits)), "thermosiphon_length", 22.0
    length_m = blanks.fill("primary.pipe_length_m", given.pipe_length_m, length_m, rule)
    needed_mm = pipes.needed_diameter_mm(flow_l_h / circuits)
    sized_mm = pipes.commercial_diameter_mm(max(needed_mm, least_mm))
    diameter_mm = blanks.fill("primary.pipe_diameter_mm", given.pipe_diameter_mm, sized_mm, "primary_diameter")
    rite_mm = pipes.least_insulation_mm(rules.primary_insulation, diameter_mm, exterior=True)
    insulation_mm = blanks.fill("primary.insulation_mm", given.insulation_mm, rite_mm, "rite_exterior")
    losing_mm = given.pipe_diameter_mm or max(pipes.LARGEST_STEP * needed_mm, least_mm)
    return pipe(length_m, diameter_mm, insulation_mm, losing_mm)
