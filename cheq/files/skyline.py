"""A skyline in a file: PVGIS's horizon, a table of azimuths and elevations, or a bare list of elevations.

Our azimuth is 0 south and positive west, as PVGIS's is. A compass counts from north, clockwise. Whenever the figures
alone decide which of them a file uses, a remark says so (see :mod:`cheq.files.unread`).
"""

import re
from dataclasses import replace
from itertools import pairwise

import numpy as np
from django.utils.translation import gettext as _

from cheq.files.cells import number_readings
from cheq.files.limits import TABLE, refusal
from cheq.files.sheets import Sheet, cell_text, read_sheets
from cheq.files.tables import Column, NoHeaderError, Table, table_in
from cheq.files.unread import remark
from solarcore._shipped.names import unaccented
from solarcore.climate._outlines import is_drawn, one_way, sweeps
from solarcore.climate.types import Skyline

MOST_POINTS = 361
"""One a degree. The outline that is returned may have four more, where it is closed at the north or at its ends."""
_LEAST_IN_LIST = 8
_DEGREE_SIGN = re.compile(r"(?<=\d) ?[°º]")
_COMPASS = r"rumbo|bearing|brujula|compass"
_AZIMUTH = Column(
    "azimuth_deg",
    ("azimut", "A", "A_hor", "az"),
    limits=(-180, 360),
    answers_to=lambda title: bool(re.match(rf"a[zc]imut|orientacion|horizon.azimuth|{_COMPASS}", unaccented(title))),
)
_ELEVATION = Column(
    "elevation_deg",
    ("elevación", "elevation", "altura", "height", "altitude", "H", "H_hor", "horizon height", "horizon elevation"),
    limits=(-10, 90),
    units=("°", "grados", "deg", "degree", "degrees", "0-90"),
    answers_to=lambda title: bool(re.match(r"(angulo de )?(elevacion|altura) (del? |angular)", unaccented(title))),
)
_SAYS_SOUTH = r"(?<![\d.,])0 ?[°o]? ?[=:]? ?(s|sur|south)\b|\b(sur|south) ?[=:]? ?0|(desde el|from) (sur|south)"
_SAYS_NORTH = r"(?<![\d.,])0 ?[°o]? ?[=:]? ?(n|norte|north)\b|\b(norte|north) ?[=:]? ?0|(desde el|from) (norte|north)"
_SAYS_EAST_POSITIVE = (
    r"\b(este|east) ?[=:]? ?(positiv|\+)|\b(oeste|west) ?[=:]? ?(negativ|-)"
    r"|positiv\w+ (al|hacia el|to the|towards?) (este|east)|negativ\w+ (al|hacia el|to the|towards?) (oeste|west)"
    r"|-90 ?[°o]? ?[=:] ?(w|oeste|west)\b|(?<![-\d])90 ?[°o]? ?[=:] ?(e|este|east)\b"
)
_DISTANCE = Column(
    "distance", ("distancia", "distance"), answers_to=lambda title: unaccented(title).startswith("distanc")
)


def read_skyline(data: bytes) -> Skyline:
    """(azimuth, elevation) points within ±180° and 0 to 90°: from east to west, unless their order matters."""
    sheets = [_without_degree_signs(one) for one in read_sheets(data, TABLE._replace(rows=3 * MOST_POINTS))]
    try:
        table = table_in(sheets, (_AZIMUTH, _ELEVATION, _DISTANCE), (_AZIMUTH, _ELEVATION))
    except NoHeaderError:
        if not (rows := _bare_rows(sheets)):
            raise
        table = table_in([Sheet(cells=rows)], (_AZIMUTH, _ELEVATION), (_ELEVATION,))
    heading = unaccented(table.headings["elevation_deg"])
    if "distance" in table.headings and heading in ("altura", "height", "h") and "elevation_deg" not in table.units:
        message = _(
            "Beside a distance, a height may be in metres. If it is, enter these as obstacles; if it is an angle, "
            "head its column “Elevation”."
        )
        raise refusal(message)
    elevations = [max(row["elevation_deg"], 0.0) for row in table.rows]
    if not 2 <= len(elevations) <= MOST_POINTS:
        raise refusal(_("A skyline needs from 2 to %(most)d points.") % {"most": MOST_POINTS})
    if "azimuth_deg" in table.headings:
        azimuths = _from_south(table)
    else:
        azimuths = [360 * index / len(elevations) - 180 for index in range(len(elevations))]
        remark(_("The file gives only elevations. As in PVGIS, they were spread evenly from north, clockwise."))
    return tuple((round(azimuth, 3) + 0.0, round(height, 3)) for azimuth, height in _outline(azimuths, elevations))


