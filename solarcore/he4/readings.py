"""What the signer of a report should know: how the law was read for this project, and what else it asks."""

from collections.abc import Iterator

from solarcore.design._solar import usual_rows
from solarcore.findings import Notice, Rank
from solarcore.he4._asks import asks, pool_asks
from solarcore.he4._case import Project
from solarcore.he4._enlargement import served_first
from solarcore.he4._sources import boiler_could_top_up, top_up_share
from solarcore.he4._supplies import lacks_pool_scop
from solarcore.he4.checks import HORIZONTAL_BELOW_DEG, judged_mounting, judged_seasons, low_demand_months
from solarcore.he4.contribution import (
    LEAST_PREPARATION_C,
    LEAST_SCOP,
    _draws_exhaust_air,
    heat_pump_share,
    usable_waste_heat_kwh_year,
)
from solarcore.he4.demand import centralisation_factor
from solarcore.he4.doubts import _engine_doubts, _new_generator_doubts, _source_doubts, plant_doubts
from solarcore.he4.requirement import _topped_up_from_c, climate_zone, minimum_bands, zone_of
from solarcore.methods.result import MethodResult
from solarcore.plant import Pool
from solarcore.results import Verdict
from solarcore.units import REFERENCE_DHW_C, Monthly

SOLAR_KW_M2 = 0.7
METERED_ABOVE_KW = 14.0


def readings(project: Project, result: MethodResult, verdict: Verdict) -> tuple[Notice, ...]:
    """Only those that bear on this project, those that bear on its verdict first."""
    notices = (
        *_evidence(project, result, verdict),
        *_new_generator_doubts(project, result, verdict),
        *_source_doubts(project, verdict),
        *plant_doubts(project),
        *_engine_doubts(project, result),
        *asks(project, verdict),
        *pool_asks(project, result, verdict),
        *_scope(project),
        *_layout(project),
        *_demand(project),
        *(_renewables(project, verdict) if project.rules.edition == "he4-2019" else _solar_only(project, verdict)),
        *_duties(project),
    )
    once = (notice for at, notice in enumerate(notices) if notice not in notices[:at])
    return tuple(sorted(once, key=lambda notice: notice.rank != "verdict"))


def _evidence(project: Project, result: MethodResult, verdict: Verdict) -> Iterator[Notice]:
    if not project.rules.verified:
        yield Notice("unverified_tables", {"edition": project.rules.edition}, "verdict")
    if project.plant.collectors and not project.spec.collector.certified:
        yield Notice("uncertified_collector", rank="verdict")
    if verdict.method == "metasol":
        yield Notice("metasol_own_fit" if result.own_fit else "metasol_units_inferred")
    if verdict.method == "fchart":
        yield Notice("fchart_losses")
    site = project.resource.site
    if site.tilted_kwh_m2_day or site.weather:
        yield Notice("own_climate")


def _scope(project: Project) -> Iterator[Notice]:
    spec, asked = project.spec, project.requirement
    if asked.scope == "enlargement":
        yield Notice("enlargement_increase", {"share": asked.demand_share})
        if served_first(project, project.supply) is not None:
            yield Notice("new_generator_first")
        if spec.works.ordinance_fraction:
            yield Notice("ordinance_on_increase")
    if spec.works.kind == "enlargement" and project.rules.edition == "he4-2006":
        yield Notice("enlargement_whole_building")
    if spec.works.ordinance_fraction and spec.pool:
        yield Notice("ordinance_on_pool", {"ordinance": spec.works.ordinance_fraction})


def _layout(project: Project) -> Iterator[Notice]:
    field, planes = project.spec.field, project.plant.planes
    if any(judged_mounting(field.mounting, plane.tilt_deg) != field.mounting for plane in planes):
        yield Notice("horizontal_not_superposed", {"limit": HORIZONTAL_BELOW_DEG})
    if planes and len(judged_seasons(field.season, project.spec.demand.occupancy)) > 1:
        yield Notice("season_not_shown")
    stated = (field.rows, *(one.rows for one in field.other_planes))
    blank = [at for at, one in enumerate(planes) if not (stated[at] or one.rows) and usual_rows(one.collectors) > 1]
    if field.mounting == "general" and blank:
        yield Notice("rows_unstated", {"path": f"field.other_planes.{blank[0] - 1}.rows" if blank[0] else "field.rows"})
    if len(planes) > 1:
        yield Notice("planes_on_one_pump")
    if field.collectors and not planes:
        yield Notice("field_left_out")


def _months(shares: Monthly, below: float) -> str:
    """Their numbers, as ``1,2,12``."""
    return ",".join(str(number) for number, share in enumerate(shares, 1) if share < below)


