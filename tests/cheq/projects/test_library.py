import json

import pytest
from django.test import Client

from cheq.projects.examples import EXAMPLES
from cheq.projects.models import Project
from cheq.quotes.models import Quote
from tests.documents import Tab, house, stored, upload

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("slug", EXAMPLES)
def test_an_example_opens_at_its_results(client, slug):
    assert "data-verdict>CUMPLE<" in client.post("/projects/new/", {"example": slug}, follow=True).text


@pytest.mark.parametrize(
    ("query", "found"),
    [("canada", ["La Cañada"]), ("CORUÑA", ["Otra"]), ("perez", ["Otra"]), ("zzz", []), ("a\0zz", [])],
)
def test_search_forgives_accents_and_case(client, query, found):
    stored(client, house(name="La Cañada"))
    stored(client, house(name="Otra", site__municipality="15030", details__owner="Ana Pérez"))
    assert [project.name for project in client.get("/projects/", {"q": query}).context["page"]] == found


def test_duplicate_and_delete(client):
    project = stored(client, house())
    client.post(f"/projects/{project.pk}/duplicate/")
    assert client.get(f"/projects/{project.pk}/delete/").status_code == 200
    assert Project.objects.count() == 2
    client.post(f"/projects/{project.pk}/delete/")
    [copy] = client.get("/projects/").context["page"]
    assert copy.data == project.data | {"name": "Casa de prueba (copia)"}


@pytest.mark.parametrize("typed", ["0,7", "78"])
def test_finished_or_not_a_project_survives_export_and_import(client, typed):
    project = stored(client, house())
    Tab(client, project, "collectors").submit({"collector.eta0": typed})
    exported = client.get(f"/projects/{project.pk}/export/").content
    project.refresh_from_db()
    assert stored(Client(), json.loads(exported)).data == project.data


@pytest.mark.parametrize("content", [b"", b"{", b"[]", b"%PDF-1.7 broken", json.dumps(house(system="x")).encode()])
def test_a_bad_file_gets_a_message_and_stores_nothing(client, content):
    assert upload(client, content).context["problems"]
    assert not Project.objects.exists()


def test_nobody_reaches_another_persons_project(client, django_user_model):
    project = stored(client, house())
    member = Client()
    member.force_login(django_user_model.objects.create_superuser("admin"))
    for outsider in (Client(), member):
        for page in ("", "results/", "edit/demand/", "export/", "delete/", "draft.pdf"):
            assert outsider.get(f"/projects/{project.pk}/{page}").status_code == 404
        assert list(outsider.get("/projects/").context["page"]) == []


def test_a_name_stays_text_in_pages_and_headers(client):
    project = stored(client, house(name='<script>alert("x")</script>\r\nSet-Cookie: a=b ../ñ'))
    for page in ("/", "/projects/", f"/projects/{project.pk}/results/", f"/projects/{project.pk}/edit/location/"):
        html = client.get(page).text
        assert "&lt;script&gt;alert" in html
        assert "<script>alert" not in html
    header = client.get(f"/projects/{project.pk}/export/")["Content-Disposition"]
    assert header == 'attachment; filename="scriptalertxscript-set-cookie-ab-n.json"'


@pytest.mark.parametrize("answer", ["keep", "blank", ""])
def test_a_page_asks_whether_a_copy_takes_a_clients_details(client, answer):
    theirs = {"owner": "Eva Gómez", "owner_id": "00000000T", "address": "Calle Olmo 3", "cadastral_reference": "12AB"}
    project = stored(client, house(details={**theirs, "technician": "Luis Paz"}))
    url, before = f"/projects/{project.pk}/duplicate/", project.data
    assert {text for _label, text in client.post(url, {"details": "ask"}).context["particulars"]} == {
        project.name,
        *theirs.values(),
    }
    assert Project.objects.count() == 1
    assert 'name="details" value="ask"' in client.get(f"/projects/{project.pk}/results/").text
    client.post(url, {"details": answer} if answer else {})
    copy = Project.objects.exclude(pk=project.pk).get()
    assert copy.data["details"] == {**({} if answer == "blank" else theirs), "technician": "Luis Paz"}
    assert copy.name == ("" if answer == "blank" else "Casa de prueba (copia)")
    assert Project.objects.get(pk=project.pk).data == before


def test_a_copy_for_another_job_leaves_its_quotes_particulars_too(client):
    project, data = stored(client, house(name=None)), {"reference": "P-7", "grant_eur": 150, "valid_days": 60}
    Quote.objects.create(project=project, data=data, visitor=project.visitor)
    url = f"/projects/{project.pk}/duplicate/"
    assert [text for _label, text in client.post(url, {"details": "ask"}).context["particulars"]] == ["P-7", "150"]
    client.post(url, {"details": "blank"})
    assert Quote.objects.exclude(project=project).get().data == {"valid_days": 60}
    assert Quote.objects.get(project=project).data == data
