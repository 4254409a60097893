"""An administrator's edits and imports, as an installer then meets them."""

import pytest
from playwright.sync_api import expect

from cheq.catalog.lookup import resolve_site
from cheq.catalog.shipped import shipped_site
from tests.browser.visiting import issue_report

MONTHS = ("ene", "feb", "mar", "abr", "may", "jun", "jul", "ago", "sep", "oct", "nov", "dic")


@pytest.fixture
def open_admin(open_page, admin_user):
    def opener(size="desktop", **options):
        page = open_page(size, **options)
        page.goto("/admin/")
        page.locator("[name=username]").fill(admin_user.username)
        page.locator("[name=password]").fill("password")
        page.keyboard.press("Enter")
        expect(page.get_by_role("heading", name="Administración")).to_be_visible()
        return page

    return opener


def _fraction(page):
    return float(page.locator("[data-achieved]").first.inner_text().split()[0].replace(",", "."))


def test_editing_a_climate_changes_a_new_calculation_but_not_an_issued_report(open_page, open_admin):
    installer = open_page()
    installer.goto("/")
    installer.locator("button[value=house], form:has(input[value=house]) button").first.click()  # In València.
    installer.wait_for_url("**/results/")
    results_url, before = installer.url, _fraction(installer)
    code = issue_report(installer)

    def issued():
        installer.goto(f"/verify/{code}/")
        return installer.get_by_role("main").inner_text(), installer.request.get(f"/reports/{code}/report.pdf").body()

    frozen = issued()
    assert frozen[1].startswith(b"%PDF")

    page = open_admin()
    page.get_by_role("link", name="Bases climáticas").click()
    page.get_by_role("row", name="CTE + PVGIS").get_by_role("link", name="Provincias: 52").click()
    page.get_by_role("link", name="46 València").click()
    bars = page.locator("#charts path[fill^='#']").first
    drawn = bars.get_attribute("d")
    january = page.get_by_label("Irradiación horizontal (kWh/m²·día), enero")
    january.fill("8,5")
    expect(bars).not_to_have_attribute("d", drawn)
    page.get_by_role("button", name="Guardar", exact=True).click()
    expect(page.get_by_text("Parecen MJ/m²")).to_be_visible()
    january.fill("1,2")
    page.get_by_role("button", name="Guardar y continuar editando").click()
    expect(page.locator(".messagelist .success")).to_be_visible()
    page.locator("a.historylink").click()
    expect(page.get_by_role("row", name="admin")).to_contain_text("→ 1,2")

    installer.goto(results_url)
    assert _fraction(installer) < before
    assert issued() == frozen


@pytest.mark.parametrize(("size", "script"), [("desktop", True), ("phone", False)])
def test_importing_a_sheet_as_spanish_excel_saves_it(open_admin, size, script):
    climate = shipped_site("05019").climate
    lines = [
        "Estación de Ávila;;;;",
        ";;;;",
        "Provincia;Mes;Irradiación (kWh/m²·día);Tª ambiente (ºC);Agua de red (ºC)",
    ]
    for month, *values in zip(MONTHS, climate.ghi_kwh_m2_day, climate.t_ambient_c, [8.5] * 12, strict=True):
        lines.append(";".join(["Ávila", month, *(str(value).replace(".", ",") for value in values)]))

    def choose(rows):
        sheet = {"name": "ávila.csv", "mimeType": "text/csv", "buffer": "\r\n".join(rows).encode("cp1252")}
        page.get_by_label("Archivo:").set_input_files(sheet)
        page.get_by_role("button", name="Ver los cambios").click()

    page = open_admin(size, java_script_enabled=script)
    page.get_by_role("link", name="Bases climáticas").click()
    page.get_by_role("link", name="Importar un archivo").click()
    page.get_by_label("Nombre de la base nueva").fill("Medidas propias")
    page.get_by_label("Fuente").fill("Estación propia")
    page.get_by_label("Licencia").fill("CC BY 4.0")
    choose(lines[:-1])
    expect(page.get_by_role("row", name="Fila 4, columna «Mes»")).to_contain_text("no tiene fila para: diciembre")
    choose(lines)
    expect(page.get_by_role("row", name="Ávila · Medidas propias")).to_contain_text("Se añade")
    page.get_by_role("button", name="Importar estos cambios").click()
    expect(page.get_by_text("Se ha importado «ávila.csv»")).to_be_visible()

    imported = resolve_site("05019", dataset="Medidas propias").site.climate
    assert (imported.ghi_kwh_m2_day, imported.t_mains_c) == (climate.ghi_kwh_m2_day, (8.5,) * 12)
