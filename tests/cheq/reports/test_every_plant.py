"""The page, the command line's text and the report, for each kind of plant. Figures are regression values."""

import html
import re

import pytest
from django.utils import translation
from django.utils.html import strip_tags

from cheq.catalog.models import HeatPump, RuleTable
from cheq.projects.calculation import calculate
from cheq.projects.presentation.results import Presentation
from cheq.reports.presentation.maintenance import plans
from cheq.reports.presentation.site_list import site_list
from cheq.reports.rendering import report_pdf
from cheq.ui.numbers import format_share
from tests.cheq.reports.plants import MODEL, WITH_COLLECTORS, WITHOUT_COLLECTORS, heater, hotel
from tests.cheq.reports.plants import refused_by_the_simulation as refused
from tests.documents import flats, house, project_file, stored
from tests.reading import plain

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("pdfs_as_html")]
SOLAR_WORDS = r"collector|captador|captaci|gl[iy]col|METASOL|f-chart|solar fraction|fracción solar|backup|apoyo"


def words(markup):
    return plain(html.unescape(strip_tags(markup)))


def shown(document):
    return Presentation(calculate(project_file(document)))


def page(client, document, language="es"):
    """Below the steps of the form."""
    url = f"/projects/{stored(client, document).pk}/results/"
    client.cookies["django_language"] = language
    return client.get(url).text.partition('id="switch"')[2].partition("</main>")[0]


def told(client, document, language="es"):
    markup = page(client, document, language)
    with translation.override(language):
        found = shown(document)
        return [words(markup), plain(found.as_text()), words(report_pdf(found.calculation).decode())]


def plan(document):
    return " ".join(
        task for one in plans(shown(document).assessment) for name, tasks in one.rows for task in (name, *tasks)
    )


@pytest.mark.parametrize("language", ["es", "en"])
@pytest.mark.parametrize("name", WITHOUT_COLLECTORS)
def test_a_plant_without_collectors_has_no_word_of_them(client, name, language):
    for text in told(client, WITHOUT_COLLECTORS[name], language):
        assert {"es": "Contribución renovable", "en": "Renewable contribution"}[language] in text
        assert re.findall(f".{{0,40}}(?:{SOLAR_WORDS}).{{0,40}}", text, re.IGNORECASE) == []


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        # The model's row in fixtures/heat_pumps.csv. 112 l is Anejo F's 4 × 28, and 5.6 l is 5 % of it.
        ("heat_pump", ["CS5001DW 200", "clima medio", "26/08/2022", "ensayo:? 54 °C", r"sin recirculación:? 5,6"]),
        ("shared_pv", ["ensayo:? 54 °C", "consigna del ACS:? 60 °C", r"\d+,\d %, según el consumo eléctrico"]),
        ("electric_pv", ["4 × 450 Wp = 1,8 kWp"]),
        (
            "two_generators",
            ["Segundo generador", "80 %", "20 %", "2 × ", "clase B", "cerrado en enero, febrero, marzo"],
        ),
        ("kits", ["2 equipos, cada uno de 2,30 m² y 150 l", "2 × 150 l = 300 l", "70 W", "envejecimiento:? 3 %"]),
        ("two_planes", ["Plano 1", "azimut −60°", "Plano 2", "azimut 60°", "Plano a plano", "Decide METASOL"]),
        ("hotel", ["7 filas", "2 × 5.000 l", "Decide la simulación horaria, porque", "No se corrige|se corrige"]),
        ("ordinance", ["Se cumple el HE4. Solo se incumple la ordenanza", "Ordenanza solar de prueba"]),
        ("not_required", ["NO EXIGIBLE", "Hasta 100 l/día"]),
    ],
)
def test_page_text_and_report_all_say(client, name, expected):
    for text in told(client, (WITH_COLLECTORS | WITHOUT_COLLECTORS)[name]):
        assert [pattern for pattern in expected if not re.search(pattern, text)] == []


def test_the_losses_add_up_to_the_reference_litres_at_full_occupancy():
    *parts, total = (
        float(text.replace(".", "").replace(",", ".")) for _label, text in shown(hotel()).tables["demand_totals"]
    )
    assert len(parts) == 4
    assert sum(parts) == pytest.approx(total, abs=0.2)


def test_a_certificate_with_no_date_says_so():
    HeatPump.objects.filter(pk=MODEL).update(certified_on="")
    assert "Fecha del certificado: No consta" in shown(heater()).as_text()


