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
    "degree signs": lines("Azimut (0° = sur);Elevación", *(f"{at}°;{h} º".replace(".", ",") for at, h in HILL.items())),
    "bare degree signs": lines(*(f"{at}º\t{height}º" for at, height in HILL.items())),
    "degree signs in a workbook": write_xlsx(["Azimut", "Altura"], [[f"{at}°", f"{h}°"] for at, h in HILL.items()]),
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


EAST, WEST = [(-60, 0), (-60, 40), (-20, 40), (-20, 0)], [(10, 0), (10, 35), (50, 35), (50, 0)]


def _hidden(points):
    return np.interp([-70, -59, -21, 0, 11, 49, 60], HORIZON_AZIMUTH_DEG, horizon_deg(tuple(points), ())).tolist()


@pytest.mark.parametrize(
    "points",
    [
        EAST + WEST,
        WEST + EAST,
        EAST + WEST[::-1],
        WEST[::-1] + EAST,
        WEST + EAST[::-1],
        EAST + WEST + EAST[:1],
        WEST + WEST[:1] + EAST + EAST[:1],
    ],
)
def test_two_buildings_hide_the_same_sky_in_whatever_order_they_are_drawn(points):
    read = read_skyline(lines("Azimut;Elevación", *(f"{at};{height}" for at, height in points)))
    assert _hidden(points) == _hidden(read) == [0, 40, 40, 0, 35, 35, 0]


def test_readings_in_no_order_are_joined_by_azimuth():
    assert _hidden([(60, 10), (-70, 10), (0, 2), (11, 2)])[3:5] == pytest.approx([2, 2], abs=0.01)


@pytest.mark.parametrize(
    ("words", "east_deg"),
    [
        ("este positivo", 90),
        ("positivo hacia el este", 90),
        ("oeste negativo", 90),
        ("90 = E", 90),
        ("oeste positivo", -90),
        ("este negativo", -90),
        ("-90 = E, 90 = W", -90),
    ],
)
def test_a_heading_says_which_side_is_positive(words, east_deg):
    read = read_skyline(lines(f"Azimut (0 = sur, {words});Elevación", f"{east_deg};20", "0;6", f"{-east_deg};1"))
    assert read == ((-90, 20), (0, 6), (90, 1))


def test_a_height_beside_a_distance_is_not_taken_for_an_angle():
    with pytest.raises(InvalidInputError, match="metres"):
        read_skyline(lines("Azimut;Altura;Distancia", "-45;12;10", "0;12;8"))
    assert read_skyline(lines("Azimut;Elevación;Distancia", "-45;12;10", "0;12;8")) == ((-45, 12), (0, 12))
