"""The heat pump catalogue's pages."""

from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from cheq.catalog.admin.base import CatalogForm
from cheq.catalog.admin.transfer import TableAdmin
from cheq.catalog.heat_pump_files import EXPORT_HEADER, heat_pump_rows, plan_heat_pumps, read_heat_pumps
from cheq.catalog.heat_pumps import named_heat_pumps, ranked_heat_pumps
from cheq.catalog.imports.plans import Plan
from cheq.catalog.models import HeatPump
from cheq.catalog.usage import heat_pump_users


class HeatPumpForm(CatalogForm):
    def clean(self) -> dict[str, Any]:
        data = super().clean()
        namesakes = named_heat_pumps(HeatPump.name_of(data)) if {"make", "model"} <= data.keys() else []
        if any(other.pk != self.instance.pk for other in namesakes):
            self.add_error("variant", _("Another heat pump has this name. Give it a variant."))
        return data


@admin.register(HeatPump)
class HeatPumpAdmin(TableAdmin):
    form = HeatPumpForm
    list_display = ("__str__", "source", "load_profile", "cop_average", "listed")
    list_filter = ("listed", "kind", "source", "load_profile")
    search_fields = ("make", "model")
    readonly_fields = ("id",)
    fieldsets = (
        (None, {"fields": ("make", "model", "variant", "kind", "listed", "id")}),
        (
            "EN 16147",
            {"fields": ("source", "cop_average", "cop_warmer", "cop_colder", "reference_temp_c", "load_profile")},
        ),
        (_("More from the data sheet"), {"fields": ("mixed_water_40c_l", "standby_w", "certified_on")}),
    )
    export_header = EXPORT_HEADER
    import_template = "catalog/import_heat_pumps.html"
    import_permissions = ("catalog.add_heatpump", "catalog.change_heatpump")

    def matching(self, text: str) -> QuerySet:
        return ranked_heat_pumps(text)

    def export_rows(self) -> list[list[object]]:
        return heat_pump_rows()

    def read(self, data: bytes, options: dict[str, Any]) -> dict[str, Any]:
        return read_heat_pumps(data)

    def plan(self, arguments: dict[str, Any]) -> Plan:
        return plan_heat_pumps(arguments)

    def reasons_to_keep(self, rows: list[HeatPump]) -> list[str]:
        users = heat_pump_users()
        reason = _("Projects that use %(name)s: %(count)d. To withdraw it, clear “Offered” instead.")
        return [reason % {"name": row, "count": users[row.id]} for row in rows if users[row.id]]
