"""From a project with blanks to a whole plant. Each blank is filled by a named rule and reported as an assumption."""

from solarcore.climate.types import Site
from solarcore.design._blanks import Blanks
from solarcore.design._building import LOOP_M_PER_UNIT, SMALL_DEMAND_L_DAY, panels_stand_apart, usual_loop_m
from solarcore.design._generators import BACKUP_EFFICIENCY
from solarcore.design._hot_water import LOOP_DIAMETER_MM, hot_water_side
from solarcore.design._solar import (
    COIL_M2_M2,
    DWELLING_EXCHANGER_KW,
    FLOW_L_H_M2,
    FROST_MARGIN_K,
    NO_SOLAR_SIDE,
    PLATE_W_K_M2,
    STORAGE_L_M2,
    optimum_tilt_deg,
    solar_side,
)
from solarcore.findings import Assumption
from solarcore.plant import Plant, PvArray
from solarcore.results import ReferenceDemand
from solarcore.rules import Rules
from solarcore.spec import ProjectSpec, PvSpec
from solarcore.systems import PARTS

__all__ = [
    "BACKUP_EFFICIENCY",
    "COIL_M2_M2",
    "DWELLING_EXCHANGER_KW",
    "FLOW_L_H_M2",
    "FROST_MARGIN_K",
    "LOOP_DIAMETER_MM",
    "LOOP_M_PER_UNIT",
    "PLATE_W_K_M2",
    "ROOM_C",
    "SMALL_DEMAND_L_DAY",
    "STORAGE_L_M2",
    "design_plant",
    "optimum_tilt_deg",
    "usual_loop_m",
]

ROOM_C = 20.0
_PV_TILT_DEG = 30.0


def design_plant(
    spec: ProjectSpec, site: Site, rules: Rules, demand: ReferenceDemand
) -> tuple[Plant, tuple[Assumption, ...]]:
    """The plant that a project describes, and every value that had to be assumed for it."""
    blanks = Blanks()
    solar = solar_side(spec, site, rules, demand, blanks) if PARTS[spec.system].collectors else NO_SOLAR_SIDE
    plant = Plant(
        system=spec.system,
        collector=spec.collector,
        room_c=ROOM_C,
        **solar,
        **hot_water_side(spec, site, rules, demand, blanks),
        pv=_pv(spec.pv, spec, blanks) if spec.pv and rules.edition == "he4-2019" else None,
    )
    return plant, tuple(blanks.assumptions)


def _pv(pv: PvSpec, spec: ProjectSpec, blanks: Blanks) -> PvArray:
    tilt_deg = blanks.fill("pv.tilt_deg", pv.tilt_deg, _PV_TILT_DEG, "pv_tilt")
    loss = max(pv.shading_loss or 0.0, 0.0 if panels_stand_apart(spec) else spec.field.shading_loss)
    return PvArray(peak_kw=pv.peak_kw, tilt_deg=tilt_deg, azimuth_deg=pv.azimuth_deg, shading_loss=loss)
