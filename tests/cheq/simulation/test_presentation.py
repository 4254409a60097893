import json
import re
from dataclasses import replace

import pytest
from django.template.loader import render_to_string
from django.utils import translation

from cheq.catalog.shipped import shipped_rules, shipped_site
from cheq.simulation.presentation import Simulation
from cheq.simulation.result_json import details_json
from cheq.ui.numbers import format_number
from cheq.validation._plants import MADRID, SYSTEMS, ordinary_spec
from cheq.wording import describe
from solarcore.assessment import assess
from solarcore.spec import StorageSpec
from solarcore.systems import PARTS

TEMPLATES = ("simulation/results.html", "simulation/report.html")


def assessed(system, collectors=None, **changes):
    spec = ordinary_spec(system, collectors, method="hourly", **changes)
    return assess(spec, shipped_site(MADRID), shipped_rules(spec.regulation))


@pytest.fixture(autouse=True)
def spanish():
    with translation.override("es"):
        yield


@pytest.mark.parametrize("system", [system for system in SYSTEMS if PARTS[system].collectors])
def test_the_balance_that_is_shown_adds_up_to_the_sunlight(system):
    assessment = assessed(system)
    incident_kwh = assessment.result.details.balance.incident_kwh
    assert sum(row.kwh for row in Simulation(assessment).balance_rows) == pytest.approx(incident_kwh, abs=1.5)
    for name in TEMPLATES:
        html = render_to_string(name, {"assessment": assessment})
        assert format_number(incident_kwh) in html
        assert ("Aporte solar a la piscina" in html) == (system == "central_pool")
        assert not re.search(r'style=|\bnan\b|="\d+,\d', html)


def test_stagnation_is_charted_only_where_there_is_any():
    calm, hot = (render_to_string(TEMPLATES[0], {"assessment": assessed("central", count)}) for count in (5, 60))
    assert (calm.count("<figure"), hot.count("<figure")) == (5, 6)
    assert "no se sobrecalienta" in calm


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_field_in_full_shade_still_renders(name):
    assessment = assessed("coil_tank", field=replace(ordinary_spec("coil_tank").field, shading_loss=1.0))
    assert "Radiación sobre los captadores" in render_to_string(name, {"assessment": assessment})


def test_every_notice_has_spanish_words():
    results = [assessed("thermosiphon", 5).result, assessed("coil_tank", 3, storage=StorageSpec(max_c=50)).result]
    words = {notice.code: describe(notice) for result in results for notice in result.warnings}
    assert "válvula de seguridad" in words["hourly_relief"]
    assert "estancamiento" in words["hourly_stagnation"]
    assert "limitado a 50 °C" in words["hourly_limit_below_set_point"]


def test_details_are_plain_json():
    methods = assessed("central").methods
    details = details_json(methods["hourly"])
    assert json.loads(json.dumps(details, allow_nan=False)) == details
    assert (len(details["stagnation_hours"]), len(details["summer_day"]["t_tank_top_c"])) == (12, 24)
    assert details["balance"]["residual_kwh"] == pytest.approx(0, abs=1e-3)
    assert details_json(methods["metasol"]) == {}
