"""The solar solutions. Sizing finds each, and the ordinary calculation confirms it."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from cheq.comparison import panels
from cheq.comparison.building import Building, edited
from cheq.comparison.outcomes import NoPlantError, Plant
from cheq.projects.schema import ProjectFile
from cheq.schema import drafts
from cheq.schema.kinds import Number
from cheq.sizing import wording as sizing_wording
from cheq.sizing.proposals import Sizer
from cheq.sizing.subject import Subject
from cheq.ui.numbers import format_number, format_percent
from solarcore._takeoff.materials import FOSSIL
from solarcore.design import SMALL_DEMAND_L_DAY
from solarcore.plant import Plane
from solarcore.spec import System
from solarcore.systems import PARTS


def pumped(building: Building) -> Plant:
    own = building.own_parts
    if building.has_pool:
        return _sized(building, "central_pool")
    if own and own.pump and own.pool == "never" and (building.dwellings or not own.solar_loop):
        return _sized(building, building.draft["system"])
    return _sized(building, "central" if building.is_flats or building.is_large else "coil_tank")


def thermosiphon(building: Building) -> Plant:
    if building.has_pool:
        raise NoPlantError(_("A thermosiphon cannot heat the covered pool."))
    are_houses = building.is_flats and building.only_dwellings and building.project.demand.single_family
    if not (_has_kits(building) or are_houses) and (building.is_flats or building.litres_day > SMALL_DEMAND_L_DAY):
        words = _("Kits suit one house or small premises, of up to %(litres)s l a day.")
        raise NoPlantError(words % {"litres": round(SMALL_DEMAND_L_DAY)})
    return _sized(building, "thermosiphon")


def _has_kits(building: Building) -> bool:
    """Whether the project's solar side, shown or hidden, describes kits."""
    own = building.own_parts
    return not own.pump if own and own.collectors else bool(building.get("field.kits"))


def _is_described(building: Building) -> bool:
    return building.own_generator != "heat_pump" or bool(
        building.get("backup.catalog") or building.get("backup.scop_dhw")
    )


def _is_backup(building: Building) -> bool:
    """Whether the project's generator is no solution of its own."""
    kind, own = building.own_generator, building.own_parts
    if (own and own.collectors) or kind in (*FOSSIL, "district") or building.rules.edition != "he4-2019":
        return True
    return kind == "electricity" and own is None


def _panels_only(building: Building, name: str) -> Any:
    """What a project without collectors says of its panels."""
    own = building.own_parts
    return None if own and own.collectors and building.get("field.collectors") else building.get(f"pv.{name}")


def _panels_shade(building: Building) -> float:
    """Where it is the most that the project says of its roof's shade. Otherwise zero."""
    loss = _panels_only(building, "shading_loss")
    if not isinstance(loss, int | float):
        return 0.0
    roof = building.roof
    return 0.0 if roof.obstacles or roof.skyline or loss <= roof.shading_loss else loss


def _shade(building: Building) -> list[str]:
    words = _("The collectors take the panels' shading loss, %(loss)s.")
    return [words % {"loss": format_percent(loss, None)}] if (loss := _panels_shade(building)) else []


def _placement(building: Building, planes: tuple[Plane, ...]) -> Iterator[str]:
    if any(_panels_only(building, name) for name in ("shading_loss", "tilt_deg", "azimuth_deg")):
        words = _("Collectors assumed at a tilt of %(tilt)s° and an azimuth of %(azimuth)s° (0° is south).")
        tilt, azimuth = format_number(planes[0].tilt_deg), format_number(planes[0].azimuth_deg)
        yield words % {"tilt": tilt, "azimuth": azimuth}
    yield from _shade(building)


def _start(building: Building, system: System) -> drafts.Draft:
    in_kits, works = not PARTS[system].pump, building.project.works
    edits: dict[str, Any] = {"method": "hourly" if building.get("method") == "hourly" else "auto"}
    existing = building.get("works.existing_collectors") if works.kind == "enlargement" else None
    if works.kind == "enlargement" and existing is None:
        edits["works.existing_collectors"] = 0
    if in_kits != _has_kits(building):
        if existing:
            raise NoPlantError(_("The collectors that are already there belong to another kind of system."))
        edits |= dict.fromkeys(("storage", "primary", "field.kits", "field.in_series"))
        if not building.get("field.other_planes"):  # Or else it gives the planes their proportions.
            edits["field.collectors"] = None
    for at, plane in enumerate(building.get("field.other_planes") or ()):
        if plane and "collectors" not in plane:  # A slope that is only described takes as many as the first.
            edits[f"field.other_planes.{at}.collectors"] = building.get("field.collectors") or 1
    if not (building.get("pv.panels") or building.get("pv.peak_kw")):
        edits["pv"] = None
    if loss := _panels_shade(building):
        edits["field.shading_loss"] = loss
    if in_kits:
        paths = ("field.overheating", "sizing.overheating")
        edits |= {path: None for path in paths if building.get(path) == "drainback"}
    if not (_is_described(building) and (_is_backup(building) or building.has_old_generator)):
        return building.with_plant(system, building.fuel, edits)
    if building.may_choose_fuel:
        edits["backup.kind"] = building.fuel
    if not (_is_backup(building) or works.existing_pv):  # New panels belong to another solution.
        edits |= dict.fromkeys(("pv", "backup.pv_kwh_year"))
    return building.with_plant(system, None, edits)


def _goal(sizer: Sizer) -> Iterator[str]:
    if sizer.space.need == "backup_suffices":
        yield _("The backup and the other declared sources already meet HE4 with no collectors.")
    if sizer.goal_fraction:
        yield _("It is sized for a solar fraction of %(share)s.") % {"share": format_percent(sizer.goal_fraction, None)}


def _has_collector(draft: drafts.Draft) -> bool:
    """A form posts its drop-down lists even when nothing was chosen or typed, so they describe no collector."""
    stated = drafts.inputs(ProjectFile, {"collector": draft.get("collector")})
    return any(path == "collector.catalog" or isinstance(drafts.leaf(ProjectFile, path), Number) for path in stated)


def _sized(building: Building, system: System) -> Plant:
    start = _start(building, system)
    starts = [start]
    if not _has_collector(start) and building.collectors:
        starts = [edited(start, {"collector.catalog": key}) for key in building.collectors]
    for draft in starts:
        sizer = Sizer(Subject(draft))
        candidate = sizer.candidate()
        if proposal := sizer.confirm(candidate) if candidate else None:
            notes = (*_goal(sizer), *sizing_wording.planes(proposal), *sizing_wording.works(sizer, proposal))
            notes += tuple(_placement(building, proposal.calculation.assessment.plant.planes))
            roof_m2 = proposal.roof_area_m2 + panels.roof_m2(building, proposal.calculation)
            draft = sizer.subject.edited(proposal.edits)
            return Plant(draft, proposal.calculation, roof_m2, notes)
    reasons = [f"{one.title}: {one.message}" for one in sizing_wording.blockers(sizer)]
    raise NoPlantError(" ".join([reasons[0] if reasons else sizing_wording.no_answer(sizer), *_shade(building)]))
