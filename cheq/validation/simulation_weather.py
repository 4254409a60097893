"""The synthetic year against the real year whose monthly means it is given."""

from collections.abc import Iterator
from dataclasses import replace

from cheq.validation import Case, reference_path
from cheq.validation._plants import inputs, ordinary_spec, real_site
from solarcore.methods import hourly
from solarcore.spec import System

TOLERANCE = 0.03
_SYSTEMS: tuple[System, ...] = ("coil_tank", "central", "thermosiphon")


def _site_cases(name: str) -> Iterator[Case]:
    real = real_site(name)
    for system in _SYSTEMS:
        expected, got = (
            hourly.calculate(*inputs(ordinary_spec(system), site)).solar_fraction
            for site in (real, replace(real, weather=None))
        )
        yield Case(f"Weather year {name}", f"{system}: solar fraction in the synthetic year", expected, got, TOLERANCE)


def cases() -> list[Case]:
    files = sorted(reference_path("data/climate/weather/sites").glob("*.epw.gz"))
    names = [file.name.removesuffix(".epw.gz") for file in files]
    return [case for name in names if not name.endswith("tmyx") for case in _site_cases(name)]
