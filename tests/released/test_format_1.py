"""What the first release stored must open, whole, in every later one. Never regenerate the files in ``format-1``.

They hold one account (firm, logo, token, own collector), three projects (one with every section and a weather year,
one unfinished), a study of each kind, an issued report and an administrator's edit of Soria's climate.
"""

import gzip
import hashlib
import json
import lzma
from pathlib import Path

import pytest

from tests.cheq.hosting.conftest import new_installation  # noqa: F401

FILES = Path(__file__).parent / "format-1"
CHECK = "from tests.released.test_format_1 import check_installation; check_installation(); print('whole')"
ROOT = {"PYTHONPATH": str(Path(__file__).parents[2])}


def holds(now, then):
    """A later version may add keys, and must keep every value."""
    if isinstance(then, dict):
        return all(key in now and holds(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


def check_installation():
    """Runs inside the upgraded installation."""
    from django.test import Client

    from cheq.catalog import lookup

    expected = json.loads(gzip.decompress((FILES / "expected.json.gz").read_bytes()))
    client = Client(HTTP_HOST="localhost")
    assert (
        client.post("/accounts/login/", {"username": "user@example.com", "password": "format-one"}).status_code == 302
    )

    assert len(expected["exports"]) == 7
    for url, document in expected["exports"].items():
        assert holds(client.get(f"{url}export/").json(), document), url
        page = client.get(url, follow=True)
        assert page.status_code == 200
        assert ("/edit/" in page.request["PATH_INFO"]) == (expected["unfinished"] in url), url

    report = expected["report"]
    assert hashlib.sha256(client.get(f"/reports/{report['code']}/report.pdf").content).hexdigest() == report["sha256"]
    assert client.get(f"/reports/{report['code']}/data.json").json()["result"]["verdict"]["status"] == report["status"]
    assert "data-verdict>CUMPLE<" in Client(HTTP_HOST="localhost").get(f"/verify/{report['code']}/").text

    assert "Empresa de prueba" in client.get("/accounts/profile/").text
    assert "Captador propio" in client.get("/studies/collectors/").text
    by_token = Client(HTTP_HOST="localhost", headers={"Authorization": f"Bearer {expected['token']}"})
    assert "Sin terminar" in by_token.get("/api/v1/projects").text
    assert list(lookup.resolve_site("42173").site.climate.t_mains_c) == expected["soria_mains_c"]


def test_the_database_opens_whole(new_installation):  # noqa: F811
    cheq = new_installation(sqlite=True)
    cheq.data.mkdir()
    (cheq.data / "cheq.sqlite3").write_bytes(lzma.decompress((FILES / "cheq.sqlite3.xz").read_bytes()))
    assert cheq.python(CHECK, **ROOT) == "whole\n"


@pytest.mark.database
def test_the_backup_restores_whole(new_installation):  # noqa: F811
    cheq = new_installation()
    cheq.run("restore", FILES / "cheq.backup")
    assert cheq.python(CHECK, **ROOT) == "whole\n"


@pytest.mark.django_db
def test_the_project_file_is_read_whole_and_calculated():
    from cheq.projects.calculation import calculate
    from cheq.schema import to_document
    from tests.documents import project_file

    document = json.loads((FILES / "project.json").read_bytes())
    project = project_file(document)
    assert holds(to_document(project), document)
    # Anejo F: 10 dwellings × 4 persons × 28 l × 0.95, 150 guests × 55 l, and the 500 l declared.
    assert calculate(project).assessment.demand.litres_day_60c == 9814
