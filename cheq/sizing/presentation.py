"""A sizing as its page shows it."""

from dataclasses import asdict
from typing import Any

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from cheq.catalog.schema import BACKUP_KINDS
from cheq.projects.models import Project
from cheq.projects.presentation.results import Presentation
from cheq.projects.schema import ProjectFile
from cheq.schema import When, drafts
from cheq.sizing import wording
from cheq.sizing.proposals import Proposal, Sizer, roof_of
from cheq.sizing.tokens import Token
from cheq.ui import charts
from solarcore.sizing.economics import bought_energy
from solarcore.sizing.space import DEFAULT_SOLAR_FRACTION


def offer(project: Project, sizer: Sizer, proposal: Proposal) -> dict[str, Any]:
    """A proposal with its words, and the value of the button that applies it."""
    return {
        "shown": Presentation(proposal.calculation),
        "economics": proposal.economics,
        "roof_area_m2": proposal.roof_area_m2,
        "headline": wording.proposed_plant(proposal),
        "storage": wording.storage(proposal.tanks, sizer.project.system),
        "payback": wording.payback(proposal),
        "works": wording.works(proposal),
        "replaced": wording.replaced_values(sizer, proposal),
        "cautions": wording.cautions(proposal),
        "token": Token(project.revision, (proposal.candidate,)).signed(project),
    }


def page(project: Project, sizer: Sizer) -> dict[str, Any]:
    proposal, present = sizer.proposal, sizer.present
    return {
        "offer": offer(project, sizer, proposal) if proposal else None,
        "blockers": wording.blockers(sizer),
        "nearest": wording.nearest_plant(sizer),
        "goal": wording.goal(sizer),
        "conditions": wording.conditions(sizer),
        "present": Presentation(present) if present else None,
        "present_roof_m2": roof_of(present) if present else None,
        "chart": chart(sizer),
        "overheating_from_m2": sizer.curve.overheating_from_m2,
        "energy": {**BACKUP_KINDS, "electricity": _("Electricity")}[bought_energy(sizer.spec.backup)],
    }


def applicable_options(draft: drafts.Draft) -> dict[str, bool]:
    def holds(path: str, value: str) -> bool:
        return drafts.holds(ProjectFile, draft, When(path, (value,)))

    return {
        "on_frames": holds("field.mounting", "general"),
        "may_add_measure": holds("field.overheating", "none") and not holds("regulation", "he4-2019"),
    }


def placeholders(sizer: Sizer) -> dict[str, str]:
    """What the blank options stand for."""
    space = sizer.search.space
    values = asdict(sizer.indicative)
    values |= {} if space.need == "sun" else {"solar_fraction": DEFAULT_SOLAR_FRACTION}
    values |= {} if space.plane_source in ("searched", "asked") else {"tilt_deg": space.tilts_deg[0]}
    paths = {f"sizing.{name}": value for name, value in values.items()}
    blanks = {"roof_area_m2": _("no limit"), "tilt_deg": _("the best"), "solar_fraction": _("the minimum of HE4")}
    return {f"sizing.{name}": text for name, text in blanks.items()} | {
        path: drafts.shown(ProjectFile, drafts.with_value({}, path, value), path) for path, value in paths.items()
    }


def chart(sizer: Sizer) -> SafeString:
    points, nearest = sizer.curve.points, sizer.search.nearest
    areas = [point.project.plant.area_m2 for point in points]
    solar = [100 * point.result.solar_fraction for point in points]
    counted = [100 * point.verdict.achieved_fraction for point in points]
    series, rules = [charts.Series(_("Solar fraction"), solar, areas, color=charts.SUN)], []
    if required := nearest.verdict.required_fraction:
        rules.append(charts.Rule(_("Minimum"), y=100 * required, color=charts.GREEN))
        if any(abs(one - other) > 0.05 for one, other in zip(solar, counted, strict=True)):
            series.append(charts.Series(_("Counts for HE4"), counted, areas, color=charts.GREEN))
    if nearest.check("pool_minimum"):
        pool = [100 * point.figure("pool_minimum") for point in points]
        series.append(charts.Series(_("Covered pool"), pool, areas, color=charts.BLUE))
        least = 100 * nearest.figure("pool_minimum", "limit")
        rules.append(charts.Rule(_("Minimum for the pool"), y=least, color=charts.BLUE))
    if sizer.goal_fraction:
        rules.append(charts.Rule(_("Solar fraction wanted"), y=100 * sizer.goal_fraction, color=charts.VIOLET))
    if (onset_m2 := sizer.curve.overheating_from_m2) is not None:
        rules.append(charts.Rule(_("Overheating begins"), x=onset_m2, color=charts.RED))
    label = _("Proposal") if sizer.proposal else _("Nearest plant")
    at = [nearest.project.plant.area_m2]
    series.append(charts.Series(label, [100 * nearest.result.solar_fraction], at, kind="points", color=charts.INK))
    return charts.chart(
        _("Solar fraction against collector area"),
        series,
        x_label=_("Collector area (m²)"),
        y_label="%",
        rules=rules,
        x_ticks=charts.ticks(0, max(areas), 7),
        y_ticks=range(0, 101, 20),
        height=340,
    )
