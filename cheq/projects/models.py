import hashlib
import json
from functools import cache
from typing import Any

from django.db import models
from django.urls import reverse

import cheq
from cheq.catalog import lookup, names
from cheq.catalog.models import Change, Shipment
from cheq.documents.formats import FileFormat, all_formats
from cheq.documents.models import Document
from cheq.projects.schema import FORMAT
from cheq.projects.schema.project import SYSTEMS
from cheq.schema import drafts

_SEARCHED = ("name", "details.owner", "details.address", "details.cadastral_reference")
_NOT_CALCULATED = ("name", "details", "sizing")


def _digest(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:16]


@cache
def _release() -> list[str]:
    """The program and the data that it ships, which change only with a restart."""
    return [cheq.__version__, *Shipment.objects.order_by("table").values_list("digest", flat=True)]


def last_change() -> models.QuerySet[Any, Any]:
    """The key of the administrators' latest edit, if there is any."""
    return Change.objects.values_list("pk", flat=True)[:1]


def _basis(inputs_digest: str, change: int | None) -> str:
    return _digest([inputs_digest, _release(), change])


def project_format() -> FileFormat:
    return all_formats()[FORMAT]


class ProjectQuerySet(models.QuerySet["Project"]):
    def matching(self, text: str) -> "ProjectQuerySet":
        """Those whose name, place, owner or address hold every word, whatever its accents and case."""
        return self.filter(*(models.Q(search_key__contains=word) for word in names.key_words(text[:200])))


class Project(Document):
    """Its last verdict is kept for the list alone. Every page that relies on one calculates it afresh."""

    place = models.CharField(max_length=200, blank=True)
    system = models.CharField(max_length=40, blank=True)
    search_key = models.TextField(blank=True)
    inputs_digest = models.CharField(max_length=16, blank=True)
    verdict = models.CharField(max_length=20, blank=True)
    verdict_basis = models.CharField(max_length=32, blank=True)
    """A digest of the inputs, the data and the program with which the verdict was reached."""

    job_paths = ("details.owner", "details.owner_id", "details.address", "details.cadastral_reference")

    objects = ProjectQuerySet.as_manager()

    class Meta:
        indexes = [models.Index(fields=["owner", "-updated_at"])]

    def get_absolute_url(self) -> str:
        return reverse("projects:open", args=[self.pk])

    @property
    def file_format(self) -> FileFormat:
        return project_format()

    @property
    def system_name(self) -> str:
        return str(SYSTEMS.get(self.system, ""))

    def _inputs_digest(self) -> str:
        return _digest({key: value for key, value in self.data.items() if key not in _NOT_CALCULATED})

    def remember(self, status: str) -> None:
        """Keep the verdict of this revision. It is no edit, and does nothing if the project has moved on."""
        digest = self._inputs_digest()
        columns = {"inputs_digest": digest, "verdict": status, "verdict_basis": _basis(digest, last_change().first())}
        if any(getattr(self, name) != value for name, value in columns.items()):
            Project.objects.filter(pk=self.pk, revision=self.revision).update(**columns)

    def verdict_may_be_stale(self, change: int | None) -> bool:
        """``change`` is from :func:`last_change`."""
        return self.verdict_basis != _basis(self.inputs_digest, change)

    def derive_columns(self) -> None:
        super().derive_columns()
        self.inputs_digest = self._inputs_digest()
        self.place = str(lookup.find_municipality(str(drafts.get(self.data, "site.municipality"))) or "")
        system = self.data.get("system")
        self.system = system if isinstance(system, str) else ""
        texts = [text for path in _SEARCHED if isinstance(text := drafts.get(self.data, path), str)]
        self.search_key = " ".join(names.key_words(" ".join([*texts, self.place])))
