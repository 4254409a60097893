"""The data that come with the program, read from ``fixtures/`` with no database."""

from collections import defaultdict
from functools import cache
from typing import Any

from cheq.catalog.fixture_files import read_fixture
from cheq.catalog.rules import KINDS, build_rules, table_editions
from cheq.catalog.sites import CLIMATE_KEYS, build_site
from solarcore.climate.types import Site
from solarcore.rules import Rules
from solarcore.spec import Edition

DEFAULT_DATASET = "cte-pvgis"
Records = dict[str, dict[str, Any]]
"""A table's rows by primary key, each with the names of its model's fields."""


def _records(name: str, key: str, **types: type) -> Records:
    rows: list[dict[str, Any]] = read_fixture(name)
    for row in rows:
        row.update({column: kind(row[column]) if row[column] else None for column, kind in types.items()})
    return {row.pop(key): row for row in rows}


@cache
def provinces() -> Records:
    return _records("provinces.csv", "code", reference_altitude_m=float)


@cache
def municipalities() -> Records:
    return _records("municipalities.csv", "code", latitude=float, longitude=float, altitude_m=float, population=int)


@cache
def datasets() -> Records:
    return _records("climate/index.csv", "key")


@cache
def stations() -> Records:
    found: Records = {}
    for dataset in datasets():
        months: dict[str, list[dict[str, str]]] = defaultdict(list)
        for row in read_fixture(f"climate/{dataset}.csv"):
            months[row["province_code"]].append(row)
        for code, rows in months.items():
            found[f"{dataset}:{code}"] = {
                "dataset_id": dataset,
                "province_id": code,
                "altitude_m": provinces()[code]["reference_altitude_m"],
                **{key: [float(row[key]) for row in rows] for key in CLIMATE_KEYS},
            }
    return found


@cache
def collectors() -> Records:
    numbers = ("area_m2", "gross_area_m2", "eta0", "a1", "a2", "iam50", "kd", "test_flow_kg_h_m2")
    return _records("collectors.csv", "id", **dict.fromkeys(numbers, float))


@cache
def rule_tables() -> Records:
    found: Records = {}
    for entry in read_fixture("rules/index.csv"):
        columns = KINDS[entry["kind"]].columns
        found[f"{entry['edition']}:{entry['kind']}"] = {
            "edition": entry["edition"],
            "kind": entry["kind"],
            "source": entry["source"],
            "verified": entry["verified"] == "1",
            "rows": [
                {column.key: column.from_fixture(row[column.key]) for column in columns}
                for row in read_fixture(f"rules/{entry['file']}.csv")
            ],
        }
    return found


def is_as_shipped(key: str, rows: list[dict[str, Any]]) -> bool:
    """Whether a rule table still has the rows that it came with."""
    return rows == rule_tables()[key]["rows"]


def shipped_rules(edition: Edition) -> Rules:
    """An edition's tables as shipped, whatever an administrator has made of them."""
    wanted = table_editions(edition)
    return build_rules(edition, [table for table in rule_tables().values() if table["edition"] in wanted])


def shipped_site(ine_code: str, altitude_m: float | None = None) -> Site:
    """A municipality with the shipped default climate, corrected for its altitude."""
    municipality, province = municipalities()[ine_code], provinces()[ine_code[:2]]
    station = stations()[f"{DEFAULT_DATASET}:{ine_code[:2]}"]
    return build_site(
        latitude_deg=municipality["latitude"],
        longitude_deg=municipality["longitude"],
        town_altitude_m=municipality["altitude_m"],
        territory=province["territory"],
        station=station,
        at_station=province["capital_code"] == ine_code,
        altitude_m=altitude_m,
    )
