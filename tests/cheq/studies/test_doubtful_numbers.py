import json

import pytest
from django.core.management import call_command

from cheq.studies.lab import examples
from cheq.ui import pdf
from tests.cheq.studies.industrial.test_field_formats import FIELD, LINE

pytestmark = pytest.mark.django_db
STUDIES = {
    "field": lambda: FIELD | {"format": "cheq-field/1", "process": {"target_c": 80, "duty_kwh_day": "DOUBT"}},
    "line": lambda: LINE | {"format": "cheq-line/1", "irradiance_w_m2": "DOUBT"},
    "absorber": lambda: examples.tube_and_fin() | {"format": "cheq-absorber/1", "irradiance_w_m2": "DOUBT"},
}


@pytest.mark.parametrize("study", STUDIES)
def test_a_number_that_may_mean_thousands_is_queried_in_the_pdf(study, tmp_path, monkeypatch):
    monkeypatch.setattr(pdf, "html_to_pdf", lambda html, attachments: html.encode())
    (tmp_path / "in.json").write_text(json.dumps(STUDIES[study]()).replace('"DOUBT"', "1.000"))
    call_command("calculate", tmp_path / "in.json", "--pdf", tmp_path / "out")
    assert "Si quiere decir 1000" in (tmp_path / "out").read_text()
