from pathlib import Path

import pytest
from django.utils import translation


@pytest.fixture(autouse=True)
def _english():
    with translation.override("en"):
        yield


@pytest.fixture(scope="session")
def case():
    """The bytes of a made-up file that shows one kind of download."""
    return lambda name: (Path(__file__).parent / "cases" / name).read_bytes()
