"""METASOL's bare equation against values worked out separately from Table 4 of its paper.

They check the arithmetic and the copying of the coefficients. No output of CHEQ4 was available to compare with.
"""

from collections.abc import Iterator

from cheq.validation import Case
from solarcore.methods.metasol_equation import PUBLISHED, gain
from solarcore.spec import METASOL_NUMBER

_HOUSE = {"A1": 4, "A4": 0.075, "A5": 0.015, "F1": 320, "A3": 400, "A2": 2.6}
_BUILDING = _HOUSE | {"F1": 2400, "A3": 3000, "A2": 20, "A6": 180, "A7": 800, "A8": 115, "A9": 60, "F2": 20, "F3": 15}
_EXPECTED_KWH = (170.18, 1660.07, 1465.76, 1031.88, 1419.06, 1769.01)


def cases() -> Iterator[Case]:
    for system, coefficients in PUBLISHED.items():
        number = METASOL_NUMBER[system]
        yield Case(
            source="METASOL, Carrera et al. (2011), Table 4",
            case=f"system {number}: monthly gain of the bare equation, kWh",
            expected=_EXPECTED_KWH[number - 1],
            got=float(gain(coefficients, _HOUSE if number == 1 else _BUILDING)),
            tolerance=0.01,
        )
