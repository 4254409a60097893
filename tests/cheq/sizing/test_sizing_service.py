import json
from io import StringIO
from pathlib import Path

import pytest
from django.core.management import call_command

from cheq.catalog.models import Collector
from cheq.problems import InvalidInputError
from cheq.projects.result_json import result_json
from cheq.reports.formats import PROJECT_FORMAT
from cheq.sizing.alternatives import Alternatives
from cheq.sizing.proposals import Candidate, Sizer
from cheq.sizing.result_json import size_document
from cheq.sizing.subject import Subject


def case(name):
    return json.loads((Path(__file__).parent / "cases" / f"{name}.json").read_bytes())


def status(document, **changes):
    return PROJECT_FORMAT.run_document(document | changes).assessment.verdict.status


def command(tmp_path, document, *flags):
    path, out = tmp_path / "project.json", StringIO()
    path.write_text(json.dumps(document))
    call_command("size", str(path), *flags, stdout=out)
    return out.getvalue()


def test_each_proposal_is_a_file_that_gives_its_result(flats, tmp_path):
    sized = json.loads(command(tmp_path, flats, "--json"))
    costs = [other["economics"]["investment_eur"] for other in sized["alternatives"]]
    assert len(costs) == 3
    assert costs == sorted(costs)
    for proposal in (sized, *sized["alternatives"]):
        assert proposal["result"]["verdict"]["complies"]
        assert result_json(PROJECT_FORMAT.run_document(proposal["project"])) == proposal["result"]


@pytest.mark.parametrize(
    "more",
    [
        {"field": {}},
        {"field": None},
        {"Field": {"Collectors": None, "tilt_deg": 40}},
        {"field": {"collectors": 500}, "storage": {"volume_l": 100}},
        {"draft": True},
    ],
)
def test_the_old_size_does_not_matter(flats, more):
    assert size_document(flats | more, False)["design"] == size_document(flats, False)["design"]


def test_a_field_in_series_needs_no_number(flats):
    assert size_document(flats | {"field": {"in_series": 4}}, False)["design"]["collectors"] % 4 == 0


@pytest.mark.parametrize(
    ("more", "path"),
    [
        ({"field": {"collectors": "many"}}, "field.collectors"),
        ({"field": {"tilt": 40}}, "field.tilt"),
        ({"field": 3}, "field"),
        ({"sizing": {"solar_fraction": 60}}, "sizing.solar_fraction"),
        ({"system": "thermosiphon", "method": "metasol"}, "method"),
        ({"system": "central_heater", "collector": None}, "system"),
        ({"field": {"row_spacing_m": 0.5}}, "field.row_spacing_m"),
        ({"format": "cheq-line/1"}, "format"),
    ],
)
def test_bad_input_names_its_field(flats, tmp_path, more, path):
    with pytest.raises(InvalidInputError) as refusal:
        command(tmp_path, flats | more)
    assert [problem.path for problem in refusal.value.problems] == [path]


def test_where_nothing_complies_the_rule_is_named(flats, tmp_path):
    shaded = flats | {"regulation": "he4-2013", "field": {"shading_loss": 0.12}}
    sized = size_document(shaded)
    assert (sized["project"], sized["result"], sized["alternatives"]) == (None, None, [])
    assert [rule["id"] for rule in sized["blocking"]] == ["shading_loss"]
    assert sized["blocking"][0]["message"] in command(tmp_path, shaded, "--no-alternatives")


def test_replaced_values_are_told(flats):
    stated = {"field": {"collectors": 40}, "primary": {"flow_l_h": 4600, "pipe_length_m": 30}}
    sized = size_document(flats | stated, False)
    assert sized["project"]["primary"] == {"pipe_length_m": 30}
    note = sized["changes"][-1]
    assert "4.600\xa0l/h" in note


def test_the_method_is_kept_and_f_charts_disagreement_is_no_caution(flats):
    sized = size_document(flats | {"method": "metasol"}, False)
    assert sized["project"]["method"] == sized["result"]["verdict"]["method"] == "metasol"
    assert sized["result"]["methods_disagree"]
    assert not any("no coinciden" in caution for caution in sized["cautions"])


@pytest.mark.parametrize("name", ["worst-sized-central", "worst-sized-dwelling_tanks"])
def test_the_proposal_passes_the_simulation_where_metasol_flatters(db, name):
    sized = size_document(case(name), False)
    assert status((sized if sized["project"] else sized["way_forward"])["project"], method="hourly") == "complies"


def test_where_metasol_finds_nothing_the_simulation_is_the_way_forward(db, tmp_path):
    hotel = case("size-none-gas") | {"sizing": {"solar_fraction": 0.8}}
    sized = size_document(hotel, False)
    forward = sized["way_forward"]
    assert (sized["project"], forward["project"]["method"], status(forward["project"])) == (None, "hourly", "complies")
    assert all("simulación" in rule["remedy"] for rule in sized["blocking"])
    assert f"{forward['design']['collectors']} captadores" in command(tmp_path, hotel, "--no-alternatives")


@pytest.mark.parametrize("method", ["metasol", "auto"])
def test_the_gas_hotel_has_an_answer(db, method):
    sized = size_document(case("size-none-gas") | {"method": method}, False)
    assert status((sized if sized["project"] else sized["way_forward"])["project"]) == "complies"


