"""Steps that several browser tests take."""

import json

from tests.cheq.reports.plants import DETAILS


def import_project(page, document):
    """Ends on its results, and gives the project's address."""
    page.goto("/projects/import/")
    file = {"name": "project.json", "mimeType": "application/json", "buffer": json.dumps(document).encode()}
    page.locator("input[type=file]").set_input_files(file)
    page.get_by_role("button", name="Importar").click()
    page.wait_for_url("**/results/")
    return page.url.removesuffix("results/")


def issue_report(page):
    """From the results of a project with no details. Ends on the report's page, and gives its code."""
    page.get_by_role("link", name="Emitir el informe").click()
    for name, text in DETAILS.items():
        page.locator(f'[name="details.{name}"]').fill(text)
    for field in page.locator('.issuing [name="name"]').all():
        field.fill("Obra de prueba")
    page.get_by_role("button", name="Confirmar y emitir").click()
    page.wait_for_url("**/reports/*/")
    return page.url.split("/")[-2]
