"""The simulation as it ships against EnergyPlus, whose figures ``tools/energyplus.py`` regenerates."""

import json
from collections.abc import Iterator

from cheq.validation import Case
from cheq.validation._energyplus import RESULTS_FILE, plants, solar_fraction
from solarcore.methods import hourly

TOLERANCE = 0.04


def cases() -> Iterator[Case]:
    results = json.loads(RESULTS_FILE.read_text("utf-8"))
    source = f"EnergyPlus {results['version']}"
    for name, given in plants().items():
        theirs, ours = solar_fraction(given, results["plants"][name]), hourly.calculate(*given).solar_fraction
        yield Case(source, f"solar fraction: {name}", theirs, ours, TOLERANCE, independent=True)
