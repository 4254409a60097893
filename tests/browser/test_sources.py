"""Every way of heating the water, from an empty form to a PDF."""

import os
import re

import pytest
from playwright.sync_api import expect

from tests.browser.test_project import download, fill
from tests.reading import pdf_text

pytestmark = pytest.mark.django_db(transaction=True)
SIZES = pytest.mark.parametrize("size", ["desktop", "phone"])
SOLAR_WORDS = re.compile("captador|glicol|METASOL|apoyo|fracción solar", re.IGNORECASE)
HOUSE = {"demand.dwellings.0.count": "1", "demand.dwellings.0.bedrooms": "3"}
COLLECTOR = {"collector.catalog": "baxi-mediterraneo-200"}
COUNT_INPUTS = """addEventListener("input", ({ target }) => {
  sessionStorage.touched = JSON.stringify([...new Set([...JSON.parse(sessionStorage.touched || "[]"), target.name])]);
})"""


def look(page, name):
    """Nothing is wider than the screen. With ``CHEQ_TEST_SHOTS``, a screenshot is left in that folder."""
    assert page.evaluate("document.documentElement.scrollWidth <= window.innerWidth")
    if folder := os.environ.get("CHEQ_TEST_SHOTS"):
        test = os.environ["PYTEST_CURRENT_TEST"].split("::test_")[1][:14]
        page.screenshot(path=f"{folder}/{test}-{page.viewport_size['width']}-{name}.png", full_page=True)


def follow(page, step):
    """By the step's own button, as far as what was typed has been answered."""
    expect(page.locator("[data-save-status]")).not_to_have_text("Guardando…")
    look(page, page.url.split("/")[-2])
    page.locator(f'.step-actions .primary[value="{step}"]').click()
    page.wait_for_url(f"**/{step}/")


def pick(page, label, typed):
    page.get_by_role("combobox", name=label, exact=True).fill(typed)
    option = page.get_by_role("listbox").get_by_role("option").first
    name = option.inner_text()
    option.click()
    return name


def begin(page, town, source, scheme, demand=HOUSE):
    """As far as the equipment step."""
    page.goto("/")
    page.get_by_role("button", name="Nuevo proyecto").click()
    pick(page, "Municipio", town)
    follow(page, "configuration")
    expect(page.get_by_role("radio", name=scheme)).to_have_count(0)
    page.get_by_role("radio", name=source).check()
    page.get_by_role("radio", name=scheme).check()
    follow(page, "demand")
    fill(page, demand)
    follow(page, "collectors")


def finish(page, verdict="CUMPLE"):
    """The report's text, once the results page has agreed with the panel."""
    expect(page.locator("[data-verdict]")).to_have_text(verdict)
    follow(page, "parameters")
    follow(page, "results")
    expect(page.locator("[data-verdict]")).to_have_text(verdict)
    return pdf_text(download(page))


@SIZES
def test_a_heat_pump_house_takes_six_inputs(open_page, size):
    page = open_page(size)
    page.add_init_script(COUNT_INPUTS)
    begin(page, "Lugo", "Aerotermia", "Uno para la casa")
    model = pick(page, "Bomba de calor", "daikin ekhhe260")
    expect(page.locator("#live-rating")).to_contain_text("COP en clima medio")  # Lugo's mean air is under 14 °C.
    assert not SOLAR_WORDS.search(page.locator("main").inner_text())
    text = finish(page)
    assert len(page.evaluate("JSON.parse(sessionStorage.touched)")) == 6
    assert model.split()[0] in text
    assert not re.search("captador|glicol|METASOL", text, re.IGNORECASE)


@SIZES
def test_an_electric_heater_with_four_panels(open_page, size):
    page = open_page(size)
    begin(page, "Lugo", "Termo eléctrico con fotovoltaica", "Uno para la casa")
    fill(page, {"pv.panels": "4", "pv.panel_w": "500"})
    expect(page.locator('[data-question="pv.connection"]')).to_contain_text("no se cuenta")
    fill(page, {"pv.connection": "shared", "pv.other_services_kwh_year": "3.000"})
    expect(page.locator("[data-pv-share]")).to_have_text(re.compile(r"[45]\d\s%"))  # It uses about as much itself.
    expect(page.locator("[data-verdict]")).to_have_text("NO CUMPLE")
    fill(page, {"pv.connection": "heater"})
    expect(page.locator("[data-pv-share]")).to_have_text(re.compile(r"100\s%"))
    expect(page.locator('[data-question="pv.connection"]')).to_be_hidden()

    question = page.locator('[data-question="backup.tank_volume_l"]')
    expect(question).to_be_visible()
    look(page, "asked")
    fill(page, {"backup.tank_volume_l": "100", "backup.tank_class": "b"})
    expect(question).to_be_hidden()
    expect(page.locator('[name="backup.tank_volume_l"]')).to_be_visible()
    assert "kWp" in finish(page)


