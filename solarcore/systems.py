"""Each system, described once: the calculation, the forms, the drawings and the lists all follow from its parts."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from solarcore.spec import System


@dataclass(frozen=True, kw_only=True)
class Parts:
    exchanger: Literal["coil", "plates", "jacket"] | None
    """Between the collectors and the solar storage. ``None`` where there are no collectors."""
    heaters: Literal["one", "each_dwelling", "central"]
    """``one`` serves a single point of use, which has a recirculation only if it is large."""
    dwelling_part: Literal["tank", "exchanger"] | None = None
    """What each dwelling has of the solar side."""
    pool: Literal["never", "optional", "always"] = "never"

    @property
    def collectors(self) -> bool:
        return self.exchanger is not None

    @property
    def pump(self) -> bool:
        """In the primary circuit, with its controller."""
        return self.exchanger in ("coil", "plates")

    @property
    def solar_loop(self) -> bool:
        """Whether the distribution loop carries solar heat to the dwellings. Any other is a recirculation."""
        return self.collectors and self.heaters == "each_dwelling"


PARTS: Mapping[System, Parts] = {
    "coil_tank": Parts(exchanger="coil", heaters="one"),
    "external_exchanger": Parts(exchanger="plates", heaters="one"),
    "dwelling_tanks": Parts(exchanger="coil", heaters="each_dwelling", dwelling_part="tank"),
    "dwelling_exchangers": Parts(exchanger="plates", heaters="each_dwelling", dwelling_part="exchanger"),
    "dwelling_backup": Parts(exchanger="plates", heaters="each_dwelling"),
    "central": Parts(exchanger="plates", heaters="central"),
    "central_pool": Parts(exchanger="plates", heaters="central", pool="always"),
    "thermosiphon": Parts(exchanger="jacket", heaters="one"),
    "heater": Parts(exchanger=None, heaters="each_dwelling"),
    "central_heater": Parts(exchanger=None, heaters="central", pool="optional"),
}
