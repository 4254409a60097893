"""What the comparison prints is what the chosen project and its quote then say."""

import pytest
from django.utils import translation

from cheq.catalog.models import HeatPump
from cheq.comparison import wording
from cheq.comparison.building import Building, draft_of
from cheq.comparison.calculation import compare
from cheq.comparison.result_json import comparison_json, comparison_text
from cheq.comparison.solutions import Solution
from cheq.projects.calculation import calculate
from cheq.quotes import stored as quotes
from cheq.quotes.costing import costing
from cheq.quotes.models import Quote
from cheq.quotes.savings import are_shown
from tests.cheq.comparison.buildings import FLATS, HOTEL, HOUSE, POOL
from tests.cheq.comparison.test_comparison_page import Window, data, draft
from tests.cheq.comparison.test_solutions import compared, plant, refusal, status
from tests.documents import project_file

pytestmark = pytest.mark.django_db
HEAT_PUMP = {"kind": "heat_pump", "scop_dhw": 3.5, "preparation_c": 60}
ENLARGEMENT = {"kind": "enlargement", "initial_l_day": 9000, "existing_backup": True}
EXEMPT = ENLARGEMENT | {"initial_l_day": 20_000}


@pytest.fixture(autouse=True)
def _english(_spanish):
    with translation.override("en"):
        yield


def offered(document, kind):
    found = plant(document, kind)
    return Solution(kind, found, costing(found.calculation))


@pytest.mark.parametrize(
    ("works", "more", "unknown"),
    [
        (ENLARGEMENT, {}, {"biomass"}),
        (ENLARGEMENT | {"existing_collectors": 30}, {"system": "central"}, {"biomass"}),
        (ENLARGEMENT, {"system": "central_heater", "backup": HEAT_PUMP}, {"heat_pump", "heat_pump_pv", "biomass"}),
        (ENLARGEMENT | {"existing_collectors": 30, "existing_backup": False}, {"system": "central"}, {"biomass"}),
        (EXEMPT, {}, {"biomass"}),
        (EXEMPT | {"existing_backup": None}, {}, {"biomass"}),
    ],
)
def test_an_enlargements_savings_are_its_quotes_or_are_not_given(works, more, unknown):
    solutions, _apart = compared(HOTEL | {"works": works} | more)
    assert {kind for kind, one in solutions.items() if one["savings_eur_year"] is None} == unknown
    assert len({round(one["boiler"]["running_eur_year"]) for one in solutions.values()}) == 1
    for kind in solutions.keys() - unknown:
        cost = costing(calculate(project_file(solutions[kind]["project"]), ()))
        outlook = cost.outlook
        assert are_shown(cost)
        assert solutions[kind]["savings_eur_year"] == float(outlook.savings_eur)
        assert solutions[kind]["payback_years"] == outlook.payback_years


@pytest.mark.parametrize(
    ("works", "kind", "becomes"),
    [
        (ENLARGEMENT | {"existing_backup": False, "existing_collectors": 10}, "pumped_solar", "enlargement"),
        (ENLARGEMENT, "heat_pump_pv", "enlargement"),
        (EXEMPT | {"existing_backup": False}, "pumped_solar", "refurbishment"),
        (EXEMPT, "heat_pump_pv", "refurbishment"),
    ],
)
def test_a_plant_that_replaces_all_the_generation_passes_for_the_whole_building(works, kind, becomes):
    document = HOTEL | {"works": works, "backup": {"scop_dhw": 2.8, "preparation_c": 60}}
    found = plant(document, kind)
    assert found.draft["works"]["kind"] == becomes
    assert "replaces all the heat generation" in found.notes[0]
    assert not [one for one in found.calculation.assessment.notices if one.code.startswith("new_generator")]
    whole = found.calculation.project.model_dump(exclude_unset=True, exclude_none=True)
    assert status(whole | {"works": {"kind": "refurbishment"}}) == "complies"


def test_an_exempt_enlargement_is_asked_for_the_whole_buildings_scop():
    # HE4 2019 §1 b and §3.1: 70 %, which 1 − 1/SCOP reaches from 3.333…
    assert refusal(HOTEL | {"works": EXEMPT}, "heat_pump").needs["backup.scop_dhw"] == 3.34


def test_an_old_second_generator_stays_with_collectors_and_goes_with_its_key():
    works = ENLARGEMENT | {"existing_backup": False, "existing_second": True}
    backup = HEAT_PUMP | {"share": 0.2, "second": {"kind": "natural_gas"}}
    document = HOTEL | {"works": works, "system": "central_heater", "backup": backup}
    assert plant(document, "pumped_solar").calculation.assessment.spec.works._old_generators == (False, True)
    assert "existing_second" not in plant(document, "biomass").draft["works"]


