"""What is assumed or averaged does not pass a project unsaid, and advice and drawings follow the plant."""

import pytest

from cheq import wording
from cheq.projects.presentation.plant import calendar_text
from cheq.wording.remedies import WAYS, Situation
from solarcore.findings import Check
from tests.cheq.projects.results import shown
from tests.documents import flats, house

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("english_words")]
PUMP = {"kind": "heat_pump", "scop_dhw": 3.2, "preparation_c": 55}
NO_SUN = {"collector": None, "field": None, "storage": None}


def central(backup, **changes):
    return shown(flats(system="central_heater", **NO_SUN, backup=backup, **changes))


def top_up(page):
    return " ".join(wording.describe(one) for one in page.assessment.notices if one.code == "heat_pump_topped_up")


def shares(page):
    return [text for part in page.sections for label, text in part.rows if label == "Share of the generators' heat"]


@pytest.mark.parametrize("second", ["natural_gas", "pellets", "electricity", None])
def test_panels_count_against_the_top_up_only_where_no_boiler_could_do_it(second):
    backup = PUMP | ({"share": 0.8, "second": {"kind": second}} if second else {})
    page = central(backup, pv={"peak_kw": 200, "connection": "heater"})
    bought = {one.kind: sum(one.bought_kwh) for one in page.verdict.contribution.sources}
    boiler = second in ("natural_gas", "pellets")
    replaced = bought["heat_pump"] + bought.get("electricity", 0) + (0 if boiler else bought["resistance"])
    assert bought["resistance"] > 0
    assert -bought["pv"] == pytest.approx(replaced)  # The array is large enough for every month.
    assert ("No photovoltaic electricity" in top_up(page)) is boiler


def test_a_share_takes_in_its_resistance_unless_that_gives_nothing_to_speak_of():
    page = central(PUMP | {"share": 0.8, "second": {"kind": "natural_gas"}})
    assert shares(page) == ["80\xa0% (with its resistance)", "20\xa0%"]
    assert "photovoltaic" not in top_up(page)
    page = central(PUMP | {"preparation_c": 59.999})
    assert "resistance" in [one.kind for one in page.verdict.contribution.sources]
    assert not top_up(page)
    assert "resistance" not in str(page.tables["certificate"])


def panels(count):
    return {"pv": {"panels": count, "panel_w": 450, "connection": "heater"}}


@pytest.mark.parametrize(
    ("changes", "warned"),
    [
        (panels(14), True),
        (panels(18), False),
        (panels(14) | {"demand__single_family": False}, False),
        (panels(14) | {"system": "central_heater"}, False),
        ({"backup": PUMP | {"units": 7}}, True),
        ({"backup": PUMP}, False),
        (panels(14) | {"demand__dwellings": [{"count": 3, "bedrooms": n} for n in (2, 4)]}, True),
    ],
)
def test_houses_that_cannot_be_alike_are_told_so_once(changes, warned):
    houses = {"demand__dwellings__0__count": 6, "demand__single_family": True, "backup": {"kind": "electricity"}}
    page = shown(house(**{"system": "heater", **NO_SUN, **houses, **changes}))
    assert [one.id for one in page.bearing].count("unequal_houses") == warned


@pytest.mark.parametrize(("collectors", "warned"), [(3, True), (4, False)])
def test_collectors_must_divide_among_houses(collectors, warned):
    page = shown(house(demand__dwellings__0__count=2, demand__single_family=True, field__collectors=collectors))
    assert ("unequal_houses" in [one.id for one in page.bearing]) is warned


@pytest.mark.parametrize("name", ["overproduction_peak", "overproduction_months"])
def test_over_production_is_never_met_with_lower_losses(name):
    ways = WAYS[name](Check(name, "fail", "", {}), Situation(can_tilt=False, can_raise=True))
    assert ("steeper" in ways, "losses" in ways) == (True, False)


def test_each_month_of_a_partial_calendar_has_its_own_share():
    text = calendar_text((1, 1, 1, 1, 1, 0.6, 0, 0, 0.8, 1, 1, 0.7)).replace("\xa0", " ")
    assert text == "Jan–May (100 %), Jun (60 %), Sep (80 %), Oct–Nov (100 %), Dec (70 %)"


@pytest.mark.parametrize("document", [house, flats])
@pytest.mark.parametrize("length_m", [0, 40])
def test_the_diagram_has_a_recirculation_where_the_plant_does(document, length_m):
    page = shown(document(distribution={"pipe_length_m": length_m}))
    assert ("Recirculation" in page.diagram()) is bool(length_m)


def test_a_field_that_houses_share_need_not_divide_among_them():
    houses = {"demand__dwellings__0__count": 8, "demand__single_family": True}
    page = shown(house(system="dwelling_tanks", storage=None, field__collectors=11, **houses))
    assert "unequal_houses" not in [one.id for one in page.bearing]
