"""For searches over many projects or collectors, which need no reasons and no second opinion."""

from solarcore.climate.types import Site
from solarcore.design import STORAGE_L_M2, optimum_tilt_deg
from solarcore.rules import Rules
from solarcore.sizing._lines import scaled_tanks
from solarcore.sizing._scan import first_enough, smallest, with_own_values
from solarcore.sizing.space import Design, Limits, Space, Trial
from solarcore.spec import ProjectSpec


def propose(spec: ProjectSpec, site: Site, rules: Rules, limits: Limits | None = None) -> Trial | None:
    """The proposal of :func:`solarcore.sizing.size` and nothing else. Raises :class:`InputError`."""
    space = Space(spec, site, rules, limits)
    found = smallest(space, space._lawful_tilts, space.strings_on_roof)
    if found is None and spec.method == "auto" and space._basis != "hourly":
        return propose(space._by_simulation().spec, site, rules, limits)
    return with_own_values(space, found) if found else None


def sketch(space: Space, likely_m2: float | None = None) -> Trial:
    """The first field that is enough at the usual tilt and storage, or one that shows that none is, in a few trials."""
    optimum_deg = optimum_tilt_deg(space.site.latitude_deg, space.spec.field.season)
    tilt_deg = min(space.tilts_deg, key=lambda tilt: abs(tilt - optimum_deg))

    def trial_at(strings: int) -> Trial:
        tanks = scaled_tanks(space, STORAGE_L_M2 * strings * space.string_m2)
        return space.trial(Design(strings * space.step, tilt_deg, tanks))

    guess = likely_m2 / space.string_m2 if likely_m2 else space._likely_strings
    return first_enough(trial_at, range(space._least_strings, space.most_strings + 1), guess)[1]
