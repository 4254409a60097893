import pytest

from cheq.campaign.cities import shipped_campaign
from solarcore.assessment import prepare
from solarcore.methods.metasol_equation import FITTED
from solarcore.spec import DWELLING_SYSTEMS, METASOL_NUMBER

CAMPAIGN = shipped_campaign()


def specs(campaign=CAMPAIGN, part="fit", start=0, stop=20):
    return [spec for spec, _ in campaign.plants("central", part, start, stop)]


def test_the_full_campaign_is_no_smaller_than_the_papers():
    assert len(METASOL_NUMBER) * (CAMPAIGN.count("fit") + CAMPAIGN.count("new_designs")) >= 69_000


@pytest.mark.parametrize("system", METASOL_NUMBER)
def test_the_design_fills_table_2_and_stays_inside_it(system):
    projects = [prepare(spec, site, CAMPAIGN.rules) for spec, site in CAMPAIGN.plants(system, "fit", 0, 128)]
    columns = {
        "a1": [project.plant.collector.a1 for project in projects],
        "a2": [project.plant.collector.a2 for project in projects],
        "storage_l_m2": [project.plant.storage_l_m2 for project in projects],
        "litres_day": [project.demand.litres_day_60c for project in projects],
    }
    if system != "central_pool":
        columns["area_m2"] = [round(project.plant.area_m2, 9) for project in projects]
    if system in DWELLING_SYSTEMS:
        columns["dwellings"] = [project.plant.dwellings for project in projects]
    for name, values in columns.items():
        low, high = FITTED[name]
        assert low <= min(values) < low + 0.1 * (high - low), name
        assert high >= max(values) > high - 0.2 * (high - low), name
    assert {project.resource.site for project in projects} == set(CAMPAIGN.cities.values())


def test_a_plant_depends_only_on_the_seed_and_its_number():
    assert specs(start=5, stop=9) == specs(shipped_campaign(700), stop=300)[5:9]
    assert not set(specs()) & set(specs(shipped_campaign(seed=1)))


def test_held_out_plants_and_cities_are_new():
    assert not set(specs()) & set(specs(part="new_designs"))
    sites = {site for _, site in CAMPAIGN.plants("central", "new_cities", 0, 20)}
    assert len(sites) == 5
    assert not sites & set(CAMPAIGN.cities.values())
