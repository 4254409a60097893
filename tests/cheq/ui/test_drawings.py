import re
from typing import get_args
from xml.etree import ElementTree

import pytest
from django.utils import translation
from django.utils.safestring import SafeString

from cheq.ui.diagrams import system_diagram
from cheq.ui.sunpath import sun_path_diagram
from solarcore.climate.types import Obstacle
from solarcore.spec import System
from solarcore.systems import PARTS

SYSTEMS = get_args(System)
BLOCK = Obstacle(azimuth_from_deg=0, azimuth_to_deg=45, distance_m=10, height_m=10)


def checked(svg):
    """The parsed image, once it is known to be fit for a page under the content security policy."""
    root = ElementTree.fromstring(svg)
    assert isinstance(svg, SafeString)
    assert root.get("role") == "img"
    assert root.get("aria-label") == root.find("{*}title").text
    assert re.fullmatch(r"(-?[\d.]+ ?){4}", root.get("viewBox"))
    assert not {"width", "height"} & set(root.attrib)
    for node in root.iter():
        assert not node.tag.endswith(("}style", "}script"))
        assert not {"style", "id"} & set(node.attrib)
        assert re.fullmatch(r"(-?[\d.]+,-?[\d.]+ ?)*", node.get("points", ""))
    return root


def words(root):
    return [node.text for node in root.findall(".//{*}text")]


@pytest.mark.parametrize("system", SYSTEMS)
def test_every_word_is_translated_and_no_coordinate_is(system):
    with translation.override("es"):
        spanish = checked(system_diagram(system))
    with translation.override("en"):
        english = checked(system_diagram(system))
    assert ("Captadores" in words(spanish)) == ("Circuito solar" in words(spanish)) == PARTS[system].collectors
    assert not set(spanish.itertext()) & set(english.itertext())
    assert [node.attrib for node in spanish.iter()][1:] == [node.attrib for node in english.iter()][1:]


def test_compact_diagrams_differ_but_share_a_size_and_have_no_words():
    roots = [checked(system_diagram(system, compact=True, captions={"field": "x"})) for system in SYSTEMS]
    assert len({ElementTree.tostring(root.find("{*}g")) for root in roots}) == len(SYSTEMS)
    assert len({tuple(root.get("viewBox").split()[2:]) for root in roots}) == 1
    assert not any(map(words, roots))


@pytest.mark.parametrize("system", ["heater", "central_heater"])
@pytest.mark.parametrize(
    ("generator", "name"),
    [("heat_pump", "Heat pump"), ("pellets", "Boiler"), ("district", "substation"), ("electricity", "Electric heater")],
)
def test_a_plant_without_collectors_shows_its_own_generator(system, generator, name):
    with translation.override("en"):
        bare = " ".join(words(checked(system_diagram(system, generator=generator, captions={"backup": "x"}))))
        full = " ".join(words(checked(system_diagram(system, generator=generator, pv=True, pool=True))))
    assert name in bare
    assert not re.search("Backup|Solar|Collector|Photovoltaic|pool", bare)
    assert "Photovoltaic panels" in full
    assert ("Covered pool" in full) == (system == "central_heater")


def test_captions_stay_text_and_long_ones_wrap():
    markup = '<b class="x">A & B</b>'
    captions = {"field": SafeString(markup), "storage": "long " * 500, "backup": "gas\x00\x0b boiler"}
    lines = words(checked(system_diagram("central", captions=captions)))
    assert markup in lines
    assert max(map(len, lines)) < 40
    assert any(line.endswith("…") for line in lines)


@pytest.mark.parametrize("latitude", [27.6, 36.0, 43.8])
def test_the_sun_path_peaks_at_the_noon_elevation(latitude):
    root = checked(sun_path_diagram(latitude, (), ()))
    equinox = root.find(".//{*}polyline[@stroke='#e8990c']").get("points")
    heights = [float(point.split(",")[1]) for point in equinox.split()]
    assert (max(heights) - min(heights)) / 210 * 90 == pytest.approx(90 - latitude, abs=0.01)


def test_an_obstacle_is_drawn_where_it_stands():
    with translation.override("es"):
        root = checked(sun_path_diagram(40.4, (), (BLOCK,)))
        assert "Cielo oculto" in words(root)
        assert "Cielo oculto" not in words(checked(sun_path_diagram(40.4, (), ())))
    ticks = {node.text: float(node.get("x")) for node in root.findall(".//{*}text[@text-anchor='middle']")}
    corners = [point.split(",") for point in root.find(".//{*}polyline[@fill-opacity]").get("points").split()]
    assert [float(x) for x, y in corners if y == "121"] == pytest.approx([ticks["0°"], ticks["45°"]], abs=0.1)


@pytest.mark.parametrize("system", SYSTEMS)
def test_both_generators_are_drawn(system):
    blade = "M0 0C-8 -4"
    assert blade not in system_diagram(system, generator="pellets", pool=True)
    both = system_diagram(system, generator="pellets", second="heat_pump", pool=True, pv=True)
    checked(both)
    assert blade in both
    assert "M1 -17C3 -9" in both  # The flame.


@pytest.mark.parametrize("system", ["central_pool", "central_heater"])
def test_a_pool_is_said_to_have_a_heat_pump_only_when_it_has_its_own(system):
    with translation.override("en"):
        assert "Heat pump" in system_diagram(system, generator="pellets", pool=True, pool_heat_pump=True)
        assert "Heat pump" not in system_diagram(system, generator="pellets", pool=True)
