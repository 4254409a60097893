"""What other apps' pages show of reports, and an issued report's public figures."""

from collections.abc import Iterable
from typing import Any

from django import template
from django.db.models import Max, Subquery
from django.http import HttpRequest

from cheq.accounts.ownership import owned
from cheq.projects.calculation import Calculation
from cheq.projects.models import Project, last_change
from cheq.projects.presentation.results import STATUS_WORDS
from cheq.projects.presentation.tables import Row
from cheq.reports.issuing import changes_since, reports_of
from cheq.reports.models import IssuedReport, ReportCopy
from cheq.reports.presentation import public

register = template.Library()


@register.filter
def in_words(status: str) -> str:
    return str(STATUS_WORDS[status])


@register.filter
def headline(report: IssuedReport) -> dict[str, Any]:
    return dict(zip(("name", "achieved", "required"), public.headline(report.summary), strict=True))


@register.filter
def public_rows(report: IssuedReport) -> list[Row]:
    return list(public.rows(report.summary))


@register.simple_tag
def has_reports(request: HttpRequest) -> bool:
    return owned(request, ReportCopy).exists()


@register.simple_tag
def with_marks(projects: Iterable[Project]) -> list[tuple[Project, bool, int | None]]:
    """Each project, whether its verdict may be stale, and its last report's revision."""
    listed = list(projects)
    rows = Project.objects.filter(pk__in=[project.pk for project in listed]).values_list("pk")
    marks = {
        pk: rest for pk, *rest in rows.annotate(last=Max("reports__report__revision"), change=Subquery(last_change()))
    }
    return [(one, one.verdict_may_be_stale(marks[one.pk][1]), marks[one.pk][0]) for one in listed if one.pk in marks]


@register.simple_tag
def report_history(project: Project, calculation: Calculation | None) -> dict[str, Any] | None:
    """What ``reports/history.html`` draws, or ``None`` while nothing has been issued."""
    reports = list(reports_of(project))
    return {"reports": reports, "changes": changes_since(reports[0], calculation)} if reports else None
