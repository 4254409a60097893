"""Quantities, the pump and the rows."""

import math
import re

import pytest

from cheq.projects.calculation import calculate
from cheq.quotes import descriptions, plan
from cheq.quotes.costing import items_of
from cheq.quotes.prices import INDICATIVE_EUR
from solarcore._takeoff.layout import layouts
from solarcore._takeoff.pumps import duties
from solarcore.systems import PARTS
from tests.cheq.reports.plants import POOL, WITH_COLLECTORS, WITHOUT_COLLECTORS, heater, hotel
from tests.documents import flats, house, project_file

pytestmark = pytest.mark.django_db
PUMPED = {"primary_pump", "controller", "vessel", "solar_tank", "primary_pipe", "safety_group", "frames_1"}
SOLAR = {*PUMPED, "collector", "kit", "fluid", "plates", "battery_valves", "mixing_valve"}


def calculated(document):
    return calculate(project_file(document), methods=())


def items(document):
    return {item.place: item for item in items_of(calculated(document))}


def circuit(**changes):
    primary = {"flow_l_h": 1380, "pipe_length_m": 30, "pipe_diameter_mm": 28, "glycol_fraction": 0.3}
    return flats(**{"field__collectors": 12, "storage__volume_l": 2000, "primary": primary, **changes})


def test_the_pumps_head_against_a_hand_calculation():
    """Twelve collectors of 2.3 m² in parallel, 1,380 l/h of 30 % glycol, 30 m of 28 mm pipe, a plate exchanger.

    The fluid at 40 °C is taken as 1,014 kg/m³ and 1.6 mPa·s. Friction is by Blasius, which the program does not use.

        speed       1.38 / 3600 / (π × 0.026² / 4)                 = 0.722 m/s
        Reynolds    1014 × 0.722 × 0.026 / 0.0016                  = 11,900
        friction    0.316 / 11,900^0.25                            = 0.0303
        a metre     0.0303 / 0.026 × 1014 × 0.722² / 2             = 308 Pa
        pipe        308 × 30 × 1.3 for the fittings                = 12.0 kPa
        collector   1.5 kPa × (115 l/h × 1.014) / (72 × 2.3 kg/h)  =  1.06 kPa
        exchanger, and valves and meter                            = 20 + 10 kPa
        head        43.06 kPa / 9.807                              =  4.39 m of water
    """
    duty = duties(calculated(circuit()).assessment)["primary"]
    assert duty.flow_l_h == pytest.approx(1380)
    assert duty.drop_kpa - 30 == pytest.approx(12.0 + 1.06, rel=0.03)
    assert duty.head_m == pytest.approx(4.39, rel=0.01)
    # 1.38 / 3600 m³/s × 43,060 Pa = 16.5 W in the fluid; 66 W at an efficiency of a quarter; for 2,000 h.
    assert duty.kwh_year == pytest.approx(132, rel=0.01)
    assert descriptions.describe(items(circuit())["primary_pump"]) == "Grupo de bombeo solar para 1,38 m³/h y 4,4 mca"


def test_series_and_drainback_raise_the_head_and_height_alone_does_not():
    def kpa(**changes):
        return duties(calculated(circuit(**changes)).assessment)["primary"].drop_kpa

    assert kpa(primary__static_height_m=30) == pytest.approx(kpa())
    # In threes each collector has 2.112 times its test flow: 3 × 1.5 × 2.112² = 20.1 kPa in place of 1.06.
    assert kpa(field__in_series=3) - kpa() == pytest.approx(19.0, rel=0.01)
    # 10 m of a fluid of 1,014 kg/m³.
    assert kpa(primary__static_height_m=10, field__overheating="drainback") - kpa() == pytest.approx(99.4, rel=0.005)


@pytest.mark.parametrize("system", PARTS)
def test_the_list_follows_the_systems_parts(system):
    parts = PARTS[system]
    document = flats(system=system, method="hourly", pool=POOL if parts.pool == "always" else None)
    found = items(document if parts.collectors else heater(system=system))
    assert found.keys() & PUMPED == (PUMPED if parts.pump else set())
    assert bool(found.keys() & SOLAR) == parts.collectors
    assert ("plates" in found) == ("secondary_pump" in found) == (parts.exchanger == "plates")
    assert ("kit" in found) == (parts.exchanger == "jacket")
    assert ("loop_pipe" in found) == parts.solar_loop
    assert ("pool_exchanger" in found) == (parts.pool == "always")
    if parts.dwelling_part:
        assert found["solar_tank" if parts.dwelling_part == "tank" else "dwelling_exchanger"].quantity == 20


