"""Inputs that help the verdict and look like slips. They are calculated as given, and named beside the verdict.

The limits are this program's own judgement of what is unusual. None is in the code.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from solarcore.climate.resource import yearly_irradiation_kwh_m2
from solarcore.climate.types import Site
from solarcore.components.tank import standard_ua_w_k
from solarcore.design import usual_loop_m
from solarcore.design._building import panels_stand_apart, served_as, shares_heaters
from solarcore.design._generators import certified_cop
from solarcore.findings import Notice
from solarcore.he4 import _supplies
from solarcore.he4._case import Project
from solarcore.he4._enlargement import old_generators
from solarcore.he4._heat_pumps import beyond_its_test
from solarcore.he4._sources import NONE, sources
from solarcore.he4.contribution import contribution
from solarcore.he4.verdict import _deciding_results, meets
from solarcore.methods.result import MethodResult
from solarcore.plant import Backup, Plant
from solarcore.results import Verdict
from solarcore.spec import FieldSpec, PlaneSpec, ProjectSpec
from solarcore.units import HOURS_IN_YEAR, daily_mean

_LOOP_NEEDED_M = 30.0
"""Flow and return to a tap 15 m away."""
_LEAST_LOOP_SHARE = 0.25
_LEAST_RECIRCULATION_H = 8.0
_LEAST_LOOP_W_M_K = 0.12
"""With RITE's insulation a 28 mm loop loses 0.20, and a 15 mm one 0.15."""
_LEAST_PRIMARY_W_M_K = 0.10
_NO_CONDENSING = ("electricity", "district", "coal")
"""Other fuels can pass 100 % of their lower heating value."""
_LARGEST_KIT_M2 = 12.0
_LEAST_HEATER_L = 30.0
_LEAST_LOSS_SHARE = 0.25
"""Of an ordinary tank's."""
_MOST_OF_POOL = 2.0
"""Times a pool's demand. A dehumidifier gives back the heat of evaporation and its compressor's work."""
_MOST_LESS_SHADE = 0.1
_NEARLY_SOUTH_DEG = 30.0
_MOST_GROWTH = 10.0
"""Times an enlargement's initial demand."""
_MOST_PV = 4.0
"""Times the hot water demand."""
_LEAST_PV_TANK = 0.5
"""Of a day's litres."""
_MOST_OUTDOOR_COP = 3.4
"""No water heater of the catalogue that is known to be rated on outdoor air at 7 °C does better."""
_MOST_DROP_M = 200.0
_MOST_WARMER_K = 3.0
_MOST_SUNNIER = 0.15


def _least_loss_w_k(volume_l: float, tanks: int) -> float:
    return _LEAST_LOSS_SHARE * tanks * standard_ua_w_k(volume_l / tanks)


def plant_doubts(project: Project) -> Iterator[Notice]:
    return (replace(notice, rank="verdict") for notice in _plant_doubts(project))


def _pooled_houses(spec: ProjectSpec, plant: Plant) -> int:
    """How many houses are calculated as one, though no central plant serves them. Otherwise 1."""
    return plant.dwellings if spec.demand.single_family and plant.parts.heaters != "central" else 1


def _houses_differ(project: Project) -> bool:
    spec, plant = project.spec, project.plant
    houses = _pooled_houses(spec, plant)
    sizes = {line.bedrooms for line in project.demand.lines if line.dwellings}
    counts = [0 if plant.parts.solar_loop else plant.collectors]
    counts += [plant.storage_tanks if plant.parts.exchanger == "jacket" else 0]
    counts += [one.units or 0 for one in (spec.backup, spec.backup.second) if one and one.kind == "heat_pump"]
    return houses > 1 and (len(sizes) > 1 or any(count % houses for count in counts))


