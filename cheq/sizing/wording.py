"""What a sizing has to tell the user."""

import math
from dataclasses import dataclass, replace
from operator import attrgetter

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from cheq import wording
from cheq.catalog.schema import BACKUP_KINDS
from cheq.projects.schema import ProjectFile
from cheq.projects.schema.project import BASES
from cheq.schema.base import slots_along
from cheq.sizing.proposals import SIZED_PATHS, Proposal, Sizer
from cheq.ui.numbers import format_number, format_percent, format_share
from cheq.wording.checks import MEASURES
from cheq.wording.figures import plain
from solarcore.findings import Check
from solarcore.plant import Plant
from solarcore.sizing import Sizing
from solarcore.sizing._lines import is_one_kit_only, own_kit
from solarcore.sizing._planes import existing_collectors
from solarcore.sizing.economics import INDICATIVE_EUR_KWH
from solarcore.sizing.space import _MINIMUMS, _rule
from solarcore.spec import BackupKind


@dataclass(frozen=True)
class Blocker:
    id: str
    title: str
    article: str
    message: str
    remedy: str


def storage(found: Plant) -> str:
    litres = f"{format_number(found.storage_l / found.storage_tanks)}\xa0l"
    if found.parts.dwelling_part == "tank":
        return _("%(litres)s in each dwelling") % {"litres": litres}
    return litres if found.storage_tanks == 1 else f"{format_number(found.storage_tanks)} × {litres}"


