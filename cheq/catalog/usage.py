"""Which catalogue rows stored projects and studies rely on, so that those are not deleted from under them."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from django.apps import apps

from cheq.catalog.resolve import find_dataset
from cheq.documents.models import Document


def _stored(*paths: str) -> Iterator[tuple[Any, ...]]:
    for model in apps.get_models():
        if issubclass(model, Document):
            yield from model._default_manager.values_list(*(f"data__{path}" for path in paths)).iterator()


def collector_users() -> Counter[str]:
    """How many documents use each collector, by id."""
    found: Counter[str] = Counter()
    for own, compared in _stored("collector__catalog", "compare"):
        others = [row.get("catalog") for row in compared if isinstance(row, dict)] if isinstance(compared, list) else []
        found.update({str(id).strip().lower() for id in (own, *others) if id})
    return found


def heat_pump_users() -> Counter[str]:
    """How many documents use each heat pump, by id."""
    found: Counter[str] = Counter()
    for ids in _stored("backup__catalog", "backup__second__catalog"):
        found.update({str(id).strip().lower() for id in ids if id})
    return found


def dataset_users() -> Counter[str]:
    """How many documents choose each dataset, by key."""
    found: Counter[str] = Counter()
    for name, count in Counter(str(name) for (name,) in _stored("site__dataset") if name).items():
        if dataset := find_dataset(name):
            found[dataset.key] += count
    return found


def uses_in_projects(edition: str) -> set[str]:
    return {
        str(row.get("use"))
        for regulation, rows in _stored("regulation", "demand__uses")
        if (regulation or "he4-2019") == edition and isinstance(rows, list)
        for row in rows
        if isinstance(row, dict)
    }
