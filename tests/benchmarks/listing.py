"""Listing one user's projects, as a page and through the API, on a throw-away database.

The database is SQLite, or one made on the server that ``DATABASE_URL`` names.
"""

import os
import statistics
import time

import django

LISTS = (
    "/projects/",
    "/projects/?page=2&q=edificio+madrid",
    "/api/v1/projects",
    "/api/v1/projects?page=2&q=edificio+madrid",
)
REQUESTS = 30


def add_projects(user, count):
    from cheq.projects.models import Project
    from tests.documents import flats

    model = Project(data=flats(name="Edificio"))
    model.derive_columns()
    columns = {name: getattr(model, name) for name in ("data", "name", "place", "system", "search_key")}
    Project.objects.bulk_create((Project(owner=user, **columns) for _ in range(count)), batch_size=500)


def _measure(client, url):
    from django.db import connection
    from django.test.utils import CaptureQueriesContext

    seconds = []
    for _ in range(REQUESTS):
        with CaptureQueriesContext(connection) as queries:
            start = time.perf_counter()
            assert client.get(url).status_code == 200
            seconds.append(time.perf_counter() - start)
    return f"{len(queries)} queries, {1000 * statistics.median(seconds):.0f} ms"


def main():
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from django.contrib.auth.models import User
    from django.db import connection
    from django.test import Client
    from django.test.utils import setup_databases, teardown_databases

    from cheq.api.models import Token

    databases = setup_databases(verbosity=0, interactive=False, serialized_aliases=())
    try:
        user = User.objects.create_user("ana@example.com")
        client = Client(headers={"Host": "localhost", "Authorization": f"Bearer {Token.grant(user, 'listing')[1]}"})
        client.force_login(user, "cheq.accounts.login.EmailBackend")
        columns = []
        for more in (100, 9_900):
            add_projects(user, more)
            columns.append([_measure(client, url) for url in LISTS])
        print(f"| {connection.display_name} | 100 projects | 10,000 projects |")
        for row in zip(LISTS, *columns, strict=True):
            print("|", " | ".join(row), "|")
    finally:
        teardown_databases(databases, verbosity=0)


if __name__ == "__main__":
    main()
