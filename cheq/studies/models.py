from django.db import models
from django.urls import reverse

from cheq.documents.formats import FileFormat
from cheq.documents.models import Document
from cheq.studies.kinds import StudyKind, all_kinds


class Study(Document):
    kind = models.SlugField(max_length=40)

    class Meta:
        indexes = [models.Index(fields=["owner", "-updated_at"])]

    def get_absolute_url(self) -> str:
        return reverse("studies:results", args=[self.pk])

    @property
    def study_kind(self) -> StudyKind:
        return all_kinds()[self.kind]

    @property
    def file_format(self) -> FileFormat:
        return self.study_kind.file_format
