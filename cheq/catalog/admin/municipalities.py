"""The municipalities' pages. One may be corrected or added, but never deleted: projects store its code."""

import re
from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext as _

from cheq.catalog.admin.base import CatalogAdmin, CatalogForm
from cheq.catalog.models import Municipality, Province
from cheq.catalog.search import ranked_municipalities

_PROVINCE_SPAN_DEG = 2.5
"""No municipality lies this far from its capital, in latitude or in longitude."""


class MunicipalityForm(CatalogForm):
    def clean_code(self) -> str:
        code = self.cleaned_data["code"]
        province = Province.objects.filter(pk=code[:2]).first()
        if province is None or not re.fullmatch(r"[0-9]{5}", code):
            raise forms.ValidationError(_("An INE code has five figures, and begins with that of its province."))
        self.instance.province = province
        return code

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        if self.instance.province_id:
            capital = Municipality.objects.get(pk=self.instance.province.capital_code)
            for key in ("latitude", "longitude"):
                if key in data and abs(data[key] - getattr(capital, key)) > _PROVINCE_SPAN_DEG:
                    self.add_error(key, _("This is far outside the province. Check the figure and its sign."))
        return data


@admin.register(Municipality)
class MunicipalityAdmin(CatalogAdmin):
    form = MunicipalityForm
    fields = ("code", "name", "other_names", "latitude", "longitude", "altitude_m", "population")
    list_display = ("name", "province", "code", "altitude_m", "population")
    list_select_related = ("province",)
    ordering = ("-population", "code")
    search_fields = ("name",)

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return ("code",) if obj else ()

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def matching(self, text: str) -> QuerySet:
        return ranked_municipalities(text)
