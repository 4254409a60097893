"""Collectors and heat pumps, as their data sheets and certificates give them."""

import difflib
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from solarcore._shipped.files import Records, read_records
from solarcore.components.collector import Collector

CAUTIOUS_IAM50 = 0.85
"""Stands in for a missing modifier. The lowest that a shipped collector declares is 0.87."""


@cache
def collectors() -> Records:
    numbers = ("area_m2", "gross_area_m2", "eta0", "a1", "a2", "iam50", "kd", "test_flow_kg_h_m2")
    return read_records("collectors.csv", "id", **dict.fromkeys(numbers, float))


@cache
def heat_pumps() -> Records:
    numbers = ("cop_average", "cop_warmer", "cop_colder", "reference_temp_c", "mixed_water_40c_l", "standby_w")
    return read_records("heat_pumps.csv", "id", **dict.fromkeys(numbers, float))


def build_collector(sheet: Mapping[str, Any]) -> Collector:
    """The curve with a hemispherical η0, which is what the methods take.

    A beam η0 becomes η0·(0.85 + 0.15·Kd) (ISO 9806), and Kd is restated so that diffuse light keeps its yield.
    An η0 of unstated kind that comes with a Kd is taken as beam, since those are the data sheets that give one.
    """
    curve = Collector(
        area_m2=sheet["area_m2"],
        eta0=sheet["eta0"],
        a1=sheet["a1"],
        a2=sheet["a2"],
        iam50=min(sheet["iam50"] or CAUTIOUS_IAM50, 1.0),
        kd=sheet["kd"] and min(sheet["kd"], 1.0),
        reference_area=sheet["reference_area"],
        gross_area_m2=sheet["gross_area_m2"],
        test_flow_kg_h_m2=sheet["test_flow_kg_h_m2"] or Collector.test_flow_kg_h_m2,
        name=f"{sheet['make']} {sheet['model']}",
        certificate=sheet["certificate"],
    )
    if sheet["eta0_kind"] == "beam" or (sheet["eta0_kind"] == "unstated" and sheet["kd"] is not None):
        share = 0.85 + 0.15 * curve.diffuse_modifier
        return replace(curve, eta0=curve.eta0 * share, kd=curve.diffuse_modifier / share)
    return curve


def shipped_collector(id: str) -> Collector:
    """A collector of the catalogue that comes with the program. Raises :class:`LookupError`, with the nearest ids."""
    if id not in collectors():
        nearest = difflib.get_close_matches(id.lower(), collectors(), cutoff=0)
        raise LookupError(f"There is no collector {id!r}. The nearest are: {', '.join(nearest)}.")
    return build_collector(collectors()[id])
