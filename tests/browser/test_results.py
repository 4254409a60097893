"""The results page on a phone, and a report from its issue to a signed copy and a second revision."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import SIZES
from tests.browser.visiting import import_project, issue_report
from tests.cheq.reports.plants import WITH_COLLECTORS, heater, hotel
from tests.cheq.reports.signing import signed

pytestmark = pytest.mark.django_db(transaction=True)


def download(page, name):
    with page.expect_download() as started:
        page.get_by_role("link", name=name).click()
    return Path(started.value.path()).read_bytes()


def test_the_answer_and_the_next_step_are_within_three_phone_screens(open_page):
    page, phone = open_page("phone"), SIZES["phone"]
    troubled = hotel(field__collectors=21, regulation="he4-2013", field__azimuth_deg=80, distribution__hours_day=4)
    for document in (heater(), WITH_COLLECTORS["two_planes"], troubled):
        import_project(page, document)
        assert page.locator("[data-finding]:visible").count() <= 2
        box = page.locator(".next-step").bounding_box()
        assert page.locator(".year-chart").bounding_box()["y"] < box["y"]
        assert box["y"] + box["height"] < 3 * phone["height"]
        for summary in page.locator("details > summary").all():
            summary.click()
        assert page.evaluate("document.documentElement.scrollWidth") <= phone["width"]
    assert page.locator(".headline [data-finding]").count() > 2


def test_a_signed_copy_is_recognised_and_points_to_the_next_revision(open_page):
    page, clerk = open_page(), open_page("phone")
    project = import_project(page, heater())
    issue_report(page)
    pdf = download(page, "Descargar el PDF")

    page.goto(project + "results/")
    page.locator("#assumptions summary").click()
    page.get_by_role("link", name="Temperatura de consigna").click()
    page.locator('[name="distribution.set_point_c"]').fill("60")
    expect(page.locator("#live-panel [data-verdict]")).to_have_text("NO CUMPLE")
    page.goto(project + "issue/")
    expect(page.locator("[data-changes]")).to_contain_text("de CUMPLE a NO CUMPLE")
    page.get_by_role("button", name="Confirmar y emitir").click()
    expect(page.get_by_role("main")).to_contain_text("Revisión 2")

    with ThreadPoolExecutor(1) as thread:  # pyHanko runs an event loop, and Playwright has this thread's.
        copy = thread.submit(signed, pdf).result()
    clerk.goto("/verify/")
    clerk.get_by_label("PDF del informe").set_input_files(
        {"name": "a.pdf", "mimeType": "application/pdf", "buffer": copy}
    )
    clerk.get_by_role("button", name="Comprobar el archivo").click()
    expect(clerk.locator("[data-superseded]")).to_contain_text("NO CUMPLE")
    assert download(clerk, "Descargar la parte emitida") == pdf
