"""Issued reports. Neither row changes once it is written."""

import secrets
from collections.abc import Collection
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils.functional import cached_property

from cheq.accounts.ownership import Owned
from cheq.projects.models import Project

CODE_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
"""Crockford's base 32, which has no letters that read as figures."""
CODE_LENGTH = 20
"""100 random bits."""


def _grouped(characters: str) -> str:
    return "-".join(characters[at : at + 5] for at in range(0, len(characters), 5))


def new_code() -> str:
    return _grouped("".join(secrets.choice(CODE_ALPHABET) for _ in range(CODE_LENGTH)))


def normal_code(typed: str) -> str:
    """A code as it is stored, however it was copied from paper."""
    characters = typed[:100].upper().translate(str.maketrans("OIL", "011"))
    return _grouped("".join(character for character in characters if character.isascii() and character.isalnum()))


class Frozen(models.Model):
    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise TypeError("an issued report never changes")
        super().save(*args, **kwargs)


class IssuedReport(Frozen):
    """What anyone with the code may see. It holds no personal data, so it outlives the project and the account."""

    code = models.CharField(primary_key=True, max_length=23)
    issued_at = models.DateTimeField()
    program_version = models.CharField(max_length=40)
    summary = models.JSONField()
    pdf_sha256 = models.CharField(max_length=64, db_index=True)
    series = models.CharField(max_length=23, default="", db_index=True)
    """The code of its project's first report."""
    revision = models.PositiveIntegerField(default=1)

    def __str__(self) -> str:
        return self.code

    def get_absolute_url(self) -> str:
        return reverse("reports:verify", args=[self.code])

    @cached_property
    def superseded_by(self) -> "IssuedReport | None":
        """The latest revision, if it is not this one."""
        return latest_revisions([self]).get(self.code)


def latest_revisions(reports: Collection[IssuedReport]) -> dict[str, IssuedReport]:
    """By code, for those that have been superseded."""
    related = IssuedReport.objects.filter(series__in={report.series for report in reports}, revision__gt=1)
    latest = {report.series: report for report in related.order_by("revision")}
    return {one.code: last for one in reports if (last := latest.get(one.series)) and last.revision > one.revision}


class ReportCopy(Frozen, Owned):
    """The issuer's own part: the PDF, and the inputs, data, rules and results behind it."""

    report = models.OneToOneField(IssuedReport, on_delete=models.PROTECT, related_name="copy")
    project = models.ForeignKey(Project, null=True, on_delete=models.SET_NULL, related_name="reports")
    name = models.CharField(max_length=200, blank=True)
    snapshot = models.JSONField()
    changes = models.JSONField(default=list)
    """Since the previous revision, as its PDF words them."""
    pdf = models.BinaryField()

    class Meta:
        indexes = [models.Index(fields=["owner", "-created_at"])]

    def __str__(self) -> str:
        return self.report_id