def _plant_doubts(project: Project) -> Iterator[Notice]:
    spec, plant = project.spec, project.plant
    loop, shared = plant.distribution_pipe, shares_heaters(spec, project.demand)
    usual_m = usual_loop_m(served_as(spec, project.demand), project.demand, spec.demand.floors, shared=shared)
    if shared:
        yield Notice("fewer_heaters", {"dwellings": plant.dwellings})
    if _houses_differ(project):
        yield Notice("unequal_houses")
    if usual_m > _LOOP_NEEDED_M and loop is None:
        yield Notice("no_distribution_loop")
    if loop and loop.length_m < _LEAST_LOOP_SHARE * usual_m:
        yield Notice("short_loop", {"value": loop.length_m, "usual": usual_m})
    if loop and plant.distribution_hours_day < _LEAST_RECIRCULATION_H:
        yield Notice("brief_recirculation", {"hours": plant.distribution_hours_day})
    if not plant.parts.pump and plant.storage_tanks == 1 and plant.area_m2 > _LARGEST_KIT_M2:
        yield Notice("large_kit", {"path": "field.kits", "value": plant.area_m2})
    yield from _pipe_doubts(project)

    backup, storage = spec.backup, spec.storage
    if not plant.backup_tank_l and any(one.kind == "heat_pump" for one in plant.generators):
        yield Notice("heat_pump_without_tank")
    yield from _rating_doubts(project)
    each_l = plant.backup_tank_l / plant.heaters
    if backup.tank_volume_l and plant.heaters > 1 and each_l < _LEAST_HEATER_L:
        yield Notice("small_backup_tanks", {"litres": plant.backup_tank_l, "heaters": plant.heaters, "each": each_l})
    typed = plant.backup_tank_l and (backup.tank_ua_w_k is not None or backup.tank_loss_w is not None)
    if typed and plant.backup_tank_ua_w_k < _least_loss_w_k(plant.backup_tank_l, plant.backup_tanks):
        yield Notice("low_backup_loss", {"value": plant.backup_tank_ua_w_k, "litres": plant.backup_tank_l})
    typed = plant.storage_l and (storage.ua_w_k is not None or storage.loss_w is not None)
    if typed and plant.storage_ua_w_k < _least_loss_w_k(plant.storage_l, plant.storage_tanks):
        yield Notice("low_storage_loss", {"value": plant.storage_ua_w_k, "litres": plant.storage_l})

    yield from _waste_heat_doubts(project)
    yield from _panel_doubts(project)

    works, field = spec.works, spec.field
    if works.kind != "enlargement" and works.initial_l_day:
        yield Notice("enlargement_left_out")
    if project.requirement.scope == "small_enlargement" and _all_generators_new(project):
        yield Notice("new_generator_in_small_enlargement", {"path": "works.kind", "edition": project.rules.edition})
    initial_l, now_l = works.initial_l_day or 0.0, project.demand.litres_day_60c
    if project.requirement.scope == "small_enlargement" and now_l > _MOST_GROWTH * initial_l:
        yield Notice("tiny_initial_demand", {"path": "works.initial_l_day", "value": initial_l, "litres": now_l})
    if backup.pv_kwh_year > _MOST_PV * (kwh := sum(project.load.gross_kwh)):
        yield Notice("pv_beyond_demand", {"path": "backup.pv_kwh_year", "value": backup.pv_kwh_year, "kwh": kwh})
    if (works.ordinance_name or works.ordinance_source) and not works.ordinance_fraction:
        yield Notice("ordinance_without_minimum", {"path": "works.ordinance_fraction"})
    planes: tuple[FieldSpec | PlaneSpec, ...] = (field, *field.other_planes)
    spaced = any((one.rows or 0) > 1 or one.row_spacing_m for one in planes)
    if plant.collectors and field.mounting != "general" and spaced:
        yield Notice("rows_left_out")


def _all_generators_new(project: Project) -> bool:
    old = old_generators(project)
    return False in old and True not in old


def _new_generator_doubts(project: Project, result: MethodResult, verdict: Verdict) -> Iterator[Notice]:
    """Replacing all the generation puts the whole building in scope (HE4 2019 §1 b), and not only its increase."""
    if project.requirement.scope != "enlargement" or not _all_generators_new(project):
        return
    behind, limit = _supplies.counted(project.whole_supply, project.rules), project.requirement.hot_water_fraction
    for one in _deciding_results(project, result, verdict):
        share = contribution(project.load.gross_kwh, one.solar_kwh if one.can_certify else NONE, behind).fraction
        if not meets(share, limit):
            yield Notice(
                "new_generator_in_enlargement",
                {"path": "works.kind", "value": share, "limit": limit, "edition": project.rules.edition},
                "verdict",
            )
            return


def _pipe_doubts(project: Project) -> Iterator[Notice]:
    plant, given = project.plant, project.spec.distribution
    described = given.pipe_diameter_mm or given.hours_day
    if described and given.pipe_length_m is None and plant.distribution_pipe is None:
        yield Notice("loop_without_length", {"path": "distribution.pipe_length_m"})
    for section, pipe, least in (
        ("distribution", plant.distribution_pipe, _LEAST_LOOP_W_M_K),
        ("primary", plant.primary_pipe, _LEAST_PRIMARY_W_M_K),
    ):
        if pipe and pipe.ua_w_k < least * pipe.length_m:
            blank = getattr(project.spec, section).insulation_mm is None
            path = f"{section}.{'pipe_diameter_mm' if blank else 'insulation_mm'}"
            yield Notice("low_pipe_loss", {"path": path, "diameter": pipe.diameter_mm, "thickness": pipe.insulation_mm})


