"""Issuing a report, and telling when a project has moved on from it."""

import hashlib
import json
import math
from dataclasses import asdict, replace
from typing import Any, Literal

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import get_language

import cheq
from cheq.problems import InvalidInputError
from cheq.projects.calculation import Calculation
from cheq.projects.models import Project
from cheq.projects.result_json import result_json
from cheq.projects.schema import ProjectFile
from cheq.reports.models import IssuedReport, ReportCopy, new_code
from cheq.reports.rendering import Seal, report_pdf, reported_document, signer
from cheq.schema import validate

SNAPSHOT_FORMAT = "cheq-report/1"
_FIRM_FIELDS = ("name", "tax_id", "address", "phone", "email")


def reports_of(project: Project) -> QuerySet[ReportCopy]:
    """The latest first."""
    return project.reports.select_related("report").defer("pdf", "snapshot").order_by("-created_at")


def snapshot(calculation: Calculation, firm: Any) -> dict[str, Any]:
    """Everything that went into a report and came out of it."""
    rules, dataset = calculation.rules, calculation.place.dataset
    factors = {"/".join(key): factor for key, factor in rules.energy_factors.items()}
    letterhead = {name: getattr(firm, name) for name in _FIRM_FIELDS} if firm else {}
    frozen = {
        "format": SNAPSHOT_FORMAT,
        "program_version": cheq.__version__,
        "language": get_language(),
        "project": reported_document(calculation.project),
        "dataset": {"name": dataset.name, "source": dataset.source, "licence": dataset.licence},
        "collector": asdict(calculation.assessment.plant.collector),
        "rules": asdict(replace(rules, energy_factors=factors)),  # type: ignore[arg-type]
        "result": result_json(calculation),
        "firm": letterhead | ({"logo_sha256": hashlib.sha256(firm.logo_png).hexdigest()} if firm else {}),
        "technician": signer(calculation, firm),
    }
    return json.loads(json.dumps(frozen, allow_nan=False))


def _summary(calculation: Calculation) -> dict[str, Any]:
    """The public figures. Nothing here is text that the user typed."""
    found = calculation.assessment
    verdict, pool = found.verdict, found.pool
    return {
        "status": verdict.status,
        "regulation": found.spec.regulation,
        "rules_verified": calculation.rules.verified,
        "method": verdict.method,
        "own_fit": found.result.own_fit,
        "methods_disagree": found.methods_disagree,
        "required_fraction": verdict.required_fraction,
        "achieved_fraction": verdict.achieved_fraction,
        "solar_fraction": found.result.solar_fraction,
        "province": calculation.place.municipality.province.name,
        "system": found.spec.system,
        "litres_day_60c": found.demand.litres_day_60c,
        "collectors": found.plant.collectors,
        "collector_certified": found.plant.collector.certified,
        "area_m2": found.plant.area_m2,
        "storage_l": found.plant.storage_l,
        "pool_required_fraction": pool.verdict.required_fraction if pool else None,
        "pool_achieved_fraction": pool.verdict.achieved_fraction if pool else None,
    }


def issue(request: HttpRequest, project: Project, calculation: Calculation) -> ReportCopy:
    """Freeze a calculation of the project under a new code. If its last report is just the same, that one is given."""
    firm = getattr(project.owner, "firm", None)
    frozen = snapshot(calculation, firm)
    if same := _last_if_same(project, frozen):
        return same
    code = new_code()
    path = reverse("reports:verify", args=[code])
    url = settings.PUBLIC_URL + path if settings.PUBLIC_URL else request.build_absolute_uri(path)
    seal = Seal(code, url, timezone.now())
    pdf = report_pdf(calculation, firm, seal)  # Slow, so no lock is held yet.
    with transaction.atomic():
        # The project may have been deleted, or have passed to an account, in the meantime.
        still = Project.objects.select_for_update().defer("data").filter(pk=project.pk).first()
        if same := _last_if_same(project, frozen):
            return same
        report = IssuedReport.objects.create(
            code=code,
            issued_at=seal.issued_at,
            program_version=cheq.__version__,
            summary=_summary(calculation),
            pdf_sha256=hashlib.sha256(pdf).hexdigest(),
        )
        holder = still or project
        return ReportCopy.objects.create(
            report=report,
            project=still,
            owner_id=holder.owner_id,
            visitor=holder.visitor,
            name=calculation.project.name or "",
            snapshot=frozen,
            pdf=pdf,
        )


def _last_if_same(project: Project, frozen: dict[str, Any]) -> ReportCopy | None:
    last = reports_of(project).first()
    return last if last and last.snapshot == frozen else None


def _figures(result: dict[str, Any]) -> list[float]:
    verdicts = [result["verdict"], *([result["pool"]["verdict"]] if "pool" in result else [])]
    figures = [verdict[key] for verdict in verdicts for key in ("complies", "required_fraction", "achieved_fraction")]
    climate = [value for key in sorted(result["climate"]) for value in result["climate"][key]]
    return [*figures, result["demand"]["litres_day_60c"], *climate]


def changes_since(copy: ReportCopy, calculation: Calculation | None) -> Literal["project", "data"] | None:
    """Whether the project was edited after a report, or else the data or the program now give other figures."""
    try:
        # Read again, so that a field which a later version adds with its default is no change.
        reported = reported_document(validate(ProjectFile, copy.snapshot["project"]))
    except InvalidInputError:
        return "project"
    if calculation is None or reported != reported_document(calculation.project):
        return "project"
    then, now = _figures(copy.snapshot["result"]), _figures(result_json(calculation))
    return None if all(math.isclose(a, b, abs_tol=1e-6) for a, b in zip(then, now, strict=True)) else "data"
