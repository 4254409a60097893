"""Every file here is made up. PVGIS's layouts follow its manual."""

import json

import numpy as np
import pytest

from cheq.files.skyline import read_skyline
from cheq.files.tables import write_xlsx
from cheq.files.unread import unread_columns
from cheq.problems import InvalidInputError
from solarcore.climate.shading import HORIZON_AZIMUTH_DEG, horizon_deg

HILL = {-180: 2, -135: 4, -90: 20.5, -45: 12, 0: 6, 45: 3, 90: 1.5, 135: 1, 180: 2}
"""Highest in the east, so that a mirrored or turned reading shows."""
OPEN = list(HILL.items())[:-1]


def lines(*rows):
    return "\r\n".join(rows).encode()


FILES = {
    "PVGIS CSV": lines(
        "Latitude (deg.): 42.700",
        "Longitude (deg.): 0.800",
        "",
        "A\t\tH_hor\t\tA_sun(w)\t\tH_sun(w)",
        *(f"{at:.1f}\t\t{height:.1f}\t\t-180.0\t\t0.0" for at, height in HILL.items()),
        "",
        "A: Azimuth (0 = S, 90 = W, -90 = E) (degree)",
        "H_hor: Horizon height (degree)",
        "PVGIS (c) European Union, 2001-2025",
    ),
    "PVGIS JSON": json.dumps(
        {"outputs": {"horizon_profile": [{"A": a, "H_hor": h} for a, h in HILL.items()]}}
    ).encode(),
    "list": lines(*(str(height) for _at, height in OPEN)),
    "list with commas": lines(*(f"{height:.1f}".replace(".", ",") for _at, height in OPEN)),
    "hor": lines("Horizonte", *(f"{at} {height}" for at, height in OPEN)),
    "bare CSV": lines(*(f"{at},{height}" for at, height in HILL.items())),
    "compass": lines("Azimut (°);Elevación (°)", *(f"{at + 180};{height}".replace(".", ",") for at, height in OPEN)),
    "south to south": lines("Azimut (0 = sur),Altura", *(f"{at % 360},{h}" for at, h in OPEN[4:] + OPEN[:4])),
    "backwards": write_xlsx(["Elevation", "Azimuth"], [[height, at] for at, height in reversed(HILL.items())]),
}


@pytest.mark.parametrize("name", FILES)
def test_each_kind_gives_the_same_hill(name):
    assert read_skyline(FILES[name]) == tuple(HILL.items())


def test_a_convention_that_the_figures_chose_is_named():
    with unread_columns() as remarks:
        read_skyline(FILES["PVGIS CSV"])
        read_skyline(FILES["compass"])
    assert len(remarks) == 1
    assert "as a compass" in remarks[0]


def test_a_survey_across_the_north_leaves_the_south_open():
    horizon = horizon_deg(read_skyline(lines("Rumbo;Altura", "300;10", "340;20", "20;20", "60;10")), ())
    seen = np.interp([-179, -140, -100, 0, 100, 140], HORIZON_AZIMUTH_DEG, horizon)
    assert seen == pytest.approx([20, 15, 0, 0, 0, 15])


def test_a_walls_edges_keep_their_order():
    wall = ((-30, 0), (-30, 40), (10, 40), (10, 0))
    assert read_skyline(lines("azimut;altura", *(f"{at};{height}" for at, height in wall))) == wall


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lines("azimut;altura", "90;10", "150;20"), "from the south or from the north"),
        (lines("azimut;altura (m)", "-90;10", "0;20"), "is in m, but it must be in °"),
        (lines("azimut;altura", "-90;10", "0;120"), "Row 3, column “altura”: 120 is above"),
        (lines("azimut;altura", "-90;10"), "from 2 to 361 points"),
        (lines("a;b;c", "1;2;3"), "lacks these columns"),
        (lines("LOCATION,x", "2001,1,1"), "hourly weather"),
    ],
)
def test_a_doubtful_file_is_refused(content, cause):
    with pytest.raises(InvalidInputError, match=cause):
        read_skyline(content)
