import gc
import os
import shutil

import pytest
from django.apps import apps
from django.db import connection, transaction
from django.db.models.signals import post_migrate
from django.utils import translation
from hypothesis import settings

from cheq.catalog.models import Shipment
from cheq.ui import pdf
from cheq.validation import UnavailableError, reference_path

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


def pytest_collection_finish():
    """As the server does: looking for rubbish among all that has been imported is slow, and finds none."""
    gc.freeze()
    gc.set_threshold(50_000)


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


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    """After each flush, copy the catalogue back as it was seeded. Seeding it again takes twenty times as long."""
    with django_db_blocker.unblock(), connection.cursor() as cursor:
        catalogue = apps.get_app_config("catalog")
        tables = [model._meta.db_table for model in catalogue.get_models() if model.objects.exists()]
        for table in tables:
            cursor.execute(f"CREATE TABLE seeded_{table} AS SELECT * FROM {table}")

    def refill(**_kwargs):
        with transaction.atomic(), connection.cursor() as cursor:
            for table in () if Shipment.objects.exists() else tables:
                cursor.execute(f"INSERT INTO {table} SELECT * FROM seeded_{table}")

    post_migrate.connect(refill, sender=apps.get_app_config("accounts"), weak=False)  # It comes before the catalogue.


@pytest.fixture
def english_words():
    with translation.override("en"):
        yield
