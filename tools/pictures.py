"""Makes the README's pictures from the block of flats example: ``python tools/pictures.py``.

It needs the development tools, Pango, Chromium and poppler's ``pdftoppm``, and uses a throw-away data folder.
"""

import io
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from PIL import Image, ImageOps
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[1]
EXAMPLE = ROOT / "fixtures" / "examples" / "flats.json"
PICTURES = ROOT / "docs" / "pictures"
HEIGHT_PX = 860
PATIENCE_MS = 120_000  # The first simulation on a new machine is compiled.


@contextmanager
def served(data: str) -> Iterator[str]:
    """The address of a new installation."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("CHEQ_", "DATABASE_"))}
    environment |= {"CHEQ_DATA_DIR": data, "PYTHONUNBUFFERED": "1"}
    command = [sys.executable, str(ROOT / "manage.py"), "serve", "--port", "0"]
    with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, text=True) as server:
        try:
            for line in server.stdout or ():
                if address := re.search(r"http://127\.0\.0\.1:\d+", line):
                    yield address[0]
                    return
            sys.exit("The server did not start.")
        finally:
            server.terminate()


def results_and_report(address: str) -> tuple[bytes, bytes]:
    """The top of the results page and the draft's first page, as PNG."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(base_url=address, locale="es-ES", viewport={"width": 1100, "height": HEIGHT_PX})
        page.set_default_timeout(PATIENCE_MS)
        page.goto("/projects/import/")
        page.locator("input[type=file]").set_input_files(EXAMPLE)
        page.get_by_role("button", name="Importar").click()
        page.wait_for_url("**/results/")
        page.reload()  # Without the message about the import.
        results = page.screenshot()
        with page.expect_download() as download:
            page.get_by_role("link", name="Descargar borrador").click()
        command = ["pdftoppm", "-png", "-singlefile", "-scale-to", str(HEIGHT_PX), str(download.value.path())]
        return results, subprocess.check_output(command)


def save(name: str, png: bytes) -> None:
    """With a thin frame, and a palette that keeps the file small."""
    framed = ImageOps.expand(Image.open(io.BytesIO(png)).convert("RGB"), 1, "#c8d0d8")
    framed.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(PICTURES / name, optimize=True)
    print(f"{name}: {(PICTURES / name).stat().st_size // 1000} kB")


def main() -> None:
    PICTURES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as data, served(data) as address:
        results, report = results_and_report(address)
    save("results.png", results)
    save("report.png", report)


if __name__ == "__main__":
    main()
