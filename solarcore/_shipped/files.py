"""The files in ``fixtures/``: inside the package when installed, beside it in a checkout."""

import csv
import hashlib
from functools import cache
from pathlib import Path
from typing import Any

_PACKAGE_DIR = Path(__file__).resolve().parents[1]
FIXTURES_DIR = _PACKAGE_DIR / "_fixtures" if (_PACKAGE_DIR / "_fixtures").is_dir() else _PACKAGE_DIR.parent / "fixtures"
_PATTERNS = ("*.csv", "climate/*.csv", "rules/*.csv")
Records = dict[str, dict[str, Any]]
"""A table's rows by key."""


def read_fixture(name: str) -> list[dict[str, str]]:
    with (FIXTURES_DIR / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def read_records(name: str, key: str, **types: type) -> Records:
    rows: list[dict[str, Any]] = read_fixture(name)
    for row in rows:
        row.update({column: kind(row[column]) if row[column] else None for column, kind in types.items()})
    return {row.pop(key): row for row in rows}


@cache
def fixtures_digest() -> str:
    """Changes whenever any of the files does."""
    digest = hashlib.sha256()
    for pattern in _PATTERNS:
        for path in sorted(FIXTURES_DIR.glob(pattern)):
            digest.update(path.read_bytes())
    return digest.hexdigest()
