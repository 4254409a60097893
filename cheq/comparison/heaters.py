"""The solutions with no collectors. No SCOP is ever assumed: it is the catalogue's or the user's."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from django.utils.translation import gettext as _

from cheq.comparison import panels, products, wording
from cheq.comparison.building import Building, edited
from cheq.comparison.outcomes import NoPlantError, Plant, tried
from cheq.problems import InvalidInputError
from cheq.projects.calculation import worded_errors
from cheq.schema import drafts
from solarcore.assessment import judge, prepare, run_method
from solarcore.findings import Values
from solarcore.he4._heat_pumps import beyond_its_test
from solarcore.he4.contribution import LEAST_SCOP
from solarcore.results import Verdict
from solarcore.spec import BackupKind, ProjectSpec

SCOP, RATED, POOL_SCOP = DECLARED = ("backup.scop_dhw", "backup.preparation_c", "pool.scop")
_LOOP = "distribution.pipe_length_m"
_USUAL_RATING_C = 55.0
_HIGHEST_SCOP = 7.0


def _start(building: Building, kind: BackupKind) -> drafts.Draft:
    works = building.project.works
    if building.rules.edition != "he4-2019":
        raise NoPlantError(_("Under HE4 %(year)s only solar heat counts.") % {"year": building.rules.edition[-4:]})
    if works.ordinance_fraction and works.ordinance_source != "renewable":
        raise NoPlantError(_("The municipal ordinance counts solar heat alone."))
    return building.with_plant(building.heater_system(kind), kind)


def _declared(building: Building, path: str) -> Any:
    return building.declared.get(path, building.get(path))


def _with_pool_scop(building: Building, draft: drafts.Draft) -> drafts.Draft:
    return edited(draft, {POOL_SCOP: _declared(building, POOL_SCOP)}) if building.has_pool else draft


def biomass(building: Building) -> Plant:
    plant = tried(_start(building, "biomass" if building.own_generator == "biomass" else "pellets"))
    if not _pool_passes(plant.calculation.assessment.verdict):  # The boiler takes over from a poor heat pump.
        plant = tried(edited(plant.draft, {POOL_SCOP: None}))
    return replace(plant, notes=(_("It needs a boiler room, a flue and a store for the fuel."),))


def electric_with_pv(building: Building) -> Plant:
    draft = _with_pool_scop(building, _start(building, "electricity"))
    is_own = building.own_generator == "electricity" and building.own_parts and not building.own_parts.collectors
    if building.is_large and draft["system"] == "central_heater" and not is_own:
        raise NoPlantError(_("A resistance suits small heaters, and not a central plant of this size."))
    heater = tried(draft)
    if needs := _pool_needs(building, heater):
        raise NoPlantError(wording.pool_scop_needed(needs[POOL_SCOP]), needs)
    return panels.with_panels(building, heater)


def heat_pump(building: Building) -> Plant:
    return _own_or_ordinary(building, with_pv=False)


def heat_pump_with_pv(building: Building) -> Plant:
    return _own_or_ordinary(building, with_pv=True)


def _own_or_ordinary(building: Building, *, with_pv: bool) -> Plant:
    """Where the user's own will not do, the building is offered what it would be without it."""
    try:
        return _first_that_passes(building, with_pv=with_pv)
    except NoPlantError as error:
        why = error
    except InvalidInputError as error:
        why = NoPlantError.of(error)
    is_chosen = building.own_generator == "heat_pump"
    if _declared(building, SCOP) is None and not is_chosen:
        raise why
    own = dict.fromkeys((SCOP, RATED, "backup.catalog", "backup.drive", "backup.name"))
    draft = edited(building.draft, own)
    if is_chosen:
        panels_kept = {"pv": building.get("pv")}
        draft = building.with_plant(building.heater_system("heat_pump"), building.fuel, own | panels_kept)
    declared = {POOL_SCOP: _declared(building, POOL_SCOP)}
    try:
        plant = _first_that_passes(Building(draft, declared), with_pv=with_pv)
    except (NoPlantError, InvalidInputError):
        raise why from None
    reason = _("The heat pump that you gave will not do, even with panels.") if with_pv else why.reason
    return replace(plant, notes=(f"{reason} {_('This is another, from the catalogue.')}", *plant.notes))


def _heat_pumps(building: Building, start: drafts.Draft) -> Iterator[Plant]:
    """The user's own and no other. A model that another generator hides is only tried first."""
    scop, model = _declared(building, SCOP), building.get("backup.catalog")
    is_chosen = building.own_generator == "heat_pump"
    if scop is not None:
        stated = {SCOP: scop, RATED: _declared(building, RATED), "backup.catalog": model if is_chosen else None}
        yield tried(edited(start, stated))
        return
    start = edited(start, {SCOP: None, RATED: None})
    if model and is_chosen:
        yield tried(start)
        return
    if model:
        with suppress(InvalidInputError):
            yield tried(start)
    for rank, rating in products.ordinary_heat_pumps(building.site):
        better = _("A middling model falls short here, so this one is among the better ones.")
        plant = tried(edited(start, {"backup.catalog": rating.id}))
        yield replace(plant, notes=() if rank == products.RANKS[0] else (better,))


