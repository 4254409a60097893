"""A blank that would turn the verdict is asked for, and each figure is called what it is."""

import pytest

from cheq import wording
from cheq.comparison import wording as comparison_wording
from cheq.comparison.building import Building, draft_of
from cheq.comparison.calculation import plant_of
from cheq.comparison.outcomes import NoPlantError
from cheq.comparison.solutions import Comparison, Solution
from cheq.projects.calculation import calculate
from cheq.quotes.costing import costing
from cheq.quotes.presentation import Presentation as Quote
from cheq.reports.presentation import public
from cheq.schema import questions
from cheq.sizing import wording as sizing_wording
from cheq.sizing.proposals import Sizer
from cheq.sizing.subject import Subject
from solarcore import _other_readings
from solarcore._takeoff.materials import materials
from tests.cheq.projects.results import shown
from tests.documents import Tab, flats, house, project_file, stored

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("english_words")]
HEAT_PUMP = {"kind": "heat_pump", "scop_dhw": 3.0, "preparation_c": 55}
HOTEL = {"uses": [{"use": "hotel_4", "persons": 240}]}


def notices(page, code):
    return [one for one in page.assessment.notices if one.code == code]


def sized(document):
    sizer = Sizer(Subject(draft_of(document)))
    return sizer.confirm(sizer.candidate())


def heater(**changes):
    return flats(**{"system": "central_heater", "collector": None, "field": None, "storage": None, **changes})


def terrace(count=24, **changes):
    kits = {"collectors": 1, "kits": count, "tilt_deg": 40, "overheating": "covering", "rows": 1}
    plant = {"system": "thermosiphon", "field": kits, "storage": {"volume_l": 150}, "regulation": "he4-2013"}
    return house(**{**plant, "demand__dwellings__0__count": count, **changes})


def between(one, other):
    """An ordinance whose minimum lies between the shares of two projects."""
    return {"ordinance_fraction": sum(shown(each).verdict.achieved_fraction for each in (one, other)) / 2}


def test_rows_that_would_fail_the_plant_stand_beside_its_verdict_and_on_its_quote():
    field = {"field__collectors": 30, "method": "hourly"}
    works = between(flats(**field), flats(**field, field__lay_out_rows=True))
    bare, drawn = (shown(flats(**field, works=works, field__lay_out_rows=flag)) for flag in (False, True))
    assert (bare.verdict.status, drawn.verdict.status) == ("complies", "fails")
    (notice,) = notices(bare, "rows_unstated")
    assert notice.values["value"] == pytest.approx(drawn.verdict.achieved_fraction)
    said, quote = wording.describe(notice), Quote(costing(bare.calculation))
    assert notice.values["path"] == "field.rows"
    assert "field.rows" not in said
    assert (said in bare.cautions, said in quote.to_check, quote.compliance) == (True, True, "")
    ample = shown(flats(**field))
    assert [one.rank for one in notices(ample, "rows_unstated")] == ["advice"]
    assert not Quote(costing(ample.calculation)).caution


@pytest.mark.parametrize("document", [house(), flats(field__lay_out_rows=True), terrace(demand__single_family=False)])
def test_an_ordinary_project_is_calculated_once(document, monkeypatch):
    monkeypatch.setattr(_other_readings, "prepare", lambda *_: pytest.fail("calculated again"))
    assert not notices(shown(document), "houses_unstated")


@pytest.mark.parametrize("edition", ["he4-2006", "he4-2013", "he4-2019"])
def test_houses_with_a_kit_each_have_the_result_of_one(edition):
    one, many = (shown(terrace(count, regulation=edition, demand__single_family=True)) for count in (1, 24))
    assert many.assessment.demand.litres_day_60c == 24 * one.assessment.demand.litres_day_60c
    assert many.verdict.achieved_fraction == pytest.approx(one.verdict.achieved_fraction, abs=5e-4)  # As printed.
    assert (many.plant.recirculation, many.plant.backup_tank_l, many.plant.heaters) == (None, 0, 24)
    assert many.cautions == one.cautions


def test_houses_on_a_central_plant_have_no_centralisation_factor():
    page = shown(flats(demand__single_family=True))
    assert (page.assessment.demand.centralisation_factor, notices(page, "no_centralisation")) == (1, [])
    assert page.plant.recirculation


