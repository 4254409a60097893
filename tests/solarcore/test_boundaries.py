"""solarcore is plain Python: it knows nothing of the application."""

import ast
import subprocess
import sys
from pathlib import Path

import solarcore

PACKAGE = Path(solarcore.__file__).parent


def test_no_module_imports_django_or_cheq():
    offenders = []
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                names = [node.module or ""] if isinstance(node, ast.ImportFrom) else [a.name for a in node.names]
                offenders += [(path.name, name) for name in names if name.split(".")[0] in ("django", "cheq")]
    assert offenders == []


def test_importing_the_assessment_loads_nothing_heavy():
    code = "import sys, solarcore.assessment; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], cwd=PACKAGE.parent, capture_output=True, check=True).stdout
    assert not {b"django", b"cheq", b"numba", b"pvlib", b"pandas", b"scipy"} & set(loaded.split())
