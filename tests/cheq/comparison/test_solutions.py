import json
from io import StringIO

import pytest
from django.core.management import call_command
from django.utils import translation

from cheq.catalog import lookup
from cheq.catalog.models import Collector, HeatPump
from cheq.comparison.building import Building, draft_of
from cheq.comparison.calculation import SEARCHES, compare, plant_of
from cheq.comparison.outcomes import NoPlantError
from cheq.comparison.presentation import replaced
from cheq.comparison.result_json import comparison_json
from cheq.problems import InvalidInputError
from cheq.projects.calculation import calculate
from cheq.projects.examples import example_document
from cheq.quotes.costing import costing
from cheq.quotes.savings import are_shown
from cheq.quotes.schema import QuoteInput
from cheq.schema import drafts
from tests.cheq.comparison.buildings import FLATS, HOTEL, HOUSE, POOL
from tests.documents import CURVE, project_file

pytestmark = pytest.mark.django_db
SOLAR = {"pumped_solar", "thermosiphon"}
MODEL = "daikin-europe-ekhhe260cv37"


@pytest.fixture(autouse=True)
def _english(_spanish):
    with translation.override("en"):
        yield


def compared(document):
    found = json.loads(json.dumps(comparison_json(compare(Building(draft_of(document))))))
    return ({one["kind"]: one for one in found[key]} for key in ("solutions", "apart"))


def plant(document, kind):
    return plant_of(Building(draft_of(document)), kind)


def refusal(document, kind):
    with pytest.raises(NoPlantError) as raised:
        plant(document, kind)
    return raised.value


def status(document):
    return calculate(project_file(document), methods=()).assessment.verdict.status


ENLARGED = {"works": {"kind": "enlargement", "initial_l_day": 9000, "existing_backup": True}}
ORDINANCE = {"ordinance_fraction": 0.7}


@pytest.mark.parametrize(
    ("document", "kinds"),
    [
        (HOUSE, set(SEARCHES)),
        (FLATS, set(SEARCHES) - {"thermosiphon"}),
        (HOTEL | ENLARGED, {"pumped_solar", "biomass"}),
        (HOTEL | {"pool": POOL}, {"pumped_solar", "biomass"}),
        (HOUSE | {"regulation": "he4-2006"}, SOLAR),
        (FLATS | {"regulation": "he4-2013"}, {"pumped_solar"}),
        (HOUSE | {"works": ORDINANCE}, SOLAR),
        (
            HOUSE | {"works": {"ordinance_fraction": 0.8, "ordinance_source": "renewable"}},
            set(SEARCHES) - {"heat_pump"},
        ),
    ],
)
def test_each_solution_complies_as_a_file_and_costs_what_its_quote_does(document, kinds):
    solutions, apart = compared(document)
    assert set(solutions) == kinds
    assert set(apart) == set(SEARCHES) - kinds
    for solution in solutions.values():
        calculation = calculate(project_file(solution["project"]), methods=())
        cost, verdict = costing(calculation), calculation.assessment.verdict
        assert verdict.status == solution["status"] == "complies"
        assert solution["renewable_fraction"] == verdict.achieved_fraction
        assert solution["quote_eur"] == float(cost.total_eur)
        assert solution["lifetime_eur"] == float(cost.outlook.plant.lifetime_eur)
        same_baseline = solution["boiler"]["investment_eur"] == float(cost.outlook.boiler.investment_eur)
        assert solution["savings_eur_year"] == (
            float(cost.outlook.savings_eur) if same_baseline and are_shown(cost) else None
        )
        assert (calculation.assessment.pool is not None) == ("pool" in document)
        assert solution["indicative"]
        if solution["kind"] in SOLAR:
            assert solution["project"]["method"] in ("auto", "hourly")
            assert solution["project"]["field"]["soiling_loss"] == 0.03


