"""The data that come with the program, whatever an administrator has made of them. Rows are keyed as the models."""

from solarcore._shipped.files import Records
from solarcore._shipped.places import (
    DEFAULT_DATASET,
    datasets,
    islands,
    municipalities,
    provinces,
    ratios,
    shipped_site,
    stations,
)
from solarcore._shipped.products import collectors, heat_pumps
from solarcore._shipped.rules import Row, rule_tables, shipped_rules

__all__ = [
    "DEFAULT_DATASET",
    "Records",
    "collectors",
    "datasets",
    "heat_pumps",
    "is_as_shipped",
    "islands",
    "municipalities",
    "provinces",
    "ratios",
    "rule_tables",
    "shipped_rules",
    "shipped_site",
    "stations",
]


def is_as_shipped(key: str, rows: list[Row]) -> bool:
    """Whether a rule table still has the rows that it came with."""
    return rows == rule_tables()[key]["rows"]