def test_kits_are_written_as_kits(flats):
    sized = size_document(flats | {"system": "thermosiphon", "storage": {"tanks": 2}}, False)
    field, storage, design = sized["project"]["field"], sized["project"]["storage"], sized["design"]
    assert field["kits"] == design["kits"] > 1
    assert field["kits"] * field["collectors"] == design["collectors"]
    assert storage == {"volume_l": design["tank_l"]}
    assert status(sized["project"]) == "complies"


def test_a_plane_that_is_not_needed_is_removed_and_that_is_told(flats):
    field = {"collectors": 2, "other_planes": [{"collectors": 2}]}
    house = flats | {"system": "coil_tank", "method": "hourly", "demand": {"dwellings": [{"count": 1, "bedrooms": 3}]}}
    sized = size_document(house | {"field": field}, False)
    assert (sized["design"]["collectors"], sized["project"]["field"].get("other_planes", [])) == (1, [])
    assert "1 de los 2 planos" in sized["changes"][0]


def test_a_tanks_class_carries_over_and_its_watts_do_not(flats):
    by_class = size_document(flats | {"storage": {"volume_l": 100, "energy_class": "b"}}, False)
    by_watts = size_document(flats | {"storage": {"volume_l": 100, "loss_w": 40}}, False)
    assert by_class["project"]["storage"]["energy_class"] == "b"
    assert "loss_w" not in by_watts["project"]["storage"]
    assert "40\xa0W" in by_watts["changes"][0]


def test_each_carrier_is_saved_at_its_own_price(flats):
    backup = {
        "kind": "natural_gas",
        "efficiency": 0.8,
        "share": 0.5,
        "second": {"kind": "electricity", "efficiency": 1},
    }
    sized = size_document(flats | {"backup": backup, "sizing": {"energy_eur_kwh": 0.05}}, False)
    solar_kwh = sum(sized["result"]["methods"]["metasol"]["solar_kwh"])
    # Half the heat would have been gas at the user's price, and half electricity at the indicative 0.22 €/kWh.
    assert sized["economics"]["energy_saved_eur_year"] == pytest.approx(solar_kwh / 2 * (0.05 / 0.8 + 0.22))


def test_an_enlargement_prices_only_new_collectors_and_offers_no_other_model(flats):
    works = {"kind": "enlargement", "initial_l_day": 5500, "existing_collectors": 40}
    hotel = {"works": works, "demand": {"other_l_day": 9000}, "field": {"collectors": 40, "tilt_deg": 33}}
    sized = size_document(flats | hotel | {"sizing": {"storage_eur_l": 0, "fixed_eur": 0, "collector_eur_m2": 100}})
    added = sized["design"]["collectors"] - 40
    assert (sized["design"]["tilt_deg"], sized["alternatives"], status(sized["project"])) == (33, [], "complies")
    assert sized["economics"]["investment_eur"] == pytest.approx(added * 2.3 * 1.1 * 100)
    assert added > 0


@pytest.mark.parametrize(
    ("dwellings", "mounting", "takes_large"),
    [(150, "general", True), (150, "superposition", False), (1, "general", False)],
)
def test_large_panels_are_offered_only_for_a_large_flat_roof(flats, dwellings, mounting, takes_large):
    Collector.objects.update(listed=True)
    building = {"demand": {"dwellings": [{"count": dwellings, "bedrooms": 3}]}, "field": {"mounting": mounting}}
    collectors = Alternatives(Sizer(Subject.of_document(flats | building))).collectors.values()
    assert (max(collector.area_m2 for collector in collectors) > 3) == takes_large


@pytest.mark.parametrize("dwellings", [40, 60])
def test_a_proposal_bears_the_shade_of_the_rows_that_its_quote_draws(flats, dwellings):
    sized = size_document(flats | {"demand": {"dwellings": [{"count": dwellings, "bedrooms": 3}]}}, False)
    assert status(sized["project"], field=sized["project"]["field"] | {"lay_out_rows": True}) == "complies"
    assert sized["project"]["field"]["lay_out_rows"]
    assert "filas" in sized["changes"][0]


def test_one_row_changes_nothing_and_the_money_defers_to_the_quote(flats, tmp_path):
    sized = size_document(flats, False)
    assert (sized["project"]["field"]["lay_out_rows"], sized["changes"]) == (False, [])
    assert "presupuesto" in sized["notes"][-1]
    assert sized["notes"][-1] in command(tmp_path, flats, "--no-alternatives")


def test_a_backup_that_complies_alone_is_told(flats, tmp_path):
    document = flats | {
        "backup": {"kind": "heat_pump", "scop_dhw": 3.5, "preparation_c": 60},
        "sizing": {"solar_fraction": 0.3},
    }
    sized = size_document(document, False)
    assert sized["need"] == "backup_suffices"
    assert 0.3 <= sized["result"]["methods"]["metasol"]["solar_fraction"] < 0.4
    assert "ya cumplen el HE4 sin captadores" in command(tmp_path, document)


def test_a_candidate_that_fails_is_never_a_proposal(flats):
    sizer = Sizer(Subject.of_document(flats))
    assert sizer.confirm(Candidate(0, {"field.collectors": 2})) is None
    assert sizer.confirm(Candidate(0, {"field.collectors": 20})) is not None


def test_the_hotel_with_a_pool(db, shared):
    result = size_document(json.loads((shared / "examples" / "hotel-pool.json").read_bytes()), False)["result"]
    assert result["verdict"]["complies"]
    assert result["pool"]["verdict"]["complies"]
