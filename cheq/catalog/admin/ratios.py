"""The pages of the municipalities' irradiation ratios."""

from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from cheq.catalog.admin.base import CatalogForm
from cheq.catalog.admin.transfer import TableAdmin
from cheq.catalog.imports.places import Gazetteer, PlaceError
from cheq.catalog.imports.plans import Plan
from cheq.catalog.models import IrradiationRatio, Municipality
from cheq.catalog.ratio_files import EXPORT_HEADER, capital_fault, plan_ratios, ratio_rows, read_ratios
from cheq.catalog.search import ranked_municipalities


class RatioForm(CatalogForm):
    def clean(self) -> dict[str, Any]:
        data = super().clean()
        town = data.get("municipality") if self.is_new else self.instance.municipality
        if town and "ratio" in data and (fault := capital_fault(town, data["ratio"])):
            self.add_error("ratio", fault)
        return data


class _TownField(forms.CharField):
    def clean(self, value: Any) -> Municipality:
        try:
            return Gazetteer().municipality(super().clean(value))
        except PlaceError as error:
            raise forms.ValidationError(str(error)) from error


@admin.register(IrradiationRatio)
class RatioAdmin(TableAdmin):
    form = RatioForm
    fields = list_display = ("municipality", "ratio")
    list_select_related = ("municipality__province",)
    ordering = ("-municipality__population", "pk")
    search_fields = ("municipality__name",)
    export_header = EXPORT_HEADER
    import_template = "catalog/import_ratios.html"
    import_permissions = ("catalog.add_irradiationratio", "catalog.change_irradiationratio")

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        if db_field.is_relation:
            return _TownField(label=_("Municipality"), max_length=150, help_text=_("Its name or its INE code."))
        return super().formfield_for_dbfield(db_field, request, **kwargs)

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return ("municipality",) if obj else ()

    def matching(self, text: str) -> QuerySet:
        return ranked_municipalities(text)

    def export_rows(self) -> list[list[object]]:
        return ratio_rows()

    def read(self, data: bytes, options: dict[str, Any]) -> dict[str, Any]:
        return read_ratios(data)

    def plan(self, arguments: dict[str, Any]) -> Plan:
        return plan_ratios(arguments)
