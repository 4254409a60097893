"""What a sizing has to tell the user."""

import math
from dataclasses import dataclass
from operator import attrgetter

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from cheq import wording
from cheq.projects.presentation.results import Presentation
from cheq.projects.schema import ProjectFile
from cheq.schema.base import slots_along
from cheq.sizing.proposals import SIZED_PATHS, Proposal, Sizer
from cheq.ui.numbers import format_number, format_percent, format_share
from cheq.wording.checks import MEASURES
from cheq.wording.figures import plain
from solarcore.findings import Check
from solarcore.sizing import Tanks
from solarcore.spec import System


@dataclass(frozen=True)
class Blocker:
    id: str
    title: str
    article: str
    message: str
    remedy: str


def storage(tanks: Tanks, system: System) -> str:
    litres = f"{format_number(tanks.each_l)}\xa0l"
    if system == "dwelling_tanks":
        return _("%(litres)s in each dwelling") % {"litres": litres}
    return litres if tanks.count == 1 else f"{format_number(tanks.count)} × {litres}"


def plant(collectors: int, tilt_deg: float, tanks: Tanks, system: System) -> str:
    return ngettext(
        "%(count)s collector at %(tilt)s°, with storage of %(storage)s",
        "%(count)s collectors at %(tilt)s°, with storage of %(storage)s",
        collectors,
    ) % {"count": format_number(collectors), "tilt": format_number(tilt_deg, None), "storage": storage(tanks, system)}


def proposed_plant(proposal: Proposal) -> str:
    found = proposal.calculation.assessment.plant
    return plant(found.collectors, found.tilt_deg, proposal.tanks, found.system)


def nearest_plant(sizer: Sizer) -> str:
    design = sizer.search.nearest.design
    words = plant(design.collectors, design.tilt_deg, design.tanks, sizer.project.system)
    return _("The nearest plant: %(plant)s.") % {"plant": words}


def goal(sizer: Sizer) -> str:
    """Why the plant is sized for a solar fraction, where it is."""
    if not sizer.goal_fraction:
        return ""
    reason = {
        "sun": "",
        "backup_suffices": _("The backup and the other declared sources already meet HE4 with no collectors."),
        "not_required": _("HE4 requires no contribution of this building."),
    }[sizer.search.space.need]
    if sizer.options.solar_fraction:
        aim = _("The plant is sized for the solar fraction that you asked for, %(fraction)s.")
    else:
        aim = _("The plant is sized for a solar fraction of %(fraction)s; you can ask for another.")
    return f"{reason} {aim % {'fraction': format_percent(sizer.goal_fraction, None)}}".strip()


def conditions(sizer: Sizer) -> list[str]:
    """What the search held fixed without being asked to, and how the present plant compares."""
    space, notes = sizer.search.space, []
    plane = {"tilt": format_number(space.tilts_deg[0], None), "azimuth": format_number(space.azimuth_deg, None)}
    if space.plane_source == "own_irradiation":
        notes.append(
            _(
                "Your own irradiation on the collectors holds for one plane, so the tilt stays at %(tilt)s° and the "
                "azimuth at %(azimuth)s°. Remove those values to try others."
            )
        )
    elif space.plane_source == "mounting":
        notes.append(
            _(
                "The collectors follow the roof, so the tilt stays at %(tilt)s° and the azimuth at %(azimuth)s°. Check "
                "that these are the roof's."
            )
        )
    elif space.azimuth_deg and not sizer.limits.free_azimuth:
        notes.append(_("The project's azimuth of %(azimuth)s° is kept."))
    notes = [note % plane for note in notes]
    if space.step > 1:
        notes.append(_("The field grows in strings of %(count)s collectors in series.") % {"count": space.step})
    if sizer.present and sizer.present.assessment.verdict.complies:
        notes.append(_("The project already complies as it stands."))
    return notes


def changes(sizer: Sizer, proposal: Proposal) -> list[str]:
    """What applying a proposal does besides setting the field and the storage."""
    return works(proposal) + replaced_values(sizer, proposal)


