"""What a new generator, an old one and a heat pump's resistance do to the verdict, the comparison and the quote."""

import re

import pytest
from django.utils import translation

from cheq import wording
from cheq.comparison import wording as comparison_wording
from cheq.comparison.building import Building, draft_of
from cheq.comparison.calculation import plant_of
from cheq.comparison.outcomes import tried
from cheq.comparison.solutions import Solution
from cheq.projects.calculation import calculate
from cheq.projects.presentation.results import Presentation
from cheq.quotes.costing import costing
from cheq.quotes.presentation import Presentation as Quote
from cheq.wording.assumptions import assumption_rule
from cheq.wording.figures import litres
from solarcore.findings import Check, Notice
from tests.documents import project_file

pytestmark = pytest.mark.django_db
HOTEL = {
    "format": "cheq-project/1",
    "system": "central_heater",
    "site": {"municipality": "29067"},
    "demand": {"uses": [{"use": "hotel_4", "persons": 220}]},
    "backup": {"kind": "natural_gas"},
}
HEAT_PUMP = {"kind": "heat_pump", "scop_dhw": 3, "preparation_c": 60}
NEW = "new_generator_in_enlargement"


@pytest.fixture(autouse=True)
def _in_english():
    with translation.override("en"):
        yield


def enlarged(existing_backup):
    works = {"kind": "enlargement", "initial_l_day": 6600, "existing_collectors": 0}
    return {"works": works | {"existing_backup": existing_backup}}


def solar(collectors):
    collector = {"catalog": "junkers-bosch-so7000tfv-ft226-2v"}
    field = {"collectors": collectors, "tilt_deg": 35, "lay_out_rows": True}
    return HOTEL | {"system": "central", "collector": collector, "field": field}


def calculated(document):
    return calculate(project_file(document), ())


def notices(calculation, code):
    return [one for one in calculation.assessment.notices if one.code == code]


def test_a_new_generator_is_cautioned_where_the_whole_building_would_fail():
    part = calculated(solar(32) | enlarged(False))
    whole = calculated(solar(32) | {"works": {"kind": "refurbishment"}}).assessment.verdict
    assert (part.assessment.verdict.status, whole.status) == ("complies", "fails")
    (notice,) = notices(part, NEW)
    assert notice.values["value"] == pytest.approx(whole.achieved_fraction)
    assert wording.describe(notice) in Presentation(part).cautions
    assert wording.describe(notice) in Quote(costing(part)).to_check
    assert not notices(calculated(solar(32) | enlarged(True)), NEW)
    assert not notices(calculated(HOTEL | enlarged(False) | {"backup": {"kind": "pellets"}}), NEW)


@pytest.mark.parametrize("existing", [True, False])
def test_a_solar_solution_keeps_an_existing_generator_or_serves_the_whole_building(existing):
    document = HOTEL | enlarged(existing) | {"backup": HEAT_PUMP, "pv": {"peak_kw": 70, "connection": "heater"}}
    plant = plant_of(Building(draft_of(document)), "pumped_solar")
    project = plant.calculation.project
    assert (project.backup.kind, project.pv) == ("heat_pump" if existing else "natural_gas", None)
    assert project.works.existing_backup is existing
    said = comparison_wording.cautions(Solution("pumped_solar", plant, costing(plant.calculation)))
    assert not any("whole building" in one for one in said)
    assert any("whole building" in one for one in plant.notes) is not existing


def test_an_enlargement_deducts_no_boiler():
    cost = costing(plant_of(Building(draft_of(HOTEL | enlarged(True))), "biomass").calculation)
    assert cost.outlook.payback_years == pytest.approx(float(cost.total_eur / cost.outlook.savings_eur))
    assert "need not be bought" not in Quote(cost).as_text()
    assert costing(calculated(HOTEL | {"backup": {"kind": "pellets"}})).outlook.boiler.investment_eur > 0


@pytest.mark.parametrize("collectors", [10, 120])
def test_under_2006_a_top_up_takes_the_joule_table(collectors):
    def case(backup):
        return calculated(
            solar(collectors) | {"regulation": "he4-2006", "site": {"municipality": "33044"}, "backup": backup}
        )

    gas, joule = (case({"kind": kind}) for kind in ("natural_gas", "electricity"))
    hot, topped = case(HEAT_PUMP), case(HEAT_PUMP | {"preparation_c": 50})
    asked = [one.assessment.verdict.required_fraction for one in (gas, hot, topped, joule)]
    assert asked[0] == asked[1] < asked[2] == asked[3]
    told = [any("Joule" in line for line in Presentation(one).criteria) for one in (gas, hot, topped, joule)]
    assert told == [False, False, True, False]


def test_each_of_two_heat_pumps_is_given_its_own_heat():
    backup = HEAT_PUMP | {"preparation_c": 45, "share": 0.8, "second": HEAT_PUMP | {"preparation_c": 65}}
    first, second = Quote(costing(calculated(HOTEL | {"backup": backup}))).installed
    own, resistance = map(int, re.findall(r"(\d+)\s?%", first))
    assert own + resistance == pytest.approx(80, abs=1)  # Each is rounded.
    assert re.findall(r"(\d+)\s?%", second) == ["20"]