def test_an_unpriced_recovery_unit_is_named():
    backup = {"waste_heat_kwh_year": 9000, "waste_heat_source": "dehumidifier"}
    assert "heat recovery" in wording.cautions(offered(HOTEL | {"backup": backup}, "biomass"))[-1]


def test_a_heat_pump_that_fails_does_not_take_the_others_with_it():
    worst = HeatPump.objects.filter(listed=True, kind="water_heater", load_profile="L", cop_average__gt=0)
    model = worst.order_by("cop_average", "pk").first()
    ordinance = {"ordinance_fraction": 0.65, "ordinance_source": "renewable"}
    for document in (
        HOUSE | {"system": "heater", "backup": {"kind": "heat_pump", "catalog": model.pk}, "works": ordinance},
        FLATS | {"system": "central_heater", "backup": {"kind": "heat_pump", "catalog": model.pk}},
        HOUSE | {"system": "heater", "backup": HEAT_PUMP | {"scop_dhw": 2.2}},
    ):
        assert status(document) == "fails"
        found = plant(document, "heat_pump")
        assert found.draft["backup"]["catalog"] != model.pk
        assert found.notes[0].endswith("This is another, from the catalogue.")


def test_houses_are_told_which_plants_they_share():
    solutions, _apart = compared(
        HOUSE | {"demand": {"dwellings": [{"count": 6, "bedrooms": 3}], "single_family": True}}
    )
    shared = {kind for kind, one in solutions.items() if one["equipment"][0] == "One plant shared by the 6 houses"}
    own = {kind for kind, one in solutions.items() if one["equipment"][0] == "A plant in each of the 6 houses"}
    assert (shared, own) == ({"pumped_solar", "biomass"}, {"thermosiphon", "heat_pump", "heat_pump_pv", "electric_pv"})
    said = {kind: " ".join(one["cautions"]) for kind, one in solutions.items()}
    assert {kind for kind in said if "network between the houses" in said[kind]} == shared
    assert {kind for kind in said if "optimistic" in said[kind]} == {"heat_pump_pv", "electric_pv"}


def test_a_card_gives_no_savings_that_its_quote_withholds():
    works = ENLARGEMENT | {"existing_backup": False, "existing_collectors": 10}
    solution = offered(HOTEL | {"works": works}, "biomass")
    assert solution.savings is None
    assert "gives up the collectors" in solution.plant.notes[-1]


def test_a_projects_own_field_keeps_its_loss_to_dirt():
    for field, loss in (({}, 0.03), ({"collectors": 2}, None), ({"collectors": 2, "soiling_loss": 0.05}, 0.05)):
        started = Building(draft_of(HOUSE | {"field": field})).with_plant("central", None)
        assert started["field"].get("soiling_loss") == loss


def test_a_pool_that_alone_is_in_scope_leads():
    found = compare(Building(draft_of(HOUSE | {"demand": {"other_l_day": 40}, "pool": POOL})))
    assert {next(iter(wording.shares(one))) for one in found.solutions} == {"Covered pool"}
    assert "Covered pool: " in comparison_text(found)
    assert next(iter(wording.shares(offered(HOTEL | {"pool": POOL}, "biomass")))) == "Renewable share"


def test_the_islands_are_offered_no_mains_gas():
    found = comparison_json(compare(Building(draft_of(HOUSE | {"site": {"municipality": "35016"}}))))
    assert {one["boiler"]["fuel"] for one in found["solutions"]} == {"lpg"}
    assert found["solutions"][0]["project"]["backup"]["kind"] == "lpg"


def test_a_file_is_told_how_its_quote_keeps_the_boiler():
    for fuel, said in (("heating_oil", True), ("natural_gas", False)):
        found = comparison_json(compare(Building(draft_of(HOUSE | {"backup": {"kind": fuel}}))))
        assert {one["boiler"]["fuel"] for one in found["solutions"]} == {fuel}
        assert (f'"boiler_fuel": "{fuel}"' in found["notes"][-1]) == said


def test_the_quote_keeps_the_boiler_that_a_solution_was_held_against(client):
    project = draft(client, HOUSE | {"backup": {"kind": "lpg"}})
    window = Window(client, project)
    assert {card.solution.cost.outlook.boiler_fuel for card in window.cards.values()} == {"lpg"}
    window.choose("biomass")
    page = client.get(f"/projects/{project.pk}/quote/")
    data(project)
    state = quotes.state_of(page.wsgi_request, Quote.objects.get(), quotes.calculation_of(project))
    assert state.cost.outlook == window.cards["biomass"].solution.cost.outlook
