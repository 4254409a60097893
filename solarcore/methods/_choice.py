"""What ``auto`` chooses. It looks at the building and the system, and never at the field."""

from solarcore.methods.metasol_equation import FITTED
from solarcore.plant import Load, Plant
from solarcore.spec import Method


def automatic(plant: Plant, load: Load) -> tuple[Method, str]:
    """METASOL where the building lies inside the paper's data and else the simulation, with the reason."""
    parts = plant.parts
    figures = {"litres_day": max(load.litres_day_60c)}
    if load.persons:
        figures["users"] = load.persons
    if parts.heaters != "one" and (plant.dwellings > 1 or dict(load.use_shares).keys() == {"dwelling"}):
        figures["dwellings"] = plant.dwellings
    reasons = {
        "thermosiphon": not parts.pump,
        "pool": plant.pool is not None,
        "small_building": any(round(value, 9) < FITTED[name][0] for name, value in figures.items()),
        "large_building": any(round(value, 9) > FITTED[name][1] for name, value in figures.items()),
        "recirculation": parts.heaters == "one" and plant.recirculation is not None,
    }
    reason = next((name for name, holds in reasons.items() if holds), None)
    return ("hourly", reason) if reason else ("metasol", "inside_data")
