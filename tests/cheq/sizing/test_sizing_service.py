import json
from io import StringIO

import pytest
from django.core.management import call_command

from cheq.problems import InvalidInputError
from cheq.projects.result_json import result_json
from cheq.reports.formats import PROJECT_FORMAT
from cheq.sizing.proposals import Candidate, Sizer
from cheq.sizing.result_json import size_document
from cheq.sizing.subject import Subject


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
        ({"system": "thermosiphon"}, "method"),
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
    (note,) = sized["changes"]
    assert "4.600\xa0l/h" in note


def test_the_method_is_kept_and_disagreement_is_told(flats):
    sized = size_document(flats, False)
    assert sized["project"]["method"] == sized["result"]["verdict"]["method"] == "metasol"
    assert sized["result"]["methods_disagree"]
    assert "no coinciden" in sized["cautions"][0]


def test_a_backup_that_complies_alone_is_told(flats, tmp_path):
    document = flats | {"backup": {"kind": "heat_pump", "scop_dhw": 3}, "sizing": {"solar_fraction": 0.3}}
    sized = size_document(document, False)
    assert sized["need"] == "backup_suffices"
    assert 0.3 <= sized["result"]["methods"]["metasol"]["solar_fraction"] < 0.4
    assert "ya cumplen el HE4 sin captadores" in command(tmp_path, document)


def test_a_candidate_that_fails_is_never_a_proposal(flats):
    sizer = Sizer(Subject.of_document(flats))
    assert sizer.confirm(Candidate(0, {"field.collectors": 2}, 1)) is None
    assert sizer.confirm(Candidate(0, {"field.collectors": 20}, 1)) is not None


def test_the_hotel_with_a_pool(db, shared):
    result = size_document(json.loads((shared / "examples" / "hotel-pool.json").read_bytes()), False)["result"]
    assert result["verdict"]["complies"]
    assert result["pool"]["verdict"]["complies"]
