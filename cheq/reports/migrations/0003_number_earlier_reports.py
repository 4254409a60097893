from collections import defaultdict
from typing import Any

from django.db import migrations
from django.db.models import F


def number_reports(apps: Any, schema_editor: Any) -> None:
    """In the order of issue, within each project that still exists. Their PDFs and figures are untouched."""
    alias = schema_editor.connection.alias
    copies = apps.get_model("reports", "ReportCopy").objects.using(alias).exclude(project=None)
    reports = apps.get_model("reports", "IssuedReport").objects.using(alias)
    reports.update(series=F("code"))
    codes = defaultdict(list)
    for project, code in copies.order_by("created_at").values_list("project", "report"):
        codes[project].append(code)
    for first, *later in codes.values():
        for revision, code in enumerate(later, 2):
            reports.filter(pk=code).update(series=first, revision=revision)


class Migration(migrations.Migration):
    dependencies = [("reports", "0002_revisions")]
    operations = [migrations.RunPython(number_reports, migrations.RunPython.noop)]