def test_the_referees_two_figures_stand_beside_the_verdict(client):
    document = refused()
    found = shown(document)
    both = [plain(format_share(found.assessment.verdicts[name].achieved_fraction)) for name in ("metasol", "hourly")]
    card = words(page(client, document).partition("year-chart")[0])
    front = words(report_pdf(found.calculation).decode()).partition("1. Proyecto")[0]
    for text in (card, front):
        assert all(part in text for part in ("NO CUMPLE", "no lo confirma", *both))
    assert not found.offers_simulation


def test_the_simulation_is_one_click_away_where_it_alone_passes(client):
    project = stored(client, flats(method="fchart", field__collectors=19, storage__volume_l=2850))
    url = f"/projects/{project.pk}/results/"
    assert 'name="use" value="hourly"' in plain(client.get(url).text)
    after = client.post(url, {"use": "hourly", "_revision": project.revision}, follow=True).text
    assert "data-verdict>CUMPLE<" in after
    assert 'value="hourly"' not in after
    assert not shown(flats(field__collectors=5, storage__volume_l=800)).offers_simulation


def test_an_ordinance_is_never_put_down_to_he4():
    unnamed = house(works={"ordinance_fraction": 0.99})
    exempt = heater(backup={"kind": "natural_gas"}, demand__dwellings__0__bedrooms=1, works={"ordinance_fraction": 0.6})
    for document, he4 in ((unnamed, "CUMPLE"), (exempt, "NO EXIGIBLE")):
        found = shown(document)
        failed = found.required_checks[0]
        assert (failed.title, failed.article) == ("Ordenanza municipal", "")
        report = words(report_pdf(found.calculation).decode())
        assert "no cumple la sección HE4" not in report
        assert f"el resultado es: {he4}. No se cumple la ordenanza municipal." in report


def test_a_plan_lists_only_the_parts_that_the_plant_has():
    kit = WITH_COLLECTORS["kits"]
    order_list = " ".join(text for one in shown(kit).sections for row in one.rows for text in row)
    for text in (plan(kit), " ".join(site_list(shown(kit).calculation)), order_list):
        assert not re.search(r"(?i)bomba|control|placas|serpentín", text)
    coil, plates = plan(house()), plan(flats(field__overheating="covering"))
    for part, in_coil in (
        ("Serpentín", True),
        ("Intercambiador de placas", False),
        ("tapar parte", False),
        ("Recirculación", False),
    ):
        assert (part in coil, part in plates) == (in_coil, not in_coil), part
    assert "refrigerante" in plan(heater())
    assert "quemador" not in plan(heater())


def test_an_administrators_own_task_is_kept():
    table = RuleTable.objects.get(kind="maintenance")
    table.rows = [*table.rows, table.rows[-1] | {"item_es": "Pararrayos", "item_en": "Lightning rod"}]
    table.save()
    assert "Pararrayos" in plan(WITH_COLLECTORS["kits"])


def test_what_was_assumed_is_on_the_list_for_the_site():
    def marked(document):
        return plain(" ".join(item for item in site_list(shown(document).calculation) if item.endswith("*")))

    typed = flats(backup={"kind": "heat_pump", "scop_dhw": 3})
    for part in (
        "anillo de distribución",
        "acumulador solar",
        "acumula como máximo",
        "sin recirculación",
        "60 °C",
        "a 45 °C",
    ):
        assert part in marked(typed)
    assert "anillo" not in marked(
        flats(distribution={"pipe_length_m": 150, "pipe_diameter_mm": 28, "insulation_mm": 30})
    )
    assert "Humedad relativa" in marked(hotel())


def test_advice_is_never_what_is_already_done_nor_fewer_collectors_at_the_minimum():
    def advised(document):
        found = shown(document)
        return " ".join(one.remedy for one in (*found.checks, *found.advice))

    assert "menos captadores" in advised(flats(field__collectors=40, storage__volume_l=6000))
    at_minimum = house(field__collectors=1, field__tilt_deg=20, collector__area_m2=3)
    assert "disipador" in advised(at_minimum)
    assert "menos captadores" not in advised(at_minimum)
    protected = advised(flats(field__collectors=40, storage__volume_l=6000, field__overheating="dissipator"))
    assert not re.search("sobrecalentamiento|disipador", protected)
    small = {"field__collectors": 14, "field__rows": None, "storage": {"volume_l": 2000}}
    assert "manta" in advised(hotel(pool__cover=False, **small))
    assert "manta" not in advised(hotel(**small))


def test_the_certificate_takes_the_suns_share_apart_from_the_heat_pump():
    found = shown(WITH_COLLECTORS["ordinance"])
    texts = [plain(text) for _label, text in found.tables["certificate"]]
    assert texts == ["112,0 l/día", plain(format_share(found.result.solar_fraction)), "320 % (SCOPdhw 3,2 a 55 °C)"]
    assert found.tables["certificate_months"].across[0][0] == "Aporte solar (kWh)"
