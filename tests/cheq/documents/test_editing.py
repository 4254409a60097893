"""Two open pages, and saves that arrive out of turn."""

import threading

import pytest
from django.db import connection

from cheq.documents import editing
from cheq.projects.models import Project
from tests.documents import Tab, house, stored

pytestmark = pytest.mark.django_db


def count_of(project):
    return Project.objects.get(pk=project.pk).data["field"]["collectors"]


def test_a_stale_tab_overwrites_nothing_until_its_user_chooses(client):
    project = stored(client, house())
    first, second = Tab(client, project, "collectors"), Tab(client, project, "collectors")
    first.type({"field.collectors": "3"})

    assert second.type({"field.collectors": "5"}).status_code == 409
    page = second.submit({"field.collectors": "5"})
    assert page.status_code == 409
    assert [(row.saved, row.yours) for row in page.context["differences"]] == [("3", "5")]
    assert count_of(project) == 3

    chosen = {**dict(page.context["posted"]), "_revision": page.context["revision"], "_editor": page.context["editor"]}
    client.post(second.url, chosen)
    assert count_of(project) == 5
    assert first.type({"field.collectors": "4"}).status_code == 409


def test_a_stale_tab_that_changes_nothing_gains_no_right_to_write(client):
    project = stored(client, house())
    stale = Tab(client, project, "collectors")
    Tab(client, project, "collectors").type({"field.collectors": "3"})
    assert stale.submit({"field.collectors": "3"}).status_code == 302
    assert stale.submit({"field.collectors": "9"}).status_code == 409


def test_a_page_does_not_conflict_with_its_own_save_in_flight(client):
    project = stored(client, house())
    tab = Tab(client, project, "collectors")
    tab.submit({"field.collectors": "3"}, headers={"X-Live": "1"})
    assert tab.submit({"field.collectors": "30"}).status_code == 302
    assert count_of(project) == 30


def test_a_save_that_arrives_late_is_dropped(client):
    project = stored(client, house())
    tab = Tab(client, project, "collectors")
    client.post(tab.url, tab.state | {"_sequence": "2", "field.collectors": "30"})
    client.post(tab.url, tab.state | {"_sequence": "1", "field.collectors": "3"}, headers={"X-Live": "1"})
    assert count_of(project) == 30


@pytest.mark.django_db(transaction=True)
def test_simultaneous_changes_are_all_kept():
    project = Project.objects.create(data={"n": 0})

    def add_five():
        for _ in range(5):
            editing.change(project, lambda draft: {"n": draft["n"] + 1})
        connection.close()

    threads = [threading.Thread(target=add_five) for _ in range(4)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    project.refresh_from_db()
    assert (project.data["n"], project.revision) == (20, 21)


@pytest.mark.django_db(transaction=True)
def test_an_edit_runs_under_no_lock_and_again_if_the_draft_changed_meanwhile(client):
    project, seen = stored(client, house()), []

    def slow_edit(draft):
        seen.append((draft["name"], connection.in_atomic_block))
        if len(seen) == 1:
            editing.change(project, lambda other: other | {"name": "Otra"})
        return draft | {"method": "fchart"}

    saved = editing.change(project, slow_edit)
    assert seen == [("Casa de prueba", False), ("Otra", False)]
    assert (saved.data["name"], saved.data["method"], saved.revision) == ("Otra", "fchart", 3)


def test_a_project_stored_with_too_many_rows_still_opens_and_exports(client):
    project, rows = stored(client, house()), [{"count": 1, "bedrooms": 2}] * 20_000
    project.data["demand"]["dwellings"] = rows
    project.save()
    for page in ("edit/demand", "results"):
        assert "demasiadas filas" in client.get(f"/projects/{project.pk}/{page}/").text
    assert client.get(f"/projects/{project.pk}/export/").json()["demand"]["dwellings"] == rows
