from playwright.sync_api import expect


def test_a_token_is_made_and_tried_on_the_reference_page(page, live_server, django_user_model):
    hosts = set()
    page.on("request", lambda request: hosts.add(request.url.split("/")[2]) if "://" in request.url[:8] else None)
    django_user_model.objects.create_user("ana@example.com", "ana@example.com", "sol y sombra")
    page.goto("/api/tokens/")
    page.locator("[name=username]").fill("ana@example.com")
    page.locator("[name=password]").fill("sol y sombra")
    page.keyboard.press("Enter")
    page.get_by_label("Nombre de la clave").fill("Presupuestos")
    page.get_by_role("button", name="Crear una clave").click()
    secret = page.locator("[data-secret]").inner_text()

    page.get_by_role("link", name="Referencia de la API").click()
    page.get_by_role("button", name="Authorize", exact=True).click()
    page.locator(".modal-ux input").fill(secret)
    page.keyboard.press("Enter")
    page.locator(".modal-ux .btn-done").click()
    calculate = page.locator("#operations-calculations-calculate")
    calculate.locator(".opblock-summary-control").click()
    calculate.get_by_role("button", name="Try it out").click()
    calculate.get_by_role("button", name="Execute").click()
    expect(calculate.locator(".live-responses-table")).to_contain_text('"status": "complies"')
    assert hosts == {live_server.url.split("/")[2]}
