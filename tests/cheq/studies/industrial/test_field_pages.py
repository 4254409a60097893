import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from cheq.documents.exchange import export_document
from cheq.studies.models import Study

pytestmark = pytest.mark.django_db


def save(client, study, posted):
    study.refresh_from_db()
    url = reverse("studies:edit", args=[study.pk])
    response = client.post(url, {"_revision": study.revision, **posted}, follow=True)
    study.refresh_from_db()
    return response


@pytest.fixture
def study(client):
    client.post(reverse("studies:create", args=["field"]))
    study = Study.objects.get()
    typed = {
        "process.target_c": "80",
        "process.duty_kwh_day": "1.500",
        "site.municipality": "41091",
        "collector.catalog": "junkers-bosch-so7000tfv-ft226-2v",
    }
    save(client, study, typed)
    return study


@pytest.fixture
def offer(client, study):
    return client.get(study.get_absolute_url()).context["front"][-1]


def test_an_example_opens_with_one_click(client):
    page = client.post(reverse("studies:create", args=["field"]), {"example": "dairy"}, follow=True)
    assert page.context["sized"].design.preheat_share > 0
    assert "no es solar" in page.text
    assert "no está certificado" in page.text


def test_a_pick_is_stored_only_when_it_is_adopted(client, study, offer):
    before = study.data
    assert client.get(offer["address"]).context["sized"].design.collectors == offer["design"].collectors
    study.refresh_from_db()
    assert study.data == before
    page = client.post(offer["address"], {"revision": study.revision}, follow=True)
    assert page.request["PATH_INFO"] == study.get_absolute_url()
    assert [row["address"] for row in page.context["front"] if row["chosen"]] == [offer["address"]]


def test_a_pick_never_overwrites_a_newer_edit(client, study, offer):
    seen = study.revision
    save(client, study, {"design.lines": "3"})
    assert "ha cambiado entretanto" in client.post(offer["address"], {"revision": seen}, follow=True).text
    study.refresh_from_db()
    assert study.data["design"] == {"lines": 3}


def test_an_outsider_can_neither_see_nor_adopt(study, offer):
    assert Client().get(offer["address"]).status_code == 404
    assert Client().post(offer["address"], {"revision": study.revision}).status_code == 404


@pytest.mark.parametrize("query", ["", "design.in_series=x", "design.flow_kg_s=nan", "design.inlet_c=150"])
def test_a_broken_link_leads_back_to_the_results(client, study, query):
    page = client.get(f"{reverse('industrial:design', args=[study.pk])}?{query}", follow=True)
    assert "no encaja" in page.text


def test_an_unreachable_target_offers_one_that_works(client, study):
    page = save(client, study, {"process.target_c": "190", "process.makeup_c": "20", "go": "results"})
    assert page.context["sized"] is None
    trial = client.get(page.context["lower_target_address"]).context
    process = trial["result"].spec.process
    assert len(trial["sized"].design.seasons) == 4
    assert process.duty_kwh_day == round(1500 * (process.target_c - 20) / 170)


def test_a_measured_day_is_uploaded_kept_exported_and_removed(client, study):
    sample = client.get(reverse("industrial:sample_day")).content
    assert "enero.csv" in save(client, study, {"day_winter": SimpleUploadedFile("enero.csv", sample)}).text
    refused = save(client, study, {"day_winter": SimpleUploadedFile("mal.csv", b"a;b\n1;2"), "name": "Queso"})
    assert "mal.csv" in refused.text
    assert (study.name, study.data["measured_days"][0]["name"]) == ("Queso", "enero.csv")
    winter = study.file_format.run_document(export_document(study)).result.seasons[0]
    assert (winter.day.measured, winter.peak.irradiance_w_m2) == (True, 900)
    save(client, study, {"remove": "measured_days.0"})
    assert not study.data["measured_days"]


def test_a_day_with_no_air_temperature_says_which_is_used(client, study):
    upload = SimpleUploadedFile("sol.csv", b"hora;irradiancia\n10:00;600\n12:00;900\n14:00;600")
    assert "se usa la del día tipo" in save(client, study, {"day_summer": upload}).text
    page = client.get(study.get_absolute_url())
    assert "La del día tipo" in page.text
    assert page.context["result"].seasons[2].peak.ambient_c > 25  # A summer noon in Sevilla.


def test_an_upload_names_the_columns_that_it_did_not_read(client, study):
    upload = SimpleUploadedFile("sol.csv", b"hora;irradiancia;Sonda 2\n10:00;600;-8\n12:00;900;-8\n14:00;600;-8")
    assert "no se reconocen: Sonda 2." in save(client, study, {"day_winter": upload}).text
