"""What other apps' pages show of reports, and an issued report's public figures."""

from collections.abc import Iterable
from typing import Any

from django import template
from django.db.models import Exists, Max, OuterRef, Subquery
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _

from cheq.accounts.ownership import owned
from cheq.projects.calculation import Calculation
from cheq.projects.models import Project, last_change
from cheq.projects.presentation.results import STATUS_WORDS
from cheq.projects.presentation.tables import Row
from cheq.reports.issuing import changes_since, reports_of
from cheq.reports.models import IssuedReport, ReportCopy
from cheq.reports.presentation import caveats, public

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


@register.filter
def caution_subjects(report: IssuedReport) -> list[str]:
    return caveats.subjects(report.summary.get("cautions", ()))


@register.simple_tag
def has_reports(request: HttpRequest) -> bool:
    return owned(request, ReportCopy).exists()


@register.simple_tag
def with_marks(request: HttpRequest, projects: Iterable[Project]) -> list[tuple[Project, bool, int | None, str]]:
    """Each project, whether its verdict may be stale, its last report's revision, and what tells it from a namesake."""
    listed = list(projects)
    rows = Project.objects.filter(pk__in=[project.pk for project in listed]).values_list("pk")
    older = owned(request, Project).filter(
        name=OuterRef("name"), place=OuterRef("place"), system=OuterRef("system"), created_at__lt=OuterRef("created_at")
    )
    rows = rows.annotate(last=Max("reports__report__revision"), change=Subquery(last_change()), twin=Exists(older))
    marks: dict[Any, Any] = {row[0]: row[1:] for row in rows}
    found = ((one, *marks[one.pk]) for one in listed if one.pk in marks)
    return [(one, one.verdict_may_be_stale(edit), last, _added(one) if twin else "") for one, last, edit, twin in found]


def _added(project: Project) -> str:
    when = timezone.localtime(project.created_at).strftime("%d/%m/%Y %H:%M")
    return _("Repeated name: this one was added later, on %(date)s") % {"date": when}


@register.simple_tag
def report_history(project: Project, calculation: Calculation | None) -> dict[str, Any] | None:
    """What ``reports/history.html`` draws, or ``None`` while nothing has been issued."""
    reports = list(reports_of(project))
    return {"reports": reports, "changes": changes_since(reports[0], calculation)} if reports else None
