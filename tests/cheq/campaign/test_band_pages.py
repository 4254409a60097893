"""The own fit and the band, as a user sees them."""

import io
import json

import pytest
from django.core.management import call_command

from cheq.ui.numbers import format_share
from tests.documents import flats, house, stored
from tests.reading import pdf_text, plain

pytestmark = pytest.mark.django_db
WITH_POOL = flats(system="central_pool", pool={"surface_m2": 20, "volume_m3": 30, "water_c": 27})
LABEL, UNRELIABLE = "Ajuste propio de este programa", "el intervalo no es fiable"


def page(client, document):
    return plain(client.get(f"/projects/{stored(client, document).pk}/results/").content.decode())


def calculate(folder, document, *arguments):
    path, output = folder / "project.json", io.StringIO()
    path.write_text(json.dumps(document))
    call_command("calculate", str(path), *arguments, stdout=output)
    return output.getvalue()


def test_the_own_fit_is_labelled_even_where_it_does_not_decide(client):
    assert LABEL in page(client, WITH_POOL)
    assert LABEL in page(client, {**WITH_POOL, "method": "hourly"})
    assert LABEL not in page(client, flats())


def test_page_report_and_json_give_the_same_bands(client, tmp_path, pango):
    result = json.loads(calculate(tmp_path, WITH_POOL, "--json"))["methods"]["metasol"]
    calculate(tmp_path, WITH_POOL, f"--pdf={tmp_path / 'report.pdf'}")
    assert result["own_fit"]
    for text in (page(client, WITH_POOL), pdf_text((tmp_path / "report.pdf").read_bytes())):
        assert LABEL in text
        for band in (result["band"], result["pool_band"]):
            assert f"{format_share(band['low'])[:-2]}–{plain(format_share(band['high']))}" in text


def test_a_band_outside_the_campaign_says_why(client):
    assert UNRELIABLE not in page(client, flats())
    assert f"{UNRELIABLE}, porque la instalación queda fuera de los rangos simulados en: demanda diaria" in page(
        client, house()
    )


def test_a_band_that_holds_the_minimum_raises_no_warning(client):
    document = flats(field__collectors=18, storage__volume_l=2700, distribution__pipe_length_m=185)
    response = client.get(f"/projects/{stored(client, document).pk}/results/")
    shown = response.context["shown"]
    assert shown.result.band.low < shown.verdict.required_fraction < shown.result.band.high
    assert shown.assessment.methods_disagree
    assert (shown.verdict.status, shown.attention) == ("complies", [])
    assert "notice warning" not in response.text
