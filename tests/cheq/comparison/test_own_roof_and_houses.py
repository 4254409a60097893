"""What a project says of its roof, its houses and its heat pump holds for every solution."""

import pytest
from django.utils import translation

from cheq.catalog.models import HeatPump
from tests.cheq.comparison.test_solutions import plant

pytestmark = pytest.mark.django_db
HOUSE = {"site": {"municipality": "41091"}, "demand": {"dwellings": [{"count": 1, "bedrooms": 4}]}, "system": "heater"}


@pytest.fixture(autouse=True)
def _english(_spanish):
    with translation.override("en"):
        yield


@pytest.mark.parametrize("kind", ["pumped_solar", "thermosiphon"])
def test_collectors_take_the_shade_of_the_panels(kind):
    pv = {"peak_kw": 2, "connection": "heater", "shading_loss": 0.08, "azimuth_deg": -80, "tilt_deg": 18}
    found = plant(HOUSE | {"backup": {"kind": "electricity"}, "pv": pv}, kind)
    assert found.calculation.assessment.spec.field.shading_loss == 0.08
    assert "azimuth of 0°" in found.notes[-2]
    assert "panels' shading loss" in found.notes[-1]


@pytest.mark.parametrize("kind", ["electric_pv", "heat_pump_pv"])
def test_every_house_has_the_same_whole_number_of_panels(kind):
    found = plant(HOUSE | {"demand": {"dwellings": [{"count": 6, "bedrooms": 3}], "single_family": True}}, kind)
    each, left = divmod(found.draft["pv"]["panels"], 6)
    assert each
    assert not left
    assert f"Panels on each house: {each}." in found.notes


def test_a_heat_pump_that_is_too_small_is_named_and_a_larger_one_offered():
    small = HeatPump.objects.filter(listed=True, kind="water_heater", load_profile="M").order_by("pk").first()
    large = {"dwellings": [{"count": 1, "bedrooms": 6}]}
    found = plant(HOUSE | {"demand": large, "backup": {"kind": "heat_pump", "catalog": small.pk}}, "heat_pump")
    assert found.draft["backup"]["catalog"] != small.pk
    assert small.model in found.notes[0]
    assert "too small" in found.notes[0]
