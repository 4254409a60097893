"""From a visitor's first project to a deleted account."""

import io

import pytest
from PIL import Image
from playwright.sync_api import expect

from cheq.projects.models import Project

EMAIL, PASSWORD = "Ana@Example.com", "captador plano 7"


def _logo():
    file = io.BytesIO()
    Image.new("RGB", (300, 100), "orange").save(file, "JPEG")
    return {"name": "logo.jpg", "mimeType": "image/jpeg", "buffer": file.getvalue()}


def _press(page, name):
    page.get_by_role("main").get_by_role("button", name=name).click()


@pytest.mark.parametrize("size", ["desktop", "phone"])
def test_a_visitor_keeps_their_work_in_an_account_and_can_delete_it(open_page, settings, size):
    settings.AXES_ENABLED = True
    page = open_page(size)
    page.goto("/")
    page.locator("button[name=example], form:has(input[name=example]) button").first.click()
    page.wait_for_url("**/results/")
    project_url = page.url

    page.get_by_role("banner").get_by_role("link", name="Crear una cuenta").click()
    page.get_by_label("Correo electrónico").fill(EMAIL)
    page.get_by_label("Contraseña", exact=True).fill(PASSWORD)
    page.get_by_label("Repita la contraseña").fill(PASSWORD)
    _press(page, "Crear la cuenta")
    page.get_by_role("link", name="Mi cuenta").click()
    page.get_by_label("Nombre de la empresa").fill("Solar Ana, S. L.")
    page.get_by_label("Logotipo").set_input_files(_logo())
    _press(page, "Guardar")
    expect(page.get_by_alt_text("Su logotipo")).to_have_js_property("naturalWidth", 300)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    elsewhere = open_page(size, expected=["404"])
    assert elsewhere.goto(project_url).status == 404
    elsewhere.get_by_role("main").get_by_role("link", name="Iniciar sesión").click()
    elsewhere.get_by_label("Correo electrónico").fill(EMAIL.upper())
    elsewhere.get_by_label("Contraseña").fill(PASSWORD)
    _press(elsewhere, "Iniciar sesión")
    expect(elsewhere).to_have_url(project_url)
    expect(elsewhere.get_by_role("heading", level=1)).to_contain_text(Project.objects.get().name)

    page.get_by_role("link", name="Eliminar mi cuenta").click()
    page.get_by_label("Contraseña actual").fill(PASSWORD)
    _press(page, "Eliminar mi cuenta")
    expect(page.get_by_text("Se han eliminado su cuenta y su trabajo.")).to_be_visible()
    assert not Project.objects.exists()
