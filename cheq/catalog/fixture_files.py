"""The catalogue's files in ``fixtures/``."""

import csv
import hashlib
from functools import cache

from cheq.paths import FIXTURES_DIR

_PATTERNS = ("*.csv", "climate/*.csv", "rules/*.csv")


def read_fixture(name: str) -> list[dict[str, str]]:
    with (FIXTURES_DIR / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@cache
def fixtures_digest() -> str:
    """Changes whenever any of the files does."""
    digest = hashlib.sha256()
    for pattern in _PATTERNS:
        for path in sorted(FIXTURES_DIR.glob(pattern)):
            digest.update(path.read_bytes())
    return digest.hexdigest()
