"""Projects that once had a wrong verdict, from their files to their JSON.

Where a figure rests on assumed losses, the test holds the relation that was at fault and not the figure.
"""

import json
from pathlib import Path

import pytest

from cheq.problems import InvalidInputError
from cheq.reports.formats import PROJECT_FORMAT
from cheq.schema import drafts

pytestmark = pytest.mark.django_db
CASES = Path(__file__).with_name("cases")


def result(name, **edits):
    document = json.loads((CASES / f"{name}.json").read_text("utf-8"))
    for path, value in edits.items():
        drafts.put(document, path.replace("__", "."), value)
    return PROJECT_FORMAT.to_json(PROJECT_FORMAT.run_document(document))


def figures(found):
    return found["verdict"]["status"], found["verdict"]["achieved_fraction"]


def notices(found, rank=None):
    return {notice["code"] for notice in found["notices"] if rank in (None, notice["rank"])}


@pytest.mark.parametrize(("name", "loop_m"), [("worst-sized-central", 1005), ("worst-sized-dwelling_tanks", 600)])
def test_a_plant_that_only_metasol_passed_fails(name, loop_m):
    """With the loop that they were sized on: as they are, and with collectors added until METASOL gives its 70 %."""
    found = result(name, distribution__pipe_length_m=loop_m)
    assert found["verdict"]["status"] == "fails"
    counts = range(found["plant"]["collectors"], 200, 4)
    larger = (result(name, distribution__pipe_length_m=loop_m, field__collectors=n, storage=None) for n in counts)
    found = next(one for one in larger if one["methods"]["metasol"]["own_status"] == "complies")
    (referee,) = (check for check in found["verdict"]["checks"] if check["status"] == "fail")
    assert (found["verdict"]["status"], referee["id"], found["methods_disagree"]) == ("fails", "simulation", True)
    assert referee["values"]["value"] < 0.7 <= referee["values"]["own"]
    assert "METASOL" in referee["message"]
    assert referee["remedy"]
    assert found["methods"]["metasol"]["band"]


@pytest.mark.parametrize(
    ("name", "status"), [("worst-sized-central", "complies"), ("worst-sized-dwelling_tanks", "fails")]
)
def test_with_a_blank_loop_they_have_the_simulations_verdict(name, status):
    """The gym's blank loop is now an eighth as long, and the simulation passes it."""
    found = result(name)
    assert found["verdict"]["status"] == found["methods"]["hourly"]["status"] == status


def test_auto_gives_a_small_house_to_the_simulation_and_a_blank_stays_metasol():
    blank, auto = result("bilbao-house-electric"), result("bilbao-house-electric", method="auto")
    assert (blank["verdict"]["method"], blank["verdict"]["status"], blank["method_reason"]) == (
        "metasol",
        "fails",
        None,
    )
    assert (auto["verdict"]["method"], auto["method_reason"]["code"]) == ("hourly", "small_building")
    assert figures(auto) == ("complies", pytest.approx(0.72, abs=0.05))
    assert result("bilbao-house-electric", system="thermosiphon")["verdict"]["method"] == "hourly"


def test_a_heat_pump_rated_at_45_is_not_credited_with_water_at_60():
    assert figures(result("hp-45-setpoint-60"))[0] == "fails"
    assert figures(result("hp-45-setpoint-60", distribution__pipe_length_m=410)) == (
        "fails",
        pytest.approx(0.31, abs=0.015),
    )


def test_occupancy_does_not_take_dwellings_below_their_demand():
    assert figures(result("occupancy-60pct")) == figures(result("occupancy-60pct", demand__occupancy=None))
    assert figures(result("occupancy-60pct")) == ("fails", pytest.approx(0.54, abs=0.015))


def test_losses_bring_a_small_house_into_scope_and_a_hotel_into_the_higher_band():
    house, hotel = result("scope-2bed-electric"), result("band-hotel-4950")
    assert house["demand"]["litres_day_60c"] == 84 < 100 < house["demand"]["reference_l_day"]
    assert (house["verdict"]["required_fraction"], hotel["verdict"]["required_fraction"]) == (0.6, 0.7)
    assert "loss_decides_scope" in notices(house)
    assert "loss_decides_band" in notices(hotel)