def test_a_block_is_held_against_one_boiler_and_its_fuel_goes_with_each_project():
    block = HOUSE | {"demand": {"dwellings": [{"count": 24, "bedrooms": 3}]}, "backup": {"kind": "heating_oil"}}
    solutions, _apart = compared(block)
    assert len({one["boiler"]["investment_eur"] for one in solutions.values()}) == 1
    assert solutions["heat_pump"]["payback_years"] is None
    biomass = solutions["biomass"]
    cost = costing(calculate(project_file(biomass["project"]), ()), terms=QuoteInput(**biomass["quote_edits"]))
    assert biomass["payback_years"] == cost.outlook.payback_years is not None


def test_one_panel_fewer_would_fail():
    project = next(compared(HOUSE))["electric_pv"]["project"]
    assert status(drafts.with_value(project, "pv.panels", project["pv"]["panels"] - 1)) == "fails"


def test_panels_that_are_not_needed_are_few_and_called_optional():
    found = plant(HOUSE, "heat_pump_pv")
    assert found.draft["pv"]["panels"] == 2  # Regression value.
    assert "optional" in found.notes[0]


def test_a_hotel_is_asked_for_its_scops_and_exactly_those_comply():
    hotel = HOTEL | {"pool": POOL}
    why = refusal(hotel, "heat_pump")
    # HE4 2019 §3.1: 70 % over 5,000 l/day, and 1 − 1/SCOP ≥ 0.7 from a SCOP of 3.333…
    assert why.needs == {"backup.scop_dhw": 3.34, "backup.preparation_c": 60, "pool.scop": 3.34}
    assert "recirculation" in why.reason
    hotel |= {"backup": {"scop_dhw": 3.34, "preparation_c": 60}}
    assert refusal(hotel, "heat_pump").needs == refusal(hotel, "heat_pump_pv").needs == {"pool.scop": 3.34}
    hotel |= {"pool": POOL | {"scop": 3.34}}
    assert plant(hotel, "heat_pump").calculation.assessment.pool.verdict.complies
    short = drafts.with_value(hotel, "backup.scop_dhw", 3.33)
    assert "falls short" in refusal(short, "heat_pump").reason
    assert plant(short, "heat_pump_pv").calculation.assessment.verdict.complies


def test_a_catalogue_model_is_never_offered_beyond_its_test_even_where_nothing_is_asked():
    barely_enlarged = HOTEL | {"works": {"kind": "enlargement", "initial_l_day": 20_000}}
    premises = HOUSE | {"demand": {"other_l_day": 480}}
    looped = FLATS | {"distribution": {"pipe_length_m": 120}}
    for document in (barely_enlarged, premises, looped):
        for kind in ("heat_pump", "heat_pump_pv"):
            assert "backup.scop_dhw" in refusal(document, kind).needs


def test_the_products_are_ordinary_ones():
    model = lookup.find_heat_pump(plant(HOUSE, "heat_pump").draft["backup"]["catalog"])
    alike = HeatPump.objects.filter(kind="water_heater", load_profile=model.load_profile)
    assert model.kind == "water_heater"
    assert 0.25 < alike.filter(cop_average__gt=model.cop_average).count() / alike.count() < 0.75
    collector = plant(HOUSE, "pumped_solar").calculation.assessment.plant.collector
    assert 1.8 < collector.area_m2 < 3
    assert 3 < collector.a1 < 5


def test_an_emptied_catalogue_gives_reasons():
    HeatPump.objects.update(listed=False)
    Collector.objects.update(listed=False)
    solutions, apart = compared(HOUSE)
    assert set(solutions) == {"electric_pv", "biomass"}
    assert "backup.scop_dhw" in apart["heat_pump"]["needs"]


def test_the_projects_own_products_are_used():
    own = HOUSE | {"collector": CURVE, "backup": {"kind": "heat_pump", "catalog": MODEL}, "pv": {"panel_w": 400}}
    solutions, _apart = compared(own)
    assert solutions["thermosiphon"]["project"]["collector"]["eta0"] == CURVE["eta0"]
    assert solutions["pumped_solar"]["project"]["backup"]["kind"] == "natural_gas"
    assert solutions["heat_pump"]["project"]["backup"]["catalog"] == MODEL
    assert solutions["electric_pv"]["project"]["pv"]["panel_w"] == 400


