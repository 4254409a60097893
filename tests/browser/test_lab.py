"""Each of the lab's studies, from its form to its PDF."""

import pytest
from playwright.sync_api import expect

from tests.reading import pdf_text, plain


def new_study(page, title):
    page.goto("/studies/")
    page.locator("form.card", has=page.get_by_role("heading", name=title, exact=True)).get_by_role(
        "button", name="Nuevo estudio"
    ).click()


def field(page, path):
    return page.locator(f'[name="{path}"]')


def downloaded(page, link):
    with page.expect_download() as download:
        link.click()
    return download.value


def calculate_and_print(page, heading):
    page.get_by_role("button", name="Calcular").click()
    expect(page.get_by_role("heading", name=heading, exact=True)).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    return pdf_text(downloaded(page, page.get_by_role("link", name="Descargar el PDF")).path().read_bytes())


def test_an_absorber_becomes_a_projects_collector(page):
    new_study(page, "Absorbedor por elementos finitos")
    field(page, "name").fill("Prototipo 7")
    field(page, "shape").select_option("corrugated")
    expect(field(page, "tube.diameter_mm")).to_be_hidden()
    field(page, "corrugation.top_width_mm").fill("120")
    expect(page.locator('[data-error="corrugation.top_width_mm"]')).to_contain_text("se solaparían")
    field(page, "corrugation.top_width_mm").fill("62,5")
    field(page, "compare.0.catalog").select_option("riello-cso-25-r-plus")
    text = calculate_and_print(page, "Campo de temperaturas")
    for words in ("Prototipo 7", "62,5 mm", "Riello", "No está certificado", page.locator("dd").first.inner_text()):
        assert plain(words) in text
    page.get_by_role("button", name="Guardar como captador propio").click()
    expect(page.get_by_text("No certificado", exact=True)).to_be_visible()
    page.get_by_role("button", name="Iniciar un proyecto HE4").click()
    expect(field(page, "site.municipality")).to_be_visible()


def test_two_air_heaters_at_a_municipality_on_a_phone(open_page):
    page = open_page("phone")
    new_study(page, "Captador de aire")
    page.get_by_text("Diseño B, para comparar").click()
    field(page, "second.plates").select_option("corrugated")
    field(page, "second.absorber.coating").select_option("black")
    field(page, "run").select_option("typical_day")
    field(page, "site.municipality").fill("41091")
    field(page, "wind_m_s").fill("2")
    text = calculate_and_print(page, "A lo largo del día")
    for words in ("Sevilla", "Diseño B", "Placas onduladas cruzadas", "Consumo del ventilador"):
        assert words in text


@pytest.mark.parametrize("script", [True, False])
def test_test_data_from_the_sample_file(open_page, tmp_path, script):
    page = open_page(java_script_enabled=script)
    new_study(page, "Datos de ensayo de un captador")
    sample = downloaded(page, page.get_by_role("link", name="XLSX").first)
    sample.save_as(tmp_path / sample.suggested_filename)
    field(page, "first.area_m2").fill("2")
    field(page, "first").set_input_files(tmp_path / sample.suggested_filename)
    page.get_by_role("button", name="Subir").first.click()
    page.get_by_role("button", name="Quitar estos datos").click()
    expect(page.get_by_text("Se han quitado los datos subidos.")).to_be_visible()
    field(page, "first").set_input_files(tmp_path / sample.suggested_filename)
    text = calculate_and_print(page, "Curva ajustada")
    for words in ("0,784", "son simulados", "No está certificado"):  # η0 is a regression value.
        assert words in text
