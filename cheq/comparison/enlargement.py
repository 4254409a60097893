"""In an enlargement, a plant that replaces all the heat generation answers for the whole building (HE4 §1 b)."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from django.utils.translation import gettext as _

from cheq.comparison.building import Building, Edits, edited
from cheq.comparison.outcomes import Plant, tried
from cheq.problems import InvalidInputError

_CAUTIONS = ("new_generator_in_enlargement", "new_generator_in_small_enlargement")


def _leaves_the_building_out(plant: Plant) -> bool:
    return any(notice.code in _CAUTIONS for notice in plant.calculation.assessment.notices)


def with_collectors(building: Building, search: Callable[[Building], Plant]) -> Plant:
    """The increase is enough, unless the backup is new."""
    plant = search(building)
    if not _leaves_the_building_out(plant):
        return plant
    limits: Edits = {}
    if building.get("works.existing_collectors"):  # They stay as they stand.
        limits = {"sizing.tilt_deg": plant.calculation.assessment.plant.tilt_deg, "sizing.free_azimuth": None}
    return _for_the_whole(building, search, limits)


def without_collectors(building: Building, search: Callable[[Building], Plant]) -> Plant:
    plant = _for_the_whole(building, search, {})
    if not building.get("works.existing_collectors"):
        return plant
    note = _("It gives up the collectors that are already there: its figures count none of their heat.")
    return replace(plant, notes=(*plant.notes, note))


def _for_the_whole(building: Building, search: Callable[[Building], Plant], limits: Edits) -> Plant:
    """The works stay an enlargement where that is judged and passes too, so that nothing old is priced as new."""
    plant = search(Building(edited(building.draft, {"works.kind": "refurbishment", **limits}), building.declared))
    whole = edited(plant.draft, {path: building.get(path) for path in limits})
    works = {"works.kind": "enlargement", "works.existing_backup": False, "works.existing_second": None}
    if plant.calculation.assessment.plant.collectors:
        works["works.existing_collectors"] = building.get("works.existing_collectors") or 0
    elif plant.calculation.assessment.plant.pv:
        works["works.existing_pv"] = False
    with suppress(InvalidInputError):
        if (enlarged := tried(edited(whole, works))).passes and not _leaves_the_building_out(enlarged):
            note = _("It replaces all the heat generation, so it meets HE4 for the whole building too.")
            return replace(plant, draft=enlarged.draft, calculation=enlarged.calculation, notes=(note, *plant.notes))
    notes = [_("It replaces all the heat generation, so the works become a refurbishment of the whole building.")]
    if plant.calculation.assessment.plant.collectors and building.get("works.existing_collectors"):
        notes.append(_("Its price counts the collectors that are already there as new."))
    return replace(tried(whole), roof_area_m2=plant.roof_area_m2, notes=(*notes, *plant.notes))
