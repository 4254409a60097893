"""Which of a plant's sources of heat belong to which of its generators."""

from solarcore.results import Assessment, Source

GENERATORS = ("generator", "second_generator")
"""The keys of their lines."""


def sources_of(found: Assessment, at: int) -> list[Source]:
    """One generator's. They are listed in order for hot water, and again for a pool with no heat pump of its own."""
    listed = [one for one in found.energy.sources if one.carrier and one.kind not in ("pv", "resistance")]
    return [listed[at]] if found.spec.pool and found.spec.pool.scop else listed[at :: len(found.plant.generators)]


def pool_heat_pump(found: Assessment) -> list[Source]:
    """Its source, if there is one, is the last."""
    return [found.energy.sources[-1]] if found.pool and found.spec.pool and found.spec.pool.scop else []


def topped_up(found: Assessment) -> int | None:
    """Which generator a resistance would follow: the one with the lowest rating."""
    generators = enumerate(found.plant.generators)
    rated = [(one.preparation_c, at) for at, one in generators if one.share and one.preparation_c]
    return min(rated)[1] if rated else None


def pv_used_kwh(found: Assessment) -> float:
    """The panels' electricity that the hot water is credited with in a year."""
    return -sum(sum(one.bought_kwh) for one in found.energy.sources if one.kind == "pv")
