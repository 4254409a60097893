import pytest

from cheq.api.routes.comparison import Comparison
from tests.cheq.comparison.buildings import HOTEL

pytestmark = pytest.mark.django_db


def test_a_file_and_a_stored_draft_give_the_same_documented_answer(program):
    answer = program.ask("POST", "compare", HOTEL)
    assert Comparison.model_validate(answer).model_dump() == answer
    assert program.ask("POST", "calculate", answer["solutions"][0]["project"])["verdict"]["status"] == "complies"
    project = program.ask("POST", "projects", {"draft": True, **HOTEL}, 201)
    assert program.ask("GET", f"projects/{project['id']}/comparison") == answer
    assert "demand" in program.refused("POST", "compare", {"site": HOTEL["site"]})
