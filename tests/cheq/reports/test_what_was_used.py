"""The report, its annexes and the proposal state what the calculation used, also for an unusual plant."""

import pytest
from django.utils import translation

from cheq.catalog import shipped
from cheq.catalog.models import Collector, HeatPump, RuleTable
from cheq.problems import InvalidInputError
from cheq.projects.calculation import calculate
from cheq.projects.presentation.edited import edited
from cheq.projects.presentation.results import Presentation
from cheq.quotes.costing import costing
from cheq.quotes.presentation import Presentation as Quote
from cheq.reports.presentation import maintenance, public
from cheq.reports.presentation.site_list import site_list
from cheq.ui.numbers import format_percent
from tests.cheq.reports.plants import MODEL, POOL, WITH_COLLECTORS, WITHOUT_COLLECTORS, heater
from tests.documents import flats, house, project_file

pytestmark = pytest.mark.django_db
HOTEL = {"system": "central_heater", "demand": {"uses": [{"use": "hotel_3", "persons": 60}]}}
PUMP = {"kind": "heat_pump", "scop_dhw": 4, "preparation_c": 60}
ENGINE = {**PUMP, "scop_dhw": 1.6, "drive": "thermal", "waste_heat_source": "engine"}
WALL = {"azimuth_from_deg": -40, "azimuth_to_deg": 40, "distance_m": 10, "height_m": 7}


@pytest.fixture(autouse=True)
def _in_english():
    with translation.override("en"):
        yield


def calculated(document):
    return calculate(project_file(document), ())


def plain(lines):
    return "\n".join(lines).replace("\xa0", " ")


def annex(calculation):
    return plain(site_list(calculation))


def maintained(calculation):
    return {system: tasks for plan in maintenance.plans(calculation.assessment) for system, tasks in plan.rows}


def quoted(calculation):
    return plain(line.description for line in costing(calculation).lines)


def public_rows(calculation):
    return dict(public.rows(public.summary(calculation)))


def with_pool(recovered):
    backup = {"waste_heat_source": "dehumidifier", "waste_heat_kwh_year": recovered}
    return heater(**HOTEL, backup=backup, pool={**POOL, "waste_heat_kwh_year": 20_000})


def test_heat_recovered_for_the_pool_alone_is_described_checked_and_maintained():
    found = calculated(with_pool(0))
    page = Presentation(found)
    assert "sized for 20,000 kWh/year. Source of the waste heat: Dehumidifier." in annex(found)
    assert "waste_heat" in {section.key for section in page.sections}
    assert "Waste heat" in maintained(found)
    assert page.counts_waste_heat
    assert public_rows(found)["Waste heat"] == "20,000\xa0kWh/year counted"
    assert "A heat recovery unit gives" in plain(Quote(costing(found)).installed)


def test_the_pool_cannot_have_more_than_is_recovered():
    with pytest.raises(InvalidInputError) as refusal:
        calculated(with_pool(3000))
    assert [problem.path for problem in refusal.value.problems] == ["pool.waste_heat_kwh_year"]


@pytest.mark.parametrize(
    ("changes", "of_he4"),
    [
        ({**HOTEL, "backup": PUMP}, "It does meet section HE4"),
        ({"backup": {"kind": "natural_gas"}, "demand__dwellings__0__bedrooms": 1}, "requires nothing here"),
        ({**HOTEL, "backup": {"kind": "natural_gas"}}, "does not meet section HE4"),
    ],
)
def test_a_failed_ordinance_is_not_called_a_failure_of_he4(changes, of_he4):
    found = calculated(heater(**changes, works={"ordinance_fraction": 0.7}))
    caution, both = Quote(costing(found)).caution, of_he4.startswith("does not")
    assert of_he4 in caution
    assert "municipal ordinance" in caution
    assert ("does not meet section HE4" in caution) == both
    assert Presentation(found).as_text().splitlines()[1].startswith("HE4" if both else "Municipal ordinance: DOES NOT")


def test_panels_without_collectors_show_the_shade_that_was_calculated():
    found = calculated({**WITHOUT_COLLECTORS["electric_pv"], "field": {"obstacles": [WALL]}})
    page, loss = Presentation(found), found.assessment.pv.shading_loss
    assert loss > 0.1
    assert plain([f"at most {format_percent(loss)} of shading"]) in annex(found)
    assert [bool(shade.drawing) for shade in page.shades] == [True]
    assert "Obstacle" in dict(next(one.rows for one in page.sections if one.key == "pv"))


def test_panels_that_only_an_ordinance_counts_are_checked_on_site():
    works = {"ordinance_fraction": 0.8, "ordinance_source": "renewable"}
    plant = {"regulation": "he4-2013", "backup": {"kind": "electricity", "pv_kwh_year": 500}}
    assert "at least 500 kWh/year" in annex(calculated(house(**plant, works=works)))
    assert "Photovoltaics" not in annex(calculated(house(**plant)))