def plant(found: Plant) -> str:
    count, kits, tilt = found.collectors, found.storage_tanks, format_number(found.tilt_deg, None)
    figures = {"count": format_number(count), "tilt": tilt, "storage": storage(found), "planes": len(found.planes)}
    if len(found.planes) > 1:
        return _("%(count)s collectors on %(planes)s planes, with storage of %(storage)s") % figures
    if not found.parts.pump and count % kits == 0:
        each = {"count": count // kits, "litres": f"{format_number(found.storage_l / kits)}\xa0l"}
        kit = ngettext("%(count)s collector and %(litres)s", "%(count)s collectors and %(litres)s", count // kits)
        words = ngettext("%(kits)s kit of %(kit)s, at %(tilt)s°", "%(kits)s kits of %(kit)s, at %(tilt)s°", kits)
        return words % {"kits": format_number(kits), "kit": kit % each, "tilt": tilt}
    words = ngettext(
        "%(count)s collector at %(tilt)s°, with storage of %(storage)s",
        "%(count)s collectors at %(tilt)s°, with storage of %(storage)s",
        count,
    )
    return words % figures


def proposed_plant(proposal: Proposal) -> str:
    return plant(proposal.calculation.assessment.plant)


def planes(proposal: Proposal) -> list[str]:
    """Each plane, where there are several."""
    found = proposal.calculation.assessment.plant.planes
    return [
        ngettext(
            "Plane %(number)s: %(count)s collector at %(tilt)s°, azimuth %(azimuth)s°",
            "Plane %(number)s: %(count)s collectors at %(tilt)s°, azimuth %(azimuth)s°",
            plane.collectors,
        )
        % {
            "number": number,
            "count": format_number(plane.collectors),
            "tilt": format_number(plane.tilt_deg, None),
            "azimuth": format_number(plane.azimuth_deg, None),
        }
        for number, plane in enumerate(found, 1)
        if len(found) > 1
    ]


def nearest_plant(sizer: Sizer) -> str:
    own = sizer.explained is sizer.search
    words = _("The nearest plant: %(plant)s.") if own else _("The nearest plant, by the simulation: %(plant)s.")
    return words % {"plant": plant(sizer.explained.nearest.project.plant)}


def _method(sizer: Sizer) -> str:
    """The one that decides the project as it stands."""
    return str(BASES[sizer.space._basis])


def no_answer(sizer: Sizer) -> str:
    if sizer.way_forward:
        return _("%(method)s finds no plant that meets every condition") % {"method": _method(sizer)}
    return _("No plant with this collector meets every condition")


def way_forward(sizer: Sizer) -> str:
    """Why the simulation's plant is offered, where it is."""
    if not sizer.way_forward:
        return ""
    figures = {"method": _method(sizer), "plant": proposed_plant(sizer.way_forward)}
    if sizer.proposal:
        return _("The hourly simulation needs fewer collectors than %(method)s: %(plant)s.") % figures
    return _("%(method)s finds no plant, but the hourly simulation does: %(plant)s.") % figures


def carrier(kind: BackupKind) -> str:
    return str({**BACKUP_KINDS, "electricity": _("Electricity")}[kind])


def other_prices(proposal: Proposal) -> list[str]:
    """The carriers that the sun spares besides the first generator's, whose price is the user's."""
    first = proposal.calculation.assessment.plant.backup.carrier
    return [
        _("%(carrier)s: %(kwh)s kWh of those saved, at an indicative %(price)s €/kWh.")
        % {"carrier": carrier(kind), "kwh": format_number(kwh), "price": format_number(INDICATIVE_EUR_KWH[kind], 2)}
        for kind, kwh in proposal.saved_kwh.items()
        if kind != first and round(kwh)
    ]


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
    elif space.plane_source == "planes":
        notes.append(_("Each plane keeps its tilt, its azimuth and its share of the collectors."))
    elif space.plane_source == "existing":
        notes.append(_("The new collectors are set like those that stay, at %(tilt)s° and an azimuth of %(azimuth)s°."))
    elif space.azimuth_deg and not sizer.limits.free_azimuth:
        notes.append(_("The project's azimuth of %(azimuth)s° is kept."))
    notes = [note % plane for note in notes]
    if space.spec.method != sizer.spec.method:
        notes.append(_("%(method)s finds no plant for this project.") % {"method": _method(sizer)})
    if existing := existing_collectors(space.spec):
        words = _(
            "Collectors that were already there: %(count)s. They stay, and only the new ones count and are priced."
        )
        notes.append(words % {"count": format_number(existing)})
    if (kit := own_kit(space)) and (found := sizer.search.proposal):
        strings = found.design.collectors // space.step
        if strings in kit.strings and kit.tanks_for(strings) == found.design.tanks:
            notes.append(_("The project's kit is kept. Leave its storage blank to try other kits."))
    if space.step > 1:
        notes.append(_("The field grows in strings of %(count)s collectors in series.") % {"count": space.step})
    if sizer.present and sizer.present.assessment.verdict.complies:
        notes.append(_("The project already complies as it stands."))
    return notes


def changes(sizer: Sizer, proposal: Proposal) -> list[str]:
    """What applying a proposal does besides setting the field and the storage."""
    return works(sizer, proposal) + replaced_values(sizer, proposal)


def works(sizer: Sizer, proposal: Proposal) -> list[str]:
    notes, found = [], proposal.calculation.assessment
    if "method" in proposal.edits:
        notes.append(_("The project's method changes to the hourly simulation."))
    if len(found.plant.planes) <= len(sizer.spec.field.other_planes):
        words = _("It needs only %(count)s of the project's %(planes)s planes, and the rest are removed.")
        notes.append(words % {"count": len(found.plant.planes), "planes": len(sizer.spec.field.other_planes) + 1})
    if "field.lay_out_rows" in proposal.edits:
        notes.append(
            _("The rows that were left blank are laid out as the quote draws them, and their shade is counted.")
        )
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
        if path not in proposal.edits:
            continue
        kind = slots_along(ProjectFile, path)[-1].kind
        unit = getattr(kind, "unit", "")
        figures = {"label": kind.label, "old": f"{format_number(attrgetter(path)(sizer.spec), None)}\xa0{unit}"}
        if path in assumed:
            words = _(
                "%(label)s: your %(old)s does not carry over to this plant, and becomes %(new)s. Enter the real value "
                "once the equipment is chosen."
            )
            notes.append(words % {**figures, "new": f"{plain(float(assumed[path]))}\xa0{unit}"})
        elif path == "storage.loss_w":
            words = _(
                "%(label)s: your %(old)s is that of another tank, so the usual loss is assumed. Enter the real value "
                "once the equipment is chosen."
            )
            notes.append(words % figures)
    return notes


def cautions(proposal: Proposal) -> list[str]:
    """What would stand beside its verdict."""
    notices = proposal.calculation.assessment.notices
    return [wording.describe(notice) for notice in notices if notice.rank == "verdict"]


def advice(proposal: Proposal) -> list[str]:
    unmet = (check for check in proposal.calculation.assessment.verdict.checks if check.status == "advice")
    return [f"{wording.check_title(check)}: {wording.check_message(check)}" for check in unmet]


def blockers(sizer: Sizer) -> list[Blocker]:
    if sizer.proposal:
        return []
    found = [_blocker(check, sizer.explained) for check in sizer.explained.blocking]
    if sizer.way_forward:
        remedy = _("Use the hourly simulation, which passes %(plant)s.") % {"plant": proposed_plant(sizer.way_forward)}
        found = [replace(one, remedy=remedy) for one in found]
    return found or [
        Blocker(
            "unconfirmed",
            _("Final check"),
            "",
            _("The plant that was found did not pass the project's own calculation."),
            _("Enter it in the project to see why."),
        )
    ]


def _blocker(check: Check, search: Sizing) -> Blocker:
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
        if _rule(check).startswith("overproduction"):
            remedy = _(
                "Smaller fields fall short. Try another size of collector, fewer in series or a free tilt, or "
                "review the occupancy and the losses."
            )
        elif _rule(check) in _MINIMUMS:
            remedy = _for_a_shortfall(search)
    return Blocker(check.id, title, check.article, message, remedy)


def _for_a_shortfall(search: Sizing) -> str:
    """Says what limits the field, which is never that more collectors would give no more."""
    if is_one_kit_only(search.space):
        return _("One kit is not enough, and several must share one plane. Keep only the least sunny plane.")
    remedy = _("Cut the shading and the losses of tanks and pipes, improve the orientation or choose another system.")
    if search.nearest.is_too_much:
        return f"{_('A larger field would break the other limit by more.')} {remedy}"
    largest_m2 = max(trial.project.plant.area_m2 for trial in search.space.trials)
    return f"{_('Fields of up to %(area)s m² were tried.') % {'area': format_number(largest_m2)}} {remedy}"


def rough_money() -> str:
    return _(
        "These rough figures only rank plants, by what each saves its own backup. The quote compares with a boiler at "
        "itemised prices, and its figures are those that hold."
    )


def payback(proposal: Proposal) -> str:
    years = proposal.economics.payback_years
    if years is None:
        return _("Never")
    return _("Over 50 years") if years > 50 else _("%(years)s years") % {"years": format_number(years, 1)}
