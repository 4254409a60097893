"""Who changed what: the difference between two states of a row, stored as data and worded when it is shown."""

from typing import Any, NamedTuple

from django.apps import apps
from django.core.exceptions import FieldDoesNotExist
from django.db import models
from django.utils.dates import MONTHS
from django.utils.text import capfirst
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from cheq.catalog.models import Change
from cheq.catalog.rules import KINDS
from cheq.ui.numbers import format_input

CLIMATE_LABELS = {
    "ghi_kwh_m2_day": gettext_lazy("Horizontal irradiation (kWh/m²·day)"),
    "t_ambient_c": gettext_lazy("Air (°C)"),
    "t_mains_c": gettext_lazy("Mains water (°C)"),
}
Snapshot = dict[str, Any]


class Difference(NamedTuple):
    label: str
    before: str
    after: str


def snapshot(row: models.Model | None) -> Snapshot:
    """A row's editable values, one for each month and for each cell of a rule table."""
    values: Snapshot = {}
    for field in row._meta.concrete_fields if row else ():
        value = getattr(row, field.attname)
        if field.name in CLIMATE_LABELS:
            values |= {f"{field.name}.{month}": number for month, number in enumerate(value, start=1)}
        elif field.name == "rows":
            for number, cells in enumerate(value, start=1):
                values |= {f"rows.{cells.get('key', number)}.{key}": cell for key, cell in sorted(cells.items())}
        elif field.editable and not field.is_relation and not field.primary_key:
            values[field.name] = value
    return values


def change_of(before: models.Model | None, after: models.Model | None) -> Change | None:
    """The unsaved record of a row being added, changed or deleted; ``None`` if it stays as it was."""
    old, new = snapshot(before), snapshot(after)
    values = [[key, old.get(key), new.get(key)] for key in old | new if old.get(key, "") != new.get(key, "")]
    row = after or before
    if row is None or not values:
        return None
    return Change(
        action="change" if before and after else "add" if after else "delete",
        table=row._meta.model_name or "",
        row_key=row.pk,
        row_name=str(row)[:300],
        values=[entry for entry in values if entry[1:] != [None, None]],
    )


def record(before: models.Model | None, after: models.Model | None, author: str) -> None:
    if change := change_of(before, after):
        change.author = author
        change.save()


def differences(change: Change) -> list[Difference]:
    """In the active language."""
    model = apps.get_model("catalog", change.table)
    found = []
    for path, before, after in change.values:
        label, choices = _describe(model, change.row_key, path)
        found.append(Difference(label, *(_value_text(choices.get(value, value)) for value in (before, after))))
    return found


def _describe(model: type[models.Model], row_key: str, path: str) -> tuple[str, dict[Any, Any]]:
    name, *rest = path.split(".")
    if name in CLIMATE_LABELS:
        return f"{CLIMATE_LABELS[name]}, {MONTHS[int(rest[0])]}", {}
    if name == "rows":
        for column in KINDS[row_key.partition(":")[2]].columns:
            if column.key == rest[1]:
                row = _("Row %(row)d") % {"row": int(rest[0])} if rest[0].isdigit() else rest[0]
                return f"{row}, {column.label}", dict(column.choices)
    try:
        field = model._meta.get_field(name)
    except FieldDoesNotExist:  # Recorded by an earlier version.
        return path, {}
    return capfirst(str(getattr(field, "verbose_name", name))), dict(getattr(field, "choices", None) or ())


def _value_text(value: object) -> str:
    if isinstance(value, bool):
        return _("Yes") if value else _("No")
    if isinstance(value, int | float):
        return format_input(value)
    return "—" if value in (None, "") else str(value)
