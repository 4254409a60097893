import pytest
from playwright.sync_api import expect

from cheq.studies.industrial.measured import sample_file
from tests.reading import pdf_text, plain


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.parametrize("size", ["desktop", "phone"])
def test_from_the_form_through_a_picked_design_to_the_pdf(open_page, size):
    page = open_page(size)
    page.goto("/studies/")
    page.locator("form[action$='/new/field/'] button.primary").click()
    page.get_by_label("Nombre del estudio").fill("Quesería del Sur")
    page.get_by_label("Temperatura objetivo").fill("85")
    page.get_by_label("Demanda por día de trabajo").fill("2.400")
    page.get_by_label("Municipio").fill("Carmona")
    page.get_by_role("option", name="Carmona").first.click()
    page.get_by_label("Cómo se describe el captador").select_option("geometry")
    page.get_by_label("Emisividad del absorbedor").fill("0,1")
    page.locator("#measured_days summary").click()
    page.get_by_label("Verano").set_input_files({"name": "julio.csv", "mimeType": "text/csv", "buffer": sample_file()})
    assert fits(page)
    page.get_by_role("button", name="Calcular").click()

    expect(page.get_by_text("Este es el diseño básico.")).to_be_visible()
    expect(page.get_by_role("cell", name="medido")).to_be_visible()
    assert fits(page)
    page.locator("#trade-off svg a").last.click()
    expect(page.get_by_text("El estudio no ha cambiado.")).to_be_visible()
    headline = plain(page.locator(".field-headline").inner_text())
    page.get_by_role("button", name="Adoptar este diseño").click()
    expect(page.get_by_text("El estudio usa ahora este diseño.")).to_be_visible()

    with page.expect_download() as download:
        page.get_by_role("link", name="Descargar el PDF").click()
    text = pdf_text(download.value.path().read_bytes())
    for words in (
        "Quesería del Sur",
        "Carmona",
        headline,
        "2.400 kWh",
        "no es solar",
        "no está certificado",
        "julio.csv",
    ):
        assert words in text