@SIZES
def test_flats_on_an_east_and_a_west_slope(open_page, size):
    page = open_page(size)
    begin(page, "Zaragoza", "Solar térmica", "Todo centralizado", HOUSE | {"demand.dwellings.0.count": "32"})
    fill(page, COLLECTOR | {"field.collectors": "30", "field.tilt_deg": "25", "field.azimuth_deg": "-90"})
    expect(page.locator("[data-verdict]")).to_have_text("NO CUMPLE")
    expect(page.get_by_text("plano 3")).to_be_hidden()
    page.get_by_text("plano 2").click()
    fill(page, {"field.other_planes.0.collectors": "40", "field.other_planes.0.azimuth_deg": "90"})
    expect(page.locator('[name="field.other_planes.0.tilt_deg"]')).to_have_attribute("placeholder", "25")
    expect(page.get_by_text("plano 3")).to_be_visible()
    expect(page.locator('[data-question="distribution.pipe_length_m"]')).to_be_visible()
    fill(page, {"field.collectors": "40", "distribution.pipe_length_m": "120"})
    expect(page.locator("[data-reason]:visible")).to_contain_text("METASOL")
    expect(page.locator(".asked:visible")).to_have_count(1)  # The solar tank mattered only while the field was small.
    assert "Zaragoza" in finish(page)


@SIZES
def test_a_thermosiphon_kit_is_kept_and_picked_again(open_page, size):
    page = open_page(size)
    begin(page, "Sevilla", "Solar térmica", "Termosifón Equipos")
    fill(page, COLLECTOR)
    page.get_by_label("Captadores de cada equipo").fill("2")
    page.get_by_label("Depósito de cada equipo").fill("300")
    expect(page.locator("[data-reason]:visible")).to_contain_text("termosifón")
    page.get_by_text("Guardar este equipo").click()
    page.get_by_label("Nombre del equipo").fill("Compacto 300")
    page.locator('[name="keep"][value="kit"]').click()
    expect(page.get_by_text("«Compacto 300» se ha guardado")).to_be_visible()

    fill(page, {"field.collectors": "1", "storage.volume_l": "150"})
    page.get_by_label("Uno de mis equipos").select_option(index=1)
    expect(page.get_by_label("Depósito de cada equipo")).to_have_value("300")
    assert "termosifón" in finish(page).lower()


def test_a_pellet_boiler_without_javascript(open_page):
    page = open_page(java_script_enabled=False)
    page.goto("/")
    page.get_by_role("button", name="Nuevo proyecto").click()
    page.get_by_label("Municipio").fill("soria")
    page.locator('.steps [value="configuration"]').click()
    page.get_by_role("radio", name="Biomasa").check()
    expect(page.get_by_role("radio", name="Termosifón Equipos")).to_have_count(0)
    page.get_by_role("radio", name="Uno para la casa").check()
    page.locator('.steps [value="demand"]').click()
    for name, value in HOUSE.items():
        page.locator(f'[name="{name}"]').fill(value)
    page.locator('.steps [value="collectors"]').click()
    expect(page.get_by_label("Generador", exact=True)).to_have_value("pellets")
    expect(page.locator("[data-verdict]")).to_have_text("CUMPLE")


def test_a_change_of_mind_hands_on_neither_a_scop_nor_a_generator(page):
    begin(page, "Lugo", "Aerotermia", "Uno para la casa")
    page.locator("summary", has_text="SCOP").first.click()
    fill(page, {"backup.scop_dhw": "4,5", "backup.preparation_c": "55"})
    pick(page, "Bomba de calor", "EKHHE260")
    for name in ("scop_dhw", "preparation_c"):
        expect(page.locator(f'[name="backup.{name}"]')).to_have_value("")
    page.locator('.steps [value="configuration"]').click()
    backup = page.get_by_label("¿Qué apoyo tiene el sol?")
    expect(backup).to_be_hidden()
    page.locator("#source-solar").check()
    expect(backup).to_be_visible()
    expect(backup).to_have_value("natural_gas")
    look(page, "backup")