@pytest.mark.parametrize(("recovered", "doubted"), [(35_000, True), (10_000, False)])
def test_an_engines_waste_heat_is_held_against_the_gas_that_is_bought(recovered, doubted):
    found = calculated(heater(**HOTEL, backup={**ENGINE, "waste_heat_kwh_year": recovered})).assessment
    burnt = [one.values["kwh"] for one in found.notices if one.code == "waste_heat_beyond_engine"]
    assert burnt == pytest.approx([found.energy.bought_kwh["natural_gas"]] * doubted)


def test_a_gas_driven_heat_pump_is_called_one_everywhere():
    found = calculated(heater(backup=ENGINE))
    told = [quoted(found), annex(found), Presentation(found).plant_summary, public_rows(found)["Generator"]]
    told += [plain(maintained(found)), plain(Quote(costing(found)).installed)]
    assert all("gas-driven heat pump" in text.lower() for text in told)


def test_a_tank_beyond_the_usual_sizes_says_so():
    large, usual = (quoted(calculated(flats(storage={"volume_l": 6000, "tanks": tanks}))) for tanks in (1, 2))
    assert "6,000 l (the usual sizes end at 5,000 l" in large
    assert "usual sizes" not in usual


def test_the_public_page_names_the_check_that_fails_and_never_the_users_text():
    works = {"ordinance_fraction": 0.7, "ordinance_name": "Secret"}
    figures = public.summary(calculated(heater(**HOTEL, backup=PUMP, pool=POOL, works=works)))
    assert figures["achieved_fraction"] > figures["required_fraction"]
    assert "Minimum renewable contribution to the pool" in dict(public.rows(figures))["Not met"]
    assert "Secret" not in str(figures)
    del figures["failed"]
    assert dict(public.rows(figures))["Not met"].startswith("A check other than")


def test_the_assumed_rating_that_fails_a_heat_pump_leads():
    page = Presentation(calculated(heater(**HOTEL, backup={"kind": "heat_pump", "scop_dhw": 3})))
    assert [one.id for one in page.attention[:2]] == ["heat_pump_rating_unstated", "minimum"]
    assert "A resistance heats it" in annex(page.calculation)
    assert "An electric resistance" in plain(Quote(costing(page.calculation)).installed)


def test_an_administrators_changes_are_disclosed():
    key = next(iter(shipped.collectors()))
    document = house(collector={"catalog": key}, backup={"kind": "heat_pump", "catalog": MODEL})
    assert edited(calculated(document)) == []
    Collector.objects.filter(pk=key).update(a1=1.234)
    HeatPump.objects.filter(pk=MODEL).update(reference_temp_c=59)
    table = RuleTable.objects.get(pk="he4-2019:threshold")
    RuleTable.objects.filter(pk=table.pk).update(rows=[{**table.rows[0], "threshold_l_day": 90}])
    found = calculated(document)
    assert found.rules.verified
    assert edited(found) == ["collector", "heat_pump", "rules"]
    assert Presentation(found).as_text().count("An administrator has changed") == 3


@pytest.mark.parametrize("edition", ["he4-2019", "he4-2013", "he4-2006"])
def test_shipped_data_are_not_called_changed(edition):
    assert edited(calculated(house(regulation=edition))) == []


def test_a_drain_back_plant_has_no_expansion_vessel_to_check_as_it_has_none_quoted():
    found = calculated(house(field__overheating="drainback"))
    tasks = plain(task for tasks in maintained(found).values() for task in tasks)
    assert "drain-back vessel" in annex(found)
    assert "expansion vessel" not in (annex(found) + quoted(found) + tasks)


def test_what_lowers_a_pools_demand_is_checked_on_site_when_it_is_stated_too():
    said = annex(calculated(heater(**HOTEL, backup={"kind": "pellets"}, pool={**POOL, "open_hours_day": 4})))
    assert "Opening time: 4 h/day.\n" in said
    assert "heat the pool too" in said


def test_a_catalogue_cop_is_checked_against_its_certificate():
    said = annex(calculated(heater()))
    assert "Certified COP (EN 16147)" in said
    assert "SCOPdhw" not in said


def test_kits_that_need_a_meter_are_quoted_one():
    kits = {"kits": 12, "collectors": 1, "tilt_deg": 45}
    found = calculated({**WITH_COLLECTORS["kits"], "demand": HOTEL["demand"], "field": kits})
    assert "energy meter" in annex(found)
    assert "Heat meter" in quoted(found)
    terrace = {"dwellings": [{"count": 12, "bedrooms": 3}], "single_family": True}
    found = calculated({**WITH_COLLECTORS["kits"], "demand": terrace, "field": kits})
    assert " meter" not in annex(found) + quoted(found)
    assert ("Type of building", "Single-family houses") in Presentation(found).tables["works"]


def test_values_of_the_users_own_are_not_put_down_to_the_dataset():
    page = Presentation(calculated(house(site__monthly={"t_mains_c": [12] * 12})))
    assert page.climate_sentences[0].startswith("Apart from the values typed in")
