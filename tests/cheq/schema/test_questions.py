import pytest
from django.template import Context, Template

from cheq.problems import InvalidInputError
from cheq.schema import Ask, Question, Schema, When, choice, drafts, group, months, number, questions, validate
from cheq.schema.forms import SchemaForm
from cheq.schema.restoring import restore

SOUTH = Ask(lambda degrees: abs(degrees) > 135, "South is 0, and this is %(value)s.")


class Plane(Schema):
    azimuth_deg: float = number("Azimuth", "°", -180, 180, default=0, ask=SOUTH)


class Roof(Schema):
    kind: str = choice("Kind", {"flat": "Flat", "pitched": "Pitched"}, default="pitched")
    pitch_deg: float | None = number(
        "Pitch",
        "°",
        0,
        90,
        default=None,
        when=(When("kind", ("pitched",)),),
        ask=(Ask(lambda pitch: pitch < 1, "Radians?"), Ask(lambda pitch: pitch < 5, "100 % flat?")),
    )
    count: int = number("Count", "", 1, 99, default=2, integer=True)
    tank_l: float | None = number(
        "Tank", "l", 0, 999, default=None, ask=Ask(lambda litres, count: litres / count < 10, "m³?", ("count",))
    )
    sun: list[float | None] | None = months("Sun", "", 0, 99, gaps=True, ask=Ask(lambda sun: max(sun) > 9, "MJ?"))
    planes: list[Plane] = group("Planes", factory=list, most_rows=3)


def test_a_doubtful_value_is_accepted_and_asked_about_in_a_file_and_in_a_draft():
    document = {"planes": [{"azimuth_deg": 10}, {"azimuth_deg": 170.5}]}
    roof = validate(Roof, document)
    assert roof.planes[1].azimuth_deg == 170.5
    expected = [Question("planes.1.azimuth_deg", "Azimuth", "South is 0, and this is 170,5.")]
    assert questions(roof) == questions(Roof, document) == expected


@pytest.mark.parametrize(
    ("draft", "sentences"),
    [
        ({"pitch_deg": 0.5}, ["Radians?"]),
        ({"pitch_deg": 3}, ["100 % flat?"]),
        ({"pitch_deg": 0.5, "kind": "flat"}, []),
        ({"pitch_deg": {"typed": "x"}}, []),
        ({"tank_l": 15}, ["m³?"]),
        ({"tank_l": 15, "count": 1}, []),
        ({"tank_l": 15, "count": {"typed": "x"}}, []),
        ({"sun": [None, 12]}, ["MJ?"]),
        ({"sun": [None, None], "planes": [None, {}]}, []),
    ],
)
def test_only_values_that_count_are_asked_about(draft, sentences):
    assert [question.sentence for question in questions(Roof, draft)] == sentences


def test_the_question_stands_at_its_field_and_is_no_error():
    form = SchemaForm(Roof, {"pitch_deg": 0.5})
    html = Template('{% field form "pitch_deg" %}').render(Context({"form": form}))
    assert 'data-question="pitch_deg">Radians?<' in html
    assert "aria-invalid" not in html


@pytest.mark.parametrize("read", [validate, restore, drafts.complete])
def test_a_list_is_refused_by_name_beyond_its_limit(read):
    read(Roof, {"planes": [{"azimuth_deg": 1}] * 3})
    with pytest.raises(InvalidInputError, match=r"^Planes \(planes\): .* 3\.$"):
        read(Roof, {"planes": [{"azimuth_deg": 1}] * 4})