def _final_kwh(project: Project, generator: Backup) -> float:
    """What it would buy in a year with no other source."""
    return generator.share * sum(project.load.gross_kwh) / generator.heat_per_final_kwh


def _rating_doubts(project: Project) -> Iterator[Notice]:
    for path, one in zip(("backup", "backup.second"), project.plant.generators, strict=False):
        if one.kind in _NO_CONDENSING and one.heat_per_final_kwh > 1:
            yield Notice("efficiency_above_one", {"path": f"{path}.efficiency", "value": one.heat_per_final_kwh})
        if one.model is None or not one.share:
            continue
        scop, cop = one.heat_per_final_kwh, certified_cop(one.model, project.resource.site.climate)
        field, rated_c = f"{path}.scop_dhw", one.model.rated_c
        beyond = beyond_its_test(replace(one, rating="average"), project.plant, project.load, project.demand)
        resting_kwh = one.units * (one.model.standby_w or 0.0) * HOURS_IN_YEAR / 1000
        if scop > cop or (scop == cop and (one.preparation_c or 0.0) > rated_c):
            yield Notice("scop_above_certificate", {"path": field, "value": scop, "cop": cop, "t_c": rated_c})
        elif scop == cop and beyond and one.rating == "declared":
            yield Notice("certificate_retyped", {"path": field, "cop": cop})
        elif resting_kwh > (kwh := _final_kwh(project, one)):
            yield Notice("heat_pump_mostly_idle", {"path": f"{path}.catalog", "resting": resting_kwh, "kwh": kwh})


def _source_doubts(project: Project, verdict: Verdict) -> Iterator[Notice]:
    """A pass that counts a COP which was, or may have been, measured on a room's warm air."""
    works = project.spec.works
    by_ordinance = works.ordinance_fraction and works.ordinance_source == "renewable"
    if verdict.status != "complies" or not (project.rules.edition == "he4-2019" or by_ordinance):
        return
    paths = ("backup.catalog", "backup.second.catalog")
    for path, one, counted in zip(paths, project.plant.generators, project.whole_supply.generators, strict=False):
        model = one.model
        if model is None or not (one.share and counted.renewable_share) or one.heat_per_final_kwh < model.cop_average:
            continue
        is_unknown = model.source == "unstated" and not (model.cop_warmer or model.cop_colder)
        if model.source == "indoor_air":
            yield Notice("indoor_air_rating", {"path": path, "cop": model.cop_average}, "verdict")
        elif is_unknown and (model.has_lower_rating or model.cop_average > _MOST_OUTDOOR_COP):
            yield Notice("heat_source_unstated", {"path": path, "cop": model.cop_average}, "verdict")


def _is_engine(generator: Backup) -> bool:
    return generator.kind == "heat_pump" and generator.drive == "thermal"


def _recovered(project: Project) -> tuple[str, float]:
    """The field that gives all the recovered heat, and its figure."""
    backup, pool = project.spec.backup, project.spec.pool
    if pool and not backup.waste_heat_kwh_year:
        return "pool.waste_heat_kwh_year", pool.waste_heat_kwh_year
    return "backup.waste_heat_kwh_year", backup.waste_heat_kwh_year


def _recovers(project: Project) -> bool:
    return any(project.supply.waste_heat_kwh) or any(project.pool_supply.waste_heat_kwh)


def _engine_doubts(project: Project, result: MethodResult) -> Iterator[Notice]:
    """An engine gives off less than it burns, and it burns only for the heat that the other sources leave."""
    if project.spec.backup.waste_heat_source != "engine" or not _recovers(project):
        return
    if not any(map(_is_engine, project.plant.generators)):
        return
    met = sources(project.load.gross_kwh, result.solar_kwh, project.whole_supply)
    if project.pool_demand_kwh:
        met += sources(project.pool_demand_kwh, result.pool_solar_kwh or NONE, project.pool_supply)
    kwh = sum(sum(one.bought_kwh) for one in met if one.kind == "heat_pump" and one.carrier != "electricity")
    path, recovered_kwh = _recovered(project)
    if recovered_kwh > kwh:
        yield Notice("waste_heat_beyond_engine", {"path": path, "value": recovered_kwh, "kwh": kwh}, "verdict")


