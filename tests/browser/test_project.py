"""From an empty form to a PDF."""

import threading

import pytest
from playwright.sync_api import expect

from cheq.documents import editing
from tests.browser.visiting import issue_report
from tests.reading import pdf_text, plain

pytestmark = pytest.mark.django_db(transaction=True)


def fill(page, inputs):
    for name, value in inputs.items():
        control = page.locator(f'[name="{name}"]')
        if control.evaluate("element => element.tagName") == "SELECT":
            control.select_option(value)
        else:
            control.fill(value)


def go(page, step):
    page.locator(f'.steps [value="{step}"], .steps [href$="/{step}/"]').click()
    page.wait_for_url(f"**/{step}/")
    assert page.evaluate("document.documentElement.scrollWidth <= window.innerWidth")


def download(page, link="Descargar borrador"):
    with page.expect_download() as started:
        page.get_by_role("link", name=link).click()
    return started.value.path().read_bytes()


def start(page, system, town="Sevilla"):
    page.goto("/")
    page.get_by_role("button", name="Nuevo proyecto").click()
    page.get_by_label("Municipio").fill(town)
    page.get_by_role("listbox").get_by_role("option").first.click()
    go(page, "configuration")
    page.get_by_role("radio", name="Solar térmica").check()
    page.locator(f'[name="system"][value="{system}"]').check()
    go(page, "demand")


def assert_pdf_matches_page(page):
    names = ("verdict", "achieved", "required", "solar-fraction", "solar-kwh")
    verdict, achieved, required, solar, kwh = (plain(page.locator(f"[data-{name}]").inner_text()) for name in names)
    rows = [plain(row) for row in page.locator(".hot-water :is(tbody, tfoot) tr").evaluate_all(CELLS)]
    text = pdf_text(download(page))
    sun = "" if solar == achieved else f" Fracción solar {solar}"
    assert f"{verdict} Contribución renovable {achieved} Mínimo {required}{sun}" in text
    assert kwh in rows[12]
    assert [row for row in rows if row not in text] == []
    return text


CELLS = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent).join(' '))"


@pytest.mark.parametrize("size", ["desktop", "phone"])
def test_from_an_empty_form_to_the_report(open_page, size):
    page = open_page(size)
    start(page, "central", "coruna")
    expect(page.get_by_label("Tipo de edificio")).to_be_hidden()
    fill(page, {"demand.dwellings.0.count": "12", "demand.dwellings.0.bedrooms": "3"})
    expect(page.get_by_label("Tipo de edificio")).to_be_visible()
    page.get_by_role("button", name="Añadir una tipología").click()
    fill(page, {"demand.dwellings.1.count": "4", "demand.dwellings.1.bedrooms": "2"})
    expect(page.locator("#live-litres")).to_contain_text("1.512")  # (48 + 12) persons × 28 l × 0.90.
    go(page, "collectors")

    curve = {"collector.area_m2": "2,3", "collector.eta0": "78", "collector.a1": "3.7", "collector.a2": "0,015"}
    fill(page, curve | {"field.collectors": "6"})
    expect(page.locator('[data-error="collector.eta0"]')).to_contain_text("escriba 0,78")
    fill(page, {"collector.eta0": "0,78"})
    verdict = page.locator("[data-verdict]")
    expect(verdict).to_have_text("NO CUMPLE")
    fill(page, {"field.collectors": "34", "storage.volume_l": "5.500"})
    expect(verdict).to_have_text("CUMPLE")
    expect(verdict).to_be_in_viewport()
    live = page.locator("[data-solar-fraction]").inner_text()

    page.reload()
    expect(page.locator('[name="storage.volume_l"]')).to_have_value("5500")
    go(page, "parameters")
    fill(page, {"details.owner": "Comunidad O'Muíño"})
    go(page, "results")
    expect(page.locator("[data-solar-fraction]")).to_have_text(live)
    text = assert_pdf_matches_page(page)
    assert "A Coruña" in text
    assert "Comunidad O'Muíño" in text


