"""Seeding, the look-ups behind a keystroke, and how the time of an import grows with its rows.

Times are processor time on a throw-away SQLite database.
"""

import os
import statistics
import time
from functools import partial

import django


def seconds(call):
    start = time.process_time()
    call()
    return time.process_time() - start


def climate_file(write, stations):
    """A station for each of so many municipalities, spread over the country, with its province's values."""
    from cheq.catalog import shipped
    from cheq.catalog.sites import CLIMATE_KEYS

    codes = list(shipped.municipalities())
    rows = [
        [code, month + 1, *(shipped.stations()[f"pvgis:{code[:2]}"][key][month] for key in CLIMATE_KEYS)]
        for code in codes[:: len(codes) // stations][:stations]
        for month in range(12)
    ]
    return write(["ine_code", "month", *CLIMATE_KEYS], rows)


def collector_file(write, count):
    rows = [["Make", f"Model {number}", "gross", 2.5, 0.75, 3.5, 0.015] for number in range(count)]
    return write(["make", "model", "reference_area", "area_m2", "eta0", "a1", "a2"], rows)


def main():
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    os.environ.pop("DATABASE_URL", None)
    django.setup()
    from django.core.management import call_command
    from django.db import transaction
    from django.db.models.signals import post_migrate

    from cheq.catalog import apps, lookup
    from cheq.catalog.imports.climate import plan_climate, read_climate
    from cheq.catalog.imports.collectors import plan_collectors, read_collectors
    from cheq.catalog.seed import seed
    from cheq.files.tables import write_csv, write_xlsx

    post_migrate.disconnect(apps._seed_after_migrating, sender=django.apps.apps.get_app_config("catalog"))
    call_command("migrate", verbosity=0)
    print(f"first seeding: {seconds(seed):.2f} s")
    for name, call in {
        "seeding with nothing to do": seed,
        "search for 'san seb'": partial(lookup.search_municipalities, "san seb"),
        "search for 'lanzarote'": partial(lookup.search_municipalities, "lanzarote"),
        "heat pump search for 'daikin 260'": partial(lookup.search_heat_pumps, "daikin 260"),
        "heat pump search for 'a', which nearly all match": partial(lookup.search_heat_pumps, "a"),
        "site, rules and collector": lambda: (
            lookup.resolve_site("28005"),
            lookup.load_rules("he4-2019"),
            lookup.find_collector("solex-blux"),
        ),
    }.items():
        print(f"{name}: {1000 * statistics.median(seconds(call) for _ in range(100)):.1f} ms")

    def run(plan, data):
        with transaction.atomic():
            plan(data).apply("benchmark", "file")
            transaction.set_rollback(True)

    kinds = (
        ("climate", climate_file, lambda data: plan_climate(read_climate(data), name="New"), (400, 4000), 12),
        ("collectors", collector_file, lambda data: plan_collectors(read_collectors(data)), (1000, 10_000), 1),
    )
    for name, make, plan, sizes, rows_each in kinds:
        for label, write in (("CSV", write_csv), ("XLSX", write_xlsx)):
            run(plan, make(write, sizes[0]))
            small, large = (seconds(partial(run, plan, make(write, size))) for size in sizes)
            few, many = (size * rows_each for size in sizes)
            print(f"{name}, {label}: {few} rows in {small:.2f} s, {many} in {large:.2f} s, {large / small:.1f} times")


if __name__ == "__main__":
    main()
