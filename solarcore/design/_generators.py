"""The generators, with a catalogue heat pump's rating chosen for the site."""

from dataclasses import replace
from typing import Literal

from solarcore.climate.types import MonthlyClimate
from solarcore.design._blanks import Blanks
from solarcore.findings import InputError
from solarcore.plant import Backup
from solarcore.spec import BackupKind, BackupSpec, GeneratorSpec, HeatPumpModel
from solarcore.units import daily_mean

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
LEAST_PREPARATION_C = 45.0
WARMER_FROM_C = 14.0
COLDER_BELOW_C = 7.0
"""Of the year's mean air. They are the air temperatures of EN 16147's warmer and average tests."""
_BELOW_GROUND = ("ground", "water", "ground_or_water")
_Rating = tuple[Literal["average", "warmer", "colder"], float]


def generators(backup: BackupSpec, climate: MonthlyClimate, heaters: int, blanks: Blanks) -> tuple[Backup, ...]:
    first = _generator(backup, "backup", climate, heaters, blanks)
    if backup.second is None:
        return (first,)
    share = 1.0 if backup.share is None else backup.share
    second = _generator(backup.second, "backup.second", climate, heaters, blanks)
    return replace(first, share=share), replace(second, share=1 - share)


def _generator(given: GeneratorSpec, path: str, climate: MonthlyClimate, heaters: int, blanks: Blanks) -> Backup:
    if given.kind != "heat_pump":
        efficiency = blanks.fill(
            f"{path}.efficiency", given.efficiency, BACKUP_EFFICIENCY[given.kind], "backup_efficiency"
        )
        network_share = (given.renewable_share or 0.0) if given.kind == "district" else 0.0
        return Backup(kind=given.kind, heat_per_final_kwh=efficiency, network_share=network_share, units=heaters)
    model = given.model
    if model is None:
        rated_c = blanks.fill(f"{path}.preparation_c", given.preparation_c, LEAST_PREPARATION_C, "scop_rating")
        return Backup(
            kind="heat_pump",
            drive=given.drive,
            heat_per_final_kwh=given.scop_dhw or 1.0,
            preparation_c=rated_c,
            units=given.units or heaters,
        )
    units = blanks.fill(f"{path}.units", given.units, heaters, "one_for_each_heater")
    listed = Backup(kind="heat_pump", heat_per_final_kwh=1.0, preparation_c=model.rated_c, model=model, units=units)
    if given.scop_dhw:
        return replace(listed, heat_per_final_kwh=given.scop_dhw, preparation_c=given.preparation_c or model.rated_c)
    rating, cop = _rating(model, daily_mean(climate.t_ambient_c), path)
    return replace(listed, heat_per_final_kwh=cop, rating=rating)


def certified_cop(model: HeatPumpModel, climate: MonthlyClimate) -> float:
    """The site's rating, or else the average one, to hold a declared SCOP against."""
    try:
        return _rating(model, daily_mean(climate.t_ambient_c), "")[1]
    except InputError:
        return model.cop_average


def _rating(model: HeatPumpModel, air_c: float, path: str) -> _Rating:
    if model.source in _BELOW_GROUND:  # The test is the same in every climate, so a higher COP is on a warmer source.
        return "average", min(filter(None, (model.cop_average, model.cop_warmer, model.cop_colder)))
    air_c = round(air_c, 9)
    if air_c >= COLDER_BELOW_C:
        return (
            ("warmer", model.cop_warmer)
            if air_c >= WARMER_FROM_C and model.cop_warmer
            else ("average", model.cop_average)
        )
    if not model.cop_colder:
        raise InputError(f"{path}.scop_dhw", "colder_rating_missing", value=air_c, limit=COLDER_BELOW_C)
    return "colder", model.cop_colder
