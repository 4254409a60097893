"""What a report, or the step that issues it, could lead its reader to believe."""

import re

import pytest
from django.test import Client

from cheq.projects.models import Project
from cheq.reports.models import IssuedReport
from cheq.reports.presentation import public
from cheq.reports.rendering import report_pdf
from cheq.ui.diagrams._symbols import _fan
from cheq.ui.numbers import format_share
from tests.cheq.reports.plants import DETAILS, POOL, WITHOUT_COLLECTORS, heater, refused_by_the_simulation
from tests.cheq.reports.test_every_plant import shown, words
from tests.cheq.reports.test_revisions import issue
from tests.documents import Tab, flats, house, stored

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("pdfs_as_html")]
SMALL_TANK = flats(method="auto", field__collectors=24, storage__volume_l=2400, details=DETAILS)
"""43 l/m², under METASOL's limit of 50."""


def report(document):
    return words(report_pdf(shown(document).calculation).decode())


def step(client, project):
    return client.get(f"/projects/{project.pk}/issue/").text


def test_a_plant_outside_the_methods_data_is_called_neither_inside_it_nor_short():
    text = report(SMALL_TANK)
    assert "no puede justificar que esta instalación cumple" in text
    assert not re.search("está dentro de los datos|no cumple la sección", text)
    assert "está dentro de los datos" in report(flats(method="auto"))
    assert "no cumple la sección" in report(WITHOUT_COLLECTORS["gas"])


def test_the_issuing_step_says_why_a_method_fails_and_switches_it(client):
    project = stored(client, SMALL_TANK)
    page = step(client, project)
    assert 'data-finding="method_range"' in page
    assert "43,5 l/m²" in words(page)
    assert 'form="switch" name="use" value="hourly"' in page
    state = dict(re.findall(r'name="(_\w+)" value="(\w*)"', page.partition('id="switch"')[2]))
    client.post(f"/projects/{project.pk}/results/", state | {"use": "hourly"})
    assert "data-verdict>CUMPLE<" in step(client, project)


def test_a_blank_name_is_called_missing(client):
    assert "aún le faltan" in step(client, stored(client, house(name=None, details=DETAILS)))
    assert "aún le faltan" in step(client, stored(client, house()))


def test_the_issuing_step_names_the_report_that_it_would_replace(client):
    project = stored(client, house(details=DETAILS))
    assert "data-replacing" not in step(client, project)
    issue(client, project)
    assert "data-replacing" not in step(client, project)
    Tab(client, project, "collectors").submit({"name": "Otra obra", "details.owner": "Otra Persona"})
    notice = words(step(client, project).partition("data-replacing")[2].partition("</div>")[0])
    assert "sustituirá a la revisión 1" in notice
    assert "Casa de prueba · Eva Gómez · Calle Olmo 3 · Madrid" in notice
    client.post(f"/projects/{project.pk}/duplicate/", {"details": "keep"})
    assert issue(client, Project.objects.exclude(pk=project.pk).get()).report.revision == 1
    assert not any(one.superseded_by for one in IssuedReport.objects.all())


def test_the_public_page_leads_with_a_pool_that_is_alone_in_scope(client):
    document = heater(system="central_heater", backup={"kind": "natural_gas"}, pool={**POOL, "scop": 5})
    project = stored(client, document | {"demand": {"other_l_day": 20}})
    first = issue(client, project).report
    page = words(Client().get(first.get_absolute_url()).text)
    # 1 − 1/SCOP, and gas counts nothing.
    assert "CUMPLE Piscina cubierta 80,0 % · Mínimo 70 % Agua caliente 0,0 % · NO EXIGIBLE" in page
    earlier = {key: value for key, value in first.summary.items() if key != "pool_leads"}
    assert public.headline(earlier) == public.headline(first.summary)
    Tab(client, project, "demand").submit({"pool.scop": "4"})
    assert "Piscina cubierta: de 80,0 % a 75,0 %" in map(words, issue(client, project).changes)


@pytest.mark.parametrize("more", [{}, {"pool": {**POOL, "scop": 5}}])
def test_the_certificate_of_an_enlargement_gets_the_whole_buildings_share(more):
    def hotel(**works):
        plant = {"backup": {"kind": "heat_pump", "scop_dhw": 3, "preparation_c": 60}, "pv": {"peak_kw": 20}, **more}
        return shown(heater(system="central_heater", demand={"other_l_day": 11_000}, works=works, **plant))

    enlarged = hotel(kind="enlargement", initial_l_day=6000, existing_backup=True, existing_pv=False)
    as_new = hotel().verdict.achieved_fraction
    assert enlarged.verdict.achieved_fraction < as_new - 0.1
    assert enlarged.tables["certificate"][1] == (
        "Contribución renovable al ACS de todo el edificio",
        format_share(as_new),
    )


@pytest.mark.parametrize(
    "document", [lambda: SMALL_TANK, refused_by_the_simulation, lambda: WITHOUT_COLLECTORS["beyond_its_test"]]
)
def test_a_rejected_figure_is_not_handed_to_the_certificate(document):
    assert "Para el certificado energético No se dan cifras" in report(document())


@pytest.mark.parametrize("scop", [5, None])
def test_a_pools_own_heat_pump_is_named_and_drawn(scop):
    page = shown(heater(system="central_heater", backup={"kind": "natural_gas"}, pool={**POOL, "scop": scop}))
    named = "Bomba de calor de la piscina"
    assert (named in page.plant_summary) == (named in str(page.tables["certificate"])) == bool(scop)
    assert (_fan() in page.diagram()) == bool(scop)