@pytest.mark.parametrize(
    ("changes", "turns_to"),
    [
        ({"distribution__pipe_length_m": 0, "backup__tank_volume_l": 0}, "fails"),
        ({"regulation": "he4-2019"}, "complies"),
    ],
)
def test_the_type_of_building_is_asked_for_where_it_would_turn_the_verdict(changes, turns_to):
    works = between(terrace(**changes), terrace(**changes, demand__single_family=True))
    page = shown(terrace(**changes, works=works))
    (notice,) = notices(page, "houses_unstated")
    assert (notice.rank, notice.values["turns_to"]) == ("verdict", turns_to)
    assert notice.values["path"] == "demand.single_family"
    assert "single_family" not in wording.describe(notice)
    assert "Multi-family building" in [row.text for row in page.tables["assumptions"]]


def test_sizing_gives_each_house_the_same_kits_and_unequal_houses_are_named():
    houses = {"demand__single_family": True, "demand__dwellings__0__bedrooms": 5}
    proposal = sized(terrace(6, **houses))
    assert proposal.calculation.assessment.plant.storage_tanks % 6 == 0
    assert not any("differ" in one for one in sizing_wording.cautions(proposal))
    assert notices(shown(terrace(6, **houses, field__kits=7)), "unequal_houses")


def test_the_form_marks_several_dwellings_for_their_field(client):
    pages = [Tab(client, stored(client, document), "demand").html for document in (house(), flats())]
    assert ["readout several-dwellings" in page for page in pages] == [False, True]
    assert 'name="demand.single_family"' in pages[1]


def test_a_resistance_is_in_the_generators_share_and_efficiency():
    page = shown(flats(backup=HEAT_PUMP))
    heat = {one.kind: sum(one.heat_kwh) for one in page.verdict.contribution.sources}
    pump = heat["heat_pump"] / (heat["heat_pump"] + heat["resistance"])
    assert notices(page, "backup_counts")[0].values["share"] == pytest.approx(pump * (1 - 1 / 3))
    *_, (resistance, whole), (_together, efficiency) = page.tables["certificate"]
    assert ("Top-up resistance" in resistance, whole) == (True, "100\xa0%")
    assert efficiency == f"{100 / (pump / 3 + 1 - pump):.0f}\xa0%"


def test_an_enlargement_speaks_of_its_increase_and_prices_frames_for_new_collectors():
    works = {"kind": "enlargement", "initial_l_day": 8000, "existing_collectors": 40, "ordinance_fraction": 0.5}
    page = shown(flats(demand=HOTEL, works=works, field__collectors=95, field__rows=1, storage__volume_l=15000))
    said = {check.id: check.message for check in page.checks}
    assert all("of the increase" in text for text in (said["minimum"], said["ordinance"], page.share_name))
    assert notices(page, "ordinance_on_increase")
    assert "Enlargement" in dict(public.rows(public.summary(page.calculation)))
    quote = Quote(costing(page.calculation))
    assert quote.installed[0].startswith("New solar collectors: 55. With the 40 already there")
    assert "that the enlargement adds" in quote.compliance
    planes = {"field__collectors": 33, "field__other_planes": [{"collectors": 42, "azimuth_deg": 20}]}
    found = shown(flats(demand=HOTEL, works=works, storage__volume_l=12000, **planes)).assessment
    assert sum(one.quantity * one.size for one in materials(found) if one.kind == "frame") == 35


def test_a_set_point_at_the_rating_is_suggested_only_to_dwellings():
    homes, hotel = (shown(heater(backup=HEAT_PUMP, **more)).checks[0].remedy for more in ({}, {"demand": HOTEL}))
    assert "a set point of 55 °C" in homes
    assert hotel
    assert "set point" not in hotel


@pytest.mark.parametrize(
    ("spans", "asked"),
    [([(150, 180)], True), ([(90, 170)], True), ([(20, 100)], False), ([(150, 180), (-180, -150)], False)],
)
def test_shade_in_compass_bearings_is_questioned(spans, asked):
    obstacles = [{"azimuth_from_deg": a, "azimuth_to_deg": b, "distance_m": 10, "height_m": 8} for a, b in spans]
    skyline = [{"azimuth_deg": deg, "elevation_deg": 20} for deg in sorted(deg for span in spans for deg in span)]
    found = questions(project_file(house(field__obstacles=obstacles, field__skyline=skyline)))
    assert [one.path for one in found] == (["field.obstacles", "field.skyline"] if asked else [])


