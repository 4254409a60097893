"""Whole installations, driven through the real command in processes of their own."""

import gzip
import json
import os
import signal
import subprocess
import sys
import uuid
from urllib.parse import urlsplit

import psycopg
import pytest

POSTGRESQL = os.environ.get("CHEQ_TEST_DATABASE_URL", "")
TIMEOUT_S = 300
MAIN = "from cheq.cli import main; main()"
DIE_AFTER = """
import os, signal
from django.db.backends.signals import connection_created

def die_after(execute, sql, *arguments):
    result = execute(sql, *arguments)
    if sql.startswith({statement!r}):
        os.kill(os.getpid(), signal.SIGKILL)
    return result

connection_created.connect(lambda connection, **_: connection.execute_wrappers.append(die_after), weak=False)
"""


class Installation:
    def __init__(self, folder, database_url=""):
        self.folder = folder
        self.data = folder / "data"
        self.env = {**os.environ, "CHEQ_DATA_DIR": str(self.data), "DATABASE_URL": database_url, "PYTHONUTF8": "1"}
        self.env.pop("DJANGO_ALLOW_ASYNC_UNSAFE", None)  # Left by the browser tests.
        self.options = []

    def start(self, *arguments, before="", **env):
        """``before`` is Python to run in the process first."""
        command = [sys.executable, "-c", f"{before}\n{MAIN}", *map(str, arguments), *self.options]
        pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        return subprocess.Popen(command, cwd=self.folder, env=self.env | env, encoding="utf-8", **pipes)

    def run(self, *arguments, status=0, **options):
        with self.start(*arguments, **options) as process:
            try:
                out, err = process.communicate(timeout=TIMEOUT_S)
            finally:
                process.kill()
        assert process.returncode == status, out + err
        assert "Traceback" not in err
        return subprocess.CompletedProcess(arguments, status, out, err)

    def python(self, code, **options):
        return self.run("shell", "--no-imports", "-c", code, **options).stdout

    def kill_during(self, *arguments, after):
        """Run a command and kill it, with no chance to tidy up, once it has executed SQL that starts so."""
        self.run(*arguments, before=DIE_AFTER.format(statement=after), status=-signal.SIGKILL)

    def content(self):
        """Every row of every table."""
        self.run("backup", "content.backup", "--replace")
        with gzip.open(self.folder / "content.backup") as lines:
            return [json.loads(line) for line in lines][1:]


@pytest.fixture
def new_installation(tmp_path):
    """Makes unused installations, on the engine that the tests run on unless ``sqlite`` is asked for."""
    databases = []

    def on_server(statement):
        with psycopg.connect(POSTGRESQL, autocommit=True) as server:
            server.execute(statement)

    def make(sqlite=False):
        name = f"test_cheq_{uuid.uuid4().hex}"
        (tmp_path / name).mkdir()
        if sqlite or not POSTGRESQL.startswith("postgres"):
            return Installation(tmp_path / name)
        on_server(f"CREATE DATABASE {name}")
        databases.append(name)
        return Installation(tmp_path / name, urlsplit(POSTGRESQL)._replace(path=f"/{name}").geturl())

    yield make
    for name in databases:
        on_server(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def cheq(new_installation):
    return new_installation()
