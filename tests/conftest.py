import os
import shutil

import pytest
from django.utils import translation
from hypothesis import settings

from cheq.ui import pdf
from cheq.validation import UnavailableError, reference_path

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


def skip_outside_ci(reason):
    if os.environ.get("CI"):
        pytest.fail(reason)
    pytest.skip(reason)


@pytest.fixture(scope="session")
def shared():
    """The reference folder."""
    try:
        return reference_path("design.md").parent
    except UnavailableError as reason:
        skip_outside_ci(f"reference material is absent: {reason}")


@pytest.fixture(scope="session")
def pango():
    """For tests that render a PDF."""
    try:
        pdf.warm_up()
    except pdf.PdfUnavailableError:
        skip_outside_ci("the Pango system library is not installed")


@pytest.fixture(scope="session")
def chromium_path():
    found = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    return found or skip_outside_ci("Chromium is not on the PATH")


@pytest.fixture(autouse=True)
def _spanish():
    """A request in English must not leave its language active for the next test."""
    with translation.override("es"):
        yield