def test_the_roof_holds_for_collectors_and_panels():
    wall = {"azimuth_from_deg": -40, "azimuth_to_deg": 30, "distance_m": 10, "height_m": 5}
    roof = {"azimuth_deg": 60, "tilt_deg": 20, "mounting": "superposition", "obstacles": [wall]}
    solutions, _apart = compared(HOUSE | {"field": roof})
    field, array = solutions["pumped_solar"]["project"]["field"], solutions["electric_pv"]["project"]["pv"]
    assert (field["azimuth_deg"], field["tilt_deg"]) == (array["azimuth_deg"], array["tilt_deg"]) == (60, 20)
    assert field["obstacles"] == [wall]
    assert solutions["electric_pv"]["project"]["field"] == {"obstacles": [wall]}
    solar, electric = (plant(HOUSE | {"field": roof}, kind).calculation for kind in ("pumped_solar", "electric_pv"))
    assert electric.assessment.pv.shading_loss == pytest.approx(solar.assessment.resource.shading_loss)
    assert electric.assessment.pv.shading_loss > 0


def test_an_engines_waste_heat_goes_with_the_engine():
    engine = {"kind": "heat_pump", "drive": "thermal", "scop_dhw": 1.3, "preparation_c": 60}
    engine |= {"waste_heat_kwh_year": 20_000, "waste_heat_source": "engine"}
    hotel = HOUSE | {"system": "central_heater", "demand": {"uses": [{"use": "hotel_4", "persons": 30}]}}
    for kind in ("pumped_solar", "biomass"):
        found = plant(hotel | {"backup": engine}, kind).calculation.assessment
        assert not any(found.verdict.contribution.waste_heat_kwh)
        assert found.plant.collectors == plant(hotel, kind).calculation.assessment.plant.collectors


def test_slopes_and_panels_may_be_described_without_their_numbers():
    roof = {"azimuth_deg": -90, "tilt_deg": 25, "mounting": "superposition", "other_planes": [{"azimuth_deg": 90}]}
    flats = FLATS | {"field": roof, "pv": {"connection": "shared", "other_services_kwh_year": 30_000}}
    east, west = plant(flats, "pumped_solar").calculation.assessment.plant.planes
    assert (east.azimuth_deg, west.azimuth_deg) == (-90, 90)
    assert abs(east.collectors - west.collectors) <= 1
    assert plant(flats, "heat_pump_pv").calculation.assessment.pv.share < 0.6


def test_shade_is_named_where_it_rules_panels_out():
    for loss, room_m2, percent in ((0.9, 30, "90"), (1, None, "100")):
        shaded = HOUSE | {"field": {"shading_loss": loss}, "sizing": {"roof_area_m2": room_m2}}
        assert f"Shade takes at least {percent}" in refusal(shaded, "electric_pv").reason
    assert "Shade" not in refusal(HOUSE | {"sizing": {"roof_area_m2": 1}}, "electric_pv").reason


def test_no_panels_are_suggested_for_a_roof_in_the_shade():
    assert "too shaded" in refusal(HOUSE | {"field": {"shading_loss": 0.8}}, "heat_pump_pv").reason


def test_a_house_with_a_pool_is_told_how_to_use_a_catalogue_model():
    house = HOUSE | {"pool": POOL | {"scop": 2}}
    assert refusal(house, "heat_pump").path == "distribution.pipe_length_m"
    assert plant(house, "biomass").calculation.assessment.pool.verdict.complies
    house = drafts.with_value(house, "distribution", {"pipe_length_m": 0, "set_point_c": 50})
    assert list(refusal(house, "heat_pump").needs) == ["pool.scop"]
    assert plant(drafts.with_value(house, "pool.scop", 4), "heat_pump").draft["backup"]["catalog"]