def _demand(project: Project) -> Iterator[Notice]:
    spec, rules, plant = project.spec, project.rules, project.plant
    forgone = centralisation_factor(plant.dwellings, "central", rules)
    if forgone < project.demand.centralisation_factor and not spec.demand.single_family:
        yield Notice("no_centralisation", {"factor": forgone})
    if spec.demand.occupancy and min(spec.demand.occupancy) < 1:
        if rules.edition == "he4-2013":
            yield Notice("occupancy_ignored")
        elif project.demand.has_dwellings:
            yield Notice("dwellings_always_full")
        if min(project.load.litres_day_60c) < project.demand.litres_day_60c - 1e-6:
            yield Notice("threshold_at_full_occupancy")
            if closed := _months(spec.demand.occupancy, 1e-9):
                homes = project.demand.has_dwellings
                yield Notice("uses_closed_months" if homes else "closed_months", {"months": closed}, "verdict")
    if plant.pool and (unheated := _months(plant.pool.occupancy, 1.0)):
        whole = set(plant.pool.occupancy) <= {0.0, 1.0}
        yield Notice("pool_closed_months" if whole else "pool_partly_closed", {"months": unheated}, "verdict")
    if rules.edition == "he4-2006" and any(
        line.use in ("gym", "laundry", "restaurant") for line in project.demand.lines
    ):
        yield Notice("upper_end_of_range")
    if any(assumption.rule == "instantaneous_backup" for assumption in project.assumptions):
        yield Notice("backup_without_tank")


def _rank_by(verdict: Verdict, name: str) -> Rank:
    """What holds a source back bears on the verdict where its minimum is missed."""
    return "verdict" if any(check.id == name and check.status == "fail" for check in verdict.checks) else "advice"


def _heat_pumps(project: Project, verdict: Verdict) -> Iterator[Notice]:
    plant, rank = project.plant, _rank_by(verdict, "minimum")
    assumed = {assumption.path for assumption in project.assumptions}
    share = top_up_share(verdict.contribution.sources, verdict.contribution.demand_kwh)
    pv_withheld = any(project.supply.pv_kwh) and boiler_could_top_up(verdict.contribution.sources)
    for path, backup in zip(("backup", "backup.second"), plant.generators, strict=False):
        if backup.preparation_c is None:
            continue
        scop, rated_c = backup.heat_per_final_kwh, backup.preparation_c
        if _draws_exhaust_air(backup):
            yield Notice("exhaust_air_not_renewable", {"path": f"{path}.catalog"}, rank)
        elif not heat_pump_share(scop, backup.drive, rated_c):
            values = {"scop": scop, "limit": LEAST_SCOP[backup.drive], "t_c": LEAST_PREPARATION_C}
            yield Notice("heat_pump_not_renewable", values, rank)
        elif share and rated_c < plant.set_point_c:
            values = {"rated_c": rated_c, "set_point_c": plant.set_point_c, "share": share}
            if any((one.preparation_c or plant.set_point_c) > rated_c for one in plant.generators):
                values["other_generator"] = True
            if pv_withheld:
                values["pv_withheld"] = True
            if f"{path}.preparation_c" in assumed:
                yield Notice("heat_pump_rating_unstated", {**values, "path": f"{path}.preparation_c"}, rank)
            else:
                yield Notice("heat_pump_topped_up", values, rank)
    listed = any(backup.rating != "declared" for backup in plant.generators)
    if listed and plant.recirculation and "distribution.pipe_length_m" in assumed:
        yield Notice("recirculation_unstated", {"path": "distribution.pipe_length_m"}, rank)
    if (pool := project.spec.pool) and pool.scop and not heat_pump_share(pool.scop):
        values = {"scop": pool.scop, "limit": LEAST_SCOP["electric"]}
        yield Notice("pool_heat_pump_not_renewable", values, _rank_by(verdict, "pool_minimum"))
    if any(lacks_pool_scop(project.spec, backup) for backup in plant.generators):
        yield Notice("pool_scop_unstated", {"path": "pool.scop"}, _rank_by(verdict, "pool_minimum"))


