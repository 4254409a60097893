"""A figure that rests on a guess is withheld, and one that looks misread is pointed out."""

import io

import pytest
from django.utils import translation
from openpyxl import load_workbook

from cheq.catalog.models import HeatPump
from cheq.quotes import exports
from cheq.quotes.bc3 import bc3
from solarcore._takeoff.layout import layouts
from tests.cheq.quotes.test_true_proposals import ENLARGED, hotel, shown
from tests.documents import flats, house
from tests.reading import pdf_text

pytestmark = pytest.mark.django_db
PELLETS = {"kind": "pellets"}


@pytest.fixture(autouse=True)
def _english(_spanish):
    with translation.override("en"):
        yield


@pytest.mark.parametrize(
    ("document", "asked", "printed"),
    [
        (hotel(works=ENLARGED | {"existing_backup": False}, backup=PELLETS), None, False),
        (hotel(works=ENLARGED | {"existing_backup": False}, backup=PELLETS), True, True),
        (flats(works=ENLARGED | {"existing_collectors": 0, "existing_backup": True}, backup=PELLETS), None, True),
        (flats(works=ENLARGED | {"existing_collectors": 0}, backup={"kind": "natural_gas"}), None, True),
        (house(), None, True),
        (house(), False, False),
    ],
)
def test_savings_against_an_unknown_old_generator_await_the_installers_word(document, asked, printed):
    page = shown(document, savings=asked)
    outlook = exports.quote_json(page.cost)["outlook"]
    assert ("Payback" in pdf_text(exports.proposal_pdf(page.cost))) is printed
    assert ("Payback" in page.as_text()) is printed
    assert {outlook[key] is not None for key in ("savings_eur", "cash_flow_eur", "co2_saved_kg")} == {printed}
    assert bool(page.why_no_savings) is not printed


@pytest.mark.parametrize(
    ("line", "edit", "said"),
    [
        ("solar_tank", {"unit_price_eur": 1.5}, True),
        ("solar_tank", {"unit_price_eur": 1500}, False),
        ("solar_tank", {"unit_price_eur": 0}, False),
        ("primary_pipe", {"unit_price_eur": 12500}, True),
        ("labour", {"unit_price_eur": 1500}, True),
        ("labour", {"unit_price_eur": 1500, "quantity": 1}, False),
    ],
)
def test_a_price_far_from_the_usual_is_pointed_out(line, edit, said):
    assert ("far from the usual" in " ".join(shown(house(), lines={line: edit}).to_check)) is said


@pytest.mark.parametrize(("grant_eur", "said"), [(1000, False), (90_000, True)])
def test_a_grant_is_not_capped_silently(grant_eur, said):
    assert ("grant is larger" in " ".join(shown(house(), grant_eur=grant_eur).to_check)) is said


def test_an_added_line_may_be_what_is_left_out():
    added = [{"description": "Mano de obra", "unit_price_eur": 900}]
    page = shown(house(), lines={"labour": {"quantity": 0}}, added=added)
    assert "unless it is listed" in page.left_out_title
    assert "If an added line supplies" in " ".join(page.to_check)
    assert shown(house()).left_out_title == "Not included"


def test_every_file_says_what_a_reworded_line_was_calculated_as():
    page = shown(house(), lines={"collector": {"description": "A cheap one"}})
    cells = [cell for row in load_workbook(io.BytesIO(exports.xlsx(page.cost))).active.values for cell in row]
    assert page.calculated_for in cells
    assert b"holds only for it or its equal" in bc3(page.cost)


def test_under_2013_the_share_is_the_suns():
    said = shown(flats(regulation="he4-2013", field__overheating="dissipator")).compliance
    assert "edition of 2013. The sun covers" in said
    assert "renewable" not in said


def test_a_heat_pump_that_heats_rooms_is_not_priced_as_a_water_heater():
    def quoted(kind):
        model = HeatPump.objects.filter(kind=kind, load_profile="XL", source="outdoor_air").first()
        return shown(house(system="heater", backup={"kind": "heat_pump", "catalog": model.pk}))

    combined, heater = quoted("other"), quoted("water_heater")
    assert combined.cost.quoted[0].description.startswith("Heat pump for heating and hot water")
    assert combined.cost.total_eur > 2 * heater.cost.total_eur
    assert ["saves on heating" in " ".join(one.warnings) for one in (combined, heater)] == [True, False]


@pytest.mark.parametrize("houses", [True, False])
def test_houses_that_share_a_plant_are_told_that_their_network_is_not_priced(houses):
    assert ("between the houses" in shown(flats(demand__single_family=houses)).left_out_text) is houses


@pytest.mark.parametrize("backup", [{"kind": "natural_gas"}, PELLETS])
@pytest.mark.parametrize(("tanks", "claimed"), [(0, True), (1, True), (2, False)])
def test_more_hot_water_tanks_than_were_calculated_withdraw_the_claim(backup, tanks, claimed):
    page = shown(flats(backup=backup, field__collectors=30), lines={"generator_tank": {"quantity": tanks}})
    assert bool(page.compliance) is claimed


@pytest.mark.parametrize(("boiler_eur", "said"), [(1200, True), (24_000, False)])
def test_one_boilers_price_is_not_taken_for_twenty_in_silence(boiler_eur, said):
    page = shown(flats(system="dwelling_tanks"), boiler_eur=boiler_eur)
    assert ("of all 20 boilers" in " ".join(page.to_check)) is said


def test_the_primary_pipe_reaches_the_last_row_that_is_drawn():
    cost = shown(flats(field__collectors=200, field__lay_out_rows=True, storage__volume_l=30_000)).cost
    (layout,) = layouts(cost.calculation.assessment)
    (pipe,) = (line for line in cost.quoted if line.key == "primary_pipe")
    assert pipe.quantity > 2 * layout.whole_depth_m


@pytest.mark.parametrize(("line", "calculated"), [("frames_1", "Frame at 45°"), ("primary_insulation", "mm thick")])
def test_reworded_frames_or_insulation_bring_out_what_was_calculated(line, calculated):
    assert calculated in shown(house(), lines={line: {"description": "Another"}}).calculated_for


def test_the_claim_gives_the_share_with_the_metres_that_are_quoted():
    longer = {key: {"quantity": 90} for key in ("primary_pipe", "primary_insulation")}
    quoted = shown(flats(field__collectors=30), lines=longer).compliance
    assert quoted == shown(flats(field__collectors=30, primary__pipe_length_m=90)).compliance
    assert quoted != shown(flats(field__collectors=30)).compliance


def test_a_lump_sum_is_not_printed_as_one_hour():
    cost = shown(house(), lines={"labour": {"quantity": 1, "unit_price_eur": 600}}).cost
    assert cost.quoted[-1].unit == "unit"
