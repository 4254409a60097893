"""Issuing a report, and telling when a project has moved on from it."""

import hashlib
import ipaddress
import json
from dataclasses import asdict, replace
from typing import Any, Literal
from urllib.parse import urlsplit

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import get_language

import cheq
from cheq.projects.calculation import Calculation
from cheq.projects.models import Project
from cheq.projects.result_json import result_json
from cheq.reports.models import IssuedReport, ReportCopy, new_code
from cheq.reports.presentation import public
from cheq.reports.presentation.changes import changes, comparable, same_figures
from cheq.reports.rendering import Seal, report_pdf, reported_document, signer

SNAPSHOT_FORMAT = "cheq-report/1"
_FIRM_FIELDS = ("name", "tax_id", "address", "phone", "email")


def reports_of(project: Project) -> QuerySet[ReportCopy]:
    """The latest first."""
    return project.reports.select_related("report").defer("pdf", "snapshot").order_by("-report__revision")


def snapshot(calculation: Calculation, firm: Any, without_advice: bool = False) -> dict[str, Any]:
    """Everything that went into a report and came out of it."""
    rules, dataset, plant = calculation.rules, calculation.place.dataset, calculation.assessment.plant
    factors = {"/".join(key): factor for key, factor in rules.energy_factors.items()}
    letterhead = {name: getattr(firm, name) for name in _FIRM_FIELDS} if firm else {}
    frozen = {
        "format": SNAPSHOT_FORMAT,
        "program_version": cheq.__version__,
        "language": get_language(),
        "project": reported_document(calculation.project),
        "dataset": {"name": dataset.name, "source": dataset.source, "licence": dataset.licence},
        "collector": asdict(plant.collector) if plant.collectors else None,
        "rules": asdict(replace(rules, energy_factors=factors)),  # type: ignore[arg-type]
        "result": result_json(calculation),
        "firm": letterhead | ({"logo_sha256": hashlib.sha256(firm.logo_png).hexdigest()} if firm else {}),
        "technician": signer(calculation, firm),
        **({"without_advice": True} if without_advice else {}),
    }
    return json.loads(json.dumps(frozen, allow_nan=False))


def public_url(request: HttpRequest, path: str) -> str:
    """Blank on a loopback address, which nobody else can open."""
    url = settings.PUBLIC_URL + path if settings.PUBLIC_URL else request.build_absolute_uri(path)
    host = (urlsplit(url).hostname or "").rstrip(".")
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return "" if f".{host}".endswith(".localhost") else url
    return "" if address.is_loopback or address.is_unspecified else url


def issue(request: HttpRequest, project: Project, calculation: Calculation, without_advice: bool = False) -> ReportCopy:
    """Freeze a calculation as the project's next revision. If its last report is just the same, that one is given."""
    firm = getattr(project.owner, "firm", None)
    frozen = snapshot(calculation, firm, without_advice)
    project.remember(calculation.assessment.verdict.status)
    while True:
        last = reports_of(project).first()
        if last and last.snapshot == frozen:
            return last
        code = new_code()
        url = public_url(request, reverse("reports:verify", args=[code]))
        seal = Seal(
            code, url, timezone.now(), last.report if last else None, changes(last.snapshot, frozen) if last else ()
        )
        pdf = report_pdf(calculation, firm, seal, without_advice=without_advice)  # Slow, so no lock is held yet.
        with transaction.atomic():
            # The project may have been deleted, or have passed to an account, in the meantime.
            still = Project.objects.select_for_update().defer("data").filter(pk=project.pk).first()
            if still and reports_of(project).first() != last:
                continue  # Another report took this revision's number.
            report = IssuedReport.objects.create(
                code=code,
                issued_at=seal.issued_at,
                program_version=cheq.__version__,
                summary=public.summary(calculation),
                pdf_sha256=hashlib.sha256(pdf).hexdigest(),
                revision=seal.revision,
                series=seal.previous.series if seal.previous else code,
            )
            holder = still or project
            return ReportCopy.objects.create(
                report=report,
                project=still,
                owner_id=holder.owner_id,
                visitor=holder.visitor,
                name=calculation.project.name or "",
                snapshot=frozen,
                changes=list(seal.changes),
                pdf=pdf,
            )


def changes_since(copy: ReportCopy, calculation: Calculation | None) -> Literal["project", "data"] | None:
    """Whether the project was edited after a report, or else the data or the program now give other figures."""
    if calculation is None:
        return "project"
    if comparable(copy.snapshot["project"]) != comparable(reported_document(calculation.project)):
        return "project"
    return None if same_figures(copy.snapshot["result"], result_json(calculation)) else "data"
