"""The rules on the solar plant itself. They decide under 2006 and 2013; under 2019 they are good practice."""

from collections.abc import Sequence

from solarcore.climate.resource import yearly_irradiation_kwh_m2
from solarcore.climate.types import Resource, Site
from solarcore.components.exchanger import COIL_SYSTEMS, COIL_W_M2_K, RATING_DIFFERENCE_K
from solarcore.components.fluid import density_kg_l
from solarcore.design import optimum_tilt_deg
from solarcore.findings import Check, CheckStatus
from solarcore.methods.result import MethodResult
from solarcore.plant import Plant
from solarcore.results import PlaneResult
from solarcore.rules import ZONES, Rules
from solarcore.spec import Edition, FieldSpec, Mounting, Season
from solarcore.units import DAYS_IN_MONTH, Monthly

MOST_PRODUCTION = 1.1
MOST_MONTHS_OVER = 3
STORAGE_L_M2 = (50.0, 180.0)
"""Both ends are excluded."""
LOW_DEMAND_SHARE = 0.5
HORIZONTAL_BELOW_DEG = 5.0
"""The code gives no figure. This takes in the fall of a flat roof."""
SEASONAL_RATIO = 1.25
"""Of the occupancy in a season's six months to that in the others. The code gives no figure."""

_SERIES_M2_2006 = (10.0, 10.0, 8.0, 6.0, 6.0)
_FLOW_L_H_M2_2006 = (43.2, 72.0)
_ARTICLES = {
    "scope": ("§1", "§1", "§1.1"),
    "minimum": ("§3.1", "§2.2.1", "§2.1"),
    "method": ("§4", "§3.2", "§3.3.1"),
    "overproduction": (None, "§2.2.2", "§2.1"),
    "losses": (None, "§2.2.3", "§2.1"),
    "storage": (None, "§2.2.5", "§3.3.3"),
}
_EDITIONS: tuple[Edition, ...] = ("he4-2019", "he4-2013", "he4-2006")


def article(topic: str, edition: Edition) -> str:
    """Where an edition deals with a topic. For a rule that 2019 dropped, the article of 2013."""
    number = _ARTICLES[topic][_EDITIONS.index(edition)]
    return f"HE4 {edition[-4:]} {number}" if number else article(topic, "he4-2013")


def orientation_loss_2006(tilt_deg: float, azimuth_deg: float, optimum_deg: float) -> float:
    """1.2e-4·(β − β_opt)² + 3.5e-5·α², without the azimuth's term up to 15° of tilt."""
    azimuth_deg = (azimuth_deg + 180) % 360 - 180 if tilt_deg > 15 else 0.0
    return min(1.2e-4 * (tilt_deg - optimum_deg) ** 2 + 3.5e-5 * azimuth_deg**2, 1.0)


def orientation_loss(site: Site, tilt_deg: float, azimuth_deg: float, season: Season, edition: Edition) -> float:
    """By formula under 2006. Later editions give none: the greater of that one and the year's lost irradiation."""
    optimum_deg = optimum_tilt_deg(site.latitude_deg, season)
    by_formula = orientation_loss_2006(tilt_deg, azimuth_deg, optimum_deg)
    if edition == "he4-2006":
        return by_formula
    best_kwh_m2 = yearly_irradiation_kwh_m2(site, optimum_deg, 0.0)
    if not best_kwh_m2:
        return by_formula
    return max(by_formula, 1 - yearly_irradiation_kwh_m2(site, tilt_deg, azimuth_deg) / best_kwh_m2)


def judged_seasons(season: Season, occupancy: Monthly | None) -> tuple[Season, ...]:
    """A season's optimum tilt stands alone only where the occupancy shows that season."""
    summer, winter = (sum(occupancy[3:9]), sum(occupancy[:3] + occupancy[9:])) if occupancy else (1.0, 1.0)
    used, rest = (summer, winter) if season == "summer" else (winter, summer)
    return (season,) if season == "year" or used >= SEASONAL_RATIO * rest else (season, "year")


def judged_mounting(mounting: Mounting, tilt_deg: float) -> Mounting:
    """Superposition is never horizontal."""
    return "general" if mounting == "superposition" and tilt_deg < HORIZONTAL_BELOW_DEG else mounting


def _loss_checks(
    mounting: Mounting, tilt_deg: float, rules: Rules, orientation: float, shading: float, **more: int
) -> list[Check]:
    mounting = judged_mounting(mounting, tilt_deg)
    limit = rules.loss_limits[mounting]
    losses = {
        "orientation_loss": (orientation, limit.orientation_tilt),
        "shading_loss": (shading, limit.shading),
        "total_loss": (orientation + shading, limit.total),
    }
    return [
        Check(
            name,
            _status(round(value, 9) < most, rules.edition),
            article("losses", rules.edition),
            {"value": value, "limit": most, "mounting": mounting, **more},
        )
        for name, (value, most) in losses.items()
    ]


