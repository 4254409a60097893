import pytest
from django.db import connection

from cheq.catalog.imports.plans import Plan, carry_out
from cheq.catalog.models import Change

pytestmark = pytest.mark.django_db


def test_an_import_is_planned_outside_its_transaction_and_again_if_the_catalogue_moved():
    outside, depths = len(connection.atomic_blocks), []

    def make():
        depths.append(len(connection.atomic_blocks))
        if len(depths) == 1:
            Change.objects.create(action="change", table="collector", row_key="x", row_name="x", values=[])
        return Plan()

    assert carry_out(make, "", "file.csv")[1]
    assert depths == [outside, outside]
