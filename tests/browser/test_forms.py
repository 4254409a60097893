"""What every live form does, and the draft that the browser prints where there is no Pango."""

import io
from dataclasses import replace

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from cheq.hosting import middleware
from cheq.projects.models import Project
from cheq.projects.schema import ProjectFile
from cheq.schema import Ask, asking
from cheq.schema.base import slots, slots_along
from solarcore.methods.hourly import _readiness
from tests.cheq.hosting.test_faults import without_pango  # noqa: F401
from tests.documents import house

pytestmark = pytest.mark.django_db(transaction=True)


def open_step(page, step):
    page.goto("/")
    page.locator('[name="example"][value="house"]').first.click()
    project = Project.objects.get()
    project.data = house(method="hourly")
    project.save()
    page.goto(f"/projects/{project.pk}/edit/{step}/")
    return project


def test_enter_saves_in_place_and_keeps_the_focus(page):
    project = open_step(page, "collectors")
    page.evaluate("window.samePage = true")
    tilt = page.locator('[name="field.tilt_deg"]')
    tilt.fill("33")
    tilt.press("Enter")
    expect(page.locator("[data-save-status]")).to_have_text("Guardado")
    expect(tilt).to_be_focused()
    assert page.evaluate("window.samePage")
    project.refresh_from_db()
    assert project.data["field"]["tilt_deg"] == 33


@pytest.fixture
def steep_is_doubtful(monkeypatch):
    fields = slots(slots_along(ProjectFile, "field")[-1].inner)
    kind = replace(fields["tilt_deg"].kind, ask=Ask(lambda tilt_deg: tilt_deg == 87, "¿De verdad %(value)s°?"))
    monkeypatch.setitem(fields, "tilt_deg", replace(fields["tilt_deg"], kind=kind))
    asking._asks_anything.cache_clear()
    yield
    asking._asks_anything.cache_clear()


def test_a_question_comes_and_goes_as_the_user_types(page, steep_is_doubtful):
    open_step(page, "collectors")
    tilt, question = page.locator('[name="field.tilt_deg"]'), page.locator('[data-question="field.tilt_deg"]')
    tilt.fill("87")
    expect(question).to_have_text("¿De verdad 87°?")
    tilt.fill("40")
    expect(question).to_be_hidden()


def test_a_result_that_waits_for_the_simulation_says_so_and_then_comes(page, monkeypatch):
    monkeypatch.setattr(middleware, "_PATIENCE_S", 0)
    project, status = open_step(page, "collectors"), page.locator("[data-save-status]")
    results = page.context.new_page()
    with _readiness.preparing():
        page.locator('[name="field.tilt_deg"]').fill("31,3")
        expect(status).to_contain_text("preparando la simulación")
        results.goto(f"/projects/{project.pk}/results/")
        expect(results.locator("h1")).to_have_text("Preparando la simulación")
    expect(status).to_have_text("Guardado")
    expect(results.locator("[data-verdict]").first).to_be_visible()


def test_without_pango_the_browser_prints_the_draft_marked_on_every_page(page, without_pango):  # noqa: F811
    page.goto(f"/projects/{open_step(page, 'collectors').pk}/draft.pdf")
    expect(page.get_by_role("button", name="Imprimir o guardar como PDF")).to_be_visible()
    sheets = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages
    texts = [" ".join(sheet.extract_text().split()) for sheet in sheets]
    assert len(texts) > 2
    assert round(sheets[0].mediabox.width / 72 * 25.4) == 210
    assert all("BORRADOR" in text and f"{at} / {len(texts)}" in text for at, text in enumerate(texts, 1))
    assert "CUMPLE" in texts[0]
    assert "Pango" not in texts[0]
