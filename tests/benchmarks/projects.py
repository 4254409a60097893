"""A live recalculation and a PDF report, warm, through the whole of Django on a throw-away SQLite database.

A recalculation is the request that typing sends: it saves the whole form, runs the deciding method and its referee
and redraws the verdict. Each one has another tilt, so that the sun on the plane is never cached.
"""

import gc
import os
import statistics
import time

import django

REQUESTS, REPORTS = 200, 7
POOL = {"surface_m2": 60, "volume_m3": 85, "water_c": 27}
HEAT_PUMP = {"kind": "heat_pump", "catalog": "daikin-europe-ekhhe260cv37"}


def seconds(call, *arguments):
    start = time.perf_counter()
    response = call(*arguments)
    assert response.status_code == 200, response.status_code
    return time.perf_counter() - start


def main():
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    os.environ.pop("DATABASE_URL", None)
    django.setup()
    from django.core.management import call_command
    from django.test import Client

    from cheq.ui import pdf_worker
    from tests.cheq.projects.pages import Page
    from tests.documents import flats, house, stored

    call_command("migrate", verbosity=0)
    pdf_worker.start()  # As `cheq serve` does.
    client = Client(HTTP_HOST="localhost")
    large = {"demand__dwellings__0__count": 600, "field__collectors": 700, "storage__volume_l": 120_000}
    planes = [{"collectors": 8, "azimuth_deg": azimuth, "tilt_deg": 25} for azimuth in (-90, 45, 90)]
    heat_pump = {"system": "heater", "backup": HEAT_PUMP, "pv": {"panels": 4, "panel_w": 500, "share": 1}}
    cases = {
        "house": house(),
        "20 dwellings, central": flats(),
        "20 dwellings, a tank each": flats(system="dwelling_tanks"),
        "600 dwellings, a tank each": flats(system="dwelling_tanks", **large),
        "32 dwellings, four planes": flats(method="auto", demand__dwellings__0__count=32, field__other_planes=planes),
        "house, heat pump and panels": house(**heat_pump),
        "20 dwellings and a pool, 2013": flats(
            system="central_pool", method="hourly", pool=POOL, regulation="he4-2013"
        ),
    }
    print("| project | recalculation: median | 95th percentile | PDF: median |")
    for name, document in cases.items():
        project = stored(client, document)
        tab = Page(client, project, "collectors")
        tilt = "pv.tilt_deg" if "pv" in document else "field.tilt_deg"
        assert "CUMPLE" in tab.retype({}).json()["regions"]["live-panel"]
        gc.freeze()  # As `cheq serve` does once it has loaded.
        live = [seconds(tab.retype, {tilt: f"{30 + n / 10:.1f}"}) for n in range(REQUESTS)]
        pdf = [seconds(client.get, f"/projects/{project.pk}/draft.pdf") for _ in range(REPORTS + 1)][1:]
        median_ms, high_ms = 1000 * statistics.median(live), 1000 * statistics.quantiles(live, n=20)[-1]
        print(f"| {name} | {median_ms:.0f} ms | {high_ms:.0f} ms | {statistics.median(pdf):.2f} s |")


if __name__ == "__main__":
    main()
