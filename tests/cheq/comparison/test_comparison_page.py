import html
import re

import pytest

from cheq.documents import editing
from cheq.quotes import stored as quotes
from cheq.quotes.models import Quote
from cheq.schema import drafts
from tests.cheq.comparison.buildings import HOTEL, HOUSE, POOL
from tests.documents import house, stored

pytestmark = pytest.mark.django_db


class Window:
    def __init__(self, client, project):
        self.client, self.url = client, f"/projects/{project.pk}/compare/"
        self.show(client.get(self.url))

    def show(self, response):
        self.response, self.html = response, response.text
        self.cards = {card.solution.kind: card for card in response.context.get("cards", ())}
        inputs = (dict(re.findall(r'(\w+)="([^"]*)"', tag)) for tag in re.findall(r"<input[^>]*>", self.html))
        self.inputs = {one["name"]: html.unescape(one.get("value", "")) for one in inputs if "name" in one}
        return self

    def send(self, inputs):
        return self.show(self.client.post(self.url, self.inputs | inputs, follow=True))

    def choose(self, kind, inputs=None):
        return self.client.post(self.url, self.inputs | (inputs or {}) | {"choose": self.cards[kind].choice})


def draft(client, document):
    return stored(client, {"format": "cheq-project/1", "draft": True, **document})


def data(project):
    project.refresh_from_db()
    return project.data


def test_a_click_changes_the_plant_and_keeps_or_names_everything_else(client):
    project = stored(client, house(details={"owner": "<b>Ana</b>"}, backup={"efficiency": 0.97}))
    before, window = project.data, Window(client, project)
    assert "Generador · Rendimiento estacional: 97 %" in window.cards["heat_pump"].replaced
    answer = window.choose("heat_pump")
    assert answer.url == f"/projects/{project.pk}/results/"
    after = data(project)
    assert quotes.calculation_of(project).assessment.verdict.complies
    assert (after["system"], after["backup"]["kind"]) == ("heater", "heat_pump")
    assert all(after[key] == before[key] for key in ("name", "details", "collector", "field", "storage", "demand"))
    assert "Rendimiento estacional: 97 %" in client.get(answer.url).text
    assert Window(client, project).cards["heat_pump"].is_current


def test_a_change_in_another_window_is_never_overwritten(client):
    project = draft(client, HOUSE)
    window = Window(client, project)
    changed = editing.change(project, lambda old: drafts.with_value(old, "demand.dwellings.0.bedrooms", 4)).data
    assert window.choose("biomass").url == window.url
    assert data(project) == changed
    assert "No se ha aplicado nada" in Window(client, project).html


@pytest.mark.parametrize("choice", ["biomass", "biomass:0", "coal:0", ":"])
def test_a_choice_that_was_not_offered_does_nothing(client, choice):
    project = draft(client, HOUSE)
    before = project.data
    assert client.post(f"/projects/{project.pk}/compare/", {"choose": choice}).status_code == 302
    assert data(project) == before


def test_declared_scops_reach_the_project_only_with_their_solution(client):
    project = draft(client, HOTEL | {"pool": POOL})
    before, window = project.data, Window(client, project)
    assert "heat_pump" not in window.cards
    window.send({"scop_dhw": "3,4", "preparation_c": "60", "pool_scop": "4,5"})
    assert data(project) == before
    assert "scop" not in window.cards["biomass"].solution.plant.draft["pool"]
    Window(client, project).choose("heat_pump")
    assert (data(project)["backup"]["scop_dhw"], project.data["pool"]["scop"]) == (3.4, 4.5)
    editing.change(project, lambda old: drafts.with_value(old, "pool.scop", None))
    assert "heat_pump" not in Window(client, project).cards


def test_own_prices_are_those_of_the_quote(client):
    project = draft(client, HOUSE)
    window = Window(client, project).send({"energy_eur_kwh.electricity": "0,31", "energy_eur_kwh.natural_gas": "0,11"})
    shown = window.cards["heat_pump"].solution.cost.outlook
    assert {kind: float(eur) for kind, eur in shown.eur_kwh.items()} == {"electricity": 0.31, "natural_gas": 0.11}
    assert not shown.indicative_carriers
    window.choose("heat_pump")
    page = client.get(f"/projects/{project.pk}/quote/")
    data(project)
    state = quotes.state_of(page.wsgi_request, Quote.objects.get(), quotes.calculation_of(project))
    assert state.cost.outlook == shown
    assert state.changes == []


def test_the_price_of_gas_outlives_the_gas_boiler(client):
    project = stored(client, house(sizing={"energy_eur_kwh": 0.12}))
    Window(client, project).choose("biomass")
    assert "energy_eur_kwh" not in data(project)["sizing"]
    assert Quote.objects.get().data == {"energy_eur_kwh": {"natural_gas": 0.12}}


def test_a_refused_value_stays_on_the_page_and_nothing_is_saved(client):
    project = draft(client, HOUSE)
    before, window = project.data, Window(client, project)
    window.show(window.choose("biomass", {"roof_area_m2": "30", "energy_eur_kwh.electricity": "caro"}))
    assert "“caro” no es un número".replace("“", "«").replace("”", "»") in window.html
    assert (window.inputs["roof_area_m2"], window.inputs["energy_eur_kwh.electricity"]) == ("30", "caro")
    assert data(project) == before
    window.send({"energy_eur_kwh.electricity": ""})
    assert data(project)["sizing"] == {"roof_area_m2": 30}


def test_two_windows_keep_each_others_conditions(client):
    project = draft(client, HOUSE)
    first, second, third = (Window(client, project) for _ in range(3))
    first.send({"roof_area_m2": "30"})
    second.send({"energy_eur_kwh.electricity": "0,3"})
    assert "otra ventana" in third.send({"roof_area_m2": "40"}).html
    assert data(project)["sizing"]["roof_area_m2"] == 30
    third.send({})
    assert data(project)["sizing"]["roof_area_m2"] == 40


def test_a_project_with_no_demand_is_told_what_it_lacks(client):
    project = draft(client, {"site": HOUSE["site"]})
    assert f"/projects/{project.pk}/edit/demand/" in Window(client, project).html
