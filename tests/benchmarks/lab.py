"""What the lab's calculations cost: python -m tests.benchmarks.lab"""

import statistics
import time
from functools import partial

import numpy as np

from cheq.validation.absorber import designs
from cheq.validation.air_heater import BLACK, assumed_day
from cheq.validation.collector_tests import TRUTH
from solarcore.lab.absorber import AbsorberModel
from solarcore.lab.air_heater import run_day
from solarcore.lab.liquid import Liquid
from solarcore.lab.measurements import analyse, measure, simulate_test


def curves(absorber):
    model = AbsorberModel(absorber)
    return [model.sweep(sun, 20, 3) for sun in (400, 700, 1000)]


def jobs():
    for name, absorber in designs().items():
        yield f"{name}: mesh and three efficiency curves (target 1 s)", partial(curves, absorber)
    day = assumed_day().at(np.linspace(5, 19, 57))
    model = AbsorberModel(designs()["Tube under the plate"])
    yield "Tube under the plate: 14 hours in 5-minute steps", partial(model.transient, day, 40, 3, step_s=300)
    quarters = assumed_day().at(np.arange(96) / 4)
    yield "Air heater: 96 quarter hours (target 0.1 s)", partial(run_day, BLACK, quarters, 1.5)
    for repeats in (6, 800):
        points = measure(area_m2=2, liquid=Liquid(), **simulate_test(TRUTH, seed=1, repeats=repeats))
        yield f"{5 * repeats} points: curve and 2,000 bootstrap refits (target 2 s)", partial(analyse, points, seed=1)


def main():
    for name, job in jobs():
        job()  # Imports.
        clock, processor = [], []
        for _ in range(5):
            start = time.perf_counter(), time.process_time()
            job()
            clock.append(time.perf_counter() - start[0])
            processor.append(time.process_time() - start[1])
        print(f"{name}: {statistics.median(clock):.3f} s ({statistics.median(processor):.3f} s of processor time)")


if __name__ == "__main__":
    main()
