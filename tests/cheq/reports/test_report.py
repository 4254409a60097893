"""What the PDF says."""

import io
import json
import re

import pytest
from django.utils import timezone, translation
from PIL import Image
from pypdf import PdfReader

from cheq.accounts.models import Firm
from cheq.projects.calculation import calculate
from cheq.projects.presentation.results import Presentation
from cheq.reports.presentation.site_list import site_list
from cheq.reports.rendering import Seal, report_pdf, signer
from cheq.ui.pdf import is_own_asset
from tests.cheq.reports.plants import WITH_COLLECTORS, heater
from tests.documents import flats, house, project_file
from tests.reading import pdf_text, plain

pytestmark = [pytest.mark.django_db, pytest.mark.usefixtures("pango")]
SEAL = Seal("AAAAA-AAAAA-AAAAA-AAAAA", "https://cheq.example/verify/", timezone.now())


def report(document, firm=None):
    return report_pdf(calculate(project_file(document)), firm)


def test_a_failing_draft_says_so_on_every_a4_page():
    pages = PdfReader(io.BytesIO(report(flats(field__collectors=4, storage__volume_l=700)))).pages
    for number, page in enumerate(pages, 1):
        text = plain(page.extract_text())
        assert "NO CUMPLE" in text
        assert "BORRADOR" in text
        assert f"{number} / {len(pages)}" in text
        assert not re.search(r"(?<!NO )CUMPLE", text)
        assert (round(page.mediabox.width), round(page.mediabox.height)) == (595, 842)


def test_it_holds_what_the_2013_justification_clause_lists():
    text = pdf_text(report(flats(regulation="he4-2013", details__owner="Comunidad <b>Sol</b> & Cía")))
    for expected in (
        "Zona climática solar IV",  # Madrid's 4.9 kWh/m² a day, in table 4.4.
        "Mínimo 50 %",  # Table 2.1, up to 5,000 l/day in zone IV.
        "2.016,0",  # 20 dwellings × 4 persons × 28 l × 0.90.
        "Plan de vigilancia",
        "Plan de mantenimiento",
        "una revisión cada seis meses",
        "Comunidad <b>Sol</b> & Cía",
        "no es el CHEQ4 del IDAE",
        "ign.es",
    ):
        assert expected in text


def test_unconfirmed_tables_and_an_uncertified_collector_are_on_the_first_page():
    document = house(regulation="he4-2006", collector__certified=False)
    first = plain(PdfReader(io.BytesIO(report(document))).pages[0].extract_text())
    assert re.search(r"tablas[^.]*2006|2006[^.]*tablas", first)
    assert "certificad" in first


def test_it_is_pdf_a_3b_with_its_project_inside_and_can_be_in_english():
    with translation.override("en"):
        content = report(house(sizing__fixed_eur=1234))
    reader = PdfReader(io.BytesIO(content))
    assert re.search(rb'part="3"|<pdfaid:part>3<', reader.xmp_metadata.stream.get_data())
    assert re.search(rb'conformance="B"|<pdfaid:conformance>B<', reader.xmp_metadata.stream.get_data())
    assert project_file(json.loads(reader.attachments["project.json"][0])) == project_file(house())
    assert "COMPLIES" in pdf_text(content)
    assert "captador" not in pdf_text(content).lower()


def test_a_technician_never_gets_the_number_of_another():
    firm = Firm(technician="Ana", technician_id="123")
    assert signer(calculate(project_file(house())), firm) == ("Ana", "123")
    assert signer(calculate(project_file(house(details__technician="Luis"))), firm) == ("Luis", "")


@pytest.mark.parametrize("url", ["http://localhost/a.png", "file:///etc/hostname", "file://host/a", "data:text/css,a"])
def test_rendering_may_fetch_only_our_own_assets(url, settings):
    assert not is_own_asset(url)
    assert is_own_asset((settings.STATICFILES_DIRS[0] / "ui" / "logo.svg").as_uri())
    assert not is_own_asset(settings.STATICFILES_DIRS[0].as_uri() + "/../pyproject.toml")


def test_system_7_by_metasol_is_called_our_own_fit_and_not_credited_to_its_authors():
    text = pdf_text(report(flats(system="central_pool", pool={"surface_m2": 50, "volume_m3": 70, "water_c": 27})))
    assert "METASOL (ajuste propio de este programa)" in text
    assert "Carrera" not in text


