"""What the signer of a report should know: how the law was read for this project, and what else it asks."""

from collections.abc import Iterator

from solarcore.findings import Notice
from solarcore.he4._case import Project, has_dwellings
from solarcore.he4.band import band_warnings
from solarcore.he4.checks import HORIZONTAL_BELOW_DEG, judged_mounting, judged_seasons, low_demand_months
from solarcore.he4.contribution import LEAST_PREPARATION_C, LEAST_SCOP, renewable_share, usable_waste_heat_kwh_year
from solarcore.he4.demand import centralisation_factor
from solarcore.he4.doubts import plant_doubts
from solarcore.he4.requirement import minimum_bands, zone_of
from solarcore.methods.result import MethodResult
from solarcore.plant import Pool
from solarcore.results import Verdict
from solarcore.spec import CENTRAL_SYSTEMS
from solarcore.units import REFERENCE_DHW_C

SOLAR_KW_M2 = 0.7
METERED_ABOVE_KW = 14.0


def readings(project: Project, result: MethodResult, verdict: Verdict) -> tuple[Notice, ...]:
    """Only those that bear on this project, the gravest first."""
    return (
        *_evidence(project, result, verdict),
        *plant_doubts(project),
        *_scope(project),
        *_layout(project),
        *_demand(project),
        *(_renewables(project) if project.rules.edition == "he4-2019" else _solar_only(project, verdict)),
        *_duties(project),
    )


def _evidence(project: Project, result: MethodResult, verdict: Verdict) -> Iterator[Notice]:
    if not project.rules.verified:
        yield Notice("unverified_tables", {"edition": project.rules.edition})
    if not project.spec.collector.certified:
        yield Notice("uncertified_collector")
    if verdict.method == "metasol":
        yield Notice("metasol_own_fit" if result.own_fit else "metasol_units_inferred")
    yield from band_warnings(project, result, verdict)
    if verdict.method == "fchart":
        yield Notice("fchart_losses")
    site = project.resource.site
    if site.reference_ghi_kwh_m2_day or site.tilted_kwh_m2_day or site.weather:
        yield Notice("own_climate")


def _scope(project: Project) -> Iterator[Notice]:
    spec, asked = project.spec, project.requirement
    if asked.scope == "enlargement":
        yield Notice("enlargement_increase", {"share": asked.demand_share})
    if spec.works.kind == "enlargement" and project.rules.edition == "he4-2006":
        yield Notice("enlargement_whole_building")
    if ordinance := spec.works.ordinance_fraction:
        if not asked.hot_water_applies:
            yield Notice("ordinance_out_of_scope", {"ordinance": ordinance})
        else:
            code = "ordinance_raises" if ordinance > asked.code_fraction else "ordinance_lower"
            yield Notice(code, {"ordinance": ordinance, "minimum": asked.code_fraction})
        if asked.pool_fraction == ordinance:
            yield Notice("ordinance_on_pool", {"ordinance": ordinance})


def _layout(project: Project) -> Iterator[Notice]:
    field = project.spec.field
    if judged_mounting(field.mounting, project.plant.tilt_deg) != field.mounting:
        yield Notice("horizontal_not_superposed", {"limit": HORIZONTAL_BELOW_DEG})
    if len(judged_seasons(field.season, project.spec.demand.occupancy)) > 1:
        yield Notice("season_not_shown")


def _demand(project: Project) -> Iterator[Notice]:
    spec, rules, plant = project.spec, project.rules, project.plant
    forgone = centralisation_factor(plant.dwellings, "central", rules)
    if spec.system not in CENTRAL_SYSTEMS and forgone < 1:
        yield Notice("no_centralisation", {"factor": forgone})
    if spec.demand.occupancy and min(spec.demand.occupancy) < 1:
        yield Notice("occupancy_ignored" if rules.edition == "he4-2013" else "threshold_at_full_occupancy")
    if rules.edition == "he4-2006" and any(
        line.use in ("gym", "laundry", "restaurant") for line in project.demand.lines
    ):
        yield Notice("upper_end_of_range")
    if any(assumption.rule == "instantaneous_backup" for assumption in project.assumptions):
        yield Notice("backup_without_tank")


def _renewables(project: Project) -> Iterator[Notice]:
    backup, behind = project.spec.backup, project.supply
    if backup.kind == "heat_pump" and not behind.renewable_share:
        values = {"scop": backup.scop_dhw or 0.0, "limit": LEAST_SCOP[backup.drive], "t_c": LEAST_PREPARATION_C}
        yield Notice("heat_pump_not_renewable", values)
    if behind.renewable_share:
        yield Notice("backup_counts", {"share": behind.renewable_share})
    if backup.pv_kwh_year:
        yield Notice("pv_by_month" if behind.electricity_share else "pv_needs_electric_backup")
    if backup.waste_heat_kwh_year:
        yield Notice("waste_heat_by_month")
        usable_kwh = usable_waste_heat_kwh_year(backup, dwellings=has_dwellings(project.demand))
        if usable_kwh < backup.waste_heat_kwh_year:
            yield Notice("waste_heat_capped", {"kwh": usable_kwh})
    if project.plant.pool:
        yield Notice("pool_full_minimum")


def _solar_only(project: Project, verdict: Verdict) -> Iterator[Notice]:
    spec, rules = project.spec, project.rules
    if renewable_share(spec.backup, rules) or spec.backup.pv_kwh_year or spec.backup.waste_heat_kwh_year:
        yield Notice("only_solar_counts")
    if verdict.status == "not_required":
        return
    own_zone = zone_of(project.resource.site.climate.ghi_kwh_m2_day, rules)
    if own_zone != project.requirement.zone:
        yield Notice("zone_not_relaxed", {"zone": project.requirement.zone, "own_zone": own_zone})
    if rules.edition == "he4-2013":
        yield Notice("orientation_two_ways")
    litres = project.demand.litres_day_60c
    if any(band.to_l_day == litres for band in minimum_bands(spec, rules)):
        yield Notice("on_band_limit", {"litres": litres})
    if any(check.id == "overheating_protection" and check.values["months"] for check in verdict.checks):
        yield Notice("overproduction_reading")
    if not project.plant.pool and (months := sum(low_demand_months(project.load.litres_day_60c))):
        yield Notice("low_demand_months", {"months": months})


def _duties(project: Project) -> Iterator[Notice]:
    plant = project.plant
    power_kw = round(SOLAR_KW_M2 * plant.area_m2, 9)
    if power_kw > METERED_ABOVE_KW:
        yield Notice("metering", {"power_kw": power_kw, "limit": METERED_ABOVE_KW})
    if plant.set_point_c < REFERENCE_DHW_C:
        only_dwellings = all(use == "dwelling" for use, _ in project.load.use_shares)
        yield Notice("low_set_point" if only_dwellings else "legionella", {"t_c": plant.set_point_c})
    if plant.pool and not _within_rite(plant.pool):
        yield Notice("pool_outside_rite")


def _within_rite(pool: Pool) -> bool:
    warmer_k = round(pool.hall_c - pool.water_c, 6)
    hall_fits = pool.hall_c <= 30 and warmer_k <= 2 and (warmer_k >= 1 or pool.hall_c == 30)
    return 24 <= pool.water_c <= 30 and hall_fits and pool.hall_humidity < 0.65
