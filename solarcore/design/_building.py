"""The distribution loop that a building usually has."""

import math

from solarcore.results import DemandLine, ReferenceDemand
from solarcore.spec import ProjectSpec, System
from solarcore.systems import PARTS

LOOP_M_PER_UNIT = 12.5
"""For each dwelling or 100 l/day: 2.5 W/K, the loop at which METASOL's units were settled. It fills no blank."""
SMALL_DEMAND_L_DAY = 500.0
"""Up to here one point of consumption needs no recirculation, and a gas heater needs no tank."""
LARGE_DEMAND_L_DAY = 1500.0
"""From here it has both."""

_LODGING_FLOORS = 4
# This program's own round figures: the floor area that hot water reaches for each person or unit, and its floors.
_SERVED = {
    **dict.fromkeys(("dwelling", "single_family", "multi_family"), (25.0, _LODGING_FLOORS)),
    **dict.fromkeys(("hotel_5", "hospital"), (25.0, _LODGING_FLOORS)),
    **dict.fromkeys(("hotel_4", "residence"), (20.0, _LODGING_FLOORS)),
    **dict.fromkeys(("hotel_3", "hotel_2", "guesthouse_1"), (15.0, _LODGING_FLOORS)),
    **dict.fromkeys(("hostel", "barracks", "prison", "health_centre"), (8.0, 2)),
    **dict.fromkeys(("gym", "changing_rooms", "school_shower", "factory", "campsite"), (1.5, 1)),
    **dict.fromkeys(("office", "school", "school_no_shower", "restaurant"), (0.5, 1)),
    **dict.fromkeys(("cafeteria", "laundry"), (0.1, 1)),
}
_UNKNOWN_M2_PER_L = 0.35
"""Where only litres are known, the building is taken for a hotel."""
_LENGTH_TO_WIDTH = 2.0


def _served(line: DemandLine) -> tuple[float, int]:
    if line.dwellings:
        return line.dwellings * (30.0 + 20.0 * max(line.bedrooms, 1)), _LODGING_FLOORS
    if line.use in _SERVED:
        each_m2, floors = _SERVED[line.use]
        return line.persons * each_m2, floors
    return _UNKNOWN_M2_PER_L * line.litres_day_60c, _LODGING_FLOORS


def usual_floors(demand: ReferenceDemand) -> int:
    return max(_served(line)[1] for line in demand.lines)


def largeness(litres_day: float) -> float:
    """From 0 to 1 between a small consumer and a large one, so that what a large one is assumed to have is no step."""
    return min(max((litres_day - SMALL_DEMAND_L_DAY) / (LARGE_DEMAND_L_DAY - SMALL_DEMAND_L_DAY), 0.0), 1.0)


def dwellings_in(demand: ReferenceDemand) -> int:
    return sum(line.dwellings for line in demand.lines)


def has_a_kit_each(spec: ProjectSpec, demand: ReferenceDemand) -> bool:
    return PARTS[spec.system].exchanger == "jacket" and 1 < dwellings_in(demand) <= (spec.storage.tanks or 1)


def served_as(spec: ProjectSpec, demand: ReferenceDemand) -> System:
    """The system whose heaters and loop it has. Behind their kits, houses are dwellings with a heater each."""
    return "heater" if spec.demand.single_family and has_a_kit_each(spec, demand) else spec.system


def shares_heaters(spec: ProjectSpec, demand: ReferenceDemand) -> bool:
    """Whether a system of a heater in each dwelling is given fewer heat pumps or tanks than there are dwellings."""
    backup = spec.backup
    counts = [backup.tanks, *(one.units for one in (backup, backup.second) if one and one.kind == "heat_pump")]
    return PARTS[served_as(spec, demand)].heaters == "each_dwelling" and any(
        count and count < dwellings_in(demand) for count in counts
    )


def loop_served(system: System, demand: ReferenceDemand, shared: bool = False) -> tuple[float, list[DemandLine]]:
    """How much of its usual loop a blank is given, and the part of the building that the loop serves."""
    parts, lines = PARTS[system], list(demand.lines)
    if parts.solar_loop or parts.heaters == "central" or shared:
        return 1.0, lines
    if parts.heaters == "each_dwelling" and dwellings_in(demand) > 1:
        lines = [line for line in lines if not line.dwellings]
    return largeness(sum(line.litres_day_60c for line in lines)), lines


def usual_loop_m(system: System, demand: ReferenceDemand, floors: int | None = None, *, shared: bool = False) -> float:
    """The length that a blank distribution loop is given, flow and return together.

    Mains of 2·L + 0.0125·L·B for a floor of L by B metres (EN 15316-3), and risers of 0.075 m for each m² of all
    floors (DIN V 4701-10). ``shared`` says that dwellings which should each have a heater share some.
    """
    share, lines = loop_served(system, demand, shared)
    area_m2 = sum(_served(line)[0] for line in lines)
    floor_m2 = area_m2 / (floors or usual_floors(demand))
    mains_m = 2 * math.sqrt(_LENGTH_TO_WIDTH * floor_m2) + 0.0125 * floor_m2
    return share * (mains_m + 0.075 * area_m2)


def panels_stand_apart(spec: ProjectSpec) -> bool:
    """Whether the panels have a shading loss of their own beside collectors, and so not the collectors' near shade."""
    return bool(PARTS[spec.system].collectors and spec.pv and spec.pv.shading_loss is not None)
