"""PVGIS's downloads. Its JSON is turned into the rows of its CSV, so that one reader serves both."""

import json
import re
from collections.abc import Iterable, Sequence
from typing import Any

from django.utils.translation import gettext as _

from cheq.files.limits import Limits, refusal

_TABLES = ("tmy_hourly", "hourly", "monthly", "daily_profile", "horizon_profile")
_LOCATION = {"latitude": "Latitude", "longitude": "Longitude", "irradiance_time_offset": "Irradiance Time Offset"}
_COLUMNS = (
    *("time(UTC)", "time", "year", "month", "A", "H_hor"),
    *("G(h)", "Gd(h)", "G(i)", "Gb(i)", "Gd(i)", "Gr(i)", "H(h)_m", "H(i)_m", "H(i_opt)_m", "T2m"),
)


def is_json(text: str) -> bool:
    return bool(re.match(r'\s*\{\s*"', text))


def json_rows(text: str, limits: Limits) -> list[list[str]]:
    """The header lines, the headings and the rows. Nothing, for any other JSON."""
    if '"outputs"' not in text:
        return []
    limits.check(rows=text.count("{") + text.count("["), cells=text.count(","))
    try:
        document = json.loads(text, parse_float=str, parse_int=str, parse_constant=str)
        inputs, outputs = document.get("inputs", {}), document["outputs"]
        records = next((outputs[name] for name in _TABLES if isinstance(outputs.get(name), list)), None)
        if not records:
            return []
        location = inputs.get("location", {})
        header = [[f"{label}: {location[key]}"] for key, label in _LOCATION.items() if key in location]
        names = [name for name in _COLUMNS if name in records[0]]
        rows = [[str(record.get(name, "")) for name in names] for record in records]
        return [*header, *_plane(inputs.get("mounting_system", {})), names, *rows]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise refusal(_("This PVGIS file is damaged or incomplete. Download it again.")) from error


def _plane(mounting: dict[str, Any]) -> list[list[str]]:
    if "fixed" not in mounting:
        return []
    return [[f"Slope: {mounting['fixed']['slope']['value']} deg."]]


def position_deg(lines: Iterable[Sequence[object]]) -> tuple[float, float] | None:
    """The latitude and longitude in the lines above a PVGIS table."""
    text = "\n".join(",".join(str(cell) for cell in cells[:4] if cell != "")[:200] for cells in lines)
    found = [
        re.search(rf"^{name}[^:\n]*:[ ,]*(-?\d{{1,3}}(?:[.,]\d+)?)", text.replace("−", "-"), re.I | re.M)
        for name in ("latitude", "longitude")
    ]
    if not (found[0] and found[1]):
        return None
    return float(found[0][1].replace(",", ".")), float(found[1][1].replace(",", "."))