def works(proposal: Proposal) -> list[str]:
    notes, found = [], proposal.calculation.assessment
    if measure := proposal.edits.get("field.overheating"):
        words = _("It complies only with a measure against overheating, which must be installed: %(measure)s.")
        notes.append(words % {"measure": MEASURES[measure]})
    if "field.azimuth_deg" in proposal.edits:
        words = _("The collectors are turned to an azimuth of %(azimuth)s°. Review any shading loss that you stated.")
        notes.append(words % {"azimuth": format_number(found.plant.azimuth_deg, None)})
    return notes


def replaced_values(sizer: Sizer, proposal: Proposal) -> list[str]:
    notes = []
    assumed = {assumption.path: assumption.value for assumption in proposal.calculation.assessment.assumptions}
    for path in SIZED_PATHS:
        old, new = attrgetter(path)(sizer.spec), proposal.edits.get(path) or assumed.get(path)
        if path not in proposal.edits or new is None:
            continue
        kind = slots_along(ProjectFile, path)[-1].kind
        unit = getattr(kind, "unit", "")
        figures = {"label": kind.label, "new": f"{plain(float(new))}\xa0{unit}"}
        if old is None:
            words = _(
                "%(label)s: it is set to %(new)s, because several tanks lose more than one. Review it if you change "
                "the storage."
            )
            notes.append(words % figures)
        else:
            words = _(
                "%(label)s: your %(old)s does not carry over to this plant, and becomes %(new)s. Enter the real value "
                "once the equipment is chosen."
            )
            notes.append(words % {**figures, "old": f"{format_number(old, None)}\xa0{unit}"})
    return notes


def cautions(proposal: Proposal) -> list[str]:
    """Reasons to trust the verdict less."""
    shown = Presentation(proposal.calculation)
    notes = [shown.disagreement] if shown.disagreement else []
    if shown.out_of_range:
        notes.append(_("This plant is outside the range of %(method)s.") % {"method": shown.method})
    return notes + shown.cautions


def blockers(sizer: Sizer) -> list[Blocker]:
    if sizer.proposal:
        return []
    return [_blocker(check) for check in sizer.search.blocking] or [
        Blocker(
            "unconfirmed",
            _("Final check"),
            "",
            _("The plant that was found did not pass the project's own calculation."),
            _("Enter it in the project to see why."),
        )
    ]


def _blocker(check: Check) -> Blocker:
    if check.id == "roof_area":
        needed, limit = math.ceil(round(10 * float(check.values["value"]), 6)) / 10, float(check.values["limit"])
        title = _("Roof area available")
        message = _("This plant would do, but it takes %(value)s m² of roof and there are %(limit)s m².")
        message %= {"value": format_number(needed, 1), "limit": format_number(limit, None)}
        remedy = _("Allow more roof, lay the collectors on it, or choose a better collector or a renewable backup.")
    elif check.id == "solar_fraction":
        title = _("Solar fraction wanted")
        message = _("The sun covers %(value)s, short of the %(limit)s wanted.") % {
            "value": format_share(float(check.values["value"])),
            "limit": format_percent(float(check.values["limit"]), None),
        }
        remedy = _("Ask for less, or cut the losses of tanks and pipes.")
    else:
        title, message, remedy = wording.check_title(check), wording.check_message(check), wording.check_remedy(check)
        if check.id.startswith("overproduction"):
            remedy = _(
                "Smaller fields fall short. Try another size of collector, fewer in series or a free tilt, or "
                "review the occupancy and the losses."
            )
        elif check.id.endswith("minimum"):
            remedy = _(
                "More collectors do not help. Cut the shading and the losses of tanks and pipes, improve the "
                "orientation, or try the hourly simulation if another method decides."
            )
    return Blocker(check.id, title, check.article, message, remedy)


def payback(proposal: Proposal) -> str:
    years = proposal.economics.payback_years
    if years is None:
        return _("Never")
    return _("Over 50 years") if years > 50 else _("%(years)s years") % {"years": format_number(years, 1)}
