import pytest
from django.db import connection, transaction

from cheq.catalog import lookup
from cheq.catalog.models import Municipality, Station

pytestmark = pytest.mark.django_db


def january():
    return lookup.resolve_site("28079").site.climate.t_mains_c[0]


def test_an_edit_that_django_knows_nothing_of_is_seen_at_once():
    assert lookup.find_municipality("28079").name == "Madrid"
    with connection.cursor() as cursor:
        cursor.execute(f"UPDATE {Municipality._meta.db_table} SET name = 'Magerit' WHERE code = '28079'")
    assert lookup.find_municipality("28079").name == "Magerit"


def test_an_edit_that_is_rolled_back_is_forgotten():
    before = january()
    with transaction.atomic():
        Station.objects.update(t_mains_c=[before + 1] * 12)
        assert january() == before + 1
        transaction.set_rollback(True)
    assert january() == before


def test_a_caller_who_changes_what_was_found_changes_nobody_elses():
    lookup.find_municipality("28079").name = "Magerit"
    assert lookup.find_municipality("28079").name == "Madrid"


def test_unchanged_rows_are_not_built_again(monkeypatch):
    lookup.find_municipality("28079")
    monkeypatch.setattr(Municipality, "from_db", None)
    assert lookup.find_municipality("28079").name == "Madrid"
