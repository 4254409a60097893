"""What issuing asks for."""

from typing import Any

from django import forms
from django.conf import settings
from django.utils import translation
from django.utils.translation import gettext as _

from cheq.projects.calculation import Calculation
from cheq.projects.schema import ProjectFile
from cheq.reports.rendering import signer
from cheq.schema import drafts
from cheq.schema.kinds import printable


def _own_name(name: str | None) -> str:
    """Blank for the name that the copy of a nameless project is given."""
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            if (name or "").partition(" (")[0] == _("Untitled"):
                return ""
    return name or ""


class DetailsForm(forms.Form):
    """Has a field only for what the project and the account lack. Each is named by its path in the file."""

    OPTIONAL = ("details.technician_id",)
    PATHS = ("name", "details.owner", "details.address", "details.technician", "details.technician_id")

    def __init__(self, calculation: Calculation, firm: Any, data: Any = None) -> None:
        super().__init__(data)
        details, (technician, technician_id) = calculation.project.details, signer(calculation, firm)
        name = _own_name(calculation.project.name)
        known = (name, details.owner, details.address, technician, technician or technician_id)
        for path in (path for path, value in zip(self.PATHS, known, strict=True) if not value):
            # A post that leaves a field out altogether comes from a script, which is served as the API is.
            if data is None or path in data:
                kind: Any = drafts.leaf(ProjectFile, path)
                asked = path not in self.OPTIONAL
                self.fields[path] = forms.CharField(
                    label=kind.label,
                    max_length=kind.longest,
                    required=asked and path != "name",  # The browser insists on a name. A post may leave it blank.
                    widget=forms.TextInput({"required": asked}),
                    help_text="" if asked else _("Optional."),
                )

    @property
    def lacks_details(self) -> bool:
        return any(path not in self.OPTIONAL for path in self.fields)

    def clean(self) -> dict[str, Any]:
        for path, text in list(self.cleaned_data.items()):
            if self.fields[path].required and not printable(text).strip():
                self.add_error(path, self.fields[path].error_messages["required"])
        return {path: text for path, text in self.cleaned_data.items() if text}
