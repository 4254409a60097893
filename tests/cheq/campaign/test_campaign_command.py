import io
import json
import re
import shutil

import pytest
from django.core.management import CommandError, call_command

from cheq.campaign import output
from cheq.campaign.cities import SEED, SIMULATIONS
from solarcore.methods.metasol_data import DATA_FILE, CampaignData, shipped_data


def run(folder, *arguments):
    progress = io.StringIO()
    call_command(
        "campaign", "--simulations=350", f"--output={folder}", *arguments, stdout=io.StringIO(), stderr=progress
    )
    return progress.getvalue()


def results(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    folder, shipped = tmp_path_factory.mktemp("campaign"), DATA_FILE.read_bytes()
    assert "406 de 406" in run(folder, "--workers=1")
    assert DATA_FILE.read_bytes() == shipped
    return folder


def test_any_number_of_workers_gives_the_same_files(small, tmp_path):
    run(tmp_path, "--workers=2")
    assert results(tmp_path) == results(small)
    assert results(tmp_path / "years") == results(small / "years")


def test_the_data_file_has_the_shape_of_the_shipped_one(small):
    made = CampaignData(**json.loads((small / DATA_FILE.name).read_text("utf-8")))
    for part in ("own_fit", "ranges"):
        assert {k: list(v) for k, v in getattr(made, part).items()} == {
            k: list(v) for k, v in getattr(shipped_data(), part).items()
        }
    assert list(made.bands) == list(shipped_data().bands)


def test_the_shipped_data_come_from_the_full_campaign():
    assert (shipped_data().simulations, shipped_data().seed) == (SIMULATIONS, SEED)


def test_installing_replaces_the_tables_and_keeps_the_text(small, tmp_path):
    page = shutil.copy(output.PAGE, tmp_path / "campaign.md")
    output.install(small, tmp_path / "data.json", page)
    before, after = output.PAGE.read_text("utf-8"), page.read_text("utf-8")
    tables = (small / "tables.md").read_text("utf-8")
    blocks = re.findall(r"<!-- [\w-]+ -->.*?<!-- /", after, re.DOTALL)
    assert len(blocks) == before.count("<!-- /") > 0
    assert all(block in tables for block in blocks)
    assert re.sub(r"(?m)^\|.*\n", "", after) == re.sub(r"(?m)^\|.*\n", "", before)
    assert all((tmp_path / name).exists() for name in re.findall(r"\((campaign-.*?\.svg)\)", after))
    assert (tmp_path / "data.json").read_bytes() == (small / DATA_FILE.name).read_bytes()


@pytest.mark.parametrize(
    ("argument", "named"),
    [
        ("--simulations=10", "--simulations"),
        ("--install", "70000"),
        ("--workers=0", "--workers"),
        ("--seed=-1", "--seed"),
    ],
)
def test_bad_settings_are_refused_by_name(tmp_path, argument, named):
    with pytest.raises(CommandError, match=named) as refusal:
        run(tmp_path, argument)
    assert refusal.value.returncode == 2
    assert not any(tmp_path.iterdir())


def test_a_folder_that_cannot_be_made_is_named(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(CommandError, match=r"No se puede escribir en .*file"):
        run(tmp_path / "file", "--workers=1")
