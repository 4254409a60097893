import errno
import os
import shutil
import subprocess
import sys
from dataclasses import replace

import pytest

from cheq.validation._plants import SYSTEMS, inputs, ordinary_spec
from solarcore.methods import hourly
from solarcore.methods.hourly import _compile
from solarcore.methods.hourly._year import run_days


def test_warming_up_leaves_nothing_for_any_system_to_compile():
    hourly.warm_up()
    for system in SYSTEMS:
        plant, load, resource = inputs(ordinary_spec(system))
        hourly.calculate(replace(plant, set_point_c=55, room_c=20), load, resource, nodes=6)
    assert len(run_days.signatures) == 1
    assert run_days.targetoptions["nogil"]


def test_a_second_process_loads_the_loop_from_disk():
    hourly.warm_up()
    script = "import solarcore.methods.hourly as h; h.warm_up(); print(len(h._year.run_days.stats.cache_hits))"
    assert subprocess.check_output([sys.executable, "-c", script], cwd=_compile._PACKAGE.parents[2]).strip() == b"1"


def _double(value):
    return 2 * value


@pytest.mark.parametrize("suffix", ["nbi", "nbc", "sha256"])
@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[: len(data) // 2], lambda data: data.replace(b"\x7fELF", b"\0" * 4) + b" "],
    ids=["emptied", "cut short", "altered"],
)
def test_a_damaged_cache_is_built_again(tmp_path, monkeypatch, suffix, damage):
    def loaded_from_disk():
        function = _compile.compiled(_double)
        assert function(21) == 42
        return bool(function.stats.cache_hits)

    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    assert not loaded_from_disk()
    for path in tmp_path.rglob(f"*.{suffix}"):
        path.write_bytes(damage(path.read_bytes()))
    assert [loaded_from_disk(), loaded_from_disk()] == [False, True]


def test_a_cache_that_cannot_be_saved_costs_only_time(tmp_path, monkeypatch):
    def full(*arguments):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(os, "replace", full)
    assert _compile.compiled(_double)(21) == 42


def test_a_change_to_any_compiled_file_changes_the_cache(tmp_path):
    copy = shutil.copytree(_compile._PACKAGE, tmp_path / "hourly", ignore=shutil.ignore_patterns("__pycache__"))
    assert _compile.source_digest(copy) == _compile.source_digest()
    with (copy / "_tank.py").open("a") as file:
        file.write("\n")
    assert _compile.source_digest(copy) != _compile.source_digest()


@pytest.fixture
def read_only(tmp_path, monkeypatch):
    """An install and a home that cannot be written to, even by root: each is a plain file."""
    wall = tmp_path / "wall"
    wall.touch()
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    monkeypatch.setattr(_compile, "_PACKAGE", wall)
    monkeypatch.setattr(_compile.platformdirs, "user_cache_path", lambda name: wall / name)
    monkeypatch.setattr(_compile.tempfile, "tempdir", str(tmp_path))


def test_a_read_only_install_caches_in_the_users_folder(read_only, tmp_path, monkeypatch):
    monkeypatch.setattr(_compile.platformdirs, "user_cache_path", lambda name: tmp_path / "home" / name)
    assert _compile.cache_folder().parent == tmp_path / "home" / "solarcore"


@pytest.mark.skipif(not hasattr(os, "getuid"), reason="needs POSIX ownership")
def test_with_no_home_the_cache_is_a_private_temporary_folder_or_none(read_only, tmp_path):
    private = tmp_path / f"solarcore-{os.getuid()}"
    assert _compile.cache_folder().parent == private
    private.chmod(0o777)
    assert _compile.cache_folder() is None
    assert _compile.compiled(lambda x: x + 1)(1) == 2
