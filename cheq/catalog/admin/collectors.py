"""The collector catalogue's pages."""

from typing import Any

from django.contrib import admin
from django.utils.translation import gettext_lazy as _

from cheq.catalog.admin.transfer import TableAdmin
from cheq.catalog.imports.collectors import EXPORT_HEADER, collector_rows, plan_collectors, read_collectors
from cheq.catalog.imports.plans import Plan
from cheq.catalog.models import Collector
from cheq.catalog.usage import collector_users


@admin.register(Collector)
class CollectorAdmin(TableAdmin):
    list_display = ("__str__", "area_m2", "reference_area", "optical", "linear", "quadratic", "listed")
    list_filter = ("listed", "kind", "evidence")
    search_fields = ("make", "model", "certificate", "id")
    readonly_fields = ("id",)
    fieldsets = (
        (None, {"fields": ("make", "model", "kind", "listed", "id")}),
        (_("Areas"), {"fields": ("reference_area", "area_m2", "gross_area_m2")}),
        (_("Efficiency curve"), {"fields": ("eta0", "eta0_kind", "a1", "a2", "iam50", "kd", "test_flow_kg_h_m2")}),
        (_("Provenance"), {"fields": ("certificate", "evidence", "source")}),
    )
    export_header = EXPORT_HEADER
    import_template = "catalog/import_collectors.html"
    import_permissions = ("catalog.add_collector", "catalog.change_collector")

    # The zero-width space keeps Django from capitalising η0 into Η0.
    @admin.display(description="\u200bη0", ordering="eta0")
    def optical(self, collector: Collector) -> float:
        return collector.eta0

    @admin.display(description="\u200ba1 (W/m²K)", ordering="a1")
    def linear(self, collector: Collector) -> float:
        return collector.a1

    @admin.display(description="\u200ba2 (W/m²K²)", ordering="a2")
    def quadratic(self, collector: Collector) -> float:
        return collector.a2

    def export_rows(self) -> list[list[object]]:
        return collector_rows(Collector.objects.all())

    def read(self, data: bytes, options: dict[str, Any]) -> dict[str, Any]:
        return read_collectors(data)

    def plan(self, arguments: dict[str, Any]) -> Plan:
        return plan_collectors(arguments)

    def reasons_to_keep(self, rows: list[Collector]) -> list[str]:
        users = collector_users()
        reason = _("Projects that use %(name)s: %(count)d. To withdraw it, clear “Offered” instead.")
        return [reason % {"name": row, "count": users[row.id]} for row in rows if users[row.id]]
