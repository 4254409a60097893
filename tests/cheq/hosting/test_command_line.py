"""What the command does before Django, and its output in the code pages of Windows."""

import io
import json
import os
import subprocess
import sys

import pytest
from django.core.management import call_command, get_commands, load_command_class

from cheq.hosting import streams
from cheq.hosting.backup import dump
from cheq.hosting.overview import command_helps
from cheq.studies.kinds import all_kinds
from tests.documents import house

# Loaded before any test runs: a command's help is translated once, into the language active at its import.
COMMANDS = {name: load_command_class(app, name) for name, app in get_commands().items() if app.startswith("cheq")}


def test_the_overview_has_each_commands_own_help():
    assert command_helps() == {name: str(command.help) for name, command in COMMANDS.items()}


def test_help_loads_nothing_slow(cheq):
    report = "import atexit, sys; atexit.register(lambda: print({'django', 'numpy', 'pydantic'} & set(sys.modules)))"
    assert cheq.run("--help", before=report).stdout.endswith("set()\n")


def printed(monkeypatch, encoding, write, as_json=False):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", stream := io.TextIOWrapper(io.BytesIO(), encoding))
        patch.setattr(sys, "stderr", io.StringIO())
        streams.never_fail_to_encode(as_json)
        write()
    stream.flush()
    return stream.buffer.getvalue().decode(encoding)


@pytest.mark.parametrize(
    ("encoding", "expected"),
    [("cp1252", "Año: eta0 >= 0,7; DeltaT -5 °C; m² CO2 €"), ("cp850", "Año: eta0 >= 0,7; DeltaT -5 °C; m² CO2 EUR")],
)
def test_text_spells_out_what_the_code_page_lacks(monkeypatch, encoding, expected):
    assert printed(monkeypatch, encoding, lambda: print("Año: η₀ ≥ 0,7; ΔT −5 °C; m² CO₂ €", end="")) == expected


@pytest.mark.django_db
@pytest.mark.parametrize("slug", all_kinds())
def test_each_study_loses_no_sign_in_cp1252(monkeypatch, tmp_path, slug):
    kind, path = all_kinds()[slug], tmp_path / "study.json"
    path.write_text(json.dumps(kind.examples[0].document() | {"format": kind.file_format.id}))
    whole, text = (printed(monkeypatch, name, lambda: call_command("calculate", path)) for name in ("utf-8", "cp1252"))
    assert text.count("?") == whole.count("?")
    assert text.count("\n") == whole.count("\n") > 5


def test_json_is_the_same_in_any_code_page(monkeypatch):
    document = {"name": "Año η₀ ≥ 🌞"}
    text = printed(monkeypatch, "cp1252", lambda: print(json.dumps(document, ensure_ascii=False)), as_json=True)
    assert text.isascii()
    assert json.loads(text) == document


def test_real_processes_print_json_in_cp1252_and_leave_no_partial_backup(cheq):
    (cheq.folder / "house.json").write_text(json.dumps(house(name="Año η₀")))
    assert "verdict" in json.loads(cheq.run("calculate", "house.json", "--json", PYTHONIOENCODING="cp1252").stdout)
    if sys.platform == "linux":
        (folder := cheq.folder / "copies").mkdir()
        cheq.kill_during("backup", folder / "killed.backup", after='SELECT "auth_user"')
        assert list(folder.iterdir()) == []


@pytest.mark.django_db
def test_where_files_need_a_name_the_next_backup_removes_what_a_killed_one_left(tmp_path, monkeypatch):
    monkeypatch.delattr(os, "O_TMPFILE", raising=False)
    with subprocess.Popen([sys.executable, "-c", ""]) as ended:
        pass
    killed, running = (tmp_path / f"old.backup.{pid}-x.cheq-partial" for pid in (ended.pid, os.getpid()))
    killed.touch()
    running.touch()
    dump.dump(tmp_path / "new.backup")
    assert set(tmp_path.iterdir()) == {running, tmp_path / "new.backup"}
