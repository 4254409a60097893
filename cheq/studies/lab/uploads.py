"""Users' tables, read into a study's draft: a measured day, or the points of a test."""

import re
from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from cheq.documents.editing import Edit
from cheq.files.days import AIR_NAMES, irradiance_column, read_timed_rows, temperature_column
from cheq.files.limits import raise_problems, refusal
from cheq.files.tables import Column, Row, Table, read_table, unit_key
from cheq.schema import drafts
from cheq.studies.lab.measured.schema import DIMMEST_W_M2, LIQUID_C, MOST_POINTS
from cheq.studies.lab.schema import AIR_C, BRIGHTEST_W_M2, MOST_READINGS

STORES = {"day": "readings", "first": "points", "second": "points"}
"""By the name of a file input, which is also its key in the document: where its rows are kept."""

_IRRADIANCE_W_M2 = (-50, BRIGHTEST_W_M2)
"""A pyranometer reads a little under zero at night."""
_FLOW_UNITS = {
    "kg/s": ("flow_kg_s", 1.0),
    "kg/min": ("flow_kg_s", 1 / 60),
    "kg/h": ("flow_kg_s", 1 / 3600),
    "l/s": ("flow_l_h", 3600.0),
    "l/min": ("flow_l_h", 60.0),
    "l/h": ("flow_l_h", 1.0),
    "m³/h": ("flow_l_h", 1000.0),
}
_FLOW_NAMES = (
    "caudal",
    "flow",
    "caudal másico",
    "caudal volumétrico",
    "mass flow",
    "volume flow",
    "flow rate",
    "m",
    "q",
)
_POINT = (
    irradiance_column(_IRRADIANCE_W_M2),
    temperature_column("ambient_c", AIR_C, *AIR_NAMES),
    temperature_column("inlet_c", LIQUID_C, "entrada", "inlet", "in"),
    temperature_column("outlet_c", LIQUID_C, "salida", "outlet", "out"),
    Column("flow", _FLOW_NAMES, limits=(-1000, 1e6), factors=dict.fromkeys(_FLOW_UNITS, 1.0)),
)


def read_day(content: bytes) -> list[dict[str, float]]:
    rows = read_timed_rows(content, _IRRADIANCE_W_M2, AIR_C, air_required=True)
    if not 2 <= len(rows) <= MOST_READINGS:
        raise refusal(_("A day needs from 2 to %(most)s readings.") % {"most": MOST_READINGS})
    return [
        {"hour": hour, "irradiance_w_m2": max(row["irradiance_w_m2"], 0.0), "ambient_c": row["ambient_c"]}
        for hour, row in rows
    ]


def _flow_unit(table: Table) -> tuple[str, float]:
    """From the heading or a row of units: a flow in the wrong unit would scale every efficiency."""
    for unit, conversion in _FLOW_UNITS.items():
        if table.units.get("flow") == unit_key(unit):
            return conversion
    message = _("Give the flow's unit in its heading, as in “Flow (l/h)”. It may be: %(units)s.")
    raise refusal(message % {"units": ", ".join(_FLOW_UNITS)}, table.headings["flow"])


def _is_no_point(values: Mapping[str, Any]) -> bool:
    """Dark, with the pump stopped, or with nothing measured."""
    sun, flow = values.get("irradiance_w_m2"), values.get("flow")
    empty = all(values.get(key, 0) is None for key in ("irradiance_w_m2", "inlet_c", "outlet_c", "flow"))
    return empty or (sun is not None and sun < DIMMEST_W_M2) or (flow is not None and flow <= 0)


def read_points(content: bytes) -> tuple[list[dict[str, float]], int]:
    """The rows that have sun and flow, and how many others there were."""
    table = read_table(content, _POINT, drop=_is_no_point)
    key, factor = _flow_unit(table)

    def point(row: Row) -> dict[str, float]:
        flow = float(f"{row['flow'] * factor:.9g}")
        if flow > (1000 if key == "flow_kg_s" else 3.6e6):
            raise_problems([table.problem(row, "flow", _("This flow is too large. Check its unit."))])
        return {column.key: row[column.key] for column in _POINT[:4]} | {key: flow}

    points = [point(row) for row in table.rows]
    if not points:
        raise refusal(
            _("No row has both a flow and an irradiance of at least %(least)s W/m².") % {"least": DIMMEST_W_M2}
        )
    if len(points) > MOST_POINTS:
        message = _("The file has %(count)s points, and at most %(most)s fit. Average each steady period into one row.")
        raise refusal(message % {"count": len(points), "most": MOST_POINTS})
    return points, len(table.dropped)


def take_day(file_name: str, content: bytes) -> Edit:
    day = {"file_name": file_name, "readings": read_day(content)}
    return lambda draft: {**draft, "run": "uploaded_day", "day": day}


def without_rows(draft: drafts.Draft, name: str) -> drafts.Draft:
    kept: dict[str, Any] = draft.get(name) or {}
    gone = (STORES[name], "file_name", "skipped_rows", "simulated")
    return {**draft, name: {key: value for key, value in kept.items() if key not in gone}}


def take_points(name: str, file_name: str, content: bytes) -> Edit:
    points, skipped = read_points(content)

    def take(draft: drafts.Draft) -> drafts.Draft:
        draft = without_rows(draft, name)
        draft[name] |= {"file_name": file_name, "points": points} | ({"skipped_rows": skipped} if skipped else {})
        if re.search("simulad|simulated", file_name, re.I):  # As the sample file is named.
            draft[name]["simulated"] = True
        return draft | {"with_second": True} if name == "second" else draft

    return take
