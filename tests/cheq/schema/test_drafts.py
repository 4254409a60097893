import pytest
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from cheq.problems import InvalidInputError
from cheq.projects.schema import ProjectFile
from cheq.schema import drafts
from cheq.schema.restoring import restore
from tests.documents import house

pytestmark = pytest.mark.django_db


def typed(inputs, draft=None):
    return drafts.apply(ProjectFile, house() if draft is None else draft, inputs)


def problems(draft):
    with pytest.raises(InvalidInputError) as refusal:
        drafts.complete(ProjectFile, draft)
    return {problem.path: problem.message for problem in refusal.value.problems}


def test_refused_text_is_kept_and_blocks_the_result():
    draft = typed({"field.azimuth_deg": "oeste"})
    assert drafts.shown(ProjectFile, draft, "field.azimuth_deg") == "oeste"
    assert list(problems(draft)) == ["field.azimuth_deg"]


def test_refused_text_does_not_become_a_number_when_the_language_changes():
    draft = typed({"storage.volume_l": "1,500"})
    with translation.override("en"):
        assert list(problems(draft)) == ["storage.volume_l"]


@pytest.mark.parametrize(("text", "fraction"), [("7", 0.07), ("12,5 %", 0.125), ("0,5%", 0.005), ("0", 0), ("100", 1)])
def test_percentages_are_stored_as_fractions_and_shown_again(text, fraction):
    draft = typed({"field.shading_loss": text})
    assert draft["field"]["shading_loss"] == fraction
    assert typed({"field.shading_loss": drafts.shown(ProjectFile, draft, "field.shading_loss")}) == draft


def test_a_fraction_typed_as_a_percentage_is_questioned():
    """0,2 read as 0.2 % would hide a fifth of the sun's loss."""
    assert "20" in problems(typed({"field.shading_loss": "0,2"}))["field.shading_loss"]


def test_a_problem_points_at_the_row_on_the_form():
    draft = typed({"demand.dwellings.1.count": "", "demand.dwellings.2.count": "4"})
    assert list(problems(draft)) == ["demand.dwellings.2.bedrooms"]


def test_hidden_fields_are_kept_but_not_calculated():
    draft = typed({"works.initial_l_day": "mucha", "backup.scop_dhw": "3"})
    project = drafts.complete(ProjectFile, draft)
    assert (project.works.initial_l_day, project.backup.scop_dhw) == (None, None)
    assert drafts.complete(ProjectFile, typed({"backup.kind": "heat_pump"}, draft)).backup.scop_dhw == 3
    assert "works.initial_l_day" in problems(typed({"works.kind": "enlargement"}, draft))


def test_every_row_of_a_long_list_is_an_input():
    draft = typed({"field.skyline.360.elevation_deg": "7,5"})
    assert drafts.shown(ProjectFile, draft, "field.skyline.360.elevation_deg") == "7,5"
    assert "field.skyline.360.elevation_deg" in drafts.inputs(ProjectFile, draft)


def test_a_row_beyond_a_short_list_is_refused_and_not_dropped():
    rows = {f"field.other_planes.{at}.{name}": "2" for at in range(4) for name in ("collectors", "tilt_deg")}
    assert list(problems(typed(rows))) == ["field.other_planes"]


@pytest.mark.parametrize(
    "name", ["nope", "site", "site.weather.data", "demand.dwellings.999999.count", "demand.occupancy.12", "name.x", ""]
)
def test_ignores_inputs_that_no_form_has(name):
    assert typed({name: "1"}) == house()


JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.text(max_size=5),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(["typed", "dwellings", "occupancy", "count", "weather", "data"]), inner)
    ),
    max_leaves=8,
)


@given(st.dictionaries(st.sampled_from(["name", "site", "demand", "field", "system", "pool"]), JSON))
def test_any_imported_draft_can_be_shown_and_is_refused_with_messages(junk):
    try:
        draft = restore(ProjectFile, junk)
    except InvalidInputError as refusal:
        messages = [problem.message for problem in refusal.problems]
        assert messages
        assert all(messages)
        return
    assert all(isinstance(drafts.shown(ProjectFile, draft, name), str) for name in drafts.inputs(ProjectFile, draft))
    assert {"system", "collector.catalog"} & problems(draft).keys()


@given(st.dictionaries(st.sampled_from(["name", "system", "field__tilt_deg", "demand__dwellings__0__count"]), JSON))
def test_a_draft_with_sound_keys_is_imported_whatever_its_values(junk):
    draft = restore(ProjectFile, house(collector=None, **junk))
    assert all(isinstance(drafts.shown(ProjectFile, draft, name), str) for name in drafts.inputs(ProjectFile, draft))
    assert {"system", "collector.catalog"} & problems(draft).keys()


@pytest.mark.parametrize(
    ("changes", "path"),
    [
        ({"field__shading": 0.45}, "field.shading"),
        ({"document": house()}, "document"),
        ({"demand__dwellings": {"count": 10, "bedrooms": 3}}, "demand.dwellings"),
        ({"demand__occupancy": 0.5}, "demand.occupancy"),
        ({"works": "enlargement"}, "works"),
        ({"field__Tilt_Deg": 10}, "field.tilt_deg"),
    ],
)
def test_an_imported_draft_drops_nothing_in_silence(changes, path):
    with pytest.raises(InvalidInputError) as refusal:
        restore(ProjectFile, house(draft=True, **changes))
    assert [problem.path for problem in refusal.value.problems] == [path]


def test_an_imported_draft_forgives_letter_case():
    assert restore(ProjectFile, house(draft=True, field__Shading_Loss=0.45))["field"]["shading_loss"] == 0.45


def test_an_obstacle_across_the_north_is_not_taken_the_long_way_round():
    wall = {"azimuth_from_deg": 150, "azimuth_to_deg": -150, "distance_m": 10, "height_m": 12}
    assert list(problems(house(field__obstacles=[wall]))) == ["field.obstacles.0.azimuth_to_deg"]


def test_a_row_beyond_a_short_lists_limit_is_refused_and_not_dropped():
    draft = typed({f"field.other_planes.{at}.collectors": "1" for at in range(4)})
    assert (len(draft["field"]["other_planes"]), list(problems(draft))) == (4, ["field.other_planes"])
