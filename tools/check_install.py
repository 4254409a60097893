"""Install the program as its users do, from a wheel and from a git URL, and use it outside the checkout.

The git URL installs what is committed; the wheel is built from the working tree, by way of a source distribution.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
import threading
import urllib.request
import venv
from pathlib import Path

from pypdf import PdfReader

ROOT = Path(__file__).resolve().parent.parent
TIMEOUT_S = 120
PROJECT = {
    "format": "cheq-project/1",
    "name": "Prueba de instalación",
    "system": "coil_tank",
    "site": {"municipality": "41091"},
    "demand": {"dwellings": [{"count": 1, "bedrooms": 4}]},
    "collector": {"area_m2": 2.2, "eta0": 0.76, "a1": 3.8, "a2": 0.014, "iam50": 0.94},
    "field": {"collectors": 2, "tilt_deg": 40},
    "storage": {"volume_l": 300},
    "backup": {"kind": "natural_gas"},
}
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def _expect(condition: object, what: str) -> None:
    if not condition:
        sys.exit(f"FAILED: {what}")
    print(f"ok: {what}", flush=True)


def _get(url: str, language: str = "*") -> str:
    with _DIRECT.open(urllib.request.Request(url, headers={"Accept-Language": language}), timeout=TIMEOUT_S) as answer:
        return answer.read().decode(errors="replace")


def _check_pages(url: str) -> None:
    home = _get(f"{url}/")
    _expect('<html lang="es"' in home and "Proyectos" in home, "the first page is in Spanish")
    _expect("Projects" in _get(f"{url}/", "en"), "and in English for an English browser")
    assets = re.findall(r'"(/static/[^"]+)"', home + _get(f"{url}/admin/login/"))
    assets.append("/static/fonts/SourceSansPro-Regular.otf")
    _expect(len(assets) > 3 and all(_get(url + asset) for asset in assets), f"{len(assets)} static files are served")
    _expect(json.loads(_get(f"{url}/health/"))["status"] == "ok", "the health check passes")


def _check_serve(cheq: Path, folder: Path, env: dict[str, str]) -> None:
    command = [str(cheq), "serve", "--port", "0"]
    with subprocess.Popen(command, cwd=folder, env=env, stdout=subprocess.PIPE, text=True) as server:
        watchdog = threading.Timer(TIMEOUT_S, server.kill)
        watchdog.start()
        try:
            assert server.stdout
            urls = re.findall(r"http://127\.0\.0\.1:\d+", server.stdout.readline())
            _expect(urls, "cheq serve starts")
            _check_pages(urls[0])
        finally:
            watchdog.cancel()
            server.kill()


def _check_calculate(cheq: Path, folder: Path, env: dict[str, str]) -> None:
    (folder / "project.json").write_text(json.dumps(PROJECT))
    command = [str(cheq), "calculate", "project.json", "--json", "--pdf", "report.pdf"]
    printed = subprocess.run(command, cwd=folder, env=env, stdout=subprocess.PIPE, check=True, timeout=TIMEOUT_S).stdout
    _expect(0 < json.loads(printed)["verdict"]["achieved_fraction"] <= 1, "cheq calculate prints clean JSON")
    text = "".join(page.extract_text() for page in PdfReader(folder / "report.pdf").pages)
    _expect("Sevilla" in text and "CUMPLE" in text, "and writes a report in Spanish")


def _check(requirement: str, folder: Path) -> None:
    print(f"Installing {requirement}", flush=True)
    venv.create(folder / "venv", with_pip=True)
    programs = folder / "venv" / "bin"
    env = {name: value for name, value in os.environ.items() if not name.startswith(("CHEQ_", "PYTHON", "DATABASE_"))}
    install = [str(programs / "pip"), "install", "--quiet", "-c", str(ROOT / "requirements.lock"), requirement]
    subprocess.run(install, cwd=folder, env=env, check=True)
    _check_serve(programs / "cheq", folder, env | {"CHEQ_DATA_DIR": str(folder / "served")})
    _check_calculate(programs / "cheq", folder, env | {"CHEQ_DATA_DIR": str(folder / "calculated")})


def main() -> None:
    with tempfile.TemporaryDirectory(prefix="cheq-install-") as name:
        scratch = Path(name)
        subprocess.run([sys.executable, "-m", "build", "--quiet", "--outdir", name, str(ROOT)], check=True)
        _check(str(next(scratch.glob("*.whl"))), scratch / "wheel")
        _check(f"git+{ROOT.as_uri()}", scratch / "git")


if __name__ == "__main__":
    main()