def _renewables(project: Project, verdict: Verdict) -> Iterator[Notice]:
    spec, behind = project.spec, project.supply
    yield from _heat_pumps(project, verdict)
    generators = [one for one in verdict.contribution.sources if one.carrier]
    if behind.renewable_share and (heat_kwh := sum(sum(one.heat_kwh) for one in generators)):
        code = "backup_counts_for_increase" if project.requirement.scope == "enlargement" else "backup_counts"
        yield Notice(code, {"share": sum(verdict.contribution.backup_kwh) / heat_kwh})
    if spec.backup.pv_kwh_year:
        yield Notice("pv_by_month" if behind.electricity_share else "pv_needs_electric_backup")
    if spec.pv and spec.pv.share is None and spec.pv.other_services_kwh_year is None:
        yield Notice("pv_share_unstated", {"path": "pv.share"}, _rank_by(verdict, "minimum"))
    elif spec.pv:
        yield Notice("pv_up_to_use" if spec.pv.share is not None else "pv_shared")
        if (pool_kwh := sum(behind.other_services_kwh or ()) - (spec.pv.other_services_kwh_year or 0.0)) > 1:
            yield Notice("pv_shared_with_pool", {"kwh": pool_kwh}, _rank_by(verdict, "minimum"))
    recovered_kwh = usable_waste_heat_kwh_year(spec.backup, dwellings=False, pool=spec.pool)
    if recovered_kwh:
        yield Notice("waste_heat_by_month")
        usable_kwh = usable_waste_heat_kwh_year(spec.backup, dwellings=project.demand.has_dwellings, pool=spec.pool)
        if usable_kwh < recovered_kwh:
            yield Notice("waste_heat_capped", {"kwh": usable_kwh})
        if pool_kwh := sum(project.pool_supply.waste_heat_kwh):
            yield Notice("waste_heat_to_pool", {"kwh": pool_kwh, "rest": sum(project.whole_supply.waste_heat_kwh)})
    if project.plant.pool:
        yield Notice("pool_full_minimum")


def _solar_only(project: Project, verdict: Verdict) -> Iterator[Notice]:
    spec, rules = project.spec, project.rules
    behind = project.whole_supply
    if behind.renewable_share or spec.pv or any(behind.pv_kwh) or any(behind.waste_heat_kwh):
        yield Notice("only_solar_counts")
    if spec.pv:
        yield Notice("pv_not_counted", {"path": "pv.panels"})
    if verdict.status == "not_required":
        return
    own_zone = zone_of(project.resource.site.climate.ghi_kwh_m2_day, rules)
    if stated := spec.works.solar_zone:
        code = "zone_stated" if stated == project.requirement.zone else "zone_not_lowered"
        yield Notice(code, {"stated": stated, "zone": climate_zone(project.resource.site, rules)})
    elif own_zone != project.requirement.zone:
        yield Notice("zone_not_relaxed", {"zone": project.requirement.zone, "own_zone": own_zone})
    if rules.edition == "he4-2013":
        yield Notice("orientation_two_ways")
    litres, bands = project.demand.litres_day_60c, minimum_bands(spec, rules, project.plant)
    rated_c = _topped_up_from_c(project.plant)
    if rated_c is not None and project.requirement.hot_water_applies and bands != minimum_bands(spec, rules):
        yield Notice("joule_table_for_top_up", {"rated_c": rated_c, "set_point_c": project.plant.set_point_c})
    if any(band.to_l_day == litres for band in bands):
        yield Notice("on_band_limit", {"litres": litres})
    if any(check.id == "overheating_protection" and check.values["months"] for check in verdict.checks):
        yield Notice("overproduction_reading")
    if not project.plant.pool and (months := sum(low_demand_months(project.load.litres_day_60c))):
        yield Notice("low_demand_months", {"months": months})


def _duties(project: Project) -> Iterator[Notice]:
    plant = project.plant
    plants = plant.dwellings if plant.kit_each else 1  # Each house's kit is a plant of its own.
    power_kw = round(SOLAR_KW_M2 * plant.area_m2 / plants, 9)
    if power_kw > METERED_ABOVE_KW:
        yield Notice("metering", {"power_kw": power_kw, "limit": METERED_ABOVE_KW})
    if plant.set_point_c < REFERENCE_DHW_C:
        only_dwellings = all(use == "dwelling" for use, _ in project.load.use_shares)
        # Elsewhere the law asks for 60 °C, at which the losses and a heat pump's share would be others.
        rank: Rank = "advice" if only_dwellings else "verdict"
        yield Notice("low_set_point" if only_dwellings else "legionella", {"t_c": plant.set_point_c}, rank)
    if plant.pool and not _within_rite(plant.pool):
        yield Notice("pool_outside_rite", rank="verdict" if _lowers_demand(plant.pool) else "advice")


def _lowers_demand(pool: Pool) -> bool:
    """Whether it leaves RITE's conditions on the side that helps the verdict."""
    return pool.water_c < 24 or round(pool.hall_c - pool.water_c, 6) > 2 or pool.hall_humidity > 0.65


def _within_rite(pool: Pool) -> bool:
    warmer_k = round(pool.hall_c - pool.water_c, 6)
    hall_fits = pool.hall_c <= 30 and warmer_k <= 2 and (warmer_k >= 1 or pool.hall_c == 30)
    return 24 <= pool.water_c <= 30 and hall_fits and pool.hall_humidity < 0.65
