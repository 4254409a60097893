"""Time of a warm assessment by the two monthly methods, and of judging one result."""

import statistics
import timeit
from functools import partial

from solarcore.assessment import assess, judge, run_method
from solarcore.spec import Dwellings
from tests.solarcore.projects import FLATS, HOUSE, RULES, SEVILLE, changed, prepared


def median_ms(call):
    call()
    return 1000 * statistics.median(timeit.repeat(call, number=1, repeat=200))


def main():
    large = changed(FLATS, demand__dwellings=(Dwellings(count=600, bedrooms=3),), field__collectors=400)
    for name, spec in (("house", HOUSE), ("24 dwellings", FLATS), ("600 dwellings", large)):
        call = partial(assess, spec, SEVILLE, RULES["he4-2019"], ("metasol", "fchart"))
        print(f"assess, {name}: {median_ms(call):.2f} ms")
    project = prepared(FLATS)
    print(f"judge: {median_ms(partial(judge, project, 'metasol', run_method(project, 'metasol'))):.2f} ms")


if __name__ == "__main__":
    main()
