"""The compliance report as a PDF."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import segno
from django.utils import timezone
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from cheq.catalog import lookup
from cheq.documents.exchange import file_bytes
from cheq.files.attachments import PROJECT_FILE_NAME
from cheq.projects.calculation import Calculation
from cheq.projects.presentation.findings import is_ordinance
from cheq.projects.presentation.results import Presentation
from cheq.projects.presentation.tables import Row
from cheq.projects.schema import ProjectFile
from cheq.reports.models import IssuedReport
from cheq.reports.presentation import maintenance
from cheq.reports.presentation.site_list import site_list
from cheq.schema import to_document
from cheq.ui.pdf import render_pdf

_CROWDED_FROM, _OVERFLOWS_FROM = 7, 13
"""Findings on the first page: from which its tables are set small, and from which it is full and needs no break."""
_ROWS_WITH_SIGNATURE = 5
"""Of the assumptions. They go to the signature's page with it, so that it never stands alone."""


@dataclass(frozen=True)
class Seal:
    """What marks a report as issued."""

    code: str
    url: str
    """Blank where nobody else could open it."""
    issued_at: datetime
    previous: IssuedReport | None = None
    changes: Sequence[str] = ()

    @property
    def revision(self) -> int:
        return self.previous.revision + 1 if self.previous else 1

    @property
    def qr(self) -> SafeString:
        return mark_safe(segno.make(self.url, error="m").svg_inline(border=0, omitsize=True, dark="#14283c"))


def reported_document(project: ProjectFile) -> dict[str, Any]:
    """The project as a report carries it. The prices used in sizing are the firm's own business, and stay out."""
    return {key: value for key, value in to_document(project).items() if key != "sizing"}


def signer(calculation: Calculation, firm: Any) -> tuple[str, str]:
    """The project's own technician, or else the firm's. A name never gets another person's number."""
    details = calculation.project.details
    if details.technician or details.technician_id or firm is None:
        return details.technician or "", details.technician_id or ""
    return firm.technician, firm.technician_id


def _joined(*parts: Any, between: str = " · ") -> str:
    return between.join(str(part) for part in parts if part)


def project_rows(calculation: Calculation, firm: Any) -> list[Row]:
    details = calculation.project.details
    location = _joined(details.address, calculation.place.municipality, between=", ")
    cadastre = details.cadastral_reference and f"{_('Cadastral reference')} {details.cadastral_reference}"
    return [
        (_("Project name"), calculation.project.name or _("Untitled")),
        (_("Location"), _joined(location, cadastre)),
        (_("Owner or developer"), _joined(details.owner, details.owner_id)),
        (_("Technician who signs"), _joined(*signer(calculation, firm))),
    ]


def _is_unproven(shown: Presentation) -> bool:
    """Whether nothing in HE4 fails the plant but a method that cannot judge it."""
    failed = [check for check in shown.verdict.checks if check.status == "fail" and not is_ordinance(check)]
    return bool(failed) and all(check.id in ("method_range", "pool_method_range") for check in failed)


def report_pdf(
    calculation: Calculation, firm: Any = None, seal: Seal | None = None, *, without_advice: bool = False
) -> bytes:
    """Without a seal it is a draft, and says so on every page."""
    shown, found = Presentation(calculation), calculation.assessment
    technician, technician_id = signer(calculation, firm)
    assumed = shown.tables["assumptions"]
    split = max(len(assumed) - _ROWS_WITH_SIGNATURE, 0) // 2 * 2  # Even, so that the stripes run on.
    lines = len(shown.required_checks) + len(shown.bearing) + len(shown.failures) // 2
    context = {
        "shown": shown,
        "name": calculation.project.name or _("Untitled"),
        "firm": firm,
        "seal": seal,
        "date": seal.issued_at if seal else timezone.now(),
        "unproven": _is_unproven(shown),
        "crowded": lines >= _CROWDED_FROM,
        "overflows": lines >= _OVERFLOWS_FROM,
        "project_rows": project_rows(calculation, firm),
        "technician": technician,
        "technician_id": technician_id,
        "first_assumptions": assumed[:split],
        "last_assumptions": assumed[split:],
        "site_list": site_list(calculation),
        "plans": maintenance.plans(found),
        "plans_introduction": maintenance.introduction(found),
        "advice": [] if without_advice else shown.advice,
        "credits": [credit for credit in lookup.data_credits() if shown.solar or "Solar Keymark" not in credit],
    }
    project_file = file_bytes(reported_document(calculation.project))
    return render_pdf("reports/report.html", context, {PROJECT_FILE_NAME: project_file})
