"""When a field is on the form. Each condition follows from the parts that a system has."""

from collections.abc import Callable

from cheq.schema import When
from solarcore.systems import PARTS, Parts


def systems_with(has: Callable[[Parts], bool]) -> tuple[When]:
    return (When("system", tuple(name for name, parts in PARTS.items() if has(parts))),)


IN_2019 = (When("regulation", ("he4-2019",)),)
BEFORE_2019 = (When("regulation", ("he4-2013", "he4-2006")),)
ENLARGEMENT = (When("works.kind", ("enlargement",)),)
SOLAR = systems_with(lambda parts: parts.collectors)
NOT_ONLY_A_HEATER = (When("system", ("", *SOLAR[0].values)),)
PUMPED = systems_with(lambda parts: parts.pump)
KITS = systems_with(lambda parts: parts.exchanger == "jacket")
