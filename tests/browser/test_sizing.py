"""From an example to an applied proposal."""

import pytest
from playwright.sync_api import expect

from cheq.catalog.models import Collector
from cheq.projects.models import Project


def open_sizing(page):
    kept = list(Collector.objects.filter(area_m2__lt=2.6).values_list("pk", flat=True))[:6]
    Collector.objects.exclude(pk__in=kept).update(listed=False)
    page.goto("/")
    page.locator("button[name=example][value=flats]").click()
    page.get_by_role("link", name="Dimensionar").click()
    expect(page.locator("[data-outcome=proposal] [data-verdict]")).to_have_text("CUMPLE")


@pytest.mark.parametrize("size", ["desktop", "phone"])
def test_a_proposal_is_limited_priced_and_applied(open_page, size):
    page = open_page(size)
    open_sizing(page)
    expect(page.locator("[data-alternative]")).to_have_count(5)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    page.get_by_label("Superficie de cubierta disponible").fill("10")
    page.keyboard.press("Enter")
    expect(page.locator("[data-outcome=blocked] [data-check=roof_area]")).to_contain_text("hay 10 m²")

    page.get_by_label("Superficie de cubierta disponible").fill("")
    page.get_by_label("Precio de la energía de apoyo").fill("0")
    page.get_by_role("button", name="Guardar los precios").click()
    expect(page.get_by_text("Nunca").first).to_be_visible()

    fraction = page.locator("[data-figure=solar_fraction]").inner_text()
    page.get_by_role("button", name="Aplicar al proyecto").click()
    expect(page.get_by_text("Propuesta aplicada")).to_be_visible()
    expect(page.locator("[data-verdict]")).to_have_text("CUMPLE")
    expect(page.locator("[data-solar-fraction]")).to_have_text(fraction)


def test_an_alternative_is_applied_without_scripts(open_page, monkeypatch):
    monkeypatch.setattr("cheq.sizing.views.BATCH_S", 0)
    page = open_page(java_script_enabled=False)
    open_sizing(page)
    page.get_by_role("link", name="Buscar en el catálogo").click()
    best = page.locator("[data-alternative]").first
    name = best.locator("b").inner_text()
    best.get_by_role("button").click()
    expect(page.locator("[data-verdict]")).to_have_text("CUMPLE")
    applied = Collector.objects.get(pk=Project.objects.get().data["collector"]["catalog"])
    assert applied.to_core().name == name
