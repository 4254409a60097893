"""What an import would change, and making the change whole or not at all."""

import hashlib
import json
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from django.db import models, transaction
from django.utils.translation import gettext as _

from cheq.catalog.history import change_of
from cheq.catalog.models import Change, Shipment


@dataclass
class Plan:
    rows: list[models.Model] = field(default_factory=list)
    """The new and changed ones, as they will be."""
    changes: list[Change] = field(default_factory=list)
    unchanged: int = 0
    notes: list[str] = field(default_factory=list)

    def include(self, before: models.Model | None, after: models.Model) -> None:
        if change := change_of(before, after):
            self.rows.append(after)
            self.changes.append(change)
        else:
            self.unchanged += 1

    @property
    def summary(self) -> str:
        """Counts stations or collectors; the dataset that holds them is not one."""
        actions = Counter(change.action for change in self.changes if change.table != "climatedataset")
        return _("New: %(added)d. Changed: %(changed)d. Unchanged: %(unchanged)d.") % {
            "added": actions["add"],
            "changed": actions["change"],
            "unchanged": self.unchanged,
        }

    @property
    def digest(self) -> str:
        """Differs if the same file, planned again, would do anything else."""
        return digest_of((change.action, change.row_name, change.values) for change in self.changes)

    @transaction.atomic
    def apply(self, author: str, file_name: str) -> None:
        for model in dict.fromkeys(type(row) for row in self.rows):
            model._default_manager.bulk_create(
                [row for row in self.rows if type(row) is model],
                batch_size=500,
                update_conflicts=True,
                unique_fields=[model._meta.pk.name],
                update_fields=[field.name for field in model._meta.concrete_fields if not field.primary_key],
            )
        for change in self.changes:
            change.author, change.file_name = author, file_name[-255:]
        Change.objects.bulk_create(self.changes, batch_size=500)


def carry_out(make: Callable[[], Plan], author: str, file_name: str, digest: str | None = None) -> tuple[Plan, bool]:
    """Plan with no lock held, as that is slow, and apply the plan unless it differs from a previewed ``digest``.

    If the catalogue changed while it was being planned, it is planned again. So a double click finds its work done.
    """
    while True:
        seen = _last_change()
        plan = make()
        if plan.changes and digest not in (None, plan.digest):
            return plan, False
        with transaction.atomic():
            list(Shipment.objects.select_for_update().order_by("pk").values_list("pk")[:1])  # One import at a time.
            if _last_change() == seen:
                plan.apply(author, file_name)
                return plan, True


def _last_change() -> int | None:
    return Change.objects.aggregate(last=models.Max("pk"))["last"]


def digest_of(values: Iterable[object]) -> str:
    return hashlib.sha256(json.dumps(list(values)).encode()).hexdigest()