def _waste_heat_doubts(project: Project) -> Iterator[Notice]:
    if not _recovers(project):
        return
    backup, plant = project.spec.backup, project.plant
    path, recovered_kwh = _recovered(project)
    if backup.waste_heat_source == "engine":
        if not any(map(_is_engine, plant.generators)):
            yield Notice("waste_heat_without_engine")
    elif backup.waste_heat_source == "dehumidifier":
        if not plant.pool:
            yield Notice("dehumidifier_without_pool")
        elif recovered_kwh > _MOST_OF_POOL * (kwh := sum(project.pool_demand_kwh or ())):
            yield Notice("waste_heat_beyond_pool", {"path": path, "value": recovered_kwh, "kwh": kwh})


def _panel_doubts(project: Project) -> Iterator[Notice]:
    spec, field = project.spec, project.spec.field
    tank_l, day_l = project.plant.backup_tank_l, project.demand.litres_day_60c
    is_small = not tank_l or (spec.backup.tank_volume_l and tank_l < _LEAST_PV_TANK * day_l)
    has_resistance = any(one.kind == "electricity" for one in project.plant.generators)
    if is_small and has_resistance and (spec.pv or spec.backup.pv_kwh_year):
        yield Notice("panels_without_tank", {"path": "backup.tank_volume_l", "litres": tank_l, "day": day_l})
    if (pv := spec.pv) is None:
        is_shaded = field.obstacles or field.skyline or field.shading_loss
        if spec.backup.pv_kwh_year and is_shaded and not project.plant.collectors:
            yield Notice("shade_left_out", {"path": "backup.pv_kwh_year"})
        return
    own, theirs = project.pv_shading_loss, project.resource.shading_loss
    if panels_stand_apart(spec) and own < theirs - _MOST_LESS_SHADE:
        yield Notice("panels_less_shaded", {"path": "pv.shading_loss", "own": own, "theirs": theirs})
    is_blank = pv.tilt_deg is None and not pv.azimuth_deg
    if is_blank and field.mounting != "general" and abs(field.azimuth_deg) > _NEARLY_SOUTH_DEG:
        yield Notice("panels_face_south", {"path": "pv.azimuth_deg", "azimuth": field.azimuth_deg})


def _harsher_site(site: Site, usual: Site, town_altitude_m: float, limits_production: bool) -> Iterator[Notice]:
    """A colder or duller site costs collectors, and helps a plant under the limits on over-production."""
    if site.altitude_m > town_altitude_m + _MOST_DROP_M:
        rank: Literal["verdict", "advice"] = "verdict" if limits_production else "advice"
        yield Notice("high_altitude", {"value": site.altitude_m, "usual": town_altitude_m}, rank)
    own, given = site.climate, usual.climate
    colder_k = max(
        daily_mean(given.t_mains_c) - daily_mean(own.t_mains_c),
        daily_mean(given.t_ambient_c) - daily_mean(own.t_ambient_c),
    )
    duller = 1 - daily_mean(own.ghi_kwh_m2_day) / daily_mean(given.ghi_kwh_m2_day)
    if limits_production and (colder_k > _MOST_WARMER_K or duller > _MOST_SUNNIER):
        yield Notice("harsh_climate", {}, "verdict")


def site_doubts(
    site: Site, usual: Site, town_altitude_m: float, plane_deg: tuple[float, float], *, limits_production: bool = False
) -> Iterator[Notice]:
    """``usual`` is the same place as the dataset has it, and ``plane_deg`` the collectors' (tilt, azimuth)."""
    yield from _harsher_site(site, usual, town_altitude_m, limits_production)
    if site.altitude_m < town_altitude_m - _MOST_DROP_M:
        yield Notice("low_altitude", {"value": site.altitude_m, "usual": town_altitude_m}, "verdict")
    own, given = site.climate, usual.climate
    if (warmer_k := daily_mean(own.t_mains_c) - daily_mean(given.t_mains_c)) > _MOST_WARMER_K:
        yield Notice("warm_mains", {"excess": warmer_k}, "verdict")
    if (warmer_k := daily_mean(own.t_ambient_c) - daily_mean(given.t_ambient_c)) > _MOST_WARMER_K:
        yield Notice("warm_air", {"excess": warmer_k}, "verdict")
    ratio = daily_mean(own.ghi_kwh_m2_day) / daily_mean(given.ghi_kwh_m2_day)
    if site.tilted_kwh_m2_day:
        ratio = 365 * daily_mean(site.tilted_kwh_m2_day) / yearly_irradiation_kwh_m2(usual, *plane_deg)
    if ratio > 1 + _MOST_SUNNIER:
        yield Notice("high_irradiation", {"excess": ratio - 1}, "verdict")