def test_every_plants_items_have_a_price_and_words():
    measures = [house(field__overheating=name) for name in ("dissipator", "covering", "diversion", "drainback")]
    central = {"system": "central_heater", "demand__dwellings__0__count": 40}
    others = [
        house(),
        heater(backup__pv_kwh_year=300),
        flats(system="dwelling_exchangers"),
        heater(**central, backup={"kind": "electricity", "waste_heat_kwh_year": 900, "waste_heat_source": "engine"}),
        heater(**central, backup={"kind": "heat_pump", "scop_dhw": 3}),
        heater(backup={"kind": "heat_pump", "catalog": "aermec-spa-bhp-040-bhp-060-w"}),
    ]
    kinds = set()
    for document in (*WITH_COLLECTORS.values(), *WITHOUT_COLLECTORS.values(), *measures, *others):
        listed = items_of(calculated(document))
        assert len({item.place for item in listed}) == len(listed)
        assert not any("%(" in descriptions.describe(item) for item in listed)
        kinds |= {item.kind for item in listed}
    assert kinds == INDICATIVE_EUR.keys()


def test_kits_are_whole_and_stand_whole_in_their_rows():
    document = house(system="thermosiphon", field={"kits": 7, "collectors": 2}, demand__dwellings__0__count=7)
    kit = items(document)["kit"]
    assert (kit.quantity, kit.size, kit.figures["litres"]) == (7, 5.06, 300)  # 2 × 2.3 m² × 1.1 for the casing.
    assert layouts(calculated(document).assessment)[0].rows == (8, 6)


def test_a_fossil_backup_is_listed_and_not_supplied():
    found = items(WITHOUT_COLLECTORS["two_generators"])
    assert (found["generator"].kind, found["generator"].quantity) == ("biomass_boiler", 1)
    assert (found["second_generator"].kind, found["second_generator"].quantity) == ("boiler", 0)
    assert found["pool_heat_pump"].quantity == 1


def test_each_dwelling_gets_its_heat_pump_with_no_separate_tank():
    found = items(heater(demand__dwellings__0__count=12, pv={"panels": 9, "panel_w": 430, "connection": "heater"}))
    assert (found["generator"].quantity, found["panel"].quantity, found["panel"].size) == (12, 9, 430)
    assert "generator_tank" not in found


def test_panels_that_are_wired_to_the_heaters_need_a_device_at_each():
    flats_with = {"demand__dwellings__0__count": 12, "pv": {"panels": 24, "panel_w": 450, "connection": "heater"}}
    resistances = items(heater(**flats_with, backup={"kind": "electricity"}))["inverter"]
    assert (resistances.quantity, resistances.size) == (12, 0.9)  # Two panels each.
    assert "regulador del termo" in descriptions.describe(resistances)
    assert "termo" not in descriptions.describe(items(heater(**flats_with))["inverter"])


def test_an_estimated_tank_is_the_next_size_down_and_a_stated_one_stands():
    """The rule gives a day's 112 l, rounded up to 120, or 140 l for one more person."""
    for litres_day, stated_l, listed_l in ((112, None, 120), (140, None, 120), (140, 140, 140), (740, None, 740)):
        backup = {"kind": "electricity", "tank_volume_l": stated_l}
        listed = items(heater(demand={"other_l_day": litres_day}, backup=backup))
        assert listed.get("generator_tank", listed["generator"]).size == listed_l


def test_an_enlargement_buys_only_what_is_new():
    works = {"kind": "enlargement", "initial_l_day": 2000, "existing_collectors": 30, "existing_backup": True}
    found = items(hotel(works=works, backup={"kind": "pellets"}))
    assert (found["collector"].quantity, found["generator"].quantity, found["generator_tank"].quantity) == (40, 0, 0)


def test_frames_go_by_row_and_hold_every_collector():
    found = items(
        flats(field__collectors=23, field__rows=3, field__other_planes=[{"collectors": 4, "azimuth_deg": 60}])
    )
    frames = [(item.quantity, item.size) for place, item in found.items() if place.startswith("frames")]
    assert frames == [(2, 8), (1, 7), (1, 4)]


def test_the_plan_is_to_scale():
    document = flats(field__rows=3, field__row_spacing_m=4, field__collector_length_m=2, collector__gross_area_m2=2.5)
    (drawn,) = plan.plans(calculated(document).assessment)
    rects = [
        tuple(map(float, one)) for one in re.findall(r'y="([\d.]+)" width="([\d.]+)" height="([\d.]+)"', drawn.drawing)
    ]
    assert len(rects) == 3
    px_m = rects[0][1] / 10  # Eight collectors, each 2.5 m² / 2 m wide.
    assert rects[0][2] / px_m == pytest.approx(2 * math.cos(math.radians(45)), rel=1e-3)
    assert (rects[0][0] - rects[1][0]) / px_m == pytest.approx(4, rel=1e-3)
    assert drawn.caption.replace("\xa0", " ").startswith("3 filas en 10,00 m × 9,41 m. Van a 4,00 m")
    assert not drawn.proposed_rows


def test_rows_that_the_project_does_not_give_are_called_a_suggestion():
    """IDAE's rule in Madrid, at 40.4°: 2.1 × (cos 45° + sin 45° / tan 20.6°) = 5.44 m, rounded up."""
    found = calculated(flats()).assessment
    assert (layouts(found)[0].spacing_m, plan.plans(found)[0].proposed_rows) == (5.5, True)
