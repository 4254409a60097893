"""The command line, from an empty data folder."""

import json
import re
import socket
import stat
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, call_command

from cheq import validation
from cheq.hosting import environment

REPORT_STATE = """
from django.conf import settings
from django.contrib.auth.models import Permission, User
from cheq.catalog.models import Municipality
print(settings.DEBUG, User.objects.count(), Municipality.objects.count(), Permission.objects.count() > 0)
"""
READY = "False 0 8131 True\n"  # The INE's register has 8,131 municipalities.


@pytest.mark.database
def test_first_starts_at_once_all_find_a_full_database_and_print_nothing_else(cheq):
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(cheq.python, [REPORT_STATE] * 3)) == [READY] * 3


@pytest.mark.database
def test_a_first_start_that_was_killed_is_finished_by_the_next(cheq):
    cheq.kill_during("cleanup", after='INSERT INTO "catalog_municipality"')
    code = REPORT_STATE + "print(Permission.objects.filter(codename='change_user').exists())"
    assert cheq.python(code) == READY + "True\n"


@pytest.mark.parametrize("arguments", [["backup", "--help"], ["check"], ["makemigrations", "accounts", "--check"]])
def test_commands_that_need_no_database_leave_none(new_installation, arguments):
    cheq = new_installation(sqlite=True)
    cheq.run(*arguments)
    assert [path.name for path in cheq.data.iterdir()] == ["secret_key"]


def test_the_help_lists_the_programs_own_commands(new_installation):
    cheq = new_installation(sqlite=True)
    own, every = (cheq.run(*arguments).stdout for arguments in (["--help"], ["help", "--commands"]))
    assert "  calculate        Calcula un proyecto" in own
    assert "sqlflush" not in own
    assert {"calculate", "sqlflush"} <= set(every.split())


def test_the_secret_key_is_made_once_and_kept_private(tmp_path):
    with ThreadPoolExecutor(8) as pool:
        keys = set(pool.map(environment.stored_secret_key, [tmp_path / "one"] * 32))
    assert len(keys) == 1
    assert len(keys.pop()) >= 50
    assert [stat.S_IMODE(path.stat().st_mode) for path in (tmp_path / "one").iterdir()] == [0o600]
    assert environment.stored_secret_key(tmp_path / "one") != environment.stored_secret_key(tmp_path / "two")


@pytest.mark.parametrize(
    ("value", "read"),
    [
        ("perhaps", lambda: environment.flag("CHEQ_URL", True)),
        ("1.500", lambda: environment.integer("CHEQ_URL", 1)),
        ("0", lambda: environment.integer("CHEQ_URL", 1, minimum=1)),
        ("cheq.example.org", environment.public_url),
        ("https://example.org/cheq", environment.public_url),
    ],
)
def test_a_wrong_variable_is_named_with_its_value(monkeypatch, value, read):
    monkeypatch.setenv("CHEQ_URL", value)
    with pytest.raises(ImproperlyConfigured, match=re.escape(f"CHEQ_URL={value}: expected")):
        read()


@pytest.mark.parametrize("url", ["mysql://ana:hunter2@localhost/x", "postgres://ana:hunter2@localhost:port/x", "x"])
def test_a_wrong_database_url_is_refused_without_repeating_it(tmp_path, url):
    with pytest.raises(ImproperlyConfigured, match="DATABASE_URL") as refusal:
        environment.database(url, tmp_path)
    assert "hunter2" not in str(refusal.value)


def test_unusable_surroundings_are_reported_in_a_line(new_installation):
    cheq = new_installation(sqlite=True)
    assert "CHEQ_SIGNUP=maybe" in cheq.run("check", status=1, CHEQ_SIGNUP="maybe").stderr
    (cheq.data / "cheq.sqlite3").write_bytes(b"not a database" * 100)
    assert cheq.run("cleanup", status=1).stderr.startswith("No se puede usar la base de datos")
    assert "CHEQ_DATA_DIR" in cheq.run("check", status=1, CHEQ_DATA_DIR=str(cheq.data / "secret_key" / "x")).stderr


def test_bad_input_exits_with_2_and_a_message_in_the_chosen_language(cheq):
    (cheq.folder / "notes.txt").write_text("hola")
    spanish = cheq.run("restore", "notes.txt", status=2)
    assert (spanish.stdout, spanish.stderr) == ("", "notes.txt: Este archivo no se ha creado con «cheq backup».\n")
    assert "was not made by" in cheq.run("restore", "notes.txt", status=2, CHEQ_LANGUAGE="en").stderr


def test_a_busy_port_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(CommandError, match=f"El puerto {port} está ocupado"):
            call_command("serve", port=port)


def test_the_documented_settings_pass_the_deployment_check_and_the_defaults_do_not(new_installation, pango, request):
    manual = (request.config.rootpath / "docs" / "running" / "deployment.md").read_text("utf-8")
    documented = dict(re.findall(r"^([A-Z_]+)=(.+)$", manual, re.MULTILINE))
    assert {"CHEQ_URL", "CHEQ_SECRET_KEY", "DATABASE_URL"} <= set(documented)
    cheq = new_installation(sqlite=True)
    check = ("check", "--deploy", "--fail-level", "WARNING")
    assert "cheq.W002" in cheq.run(*check, status=1).stderr
    # The check opens no connection. The key is made as the manual says, and the folder is the test's own.
    documented |= {"CHEQ_SECRET_KEY": environment.stored_secret_key(cheq.data), "CHEQ_DATA_DIR": str(cheq.data)}
    assert "no issues (0 silenced)" in cheq.run(*check, **documented).stdout


def test_validate_prints_json_and_reports_skipped_groups_apart(monkeypatch, capsys):
    monkeypatch.setattr(validation, "run_all", lambda: ([validation.Case("Book", "May", 1, 1.05, 0.1)], ["sam: gone"]))
    call_command("validate", "--json")
    printed = capsys.readouterr()
    case = {"source": "Book", "case": "May", "expected": 1, "got": 1.05, "tolerance": 0.1, "ok": True}
    assert json.loads(printed.out) == [case | {"independent": False}]
    assert "sam: gone" in printed.err


@pytest.mark.parametrize(("got", "in_json"), [(1.2, 1.2), (float("nan"), None)])
def test_validate_fails_with_any_case(monkeypatch, capsys, got, in_json):
    cases = [validation.Case("Book", "May", 1, 1, 0.1), validation.Case("Book", "June", 1, got, 0.1)]
    monkeypatch.setattr(validation, "run_all", lambda: (cases, []))
    with pytest.raises(CommandError, match="1 de 2") as failure:
        call_command("validate", "--json")
    assert failure.value.returncode == 1
    assert [(case["got"], case["ok"]) for case in json.loads(capsys.readouterr().out)] == [(1, True), (in_json, False)]
    with pytest.raises(CommandError):
        call_command("validate")
    assert re.search(r"falla .* June", capsys.readouterr().out)