@pytest.mark.parametrize("existing", [True, False])
def test_an_existing_generator_is_called_so(existing):
    said = Quote(costing(calculated(solar(32) | enlarged(existing)))).installed[1]
    assert ("already there" in said) is existing


def test_a_resistances_efficiency_is_not_said_to_leave_the_verdict_alone():
    found = calculated(HOTEL | {"backup": {"kind": "electricity"}, "pv": {"peak_kw": 70, "connection": "heater"}})
    (assumed,) = (one for one in found.assessment.assumptions if one.path == "backup.efficiency")
    assert "photovoltaics feed a resistance" in assumption_rule(assumed)


def added(share, old=None, new=HEAT_PUMP, **works):
    """The hotel's 12,100 l/day were 6,600, so the increase is 5/11 of its demand."""
    backup = (old or {"kind": "natural_gas"}) | {"second": new | {"share": share}}
    works = enlarged(True)["works"] | {"existing_second": False} | works
    return calculated(HOTEL | {"backup": backup, "works": works})


@pytest.mark.parametrize(("share", "of_increase"), [(0.2, 0.2 * 11 / 5), (0.4, 0.4 * 11 / 5), (0.5, 1), (0.9, 1)])
def test_a_new_heat_pump_beside_an_old_boiler_serves_the_increase(share, of_increase):
    found = added(share, new=HEAT_PUMP | {"scop_dhw": 4})
    assert found.assessment.verdict.achieved_fraction == pytest.approx(of_increase * (1 - 1 / 4))
    assert notices(found, "new_generator_first")
    assert not notices(found, NEW) + notices(found, "new_equipment_unstated")


def test_an_old_biomass_boiler_counts_nothing_beside_a_new_generator():
    found = added(0.5, {"kind": "pellets"}, {"kind": "natural_gas"})
    assert found.assessment.verdict.achieved_fraction == 0


@pytest.mark.parametrize("collectors", [5, 40, 90])
@pytest.mark.parametrize("rated_c", [45, 60])
@pytest.mark.parametrize("share", [0.1, 0.35, 0.8])
def test_a_new_generator_counts_no_more_than_it_gives_the_building(collectors, rated_c, share):
    backup = {"kind": "natural_gas", "second": HEAT_PUMP | {"preparation_c": rated_c, "share": share}}
    works = enlarged(True)["works"] | {"existing_second": False, "existing_collectors": collectors}
    found = calculated(solar(collectors) | {"backup": backup, "works": works, "method": "hourly"}).assessment
    counted, given = (
        next(one.heat_kwh for one in sources if one.kind == "heat_pump")
        for sources in (found.verdict.contribution.sources, found.energy.sources)
    )
    assert sum(counted) > 0
    assert all(part <= whole + 1e-6 for part, whole in zip(counted, given, strict=True))


def test_a_counted_second_generator_is_asked_about():
    (notice,) = notices(added(0.9, existing_backup=False, existing_second=None), "new_equipment_unstated")
    assert notice.values["path"] == "works.existing_second"
    taken_as_old = added(0.9, existing_second=None)
    assert taken_as_old.assessment.verdict.achieved_fraction == 0
    assert [one.values["path"] for one in notices(taken_as_old, "new_equipment_unstated")] == ["works.existing_second"]


@pytest.mark.parametrize(("share", "has_resistance"), [(0.4, False), (0.9, True)])
def test_the_increase_has_a_resistance_only_where_the_building_has(share, has_resistance):
    found = added(share, new=HEAT_PUMP | {"preparation_c": 55}).assessment
    for sources in (found.verdict.contribution.sources, found.energy.sources):
        assert any(one.kind == "resistance" for one in sources) is has_resistance
    counted = found.verdict.contribution
    assert sum(sum(one.heat_kwh) for one in counted.sources) == pytest.approx(sum(counted.demand_kwh))


def test_the_plants_summary_names_recovered_heat():
    found = calculated(HOTEL | {"backup": {"kind": "natural_gas", "waste_heat_kwh_year": 50_000}})
    assert Presentation(found).plant_summary == "Natural gas + Waste heat"


def test_the_initial_demand_is_asked_for_and_printed_without_losses():
    rows = dict(Presentation(added(0.5)).tables["works"])
    assert rows["Demand before the enlargement, without losses"].startswith("6,600")


@pytest.mark.parametrize(("works", "told"), [(enlarged(False), True), (enlarged(True), False), ({}, False)])
def test_a_solution_whose_new_boiler_has_no_price_says_so(works, told):
    plant = tried(draft_of(solar(90) | works))
    said = comparison_wording.cautions(Solution("pumped_solar", plant, costing(plant.calculation)))
    assert any("not in its price" in one for one in said) is told


def test_growth_of_exactly_a_half_is_printed_in_whole_litres():
    flats = {"demand": {"dwellings": [{"count": 150, "bedrooms": 3}]}}
    found = calculated(HOTEL | flats | {"works": {"kind": "enlargement", "initial_l_day": 7840}}).assessment
    assert re.search(r"from [\d,]+ to [\d,]+ l/day", wording.check_message(found.verdict.checks[0]))