@pytest.mark.parametrize(
    ("backup", "item"),
    [
        ({"kind": "heat_pump", "scop_dhw": 2.8, "preparation_c": 55}, "SCOPdhw de al menos 2,8 a 55 °C"),
        ({"kind": "district", "renewable_share": 0.65}, "fracción renovable de al menos el 65 %"),
        ({"kind": "electricity", "pv_kwh_year": 1200}, "al menos 1.200 kWh/año"),
        ({"waste_heat_kwh_year": 300, "waste_heat_source": "dehumidifier"}, "dimensionado para 300 kWh/año"),
    ],
)
def test_the_site_list_names_each_source_that_the_verdict_counts(backup, item):
    def listed(regulation):
        return plain(" ".join(site_list(calculate(project_file(house(backup=backup, regulation=regulation))))))

    assert item in listed("he4-2019")
    assert item not in listed("he4-2013")


def test_what_a_verdict_owes_to_unusual_inputs_is_on_the_first_page():
    document = flats(distribution__hours_day=0, site={"municipality": "05019", "altitude_m": 11})
    pages = [plain(page.extract_text()) for page in PdfReader(io.BytesIO(report(document))).pages]
    assert "La recirculación funciona 0 h al día" in pages[0]
    assert "La altitud es de 11 m, y el núcleo urbano está a 1.131 m" in pages[0]
    assert "Tiempo de recirculación 0 h/día" in " ".join(pages)
    assert "limita la recirculación a 0 h/día" in " ".join(pages)


def test_a_table_that_takes_two_pages_has_its_total_once():
    text = pdf_text(report(flats(demand__dwellings=[{"count": 1, "bedrooms": 3}] * 60)))
    assert text.count("Demanda de referencia, con pérdidas") == 1


@pytest.fixture
def firm_with_logo():
    logo = io.BytesIO()
    Image.new("RGBA", (600, 200), (0, 128, 128, 128)).save(logo, "PNG")
    return Firm(name="Solar Norte", logo_png=logo.getvalue())


def test_with_a_logo_and_a_link_it_keeps_the_rules_of_pdf_a(firm_with_logo):
    """Those of ISO 19005-3 that our own content could break. It is no full validation."""
    reader = PdfReader(io.BytesIO(report_pdf(calculate(project_file(heater())), firm_with_logo, SEAL)))
    root, first = reader.trailer["/Root"], reader.pages[0]
    image = first.images[0].indirect_reference.get_object()
    assert [one["/Interpolate"].value for one in (image, image["/SMask"])] == [False, False]
    assert "/ID" in reader.trailer
    assert root["/OutputIntents"][0]["/DestOutputProfile"]["/N"] == 3
    assert {file["/AFRelationship"] for file in root["/AF"]} == {"/Source"}
    assert {annotation["/F"] for annotation in first["/Annots"]} == {4}  # Printed, and never hidden.
    fonts = [font.get_object() for page in reader.pages for font in page["/Resources"]["/Font"].values()]
    assert fonts
    for font in fonts:
        assert {"/FontFile2", "/FontFile3"} & set(font["/DescendantFonts"][0]["/FontDescriptor"])


@pytest.mark.parametrize("name", ["hotel", "two_planes"])
def test_what_shares_a_page(name, firm_with_logo):
    stated = {"distribution": {"pipe_length_m": 185}} if name == "two_planes" else {}  # Or a caution takes a line.
    calculation = calculate(project_file(WITH_COLLECTORS[name] | stated))
    shown, content = Presentation(calculation), report_pdf(calculation, firm_with_logo, SEAL)
    pages = [plain(page.extract_text()) for page in PdfReader(io.BytesIO(content)).pages]

    def page_with(text):
        return next(page for page in pages if text in page)

    assert pages[0].count("Correcto") + pages[0].count("No cumple") == len(shown.required_checks)
    assert not re.search("Emplazamiento y clima|fuera del rango|estancamiento|difieren", pages[0])
    assert ("cerrado en enero, febrero, marzo, noviembre, diciembre" in pages[0]) == (name == "hotel")
    assert "Resto de la demanda" in page_with("6. Demanda y contribución")
    assert plain(shown.tables["assumptions"][-4].text) in page_with("Firma y sello").partition("9. Declaración")[0]
