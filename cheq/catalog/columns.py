"""A model's field as a column of an imported table."""

from collections.abc import Iterable
from typing import Any

from django.db import models
from django.utils import translation

from cheq.catalog.models import limits_of
from cheq.files.tables import YES_NO, Column


def column_for(model: type[models.Model], key: str, aliases: Iterable[str] = (), **details: Any) -> Column:
    """It has the field's limits, and also answers to its label and to its choices' labels, in both languages."""
    field = model._meta.get_field(key)
    assert isinstance(field, models.Field)
    headings = list(aliases)
    choices: dict[str, Any] = {str(label): value for value, label in field.choices or ()}  # A refusal quotes these.
    choices |= {value: value for value, _label in field.choices or ()}
    for language in ("es", "en"):
        with translation.override(language):
            headings.append(str(field.verbose_name))
            choices |= {str(label): value for value, label in field.choices or ()}
    if isinstance(field, models.FloatField):
        return Column(key, tuple(headings), limits=limits_of(field), **details)
    options = YES_NO if isinstance(field, models.BooleanField) else choices
    return Column(key, tuple(headings), choices=options, **{"kind": "text", **details})
