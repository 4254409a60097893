"""HE4 2019: the ministry's worked examples of the renewable share, and its two houses in Albarracín."""

import csv
import json
from collections.abc import Iterator, Mapping
from dataclasses import replace

from cheq.catalog.shipped import shipped_rules, shipped_site
from cheq.paths import FIXTURES_DIR
from cheq.projects.schema import ProjectFile
from cheq.projects.to_core import to_spec
from cheq.schema import validate
from cheq.validation import Case
from solarcore.assessment import assess
from solarcore.climate.types import MonthlyClimate
from solarcore.he4.contribution import contribution, supply
from solarcore.he4.demand import net_demand_kwh, reference_demand
from solarcore.results import Assessment
from solarcore.rules import EnergyFactor
from solarcore.spec import BackupSpec, DemandSpec, Dwellings, GeneratorSpec
from solarcore.units import DAYS_IN_MONTH, monthly

_FOLDER = FIXTURES_DIR / "validation"
_GUIDE = "Guía de aplicación DB-HE 2019, Ejemplos I"
_EQUAL_MONTHS = MonthlyClimate(
    ghi_kwh_m2_day=monthly(100 / days for days in DAYS_IN_MONTH), t_ambient_c=(15.0,) * 12, t_mains_c=(15.0,) * 12
)
"""The examples are yearly, so every month has the same sunlight."""
_SPECIFIC_HEAT = 0.0003
"""The guide takes 1.163 Wh/(l·K) and this program 1.1628: with the guide's rounding, this share of a figure."""


def cases() -> Iterator[Case]:
    with (_FOLDER / "renewable-examples.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            # The guide truncates to three decimals.
            yield Case(
                row["source"],
                f"renewable share: {row['case']}",
                float(row["expected_fraction"]),
                _share(row),
                0.001,
                independent=True,
            )
    yield from (replace(case, independent=True) for case in _albarracin())

    dwelling = DemandSpec(dwellings=(Dwellings(count=1, bedrooms=3),))
    house = reference_demand(dwelling, "coil_tank", shipped_rules("he4-2019"))
    net_kwh = sum(net_demand_kwh((house.litres_day_60c,) * 12, shipped_site("28079").climate.t_mains_c))
    yield Case("CTE DB-HE, Anejos F and G", "three-bedroom house in Madrid: net demand, kWh", 2232.7, net_kwh, 0.05)


def _share(row: Mapping[str, str]) -> float:
    def number(name: str) -> float | None:
        return float(row[name]) if row[name] else None

    rules = shipped_rules("he4-2019")
    if row["primary_renewable"]:  # One example has test values for its fuel, in place of the official ones.
        primary = {name: float(row[name]) for name in ("primary_renewable", "primary_non_renewable")}
        factors = {**rules.energy_factors, (row["kind"], "all"): EnergyFactor(**primary, co2_kg=0.0)}
        rules = replace(rules, energy_factors=factors)
    second = GeneratorSpec(kind=row["second_kind"], renewable_share=number("second_renewable_share"))  # type: ignore[arg-type]
    backup = BackupSpec(
        kind=row["kind"],  # type: ignore[arg-type]
        scop_dhw=number("scop_dhw"),
        renewable_share=number("renewable_share"),
        share=number("share"),
        second=second if row["second_kind"] else None,
        pv_kwh_year=number("pv_kwh_year") or 0.0,
    )
    demand_kwh, solar_kwh = ([float(row[name]) / 12] * 12 for name in ("demand_kwh", "solar_kwh"))
    return contribution(demand_kwh, solar_kwh, supply(backup, rules, _EQUAL_MONTHS, dwellings=False)).fraction


def _house(bedrooms: int) -> Assessment:
    project = validate(ProjectFile, json.loads((_FOLDER / f"albarracin-{bedrooms}-bedrooms.json").read_bytes()))
    site = shipped_site(project.site.municipality, project.site.altitude_m)
    return assess(to_spec(project), site, shipped_rules(project.regulation))


def _albarracin() -> Iterator[Case]:
    small, large = _house(2), _house(3)
    yield Case(_GUIDE, "Albarracín, two bedrooms: litres a day with losses", 97.4, small.reference_l_day, 0.1)
    yield Case(_GUIDE, "Albarracín, two bedrooms: HE4 applies", 0, small.verdict.status != "not_required", 0)
    for name, expected_kwh, kwh in (
        ("with the branches", 2507.6, sum(large.load.drawn_kwh)),
        ("with the tank too", 2823.0, sum(large.load.gross_kwh)),
        ("in January", 263.8, large.load.gross_kwh[0]),
    ):
        yield Case(
            _GUIDE, f"Albarracín, three bedrooms: kWh {name}", expected_kwh, kwh, 0.05 + _SPECIFIC_HEAT * expected_kwh
        )
    yield Case(_GUIDE, "Albarracín, three bedrooms: renewable share", 0.924, large.verdict.achieved_fraction, 0.0005)
    yield Case(_GUIDE, "Albarracín, three bedrooms: complies", 1, large.verdict.complies, 0)