def with_pool_and_shared_panels(others_kwh, scop=4):
    pool = {"surface_m2": 100, "volume_m3": 150, "water_c": 27, "scop": scop}
    pv = {"peak_kw": 20, "connection": "shared", "other_services_kwh_year": others_kwh}
    return calculated(HOTEL | {"backup": HEAT_PUMP, "pool": pool, "pv": pv})


@pytest.mark.parametrize("others_kwh", [1000, 500_000])
def test_the_pools_heat_pump_is_added_to_the_other_services(others_kwh):
    found, thriftier = (with_pool_and_shared_panels(others_kwh, scop) for scop in (4, 6))
    (told,) = notices(found, "pv_shared_with_pool")
    assert told.values["kwh"] == pytest.approx(sum(found.assessment.pool.demand_kwh) / 4)  # Its heat over its SCOP.
    assert found.assessment.verdict.achieved_fraction < thriftier.assessment.verdict.achieved_fraction


@pytest.mark.parametrize(("scop", "told"), [(2.4, True), (2.5, False)])  # HE4 2019 §3.1.4
def test_a_pool_heat_pump_that_counts_nothing_says_why(scop, told):
    assert bool(notices(with_pool_and_shared_panels(1000, scop), "pool_heat_pump_not_renewable")) is told


@pytest.mark.parametrize(("collectors", "told"), [(60, True), (400, False)])  # Regression values.
def test_a_low_occupancy_is_named_only_where_the_pass_rests_on_it(collectors, told):
    found = calculated(solar(collectors) | {"demand": HOTEL["demand"] | {"occupancy": [0.5] * 12}})
    assert found.assessment.verdict.complies
    said = [wording.describe(one) for one in notices(found, "occupancy_decides")]
    assert any("At full occupancy the plant would not comply" in one for one in said) is told


def test_a_caution_is_stated_without_its_request_to_the_author():
    page = Presentation(calculated(HOTEL | {"backup": HEAT_PUMP | {"tank_volume_l": 3000, "tank_ua_w_k": 0.1}}))
    (caution,) = (one for one in page.bearing if one.id == "low_backup_loss")
    assert caution.statement == "A loss of 0.1 W/K is very low for 3,000 l of hot water storage."
    assert caution.message.startswith(f"{caution.statement} Check")


@pytest.mark.parametrize(
    ("value", "text"), [(4999.6, "4,999.6"), (5000.04, "5,000.04"), (5000, "5,000"), (812.3, "812")]
)
def test_litres_are_not_rounded_on_to_a_limit(value, text):
    assert litres(value) == text


def test_the_scope_check_does_not_round_the_demand_on_to_a_band():
    values = {"scope": "applies", "value": 4999.6, "limit": 100, "edition": "he4-2019"}
    assert "4,999.6 l/day" in wording.check_message(Check("scope", "pass", "", values))


@pytest.mark.parametrize(("scop", "leads"), [(3, True), (4, False)])  # 1 − 1/SCOP against the pool's 70 %.
def test_the_pool_leads_where_it_alone_misses_its_minimum(scop, leads):
    pool = {"surface_m2": 100, "volume_m3": 150, "water_c": 27, "scop": scop}
    page = Presentation(calculated(HOTEL | {"backup": HEAT_PUMP | {"scop_dhw": 4}, "pool": pool}))
    assert page.headline.achieved_fraction == pytest.approx(1 - 1 / scop)
    assert page.pool_leads is leads


def test_under_2013_the_words_are_that_editions():
    found = calculated(solar(120) | enlarged(False) | {"regulation": "he4-2013"})
    assert "without the losses" in wording.check_message(found.assessment.verdict.checks[0])
    notice = Notice("new_generator_in_small_enlargement", {"edition": "he4-2013"})
    assert "the whole thermal installation" in wording.describe(notice)  # HE4 2013 §1.1 a


def test_a_seasonal_buildings_other_services_use_nothing_while_it_is_closed():
    def summer_kwh(occupancy, others_kwh):
        pv = {"peak_kw": 25, "connection": "shared", "other_services_kwh_year": others_kwh}
        document = HOTEL | {"backup": HEAT_PUMP, "pv": pv, "demand": HOTEL["demand"] | {"occupancy": occupancy}}
        return calculated(document).assessment.verdict.contribution.pv_kwh[4:10]

    # From May to October there are 184 days, on which both use 1,000 kWh each.
    assert summer_kwh([0] * 4 + [1] * 6 + [0] * 2, 184_000) == pytest.approx(summer_kwh([1] * 12, 365_000))


@pytest.mark.parametrize(("initial_l_day", "told"), [(100, True), (3000, False)])
def test_an_initial_demand_that_looks_like_people_is_not_exempted_in_silence(initial_l_day, told):
    found = calculated(HOTEL | {"works": {"kind": "enlargement", "initial_l_day": initial_l_day}})
    assert found.assessment.verdict.status == "not_required"
    assert any(one.id == "tiny_initial_demand" for one in Presentation(found).bearing) is told
