import re
import subprocess
import sys
from pathlib import Path

import pytest

import solarcore

ROOT = Path(__file__).parents[2]


def run(script):
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()


def test_the_manuals_script_runs_without_django():
    (script,) = re.findall(r"```python\n(.*?)```", next(ROOT.glob("docs/**/library.md")).read_text("utf-8"), re.S)
    assert len(script.splitlines()) <= 10
    assert re.findall(r"(?m)^(?:import|from) .*", script) == ["import solarcore as sc"]
    status, design = run("import sys; sys.modules.update(django=None, cheq=None, sqlite3=None)\n" + script)
    fewest = int(re.search(r"collectors=(\d+)", design)[1])
    assert status == ("complies" if fewest <= 12 else "fails")


def test_importing_is_light_and_every_name_answers():
    assert run("import sys, solarcore; print('numpy' in sys.modules)") == ["False"]
    assert all(getattr(solarcore, name).__name__ == name for name in solarcore.__all__)
    assert not hasattr(solarcore, "nothing")


def test_a_town_is_found_by_code_or_name_and_never_guessed():
    assert solarcore.shipped_site("La Coruña") == solarcore.shipped_site("15030")
    assert solarcore.shipped_site("Mieres (Girona)") == solarcore.shipped_site("17105")
    with pytest.raises(LookupError, match="17105 Mieres"):
        solarcore.shipped_site("Mieres")
    with pytest.raises(LookupError, match="baxi-mediterraneo-200"):
        solarcore.shipped_collector("baxi mediterraneo")
    with pytest.raises(LookupError, match="he4-2019"):
        solarcore.shipped_rules("2019")