def test_a_thermosiphon_house_without_javascript(open_page):
    page = open_page(java_script_enabled=False)
    page.goto("/")
    page.get_by_role("button", name="Nuevo proyecto").click()
    page.get_by_label("Municipio").fill("malaga")
    for step, inputs in (
        ("configuration", {}),
        ("demand", {"demand.dwellings.0.count": "1", "demand.dwellings.0.bedrooms": "3"}),
        ("collectors", {"field.collectors": "2"}),
    ):
        page.locator(f'.step-actions .primary[value="{step}"]').click()
        if step == "configuration":
            page.get_by_role("radio", name="Solar térmica").check()
            page.get_by_role("radio", name="Termosifón Equipos").check()
        for name, value in inputs.items():
            page.locator(f'[name="{name}"]').fill(value)
    page.locator('[name="collector.catalog"]').select_option("baxi-mediterraneo-200")
    page.locator('.steps [value="results"]').click()
    expect(page.locator("[data-verdict]")).to_have_text("CUMPLE")
    assert "termosifón" in pdf_text(download(page))


def test_a_hotel_with_a_pool(page, shared):
    page.goto("/projects/import/")
    page.set_input_files("#file", shared / "examples" / "hotel-pool.json")
    page.get_by_role("button", name="Importar").click()
    page.wait_for_url("**/results/")
    before = page.locator(".pool-line b").first.inner_text()
    go(page, "demand")
    fill(page, {"pool.cover": "true"})
    go(page, "results")
    after = page.locator(".pool-line b").first.inner_text()
    assert float(after[:4].replace(",", ".")) > float(before[:4].replace(",", "."))
    text = assert_pdf_matches_page(page)
    assert f"Piscina cubierta: {plain(after)}" in text
    assert "Balance de energía" in text


def test_a_weather_upload_and_an_obstacle_change_the_result(page, shared):
    page.goto("/projects/import/")
    page.set_input_files("#file", shared / "examples" / "house.json")
    page.get_by_role("button", name="Importar").click()
    page.wait_for_url("**/results/")
    go(page, "location")
    fraction = page.locator("[data-solar-fraction]")
    usual = fraction.inner_text()
    page.get_by_text("Año climático horario propio").click()
    page.set_input_files("#weather", shared / "data/climate/weather/samples/ESP_Madrid.082210_SWEC.epw")
    page.get_by_role("button", name="Cargar el archivo").click()
    expect(page.get_by_text("En uso:")).to_be_visible()
    duller = fraction.inner_text()
    assert duller < usual

    go(page, "collectors")
    page.get_by_text("Sombras, obstáculos y horizonte").click()
    drawing = page.locator("#live-sun_path").inner_html()
    obstacle = {"azimuth_from_deg": "-30", "azimuth_to_deg": "30", "distance_m": "10", "height_m": "8"}
    fill(page, {f"field.obstacles.0.{name}": value for name, value in obstacle.items()})
    expect(page.locator("[data-save-status]")).to_have_text("Guardado")
    assert fraction.inner_text() < duller
    assert page.locator("#live-sun_path").inner_html() != drawing
    go(page, "results")
    assert "ESP_Madrid.082210_SWEC.epw" in pdf_text(download(page))


def open_example(page, step=None):
    page.goto("/")
    page.locator('[name="example"][value="house"]').click()
    page.wait_for_url("**/results/")
    if step:
        go(page, step)


def type_what_cannot_be_saved(page):
    fill(page, {"field.collectors": "3"})
    expect(page.locator("[data-save-status]")).to_contain_text("Aún sin guardar")


def test_two_tabs_are_told_of_each_other(open_page):
    first = open_page(expected=["409"])
    open_example(first, "collectors")
    second = first.context.new_page()
    second.goto(first.url)
    fill(first, {"field.collectors": "3"})
    expect(first.locator("[data-save-status]")).to_have_text("Guardado")
    fill(second, {"field.collectors": "4"})
    expect(second.get_by_role("row", name="Número de captadores").get_by_role("cell")).to_have_text(["3", "4"])
    second.get_by_role("button", name="Conservar los de esta página").click()
    expect(second.locator('[name="field.collectors"]')).to_have_value("4")


def test_typing_with_no_connection_is_saved_when_it_returns(open_page):
    page = open_page("phone", expected=["ERR_INTERNET_DISCONNECTED"])
    open_example(page, "collectors")
    page.context.set_offline(True)
    type_what_cannot_be_saved(page)
    expect(page.locator("#live-panel")).to_contain_class("stale")
    page.context.set_offline(False)
    expect(page.locator("[data-save-status]")).to_have_text("Guardado")
    page.reload()
    expect(page.locator('[name="field.collectors"]')).to_have_value("3")


