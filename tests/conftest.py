import os

import pytest
from hypothesis import settings

from cheq.validation import UnavailableError, reference_path
from tools.messages import compile_catalogues

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")
compile_catalogues()


@pytest.fixture(scope="session")
def shared():
    """The reference folder. Tests that need it skip where it is absent, but never in CI."""
    try:
        return reference_path("design.md").parent
    except UnavailableError as reason:
        if os.environ.get("CI"):
            raise
        pytest.skip(f"reference material is absent: {reason}")