def _beyond_its_test(heater: Plant) -> Values | None:
    """Whether or not HE4 applies: such a unit could not serve the building either."""
    found = heater.calculation.assessment
    return beyond_its_test(found.plant.backup, found.plant, found.load, found.demand)


def _too_small(heater: Plant) -> str:
    """Says so of a catalogue model, if it is."""
    cause, model = _beyond_its_test(heater), heater.calculation.assessment.plant.backup.model
    if not (cause and model) or cause["cause"] == "recirculation":
        return ""
    return _("The project's heat pump, %(name)s, is too small for this demand.") % {"name": model.name}


def _first_that_passes(building: Building, *, with_pv: bool) -> Plant:
    start = _with_pool_scop(building, _start(building, "heat_pump"))
    # It only finds what would have to be declared, and is never offered.
    probe = tried(
        edited(start, {"backup.catalog": None, "backup.drive": None, SCOP: _HIGHEST_SCOP, RATED: _USUAL_RATING_C})
    )
    pool_needs, usable, cause, refusal = _pool_needs(building, probe), None, None, None
    chosen = building.get("backup.catalog") if building.own_generator == "heat_pump" else None
    about_own: list[str] = []
    for heater in _heat_pumps(building, start):
        model = heater.calculation.assessment.plant.backup.model
        if model and heater.draft["backup"].get("catalog") == chosen:
            about_own = [_too_small(heater) or _("The project's heat pump is %(name)s.") % {"name": model.name}]
        if cause := _beyond_its_test(heater):
            if cause["cause"] == "recirculation":
                break
            continue
        usable = heater
        if with_pv and heater.calculation.assessment.plant.backup.drive != "electric":
            raise NoPlantError(_("The project's heat pump is not electric, so panels cannot feed it."))
        try:
            if not pool_needs and (plant := panels.with_panels(building, heater) if with_pv else heater).passes:
                return plant
        except NoPlantError as error:
            if heater.passes:
                raise
            refusal = error
        if pool_needs and (with_pv or _hot_water_passes(heater.calculation.assessment.verdict)):
            raise NoPlantError(wording.pool_scop_needed(pool_needs[POOL_SCOP]), pool_needs)
    if usable and usable.calculation.assessment.plant.backup.drive != "electric":
        raise NoPlantError(wording.shortfall(usable, None), pool_needs)
    needs = _hot_water_needs(building, probe)
    if with_pv and not usable:  # Panels make up what any heat pump that counts falls short by.
        needs = {SCOP: LEAST_SCOP["electric"], RATED: probe.calculation.assessment.plant.set_point_c}
    reasons = [*about_own, refusal.reason if refusal else wording.shortfall(usable, cause), wording.scop_needed(needs)]
    reasons += [wording.pool_scop_needed(pool_needs[POOL_SCOP])] if pool_needs else []
    path = ""
    is_assumed = building.get(_LOOP) is None and not (building.is_large or building.is_flats)
    if cause and cause["cause"] == "recirculation" and is_assumed:
        path = _LOOP
        reasons.append(_("If there is no recirculation, give a loop length of 0."))
    raise NoPlantError(" ".join(reasons), needs | pool_needs, path)


def _hot_water_passes(verdict: Verdict) -> bool:
    return not any(check.status == "fail" and not check.id.startswith("pool") for check in verdict.checks)


def _pool_passes(verdict: Verdict) -> bool:
    return not any(check.status == "fail" and check.id.startswith("pool") for check in verdict.checks)


def _least_scop(
    building: Building, with_scop: Callable[[float], ProjectSpec], passes: Callable[[Verdict], bool]
) -> float | None:
    """In hundredths, from the least that the code takes for renewable."""

    def is_enough(hundredths: int) -> bool:
        with worded_errors():
            project = prepare(with_scop(hundredths / 100), building.site, building.rules)
        return passes(judge(project, "monthly", run_method(project, "monthly")))

    tried_in_turn = range(math.ceil(100 * LEAST_SCOP["electric"]), round(100 * _HIGHEST_SCOP) + 1)
    at = bisect_left(tried_in_turn, True, key=is_enough)
    return tried_in_turn[at] / 100 if at < len(tried_in_turn) else None


def _hot_water_needs(building: Building, probe: Plant) -> dict[str, float]:
    spec, rated_c = probe.calculation.assessment.spec, probe.calculation.assessment.plant.set_point_c
    scop = _least_scop(
        building,
        lambda scop: replace(spec, backup=replace(spec.backup, scop_dhw=scop, preparation_c=rated_c)),
        _hot_water_passes,
    )
    return {SCOP: scop, RATED: rated_c} if scop else {}


def _pool_needs(building: Building, heater: Plant) -> dict[str, float]:
    """Nothing, if there is no pool or its own heat pump is stated and is enough."""
    found = heater.calculation.assessment
    spec, pool = found.spec, found.spec.pool
    if pool is None or (pool.scop and _pool_passes(found.verdict)):
        return {}
    scop = _least_scop(building, lambda scop: replace(spec, pool=replace(pool, scop=scop)), _pool_passes)
    if scop is None:
        raise NoPlantError(_("No heat pump reaches the minimum that is asked of the pool."))
    return {POOL_SCOP: scop}
