"""What an enlargement's quote charges for is absent from its baseline, and what is in the baseline is not charged."""

import pytest
from django.template.loader import render_to_string
from django.utils import translation

from cheq.comparison import wording
from cheq.comparison.building import Building, draft_of
from cheq.comparison.calculation import compare
from cheq.projects.calculation import calculate
from cheq.projects.presentation.results import Presentation
from cheq.quotes.costing import costing
from cheq.quotes.presentation import Presentation as Quote
from cheq.quotes.schema import QuoteInput
from cheq.schema import drafts
from tests.documents import project_file

pytestmark = pytest.mark.django_db
HEAT_PUMP = {"kind": "heat_pump", "scop_dhw": 3.5, "preparation_c": 60}
POOL = {"surface_m2": 200, "volume_m3": 320, "water_c": 27, "cover": True, "scop": 5}
COLLECTOR = {"catalog": "junkers-bosch-so7000tfv-ft226-2v"}
SOLAR = {"system": "central", "collector": COLLECTOR, "field": {"collectors": 20}}
KITS = {
    "system": "thermosiphon",
    "collector": COLLECTOR,
    "field": {"collectors": 2, "kits": 4},
    "storage": {"volume_l": 300},
}
TWO = {"backup": HEAT_PUMP | {"share": 0.6, "second": {"kind": "pellets"}}}
PV = {"backup": HEAT_PUMP, "pv": {"peak_kw": 10, "connection": "heater"}}
RECOVERY = {"backup": {"kind": "natural_gas", "waste_heat_kwh_year": 9000, "waste_heat_source": "dehumidifier"}}


@pytest.fixture(autouse=True)
def _in_english():
    with translation.override("en"):
        yield


def hotel(plant, **works):
    return {
        "format": "cheq-project/1",
        "system": "central_heater",
        "site": {"municipality": "28079"},
        "demand": {"uses": [{"use": "hotel_4", "persons": 100}]},
        "works": {"kind": "enlargement", "initial_l_day": 4500, "existing_backup": True} | works,
        "backup": {"kind": "natural_gas"},
    } | plant


def cost_of(document, **quantities):
    terms = drafts.complete(QuoteInput, {"lines": {key: {"quantity": count} for key, count in quantities.items()}})
    return costing(calculate(project_file(document), ()), terms=terms)


@pytest.mark.parametrize(
    ("line", "document", "typed", "charged"),
    [
        ("collector", hotel(SOLAR, existing_collectors=0), None, True),
        ("collector", hotel(SOLAR, existing_collectors=20), None, False),
        ("collector", hotel(SOLAR, existing_collectors=10), 20, True),
        ("kit", hotel(KITS, existing_collectors=0), None, True),
        ("kit", hotel(KITS, existing_collectors=8), None, False),
        ("generator", hotel({"backup": HEAT_PUMP}, existing_backup=False), None, True),
        ("generator", hotel(TWO), None, False),
        ("generator", hotel(TWO), 1, True),
        ("second_generator", hotel(TWO, existing_backup=False), None, True),
        ("second_generator", hotel(TWO), None, False),
        ("second_generator", hotel(TWO), 1, True),
        ("panel", hotel(PV, existing_pv=False), None, True),
        ("panel", hotel(PV, existing_pv=True), None, False),
        ("heat_recovery", hotel(RECOVERY, existing_waste_heat=False), 1, True),
        ("heat_recovery", hotel(RECOVERY, existing_waste_heat=True), 1, True),
        ("heat_recovery", hotel(RECOVERY, existing_waste_heat=True), None, False),
        ("pool_heat_pump", hotel({"pool": POOL}), None, True),
        ("pool_heat_pump", hotel({"pool": POOL, "backup": HEAT_PUMP}), None, True),
        ("pool_heat_pump", hotel({"pool": POOL}), 0, False),
    ],
)
def test_equipment_is_either_charged_or_in_the_baseline(line, document, typed, charged):
    cost = cost_of(document, **({} if typed is None else {line: typed}))
    baseline = cost.outlook.boiler.bought_kwh
    assert (line in {one.key for one in cost.quoted}) is charged
    if not charged:
        assert baseline == pytest.approx(cost.outlook.plant.bought_kwh)
        return
    # One generator is left, and it gives all the heat.
    carrier, efficiency = "natural_gas", 0.92
    if document["works"]["existing_backup"]:
        left = cost.calculation.assessment.plant.generators[line == "generator"]
        carrier, efficiency = left.carrier, left.heat_per_final_kwh
    heat_kwh = sum(sum(one.heat_kwh) for one in cost.calculation.assessment.energy.sources)
    assert baseline == pytest.approx({carrier: heat_kwh / efficiency})


@pytest.mark.parametrize("plant", [PV, {"backup": HEAT_PUMP, "system": "central"}])
def test_every_solution_is_held_against_what_is_there(plant):
    comparison = compare(Building(draft_of(hotel(plant, existing_pv=False))))
    first, *others = (one.baseline.boiler for one in comparison.solutions)
    assert others
    assert all(one == first for one in others)
    assert set(first.bought_kwh) == {"electricity"}
    assert "against what is already there" in wording.basis(comparison)[0]


