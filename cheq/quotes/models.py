from types import SimpleNamespace
from typing import cast

from django.db import models
from django.urls import reverse

from cheq.accounts.ownership import Owned
from cheq.documents.formats import FileFormat
from cheq.documents.models import Document
from cheq.projects.models import Project
from cheq.quotes.schema import QuoteInput


class Quote(Document):
    """The user's edits to a project's quote. They are kept apart from the project, so no report can hold a price."""

    project = models.OneToOneField(Project, on_delete=models.CASCADE, related_name="quote")
    reviewed = models.JSONField(default=dict)
    """The calculated items, by place, as they were when the user last reviewed them."""
    prices = models.JSONField(default=dict)
    """The firm's prices that it took, by product. A quote that has been sent must not follow later ones."""

    expires_with_visitor = False  # It goes with its project.
    job_paths = ("reference", "grant_eur")

    def __str__(self) -> str:
        return str(self.project)

    def get_absolute_url(self) -> str:
        return reverse("quotes:quote", args=[self.project_id])

    @property
    def file_format(self) -> FileFormat:
        """Edits are no file that can be calculated alone. Saving a draft needs only its schema."""
        return cast(FileFormat, SimpleNamespace(schema=QuoteInput))


class FirmPrice(Owned):
    """A visitor's prices join their account's, so a product may have several. The latest holds."""

    product = models.CharField(max_length=300)
    description = models.TextField()
    unit_price_eur = models.DecimalField(max_digits=12, decimal_places=2)
    typed_in = models.UUIDField(null=True)
    """The quote in which it was typed."""
    earlier_eur = models.DecimalField(max_digits=12, decimal_places=2, null=True)
    """What it replaced, which returns if that quote's field is cleared."""

    def __str__(self) -> str:
        return self.description
