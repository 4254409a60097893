"""The regulation's tables, each edited whole in one grid."""

from typing import Any, NamedTuple

from django import forms
from django.contrib import admin, messages
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from cheq.catalog import shipped
from cheq.catalog.admin.base import CatalogAdmin, CatalogForm, number_field
from cheq.catalog.models import RuleTable
from cheq.catalog.rule_checks import in_order, table_faults
from cheq.catalog.rules import KINDS, RuleColumn
from cheq.catalog.usage import uses_in_projects
from solarcore._shipped.rules import Row

_SPARE_ROWS = 2


class _GridRow(NamedTuple):
    cells: list[Any]
    """Fields, and the text of what is fixed."""
    remove: forms.BoundField | None


def _cell_field(column: RuleColumn) -> forms.Field:
    if column.choices:
        return forms.ChoiceField(choices=[("", ""), *column.choices], required=False)
    if column.limits is None:
        return forms.CharField(max_length=200, required=False, widget=forms.TextInput({"class": "words"}))
    field = number_field(column.limits, required=False)
    if column.key.endswith("_pct"):
        advice = _("Type a percentage as 60, not as 0.6.")
        field.error_messages["min_value"] = f"{field.error_messages['min_value']} {advice}"
    return field


class RuleTableForm(CatalogForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.kind, self.before = KINDS[self.instance.kind], self.instance.rows
        self.grows = self.kind.shape != "fixed"
        self.shown: list[Row] = [*self.before, *([{}] * _SPARE_ROWS if self.grows else [])]
        self.unverified, remove = False, _("Remove")
        for index, row in enumerate(self.shown):
            row_name = _("Row %(row)d") % {"row": index + 1}
            for column in self.kind.columns:
                if not column.fixed:
                    self._add(f"r{index}_{column.key}", _cell_field(column), f"{row_name}, {column.label}")
                    self.initial[f"r{index}_{column.key}"] = row.get(column.key)
            if self.grows and row:
                self._add(f"r{index}_remove", forms.BooleanField(required=False), f"{row_name}, {remove}")

    def _add(self, name: str, field: forms.Field, label: str) -> None:
        field.widget.attrs["aria-label"] = label
        self.fields[name] = field

    def grid(self) -> list[_GridRow]:
        return [
            _GridRow(
                [
                    dict(column.choices).get(row[column.key], row[column.key])
                    if column.fixed
                    else self[f"r{index}_{column.key}"]
                    for column in self.kind.columns
                ],
                self[f"r{index}_remove"] if self.grows and row else None,
            )
            for index, row in enumerate(self.shown)
        ]

    def _row(self, index: int) -> Row | None:
        """``None`` for a row that is removed or left blank."""
        data, cells = self.cleaned_data, {column: f"r{index}_{column.key}" for column in self.kind.columns}
        is_blank = all(data.get(name, 0) in (None, "") for name in cells.values())
        if self.grows and (is_blank or data.get(f"r{index}_remove")):
            return None
        row = {}
        for column, name in cells.items():
            value = self.shown[index][column.key] if column.fixed else data.get(name)
            if name in data and value in (None, "") and not column.optional:
                self.add_error(name, _("The value is missing."))
            elif column.whole and value is not None:
                if value != int(value):
                    self.add_error(name, _("Type a whole number."))
                value = int(value)
            row[column.key] = value
        return row

    def clean(self) -> dict[str, Any]:
        data, table = super().clean(), self.instance
        rows = [row for index in range(len(self.shown)) if (row := self._row(index))]
        if self.errors:
            return data
        rows = in_order(table.kind, rows)
        in_use = uses_in_projects(table.edition) if table.kind == "uses" else set()
        for fault in table_faults(table.kind, rows, self.before, in_use):
            self.add_error(None, fault)
        # The mark vouched for the old figures.
        if rows != self.before and table.verified and data["verified"]:
            self.unverified, data["verified"] = True, False
        table.rows = rows
        return data


@admin.register(RuleTable)
class RuleTableAdmin(CatalogAdmin):
    form = RuleTableForm
    fields = ("source", "verified")
    list_display = ("title", "edition", "source", "verified", "as_shipped")
    list_filter = ("edition", "verified")
    ordering = ("-edition", "source", "key")
    actions = ("mark_verified", "restore")
    change_form_template = "catalog/rule_table_form.html"

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        if form and form.unverified:
            warning = _("The table changed, so it is no longer marked as verified. Check it, then mark it again.")
            messages.warning(request, warning)

    @admin.display(description=_("rule table"))
    def title(self, table: RuleTable) -> str:
        return str(KINDS[table.kind].title)

    @admin.display(description=_("Contents"))
    def as_shipped(self, table: RuleTable) -> str:
        return str(_("As shipped") if shipped.is_as_shipped(table.key, table.rows) else _("Edited"))

    @admin.action(description=_("Mark as verified against the legal text"), permissions=["change"])
    @transaction.atomic
    def mark_verified(self, request: HttpRequest, tables: QuerySet[RuleTable]) -> None:
        for table in tables:
            table.verified = True
            self.save_model(request, table, None, True)
        messages.success(request, _("The tables were marked as verified."))

    @admin.action(description=_("Restore the shipped values"), permissions=["change"])
    @transaction.atomic
    def restore(self, request: HttpRequest, tables: QuerySet[RuleTable]) -> None:
        for table in tables:
            values = shipped.rule_tables()[table.key]
            in_use = uses_in_projects(table.edition) if table.kind == "uses" else set()
            if faults := list(table_faults(table.kind, values["rows"], table.rows, in_use)):
                messages.error(request, f"{table}. {' '.join(faults)}")
                continue
            table.rows, table.source, table.verified = values["rows"], values["source"], values["verified"]
            self.save_model(request, table, None, True)
            messages.success(request, _("“%(name)s” has its shipped values again.") % {"name": table})
