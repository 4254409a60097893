import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client
from django.urls import reverse

from cheq.catalog.models import OwnCollector
from cheq.catalog.pickers import own_collector_input
from cheq.projects.examples import EXAMPLES, example_document
from cheq.projects.models import Project
from cheq.reports.formats import PROJECT_FORMAT
from cheq.studies.kinds import all_kinds
from cheq.studies.lab import uploads
from cheq.studies.models import Study
from tests.reading import pdf_text

pytestmark = pytest.mark.django_db


def start(client, kind, example=""):
    client.post(reverse("studies:create", args=[kind]), {"example": example})
    return Study.objects.latest("created_at")


def send(client, study, inputs, route="studies:edit", *more):
    study.refresh_from_db()
    answer = client.post(reverse(route, args=[study.pk, *more]), {"_revision": study.revision, **inputs}, follow=True)
    study.refresh_from_db()
    return answer.content.decode()


def sample(client, name, extension="csv"):
    return SimpleUploadedFile(f"mine.{extension}", client.get(reverse("lab:sample", args=[name, extension])).content)


def keep(client, study, number=0, **inputs):
    return client.post(reverse("lab:keep_collector", args=[study.pk, number]), inputs, follow=True)


@pytest.mark.parametrize("kind", ["absorber", "air-heater"])
def test_a_new_study_calculates_as_it_is_and_over_an_uploaded_day(client, kind):
    study = start(client, kind)
    assert "Punto de funcionamiento" in send(client, study, {"go": "results"})
    page = send(client, study, {"day": sample(client, "day", "xlsx"), "go": "results"})
    assert "A lo largo del día" in page
    assert "mine.xlsx" in page
    send(client, study, {"name": "Kept"}, "lab:remove_upload", "day")
    assert (study.name, study.data["day"]) == ("Kept", {})
    assert "Suba un archivo" in send(client, study, {"go": "results"})


def test_a_refused_file_loses_nothing(client):
    study = start(client, "collector-test")
    send(client, study, {"first": sample(client, "points")})
    bad = SimpleUploadedFile("bad.csv", b"G;aire;entrada;salida;caudal (l/h)\n900;20;caliente;48;140\n")
    page = send(client, study, {"first": bad, "first.area_m2": "2", "go": "results"})
    assert "Fila 2, columna «entrada»" in page
    assert (study.data["first"]["area_m2"], len(study.data["first"]["points"])) == (2, 30)


def test_a_wrong_area_is_shown_at_its_field(client):
    study = start(client, "collector-test", "simulated")
    page = send(client, study, {"second.area_m2": "0,2", "go": "results"})
    assert 'data-error="second.area_m2">Con esta superficie' in page


def test_measured_points_replace_simulated_ones_and_their_label(client):
    study = start(client, "collector-test", "simulated")
    page = send(client, study, {"first": sample(client, "points"), "go": "results"})
    assert "Selectivo: estos puntos son simulados" not in page
    assert "Pintura negra: estos puntos son simulados" in page


def test_one_click_makes_a_collector_and_another_a_project(client):
    study = start(client, "collector-test", "simulated")
    send(client, study, {"second.name": "<b>Mine</b>"})
    keep(client, study, 1)
    page = keep(client, study, 1).content.decode()
    collector = OwnCollector.objects.get()
    assert "&lt;b&gt;Mine&lt;/b&gt; (datos simulados)" in page
    assert collector.eta0 == pytest.approx(0.80, abs=0.015)  # What the points were simulated from.
    assert client.post(reverse("lab:start_project", args=[collector.pk]), follow=True).status_code == 200
    client.post(reverse("lab:delete_collector", args=[collector.pk]))
    sheet = Project.objects.get().data["collector"]
    assert (sheet["eta0"], sheet["certified"], OwnCollector.objects.count()) == (collector.eta0, False, 0)


def test_the_reports_that_use_it_say_that_it_is_not_certified(client, pango):
    keep(client, start(client, "absorber"))
    collector = OwnCollector.objects.get()
    house = example_document(next(iter(EXAMPLES))) | {"collector": own_collector_input(collector)}
    assert "no certificado" in pdf_text(PROJECT_FORMAT.to_pdf(PROJECT_FORMAT.run_document(house), None))
    kind = next(kind for kind in all_kinds().values() if kind.form_template.startswith("industrial/"))
    field = start(client, kind.slug, kind.examples[-1].slug)
    send(client, field, {"model": "curve", "collector.catalog": f"own:{collector.pk}"})
    assert field.data["collector"]["eta0"] == collector.eta0
    assert "no está certificado" in pdf_text(client.get(reverse("studies:pdf", args=[field.pk])).content)


def test_a_curve_is_not_kept_if_it_is_refused_or_is_not_the_one_shown(client):
    study = start(client, "absorber")
    shown = study.revision
    send(client, study, {"adiabatic": "true"})
    assert "ha cambiado" in keep(client, study, revision=shown).content.decode()
    assert "no se puede guardar" in keep(client, study).content.decode()
    assert keep(client, start(client, "air-heater")).status_code == 404
    assert not OwnCollector.objects.exists()


def test_an_outsider_reaches_nothing(client):
    study, outsider = start(client, "collector-test", "simulated"), Client()
    keep(client, study)
    collector = OwnCollector.objects.get()
    start(outsider, "absorber")
    for route, args in {
        "keep_collector": [study.pk, 0],
        "remove_upload": [study.pk, "first"],
        "start_project": [collector.pk],
        "delete_collector": [collector.pk],
    }.items():
        assert outsider.post(reverse(f"lab:{route}", args=args)).status_code == 404
    assert collector.name not in outsider.get(reverse("lab:collectors")).content.decode()


@pytest.mark.parametrize(
    ("kind", "example", "conclusion"),
    [
        ("absorber", "tube-and-fin", r"Con 1\.000 W/m², este absorbedor convierte el \d\d,\d.% de la radiación"),
        ("air-heater", "two-heaters", r"Diseño [AB] da más calor: [\d,]+ kWh en el día"),
        ("collector-test", "simulated", "«Selectivo» rinde más que «Pintura negra»"),
        ("field", "cannery", r"Un campo de \d+ captadores .* aporta el \d+.% del calor anual"),
    ],
)
def test_each_study_opens_with_its_conclusion(client, kind, example, conclusion):
    study = start(client, kind, example)
    outcome = study.file_format.run_draft(study.data)[0]
    name, sentence = study.file_format.to_text(outcome).splitlines()[:2]
    assert name == study.name
    assert re.match(conclusion, sentence)
    page = client.get(study.get_absolute_url()).content.decode()
    assert re.search(r"<h2[^>]*>\s*(.*?)\s*</h2>", page, re.S)[1] == sentence


def test_an_upload_is_read_with_no_transaction_open(client, monkeypatch):
    study, depths, read = start(client, "absorber"), [], uploads.read_day
    monkeypatch.setattr(uploads, "read_day", lambda data: depths.append(len(connection.atomic_blocks)) or read(data))
    send(client, study, {"day": sample(client, "day")})
    assert depths == [len(connection.atomic_blocks)]  # The test's own.
    assert study.data["day"]["file_name"] == "mine.csv"