def layout_checks(
    field: FieldSpec,
    plant: Plant,
    rules: Rules,
    zone: str,
    orientation: float,
    shading: float,
    planes: Sequence[PlaneResult] = (),
) -> list[Check]:
    """The checks that no method's result bears on. With several ``planes``, the limits on losses hold for each."""
    edition = rules.edition
    checks = _loss_checks(field.mounting, plant.tilt_deg, rules, orientation, shading)
    if len(planes) > 1:
        checks = [
            check
            for number, one in enumerate(planes, 1)
            for check in _loss_checks(
                field.mounting, one.plane.tilt_deg, rules, one.orientation_loss, one.shading_loss, plane=number
            )
        ]
    low, high = STORAGE_L_M2
    values = {"value": plant.storage_l_m2, "low": low, "high": high, "area_m2": plant.area_m2}
    status = _status(low < plant.storage_l_m2 < high, edition)
    checks.append(Check("storage_ratio", status, article("storage", edition), values))
    return checks + _equipment_checks_2006(plant, zone) if edition == "he4-2006" else checks


def low_demand_months(litres_day: Monthly) -> list[bool]:
    """Months whose daily demand is more than 50 % below the mean of the rest of the year."""
    year_l = sum(litres * days for litres, days in zip(litres_day, DAYS_IN_MONTH, strict=True))
    return [
        round(litres - LOW_DEMAND_SHARE * (year_l - litres * days) / (365 - days), 6) < 0
        for litres, days in zip(litres_day, DAYS_IN_MONTH, strict=True)
    ]


def overproduction_checks(
    potential_kwh: Monthly, demand_kwh: Monthly, litres_day: Monthly, field: FieldSpec, edition: Edition
) -> list[Check]:
    """Months of low demand are left out of the two limits, but need protection like any other."""
    months = list(zip(potential_kwh, demand_kwh, low_demand_months(litres_day), strict=True))
    ratios = {n: round(made / used, 9) for n, (made, used, low) in enumerate(months, 1) if used and not low}
    worst = max(ratios, key=ratios.__getitem__)
    over = sum(ratio > 1 for ratio in ratios.values())
    exposed = sum(low or round(made - used, 6) > 0 for made, used, low in months)
    where = article("overproduction", edition)
    return [
        Check(
            "overproduction_peak",
            _status(ratios[worst] <= MOST_PRODUCTION, edition),
            where,
            {"value": ratios[worst], "limit": MOST_PRODUCTION, "month": worst},
        ),
        Check(
            "overproduction_months",
            _status(over <= MOST_MONTHS_OVER, edition),
            where,
            {"months": over, "limit": MOST_MONTHS_OVER},
        ),
        Check(
            "overheating_protection",
            _status(not exposed or field.overheating != "none", edition),
            where,
            {"months": exposed, "measure": field.overheating},
        ),
    ]


def plant_efficiency_check(result: MethodResult, plant: Plant, resource: Resource, litres_day: Monthly) -> Check:
    """2006 only: solar heat over the irradiation on the field, in the months of use, must be above 20 %."""
    months = zip(resource.tilted_kwh_m2_day, DAYS_IN_MONTH, litres_day, strict=True)
    incident_kwh = plant.area_m2 * sum(daily * days for daily, days, litres in months if litres or plant.pool)
    solar_kwh = sum(result.solar_kwh) + sum(result.pool_solar_kwh or ())
    value = solar_kwh / incident_kwh if incident_kwh else 0.0
    return _check_2006("plant_efficiency", "§3.3.1", value, 0.2, met=round(value, 9) > 0.2)


def _equipment_checks_2006(plant: Plant, zone: str) -> list[Check]:
    collector = plant.collector
    checks = [
        _check_2006("collector_efficiency", "§3.3.1", collector.eta0, 0.4, met=collector.eta0 >= 0.4),
        _check_2006("collector_loss", "§3.3.2", collector.a1, 10.0, met=collector.a1 < 10),
    ]
    if plant.in_series > 1:
        series_m2, most_m2 = round(plant.in_series * collector.area_m2, 9), _SERIES_M2_2006[ZONES.index(zone)]
        checks.append(_check_2006("series_area", "§3.3.2", series_m2, most_m2, met=series_m2 <= most_m2))
    if plant.system in COIL_SYSTEMS:
        coil = round(plant.exchanger_w_k / COIL_W_M2_K / plant.area_m2, 9)
        checks.append(_check_2006("coil_area", "§3.3.4", coil, 0.15, met=coil >= 0.15))
    else:
        power = round(plant.exchanger_w_k * RATING_DIFFERENCE_K / plant.area_m2, 9)
        checks.append(_check_2006("exchanger_power", "§3.3.4", power, 500.0, met=power >= 500))
    if plant.system != "thermosiphon":
        flow = round(plant.flow_kg_s * 3600 / density_kg_l(plant.glycol_fraction) * plant.in_series / plant.area_m2, 6)
        low, high = _FLOW_L_H_M2_2006
        # Only advice: the maker's figure, which is not known here, overrides the range.
        status: CheckStatus = "pass" if low <= flow <= high else "advice"
        checks.append(Check("primary_flow", status, "HE4 2006 §3.3.5", {"value": flow, "low": low, "high": high}))
    return checks


def _check_2006(name: str, number: str, value: float, limit: float, *, met: bool) -> Check:
    return Check(name, "pass" if met else "fail", f"HE4 2006 {number}", {"value": value, "limit": limit})


def _status(met: bool, edition: Edition) -> CheckStatus:
    return "pass" if met else "advice" if edition == "he4-2019" else "fail"
