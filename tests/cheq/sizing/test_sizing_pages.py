import pytest
from django.urls import reverse

from cheq.documents import editing
from cheq.projects.models import Project
from cheq.sizing import views
from tests.documents import house, stored


@pytest.fixture
def project(client, django_user_model, flats):
    owner = django_user_model.objects.create(username="owner")
    client.force_login(owner)
    return Project.objects.create(data=flats, owner=owner)


def address(project, name="size"):
    return reverse(f"sizing:{name}", args=[project.pk])


def post(client, project, page, **typed):
    """Sends the form of a page, and reads the project again."""
    typed = {name if name in ("apply", "use") else f"sizing.{name}": text for name, text in typed.items()}
    state = {"_revision": page.context["revision"], "_editor": page.context["editor"]}
    response = client.post(address(project), {**state, "sizing.free_azimuth": "false", **typed})
    project.refresh_from_db()
    return response


def status(project):
    return project.file_format.run_draft(project.data)[0].assessment.verdict.status


def test_one_click_applies_the_proposal_and_keeps_a_typed_price(client, project):
    page = client.get(address(project))
    response = post(client, project, page, apply=page.context["offer"]["token"], energy_eur_kwh="0,12")
    assert response.url == reverse("projects:results", args=[project.pk])
    assert project.data["field"]["collectors"] == page.context["offer"]["shown"].plant.collectors
    assert project.data["sizing"]["energy_eur_kwh"] == 0.12
    assert status(project) == "complies"


def test_a_stale_page_overwrites_nothing(client, project):
    page = client.get(address(project))
    newer = editing.change(project, lambda draft: {**draft, "field": {"collectors": 33}}).data
    assert post(client, project, page, apply=page.context["offer"]["token"]).url == address(project)
    assert post(client, project, page, apply=page.context["offer"]["token"], fixed_eur="5").status_code == 409
    assert project.data == newer


def test_a_proposal_is_not_applied_under_new_conditions(client, project):
    page = client.get(address(project))
    post(client, project, page, apply=page.context["offer"]["token"], roof_area_m2="10")
    assert "field" not in project.data
    assert [rule.id for rule in client.get(address(project)).context["blockers"]] == ["roof_area"]


def test_a_damaged_proposal_is_not_applied(client, project):
    page = client.get(address(project))
    assert post(client, project, page, apply=page.context["offer"]["token"][:-3]).url == address(project)
    assert project.revision == 1


def test_refused_text_is_shown_again_and_never_stored(client, project):
    response = post(client, project, client.get(address(project)), roof_area_m2="<b>mucha", fixed_eur="1.500")
    assert 'value="&lt;b&gt;mucha"' in response.text
    assert 'value="1500"' in response.text
    assert [problem.path for problem in response.context["refused"]] == ["sizing.roof_area_m2"]
    assert "sizing" not in project.data


def test_what_is_missing_is_linked_and_the_method_changes_only_on_request(client, project):
    project = editing.change(project, lambda draft: {**draft, "system": "thermosiphon", "method": "metasol"})
    page = client.get(address(project))
    assert reverse("projects:step", args=[project.pk, "configuration"]) in page.text
    assert "offer" not in page.context
    post(client, project, page, use="hourly")
    assert project.data["method"] == "hourly"


def test_the_catalogue_is_searched_in_batches_and_the_own_data_sheet_survives(client, project, monkeypatch):
    monkeypatch.setattr(views, "BATCH_S", 0)
    page, progress = client.get(address(project, "catalogue")), []
    while "following" in page.context:
        assert 'http-equiv="refresh"' in page.text
        progress.append(page.context["done"])
        page = client.get(page.context["following"])
    assert progress == ["0", "0", "0", "1", "2", "3"]
    assert len(page.context["offers"]) == 3
    client.post(address(project), {"apply": page.context["offers"][0]["token"]})
    project.refresh_from_db()
    assert project.data["collector"]["catalog"] == page.context["offers"][0]["shown"].project.collector.catalog
    assert project.data["collector"]["eta0"] == 0.78
    assert status(project) == "complies"


def test_the_simulations_plant_is_one_click_away(client, project):
    project = editing.change(
        project,
        lambda draft: {
            **draft,
            "method": "metasol",
            "sizing": {"solar_fraction": 0.93},
            "system": "external_exchanger",
        },
    )
    page = client.get(address(project))
    assert page.context["offer"] is None
    post(client, project, page, apply=page.context["way_forward"]["token"], solar_fraction="93")
    assert (project.data["method"], status(project)) == ("hourly", "complies")


def test_a_blank_row_does_not_shift_the_planes(client, project):
    planes = [None, {"collectors": 30, "azimuth_deg": 45}]
    field = {"collectors": 30, "tilt_deg": 30, "azimuth_deg": -45, "other_planes": planes}
    project = editing.change(project, lambda draft: {**draft, "field": field})
    page = client.get(address(project))
    post(client, project, page, apply=page.context["offer"]["token"])
    (west,) = project.data["field"]["other_planes"]
    assert west["azimuth_deg"] == 45
    assert project.data["field"]["collectors"] - west["collectors"] in (0, 1)
    assert west["collectors"] < 30


def test_a_project_with_no_collectors_is_told_so(client, project):
    project = editing.change(project, lambda draft: {**draft, "system": "central_heater"})
    assert 'data-outcome="no-collectors"' in client.get(address(project)).text
    assert client.get(address(project, "catalogue")).url == address(project)


def test_an_outsider_finds_nothing(client, project):
    client.logout()
    responses = [client.get(address(project)), client.post(address(project)), client.get(address(project, "catalogue"))]
    assert [response.status_code for response in responses] == [404] * 3


def test_a_refused_sizing_option_in_an_imported_draft_leads_to_the_sizing_page(client, flats):
    project = stored(client, {**flats, "draft": True, "sizing": {"fixed_eur": "mil"}})
    link = f"/projects/{project.pk}/edit/sizing/"
    assert f'{link}#sizing.fixed_eur"' in client.get(f"/projects/{project.pk}/results/").text
    assert 'value="mil"' in client.get(link, follow=True).text


def test_the_buttons_that_leave_the_page_save_it(client, project):
    typed = {"_revision": project.revision, "sizing.fixed_eur": "600", "go": "results"}
    assert client.post(address(project), typed, follow=True).request["PATH_INFO"].endswith("/results/")
    project.refresh_from_db()
    assert project.data["sizing"] == {"fixed_eur": 600}


@pytest.mark.django_db
def test_its_money_is_called_rough_and_points_to_the_quote(client):
    project = stored(client, house())
    html = client.get(f"/projects/{project.pk}/sizing/").text
    assert "sus cifras son las que valen" in html
    assert f"/projects/{project.pk}/quote/" in html