def test_only_equipment_that_the_plant_has_is_called_new():
    def labels(plant):
        found = cost_of(hotel(plant, existing_pv=False, existing_waste_heat=False)).calculation
        return " ".join(label for label, _text in Presentation(found).tables["works"])

    assert [("panels" in one, "recovery" in one) for one in map(labels, ({}, PV, RECOVERY))] == [
        (False, False),
        (True, False),
        (False, True),
    ]


def test_a_pool_that_alone_is_in_scope_leads():
    cost = cost_of(hotel({"pool": POOL}))
    shown = Presentation(cost.calculation)
    page = render_to_string("projects/results/verdict.html", {"shown": shown})
    assert "80.0" in page.split("data-achieved>")[1].split("</dd>")[0]  # 1 - 1 / SCOP
    assert "Covered pool: 80.0 % (Minimum: 70 %)" in shown.as_text().replace("\xa0", " ")
    assert "pool meets section HE4 of the building code: 80.0" in Quote(cost).compliance
    assert "hot water's energy" not in Quote(cost).compliance


def test_the_heat_shares_take_in_the_pools_heat_pump():
    said = Quote(cost_of(hotel({"pool": POOL} | TWO))).installed
    shares = [int(one.split("It gives ")[1].split("%")[0]) for one in said]
    assert sum(shares) == pytest.approx(100, abs=1)  # Each is rounded.


def with_old(plant, old=20, **field):
    return hotel(plant | {"field": plant["field"] | field}, existing_collectors=old)


@pytest.mark.parametrize(
    ("plant", "old", "larger"),
    [
        (SOLAR, 20, {"collectors": 50}),
        (SOLAR, 20, {"collectors": 70}),
        (SOLAR, 20, {"other_planes": [{"collectors": 30, "azimuth_deg": 40}]}),
        (SOLAR | {"pool": POOL | {"scop": None}, "system": "central_pool"}, 20, {"collectors": 50}),
        (SOLAR | TWO, 20, {"collectors": 50}),
        (KITS, 8, {"kits": 12}),
    ],
)
def test_old_collectors_are_credited_with_what_they_give_alone(plant, old, larger):
    cost = cost_of(with_old(plant, old, **larger))
    alone = cost_of(with_old(plant, old) | {"method": cost.calculation.assessment.basis}).outlook.plant
    assert cost.outlook.boiler.bought_kwh == pytest.approx(alone.bought_kwh)
    assert cost.outlook.boiler.pumping_kwh == pytest.approx(alone.pumping_kwh)


@pytest.mark.parametrize(
    "document",
    [
        with_old(SOLAR, 1, collectors=48, in_series=3, rows=6, row_spacing_m=4),
        with_old(SOLAR, 7, collectors=24, in_series=2, other_planes=[{"collectors": 12, "azimuth_deg": 40}]),
        with_old(KITS, 3, in_series=2),
    ],
)
def test_old_collectors_need_not_fill_the_strings_rows_or_kits(document):
    outlook = cost_of(document).outlook
    assert outlook.existing.shares["solar"] > 0
    assert outlook.boiler.energy_eur > outlook.plant.energy_eur


def test_the_comparison_saves_what_the_quote_does_whatever_field_was_typed():
    few, many = (compare(Building(draft_of(with_old(SOLAR, 10, collectors=count)))) for count in (10, 80))
    assert [one.cost.outlook.savings_eur for one in few.solutions] == [
        one.cost.outlook.savings_eur for one in many.solutions
    ]
    solar = many.solutions[0]
    assert solar.kind == "pumped_solar"
    assert solar.cost.outlook.savings_eur == costing(solar.plant.calculation).outlook.savings_eur


@pytest.mark.parametrize("there", [True, False])
def test_what_is_kept_is_not_listed_as_lacking(there):
    cost = cost_of(hotel(SOLAR | RECOVERY, existing_collectors=10, existing_backup=there, existing_waste_heat=there))
    assert {line.key for line in cost.lines if line.lacking} == {"generator", "generator_tank", "heat_recovery"}
    *lacking, loop = Quote(cost).left_out
    assert "recirculation" in loop
    assert len(lacking) == (0 if there else 3)


@pytest.mark.parametrize(("initial_l_day", "said"), [(4500, False), (None, True)])
def test_the_report_calls_its_figures_hot_waters_only_if_they_are(initial_l_day, said):
    works = {} if initial_l_day else {"works": {"kind": "new"}}
    found = calculate(project_file(hotel({"pool": POOL}, initial_l_day=initial_l_day) | works), ())
    shown = Presentation(found)
    context = {"shown": shown, "found": found.assessment, "verdict": shown.verdict, "project_rows": []}
    assert ("figures above are for hot water" in render_to_string("reports/report/first_page.html", context)) is said