def test_nothing_takes_more_roof_than_there_is():
    solutions, apart = compared(HOUSE | {"sizing": {"roof_area_m2": 5}})
    assert set(apart) == {*SOLAR, "electric_pv"}
    assert all("there are 5 m²" in one["reason"] for one in apart.values())
    assert 0 < solutions["heat_pump_pv"]["roof_area_m2"] <= 5


def test_where_nothing_is_asked_the_plants_are_still_useful():
    found = comparison_json(compare(Building(HOUSE | {"demand": {"dwellings": [{"count": 1, "bedrooms": 1}]}})))
    assert "requires no contribution" in found["notes"][0]
    assert [one["status"] for one in found["solutions"]] == ["not_required"] * 6
    assert all(one["renewable_fraction"] >= 0.5 for one in found["solutions"])


def test_choosing_one_solution_after_another_changes_none_of_them():
    def prices(draft):
        return {one.kind: one.money.lifetime_eur for one in compare(Building(draft)).solutions}

    draft, first = HOUSE, prices(HOUSE)
    for kind in ("thermosiphon", "electric_pv"):
        draft = plant_of(Building(draft), kind).draft
        assert prices(draft) == first


def test_a_solar_loop_is_not_taken_for_a_recirculation():
    flats = FLATS | {"system": "dwelling_backup", "distribution": {"pipe_length_m": 120}}
    assert plant(flats, "pumped_solar").calculation.assessment.plant.distribution_pipe.length_m == 120
    assert plant(flats, "heat_pump").calculation.assessment.plant.distribution_pipe is None


def test_the_price_of_gas_serves_every_solution_and_prices_no_other_energy():
    found = compare(Building(example_document("house") | {"sizing": {"energy_eur_kwh": 0.5}}))
    for solution in found.solutions:
        prices = solution.cost.outlook.eur_kwh
        assert [kind for kind, eur in prices.items() if float(eur) == 0.5] == ["natural_gas"]


@pytest.mark.parametrize(
    ("change", "path"),
    [
        ({"demand": None}, "demand"),
        ({"site": {"municipality": "99999"}}, "site.municipality"),
        ({"works": {"ordinance_fraction": 60}}, "works.ordinance_fraction"),
        ({"field": {"azimuth_deg": "west"}}, "field.azimuth_deg"),
        ({"pool": {"surface_m2": 60}}, "pool.volume_m3"),
        ({"pol": POOL}, "pol"),
    ],
)
def test_bad_input_is_refused_at_its_field(change, path):
    with pytest.raises(InvalidInputError) as raised:
        Building(draft_of(HOUSE | change))
    assert path in [problem.path for problem in raised.value.problems]


def test_a_refused_roof_holds_up_only_what_stands_on_it():
    found = compare(Building(HOUSE | {"field": {"azimuth_deg": {"typed": "oeste"}}}))
    assert [one.kind for one in found.solutions] == ["heat_pump", "biomass"]
    assert {why.path for why in found.apart.values()} == {"field.azimuth_deg"}


def test_the_command(tmp_path):
    file = tmp_path / "hotel.json"
    file.write_text(json.dumps({"format": "cheq-project/1", "name": "", **HOTEL}))
    text, data = StringIO(), StringIO()
    call_command("compare", str(file), stdout=text)
    call_command("compare", str(file), "--json", stdout=data)
    assert "at least 3.34, rated at 60 °C. (backup.scop_dhw, backup.preparation_c)" in text.getvalue()
    assert [status(one["project"]) for one in json.loads(data.getvalue())["solutions"]] == ["complies"] * 2


def test_what_a_form_posts_untouched_is_neither_a_collector_nor_a_second_generator():
    untouched = {"collector": {"reference_area": "aperture"}, "backup": {"second": {"drive": "electric"}}}
    draft = {**draft_of(HOUSE), "system": "coil_tank", **untouched}
    assert plant_of(Building(draft), "pumped_solar").draft["collector"]["catalog"]
    assert replaced(draft, drafts.with_value(draft, "backup.second", None)) == []
