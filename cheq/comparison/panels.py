"""The fewest photovoltaic panels with which a heater complies, on the building's own roof."""

import math
from bisect import bisect_left
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from cheq.comparison.building import Building, edited
from cheq.comparison.outcomes import NoPlantError, Plant, tried
from cheq.projects.calculation import Calculation, worded_errors
from cheq.projects.schema import ProjectFile
from cheq.projects.to_core import to_spec
from cheq.schema import drafts
from cheq.ui.numbers import format_number, format_percent
from solarcore._takeoff.layout import houses
from solarcore._takeoff.materials import USUAL_PANEL_W
from solarcore.assessment import Project, judge, prepare, run_method
from solarcore.components.collector import Collector
from solarcore.he4._sources import electricity_kwh
from solarcore.he4.verdict import meets
from solarcore.sizing.roof import roof_area_m2
from solarcore.sizing.space import DEFAULT_SOLAR_FRACTION

PANEL_W_M2 = 215.0
"""A round figure for today's silicon panels."""
TILTS_DEG = (30.0, 45.0, 15.0)
"""On frames: the usual one, one for the winter and one for a tight roof."""
_MOST_PRODUCTION = 4.0
"""Times the heater's electricity. A larger array is no longer there for hot water."""
_MOST_PANELS, _LEAST_OPTIONAL_PANELS = 20_000, 2
_MOST_OPTIONAL_W = 15_000
_NOTABLE_SHADE, _TOO_SHADED = 0.05, 0.5


def _area_m2(building: Building, watts: float, tilt_deg: float) -> float:
    whole = Collector(area_m2=watts / PANEL_W_M2, reference_area="gross", eta0=1.0, a1=1.0)
    return roof_area_m2(whole, 1, tilt_deg, building.roof.mounting, building.site.latitude_deg)


def roof_m2(building: Building, calculation: Calculation) -> float:
    array = calculation.assessment.plant.pv
    return _area_m2(building, 1000 * array.peak_kw, array.tilt_deg) if array else 0.0


def _tilts_deg(building: Building) -> tuple[Any, ...]:
    roof = building.roof
    for stated in (building.get("pv.tilt_deg"), building.limits.tilt_deg):
        if stated is not None:
            return (stated,)
    if roof.mounting == "general":
        return TILTS_DEG
    return (TILTS_DEG[0] if roof.tilt_deg is None else roof.tilt_deg,)


def _one_panel(building: Building, tilt_deg: Any) -> drafts.Draft:
    """What the project says of its own panels holds, and the roof gives the rest."""
    own, roof = building.get("pv") or {}, building.roof
    faces_south = building.limits.free_azimuth and roof.mounting == "general"
    azimuth_deg = own.get("azimuth_deg", 0.0 if faces_south else roof.azimuth_deg)
    array = {"panel_w": USUAL_PANEL_W, **own, "panels": 1, "tilt_deg": tilt_deg, "azimuth_deg": azimuth_deg}
    array.pop("peak_kw", None)
    if own.get("share") is None and own.get("other_services_kwh_year") is None:
        array["connection"] = "heater"
    return array


@dataclass(frozen=True)
class _Array:
    draft: drafts.Draft
    """With one panel."""
    each_m2: float
    fewest: int | None
    """Zero where the heater needs none, and ``None`` where no array is enough."""
    in_summer: int
    """As many as the heater can use in the month in which they come nearest to its electricity."""
    shading_loss: float


