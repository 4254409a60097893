"""What the second release stored must open, whole, in every later one. Never regenerate the files in ``format-2``.

They are the first release's installation, upgraded, with all that the second added: three projects that use the new
keys, an edited quote with the firm's prices, two revisions of a report, an own heat pump, and an administrator's edits
of a local irradiation and of a catalogue heat pump. The files themselves still declare version 1, as every new key is
optional.

``format-3`` is that installation once heat pumps had a source of heat, with an administrator's edit of one and an
enlargement that keeps one generator and adds another. ``format-4`` adds a report whose public record names its
cautions, and a quote without savings. Never regenerate them either.
"""

import gzip
import hashlib
import json
import lzma
from pathlib import Path

import pytest

from tests.cheq.hosting.conftest import new_installation  # noqa: F401
from tests.released import test_format_1 as first
from tests.released.test_format_1 import ROOT, holds

FILES = Path(__file__).parent / "format-2"
THIRD, FOURTH = FILES.with_name("format-3"), FILES.with_name("format-4")
CHECK = "from tests.released.test_format_2 import {0}; {0}(); print('whole')"
each_format = pytest.mark.parametrize(
    ("files", "check"),
    [(FILES, "check_installation"), (THIRD, "check_third"), (FOURTH, "check_fourth")],
    ids=["2", "3", "4"],
)


def check_installation():
    """Runs inside the upgraded installation."""
    from django.contrib.auth.models import User
    from django.test import Client

    from cheq.catalog import lookup

    first.check_installation()
    expected, old = (
        json.loads(gzip.decompress((one / "expected.json.gz").read_bytes())) for one in (FILES, first.FILES)
    )
    client = Client(HTTP_HOST="localhost")
    client.force_login(User.objects.get(username="user@example.com"), "cheq.accounts.login.EmailBackend")
    api = Client(HTTP_HOST="localhost", headers={"Authorization": f"Bearer {old['token']}"})

    assert (len(expected["exports"]), len(expected["reports"])) == (3, 2)
    for url, document in expected["exports"].items():
        assert holds(client.get(f"{url}export/").json(), document), url
        assert "data-verdict" in client.get(f"{url}results/").text
    for report in expected["reports"]:
        pdf = client.get(f"/reports/{report['code']}/report.pdf").content
        assert hashlib.sha256(pdf).hexdigest() == report["sha256"]
        assert holds(api.get(f"/api/v1/verify/{report['code']}").json(), report["public"])
    quote = expected["quote"]
    assert holds(api.get(f"/api/v1/projects/{quote['project']}/quote").json()["edits"], quote["edits"])
    assert holds(api.get("/api/v1/prices").json(), expected["prices"])
    assert "Bomba propia" in client.get("/products/").text
    assert lookup.resolve_site("25243").ratio == 0.85
    assert lookup.find_heat_pump("bosch-thermotechnik-compress-cs5001dw-200").cop_average == 2.95
    assert lookup.find_heat_pump("nibe-ab-s735-4-e").source == "exhaust_air"


def check_third():
    from cheq.catalog import lookup
    from cheq.projects.models import Project

    check_installation()
    assert lookup.find_heat_pump("bosch-thermotechnik-compress-cs5001dw-200").source == "indoor_air"
    works = Project.objects.get(name="Hotel con dos generadores").data["works"]
    assert (works["existing_backup"], works["existing_second"]) == (True, False)


def check_fourth():
    from django.test import Client

    from cheq.quotes.models import Quote

    check_third()
    assert Quote.objects.get(project__name="Hotel de temporada").data["savings"] is False
    public = Client(HTTP_HOST="localhost").get("/api/v1/verify/KNC26-E0V8V-ZE61V-H1B4B").json()
    assert public["pdf_sha256"] == "67abec5a040939863cd9fcdc738b1812c6515417b369fea62e39701bd1a4733a"
    assert holds(public["summary"], {"cautions": ["closed_months"], "own_statuses": {"monthly": "complies"}})


@each_format
def test_the_database_opens_whole(new_installation, files, check):  # noqa: F811
    cheq = new_installation(sqlite=True)
    cheq.data.mkdir()
    (cheq.data / "cheq.sqlite3").write_bytes(lzma.decompress((files / "cheq.sqlite3.xz").read_bytes()))
    assert cheq.python(CHECK.format(check), **ROOT) == "whole\n"


@pytest.mark.database
@each_format
def test_the_backup_restores_whole(new_installation, files, check):  # noqa: F811
    cheq = new_installation()
    cheq.run("restore", files / "cheq.backup")
    assert cheq.python(CHECK.format(check), **ROOT) == "whole\n"


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("files", "collectors", "peak_kw"), [(FILES, 64, 20), (THIRD, 0, None), (FOURTH, 0, 25)], ids=["2", "3", "4"]
)
def test_the_project_file_is_read_whole_and_calculated(files, collectors, peak_kw):
    from cheq.projects.calculation import calculate
    from cheq.schema import to_document
    from tests.documents import project_file

    document = json.loads((files / "project.json").read_bytes())
    project = project_file(document)
    assert holds(to_document(project), document)
    plant = calculate(project).assessment.plant
    assert (plant.collectors, len(plant.generators), plant.pv and plant.pv.peak_kw) == (collectors, 2, peak_kw)
