"""A job from the sizing to a quote, a report handed in and its second revision."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from playwright.sync_api import expect

from cheq.catalog.models import Collector
from cheq.paths import FIXTURES_DIR
from tests.browser.visiting import import_project, issue_report
from tests.cheq.reports.plants import DETAILS, heater
from tests.cheq.reports.signing import signed
from tests.reading import pdf_text, plain

pytestmark = pytest.mark.django_db(transaction=True)
PRICE = "Captadores: Precio unitario"


def download(page, role, name):
    with page.expect_download() as started:
        page.get_by_role(role, name=name).click()
    return started.value.path().read_bytes()


def verify(clerk, pdf):
    clerk.goto("/verify/")
    clerk.get_by_label("PDF del informe").set_input_files(
        {"name": "a.pdf", "mimeType": "application/pdf", "buffer": pdf}
    )
    clerk.get_by_role("button", name="Comprobar el archivo").click()
    expect(clerk.locator("[data-extended]")).to_be_visible()


def test_a_hotel_from_sizing_to_a_second_revision(open_page):
    page, clerk = open_page(), open_page("phone")
    hotel = json.loads((FIXTURES_DIR / "examples" / "hotel.json").read_bytes())
    hotel["backup"], hotel["field"]["collectors"] = {"kind": "natural_gas"}, 10
    first = Collector.objects.get(pk=hotel["collector"]["catalog"])
    other = Collector.objects.exclude(make=first.make).filter(area_m2__range=(2.3, 2.6)).order_by("pk").first()
    Collector.objects.exclude(pk__in=[first.pk, other.pk]).update(listed=False)  # Fewer alternatives to search.
    project = import_project(page, hotel)
    expect(page.locator("[data-verdict]")).to_have_text("NO CUMPLE")

    page.get_by_role("link", name="Dimensionar").first.click()
    page.locator("[data-outcome=proposal]").get_by_role("button", name="Aplicar al proyecto").click()
    expect(page.get_by_text("Propuesta aplicada")).to_be_visible()
    expect(page.locator("[data-verdict]")).to_have_text("CUMPLE")

    page.get_by_role("link", name="Preparar el presupuesto").click()
    collectors = int(page.get_by_label("Captadores: Cantidad").get_attribute("placeholder"))
    assert collectors > 10
    page.get_by_label(PRICE).fill("512,34")
    page.get_by_label("Tipo del impuesto").fill("10")
    page.get_by_label("Subvención").fill("20.000")
    page.locator('[name="added.0.description"]').fill("Grúa | 25 t")
    page.locator('[name="added.0.unit_price_eur"]').fill("900")
    proposal = pdf_text(download(page, "button", "Propuesta para el cliente"))  # With no pause for the live save.
    expect(page.locator("#amount-added")).to_have_text("900,00 €")
    amount = plain(page.locator("#amount-collector").inner_text())
    assert amount.replace(".", "").replace(",", "") == f"{collectors * 51234} €"
    total = plain(page.locator("#quote-totals .total").inner_text())
    wanted = (
        first.model,
        amount,
        total,
        "Grúa | 25 t",
        "IVA (10 %)",
        "subvención de 20.000 €",
        "cuenta como renovable",
    )
    assert [text for text in wanted if text not in proposal] == []

    page.get_by_role("link", name="Volver a los resultados").click()
    code = issue_report(page)
    report = download(page, "link", "Descargar el PDF")
    assert code in (text := pdf_text(report))
    assert "€" not in text
    with ThreadPoolExecutor(1) as thread:  # pyHanko runs an event loop, and Playwright has this thread's.
        copy = thread.submit(signed, report).result()
    verify(clerk, copy)
    expect(clerk.get_by_role("main")).to_contain_text(first.model)
    expect(clerk.locator("[data-superseded]")).to_have_count(0)
    assert download(clerk, "link", "Descargar la parte emitida") == report

    page.goto(project + "edit/collectors/")
    page.locator('[name="collector.catalog"]').select_option(other.pk)
    expect(page.locator("[data-save-status]")).to_have_text("Guardado")
    page.goto(project + "quote/")
    changed = page.locator("#quote-notes li").first
    expect(changed).to_contain_text(other.model)
    expect(changed).to_contain_text("Se conservan sus cambios")
    expect(page.get_by_label(PRICE)).to_have_value("512,34")
    page.get_by_role("button", name="Ya las he revisado").click()
    expect(page.locator("#quote-notes")).not_to_contain_text(other.model)

    page.goto(project + "issue/")
    expect(page.locator("[data-changes]")).to_contain_text("Captador: de")
    page.get_by_role("button", name="Confirmar y emitir").click()
    expect(page.get_by_role("main")).to_contain_text("Revisión 2")
    second = pdf_text(download(page, "link", "Descargar el PDF"))
    assert [text for text in (other.model, DETAILS["owner"], "Revisión 2") if text not in second] == []
    verify(clerk, copy)
    expect(clerk.locator("[data-superseded]")).to_be_visible()


def test_a_refused_price_and_a_second_window_lose_nothing_on_a_phone(open_page):
    page = open_page("phone", expected=["409"])
    quote = import_project(page, heater()) + "quote/"
    page.goto(quote)
    (second := page.context.new_page()).goto(quote)
    price = '[name="lines.generator.unit_price_eur"]'
    page.locator(price).fill("2,100")
    expect(page.locator("#quote-totals")).to_contain_text("No hay total")
    page.reload()
    expect(page.locator(price)).to_have_value("2,100")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")

    second.locator(price).fill("2100")
    second.get_by_role("button", name="Conservar los de esta página").click()
    expect(second.locator("#amount-generator")).to_have_text("2.100,00 €")