def test_a_second_plane_with_no_azimuth_is_asked_for_even_after_sizing():
    field = {"field__azimuth_deg": 70, "field__collectors": 12}
    blank, south = (
        flats(**field, field__other_planes=[{"collectors": 12, **more}]) for more in ({}, {"azimuth_deg": 0})
    )
    assert [one.rank for one in notices(shown(blank), "plane_azimuth_unstated")] == ["verdict"]
    assert not notices(shown(south), "plane_azimuth_unstated")
    assert any("no azimuth" in one for one in sizing_wording.cautions(sized(blank)))


def test_the_demand_before_an_enlargement_is_quoted_where_it_decides():
    page = shown(heater(demand=HOTEL, works={"kind": "enlargement", "initial_l_day": 4000}))
    (notice,) = notices(page, "loss_decides_scope")
    assert notice.values["value"] < 5000 < notice.values["other"]
    assert "before the enlargement" in wording.describe(notice)


@pytest.mark.parametrize("rated_c", [45, None])
def test_two_like_heat_pumps_repeat_no_sentence(rated_c):
    pump = {**HEAT_PUMP, "preparation_c": rated_c}
    said = shown(heater(backup={**pump, "share": 0.5, "second": pump})).cautions
    assert 0 < len(said) == len(set(said))


def test_a_comparison_names_the_pool_minimum():
    pool = {"surface_m2": 100, "volume_m3": 140, "water_c": 28}
    building = Building(draft_of(heater(demand={"uses": [{"use": "gym", "persons": 150}]}, pool=pool)))
    plant = plant_of(building, "biomass")
    heading = comparison_wording.requirement(
        Comparison(building, [Solution("biomass", plant, costing(plant.calculation))], {})
    )
    assert heading.endswith("The covered pool has a minimum of its own, 70\xa0%.")  # HE4 2019 §3.1.1.


@pytest.mark.parametrize("loss", [0.6, 0.9])
def test_no_panels_are_offered_for_a_roof_in_shade(loss):
    document = house(system="heater", collector=None, storage=None, field={"shading_loss": loss})
    with pytest.raises(NoPlantError, match="too shaded"):
        plant_of(Building(draft_of(document)), "electric_pv")


@pytest.mark.parametrize(
    ("edition", "rank"), [("he4-2006", "verdict"), ("he4-2013", "verdict"), ("he4-2019", "advice")]
)
def test_an_altitude_left_from_another_town_is_named(edition, rank):
    notices = calculate(
        project_file(house(regulation=edition, site={"municipality": "41091", "altitude_m": 660}))
    ).assessment.notices
    assert [notice.rank for notice in notices if notice.code == "high_altitude"] == [rank]


@pytest.mark.parametrize(("edition", "count"), [("he4-2013", 1), ("he4-2019", 0)])
def test_a_much_colder_climate_is_named_where_it_helps(edition, count):
    site = {"municipality": "41091", "monthly": {"t_mains_c": [9] * 12}}
    notices = calculate(project_file(house(regulation=edition, site=site))).assessment.notices
    assert [notice.code for notice in notices].count("harsh_climate") == count


WALL = {"azimuth_from_deg": -30, "azimuth_to_deg": 30, "distance_m": 12.5, "height_m": 7.5}


@pytest.mark.parametrize(
    ("first", "second", "asked"),
    [
        ({"field__shading_loss": 0.15}, {}, True),
        ({"field__obstacles": [WALL]}, {}, True),
        ({"field__obstacles": [WALL]}, {"shading_loss": 0}, False),
        ({"field__shading_loss": 0.15}, {"obstacles": [WALL]}, False),
        ({}, {}, False),
    ],
)
def test_shade_that_reaches_only_the_first_plane_is_asked_for_on_the_others(first, second, asked):
    planes = [{"collectors": 10, "azimuth_deg": 45, **second}]
    found = calculate(project_file(flats(field__other_planes=planes, **first))).assessment.notices
    assert [one.rank for one in found if one.code == "plane_shade_unstated"] == ["verdict"] * asked
