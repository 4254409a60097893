"""From a town and a demand to a chosen plant."""

from playwright.sync_api import expect

from cheq.projects.models import Project
from tests.cheq.comparison.buildings import HOTEL


def test_a_hotel_declares_its_heat_pump_and_chooses_it(open_page):
    page = open_page("phone")
    page.goto("/")
    page.locator("button[name=example][value=house]").click()
    expect(page.locator("[data-verdict]")).to_have_text("CUMPLE")
    Project.objects.update(data=HOTEL)
    page.get_by_role("link", name="Comparar soluciones").click()
    expect(page.locator("[data-kind]")).to_have_count(2)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    page.locator("[name=scop_dhw]").fill("3,4")
    page.locator("[name=preparation_c]").fill("60")
    page.keyboard.press("Enter")
    page.locator("[data-kind=heat_pump]").get_by_role("button", name="Usar esta solución").click()
    expect(page.get_by_text("Propuesta aplicada")).to_be_visible()
    expect(page.locator("[data-verdict]")).to_have_text("CUMPLE")
