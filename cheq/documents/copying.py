"""Duplicating a stored draft, with the drafts that belong to it alone, such as a project's quote."""

import copy
import uuid
from collections.abc import Iterator
from typing import Any

from django.db import transaction
from django.db.models import OneToOneRel
from django.utils.translation import gettext as _

from cheq.documents.models import Document
from cheq.schema import drafts
from cheq.schema.base import slots_along


def _parts(record: Document) -> Iterator[tuple[str, Document]]:
    """Each with the name of its link to the record."""
    for link in record._meta.get_fields():
        if isinstance(link, OneToOneRel) and issubclass(link.field.model, Document):
            for part in link.field.model._default_manager.filter(**{link.field.name: record}):
                yield link.field.name, part


def particulars(record: Document) -> list[tuple[str, str]]:
    """The label and text of each value that is of one job alone, led by the name if there is any such value."""

    def stated(one: Document, paths: tuple[str, ...]) -> list[tuple[str, str]]:
        schema = one.file_format.schema
        texts = ((path, drafts.shown(schema, one.data, path)) for path in paths)
        return [(str(slots_along(schema, path)[-1].kind.label), text) for path, text in texts if text]

    found = [row for one in (record, *(part for _link, part in _parts(record))) for row in stated(one, one.job_paths)]
    return [*stated(record, ("name",)), *found] if found else []


def _copy(record: Document, name: str | None, same_job: bool, **columns: Any) -> Document:
    twin = copy.copy(record)
    twin.pk, twin.revision, twin.editor, twin._state.adding = uuid.uuid4(), 1, "", True
    twin.data = drafts.with_value(record.data, "name", name)
    for path in () if same_job else record.job_paths:
        if drafts.get(twin.data, path) is not None:
            drafts.put(twin.data, path, None)
    for column, value in columns.items():
        setattr(twin, column, value)
    twin.save()
    return twin


@transaction.atomic
def duplicate(record: Document, *, same_job: bool) -> Document:
    """For another job, it begins with no name and none of the :func:`particulars`."""
    twin = _copy(record, _("%(name)s (copy)") % {"name": str(record)[:180]} if same_job else None, same_job)
    for link, part in _parts(record):
        _copy(part, part.data.get("name"), same_job, **{link: twin})
    return twin