def _array(building: Building, heater: Plant, tilt_deg: Any) -> _Array:
    draft = edited(heater.draft, {"pv": _one_panel(building, tilt_deg)})
    with worded_errors():
        one = prepare(to_spec(drafts.complete(ProjectFile, draft)), building.site, building.rules)
    assert one.spec.pv is not None
    panel, made_kwh = one.spec.pv, np.array(one.pv_kwh)
    used_kwh = electricity_kwh(heater.calculation.assessment.energy.sources)

    def with_panels(count: int) -> Project:
        array = replace(panel, peak_kw=count * panel.peak_kw)
        return prepare(replace(one.spec, pv=array), building.site, building.rules)

    def is_enough(count: int) -> bool:
        project = with_panels(count)
        verdict = judge(project, "monthly", run_method(project, "monthly"))
        return verdict.status != "fails" and meets(verdict.achieved_fraction, _goal(heater))

    others_kwh = panel.other_services_kwh_year or 0.0
    assigned_kwh = max(made_kwh.sum() * (1.0 if panel.share is None else panel.share), 1e-6)
    most = math.ceil(_MOST_PRODUCTION * (used_kwh.sum() + others_kwh) / assigned_kwh)
    step = houses(heater.calculation.assessment)
    counts = range(step, min(max(most, 1) + step - 1, _MOST_PANELS) + 1, step)
    fewest: int | None = 0
    if not _needs_none(heater):
        at = bisect_left(counts, True, key=is_enough)
        fewest = counts[at] if at < len(counts) else None
    running = (used_kwh > 0) & (made_kwh > 0)
    in_summer = round(min(used_kwh[running] / made_kwh[running], default=0))
    return _Array(draft, _area_m2(building, 1000 * panel.peak_kw, tilt_deg), fewest, in_summer, one.pv_shading_loss)


def _goal(heater: Plant) -> float:
    """Where nothing is asked of it, a resistance is sized as a solar plant is."""
    found = heater.calculation.assessment
    is_free = not found.verdict.required_fraction and not found.spec.works.ordinance_fraction
    return DEFAULT_SOLAR_FRACTION if is_free and found.plant.backup.kind == "electricity" else 0.0


def _needs_none(heater: Plant) -> bool:
    return heater.passes and not _goal(heater)


def _no_array(arrays: list[_Array], reason: str) -> NoPlantError:
    if (loss := min(one.shading_loss for one in arrays)) >= _NOTABLE_SHADE:
        reason += " " + _("Shade takes at least %(loss)s of their light.") % {"loss": format_percent(loss, 0)}
    return NoPlantError(reason)


def with_panels(building: Building, heater: Plant) -> Plant:
    room_m2 = building.limits.roof_area_m2 or math.inf
    arrays = [_array(building, heater, tilt_deg) for tilt_deg in _tilts_deg(building)]
    step = houses(heater.calculation.assessment)
    enough = [(max(one.fewest, step), one) for one in arrays if one.fewest is not None]
    if not enough:
        raise _no_array(arrays, _("No reasonable number of panels on this roof reaches the minimum."))
    fitting = [(count, one) for count, one in enough if count * one.each_m2 <= room_m2]
    if not fitting:
        needed_m2 = math.ceil(10 * min(count * one.each_m2 for count, one in enough)) / 10
        words = _("The panels would take %(value)s m² of roof, and there are %(limit)s m².")
        raise _no_array(arrays, words % {"value": format_number(needed_m2, 1), "limit": format_number(room_m2, None)})
    lit = [(count, one) for count, one in fitting if one.shading_loss < _TOO_SHADED]
    if not lit:
        raise NoPlantError(_("The roof is too shaded for panels to be of use."))
    count, array = min(lit, key=lambda pair: pair[0])
    notes = list(heater.notes)
    # Panels that are wired to the heaters come at least one to each, as far as the roof allows.
    is_wired = array.draft["pv"].get("connection") == "heater"
    wanted = heater.calculation.assessment.plant.heaters if is_wired else 1
    if _needs_none(heater):
        small = min(array.in_summer, math.floor(_MOST_OPTIONAL_W / array.draft["pv"]["panel_w"]))
        wanted = max(wanted, small, _LEAST_OPTIONAL_PANELS)
        notes.append(_("It needs no panels to comply. This small array is optional, and cuts the electricity bill."))
    elif goal := _goal(heater):
        notes.append(_("The panels are sized for a share of %(share)s.") % {"share": format_percent(goal, None)})
    count = max(count, step * math.floor(min(wanted, room_m2 / array.each_m2) / step))
    if step > 1:
        notes.append(_("Panels on each house: %(count)s.") % {"count": format_number(count // step)})
        if len({one.bedrooms for one in heater.calculation.assessment.spec.demand.dwellings if one.count}) > 1:
            notes.append(_("The houses differ in size and this is their mean: calculate the largest on its own."))
    plant = tried(edited(array.draft, {"pv.panels": count}))
    return replace(plant, roof_area_m2=roof_m2(building, plant.calculation), notes=tuple(notes))
