"""The kinds of study. An app registers its own in its ``formats`` module and gets storage, pages and routes."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from django.apps import apps

from cheq.documents import formats
from cheq.documents.editing import Edit
from cheq.schema.drafts import Draft
from cheq.schema.kinds import Words


@dataclass(frozen=True)
class Example:
    slug: str
    title: Words
    document: Callable[[], Draft]


@dataclass(frozen=True, kw_only=True)
class StudyKind:
    """The format's schema must have a ``name``."""

    slug: str
    file_format: formats.FileFormat
    blurb: Words
    form_template: str
    """Lays out the fields of ``form``, a ``SchemaForm``. It also gets ``study``."""
    results_template: str
    """Gets ``study``, ``outcome`` and whatever ``results_context`` returns."""
    results_context: Callable[[Any, Any], Mapping[str, Any]] = lambda outcome, study: {}
    initial: Callable[[], Draft] = dict
    examples: Sequence[Example] = ()
    uploads: Mapping[str, Callable[[str, bytes], Edit]] = field(default_factory=dict)
    """By the name of a file input: reads (file name, content), or raises ``InvalidInputError``, and gives the edit
    that puts it in a draft. Only the edit runs while the study is locked."""


_KINDS: dict[str, StudyKind] = {}


def _store(**fields: Any) -> Any:
    return apps.get_model("studies", "Study").objects.create(**fields)


def register(kind: StudyKind) -> None:
    _KINDS[kind.slug] = kind
    formats.register(replace(kind.file_format, store=partial(_store, kind=kind.slug)))


def all_kinds() -> Mapping[str, StudyKind]:
    formats.all_formats()
    return _KINDS


def kind_of(file_format: formats.FileFormat) -> StudyKind | None:
    return next((kind for kind in all_kinds().values() if kind.file_format.id == file_format.id), None)
