"""HE4 2019: the renewable share of the ministry's worked examples, and the demand of a house in Madrid."""

import csv
from collections.abc import Iterator, Mapping

from cheq.catalog.shipped import shipped_rules, shipped_site
from cheq.paths import FIXTURES_DIR
from cheq.validation import Case
from solarcore.he4.contribution import Supply, contribution, electricity_share, renewable_share
from solarcore.he4.demand import net_demand_kwh, reference_demand
from solarcore.rules import Rules
from solarcore.spec import BackupSpec, DemandSpec, Dwellings


def cases() -> Iterator[Case]:
    rules = shipped_rules("he4-2019")
    with (FIXTURES_DIR / "validation" / "renewable-examples.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            source, name = row.pop("source"), row.pop("case")
            example = {key: float(value or 0) for key, value in row.items()}
            got = _fraction(example, rules, pellets="pellets" in name)
            # The guide truncates to three decimals.
            yield Case(source, f"renewable share: {name}", example["expected_fraction"], got, 0.001)

    house = reference_demand(DemandSpec(dwellings=(Dwellings(count=1, bedrooms=3),)), "coil_tank", rules)
    net_kwh = sum(net_demand_kwh((house.litres_day_60c,) * 12, shipped_site("28079").climate.t_mains_c))
    yield Case("CTE DB-HE, Anejos F and G", "three-bedroom house in Madrid: net demand, kWh", 2232.7, net_kwh, 0.05)


def _fraction(example: Mapping[str, float], rules: Rules, *, pellets: bool) -> float:
    """The examples are yearly, so every month is alike. A backup counts for the part that it supplies."""
    left_kwh = example["demand_kwh"] - example["solar_thermal_kwh"]
    backup, heat_kwh = BackupSpec(kind="electricity" if example["pv_to_dhw_kwh"] else "natural_gas"), left_kwh
    if example["heat_pump_heat_kwh"]:
        backup, heat_kwh = BackupSpec(kind="heat_pump", scop_dhw=example["scop_dhw"]), example["heat_pump_heat_kwh"]
    elif pellets:
        backup, heat_kwh = BackupSpec(kind="pellets"), example["biomass_heat_kwh"]
    elif declared := example["biomass_renewable_share"] or example["district_renewable_share"]:
        # CteEPBD's biomass has a test share, not the official one, so it is declared as a network's is.
        backup = BackupSpec(kind="district", renewable_share=declared)
        heat_kwh = example["biomass_heat_kwh"] + example["district_heat_kwh"]
    behind = Supply(
        renewable_share=renewable_share(backup, rules) * heat_kwh / left_kwh,
        electricity_share=electricity_share(backup) * heat_kwh / left_kwh,
        pv_kwh=(example["pv_to_dhw_kwh"] / 12,) * 12,
    )
    return contribution([example["demand_kwh"] / 12] * 12, [example["solar_thermal_kwh"] / 12] * 12, behind).fraction
