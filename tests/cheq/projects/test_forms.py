"""The steps, as a browser without JavaScript uses them."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from cheq.catalog.models import OwnCollector
from cheq.projects.editor.steps import STEPS, step_of
from cheq.projects.models import Project
from cheq.projects.schema import ProjectFile
from cheq.projects.schema.project import SYSTEMS
from cheq.schema.base import slots
from solarcore.systems import PARTS
from tests.documents import Tab, flats, house, stored

pytestmark = pytest.mark.django_db
FORM_STEPS = list(STEPS)[:-1]
POOL = {"surface_m2": 50, "volume_m3": 70, "water_c": 27}


def results(client, project):
    return client.get(f"/projects/{project.pk}/results/")


def test_a_first_result_needs_only_five_things(client):
    client.post("/projects/new/")
    project = Project.objects.get()
    assert [problem.path for _step, problem in results(client, project).context["to_do"]] == [
        "site.municipality",
        "system",
        "demand",
    ]
    Tab(client, project, "collectors").submit({"collector.catalog": "baxi-mediterraneo-200", "field.collectors": "2"})
    Tab(client, project, "location").submit({"site.municipality": "alacant"})
    Tab(client, project, "configuration").submit({"system": "coil_tank"})
    inputs = {"demand.dwellings.0.count": "1", "demand.dwellings.0.bedrooms": "3", "go": "results"}
    page = Tab(client, project, "demand").submit(inputs, follow=True)
    assert page.context["shown"].place.municipality.code == "03014"
    assert "data-verdict>CUMPLE<" in page.text


def test_a_refused_value_is_kept_across_steps_with_its_message(client):
    project = stored(client, house())
    moved = Tab(client, project, "collectors").submit(
        {"collector.eta0": "78", "field.tilt_deg": "37,5", "go": "demand"}
    )
    assert moved.url.endswith("/demand/")
    page = Tab(client, project, "collectors").html
    assert 'name="collector.eta0" value="78"' in page
    assert 'name="field.tilt_deg" value="37,5"' in page
    assert re.search(r'data-error="collector.eta0">[^<]*escriba 0,78', page)
    assert "CUMPLE" not in page + results(client, project).text
    assert client.get(f"/projects/{project.pk}/draft.pdf").status_code == 302


def test_typing_redraws_the_verdict_and_the_assumptions(client):
    tab = Tab(client, stored(client, house()), "collectors")
    answer = tab.type({"field.shading_loss": "80", "storage.volume_l": ""}).json()
    assert "data-verdict>NO CUMPLE<" in answer["regions"]["live-panel"]
    assert answer["placeholders"]["storage.volume_l"] == "345"  # 75 l for each of 4.6 m².


def leaves(schema, prefix=""):
    for name, slot in slots(schema).items():
        if slot.inner:
            yield from leaves(slot.inner, f"{prefix}{name}.{'0.' if slot.is_rows else ''}")
        elif slot.kind.widget != "group":
            yield prefix + name + (".0" if slot.kind.widget == "months" else "")


def test_every_field_is_on_the_step_that_links_point_to(client):
    project = stored(client, flats(system="central_pool", method="hourly", pool=POOL))
    points = [{"azimuth_deg": at, "elevation_deg": 5} for at in (0, 9)]
    project.data["field"]["other_planes"] = [{"collectors": 2, "skyline": points}]
    project.data["works"]["kind"] = "enlargement"
    project.save()
    pages = {step: Tab(client, project, step).html for step in FORM_STEPS}
    paths = [path for path in leaves(ProjectFile) if not path.startswith(("format", "sizing", "field.kits"))]
    assert [path for path in paths if f'name="{path}"' not in pages[step_of(path)]] == []


@pytest.mark.parametrize("system", SYSTEMS)
def test_only_the_fields_of_the_chosen_system_are_shown(client, system):
    parts = PARTS[system]
    project = stored(client, flats(system=system, method="hourly", pool=POOL if parts.pool == "always" else None))
    form = client.get(f"/projects/{project.pk}/edit/parameters/").context["form"]
    assert form.input("distribution.dwelling_exchanger_kw").visible == (system == "dwelling_exchangers")
    assert form.input("primary.flow_l_h").visible == parts.pump
    assert ("pool.water_c" in Tab(client, project, "demand").html) == (parts.pool != "never")
    assert results(client, project).context["calculation"].assessment.plant.system == system


def test_rows_are_added_and_removed(client):
    project = stored(client, house())
    Tab(client, project, "demand").submit({"demand.dwellings.1.count": "4", "demand.dwellings.1.bedrooms": "2"})
    assert "demand.dwellings.2.count" in Tab(client, project, "demand").html
    Tab(client, project, "demand").submit({"remove": "demand.dwellings.0"})
    project.refresh_from_db()
    assert project.data["demand"]["dwellings"] == [{"count": 4, "bedrooms": 2}]


def test_one_month_can_be_overridden(client):
    project = stored(client, house())
    Tab(client, project, "location").submit({"site.monthly.t_mains_c.1": "4,5"})
    mains = results(client, project).context["shown"].place.site.climate.t_mains_c
    assert mains[:3] == (8, 4.5, 10)  # Anejo G gives Madrid 8, 8 and 10.


def test_the_method_changes_only_when_the_user_asks(client):
    project = stored(client, house(method="metasol"))
    Tab(client, project, "configuration").submit({"system": "thermosiphon"})
    page = results(client, project)
    assert page.context["shown"] is None
    assert 'name="use" value="hourly"' in page.text
    client.post(f"/projects/{project.pk}/results/", {"_revision": page.context["revision"], "use": "hourly"})
    assert results(client, project).context["shown"].verdict.method == "hourly"


def test_a_project_outside_the_range_is_told_why_and_offered_the_simulation(client):
    project = stored(client, house())
    assert re.search(r"112[^<]*190[^<]*4\.600", results(client, project).text)
    assert 'name="use" value="hourly"' in Tab(client, project, "collectors").html


def test_a_refused_weather_file_loses_nothing(client, shared):
    project = stored(client, house(site__municipality="48020"))
    sevilla = (shared / "data/climate/weather/sites/41_sevilla_swec.epw.gz").read_bytes()
    for content in (b"not weather", sevilla):
        inputs = {"name": "Nuevo nombre", "go": "demand", "weather": SimpleUploadedFile("a.epw", content)}
        page = Tab(client, project, "location").submit(inputs, follow=True)
        assert "a.epw: " in page.text
        assert 'name="name" value="Nuevo nombre"' in page.text
    project.refresh_from_db()
    assert "weather" not in project.data["site"]


def test_an_own_collector_is_copied_and_called_not_certified(client, django_user_model):
    user, other = (django_user_model.objects.create_user(name) for name in "ab")
    curve = {"area_m2": 2.0, "eta0": 0.7, "a1": 4.0, "a2": 0.01}
    own, foreign = (OwnCollector.objects.create(owner=who, name=f"De {who}", **curve) for who in (user, other))
    client.force_login(user)
    project = stored(client, house())
    Tab(client, project, "collectors").submit({"collector.catalog": f"own:{foreign.pk}"})
    assert results(client, project).context["shown"] is None
    Tab(client, project, "collectors").submit({"collector.catalog": f"own:{own.pk}"})
    own.delete()
    assert "De a (propio, no certificado)" in results(client, project).text


def test_a_use_that_the_edition_lacks_is_called_by_its_name(client):
    project = stored(client, flats(demand={"uses": [{"use": "hotel_5", "persons": 40}]}))
    answer = Tab(client, project, "configuration").type({"regulation": "he4-2006"}).json()
    assert "«Hotel de 5 estrellas»" in answer["errors"]["demand.uses.0.use"]


def test_a_change_of_language_never_rereads_a_number(client):
    project = stored(client, flats())
    spanish = Tab(client, project, "parameters")
    assert (
        "1250" in spanish.type({"distribution.pipe_length_m": "1.250"}).json()["errors"]["distribution.pipe_length_m"]
    )
    client.cookies["django_language"] = "en"
    errors = spanish.type({"distribution.pipe_length_m": "1.250", "backup.tank_volume_l": "1.500"}).json()["errors"]
    assert list(errors) == ["distribution.pipe_length_m"]
    errors = Tab(client, project, "parameters").type({"distribution.pipe_length_m": "1.250"}).json()["errors"]
    assert "two ways" in errors["distribution.pipe_length_m"]
    project.refresh_from_db()
    assert project.data["backup"]["tank_volume_l"] == 1500
