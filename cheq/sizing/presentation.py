"""A sizing as its page shows it."""

from dataclasses import asdict, dataclass
from typing import Any

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from cheq.projects.calculation import Calculation
from cheq.projects.models import Project
from cheq.projects.presentation.results import Presentation
from cheq.projects.schema import ProjectFile
from cheq.schema import When, drafts
from cheq.sizing import wording
from cheq.sizing.alternatives import Progress
from cheq.sizing.proposals import Proposal, Sizer, roof_of
from cheq.sizing.tokens import Token
from cheq.ui import charts
from cheq.ui.numbers import format_number, format_percent, format_share
from solarcore.sizing._planes import existing_collectors
from solarcore.sizing.economics import bought_energy
from solarcore.sizing.space import DEFAULT_SOLAR_FRACTION


@dataclass(frozen=True)
class Row:
    label: str
    minimum: str
    now: str
    proposed: str
    key: str


def offer(project: Project, sizer: Sizer, proposal: Proposal) -> dict[str, Any]:
    """A proposal with its words, and the value of the button that applies it."""
    return {
        "shown": Presentation(proposal.calculation),
        "economics": proposal.economics,
        "roof_area_m2": proposal.roof_area_m2,
        "headline": wording.proposed_plant(proposal),
        "planes": wording.planes(proposal),
        "saved_kwh": sum(proposal.saved_kwh.values()),
        "other_prices": wording.other_prices(proposal),
        "payback": wording.payback(proposal),
        "rough_money": wording.rough_money(),
        "works": wording.works(sizer, proposal),
        "replaced": wording.replaced_values(sizer, proposal),
        "cautions": wording.cautions(proposal),
        "token": Token(project.revision, Progress(found=(proposal.candidate,))).signed(project),
    }


def page(project: Project, sizer: Sizer) -> dict[str, Any]:
    proposal, present = sizer.proposal, sizer.present
    return {
        "offer": offer(project, sizer, proposal) if proposal else None,
        "rows": _rows(present, proposal.calculation) if proposal else [],
        "advice": wording.advice(proposal) if proposal else [],
        "way_forward": offer(project, sizer, sizer.way_forward) if sizer.way_forward else None,
        "no_answer": wording.no_answer(sizer),
        "blockers": wording.blockers(sizer),
        "nearest": wording.nearest_plant(sizer),
        "goal": wording.goal(sizer),
        "conditions": wording.conditions(sizer),
        "present": Presentation(present) if present else None,
        "may_change_collector": not existing_collectors(sizer.spec),
        "chart": chart(sizer),
        "overheating_from_m2": sizer.curve.overheating_from_m2,
        "energy": wording.carrier(bought_energy(sizer.spec.backup)),
    }


def _rows(present: Calculation | None, proposed: Calculation) -> list[Row]:
    """The proposal beside the plant as it is now."""
    now = _figures(present) if present else {}
    figures = _figures(proposed)
    if figures.get("minimum", ("", "", ""))[2] == figures["solar_fraction"][2]:
        figures["solar_fraction"] = (_("Solar fraction"), *figures.pop("minimum")[1:])
    return [
        Row(label, minimum, now[key][2] if key in now else "—", value, key)
        for key, (label, minimum, value) in figures.items()
    ]


def _figures(calculation: Calculation) -> dict[str, tuple[str, str, str]]:
    """Each one's label, minimum and value."""
    found = calculation.assessment
    plant = found.plant
    texts = {
        "collectors": (_("Collectors"), f"{format_number(plant.collectors)} · {format_number(plant.area_m2, 1)} m²")
    }
    for number, plane in enumerate(plant.planes, 1):
        facing = f"{format_number(plane.tilt_deg, None)}° / {format_number(plane.azimuth_deg, None)}°"
        if len(plant.planes) == 1:
            texts["facing"] = f"{_('Tilt')} / {_('Azimuth')}", facing
        else:
            label = _("Plane %(number)s") % {"number": number}
            texts[f"plane_{number}"] = label, f"{format_number(plane.collectors)} · {facing}"
    tanks = f"{format_number(plant.storage_tanks)} × " if plant.storage_tanks > 1 else ""
    texts["storage"] = _("Solar storage"), f"{tanks}{format_number(plant.storage_l / plant.storage_tanks)} l"
    texts["roof"] = _("Roof taken"), f"{format_number(roof_of(calculation), 1)} m²"
    texts["solar_fraction"] = _("Solar fraction"), format_share(found.result.solar_fraction)
    figures = {key: (label, "", value) for key, (label, value) in texts.items()}
    labels = {
        "minimum": _("Counts for HE4"),
        "pool_minimum": _("Covered pool"),
        "ordinance": _("Municipal ordinance"),
        "pool_ordinance": _("Municipal ordinance, for the pool"),
        "simulation": _("By the simulation"),
    }
    for check in found.verdict.checks:
        if check.id in labels and "missing_kwh" in check.values:
            value, limit = (float(check.values[name]) for name in ("value", "limit"))
            figures.setdefault(check.id, (labels[check.id], format_percent(limit, None), format_share(value)))
    return figures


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
    points, nearest = sizer.curve.points, sizer.explained.nearest
    areas = [point.project.plant.area_m2 for point in points]
    solar = [100 * point.result.solar_fraction for point in points]
    counted = [100 * point.verdict.achieved_fraction for point in points]
    series, rules = [charts.Series(_("Solar fraction"), solar, areas, color=charts.SUN)], []
    if nearest.verdict.method != "hourly":
        simulated = [100 * point.project.simulation.solar_fraction for point in points]
        series.append(charts.Series(_("By the simulation"), simulated, areas, kind="dashed", color=charts.MUTED))
    if nearest.check("ordinance"):
        least = 100 * nearest.figure("ordinance", "limit")
        rules.append(charts.Rule(_("Municipal ordinance"), y=least, color=charts.VIOLET))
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
