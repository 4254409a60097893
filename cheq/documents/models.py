"""A stored draft."""

from typing import Any, ClassVar

from django.db import models
from django.utils.translation import gettext as _

from cheq.accounts.ownership import Owned
from cheq.documents.formats import FileFormat


class Document(Owned):
    """Change a stored one only through :func:`cheq.documents.editing.change`."""

    name = models.CharField(max_length=200, blank=True)
    data = models.JSONField(default=dict)
    """A draft, as :mod:`cheq.schema.drafts` describes."""
    revision = models.PositiveIntegerField(default=1)
    editor = models.CharField(max_length=32, blank=True, editable=False)
    """The open page that saved last, and how many saves it had sent by then."""
    editor_sequence = models.PositiveIntegerField(default=0, editable=False)

    job_paths: ClassVar[tuple[str, ...]] = ()
    """The fields that are of one client or job, which a copy takes only if its user says so."""

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name or _("Untitled")

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.derive_columns()
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        raise NotImplementedError

    @property
    def file_format(self) -> FileFormat:
        raise NotImplementedError

    def derive_columns(self) -> None:
        """Copy out of ``data`` what lists show and search."""
        name = self.data.get("name")
        self.name = name if isinstance(name, str) else ""