def _without_degree_signs(sheet: Sheet) -> Sheet:
    cells = [
        (number, [_DEGREE_SIGN.sub("", cell) if isinstance(cell, str) else cell for cell in row])
        for number, row in sheet.cells
    ]
    return replace(sheet, cells=cells, text=_DEGREE_SIGN.sub("", sheet.text))


def _bare_rows(sheets: list[Sheet]) -> list:
    """A file of one or two columns with no headings, under headings of ours. Titles above it are passed over."""
    candidates = []
    for sheet in filter(Sheet.head, sheets):
        rows = [(number, " ".join(map(cell_text, cells)).split()) for number, cells in sheet.lines()]
        start = next((at for at, (_n, cells) in enumerate(rows) if all(map(number_readings, cells))), len(rows))
        widths = {len(cells) for _number, cells in rows[start:]}
        if start < 10 and (widths == {2} or (widths == {1} and len(rows) - start >= _LEAST_IN_LIST)):
            candidates.append((sheet.delimiter, widths.pop(), rows[start:]))
    # A list of 2,5 and 3,1 is not a table of azimuths 2 and 3, which would span next to nothing.
    for delimiter, width, rows in sorted(candidates, key=lambda candidate: -candidate[1]):
        first = [min(number_readings(cells[0]).values(), default=0) for _number, cells in rows]
        if width == 2 and delimiter == "," and len(rows) >= _LEAST_IN_LIST and 0 <= min(first) <= max(first) <= 90:
            rows, width = [(number, [",".join(cells)]) for number, cells in rows], 1
        return [(0, ["azimuth_deg", "elevation_deg"][-width:]), *rows]
    return []


def _from_south(table: Table) -> list[float]:
    azimuths, heading = [row["azimuth_deg"] for row in table.rows], table.headings["azimuth_deg"]
    words = unaccented(" ".join([*(cell_text(cell)[:200] for cells in table.above for cell in cells[:9]), heading]))
    south = bool(re.search(_SAYS_SOUTH, words)) or table.headings["elevation_deg"].lower() == "h_hor"
    north = bool(re.search(f"{_SAYS_NORTH}|{_COMPASS}", words))
    says_south, says_north, mirrored = south and not north, north and not south, re.search(_SAYS_EAST_POSITIVE, words)
    if south == north:
        south, north = min(azimuths) < 0, max(azimuths) > 180
        if south == north:
            message = _(
                "Nothing shows whether these azimuths count from the south or from the north. Head their column "
                "“Azimuth (0 = south)” or “Azimuth (0 = north)”."
            )
            raise refusal(message)
    if north and not says_north:
        remark(
            _("The azimuths were read as a compass gives them, with 0° at the north, and turned to 0° at the south.")
        )
    elif south and not (says_south or mirrored):
        remark(_("The azimuths were read with 0° at the south, and the east negative."))
    sign = -1 if mirrored else 1
    turned = [azimuth - 180 if north else sign * azimuth for azimuth in azimuths]
    return [azimuth - 360 if azimuth > 180 else azimuth + 360 if azimuth < -180 else azimuth for azimuth in turned]


def _outline(azimuths: list[float], elevations: list[float]) -> list[tuple[float, float]]:
    """In order from −180° to 180°. A survey may go either way round, pass the north, or close the circle."""
    unwrapped = np.unwrap(azimuths, period=360).tolist()
    passes_north = one_way(unwrapped) and not one_way(azimuths) and abs(unwrapped[-1] - unwrapped[0]) <= 360
    points = list(zip(unwrapped if passes_north else azimuths, elevations, strict=True))
    if is_drawn(tuple(points)):
        remark(_("The points turn back on themselves, so they were joined in the file's order. Check the drawing."))
        return points
    points = list(sweeps(tuple(points))[0])
    (start, first), (end, _last) = points[0], points[-1]
    widest = max(after[0] - before[0] for before, after in pairwise(points))
    if 0 < start + 360 - end <= min(widest, 45) + 1e-6:
        points.append((start + 360, first))
    elif passes_north and end - start < 360:
        points = [(start, 0.0), *points, (end, 0.0)]
    if points[0][0] < -180:
        points = [(azimuth + 360, elevation) for azimuth, elevation in points]
    if points[-1][0] <= 180:
        return points
    at_north = float(np.interp(180, *np.array(points).T))
    beyond = [(azimuth - 360, elevation) for azimuth, elevation in points if azimuth > 180]
    within = [point for point in points if point[0] < 180]
    return list(dict.fromkeys([(-180.0, at_north), *beyond, *within, (180.0, at_north)]))
