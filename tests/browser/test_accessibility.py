"""axe finds nothing serious on any page, at either width. A new page takes one line in a list below."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.test import Client

from cheq.projects.editor.steps import STEPS
from cheq.studies.kinds import all_kinds
from tests.browser.conftest import SIZES
from tests.cheq.reports.plants import DETAILS, heater, hotel
from tests.documents import stored

pytestmark = pytest.mark.django_db(transaction=True)
FOR_VISITORS = [
    "/",
    "/guide/",
    "/accounts/login/",
    "/accounts/signup/",
    "/accounts/reset/",
    "/accounts/reset/sent/",
    "/verify/",
    "/verify/{code}/",
    "/api/docs",
    "/no-such-page/",
]
FOR_USERS = [
    "/projects/",
    "/projects/import/",
    *(f"/projects/{{solar}}/edit/{step}/" for step in STEPS if step != "results"),
    "/projects/{heat_pump}/edit/collectors/",
    "/projects/{solar}/results/",
    "/projects/{heat_pump}/results/",
    "/projects/{solar}/sizing/",
    "/projects/{solar}/issue/",
    "/projects/{solar}/delete/",
    "/projects/{solar}/quote/",
    "/projects/{solar}/compare/",
    "/prices/",
    "/reports/",
    "/reports/{code}/",
    "/studies/",
    "/studies/collectors/",
    *(f"/studies/{{{slug}}}/{page}" for slug in all_kinds() for page in ("", "edit/")),
    "/accounts/profile/",
    "/accounts/password/",
    "/accounts/delete/",
    "/api/tokens/",
]


def _records(client):
    """What the addresses are filled in with."""
    found = {"solar": stored(client, hotel()).pk, "heat_pump": stored(client, heater(details=DETAILS)).pk}
    found["code"] = client.post(f"/projects/{found['heat_pump']}/issue/").url.split("/")[2]
    for slug, kind in all_kinds().items():
        found[slug] = client.post(f"/studies/new/{slug}/", {"example": kind.examples[0].slug}).url.split("/")[2]
    return found


def _wait_until_drawn(page, address):
    """What a script draws after the page has loaded is part of the page."""
    if address == "/api/docs":
        page.locator(".opblock-post .opblock-summary-control").first.click()
        page.wait_for_selector(".responses-table")
    page.wait_for_load_state("networkidle")


def _serious(page, axe):
    """With everything unfolded. The engine is loaded once for both widths."""
    page.evaluate("document.querySelectorAll('details').forEach(one => { one.open = true })")
    page.evaluate(axe.axe_script)
    for size, viewport in SIZES.items():
        page.set_viewport_size(viewport)
        for violation in page.evaluate("axe.run({resultTypes: ['violations']}).then(found => found.violations)"):
            if violation["impact"] in ("serious", "critical"):
                yield f"{size}, {violation['id']}: {[node['target'][0] for node in violation['nodes'][:3]]}"


def test_no_page_has_a_serious_fault(open_page, live_server, django_user_model, settings):
    client, axe, faults = Client(), Axe(), []
    client.force_login(django_user_model.objects.create_user("ana@example.com"), "cheq.accounts.login.EmailBackend")
    records, page = _records(client), open_page(expected=["404"], bypass_csp=True)
    session = {"name": settings.SESSION_COOKIE_NAME, "value": client.session.session_key, "url": live_server.url}
    for addresses, cookies in ((FOR_VISITORS, []), (FOR_USERS, [session])):
        page.context.add_cookies(cookies)
        for address in addresses:
            url = address.format_map(records)
            assert page.goto(url).status == (404 if "no-such" in url else 200), address
            assert page.url == live_server.url + url, address
            _wait_until_drawn(page, address)
            faults += [f"{address}, {fault}" for fault in _serious(page, axe)]
    assert not faults, "\n".join(faults)

    page.evaluate("document.body.append(document.createElement('input'))")
    assert [fault.partition(":")[0] for fault in _serious(page, axe)] == ["desktop, label", "phone, label"]
