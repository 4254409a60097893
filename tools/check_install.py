"""Install the program as its users do, from a wheel and from a git URL, and use it outside the checkout.

The wheel is also installed with the lowest versions that ``pyproject.toml`` allows.
The git URL installs what is committed; the wheel is built from the working tree, by way of a source distribution.
"""

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
import threading
import tomllib
import urllib.error
import urllib.parse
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
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor())


def _expect(condition: object, what: str) -> None:
    if not condition:
        sys.exit(f"FAILED: {what}")
    print(f"ok: {what}", flush=True)


def _get(url: str, language: str = "*") -> str:
    with _DIRECT.open(urllib.request.Request(url, headers={"Accept-Language": language}), timeout=TIMEOUT_S) as answer:
        return answer.read().decode(errors="replace")


def _post(url: str, form: dict[str, str], page: str) -> tuple[int, str, str]:
    """Send a form of ``page``. Gives the final status, address and text."""
    token = re.findall(r'name="csrfmiddlewaretoken" value="(\w+)"', _get(page))[0]
    body = urllib.parse.urlencode(form | {"csrfmiddlewaretoken": token}).encode()
    try:
        answer = _DIRECT.open(url, body, TIMEOUT_S)
    except urllib.error.HTTPError as refusal:
        answer = refusal
    with answer:
        return answer.status, answer.url, answer.read().decode(errors="replace")


def _check_work(url: str) -> None:
    """One use of each library that the first pages do not reach."""
    status, results, _page = _post(f"{url}/projects/new/", {"example": "house"}, url)
    _expect(status == 200, "an example project opens")
    status, report, _page = _post(results.replace("results/", "issue/"), {}, url)
    _expect(status == 200 and _get(f"{report}report.pdf").startswith("%PDF"), "and its report is issued")
    _expect("/api/v1/calculate" in json.loads(_get(f"{url}/api/openapi.json"))["paths"], "the API describes itself")
    _expect(_get(f"{url}/studies/samples/day.xlsx").startswith("PK"), "a spreadsheet is written")
    login = f"{url}/accounts/login/"
    statuses = [_post(login, {"username": "nobody@example.com", "password": "wrong"}, login)[0] for _ in range(6)]
    _expect((statuses[0], statuses[-1]) == (200, 429), "wrong passwords end in a lock-out")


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
        watchdog = threading.Timer(3 * TIMEOUT_S, server.kill)
        watchdog.start()
        try:
            assert server.stdout
            urls = re.findall(r"http://127\.0\.0\.1:\d+", server.stdout.readline())
            _expect(urls, "cheq serve starts")
            _check_pages(urls[0])
            _check_work(urls[0])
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


def _check_validate(cheq: Path, folder: Path, env: dict[str, str]) -> None:
    env = env | {"CHEQ_REFERENCE_DIR": str(ROOT.parent / "shared")}
    done = subprocess.run(
        [cheq, "validate"], cwd=folder, env=env, capture_output=True, text=True, timeout=5 * TIMEOUT_S
    )
    _expect(done.returncode == 0, f"the published cases hold\n{done.stderr}")
    _expect("irradiation" in done.stderr, "and the group that needs pvlib is named as skipped")


def _lowest_versions(folder: Path) -> Path:
    """Each lower bound as a pin, so that one which cannot be installed fails instead of giving way to a later one."""
    needs = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    bounds = [re.findall(r"^([\w-]+).*>=([\d.]+)", need)[0] for need in needs]
    (folder / "lowest.txt").write_text("".join(f"{name}=={version}\n" for name, version in bounds))
    return folder / "lowest.txt"


def _check(requirement: str, folder: Path, lowest: bool = False) -> None:
    print(f"Installing {requirement}{' with the lowest versions' if lowest else ''}", flush=True)
    venv.create(folder / "venv", with_pip=True)
    programs = folder / "venv" / "bin"
    env = {name: value for name, value in os.environ.items() if not name.startswith(("CHEQ_", "PYTHON", "DATABASE_"))}
    versions = _lowest_versions(folder) if lowest else ROOT / "requirements.lock"
    install = [str(programs / "pip"), "install", "--quiet", "-c", str(versions), requirement]
    subprocess.run(install, cwd=folder, env=env, check=True)
    _check_serve(programs / "cheq", folder, env | {"CHEQ_DATA_DIR": str(folder / "served")})
    _check_calculate(programs / "cheq", folder, env | {"CHEQ_DATA_DIR": str(folder / "calculated")})
    if lowest:
        subprocess.run([programs / "python", "-c", "import psycopg"], env=env, check=True)
        _check_validate(programs / "cheq", folder, env | {"CHEQ_DATA_DIR": str(folder / "calculated")})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=("wheel", "git", "lowest"))
    only = parser.parse_args().only
    with tempfile.TemporaryDirectory(prefix="cheq-install-") as name:
        scratch = Path(name)
        subprocess.run([sys.executable, "-m", "build", "--quiet", "--outdir", name, str(ROOT)], check=True)
        wheel = str(next(scratch.glob("*.whl")))
        for way, requirement in {"wheel": wheel, "git": f"git+{ROOT.as_uri()}", "lowest": wheel}.items():
            if only in (None, way):
                _check(requirement, scratch / way, lowest=way == "lowest")


if __name__ == "__main__":
    main()
