from django.db import models
from django.urls import reverse

from cheq.catalog import lookup, names
from cheq.documents.formats import FileFormat, all_formats
from cheq.documents.models import Document
from cheq.projects.schema import FORMAT
from cheq.projects.schema.project import SYSTEMS
from cheq.schema import drafts

_SEARCHED = ("name", "details.owner", "details.address", "details.cadastral_reference")


def project_format() -> FileFormat:
    return all_formats()[FORMAT]


class ProjectQuerySet(models.QuerySet["Project"]):
    def matching(self, text: str) -> "ProjectQuerySet":
        """Those whose name, place, owner or address hold every word, whatever its accents and case."""
        return self.filter(*(models.Q(search_key__contains=word) for word in names.key_words(text[:200])))


class Project(Document):
    """No verdict is stored: it would go stale when an administrator edits the data under it."""

    place = models.CharField(max_length=200, blank=True)
    system = models.CharField(max_length=40, blank=True)
    search_key = models.TextField(blank=True)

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

    def derive_columns(self) -> None:
        super().derive_columns()
        self.place = str(lookup.find_municipality(str(drafts.get(self.data, "site.municipality"))) or "")
        system = self.data.get("system")
        self.system = system if isinstance(system, str) else ""
        texts = [text for path in _SEARCHED if isinstance(text := drafts.get(self.data, path), str)]
        self.search_key = " ".join(names.key_words(" ".join([*texts, self.place])))
