"""Hot water demand: the reference litres of the code's tables, and the heat that they take month by month."""

from solarcore.findings import InputError
from solarcore.plant import Load, Plant
from solarcore.results import _DWELLING_USES, DemandLine, ReferenceDemand
from solarcore.rules import Rules
from solarcore.spec import DemandSpec, System
from solarcore.systems import PARTS
from solarcore.units import DAYS_IN_MONTH, REFERENCE_DHW_C, WATER_KWH_L_K, Monthly, monthly

DWELLING_USES = _DWELLING_USES
FULL_OCCUPANCY: Monthly = (1.0,) * 12


def persons_in_dwelling(bedrooms: int, rules: Rules) -> float:
    """A studio counts as one bedroom. Beyond the table, 2006 counts a person a bedroom; later editions stop rising."""
    table = rules.persons_by_bedrooms
    if bedrooms > len(table):
        return float(bedrooms) if rules.edition == "he4-2006" else table[-1]
    return table[max(bedrooms, 1) - 1]


def centralisation_factor(dwellings: int, system: System, rules: Rules) -> float:
    """2013 orders it for every multi-family building. Under 2019 only a central backup earns it."""
    if rules.edition != "he4-2013" and PARTS[system].heaters != "central":
        return 1.0
    return next((factor for fewest, factor in reversed(rules.centralisation) if dwellings >= fewest), 1.0)


def reference_demand(demand: DemandSpec, system: System, rules: Rules) -> ReferenceDemand:
    """Litres a day at 60 °C and full occupancy."""
    dwellings = sum(group.count for group in demand.dwellings)
    lines = []
    for group in demand.dwellings:
        if group.count:
            use = "dwelling"
            if use not in rules.litres_by_use:
                use = "single_family" if dwellings == 1 or demand.single_family else "multi_family"
            persons = group.count * persons_in_dwelling(group.bedrooms, rules)
            lines.append(_line(use, persons, rules, dwellings=group.count, bedrooms=group.bedrooms))
    for index, entry in enumerate(demand.uses):
        if entry.use not in rules.litres_by_use:
            raise InputError(f"demand.uses.{index}.use", "unknown_use", use=entry.use, edition=rules.edition)
        lines.append(_line(entry.use, entry.persons, rules))
    if demand.other_l_day:
        lines.append(DemandLine(use="other", persons=0.0, litres_each=0.0, litres_day_60c=demand.other_l_day))

    factor = 1.0 if demand.single_family else centralisation_factor(dwellings, system, rules)
    # Rounded, so that a sum which is 5,000 on paper is 5,000 when its band is chosen.
    litres = round(sum(_centralised_l_day(line, factor) for line in lines), 6)
    if litres <= 0:
        raise InputError("demand", "no_demand")
    return ReferenceDemand(lines=tuple(lines), centralisation_factor=factor, litres_day_60c=litres)


def net_demand_kwh(litres_day_60c: Monthly, t_mains_c: Monthly) -> Monthly:
    return monthly(
        litres * days * WATER_KWH_L_K * (REFERENCE_DHW_C - mains)
        for litres, days, mains in zip(litres_day_60c, DAYS_IN_MONTH, t_mains_c, strict=True)
    )


def monthly_load(demand: ReferenceDemand, plant: Plant, t_mains_c: Monthly, occupancy: Monthly | None = None) -> Load:
    """Occupancy scales the other uses, and never the dwellings.

    The backup's tank and the recirculation lose heat in full in every month in which the building is used.
    """
    use_shares = _use_shares(demand)
    homes = dict(use_shares).get("dwelling", 0.0)
    used = [share + homes * (1 - share) for share in occupancy or FULL_OCCUPANCY]
    litres = monthly(demand.litres_day_60c * share for share in used)
    rise_k = max(plant.set_point_c - plant.room_c, 0.0)

    def loss_kwh(ua_w_k: float, hours_day: float) -> Monthly:
        daily_kwh = ua_w_k * rise_k * hours_day / 1000
        return monthly(daily_kwh * days * (share > 0) for days, share in zip(DAYS_IN_MONTH, used, strict=True))

    loop, net_kwh = plant.recirculation, net_demand_kwh(litres, t_mains_c)
    return Load(
        litres_day_60c=litres,
        net_kwh=net_kwh,
        branch_loss_kwh=monthly(plant.branch_loss * kwh for kwh in net_kwh),
        backup_tank_loss_kwh=loss_kwh(plant.backup_tank_ua_w_k, 24.0),
        recirculation_loss_kwh=loss_kwh(loop.ua_w_k if loop else 0.0, plant.distribution_hours_day),
        use_shares=use_shares,
        persons=sum(line.persons for line in demand.lines),
    )


def _line(use: str, persons: float, rules: Rules, dwellings: int = 0, bedrooms: int = 0) -> DemandLine:
    each = rules.litres_by_use[use]
    return DemandLine(
        use=use,
        persons=persons,
        litres_each=each,
        litres_day_60c=persons * each,
        dwellings=dwellings,
        bedrooms=bedrooms,
    )


def _centralised_l_day(line: DemandLine, factor: float) -> float:
    return line.litres_day_60c * (factor if line.dwellings else 1.0)


def _use_shares(demand: ReferenceDemand) -> tuple[tuple[str, float], ...]:
    litres: dict[str, float] = {}
    for line in demand.lines:
        use = "dwelling" if line.use in DWELLING_USES else line.use
        litres[use] = litres.get(use, 0.0) + _centralised_l_day(line, demand.centralisation_factor)
    total = sum(litres.values())
    return tuple((use, amount / total) for use, amount in litres.items() if amount)


def _follows_occupancy(load: Load, demand: ReferenceDemand) -> bool:
    """Whether some month is calculated at less than the full demand."""
    return min(load.litres_day_60c) < demand.litres_day_60c - 1e-6
