"""What other apps' pages show of reports, and words for the keys in an issued report's summary."""

from typing import Any

from django import template
from django.http import HttpRequest

from cheq.accounts.ownership import owned
from cheq.projects.calculation import Calculation
from cheq.projects.models import Project
from cheq.projects.presentation.results import STATUS_WORDS
from cheq.projects.schema.project import BASES, EDITIONS, SYSTEMS
from cheq.reports.issuing import changes_since, reports_of
from cheq.reports.models import ReportCopy

register = template.Library()


@register.filter
def in_words(key: str) -> str:
    return str((STATUS_WORDS | EDITIONS | BASES | SYSTEMS).get(key, key))


@register.simple_tag
def has_reports(request: HttpRequest) -> bool:
    return owned(request, ReportCopy).exists()


@register.simple_tag
def report_history(project: Project, calculation: Calculation | None) -> dict[str, Any] | None:
    """What ``reports/history.html`` draws, or ``None`` while nothing has been issued."""
    reports = list(reports_of(project))
    return {"reports": reports, "changes": changes_since(reports[0], calculation)} if reports else None
