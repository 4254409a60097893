"""What every catalogue page shares: numbers as people type them, a history, and no silent overwriting."""

import re
from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.admin.utils import unquote
from django.db import models, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.http import urlencode
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from cheq.catalog import history
from cheq.catalog.imports.plans import digest_of
from cheq.catalog.models import limits_of
from cheq.ui.fields import NumberField
from cheq.ui.numbers import format_number


def number_field(limits: tuple[float, float], **kwargs: Any) -> NumberField:
    """A quantity that runs into the thousands is never given to three decimals, so ``1.500`` is 1500 there."""
    low, high = limits
    message = _("Must be between %(low)s and %(high)s.") % {
        "low": format_number(low, None),
        "high": format_number(high, None),
    }
    messages = dict.fromkeys(("min_value", "max_value"), message)
    return NumberField(min_value=low, max_value=high, thousands=high > 1000, error_messages=messages, **kwargs)


def stored(row: models.Model) -> Any:
    """The row as the database has it, or ``None`` if it is new."""
    return None if row._state.adding else type(row)._default_manager.filter(pk=row.pk).first()


class CatalogForm(forms.ModelForm):
    seen = forms.CharField(required=False, widget=forms.HiddenInput)
    """The state of the row that the page was drawn from."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.is_new = self.instance._state.adding
        self.initial["seen"] = "" if self.is_new else digest_of(history.snapshot(self.instance).items())

    def clean(self) -> dict[str, Any]:
        super().clean()
        if self.cleaned_data.get("seen") not in ("", None, self.initial["seen"]):
            self.data = self.data.copy()  # type: ignore[attr-defined]
            self.data["seen"] = self.initial["seen"]  # type: ignore[index]
            self.add_error(
                None,
                _(
                    "Someone changed this record after you opened it; its history shows how. Nothing was saved. "
                    "Save again to replace their values with yours."
                ),
            )
        return self.cleaned_data


class ListAdmin(admin.ModelAdmin):
    show_facets = admin.ShowFacets.NEVER

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"title": capfirst(self.opts.verbose_name_plural)})


class CatalogAdmin(ListAdmin):
    form = CatalogForm
    change_form_template = "catalog/change_form.html"

    def formfield_for_dbfield(self, db_field: models.Field, request: HttpRequest, **kwargs: Any) -> Any:
        if isinstance(db_field, models.FloatField):
            words = {"label": capfirst(db_field.verbose_name), "help_text": db_field.help_text}
            return number_field(limits_of(db_field), required=not db_field.blank, **words)
        if isinstance(db_field, models.ForeignKey):
            return db_field.formfield(**kwargs)
        return super().formfield_for_dbfield(db_field, request, **kwargs)

    def get_object(self, request: HttpRequest, object_id: str, from_field: str | None = None) -> Any:
        """While a form is being saved its row is locked, so that two saves are compared one after the other."""
        if request.method == "POST" and transaction.get_connection().in_atomic_block and object_id.isprintable():
            list(self.model._default_manager.select_for_update().filter(pk=object_id).values_list("pk"))
        return super().get_object(request, object_id, from_field)

    def save_model(self, request: HttpRequest, obj: models.Model, form: Any, change: bool) -> None:
        before = stored(obj)
        obj.save()
        history.record(before, obj, request.user.get_username())

    def delete_model(self, request: HttpRequest, obj: models.Model) -> None:
        history.record(obj, None, request.user.get_username())
        obj.delete()

    @transaction.atomic
    def delete_queryset(self, request: HttpRequest, queryset: models.QuerySet) -> None:
        for row in queryset:
            self.delete_model(request, row)

    def matching(self, text: str) -> models.QuerySet | None:
        """Rows with the keys that a search finds, where the users' own search is better than ``search_fields``."""
        return None

    def get_search_results(self, request: HttpRequest, queryset: Any, search_term: str) -> tuple[Any, bool]:
        if search_term.strip() and (found := self.matching(search_term)) is not None:
            return queryset.filter(pk__in=found.order_by().values("pk")), False
        return super().get_search_results(request, queryset, search_term)

    def reasons_to_keep(self, rows: list[Any]) -> list[str]:
        """Why some of these rows cannot be deleted."""
        return []

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        rows, counts, permissions, protected = super().get_deleted_objects(objs, request)
        return rows, counts, permissions, [*protected, *self.reasons_to_keep(list(objs))]

    def history_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> HttpResponse:
        """A dataset's history includes its stations', whose keys begin with its own."""
        query = urlencode({"row_key__regex": f"^{re.escape(unquote(object_id))}(:|$)"})
        return redirect(f"{reverse('admin:catalog_change_changelist')}?{query}")
