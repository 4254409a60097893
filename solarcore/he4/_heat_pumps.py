"""How far a heat pump's rating holds: up to its temperature and, for a catalogue COP, within its test."""

import numpy as np

from solarcore.design._hot_water import usual_tank_l
from solarcore.findings import Values
from solarcore.plant import Backup, Load, Plant
from solarcore.results import ReferenceDemand
from solarcore.units import DAYS_IN_MONTH, Monthly, monthly

TAPPING_KWH_DAY = {
    **{"3XS": 0.345, "XXS": 2.1, "XS": 2.1, "S": 2.1, "M": 5.845},
    **{"L": 11.655, "XL": 19.07, "XXL": 24.53, "3XL": 46.76, "4XL": 93.52},
}
"""The heat that each profile of EN 16147 draws."""
LOSSES_LOST_AT_K = 5.0
"""With the set point this far above the rating, the tank and the loop are too hot for the heat pump to make up."""
_MOST_TANK = 2.0
"""Times the volume that a test's mixed water implies, which is only an estimate."""


def reach_kwh(rated_c: float, set_point_c: float, load: Load, t_mains_c: Monthly) -> Monthly:
    """The part of each month's gross demand that lies under a rated temperature."""
    mains_c = np.array(t_mains_c)
    band = np.clip((rated_c - mains_c) / (set_point_c - mains_c), 0.0, 1.0)
    kept = 1 - min(max((set_point_c - rated_c) / LOSSES_LOST_AT_K, 0.0), 1.0)
    return monthly(band * load.drawn_kwh + kept * np.add(load.backup_tank_loss_kwh, load.recirculation_loss_kwh))


def beyond_its_test(backup: Backup, plant: Plant, load: Load, demand: ReferenceDemand) -> Values | None:
    """Why a catalogue COP cannot prove compliance here, if it cannot. It must meet a full house on a dull day."""
    if backup.model is None or backup.rating == "declared" or not backup.share:
        return None
    if plant.recirculation:
        return {"cause": "recirculation"}
    own_l = backup.units * usual_tank_l((backup,), 0.0)[0]
    if backup.model.mixed_water_40c_l and plant.backup_tank_l > _MOST_TANK * own_l:
        return {"cause": "tank"}
    tested_kwh = TAPPING_KWH_DAY.get(backup.model.load_profile.upper())
    if tested_kwh is None:
        return {"cause": "no_profile"}
    months = zip(load.net_kwh, DAYS_IN_MONTH, load.litres_day_60c, strict=True)
    full_day_kwh = demand.litres_day_60c * max(kwh / days / litres for kwh, days, litres in months if litres)
    each_kwh = backup.share * full_day_kwh / backup.units
    if plant.heaters > 1:
        homes = [line.litres_day_60c / line.dwellings for line in demand.lines if line.dwellings]
        each_kwh *= max(max(homes) * plant.dwellings / sum(line.litres_day_60c for line in demand.lines), 1.0)
    if round(each_kwh, 6) <= tested_kwh:
        return None
    return {"cause": "profile", "value": each_kwh, "limit": tested_kwh, "profile": backup.model.load_profile}
