"""What a new site, a new plane and a new skyline cost: python -m tests.benchmarks.climate"""

import statistics
import time
from dataclasses import replace

from solarcore.climate.resource import solar_resource
from solarcore.climate.types import MonthlyClimate, Site

CLIMATE = MonthlyClimate(
    ghi_kwh_m2_day=(2.1, 3.1, 4.4, 5.6, 6.6, 7.7, 8.0, 7.0, 5.3, 3.6, 2.4, 1.9),
    t_ambient_c=(15.0,) * 12,
    t_mains_c=(12.0,) * 12,
)
SITE = Site(latitude_deg=40.0, longitude_deg=-3.7, altitude_m=655, climate=CLIMATE)
JOBS = {
    "new site": lambda n: solar_resource(replace(SITE, latitude_deg=38 + n / 100), 40, 0),
    "new plane": lambda n: solar_resource(SITE, n / 4, 0),
    "new skyline": lambda n: solar_resource(SITE, 40, 0, skyline=((-60, n / 10), (60, 20))),
    "new plane behind a known skyline": lambda n: solar_resource(SITE, n / 4, 5, skyline=((-60, 10), (60, 20))),
    "repeat": lambda n: solar_resource(SITE, 40, 0),
}


def main():
    for name, job in JOBS.items():
        times_ms = []
        for n in range(200):
            start = time.process_time()
            job(n)
            times_ms.append(1000 * (time.process_time() - start))
        print(f"{name}: {statistics.median(times_ms):.3f} ms (median of processor time)")


if __name__ == "__main__":
    main()