def test_a_house_has_branch_losses():
    assert figures(result("house-no-losses")) == ("fails", pytest.approx(0.58, abs=0.01))


def test_2013_centralises_every_multi_family_building():
    found = result("central-factor-2013")
    assert (found["demand"]["reference_l_day"], found["verdict"]["required_fraction"]) == (4760, 0.5)


def test_one_litre_is_no_step():
    below, above = result("step-500"), result("step-501")
    for method, found in below["methods"].items():
        assert above["methods"][method]["solar_fraction"] == pytest.approx(found["solar_fraction"], abs=0.01)


def test_a_dehumidifiers_heat_may_be_assigned_to_the_pool():
    assert result("pool-dehumidifier")["pool"]["verdict"]["status"] == "fails"
    found = result("pool-dehumidifier", pool__waste_heat_kwh_year=200_000)
    counted = [sum(one["verdict"]["contribution"]["waste_heat_kwh"]) for one in (found, found["pool"])]
    assert (found["verdict"]["status"], sum(counted) <= 250_000, counted[1] > 0) == ("complies", True, True)


def test_an_enlargement_is_asked_which_collectors_are_new():
    assert "new_equipment_unstated" in notices(result("enlargement-old-field"), "verdict")
    found = result("enlargement-old-field", works__existing_collectors=24)
    assert (found["verdict"]["status"], notices(found, "verdict")) == ("fails", set())


def test_a_zone_just_under_its_limit_has_a_caution_and_may_be_stated():
    assert "zone_near_limit" in notices(result("zone-murcia-2013"), "verdict")
    found = result("zone-murcia-2013", works__solar_zone="V")
    assert (found["site"]["zone"], found["verdict"]["required_fraction"], notices(found, "verdict")) == (
        "V",
        0.6,
        set(),
    )


HEATER = {"system": "heater", "collector": None, "field": None, "storage": None}


def test_a_file_with_no_collectors_takes_panels_and_a_second_generator():
    pv = {"panels": 4, "panel_w": 450, "connection": "heater"}
    found = result("bilbao-house-electric", **HEATER, pv=pv)
    assert (found["verdict"]["method"], found["pv"]["share"], len(found["pv"]["kwh"])) == ("monthly", 1, 12)
    assert result("bilbao-house-electric", **HEATER, pv={"peak_kw": 1.8, "share": 1})["verdict"] == found["verdict"]
    two = result("bilbao-house-electric", **HEATER, backup__second={"kind": "pellets", "share": 0.8})
    assert figures(two) == ("complies", pytest.approx(0.8 * 0.9236, abs=1e-4))


def test_kits_multiply_the_collectors_and_the_tank():
    plant = result("house-no-losses", system="thermosiphon", field__kits=3)["plant"]
    assert (plant["collectors"], plant["storage_l"], plant["storage_tanks"]) == (3, 450, 3)


@pytest.mark.parametrize(
    ("edits", "path"),
    [
        ({"backup": {"kind": "heat_pump", "catalog": "no-longer-listed"}}, "backup.catalog"),
        ({"backup": {"share": 0.6, "second": {"kind": "pellets", "share": 0.6}}}, "backup.second.share"),
        ({"pv": {"panels": 4}}, "pv.panel_w"),
        ({"pv": {"peak_kw": 2, "share": 1}, "backup": {"kind": "lpg"}}, "pv.peak_kw"),
        ({"pool": {"surface_m2": 30, "volume_m3": 40, "water_c": 27}}, "pool"),
        ({"system": "coil_tank"}, "collector.catalog"),
    ],
)
def test_bad_input_is_named_at_its_field(edits, path):
    with pytest.raises(InvalidInputError) as refusal:
        result("bilbao-house-electric", **{**HEATER, **edits})
    assert refusal.value.problems[0].path == path