def test_an_open_form_outlives_signing_up_and_logging_out_in_another_tab(open_page):
    page = open_page(expected=["404"])
    open_example(page, "collectors")
    status, other = page.locator("[data-save-status]"), page.context.new_page()
    email, password = "ana@example.com", "captador plano 7"

    def send(address, inputs):
        other.goto(address)
        fill(other, inputs)
        other.keyboard.press("Enter")
        expect(other.get_by_role("button", name="Salir")).to_be_visible()

    send("/accounts/signup/", {"email": email, "password1": password, "password2": password})
    fill(page, {"field.collectors": "3"})
    expect(status).to_have_text("Guardado")

    other.get_by_role("button", name="Salir").click()
    expect(other.get_by_role("link", name="Iniciar sesión")).to_be_visible()
    fill(page, {"field.collectors": "4"})
    expect(status).to_contain_text("ha cerrado la sesión")
    with page.expect_response(lambda response: response.status == 404) as refused:
        page.locator('.steps [value="results"]').click()
    assert not refused.value.request.is_navigation_request()

    send("/accounts/login/", {"username": email, "password": password})
    expect(status).to_have_text("Guardado")
    page.reload()
    expect(page.locator('[name="field.collectors"]')).to_have_value("4")


def test_a_button_saves_first_when_the_server_was_away(open_page):
    page = open_page(expected=["ERR_CONNECTION_REFUSED"])
    open_example(page, "collectors")
    page.route("**/edit/**", lambda route: route.abort("connectionrefused"))
    type_what_cannot_be_saved(page)
    page.unroute("**/edit/**")
    go(page, "results")
    expect(page.locator("tr", has_text="Superficie de apertura").first).to_contain_text("3 ×")


def test_the_language_changes_only_after_the_last_save(page):
    open_example(page, "collectors")
    fill(page, {"storage.volume_l": "1.500"})
    page.get_by_role("button", name="English").click()
    expect(page.get_by_label("Solar storage", exact=True)).to_have_value("1500")


def test_a_phones_verdict_bar_leads_to_its_warnings(open_page):
    page = open_page("phone")
    open_example(page, "location")
    fill(page, {"site.municipality": "05019", "site.altitude_m": "11"})
    page.locator("#live-panel").get_by_role("button", name="Avisos").click()
    expect(page.get_by_text("La altitud es de 11 m")).to_be_visible()


def test_issuing_verifying_and_restoring(open_page):
    page = open_page()
    open_example(page)
    achieved = page.locator("[data-achieved]").inner_text()
    issue_report(page)
    code = page.locator("[data-code]").inner_text()
    pdf = {"name": "informe.pdf", "mimeType": "application/pdf", "buffer": download(page, "Descargar el PDF")}

    clerk = open_page("phone")
    clerk.goto("/verify/")
    clerk.get_by_label("Código").fill(code.lower())
    clerk.get_by_role("button", name="Verificar").click()
    expect(clerk.locator("[data-achieved]")).to_have_text(achieved)
    clerk.set_input_files("#file", pdf)
    clerk.get_by_role("button", name="Comprobar el archivo").click()
    expect(clerk.get_by_text("El archivo es el que se emitió.")).to_be_visible()

    clerk.goto("/projects/import/")
    clerk.set_input_files("#file", pdf)
    clerk.get_by_role("button", name="Importar").click()
    expect(clerk.locator("[data-achieved]")).to_have_text(achieved)
    expect(clerk.get_by_role("heading", level=1)).to_have_text("Vivienda unifamiliar en Valencia")


def test_a_reload_that_overtakes_the_last_save_ends_with_what_was_typed(open_page, monkeypatch):
    page, reloaded, change = open_page(), threading.Event(), editing.change
    start(page, "central", "coruna")
    monkeypatch.setattr(editing, "change", lambda *args, **named: reloaded.wait(30) and change(*args, **named))
    page.locator('[name="demand.dwellings.0.count"]').fill("17")
    page.reload()
    expect(page.locator('[name="demand.dwellings.0.count"]')).to_have_value("")
    reloaded.set()
    expect(page.locator('[name="demand.dwellings.0.count"]')).to_have_value("17")
    fill(page, {"demand.dwellings.0.bedrooms": "3"})
    expect(page.locator("#live-litres")).to_contain_text("1.714")  # 68 persons × 28 l × 0.90.
