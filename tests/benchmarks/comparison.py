"""The comparison's whole page, warm, through Django on a throw-away SQLite database. The target is 3 s."""

import os
import time

import django

from tests.cheq.comparison.buildings import FLATS, HOTEL, HOUSE, POOL

DECLARED = {"backup": {"scop_dhw": 3.4, "preparation_c": 60}}
CASES = {
    "house": HOUSE,
    "house, roof too small": HOUSE | {"sizing": {"roof_area_m2": 5}},
    "32 flats": FLATS,
    "32 flats, 2013": FLATS | {"regulation": "he4-2013"},
    "hotel for 400": HOTEL | DECLARED,
    "hotel with a pool": HOTEL | DECLARED | {"pool": POOL | {"scop": 4}},
    "the same, with no SCOP": HOTEL | {"pool": POOL},
    "the same, roof too small": HOTEL | {"pool": POOL, "sizing": {"roof_area_m2": 300}},
}


def main():
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    os.environ.pop("DATABASE_URL", None)
    django.setup()
    from django.core.management import call_command
    from django.test import Client

    from tests.documents import stored

    call_command("migrate", verbosity=0)
    client = Client(HTTP_HOST="localhost")
    # The first is in another town, so that no case finds its sun cached.
    for name, document in {"first of the process": HOUSE | {"site": {"municipality": "09059"}}, **CASES}.items():
        project = stored(client, {"format": "cheq-project/1", "draft": True, **document})
        clock, processor = time.perf_counter(), time.process_time()
        solutions = client.get(f"/projects/{project.pk}/compare/").text.count("data-kind=")
        clock, processor = time.perf_counter() - clock, time.process_time() - processor
        print(f"{name:28} {solutions} solutions  {clock:5.2f} s  {processor:5.2f} s of processor")


if __name__ == "__main__":
    main()
