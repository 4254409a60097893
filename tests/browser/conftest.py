"""Real Chromium against a live server. Any console error or failed script fails the test."""

import os

import pytest
from playwright.sync_api import expect, sync_playwright

SIZES = {"desktop": {"width": 1280, "height": 860}, "phone": {"width": 390, "height": 800}}
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]
# An imitated graphics card, spare processes and the browser's own pages take as much processor time as our pages do.
LIGHT = [
    "--disable-gpu",
    "--disable-software-rasterizer",
    "--disable-features=AutofillServerCommunication,HttpsUpgrades,InitialWebUI,MediaRouter,OptimizationHints,"
    "PaintHolding,RenderDocument,SpareRendererForSitePerProcess,Translate,WebUIOmniboxAimPopup,WebUIOmniboxPopup",
]
PATIENCE_MS = 60_000  # The first simulation on a new machine is compiled.


@pytest.fixture(scope="session", autouse=True)
def _database_from_playwright_thread():
    # Playwright runs an event loop in the test's thread, which Django would take for async code.
    os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"


@pytest.fixture(scope="module")
def browser(chromium_path):
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=chromium_path, args=QUIET + LIGHT)
        yield chromium
        chromium.close()


@pytest.fixture
def open_page(browser, live_server, pango):
    """``open_page("phone")`` is a new visitor. ``expected`` lists parts of console errors that the test provokes."""
    contexts, errors = [], []

    def opener(size="desktop", expected=(), **options):
        def on_console(message):
            if message.type == "error" and not any(part in message.text for part in expected):
                errors.append(message.text)

        context = browser.new_context(
            **{"viewport": SIZES[size], "locale": "es-ES", **options}, base_url=live_server.url
        )
        context.set_default_timeout(PATIENCE_MS)
        context.on("console", on_console)
        context.on("weberror", lambda error: errors.append(str(error.error)))
        contexts.append(context)
        return context.new_page()

    yield opener
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture
def page(open_page):
    return open_page()
