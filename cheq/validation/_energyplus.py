"""The plants that are held against EnergyPlus. Every value is stated here or in their table: no rule fills a blank."""

import csv
import math
from collections.abc import Mapping
from functools import cache

from cheq.paths import FIXTURES_DIR
from cheq.validation._plants import FLAT_PLATE, Inputs, real_site
from solarcore.climate.resource import solar_resource
from solarcore.components import pipes
from solarcore.he4.demand import monthly_load
from solarcore.plant import Pipe, Plant
from solarcore.results import DemandLine, ReferenceDemand
from solarcore.systems import PARTS
from solarcore.units import WATER_CP_J_KG_K

PLANTS_FILE = FIXTURES_DIR / "validation" / "energyplus-plants.csv"
RESULTS_FILE = FIXTURES_DIR / "validation" / "energyplus-results.json"

_FLOW_KG_H_M2 = 50.0
_EXCHANGER_W_M2_K = {"coil": 60.0, "plates": 100.0}
"""For each m² of collector."""
_PRIMARY_W_M_K, _LOOP_W_M_K, _LOOP_MM = 0.25, 0.2, 22.0
_DWELLING_L_DAY, _DWELLING_EXCHANGER_KW = 112.5, 40.0

_site = cache(real_site)


def _pipe(length_m: float, diameter_mm: float, w_m_k: float) -> Pipe:
    volume_l = length_m * math.pi * pipes.bore_mm(diameter_mm) ** 2 / 4000
    return Pipe(
        length_m=length_m, diameter_mm=diameter_mm, insulation_mm=30.0, ua_w_k=w_m_k * length_m, volume_l=volume_l
    )


def _inputs(row: Mapping[str, str]) -> Inputs:
    system = next(name for name in PARTS if name == row["system"])
    given = {name: float(text) for name, text in row.items() if name not in ("name", "year", "system", "use")}
    area_m2 = given["collectors"] * FLAT_PLATE.area_m2
    exchangers = round(given["litres_day"] / _DWELLING_L_DAY) if PARTS[system].dwelling_part == "exchanger" else 0
    plant = Plant(
        system=system,
        collector=FLAT_PLATE,
        collectors=int(given["collectors"]),
        in_series=1,
        tilt_deg=given["tilt_deg"],
        azimuth_deg=given["azimuth_deg"],
        flow_kg_s=_FLOW_KG_H_M2 * area_m2 / 3600,
        fluid_cp_j_kg_k=WATER_CP_J_KG_K,
        primary_pipe=_pipe(given["primary_m"], given["primary_mm"], _PRIMARY_W_M_K),
        exchanger_w_k=_EXCHANGER_W_M2_K[str(PARTS[system].exchanger)] * area_m2,
        storage_l=given["storage_l"],
        storage_ua_w_k=given["storage_w_k"],
        storage_max_c=80.0,
        # Dwellings with tanks all draw alike, and so act as one: EnergyPlus has no valve for each coil.
        dwellings=exchangers or 1,
        distribution_pipe=_pipe(given["loop_m"], _LOOP_MM, _LOOP_W_M_K) if given["loop_m"] else None,
        distribution_hours_day=24.0,
        set_point_c=60.0,
        dwelling_exchangers_kw=_DWELLING_EXCHANGER_KW * exchangers,
        backup_tank_l=given["backup_l"],
        backup_tank_ua_w_k=given["backup_w_k"],
        room_c=20.0,
        soiling_loss=0.0,
        branch_loss=0.05,
    )
    line = DemandLine(use=row["use"], persons=0.0, litres_each=0.0, litres_day_60c=given["litres_day"])
    demand = ReferenceDemand(lines=(line,), centralisation_factor=1.0, litres_day_60c=given["litres_day"])
    site = _site(row["year"])
    load = monthly_load(demand, plant, site.climate.t_mains_c)
    return Inputs(plant, load, solar_resource(site, plant.tilt_deg, plant.azimuth_deg, 0.0))


def plants() -> dict[str, Inputs]:
    """By a name that includes the weather year."""
    rows = csv.DictReader(PLANTS_FILE.read_text("utf-8").splitlines())
    return {f"{row['name']}, {row['year']}": _inputs(row) for row in rows}


def solar_fraction(given: Inputs, figures: Mapping[str, float]) -> float:
    """EnergyPlus's, from its figures for the year: the share of the gross demand that the backup does not give."""
    gross_kwh = sum(given.load.gross_kwh)
    return 1 - figures["backup_kwh"] / gross_kwh if given.plant.backup_tank_l else figures["taps_kwh"] / gross_kwh
