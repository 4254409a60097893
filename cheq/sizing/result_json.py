"""A sizing as JSON and as text. Other programs are written against these names: add, never rename."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext as _

from cheq.projects.presentation.results import Presentation
from cheq.projects.result_json import result_json
from cheq.schema import to_document
from cheq.sizing import wording
from cheq.sizing.alternatives import Alternatives
from cheq.sizing.proposals import Proposal, Sizer
from cheq.sizing.subject import Subject
from cheq.ui.numbers import format_number, format_share


def size_document(document: Mapping[str, Any], alternatives: bool = True) -> dict[str, Any]:
    """The smallest compliant plant for a project file, which may lack ``field``. Raises ``InvalidInputError``.

    ``project`` and ``result`` are ``None`` where nothing complies, and ``blocking`` then names the rules.
    ``way_forward`` is the simulation's plant, where that does better. ``alternatives`` searches the catalogue too.
    """
    sizer = Sizer(Subject.of_document(document))
    proposal, curve = sizer.proposal, sizer.curve
    nothing: dict[str, Any] = {
        **dict.fromkeys(("project", "result", "design", "economics")),
        "changes": [],
        "cautions": [],
    }
    return {
        **(_proposal(sizer, proposal) if proposal else nothing),
        "way_forward": _proposal(sizer, sizer.way_forward) if sizer.way_forward else None,
        "need": sizer.search.space.need,
        "goal_solar_fraction": sizer.goal_fraction or None,
        "blocking": [asdict(blocker) for blocker in wording.blockers(sizer)],
        "notes": _notes(sizer),
        "prices": asdict(sizer.prices),
        "curve": [
            {
                "collectors": point.design.collectors,
                "area_m2": point.project.plant.area_m2,
                "solar_fraction": point.result.solar_fraction,
                "achieved_fraction": point.verdict.achieved_fraction,
            }
            for point in curve.points
        ],
        "overheating_from_m2": curve.overheating_from_m2,
        "alternatives": [_proposal(sizer, other) for other in Alternatives(sizer).proposals()] if alternatives else [],
    }


def size_as_text(document: Mapping[str, Any], alternatives: bool = True) -> str:
    sizer = Sizer(Subject.of_document(document))
    if proposal := sizer.proposal:
        lines = [*_summary(sizer, proposal), *_notes(sizer, way_forward=False)]
    else:
        lines = [wording.no_answer(sizer), *_notes(sizer, way_forward=False)]
        lines += [f"{one.title}: {one.message} {one.remedy}" for one in wording.blockers(sizer)]
    if sizer.way_forward:
        lines += ["", wording.way_forward(sizer), *_summary(sizer, sizer.way_forward)]
        lines.append(_('To size by the simulation, write "method": "hourly" in the file.'))
    if proposal:
        lines += ["", Presentation(proposal.calculation).as_text().rstrip()]
    others: Sequence[Proposal] = Alternatives(sizer).proposals() if alternatives else ()
    if others:
        lines += ["", _("Alternatives from the catalogue")]
    for other in others:
        first, *rest = _summary(sizer, other)
        lines += [f"- {other.calculation.assessment.plant.collector.name}: {first}", *(f"  {line}" for line in rest)]
    return "\n".join(lines)


def _notes(sizer: Sizer, way_forward: bool = True) -> list[str]:
    notes = [wording.goal(sizer), *wording.conditions(sizer), "" if sizer.proposal else wording.nearest_plant(sizer)]
    notes += [wording.way_forward(sizer)] if way_forward else []
    notes += [wording.rough_money()] if sizer.proposal or sizer.way_forward else []
    return [note for note in notes if note]


def _summary(sizer: Sizer, proposal: Proposal) -> list[str]:
    money = proposal.economics
    figures = [
        f"{_('Solar fraction')}: {format_share(proposal.calculation.assessment.result.solar_fraction)}",
        f"{_('Roof taken')}: {format_number(proposal.roof_area_m2, 1)} m²",
        f"{_('Rough investment')}: {format_number(money.investment_eur)} €",
        f"{_('Yearly savings')}: {format_number(money.savings_eur_year)} €",
        f"{_('Rough payback')}: {wording.payback(proposal)}",
    ]
    notes = [*wording.changes(sizer, proposal), *wording.cautions(proposal)]
    return [wording.proposed_plant(proposal), *wording.planes(proposal), " · ".join(figures), *notes]


def _proposal(sizer: Sizer, proposal: Proposal) -> dict[str, Any]:
    project, plant = proposal.calculation.project, proposal.calculation.assessment.plant
    return {
        "project": to_document(project),
        "result": result_json(proposal.calculation),
        "design": {
            "collector": project.collector and project.collector.catalog,
            "collectors": plant.collectors,
            "area_m2": plant.area_m2,
            "tilt_deg": plant.tilt_deg,
            "azimuth_deg": plant.azimuth_deg,
            "planes": [
                {"collectors": plane.collectors, "tilt_deg": plane.tilt_deg, "azimuth_deg": plane.azimuth_deg}
                for plane in plant.planes
            ],
            "kits": None if plant.parts.pump else proposal.tanks.count,
            "tanks": proposal.tanks.count,
            "tank_l": proposal.tanks.each_l,
            "overheating": proposal.calculation.assessment.spec.field.overheating,
            "roof_area_m2": proposal.roof_area_m2,
        },
        "economics": {**asdict(proposal.economics), "saved_kwh_year": proposal.saved_kwh},
        "changes": wording.changes(sizer, proposal),
        "cautions": wording.cautions(proposal),
    }
