"""The compliance report as a PDF."""

from dataclasses import dataclass
from datetime import datetime
from itertools import groupby
from typing import Any

import segno
from django.utils import timezone
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from cheq.catalog import lookup
from cheq.documents.exchange import file_bytes
from cheq.files.attachments import PROJECT_FILE_NAME
from cheq.projects.calculation import Calculation
from cheq.projects.presentation.results import Presentation
from cheq.projects.schema import ProjectFile
from cheq.reports.presentation.site_list import site_list
from cheq.schema import to_document
from cheq.ui.pdf import render_pdf

TWICE_YEARLY_FROM_M2 = 20.0
"""HE4 2013 §5.2 leaves exactly 20 m² unassigned; it takes the shorter interval."""


@dataclass(frozen=True)
class Seal:
    """What marks a report as issued."""

    code: str
    url: str
    issued_at: datetime

    @property
    def qr(self) -> SafeString:
        return mark_safe(segno.make(self.url, error="m").svg_inline(border=0, omitsize=True, dark="#14283c"))


def _interval(months: int | None) -> str:
    return ngettext("%(count)s month", "%(count)s months", months) % {"count": months} if months else ""


def _plans(calculation: Calculation) -> dict[str, list[tuple[str, list[str]]]]:
    """For each plan, a row a subsystem with a line for each task."""
    plans: dict[str, list[tuple[str, list[str]]]] = {}
    tasks = lookup.maintenance_plan(calculation.project.regulation)
    for (plan, system), group in groupby(tasks, key=lambda task: (task.plan, task.system)):
        sentences = [
            f"{task.item}: {task.task[:1].lower()}{task.task[1:].rstrip('.')}"
            + (f" ({_interval(task.interval_months)})." if task.interval_months else ".")
            for task in group
        ]
        plans.setdefault(plan, []).append((system, sentences))
    return plans


def reported_document(project: ProjectFile) -> dict[str, Any]:
    """The project as a report carries it. The prices used in sizing are the firm's own business, and stay out."""
    return {key: value for key, value in to_document(project).items() if key != "sizing"}


def signer(calculation: Calculation, firm: Any) -> tuple[str, str]:
    """The project's own technician, or else the firm's. A name never gets another person's number."""
    details = calculation.project.details
    if details.technician or details.technician_id or firm is None:
        return details.technician or "", details.technician_id or ""
    return firm.technician, firm.technician_id


def report_pdf(calculation: Calculation, firm: Any = None, seal: Seal | None = None) -> bytes:
    """Without a seal it is a draft, and says so on every page."""
    shown = Presentation(calculation)
    technician, technician_id = signer(calculation, firm)
    context = {
        "shown": shown,
        "name": calculation.project.name or _("Untitled"),
        "firm": firm,
        "seal": seal,
        "date": seal.issued_at if seal else timezone.now(),
        "technician": technician,
        "technician_id": technician_id,
        "site_list": site_list(calculation),
        "plans": _plans(calculation),
        "twice_yearly": round(shown.plant.area_m2, 9) >= TWICE_YEARLY_FROM_M2,
        "credits": lookup.data_credits(),
    }
    project_file = file_bytes(reported_document(calculation.project))
    return render_pdf("reports/report.html", context, {PROJECT_FILE_NAME: project_file})
